// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides whether a frame went out, from what the port heard of it.
 *
 * An echo that matches is success, and one that differs is a collision. If the
 * UART lost the echo, a pin that showed exactly our edges still vouches for the
 * frame. With neither, it fails and is not sent again: it may have gone out.
 *
 * Frames leave the unconfirmed list only here, so the port's lock is enough to
 * keep the oldest one in place.
 */

#include "user/file.h"
#include "port/trace.h"

static struct j1708_tx *oldest_unconfirmed(struct j1708_port *port)
{
	struct j1708_tx *tx;

	j1708_wire_lock(port);
	tx = list_first_entry_or_null(&port->wire.arb.queue.unconfirmed, struct j1708_tx, link);
	j1708_wire_unlock(port);

	return tx;
}

static void conclude(struct j1708_port *port, struct j1708_tx *tx, int error)
{
	j1708_wire_lock(port);
	j1708_arbiter_conclude(&port->wire.arb, tx, error, ktime_get());
	j1708_wire_unlock(port);
}

static void collided(struct j1708_port *port, struct j1708_tx *tx)
{
	ktime_t now = ktime_get();

	trace_j1708_collision(port->number, tx);
	port->debris.len = 0;
	j1708_wire_lock(port);
	j1708_arbiter_collided(&port->wire.arb, tx, now);
	j1708_arbiter_reconsider(&port->wire.arb, now);
	j1708_wire_unlock(port);
}

/* The frame went out, but readers will not get it from the UART. */
static void sent_unheard(struct j1708_port *port, struct j1708_tx *tx)
{
	struct j1708_rx rx = {
		.start = tx->started_at,
		.end = tx->ends_at,
		.flags = J1708_FRAME_LOCAL | (tx->len > J1708_MAX_FRAME ? J1708_FRAME_LONG : 0),
		.len = tx->len,
	};

	memcpy(rx.data, tx->data, tx->len);
	j1708_deliver(port, &rx, j1708_tx_sender(tx));
	conclude(port, tx, 0);
}

static void no_echo_came(struct j1708_port *port, struct j1708_tx *tx)
{
	if (tx->pin_clean) {
		sent_unheard(port, tx);
		return;
	}
	if (tx->garbled) {
		collided(port, tx);
		return;
	}

	/* If the UART is stuck, it must not send the frame later. */
	serdev_device_write_flush(port->serdev);
	j1708_set_fault(port, J1708_FAULT_NO_ECHO, true);
	conclude(port, tx, -ECOMM);
}

/* The echo for the UART-only framer to look for. Return false if none is due. */
bool j1708_echo_expected(struct j1708_port *port, struct j1708_expected *expected)
{
	struct j1708_tx *tx = oldest_unconfirmed(port);

	if (!tx || (port->flags & J1708_PORT_NO_ECHO))
		return false;

	*expected = (struct j1708_expected) { tx->data, tx->len, tx->started_at };
	return true;
}

static void keep_debris(struct j1708_debris *debris, const struct j1708_rx *rx)
{
	unsigned int keep = min_t(unsigned int, debris->len, sizeof(debris->data) - rx->len);

	memmove(debris->data, debris->data + debris->len - keep, keep);
	memcpy(debris->data + keep, rx->data, rx->len);
	debris->len = keep + rx->len;
}

/* After a long stall of interrupts, a whole echo can come as pieces of bad frames. */
static bool take_from_debris(struct j1708_debris *debris, const struct j1708_tx *tx)
{
	unsigned int end;

	for (end = tx->len; end <= debris->len; end++) {
		if (!memcmp(debris->data + end - tx->len, tx->data, tx->len)) {
			debris->len -= end;
			memmove(debris->data, debris->data + end, debris->len);
			return true;
		}
	}

	return false;
}

/* Is @rx the echo of @tx, or a piece of it? */
static bool within_echo(const struct j1708_rx *rx, const struct j1708_tx *tx)
{
	unsigned int at;

	if (rx->end <= tx->started_at || rx->start > tx->ends_at)
		return false;

	for (at = 0; at + rx->len <= tx->len; at++)
		if (!memcmp(rx->data, tx->data + at, rx->len))
			return true;

	return false;
}

