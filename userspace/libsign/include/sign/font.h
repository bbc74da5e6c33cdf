/* SPDX-License-Identifier: MIT */
/* The built-in fonts. They also stand in for signs' own, which are not published. */
#ifndef SIGN_FONT_H
#define SIGN_FONT_H

#include <stdbool.h>
#include <sign/bitmap.h>
#include <sign/error.h>
#include <sign/text.h>

SIGN_BEGIN_DECLS

#define SIGN_GLYPH_MAX_WIDTH	32
#define SIGN_GLYPH_MAX_HEIGHT	32

struct sign_font;

/**
 * struct sign_glyph - the picture of one character, with no space beside it
 * @width: number of @columns
 * @height: number of rows
 * @columns: from the left; bit 0 is the top row
 */
struct sign_glyph {
	int width;
	int height;
	uint32_t columns[SIGN_GLYPH_MAX_WIDTH];
};

/* ASCII, the letters of western Europe, and the symbols of code page 437. */
SIGN_API const struct sign_font *sign_font_5x7(void);

/* ASCII, ° and the letters of Latin-1, in capitals. M, W, Æ, Ð and Ø are five columns wide. */
SIGN_API const struct sign_font *sign_font_3x5(void);

/* Returns false if the font lacks the Unicode character @code. */
SIGN_API bool sign_font_glyph(const struct sign_font *font, uint32_t code,
			      struct sign_glyph *glyph);

/* Drops the blank columns at each side, for proportional text. A space keeps half. */
SIGN_API void sign_glyph_trim(struct sign_glyph *glyph);

/* Doubles each stroke to the right, which adds a column. */
SIGN_API void sign_glyph_embolden(struct sign_glyph *glyph);

/* Stretches or shrinks it. Each size is kept between 1 and its maximum. */
SIGN_API void sign_glyph_scale(struct sign_glyph *glyph, int width, int height);

/* Lights its pixels, with its top left at @x, @y. */
SIGN_API void sign_glyph_draw(const struct sign_glyph *glyph, struct sign_bitmap *bitmap, int x,
			      int y, uint8_t colour);

/**
 * sign_font_draw() - draw a line of text, proportionally, from the top left
 * @font: the font
 * @scale: size of one of its pixels, 1 to 4
 * @text: see <sign/text.h>
 * @len: number of bytes in @text
 * @flags: a set of &enum sign_text_flag
 * @bitmap: drawn on in yellow; NULL only measures
 * @error: see &struct sign_error
 *
 * Return: the width, -EINVAL, -EILSEQ, or -EMSGSIZE if it does not fit.
 */
SIGN_API int sign_font_draw(const struct sign_font *font, int scale, const char *text, size_t len,
			    unsigned int flags, struct sign_bitmap *bitmap,
			    struct sign_error *error);

/**
 * sign_font_spell() - find the characters that draw a text in a font of your own
 * @lookup: returns -1 if the font lacks the Unicode character @code
 * @font: first argument of @lookup
 * @text: see <sign/text.h>
 * @len: number of bytes in @text
 * @flags: a set of &enum sign_text_flag
 * @codes: receives the characters, after composition and substitution
 * @size: room in @codes, in characters
 * @error: see &struct sign_error
 *
 * Return: the number of @codes, -EILSEQ or -ENOBUFS.
 */
SIGN_API int sign_font_spell(int (*lookup)(const void *font, uint32_t code), const void *font,
			     const char *text, size_t len, unsigned int flags, uint32_t *codes,
			     int size, struct sign_error *error);

SIGN_END_DECLS

#endif /* SIGN_FONT_H */
