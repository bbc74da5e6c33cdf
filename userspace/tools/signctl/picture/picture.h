/* SPDX-License-Identifier: MIT */
/* Reading images, beyond load_image(). Each int is an exit status. */
#ifndef SIGNCTL_PICTURE_H
#define SIGNCTL_PICTURE_H

#include "signctl/signctl.h"

#define PICTURE_MAX_SIDE	4096
#define PICTURE_MAX_PIXELS	(1 << 20)

/* The bytes of a file, and what to call it. */
struct image_file {
	const char *name;
	const uint8_t *bytes;
	size_t len;
};

struct rgba {
	uint8_t rgb[3];
	uint8_t alpha;
};

/* Allocates a dark picture, if the size is within the limits. */
int picture_new(const char *name, unsigned long width, unsigned long height,
		struct sign_bitmap *image);

/* After a failure of these there is nothing to free. */
int picture_decode(const struct image_file *file, struct sign_bitmap *image);
int picture_decode_pbm(const struct image_file *file, struct sign_bitmap *image);
int picture_decode_png(const struct image_file *file, struct sign_bitmap *image);

/* Lights each pixel of @image whose twin in @pixels stands out from the background. */
void picture_find_ink(const struct rgba *pixels, struct sign_bitmap *image);

#endif /* SIGNCTL_PICTURE_H */
