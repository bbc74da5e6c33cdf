#!/bin/bash
# SPDX-License-Identifier: MIT
# signctl as a user meets it, with no sign.
# shellcheck disable=SC2317
# shellcheck source=selftests/tap.sh
. selftests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
protocols=(nxtp-j1587 nxtp-j1708 mobitec polnet edf)
font=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf
printf 'P1 3 7 110 010 010 010 010 010 010' >"$work/logo.pbm"

# sends NAME FRAMES PROTOCOL COMMAND ARGUMENT...
sends() {
	expect "$1" 0 "$2" '' signctl "$3" "$4" --dry-run "${@:5}"
}

# means NAME WORDS PROTOCOL COMMAND ARGUMENT...: the same, as decode puts it.
means() {
	expect "$1" 0 "$2" '' decoded "${@:3}"
}

decoded() {
	signctl "$1" "$2" --dry-run "${@:3}" | signctl "$1" decode | sed -n 's/^  //p'
}

sends "nxtp-j1587 text" $'C3 FF F5 09 4D 00 01 11 48 45 4C 4C 4F 6D\nC3 FF F5 01 54 F4' \
	nxtp-j1587 text --address 0 HELLO
sends "nxtp-j1587 program" $'C3 FF F5 10 4D 05 01 11 5E 49 41 * 48\nC3 FF F5 08 4D 05 01 21 * B6\nC3 * F4' \
	nxtp-j1587 program --address 5 '^IANEXT STOP^W20'
sends "nxtp-j1708 program" 'BC 7F 0F 00 10 5E 49 49 48 45 4C 4C 4F 00 42' \
	nxtp-j1708 program --address 0xBC --id 0 '^IIHELLO'
sends "mobitec text" 'FF 06 A2 D0 70 D1 10 D2 00 D3 0D D4 73 45 58 41 4D 50 4C 45 CE FF' \
	mobitec text --address 6 --size 112x16 --at 0,13 --font 0x73 EXAMPLE
sends "mobitec image" 'FF 06 A2 D0 70 D1 10 D2 * D4 77 21 3F* FF' \
	mobitec image --address 6 --size 112x16 --at 0,0 "$work/logo.pbm"
sends "polnet text" '82 00 02 03 00 13 1B 30 52 6F 77 20 6F 6E 65 1B 31 52 6F 77 20 74 77 6F E3' \
	polnet text --address 2 'Row one' 'Row two'
sends "edf text" $'00 25 07 00\n00 21 01 48 45 4C 4C 4F 00\n00 31 01 01 00' edf text HELLO

means "all five formats" '*"A"*font b*retention 25*scroll 21*blink-on 3*blink-off 15*trigger' \
	nxtp-j1587 text --font b --retention 2.5 --scroll 21 --blink-on 0.3 --blink-off 1.5 --split A
means "a reset and copies, when asked for" \
	$'MID 9: reset sign 1\nMID 9: reset sign 1\n*"A"\n*"A"\n*trigger\n*trigger' \
	nxtp-j1587 text --address 1 --mid 9 --reset --copies 2 A
means "a sentence at a time" '*ID 63,*"^IIOne."*ID 0,*"^IITwo!"*ID 1,*' nxtp-j1708 text --split --id 63 \
	"One. Two! $(printf %075d 0)"
means "an image in the J1587 coding" '*"^II~G\\x80\\xFE\\x00"*' nxtp-j1587 image "$work/logo.pbm"
for pair in 'aux sink:^XS' 'aux float:^XF' 'brightness auto:^XB0' 'brightness 31:^XB31' \
	'dimming 9:^XD9' 'pattern 17:^Y17'; do
	# shellcheck disable=SC2086
	means "nxtp ${pair%:*}" "*\"${pair#*:}\"" nxtp-j1708 ${pair%:*}
done

means "polnet markup" '*{bold} "a" {tab 9} {page 2} {red} {param5 3} "   bc" {segment 40} {move} {symbol 1} {time} {image 3x7, colour 10, attributes 11} {recall 0}' \
	polnet text --markup "{bold}a{tab 9}{page 2}{red}{param5 3}bc{end}{segment 40}{move}{symbol 1}{time}{define $work/logo.pbm,fixed-green,both}{recall 0}"
means "polnet buffer" '*load the buffer {row 0} {row 2} "c"' polnet text --buffer '' '' c
means "polnet timers" '*show, with timers*' polnet text --timers a
means "polnet start" '*start the buffer, with timers' polnet start --timers
means "polnet parameters" '*"    3" "\\x0F12\\x0E ",*0x36' polnet parameters --wide --markup \
	--control 0x36 3 '{bold}12{normal} '
sends "polnet groups" '82 00 0A 05 00 03 18 22 3A' polnet groups --address 10 24 34
sends "polnet clock" '82 00 00 09 00 04 0A 0F 1E 37' polnet clock 10:15:30
sends "polnet timers" '82 00 00 84' polnet timers

