// SPDX-License-Identifier: MIT
/* Reading a PNG image of any type. */
#include <png.h>
#include <stdlib.h>

#include "image.h"

static int damaged(const struct image_file *file, const png_image *png)
{
	return malformed(file, "%s is a damaged PNG (%s); save it again", file->name, png->message);
}

static int read_pixels(const struct image_file *file, png_image *png, struct sign_bitmap *image)
{
	struct rgba *pixels = calloc((size_t)image->width * image->height, sizeof(*pixels));
	int err = 0;

	png->format = PNG_FORMAT_RGBA;
	/* Or the same picture would be lighter in 16 bits than in 8. */
	png->flags |= PNG_IMAGE_FLAG_16BIT_sRGB;

	if (!pixels)
		err = sign_fail(file->error, -ENOMEM, "%s: out of memory", file->name);
	else if (!png_image_finish_read(png, NULL, pixels, 0, NULL))
		err = damaged(file, png);
	else
		sign_image_find_ink(pixels, file->flags & SIGN_PICTURE_ONE_COLOUR, image);
	free(pixels);
	return err;
}

int sign_image_decode_png(const struct image_file *file, struct sign_bitmap *image)
{
	png_image png = { .version = PNG_IMAGE_VERSION };
	int err;

	if (!png_image_begin_read_from_memory(&png, file->bytes, file->len))
		return damaged(file, &png);

	err = sign_image_new(file, (int)png.width, (int)png.height, image);
	if (!err)
		err = read_pixels(file, &png, image);
	png_image_free(&png);
	return err;
}
