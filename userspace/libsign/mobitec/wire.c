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
