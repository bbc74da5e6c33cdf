/* SPDX-License-Identifier: MIT */
/* Pictures. */
#ifndef SIGN_BITMAP_H
#define SIGN_BITMAP_H

#include <stdint.h>
#include <sign/error.h>

SIGN_BEGIN_DECLS

/* A pixel is a mix of three lamps. A sign of one colour lights any pixel that is not dark. */
enum sign_colour {
	SIGN_DARK	= 0,
	SIGN_RED	= 1 << 0,
	SIGN_GREEN	= 1 << 1,
	SIGN_BLUE	= 1 << 2,
	SIGN_YELLOW	= SIGN_RED | SIGN_GREEN,
	SIGN_WHITE	= SIGN_RED | SIGN_GREEN | SIGN_BLUE,
};

/**
 * struct sign_bitmap - a picture in the caller's memory
 * @pixels: @width x @height of &enum sign_colour, row by row from the top left
 * @width: number of columns
 * @height: number of rows
 */
struct sign_bitmap {
	uint8_t *pixels;
	int width;
	int height;
};

/* Outside the picture every pixel is dark, and setting one does nothing. */
SIGN_API uint8_t sign_bitmap_get(const struct sign_bitmap *bitmap, int x, int y);
SIGN_API void sign_bitmap_set(struct sign_bitmap *bitmap, int x, int y, uint8_t colour);

SIGN_API void sign_bitmap_fill(struct sign_bitmap *bitmap, uint8_t colour);

/* Copies the lit pixels of @picture, with its top left at @x, @y. */
SIGN_API void sign_bitmap_draw(struct sign_bitmap *bitmap, const struct sign_bitmap *picture,
			       int x, int y);

/*
 * These make a new @bitmap, for sign_bitmap_free(). They return 0, -EINVAL, -ENOMEM, or
 * -EMSGSIZE past the limit. After a failure there is nothing to free.
 */
#define SIGN_BITMAP_MAX_SIDE	4096

/* A dark one. */
SIGN_API int sign_bitmap_new(int width, int height, struct sign_bitmap *bitmap,
			     struct sign_error *error);

/* @picture turned clockwise by 0, 90, 180 or 270 @degrees. */
SIGN_API int sign_bitmap_rotate(const struct sign_bitmap *picture, int degrees,
				struct sign_bitmap *bitmap, struct sign_error *error);

/*
 * @picture, in its proportions, as large as fits in @width x @height. It is enlarged only by a
 * whole number, and one that was so enlarged before keeps each of its dots if they fit.
 */
SIGN_API int sign_bitmap_fit(const struct sign_bitmap *picture, int width, int height,
			     struct sign_bitmap *bitmap, struct sign_error *error);

/* Takes one whose pixels are NULL too, and leaves it so. */
SIGN_API void sign_bitmap_free(struct sign_bitmap *bitmap);

SIGN_END_DECLS

#endif /* SIGN_BITMAP_H */
