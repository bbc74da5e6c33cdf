# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# TAP for test scripts, on the host and in the guest.

tap_count=0
tap_failed=0

# check NAME COMMAND...: one test, in a subshell. Its output is shown only if it fails.
check() {
	local name="$1" output

	shift
	tap_count=$((tap_count + 1))
	if output=$("$@" 2>&1); then
		echo "ok $tap_count $name"
	else
		printf '%s\n' "$output" | tail -n 60 | sed 's/^/# /'
		echo "not ok $tap_count $name"
		tap_failed=1
	fi
}

# skip NAME REASON
skip() {
	tap_count=$((tap_count + 1))
	echo "ok $tap_count $1 # SKIP $2"
}

# matches TEXT PATTERN: as in a case statement.
matches() {
	# shellcheck disable=SC2254 # it is meant as a pattern
	case $1 in
	$2) ;;
	*) printf 'wanted: %s\ngot: %s\n' "$2" "$1" && return 1 ;;
	esac
}

# gives STATUS STDOUT STDERR COMMAND...: the two outputs are patterns.
gives() {
	local wanted_status="$1" wanted_output="$2" wanted_errors="$3" status=0 output errors file

	shift 3
	file=$(mktemp)
	output=$("$@" 2>"$file") || status=$?
	errors=$(cat "$file")
	rm "$file"
	matches "$errors" "$wanted_errors" && matches "$output" "$wanted_output" &&
		matches "$status" "$wanted_status"
}

# expect NAME STATUS STDOUT STDERR COMMAND...: one test of a command's results.
expect() {
	local name="$1"

	shift
	check "$name" gives "$@"
}

# fed TEXT COMMAND...: with the text, and its backslash escapes, as its input.
fed() {
	local text="$1"

	shift
	printf '%b' "$text" | "$@"
}

# The plan comes last, so that a script which dies early has none.
finish() {
	echo "1..$tap_count"
	exit "$tap_failed"
}
