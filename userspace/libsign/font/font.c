// SPDX-License-Identifier: MIT
#include "font/sheet.h"

bool sign_font_glyph(const struct sign_font *font, uint32_t code, struct sign_glyph *glyph)
{
	const char *const *band;
	size_t left;

	if (code < font->first || code > font->last)
		return false;

	*glyph = (struct sign_glyph){ .width = font->width + 1 };
	band = font->rows + (code - font->first) / font->per_band * font->height;
	left = (code - font->first) % font->per_band * glyph->width;

	for (int y = 0; y < font->height; y++)
		for (int x = 0; x < font->width; x++)
			if (band[y][left + x] == '#')
				glyph->columns[x] |= 1U << y;
	return true;
}
