/* SPDX-License-Identifier: MIT */
/* Putting a virtual sign's characters and images in a picture. */
#ifndef SIGN_POLNET_DRAW_H
#define SIGN_POLNET_DRAW_H

#include "polnet/text.h"

#define POLNET_ROW_HEIGHT	8

/**
 * struct polnet_pen - where and how the next thing is drawn
 * @picture: what is drawn on; NULL only moves the pen
 * @x: its column
 * @y: the top of its row
 * @left: the first column that it may light
 * @right: the one after the last
 * @colour: the planes that are selected
 * @bold: the font
 * @flashing: flash is selected
 * @dark: it is the half of the second in which what flashes is dark
 * @cut: a lit pixel fell outside its bounds
 */
struct polnet_pen {
	struct sign_bitmap *picture;
	int x;
	int y;
	int left;
	int right;
	uint8_t colour;
	bool bold;
	bool flashing;
	bool dark;
	bool cut;
};

void sign_polnet_draw_characters(struct polnet_pen *pen, const uint8_t *bytes, size_t len);
void sign_polnet_draw_symbol(struct polnet_pen *pen, int symbol);
void sign_polnet_draw_image(struct polnet_pen *pen, const struct polnet_token *image);

#endif /* SIGN_POLNET_DRAW_H */
