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

/* From the start bit of a character. All are in mid-bit, clear of edges. */
#define FEED_AFTER_MID		CENTIBITS(850)
#define FEED_AFTER_DATA		CENTIBITS(650)
#define FINISH_AFTER_LAST	CENTIBITS(960)

void j1708_arbiter_init(struct j1708_arbiter *arb, u64 seed)
{
	*arb = (struct j1708_arbiter) { .due = KTIME_MAX, .line.level = true };
	j1708_access_init(&arb->access, seed);
	j1708_txqueue_init(&arb->queue);
}

/* When to feed the next byte, or to finish if there is none. */
static ktime_t feed_time(const struct j1708_arbiter *arb)
{
	const struct j1708_readback *rb = &arb->readback;
	const struct j1708_own_char *last = rb->has_next ? &rb->next : &rb->on_wire;

	if (arb->fed == arb->sending->len)
		return last->latest + FINISH_AFTER_LAST;
	if (arb->fed == 1)
		return last->latest + FEED_AFTER_MID;

	/* With no edges to narrow it down, latest drifts further off with each byte. */
	return min(last->latest, last->earliest + J1708_UART_START_TIME) + FEED_AFTER_DATA;
}

static void plan_sending(struct j1708_arbiter *arb, ktime_t now)
{
	arb->due = j1708_readback_due(&arb->readback, &arb->line);
	if (arb->readback.lost)
		arb->due = now;
	else if (!arb->readback.suspect_at)
		arb->due = min(arb->due, feed_time(arb));
}

void j1708_arbiter_edge(struct j1708_arbiter *arb, ktime_t now, bool level)
{
	if (arb->sending)
		j1708_readback_edge(&arb->readback, &arb->line, now, level);
	j1708_line_edge(&arb->line, now, level);
	if (arb->sending)
		plan_sending(arb, now);
}

/* The queue or the mode has changed. */
void j1708_arbiter_reconsider(struct j1708_arbiter *arb, ktime_t now)
{
	if (!arb->sending)
		arb->due = min(arb->due, now);
}

/* End every frame with @error, unless an attempt that is under way succeeds. */
void j1708_arbiter_cancel_all(struct j1708_arbiter *arb, int error)
{
	struct j1708_tx *tx;

	j1708_txqueue_fail_waiting(&arb->queue, error);
	list_for_each_entry(tx, &arb->queue.unconfirmed, link)
		j1708_txqueue_cancel(&arb->queue, tx, error);
	if (arb->sending)
		j1708_txqueue_cancel(&arb->queue, arb->sending, error);
}

void j1708_arbiter_collided(struct j1708_arbiter *arb, struct j1708_tx *tx, ktime_t now)
{
	/* A rival can spoil a frame without touching a data bit. That earns no retry slot. */
	bool kept_the_bus = arb->sensed && tx->state == J1708_TX_UNCONFIRMED && !tx->pin_lost;

	arb->collisions++;
	j1708_access_collided(&arb->access, now);
	j1708_txqueue_retry(&arb->queue, tx, -EBUSY);
	if (kept_the_bus || tx->state == J1708_TX_ENDED)
		j1708_access_frame_ended(&arb->access);
}

/* End an unconfirmed frame. */
void j1708_arbiter_conclude(struct j1708_arbiter *arb, struct j1708_tx *tx, int error,
			    ktime_t now)
{
	/* After a clean one, the arbiter has already moved on to other frames. */
	if (!tx->pin_clean) {
		j1708_access_frame_ended(&arb->access);
		j1708_arbiter_reconsider(arb, now);
	}
	j1708_txqueue_end(&arb->queue, tx, error);
}

static struct j1708_tx *stop_sending(struct j1708_arbiter *arb, ktime_t now)
{
	struct j1708_tx *tx = arb->sending;

	tx->ends_at = j1708_readback_own_end(&arb->readback);
	arb->access.own_end = tx->ends_at;
	arb->sending = NULL;
	/* No start can come sooner, and the planning can wait until then. */
	arb->due = max(now, tx->ends_at + J1708_IDLE_TIME);

	return tx;
}

