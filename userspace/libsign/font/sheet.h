/* SPDX-License-Identifier: MIT */
/* Built-in fonts are kept as pictures, so that they can be read and edited. */
#ifndef SIGN_FONT_SHEET_H
#define SIGN_FONT_SHEET_H

#include <stddef.h>

#include <sign/font.h>

/**
 * struct sign_font - a sheet of glyphs for consecutive characters
 * @rows: bands of @height strings, with '#' for a lit pixel
 * @first: the first character
 * @last: the last character
 * @per_band: glyphs side by side in a band
 * @width: columns in a glyph; one more parts it from its neighbour
 * @height: rows in a glyph
 */
struct sign_font {
	const char *const *rows;
	uint32_t first;
	uint32_t last;
	size_t per_band;
	int width;
	int height;
};

#endif /* SIGN_FONT_SHEET_H */
