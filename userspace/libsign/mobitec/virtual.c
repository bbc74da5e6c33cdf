// SPDX-License-Identifier: MIT
/* The virtual sign, and the fonts that stand in for a real one's. */
#include <sign/font.h>

#include "core/fail.h"
#include "mobitec/wire.h"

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

static bool make_glyph(const struct stand_in *stand_in, uint8_t code, struct sign_glyph *glyph)
{
	uint32_t character = sign_charset_decode(sign_mobitec_charset(stand_in->code), code);

	if (!character)
		return false;
	if (!stand_in->font) {
		*glyph = (struct sign_glyph){ 1, MOBITEC_BAND_ROWS, { code - MOBITEC_BLANK_COLUMN } };
		return true;
	}

	sign_font_glyph(stand_in->font(), character, glyph);
	sign_glyph_scale(glyph, stand_in->width, stand_in->height);
	sign_glyph_trim(glyph);
	if (stand_in->bold)
		sign_glyph_embolden(glyph);
	return true;
}

static bool is_cropped(const struct sign_glyph *glyph, const struct sign_bitmap *dots, int x, int y)
{
	int rows = dots->height - y;

	for (int i = 0; i < glyph->width; i++) {
		bool outside = x + i >= dots->width || rows <= 0;

		if (outside ? glyph->columns[i] : rows < glyph->height && glyph->columns[i] >> rows)
			return true;
	}
	return false;
}

static void draw_section(struct sign_mobitec_sign *sign, const struct sign_mobitec_section *section)
{
	const struct stand_in *stand_in = find_stand_in(section->font);
	/* Text that would reach above the sign is moved down instead. */
	int top = section->y < stand_in->height ? 0 : section->y + 1 - stand_in->height;
	int x = section->x;
	struct sign_glyph glyph;

	if (stand_in->code != section->font)
		sign->remarks |= SIGN_MOBITEC_UNKNOWN_FONT;

	for (size_t i = 0; i < section->len; i++) {
		if (!make_glyph(stand_in, section->codes[i], &glyph)) {
			sign->remarks |= SIGN_MOBITEC_UNKNOWN_CODE;
			continue;
		}
		if (is_cropped(&glyph, &sign->dots, x, top))
			sign->remarks |= SIGN_MOBITEC_CROPPED;
		sign_glyph_draw(&glyph, &sign->dots, x, top, SIGN_YELLOW);
		x += glyph.width + stand_in->gap;
	}
}

static bool disagrees(int stated, int actual)
{
	return stated != SIGN_MOBITEC_OMITTED && stated != actual;
}

int sign_mobitec_sign_feed(struct sign_mobitec_sign *sign, const uint8_t *bytes, size_t len,
			   struct sign_error *error)
{
	struct sign_mobitec_section section;
	struct sign_mobitec_frame frame;
	int result = sign_mobitec_decode(bytes, len, &frame, error);

	if (result)
		return result;
	if (frame.command == SIGN_MOBITEC_OMITTED)
		return sign_fail(error, -ENOMSG, "idle fill");
	if (frame.address != sign->address)
		return sign_fail(error, -EPROTO, "the frame is for address %d, and this sign is %d",
				 frame.address, sign->address);
	if (frame.command != SIGN_MOBITEC_SHOW)
		return sign_fail(error, -ENOTSUP, "command %02X is not documented; only %02X is",
				 frame.command, SIGN_MOBITEC_SHOW);

	sign_bitmap_fill(&sign->dots, SIGN_DARK);
	sign->remarks = 0;
	if (disagrees(frame.width, sign->dots.width) || disagrees(frame.height, sign->dots.height))
		sign->remarks |= SIGN_MOBITEC_OTHER_SIZE;

	while (sign_mobitec_next_section(&frame, &section)) {
		if (sign_mobitec_is_incomplete(&section))
			sign->remarks |= SIGN_MOBITEC_INCOMPLETE;
		else
			draw_section(sign, &section);
	}
	return 0;
}
