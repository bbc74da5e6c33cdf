// SPDX-License-Identifier: MIT
/* A glyph's dots, and its measures as HarfBuzz asks for them. */
#include <limits.h>

#include <hb-ft.h>

#include "face.h"

static bool is_lit(const FT_Bitmap *bitmap, int x, int y)
{
	static const int depths[] = {
		[FT_PIXEL_MODE_MONO] = 1, [FT_PIXEL_MODE_GRAY2] = 2, [FT_PIXEL_MODE_GRAY4] = 4,
		[FT_PIXEL_MODE_GRAY] = 8,
	};
	int bit = bitmap->pixel_mode < sizeof(depths) / sizeof(*depths) ? x * depths[bitmap->pixel_mode] : 0;

	/* The top bit of a pixel says whether it is at least half covered. */
	return bitmap->buffer[(long)y * bitmap->pitch + bit / 8] & 0x80 >> bit % 8;
}

static void include(struct sign_extent *extent, int x, int y)
{
	bool first = extent->top == extent->bottom;

	extent->left = x < extent->left ? x : extent->left;
	extent->right = x >= extent->right ? x + 1 : extent->right;
	extent->top = first || y < extent->top ? y : extent->top;
	extent->bottom = first || y >= extent->bottom ? y + 1 : extent->bottom;
}

bool sign_face_stamp(const struct face *face, FT_UInt glyph, struct pen *pen, int right, int up)
{
	FT_GlyphSlot slot = face->ft->glyph;

	if (FT_Load_Glyph(face->ft, glyph, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO))
		return false;
	for (int row = 0; row < (int)slot->bitmap.rows; row++) {
		for (int column = 0; column < (int)slot->bitmap.width; column++) {
			int x = pen->advance + right + slot->bitmap_left + column;
			int y = row - slot->bitmap_top - up;

			if (!is_lit(&slot->bitmap, column, row))
				continue;
			include(&pen->extent, x, y);
			if (pen->picture)
				sign_bitmap_set(pen->picture, pen->x + x, pen->y + y, SIGN_YELLOW);
		}
	}
	return true;
}

#define UNUSED	__attribute__((unused))

static hb_bool_t get_glyph(hb_font_t *font UNUSED, void *face, hb_codepoint_t code,
			   hb_codepoint_t *glyph, void *data UNUSED)
{
	*glyph = sign_face_glyph(face, code);
	return *glyph != 0;
}

static hb_position_t get_advance(hb_font_t *font UNUSED, void *face, hb_codepoint_t glyph,
				 void *data UNUSED)
{
	FT_Face ft = ((struct face *)face)->ft;

	return FT_Load_Glyph(ft, glyph, FT_LOAD_TARGET_MONO) ? 0 : PIXELS(ft->glyph->advance.x) * UNITS;
}

/* Of the ink: a bitmap font pads each glyph to its cell, which would put marks a line away. */
static hb_bool_t get_extents(hb_font_t *font UNUSED, void *face, hb_codepoint_t glyph,
			     hb_glyph_extents_t *extents, void *data UNUSED)
{
	struct pen pen = { .extent = { .left = INT_MAX, .right = INT_MIN } };
	const struct sign_extent *ink = &pen.extent;

	if (!sign_face_stamp(face, glyph, &pen, 0, 0) || ink->top == ink->bottom)
		return false;
	*extents = (hb_glyph_extents_t){
		ink->left * UNITS, -ink->top * UNITS,
		(ink->right - ink->left) * UNITS, (ink->top - ink->bottom) * UNITS,
	};
	return true;
}

/* HarfBuzz's own functions know neither other encodings nor hinting for one bit a pixel. */
hb_font_t *sign_face_new_shaper(struct face *face)
{
	hb_face_t *tables = hb_ft_face_create(face->ft, NULL);
	hb_font_funcs_t *functions = hb_font_funcs_create();
	hb_font_t *font = hb_font_create(tables);

	hb_font_funcs_set_nominal_glyph_func(functions, get_glyph, NULL, NULL);
	hb_font_funcs_set_glyph_h_advance_func(functions, get_advance, NULL, NULL);
	hb_font_funcs_set_glyph_extents_func(functions, get_extents, NULL, NULL);
	hb_font_set_funcs(font, functions, face, NULL);
	hb_font_funcs_destroy(functions);
	hb_face_destroy(tables);
	return font;
}
