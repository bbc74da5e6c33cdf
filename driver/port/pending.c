// SPDX-License-Identifier: GPL-2.0-only
/*
 * The frames that a port has been given, until it gives them back.
 *
 * The port's lock keeps them in a list of its own. So whatever is done to all
 * of them takes the wire's lock, and turns interrupts off, for one at a time.
 */

#include <linux/errno.h>

#include "port/cycles.h"
#include "port/pending.h"
#include "port/trace.h"

static struct j1708_txqueue *lock_queue(struct j1708_port *port)
{
	return j1708_arbiter_queue(j1708_wire_lock(&port->wire));
}

/* Return true if the service has to run, to keep the frame's time limits. */
bool j1708_pending_add(struct j1708_port *port, struct j1708_tx *tx)
{
	struct j1708_arbiter *arb;
	ktime_t expiry, now = ktime_get();
	bool unwatched;

	list_add_tail(&tx->pending, &port->pending);
	WRITE_ONCE(port->pending_count, port->pending_count + 1);
	trace_j1708_tx_queued(port->number, tx);

	j1708_wire_want_rises(&port->wire, true);
	arb = j1708_wire_lock(&port->wire);
	expiry = j1708_txqueue_next_expiry(j1708_arbiter_queue(arb));
	j1708_arbiter_add(arb, tx, now);
	unwatched = !j1708_wire_watched(&port->wire) ||
		    j1708_txqueue_next_expiry(j1708_arbiter_queue(arb)) < expiry;
	j1708_wire_unlock(&port->wire);

	return unwatched;
}

/* The oldest attempt with no verdict, or NULL. Only a holder of the port's lock gives one. */
struct j1708_tx *j1708_pending_unconfirmed(struct j1708_port *port)
{
	struct j1708_tx *tx;

	if (!j1708_pending_any(port))
		return NULL;

	tx = j1708_txqueue_unconfirmed(lock_queue(port));
	j1708_wire_unlock(&port->wire);

	return tx;
}

/* The attempt whose echo should come next, or NULL. */
struct j1708_tx *j1708_pending_echo(struct j1708_port *port)
{
	return port->uart->no_echo ? NULL : j1708_pending_unconfirmed(port);
}

/* End the frame with @error, unless an attempt that is under way succeeds. */
void j1708_pending_cancel(struct j1708_port *port, struct j1708_tx *tx, int error)
{
	j1708_txqueue_cancel(lock_queue(port), tx, error);
	j1708_wire_unlock(&port->wire);
}

enum deed { CANCEL, DROP, EXPIRE };

static void act(struct j1708_txqueue *queue, struct j1708_tx *tx, enum deed deed, int error,
		ktime_t now)
{
	if (deed == CANCEL)
		j1708_txqueue_cancel(queue, tx, error);
	else if (deed == DROP)
		j1708_txqueue_drop(queue, tx, error);
	else
		j1708_txqueue_expire(queue, tx, now);
}

/* On each frame that is waiting, or may yet have to wait again. */
static void act_on_all(struct j1708_port *port, enum deed deed, int error, ktime_t now)
{
	struct j1708_cycle *cycle;
	struct j1708_tx *tx;

	list_for_each_entry(tx, &port->pending, pending) {
		act(lock_queue(port), tx, deed, error, now);
		j1708_wire_unlock(&port->wire);
	}
	list_for_each_entry(cycle, &port->cycles, pending) {
		struct j1708_txqueue *queue = lock_queue(port);

		if (cycle->latest)
			act(queue, cycle->latest, deed, error, now);
		j1708_wire_unlock(&port->wire);
	}
}

void j1708_pending_cancel_all(struct j1708_port *port, int error)
{
	/* Otherwise a frame could go out without those that were ahead of it. */
	j1708_arbiter_pause(j1708_wire_lock(&port->wire));
	j1708_wire_unlock(&port->wire);

	act_on_all(port, CANCEL, error, 0);

	j1708_arbiter_resume(j1708_wire_lock(&port->wire), ktime_get());
	j1708_wire_unlock(&port->wire);
}

void j1708_pending_drop_waiting(struct j1708_port *port, int error)
{
	act_on_all(port, DROP, error, 0);
}

void j1708_pending_expire(struct j1708_port *port, ktime_t now)
{
	bool due = j1708_txqueue_begin_sweep(lock_queue(port), now);

	j1708_wire_unlock(&port->wire);
	if (due)
		act_on_all(port, EXPIRE, 0, now);
}

static void count(struct j1708_counters *counters, const struct j1708_tx *tx)
{
	counters->tx_retries += tx->attempts ? tx->attempts - 1 : 0;
	if (!tx->error) {
		counters->tx_frames++;
		counters->tx_bytes += tx->len;
	} else if (tx->error != J1708_WITHDRAWN) {
		counters->tx_failed++;
		counters->tx_gave_up += tx->error == -EBUSY;
		counters->tx_timed_out += tx->error == -ETIMEDOUT || tx->error == -ETIME;
	}
}

/* Give the frames that have ended back to the client. */
void j1708_pending_collect(struct j1708_port *port)
{
	struct j1708_tx *tx, *next;
	LIST_HEAD(ended);

	if (!j1708_pending_any(port))
		return;

	j1708_txqueue_take_ended(lock_queue(port), &ended);
	j1708_wire_unlock(&port->wire);

	list_for_each_entry_safe(tx, next, &ended, link) {
		trace_j1708_tx_ended(port->number, tx);
		count(&port->counters, tx);
		if (tx->cycle) {
			j1708_cycles_take_back(port, tx);
			continue;
		}

		list_del(&tx->pending);
		WRITE_ONCE(port->pending_count, port->pending_count - 1);
		port->ops->ended(port->client, tx);
	}
}
