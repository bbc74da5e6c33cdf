#!/bin/bash
# SPDX-License-Identifier: MIT
# Each protocol against its virtual sign, over a pty.
# shellcheck disable=SC2317
# shellcheck source=selftests/tap.sh
. selftests/tap.sh
# shellcheck source=selftests/unit/pty.sh
. selftests/unit/pty.sh

# shows PROTOCOL OPTION COMMAND ARGUMENT...: the sign ends up as the preview says.
shows() {
	local wanted

	wanted=$(signctl "$1" "${@:3}" "$2" --preview) && start_sign "$1" "$2" --count 1 &&
		signctl "$1" "${@:3}" "$2" --port "$pty" && await_sign &&
		matches "$wanted" '*●*' && matches "$shown" "*$wanted*" && ! grep ignored <<<"$shown"
}

to_sign() {
	signctl "$protocol" "$1" --port "$pty" "${address[@]}" "${@:2}"
}

nxtp_is_busy_until_reset() {
	local protocol=$1 address=(--address 4)

	start_sign "$protocol" "${address[@]}" && to_sign program '^XS^IIA^W1^R' &&
		gives 0 '*busy, AUX sinking*' '' to_sign status &&
		gives 1 '' '*still busy*reset*' to_sign text --timeout 1 B && to_sign reset &&
		gives 0 '*ready, AUX floating*' '' to_sign status &&
		to_sign text --split --scroll 20 --wait "A. $(printf %155s B.)" && stop_sign &&
		matches "$shown" '*repeats until a reset*reset*scrolling*scrolling*'
}

polnet_ties_updates_to_their_text() {
	local protocol=polnet address=(--address 4)

	start_sign polnet "${address[@]}" &&
		gives 0 'control checksum 0xED' '' to_sign text --markup '{param2 0}4{end}' &&
		to_sign parameters --control 0xed 3 &&
		gives 1 '' '*control checksum is not that of the text*' to_sign parameters --control 1 2 &&
		printf '\x82\x00\x04\x03\x00\x03\x1b0\x00' >"$pty" &&
		gives 0 'sign 4: checksum error' '' to_sign status && stop_sign &&
		matches "$shown" '*ignored: the checksum is 00*'
}

edf_answers() {
	local protocol=edf address=()

	start_sign edf --size 16x4 &&
		gives 0 $'panel 1: version 6, idle\npanel 2: *idle\npanel 3: no answer' '' to_sign status &&
		gives 1 '' '*needs 3 panels, and the sign has 2*' to_sign text 12345678901234567 &&
		to_sign send copy 1 0xdb && gives 0 $'00    01*\n······●●●●●·*' '' to_sign dump user &&
		to_sign effect --step 0.01 fade && gives 0 'status: idle' '' to_sign send poll 2 &&
		to_sign reset && stop_sign && ! grep ignored <<<"$shown"
}

is_missed() {
	start_sign "$1" --address 4 &&
		gives 1 '' '*sign 5 does not answer*' signctl "$1" text --port "$pty" --address 5 \
			--timeout 0.1 A && stop_sign && matches "$shown" '*ignored: *'
}

check "nxtp-j1587 shows text" shows nxtp-j1587 --address=4 text --font B 'A^B~C'
check "nxtp-j1708 shows a program" shows nxtp-j1708 --address=4 program '^IANEXT STOP'
check "mobitec shows text" shows mobitec --address=4 text Malmö
check "polnet shows rows" shows polnet --address=4 text 'Row one' 'Row två'
check "edf shows an effect's end" shows edf --size=24x4 text --effect wipe-left 'ACROSS ALL THREE PANELS'
check "edf shows pixels" shows edf --size=8x4 text --pixels 42
for protocol in nxtp-j1587 nxtp-j1708; do
	check "$protocol is busy until a reset" nxtp_is_busy_until_reset "$protocol"
done
check "polnet ties updates to their text" polnet_ties_updates_to_their_text
check "edf answers" edf_answers
for protocol in nxtp-j1587 nxtp-j1708 polnet; do
	check "$protocol: both ends explain a wrong address" is_missed "$protocol"
done
finish
