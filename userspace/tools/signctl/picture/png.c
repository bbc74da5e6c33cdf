// SPDX-License-Identifier: MIT
/* Reading a PNG image of any type. */
#include <png.h>

#include "signctl/picture/picture.h"

static int damaged(const struct image_file *file, const png_image *png)
{
	return failure("%s is a damaged PNG (%s); save it again", file->name, png->message);
}

static int read_pixels(const struct image_file *file, png_image *png, struct sign_bitmap *image)
{
	struct rgba *pixels = calloc((size_t)image->width * image->height, sizeof(*pixels));
	int status = EXIT_SUCCESS;

	png->format = PNG_FORMAT_RGBA;
	/* Or the same picture would be lighter in 16 bits than in 8. */
	png->flags |= PNG_IMAGE_FLAG_16BIT_sRGB;

	if (!pixels)
		status = failure("%s: out of memory", file->name);
	else if (!png_image_finish_read(png, NULL, pixels, 0, NULL))
		status = damaged(file, png);
	else
		picture_find_ink(pixels, image);
	free(pixels);
	return status;
}

int picture_decode_png(const struct image_file *file, struct sign_bitmap *image)
{
	png_image png = { .version = PNG_IMAGE_VERSION };
	int status;

	if (!png_image_begin_read_from_memory(&png, file->bytes, file->len))
		return damaged(file, &png);

	status = picture_new(file->name, png.width, png.height, image);
	if (!status)
		status = read_pixels(file, &png, image);
	png_image_free(&png);
	if (status) {
		free(image->pixels);
		image->pixels = NULL;
	}
	return status;
}
