// SPDX-License-Identifier: MIT
/* Reading an image file of whichever format. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "image.h"

#define MAX_FILE_MIB	64
#define MAX_FILE_SIZE	((size_t)MAX_FILE_MIB << 20)

#define MAGIC(text)	text, sizeof(text) - 1

/* Those without @decode are known only so that the refusal can name them. */
static const struct format {
	const char *magic;
	size_t len;
	const char *name;
	int (*decode)(const struct image_file *file, struct sign_bitmap *image);
} formats[] = {
	{ MAGIC("\x89PNG"),	"PNG", sign_image_decode_png },
	{ MAGIC("P2"),		"PGM", NULL },
	{ MAGIC("P5"),		"PGM", NULL },
	{ MAGIC("P3"),		"PPM", NULL },
	{ MAGIC("P6"),		"PPM", NULL },
	{ MAGIC("P7"),		"PAM", NULL },
	{ MAGIC("\xff\xd8\xff"), "JPEG", NULL },
	{ MAGIC("GIF8"),	"GIF", NULL },
	{ MAGIC("BM"),		"BMP", NULL },
	{ MAGIC("II*\0"),	"TIFF", NULL },
	{ MAGIC("MM\0*"),	"TIFF", NULL },
	{ MAGIC("%PDF"),	"PDF", NULL },
	{ MAGIC("<svg"),	"SVG", NULL },
	/* It has no one way to begin, being text. */
	{ MAGIC(""),		"PBM", sign_image_decode_pbm },
};

int sign_image_new(const struct image_file *file, int width, int height, struct sign_bitmap *image)
{
	struct sign_error cause;
	int err = sign_bitmap_new(width, height, image, &cause);

	if (!err)
		return 0;
	return sign_fail(file->error, err == -EINVAL ? -EBADMSG : err, "%s: %s", file->name,
			 cause.message);
}

int sign_picture_decode(const char *name, const uint8_t *bytes, size_t len, unsigned int flags,
			struct sign_bitmap *picture, struct sign_error *error)
{
	const struct image_file file = { name, bytes, len, flags, error };
	const struct format *format = formats;
	int err;

	*picture = (struct sign_bitmap){ 0 };
	if (!len)
		return malformed(&file, "%s is empty; give a PBM or PNG image", name);
	while (len < format->len || memcmp(bytes, format->magic, format->len) != 0)
		format++;
	if (!format->decode)
		return sign_fail(error, -ENOTSUP, "%s is in %s format; save it as PNG or PBM", name,
				 format->name);

	err = format->decode(&file, picture);
	if (err)
		sign_bitmap_free(picture);
	if (flags & (SIGN_PICTURE_ONE_COLOUR | SIGN_PICTURE_INVERT))
		for (int i = 0; i < picture->width * picture->height; i++)
			picture->pixels[i] = !picture->pixels[i] == !(flags & SIGN_PICTURE_INVERT) ?
					     SIGN_DARK : SIGN_YELLOW;
	return err;
}

static int read_picture(FILE *in, const char *name, unsigned int flags, struct sign_bitmap *picture,
			struct sign_error *error)
{
	uint8_t *bytes = malloc(MAX_FILE_SIZE + 1);
	size_t len;
	int err;

	if (!bytes)
		return sign_fail(error, -ENOMEM, "%s: out of memory", name);

	len = fread(bytes, 1, MAX_FILE_SIZE + 1, in);
	err = ferror(in) ? -errno : 0;
	if (err)
		err = sign_fail(error, err, "cannot read %s: %s", name, strerror(-err));
	else if (len > MAX_FILE_SIZE)
		err = sign_fail(error, -EMSGSIZE, "%s is over %d MiB; give a smaller image", name,
				MAX_FILE_MIB);
	else
		err = sign_picture_decode(name, bytes, len, flags, picture, error);
	free(bytes);
	return err;
}

int sign_picture_load(const char *path, unsigned int flags, struct sign_bitmap *picture,
		      struct sign_error *error)
{
	bool piped = !strcmp(path, "-");
	FILE *in = piped ? stdin : fopen(path, "rbe");
	int err = -errno;

	*picture = (struct sign_bitmap){ 0 };
	if (!in)
		return sign_fail(error, err, "cannot open %s: %s", path, strerror(-err));
	err = read_picture(in, piped ? "standard input" : path, flags, picture, error);
	if (!piped)
		fclose(in);
	return err;
}
