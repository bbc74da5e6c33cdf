// SPDX-License-Identifier: GPL-2.0-only
/* Whole files of text. */

#include "rig.h"

int try_write_file(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY), err = 0;

	if (fd < 0)
		return -errno;
	if (write(fd, text, strlen(text)) < 0)
		err = -errno;
	close(fd);

	return err;
}

void write_file(const char *path, const char *text)
{
	int err = try_write_file(path, text);

	if (err)
		give_up("writing '%s' to %s: %s", text, path, strerror(-err));
}

/* The whole file, to be freed. */
char *read_file(const char *path)
{
	FILE *file = fopen(path, "r");
	char *text = NULL;
	size_t size = 0;

	if (!file)
		give_up("%s: %m", path);
	if (getdelim(&text, &size, 0, file) < 0) {
		free(text);
		text = ferror(file) ? NULL : strdup("");
	}
	if (!text)
		give_up("%s: %m", path);
	fclose(file);

	return text;
}

unsigned int count_text(const char *haystack, const char *needle)
{
	unsigned int count = 0;

	for (; (haystack = strstr(haystack, needle)); haystack++)
		count++;

	return count;
}
