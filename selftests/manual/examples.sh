# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# Finds and runs the manual's examples, on the host and in the guest.
#
# An example is an indented block, from its first "$ " line on. It is the guest's if it comes after
# the line "<!-- guest -->". A block that starts with ">>> " is Python, and is left alone.

pages() {
	find README.md Documentation -name '*.md' | sort
}

# examples host|guest: the page of each, and its first and last lines, as PAGE:FIRST,LAST.
examples() {
	pages | while read -r page; do
		awk -v wanted="$1" '
			function end_block() {
				if (first && place == wanted)
					print FILENAME ":" first "," last
				first = 0
				place = ""
			}
			/^    / {
				if (!place)
					place = /^ +>>> / ? "python" : marked ? "guest" : "host"
				if (!first && /^ +\$ /)
					first = NR
				last = NR
			}
			!/^    / { end_block() }
			NF { marked = /^ *<!-- guest -->$/ }
			END { end_block() }' "$page"
	done
}

# text_of EXAMPLE: its commands and their output, without the indent.
text_of() {
	sed -n "${1#*:}p" "${1%:*}" | awk 'NR == 1 { start = index($0, "$") } { print substr($0, start) }'
}

# script_of EXAMPLE: a script that prints each command and runs it, and so should print the text.
# The commands share a shell, as a reader's would, so "$?" and "$!" work.
script_of() {
	# shellcheck disable=SC2016
	echo 'prompt() { set -- $? "$1"; printf "$ %s\n" "$2"; return "$1"; }'
	text_of "$1" | sed -n "/^\\$ /{ s///; h; s/'/'\\\\''/g; s/.*/prompt '&'/; G; p; }"
}

# check_examples host|guest FUNCTION: a test of each, which calls the function with the example.
check_examples() {
	local found example

	found=$(examples "$1")
	check "the manual has examples for the $1" test -n "$found"
	for example in $found; do
		check "${example%,*}: $(text_of "$example" | head -n 1)" "$2" "$example"
	done
}
