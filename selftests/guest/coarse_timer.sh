#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck shell=dash disable=SC2317
# The tools with no high-resolution timers. Boot the assorted board with highres=off.
# shellcheck source=selftests/tap.sh
. ./tap.sh
# shellcheck source=selftests/guest/rig.sh
. ./rig.sh

told='no high-resolution timers*Boot without highres=off'

expect "check: a silent bus is not hidden" 1 "j1708-0: the bus is silent*Also, *$told*" '' j1708ctl check
start_ecus
for port in 0 1; do
	expect "show $port" 0 "*uart-only*Timer: *$told*Faults:    none*" '' j1708ctl show "$port"
	expect "show $port as JSON" 0 '*"mode":"uart-only"*"faults":\[]*"coarse_timer":true*' '' \
		json show "$port"
	expect "check $port" 1 "j1708-$port: the kernel has *MID 128*echo: good*highres=off*" '' \
		j1708ctl check --echo "$port"
	expect "check $port as JSON" 0 "*\"verdict\":\"coarse-timer\"*$told*\"coarse_timer\":true*" '' \
		json check "$port"
done
finish
