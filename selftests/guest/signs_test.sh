#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck shell=dash disable=SC2317
# Both NXTP firmwares through the driver, amid ECU traffic.
# shellcheck source=selftests/tap.sh
. ./tap.sh
# shellcheck source=selftests/guest/rig.sh
. ./rig.sh
# shellcheck source=selftests/unit/pty.sh
. ./pty.sh

picture_of() {
	signctl "$1" program --preview "$2"
}

shows() {
	local program='^IANEXT STOP^W5^IB~BMAIN ST^W5^II~G{7F 00 7F}'

	start_sign "$1" --port /dev/j1708-1 --address 4 --count 1 &&
		signctl "$1" program --address 4 --wait "$program" && await_sign &&
		matches "$(echo "$shown" | grep ·)" "$(picture_of "$1" "$program")"
}

two_controllers() {
	local first='^IIFIRST ONE^W10^W1^W1^W1^W1' second='^IISECOND ONE^W10^W1^W1^W1^W1'

	start_sign nxtp-j1587 --port /dev/j1708-1 --count 2 || return
	signctl nxtp-j1587 program --address 1 --port /dev/j1708-2 --mid 188 "$second" &
	signctl nxtp-j1587 program --address 1 "$first" && wait $! && await_sign &&
		matches "$shown" "*$(picture_of nxtp-j1587 "$first")*" &&
		matches "$shown" "*$(picture_of nxtp-j1587 "$second")*"
}

two_runs_on_one_port() {
	start_sign nxtp-j1708 --port /dev/j1708-1 --count 2 || return
	signctl nxtp-j1708 program '^IIAAAA' &
	signctl nxtp-j1708 program '^IIBBBB' && wait $! && await_sign &&
		matches "$shown" "*$(picture_of nxtp-j1708 '^IIAAAA')*" &&
		matches "$shown" "*$(picture_of nxtp-j1708 '^IIBBBB')*"
}

start_ecus
for protocol in nxtp-j1587 nxtp-j1708; do
	check "$protocol" shows "$protocol"
	expect "$protocol with no sign" 1 '' '*does not answer*' signctl "$protocol" status
done
check "two controllers" two_controllers
check "two runs on one port" two_runs_on_one_port

sim 'flip width=200000 every=150000000'
for protocol in nxtp-j1587 nxtp-j1708; do
	check "$protocol on a noisy bus" shows "$protocol"
done
expect "a serial sign is not put on the bus" 1 '' '*needs a serial port*' \
	signctl polnet text --port /dev/j1708-0 A
finish
