// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which frame goes next, and when a frame has waited or tried enough.
 *
 * This runs with interrupts off, so each call deals with one frame, however many wait.
 */

#include <linux/errno.h>

#include "link/tx/queue.h"

void j1708_txqueue_init(struct j1708_txqueue *queue)
{
	unsigned int i;

	*queue = (struct j1708_txqueue) { .next_expiry = KTIME_MAX };
	for (i = 0; i < J1708_PRIORITIES; i++)
		INIT_LIST_HEAD(&queue->waiting[i]);
	INIT_LIST_HEAD(&queue->unconfirmed);
	INIT_LIST_HEAD(&queue->ended);
	INIT_LIST_HEAD(&queue->uncounted);
}

/* A frame behind others that are getting through has not waited too long. */
static ktime_t expiry(const struct j1708_txqueue *queue, const struct j1708_tx *tx)
{
	return min(tx->deadline,
		   max(tx->queued_at, queue->last_sent[tx->priority - 1]) + tx->timeout);
}

static void wait_after(struct j1708_txqueue *queue, struct j1708_tx *tx, struct list_head *prev)
{
	tx->state = J1708_TX_WAITING;
	list_add(&tx->link, prev);
	queue->next_expiry = min(queue->next_expiry, expiry(queue, tx));
}

void j1708_txqueue_add(struct j1708_txqueue *queue, struct j1708_tx *tx, ktime_t now)
{
	tx->order = queue->arrivals++;
	tx->queued_at = now;
	wait_after(queue, tx, queue->waiting[tx->priority - 1].prev);
}

void j1708_txqueue_end(struct j1708_txqueue *queue, struct j1708_tx *tx, int error)
{
	tx->state = J1708_TX_ENDED;
	tx->error = error;
	list_move_tail(&tx->link, tx->cycle ? &queue->uncounted : &queue->ended);
	if (!error)
		queue->last_sent[tx->priority - 1] = tx->ends_at;
}

/* May a frame have expired? If so, every frame must now go through j1708_txqueue_expire(). */
bool j1708_txqueue_begin_sweep(struct j1708_txqueue *queue, ktime_t now)
{
	if (now < queue->next_expiry)
		return false;

	queue->next_expiry = KTIME_MAX;
	return true;
}

/* End the frame if it is waiting and has done so for too long. Return true if so. */
bool j1708_txqueue_expire(struct j1708_txqueue *queue, struct j1708_tx *tx, ktime_t now)
{
	if (tx->state != J1708_TX_WAITING)
		return false;
	if (now < expiry(queue, tx)) {
		queue->next_expiry = min(queue->next_expiry, expiry(queue, tx));
		return false;
	}

	j1708_txqueue_end(queue, tx, now >= tx->deadline ? -ETIME : -ETIMEDOUT);
	return true;
}

/* The frame to send next, unless it has expired, or NULL. */
struct j1708_tx *j1708_txqueue_next(const struct j1708_txqueue *queue)
{
	unsigned int i;

	/* A frame that may well have to go again keeps its place in the order. */
	if (j1708_txqueue_last_sent(queue) && !j1708_txqueue_last_sent(queue)->pin_likely)
		return NULL;

	for (i = 0; i < J1708_PRIORITIES; i++)
		if (!list_empty(&queue->waiting[i]))
			return list_first_entry(&queue->waiting[i], struct j1708_tx, link);

	return NULL;
}

void j1708_txqueue_start(struct j1708_tx *tx, ktime_t now)
{
	tx->state = J1708_TX_SENDING;
	tx->started_at = now;
	tx->pin_likely = false;
	tx->pin_clean = false;
	tx->pin_outvoted = false;
	tx->pin_overdue = false;
	tx->attempts++;
	list_del_init(&tx->link);
}

void j1708_txqueue_await_echo(struct j1708_txqueue *queue, struct j1708_tx *tx)
{
	tx->state = J1708_TX_UNCONFIRMED;
	list_add_tail(&tx->link, &queue->unconfirmed);
}

/* The attempt failed. Put the frame back in its place, or end it with @last_error. */
void j1708_txqueue_retry(struct j1708_txqueue *queue, struct j1708_tx *tx, int last_error)
{
	struct j1708_tx *behind;

	if (tx->attempts >= tx->max_attempts || tx->cancel_error) {
		j1708_txqueue_end(queue, tx, tx->cancel_error ?: last_error);
		return;
	}

	/* This passes only other retries: at most those that awaited their echoes with it. */
	list_del(&tx->link);
	list_for_each_entry(behind, &queue->waiting[tx->priority - 1], link)
		if (behind->order > tx->order)
			break;
	wait_after(queue, tx, behind->link.prev);
}

/* End the frame with @error if it is waiting. */
void j1708_txqueue_drop(struct j1708_txqueue *queue, struct j1708_tx *tx, int error)
{
	if (tx->state == J1708_TX_WAITING)
		j1708_txqueue_end(queue, tx, error);
}

/* End the frame with @error, unless an attempt that is under way succeeds. */
void j1708_txqueue_cancel(struct j1708_txqueue *queue, struct j1708_tx *tx, int error)
{
	tx->cancel_error = error;
	j1708_txqueue_drop(queue, tx, error);
}
