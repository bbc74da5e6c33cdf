# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Completion for all the j1708 tools. The words come from their help, so they stay true.

_j1708_complete() {
	local cur=${COMP_WORDS[COMP_CWORD]} prev=${COMP_WORDS[COMP_CWORD - 1]} asked=("$1") levels=0 words

	# Bash splits --option=value into three words.
	if [ "$cur" = = ]; then
		cur=
	elif [ "$prev" = = ]; then
		prev=${COMP_WORDS[COMP_CWORD - 2]}
	fi
	case ${1##*/} in
	signctl) levels=2 ;;
	j1708ctl | j1708diag) levels=1 ;;
	esac
	[ "$levels" != 2 ] || asked+=("${COMP_WORDS[@]:1:COMP_CWORD > 2 ? 2 : COMP_CWORD - 1}")

	if [ "$prev" = --device ] || [ "$prev" = -d ]; then
		words=$(compgen -G '/dev/j1708-*'; compgen -G '/dev/tty[AU]*')
	elif [ "$prev" = --units ]; then
		words='metric us si'
	elif [ "$prev" = --format ]; then
		words='auto hex decimal ms-hex ms-decimal rp1210 raw'
	elif [ "$prev" = --port ]; then
		words=$(compgen -G '/dev/j1708-*'; compgen -G '/dev/tty[AUSm]*')
	elif [[ $cur == -* ]]; then
		words=$("${asked[@]}" --help 2>/dev/null | sed -nE 's/^  (-., |    )(--[a-z-]+).*/\2/p')
	elif [ "$COMP_CWORD" -le "$levels" ]; then
		words=$("${asked[@]}" --help 2>/dev/null |
			sed -nE '/^(Protocols|Commands):/,/^$/s/^  ([a-z][a-z0-9-]*).*/\1/p')
	fi
	mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$cur")
}

complete -o default -F _j1708_complete j1708bridge j1708ctl j1708diag j1708dump j1708send signctl
