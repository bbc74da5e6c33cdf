/* SPDX-License-Identifier: MIT */
/* Fonts that are built in. */
#ifndef SIGN_FONT_H
#define SIGN_FONT_H

#include <stdbool.h>
#include <stdint.h>
#include <sign/api.h>

SIGN_BEGIN_DECLS

#define SIGN_GLYPH_MAX_WIDTH	32

struct sign_font;

/**
 * struct sign_glyph - the picture of one character
 * @width: number of @columns, with the blank that parts it from the next one
 * @columns: from the left; bit 0 is the top row
 */
struct sign_glyph {
	int width;
	uint32_t columns[SIGN_GLYPH_MAX_WIDTH];
};

/* Printable ASCII, 5 columns and a blank by 7 rows. */
SIGN_API const struct sign_font *sign_font_5x7(void);

/* Returns false if the font lacks the Unicode character @code. */
SIGN_API bool sign_font_glyph(const struct sign_font *font, uint32_t code,
			      struct sign_glyph *glyph);

SIGN_END_DECLS

#endif /* SIGN_FONT_H */
