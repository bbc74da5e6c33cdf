// SPDX-License-Identifier: MIT
/* A font file as a typeface. */
#include <stdlib.h>
#include <string.h>

#include <sign/font.h>

#include "face.h"

static bool set_size(const struct sign_typeface *typeface, int size)
{
	FT_Face face = ((const struct face *)typeface)->ft;

	if (FT_IS_SCALABLE(face))
		return !FT_Set_Pixel_Sizes(face, 0, size);
	for (int i = 0; i < face->num_fixed_sizes; i++)
		if (face->available_sizes[i].height == size)
			return !FT_Select_Size(face, i);
	return false;
}

static int look_up(const void *face, uint32_t code)
{
	return sign_unicode_steers(code) || sign_face_glyph(face, code) ? 0 : -1;
}

/* In an unknown encoding, the font may well have the character that it seems to lack. */
static int cannot_spell(const struct face *face, const struct sign_error *cause,
			struct sign_error *error)
{
	const struct encoding *encoding = &face->encoding;
	const char *blame = strstr(cause->message, "which this font lacks");

	if (!blame || encoding->is_unicode || encoding->is_known)
		return sign_fail_at(error, cause->code, cause->offset, "font %s: %s", face->name,
				    cause->message);
	return sign_fail_at(error, cause->code, cause->offset,
			    "font %s: %.*sand the font's encoding (%s) is unknown; set its CHARSET_REGISTRY and CHARSET_ENCODING",
			    face->name, (int)(blame - cause->message), cause->message,
			    *encoding->name ? encoding->name : "not named");
}

static int draw(const struct sign_typeface *typeface, int size, const struct sign_row *row,
		unsigned int flags, struct sign_bitmap *picture, int x, int y,
		struct sign_extent *extent, struct sign_error *error)
{
	const struct face *face = (const struct face *)typeface;
	struct pen pen = { .picture = picture, .x = x, .y = y };
	uint32_t codes[MAX_CHARACTERS];
	struct sign_error cause;
	int count = sign_font_spell(look_up, face, row->text, row->len, flags | SIGN_TEXT_SHAPE, codes,
				    MAX_CHARACTERS, &cause);
	int err;

	if (count < 0)
		return cannot_spell(face, &cause, error);
	if (!set_size(typeface, size))
		return sign_fail(error, -EINVAL, "the font does not come in %d pixels", size);
	hb_font_set_scale(face->shaper, size * UNITS, size * UNITS);
	hb_font_set_ppem(face->shaper, size, size);

	err = sign_face_write(face, codes, count, &pen, error);
	*extent = pen.extent;
	return err;
}

int sign_typeface_open(const char *name, const struct sign_typeface **typeface,
		       struct sign_error *error)
{
	struct face *file;
	int err;

	*typeface = sign_typeface_built_in(name);
	if (*typeface)
		return 0;
	file = calloc(1, sizeof(*file) + strlen(name) + 1);
	if (!file)
		return sign_fail(error, -ENOMEM, "out of memory");
	file->typeface = (struct sign_typeface){ set_size, draw };
	memcpy(file->name, name, strlen(name) + 1);

	err = sign_face_read(file, error);
	if (err) {
		sign_typeface_close(&file->typeface);
		return err;
	}
	sign_face_find_encoding(file);
	file->shaper = sign_face_new_shaper(file);
	*typeface = &file->typeface;
	return 0;
}

void sign_typeface_close(const struct sign_typeface *typeface)
{
	struct face *file = (struct face *)typeface;

	if (!typeface || typeface->draw != draw)
		return;
	hb_font_destroy(file->shaper);
	if (file->encoding.is_known)
		iconv_close(file->encoding.converter);
	if (file->library)
		FT_Done_FreeType(file->library);
	free(file->text);
	free(file);
}
