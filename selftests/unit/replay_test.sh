#!/bin/bash
# SPDX-License-Identifier: MIT
# The host model's replay of a recording, and the check that makes a test of one.
# shellcheck disable=SC2317
set -u
. selftests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# frame SECOND BYTE...: the lines of an ideal frame.
frame() {
	local second=$1 level=1 bits=0 byte bit next names=(low high)

	for byte in "${@:2}"; do
		for bit in {0..9}; do
			next=$(((0x200 | 0x$byte << 1) >> bit & 1))
			((next == level)) ||
				printf '%d.%09d edge %s\n' "$second" $((bits * 104167)) "${names[next]}"
			level=$next bits=$((bits + 1))
		done
	done
	echo "$second.1 bytes ${*:2}"
}

speed() {
	frame "$1" 80 54 00 2c
}

# replay LINES...: of a recording, after its version.
replay() {
	printf '%s\n' 'j1708-recording 1' "$@" | build/host/checked/replay -
}

sensed='0 start sensed high'
expect "good and bad frames" 0 '(1.000000) j1708 805400
# (2.000000) bad checksum: 8054002d' '' replay "$sensed" "$(speed 1)" "$(frame 2 80 54 00 2d)" end
expect "j1708dump reads the output" 0 '(1.000000) j1708 805400' '' \
	j1708dump --read <(replay "$sensed" "$(speed 1)" "$(frame 2 80 54 00 2d)" end)
expect "a port with no pin" 0 '(*) j1708 805400' '' \
	replay '0 start uart-only no-pin' '1 bytes 80 54 00 2c' end
expect "a dead pin is given up, and trusted again" 0 '*does not follow*follows the bus again*
(69.000000) j1708 805400' '' replay "$sensed" "$(for at in {1..59}; do echo "$at bytes 80 54 00 2c"; done)" \
	"$(for at in {60..69}; do speed "$at"; done)" end
expect "bytes from before a start in mid-frame are not held against the pin" 0 \
	'# (1.000500) bad framing: 88310d973fff' '' replay '1 start sensed high' '1.0004 edge low' \
	'1.0005 edge high' '1.0047 bytes 88 31 0d 97 3f ff' end
expect "nor are they if it sees no edge at all" 0 '# (1.00????) bad framing: 01ff
(2.000000) j1708 805400' '' replay '1 start sensed high' '1.0044 bytes 01 ff' "$(speed 2)" end
expect "a frame is whole that comes as the wait for earlier bytes ends" 0 '# (*) bad framing: 55ce
(1.000000) j1708 805400' '' replay '0.698 start sensed high' '0.7025 bytes 55 ce' \
	"$( (speed 1 | grep edge && printf '1.00%d bytes %s\n' 1 80 2 54 3 00 4 2c) | sort -n)" end
expect "what lost its edges is passed over" 0 '(1.000000) j1708 805400
# (1.100000) the recording lacks 9 edges
*(4.000000) j1708 805400' '' replay "$sensed" "$(speed 1)" '1.1 lost 9 edges' '2 bytes 88 78' \
	"$(speed 3)" "$(speed 4)" end
expect "a long silence takes no time" 0 '*(4000000000.000000) j1708 805400' '' \
	replay "$sensed" '1 edge low' '3999999999 edge high' "$(speed 4000000000)" end
expect "a file that was cut off" 0 '(1.000000) j1708 805400' '*line *cut off' \
	replay "$sensed" "$(speed 1)"
expect "a damaged line" 1 '' "replay: -: line 3: 'egde low' is not an event*" \
	replay "$sensed" '1 egde low'
expect "a missing file" 1 '' '*none.rec: No such file*' build/host/checked/replay none.rec
expect "no file" 2 '' '*make replay FILE=*' build/host/checked/replay ''

expect "an empty folder is no pass" 1 '*not ok*' '' selftests/recordings/check "$work"
printf '%s\n' 'j1708-recording 1' "$sensed" "$(speed 1)" end >"$work/a.rec"
expect "nor is a recording with no log" 1 '*not ok*' '' selftests/recordings/check "$work"
echo '80 54 01' >"$work/a.log"
expect "nor one with other frames" 1 '*-805401*+805400*not ok*' '' selftests/recordings/check "$work"
echo '80 54 00' >"$work/a.log"
expect "one with its own frames is" 0 'ok 1*' '' selftests/recordings/check "$work"
finish
