/* SPDX-License-Identifier: MIT */
/* Rows of text drawn as a picture. <sign/picture.h> makes a typeface from a font file. */
#ifndef SIGN_TYPEFACE_H
#define SIGN_TYPEFACE_H

#include <stdbool.h>
#include <sign/bitmap.h>
#include <sign/error.h>
#include <sign/text.h>

SIGN_BEGIN_DECLS

#define SIGN_MAX_ROWS	64

/* See <sign/text.h>. */
struct sign_row {
	const char *text;
	size_t len;
};

/* What a row covers, from its origin. @right and @bottom are just outside it. */
struct sign_extent {
	int left;
	int right;
	int top;
	int bottom;
};

/**
 * struct sign_typeface - a font in all of its sizes
 * @has_size: whether it comes in @size pixels
 * @draw: measures @row into @extent, and draws it with its origin at @x, @y unless @picture is
 *	NULL. @flags is of &enum sign_text_flag. Returns 0, or a negative errno with the reason.
 */
struct sign_typeface {
	bool (*has_size)(const struct sign_typeface *typeface, int size);
	int (*draw)(const struct sign_typeface *typeface, int size, const struct sign_row *row,
		    unsigned int flags, struct sign_bitmap *picture, int x, int y,
		    struct sign_extent *extent, struct sign_error *error);
};

/* "5x7" or "3x5", or with a @name of NULL whichever of them fits. Any other name gives NULL. */
SIGN_API const struct sign_typeface *sign_typeface_built_in(const char *name);

/**
 * struct sign_lettering - how rows are to be drawn
 * @typeface: the font, or NULL for whichever built-in one fits
 * @size: its height in pixels, or 0 for the largest that fits
 * @flags: a set of &enum sign_text_flag
 * @width: text shrinks to fit in this, but only as far as it stays legible
 * @height: of the picture
 */
struct sign_lettering {
	const struct sign_typeface *typeface;
	int size;
	unsigned int flags;
	int width;
	int height;
};

/*
 * Makes a @picture of up to %SIGN_MAX_ROWS centred rows, as wide as they need, which may be
 * wider than was asked for. Free it with sign_bitmap_free(). Returns 0, -EINVAL, -EILSEQ,
 * -ENOMEM, or -EMSGSIZE if the rows are too high.
 */
SIGN_API int sign_draw_rows(const struct sign_lettering *lettering, const struct sign_row *rows,
			    size_t count, struct sign_bitmap *picture, struct sign_error *error);

SIGN_END_DECLS

#endif /* SIGN_TYPEFACE_H */
