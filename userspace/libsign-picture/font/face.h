/* SPDX-License-Identifier: MIT */
/* An open font file. */
#ifndef SIGN_FACE_H
#define SIGN_FACE_H

#include <iconv.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include <hb.h>

#include <sign/picture.h>

#include "core/fail.h"
#include "core/unicode.h"

#define MAX_CHARACTERS	(SIGN_BITMAP_MAX_SIDE / 2)

/* FreeType's lengths are in 64ths of a pixel, and HarfBuzz is set to match. */
#define UNITS		64
#define PIXELS(length)	((int)(((length) + UNITS / 2) >> 6))

/**
 * struct encoding - how a font numbers its characters
 * @is_unicode: as Unicode does, and the rest is unused
 * @is_known: @converter is open. Otherwise only ASCII is taken on trust.
 * @converter: from Unicode
 * @mask: the bits of what @converter gives that the font uses
 * @name: what the font calls it, which may be nothing
 */
struct encoding {
	bool is_unicode;
	bool is_known;
	iconv_t converter;
	unsigned int mask;
	char name[64];
};

/* @text is what FreeType reads, if it could not take the file as it is. */
struct face {
	struct sign_typeface typeface;
	FT_Library library;
	FT_Face ft;
	char *text;
	struct encoding encoding;
	hb_font_t *shaper;
	char name[];
};

/* Where a row's glyphs go: at @x, @y of @picture unless that is NULL, and into @extent. */
struct pen {
	struct sign_bitmap *picture;
	int x;
	int y;
	struct sign_extent extent;
	int advance;
	FT_UInt previous;
};

/* Opens the file that @face names. Even after a failure, @face is for sign_typeface_close(). */
int sign_face_read(struct face *face, struct sign_error *error);

void sign_face_find_encoding(struct face *face);

/* The index of the glyph for a Unicode character, or 0. */
FT_UInt sign_face_glyph(const struct face *face, uint32_t code);

/* Draws a glyph @right and @up of @pen, which stays. It is then in FreeType's slot. */
bool sign_face_stamp(const struct face *face, FT_UInt glyph, struct pen *pen, int right, int up);

hb_font_t *sign_face_new_shaper(struct face *face);

/* Draws characters, which are in the order of reading. It may change @codes. */
int sign_face_write(const struct face *face, uint32_t *codes, int count, struct pen *pen,
		    struct sign_error *error);

#endif /* SIGN_FACE_H */
