// SPDX-License-Identifier: GPL-2.0-only
/* Passes frames on to the client, and settles the port's own attempts by their echoes. */

#include <linux/errno.h>

#include "port/echo.h"
#include "port/health.h"
#include "port/pending.h"
#include "port/trace.h"

static void count(struct j1708_counters *counters, const struct j1708_rx *rx)
{
	if (rx->flags & J1708_FRAME_BAD) {
		counters->rx_bad_checksum += !!(rx->flags & J1708_FRAME_BAD_CHECKSUM);
		counters->rx_bad_length += !!(rx->flags & J1708_FRAME_BAD_LENGTH);
		counters->rx_bad_framing += !!(rx->flags & J1708_FRAME_BAD_FRAMING);
		counters->rx_bad_bytes += rx->len;
	} else {
		counters->rx_frames++;
		counters->rx_bytes += rx->len;
		counters->rx_long += !!(rx->flags & J1708_FRAME_LONG);
		counters->rx_inferred += !!(rx->flags & J1708_FRAME_INFERRED);
	}
}

/* Only the pin shows the gaps between a frame's characters. */
static s64 time_on_bus(const struct j1708_rx *rx)
{
	s64 least = rx->len * J1708_CHAR_TIME;

	if (rx->flags & J1708_FRAME_INFERRED)
		return least;

	return clamp(rx->end - rx->start, least, least + rx->len * J1708_MAX_GAP);
}

static void deliver(struct j1708_port *port, const struct j1708_rx *rx, const struct j1708_tx *own)
{
	trace_j1708_frame(port->number, rx);
	count(&port->counters, rx);
	j1708_load_add(&port->load, ktime_get(), time_on_bus(rx));
	port->ops->frame(port->client, rx, own);
}

static void deliver_unheard(struct j1708_port *port, const struct j1708_tx *tx)
{
	struct j1708_rx rx = {
		.start = tx->started_at,
		.end = tx->ends_at,
		.flags = J1708_FRAME_LOCAL | (tx->len > J1708_MAX_FRAME ? J1708_FRAME_LONG : 0),
		.len = tx->len,
	};

	memcpy(rx.data, tx->data, tx->len);
	deliver(port, &rx, tx);
}

static void conclude(struct j1708_port *port, struct j1708_tx *tx, int error)
{
	j1708_arbiter_conclude(j1708_wire_lock(&port->wire), tx, error, ktime_get());
	j1708_wire_unlock(&port->wire);
}

/* Act on a verdict that comes with no echo. */
static void settle(struct j1708_port *port, struct j1708_tx *tx, enum j1708_verdict verdict)
{
	if (verdict == J1708_VERDICT_UNHEARD) {
		deliver_unheard(port, tx);
		conclude(port, tx, 0);
	} else if (verdict == J1708_VERDICT_COLLIDED) {
		trace_j1708_collision(port->number, tx);
		j1708_confirm_forget(&port->confirm);
		j1708_arbiter_retry(j1708_wire_lock(&port->wire), tx, ktime_get());
		j1708_wire_unlock(&port->wire);
	} else {
		/* If the UART is stuck, it must not send the frame later. */
		port->uart->ops->flush(port->uart);
		j1708_set_fault(port, J1708_FAULT_NO_ECHO, true);
		conclude(port, tx, -ECOMM);
	}
}

/* Settle the attempts that @rx passes or covers. Return the one that it is the echo of. */
static struct j1708_tx *match_by_time(struct j1708_port *port, struct j1708_rx *rx)
{
	struct j1708_tx *tx = j1708_pending_echo(port);

	j1708_confirm_hear(&port->confirm, tx, rx, ktime_get());
	for (; tx; tx = j1708_pending_echo(port)) {
		enum j1708_verdict verdict = j1708_confirm_by_frame(&port->confirm, tx, rx);

		if (verdict == J1708_VERDICT_ECHOED)
			return tx;
		if (verdict == J1708_VERDICT_OPEN)
			break;
		settle(port, tx, verdict);
	}

	return NULL;
}

void j1708_echo_frame(struct j1708_port *port, struct j1708_rx *rx)
{
	struct j1708_tx *tx = NULL;

	if (rx->flags & J1708_FRAME_LOCAL) {
		tx = j1708_pending_echo(port);
		rx->start = tx->started_at;
	} else if (j1708_framer_sensed(&port->framer)) {
		tx = match_by_time(port, rx);
	}
	if (!(rx->flags & J1708_FRAME_BAD))
		j1708_confirm_forget(&port->confirm);

	if (!tx) {
		deliver(port, rx, NULL);
		return;
	}

	tx->started_at = rx->start;
	rx->flags |= J1708_FRAME_LOCAL;
	deliver(port, rx, tx);
	j1708_set_fault(port, J1708_FAULT_NO_ECHO, false);
	conclude(port, tx, 0);
}

/**
 * j1708_echo_time_out() - give up the oldest attempt's echo, if it is overdue
 * @port: the port
 * @now: the time
 * @due: brought forward to when it will be, if it is not
 *
 * Return: true if an attempt has been settled.
 */
bool j1708_echo_time_out(struct j1708_port *port, ktime_t now, ktime_t *due)
{
	struct j1708_tx *tx = j1708_pending_unconfirmed(port);
	const struct j1708_framer *framer = &port->framer;
	bool heard, sensed = j1708_framer_sensed(framer);
	ktime_t limit;

	if (!tx || j1708_wire_blocked(&port->wire))
		return false;

	if (READ_ONCE(port->uart->cut_off)) {
		conclude(port, tx, -ENODEV);
		return true;
	}

	limit = j1708_confirm_limit(&port->confirm, tx, j1708_framer_behind(framer, tx->ends_at));
	if (now < limit) {
		*due = min(*due, limit);
		return false;
	}

	heard = j1708_framer_last_bytes(framer) > tx->started_at;
	if (j1708_wire_take_write_error(&port->wire))
		conclude(port, tx, -EIO);
	else
		settle(port, tx, j1708_confirm_overdue(&port->confirm, tx, heard && !sensed));

	return true;
}
