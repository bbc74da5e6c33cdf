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
