// SPDX-License-Identifier: GPL-2.0-only
/* Ending the process when a helper cannot do its job. */

#include <stdarg.h>

#include "rig.h"

void give_up(const char *format, ...)
{
	va_list arguments;

	printf("# ");
	va_start(arguments, format);
	vprintf(format, arguments);
	va_end(arguments);
	printf("\n");
	exit(EXIT_FAILURE);
}

/* As reallocarray(), with one element to spare, so that even no elements have an address. */
void *resize(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count + 1, size);
	if (!memory)
		give_up("out of memory");

	return memory;
}
