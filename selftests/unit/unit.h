/* SPDX-License-Identifier: MIT */
/* cmocka, and what the test programs add to it. */
#ifndef UNIT_H
#define UNIT_H

#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

#include "common/cli.h"
#include "random.h"

/* A string literal as a pointer and a length, NULs inside it included. */
#define BYTES(literal)		(const uint8_t *)(literal), (sizeof(literal) - 1)

#define TEST(name)		static void name(void **state __attribute__((unused)))

/* The call returned @expected, and its struct sign_error agrees and holds @words. */
#define assert_fails(result, error, expected, words)			\
	do {								\
		assert_int_equal(result, expected);			\
		assert_int_equal((error).code, expected);		\
		if (!strstr((error).message, words))			\
			assert_string_equal((error).message, words);	\
	} while (0)

/* Returns how many bytes @hex holds. They stay until the next call. */
size_t from_hex(const char *hex, const uint8_t **bytes);

/* Compares as text, so that a failure shows both. */
void assert_hex(const uint8_t *bytes, long len, const char *expected);

#endif /* UNIT_H */
