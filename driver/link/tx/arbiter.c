// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sending: wait for access, start, feed the UART, and stop on a collision.
 *
 * A byte cannot be taken back from a UART, so it gets them one at a time. The
 * second follows once the MID's last data bit has been checked. Each later one
 * goes in during the character before it, which leaves a late timer more room
 * and lets one character at most follow a collision.
 */

#include <linux/errno.h>
#include <linux/string.h>

#include "link/tx/arbiter.h"

#define LAST_DATA_BIT		(J1708_STOP_BIT - 1)

/* From the start bit of a character. All are in mid-bit, clear of edges. */
#define FEED_AFTER_DATA		CENTIBITS(650)
#define FINISH_AFTER_LAST	CENTIBITS(960)
#define PLAN_AFTER_END		CENTIBITS(450)

/* A UART may wait for a tick of its bit clock before it starts. */
#define UART_START_TIME		CENTIBITS(120)

/* Beyond the lawful gap, but well short of where a receiver closes the frame. */
#define LONGEST_SAFE_GAP	BITS(4)

/* The most expired frames to end in one step, which has interrupts off. */
#define MAX_EXPIRIES		8

/* It begins paused. @tick is as in &struct j1708_access. */
void j1708_arbiter_init(struct j1708_arbiter *arb, u64 seed, u32 tick, bool no_echo)
{
	*arb = (struct j1708_arbiter) { .due = KTIME_MAX, .no_echo = no_echo, .pauses = 1 };
	j1708_board_init(&arb->board);
	j1708_access_init(&arb->access, seed, tick);
	j1708_txqueue_init(&arb->queue);
	j1708_schedule_init(&arb->schedule, &arb->queue);
}

/* The queue or the mode has changed. */
static void reconsider(struct j1708_arbiter *arb, ktime_t now)
{
	if (!arb->sending)
		arb->due = min(arb->due, now);
}

/* Join the bus as a node that knows nothing of what went before. */
void j1708_arbiter_join(struct j1708_arbiter *arb, ktime_t now, bool level)
{
	j1708_line_join(&arb->line, now, level);
	j1708_access_bytes(&arb->access, now, 0, false);
	reconsider(arb, now);
}

void j1708_arbiter_set_sensed(struct j1708_arbiter *arb, ktime_t now, bool sensed)
{
	arb->sensed = sensed;
	reconsider(arb, now);
}

/* Start no frame until each pause has been resumed. */
void j1708_arbiter_pause(struct j1708_arbiter *arb)
{
	arb->pauses++;
}

void j1708_arbiter_resume(struct j1708_arbiter *arb, ktime_t now)
{
	arb->pauses--;
	reconsider(arb, now);
}

void j1708_arbiter_add(struct j1708_arbiter *arb, struct j1708_tx *tx, ktime_t now)
{
	j1708_txqueue_add(&arb->queue, tx, now);
	reconsider(arb, now);
}

/* As j1708_access_bytes(). */
void j1708_arbiter_bytes(struct j1708_arbiter *arb, ktime_t now, size_t count, bool frame_end)
{
	j1708_access_bytes(&arb->access, now, count, frame_end);
	j1708_board_bytes(&arb->board);
	if (!arb->sensed)
		reconsider(arb, now);
}

void j1708_arbiter_look(struct j1708_arbiter *arb, ktime_t now, bool level)
{
	j1708_line_look(&arb->line, &arb->board, now, level);
}

/* When to feed the next byte, or to finish if there is none. */
static ktime_t feed_time(const struct j1708_arbiter *arb)
{
	const struct j1708_own_char *last = j1708_readback_last(&arb->readback);

	if (arb->fed == arb->sending->len)
		return last->latest + FINISH_AFTER_LAST;
	if (arb->fed == 1)
		return min(j1708_readback_sample_time(&arb->readback, LAST_DATA_BIT),
			   last->latest + BITS(J1708_STOP_BIT));

	/* With no edges to narrow it down, latest drifts further off with each byte. */
	return min(last->latest, last->earliest + J1708_BIT_NS) + FEED_AFTER_DATA;
}

