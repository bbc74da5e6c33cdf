// SPDX-License-Identifier: MIT
/* Reading a font file, and a BDF however an editor saved it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "face.h"

#define MAX_BDF_SIZE	(32 << 20)

/* Drops a byte-order mark, indents and the zeros of UTF-16, and ends the last line. */
static size_t tidy(char *text, size_t len)
{
	size_t kept = 0;

	for (size_t i = 0; i < len; i++) {
		bool starts_line = !kept || text[kept - 1] == '\n' || text[kept - 1] == '\r';

		if (text[i] && (!starts_line || (text[i] > ' ' && text[i] <= '~')))
			text[kept++] = text[i];
	}
	text[kept++] = '\n';
	return kept;
}

static int read_as_bdf(struct face *face, FILE *in, struct sign_error *error)
{
	size_t len;

	face->text = malloc(MAX_BDF_SIZE + 1);
	if (!face->text)
		return sign_fail(error, -ENOMEM, "out of memory");
	len = fread(face->text, 1, MAX_BDF_SIZE, in);
	if (!len && !ferror(in))
		return sign_fail(error, -EBADMSG, "the font %s is empty", face->name);

	len = tidy(face->text, len);
	if (!memmem(face->text, len, "STARTFONT", strlen("STARTFONT")))
		return sign_fail(error, -EBADMSG,
				 "%s is not a font; give a TrueType, OpenType, BDF or PCF file",
				 face->name);
	if (FT_New_Memory_Face(face->library, (FT_Byte *)face->text, (FT_Long)len, 0, &face->ft))
		return sign_fail(error, -EBADMSG, "the BDF font %s is damaged or cut short", face->name);
	return 0;
}

int sign_face_read(struct face *face, struct sign_error *error)
{
	FILE *in = fopen(face->name, "rbe");
	int err = in ? 0 : -errno;

	if (!in)
		return sign_fail(error, err, "cannot open the font %s: %s; give 5x7, 3x5 or a font file",
				 face->name, strerror(-err));
	if (FT_Init_FreeType(&face->library))
		err = sign_fail(error, -ENOMEM, "cannot start FreeType");
	else if (FT_New_Face(face->library, face->name, 0, &face->ft))
		err = read_as_bdf(face, in, error);
	fclose(in);
	return err;
}
