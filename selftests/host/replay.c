// SPDX-License-Identifier: GPL-2.0-only
/* replay FILE: gives a recording to the driver's framer, and prints its frames as a log. */

#include <j1708/tap.h>

#include "link/rx/framer.h"

/* Time 0 means "never" to the driver, and a recording may begin there. */
#define BOOT_TIME	(10 * NSEC_PER_SEC)

/* A port runs its framer this often while anything is unsettled. */
#define WATCH_PERIOD	(50 * NSEC_PER_MSEC)

/* No framer waits for longer. */
#define SETTLING_TIME	(10 * NSEC_PER_SEC)

#define MISSING(type)	BIT(type)

/**
 * struct replay - what stands in for a port
 * @edges: the ring that the pin's interrupt fills
 * @framer: the driver's
 * @pin: what a framer does with the edges when it joins
 * @now: the clock
 * @last_run: when the framer last ran
 * @last_edge: the newest entry of @edges, or the level at the start
 * @missing: the kinds of event that were lost, and have not come back
 * @bunch: bytes that came together, and that the framer has yet to get
 * @bunch_len: their number
 * @bunch_time: when they came
 */
struct replay {
	struct j1708_edges edges;
	struct j1708_framer framer;
	enum j1708_pin_use pin;
	ktime_t now;
	ktime_t last_run;
	ktime_t last_edge;
	unsigned long missing;
	u8 bunch[J1708_BACKLOG_CHUNK];
	unsigned int bunch_len;
	ktime_t bunch_time;
};

/* All but good frames are comments, as in the logs of j1708dump. */
static void begin_line(ktime_t time, bool comment)
{
	s64 us = max(time - BOOT_TIME, 0) / NSEC_PER_USEC;

	printf("%s(%lld.%06lld) ", comment ? "# " : "", us / 1000000, us % 1000000);
}

static void print_frame(const struct j1708_rx *rx)
{
	bool bad = rx->flags & J1708_FRAME_BAD;

	begin_line(rx->start, bad);
	if (!bad)
		printf("j1708 ");
	else if (rx->flags & J1708_FRAME_BAD_FRAMING)
		printf("bad framing: ");
	else
		printf("bad %s: ", rx->flags & J1708_FRAME_BAD_LENGTH ? "length" : "checksum");

	for (unsigned int i = 0; i < rx->len - !bad; i++)
		printf("%02x", rx->data[i]);
	putchar('\n');
}

/* A rise that did not interrupt is not recorded. Take it to have come by the stop bit. */
static bool pin_level(const struct replay *replay)
{
	return replay->last_edge & J1708_EDGE_HIGH ||
	       (replay->last_edge & J1708_EDGE_FALLS_ONLY &&
		replay->now >= replay->last_edge + BITS(J1708_STOP_BIT));
}

static void take_frames(struct replay *replay)
{
	struct j1708_rx rx;

	while (j1708_framer_next(&replay->framer, replay->now, pin_level(replay), NULL, &rx))
		print_frame(&rx);
}

static void use_pin(struct replay *replay, enum j1708_pin_use pin)
{
	if (pin != replay->pin) {
		begin_line(replay->now, true);
		puts(pin == J1708_PIN_TRUSTED ? "the pin follows the bus again" :
						"the pin does not follow the bus");
	}
	replay->pin = pin;
	j1708_framer_use_pin(&replay->framer, replay->now, pin);
	take_frames(replay);
}

static void run_framer(struct replay *replay)
{
	replay->last_run = replay->now;
	take_frames(replay);
	if (replay->pin != J1708_PIN_UNUSED && j1708_framer_pin_failed(&replay->framer))
		use_pin(replay, J1708_PIN_ON_TRIAL);
	else if (replay->pin == J1708_PIN_ON_TRIAL && j1708_framer_pin_proven(&replay->framer))
		use_pin(replay, J1708_PIN_TRUSTED);
}

/* Move the clock on, and run the framer whenever a port's timer would. */
static void run_until(struct replay *replay, ktime_t time)
{
	ktime_t limit = min(time, replay->now + SETTLING_TIME);

	for (;;) {
		ktime_t due = j1708_framer_due(&replay->framer);

		if (j1708_framer_idle(&replay->framer))
			replay->last_run = max(replay->now, time);
		else
			due = min(due, replay->last_run + WATCH_PERIOD);
		due = max(due, replay->now + NSEC_PER_USEC);
		if (due > limit)
			break;

		replay->now = due;
		run_framer(replay);
	}
	replay->now = max(replay->now, time);
}