/* Until the next byte is due, more looks can make sure. After the last, it is too late. */
static bool must_stop(const struct j1708_arbiter *arb, ktime_t now)
{
	return j1708_readback_lost(&arb->readback) && arb->fed < arb->sending->len &&
	       (j1708_readback_outvoted(&arb->readback) || now >= feed_time(arb));
}

static void plan_sending(struct j1708_arbiter *arb, ktime_t now)
{
	if (must_stop(arb, now))
		arb->due = now;
	else if (j1708_readback_undecided(&arb->readback))
		arb->due = j1708_readback_due(&arb->readback);
	else
		arb->due = min(j1708_readback_due(&arb->readback), feed_time(arb));
}

/* As j1708_line_edge(). */
void j1708_arbiter_edge(struct j1708_arbiter *arb, ktime_t now, bool level, bool rises)
{
	struct j1708_tx *last = j1708_txqueue_last_sent(&arb->queue);

	j1708_line_edge(&arb->line, &arb->board, now, level, rises);
	if (arb->sending) {
		ktime_t start = j1708_readback_edge(&arb->readback, now, level);

		if (start)
			j1708_line_own_start(&arb->line, start);
		plan_sending(arb, now);
	} else if (last && !level && now > last->ends_at &&
		   now < last->ends_at + J1708_FRAME_SPLIT - J1708_CHAR_TIME) {
		/* A rival has sent the same bytes, and has more. */
		last->pin_likely = false;
		last->pin_clean = false;
	}
}

/* @for_slot: other nodes have seen the attempt fail, so it counts towards a random slot. */
static void collided(struct j1708_arbiter *arb, struct j1708_tx *tx, ktime_t now, bool for_slot)
{
	arb->collisions++;
	if (arb->sensed) {
		j1708_board_tried(&arb->board, tx->pin_overdue);
		j1708_board_failed(&arb->board);
	}
	/* After a likely one, the arbiter has already moved on to other frames. */
	if (!tx->pin_likely) {
		j1708_access_collided(&arb->access, now);
		if (!for_slot || tx->attempts >= tx->max_attempts || tx->cancel_error)
			j1708_access_frame_ended(&arb->access);
	}
	j1708_txqueue_retry(&arb->queue, tx, -EBUSY);
}

/* An unconfirmed frame turns out to have collided. */
void j1708_arbiter_retry(struct j1708_arbiter *arb, struct j1708_tx *tx, ktime_t now)
{
	/* A rival can spoil a frame without touching a data bit. */
	collided(arb, tx, now, !arb->sensed || tx->pin_outvoted);
	reconsider(arb, now);
}

/* End an unconfirmed frame. */
void j1708_arbiter_conclude(struct j1708_arbiter *arb, struct j1708_tx *tx, int error,
			    ktime_t now)
{
	if (arb->sensed && !error)
		j1708_board_tried(&arb->board, tx->pin_overdue);
	if (!tx->pin_likely) {
		j1708_access_frame_ended(&arb->access);
		reconsider(arb, now);
	}
	j1708_txqueue_end(&arb->queue, tx, error);
}

static struct j1708_tx *stop_sending(struct j1708_arbiter *arb, ktime_t now)
{
	struct j1708_tx *tx = arb->sending;

	tx->ends_at = j1708_readback_own_end(&arb->readback);
	tx->pin_overdue = j1708_readback_overdue(&arb->readback);
	j1708_access_own_end(&arb->access, tx->ends_at);
	arb->sending = NULL;
	/* The watch before the next start need not begin sooner. */
	arb->due = max(now, tx->ends_at + PLAN_AFTER_END);

	return tx;
}

static enum j1708_step finish(struct j1708_arbiter *arb, ktime_t now)
{
	const struct j1708_own_timing *timing = j1708_readback_end(&arb->readback);
	struct j1708_tx *tx = stop_sending(arb, now);

	/* If no receiver can have it, and the pin is to be believed, the echo is not needed. */
	if (j1708_readback_ruined(&arb->readback) && !j1708_board_loses_edges(&arb->board)) {
		collided(arb, tx, now, j1708_readback_outvoted(&arb->readback));
		return J1708_STEP_COLLIDED;
	}

