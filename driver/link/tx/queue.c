// SPDX-License-Identifier: GPL-2.0-only
/* Which frame goes next, and when a frame has waited or tried enough. */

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
	list_move_tail(&tx->link, &queue->ended);
	if (!error)
		queue->last_sent[tx->priority - 1] = tx->ends_at;
}

static bool end_if_expired(struct j1708_txqueue *queue, struct j1708_tx *tx, ktime_t now)
{
	if (now < expiry(queue, tx))
		return false;

	j1708_txqueue_end(queue, tx, now >= tx->deadline ? -ETIME : -ETIMEDOUT);
	return true;
}

/* The frame to send next, or NULL. */
struct j1708_tx *j1708_txqueue_next(struct j1708_txqueue *queue, ktime_t now)
{
	struct j1708_tx *tx, *next;
	unsigned int i;

	/* A frame that may well have to go again keeps its place in the order. */
	if (!list_empty(&queue->unconfirmed) &&
	    !list_last_entry(&queue->unconfirmed, struct j1708_tx, link)->pin_clean)
		return NULL;

	for (i = 0; i < J1708_PRIORITIES; i++)
		list_for_each_entry_safe(tx, next, &queue->waiting[i], link)
			if (!end_if_expired(queue, tx, now))
				return tx;

	return NULL;
}

void j1708_txqueue_start(struct j1708_tx *tx, ktime_t now)
{
	tx->state = J1708_TX_SENDING;
	tx->started_at = now;
	tx->pin_clean = false;
	tx->pin_lost = false;
	tx->garbled = false;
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

	list_del(&tx->link);
	list_for_each_entry(behind, &queue->waiting[tx->priority - 1], link)
		if (behind->order > tx->order)
			break;
	wait_after(queue, tx, behind->link.prev);
}

/* End the frame with @error, unless an attempt that is under way succeeds. */
void j1708_txqueue_cancel(struct j1708_txqueue *queue, struct j1708_tx *tx, int error)
{
	tx->cancel_error = error;
	if (tx->state == J1708_TX_WAITING)
		j1708_txqueue_end(queue, tx, error);
}

void j1708_txqueue_expire(struct j1708_txqueue *queue, ktime_t now)
{
	struct j1708_tx *tx, *next;
	unsigned int i;

	if (now < queue->next_expiry)
		return;

	queue->next_expiry = KTIME_MAX;
	for (i = 0; i < J1708_PRIORITIES; i++)
		list_for_each_entry_safe(tx, next, &queue->waiting[i], link)
			if (!end_if_expired(queue, tx, now))
				queue->next_expiry = min(queue->next_expiry, expiry(queue, tx));
}

void j1708_txqueue_fail_waiting(struct j1708_txqueue *queue, int error)
{
	struct j1708_tx *tx, *next;
	unsigned int i;

	for (i = 0; i < J1708_PRIORITIES; i++)
		list_for_each_entry_safe(tx, next, &queue->waiting[i], link)
			j1708_txqueue_end(queue, tx, error);
}
