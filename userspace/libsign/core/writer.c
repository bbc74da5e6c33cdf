// SPDX-License-Identifier: MIT
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/fail.h"
#include "core/unicode.h"
#include "core/writer.h"

/* Longer than any formatted piece of a frame. */
#define SHORT_PIECE	256

static size_t room(const struct sign_writer *writer)
{
	return writer->len < writer->size ? writer->size - writer->len : 0;
}

void sign_write_byte(struct sign_writer *writer, uint8_t byte)
{
	sign_write_bytes(writer, &byte, 1);
}

void sign_write_bytes(struct sign_writer *writer, const void *bytes, size_t len)
{
	size_t stored = len < room(writer) ? len : room(writer);

	if (stored)
		memcpy((uint8_t *)writer->buffer + writer->len, bytes, stored);
	writer->len += len;
}

void sign_write_format(struct sign_writer *writer, const char *format, ...)
{
	char piece[SHORT_PIECE];
	va_list args;
	size_t len;

	/* Not in place, where the NUL would keep a piece from filling the buffer. */
	va_start(args, format);
	len = vsnprintf(piece, sizeof(piece), format, args);
	va_end(args);
	if (len < sizeof(piece)) {
		sign_write_bytes(writer, piece, len);
		return;
	}

	/* A long piece is part of a string, which needs room for its NUL anyway. */
	if (len < room(writer)) {
		va_start(args, format);
		vsnprintf((char *)writer->buffer + writer->len, room(writer), format, args);
		va_end(args);
		writer->len += len;
	} else {
		writer->len += len + 1;
	}
}

void sign_write_quoted(struct sign_writer *writer, const struct sign_charset *charset,
		       const uint8_t *bytes, size_t len)
{
	sign_write_byte(writer, '"');
	for (size_t i = 0; i < len; i++) {
		uint32_t code = sign_charset_decode(charset, bytes[i]);
		char utf8[SIGN_UTF8_MAX_LEN];

		if (code == '"' || code == '\\')
			sign_write_byte(writer, '\\');
		if (sign_unicode_is_control(code) || sign_unicode_is_invisible(code))
			sign_write_format(writer, "\\x%02X", bytes[i]);
		else
			sign_write_bytes(writer, utf8, sign_utf8_encode(code, utf8));
	}
	sign_write_byte(writer, '"');
}

int sign_write_end(struct sign_writer *writer, struct sign_error *error)
{
	if (writer->len > writer->size || writer->len > INT_MAX)
		return sign_fail(error, -ENOBUFS, "the result is %zu bytes; the buffer holds %zu",
				 writer->len, writer->size);
	return (int)writer->len;
}

int sign_write_end_string(struct sign_writer *writer, struct sign_error *error)
{
	int ret;

	sign_write_byte(writer, '\0');
	ret = sign_write_end(writer, error);
	writer->len--;
	if (ret < 0 && writer->size)
		*(char *)writer->buffer = '\0';
	return ret < 0 ? ret : ret - 1;
}
