// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <j1708/textfile.h>

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define MARK_LEN	(sizeof(BYTE_ORDER_MARK) - 1)
#define FULL		(MARK_LEN + J1708_TEXTFILE_MAX_LINE + 1)
#define UTF8_MAX_LEN	4

#define HIGH_SURROGATE	0xd800
#define LOW_SURROGATE	0xdc00
#define SURROGATE_MASK	0xfc00
/* Half a unit at the end of a file is as bad as half a pair. */
#define HALF_UNIT	LOW_SURROGATE

#define STRING(macro)	QUOTE(macro)
#define QUOTE(text)	#text

enum encoding {
	UNKNOWN,
	EIGHT_BIT,
	UTF16_LE,
	UTF16_BE,
};

/**
 * struct j1708_textfile - a file being read
 * @file: the file
 * @encoding: what its first bytes showed
 * @ahead: bytes or units read too early, the next one last
 * @ahead_len: number of @ahead
 * @after_cr: the last line ended in CR, so an LF now belongs to it
 * @overlong: the end of the last line has not been read, and may never come
 * @is_paused: the file had no more for now, so @line is to be continued
 * @is_spoilt: @line had bad UTF-16
 * @number: of the last line
 * @len: of @line
 * @line: the last line, with room to overshoot by a character
 */
struct j1708_textfile {
	FILE *file;
	enum encoding encoding;
	int ahead[2];
	unsigned int ahead_len;
	bool after_cr;
	bool overlong;
	bool is_paused;
	bool is_spoilt;
	unsigned long number;
	size_t len;
	char line[MARK_LEN + J1708_TEXTFILE_MAX_LINE + UTF8_MAX_LEN + 1];
};

int j1708_textfile_open(FILE *file, struct j1708_textfile **text)
{
	*text = calloc(1, sizeof(**text));
	if (!*text)
		return -ENOMEM;
	(*text)->file = file;
	return 0;
}

void j1708_textfile_close(struct j1708_textfile *text)
{
	free(text);
}

static void put_back(struct j1708_textfile *text, int unit)
{
	if (unit != EOF)
		text->ahead[text->ahead_len++] = unit;
}

static void detect_encoding(struct j1708_textfile *text)
{
	int first = getc_unlocked(text->file);
	int second = first == EOF ? EOF : getc_unlocked(text->file);

	if (second == EOF && ferror_unlocked(text->file)) {
		ungetc(first, text->file);
		return;
	}

	/* With no mark, a NUL beside an 8-bit character can only be UTF-16. */
	if ((first == 0xff && second == 0xfe) || (first > 0 && !second)) {
		text->encoding = UTF16_LE;
		put_back(text, second << 8 | first);
	} else if ((first == 0xfe && second == 0xff) || (!first && second > 0)) {
		text->encoding = UTF16_BE;
		put_back(text, first << 8 | second);
	} else {
		text->encoding = EIGHT_BIT;
		put_back(text, second);
		put_back(text, first);
	}
}

/* A byte, or 16 bits of UTF-16. */
static int next_unit(struct j1708_textfile *text)
{
	int first;
	int second;

	if (text->ahead_len)
		return text->ahead[--text->ahead_len];

	first = getc_unlocked(text->file);
	if (first == EOF || text->encoding == EIGHT_BIT)
		return first;

	second = getc_unlocked(text->file);
	if (second == EOF && ferror_unlocked(text->file)) {
		ungetc(first, text->file);
		return EOF;
	}
	if (second == EOF)
		return HALF_UNIT;
	return text->encoding == UTF16_LE ? second << 8 | first : first << 8 | second;
}

