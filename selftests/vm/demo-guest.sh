#!/bin/sh
# SPDX-License-Identifier: MIT
# Runs in the guest: sends the file "text" to a virtual sign, amid ECU traffic.
set -eu

control=/sys/kernel/debug/j1708-sim/control
sender=/dev/j1708-0
sign=/dev/j1708-1
sign_timeout_s=30

# start_ecu NUMBER PRIORITY PERIOD_MS FRAME
start_ecu() {
	echo "send ecu=$1 priority=$2 every=${3}000000 data=$4" >"$control"
}

clean_up() {
	if [ -n "$sign_pid" ]; then
		kill "$sign_pid" 2>/dev/null || true
	fi
	rm -rf "$work"
}

fail() {
	echo "demo: $1" >&2
	exit 1
}

text=$(cat text)

# Text that the sign cannot show ends the demo here, with signctl's reason.
expected=$(signctl nxtp-j1587 text --dry-run -- "$text")

sign_pid=
work=$(mktemp -d demo.XXXXXX)
trap clean_up EXIT

echo "Starting four ECUs on the simulated bus"
start_ecu 0 3 100 8054002c	# engine: road speed
start_ecu 1 4 50 82bf0000bf	# transmission: output shaft speed
start_ecu 2 6 40 88310047	# brakes: status, at the sign's own priority
start_ecu 3 8 70 8ca81401b7	# instruments: battery voltage
sleep 1

# The sign prints its first line once it is listening. Its timeout closes the
# pipe, and so ends every wait below.
mkfifo "$work/sign"
signctl nxtp-j1587 emulate --port "$sign" --count 1 --timeout "$sign_timeout_s" >"$work/sign" &
sign_pid=$!
exec 3<"$work/sign"
read -r listening <&3 || fail "the virtual sign did not start"
echo "Virtual $listening"

printf 'Sending "%s" through %s\n' "$text" "$sender"
counts=$(signctl nxtp-j1587 text --port "$sender" --stats -- "$text")

printf '\nWhat the sign received, and its LEDs:\n'
tee "$work/shown" <&3
sign_status=0
wait "$sign_pid" || sign_status=$?
sign_pid=
printf '\n%s: %s\n' "$sender" "$counts"

[ "$sign_status" -eq 0 ] || fail "the virtual sign failed"
[ "$(grep '^[0-9A-F][0-9A-F] ' "$work/shown")" = "$expected" ] ||
	fail "the sign did not receive exactly the frames that were sent"
