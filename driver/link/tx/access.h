/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_ACCESS_H
#define J1708_ACCESS_H

#include <linux/prandom.h>

#include "link/tx/line.h"
#include "link/tx/queue.h"

/**
 * struct j1708_access - when this node may start a frame
 * @random: for the retry slots; the kernel's own source can sleep on PREEMPT_RT
 * @tick: the period of the scheduler's tick if that can interrupt a write, else 0
 * @own_end: end of the last character handed to the UART
 * @opens_at: the first moment for a start, when last worked out from the pin
 * @watching_since: the first of the present run of looks
 * @watched_at: the last
 * @asked_for: when the last look was last planned for
 * @lag: the least by which a write comes after that
 * @looked_at: time of the first of the two last looks, or 0
 * @last_bytes: when the UART last delivered
 * @dma_time: how long it has been seen to hold bytes back, if it uses DMA
 * @clue: without a pin, a moment at which the bus was probably idle, or 0
 * @clue_waits: the access time still has to pass after @clue
 * @backoff_end: without a pin, no start before this
 * @collisions_in_a_row: since the last frame that ended
 * @retry_priority: takes the place of the frame's priority, or 0
 */
struct j1708_access {
	struct rnd_state random;
	u32 tick;
	ktime_t own_end;
	ktime_t opens_at;
	ktime_t watching_since;
	ktime_t watched_at;
	ktime_t asked_for;
	s32 lag;
	ktime_t looked_at;
	ktime_t last_bytes;
	s64 dma_time;
	ktime_t clue;
	bool clue_waits;
	ktime_t backoff_end;
	unsigned int collisions_in_a_row;
	unsigned int retry_priority;
};

void j1708_access_init(struct j1708_access *access, u64 seed, u32 tick);
ktime_t j1708_access_sensed(struct j1708_access *access, const struct j1708_board *board,
			    ktime_t quiet, ktime_t now, const struct j1708_tx *tx);
ktime_t j1708_access_unsensed(const struct j1708_access *access, ktime_t now,
			      const struct j1708_tx *tx);
void j1708_access_bytes(struct j1708_access *access, ktime_t now, size_t count, bool frame_end);
void j1708_access_started(struct j1708_access *access, ktime_t now);
void j1708_access_collided(struct j1708_access *access, ktime_t now);
void j1708_access_frame_ended(struct j1708_access *access);

/* The UART will have sent all that it has been given at @end. */
static inline void j1708_access_own_end(struct j1708_access *access, ktime_t end)
{
	access->own_end = end;
}

static inline ktime_t j1708_access_opens_at(const struct j1708_access *access)
{
	return access->opens_at;
}

#endif /* J1708_ACCESS_H */
