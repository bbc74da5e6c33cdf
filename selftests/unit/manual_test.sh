#!/bin/bash
# SPDX-License-Identifier: MIT
# The manual's examples print what it says, and its links lead somewhere.
# The examples that need a port are left to selftests/manual/guest.sh.
# shellcheck disable=SC2317
# shellcheck source=selftests/tap.sh
. selftests/tap.sh
# shellcheck source=selftests/manual/examples.sh
. selftests/manual/examples.sh

prints_its_text() {
	diff -u --label manual --label printed <(text_of "$1") \
		<(sh -c "$(script_of "$1")" 2>&1 </dev/null)
}

# anchors PAGE: GitHub's names for its headings. It numbers those that repeat.
anchors() {
	# shellcheck disable=SC2016
	sed -E '/^```/,/^```/d' "$1" | sed -nE 's/\]\([^)]*\)//g; s/^#+ +//p' |
		LC_ALL=C.UTF-8 sed 's/.*/\L&/; s/[^[:alnum:] _-]//g; s/ /-/g' |
		awk '{ print $0 (seen[$0] ? "-" seen[$0] : ""); seen[$0]++ }'
}

# links PAGE: the targets of its links and images, but for those in code or on the web.
links() {
	# shellcheck disable=SC2016
	sed -E '/^```/,/^```/d; /^    /d; s/`[^`]*`//g' "$1" |
		grep -oP '(\]\(|\b(src|href)=")\K[^)" ]+' | grep -vE '^[a-z]+:'
}

links_lead_somewhere() {
	local target anchor file status=0

	while IFS='#' read -r target anchor; do
		file=$(dirname "$1")/${target:-${1##*/}}
		if [ ! -e "$file" ]; then
			echo "there is no $file" && status=1
		elif [ -n "$anchor" ] && ! anchors "$file" | grep -qxF -- "$anchor"; then
			echo "$file has no heading for #$anchor" && status=1
		fi
	done < <(links "$1")
	return "$status"
}

for page in $(pages); do
	check "$page: links" links_lead_somewhere "$page"
done
check_examples host prints_its_text
finish
