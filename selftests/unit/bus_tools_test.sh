#!/bin/bash
# SPDX-License-Identifier: MIT
# j1708dump, j1708send and j1708bridge, as far as they go without the driver.
# shellcheck disable=SC2317
# shellcheck source=selftests/tap.sh
. selftests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
capture=../shared/captures/uthp

cat >"$work/log" <<'EOF'
(1.000001) j1708 805464be401f
(2.000000) j1708 88c2050435 54a307
(3.000000) j1708 80c007ed1006411b5b22
(4.000000) j1708 80c004ed115cff
(5.000000) j1708 c3fff5064d0001114849
(6.000000) j1708 bc7f07401000
(7.000000) j1708 ac80ed80
(8.000000) j1708 80be01
EOF

dump() {
	j1708dump --read "$work/log" "$@"
}

reads_the_capture() {
	diff <(j1708dump --read "$capture/j1708saleae-serial.csv" | cut -d' ' -f3) \
		<(sed -n 's/^Received from PRU: \(.*\)..$/\1/p' "$capture/j1708overpru.log") &&
		[ "$(j1708dump --read "$capture/j1708saleae-serial.csv" --errors | wc -l)" = $((247 + 2)) ]
}

frames_in() {
	j1708dump --read "$1" | cut -d' ' -f3
}

reads_the_capture_untimed() {
	frames_in "$capture/j1708saleae-serial.csv" >"$work/frames" &&
		diff "$work/frames" <(frames_in "$capture/j1708overpru.log") &&
		diff "$work/frames" <(tail -n +2 "$capture/j1708saleae-serial.csv" | cut -d, -f5 | frames_in -)
}

comes_back() {
	dump "$@" | j1708dump --read - | cmp - <(dump)
}

opens_stored_logs() {
	local stored=selftests/stored-logs/v1

	for file in "$stored".{log,json,pcap}; do
		j1708dump --read "$file" 2>/dev/null | cmp - <(grep '^(' "$stored.log") || return
	done
	# Only JSON keeps the damage and the marks.
	diff <(j1708dump --read "$stored.json" --errors --json) <(sed -E 's/,"(name|parameters)".*/}/' "$stored.json")
}

json() {
	dump --json --decode | jq -rsc "$1"
}

dissected() {
	local as_user=(env HOME="$work")

	# Wireshark 4.4 runs no script for root.
	[ "$(id -u)" != 0 ] || as_user+=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
	fed "$1" j1708dump --read - --errors --pcap "$work/pcap" >/dev/null &&
		cp userspace/wireshark/j1708.lua "$work" && chmod -R a+rX "$work" &&
		"${as_user[@]}" tshark -X lua_script:"$work/j1708.lua" -r "$work/pcap" -T fields \
			-E separator='|' "${@:2}" -e _ws.expert.message 2>/dev/null
}

# Every PID of both pages, with data of a length that it can have.
every_pid() {
	awk 'BEGIN {
		for (pid = 0; pid < 511; pid++) {
			low = pid % 256
			data = low < 128 ? "95" : low < 192 ? "95a6" : "0495a6b7c8"
			if (low < 254)
				printf "(%d) j1708 80%s%02x%s\n", pid, (pid > 255 ? "ff" : ""), low, data
		}
	}'
}

