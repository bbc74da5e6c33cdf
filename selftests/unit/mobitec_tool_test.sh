#!/bin/bash
# SPDX-License-Identifier: MIT
# signctl with Mobitec's pages, inversion and effects, and decode with hex in any lines.
# shellcheck disable=SC2317
# shellcheck source=selftests/tap.sh
. selftests/tap.sh
# shellcheck source=selftests/unit/pty.sh
. selftests/unit/pty.sh

pages='FF 06 A2 D2 00 D3 06 D4 65 5A 4F 4F B0 28 D2 00 D3 06 D4 65 50 49 45 52 70 FF'

emulates_pages() {
	start_sign mobitec --count 1 && printf '%b' "\\x${pages// /\\x}" >"$pty" && await_sign &&
		matches "$shown" $'*page 1 of 2, for 40 s:\n*●*page 2 of 2, for 40 s:\n*●*'
}

expect "pages are decoded" 0 '*"ZOO" for 40 s, then *"PIER"' '' fed "$pages" signctl mobitec decode
check "the virtual sign shows each page" emulates_pages
expect "H, M, W and N differ in the smallest font" 0 '●·●·●···●·●···●·●●·
●·●·●●·●●·●···●·●·●
●●●·●·●·●·●·●·●·●·●
●·●·●···●·●·●·●·●·●
●·●·●···●··●·●··●·●' '' signctl mobitec text --pixels=3x5 --size 19x5 --preview HMWN

decoded() {
	signctl mobitec "$1" --dry-run "${@:2}" | signctl mobitec decode | sed -n 's/^  [^;]*; //p'
}

# means NAME WORDS COMMAND ARGUMENT...
means() {
	expect "$1" 0 "$2" '' decoded "${@:3}"
}

# refuses NAME STATUS WORDS COMMAND ARGUMENT...
refuses() {
	expect "$1" "$2" '' "$3" signctl mobitec "$4" --dry-run "${@:5}"
}

preview() {
	signctl mobitec text --preview "$@"
}

pages_are_as_alone() {
	diff <(preview "$@" --pages 3 ZOO 'Pier Café, east' | grep -v '^page . of 2, for 3 s:$') \
		<(preview "$@" ZOO && preview "$@" 'Pier Café, east')
}

pixels_are_inverted() {
	diff <(preview --pixels --invert Zoo) <(preview --pixels Zoo | sed 's/●/x/g; s/·/●/g; s/x/·/g')
}

long='Next stop: Central Station, for all trains to the north'
means "pages" '*0x73: "ZOO" for 40 s, then x 0, y 13, font 0x73: "PIER"' text --pages 40 ZOO PIER
means "pages from lines" '*"A" for 2 s, then *"B" for 2 s, then *"C"' text --pages 2 - <<<$'A\nB\nC'
check "each page is as it would be alone" pages_are_as_alone
check "so is each page of pixels" pages_are_as_alone --pixels
means "pages of sections" '*"A"; *"B" for 7 s, then *"C"' sections 0,6,0x65,A 0,14,0x65,B page,7 0,6,0x65,C
means "inverted text" '*{invert} "A" {normal}; *{invert} "B" {normal}' text --invert A B
check "inverted pixels" pixels_are_inverted
means "an effect" 'effect in-up from 0,0 to 112,16, speed 9, cycles 2, pause 3 s, *"A"' \
	text --effect in-up --speed 9 --cycles 2 --effect-time 3 A
means "an image with an effect" 'effect blink from 4,0 to 112,16, speed 1, lasting 5 s, *pixels, 1 wide' \
	image --at 4,0 --effect blink --effect-time 5 - <<<'P1 1 1 1'
means "text that scrolls is tall and may be wide" "effect scroll-left *0x73: \"$long\"" \
	text --effect scroll-left "$long"
means "so may pixels" 'effect scroll-left *x 0, *pixels, 5?? wide' text --pixels --effect scroll-left "$long"
means "text that comes to rest shrinks first" '*0x62: "Central Station"' text --effect in-left 'Central Station'
expect "an effect's preview has a note" 0 '*●*shown at rest*scroll-left' '' preview --effect scroll-left "$long"
means "a lacking character is drawn" '*0x77: pixels*0x65: "Zoo"' text 56°F Zoo
expect "text that fits if the sign's W is narrow" 0 'FF * D4 72 *' '*probably*' \
	signctl mobitec text --dry-run --size 28x7 'Row two'

