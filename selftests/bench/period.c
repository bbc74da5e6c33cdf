// SPDX-License-Identifier: GPL-2.0-only
/* How well one frame keeps to a period on a quiet bus, when the driver or a program times it. */

#include <sys/param.h>

#include "bench.h"

#define INSTANCES	500

/* It shares no factor with the scheduler's tick, so the two meet at every phase. */
#define INTERVAL	(20 * MS + 37 * US + 1)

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

/* The mean distance from the grid of a tenth of the frames, from frame @from on. */
static double mean_offset(const struct frames *wire, size_t from)
{
	int64_t sum = 0;

	for (size_t i = from; i < from + INSTANCES / 10; i++)
		sum += wire->at[i].start - wire->at[0].start - (int64_t)i * INTERVAL;

	return (double)sum * 10 / INSTANCES;
}

static void measure(const char *name, void (*send)(int fd, int64_t first))
{
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);
	int64_t first = now_ns() + 100 * MS;
	struct frames all, wire = { };
	struct offsets offsets;

	send(fd, first);
	close(fd);

	/* An attempt that stopped short is not the frame. Its repeat is, and is late. */
	all = frames_sent_by("port0_p8");
	for (size_t i = 0; i < all.count; i++)
		if (all.at[i].start > first - MS && same_frame(&all.at[i], &speed))
			add_frame(&wire, &all.at[i]);
	if (wire.count != INSTANCES)
		give_up("%s: %zu frames of %d are on the wire", name, wire.count, INSTANCES);

	offsets = grid_offsets(&wire, first, INTERVAL);
	printf("%s_wander %.3f\n", name, (double)(offsets.most - offsets.least) / 2 / BIT_NS);
	printf("%s_drift %.3f\n", name,
	       (mean_offset(&wire, INSTANCES - INSTANCES / 10) - mean_offset(&wire, 0)) / BIT_NS);
	free_frames(&wire);
	free_frames(&all);
}

void measure_periods(void)
{
	measure("period", send_by_driver);
	measure("by_hand", send_by_hand);
}
