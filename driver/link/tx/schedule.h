/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_SCHEDULE_H
#define J1708_SCHEDULE_H

#include <linux/timerqueue.h>

#include "link/tx/queue.h"

/* An instance joins the queue this long before it is due, to have its looks at the bus in time. */
#define J1708_RELEASE_LEAD	BITS(12)

/**
 * struct j1708_tally - what has become of a cycle's instances
 * @sent: those that went out
 * @failed: those that ended in an error
 * @replaced: those that gave way to the next
 * @last_start: the start bit of the last that went out, or 0
 * @error: the last error, as a negative errno, or 0
 */
struct j1708_tally {
	u64 sent;
	u64 failed;
	u64 replaced;
	ktime_t last_start;
	int error;
};

/**
 * struct j1708_cycle - a frame that is sent again and again, each time as an instance
 * @interval: from one instance to the next
 * @first: when the first is due, or 0 for as soon as can be. If it has passed, it gives the phase.
 * @count: halt when this many have been sent or have failed; 0 for no limit
 * @halts_on_error: halt when one has failed
 * @spare: instances that are not in use. None can be allocated where they are released.
 * @frame: what each instance is a copy of
 * @next: when the next is due; in the schedule until the cycle halts
 * @pending: in the port's list of its cycles; not the schedule's business
 * @latest: the newest instance, until it ends. No older one is tried again.
 * @in_use: the instances that the queue has, or has yet to give back
 * @open: those of them that have not ended
 * @lost_attempts: of the instances replaced since one was sent or failed
 * @tally: the outcomes
 *
 * The owner sets the fields up to @frame, and leaves the others zero.
 */
struct j1708_cycle {
	s64 interval;
	ktime_t first;
	u64 count;
	bool halts_on_error;
	struct list_head spare;
	struct j1708_tx frame;

	struct timerqueue_node next;
	struct list_head pending;
	struct j1708_tx *latest;
	unsigned int in_use;
	unsigned int open;
	unsigned int lost_attempts;
	struct j1708_tally tally;
};

/**
 * struct j1708_schedule - puts the instances of cycles into a queue when they are due
 * @queue: that queue
 * @cycles: those that have not halted
 * @due: when j1708_schedule_run() is next needed, or KTIME_MAX
 * @refusal: each instance fails with this error at once, unless it is 0
 * @in_use: the sum of all cycles' &j1708_cycle.in_use
 * @replaced: the sum of &j1708_tally.replaced, over all cycles so far
 */
struct j1708_schedule {
	struct j1708_txqueue *queue;
	struct timerqueue_head cycles;
	ktime_t due;
	int refusal;
	unsigned int in_use;
	u64 replaced;
};

void j1708_schedule_init(struct j1708_schedule *schedule, struct j1708_txqueue *queue);
void j1708_schedule_add(struct j1708_schedule *schedule, struct j1708_cycle *cycle, ktime_t now);
void j1708_schedule_run(struct j1708_schedule *schedule, ktime_t now);
void j1708_schedule_halt(struct j1708_schedule *schedule, struct j1708_cycle *cycle);
void j1708_schedule_count(struct j1708_schedule *schedule, struct j1708_tx *tx);
void j1708_schedule_take_back(struct j1708_schedule *schedule, struct j1708_tx *tx);
void j1708_cycle_set_data(struct j1708_cycle *cycle, const u8 *data, unsigned int len);

static inline bool j1708_cycle_halted(struct j1708_cycle *cycle)
{
	return !timerqueue_node_queued(&cycle->next);
}

/* If so, the schedule and the queue are done with it. */
static inline bool j1708_cycle_over(struct j1708_cycle *cycle)
{
	return j1708_cycle_halted(cycle) && !cycle->in_use;
}

/* Call this after any change to the queue, before the next frame can start. */
static inline void j1708_schedule_settle(struct j1708_schedule *schedule)
{
	struct j1708_tx *tx;

	while ((tx = j1708_txqueue_pass_instance(schedule->queue)))
		j1708_schedule_count(schedule, tx);
}

static inline ktime_t j1708_schedule_due(const struct j1708_schedule *schedule)
{
	return schedule->due;
}

static inline void j1708_schedule_refuse(struct j1708_schedule *schedule, int error)
{
	schedule->refusal = error;
}

static inline bool j1708_schedule_busy(const struct j1708_schedule *schedule)
{
	return schedule->in_use;
}

static inline u64 j1708_schedule_replaced(const struct j1708_schedule *schedule)
{
	return schedule->replaced;
}

#endif /* J1708_SCHEDULE_H */
