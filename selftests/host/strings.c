// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's helpers for parsing text. */

#include <ctype.h>

char *strim(char *text)
{
	size_t len = strlen(text);

	while (len && isspace((unsigned char)text[len - 1]))
		text[--len] = 0;

	return text + strspn(text, " \t\n");
}

int kstrtos64(const char *text, unsigned int base, s64 *value)
{
	char *end;

	errno = 0;
	*value = strtoll(text, &end, (int)base);

	return end == text || *end ? -EINVAL : -errno;
}

int match_string(const char *const *choices, size_t count, const char *text)
{
	for (size_t i = 0; i < count; i++)
		if (!strcmp(choices[i], text))
			return (int)i;

	return -EINVAL;
}
