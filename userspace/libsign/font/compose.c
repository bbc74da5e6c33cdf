// SPDX-License-Identifier: MIT
/* The glyphs of the 5 x 7 font that follow from a rule. */
#include "font/sheet.h"

#define ACCENT_ROWS	0x03

static const struct accent {
	const char32_t *letters;
	const char *bases;
	uint8_t columns[5];
} accents[] = {
	{ U"ÀÈÌÒÙàèìòù",	"AEIOUaeiou",	{ 0, 1, 2, 0, 0 } },
	{ U"ÁÉÍÓÚÝáéíóú",	"AEIOUYaeiou",	{ 0, 0, 2, 1, 0 } },
	{ U"ÂÊÎÔÛâêîôû",	"AEIOUaeiou",	{ 0, 2, 1, 2, 0 } },
	{ U"ÃÑÕãñõ",		"ANOano",	{ 2, 1, 1, 2, 1 } },
	{ U"ËÏÜŸäëïöü",		"EIUYaeiou",	{ 0, 1, 0, 1, 0 } },
	{ U"ŠŽšž",		"SZsz",		{ 0, 1, 2, 1, 0 } },
};

/* A capital makes room for its accent by giving up its second and sixth rows. */
static uint32_t squat(uint32_t column)
{
	return (column & 0x01) << 2 | (column & 0x1c) << 1 | (column & 0x40);
}

bool sign_compose_accented(const struct sign_font *font, uint32_t code, struct sign_glyph *glyph)
{
	for (size_t i = 0; i < sizeof(accents) / sizeof(accents[0]); i++) {
		const struct accent *accent = &accents[i];
		int at = sign_sheet_index(accent->letters, code);

		if (at < 0 || !font->find(font, (uint8_t)accent->bases[at], glyph))
			continue;
		for (size_t x = 0; x < sizeof(accent->columns); x++) {
			uint32_t body = glyph->columns[x];

			body = accent->bases[at] < 'a' ? squat(body) : body & ~ACCENT_ROWS;
			glyph->columns[x] = body | accent->columns[x];
		}
		return true;
	}
	return false;
}

enum { UP, RIGHT, DOWN, LEFT, ARMS };

/* The lines in each arm of each piece of a box, clockwise from the top. */
static const char32_t box_codes[] = U"│┤╡╢╖╕╣║╗╝" U"╜╛┐└┴┬├─┼╞" U"╟╚╔╩╦╠═╬╧╨" U"╤╥╙╘╒╓╫╪┘┌";
static const char box_arms[] = "1010 1011 1012 2021 0021 0012 2022 2020 0022 2002 "
			       "2001 1002 0011 1100 1101 0111 1110 0101 1111 1210 "
			       "2120 2200 0220 2202 0222 2220 0202 2222 1202 2101 "
			       "0212 0121 2100 1200 0210 0120 2121 1212 1001 0110";

/* Paints an arm from @start pixels out of the centre, and @spread pixels to each side. */
static void paint_arm(struct sign_glyph *glyph, int arm, int start, int spread, bool lit)
{
	int dx = (arm == RIGHT) - (arm == LEFT);
	int dy = (arm == DOWN) - (arm == UP);
	int reach = (dx ? glyph->width : glyph->height) / 2;

	for (int along = start; along <= reach; along++) {
		for (int across = -spread; across <= spread; across++) {
			uint32_t *column = &glyph->columns[glyph->width / 2 + dx * along + dy * across];
			uint32_t bit = 1U << (glyph->height / 2 + dy * along + dx * across);

			*column = lit ? *column | bit : *column & ~bit;
		}
	}
}

/* A double line is a thick one, hollowed out once all the arms are there. */
bool sign_compose_box(uint32_t code, struct sign_glyph *glyph)
{
	int at = sign_sheet_index(box_codes, code);

	if (at < 0)
		return false;

	for (int step = 0; step < 2 * ARMS; step++) {
		const char *arms = box_arms + (size_t)at * (ARMS + 1);
		int arm = step % ARMS;
		int own = arms[arm] - '0';
		int after = arms[(arm + 1) % ARMS] - '0';
		int opposite = arms[(arm + 2) % ARMS] - '0';
		int before = arms[(arm + 3) % ARMS] - '0';
		bool meets_double = before == 2 || after == 2;
		bool open = meets_double || (opposite && !(before && after));

		if (step < ARMS && own)
			paint_arm(glyph, arm, own == 2 && meets_double ? -1 : 0, own - 1, true);
		else if (own == 2)
			paint_arm(glyph, arm, open ? 0 : 1, 0, false);
	}
	return true;
}
