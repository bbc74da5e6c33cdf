/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded traffic, and the interrupts that a busy CPU would make of it. */
#ifndef J1708_TRAFFIC_H
#define J1708_TRAFFIC_H

#include <kunit/test.h>
#include <linux/prandom.h>

#include "link/rules.h"

#define TRAFFIC_FRAMES	100
#define TRAFFIC_EDGES	(TRAFFIC_FRAMES * J1708_MAX_FRAME * 10)

/* Where each run of traffic begins. */
#define TRAFFIC_EPOCH	(10 * NSEC_PER_SEC)

struct traffic_frame {
	ktime_t char_start[J1708_MAX_FRAME];
	u8 data[J1708_MAX_FRAME];
	unsigned int len;
};

struct traffic_interrupt {
	ktime_t time;
	bool level;
};

struct traffic {
	struct rnd_state random;
	struct traffic_frame frames[TRAFFIC_FRAMES];
	ktime_t edges[TRAFFIC_EDGES];	/* falls at even places */
	unsigned int edge_count;
	struct traffic_interrupt interrupts[TRAFFIC_EDGES];
	unsigned int interrupt_count;
};

struct traffic_faults {
	unsigned int lose_one_in;
	u32 hold_off_ns;
	u32 hold_off_every_ns;
};

struct traffic *traffic_new(struct kunit *test, u64 seed);
u32 traffic_random(struct traffic *traffic, u32 bound);
void traffic_generate(struct traffic *traffic, const struct traffic_faults *faults);
bool traffic_level(const struct traffic *traffic, ktime_t time);

#endif /* J1708_TRAFFIC_H */
