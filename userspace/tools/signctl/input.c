// SPDX-License-Identifier: MIT
/* A user's rows of text, from the arguments or standard input. */
#include <string.h>

#include <j1708/textfile.h>

#include "core.h"

/* Far more than any sign holds, so that endless input is refused. */
#define MAX_INPUT	J1708_TEXTFILE_MAX_LINE

static int too_many_rows(void)
{
	return failure("the text has more than %d rows, which no sign holds", MAX_ROWS);
}

static int take_lines(struct j1708_textfile *input, struct rows *rows)
{
	static char kept[MAX_INPUT + MAX_ROWS];
	size_t used = 0;
	const char *line;
	size_t len;
	int ret;

	while ((ret = j1708_textfile_read(input, &line, &len)) > 0) {
		if (rows->count == MAX_ROWS)
			return too_many_rows();
		/* Nobody sees these in a file, and they would move the text or overfill the row. */
		while (len && (line[len - 1] == ' ' || line[len - 1] == '\t'))
			len--;
		if (used - rows->count + len > MAX_INPUT)
			return failure("the text is more than %d bytes, which no sign holds",
				       MAX_INPUT);

		rows->row[rows->count++] = (struct row){ memcpy(kept + used, line, len), len };
		used += len + 1;
	}
	if (ret)
		return failure("standard input, line %lu: %s", j1708_textfile_line(input),
			       j1708_textfile_strerror(ret));

	/* Editors leave these at the end of a file. */
	while (rows->count > 1 && !rows->row[rows->count - 1].len)
		rows->count--;
	return rows->count ? 0 : failure("standard input is empty; give the text to show");
}

static int read_input(struct rows *rows)
{
	struct j1708_textfile *input;
	int status;

	if (j1708_textfile_open(stdin, &input))
		return failure("out of memory");
	status = take_lines(input, rows);
	j1708_textfile_close(input);
	return status;
}

int read_rows(const struct options *options, int first, struct rows *rows)
{
	rows->count = 0;
	if (options->argc - first == 1 && !strcmp(options->argv[first], "-"))
		return read_input(rows);
	if (options->argc - first > MAX_ROWS)
		return too_many_rows();

	for (int i = first; i < options->argc; i++)
		rows->row[rows->count++] = (struct row){ options->argv[i], strlen(options->argv[i]) };
	return 0;
}
