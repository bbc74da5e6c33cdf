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
