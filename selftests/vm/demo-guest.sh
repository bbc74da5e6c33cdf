#!/bin/sh
# SPDX-License-Identifier: MIT
# Runs in the guest: sends the file "text" to a virtual sign amid ECU traffic, and then reads a
# virtual truck.
set -eu

control=/sys/kernel/debug/j1708-sim/control
sender=/dev/j1708-0
sign=/dev/j1708-1
truck=/dev/j1708-2
timeout_s=30

# start_ecu NUMBER PRIORITY PERIOD_MS FRAME
start_ecu() {
	echo "send ecu=$1 priority=$2 every=${3}000000 data=$4" >"$control"
}

clean_up() {
	for pid in $truck_pid $sign_pid; do
		kill "$pid" 2>/dev/null || true
	done
	rm -rf "$work"
}

fail() {
	echo "demo: $1" >&2
	exit 1
}

# show COMMAND...
show() {
	printf '\n$ %s\n' "$*"
	"$@"
}

text=$(cat text)

# Text that the sign cannot show ends the demo here, with signctl's reason.
expected=$(signctl nxtp-j1587 text --dry-run -- "$text")

truck_pid=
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
signctl nxtp-j1587 emulate --port "$sign" --count 1 --timeout "$timeout_s" >"$work/sign" &
sign_pid=$!
exec 3<"$work/sign"
read -r listening <&3 || fail "the virtual sign did not start"
echo "Virtual $listening"

printf 'Sending "%s" through %s\n' "$text" "$sender"
counts=$(signctl nxtp-j1587 text --port "$sender" --stats -- "$text")

printf '\nWhat the sign received between the polls for its status, and its LEDs:\n'
grep -v -e '^C3 FF F5 03 4D 01 00 ' -e '^C3 FF 80 ' <&3 | tee "$work/shown"
sign_status=0
wait "$sign_pid" || sign_status=$?
sign_pid=
printf '\n%s: %s\n' "$sender" "$counts"

[ "$sign_status" -eq 0 ] || fail "the virtual sign failed"
[ "$(grep '^[0-9A-F][0-9A-F] ' "$work/shown")" = "$expected" ] ||
	fail "the sign did not receive exactly the frames that were sent"

printf '\nStopping the four ECUs\n'
for ecu in 0 1 2 3; do
	echo "stop ecu=$ecu" >"$control"
done
mkfifo "$work/truck"
j1708diag emulate --device "$truck" --duration "$timeout_s" >"$work/truck" &
truck_pid=$!
head -n 1 "$work/truck" | grep . || fail "the virtual truck did not start"
show j1708diag info --units us
show j1708diag faults
kill "$truck_pid"
wait "$truck_pid" || fail "the virtual truck failed"
truck_pid=
