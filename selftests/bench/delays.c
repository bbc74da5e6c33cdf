// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the kernel adds between the wire and the driver, for the host model to
 * draw from. Each delay has a run of its own, so that little else is traced.
 */

#include <math.h>

#include "bench.h"

#include "../host/delays.h"

/* A few delays only seem shorter than this share, because a second edge came meanwhile. */
#define LEAST_SHARE	(DELAY_WHOLE / 500)

/* With its caller, since the timer may look at the pin too. */
#define HANDLER_LOOK	"j1708_arbiter_edge <-pin_interrupt"

/*
 * A delay ends at the first line of the trace that has @end, after one that has
 * @begin. With no @begin, it begins at the last fall on the bus, unless a delay has
 * ended since: a driver need not listen to rises.
 */
static const struct {
	const char *name;
	const char *uart;
	const char *functions;
	const char *event;
	const char *filter;
	const char *begin;
	const char *end;
	bool from_first;
} delays[] = {
	{ "PIN", "pl011", "j1708_arbiter_edge", .end = HANDLER_LOOK },
	{ "HANDLER", "pl011", "j1708_arbiter_edge", "irq/irq_handler_exit",
	  .begin = HANDLER_LOOK, .end = "irq_handler_exit" },
	{ "TIMER", "pl011", "j1708_arbiter_step", "timer/hrtimer_start",
	  "mode == 0", "function=timer_expired [j1708]", "j1708_arbiter_step", false },
	{ "WRITE", "pl011", "j1708_arbiter_step sim_uart_write",
	  .begin = "j1708_arbiter_step", .end = "sim_uart_write" },
	{ "BYTES", "16550a", "tty_flip_buffer_push j1708_port_receive",
	  .begin = "tty_flip_buffer_push", .end = "j1708_port_receive", .from_first = true },
	/* With no FIFO, a frame's end is always found by the service's own timer. */
	{ "WORK", "nofifo", "service_work", "workqueue/workqueue_queue_work", NULL,
	  "function=service_work [j1708]", ": service_work", true },
};

static void set_event(const char *event, const char *file, const char *value)
{
	char path[128];

	if (!event || !value)
		return;

	snprintf(path, sizeof(path), TRACING "events/%s/%s", event, file);
	write_file(path, value);
}

static char *trace_during(unsigned int which, void (*traffic)(const char *uart))
{
	char *log;

	write_file(TRACING "trace_clock", "mono");
	write_file(TRACING "options/irq-info", "0");
	close(open(TRACING "set_ftrace_filter", O_WRONLY | O_TRUNC));
	for (char *rest = strdup(delays[which].functions), *name; (name = strsep(&rest, " "));)
		write_file(TRACING "set_ftrace_filter", name);
	set_event(delays[which].event, "filter", delays[which].filter);
	set_event(delays[which].event, "enable", "1");
	write_file(TRACING "current_tracer", "function");

	write_file(TRACING "tracing_on", "1");
	traffic(delays[which].uart);
	write_file(TRACING "tracing_on", "0");

	log = read_file(TRACING "trace");
	set_event(delays[which].event, "enable", "0");
	write_file(TRACING "current_tracer", "nop");
	return log;
}

/* The line's own time, or if it sets a timer for later, that one. */
static int64_t time_of(const char *line)
{
	const char *expires = strstr(line, " expires=");
	int64_t time = llround(strtod(strchr(line, ']') + 1, NULL) * SECOND);
	int64_t later = expires ? strtoll(expires + strlen(" expires="), NULL, 10) : 0;

	return later > time ? later : time;
}

static int64_t last_fall(const struct signal *bus, int64_t time)
{
	size_t edges = edges_until(bus, time);

	return edges ? bus->edges[(edges - 1) & ~1UL] : 0;
}

static size_t find_delays(unsigned int which, char *log, int64_t *times)
{
	const char *mark = delays[which].begin, *line;
	const struct signal *bus;
	struct trace trace;
	int64_t begin = 0, last_end = 0;
	size_t count = 0;

	load_trace(&trace, NULL);
	bus = find_signal(&trace, "bus");
	while ((line = strsep(&log, "\n"))) {
		if (*line == '#' || !*line)
			continue;

		if (strstr(line, delays[which].end)) {
			int64_t end = time_of(line), fall = last_fall(bus, end);

			if (!mark && fall > last_end)
				begin = fall;
			if (begin)
				times[count++] = end - begin;
			begin = 0;
			last_end = end;
		} else if (mark && strstr(line, mark) && !(begin && delays[which].from_first)) {
			begin = time_of(line);
		}
	}
	free_trace(&trace);

	return count;
}

static void print_row(FILE *out, const char *name, const int64_t *times, size_t count)
{
	fprintf(out, "[DELAY_%s] = {", name);
	for (unsigned int point = 0; point < DELAY_POINTS; point++) {
		unsigned int share = point ? delay_shares[point] : LEAST_SHARE;
		int64_t time = times[(count - 1) * share / DELAY_WHOLE];

		fprintf(out, "%s %lld", point ? "," : "", (long long)((time + US / 2) / US));
	}
	fprintf(out, " }, /* of %zu */\n", count);
}

/* Leave rows for the table in selftests/host/delays.c, in /out/delays. */
void measure_delays(void (*traffic)(const char *uart))
{
	FILE *out = fopen("/out/delays", "w");

	if (!out)
		give_up("/out/delays: %m");

	start_tracing(65536);
	for (unsigned int i = 0; i < sizeof(delays) / sizeof(*delays); i++) {
		char *log = trace_during(i, traffic);
		int64_t *times = calloc(count_text(log, "\n") + 1, sizeof(*times));
		size_t count = times ? find_delays(i, log, times) : 0;

		if (count < 100)
			give_up("only %zu delays of the kind %s", count, delays[i].name);

		sort_times(times, count);
		print_row(out, delays[i].name, times, count);
		free(times);
		free(log);
	}
	write_file(TRACING "tracing_on", "1");
	if (fclose(out))
		give_up("/out/delays: %m");
}