static void finish(struct j1708_arbiter *arb, ktime_t now)
{
	struct j1708_tx *tx = stop_sending(arb, now);

	j1708_readback_end(&arb->readback);
	tx->pin_lost = arb->readback.lost;
	tx->pin_clean = !arb->readback.doubt && !tx->pin_lost;
	if (tx->pin_clean)
		j1708_access_frame_ended(&arb->access);
	j1708_txqueue_await_echo(&arb->queue, tx);
}

static enum j1708_step feed(struct j1708_arbiter *arb, ktime_t now)
{
	arb->out[0] = arb->sending->data[arb->fed++];
	arb->out_len = 1;
	plan_sending(arb, now);

	return J1708_STEP_WRITE;
}

static enum j1708_step keep_sending(struct j1708_arbiter *arb, ktime_t now, bool may_write)
{
	struct j1708_readback *rb = &arb->readback;
	struct j1708_tx *tx = arb->sending;

	j1708_readback_look(rb, &arb->line, now);
	if (rb->lost && arb->fed == tx->len) {
		/* Nothing is left to stop. Only its echo can have a whole frame repeated. */
		finish(arb, now);
		return J1708_STEP_NONE;
	}
	if (rb->lost) {
		j1708_arbiter_collided(arb, stop_sending(arb, now), now);
		return J1708_STEP_COLLIDED;
	}

	if (rb->suspect_at || now < feed_time(arb)) {
		plan_sending(arb, now);
		return J1708_STEP_NONE;
	}

	if (arb->fed == tx->len) {
		finish(arb, now);
		return J1708_STEP_NONE;
	}

	/* After too long a gap, receivers may already have closed the frame. */
	if (now > j1708_readback_own_end(rb) + J1708_MAX_GAP) {
		j1708_txqueue_retry(&arb->queue, stop_sending(arb, now), -EBUSY);
		return J1708_STEP_NONE;
	}

	if (!may_write)
		return J1708_STEP_WANTS_WRITE;

	if (arb->fed == 1) {
		if (rb->edges_seen && !rb->doubt)
			j1708_access_start_seen(&arb->access, rb->on_wire.latest - tx->started_at);
		tx->started_at = rb->on_wire.latest;
	}
	j1708_readback_add(rb, now, tx->data[arb->fed]);
	return feed(arb, now);
}

/* With nothing to watch, there is no reason to hold bytes back. */
static enum j1708_step send_whole(struct j1708_arbiter *arb, struct j1708_tx *tx, ktime_t now)
{
	memcpy(arb->out, tx->data, tx->len);
	arb->out_len = tx->len;
	tx->ends_at = now + J1708_UART_START_TIME +
		      tx->len * (J1708_CHAR_TIME + J1708_CHAR_TOLERANCE);
	arb->access.own_end = tx->ends_at;
	j1708_txqueue_await_echo(&arb->queue, tx);

	return J1708_STEP_WRITE;
}

static void count_start(struct j1708_arbiter *arb, const struct j1708_tx *tx)
{
	ktime_t earliest = max(arb->access.opens_at, tx->queued_at);

	j1708_lateness_add(&arb->lateness, tx->started_at - earliest);
}

static enum j1708_step try_start(struct j1708_arbiter *arb, ktime_t now, bool may_write)
{
	struct j1708_tx *tx = arb->paused ? NULL : j1708_txqueue_next(&arb->queue, now);
	ktime_t start;

	if (!tx)
		return J1708_STEP_NONE;

	start = arb->sensed ? j1708_access_sensed(&arb->access, &arb->line, now, tx->priority) :
			      j1708_access_unsensed(&arb->access, now, tx->priority);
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

	arb->sending = tx;
	arb->fed = 0;
	j1708_readback_begin(&arb->readback, now, tx->data[0]);
	return feed(arb, now);
}

/* The UART has taken the MID. */
void j1708_arbiter_started(struct j1708_arbiter *arb)
{
	count_start(arb, arb->sending);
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
 * Return: what happened. @arb->due says when to call again.
 */
enum j1708_step j1708_arbiter_step(struct j1708_arbiter *arb, ktime_t now, bool level,
				   bool may_write)
{
	arb->due = KTIME_MAX;

	if ((arb->sensed || arb->sending) && !j1708_line_look(&arb->line, now, level)) {
		arb->due = now + J1708_RELOOK_TIME;
		return J1708_STEP_NONE;
	}

	return arb->sending ? keep_sending(arb, now, may_write) : try_start(arb, now, may_write);
}
