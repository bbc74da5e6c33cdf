#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck shell=dash disable=SC2317
# j1708send and j1708dump on the simulated bus.
# shellcheck source=selftests/tap.sh
. ./tap.sh
# shellcheck source=selftests/guest/rig.sh
. ./rig.sh

# heard COUNT COMMAND...: leaves in "log" what port 1 hears while it runs, and prints the frames.
heard() {
	local dump

	j1708dump --device /dev/j1708-1 --timeout 30 --count "$1" >log &
	dump=$!
	shift
	sleep 0.5
	"$@" && wait "$dump" && cut -d' ' -f3 log | xargs
}

# The times in a log, from its first.
times_of() {
	tr -d '()' <"$1" | awk 'NR == 1 { first = $1 } { printf "%.6f\n", $1 - first }'
}

# keeps_time LOG: each frame in "log" is within 5 ms of its time in LOG.
keeps_time() {
	times_of "$1" >wanted
	times_of log | paste wanted - | awk '$1 - $2 > 0.005 || $2 - $1 > 0.005 { print; exit 1 }'
}

repeats() {
	printf '(%s) j1708 80\n' 0 0.25 0.5 0.75 >plan
	heard 4 j1708send --interval 0.25 --count 4 80540a && keeps_time plan
}

# A stopped program could not send, so these come from the driver.
repeats_in_the_driver() {
	local send

	printf '(%s) j1708 80\n' 0 0.25 0.5 0.75 1 1.25 >plan
	j1708dump --device /dev/j1708-1 --timeout 5 --count 6 >log &
	sleep 0.5
	j1708send --interval 0.25 --count 6 80540a &
	send=$!
	sleep 0.4
	kill -STOP "$send"
	sleep 1.5
	kill -CONT "$send"
	wait "$send" && wait && [ "$(wc -l <log)" = 6 ] && keeps_time plan
}

# after_three SCRIPT ARGUMENT...: runs the script between the third frame and the fourth.
after_three() {
	local script="$1" send

	shift
	j1708send --interval 1 "$@" &
	send=$!
	sleep 2.5
	eval "$script"
	wait "$send"
}

replays() {
	local frames

	frames=$(j1708dump --read "$1" 2>/dev/null | tee plan | cut -d' ' -f3) &&
		matches "$(heard "$(wc -l <plan)" j1708send --replay "$1")" "$(echo "$frames" | xargs)" &&
		keeps_time plan
}

dump_replay_dump() {
	start_ecus
	j1708dump --device /dev/j1708-1 --count 60 --pcap first.pcap >first.log || return
	sim reset
	sleep 1
	replays first.log && replays first.pcap
}

# Frames of 4 bytes at priority 8 can be 6.9 ms apart.
replays_a_full_bus() {
	seq 200 | awk '{ printf "(%.3f) j1708 8054%02x\n", $1 * 0.007, $1 }' >full.log
	replays full.log
}

sends_nothing() {
	j1708dump --device /dev/j1708-1 --timeout 2 >log &
	sleep 0.5
	! "$@" && ! wait $! && [ ! -s log ]
}

# The urgent frame is typed last, and still goes first.
orders_by_priority() {
	sim 'send ecu=0 priority=0 every=1 data=00'
	j1708send 8101 &
	sleep 0.2
	j1708send --device /dev/j1708-2 --priority 1 8202 &
	sleep 0.2
	sim 'stop ecu=0'
}

expect "every typed form" 0 '80540a 80540a 80540a 80540a 80540a' '' \
	heard 5 j1708send 80540a '80 54 0A' 80,54,0a 80#540a 0x80,0x54,0x0a
expect "standard input" 0 '80540a 8054002c' '' heard 2 fed '80 54 0A\r\n\r\n8054002c' j1708send -
long=$(printf '80%060d' 1)
expect "a long frame" 0 "$long" '' heard 1 j1708send --long "$long"
expect "priority" 0 '8202 8101' '' heard 2 orders_by_priority
check "an interval" repeats
check "an interval is kept by the driver" repeats_in_the_driver
expect "several frames at an interval" 0 '8101 8202 8101 8202' '' heard 4 j1708send -i 0.1 -n 2 8101 8202
expect "an interval too short for the driver" 0 '8101 8101 8101' '' heard 3 j1708send -i 0.002 -n 3 8101
# shellcheck disable=SC2016 # after_three has the variable
stop='kill "$send"'
expect "an endless interval, stopped" 0 '' '' after_three "$stop" 80540a
expect "a count, stopped" 1 '' '*interrupted after 3 frames' after_three "$stop" --count 9 80540a
expect "listen-only comes between" 1 '' '*frame 4 was not sent: the port is listen-only' \
	after_three 'j1708ctl set --listen-only on' 80540a
expect "listen-only from the start" 1 '' '*frame 1 was not sent: the port is listen-only' \
	j1708send --interval 1 80540a
j1708ctl set --listen-only off
expect "the bus never comes free" 1 '' '*frame 4 was not sent: the bus did not come free in time' \
	after_three "sim 'send ecu=0 priority=1 every=1 data=0100ff'" --timeout 2.5 80540a
sim 'stop ecu=0'
expect "the port goes" 1 '' '*frame 4 was not sent: the port is gone' \
	after_three 'echo serial0-0 >/sys/bus/serial/drivers/j1708/unbind' 80540a
echo serial0-0 >/sys/bus/serial/drivers/j1708/bind
check "a bad line sends nothing" sends_nothing fed '80540a\n80540' j1708send -
check "dump, replay and dump again" dump_replay_dump
check "a full bus is replayed in time" replays_a_full_bus
if [ -e j1708saleae-serial.csv ]; then
	check "the real capture is replayed" replays j1708saleae-serial.csv
else
	skip "the real capture is replayed" "it is not here"
fi

start_ecus
expect "a filter, decoded" 0 '(*) j1708 805400*road speed: 0 km/h' '' j1708dump -m 128 -n 1 --decode
check "JSON" eval 'j1708dump --json --decode --count 9 >/out/dump.json'
# With another frame right behind it, the driver would doubt its framing too.
sim reset
sleep 1
sim 'send ecu=2 every=90000000 data=8c54002c'
expect "errors" 0 '# (*) bad checksum: 8c54002c' '' j1708dump --errors --mid 1 --count 1
sim reset

expect "a silent bus" 1 '' '*no frame came*j1708ctl check*' j1708dump --timeout 1
sim 'low width=9000000000'
expect "a dead bus" 1 '' '*frame 1 was not sent: *' j1708send 80540a
expect "a replay on a dead bus" 1 '' '*frame 1 was not sent: *' j1708send --replay full.log
sim reset
sleep 1
for tool in j1708dump 'j1708send 80'; do
	expect "$tool: permission" 1 '' '*dialout*' as_user "$tool"
done
finish
