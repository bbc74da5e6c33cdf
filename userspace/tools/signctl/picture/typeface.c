// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "signctl/picture/typeface.h"

#define MAX_SCALE	4
/* FreeType's lengths are in 64ths of a pixel. */
#define PIXELS(length)	((int)(((length) + 32) >> 6))

static const struct built_in {
	const char *name;
	const struct sign_font *(*font)(void);
	int height;
} built_ins[] = {
	{ "5x7", sign_font_5x7, 7 },
	{ "3x5", sign_font_3x5, 5 },
};

struct typeface {
	const char *name;
	unsigned int text_flags;
	const struct built_in *built_in;
	int scale;
	FT_Library library;
	FT_Face face;
};

static int open_file(struct typeface *typeface)
{
	const char *name = typeface->name;

	if (access(name, R_OK))
		return failure("cannot open the font %s: %s; give 5x7, 3x5 or a font file", name,
			       strerror(errno));
	if (FT_Init_FreeType(&typeface->library))
		return failure("cannot start FreeType");
	if (FT_New_Face(typeface->library, name, 0, &typeface->face))
		return failure("%s is not a font; give a TrueType, OpenType, BDF or PCF file", name);
	/* A bitmap font often names no encoding, and is then in ASCII as far as that goes. */
	if (!typeface->face->charmap && typeface->face->num_charmaps)
		FT_Set_Charmap(typeface->face, typeface->face->charmaps[0]);
	return EXIT_SUCCESS;
}

int typeface_open(const char *name, unsigned int text_flags, struct typeface **typeface)
{
	bool built_in = !name;

	*typeface = calloc(1, sizeof(**typeface));
	if (!*typeface)
		return failure("out of memory");
	(*typeface)->name = name;
	(*typeface)->text_flags = text_flags;

	for (size_t i = 0; name && i < ARRAY_SIZE(built_ins); i++)
		built_in |= !strcmp(name, built_ins[i].name);
	if (built_in || !open_file(*typeface))
		return EXIT_SUCCESS;
	typeface_close(*typeface);
	return EXIT_FAILURE;
}

void typeface_close(struct typeface *typeface)
{
	if (typeface->library)
		FT_Done_FreeType(typeface->library);
	free(typeface);
}

static bool set_built_in_size(struct typeface *typeface, int size)
{
	for (const struct built_in *font = built_ins; font < built_ins + ARRAY_SIZE(built_ins); font++) {
		/* Unless it is asked for, the small font is only for where no other fits. */
		bool wanted = typeface->name ? !strcmp(typeface->name, font->name) :
					       font == built_ins || size == font->height;

		if (wanted && !(size % font->height) && size / font->height <= MAX_SCALE) {
			typeface->built_in = font;
			typeface->scale = size / font->height;
			return true;
		}
	}
	return false;
}

bool typeface_set_size(struct typeface *typeface, int size)
{
	FT_Face face = typeface->face;

	if (!face)
		return set_built_in_size(typeface, size);
	if (FT_IS_SCALABLE(face))
		return !FT_Set_Pixel_Sizes(face, 0, size);
	for (int i = 0; i < face->num_fixed_sizes; i++)
		if (face->available_sizes[i].height == size)
			return !FT_Select_Size(face, i);
	return false;
}

static int draw_built_in(const struct typeface *typeface, const struct row *row,
			 struct sign_bitmap *image, int x, int y, struct extent *extent)
{
	const struct built_in *font = typeface->built_in;
	int height = font->height * typeface->scale;
	struct sign_bitmap line;
	struct sign_error error;
	int width = sign_font_draw(font->font(), typeface->scale, row->text, row->len,
				   typeface->text_flags, NULL, &error);

	if (width < 0)
		return failure("font %s: %s", font->name, error.message);
	*extent = (struct extent){ .right = width, .bottom = height };
	if (!image || !width)
		return EXIT_SUCCESS;

	if (picture_new("text", width, height, &line))
		return EXIT_FAILURE;
	sign_font_draw(font->font(), typeface->scale, row->text, row->len, typeface->text_flags,
		       &line, NULL);
	sign_bitmap_draw(image, &line, x, y);
	free(line.pixels);
	return EXIT_SUCCESS;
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
	int bit = bitmap->pixel_mode < ARRAY_SIZE(depths) ? x * depths[bitmap->pixel_mode] : 0;

	/* The top bit of a pixel says whether it is at least half covered. */
	return bitmap->buffer[(long)y * bitmap->pitch + bit / 8] & 0x80 >> bit % 8;
}

static void include(struct extent *extent, int x, int y)
{
	bool first = extent->top == extent->bottom;

	extent->left = x < extent->left ? x : extent->left;
	extent->right = x >= extent->right ? x + 1 : extent->right;
	extent->top = first || y < extent->top ? y : extent->top;
	extent->bottom = first || y >= extent->bottom ? y + 1 : extent->bottom;
}

static void draw_glyph(FT_GlyphSlot glyph, int pen, struct sign_bitmap *image, int x, int y,
		       struct extent *extent)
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

static int draw_from_file(const struct typeface *typeface, const struct row *row,
			  struct sign_bitmap *image, int x, int y, struct extent *extent)
{
	uint32_t codes[PICTURE_MAX_SIDE / 2];
	FT_Face face = typeface->face;
	FT_UInt previous = 0;
	struct sign_error error;
	int pen = 0;
	int count = sign_font_spell(find_glyph, typeface, row->text, row->len, typeface->text_flags,
				    codes, ARRAY_SIZE(codes), &error);

	if (count < 0)
		return failure("font %s: %s", typeface->name, error.message);

	*extent = (struct extent){ 0 };
	for (int i = 0; i < count; i++) {
		FT_UInt index = FT_Get_Char_Index(face, codes[i]);
		FT_Vector kerning;

		if (previous && !FT_Get_Kerning(face, previous, index, FT_KERNING_DEFAULT, &kerning))
			pen += PIXELS(kerning.x);
		if (FT_Load_Glyph(face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO))
			return failure("font %s: cannot draw U+%04X; try another font", typeface->name,
				       codes[i]);
		draw_glyph(face->glyph, pen, image, x, y, extent);
		pen += PIXELS(face->glyph->advance.x);
		/* A space has no ink, but one that ends the row still counts. */
		if (codes[i] == ' ' && pen > extent->right)
			extent->right = pen;
		previous = index;
	}
	return EXIT_SUCCESS;
}

int typeface_draw(const struct typeface *typeface, const struct row *row, struct sign_bitmap *image,
		  int x, int y, struct extent *extent)
{
	return typeface->face ? draw_from_file(typeface, row, image, x, y, extent) :
				draw_built_in(typeface, row, image, x, y, extent);
}
