/* SPDX-License-Identifier: MIT */
/* Pictures, and their drawing in a terminal. */
#ifndef SIGN_BITMAP_H
#define SIGN_BITMAP_H

#include <stdint.h>
#include <stdio.h>
#include <sign/error.h>

SIGN_BEGIN_DECLS

/**
 * struct sign_bitmap - a picture in the caller's memory
 * @pixels: @width x @height bytes, row by row from the top left; 0 is dark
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
SIGN_API void sign_bitmap_set(struct sign_bitmap *bitmap, int x, int y, uint8_t value);

/**
 * sign_bitmap_print() - draw a picture as LEDs, in UTF-8
 * @bitmap: the picture
 * @used: how many of its columns, from the left, hold something to show
 * @screen_width: the sign's width
 * @out: where to draw; check it with ferror()
 *
 * What fits is centred. What does not is drawn as successive screens of a
 * scroll, each with a caption; the last one ends at the last column.
 */
SIGN_API void sign_bitmap_print(const struct sign_bitmap *bitmap, int used, int screen_width,
				FILE *out);

SIGN_END_DECLS

#endif /* SIGN_BITMAP_H */
