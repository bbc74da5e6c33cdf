#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck shell=dash disable=SC2317
# j1708ctl on the simulated bus. Its JSON goes to /out, for the host to parse.
# shellcheck source=selftests/tap.sh
. ./tap.sh
# shellcheck source=selftests/guest/rig.sh
. ./rig.sh

# rebind NUMBER: the port forgets its settings, faults and counters.
rebind() {
	echo "serial$1-0" >/sys/bus/serial/drivers/j1708/unbind
	echo "serial$1-0" >/sys/bus/serial/drivers/j1708/bind
}

# bus COMMAND...: a fresh bus, after these commands to the simulator.
bus() {
	sim reset
	sleep 0.5
	rebind 0
	for command in "$@"; do
		sim "$command"
	done
	sleep 0.5
}

monitors() {
	j1708ctl monitor 0 --count 5 "$@" &
	sleep 1
	j1708ctl set 1 --priority 1
	j1708ctl set --priority 3
	sim low width=500000000
	sleep 1
	rebind 0
	wait $!
}

ln -s j1708-1 /dev/signs

printf '\x80\x54\x00' >/dev/j1708-1
sleep 3
expect "list" 0 'PORT*
j1708-0 *sensed *listening *0.0 % * 1 * 0  none
j1708-1 * 1 * 1  none
j1708-2 *' '' j1708ctl list
expect "list as JSON" 0 '\[{"port":0,*},
{"port":1,*},
{"port":2,*}]' '' json list
for port in 1 j1708-1 /dev/j1708-1 /dev/signs --device=1; do
	expect "show $port" 0 'j1708-1 on *serial-1, with a sense pin* 4  tx_bytes *us or more' '' \
		j1708ctl show "$port"
done
expect "show as JSON" 0 '*"mode":"sensed"*"tx_frames":1,*"lateness":\[{"below_ns":6510,*' '' \
	json show 1
expect "the driver's reason is printed" 1 '' '*j1708-9: no such port*list*' j1708ctl show 9
expect "another device is no port" 1 '' '*not a J1708 device*' j1708ctl show /dev/null

expect "set" 0 '' '' j1708ctl set --priority 3 --max-attempts 7 --timeout 0.29 \
	--listen-only on --long-frames yes
expect "what was set is shown" 0 \
	'*priority 3, max-attempts 7, timeout 0.29 s, listen-only on, long-frames on*' '' \
	j1708ctl show
expect "one setting leaves the others" 0 \
	'*{"priority":3,"max_attempts":7,"timeout_ms":290,"listen_only":true,"long_frames":false}*' \
	'' json set --long-frames off
expect "deep idle" 0 '*"deep_idle":true*' '' json set --deep-idle on
expect "deep idle is shown" 0 '*long-frames off, deep-idle on*' '' j1708ctl show
expect "a listen-only port cannot test its echo" 1 '*could not be sent*listen-only*' '' \
	j1708ctl check --echo --listen 0.1
expect "a user may look" 0 '*priority 3*' '' as_user j1708ctl show
expect "a user may not set" 1 '' '*CAP_NET_ADMIN*sudo*' as_user j1708ctl set --priority 1
expect "a user is told how to get the device" 1 '' '*dialout*' as_user j1708ctl check

bus
expect "monitor" 0 '(*) j1708-0 changed priority 3, *
(*) j1708-0 fault held-low
(*) j1708-0 recovered held-low
(*) j1708-0 removed
(*) j1708-0 added' '' monitors
check "monitor as JSON" matches "$(monitors --json | tee -a /out/j1708ctl.json)" \
	'*"event":"fault","fault":"held-low","port":{"port":0,*"faults":\["held-low"]*'

bus "$engine" "$brakes"
expect "check: healthy" 0 'j1708-0: the bus is healthy
  * good frames and 0 damaged in 2.0 s, at 16 % load, in sensed mode
  MID 128 (engine*): * frames
  MID 136 (brakes*): * frames' '' j1708ctl check
expect "check as JSON" 0 '*"verdict":"healthy"*"echo":"good"*"mids":\[{"mid":128,*{"mid":136,*' '' \
	json check --echo

# finds VERDICT OPTIONS COMMAND...
finds() {
	verdict=$1 options=$2
	shift 2
	bus "$@"
	# shellcheck disable=SC2086
	expect "check: $verdict after '$*'" 1 "j1708-0: *$verdict*" '' j1708ctl check $options
}

finds 'is silent' ''
expect "check: a lone port is healthy" 0 '*no other node*echo: good' '' j1708ctl check --echo
finds 'is held low' '' 'low width=9000000000'
finds 'is held low' --echo "$engine" 'low width=9000000000'
finds 'probably swapped' '' "$engine" "$brakes" 'wiring port=0 swapped'
finds 'sense pin is dead' '' "$engine" 'pin port=0 high'
finds 'sense pin is dead' '' 'pin port=0 low'
finds 'sense pin is dead' --echo 'pin port=0 high'
finds 'sense pin is dead' '' "$engine" 'pin port=0 storm every=30000'
finds 'no echo' --echo 'wiring port=0 no-echo'
finds 'UART receives none' '' "$engine" 'stall port=0 width=9000000000'
finds 'jammed' '' 'send ecu=0 priority=0 every=1 data=80540a80540a'
finds 'noisy' '' "$engine" 'flip width=200000 every=8000000'

sim reset
rmmod j1708
expect "no module" 1 '' '*module is not loaded*' j1708ctl list
finish
