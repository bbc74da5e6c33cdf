// SPDX-License-Identifier: MIT
/* The input as an image file. What is read survives being written as a PBM and read again. */
#include <stdio.h>

#include "fuzz.h"
#include "signctl/picture/picture.h"

/* Keeps the target fast. Larger pictures are still decoded. */
#define MAX_REWRITTEN	4096

static void check_rewritten(const struct sign_bitmap *image)
{
	char text[MAX_REWRITTEN + 32];
	struct image_file file = { "copy", (const uint8_t *)text, 0 };
	int count = image->width * image->height;
	struct sign_bitmap copy;

	file.len = snprintf(text, sizeof(text), "P1 %d %d ", image->width, image->height);
	for (int i = 0; i < count; i++) {
		require(image->pixels[i] <= SIGN_WHITE);
		text[file.len++] = image->pixels[i] ? '1' : '0';
	}
	require(!picture_decode(&file, &copy));
	require(copy.width == image->width && copy.height == image->height);
	for (int i = 0; i < count; i++)
		require(!copy.pixels[i] == !image->pixels[i]);
	free(copy.pixels);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static FILE *silence;
	const struct image_file file = { "input", data, size };
	FILE *errors = stderr;
	struct sign_bitmap image;
	int status;

	/* Nearly every input draws a complaint, which would bury the fuzzer's own output. */
	silence = silence ?: fopen("/dev/null", "w");
	require(silence);
	stderr = silence;
	status = picture_decode(&file, &image);
	stderr = errors;

	require(!status == !!image.pixels);
	if (status)
		return 0;
	require(image.width > 0 && image.height > 0);
	require(image.width * image.height <= PICTURE_MAX_PIXELS);
	if (image.width * image.height <= MAX_REWRITTEN)
		check_rewritten(&image);
	free(image.pixels);
	return 0;
}
