// SPDX-License-Identifier: MIT
/* Finding glyphs, and setting them in a line. */
#include <limits.h>
#include <string.h>

#include "core/fail.h"
#include "core/text.h"
#include "font/sheet.h"

int sign_sheet_index(const char32_t *codes, uint32_t code)
{
	for (int at = 0; codes[at]; at++)
		if (codes[at] == code)
			return at;
	return -1;
}

bool sign_sheet_find(const struct sign_band *sheet, uint32_t code, struct sign_glyph *glyph)
{
	for (const struct sign_band *band = sheet; band->codes; band++) {
		int at = sign_sheet_index(band->codes, code);

		if (at < 0)
			continue;
		for (int y = 0; y < glyph->height; y++)
			for (int x = 0; x < glyph->width; x++)
				if (band->rows[y][at * (glyph->width + 1) + x] == '#')
					glyph->columns[x] |= 1U << y;
		return true;
	}
	return false;
}

bool sign_font_glyph(const struct sign_font *font, uint32_t code, struct sign_glyph *glyph)
{
	*glyph = (struct sign_glyph){ .width = font->width, .height = font->height };
	return font->find(font, code, glyph);
}

static int has_glyph(const void *font, uint32_t code)
{
	struct sign_glyph glyph;

	return sign_font_glyph(font, code, &glyph) ? 0 : -1;
}

/* Drawn as pixels, a character is the font's to lack, and a change of sign would not help. */
static int next_character(struct sign_text *text, struct sign_error *error)
{
	int more = sign_text_next(text, error);
	char *blame = more < 0 && error ? strstr(error->message, "sign lacks") : NULL;

	if (blame)
		memcpy(blame, "font lacks", sizeof("font lacks") - 1);
	return more;
}

static int set_line(struct sign_text text, int scale, struct sign_bitmap *bitmap,
		    struct sign_error *error)
{
	struct sign_glyph glyph;
	int width = 0;
	int more;

	while ((more = next_character(&text, error)) > 0) {
		int x = width ? width + scale : 0;

		if (x > INT_MAX / 2)
			return sign_fail(error, -EMSGSIZE, "text is too long to measure");
		sign_font_glyph(text.charset, text.code, &glyph);
		sign_glyph_trim(&glyph);
		sign_glyph_scale(&glyph, glyph.width * scale, glyph.height * scale);
		if (bitmap)
			sign_glyph_draw(&glyph, bitmap, x, 0, SIGN_YELLOW);
		width = x + glyph.width;
	}
	return more < 0 ? more : width;
}

int sign_font_draw(const struct sign_font *font, int scale, const char *text, size_t len,
		   unsigned int flags, struct sign_bitmap *bitmap, struct sign_error *error)
{
	const struct sign_text line = {
		.bytes = text, .len = len, .flags = flags, .lookup = has_glyph, .charset = font,
	};
	int width;

	if (scale < 1 || scale > SIGN_FONT_MAX_SCALE)
		return sign_fail(error, -EINVAL, "scale is %d; it must be 1 to %d", scale,
				 SIGN_FONT_MAX_SCALE);

	width = set_line(line, scale, NULL, error);
	if (width < 0 || !bitmap)
		return width;
	if (width > bitmap->width || font->height * scale > bitmap->height)
		return sign_fail(error, -EMSGSIZE, "text is %dx%d pixels; there is room for %dx%d",
				 width, font->height * scale, bitmap->width, bitmap->height);
	return set_line(line, scale, bitmap, error);
}

int sign_font_spell(int (*lookup)(const void *font, uint32_t code), const void *font,
		    const char *text, size_t len, unsigned int flags, uint32_t *codes, int size,
		    struct sign_error *error)
{
	struct sign_text line = {
		.bytes = text, .len = len, .flags = flags, .lookup = lookup, .charset = font,
	};
	int count = 0;
	int more;

	while ((more = next_character(&line, error)) > 0) {
		if (count >= size)
			return sign_fail_at(error, -ENOBUFS, line.start,
					    "text is more than %d characters; shorten it", size);
		codes[count++] = line.code;
	}
	return more < 0 ? more : count;
}
