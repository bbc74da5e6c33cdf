/* SPDX-License-Identifier: MIT */
/* Filling in a struct sign_error. */
#ifndef SIGN_CORE_FAIL_H
#define SIGN_CORE_FAIL_H

#include <errno.h>

#include <sign/error.h>

void sign_error_set(struct sign_error *error, int code, size_t offset, const char *format, ...)
	__attribute__((format(printf, 4, 5)));

/* Macros, so that the compiler and the analyser see that the result is @code. */
#define sign_fail_at(error, code, offset, ...) \
	(sign_error_set(error, code, offset, __VA_ARGS__), (code))
#define sign_fail(error, code, ...) sign_fail_at(error, code, SIGN_NO_OFFSET, __VA_ARGS__)

#endif /* SIGN_CORE_FAIL_H */
