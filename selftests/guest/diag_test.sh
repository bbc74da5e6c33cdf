#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck shell=dash disable=SC2317
# j1708diag on port 0, with the virtual truck on port 1. Port 2 listens.
# shellcheck source=selftests/tap.sh
. ./tap.sh
# shellcheck source=selftests/guest/rig.sh
. ./rig.sh

vin=VRTJ1708XTEST0001

# within SECONDS COMMAND...: in guest time.
within() {
	local limit="$1" start status=0

	shift
	start=$(cut -d' ' -f1 /proc/uptime)
	"$@" || status=$?
	awk -v start="$start" -v limit="$limit" '{ exit $1 - start > limit }' /proc/uptime || return 99
	return "$status"
}

# logged COMMAND...: leaves in "log" what port 2 hears while it runs.
logged() {
	local dump status=0

	j1708dump --device /dev/j1708-2 >log &
	dump=$!
	sleep 0.5
	"$@" || status=$?
	sleep 0.2
	kill "$dump"
	wait "$dump"
	return "$status"
}

# sends_nothing COMMAND...
sends_nothing() {
	local status=0

	logged "$@" || status=$?
	grep -q 'j1708 80' log && ! grep 'j1708 ac' log >&2 || return 99
	return "$status"
}

kept() {
	j1708diag "$@" --json | tee -a /out/j1708diag.json
}

reads_its_log_alike() {
	logged j1708diag info >live && j1708diag info --read log >from-log &&
		[ "$(grep -v 'Odometer\|Hours' live)" = "$(grep -v 'Odometer\|Hours' from-log)" ] &&
		grep -q 'j1708 80c0' log && grep -q 'j1708 80c6' log && grep -q 'j1708 acc5' log
}

listening_only() {
	local status=0

	j1708ctl set 0 --listen-only on || return 99
	"$@" || status=$?
	j1708ctl set 0 --listen-only off
	return "$status"
}

expect "a silent bus" 1 '' '*is silent*' within 4 j1708diag info
expect "a silent bus is watched" 1 '' '*is silent*' j1708diag watch --duration 3

start_ecus
expect "ECUs that do not answer" 1 '*MID 128*did not answer*MID 136*did not answer*' '*no ECU answered*' \
	within 5 j1708diag info
expect "nor for faults" 1 '*MID 128 (engine): did not answer*' '*no ECU answered*' within 4 j1708diag faults
expect "nor for a parameter" 1 '*road speed: 0 km/h' '*PID 237 VIN: no answer' within 4 j1708diag get 84 vin
expect "an ECU that is not there" 1 '' '*MID 140*did not answer*' within 4 j1708diag clear --yes 140

sim send ecu=2 priority=8 every=500000000 data=80c011ed10125445535456494e3030303030303030f3
sleep 0.2
sim send ecu=3 priority=8 every=500000000 data=80c004ed113031203d
expect "sections with a short count, in a frame of 22 bytes" 0 '*VIN: "TESTVIN0000000001"' '' j1708diag get vin
for ecu in 0 1 2 3; do
	sim stop ecu=$ecu
done

j1708diag emulate --device /dev/j1708-1 >truck 2>&1 &
truck=$!
sleep 1

expect "info" 0 "VIN *$vin*Odometer *482113.? mi*Hours *11406.* h*Diesel 430*calibration 430-1650*Auto 10*abs 1.9" \
	'' within 3 j1708diag info --units us
expect "info in JSON" 0 "{\"ecus\":*,\"vin\":\"$vin\",\"odometer\":{\"value\":7758*" '' kept info
check "a log of that reads the same" reads_its_log_alike
expect "get" 0 '*128 (engine), PID 168 *V*136 (brakes), PID 168 *V*PID 166*430 hp' '' \
	within 3 j1708diag get --units us battery 166
expect "get in JSON" 0 '{"parameters":\[{"mid":130,"pid":234,*"string":"shift 2.7"*' '' kept get --mid 130 234
expect "watch sends nothing" 0 '*Bus load 3? %*84  road speed*10.0/s*km/h*MID 136*' '' \
	sends_nothing j1708diag watch --duration 4
expect "watch in JSON" 0 '{"time":*"load":*"rate":*' '' kept watch --duration 2
expect "a port that only listens" 1 '' '*listen*watch*' listening_only j1708diag info

expect "clear with no terminal sends nothing" 1 '' '*nothing was sent*' sends_nothing j1708diag clear </dev/null
expect "clear takes no for an answer" 1 '*injector 3*' '*\[y/N] *nothing was cleared' typed '' j1708diag clear
expect "faults" 0 'MID 128 (engine): 1 active, 1 inactive
  injector 3: current low or open circuit (SID 3, FMI 5), active, count 4
  coolant temperature: reading too high (PID 110, FMI 0), inactive, count 1
MID 130 (transmission): no faults
MID 136 (brakes): 1 active, 1 inactive*' '' within 3 j1708diag faults
expect "clear one ECU on a terminal" 0 '*wheel sensor*After clearing:*136 (brakes): no faults' '*\[y/N] ' \
	typed y j1708diag clear 136
expect "the others keep theirs" 0 '*"mid":128*"sid":3,*"mid":136*"faults":\[]}]}' '' kept faults
expect "clear all" 0 '{"ecus":\[{"mid":128,*"confirmed":true,"faults":\[]}*' '*injector 3*' kept clear --yes
expect "nothing to clear" 0 '*nothing to clear.' '' j1708diag clear --yes

start_ecus
sleep 1
kill "$truck"
wait "$truck"
expect "the truck warns of a real one, and stops when told" 0 "0 *$vin*another node sends as MID*" '' \
	echo "$? $(cat truck)"
finish
