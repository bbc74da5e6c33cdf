#!/bin/bash
# SPDX-License-Identifier: MIT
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
		[ -n "$symbols" ] && gives 1 '' '' grep -Ev "^$2|\.o:$|^$" <<<"$symbols"
}

for library in libj1708 libsign; do
	check "$library: each header compiles alone as C11" compiles cc c c11 "$library"
	check "$library: each header compiles alone as C++11" compiles c++ c++ c++11 "$library"
	check "$library: each symbol is declared for C++" links_from_cxx "$library"
	check "$library: each symbol has the prefix" has_one_prefix "$library" "${library#lib}_"
done

finish
