/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_TXQUEUE_H
#define J1708_TXQUEUE_H

#include <linux/errno.h>
#include <linux/list.h>
#include <linux/string.h>

#include "link/rules.h"

#define J1708_PRIORITIES	J1708_PRIORITY_LOWEST

/* The error of a frame that was taken back, and has not failed. A call can then be restarted. */
#define J1708_WITHDRAWN		(-ERESTARTSYS)

struct j1708_cycle;

enum j1708_tx_state {
	J1708_TX_WAITING,
	J1708_TX_SENDING,
	J1708_TX_UNCONFIRMED,
	J1708_TX_ENDED,
};

/**
 * struct j1708_tx - a frame on its way to the bus
 * @link: in the queue's list for @state; in none while sending
 * @pending: in the port's list of all its frames; not the queue's business
 * @cycle: what it is an instance of, or NULL
 * @order: place in the order of arrival
 * @queued_at: time of arrival
 * @not_before: it must not start before this, which is at most a few bits off
 * @deadline: it must not start after this, or KTIME_MAX
 * @timeout: the longest wait
 * @started_at: start bit of the last attempt
 * @ends_at: end of the last attempt
 * @state: where it is
 * @error: once ended, 0 or a negative errno
 * @cancel_error: end with this rather than try again, or 0
 * @attempts: starts so far
 * @max_attempts: the limit on @attempts
 * @priority: 1 to 8
 * @pin_likely: the sense pin gave no reason to doubt the last attempt
 * @pin_clean: the sense pin showed the last attempt's edges and no others
 * @pin_alone: it did so for the MID at least
 * @pin_outvoted: the pin showed a collision that every node saw, too late to stop for it
 * @pin_overdue: the last attempt began too late for the pin to time it
 * @len: length of @data
 * @data: the frame, with its checksum
 */
struct j1708_tx {
	struct list_head link;
	struct list_head pending;
	struct j1708_cycle *cycle;
	u64 order;
	ktime_t queued_at;
	ktime_t not_before;
	ktime_t deadline;
	s64 timeout;
	ktime_t started_at;
	ktime_t ends_at;
	enum j1708_tx_state state;
	int error;
	int cancel_error;
	u8 attempts;
	u8 max_attempts;
	u8 priority;
	bool pin_likely;
	bool pin_clean;
	bool pin_alone;
	bool pin_outvoted;
	bool pin_overdue;
	u8 len;
	u8 data[J1708_MAX_LONG_FRAME];
};

/**
 * struct j1708_txqueue - a port's frames, from arrival to their end
 * @waiting: a list for each priority, in order of arrival
 * @unconfirmed: sent and waiting for their echoes, oldest first
 * @ended: sent or failed, for the owner of the queue to collect
 * @uncounted: instances that have ended, which the schedule passes on to @ended
 * @last_sent: when a frame of each priority was last confirmed
 * @next_expiry: no waiting frame expires before this
 * @arrivals: frames so far
 */
struct j1708_txqueue {
	struct list_head waiting[J1708_PRIORITIES];
	struct list_head unconfirmed;
	struct list_head ended;
	struct list_head uncounted;
	ktime_t last_sent[J1708_PRIORITIES];
	ktime_t next_expiry;
	u64 arrivals;
};

void j1708_txqueue_init(struct j1708_txqueue *queue);
void j1708_txqueue_add(struct j1708_txqueue *queue, struct j1708_tx *tx, ktime_t now);
struct j1708_tx *j1708_txqueue_next(const struct j1708_txqueue *queue);
void j1708_txqueue_start(struct j1708_tx *tx, ktime_t now);
void j1708_txqueue_await_echo(struct j1708_txqueue *queue, struct j1708_tx *tx);
void j1708_txqueue_retry(struct j1708_txqueue *queue, struct j1708_tx *tx, int last_error);
void j1708_txqueue_end(struct j1708_txqueue *queue, struct j1708_tx *tx, int error);
void j1708_txqueue_cancel(struct j1708_txqueue *queue, struct j1708_tx *tx, int error);
void j1708_txqueue_drop(struct j1708_txqueue *queue, struct j1708_tx *tx, int error);
bool j1708_txqueue_begin_sweep(struct j1708_txqueue *queue, ktime_t now);
bool j1708_txqueue_expire(struct j1708_txqueue *queue, struct j1708_tx *tx, ktime_t now);

/* @data is a MID and its data, to which this adds the checksum. */
static inline void j1708_tx_set_data(struct j1708_tx *tx, const u8 *data, unsigned int len)
{
	memcpy(tx->data, data, len);
	tx->data[len] = -j1708_sum(data, len);
	tx->len = len + 1;
}

static inline ktime_t j1708_txqueue_next_expiry(const struct j1708_txqueue *queue)
{
	return queue->next_expiry;
}

static inline struct j1708_tx *j1708_txqueue_unconfirmed(const struct j1708_txqueue *queue)
{
	if (list_empty(&queue->unconfirmed))
		return NULL;

	return list_first_entry(&queue->unconfirmed, struct j1708_tx, link);
}

/* The newest of the unconfirmed frames, or NULL. */
static inline struct j1708_tx *j1708_txqueue_last_sent(const struct j1708_txqueue *queue)
{
	if (list_empty(&queue->unconfirmed))
		return NULL;

	return list_last_entry(&queue->unconfirmed, struct j1708_tx, link);
}

/* Pass an instance on to those that have ended, and return it; or NULL if there is none. */
static inline struct j1708_tx *j1708_txqueue_pass_instance(struct j1708_txqueue *queue)
{
	if (list_empty(&queue->uncounted))
		return NULL;

	list_move_tail(queue->uncounted.next, &queue->ended);
	return list_last_entry(&queue->ended, struct j1708_tx, link);
}

static inline bool j1708_txqueue_has_ended(const struct j1708_txqueue *queue)
{
	return !list_empty(&queue->ended);
}

/* Move the frames that have ended to @list, by their &j1708_tx.link. */
static inline void j1708_txqueue_take_ended(struct j1708_txqueue *queue, struct list_head *list)
{
	list_splice_init(&queue->ended, list);
}

#endif /* J1708_TXQUEUE_H */