	if (timing)
		j1708_board_sent(&arb->board, timing);
	tx->pin_likely = j1708_readback_likely(&arb->readback);
	tx->pin_outvoted = j1708_readback_outvoted(&arb->readback);
	tx->pin_clean = j1708_readback_clean(&arb->readback);
	tx->pin_alone = j1708_readback_alone(&arb->readback);
	if (tx->pin_likely)
		j1708_access_frame_ended(&arb->access);
	j1708_txqueue_await_echo(&arb->queue, tx);

	return J1708_STEP_NONE;
}

static enum j1708_step feed(struct j1708_arbiter *arb, ktime_t now)
{
	arb->out[0] = arb->sending->data[arb->fed++];
	arb->out_len = 1;
	plan_sending(arb, now);

	return arb->fed == 1 ? J1708_STEP_START : J1708_STEP_FEED;
}

/* A random slot can come before the frame's own, so only a sure collision earns one. */
static bool has_collided_for_all(const struct j1708_arbiter *arb)
{
	const struct j1708_tx *tx = arb->sending;

	/* What has gone out may be a whole frame by chance. */
	if (arb->fed >= J1708_MIN_FRAME && !j1708_sum(tx->data, arb->fed))
		return false;

	return j1708_readback_outvoted(&arb->readback) || tx->attempts > 2;
}

static enum j1708_step keep_sending(struct j1708_arbiter *arb, ktime_t now, bool level,
				    bool may_write)
{
	struct j1708_readback *rb = &arb->readback;
	struct j1708_tx *tx = arb->sending;

	j1708_readback_look(rb, now, level);
	if (must_stop(arb, now)) {
		bool for_slot = has_collided_for_all(arb);

		collided(arb, stop_sending(arb, now), now, for_slot);
		return J1708_STEP_COLLIDED;
	}

	if (j1708_readback_undecided(rb) || now < feed_time(arb)) {
		plan_sending(arb, now);
		return J1708_STEP_NONE;
	}

	if (arb->fed == tx->len)
		return finish(arb, now);

	/* After too long a gap, receivers may already have closed the frame. */
	arb->follows_at = j1708_readback_own_end(rb);
	if (now > arb->follows_at + J1708_MAX_GAP) {
		j1708_txqueue_retry(&arb->queue, stop_sending(arb, now), -EBUSY);
		return J1708_STEP_NONE;
	}

	if (!may_write)
		return J1708_STEP_WANTS_WRITE;

	if (arb->fed == 1)
		tx->started_at = j1708_readback_last(rb)->latest;
	j1708_readback_add(rb, now, tx->data[arb->fed]);
	return feed(arb, now);
}

/* The UART has all of the last frame at @now. */
void j1708_arbiter_sent_whole(struct j1708_arbiter *arb, ktime_t now)
{
	struct j1708_tx *tx = j1708_txqueue_last_sent(&arb->queue);

	/* If its echo has come already, it has ended. */
	if (!tx)
		return;

	tx->ends_at = now + UART_START_TIME +
		      tx->len * (J1708_CHAR_TIME + J1708_CHAR_TOLERANCE);
	j1708_access_own_end(&arb->access, tx->ends_at);
}

/* With nothing to watch, there is no reason to hold bytes back. */
static enum j1708_step send_whole(struct j1708_arbiter *arb, struct j1708_tx *tx, ktime_t now)
{
	memcpy(arb->out, tx->data, tx->len);
	arb->out_len = tx->len;
	j1708_txqueue_await_echo(&arb->queue, tx);
	j1708_arbiter_sent_whole(arb, now);

	return J1708_STEP_SEND_WHOLE;
}

static void count_start(struct j1708_arbiter *arb, const struct j1708_tx *tx)
{
	ktime_t opens = j1708_access_opens_at(&arb->access) - j1708_board_loop_delay(&arb->board);
	ktime_t earliest = max(opens, tx->queued_at);

	j1708_lateness_add(&arb->lateness, tx->started_at - earliest);
}