refuses "text that does not fit even then" 1 '*too wide*' text --size 24x7 'Row two'
refuses "a page that is too wide" 1 '*page 2 of 2: *too wide*' text --pages 2 A "$long"
refuses "a page of pixels that is too wide" 1 '*page 2 of 2: *pixels wide*' text --pixels --pages 2 A "$long"
refuses "wide text that only blinks" 1 '*too wide*' text --effect blink "$long"
refuses "too many rows that scroll" 1 '*too high*' text --effect scroll-left A B C
refuses "pages with no time" 2 "*--pages*'ZOO'*" text --pages ZOO PIER
refuses "an unknown effect" 2 '*scroll-left*explode*' text --effect wobble A
refuses "a speed with no effect" 2 '*--speed needs --effect*' text --speed 3 A
refuses "a time for the last page" 2 '*time of the first*' sections 0,6,0x65,A page,3

help_words() {
	signctl mobitec text --help | tr -s ' \n' ' '
}

expect "the help warns of font 0x65" 0 '*0x65 is taken as 7 rows*13 rows*--pixels is safe*' '' help_words

# in_any_lines PROTOCOL GOOD BAD CAUSE: each layout reads as one frame to a line does.
in_any_lines() {
	local wanted width all="$2 $3 $3 $2"

	wanted=$(printf '%s\n' "$2" "$3" "$3" "$2" | signctl "$1" decode 2>&1)
	matches "$wanted" "*bad: $4*bad: $4*" && matches "$wanted" '*2 bad, 2 good*' || return
	for width in 1 5 8 16 999; do
		diff <(echo "$wanted") <(xargs -n "$width" <<<"$all" | signctl "$1" decode 2>&1) &&
			xargs -n "$width" <<<"$3" | gives 1 "*bad: $4*" '*1 bad, 0 good' signctl "$1" decode ||
			return
	done
	diff <(echo "$wanted") <(fed "\\x${all// /\\x}" signctl "$1" decode 2>&1)
}

check "mobitec in any lines" in_any_lines mobitec "$pages" \
	'FF 06 A2 D2 00 D3 06 D4 65 48 49 00 FF' 'checksum is 00, and should be 1D'
check "polnet in any lines" in_any_lines polnet '82 00 00 84' \
	'82 00 00 09 00 04 0A 0F 1E 00' 'the checksum is 00; * should be 37'
check "nxtp-j1587 in any lines" in_any_lines nxtp-j1587 'C3 FF F5 01 54 F4' \
	'C3 FF F5 09 4D 00 01 11 48 45 4C 4C 4F 00' 'the checksum is 00; it should be 6D'
check "nxtp-j1708 in any lines" in_any_lines nxtp-j1708 'BC 7F 07 40 10 00 6E' \
	'BC 7F 0F 00 10 5E 49 49 48 45 4C 4C 4F 00 00' 'the checksum is 00; it should be 42'
check "edf in any lines" in_any_lines edf '00 25 07 00' '00 45 01 48 45 4C 4C 4F 21 00' \
	'unknown command 45'
expect "a damaged head, wrapped" 1 '*' '*1 bad, 0 good' \
	fed 'C3 00 F5 09 4D 00 01 11\n48 45 4C 4C 4F 6D' signctl nxtp-j1587 decode
expect "other traffic, a byte to a line" 0 $'80 54 00 2C\n  other traffic*' '' \
	fed '80\n54\n00\n2C' signctl nxtp-j1587 decode
expect "other nodes' damaged frames, one to a line" 1 '*' '*3 bad, 0 good' \
	fed '80 54 00 2D\n80 54 00 2E\n80 54 00 2F' signctl nxtp-j1587 decode
expect "frames that are cut short, one to a line" 1 '*cut short*cut short*other traffic*' '*2 bad, 1 good' \
	fed 'C3 FF F5 09 4D\nC3 FF F5 09 4D 00\n80 54 00 2C' signctl nxtp-j1587 decode
finish
