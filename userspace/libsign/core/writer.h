/* SPDX-License-Identifier: MIT */
/* Filling a caller's buffer, with one check for room at the end. */
#ifndef SIGN_CORE_WRITER_H
#define SIGN_CORE_WRITER_H

#include <sign/error.h>

#include "core/charset.h"

/* Set @buffer and @size. @len counts on past @size, and nothing is stored there. */
struct sign_writer {
	void *buffer;
	size_t size;
	size_t len;
};

void sign_write_byte(struct sign_writer *writer, uint8_t byte);
void sign_write_bytes(struct sign_writer *writer, const void *bytes, size_t len);

/* The bytes that are listed. */
#define sign_write_list(writer, ...)					\
	sign_write_bytes(writer, (const uint8_t[]){ __VA_ARGS__ },	\
			 sizeof((const uint8_t[]){ __VA_ARGS__ }))

/* Adds no NUL. */
void sign_write_format(struct sign_writer *writer, const char *format, ...)
	__attribute__((format(printf, 2, 3)));

/* A sign's text as UTF-8 in double quotes, with \", \\ and \xNN for what is not safe to print. */
void sign_write_quoted(struct sign_writer *writer, const struct sign_charset *charset,
		       const uint8_t *bytes, size_t len);

/* Returns the length, or -ENOBUFS. */
int sign_write_end(struct sign_writer *writer, struct sign_error *error);

/* The same after adding a NUL, which is not counted. After a failure the string is empty. */
int sign_write_end_string(struct sign_writer *writer, struct sign_error *error);

#endif /* SIGN_CORE_WRITER_H */
