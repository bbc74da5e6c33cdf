#!/bin/bash
# SPDX-License-Identifier: MIT
# The manual's examples print what it says, and its links lead somewhere.
# shellcheck disable=SC2317
# shellcheck source=selftests/tap.sh
. selftests/tap.sh

# prints PAGE COMMAND: what follows "$ COMMAND" in the page.
prints() {
	diff <(LINE="    \$ $2" awk '$0 == ENVIRON["LINE"] { on = 1; next } !/^    / { on = 0 }
		on { print substr($0, 5) }' "$1") <(sh -c "$2" 2>&1 </dev/null)
}

links_lead_somewhere() {
	local target anchor

	grep -o '](\([^)]*\))' "$1" | tr -d ']()' | while IFS='#' read -r target anchor; do
		target=$(dirname "$1")/${target:-${1##*/}}
		[ -e "$target" ] || return
		[ -z "$anchor" ] || grep -iqE "^#+ ${anchor//-/.}$" "$target" || return
	done
}

for page in README.md Documentation/*.md Documentation/*/*.md; do
	check "$page: links" links_lead_somewhere "$page"
	while read -r command; do
		check "$page: $command" prints "$page" "$command"
	done < <(sed -n 's/^    \$ //p' "$page")
done
finish
