# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# A virtual sign, by default on a new pty, for tests that run in a subshell of their own.

# start_sign PROTOCOL [OPTION...]: sets $pty. The sign ends with the subshell.
start_sign() {
	local protocol="$1" listening

	shift
	sign_folder=$(mktemp -d)
	mkfifo "$sign_folder/output"
	signctl "$protocol" emulate --timeout 60 "$@" >"$sign_folder/output" &
	sign_pid=$!
	trap 'kill "$sign_pid" 2>/dev/null || true; rm -rf "$sign_folder"' EXIT
	exec 3<"$sign_folder/output"
	read -r listening <&3 || return
	# shellcheck disable=SC2034 # it is for the caller
	pty=${listening##* }
	cat <&3 >"$sign_folder/shown" &
	copier_pid=$!
}

# await_sign: waits for its --count, and sets $shown to what it printed.
await_sign() {
	local status=0

	wait "$sign_pid" || status=$?
	wait "$copier_pid"
	# shellcheck disable=SC2034
	shown=$(cat "$sign_folder/shown")
	return "$status"
}

# stop_sign: the same, for a sign with no --count.
stop_sign() {
	kill "$sign_pid"
	await_sign
}
