#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck shell=dash disable=SC2317
# j1708ctl attach on a pty and on the simulator's USB adapter, and that adapter with no driver.
# Needs the one-tty board.
# shellcheck source=selftests/tap.sh
. ./tap.sh
# shellcheck source=selftests/guest/rig.sh
. ./rig.sh
# shellcheck source=selftests/unit/pty.sh
. ./pty.sh

tty=/dev/ttySIM0 module=/modules/1-j1708.ko

# attach ARGUMENT...: sets $holder to its process, and $port to the first line that it prints.
attach() {
	rm -f printed
	mkfifo printed
	j1708ctl attach "$@" >printed 2>said &
	holder=$!
	read -r port <printed && [ -c "$port" ]
}

detach() {
	kill "$holder" && wait "$holder" && [ ! -e "$port" ]
}

# attached COMMAND...
attached() {
	local status=0

	attach "$tty" || return
	"$@" || status=$?
	detach && return "$status"
}

drives_a_sign() {
	start_sign nxtp-j1587 --count 1 && attach --no-echo "$pty" &&
		matches "$(j1708ctl show "$port")" "j1708-0 on ${pty#/dev/},*" &&
		signctl nxtp-j1587 text --port "$port" 'NEXT STOP' && await_sign &&
		matches "$shown" "*$(signctl nxtp-j1587 text --preview 'NEXT STOP')*" || return

	# The sign has gone, and its pty with it.
	wait "$holder"
	matches "$? $(cat said)" '1 *hung up*' && [ ! -e "$port" ]
}

# ends_by SIGNAL STATUS: beside a reader, and a program that has the tty open.
ends_by() {
	local before dump

	exec 4<"$tty"
	stty 1200 cstopb crtscts -echo <&4 && before=$(stty -g <&4) && attach "$tty" &&
		matches "$(stty -a <&4 | xargs)" 'speed 9600 baud*-parenb*cs8*-cstopb*-crtscts*-ixon*' || return
	j1708dump --device "$port" >/dev/null 2>dumped &
	dump=$!
	sleep 0.5
	kill -s "$1" "$holder"
	wait "$holder"
	matches $? "$2" && ! wait "$dump" && matches "$(cat dumped)" '*gone*' && [ ! -e "$port" ] &&
		matches "$(stty -g <&4)" "$before"
}

warns() {
	attach "$tty" && detach && matches "$(cat said)" '*cannot keep*timing rules*'
}

twice() {
	gives 1 '' '*attached already*' j1708ctl attach "$tty" && j1708send 80540a
}

listens_only() {
	attach --listen-only "$tty" && gives 1 '' '*listen-only*' j1708send 80540a && detach
}

# with_module PARAMETER COMMAND...
with_module() {
	local status=0

	rmmod j1708 && insmod "$module" "$1" || return
	shift
	"$@" || status=$?
	rmmod j1708 && insmod "$module" && return "$status"
}

# The guest has no modprobe. This one loads the module for its own aliases alone.
loads_the_module() {
	# shellcheck disable=SC2016 # it is the script's own argument
	printf '#!/bin/sh\nstrings %s | grep -qxF "alias=$3" && insmod %s\n' "$module" "$module" \
		>/tmp/modprobe
	chmod +x /tmp/modprobe
	echo /tmp/modprobe >/proc/sys/kernel/modprobe
	attached j1708send 80540a
}

# Two ECUs broadcast all the time, so nothing else may be heard, and no echo may damage them.
listens_with_no_driver() {
	local before

	exec 4<"$tty"
	stty 1200 cstopb -echo <&4 && before=$(stty -g <&4) || return
	as_user j1708dump --device "$tty" --count 60 --timeout 2 --json >heard 2>said &&
		matches "$(grep -c '"inferred":true' heard)" 60 && matches "$(stty -g <&4)" "$before" &&
		matches "$(cut -d'"' -f8 heard | cut -c1-4 | sort -u | xargs)" '8054 8831'
}

sim 'uart usb'
check "a virtual sign on a pty" drives_a_sign
check "it says that the timing rules are not kept" warns
check "SIGTERM" ends_by TERM 0
check "SIGHUP" ends_by HUP 129
check "SIGKILL" ends_by KILL 137
check "a second attach leaves the first alone" attached twice
expect "a tty is busy while its last port goes" 0 'attached?in use:*?attached' '' reattach "$tty"
check "--listen-only" listens_only
expect "list" 0 '*j1708-0 *uart-only*on ttySIM0' '' attached j1708ctl list
expect "show" 0 'j1708-0 on ttySIM0,*cannot keep*' '' attached j1708ctl show
expect "JSON" 0 '*"uart":"ttySIM0"*"tty":true*' '' attached json show
expect "check --timing" 1 '' '*cannot keep*' attached j1708ctl check --timing
expect "the module stays while it is in use" 1 '' '*' attached rmmod j1708

start_ecus
expect "check" 0 '*the bus is healthy*' '' attached j1708ctl check
expect "dump" 0 '(*) j1708 883100' '' attached j1708dump --mid 136 --count 1
expect "an attached tty is not listened to" 1 '' '*attached as a port*' attached j1708dump --device "$tty"
sim 'stop ecu=0'
sim 'stop ecu=1'

chmod 666 "$tty"
expect "no privilege" 1 '' '*CAP_NET_ADMIN*' as_user j1708ctl attach "$tty"
expect "no such tty" 1 '' '*no such tty*' j1708ctl attach /dev/ttyUSB0
expect "no tty" 1 '' '*not a tty*' j1708ctl attach /dev/null
expect "no argument" 2 '' '*needs a tty*' j1708ctl attach --listen-only
expect "another number" 0 '*j1708*16*' '' with_module ldisc=16 attached cat /proc/tty/ldiscs
expect "no number" 1 '' '*ldisc=*' with_module ldisc=0 j1708ctl attach "$tty"
rmmod j1708
expect "no module" 1 '' '*modprobe j1708*' j1708ctl attach "$tty"
start_ecus
check "j1708dump with no module and no root" listens_with_no_driver
expect "so j1708diag watch" 0 '*road speed*' '*plain tty*' as_user j1708diag watch --device "$tty" --duration 1.5
sim 'stop ecu=0'
sim 'stop ecu=1'
for number in -1 27 31; do
	expect "ldisc=$number is refused" '[1-9]*' '' '*nvalid*' insmod "$module" "ldisc=$number"
done
check "the module is loaded on demand" loads_the_module
finish
