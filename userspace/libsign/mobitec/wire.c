// SPDX-License-Identifier: MIT
/* What the codecs and the virtual sign agree on. */
#include "mobitec/wire.h"

static const struct sign_charset swedish[] = {
	{ ' ', ' ', 'Z' - ' ' + 1 },
	{ U'Ä', 0x5b, 1 }, { U'Ö', 0x5c, 1 }, { U'Å', 0x5d, 1 },
	{ '^', '^', 'z' - '^' + 1 },
	{ U'ä', 0x7b, 1 }, { U'ö', 0x7c, 1 }, { U'å', 0x7d, 1 },
	{ '~', '~', 1 },
	{ 0 },
};

static const struct sign_charset columns[] = {
	{ MOBITEC_BLANK_COLUMN, MOBITEC_BLANK_COLUMN, MOBITEC_COLUMN_CODES },
	{ 0 },
};

const struct sign_charset *sign_mobitec_charset(int font)
{
	return font == SIGN_MOBITEC_PIXEL_FONT ? columns : swedish;
}

uint32_t sign_mobitec_character(uint8_t code)
{
	return sign_charset_decode(swedish, code);
}

bool sign_mobitec_is_incomplete(const struct sign_mobitec_section *section)
{
	return section->x == SIGN_MOBITEC_OMITTED || section->y == SIGN_MOBITEC_OMITTED ||
	       section->font == SIGN_MOBITEC_OMITTED;
}

const char *sign_mobitec_effect_name(int kind)
{
	static const char *const names[] = {
		"none", "in-left", "in-right", "in-up", "in-down",
		"scroll-left", "scroll-right", "scroll-up", "scroll-down", "blink",
		"centre-left", "centre-right", "centre-up", "centre-down",
		[SIGN_MOBITEC_BOTH_SIDES] = "both-sides", "explode", "centre-then-scroll",
	};

	return (size_t)kind < sizeof(names) / sizeof(names[0]) ? names[kind] : NULL;
}

bool sign_mobitec_effect_scrolls(int kind)
{
	return kind == SIGN_MOBITEC_IN_LEFT || kind == SIGN_MOBITEC_IN_RIGHT ||
	       kind == SIGN_MOBITEC_SCROLL_LEFT || kind == SIGN_MOBITEC_SCROLL_RIGHT ||
	       kind == SIGN_MOBITEC_CENTRE_THEN_SCROLL;
}
