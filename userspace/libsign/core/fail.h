/* SPDX-License-Identifier: MIT */
/* Filling in a struct sign_error. */
#ifndef SIGN_CORE_FAIL_H
#define SIGN_CORE_FAIL_H

#include <errno.h>

#include <sign/error.h>

/* Macros, so that the compiler and the analyser see that the result is @code. */
#define sign_fail_at(error, code, offset, ...) \
	(sign_error_set(error, code, offset, __VA_ARGS__), (code))
#define sign_fail(error, code, ...) sign_fail_at(error, code, SIGN_NO_OFFSET, __VA_ARGS__)

/* Passes on @cause, which is a failure. */
#define sign_fail_as(error, cause) \
	sign_fail_at(error, (cause)->code, (cause)->offset, "%s", (cause)->message)

/* The same, saying where in the input it is, unless @cause has no offset. */
int sign_fail_in(struct sign_error *error, const struct sign_error *cause, size_t position);

#endif /* SIGN_CORE_FAIL_H */
