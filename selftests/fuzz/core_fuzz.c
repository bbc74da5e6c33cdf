// SPDX-License-Identifier: MIT
/* A user's text, text files, and the hex or raw bytes that decode reads. */
#include <errno.h>
#include <string.h>

#include <j1708/textfile.h>

#include "core/text.h"
#include "fuzz.h"
#include "signctl/core.h"

static FILE *open_bytes(const void *bytes, size_t len)
{
	FILE *file = fmemopen((void *)bytes, len, "r");

	require(file);
	return file;
}

/* No substitute brings in a character that a sign could take as a command. */
static void check_text(const uint8_t *data, size_t size, unsigned int flags)
{
	struct sign_text text = SIGN_TEXT((const char *)data, size, flags, sign_charset_ascii);
	struct sign_error error;
	int ret;

	while ((ret = sign_text_next(&text, &error)) > 0) {
		require(text.value >= ' ' && text.value <= '~');
		require(text.start < text.end && text.end <= size);
		require(!strchr("^~;", text.value) || data[text.start] == text.value);
	}
	require(ret ? ret == -EILSEQ && error.offset < size : text.end == size);
	for (const char *next = error.message; ret && *next; next++)
		require((uint8_t)*next >= ' ');
}

static void check_lines(const uint8_t *data, size_t size)
{
	FILE *file = open_bytes(data, size);
	struct j1708_textfile *text;
	unsigned long number = 0;
	const char *line;
	size_t len;
	int ret;

	require(!j1708_textfile_open(file, &text));
	while ((ret = j1708_textfile_read(text, &line, &len))) {
		require(j1708_textfile_line(text) == ++number && number <= size);
		require(ret < 0 || (!line[len] && !memchr(line, '\n', len) && !memchr(line, '\r', len)));
	}
	j1708_textfile_close(text);
	fclose(file);
}

/* What is not read as hex is passed on untouched, or refused. */
static void check_capture(const uint8_t *data, size_t size)
{
	FILE *file = open_bytes(data, size);
	struct sign_error error;
	struct capture capture;

	if (!capture_read(file, &capture, &error) && !capture.starts_line)
		require(capture.len == size && !memcmp(capture.bytes, data, size));
	capture_free(&capture);
	fclose(file);
}

static void check_hex_round_trip(const uint8_t *data, size_t size)
{
	static const char *const separators[] = { " ", "", ", 0x", "\r\n", "\\x", ":", " # x\n" };
	const char *separator = separators[data[0] % ARRAY_SIZE(separators)];
	struct sign_error error;
	struct capture capture;
	size_t len;
	char *hex;
	FILE *file = open_memstream(&hex, &len);

	for (size_t i = 0; i < size; i++)
		fprintf(file, "%s%02x", i ? separator : "", data[i]);
	fclose(file);

	file = open_bytes(hex, len);
	require(!capture_read(file, &capture, &error));
	require(capture.len == size && !memcmp(capture.bytes, data, size));
	capture_free(&capture);
	fclose(file);
	free(hex);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (!size)
		return 0;

	check_text(data, size, 0);
	check_text(data, size, SIGN_TEXT_TRANSLITERATE);
	check_lines(data, size);
	check_capture(data, size);
	check_hex_round_trip(data, size < 256 ? size : 256);
	return 0;
}