means "edf attributes" $'flush-entry, flags 0x06\n*cell 27: "A"*0x49\n*cell 51*0x48\ntransfer explode*step time 5' \
	edf text --keep --at 2,1 --colour red,reverse --flash a,toggle --effect explode --step 0.05 A B
means "edf effect" 'effect fade, *cycles 2, first contrast 30, last contrast 3' \
	edf effect --cycles 2 --from 30 --to 3 fade
sends "edf glyph" '00 3F 05 C1 41 41 41 41 41 41 00' edf glyph 5 "$work/logo.pbm"
sends "edf send" '00 05 8F 24 03 FF FF 00' edf send planes 0x0f 36 3 0 0
sends "edf contrast, on insistence" '00 04 02 00' edf contrast --force 2
for harm in 'contrast 2' 'send contrast 9 1' 'send scan 0 0' 'send scan 2 0' 'send planes 1 9 2 0 0' \
	'send buffer-planes 1 0 0 0 1' 'effect --to 2 fade' 'send effect fade 1 1 1 1 9' 'send --no-poll poll 2'; do
	read -ra words <<<"$harm"
	expect "edf $harm" 1 '' '*--force*' signctl edf "${words[@]}" --dry-run
	expect "edf $harm, on insistence" 0 '00 * 00' '' signctl edf "${words[@]}" --dry-run --force
done
sends "edf's scan may start again" '00 13 34 56 78 80 81 00' edf send scan 0 1
expect "edf effects" 0 '*0x73 dissolve-up*0x62 transpose' '' signctl edf effects

same_frames() {
	local wanted

	wanted=$(signctl "$1" text --dry-run "${@:3}") &&
		gives 0 "$wanted" '' fed "$2" signctl "$1" text --dry-run -
}

previews() {
	gives 0 '*●*' '' signctl "$1" "${@:2}" --preview &&
		signctl "$1" "${@:2}" --preview="$work/$1.png" && grep -q PNG "$work/$1.png"
}

helps() {
	local command

	for command in $(signctl "$1" --help | sed -n '/^Commands/,/^$/s/^  \([a-z]\+\).*/\1/p'); do
		gives 0 'Usage:*Examples:*signctl *' '' signctl "$1" "$command" --help || return
	done
	[ -n "$command" ]
}

