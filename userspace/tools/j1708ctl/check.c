// SPDX-License-Identifier: MIT
/* check: listens through the character device, so it needs no privilege, and reports. */
#include <stdio.h>

#include <j1708/j1587.h>

#include "survey.h"

#define LISTEN_MS		2000
#define ECHO_TIMEOUT_MS		2000

#define BITS_PER_MS		9.6
#define BITS_PER_BYTE		10
#define BITS_BETWEEN_FRAMES	12

static double load_percent(const struct survey *survey)
{
	unsigned long bits = (survey->good_bytes + survey->bad_bytes) * BITS_PER_BYTE +
			     (survey->good + survey->bad) * BITS_BETWEEN_FRAMES;
	double percent = 100 * (double)bits / (survey->listened_ms * BITS_PER_MS);

	return percent < 100 ? percent : 100;
}

static const char *echo_outcome(const struct survey *survey)
{
	if (survey->echo_error)
		return j1708_send_strerror(survey->echo_error);
	if (survey->status.flags & J1708_PORT_NO_ECHO)
		return "sent, but not checked, for the device tree or --no-echo says that there is none";
	return "good";
}

static void print_text(const struct request *request, const struct survey *survey,
		       const struct verdict *verdict)
{
	printf("j1708-%lu: %s\n", request->port, verdict->summary);
	printf("  %lu good frames and %lu damaged in %.1f s, at %.0f %% load, in %s mode\n",
	       survey->good, survey->bad, survey->listened_ms / 1000.0, load_percent(survey),
	       ctl_mode_name(survey->status.mode));

	for (unsigned int mid = 0; mid < ARRAY_SIZE(survey->frames); mid++) {
		const char *name = j1587_mid_name(mid);

		if (survey->frames[mid])
			printf("  MID %u (%s): %lu frames\n", mid, name ? name : "unknown",
			       survey->frames[mid]);
	}

	if (survey->echo_tried)
		printf("  echo: %s\n", echo_outcome(survey));
	if (verdict->advice)
		printf("%s\n", verdict->advice);
	if (survey->status.flags & J1708_PORT_COARSE_TIMER && verdict != &ctl_coarse_timer)
		printf("Also, %s.\n%s\n", ctl_coarse_timer.summary, ctl_coarse_timer.advice);
}

/* Leaves the object open. */
void ctl_print_verdict_json(const struct request *request, const struct verdict *verdict)
{
	printf("{\"port\":%lu,\"verdict\":\"%s\",\"summary\":\"%s\"", request->port, verdict->name,
	       verdict->summary);
	if (verdict->advice)
		printf(",\"advice\":\"%s\"", verdict->advice);
}

static void print_json(const struct request *request, const struct survey *survey,
		       const struct verdict *verdict)
{
	const char *comma = "";

	ctl_print_verdict_json(request, verdict);
	if (survey->echo_tried)
		printf(",\"echo\":\"%s\"", echo_outcome(survey));
	printf(",\"mode\":\"%s\",\"seconds\":%.3f,\"load_percent\":%.1f",
	       ctl_mode_name(survey->status.mode), survey->listened_ms / 1000.0,
	       load_percent(survey));
	printf(",\"coarse_timer\":%s",
	       survey->status.flags & J1708_PORT_COARSE_TIMER ? "true" : "false");
	printf(",\"good_frames\":%lu,\"bad_frames\":%lu,\"mids\":[", survey->good, survey->bad);

	for (unsigned int mid = 0; mid < ARRAY_SIZE(survey->frames); mid++) {
		if (survey->frames[mid]) {
			printf("%s{\"mid\":%u,\"frames\":%lu}", comma, mid, survey->frames[mid]);
			comma = ",";
		}
	}
	puts("]}");
}

int ctl_check(const struct request *request)
{
	/* With no data, the frame asks nothing of any node. */
	const struct plan plan = {
		.listen_ms = request->listen_ms ? request->listen_ms : LISTEN_MS,
		.frame = &(uint8_t){ TOOL_MID },
		.len = 1,
		.sends = request->echo,
		.timeout_ms = ECHO_TIMEOUT_MS,
	};
	const struct verdict *verdict;
	struct survey survey = { 0 };

	if (request->timing)
		return ctl_check_timing(request);
	if (ctl_survey(request, &plan, &survey))
		return EXIT_FAILURE;

	verdict = ctl_diagnose(&survey);
	(request->json ? print_json : print_text)(request, &survey, verdict);
	return verdict->advice ? EXIT_FAILURE : EXIT_SUCCESS;
}
