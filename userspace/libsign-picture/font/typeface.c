// SPDX-License-Identifier: MIT
/* Font files, through FreeType. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#include <sign/font.h>
#include <sign/picture.h>

#include "core/fail.h"

/* FreeType's lengths are in 64ths of a pixel. */
#define PIXELS(length)	((int)(((length) + 32) >> 6))

struct typeface {
	struct sign_typeface ops;
	FT_Library library;
	FT_Face face;
	char name[];
};

static bool set_size(const struct sign_typeface *typeface, int size)
{
	FT_Face face = ((const struct typeface *)typeface)->face;

	if (FT_IS_SCALABLE(face))
		return !FT_Set_Pixel_Sizes(face, 0, size);
	for (int i = 0; i < face->num_fixed_sizes; i++)
		if (face->available_sizes[i].height == size)
			return !FT_Select_Size(face, i);
	return false;
}

static int find_glyph(const void *typeface, uint32_t code)
{
	FT_Face face = ((const struct typeface *)typeface)->face;

	if (code > '~' && face->charmap && face->charmap->encoding != FT_ENCODING_UNICODE)
		return -1;
	return FT_Get_Char_Index(face, code) ? 0 : -1;
}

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

static void draw_glyph(FT_GlyphSlot glyph, int pen, struct sign_bitmap *image, int x, int y,
		       struct sign_extent *extent)
{
	int left = pen + glyph->bitmap_left;
	int top = -glyph->bitmap_top;

	for (int row = 0; row < (int)glyph->bitmap.rows; row++) {
		for (int column = 0; column < (int)glyph->bitmap.width; column++) {
			if (!is_lit(&glyph->bitmap, column, row))
				continue;
			include(extent, left + column, top + row);
			if (image)
				sign_bitmap_set(image, x + left + column, y + top + row, SIGN_YELLOW);
		}
	}
}

static int draw(const struct sign_typeface *ops, int size, const struct sign_row *row,
		unsigned int flags, struct sign_bitmap *image, int x, int y,
		struct sign_extent *extent, struct sign_error *error)
{
	const struct typeface *typeface = (const struct typeface *)ops;
	uint32_t codes[SIGN_BITMAP_MAX_SIDE / 2];
	FT_Face face = typeface->face;
	FT_UInt previous = 0;
	struct sign_error cause;
	int pen = 0;
	int count = sign_font_spell(find_glyph, typeface, row->text, row->len, flags, codes,
				    SIGN_BITMAP_MAX_SIDE / 2, &cause);

	if (count < 0)
		return sign_fail_at(error, count, cause.offset, "font %s: %s", typeface->name,
				    cause.message);
	if (!set_size(ops, size))
		return sign_fail(error, -EINVAL, "the font does not come in %d pixels", size);

	*extent = (struct sign_extent){ 0 };
	for (int i = 0; i < count; i++) {
		FT_UInt index = FT_Get_Char_Index(face, codes[i]);
		FT_Vector kerning;

		if (previous && !FT_Get_Kerning(face, previous, index, FT_KERNING_DEFAULT, &kerning))
			pen += PIXELS(kerning.x);
		if (FT_Load_Glyph(face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO))
			return sign_fail(error, -EILSEQ, "font %s: cannot draw U+%04X; try another font",
					 typeface->name, codes[i]);
		draw_glyph(face->glyph, pen, image, x, y, extent);
		pen += PIXELS(face->glyph->advance.x);
		/* A space has no ink, but one that ends the row still counts. */
		if (codes[i] == ' ' && pen > extent->right)
			extent->right = pen;
		previous = index;
	}
	return 0;
}

static int open_file(struct typeface *typeface, struct sign_error *error)
{
	const char *name = typeface->name;
	int err = access(name, R_OK) ? -errno : 0;

	if (err)
		return sign_fail(error, err, "cannot open the font %s: %s; give 5x7, 3x5 or a font file",
				 name, strerror(-err));
	if (FT_Init_FreeType(&typeface->library))
		return sign_fail(error, -ENOMEM, "cannot start FreeType");
	if (FT_New_Face(typeface->library, name, 0, &typeface->face))
		return sign_fail(error, -EBADMSG,
				 "%s is not a font; give a TrueType, OpenType, BDF or PCF file", name);
	/* A bitmap font often names no encoding, and is then in ASCII as far as that goes. */
	if (!typeface->face->charmap && typeface->face->num_charmaps)
		FT_Set_Charmap(typeface->face, typeface->face->charmaps[0]);
	return 0;
}

int sign_typeface_open(const char *name, const struct sign_typeface **typeface,
		       struct sign_error *error)
{
	struct typeface *file;
	int err;

	*typeface = sign_typeface_built_in(name);
	if (*typeface)
		return 0;
	file = calloc(1, sizeof(*file) + strlen(name) + 1);
	if (!file)
		return sign_fail(error, -ENOMEM, "out of memory");
	file->ops = (struct sign_typeface){ set_size, draw };
	memcpy(file->name, name, strlen(name) + 1);

	err = open_file(file, error);
	if (err)
		sign_typeface_close(&file->ops);
	else
		*typeface = &file->ops;
	return err;
}

void sign_typeface_close(const struct sign_typeface *typeface)
{
	struct typeface *file = (struct typeface *)typeface;

	if (!typeface || typeface->draw != draw)
		return;
	if (file->library)
		FT_Done_FreeType(file->library);
	free(file);
}
