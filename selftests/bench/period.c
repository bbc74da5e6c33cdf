// SPDX-License-Identifier: GPL-2.0-only
/* How well one frame keeps to a period on a quiet bus, when the driver or a program times it. */

#include <sys/param.h>

#include "bench.h"

#define INSTANCES	500

/* It shares no factor with the scheduler's tick, so the two meet at every phase. */
#define INTERVAL	(20 * MS + 37 * US + 1)

/* A start is held against the last time on the grid that is at most this far ahead of it. */
#define EARLIEST	MS

static void send_by_driver(int fd, int64_t first)
{
	struct j1708_period period = period_of(&speed, INTERVAL, INSTANCES);

	period.start_ns = first;
	start_period(fd, period);
	await_period(fd);
}

/* As well as an ordinary process can: by the clock, and without waiting for echoes. */
static void send_by_hand(int fd, int64_t first)
{
	for (unsigned int i = 0; i < INSTANCES; i++) {
		sleep_ns(MAX(first + i * INTERVAL - now_ns(), 0));
		if (write_frame(fd, &speed))
			give_up("write: %m");
	}
	if (fsync(fd))
		give_up("fsync: %m");
}

/* Of a tenth of the instances. */
static int64_t median(int64_t *offsets)
{
	sort_times(offsets, INSTANCES / 10);
	return offsets[INSTANCES / 20];
}

static void measure(const char *name, void (*send)(int fd, int64_t first))
{
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);
	int64_t first = now_ns() + 100 * MS, offsets[INSTANCES], drift;
	uint64_t replaced = get_counters(fd).tx_replaced;
	struct frames wire;
	size_t count = 0;

	send(fd, first);
	replaced = get_counters(fd).tx_replaced - replaced;
	close(fd);

	/* An attempt that stopped short is not the frame. Its repeat is, and is late. */
	wire = frames_sent_by("port0_p8");
	for (size_t i = 0; i < wire.count; i++) {
		int64_t since = wire.at[i].start - first + EARLIEST;

		if (since > 0 && same_frame(&wire.at[i], &speed) && count++ < INSTANCES)
			offsets[count - 1] = since % INTERVAL;
	}
	free_frames(&wire);
	if (count != INSTANCES)
		give_up("%s: %zu frames are on the wire, and not %d", name, count, INSTANCES);

	drift = median(offsets + INSTANCES - INSTANCES / 10) - median(offsets + INSTANCES / 10);
	sort_times(offsets, INSTANCES);
	printf("%s_wander %.3f\n", name, (double)(offsets[INSTANCES - 1] - offsets[0]) / 2 / BIT_NS);
	printf("%s_drift %.3f\n", name, (double)drift / BIT_NS);
	printf("%s_replaced %llu\n", name, (unsigned long long)replaced);
}

void measure_periods(void)
{
	measure("period", send_by_driver);
	measure("by_hand", send_by_hand);
}
