// SPDX-License-Identifier: MIT
#include <stdarg.h>
#include <stdio.h>

#include "core/fail.h"

void sign_error_set(struct sign_error *error, int code, size_t offset, const char *format, ...)
{
	va_list args;

	if (!error)
		return;

	error->code = code;
	error->offset = offset;
	va_start(args, format);
	vsnprintf(error->message, sizeof(error->message), format, args);
	va_end(args);
}

int sign_fail_in(struct sign_error *error, const struct sign_error *cause, size_t position)
{
	if (cause->offset == SIGN_NO_OFFSET)
		return sign_fail_as(error, cause);
	return sign_fail_at(error, cause->code, cause->offset, "position %zu: %s", position,
			    cause->message);
}
