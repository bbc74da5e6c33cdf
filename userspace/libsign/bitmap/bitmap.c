// SPDX-License-Identifier: MIT
#include <stdbool.h>

#include <sign/bitmap.h>

static bool contains(const struct sign_bitmap *bitmap, int x, int y)
{
	return x >= 0 && x < bitmap->width && y >= 0 && y < bitmap->height;
}

uint8_t sign_bitmap_get(const struct sign_bitmap *bitmap, int x, int y)
{
	return contains(bitmap, x, y) ? bitmap->pixels[(size_t)y * bitmap->width + x] : 0;
}

void sign_bitmap_set(struct sign_bitmap *bitmap, int x, int y, uint8_t value)
{
	if (contains(bitmap, x, y))
		bitmap->pixels[(size_t)y * bitmap->width + x] = value;
}
