// SPDX-License-Identifier: MIT
/* The table of j1708diag watch, as rows of text and as JSON. */
#include <string.h>

#include "j1708diag/watch.h"

#define CELL_SIZE	24
#define ROW_SIZE	(J1587_WORDS_SIZE + 128)
/* The value comes last, so that a long one has the rest of the line. */
#define ROW_FORMAT	"%5s  %-*.*s %7s %8s  %s"
/* The other cells, with room for most values. */
#define OTHER_COLUMNS	40

static const struct j1587_reading *next_shown(const struct table *table,
					      const struct j1587_reading *reading)
{
	int mid = table->request->mid;

	do
		reading = j1587_vehicle_next(table->vehicle, reading);
	while (reading && mid != J1587_EVERY_MID && reading->item.mid != (unsigned int)mid);
	return reading;
}

static double age_s(const struct table *table, int64_t then_ns)
{
	return then_ns < table->now_ns ? ((double)table->now_ns - (double)then_ns) / NS_PER_S : 0;
}

static const char *name_of(const struct j1587_reading *reading)
{
	const char *name = j1587_pid_name(reading->item.parameter.pid);

	return name ? name : "unknown";
}

static void summarise(const struct table *table, char *row)
{
	double load = j1587_vehicle_load(table->vehicle, table->now_ns);
	double silence_s = age_s(table, table->last_ns);

	if (silence_s * NS_PER_S >= TABLE_SILENCE_NS)
		snprintf(row, ROW_SIZE, "The bus has been silent for %.0f s. " SILENCE_ADVICE, silence_s);
	else if (load < 0)
		snprintf(row, ROW_SIZE, "Bus load unknown, %lu frames", table->frames);
	else
		snprintf(row, ROW_SIZE, "Bus load %.0f %%, %lu frames", 100 * load, table->frames);
}

static void describe_reading(const struct table *table, const struct j1587_reading *reading,
			     int name_width, char *row)
{
	char pid[CELL_SIZE], age[CELL_SIZE], rate[CELL_SIZE] = "-", words[J1587_WORDS_SIZE];
	double seconds = age_s(table, reading->time_ns);

	snprintf(pid, sizeof(pid), "%u", reading->item.parameter.pid);
	snprintf(age, sizeof(age), "%.*f s", seconds < 100, seconds);
	if (reading->interval_s > 0)
		snprintf(rate, sizeof(rate), "%.*f/s", reading->interval_s > 2 ? 2 : 1,
			 1 / reading->interval_s);
	snprintf(row, ROW_SIZE, ROW_FORMAT, pid, name_width, name_width, name_of(reading), age, rate,
		 j1587_describe(&reading->item, table->request->units, J1587_BRIEF, words,
				sizeof(words)));
}

void table_rows(const struct table *table, int columns, row_fn take)
{
	char row[ROW_SIZE], words[FAULT_WORDS_SIZE];
	const struct j1587_reading *reading = NULL;
	int name_width = strlen("PARAMETER");
	unsigned int mid = 0;

	while ((reading = next_shown(table, reading)))
		while (name_width < (int)strlen(name_of(reading)) && name_width < columns - OTHER_COLUMNS)
			name_width++;

	summarise(table, row);
	take(ROW_SUMMARY, row);
	snprintf(row, sizeof(row), ROW_FORMAT, "PID", name_width, name_width, "PARAMETER", "AGE", "RATE",
		 "VALUE");
	take(ROW_TITLES, row);

	while ((reading = next_shown(table, reading))) {
		struct j1587_parameter faults = faults_in(&reading->item);
		struct j1587_fault fault;

		if (reading->item.mid != mid)
			take(ROW_ECU, ecu_label(reading->item.mid, row));
		mid = reading->item.mid;
		describe_reading(table, reading, name_width, row);
		take(ROW_PARAMETER, row);
		while (j1587_next_fault(&faults, &fault) > 0) {
			snprintf(row, sizeof(row), "%9s%s", "",
				 j1587_describe_fault(mid, &fault, words, sizeof(words)));
			take(ROW_PARAMETER, row);
		}
	}
}

static void print_row(enum row_kind kind, const char *text)
{
	(void)kind;
	puts(text);
}

static void print_json(const struct table *table)
{
	double load = j1587_vehicle_load(table->vehicle, table->now_ns);
	const struct j1587_reading *reading = NULL;

	printf("{\"time\":%.3f,\"frames\":%lu", (double)table->now_ns / NS_PER_S, table->frames);
	if (load >= 0)
		printf(",\"load\":%.1f", 100 * load);
	print_text(",\"parameters\":[");
	for (size_t count = 0; (reading = next_shown(table, reading)); count++) {
		json_open_reading(reading, table->request->units, !count);
		printf(",\"age\":%.3f", age_s(table, reading->time_ns));
		if (reading->interval_s > 0)
			printf(",\"rate\":%.3g", 1 / reading->interval_s);
		putchar('}');
	}
	puts("]}");
}

void table_print(const struct table *table)
{
	if (table->request->json)
		print_json(table);
	else
		table_rows(table, ROW_SIZE, print_row);
	fflush(stdout);
}
