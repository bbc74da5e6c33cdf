// SPDX-License-Identifier: MIT
/* A logic analyser's table, with one byte a row. */
#include <stdlib.h>

#include "forms/forms.h"

#define MAX_COLUMNS	16
#define MAX_CELL	48

struct row {
	int count;
	char cells[MAX_COLUMNS][MAX_CELL];
};

/* Leaves out quotes and blanks. A cell that is too long is marked so that it matches nothing. */
static void split(const char *line, char delimiter, struct row *row)
{
	for (row->count = 0; row->count < MAX_COLUMNS; line++) {
		char *cell = row->cells[row->count++];
		bool quoted = false;
		size_t len = 0;

		for (; *line && (quoted || *line != delimiter); line++) {
			quoted ^= *line == '"';
			if (len == MAX_CELL - 1)
				cell[0] = '?';
			else if (*line != '"' && *line != ' ' && !(*line & 0x80))
				cell[len++] = (char)(is_letter(*line) ? *line | ' ' : *line);
		}
		cell[len] = '\0';
		if (!*line)
			break;
	}
}

static int find_column(const struct row *row, const char *name, const char *older_name)
{
	for (int i = 0; i < row->count; i++)
		if (!strcmp(row->cells[i], name) || !strcmp(row->cells[i], older_name))
			return i;
	return -1;
}

/* Returns whether the line was a header. A row whose header has been cut off sets @table too. */
static bool recognise(const char *line, struct table *table)
{
	struct row row;

	if (!strpbrk(line, "tTsS") || (!strcasestr(line, "time") && !strcasestr(line, "serial")))
		return false;

	for (const char *delimiter = ",;\t"; *delimiter; delimiter++) {
		struct table found = { .delimiter = *delimiter };

		split(line, *delimiter, &row);
		found.time = find_column(&row, "start_time", "time[s]");
		found.data = find_column(&row, "data", "value");
		found.error = find_column(&row, "error", "framingerror");
		if (found.time >= 0 && found.data >= 0) {
			*table = found;
			return true;
		}
		if (!table->delimiter && row.count > 4 && !strcmp(row.cells[0], "asyncserial"))
			*table = (struct table){ *delimiter, .time = 2, .data = 4, .error = 5 };
	}
	return false;
}

static const char *parse_cells(const char *time, const char *data, struct record *record)
{
	char *end;
	long value;

	if (!j1708_form_take_real(&time, &record->time_ns) || *time)
		return "its start time is not a number of seconds";

	value = strtol(data, &end, strncmp(data, "0x", 2) ? 10 : 16);
	if (!is_digit(*data) || *end || value > UINT8_MAX)
		return "its data is not a byte; export the table in hex";
	record->bytes[record->len++] = value;
	return NULL;
}

bool j1708_form_parse_row(const char *line, struct table *table, struct record *record)
{
	struct row row;

	if (!table->delimiter && recognise(line, table))
		return true;
	if (!table->delimiter)
		return false;

	split(line, table->delimiter, &row);
	if (row.count <= table->time || row.count <= table->data)
		record->fault = "the row has too few columns";
	else
		record->fault = parse_cells(row.cells[table->time], row.cells[table->data], record);

	/* Exports that are joined repeat their header. */
	if (record->fault && recognise(line, table)) {
		record->fault = NULL;
		return true;
	}
	record->form = FORM_ANALYSER;
	if (table->error >= 0 && table->error < row.count && *row.cells[table->error])
		record->flags = J1708_FRAME_BAD | J1708_FRAME_BAD_FRAMING;
	return true;
}
