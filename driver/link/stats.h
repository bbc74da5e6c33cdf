/* SPDX-License-Identifier: GPL-2.0-only */
/* Figures about the bus that are more than a count. Neither needs a timer. */
#ifndef J1708_STATS_H
#define J1708_STATS_H

#include <linux/j1708_netlink.h>
#include <linux/math64.h>

#include "link/rules.h"

#define J1708_LOAD_WINDOW	NSEC_PER_SEC

/* From a sixteenth of a bit, doubling up to 16 bits, and then the rest. */
#define J1708_LATENESS_BUCKETS	10

/* Busy time in the window that began at @start, and in the one before it. */
struct j1708_load {
	ktime_t start;
	s64 busy;
	s64 busy_before;
};

static inline void j1708_load_advance(struct j1708_load *load, ktime_t now)
{
	if (now - load->start >= 2 * J1708_LOAD_WINDOW)
		*load = (struct j1708_load) { now };
	else if (now - load->start >= J1708_LOAD_WINDOW)
		*load = (struct j1708_load) { load->start + J1708_LOAD_WINDOW, 0, load->busy };
}

static inline void j1708_load_add(struct j1708_load *load, ktime_t now, s64 duration)
{
	j1708_load_advance(load, now);
	load->busy += duration + J1708_IDLE_TIME + J1708_PRIORITY_STEP;
}

/* The window before counts for as much of it as lies within a window of @now. */
static inline u32 j1708_load_get(struct j1708_load *load, ktime_t now)
{
	s64 overlap, busy;

	j1708_load_advance(load, now);
	overlap = load->start + J1708_LOAD_WINDOW - now;
	busy = load->busy + mul_u64_u32_div(load->busy_before, overlap, J1708_LOAD_WINDOW);

	return min_t(u64, div_u64(busy, J1708_LOAD_WINDOW / J1708_FULL_LOAD), J1708_FULL_LOAD);
}

/**
 * struct j1708_measure - one &enum j1708_figure
 * @value: what was measured, if @known
 * @bound: the greatest size of @value that keeps the link rules, or 0 if any does
 * @known: there has been traffic to measure it by
 * @exceeded: it is out of its bound, which raises %J1708_FAULT_TIMING
 */
struct j1708_measure {
	s32 value;
	u32 bound;
	bool known;
	bool exceeded;
};

struct j1708_lateness {
	u64 starts[J1708_LATENESS_BUCKETS];
};

static inline u32 j1708_lateness_limit(unsigned int bucket)
{
	return (J1708_BIT_NS << bucket) / 16;
}

static inline void j1708_lateness_add(struct j1708_lateness *lateness, s64 late)
{
	unsigned int bucket = 0;

	while (bucket < J1708_LATENESS_BUCKETS - 1 && late >= j1708_lateness_limit(bucket))
		bucket++;
	lateness->starts[bucket]++;
}

#endif /* J1708_STATS_H */
