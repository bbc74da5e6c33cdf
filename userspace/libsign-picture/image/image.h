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

struct rgba {
	uint8_t rgb[3];
	uint8_t alpha;
};

/* As sign_bitmap_new(), but a failure names the file. */
int sign_image_new(const struct image_file *file, int width, int height, struct sign_bitmap *image);

/* The caller frees @image, even after a failure. */
int sign_image_decode_pbm(const struct image_file *file, struct sign_bitmap *image);
int sign_image_decode_png(const struct image_file *file, struct sign_bitmap *image);

/* Lights each pixel of @image whose twin in @pixels stands out from the background. */
void sign_image_find_ink(const struct rgba *pixels, struct sign_bitmap *image);

#endif /* SIGN_IMAGE_H */
