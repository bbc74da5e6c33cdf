#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck shell=dash disable=SC2317
# j1708bridge on the simulated bus.
# shellcheck source=selftests/tap.sh
. ./tap.sh
# shellcheck source=selftests/guest/rig.sh
. ./rig.sh

frame=8054002c
nothing_sent='to the bus 0, bad checksum 0, bad length 0, failed 0'
driver=/sys/bus/serial/drivers/j1708

# bridged TEST [OPTION...]: runs the test beside a bridge, and leaves a quiet bus for the next.
bridged() {
	local test="$1" status=0

	shift
	j1708bridge "$@" >counts 2>complaints &
	bridge=$!
	sleep 0.5
	"$test" || status=1
	[ -z "$bridge" ] || kill -KILL "$bridge"
	cat counts complaints
	sim reset
	sleep 2
	return "$status"
}

# ends STATUS
ends() {
	local status=0

	wait "$bridge" || status=$?
	bridge=
	matches "$status" "$1"
}

centiseconds() {
	awk '{ printf "%d\n", $1 * 100 }' /proc/uptime
}

# stops_within CENTISECONDS
stops_within() {
	local start took

	start=$(centiseconds)
	kill "$bridge" && ends 0 || return
	took=$(($(centiseconds) - start))
	echo "the stop took $took cs"
	[ "$took" -le "$1" ]
}

# count LABEL...: the sum of those counts, which must have been printed only once.
count() {
	local label

	for label; do
		grep -o "$label [0-9]*" counts complaints
	done | awk '{ sum += $NF } END { print sum + 0 }'
}

adds_up_to() {
	matches "$(count 'to the bus' 'bad checksum' 'bad length' failed)" "$1"
}

# The counts are exactly these lines.
printed() {
	matches "$(tail -n +3 counts)" "$(printf '%s\n' "$@")"
}

# detailed OVERFLOWED UNREAD UNCONFIRMED REFUSED
detailed() {
	matches "$(tail -n 1 complaints)" "*: overflowed $1, unread $2, unconfirmed $3; refused $4"
}

reported_once() {
	matches "$(grep -v 'among these' complaints | grep -c "$1")" 1
}

# kernel_count NAME: one of the guest's UDP counters.
kernel_count() {
	awk -v name="$1" '/^Udp:/ { if (at) print $at; for (i = 2; i <= NF; i++) if ($i == name) at = i }' \
		/proc/net/snmp
}

# The bridge's frames never win the bus, so its queue stays full for 5 s.
fill_the_queue() {
	sim 'send ecu=0 priority=1 every=1 data=0100ff'
	udp burst 6969 100 "$frame"
	sleep 0.5
}

both_ways() {
	j1708dump --device /dev/j1708-1 --timeout 30 --count 1 >log &
	sleep 0.5
	udp send "$port" 8054002d 80 "$frame" && wait $! && matches "$(cut -d' ' -f3 log)" 805400 || return

	udp receive $((port + 1)) >datagram &
	sleep 0.5
	j1708send --device /dev/j1708-1 883100 && wait $! && stops_within 20 &&
		matches "$(cat datagram complaints counts)" "88310047*checksum is bad*127.0.0.1:$port
to the bus 1, bad checksum 1, bad length 1, failed 0; from the bus 1, lost 0"
}

burst() {
	local dropped sent

	dropped=$(kernel_count RcvbufErrors)
	j1708dump --device /dev/j1708-1 --timeout 2 >log &
	sleep 0.5
	udp burst 6969 5000 "$frame"
	wait $!
	dropped=$(($(kernel_count RcvbufErrors) - dropped))
	sent=$(wc -l <log)
	set -- "to the bus $sent, bad checksum 0, bad length 0, failed $dropped; from the bus 0, lost 0"

	kill -USR1 "$bridge"
	sleep 0.2
	printed "$@" && detailed "$dropped" 0 0 0 && adds_up_to 5000 && reported_once 'socket overflowed' &&
		stops_within 20 && printed "$@" "$@"
}

# What is sent after the bridge has ended finds no port, and the kernel counts that.
stop_in_mid_burst() {
	local late

	late=$(kernel_count NoPorts)
	udp burst 6969 50000 "$frame" &
	sleep 0.3
	stops_within 100 && wait $! || return
	late=$(($(kernel_count NoPorts) - late))
	[ "$late" -gt 0 ] && adds_up_to $((50000 - late)) && [ "$(count unread)" -gt 0 ] &&
		matches "$(count unconfirmed)" 0 && reported_once 'still waiting'
}

