// SPDX-License-Identifier: MIT
/* check --timing: gives the port traffic to learn from, and reports on its board and the bus. */
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include <j1708/j1587.h>

#include "survey.h"

#define LISTEN_MS	10000
#define MOST_LISTEN_S	300	/* for all that is heard is kept */

/* The port is at its best after 40. If each waits as long as it may, a minute still does. */
#define SENDS		64
#define PAUSE_MS	130
#define TIMEOUT_MS	500

/* Even a poor board times more frames than this. */
#define TIMED_ONE_IN	10

/* PID 234 names the sender's software, and asks nothing. A long frame shows the baud rate. */
#define FRAME_TEXT	"j1708ctl timing"
#define SOFTWARE_PID	234

static const struct {
	uint8_t head[3];
	char text[sizeof(FRAME_TEXT)];
} test_frame = { { TOOL_MID, SOFTWARE_PID, sizeof(FRAME_TEXT) - 1 }, FRAME_TEXT };

static const struct verdict keeps = { "keeps-rules", "this board keeps the link rules", NULL };

static const struct verdict keeps_as_listener = {
	"keeps-listening-rules", "this board keeps the link rules, as far as listening shows", NULL
};

static const struct verdict breaks = {
	"timing", "this board cannot keep the link rules",
	"The port works on, but it may lose frames or damage those of other nodes."
};

static const struct verdict unmeasured = {
	"unmeasured", "too little could be measured for a verdict",
	"Run this again on a bus with traffic, through a port that sends and hears its own frames."
};

/* @unknown and @exceeded have a bit for each figure. @exceeded is for the whole run. */
struct findings {
	struct board board;
	struct survey survey;
	struct talker talkers[MIDS];
	uint32_t unknown;
	uint32_t exceeded;
	const struct verdict *verdict;
	const struct verdict *bus_fault;
};

static const char *why_not_send(const struct j1708_port_info *info)
{
	if (info->settings.listen_only)
		return "is listen-only";
	return info->no_echo ? "cannot hear its own frames" : NULL;
}

static void announce(const struct request *request, const struct plan *plan, const char *why_not)
{
	FILE *to = request->json ? stderr : stdout;

	fprintf(to, "Listening for %g s. ", plan->listen_ms / 1000.0);
	if (why_not) {
		fprintf(to, "Nothing will be sent, for the port %s.\n", why_not);
	} else {
		fprintf(to, "Then this frame will be sent %u times, %d ms apart, at priority %u:\n ",
			plan->sends, plan->pause_ms, plan->priority);
		for (size_t i = 0; i < plan->len; i++)
			fprintf(to, " %02x", plan->frame[i]);
		fprintf(to, "\nIt is a diagnostic tool (MID %d) giving its name, and asks nothing of any node.\n",
			TOOL_MID);
	}
	fflush(to);
}

static void judge(struct findings *found)
{
	const struct verdict *bus = ctl_diagnose(&found->survey);
	const struct board *board = &found->board;
	uint32_t bounded = 0;

	for (size_t id = 0; id < J1708_FIGURES; id++) {
		found->unknown |= !board->figures[id].known << id;
		bounded |= !!board->figures[id].bound << id;
	}

	found->exceeded |= board->info.exceeded;
	if (found->exceeded) {
		found->verdict = &breaks;
		found->bus_fault = bus->advice && bus != &ctl_bad_timing ? bus : NULL;
	} else if (bus->advice) {
		found->verdict = bus;
	} else if (!(bounded & ~found->unknown)) {
		found->verdict = &unmeasured;
	} else if (board->info.settings.listen_only) {
		found->verdict = &keeps_as_listener;
	} else {
		found->verdict = bounded & found->unknown ? &unmeasured : &keeps;
	}
}

static void print_bits(double bits)
{
	if (isnan(bits))
		printf(" %13s", "unknown");
	else
		printf(" %8.1f bits", bits);
}

static void print_talkers(const struct talker *talkers)
{
	bool untimed = false;

	printf("%-6s %7s %6s %20s %13s %13s\n", "MID:", "frames", "timed", "clock error",
	       "longest gap", "shortest wait");
	for (const struct talker *at = talkers; at < talkers + MIDS; at++) {
		const char *name = j1587_mid_name(at - talkers);

		if (!at->frames)
			continue;

		printf("  %-4td %7lu %6lu", at - talkers, at->frames, at->timed);
		if (isnan(at->fast_ppm))
			printf(" %20s", "unknown");
		else
			printf(" %+7.0f +- %5.0f ppm", at->fast_ppm, at->doubt_ppm);
		print_bits(at->longest_gap);
		print_bits(at->shortest_wait);
		printf("  %s\n", name ? name : "unknown");
		untimed |= at->timed < at->frames / TIMED_ONE_IN;
	}

	if (untimed)
		puts("Where few frames were timed, the pin's interrupts came late or the node's clock is far off.");
}

static void print_set(const char *title, uint32_t set)
{
	if (set) {
		printf("  %s: ", title);
		ctl_print_figure_names(set, "");
		putchar('\n');
	}
}