/* The first frame that has not expired, or NULL. */
static struct j1708_tx *next_frame(struct j1708_arbiter *arb, ktime_t now)
{
	unsigned int expiries;

	for (expiries = 0; expiries < MAX_EXPIRIES; expiries++) {
		struct j1708_tx *tx = j1708_txqueue_next(&arb->queue);

		if (!tx || !j1708_txqueue_expire(&arb->queue, tx, now))
			return tx;
	}

	/* Let interrupts in before the rest. */
	arb->due = now + J1708_BIT_NS;
	return NULL;
}

static enum j1708_step try_start(struct j1708_arbiter *arb, ktime_t now, bool may_write)
{
	struct j1708_tx *tx = arb->pauses ? NULL : next_frame(arb, now);
	ktime_t start;

	if (!tx)
		return J1708_STEP_NONE;

	if (arb->sensed)
		start = j1708_access_sensed(&arb->access, &arb->board,
					    j1708_line_quiet_since(&arb->line, &arb->board), now,
					    tx);
	else
		start = j1708_access_unsensed(&arb->access, now, tx);
	if (start > now) {
		arb->due = start;
		return J1708_STEP_NONE;
	}

	if (!may_write)
		return J1708_STEP_WANTS_WRITE;

	j1708_txqueue_start(tx, now);
	if (arb->sensed && arb->no_echo)
		count_start(arb, tx);
	if (!arb->sensed || arb->no_echo)
		return send_whole(arb, tx, now);

	j1708_access_started(&arb->access, now);
	arb->sending = tx;
	arb->fed = 0;
	j1708_readback_begin(&arb->readback, &arb->board, now, tx->data[0], tx->len);
	return feed(arb, now);
}

/* The UART has taken the MID. */
void j1708_arbiter_started(struct j1708_arbiter *arb)
{
	count_start(arb, arb->sending);
}

/**
 * j1708_arbiter_fed() - the UART has taken a byte after the MID
 * @arb: the arbiter
 * @now: the time, which on PREEMPT_RT can be long after the step
 *
 * If the write was held up, some receivers may have split the frame and others
 * not, and the echo cannot tell. So it is sent again, and bytes that would pass
 * for a frame get one more, which spoils them for all.
 *
 * Return: true if the output is that byte, to be written at once.
 */
bool j1708_arbiter_fed(struct j1708_arbiter *arb, ktime_t now)
{
	struct j1708_tx *tx = arb->sending;
	bool spoil;

	j1708_readback_written(&arb->readback, now);
	if (now <= arb->follows_at + LONGEST_SAFE_GAP) {
		plan_sending(arb, now);
		return false;
	}

	/* Any later, and the bus may be another node's. */
	spoil = !j1708_sum(tx->data, arb->fed) &&
		now <= arb->follows_at + J1708_CHAR_TIME + J1708_MAX_GAP;
	/* Nor may it sum to zero with the late byte alone. */
	arb->out[0] = arb->out[0] == 0x01 ? 0xfe : 0xff;
	j1708_txqueue_retry(&arb->queue, stop_sending(arb, now), -EBUSY);

	return spoil;
}

/* The MID was not written after all. That costs the frame no attempt. */
void j1708_arbiter_withdraw(struct j1708_arbiter *arb, ktime_t now)
{
	struct j1708_tx *tx = arb->sending;

	arb->sending = NULL;
	arb->due = now;
	tx->attempts--;
	j1708_txqueue_retry(&arb->queue, tx, -EBUSY);
}

/**
 * j1708_arbiter_step() - do what is due; harmless at any other time
 * @arb: the arbiter
 * @now: the time
 * @level: the sense pin, read just before @now
 * @may_write: the caller can write to the UART
 *
 * Return: what happened. j1708_arbiter_due() says when to call again.
 */
enum j1708_step j1708_arbiter_step(struct j1708_arbiter *arb, ktime_t now, bool level,
				   bool may_write)
{
	arb->due = KTIME_MAX;

	if (arb->sensed || arb->sending)
		j1708_arbiter_look(arb, now, level);
	if (arb->sending)
		return keep_sending(arb, now, level, may_write);

	return try_start(arb, now, may_write);
}
