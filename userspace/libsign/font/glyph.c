// SPDX-License-Identifier: MIT
/* Reshaping and drawing one glyph. */
#include <string.h>

#include <sign/font.h>

void sign_glyph_trim(struct sign_glyph *glyph)
{
	struct sign_glyph trimmed = { .height = glyph->height };
	int left = 0, right = glyph->width;

	while (left < right && !glyph->columns[left])
		left++;
	while (left < right && !glyph->columns[right - 1])
		right--;

	memcpy(trimmed.columns, glyph->columns + left, (right - left) * sizeof(glyph->columns[0]));
	if (left < right)
		trimmed.width = right - left;
	else
		trimmed.width = glyph->width > 1 ? glyph->width / 2 : glyph->width;
	*glyph = trimmed;
}

void sign_glyph_embolden(struct sign_glyph *glyph)
{
	if (glyph->width < SIGN_GLYPH_MAX_WIDTH)
		glyph->columns[glyph->width++] = 0;
	for (int x = glyph->width - 1; x > 0; x--)
		glyph->columns[x] |= glyph->columns[x - 1];
}

static int clamp(int size, int max)
{
	if (size < 1)
		return 1;
	return size < max ? size : max;
}

/* Which of @from places lies under the middle of place @at of @to. */
static int nearest(int at, int to, int from)
{
	return (2 * at + 1) * from / (2 * to);
}

void sign_glyph_scale(struct sign_glyph *glyph, int width, int height)
{
	struct sign_glyph scaled = {
		.width = clamp(width, SIGN_GLYPH_MAX_WIDTH),
		.height = clamp(height, SIGN_GLYPH_MAX_HEIGHT),
	};

	for (int x = 0; x < scaled.width; x++) {
		uint32_t column = glyph->columns[nearest(x, scaled.width, glyph->width)];

		for (int y = 0; y < scaled.height; y++)
			scaled.columns[x] |= (column >> nearest(y, scaled.height, glyph->height) & 1) << y;
	}
	*glyph = scaled;
}

void sign_glyph_draw(const struct sign_glyph *glyph, struct sign_bitmap *bitmap, int x, int y,
		     uint8_t colour)
{
	if (x >= bitmap->width || y >= bitmap->height)
		return;

	for (int column = 0; column < glyph->width; column++)
		for (int row = 0; row < glyph->height; row++)
			if (glyph->columns[column] >> row & 1)
				sign_bitmap_set(bitmap, x + column, y + row, colour);
}