static void print_text(const struct request *request, const struct findings *found)
{
	const struct survey *survey = &found->survey;

	putchar('\n');
	ctl_print_figures(found->board.figures);
	if (survey->good)
		print_talkers(found->talkers);
	else
		puts("No other node was heard.");

	printf("\nj1708-%lu: %s\n", request->port, found->verdict->summary);
	if (survey->echo_error)
		printf("  echo: frame %u failed: %s\n", survey->sent + 1,
		       j1708_send_strerror(survey->echo_error));
	print_set("not measured", found->unknown);
	print_set("out of bounds earlier in the run", found->exceeded & ~found->board.info.exceeded);
	if (found->verdict->advice)
		puts(found->verdict->advice);
	ctl_print_cures(found->exceeded);
	if (found->bus_fault)
		printf("Also, %s.\n%s\n", found->bus_fault->summary, found->bus_fault->advice);
}

static void print_member(const char *name, int decimals, double value)
{
	if (!isnan(value))
		printf(",\"%s\":%.*f", name, decimals, value);
}

static void print_json(const struct request *request, const struct findings *found)
{
	const char *comma = "";

	ctl_print_verdict_json(request, found->verdict);
	if (found->bus_fault)
		printf(",\"also\":\"%s\"", found->bus_fault->name);
	if (found->survey.echo_error)
		printf(",\"echo\":\"%s\"", j1708_send_strerror(found->survey.echo_error));
	printf(",\"sent\":%u,\"exceeded\":[", found->survey.sent);
	ctl_print_figure_names(found->exceeded, "\"");
	putchar(']');
	ctl_print_figures_json(found->board.figures);

	printf(",\"mids\":[");
	for (const struct talker *at = found->talkers; at < found->talkers + MIDS; at++) {
		if (!at->frames)
			continue;

		printf("%s{\"mid\":%td,\"frames\":%lu,\"timed\":%lu", comma, at - found->talkers,
		       at->frames, at->timed);
		print_member("clock_ppm", 0, at->fast_ppm);
		print_member("clock_doubt_ppm", 0, at->doubt_ppm);
		print_member("longest_gap_bits", 2, at->longest_gap);
		print_member("shortest_wait_bits", 2, at->shortest_wait);
		putchar('}');
		comma = ",";
	}
	puts("]}");
}

/* The port forgets a stall within seconds, so the last figures do not tell all. */
static uint32_t exceeded_in_events(struct j1708_monitor *monitor, unsigned long port)
{
	struct j1708_event event;
	uint32_t exceeded = 0;
	int ret;

	while (!(ret = j1708_monitor_next(monitor, &event, 0)) || ret == -ENOBUFS)
		if (!ret && event.info.port == port && event.fault == J1708_FAULT_TIMING)
			exceeded |= event.info.exceeded;
	return exceeded;
}

static int measure(const struct request *request, struct findings *found)
{
	const char *why_not = why_not_send(&found->board.info);
	struct traffic traffic = { 0 };
	struct timespec tick;
	const struct plan plan = {
		.listen_ms = request->listen_ms ? request->listen_ms : LISTEN_MS,
		.frame = (const uint8_t *)&test_frame,
		.len = sizeof(test_frame) - 1,
		.sends = why_not ? 0 : SENDS,
		.priority = J1708_PRIORITY_LOWEST,
		.pause_ms = PAUSE_MS,
		.timeout_ms = TIMEOUT_MS,
		.traffic = &traffic,
	};
	struct j1708_monitor *monitor;
	int status = j1708_monitor_open(&monitor);

	if (status)
		return failure("cannot watch for faults: %s", strerror(-status));

	announce(request, &plan, why_not);
	status = ctl_survey(request, &plan, &found->survey);
	if (!status)
		status = ctl_consult(request, &found->board);
	if (!clock_getres(CLOCK_MONOTONIC_COARSE, &tick))
		traffic.tick_ns = tick.tv_nsec;
	if (!status && traffic_time_talkers(&traffic, found->talkers))
		status = failure("out of memory (try a shorter --listen)");

	found->exceeded = exceeded_in_events(monitor, request->port);
	j1708_monitor_close(monitor);
	traffic_free(&traffic);
	return status;
}

int ctl_check_timing(const struct request *request)
{
	struct findings found = { 0 };

	if (request->echo)
		return bad_usage("--timing sends frames of its own, so leave out --echo");
	if (request->listen_ms > MOST_LISTEN_S * 1000)
		return bad_usage("with --timing, --listen must be at most %d seconds", MOST_LISTEN_S);
	if (ctl_consult(request, &found.board))
		return EXIT_FAILURE;
	if (found.board.info.on_tty)
		return failure("j1708-%lu: %s", request->port, ctl_tty_timing);
	if (!found.board.info.has_sense_pin)
		return failure("j1708-%lu has no sense pin, so its timing is best effort and cannot be measured (wire one to RX, and name it in the device tree)",
			       request->port);
	if (found.board.info.coarse_timer)
		return failure("j1708-%lu: %s. %s", request->port, ctl_coarse_timer.summary,
			       ctl_coarse_timer.advice);
	if (measure(request, &found))
		return EXIT_FAILURE;

	judge(&found);
	(request->json ? print_json : print_text)(request, &found);
	return found.verdict->advice ? EXIT_FAILURE : EXIT_SUCCESS;
}