# same_bytes PROTOCOL COMMAND ARGUMENT... = ARGUMENT...
same_bytes() {
	local left=() protocol=$1 command=$2 wanted

	for (( ; $# > 2; )); do
		shift
		[ "$2" != = ] || break
		left+=("$2")
	done
	wanted=$(signctl "$protocol" "$command" --dry-run "${@:3}") &&
		gives 0 "$wanted" '' signctl "$protocol" "$command" --dry-run "${left[@]}"
}

# The terminal's dots, without the dark rows and columns around them.
lit() {
	signctl "$@" --preview | sed 's/·/ /g; s/●/#/g; s/ *$//; /^$/d' |
		awk '{ row[NR] = $0; at = index($0, "#"); if (!left || at < left) left = at }
			END { for (i = 1; i <= NR; i++) print substr(row[i], left) }'
}

printf 'P1 3 2 111 100' >"$work/hook.pbm"
printf 'P1 2 3 11 01 01' >"$work/hook-90.pbm"
printf 'P1 3 2 001 111' >"$work/hook-180.pbm"
printf 'P1 2 3 10 10 11' >"$work/hook-270.pbm"
{ echo P1 300 200 && yes 1 | head -n 30000 && yes "$(printf %0100d 0 | tr 0 1)$(printf %0200d 0)" | head -n 100; } \
	>"$work/hook-x100.pbm"

for protocol in "${protocols[@]}"; do
	for turn in 90 180 270; do
		check "$protocol: a picture turned by $turn" same_bytes "$protocol" image --rotate "$turn" \
			"$work/hook.pbm" = "$work/hook-$turn.pbm"
	done
	expect "$protocol: a large picture" 1 '' '*--scale*' signctl "$protocol" image --dry-run "$work/hook-x100.pbm"
	check "$protocol: pixel art is scaled exactly" same_bytes "$protocol" image --scale \
		"$work/hook-x100.pbm" = --scale "$work/hook.pbm"
	expect "$protocol: only pixels turn" 2 '' '*needs --pixels*' signctl "$protocol" text --dry-run --rotate 90 A
	expect "$protocol: a file after --preview" 2 '' '*--preview=out.png*' \
		signctl "$protocol" text --preview out.png HELLO
	expect "$protocol: a font after --pixels" 2 '' '*--pixels=3x5*' \
		signctl "$protocol" text --dry-run --pixels 3x5 HELLO
	expect "$protocol: such a word after --" 0 '?? *' '' signctl "$protocol" text --dry-run --pixel-height 7 \
		--pixels -- 3x5
	check "$protocol: a file from DOS" same_frames "$protocol" 'Hi\xc2\xa0\r\n\x1a' Hi
	check "$protocol: blanks that nobody sees" same_frames "$protocol" 'Hi \xe2\x80\x8b\xe3\x80\x80\n\f' Hi
	expect "$protocol: UTF-32" 1 '' '*UTF-32*' fed '\xff\xfe\0\0H\0\0\0' signctl "$protocol" text --dry-run -
	expect "$protocol: clear" 0 '·*·' '' signctl "$protocol" clear --preview
	check "$protocol: a byte-order mark and CRLF" same_frames "$protocol" '\xef\xbb\xbfHi\r\n' Hi
	check "$protocol: UTF-16" same_frames "$protocol" '\xff\xfeH\0i\0\r\0\n\0' Hi
	# shellcheck disable=SC1112
	check "$protocol: typographic forms" same_frames "$protocol" '“a”\xc2\xa0–’' "\"a\" -'"
	expect "$protocol: a character that it lacks" 1 '' '*U+0416*' signctl "$protocol" text --dry-run Ж
	expect "$protocol: a control code" 1 '' '*control code*' signctl "$protocol" text --dry-run $'a\x1b'
	expect "$protocol: transliteration" 0 '*7A 6C*' '' signctl "$protocol" text --dry-run \
		--transliterate žł
	check "$protocol: a preview of text" previews "$protocol" text Hi
	check "$protocol: a preview of an image" previews "$protocol" image "$work/logo.pbm"
	check "$protocol: a preview in a font file" previews "$protocol" text --pixels="$font" i
	expect "$protocol: a reset" 0 '?? ?? *' '' signctl "$protocol" reset --dry-run
	expect "$protocol: decode finds damage" 1 '*bad: ?*' '*1 bad*' fed '77 77 00' signctl "$protocol" decode
	expect "$protocol: a missing port" 1 '' '*no such port*' signctl "$protocol" text --port "$work/tty" A
	check "$protocol: help" helps "$protocol"
done
{ echo P1 120 28 && seq 9999 | tr -d '\n' | tr 2-9 01100101 | head -c 3360; } >"$work/rich.pbm"
expect "a picture with too many cells" 1 '' '*31 different cells*' signctl edf image --dry-run "$work/rich.pbm"
expect "is scaled until it has few enough" 0 '00 3F *' '' signctl edf image --dry-run --scale "$work/rich.pbm"
expect "text upside down" 0 $'###\n  #\n  #\n  #\n  #' '' lit nxtp-j1587 text --pixels=3x5 --rotate 180 L
expect "text on its side" 0 $'#####\n#\n#' '' lit mobitec text --pixels=3x5 --pixel-height 5 --rotate 90 L
expect "text too long for its side" 1 '' '*on its side*' signctl nxtp-j1587 text --dry-run --pixels --rotate 270 LONG
for stray in 'text A --preview a.PNG' 'text --preview /tmp/out A' 'image --preview a.png b.png' \
	'text --dry-run --pixels fonts/a.ttf A' 'text --dry-run --pixels a.pcf.gz' 'emulate --preview a.png' \
	'sections --preview a.png 0,6,0x65,A'; do
	read -ra words <<<"$stray"
	expect "a stray value in $stray" 2 '' '*equals sign*' signctl mobitec "${words[@]}"
done
expect "a picture may follow --preview" 0 '*●*' '' signctl mobitec image --preview "$work/logo.pbm"
expect "and so may a section" 0 '*●*' '' signctl mobitec sections --preview "0,0,image,$work/logo.pbm"

means "what fits is not split" $'*"Next stop: S"\n*"t. Paul. Go!"\nMID 195: trigger' \
	nxtp-j1587 text --split 'Next stop: St. Paul. Go!'
sentences() {
	decoded nxtp-j1708 text --split "$1" | sed -n 's/.*packet 1 of.*"^II\(...\).*/\1/p' | xargs
}
expect "no cut after an abbreviation" 0 'One Two End' '' sentences \
	'One St. Paul, J. F. K. Blvd. and U.S. 1. Two Ave. B, No. 5, approx. 3 p.m. at the Zoo. End'
expect "a letter may end a sentence" 0 'Gat 000 End' '' sentences "Gate B. $(printf %070d 0) I? End A."
expect "no cut between an abbreviation and its word" 0 '000 Mt.' '' sentences "$(printf %074d 0) Mt. Pleasant"

expect "too many rows" 1 '' '*39 rows of dots*160x32' signctl polnet text --dry-run --size 160x32 1 2 3 4 5
expect "too many rows on a later page" 1 '' '*rows of dots*' \
	signctl polnet text --dry-run --size 160x8 --markup A '{page 1}{page 1}B'
expect "too many rows for a guess" 0 '82 *' '*warning*assumed size' signctl polnet text --dry-run 1 2 3 4 5
expect "probably too wide" 0 '82 *' '*warning*probably too wide*' \
	signctl polnet text --dry-run --size 160x32 "$(printf %030d 0)"
expect "surely too wide" 1 '' '*in any font*' signctl polnet text --dry-run --size 160x32 "$(printf %050d 0)"
expect "moving text may be wide" 0 '82 *' '' \
	signctl polnet text --dry-run --size 160x32 --markup "{move}$(printf %050d 0)"
expect "text below a flip-dot sign" 1 '' '*21 rows of dots*' signctl mobitec sections --dry-run 0,20,0x65,A
means "a program's lacking character" '*"^II5~G*"' nxtp-j1708 program '^II5°'
expect "a value holds no drawing" 1 '' '*U+00D8*' signctl polnet parameters --dry-run Ø
expect "nor does a text that recalls images" 1 '' '*U+00D8*' \
	signctl polnet text --dry-run --markup "Ø{define $work/logo.pbm}{recall 0}"
expect "an empty first line is a row" 0 "$(signctl polnet text --dry-run '' A)" '*empty line*' \
	fed '\nA\n' signctl polnet text --dry-run -
expect "a graphic keeps its last bytes" 0 '*7E 47 C2 A0 00 ??' '' \
	fed '^II~G\xc2\xa0\n' signctl nxtp-j1708 program --dry-run -
check "decomposed letters" same_frames polnet 'Malmo\xcc\x88\nA\xcc\x8a' Malmö Å

expect "decode takes raw bytes" 0 $'C3 FF F5 01 54 F4\n  MID 195: trigger' '' \
	fed '\xc3\xff\xf5\x01\x54\xf4' signctl nxtp-j1587 decode
expect "decode knows other traffic" 0 '*other traffic*MID 128*trigger' '' \
	fed '80 54 00 2c\nc3fff50154f4' signctl nxtp-j1587 decode
expect "decode knows a status after its request" 0 '*status request*control checksum*' '' \
	fed '82 00 04 81\nA4\n' signctl polnet decode
expect "decode takes acknowledgements" 0 '*complete, correlator 5*' '' \
	fed '00 10 05' signctl edf decode --replies
expect "a program's error has its position" 1 '' '*position 5: ^W needs*' \
	signctl nxtp-j1708 program --dry-run '^IIA^W'
expect "long text" 1 '' '*157 characters*156*--split*' \
	signctl nxtp-j1587 text --dry-run "$(printf '%157s' x)"
means "markup is off unless asked for" '*{row 0} {image *} "bold" {image *}' polnet text '{bold}'
expect "an unknown tag" 1 '' '*position 2: unknown tag*' signctl polnet text --dry-run --markup 'a{x}'
expect "a row that is too long" 1 '' '*row 2*25 characters*' signctl edf text --dry-run a "$(printf %25s b)"
expect "too few panels" 1 '' '*needs 2 panels*' signctl edf text --dry-run --size 8x4 123456789
expect "not a port" 1 '' '*not a J1708 device*' signctl nxtp-j1587 emulate --port /dev/null

expect "help ends with examples" 0 'Usage:*Examples:*signctl edf*' '' signctl --help
expect "no arguments" 2 '' '*protocol*' signctl
expect "unknown protocol" 2 '' "*'morse'*" signctl morse text A
expect "unknown command" 2 '' "*'sing'*" signctl nxtp-j1587 sing
expect "unknown option" 2 '' '*--loud*' signctl nxtp-j1587 text --loud A
expect "another firmware's option" 2 '' '*not take --id*' signctl nxtp-j1587 text --id 1 A
expect "unquoted text" 2 '' '*quote it*' signctl nxtp-j1587 text --dry-run MAIN ST
expect "splitting unheard" 2 '' '*not --no-poll*' \
	signctl nxtp-j1587 text --dry-run --split --no-poll "$(printf %0157d 0)"
expect "no port" 2 '' '*needs --port*' signctl polnet text A
expect "a sign at the broadcast address" 2 '' '*1 to 254*' signctl nxtp-j1587 emulate --address 0
for value in 255 -1 5x 0x ''; do
	expect "address '$value'" 2 '' '*0 to 254*' signctl nxtp-j1587 text --dry-run --address "$value" A
done
for value in 0 nan 1s; do
	expect "timeout '$value'" 2 '' '*seconds*' signctl nxtp-j1587 emulate --timeout "$value"
done
expect "blanks at the end of a file's lines are dropped" 0 "$(signctl polnet text --dry-run A B)" '' \
	signctl polnet text --dry-run - <<<$'A \t\r\nB  \n  '
finish
