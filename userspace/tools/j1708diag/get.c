// SPDX-License-Identifier: MIT
/* j1708diag get: parameters by number or name. */
#include <ctype.h>
#include <string.h>

#include "j1708diag/diag.h"

#define MAX_SUGGESTIONS	4
#define HINT_SIZE	256

static int unknown_name(const char *name)
{
	char hint[HINT_SIZE] = "";
	int found = 0, len = 0;

	for (unsigned int pid = 0; pid <= J1587_LAST_PID && found < MAX_SUGGESTIONS; pid++) {
		const char *known = j1587_pid_name(pid);

		if (known && *name && strcasestr(known, name))
			len += snprintf(hint + len, sizeof(hint) - len, "%s '%s'",
					found++ ? "," : "; names with it include", known);
	}
	return bad_usage("no parameter is named '%s'%s", name, hint);
}

static int parse_pid(const char *text, unsigned int *pid)
{
	unsigned long number;
	int found = j1587_find_pid(text);

	if (found >= 0) {
		*pid = found;
		return 0;
	}
	if (!isdigit((unsigned char)*text))
		return unknown_name(text);
	if (parse_number("the PID", text, 0, J1587_LAST_PID, &number))
		return EXIT_USAGE;
	*pid = number;
	return 0;
}

/* As in "PID 190 engine speed". Returns @label. */
static const char *pid_label(unsigned int pid, char label[LABEL_SIZE])
{
	const char *name = j1587_pid_name(pid);

	snprintf(label, LABEL_SIZE, name ? "PID %u %s" : "PID %u", pid, name);
	return label;
}

static void print_reading(const struct j1587_item *item, enum j1587_units units)
{
	const struct j1587_pid_info *info = j1587_pid_info(item->parameter.pid);
	char ecu[LABEL_SIZE], pid[LABEL_SIZE], words[J1587_WORDS_SIZE];

	j1587_describe(item, units, info->kind == J1587_KIND_BITS ? J1587_EXACT : J1587_BRIEF, words,
		       sizeof(words));
	printf("%s, %s: %s\n", ecu_label(item->mid, ecu), pid_label(item->parameter.pid, pid), words);
	print_faults(stdout, "  ", item);
}

/* Returns how many ECUs have answered. @before readings have been printed. */
static size_t print_answers(const struct survey *survey, unsigned int pid, size_t before)
{
	const struct request *request = survey->request;
	size_t count = 0;

	for (int mid = 0; (mid = survey_next_ecu(survey, mid));) {
		const struct j1587_reading *reading = j1587_vehicle_find(survey->vehicle, mid, pid);

		if (!reading)
			continue;
		if (request->json) {
			json_open_reading(reading, request->units, !before && !count);
			putchar('}');
		} else {
			print_reading(&reading->item, request->units);
		}
		count++;
	}
	return count;
}

static int report(const struct survey *survey, const struct j1587_question *questions, size_t count)
{
	bool answered[J1587_LAST_PID + 1];
	char label[LABEL_SIZE];
	size_t printed = 0;
	int status = 0;

	print_text(survey->request->json ? "{\"parameters\":[" : "");
	for (size_t i = 0; i < count; i++) {
		size_t answers = print_answers(survey, questions[i].pid, printed);

		answered[i] = answers;
		printed += answers;
	}
	print_text(survey->request->json ? "]}\n" : "");

	for (size_t i = 0; i < count; i++)
		if (!answered[i])
			status = failure("%s: %s", pid_label(questions[i].pid, label),
					 survey_absence(survey));
	return status;
}

int diag_get(const struct request *request)
{
	struct j1587_question questions[J1587_LAST_PID + 1];
	bool asked[J1587_LAST_PID + 1] = { false };
	struct survey survey;
	size_t count = 0;
	int status;

	for (char **argument = request->arguments; *argument; argument++) {
		unsigned int pid = 0;

		if (parse_pid(*argument, &pid))
			return EXIT_USAGE;
		if (!asked[pid])
			questions[count++] = (struct j1587_question){ pid, false };
		asked[pid] = true;
	}
	if (!count)
		return bad_usage("get needs a PID, as a number or a name");

	status = survey_open(&survey, request, questions, count);
	return survey_close(&survey, status ? status : report(&survey, questions, count));
}
