# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Paths and helpers for the scripts that run on the host.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
BUILD=$TOP/build
CACHE=${J1708_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/j1708}
export TOP BUILD CACHE

# The builds started here are not part of the make that started the script.
unset MAKEFLAGS MAKELEVEL MFLAGS KDIR ARCH CROSS_COMPILE CC

say() {
	printf '== %s\n' "$*" >&2
}

die() {
	printf '%s: %s\n' "${0##*/}" "$*" >&2
	exit 1
}

# quietly COMMAND...: show the command's output only if it fails.
quietly() {
	local output

	output=$("$@" 2>&1) && return
	printf '%s\n' "$output" >&2
	return 1
}

# lock NAME: hold a lock on part of the cache until this shell ends.
lock() {
	local fd

	mkdir -p "$CACHE"
	exec {fd}>"$CACHE/$1.lock"
	flock "$fd"
}

# triplet ARCH: the GNU name of a Debian architecture.
triplet() {
	case $1 in
	arm64) echo aarch64-linux-gnu ;;
	armhf) echo arm-linux-gnueabihf ;;
	amd64) echo x86_64-linux-gnu ;;
	*) die "unknown architecture '$1': use arm64, armhf or amd64" ;;
	esac
}
