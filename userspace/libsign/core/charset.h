/* SPDX-License-Identifier: MIT */
/* A sign's character set, as a table. */
#ifndef SIGN_CORE_CHARSET_H
#define SIGN_CORE_CHARSET_H

#include <stdint.h>

/*
 * @count consecutive Unicode characters from @code have the bytes from @byte.
 * A character set is an array of these that ends with a zeroed one. The first
 * match wins, either way.
 */
struct sign_charset {
	uint32_t code;
	uint8_t byte;
	uint8_t count;
};

/* Printable ASCII. */
extern const struct sign_charset sign_charset_ascii[];

/* The byte for @code, or -1. It fits &sign_text.lookup. */
int sign_charset_encode(const void *charset, uint32_t code);

/* The character for @byte, or 0. */
uint32_t sign_charset_decode(const struct sign_charset *charset, uint8_t byte);

#endif /* SIGN_CORE_CHARSET_H */
