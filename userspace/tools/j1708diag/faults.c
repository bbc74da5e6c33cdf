// SPDX-License-Identifier: MIT
/* j1708diag faults and clear. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "j1708diag/diag.h"

static const struct j1587_question question = { J1587_PID_FAULTS, true };

/* What became of the order to an ECU. */
enum outcome { UNTOUCHED, CONFIRMED, UNCONFIRMED };

/* NULL if it has not said. */
static const struct j1587_item *report_of(const struct survey *survey, int mid)
{
	const struct j1587_reading *reading = j1587_vehicle_find(survey->vehicle, mid, J1587_PID_FAULTS);

	return reading ? &reading->item : NULL;
}

static bool has_faults(const struct survey *survey, int mid)
{
	const struct j1587_item *report = report_of(survey, mid);

	return report && report->parameter.len;
}

static void print_reports(FILE *file, const struct survey *survey)
{
	char label[LABEL_SIZE], words[LABEL_SIZE];

	for (int mid = 0; (mid = survey_next_ecu(survey, mid));) {
		const struct j1587_item *report = report_of(survey, mid);

		fprintf(file, "%s: ", ecu_label(mid, label));
		if (!report) {
			fputs(survey->logged ? "its faults are not in the log\n" : "did not answer\n", file);
		} else if (!report->parameter.len) {
			fputs("no faults\n", file);
		} else {
			fprintf(file, "%s\n", j1587_describe(report, survey->request->units, J1587_BRIEF,
							     words, sizeof(words)));
			print_faults(file, "  ", report);
		}
	}
}

/* @outcomes may be NULL. */
static void json_reports(const struct survey *survey, const enum outcome *outcomes)
{
	putchar('[');
	for (int mid = 0, count = 0; (mid = survey_next_ecu(survey, mid)); count++) {
		const struct j1587_item *report = report_of(survey, mid);

		json_open_ecu(mid, !count);
		printf(",\"answered\":%s", report ? "true" : "false");
		if (outcomes && outcomes[mid])
			printf(",\"confirmed\":%s", outcomes[mid] == CONFIRMED ? "true" : "false");
		if (report)
			json_faults(report);
		putchar('}');
	}
	putchar(']');
}

static void show(const struct survey *survey, const enum outcome *outcomes)
{
	if (!survey->request->json) {
		print_reports(stdout, survey);
		return;
	}
	print_text("{\"ecus\":");
	json_reports(survey, outcomes);
	puts("}");
}

static int check_answers(const struct survey *survey)
{
	char label[LABEL_SIZE];

	for (int mid = 0; (mid = survey_next_ecu(survey, mid));)
		if (survey->logged || report_of(survey, mid))
			return 0;
	if (survey->request->mid == J1587_EVERY_MID)
		return failure("no ECU answered the request for its faults");
	return failure("%s did not answer the request for its faults",
		       ecu_label(survey->request->mid, label));
}

int diag_faults(const struct request *request)
{
	struct survey survey;
	int status = survey_open(&survey, request, &question, 1);

	if (!status) {
		show(&survey, NULL);
		status = check_answers(&survey);
	}
	return survey_close(&survey, status);
}

static bool is_agreed(void)
{
	char answer[LABEL_SIZE], word[LABEL_SIZE], rest;

	fflush(stdout);
	fputs("Clear these faults? That cannot be undone. [y/N] ", stderr);
	return fgets(answer, sizeof(answer), stdin) && sscanf(answer, "%63s %c", word, &rest) == 1 &&
	       (!strcasecmp(word, "y") || !strcasecmp(word, "yes"));
}

/* Only an ECU whose faults have been shown is told to clear them. */
static int send_orders(struct survey *survey, enum outcome *outcomes)
{
	for (int mid = 0; mid <= UINT8_MAX; mid++) {
		int ret = outcomes[mid] ? j1587_scanner_clear(survey->scanner, mid) : -ENODATA;

		if (!ret)
			outcomes[mid] = CONFIRMED;
		else if (ret != -ENODATA)
			return port_failure(survey->request, ret);
	}
	return survey_ask(survey, &question, 1);
}

static int judge(const struct survey *survey, const enum outcome *outcomes)
{
	char label[LABEL_SIZE];
	int status = 0;

	for (int mid = 0; (mid = survey_next_ecu(survey, mid));) {
		ecu_label(mid, label);
		if (outcomes[mid] && !report_of(survey, mid))
			status = failure("%s did not answer when its faults were read again", label);
		else if (outcomes[mid] == UNCONFIRMED && has_faults(survey, mid))
			status = failure("%s did not answer the order to clear, and still has faults", label);
		else if (outcomes[mid] && has_faults(survey, mid))
			complain(EXIT_SUCCESS, "%s has cleared, but faults whose cause remains come back",
				 label);
	}
	return status;
}

static int clear(struct survey *survey)
{
	const struct request *request = survey->request;
	enum outcome outcomes[UINT8_MAX + 1] = { UNTOUCHED };
	bool any = false;

	for (int mid = 0; (mid = survey_next_ecu(survey, mid));) {
		outcomes[mid] = has_faults(survey, mid) ? UNCONFIRMED : UNTOUCHED;
		any |= outcomes[mid];
	}
	if (!any) {
		show(survey, NULL);
		if (check_answers(survey))
			return EXIT_FAILURE;
		if (!request->json)
			puts("There is nothing to clear.");
		return 0;
	}

	/* Whoever is asked must see them, wherever the output goes. */
	if (!request->json)
		print_reports(stdout, survey);
	if (request->json || (!request->yes && !isatty(STDOUT_FILENO)))
		print_reports(stderr, survey);
	if (fflush(stdout) || (!request->yes && !is_agreed()))
		return failure("nothing was cleared");
	if (send_orders(survey, outcomes))
		return EXIT_FAILURE;

	if (!request->json)
		puts("\nAfter clearing:");
	show(survey, outcomes);
	return judge(survey, outcomes);
}

int diag_clear(const struct request *request)
{
	struct survey survey;
	int status;

	if (!request->yes && !isatty(STDIN_FILENO))
		return failure("there is no terminal to ask on, so nothing was sent; --yes clears without asking");

	status = survey_open(&survey, request, &question, 1);
	return survey_close(&survey, status ? status : clear(&survey));
}