static void deliver_bunch(struct replay *replay)
{
	if (!replay->bunch_len)
		return;

	j1708_framer_add(&replay->framer, replay->bunch_time, replay->bunch, replay->bunch_len);
	replay->bunch_len = 0;
	run_framer(replay);
}

/* Let the bus fall silent, so that the framer gives up whatever it holds. */
static void settle(struct replay *replay)
{
	deliver_bunch(replay);
	if (replay->now && !replay->missing)
		run_until(replay, replay->now + SETTLING_TIME);
}

static void join(struct replay *replay, ktime_t time)
{
	memset(&replay->framer, 0, sizeof(replay->framer));
	j1708_framer_init(&replay->framer, &replay->edges, replay->pin);
	j1708_framer_join(&replay->framer, time);
	replay->now = time;
	replay->last_run = time;
	replay->missing = 0;
}

static void start(struct replay *replay, ktime_t time, const struct j1708_tap_event *event)
{
	settle(replay);
	if (event->flags & J1708_TAP_NO_PIN)
		replay->pin = J1708_PIN_UNUSED;
	else if (event->value == J1708_MODE_SENSED)
		replay->pin = J1708_PIN_TRUSTED;
	else
		replay->pin = J1708_PIN_ON_TRIAL;
	replay->last_edge = event->flags & (J1708_TAP_HIGH | J1708_TAP_NO_PIN) ? J1708_EDGE_HIGH : 0;
	join(replay, time);
}

/* The port had what the recording lacks, so the framer is spared that stretch. */
static void lose(struct replay *replay, ktime_t time, const struct j1708_tap_event *event)
{
	bool edges = event->type == J1708_TAP_LOST_EDGES;

	settle(replay);
	replay->missing |= MISSING(edges ? J1708_TAP_EDGE : J1708_TAP_BYTE);
	begin_line(time, true);
	printf("the recording lacks %u %s\n", event->value, edges ? "edges" : "bytes");
}

static void hear(struct replay *replay, ktime_t time, const struct j1708_tap_event *event)
{
	if (replay->missing) {
		replay->missing &= ~MISSING(event->type);
		if (replay->missing)
			return;
		join(replay, time);
	}

	if (event->type != J1708_TAP_BYTE || time != replay->bunch_time ||
	    replay->bunch_len == sizeof(replay->bunch))
		deliver_bunch(replay);
	run_until(replay, time);

	if (event->type == J1708_TAP_BYTE) {
		replay->bunch[replay->bunch_len++] = event->value;
		replay->bunch_time = time;
	} else {
		unsigned int flags = (event->flags & J1708_TAP_HIGH ? J1708_EDGE_HIGH : 0) |
			(event->flags & J1708_TAP_FALLS_ONLY ? J1708_EDGE_FALLS_ONLY : 0);

		j1708_edges_add(&replay->edges, time, flags);
		replay->last_edge = (time & ~J1708_EDGE_FLAGS) | flags;
	}
}

static int play(struct j1708_recording *recording)
{
	static struct replay replay;
	struct j1708_tap_event event;
	int ret;

	while ((ret = j1708_recording_read(recording, &event)) > 0) {
		ktime_t time = BOOT_TIME + (ktime_t)event.timestamp_ns;

		if (event.type == J1708_TAP_START)
			start(&replay, time, &event);
		else if (event.type == J1708_TAP_EDGE || event.type == J1708_TAP_BYTE)
			hear(&replay, time, &event);
		else
			lose(&replay, time, &event);
	}
	if (!ret)
		settle(&replay);

	return ret;
}

int main(int argc, char **argv)
{
	struct j1708_recording *recording;
	FILE *file;
	int ret;

	if (argc != 2 || !*argv[1]) {
		fputs("replay: name one recording, as in: make replay FILE=truck.rec\n", stderr);
		return 2;
	}

	file = strcmp(argv[1], "-") ? fopen(argv[1], "r") : stdin;
	if (!file || j1708_recording_open(file, &recording)) {
		fprintf(stderr, "replay: %s: %s\n", argv[1], strerror(errno));
		return EXIT_FAILURE;
	}

	ret = play(recording);
	if (fflush(stdout) || ferror(stdout)) {
		fputs("replay: cannot write to standard output\n", stderr);
		ret = -EIO;
	}
	if (j1708_recording_problem(recording))
		fprintf(stderr, "replay: %s: %s\n", argv[1], j1708_recording_problem(recording));
	j1708_recording_close(recording);
	fclose(file);

	return ret ? EXIT_FAILURE : EXIT_SUCCESS;
}
