// SPDX-License-Identifier: MIT
/* Reading bytes that are raw, or hex as people type it and as programs dump it. */
#include <ctype.h>
#include <errno.h>
#include <string.h>

#include <j1708/textfile.h>

#include "core.h"

#define MAX_MIB		64
#define MAX_INPUT	((size_t)MAX_MIB << 20)
#define MAX_QUOTED	20
#define DOS_END		0x1a

#define HEX_DIGITS	"0123456789abcdefABCDEF"
#define SEPARATORS	" \t\f\v\x1a,;:-_()[]{}<>\"'"
#define NO_BREAK_SPACE	"\xc2\xa0"
/* The offset on the first line of xxd, hexdump and od has at least these digits. */
#define FIRST_OFFSET	"000000"

/**
 * struct hex - a text being read as hex
 * @capture: receives the bytes
 * @line: number of the current line
 * @is_dump: each line starts with an offset, and may end with a column of text
 * @is_binary: it has been found to be no text at all
 * @error: says why it is not hex
 */
struct hex {
	struct capture *capture;
	unsigned long line;
	bool is_dump;
	bool is_binary;
	struct sign_error *error;
};

static size_t prefix_len(const char *text, const char *prefix)
{
	return strncasecmp(text, prefix, strlen(prefix)) ? 0 : strlen(prefix);
}

static const char *skip_separators(const char *text)
{
	size_t len;

	while ((len = strspn(text, SEPARATORS) + prefix_len(text, NO_BREAK_SPACE)))
		text += len;
	return text;
}

static bool at_end(const char *text)
{
	return !*text || *text == '#' || prefix_len(text, "//");
}

static unsigned int digit_value(char digit)
{
	return digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10;
}

static int not_hex(const struct hex *hex, const char *word)
{
	char shown[MAX_QUOTED + 1] = "";

	for (size_t i = 0; i < MAX_QUOTED && word[i] && !strchr(" \t,", word[i]); i++)
		shown[i] = isprint((unsigned char)word[i]) ? word[i] : '?';
	return refuse(hex->error, -EINVAL,
		      "line %lu: '%s' is not hex bytes; write them as C3 FF 01, and start a comment with #",
		      hex->line, shown);
}

/* One byte, or a run of them with two digits each. */
static int take_word(struct hex *hex, const char **text)
{
	struct capture *capture = hex->capture;
	const char *digits = *text + prefix_len(*text, "0x") + prefix_len(*text, "\\x") +
			     prefix_len(*text, "$");
	size_t count = strspn(digits, HEX_DIGITS);
	const char *end = digits + count + prefix_len(digits + count, "h");

	if (!count || (count > 1 && count % 2) ||
	    !(at_end(end) || *end == '\\' || skip_separators(end) != end))
		return not_hex(hex, *text);

	if (count == 1)
		capture->bytes[capture->len++] = digit_value(*digits);
	for (size_t i = 0; i + 1 < count; i += 2)
		capture->bytes[capture->len++] = digit_value(digits[i]) << 4 |
						 digit_value(digits[i + 1]);
	*text = end;
	return 0;
}

/* Narrows a line of a dump to its bytes. */
static int trim_dump(struct hex *hex, const char **text, const char **end)
{
	size_t len = hex->capture->len;
	const char *offset = *text;
	const char *bytes = offset + strspn(offset, HEX_DIGITS);
	bool is_xxd = *bytes == ':';
	const char *column = is_xxd ? strstr(bytes, "  ") : strpbrk(bytes, "|>");

	/* Without a colon, wider words are in the byte order of the machine. */
	if (bytes == offset || (strtoul(offset, NULL, 16) != len && strtoul(offset, NULL, 8) != len) ||
	    (!is_xxd && strspn(skip_separators(bytes), HEX_DIGITS) > 2))
		return refuse(hex->error, -EINVAL,
			      "line %lu: the dump leaves out or reorders bytes; make it with xxd or hexdump -Cv",
			      hex->line);
	*text = bytes;
	if (column)
		*end = column;
	return 0;
}

