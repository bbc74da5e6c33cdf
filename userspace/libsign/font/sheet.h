/* SPDX-License-Identifier: MIT */
/* Built-in fonts are kept as pictures, so that they can be read and edited. */
#ifndef SIGN_FONT_SHEET_H
#define SIGN_FONT_SHEET_H

#include <uchar.h>

#include <sign/font.h>

#define SIGN_BAND_MAX_HEIGHT	7
#define SIGN_FONT_MAX_SCALE	4

/* Glyphs side by side, a space apart, with '#' for a lit pixel. A zeroed band ends a sheet. */
struct sign_band {
	const char32_t *codes;
	const char *rows[SIGN_BAND_MAX_HEIGHT];
};

/* @find, like each function below, is given a blank glyph of the font's size. */
struct sign_font {
	int width;
	int height;
	bool (*find)(const struct sign_font *font, uint32_t code, struct sign_glyph *glyph);
};

extern const struct sign_band sign_sheet_latin[];
extern const struct sign_band sign_sheet_symbols[];

/* The place of @code in the string @codes, or -1. */
int sign_sheet_index(const char32_t *codes, uint32_t code);

bool sign_sheet_find(const struct sign_band *sheet, uint32_t code, struct sign_glyph *glyph);

/* For the 5 x 7 font. */
bool sign_compose_accented(const struct sign_font *font, uint32_t code, struct sign_glyph *glyph);
bool sign_compose_box(uint32_t code, struct sign_glyph *glyph);

#endif /* SIGN_FONT_SHEET_H */
