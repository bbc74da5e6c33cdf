#!/bin/bash
# SPDX-License-Identifier: MIT
# shellcheck disable=SC2317
# What a program that links the libraries meets: their headers and their symbols.
set -u
. selftests/tap.sh

includes=(-Iuapi)
for folder in userspace/lib*/include; do
	includes+=("-I$folder")
done

headers() {
	find "userspace/$1/include" -name '*.h'
}

exported() {
	nm --dynamic --defined-only --just-symbols "build/lib/$1.so"
}

# compiles COMPILER LANGUAGE STANDARD LIBRARY: each header, with nothing before it.
compiles() {
	headers "$4" | xargs "$1" -x "$2" -std="$3" -Wall -Wextra -Werror -fsyntax-only "${includes[@]}"
}

# Naming each exported symbol shows that a header declares it, and with C linkage.
links_from_cxx() {
	{
		headers "$1" | sed 's/.*/#include "&"/'
		exported "$1" | sed 's/.*/auto *use_& = \&&;/'
	} | c++ -x c++ -I. "${includes[@]}" -S -o - - | gives 1 '' '' grep -E '\.(quad|xword|long|word)\s+_Z'
	[ "${PIPESTATUS[*]}" = '0 0 0' ]
}

# The static library's hidden symbols can clash with a program's too.
has_one_prefix() {
	local symbols

	symbols=$(exported "$1" && nm --extern-only --defined-only --just-symbols "build/lib/$1.a") &&
		[ -n "$symbols" ] && gives 1 '' '' grep -Ev "^($2)|\.o:$|^$" <<<"$symbols"
}

for library in libj1708 libj1708-log libj1708-netlink libsign libsign-picture; do
	prefix='j1708_|j1587_'
	[[ $library != libsign* ]] || prefix=sign_
	check "$library: each header compiles alone as C11" compiles cc c c11 "$library"
	check "$library: each header compiles alone as C++11" compiles c++ c++ c++11 "$library"
	check "$library: each symbol is declared for C++" links_from_cxx "$library"
	check "$library: each symbol has the prefix" has_one_prefix "$library" "$prefix"
done

needs_only_libc() {
	gives 0 '*libc.so.6*' '' readelf -d "build/lib/$1.so" &&
		! readelf -d "build/lib/$1.so" | grep NEEDED | grep -v 'libc\.so\|libj1708\.so'
}

# The codecs are all of libsign but its ports, its conversations, its handle and its canvas.
codecs_do_no_io() {
	local objects

	mapfile -t objects < <(find build/obj/userspace/libsign -name '*.o' ! -path '*/port/*' \
		! -path '*/canvas/*' ! -path '*/handle/*' \
		! -name controller.o ! -name conversation.o ! -name poll.o)
	[ ${#objects[@]} -gt 20 ] && ! nm --undefined-only --just-symbols "${objects[@]}" |
		grep -Ex '(m|c|re)alloc|free|strn?dup|f?(open|read|write|printf|puts)|sign_port_.*'
}

check "sending and receiving need neither libnl nor libpcap" needs_only_libc libj1708
check "libsign needs only libj1708" needs_only_libc libsign
check "the codecs do no I/O and no allocation" codecs_do_no_io
finish