static int take_line(struct hex *hex, const char *text, const char *end)
{
	struct capture *capture = hex->capture;
	size_t first = capture->len;
	int ret = 0;

	text = skip_separators(text);
	if (!first && prefix_len(text, FIRST_OFFSET)) {
		const char *after = text + strspn(text, "0");

		hex->is_dump = *after == ':' || *after == ' ';
	}
	if (hex->is_dump && !at_end(text))
		ret = trim_dump(hex, &text, &end);

	while (!ret && (text = skip_separators(text)) < end && !at_end(text))
		ret = take_word(hex, &text);
	if (capture->len > first && !hex->is_dump)
		capture->starts_line[first] = true;
	return ret;
}

/* Every protocol's frames have control codes, or bytes that no text has. */
static bool is_binary(const char *line, size_t len)
{
	for (size_t i = 0; i < len; i++) {
		uint8_t byte = line[i];

		if ((byte < ' ' && !isspace(byte) && byte != DOS_END) || byte == 0xff)
			return true;
	}
	return false;
}

/* Goes on after a mistake, since a later line may show that this is not text. */
static int take_lines(struct hex *hex, struct j1708_textfile *text)
{
	const char *line;
	int first_error = 0;
	size_t len;
	int ret;

	while (!hex->is_binary && (ret = j1708_textfile_read(text, &line, &len))) {
		hex->line = j1708_textfile_line(text);
		hex->is_binary = ret > 0 && is_binary(line, len);
		if (!first_error && ret < 0)
			first_error = refuse(hex->error, ret, "line %lu: %s", hex->line,
					     j1708_textfile_strerror(ret));
		else if (!first_error)
			first_error = take_line(hex, line, line + len);
	}
	return first_error;
}

static int read_all(FILE *file, struct capture *raw, struct sign_error *error)
{
	for (size_t size = BUFSIZ; !feof(file); size *= 2) {
		uint8_t *bytes;

		if (size > MAX_INPUT)
			size = MAX_INPUT + 1;
		bytes = realloc(raw->bytes, size);
		if (!bytes)
			return refuse(error, -ENOMEM, "out of memory");

		raw->bytes = bytes;
		raw->len += fread(bytes + raw->len, 1, size - raw->len, file);
		if (ferror(file))
			return refuse(error, -EIO, "%s", strerror(errno));
		if (raw->len > MAX_INPUT)
			return refuse(error, -EFBIG, "more than %d MiB; split it", MAX_MIB);
	}
	return 0;
}

static int read_hex(struct hex *hex, const struct capture *raw)
{
	FILE *file = fmemopen(raw->bytes, raw->len, "r");
	struct j1708_textfile *text = NULL;
	int ret;

	hex->capture->bytes = malloc(raw->len);
	hex->capture->starts_line = calloc(raw->len, sizeof(bool));
	if (file && hex->capture->bytes && hex->capture->starts_line &&
	    !j1708_textfile_open(file, &text))
		ret = take_lines(hex, text);
	else
		ret = refuse(hex->error, -ENOMEM, "out of memory");

	j1708_textfile_close(text);
	if (file)
		fclose(file);
	return ret;
}

static bool has_utf16_mark(const struct capture *raw)
{
	return raw->len >= 2 && (!memcmp(raw->bytes, "\xff\xfe", 2) || !memcmp(raw->bytes, "\xfe\xff", 2));
}

int capture_read(FILE *file, struct capture *capture, struct sign_error *error)
{
	struct capture parsed = { 0 };
	struct hex hex = { .capture = &parsed, .error = error };
	int ret;

	*capture = parsed;
	ret = read_all(file, capture, error);
	if (ret || !capture->len)
		return ret;

	/* Raw bytes with a NUL near their start can pass for UTF-16, but not for hex. */
	ret = read_hex(&hex, capture);
	if (hex.is_binary ||
	    (ret && !has_utf16_mark(capture) && is_binary((char *)capture->bytes, capture->len))) {
		capture_free(&parsed);
		return 0;
	}

	capture_free(capture);
	*capture = parsed;
	return ret;
}

void capture_free(struct capture *capture)
{
	free(capture->bytes);
	free(capture->starts_line);
}
