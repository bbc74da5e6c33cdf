// SPDX-License-Identifier: MIT
/* Reading an image file of whichever format. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "signctl/picture/picture.h"

#define MAX_FILE_MIB	16
#define MAX_FILE_SIZE	((size_t)MAX_FILE_MIB << 20)

#define MAGIC(text)	text, sizeof(text) - 1

/* Those without @decode are known only so that the refusal can name them. */
static const struct format {
	const char *magic;
	size_t len;
	const char *name;
	int (*decode)(const struct image_file *file, struct sign_bitmap *image);
} formats[] = {
	{ MAGIC("\x89PNG"),	"PNG", picture_decode_png },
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
};

int picture_new(const char *name, unsigned long width, unsigned long height,
		struct sign_bitmap *image)
{
	if (!width || !height)
		return failure("%s: the picture is %lux%lu, which is no pixels", name, width, height);
	if (width > PICTURE_MAX_SIDE || height > PICTURE_MAX_SIDE ||
	    width * height > PICTURE_MAX_PIXELS)
		return failure("%s: the picture is %lux%lu, and the limit is %d a side and %d pixels; make it the size of the sign",
			       name, width, height, PICTURE_MAX_SIDE, PICTURE_MAX_PIXELS);

	*image = (struct sign_bitmap){ calloc(width, height), (int)width, (int)height };
	return image->pixels ? EXIT_SUCCESS : failure("%s: out of memory", name);
}

int picture_decode(const struct image_file *file, struct sign_bitmap *image)
{
	*image = (struct sign_bitmap){ 0 };
	if (!file->len)
		return failure("%s is empty; give a PBM or PNG image", file->name);

	for (const struct format *format = formats; format < formats + ARRAY_SIZE(formats); format++) {
		if (file->len < format->len || memcmp(file->bytes, format->magic, format->len) != 0)
			continue;
		if (format->decode)
			return format->decode(file, image);
		return failure("%s is in %s format; save it as PNG or PBM", file->name, format->name);
	}
	/* It has no one way to begin, being text. */
	return picture_decode_pbm(file, image);
}

static int read_image(FILE *in, const char *name, struct sign_bitmap *image)
{
	uint8_t *bytes = malloc(MAX_FILE_SIZE + 1);
	struct image_file file = { .name = name, .bytes = bytes };
	int status;

	if (!bytes)
		return failure("%s: out of memory", name);

	file.len = fread(bytes, 1, MAX_FILE_SIZE + 1, in);
	if (ferror(in))
		status = failure("cannot read %s: %s", name, strerror(errno));
	else if (file.len > MAX_FILE_SIZE)
		status = failure("%s is over %d MiB; give an image the size of the sign", name,
				 MAX_FILE_MIB);
	else
		status = picture_decode(&file, image);
	free(bytes);
	return status;
}

int load_image(const struct options *options, const char *path, struct sign_bitmap *image)
{
	bool piped = !strcmp(path, "-");
	FILE *in = piped ? stdin : fopen(path, "rb");
	int status;

	*image = (struct sign_bitmap){ 0 };
	if (!in)
		return failure("cannot open %s: %s", path, strerror(errno));
	status = read_image(in, piped ? "standard input" : path, image);
	if (!piped)
		fclose(in);

	if (!status && options->given & OPT_INVERT)
		for (int i = 0; i < image->width * image->height; i++)
			image->pixels[i] = image->pixels[i] ? SIGN_DARK : SIGN_YELLOW;
	return status;
}
