/* SPDX-License-Identifier: MIT */
/* Reading a user's text, one of the sign's characters at a time. */
#ifndef SIGN_CORE_TEXT_H
#define SIGN_CORE_TEXT_H

#include <stdbool.h>

#include <sign/error.h>
#include <sign/text.h>

#include "core/charset.h"

/**
 * struct sign_text - a place in a text; set the first six, and zero the rest
 * @bytes: the text
 * @len: number of @bytes
 * @flags: a set of &enum sign_text_flag
 * @lookup: the sign's value for a character, or -1 if it lacks it
 * @charset: first argument of @lookup
 * @can_draw: the reader can obey %SIGN_TEXT_DRAW
 * @code: the current character, after composition and substitution
 * @value: what @lookup gave for @code; -1 if it is to be drawn in the 5 x 7 font
 * @start: offset of the user's character that @code comes from
 * @end: offset of the next one
 * @count: the user's characters read so far
 * @spelling: the rest of a substitute of several characters
 */
struct sign_text {
	const char *bytes;
	size_t len;
	unsigned int flags;
	int (*lookup)(const void *charset, uint32_t code);
	const void *charset;
	bool can_draw;

	uint32_t code;
	int value;
	size_t start;
	size_t end;
	size_t count;
	const char *spelling;
};

#define SIGN_TEXT(bytes_, len_, flags_, charset_)					\
	((struct sign_text){ .bytes = (bytes_), .len = (len_), .flags = (flags_),	\
			     .lookup = sign_charset_encode, .charset = (charset_) })

/* Returns 1, 0 at the end, or -EILSEQ as <sign/text.h> says. */
int sign_text_next(struct sign_text *text, struct sign_error *error);

#endif /* SIGN_CORE_TEXT_H */
