/* SPDX-License-Identifier: MIT */
/* Drawing text as a sign would, for the virtual sign and for text that is sent as a bitmap. */
#ifndef SIGN_MOBITEC_PEN_H
#define SIGN_MOBITEC_PEN_H

#include "mobitec/wire.h"

/**
 * struct mobitec_pen - a place in a line of text
 * @dots: what is drawn on; NULL only measures
 * @area: no dot outside it is lit
 * @font: the sign's code for the font
 * @x: where the next character starts
 * @end: the column after the last character
 * @top: the top row of the characters
 * @height: their rows
 * @inverted: they are dark, on a lit ground that reaches a dot beyond them
 * @too_wide: part of a character was left or right of @area
 * @too_high: part of one was above or below it
 */
struct mobitec_pen {
	struct sign_bitmap *dots;
	struct sign_mobitec_area area;
	int font;
	int x;
	int end;
	int top;
	int height;
	bool inverted;
	bool too_wide;
	bool too_high;
};

/* One that only measures, for a section's @x, @y and @font. */
struct mobitec_pen sign_mobitec_pen(int x, int y, int font, struct sign_mobitec_area area);

/* Returns false if the font that stands in lacks the Unicode @character. */
bool sign_mobitec_pen_draw(struct mobitec_pen *pen, uint32_t character);

/* Moves @pen, at rest before @width columns of text, to where @effect has it after @ms. */
void sign_mobitec_pen_move(struct mobitec_pen *pen, const struct sign_mobitec_effect *effect,
			   int width, int64_t ms, bool right_half);

#endif /* SIGN_MOBITEC_PEN_H */
