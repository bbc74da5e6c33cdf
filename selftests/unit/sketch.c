// SPDX-License-Identifier: MIT
#include "sketch.h"

static const char letters[] = ".rg#bmcw";

struct sign_bitmap from_sketch(const char *sketch)
{
	int width = (int)strcspn(sketch, " "), height = (int)(strlen(sketch) + 1) / (width + 1);
	struct sign_bitmap bitmap;

	assert_int_equal(sign_bitmap_new(width, height, &bitmap, NULL), 0);
	for (int i = 0; i < width * height; i++)
		bitmap.pixels[i] = strchr(letters, sketch[i + i / width]) - letters;
	return bitmap;
}

void assert_sketch(const struct sign_bitmap *bitmap, const char *expected)
{
	char sketch[MAX_SKETCH] = "";
	size_t len = 0;

	assert_in_range((bitmap->width + 1) * bitmap->height, 1, sizeof(sketch));
	for (int y = 0; y < bitmap->height; y++) {
		for (int x = 0; x < bitmap->width; x++)
			sketch[len++] = letters[sign_bitmap_get(bitmap, x, y)];
		sketch[len++] = y + 1 < bitmap->height ? ' ' : '\0';
	}
	assert_string_equal(sketch, expected);
}
