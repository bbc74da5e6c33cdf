/* SPDX-License-Identifier: MIT */
/* Reading a user's UTF-8 text, one character at a time. */
#ifndef SIGN_CORE_TEXT_H
#define SIGN_CORE_TEXT_H

#include <stdint.h>

#include <sign/error.h>

/**
 * struct sign_text - a place in a text; set @bytes and @len, and zero the rest
 * @bytes: the text
 * @len: number of @bytes
 * @start: offset of the current character
 * @end: offset of the next one
 * @count: characters read so far
 * @code: the current character
 */
struct sign_text {
	const char *bytes;
	size_t len;
	size_t start;
	size_t end;
	size_t count;
	uint32_t code;
};

/* Returns 1, 0 at the end, or -EILSEQ for bad UTF-8 or a control character. */
int sign_text_next(struct sign_text *text, struct sign_error *error);

/* Reports that the sign lacks the current character. Returns -EILSEQ. */
int sign_text_lacks(const struct sign_text *text, struct sign_error *error);

#endif /* SIGN_CORE_TEXT_H */
