// SPDX-License-Identifier: MIT
#include <sign/font.h>

#include "polnet/draw.h"

#define SYMBOL_WIDTH	9

static void light(struct polnet_pen *pen, int x, int y, uint8_t colour)
{
	if (!pen->picture || !colour)
		return;
	if (x < pen->left || x >= pen->right || y >= pen->picture->height)
		pen->cut = true;
	else
		sign_bitmap_set(pen->picture, x, y, sign_bitmap_get(pen->picture, x, y) | colour);
}

static void draw_glyph(struct polnet_pen *pen, const struct sign_glyph *glyph)
{
	for (int x = 0; x < glyph->width && !(pen->flashing && pen->dark); x++)
		for (int y = 0; y < glyph->height; y++)
			if ((glyph->columns[x] >> y) & 1)
				light(pen, pen->x + x, pen->y + y, pen->colour);
	pen->x += glyph->width + 1;
}

void sign_polnet_draw_characters(struct polnet_pen *pen, const uint8_t *bytes, size_t len)
{
	for (size_t i = 0; i < len; i++) {
		struct sign_glyph glyph;

		sign_font_glyph(sign_font_5x7(), sign_charset_decode(sign_polnet_charset, bytes[i]),
				&glyph);
		sign_glyph_trim(&glyph);
		if (pen->bold)
			sign_glyph_embolden(&glyph);
		draw_glyph(pen, &glyph);
	}
}

/* The maker's list of symbols is not public. The last of these stands for any other. */
void sign_polnet_draw_symbol(struct polnet_pen *pen, int symbol)
{
	static const struct sign_glyph symbols[] = {
		{ SYMBOL_WIDTH, 7, { 0x06, 0x67, 0x71, 0x7d, 0x6d, 0x7d, 0x71, 0x67, 0x06 } },
		{ SYMBOL_WIDTH, 7, { 0x3f, 0x79, 0x7f, 0x39, 0x3f, 0x39, 0x7f, 0x71, 0x3e } },
		{ SYMBOL_WIDTH, 7, { 0x1c, 0x08, 0x08, 0x49, 0x6b, 0x3e, 0x1c, 0x08, 0x08 } },
		{ SYMBOL_WIDTH, 7, { 0x7f, 0x41, 0x41, 0x41, 0x49, 0x41, 0x41, 0x41, 0x7f } },
	};
	const int last = sizeof(symbols) / sizeof(symbols[0]) - 1;

	draw_glyph(pen, &symbols[symbol < last ? symbol : last]);
}

/* The bits of enum sign_polnet_planes and the flash flags are those of enum sign_colour. */
void sign_polnet_draw_image(struct polnet_pen *pen, const struct polnet_token *image)
{
	int top = image->height < POLNET_ROW_HEIGHT ? (POLNET_ROW_HEIGHT - image->height) / 2 : 0;
	uint8_t allowed = image->planes & SIGN_POLNET_PLANE_FIXED ? SIGN_YELLOW : pen->colour;
	size_t scanline = polnet_scanline_len(image->width);
	int planes = polnet_plane_count(image->planes);

	if (pen->flashing && pen->dark)
		allowed &= ~image->flags;
	if (planes == 1 && (image->planes & SIGN_YELLOW))
		allowed &= image->planes;

	for (int line = 0; pen->picture && line < planes * image->height; line++) {
		uint8_t colour = planes == 1 ? allowed : allowed & (SIGN_RED << (line / image->height));

		for (int x = 0; x < image->width; x++) {
			int bits = image->data[line * scanline + x / POLNET_PIXELS_PER_BYTE] - POLNET_BASE;

			if ((bits >> (x % POLNET_PIXELS_PER_BYTE)) & 1)
				light(pen, pen->x + x, pen->y + top + line % image->height, colour);
		}
	}
	pen->x += image->width;
}
