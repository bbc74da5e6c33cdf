/* SPDX-License-Identifier: MIT */
/* The timing of each node on a bus, from the bytes of its frames and the falls of the pin. */
#ifndef TALKERS_H
#define TALKERS_H

#include <stddef.h>
#include <stdint.h>

#include <j1708.h>

#define MIDS	(UINT8_MAX + 1)

/* Both lists are in the order of time. Zero is an empty one. */
struct traffic {
	/* The period of the scheduler's tick, or 0. */
	long tick_ns;
	int64_t *falls;
	size_t fall_count;
	struct j1708_frame *frames;
	size_t frame_count;
};

/**
 * struct talker - one MID. A figure that could not be measured is NAN.
 * @frames: its good frames, but for those that this port sent
 * @timed: those of them whose falls all fit their bytes
 * @fast_ppm: by how much its clock is fast
 * @doubt_ppm: twice the standard error of that
 * @longest_gap: bits from a stop bit's end to the next start bit of the frame
 * @shortest_wait: bits from the end of the frame before to the first start bit
 */
struct talker {
	unsigned long frames;
	unsigned long timed;
	double fast_ppm;
	double doubt_ppm;
	double longest_gap;
	double shortest_wait;
};

/* These return 0 or -ENOMEM. */
int traffic_add_fall(struct traffic *traffic, int64_t time_ns);
int traffic_add_frame(struct traffic *traffic, const struct j1708_frame *frame);
int traffic_time_talkers(const struct traffic *traffic, struct talker talkers[MIDS]);

void traffic_free(struct traffic *traffic);

#endif /* TALKERS_H */