/* Writes the character that starts with @unit as UTF-8. Returns its length, or 0 if it is bad. */
static size_t convert(struct j1708_textfile *text, uint32_t unit, char *utf8)
{
	static const uint8_t leads[UTF8_MAX_LEN + 1] = { 0, 0, 0xc0, 0xe0, 0xf0 };
	uint32_t code = unit;
	size_t len;

	if ((unit & SURROGATE_MASK) == LOW_SURROGATE)
		return 0;
	if ((unit & SURROGATE_MASK) == HIGH_SURROGATE) {
		int low = next_unit(text);

		if ((low & SURROGATE_MASK) != LOW_SURROGATE || feof_unlocked(text->file)) {
			put_back(text, low);
			return 0;
		}
		code = 0x10000 + ((unit - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
	}

	len = 1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
	for (size_t i = len - 1; i; i--, code >>= 6)
		utf8[i] = (char)(0x80 | (code & 0x3f));
	utf8[0] = (char)(leads[len] | code);
	return len;
}

static bool ends_line(int unit)
{
	return unit == '\n' || unit == '\r' || unit == EOF;
}

/* Nearly all the time goes here. Returns the first byte that is not copied. */
static int copy_bytes(FILE *file, char *line, size_t *len)
{
	size_t end = *len;
	int byte;

	while ((byte = getc_unlocked(file)) > '\r' && end < FULL)
		line[end++] = (char)byte;
	*len = end;
	return byte;
}

/* Adds to the line until it ends or is full, and returns the unit that it stopped at. */
static int fill_line(struct j1708_textfile *text)
{
	size_t end = text->len;
	int unit;

	if (text->encoding == UNKNOWN)
		detect_encoding(text);
	unit = text->encoding == UNKNOWN ? EOF : next_unit(text);
	if (unit == EOF)
		return EOF;
	if (unit == '\n' && text->after_cr)
		unit = next_unit(text);

	while (!ends_line(unit) && end < FULL) {
		size_t added = 1;

		if (text->encoding == EIGHT_BIT)
			text->line[end] = (char)unit;
		else
			added = convert(text, unit, text->line + end);
		text->is_spoilt |= !added;
		end += added;
		unit = text->encoding == EIGHT_BIT && !text->ahead_len ? copy_bytes(text->file, text->line, &end) :
									 next_unit(text);
	}
	text->len = end;
	text->after_cr = unit == '\r';
	return unit;
}

int j1708_textfile_read_part(struct j1708_textfile *text, size_t keep, const char **line, size_t *len)
{
	size_t start = 0;
	int unit;

	if (text->is_paused) {
		clearerr_unlocked(text->file);
	} else {
		keep = text->overlong && keep <= text->len ? keep : 0;
		memmove(text->line, text->line + text->len - keep, keep);
		text->len = keep;
		text->is_spoilt = false;
	}

	unit = fill_line(text);
	text->is_paused = unit == EOF && ferror_unlocked(text->file) && errno == EAGAIN;
	if (unit == EOF && ferror_unlocked(text->file))
		return text->is_paused ? -EAGAIN : -EIO;

	/* On any line, since files get joined with cat. */
	if (text->len >= MARK_LEN && !memcmp(text->line, BYTE_ORDER_MARK, MARK_LEN))
		start = MARK_LEN;
	if (unit == EOF && text->len == start && !text->is_spoilt && !text->overlong)
		return 0;

	text->number += !text->overlong;
	text->overlong = !ends_line(unit);
	if (text->overlong)
		put_back(text, unit);
	text->line[text->len] = '\0';
	*line = text->line + start;
	*len = text->len - start;
	if (text->is_spoilt)
		return -EILSEQ;
	return text->overlong ? J1708_TEXTFILE_GOES_ON : 1;
}

int j1708_textfile_read(struct j1708_textfile *text, const char **line, size_t *len)
{
	bool is_refused;
	int ret;

	do {
		is_refused = text->overlong;
		ret = j1708_textfile_read_part(text, 0, line, len);
		if (ret == -EAGAIN || ret == -EIO)
			return -EIO;
	} while (is_refused);
	return ret && *len > J1708_TEXTFILE_MAX_LINE ? -EMSGSIZE : ret;
}

unsigned long j1708_textfile_line(const struct j1708_textfile *text)
{
	return text->number;
}

const char *j1708_textfile_strerror(int error)
{
	switch (error) {
	case -EMSGSIZE:
		return "the line is longer than " STRING(J1708_TEXTFILE_MAX_LINE) " bytes (is this a text file?)";
	case -EILSEQ:
		return "the line is not valid UTF-16 (save the file as UTF-8)";
	case -EIO:
		return "the file cannot be read";
	default:
		return strerror(-error);
	}
}
