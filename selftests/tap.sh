# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# TAP for the test scripts that run on the host.

tap_count=0
tap_failed=0

# check NAME COMMAND...: one test. Its output is shown only if it fails.
check() {
	local output

	tap_count=$((tap_count + 1))
	if output=$("${@:2}" 2>&1); then
		echo "ok $tap_count $1"
	else
		printf '%s\n' "$output" | tail -n 60 | sed 's/^/# /'
		echo "not ok $tap_count $1"
		tap_failed=1
	fi
}

# The plan comes last, so that a script which dies early has none.
finish() {
	echo "1..$tap_count"
	exit "$tap_failed"
}
