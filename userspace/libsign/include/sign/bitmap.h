/* SPDX-License-Identifier: MIT */
/* Pictures. */
#ifndef SIGN_BITMAP_H
#define SIGN_BITMAP_H

#include <stdint.h>
#include <sign/api.h>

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

SIGN_END_DECLS

#endif /* SIGN_BITMAP_H */
