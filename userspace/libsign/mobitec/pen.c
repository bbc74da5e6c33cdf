// SPDX-License-Identifier: MIT
/* The fonts that stand in for a real sign's. */
#include "font/sheet.h"
#include "mobitec/pen.h"

/* The first also stands in for any code that is not here. */
static const struct stand_in {
	const struct sign_font *(*font)(void);
	uint8_t code;
	uint8_t width;
	uint8_t height;
	bool bold;
	uint8_t gap;
} stand_ins[] = {
	{ sign_font_5x7, 0x65, 5, 7, false, 1 },
	{ sign_font_3x5, 0x72, 3, 5, false, 1 },
	{ sign_font_3x5, 0x66, 4, 6, false, 1 },
	{ sign_font_5x7, 0x64, 5, 7, true, 1 },
	{ sign_font_5x7, 0x62, 5, 9, false, 1 },
	{ sign_font_5x7, 0x73, 7, 13, true, 1 },
	{ sign_font_5x7, 0x69, 10, 13, false, 2 },
	{ sign_font_5x7, 0x68, 10, 16, false, 1 },
	{ NULL, SIGN_MOBITEC_PIXEL_FONT, 1, MOBITEC_BAND_ROWS, false, 0 },
};

static const struct stand_in *find_stand_in(int font)
{
	for (size_t i = 0; i < sizeof(stand_ins) / sizeof(stand_ins[0]); i++)
		if (stand_ins[i].code == font)
			return &stand_ins[i];
	return stand_ins;
}

int sign_mobitec_font_height(int font)
{
	const struct stand_in *stand_in = find_stand_in(font);

	return stand_in->code == font ? stand_in->height : 0;
}

struct mobitec_pen sign_mobitec_pen(int x, int y, int font, struct sign_mobitec_area area)
{
	int height = find_stand_in(font)->height;

	return (struct mobitec_pen){
		.area = area, .font = font, .x = x, .end = x, .height = height,
		/* Text that would reach above the sign is moved down instead. */
		.top = y < height ? 0 : y + 1 - height,
	};
}

static bool make_glyph(const struct stand_in *stand_in, uint32_t character, struct sign_glyph *glyph)
{
	if (!stand_in->font) {
		*glyph = (struct sign_glyph){ 1, MOBITEC_BAND_ROWS, { character - MOBITEC_BLANK_COLUMN } };
		return character;
	}
	if (!sign_font_glyph(stand_in->font(), character, glyph))
		return false;

	/* A letter that is wider than the rest stays so. */
	sign_glyph_scale(glyph, stand_in->width + glyph->width - stand_in->font()->width,
			 stand_in->height);
	sign_glyph_trim(glyph);
	if (stand_in->bold)
		sign_glyph_embolden(glyph);
	return true;
}

static void put_dot(struct mobitec_pen *pen, int x, int y, bool ink)
{
	bool beside = x < pen->area.left || x >= pen->area.right;
	bool beyond = y < pen->area.top || y >= pen->area.bottom;

	pen->too_wide |= ink && beside;
	pen->too_high |= ink && beyond;
	if (pen->dots && !beside && !beyond && ink != pen->inverted)
		sign_bitmap_set(pen->dots, x, y, SIGN_YELLOW);
}

bool sign_mobitec_pen_draw(struct mobitec_pen *pen, uint32_t character)
{
	const struct stand_in *stand_in = find_stand_in(pen->font);
	int margin = !!stand_in->gap;
	struct sign_glyph glyph;

	if (!make_glyph(stand_in, character, &glyph))
		return false;

	for (int x = -margin; x < glyph.width + margin; x++) {
		uint32_t column = x >= 0 && x < glyph.width ? glyph.columns[x] : 0;

		for (int y = -margin; y < glyph.height + margin; y++)
			put_dot(pen, pen->x + x, pen->top + y, y >= 0 && (column >> y & 1));
	}
	pen->end = pen->x + glyph.width;
	pen->x = pen->end + stand_in->gap;
	return true;
}
