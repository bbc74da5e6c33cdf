// SPDX-License-Identifier: MIT
/* The input as an image file. What is read survives being written as a PBM and read again. */
#include <stdio.h>

#include <sign/picture.h>

#include "fuzz.h"

/* Keeps the target fast. Larger pictures are still decoded. */
#define MAX_REWRITTEN	4096

static void check_rewritten(const struct sign_bitmap *image)
{
	char text[MAX_REWRITTEN + 32];
	int count = image->width * image->height;
	struct sign_bitmap copy;
	size_t len;

	len = snprintf(text, sizeof(text), "P1 %d %d ", image->width, image->height);
	for (int i = 0; i < count; i++) {
		require(image->pixels[i] <= SIGN_WHITE);
		text[len++] = image->pixels[i] ? '1' : '0';
	}
	require(!sign_picture_decode("copy", (const uint8_t *)text, len, 0, &copy, NULL));
	require(copy.width == image->width && copy.height == image->height);
	for (int i = 0; i < count; i++)
		require(!copy.pixels[i] == !image->pixels[i]);
	sign_bitmap_free(&copy);
}

static void check_fitted(const struct sign_bitmap *image, int width, int height)
{
	struct sign_bitmap fitted;

	require(!sign_bitmap_fit(image, width, height, &fitted, NULL));
	require(fitted.width > 0 && fitted.width <= width);
	require(fitted.height > 0 && fitted.height <= height);
	sign_bitmap_free(&fitted);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	unsigned int flags = size % 2 ? SIGN_PICTURE_ONE_COLOUR : 0;
	struct sign_bitmap image;
	int err = sign_picture_decode("input", data, size, flags, &image, NULL);

	require(!err == !!image.pixels);
	if (err)
		return 0;
	require(image.width > 0 && image.width <= SIGN_BITMAP_MAX_SIDE);
	require(image.height > 0 && image.height <= SIGN_BITMAP_MAX_SIDE);
	if (image.width * image.height <= MAX_REWRITTEN) {
		check_rewritten(&image);
		check_fitted(&image, 1 + (int)(size % 23), 1 + (int)(size % 17));
	}
	sign_bitmap_free(&image);
	return 0;
}
