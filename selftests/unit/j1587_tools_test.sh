#!/bin/bash
# SPDX-License-Identifier: MIT
# J1587 in j1708dump --decode, and j1708diag as far as it goes without the driver.
# shellcheck disable=SC2317
# shellcheck source=selftests/tap.sh
. selftests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tables=../shared/specs/j1587

# An engine with its VIN by transport and its identity in sections, and brakes with a hostile name.
cat >"$work/log" <<'EOF'
(1.0) j1708 805478be401f5521
(1.1) j1708 805478be401f
(1.2) j1708 8854ff
(1.3) j1708 80c505ac01021300
(1.4) j1708 acc50480020201
(1.5) j1708 80c611ac01ed115445535456494e303030303030
(1.6) j1708 80c606ac0230303031
(1.7) j1708 80c011f310108041434d45452a4d312a30303030
(1.8) j1708 80c004f3113031
(1.9) j1708 80f50480969800f704c8000000
(2.0) j1708 80c2036ea0016ed4
(2.1) j1708 88c2020275
(2.2) j1708 88ea061b5b324a9b07
(2.3) j1708 82b10002
EOF

# decoded FILTER [OPTION...]: jq is given every parameter.
decoded() {
	j1708dump --read "$work/log" --decode --json "${@:2}" | jq -sc "map(.parameters[]) | $1"
}

diag() {
	j1708diag "$@" --read "$work/log"
}

diag_json() {
	diag "${@:2}" --json | jq -c "$1"
}

# same_rows TABLE COLUMNS THEIR-COLUMNS: but for names, which may be a released one.
same_rows() {
	diff <(grep -v '^#' "userspace/libj1708/j1587/tables/$1.tsv" | cut -f "$2" |
		sed -E ':next; s/\t-(\t|$)/\t\1/; tnext' | sort) <(cut -f "$3" "$tables/$1.tsv" | sort)
}

has_the_tables() {
	same_rows mids 1,3 1,3 && same_rows pids 1,4-9 1,4-9 && same_rows bits 1- 1- &&
		same_rows sids 1- 1- && same_rows fmis 1- 1-
}

writes_no_control_code() {
	local command

	for command in info faults watch 'get 234' 'info -j' 'watch -j' 'get 234 -j'; do
		# shellcheck disable=SC2086
		diag $command || return
	done >"$work/output"
	grep -qF '\x1B[2J\x9B\x07' "$work/output" && grep -qF '\u001b[2J\u009b\u0007' "$work/output" &&
		! sed 's/°//g' "$work/output" | LC_ALL=C grep '[^ -~]'
}

terminal() {
	LC_ALL=C.UTF-8 tmux -S "$work/tmux" -f /dev/null "$@"
}

# shows PATTERN: waits for the screen to match.
shows() {
	for _ in {1..300}; do
		matches "$(terminal capture-pane -p)" "$1" >"$work/screen" && return
		sleep 0.1
	done
	cat "$work/screen"
	return 1
}

watches_on_a_terminal() {
	trap 'terminal kill-server' EXIT
	terminal new-session -d -x 100 -y 30 \
		"j1708diag watch -u us -r $work/log; echo status \$?; stty -a | grep -ow -e '-*echo'; cat" &&
		shows 'Bus load*84  road speed*10.0/s  60 mph*212 °F*"\\x1B\[2J*q quits*' &&
		terminal resize-window -x 50 -y 8 && shows '*MID 128*60 mph*>*1-5 of*' &&
		terminal send-keys End && shows '*MID 136*' &&
		terminal send-keys Home r && shows '* 14 frames*' &&
		terminal send-keys q && shows $'status 0\necho*'
}

if [ -d "$tables" ]; then
	check "the tables have every row of the reference" has_the_tables
else
	skip "the tables have every row of the reference" "$tables is not here"
fi

expect "a long parameter is with the frame that completes it" 0 '\[\[198,237],\[192,243]]' '' \
	jq -sc '[.[6, 8].parameters | map(.pid)]' <(j1708dump --read "$work/log" --decode --json)