# Bad datagrams need no room on the port, and this bridge is too slow to empty its socket.
stop_in_a_flood() {
	local status=0

	renice -n 15 -p "$bridge"
	udp burst 6969 100000 8054002d &
	sleep 0.3
	stops_within 150 || status=1
	kill $! && [ "$status" = 0 ]
}

dead_bus() {
	sim 'low width=9000000000'
	udp burst 6969 5000 "$frame"
	sleep 0.2
	reported_once 'socket overflowed' && stops_within 230 && adds_up_to 5000 &&
		matches "$(count 'to the bus')" 0
}

# The queue is full before the overflow, and no frame or result comes to wake the bridge.
overflow_in_silence() {
	sim 'send ecu=0 priority=1 every=1 data=0100fe'
	udp burst 6969 100 "$frame"
	sleep 0.5
	matches "$(cat complaints)" '' && udp burst 6969 4900 "$frame" && sleep 0.2 &&
		matches "$(cat complaints)" '*socket overflowed*' && reported_once .
}

stop_with_a_full_queue() {
	fill_the_queue
	stops_within 230 && reported_once "still in the port's queue" &&
		printed "${nothing_sent%0}100; from the bus *, lost 0" && detailed 0 36 64 '*'
}

second_signal() {
	fill_the_queue
	kill "$bridge"
	sleep 0.5
	stops_within 20 && adds_up_to 100
}

port_goes() {
	fill_the_queue
	echo serial0-0 >"$driver/unbind"
	ends 1 && adds_up_to 100 && matches "$(count failed) $(count unread)" '100 36'
}

# One frame alone must be reported, with no later send to bring the refusal back.
nobody_listens() {
	j1708send --device /dev/j1708-1 883100 && sleep 0.2 && reported_once 'nobody took' || return
	# These are then passed on back to back.
	kill -STOP "$bridge"
	j1708send --device /dev/j1708-1 883100 883100 883100 && sleep 0.2
	kill -CONT "$bridge"
	stops_within 20 && reported_once . &&
		printed "$nothing_sent; from the bus 4, lost 0" && detailed 0 0 0 4
}

no_route() {
	ip address del 127.0.0.1/8 dev lo
	j1708send --device /dev/j1708-1 883100 883100 && sleep 0.2
	ip address add 127.0.0.1/8 dev lo
	reported_once 'cannot pass a frame on' && stops_within 20 &&
		printed "$nothing_sent; from the bus 0, lost 2"
}

# No frame follows the lost ones to tell of them.
slow_reader() {
	kill -STOP "$bridge"
	j1708send --device /dev/j1708-1 --interval 0.002 --count 1400 81 && sleep 0.2
	kill -CONT "$bridge"
	sleep 1
	reported_once 'too slowly' && stops_within 20 && [ "$(count lost)" -gt 0 ] &&
		matches "$(count 'from the bus' lost)" 1400
}

frames_outlast_the_port() {
	kill -STOP "$bridge"
	j1708send --device /dev/j1708-1 883100 883100 && sleep 0.2
	echo serial0-0 >"$driver/unbind"
	kill -CONT "$bridge"
	ends 1 && matches "$(count 'from the bus')" 2
}

ip link set lo up
expect "j1708bridge: permission" 1 '' '*dialout*' as_user j1708bridge
port=6969
check "the bridge" bridged both_ways
port=6971
check "the bridge's second bus" bridged both_ways --bus 2
check "a burst of 5,000 adds up" bridged burst
check "a stop in mid-burst adds up" bridged stop_in_mid_burst
check "a flood does not hold up a stop" bridged stop_in_a_flood
check "a burst on a dead bus adds up" bridged dead_bus
check "an overflow is reported while the queue is full" bridged overflow_in_silence
check "a stop with a full queue is prompt, and adds up" bridged stop_with_a_full_queue
check "a second signal ends the wait, and adds up" bridged second_signal
check "refused frames are reported and counted" bridged nobody_listens
check "a frame that cannot be passed on is reported" bridged no_route
check "frames that the driver lost are reported and counted" bridged slow_reader
check "the port goes with a full queue" bridged port_goes
echo serial0-0 >"$driver/bind"
check "frames that wait when the port goes are passed on" bridged frames_outlast_the_port
finish
