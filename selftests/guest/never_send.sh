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
expect "j1708send is refused" 1 '' '*listen-only*' j1708send --device /dev/j1708-2 805400
finish
