#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck shell=dash disable=SC2317
# The tools on a port that must never send. Boot the assorted board.
# shellcheck source=selftests/tap.sh
. ./tap.sh
# shellcheck source=selftests/guest/rig.sh
. ./rig.sh

expect "set works" 0 '' '' j1708ctl set 2 --priority 5
expect "it cannot be lifted, and sudo is no cure" 1 '' '*j1708-2: *never-send*stays listen-only' \
	j1708ctl set 2 --priority 1 --listen-only off
expect "show" 0 '*Sending: *never-send*priority 5*listen-only on*' '' j1708ctl show 2
expect "show as JSON" 0 '*"never_send":true*"listen_only":true*' '' json show 2
expect "another port has neither flag" 0 '*"coarse_timer":false,"never_send":false*' '' json show 0
expect "check --timing sends nothing" 1 '*Nothing will be sent*listen-only*is silent*' '' \
	j1708ctl check --timing --listen 0.1 2
expect "check --timing needs a sense pin" 1 '' '*j1708-1 has no sense pin*' j1708ctl check --timing 1

# latency_with PORT: the CPUs' limit in microseconds, while that port is open.
latency_with() {
	od -An -td4 -N4 /dev/cpu_dma_latency 3<"/dev/j1708-$1"
}

expect "a sense pin keeps the CPUs awake" 0 '* 20' '' latency_with 0
expect "a port without one does not" 0 '* 2000000000' '' latency_with 1
expect "nor one with allow-deep-idle" 0 '* 2000000000' '' latency_with 2
expect "which is only a default" 0 '*"deep_idle":false*' '' json set 2 --deep-idle off
expect "so then it does" 0 '* 20' '' latency_with 2
expect "j1708send is refused" 1 '' '*listen-only*' j1708send --device /dev/j1708-2 805400
finish
