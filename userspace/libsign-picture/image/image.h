/* SPDX-License-Identifier: MIT */
/* What the readers of each format share. */
#ifndef SIGN_IMAGE_H
#define SIGN_IMAGE_H

#include <sign/picture.h>

#include "core/fail.h"

/* The bytes of a file, what to call it, how to read it and where to say what is wrong. */
struct image_file {
	const char *name;
	const uint8_t *bytes;
	size_t len;
	unsigned int flags;
	struct sign_error *error;
};

#define malformed(file, ...)	sign_fail((file)->error, -EBADMSG, __VA_ARGS__)

#define CHANNELS	3
#define HALF		128
#define OPAQUE		UINT8_MAX

struct rgba {
	uint8_t rgb[CHANNELS];
	uint8_t alpha;
};

/* As sign_bitmap_new(), but a failure names the file. */
int sign_image_new(const struct image_file *file, int width, int height, struct sign_bitmap *image);

/* The caller frees @image, even after a failure. */
int sign_image_decode_pbm(const struct image_file *file, struct sign_bitmap *image);
int sign_image_decode_png(const struct image_file *file, struct sign_bitmap *image);

/* Lights each pixel of @image whose twin in @pixels stands out. It may change @pixels. */
void sign_image_find_ink(struct rgba *pixels, bool one_colour, struct sign_bitmap *image);

/*
 * If @pixels are of two colours, makes the first white and the other black, and returns true.
 * @on_clear says that their background is transparency.
 */
bool sign_image_repaint(struct rgba *pixels, int width, int height, bool on_clear);

#endif /* SIGN_IMAGE_H */
