#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck shell=dash disable=SC2317
# The manual's examples that need a port print what it says, but for their numbers.
# shellcheck source=selftests/tap.sh
. ./tap.sh
# shellcheck source=selftests/manual/examples.sh
. ./examples.sh

# A number may be a frame in hex, and takes its padding with it. Digits within a name are not one.
mask_numbers() {
	sed -E 's/(^|[^[:alnum:]])[-+]?[0-9][0-9a-f]*(\.[0-9]+)*/\1<n>/g; s/ *<n> */<n>/g'
}

# A bus and ports with no traffic, counts or settings from an earlier example.
reload_modules() {
	rmmod j1708 j1708_sim && insmod /modules/1-j1708.ko && insmod /modules/2-j1708-sim.ko || return
	for _ in $(seq 50); do
		[ ! -e /dev/j1708-2 ] || return 0
		sleep 0.1
	done
	return 1
}

# run_beside_truck SCRIPT: in a new folder and a process group, which ends with it.
run_beside_truck() (
	cd "$(mktemp -d)" && cp -r /work/Documentation . || exit
	# shellcheck disable=SC2016
	setsid sh -c 'j1708diag emulate --device /dev/j1708-2 >/dev/null 2>&1 &
		sleep 2; timeout 120 sh -c "$1"' sh "$1" &
	wait $!
	kill -KILL -$! 2>/dev/null
	sleep 1
)

prints_its_text() {
	reload_modules || return
	run_beside_truck "$(script_of "$1")" >/tmp/output 2>&1
	text_of "$1" | mask_numbers >/tmp/manual
	mask_numbers </tmp/output | awk -f elide.awk /tmp/manual - >/tmp/printed
	cat /tmp/output
	diff -u /tmp/manual /tmp/printed
}

ip link set lo up
check_examples guest prints_its_text
finish
