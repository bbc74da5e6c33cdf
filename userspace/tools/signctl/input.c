// SPDX-License-Identifier: MIT
/* A user's rows of text, from the arguments or standard input. */
#include <string.h>

#include <j1708/textfile.h>

#include "core.h"

/* Far more than any sign holds, so that endless input is refused. */
#define MAX_INPUT	J1708_TEXTFILE_MAX_LINE

#define DOS_END		"\x1a"

static int too_many_rows(void)
{
	return failure("the text has more than %d rows, which no sign holds", SIGN_MAX_ROWS);
}

size_t trimmed_len(const char *line, size_t len)
{
	static const char *const blanks[] = {
		" ", "\t", "\v", "\f", DOS_END, "\u00a0", "\u2002", "\u2003", "\u2009", "\u200b",
		"\u202f", "\u3000", "\ufeff",
	};
	/* A graphic in an NXTP program may end in any of the high bytes. */
	bool has_graphic = len && *line == '^' && memmem(line, len, "~G", 2);

	for (size_t i = 0; i < ARRAY_SIZE(blanks);) {
		size_t size = strlen(blanks[i]);
		bool found = size <= len && (size == 1 || !has_graphic) &&
			     !memcmp(line + len - size, blanks[i], size);

		len -= found ? size : 0;
		i = found ? 0 : i + 1;
	}
	return len;
}

bool is_dos_end(const char *line, size_t len)
{
	return len == 1 && *line == *DOS_END;
}

static int take_lines(struct j1708_textfile *input, bool has_rows, struct rows *rows)
{
	static char kept[MAX_INPUT + SIGN_MAX_ROWS];
	size_t used = 0;
	const char *line;
	size_t len;
	int ret;

	while ((ret = j1708_textfile_read(input, &line, &len)) > 0) {
		if (rows->count == SIGN_MAX_ROWS)
			return too_many_rows();
		if (!rows->count && len && !*line)
			return failure("standard input is in UTF-32, or is not text; save it as UTF-8");
		len = trimmed_len(line, len);
		if (used - rows->count + len > MAX_INPUT)
			return failure("the text is more than %d bytes, which no sign holds",
				       MAX_INPUT);

		rows->row[rows->count++] = (struct sign_row){ memcpy(kept + used, line, len), len };
		used += len + 1;
	}
	if (ret)
		return failure("standard input, line %lu: %s", j1708_textfile_line(input),
			       j1708_textfile_strerror(ret));

	/* Editors leave these at the end of a file. */
	while (rows->count > 1 && !rows->row[rows->count - 1].len)
		rows->count--;
	if (rows->count > 1 && !rows->row[0].len && has_rows)
		complain(EXIT_SUCCESS, "warning: standard input starts with an empty line, which takes a row");
	return rows->count ? 0 : failure("standard input is empty; give the text to show");
}

static int read_input(bool has_rows, struct rows *rows)
{
	struct j1708_textfile *input;
	int status;

	if (j1708_textfile_open(stdin, &input))
		return failure("out of memory");
	status = take_lines(input, has_rows, rows);
	j1708_textfile_close(input);
	return status;
}

int read_rows(const struct options *options, struct rows *rows)
{
	rows->count = 0;
	if (options->argc == 1 && !strcmp(options->argv[0], "-"))
		return read_input(options->command->max_arguments != 1, rows);
	if (options->argc > SIGN_MAX_ROWS)
		return too_many_rows();

	for (int i = 0; i < options->argc; i++)
		rows->row[rows->count++] = (struct sign_row){ options->argv[i], strlen(options->argv[i]) };
	return 0;
}
