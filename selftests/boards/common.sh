# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Gives a board test TAP, a folder to work in, and the shipped overlays.

# shellcheck source=selftests/vm/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../vm/common.sh"
# shellcheck source=selftests/tap.sh
. "$TOP/selftests/tap.sh"

here=$TOP/selftests/boards
kernel=$(kernel_folder 6.12-arm64) || exit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tree=$work/tree.dtb

build_overlays() {
	make -s -C "$TOP" O="$work" overlays
}

# board NAME: start $tree afresh from a board in Debian's kernel.
board() {
	cp "$kernel"/usr/lib/linux-image-*/*/"$1.dtb" "$tree"
}

# dtoverlay NAME[,PARAMETER...]: do to $tree what that line of config.txt would.
dtoverlay() {
	local words overlay

	IFS=, read -ra words <<<"$1"
	overlay=$work/overlays/${words[0]}.dtbo
	if [ ${#words[@]} -gt 1 ]; then
		"$here/dtparam.py" "$overlay" "$work/set.dtbo" "${words[@]:1}" || return
		overlay=$work/set.dtbo
	fi
	fdtoverlay -i "$tree" -o "$tree" "$overlay"
}

# same WHAT FOUND EXPECTED
same() {
	[ "$2" = "$3" ] && return
	printf '%s: found\n%s\nexpected\n%s\n' "$@"
	return 1
}