dissects_as_the_library_decodes() {
	paste -d'|' <(dissected "$(every_pid)" -e j1708.value -e j1708.field) \
		<(every_pid | j1708dump --read - --decode --json | jq -r '.parameters[0] |
			(.values // [.value // empty] | join(",")) + "|" +
			(.fields // {} | to_entries | map("\(.key) \(.value)") | join(","))') |
		awk -F'|' '{
			count = split($1, theirs, ",")
			if (count != split($4, ours, ",") || $2 != $5 || $3 ~ /Lua/)
				bad = bad "\n" $0
			for (i = 1; i <= count; i++)
				if ((theirs[i] - ours[i]) ^ 2 > (ours[i] * 1e-10) ^ 2)
					bad = bad "\n" $0
			values += count
		} END { print values bad; exit bad != "" || values < 200 }'
}

dissector_is_current() {
	cp userspace/wireshark/j1708.lua "$work/remade.lua" &&
		make --silent dissector DISSECTOR="$work/remade.lua" &&
		cmp userspace/wireshark/j1708.lua "$work/remade.lua"
}

# The first line must come out while the pipe is still open.
streams() {
	local line

	coproc j1708dump --read -
	echo 80540a >&"${COPROC[1]}"
	read -r -t 30 line <&"${COPROC[0]}"
	kill "$COPROC_PID"
	matches "$line" '(0.000000) j1708 80540a'
}

if [ -d "$capture" ]; then
	check "the real capture gives its 247 frames" reads_the_capture
	check "so do its bytes alone, and its other receiver's log" reads_the_capture_untimed
else
	skip "the real capture gives its 247 frames" "$capture is not here"
	skip "so do its bytes alone, and its other receiver's log" "$capture is not here"
fi
expect "a dump" 0 $'(1.000001) j1708 805464be401f\n(2.000000) j1708 88c205043554a307' '' dump --count 2
expect "MID filters" 0 $'(2.0*\n(7.0*ed80' '' dump --mid 0x88,170-190 --exclude 188
expect "values" 0 '*MID 128 engine*road speed: 80.4672 km/h*engine speed: 2000 rpm' '' dump --decode -n 1
expect "faults" 0 '*SID 4, FMI 5, active; PID 84 (road speed), FMI 3, active, count 7
  #     axle 2 right wheel sensor: current low or open circuit (SID 4, FMI 5), active
  #     road speed: voltage high or shorted high (PID 84, FMI 3), active, count 7' '' dump -D -m 136
expect "a long parameter, escaped" 0 '*VIN: "A\\x1B\[\\"\\\\\\xFF"*' '' dump --decode --mid 128
expect "sign packets" 0 '*block 1: "HI"*sign 0xBC: query*' '' dump --decode
expect "requests" 0 '*for PID 237 (VIN) of MID 128 (engine)' '' dump --decode --mid 172
expect "a truncated parameter" 0 '*engine speed: truncated: 01' '' dump --decode
expect "JSON" 0 '\[8,1.000001,128,2000,"rpm",true]' '' json \
	'[length, (.[0] | .time, .mid, (.parameters[1] | .value, .unit)), .[7].parameters[0].truncated]'
expect "JSON is escaped" 0 '"A\\x1B\[\\"\\\\\\xFF"' '' json '.[3].parameters[1].text'
check "decoded output is still a log" comes_back --decode
check "JSON comes back" comes_back --json
check "so does decoded JSON" comes_back --json --decode
check "the logs of the first release open whole" opens_stored_logs
check "a pcap comes back" comes_back --pcap -
check "a pipe is streamed" streams
expect "the dissector" 0 '128|84,190|80.4672,2000||
136|194||SID 4, FMI 5, active,PID 84, FMI 3, active, count 7|
128|190|||Truncated parameter
128||||Bad checksum' '' dissected '805464be401fab\n88c205043554a3077a\n80be01c1\n8054002d' \
	-e j1708.mid -e j1708.pid -e j1708.value -e j1708.fault
expect "the dissector has words" 0 'axle 2 right wheel sensor,power supply|current low or open circuit,reading too high|||
injector 4|current low or open circuit|||
||ACME\*M1||
|||[1T]*|
||||' '' dissected '88c2040435fb30\n80c2020435\n80f3088041434d452a4d31\n8854ff\n80c004ed11303120' \
	-e j1708.part -e j1708.failure -e j1708.text -e j1708.unavailable
check "the dissector agrees with the library on every PID" dissects_as_the_library_decodes
check "the dissector has today's tables" dissector_is_current

expect "a bad line is named" 1 $'*80540a\n*883100' '*line 2: *odd number*' \
	fed '80540a\n80540\n883100' j1708dump --read -
expect "a bad checksum is named" 0 '*805400' '*line 2: bad checksum' \
	fed '8054002c\n8054002d' j1708dump --read - --checksums yes
expect "no frame" 1 '' '*no J1708 frame*' fed 'Title\n' j1708dump --read -
expect "an empty file" 1 '' '*no J1708 frame*' j1708dump --read /dev/null
expect "a program" 1 '' '*no J1708 frame*' j1708dump --read /bin/true
expect "endless noise" 1 '' '*no J1708 frame*' j1708dump --read /dev/zero
expect "a CAN log" 1 '' '*CAN bus*' fed '(1.0) can0 18FEF100#FF00' j1708dump --read -
expect "noise" 1 '' '*all damaged*swapped*baud rate*' fed '[121, 66, 189]\n[255, 1, 7]' j1708dump --read -
expect "lists with no checksums" 1 '' '*--checksums no' fed '[128, 84, 10]' j1708dump --read -
expect "a title that looks like data" 0 '*883100' '*line 1: *like data*' \
	fed 'about 80,54,0a\n88,31,00' j1708dump --read -
expect "--format" 0 '*j1708 0a0b' '' fed '10 11' j1708dump --read - --format decimal
expect "an unknown format" 2 '' '*ms-hex*' dump --format morse
expect "--format without a log" 2 '' '*for --read*' j1708dump --format hex
expect "neither a port nor a tty" 1 '' '*not a J1708 device*--read*' j1708dump --device /dev/null
expect "a folder" 1 '' '*directory*' j1708dump --read "$work"
expect "a log is not overwritten" 2 '' '*overwrite*' dump --pcap "$work/log"
expect "a full disk" 1 '*' '*cannot write to /dev/full*' dump --pcap /dev/full

send() {
	j1708send --device "$work/j1708-9" "$@"
}

expect "frames are checked first" 1 '' '*frame 2: *nothing was sent' send 80540a 8054g0
expect "so are lines" 1 '' '*line 2: *nothing was sent' fed '80540a\n80 5x' send -
expect "so is a log" 1 '' '*line 1: *needs --long*nothing was sent' fed "$(printf '8%041d' 1)" send -r -
expect "an unquoted frame" 2 '' '*quote*' send 80 54 0a
expect "priority" 2 '' '*1 to 8*' send --priority 9 80540a
expect "no frame to send" 2 '' '*give a frame*' send </dev/null
for tool in j1708dump j1708bridge 'j1708send 80540a' 'j1708diag watch'; do
	# shellcheck disable=SC2086
	{
		expect "$tool: a missing device" 1 '' '*module loaded*' $tool --device "$work/j1708-9"
		expect "$tool: an unknown option" 2 '' '*--loud*--help*' $tool --loud
		expect "$tool: help ends with examples" 0 "Usage:*Examples:*${tool% *} *-*" '' $tool --help
	}
done
expect "a time before an analyser's trigger is read back" 0 '(-0.250000) j1708 80540a' '' \
	fed '(-0.250000) j1708 80540a' j1708dump --read -
finish
