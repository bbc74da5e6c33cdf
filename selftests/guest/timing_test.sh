#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck shell=dash disable=SC2317
# j1708ctl check --timing, on boards and beside ECUs whose timing the simulator sets.
# shellcheck source=selftests/tap.sh
. ./tap.sh
# shellcheck source=selftests/guest/rig.sh
. ./rig.sh

drivers=/sys/bus/serial/drivers/j1708

# board COMMAND...: port 0 has learned nothing of this one.
board() {
	echo serial0-0 >$drivers/unbind
	sim reset
	for command in "$@"; do
		sim "$command"
	done
	echo serial0-0 >$drivers/bind
}

# within OBJECT KEY LEAST MOST: a number in $report.
within() {
	local found

	found=$(echo "$report" | sed -n "s/.*$1[^}]*\"$2\":\([-0-9.]*\).*/\1/p")
	echo "$2 is '$found' in $report"
	awk "BEGIN { exit !($found >= $3 && $found <= $4) }"
}

# talker MID PPM GAP WAIT
talker() {
	within "\"mid\":$1," clock_ppm "$2 - 2000" "$2 + 2000" &&
		within "\"mid\":$1," longest_gap_bits "$3 - 0.4" "$3 + 0.4" &&
		within "\"mid\":$1," shortest_wait_bits "$4 - 0.4" "$4 + 0.4"
}

# Each port's interrupts would delay the others', on the guest's one CPU.
echo serial1-0 >$drivers/unbind
echo serial2-0 >$drivers/unbind

board 'profile pi' 'uart ppm=-2000 pl011' \
	'send ecu=0 priority=3 every=50000000 ppm=4000 gap-0 data=805455d7' \
	'send ecu=1 priority=6 every=90000000 ppm=-9000 gap-2 data=885555ce' \
	'send ecu=2 every=70000000 ppm=20000 gap-0 gap=408500 idle=833000 data=825555d4'
expect "show, before the port has sent" 0 '*Board:*start_delay *unknown *52.1 us*Counters:*' '' \
	j1708ctl show
# A clock is judged from its frames, and the rarest ECU sends only 11 of them a second.
report=$(json check --timing --listen 30 2>announced)
check "it says what it will send" matches "$(cat announced)" '*64 times*ac ea 0f 6a 31 *MID 172*'
check "and sends that" matches "$(json show)" '*"tx_frames":64,"tx_bytes":1216,*'
check "pi keeps the rules" matches "$report" '*"verdict":"keeps-rules"*"exceeded":\[]*'
check "a slow UART's rate" within '"baud_error"' value -2500 -1500
check "the stretch" within '"stretch"' value 6000 18000
check "a lawful ECU" talker 128 4000 0 16
check "a slow one" talker 136 -9000 2 22.2
check "one that breaks every rule" talker 130 20000 4 8

# At this phase, the scheduler's tick delays the same fall of every second frame.
board 'profile pi' "send ecu=0 priority=3 at=$(($(cut -d. -f1 /proc/uptime) + 2))001705000 \
every=50000000 ppm=4000 gap-0 data=805455d7"
j1708ctl set --listen-only on
report=$(json check --timing --listen 15 2>announced)
check "an ECU that keeps step with the tick" within '"mid":128,' clock_ppm 2000 6000

board 'profile pi-bitclock'
expect "pi-bitclock keeps the rules" 0 \
	'Listening*bit_clock *yes*No other node*j1708-0: this board keeps the link rules' '' \
	j1708ctl check --timing --listen 0.1

board 'profile 16550'
j1708ctl monitor 0 --count 1 >events &
expect "a 16550 starts too late" 1 \
	'*start_delay *52.1 us  EXCEEDED*cannot keep*start_delay is out of bounds*PL011*' '' \
	j1708ctl check --timing --listen 0.1
kill $! 2>/dev/null
check "monitor names the figure" matches "$(cat events)" '*j1708-0 fault timing: start_delay'
expect "show gives the cure" 0 '*Faults:    timing*start_delay is out of bounds*PL011*' '' j1708ctl show
expect "show as JSON" 0 '*"faults":\["timing"]*"start_delay":{*"cure":*"exceeded":true},"bit_clock"*' \
	'' json show
expect "a plain check points to --timing" 1 '*cannot keep*check --timing*' '' j1708ctl check --listen 0.1

board 'profile pi' "$engine"
j1708ctl set --listen-only on
expect "a listen-only port says what it could not measure" 0 \
	'*Nothing will be sent*128*as far as listening shows*not measured: loop_delay, *, pin_delay' '' \
	j1708ctl check --timing --listen 3
check "and tries no frame" matches "$(json show)" '*"tx_frames":0,*"tx_refused":0,*'

# The port forgets the stalls soon after they end, and the check must not.
board "$engine" "$brakes"
j1708ctl set --listen-only on
(sleep 0.5 && sim pin wired away=700000 every=5000000 && sleep 3 && sim pin wired) &
expect "stalls that have ended still count" 1 \
	'*cannot keep*earlier in the run: edge_delay*edge_delay is out of bounds*PREEMPT_RT*' '' \
	j1708ctl check --timing --listen 7

board 'profile imx-dma' "$engine"
j1708ctl set --listen-only on --deep-idle on
expect "a CPU that is slow to wake is blamed" 1 '*cannot keep*edge_delay is out of bounds*' '' \
	j1708ctl check --timing --listen 3

board 'wiring port=0 no-echo'
expect "a fault of the wiring ends the sending" 1 '*there is no echo*frame 1 failed*' '' \
	j1708ctl check --timing --listen 0.1
finish
