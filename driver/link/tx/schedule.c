// SPDX-License-Identifier: GPL-2.0-only
/*
 * Frames on a period.
 *
 * Each time on a cycle's grid is worked out from the one before, and never from
 * the clock, so nothing drifts. An echo can take many periods to come, so several
 * instances of a cycle can be in use. But only the newest ever waits for the bus.
 */

#include <linux/errno.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "link/tx/schedule.h"

/* The most cycles to serve in one run, which has interrupts off. */
#define MAX_RELEASES	4

void j1708_schedule_init(struct j1708_schedule *schedule, struct j1708_txqueue *queue)
{
	*schedule = (struct j1708_schedule) { .queue = queue, .due = KTIME_MAX };
	timerqueue_init_head(&schedule->cycles);
}

static void plan(struct j1708_schedule *schedule)
{
	const struct timerqueue_node *soonest = timerqueue_getnext(&schedule->cycles);

	schedule->due = soonest ? soonest->expires - J1708_RELEASE_LEAD : KTIME_MAX;
}

/* Put the cycle in at the first time on its grid that is too far off to serve. Count the others. */
static u64 skip_to_future(struct j1708_schedule *schedule, struct j1708_cycle *cycle, ktime_t now)
{
	s64 late = now + J1708_RELEASE_LEAD - cycle->next.expires;
	u64 times = late < 0 ? 0 : 1 + div64_u64(late, cycle->interval);

	cycle->next.expires += times * cycle->interval;
	timerqueue_add(&schedule->cycles, &cycle->next);
	plan(schedule);

	return times;
}

void j1708_schedule_add(struct j1708_schedule *schedule, struct j1708_cycle *cycle, ktime_t now)
{
	cycle->frame.cycle = cycle;
	timerqueue_init(&cycle->next);
	cycle->next.expires = cycle->first ?: now + J1708_RELEASE_LEAD + J1708_BIT_NS;
	skip_to_future(schedule, cycle, now);
}

static struct j1708_tx *waiting_instance(const struct j1708_cycle *cycle)
{
	return cycle->latest && cycle->latest->state == J1708_TX_WAITING ? cycle->latest : NULL;
}

/* An instance that is waiting gets the new bytes too. */
void j1708_cycle_set_data(struct j1708_cycle *cycle, const u8 *data, unsigned int len)
{
	j1708_tx_set_data(&cycle->frame, data, len);
	if (waiting_instance(cycle))
		j1708_tx_set_data(cycle->latest, data, len);
}

static void withdraw_latest(struct j1708_schedule *schedule, struct j1708_cycle *cycle)
{
	if (cycle->latest)
		j1708_txqueue_cancel(schedule->queue, cycle->latest, J1708_WITHDRAWN);
}

static void count_replaced(struct j1708_schedule *schedule, struct j1708_cycle *cycle, u64 count)
{
	cycle->tally.replaced += count;
	schedule->replaced += count;
}

static void queue_instance(struct j1708_schedule *schedule, struct j1708_cycle *cycle, ktime_t now,
			   ktime_t due)
{
	struct j1708_tx *tx = list_first_entry(&cycle->spare, struct j1708_tx, link);

	withdraw_latest(schedule, cycle);
	list_del(&tx->link);
	memcpy(tx, &cycle->frame, offsetof(struct j1708_tx, data) + cycle->frame.len);
	tx->not_before = due;
	cycle->latest = tx;
	cycle->open++;
	cycle->in_use++;
	schedule->in_use++;

	j1708_txqueue_add(schedule->queue, tx, now);
	if (schedule->refusal)
		j1708_txqueue_drop(schedule->queue, tx, schedule->refusal);
}

static bool needs_another(const struct j1708_cycle *cycle)
{
	const struct j1708_tally *tally = &cycle->tally;

	return !cycle->count || tally->sent + tally->failed + cycle->open < cycle->count;
}

static void serve_soonest(struct j1708_schedule *schedule, ktime_t now)
{
	struct j1708_cycle *cycle = container_of(timerqueue_getnext(&schedule->cycles),
						 struct j1708_cycle, next);
	u64 times;

	timerqueue_del(&schedule->cycles, &cycle->next);
	times = skip_to_future(schedule, cycle, now);

	/*
	 * One that still waits has the newest data, and so becomes the new instance. It keeps
	 * its place and its limits, or it could wait for ever and never fail.
	 */
	if (!waiting_instance(cycle)) {
		if (!needs_another(cycle))
			return;
		if (!list_empty(&cycle->spare)) {
			queue_instance(schedule, cycle, now, cycle->next.expires - cycle->interval);
			times--;
		}
	}
	count_replaced(schedule, cycle, times);
}

void j1708_schedule_run(struct j1708_schedule *schedule, ktime_t now)
{
	unsigned int served;

	for (served = 0; schedule->due <= now; served++) {
		if (served == MAX_RELEASES) {
			/* Let interrupts in before the rest. */
			schedule->due = now + J1708_BIT_NS;
			break;
		}
		serve_soonest(schedule, now);
	}
}

/* Release no more. An attempt that is under way is finished. */
void j1708_schedule_halt(struct j1708_schedule *schedule, struct j1708_cycle *cycle)
{
	if (!j1708_cycle_halted(cycle))
		timerqueue_del(&schedule->cycles, &cycle->next);
	plan(schedule);
	withdraw_latest(schedule, cycle);
}

static void count_outcome(struct j1708_schedule *schedule, const struct j1708_tx *tx)
{
	struct j1708_cycle *cycle = tx->cycle;
	struct j1708_tally *tally = &cycle->tally;

	cycle->lost_attempts = 0;
	if (tx->error) {
		tally->failed++;
		tally->error = tx->error;
	} else {
		tally->sent++;
		tally->last_start = tx->started_at;
	}
	if (tally->sent + tally->failed == cycle->count || (tx->error && cycle->halts_on_error))
		j1708_schedule_halt(schedule, cycle);
}

/* @tx is an instance that has just ended. */
void j1708_schedule_count(struct j1708_schedule *schedule, struct j1708_tx *tx)
{
	struct j1708_cycle *cycle = tx->cycle;

	if (cycle->latest == tx)
		cycle->latest = NULL;
	cycle->open--;

	/* Where a collision shows too late for a retry, the attempts must still run out. */
	if (tx->error == J1708_WITHDRAWN && !j1708_cycle_halted(cycle)) {
		cycle->lost_attempts += tx->attempts;
		if (cycle->lost_attempts < tx->max_attempts)
			count_replaced(schedule, cycle, 1);
		else
			tx->error = -EBUSY;
	}
	if (tx->error != J1708_WITHDRAWN)
		count_outcome(schedule, tx);
}

/* @tx is an instance that has been collected, and becomes a spare. */
void j1708_schedule_take_back(struct j1708_schedule *schedule, struct j1708_tx *tx)
{
	list_add(&tx->link, &tx->cycle->spare);
	tx->cycle->in_use--;
	schedule->in_use--;
}
