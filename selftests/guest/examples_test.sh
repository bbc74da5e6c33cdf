#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck shell=dash disable=SC2317
# The programs in userspace/examples, on the simulated bus.
# shellcheck source=selftests/tap.sh
. ./tap.sh
# shellcheck source=selftests/guest/rig.sh
. ./rig.sh
# shellcheck source=selftests/unit/pty.sh
. ./pty.sh

sends() {
	j1708dump --device /dev/j1708-1 --timeout 5 --count 1 &
	sleep 0.5
	./send_frame && wait $!
}

shows() {
	start_sign nxtp-j1587 --port /dev/j1708-1 --count 1 && ./next_stop /dev/j1708-0 'MAIN ST' &&
		await_sign && matches "$shown" "*$(signctl nxtp-j1587 text --preview 'MAIN ST')*"
}

expect send_frame 0 '(*) j1708 ac805480' '' sends
expect list_ports 0 'j1708-0: sensed, 1 frames*j1708-2: sensed, * frames' '' ./list_ports
expect send_period 0 '3? sent, 0 replaced' '' ./send_period
sim "$brakes"
sim 'send ecu=0 every=100000000 data=805c1054645c'
expect road_speed 0 '80.5 km/h' '' ./road_speed
check next_stop shows

# This is what udev asks modprobe for, and what it matches the device by.
expect "a port's UART names the driver" 0 'of:N*Cserial-j1708' '' \
	cat /sys/bus/serial/devices/serial0-0/modalias
check "a port has the subsystem of the udev rule" test -e /sys/class/j1708/j1708-0/dev
finish