/* @rx is not simply the echo of @tx, and not before it. Return true if that settles @tx. */
static bool weigh(struct j1708_port *port, struct j1708_tx *tx, const struct j1708_rx *rx)
{
	bool passes = rx->start > tx->ends_at;
	bool covers_end = rx->end > tx->ends_at - J1708_MAX_EDGE_DELAY;
	/* The rest of a piece may still come. */
	bool trusted = !rx->out_of_sync && covers_end && !passes && !within_echo(rx, tx);
	bool heard = take_from_debris(&port->debris, tx);

	tx->garbled |= !passes;
	/* If another node has run into a frame, receivers see one that is bad. */
	if (trusted && (heard ? rx->len > tx->len : !tx->pin_clean))
		collided(port, tx);
	else if (heard || (tx->pin_clean && covers_end))
		sent_unheard(port, tx);
	else if (passes)
		no_echo_came(port, tx);
	else
		return false;

	return true;
}

/* Settle the attempts that @rx passes or covers. Return the one that it is the echo of. */
static struct j1708_tx *match_by_time(struct j1708_port *port, struct j1708_rx *rx)
{
	struct j1708_tx *tx = oldest_unconfirmed(port);

	/* A piece of our own frame is no frame, even if it sums to zero. */
	if (tx && !(rx->flags & J1708_FRAME_BAD) && rx->len < tx->len && within_echo(rx, tx))
		rx->flags |= J1708_FRAME_BAD | J1708_FRAME_BAD_FRAMING;
	if (rx->flags & J1708_FRAME_BAD)
		keep_debris(&port->debris, rx);

	for (; tx && rx->end > tx->started_at; tx = oldest_unconfirmed(port)) {
		if (!(rx->flags & J1708_FRAME_BAD) && rx->len == tx->len && within_echo(rx, tx))
			return tx;
		if (!weigh(port, tx, rx))
			break;
	}

	return NULL;
}

/* Pass a frame from either framer on to the readers. */
void j1708_echo_frame(struct j1708_port *port, struct j1708_rx *rx)
{
	struct j1708_tx *tx = NULL;

	if (rx->flags & J1708_FRAME_LOCAL) {
		tx = oldest_unconfirmed(port);
		rx->start = tx->started_at;
	} else if (j1708_port_sensed(port) && !(port->flags & J1708_PORT_NO_ECHO)) {
		tx = match_by_time(port, rx);
	}
	if (!(rx->flags & J1708_FRAME_BAD))
		port->debris.len = 0;

	if (!tx) {
		j1708_deliver(port, rx, NULL);
		return;
	}

	tx->started_at = rx->start;
	rx->flags |= J1708_FRAME_LOCAL;
	j1708_deliver(port, rx, j1708_tx_sender(tx));
	j1708_set_fault(port, J1708_FAULT_NO_ECHO, false);
	conclude(port, tx, 0);
}

static ktime_t echo_limit(const struct j1708_port *port, const struct j1708_tx *tx)
{
	if (port->flags & J1708_PORT_NO_ECHO)
		return tx->ends_at;

	/* Bytes that do not fit their edges may wait for more, and then be held for a resync. */
	if (j1708_port_sensed(port) && port->sensed.backlog.len)
		return tx->ends_at + 3 * J1708_BYTE_TIMEOUT;

	return tx->ends_at + J1708_BYTE_TIMEOUT;
}

/* Settle the attempts whose echoes are overdue. Return when the next will be. */
ktime_t j1708_echo_time_out(struct j1708_port *port, ktime_t now)
{
	struct j1708_wire *wire = &port->wire;
	struct j1708_tx *tx;

	while ((tx = oldest_unconfirmed(port))) {
		if (now < echo_limit(port, tx))
			return echo_limit(port, tx);

		if (READ_ONCE(wire->write_failed))
			conclude(port, tx, -EIO);
		else if (port->flags & J1708_PORT_NO_ECHO)
			sent_unheard(port, tx);
		else if (!j1708_port_sensed(port) && !tx->pin_clean &&
			 wire->arb.access.last_bytes > tx->started_at)
			collided(port, tx);
		else
			no_echo_came(port, tx);
		WRITE_ONCE(wire->write_failed, false);
	}

	return KTIME_MAX;
}
