#!/bin/bash
# SPDX-License-Identifier: MIT
# signctl in service: on a port that is shared or goes away, and fed through a pipe.
# shellcheck disable=SC2317
# shellcheck source=selftests/tap.sh
. selftests/tap.sh
# shellcheck source=selftests/unit/pty.sh
. selftests/unit/pty.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
protocols=(nxtp-j1587 nxtp-j1708 mobitec polnet edf)

# start_for PROTOCOL: a sign that can confirm, if its protocol can. Sets $to.
start_for() {
	to=(--address 4)
	[ "$1" != edf ] || to=(--size 24x4)
	start_sign "$1" "${to[@]}"
}

# has_shown PROTOCOL TEXT
has_shown() {
	matches "$shown" "*$(signctl "$1" text --preview "$2")*"
}

# eventually COMMAND...
eventually() {
	for _ in $(seq 600); do
		"$@" >/dev/null && return
		sleep 0.1
	done
	"$@"
}

is_showing() {
	shown=$(cat "$sign_folder/shown")
	has_shown "$@"
}

# A run that is kept waiting must not even set the port up.
waits_for_the_port() {
	start_for "$1" && exec 4<"$pty" && flock 4 && stty 1200 <&4 &&
		gives 1 '' '*port is in use*' signctl "$1" text --port "$pty" "${to[@]}" --timeout 0.2 A &&
		matches "$(stty speed <&4)" 1200 || return
	signctl "$1" text --port "$pty" "${to[@]}" B 4<&- &
	sleep 0.3
	matches "$(cat "$sign_folder/shown")" '' && flock -u 4 && wait $! && stop_sign && has_shown "$1" B
}

loses_none_of_many() {
	local text pids=()

	start_for "$1" || return
	for text in AAAA BBBB CCCC DDDD; do
		signctl "$1" text --port "$pty" "${to[@]}" "$text" &
		pids+=($!)
	done
	for text in "${pids[@]}"; do
		wait "$text" || return
	done
	stop_sign && ! grep ignored <<<"$shown" && has_shown "$1" AAAA && has_shown "$1" BBBB &&
		has_shown "$1" CCCC && has_shown "$1" DDDD
}

# says PROTOCOL WARNING OPTION...
says() {
	start_for "$1" && gives 0 '' "$2" signctl "$1" text --port "$pty" "${@:3}" A
}

prints_every_line() {
	gives 1 "$(for text in A '' B; do signctl "$1" text --dry-run "$text"; done)" \
		'*line 2: *U+0416*line 4: *longer than*' \
		fed "\xef\xbb\xbfA \r\nЖ\r\n\r\n$(printf %0200000d 0)\nB" signctl "$1" text --follow --dry-run
}

# follow PROTOCOL PORT: lines go to descriptor 5.
follow() {
	local pipe=$work/pipe$BASHPID

	mkfifo "$pipe"
	errors=$pipe.errors
	signctl "$1" text --follow --port "$2" "${to[@]}" <"$pipe" 2>"$errors" &
	follower=$!
	exec 5>"$pipe"
}

shows_each_line_as_it_comes() {
	start_for "$1" && follow "$1" "$pty" && echo ONE >&5 && eventually is_showing "$1" ONE &&
		signctl "$1" text --port "$pty" "${to[@]}" OTHER && echo TWO >&5 &&
		eventually is_showing "$1" TWO && exec 5>&- && wait "$follower"
}

newest_good_line_wins() {
	start_for nxtp-j1587 && signctl nxtp-j1587 program --port "$pty" "${to[@]}" '^IIA^W10' &&
		gives 1 '' '*line 501: *' fed "$(seq 500)\nЖ\n" \
			signctl nxtp-j1587 text --follow --port "$pty" "${to[@]}" &&
		stop_sign && has_shown nxtp-j1587 500 && [ "$(grep -c '01 54 F4' <<<"$shown")" -lt 10 ]
}

opens_the_port_again() {
	local link=$work/port-$1

	start_for "$1" && ln -s "$pty" "$link" && follow "$1" "$link" && echo ONE >&5 &&
		eventually is_showing "$1" ONE && stop_sign && rm -r "$link" "$sign_folder" &&
		echo TWO >&5 && eventually grep 'no such port.*trying again' "$errors" &&
		start_for "$1" 5>&- && ln -s "$pty" "$link" && eventually is_showing "$1" TWO &&
		exec 5>&- && wait "$follower"
}

keeps_a_line_whole() {
	start_for polnet && gives 0 '' '' fed '{normal\0 more}A\n' \
		signctl polnet text --follow --markup --port "$pty" "${to[@]}" && stop_sign && has_shown polnet A
}

gives_up_on_the_last_line() {
	start_for polnet && gives 1 '' '*trying again*line 1: sign 5 does not answer*' \
		fed 'A\n' signctl polnet text --follow --port "$pty" --address 5 --timeout 0.05
}

for protocol in "${protocols[@]}"; do
	check "$protocol: a port that is in use is waited for" waits_for_the_port "$protocol"
	check "$protocol: four runs at once lose nothing" loses_none_of_many "$protocol"
	check "$protocol: --follow prints every line" prints_every_line "$protocol"
	check "$protocol: --follow shows each line as it comes" shows_each_line_as_it_comes "$protocol"
	check "$protocol: --follow opens the port again" opens_the_port_again "$protocol"
done
check "--follow skips to the newest good line" newest_good_line_wins
check "--follow keeps a line with a NUL in it whole" keeps_a_line_whole
check "--follow fails if the last line never arrives" gives_up_on_the_last_line
expect "--follow with a text" 2 '' '*give no text*' signctl polnet text --follow --dry-run A
expect "--follow with no such port" 1 '' '*no such port*' signctl polnet text --follow --port "$work/none"

unconfirmed='*nothing was confirmed*'
check "a sign that confirms draws no warning" says polnet '' --address 4
check "Mobitec confirms nothing" says mobitec "$unconfirmed"
check "nor does a POLNET broadcast" says polnet "$unconfirmed"
check "nor an NXTP broadcast without sign 1" says nxtp-j1587 "$unconfirmed"
check "nor an NXTP sign that is not polled" says nxtp-j1708 "$unconfirmed" --no-poll --id 1
check "nor EDF panels that are not polled" says edf "$unconfirmed" --no-poll
finish
