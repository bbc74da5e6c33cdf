// SPDX-License-Identifier: MIT
/* Pictures on the heap. */
#include <stdlib.h>

#include "canvas/canvas.h"

int sign_canvas_check(int width, int height, struct sign_error *error)
{
	if (width < 1 || height < 1)
		return sign_fail(error, -EINVAL, "the picture is %dx%d, which is no pixels", width,
				 height);
	if (width > SIGN_BITMAP_MAX_SIDE || height > SIGN_BITMAP_MAX_SIDE)
		return sign_fail(error, -EMSGSIZE, "the picture is %dx%d, and the limit is %d a side",
				 width, height, SIGN_BITMAP_MAX_SIDE);
	return 0;
}

int sign_bitmap_new(int width, int height, struct sign_bitmap *bitmap, struct sign_error *error)
{
	int err = sign_canvas_check(width, height, error);

	*bitmap = (struct sign_bitmap){ 0 };
	if (err)
		return err;
	bitmap->pixels = calloc(width, height);
	if (!bitmap->pixels)
		return sign_fail(error, -ENOMEM, "out of memory");
	bitmap->width = width;
	bitmap->height = height;
	return 0;
}

void sign_bitmap_free(struct sign_bitmap *bitmap)
{
	free(bitmap->pixels);
	*bitmap = (struct sign_bitmap){ 0 };
}

int sign_bitmap_rotate(const struct sign_bitmap *picture, int degrees, struct sign_bitmap *bitmap,
		       struct sign_error *error)
{
	bool sideways = degrees % 180;
	bool from_right = degrees >= 180, from_bottom = degrees == 90 || degrees == 180;
	int width = picture->width, height = picture->height;
	int err;

	*bitmap = (struct sign_bitmap){ 0 };
	if (degrees < 0 || degrees > 270 || degrees % 90)
		return sign_fail(error, -EINVAL, "a picture turns by 0, 90, 180 or 270 degrees, not %d",
				 degrees);
	err = sign_bitmap_new(sideways ? height : width, sideways ? width : height, bitmap, error);
	if (err)
		return err;

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			uint8_t colour = sign_bitmap_get(picture, from_right ? width - 1 - x : x,
							 from_bottom ? height - 1 - y : y);

			sign_bitmap_set(bitmap, sideways ? y : x, sideways ? x : y, colour);
		}
	}
	return 0;
}
