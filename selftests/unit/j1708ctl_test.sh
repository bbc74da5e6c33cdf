#!/bin/bash
# SPDX-License-Identifier: MIT
# j1708ctl's command line. What needs the driver is tested in the guest.
# shellcheck source=selftests/tap.sh
. selftests/tap.sh

expect "help ends with examples" 0 'Usage:*Examples:*check --echo' '' j1708ctl --help
expect "no command" 2 '' '*name a command*' j1708ctl
expect "unknown command" 2 '' "*'reset'*" j1708ctl reset
expect "unknown option" 2 '' '*--loud*' j1708ctl list --loud
expect "another command's option" 2 '' '*show does not take --priority*' j1708ctl show --priority 1
expect "nothing to set" 2 '' '*needs a setting*' j1708ctl set 0
expect "two ports" 2 '' "*argument '1'*" j1708ctl show 0 1
expect "not a port" 2 '' "*'can0' is not a port*" j1708ctl show can0
expect "a missing device" 1 '' '*module loaded*' j1708ctl check build/absent
expect "priority" 2 '' '*--priority*1 to 8*' j1708ctl set --priority 9
expect "attempts" 2 '' '*1 to 255*' j1708ctl set --max-attempts 0
expect "timeout" 2 '' '*3600 seconds*' j1708ctl set --timeout 3601
expect "switch" 2 '' '*on or off*' j1708ctl set --listen-only maybe
expect "deep idle" 2 '' '*--deep-idle*on or off*' j1708ctl set --deep-idle 20
expect "two kinds of check" 2 '' '*--timing*--echo*' j1708ctl check --timing --echo
expect "too long to keep" 2 '' '*--listen*300 seconds*' j1708ctl check --timing --listen 301
expect "nothing to record into" 2 '' '*needs the name of a file*' j1708ctl record
expect "record's file comes before its port" 2 '' "*'can0' is not a port*" j1708ctl record 0 can0
expect "duration" 2 '' '*--duration*seconds*' j1708ctl record --duration 0 build/absent
finish
