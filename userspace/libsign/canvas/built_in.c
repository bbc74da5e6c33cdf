// SPDX-License-Identifier: MIT
/* The built-in fonts as typefaces, each in whole multiples of its size. */
#include <string.h>

#include <sign/font.h>
#include <sign/typeface.h>

#include "canvas/canvas.h"
#include "font/sheet.h"

static const struct built_in {
	const char *name;
	const struct sign_font *(*font)(void);
	int height;
} fonts[] = {
	{ "5x7", sign_font_5x7, 7 },
	{ "3x5", sign_font_3x5, 5 },
};

#define FONTS	(sizeof(fonts) / sizeof(fonts[0]))

/* One for each of the fonts, and the last for both. */
static const struct sign_typeface typefaces[FONTS + 1];

static const struct built_in *font_of(const struct sign_typeface *typeface, int size)
{
	size_t index = typeface - typefaces;
	/* Unless it is asked for, the small font is only for where no other fits. */
	const struct built_in *font = &fonts[index < FONTS ? index : size == fonts[1].height];

	return size > 0 && !(size % font->height) && size / font->height <= SIGN_FONT_MAX_SCALE ? font : NULL;
}

static bool has_size(const struct sign_typeface *typeface, int size)
{
	return font_of(typeface, size);
}

static int draw(const struct sign_typeface *typeface, int size, const struct sign_row *row,
		unsigned int flags, struct sign_bitmap *picture, int x, int y,
		struct sign_extent *extent, struct sign_error *error)
{
	const struct built_in *font = font_of(typeface, size);
	struct sign_bitmap line;
	struct sign_error cause;
	int width, err;

	if (!font)
		return sign_fail(error, -EINVAL, "the font does not come in %d pixels", size);
	width = sign_font_draw(font->font(), size / font->height, row->text, row->len, flags, NULL,
			       &cause);
	if (width < 0)
		return sign_fail_at(error, width, cause.offset, "font %s: %s", font->name,
				    cause.message);
	*extent = (struct sign_extent){ .right = width, .bottom = size };
	if (!picture || !width)
		return 0;

	err = sign_bitmap_new(width, size, &line, error);
	if (err)
		return err;
	sign_font_draw(font->font(), size / font->height, row->text, row->len, flags, &line, NULL);
	sign_bitmap_draw(picture, &line, x, y);
	sign_bitmap_free(&line);
	return 0;
}

static const struct sign_typeface typefaces[FONTS + 1] = {
	{ has_size, draw }, { has_size, draw }, { has_size, draw },
};

const struct sign_typeface *sign_typeface_built_in(const char *name)
{
	if (!name)
		return &typefaces[FONTS];
	for (size_t i = 0; i < FONTS; i++)
		if (!strcmp(name, fonts[i].name))
			return &typefaces[i];
	return NULL;
}
