#!/bin/sh
# SPDX-License-Identifier: MIT
# signctl as a user meets it, with no bus. Run from the top folder.
set -u

signctl=build/bin/signctl
errors=$(mktemp)
trap 'rm -f "$errors"' EXIT
count=0
failed=0

# check NAME STATUS STDOUT STDERR ARGUMENT...; the two outputs are shell patterns.
check() {
	name=$1 pattern="$2|$3|$4"
	shift 4
	output=$("$signctl" "$@" 2>"$errors")
	result="$?|$output|$(cat "$errors")"
	count=$((count + 1))
	# shellcheck disable=SC2254 # it is meant as a pattern
	case $result in
	$pattern)
		echo "ok $count - $name"
		;;
	*)
		echo "not ok $count - $name"
		printf '%s\n' "$result" | sed 's/^/# /'
		failed=1
		;;
	esac
}

check 'dry run prints the frames' 0 'C3 FF F5 09 4D 00 01 11 48 45 4C 4C 4F 6D
C3 FF F5 01 54 F4' '' nxtp-j1587 text --address 0 --dry-run HELLO
check 'address in hex' 0 '* 4D 1F 01 *' '' nxtp-j1587 text --address 0x1f --dry-run A
check 'a leading zero is not octal' 0 '* 4D 0A 01 *' '' nxtp-j1587 text --address 010 --dry-run A
check 'text with a leading dash' 0 '* 11 2D 41 *' '' nxtp-j1587 text --dry-run -- -A
check 'help ends with examples' 0 'Usage:*Examples:*--timeout 10' '' --help
check 'help after a command' 0 'Usage:*' '' nxtp-j1587 text --help

check 'text is checked before the port' 1 '' '*U+00E9*' nxtp-j1587 text --port /dev/null café
check 'long text' 1 '' '*157 characters*156' nxtp-j1587 text --dry-run "$(printf '%157s' x)"
check 'missing port' 1 '' '*module loaded*' nxtp-j1587 text --port "$errors.absent" A
check 'not a port' 1 '' '*not a J1708 device*' nxtp-j1587 emulate --port /dev/null

check 'no arguments' 2 '' '*protocol*'
check 'unknown protocol' 2 '' "*'morse'*" morse text A
check 'unknown command' 2 '' "*'sing'*" nxtp-j1587 sing
check 'unknown option' 2 '' '*--loud*' nxtp-j1587 text --loud A
check "another command's option" 2 '' '*not take --count*' nxtp-j1587 text --count 1 A
check 'no text' 2 '' '*needs TEXT*' nxtp-j1587 text --dry-run
check 'unquoted text' 2 '' '*quote it*' nxtp-j1587 text --dry-run MAIN ST
check 'counters without a port' 2 '' '*--stats*' nxtp-j1587 text --dry-run --stats A
check 'emulate without a port' 2 '' '*needs --port*' nxtp-j1587 emulate
check 'a sign at the broadcast address' 2 '' '*1 to 254*' nxtp-j1587 emulate --address 0
for value in 255 -1 5x 0x ''; do
	check "address '$value'" 2 '' '*0 to 254*' nxtp-j1587 text --dry-run --address "$value" A
done
for value in 0 nan 1s; do
	check "timeout '$value'" 2 '' '*seconds*' nxtp-j1587 emulate --timeout "$value"
done

echo "1..$count"
exit "$failed"
