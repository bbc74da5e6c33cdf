// SPDX-License-Identifier: MIT
#include <stdbool.h>
#include <stddef.h>

#include <sign/bitmap.h>

static bool contains(const struct sign_bitmap *bitmap, int64_t x, int64_t y)
{
	return x >= 0 && x < bitmap->width && y >= 0 && y < bitmap->height;
}

uint8_t sign_bitmap_get(const struct sign_bitmap *bitmap, int x, int y)
{
	return contains(bitmap, x, y) ? bitmap->pixels[(size_t)y * bitmap->width + x] : SIGN_DARK;
}

void sign_bitmap_set(struct sign_bitmap *bitmap, int x, int y, uint8_t colour)
{
	if (contains(bitmap, x, y))
		bitmap->pixels[(size_t)y * bitmap->width + x] = colour;
}

void sign_bitmap_fill(struct sign_bitmap *bitmap, uint8_t colour)
{
	for (int y = 0; y < bitmap->height; y++)
		for (int x = 0; x < bitmap->width; x++)
			sign_bitmap_set(bitmap, x, y, colour);
}

void sign_bitmap_draw(struct sign_bitmap *bitmap, const struct sign_bitmap *picture, int x, int y)
{
	for (int row = 0; row < picture->height; row++) {
		for (int column = 0; column < picture->width; column++) {
			uint8_t colour = sign_bitmap_get(picture, column, row);

			if (colour && contains(bitmap, (int64_t)x + column, (int64_t)y + row))
				sign_bitmap_set(bitmap, x + column, y + row, colour);
		}
	}
}
