// SPDX-License-Identifier: MIT
/* Netpbm's bitmaps: plain (P1), however an editor saved it, and raw (P4). */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "image.h"

/* A size with more digits than this is past every limit, and is not worth reading on. */
#define MAX_NUMBER	99999999

/* A character is @unit bytes, of which the one at @low is the least significant. */
struct reader {
	const struct image_file *file;
	size_t at;
	size_t unit;
	size_t low;
	unsigned long line;
};

static int peek(const struct reader *reader)
{
	const uint8_t *next = reader->file->bytes + reader->at;

	if (reader->file->len - reader->at < reader->unit)
		return EOF;
	return reader->unit == 2 && next[!reader->low] ? UINT8_MAX : next[reader->low];
}

static int take(struct reader *reader)
{
	int c = peek(reader);

	if (c != EOF)
		reader->at += reader->unit;
	if (c == '\n' || (c == '\r' && peek(reader) != '\n'))
		reader->line++;
	return c;
}

static void skip_comment(struct reader *reader)
{
	if (peek(reader) == '#')
		while (peek(reader) != '\n' && peek(reader) != '\r' && peek(reader) != EOF)
			take(reader);
}

static void skip_blanks(struct reader *reader)
{
	for (skip_comment(reader); isspace(peek(reader)); skip_comment(reader))
		take(reader);
}

static void find_encoding(struct reader *reader)
{
	const uint8_t *bytes = reader->file->bytes;

	if (reader->file->len < 3)
		return;
	if (!memcmp(bytes, "\xef\xbb\xbf", 3)) {
		reader->at = 3;
	} else if (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2)) {
		reader->at = 2;
		reader->unit = 2;
		reader->low = bytes[0] == 0xfe;
	} else if (!bytes[0] || !bytes[1]) {
		reader->unit = 2;
		reader->low = !bytes[0];
	}
}

static int read_number(struct reader *reader, const char *what, int *number)
{
	const struct image_file *file = reader->file;

	skip_blanks(reader);
	if (!isdigit(peek(reader)))
		return malformed(file, "%s: line %lu: expected the picture's %s, as in \"P1 112 16\"",
				 file->name, reader->line, what);

	for (*number = 0; isdigit(peek(reader));) {
		*number = *number * 10 + (take(reader) - '0');
		if (*number > MAX_NUMBER)
			return sign_fail(file->error, -EMSGSIZE, "%s: the %s is far over the limit of %d",
					 file->name, what, SIGN_BITMAP_MAX_SIDE);
	}
	return 0;
}

static int read_plain(struct reader *reader, struct sign_bitmap *image)
{
	const struct image_file *file = reader->file;
	int count = image->width * image->height;

	for (int i = 0; i < count; i++) {
		int c;

		skip_blanks(reader);
		c = take(reader);
		if (c == EOF)
			return malformed(file, "%s ends after %d pixels, and %dx%d is %d; correct its size",
					 file->name, i, image->width, image->height, count);
		if (c != '0' && c != '1')
			return malformed(file, "%s: line %lu: a pixel is neither 0 nor 1", file->name,
					 reader->line);
		image->pixels[i] = c == '1' ? SIGN_YELLOW : SIGN_DARK;
	}
	return 0;
}

static int read_raw(struct reader *reader, struct sign_bitmap *image)
{
	const struct image_file *file = reader->file;
	size_t stride = (image->width + 7) / 8;
	size_t size = stride * image->height;
	int separator;

	skip_comment(reader);
	separator = take(reader);
	if (!isspace(separator) || reader->unit != 1)
		return malformed(file, "%s: the raw PBM is damaged; was it saved as text?", file->name);
	/* The format has one byte here, so only the length tells CRLF from CR and pixels. */
	if (separator == '\r' && peek(reader) == '\n' && file->len - reader->at > size)
		take(reader);
	if (file->len - reader->at < size)
		return malformed(file, "%s is cut short: it has %zu bytes of pixels, and %dx%d needs %zu",
				 file->name, file->len - reader->at, image->width, image->height, size);

	for (int y = 0; y < image->height; y++, reader->at += stride)
		for (int x = 0; x < image->width; x++)
			if (file->bytes[reader->at + x / 8] & 0x80 >> x % 8)
				sign_bitmap_set(image, x, y, SIGN_YELLOW);
	return 0;
}

int sign_image_decode_pbm(const struct image_file *file, struct sign_bitmap *image)
{
	struct reader reader = { .file = file, .unit = 1, .line = 1 };
	int width, height, kind, err;

	find_encoding(&reader);
	skip_blanks(&reader);
	kind = take(&reader) == 'P' ? take(&reader) : EOF;
	if (kind != '1' && kind != '4')
		return malformed(file, "%s is not a PBM or PNG image; save it as one of those",
				 file->name);
	err = read_number(&reader, "width", &width);
	if (!err)
		err = read_number(&reader, "height", &height);
	if (!err)
		err = sign_image_new(file, width, height, image);
	if (!err)
		err = kind == '1' ? read_plain(&reader, image) : read_raw(&reader, image);
	if (err)
		return err;

	skip_blanks(&reader);
	if (peek(&reader) != EOF)
		return malformed(file, "%s holds more than one picture of %dx%d; correct its size",
				 file->name, width, height);
	return 0;
}
