/* SPDX-License-Identifier: MIT */
/* Cells that are drawn, and the user characters that are found for them. */
#ifndef SIGN_EDF_SHAPES_H
#define SIGN_EDF_SHAPES_H

#include <sign/edf.h>

/* As the first row of one of a screen's glyphs: that user character is not to be defined. */
#define EDF_GLYPH_UNTOUCHED	0x80

/* By cell, the dots that need a user character. The other cells are blank here. */
struct edf_shapes {
	uint8_t rows[SIGN_EDF_CELLS][SIGN_EDF_CELL_HEIGHT];
};

/**
 * struct edf_stock - the user characters that there are to choose from
 * @held: as the panels have them; all blank if that is not known
 * @spare: a bit for each number that may be overwritten, once the blank ones are gone
 * @from_last: the highest is taken first, since people number their own from 1
 */
struct edf_stock {
	struct sign_edf_characters held;
	uint32_t spare;
	bool from_last;
};

/* sign_edf_put_text(), which obeys %SIGN_TEXT_DRAW if it has @shapes. */
int sign_edf_put_drawn(struct sign_edf_screen *screen, struct edf_shapes *shapes, int column,
		       int row, const char *text, size_t len, unsigned int flags, uint8_t attribute,
		       struct sign_error *error);

/* Moves the glyphs that sign_edf_put_bitmap() made into @shapes. */
void sign_edf_take_shapes(struct sign_edf_screen *screen, struct edf_shapes *shapes);

/* Gives each shape a user character that the text does not name. Returns 0 or -EMSGSIZE. */
int sign_edf_number_shapes(struct sign_edf_screen *screen, const struct edf_shapes *shapes,
			   const struct edf_stock *stock, struct sign_error *error);

#endif /* SIGN_EDF_SHAPES_H */
