/* SPDX-License-Identifier: MIT */
/* The little of Unicode that signs need. */
#ifndef SIGN_CORE_UNICODE_H
#define SIGN_CORE_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SIGN_UTF8_MAX_LEN	4

/* Returns the length of the first character, or 0 if it is malformed. @len is at least 1. */
size_t sign_utf8_decode(const char *bytes, size_t len, uint32_t *code);

/* Returns the length. */
size_t sign_utf8_encode(uint32_t code, char bytes[SIGN_UTF8_MAX_LEN]);

/* The characters that start in @len bytes. */
static inline size_t sign_utf8_count(const char *bytes, size_t len)
{
	size_t count = 0;

	while (len--)
		count += (*bytes++ & 0xc0) != 0x80;
	return count;
}

bool sign_unicode_is_control(uint32_t code);
bool sign_unicode_is_invisible(uint32_t code);
bool sign_unicode_is_mark(uint32_t code);

/* The invisible characters that steer how their neighbours are joined or ordered. */
static inline bool sign_unicode_steers(uint32_t code)
{
	return code == 0x061c || (code >= 0x200c && code <= 0x200f) ||
	       (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

/* The letter that a sign such as the angstrom's is defined to be, or else @code. */
uint32_t sign_unicode_canonical(uint32_t code);

/* The one character for @base with @mark, or 0. */
uint32_t sign_unicode_compose(uint32_t base, uint32_t mark);

/* @code without its last mark, or 0 if it has none. */
uint32_t sign_unicode_base(uint32_t code);

/* ASCII that means the same as a typographic character, or NULL. */
const char *sign_unicode_plain(uint32_t code);

/* ASCII that comes near a character that has no base, or NULL. */
const char *sign_unicode_spelling(uint32_t code);

#endif /* SIGN_CORE_UNICODE_H */