expect "JSON has the bare text" 0 '\["TESTVIN0000000001","ACMEE\*M1\*000001","\\u001b*"]' '' \
	decoded 'map(.string // empty)'
expect "JSON has faults" 0 \
	'\[\[110,null,"coolant temperature",0,true,1],\[null,2,"axle 1 right wheel sensor",5,false,null]]' '' \
	decoded 'map(.faults[]? | [.pid, .sid, .name, .fmi, .active, .count])'
expect "JSON has fields" 0 '{"cruise switch":"on","set switch":"off",*"brake switch":"on",*}' '' \
	decoded 'map(.fields // empty)[0]'
expect "JSON marks all ones" 0 '\[205.19136]' '' decoded 'map(select(.unavailable).value)'
expect "metric is the default" 0 '\[1609344,"km",212,"°F"]' '' \
	decoded 'map(select(.pid == 245 or .pid == 110) | .value, .unit)'
expect "US units" 0 '\[1000000,"mi",212,"°F"]' '' \
	decoded 'map(select(.pid == 245 or .pid == 110) | .value, .unit)' --units us
expect "unknown units" 2 '' '*metric*us*' j1708dump --read "$work/log" --decode --units imperial
expect "a short count is read, with a note" 0 '*one short*VIN: "TESTVIN0000000001"' '' \
	fed '80c011ed10125445535456494e3030303030303030\n80c004ed11303120' j1708dump --read - --decode

expect "info" 0 'VIN         TESTVIN0000000001
Odometer    1000000 mi
Hours       10 h

MID 128 (engine)
  Make      ACMEE
  Model     M1
  Serial    000001
  Software  not in the log

MID 130 (transmission)
  Its identity is not in the log.*' '' diag info --units us
expect "info in JSON" 0 '\["TESTVIN0000000001",1609344,10,\[128,130,136],"ACMEE","M1","000001"]' '' \
	diag_json '[.vin, .odometer.value, .hours.value, (.ecus | map(.mid), (.[0] | .make, .model, .serial))]' info
expect "faults" 0 'MID 128 (engine): 1 active, 0 inactive
  coolant temperature: reading too high (PID 110, FMI 0), active, count 1
MID 130 (transmission): its faults are not in the log
MID 136 (brakes): 0 active, 1 inactive
  axle 1 right wheel sensor: current low or open circuit (SID 2, FMI 5), inactive' '' diag faults
expect "faults in JSON are as j1708dump has them" 0 '' '' \
	diff <(diag_json '[.ecus[].faults[]?]' faults) <(decoded 'map(.faults[]?)')
expect "get by name and number" 0 $'*engine speed: 2000 rpm\n*coolant temperature: 100 °C' '' \
	diag get engine-speed 110 --units si
expect "get names what is missing" 1 '*2000 rpm' '*PID 100 oil pressure: not in the log' diag get 190 100
expect "get suggests names" 2 '' "*no parameter is named 'coolant'*'coolant *" diag get coolant
expect "get has a limit" 2 '' '*0 to 511*' diag get 512
expect "watch in JSON" 0 '\[14,60,1.2,10]' '' \
	diag_json '[.frames, (.parameters[0] | .value, .age, .rate)]' watch --units us
check "watch on a terminal" watches_on_a_terminal
check "no byte of the bus is written as a control code" writes_no_control_code

expect "a bad line fails, and the rest is shown" 1 '*no faults' '*line 2*' \
	fed '80c200\n80c\n805400' j1708diag faults --read -
expect "a log with no ECU" 1 '' '*no J1587 parameter*' fed 'ac00ed' j1708diag info --read -
expect "an ECU that is not in the log" 1 '' '*MID 140*not in the log' diag info --mid 140
expect "clear needs a terminal before it opens the port" 1 '' '*nothing was sent*--yes*' \
	j1708diag clear --device "$work/j1708-9" </dev/null
expect "a log cannot be cleared" 2 '' '*clear does not take --read*' diag clear --yes
expect "no command" 2 '' '*name a command*' j1708diag
finish
