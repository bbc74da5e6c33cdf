# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Paths and helpers for the scripts that run on the host.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
BUILD=$TOP/build
CACHE=${J1708_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/j1708}
KERNEL_WARNING='WARNING:|BUG:|Oops|Call trace:|INFO: .*(blocked|stall|lock)|nobody cared'
export TOP BUILD CACHE KERNEL_WARNING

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

# silent COMMAND...: for checkers that complain and still succeed.
silent() {
	local output

	output=$("$@" 2>&1) && [ -z "$output" ] && return
	printf '%s\n' "$output"
	return 1
}

# lock NAME: hold a lock on part of the cache until this shell ends.
lock() {
	local fd

	mkdir -p "$CACHE"
	exec {fd}>"$CACHE/$1.lock"
	flock "$fd"
}

# debian_release: the host's, such as bookworm.
debian_release() {
	sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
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

# kernel_arch NAME: the Debian architecture of a kernel.
kernel_arch() {
	case $1 in
	*arm64 | debug) echo arm64 ;;
	*amd64 | no-serdev) echo amd64 ;;
	*armmp) echo armhf ;;
	*) die "unknown kernel '$1': try 6.12-arm64" ;;
	esac
}

# kernel_folder NAME: fetch or build a kernel. NAME is as for build-kernel or fetch.
kernel_folder() {
	case $1 in
	debug | no-serdev) "$TOP/selftests/vm/build-kernel" "$1" ;;
	*) "$TOP/selftests/vm/fetch" "$1" ;;
	esac
}

# build_modules KERNEL [MAKE-ARGUMENT...]: the driver, and for arm64 the test modules.
build_modules() {
	local kernel settings flags

	kernel=$(kernel_folder "$1") || return
	settings="CROSS_COMPILE=$(triplet "$(kernel_arch "$1")")-"
	[ "$(kernel_arch "$1")" != arm64 ] || settings+=" J1708_SELFTESTS=m"
	# Debian's headers know their own ARCH.
	[ "$1" != debug ] || settings+=" ARCH=arm64"
	[ "$1" != no-serdev ] || settings+=" ARCH=x86"
	# Paths in the modules would make the timing depend on where the checkout is.
	flags="-ffile-prefix-map=$(realpath "$TOP")=. -ffile-prefix-map=$(realpath "$CACHE")=."
	KCFLAGS="$flags ${MODULE_WERROR:-}" make -C "$TOP" -j"$(nproc)" modules W=1 \
		KDIR="$kernel/build" MODULE_DIR="$BUILD/guest/$1" \
		KBUILD_FLAGS="$settings" "${@:2}"
}

# build_programs ARCH TARGET...: programs for the guest.
build_programs() {
	make -sC "$TOP" -j"$(nproc)" O="build/guest/$1" CROSS_COMPILE="$(triplet "$1")-" "${@:2}"
}

# build_kselftests ARCH [NAME]: that one, or all and the benchmark.
build_kselftests() {
	local source target=kselftests

	[ $# = 1 ] || target=build/guest/$1/kselftest/$2_test
	source=$("$TOP/selftests/vm/fetch" source)
	quietly build_programs "$1" "$target" HARNESS="$source/tools/testing/selftests"
}

# with_arm64_libraries COMMAND...: a build that finds Debian's arm64 libraries in the cache.
with_arm64_libraries() {
	local root=$CACHE/libraries lib=lib/aarch64-linux-gnu

	PKG_CONFIG=pkg-config PKG_CONFIG_SYSROOT_DIR=$root PKG_CONFIG_PATH='' \
		PKG_CONFIG_LIBDIR=$root/usr/$lib/pkgconfig:$root/usr/share/pkgconfig \
		CPPFLAGS="-isystem $root/usr/include" \
		LDFLAGS="-L$root/$lib -L$root/usr/$lib -Wl,-rpath-link,$root/runtime" CFLAGS=-O2 "$@"
}

# prepare_pc KERNEL: everything that selftests/vm/boot needs for an amd64 kernel.
prepare_pc() {
	"$TOP/selftests/vm/install-deps" vm pc
	"$TOP/selftests/vm/fetch" busybox-amd64 >/dev/null
	kernel_folder "$1" >/dev/null
	say "building the driver for $1"
	quietly build_modules "$1"
}

# prepare_guest KERNEL: the same for an arm64 one.
prepare_guest() {
	"$TOP/selftests/vm/install-deps" vm
	"$TOP/selftests/vm/fetch" busybox >/dev/null
	"$TOP/selftests/vm/fetch" libraries >/dev/null
	kernel_folder "$1" >/dev/null
	say "building the modules and tools for $1"
	quietly build_modules "$1"
	quietly with_arm64_libraries build_programs arm64 tools examples guest-programs
}
