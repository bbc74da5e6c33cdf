// SPDX-License-Identifier: MIT
/* The panels cannot say what they show, so any user character that is not blank may be in use. */
#include <string.h>

#include "core/fail.h"
#include "edf/shapes.h"

static const uint8_t blank[SIGN_EDF_CELL_HEIGHT];

static bool same(const uint8_t *a, const uint8_t *b)
{
	return !memcmp(a, b, SIGN_EDF_CELL_HEIGHT);
}

void sign_edf_take_shapes(struct sign_edf_screen *screen, struct edf_shapes *shapes)
{
	for (int cell = 0; cell < SIGN_EDF_CELLS; cell++)
		if (screen->text[cell] && screen->text[cell] <= screen->glyph_count)
			memcpy(shapes->rows[cell], screen->glyphs[screen->text[cell] - 1],
			       SIGN_EDF_CELL_HEIGHT);
	screen->glyph_count = 0;
}

/* The best for @rows is one that has them already, then a blank one, then a spare one. */
static int choose(const struct sign_edf_screen *screen, const struct edf_stock *stock,
		  uint32_t named, const uint8_t *rows)
{
	int best = 0, best_rank = 0;

	for (int i = 1; i <= SIGN_EDF_USER_GLYPHS; i++) {
		int number = stock->from_last ? SIGN_EDF_USER_GLYPHS + 1 - i : i;
		const uint8_t *held = stock->held.rows[number];
		int rank = same(held, rows) ? 3 : same(held, blank) ? 2 : !!(stock->spare & 1U << number);

		if (same(screen->glyphs[number - 1], rows))
			return number;
		if (rank > best_rank && !(named >> number & 1) &&
		    screen->glyphs[number - 1][0] == EDF_GLYPH_UNTOUCHED) {
			best = number;
			best_rank = rank;
		}
	}
	return best;
}

int sign_edf_number_shapes(struct sign_edf_screen *screen, const struct edf_shapes *shapes,
			   const struct edf_stock *stock, struct sign_error *error)
{
	uint32_t named = 0;

	memset(screen->glyphs, EDF_GLYPH_UNTOUCHED, sizeof(screen->glyphs));
	screen->glyph_count = SIGN_EDF_USER_GLYPHS;
	for (int cell = 0; cell < SIGN_EDF_CELLS; cell++)
		if (screen->text[cell] <= SIGN_EDF_USER_GLYPHS && same(shapes->rows[cell], blank))
			named |= 1U << screen->text[cell];

	for (int cell = 0; cell < SIGN_EDF_CELLS; cell++) {
		if (same(shapes->rows[cell], blank))
			continue;
		screen->text[cell] = choose(screen, stock, named, shapes->rows[cell]);
		if (!screen->text[cell])
			return sign_fail(error, -EMSGSIZE,
					 "too few of the panels' %d user characters are free to draw this%s",
					 SIGN_EDF_USER_GLYPHS, ~stock->spare ?
					 " and protect the cells that are kept; a reset frees them all" : "");
		memcpy(screen->glyphs[screen->text[cell] - 1], shapes->rows[cell], SIGN_EDF_CELL_HEIGHT);
	}
	return 0;
}
