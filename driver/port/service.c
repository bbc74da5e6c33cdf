// SPDX-License-Identifier: GPL-2.0-only
/*
 * The part of a port that can wait: framing, echoes, faults and ended frames.
 *
 * It runs when bytes arrive and when one of those has a time limit. On a silent
 * bus with nothing to send it does not run at all.
 */

#include <linux/errno.h>

#include "port/echo.h"
#include "port/health.h"
#include "port/pending.h"
#include "port/service.h"

/* So that a busy writer does not have the interrupt set up anew for each frame. */
#define RISES_LINGER	(100 * NSEC_PER_MSEC)

/* The faults whose end only a rise can date. */
#define RISES_SHOW	(J1708_FAULT_HELD_LOW | J1708_FAULT_SENSE)

static bool next_frame(struct j1708_port *port, ktime_t now)
{
	struct j1708_tx *tx = j1708_framer_sensed(&port->framer) ? NULL : j1708_pending_echo(port);
	struct j1708_expected echo;

	if (tx)
		echo = (struct j1708_expected) { tx->data, tx->len, tx->started_at };

	return j1708_framer_next(&port->framer, now, j1708_wire_level(&port->wire),
				 tx ? &echo : NULL, &port->rx);
}

static void run_framer(struct j1708_port *port, ktime_t now)
{
	while (next_frame(port, now)) {
		j1708_health_frame(port, &port->rx);
		j1708_echo_frame(port, &port->rx);
	}
}

/* Run again at @due, or sooner if a waiting frame or keeping watch needs it. */
static void watch(struct j1708_port *port, ktime_t now, ktime_t due)
{
	struct j1708_arbiter *arb = j1708_wire_lock(&port->wire);
	bool low = j1708_framer_sensed(&port->framer) && !j1708_line_high(j1708_arbiter_line(arb));
	bool unsettled = port->pending_count || j1708_schedule_busy(j1708_arbiter_schedule(arb)) ||
			 low || !j1708_framer_idle(&port->framer);

	if (unsettled)
		due = min(due, j1708_txqueue_next_expiry(j1708_arbiter_queue(arb)));
	j1708_wire_watch(&port->wire, now, due, unsettled);
	j1708_wire_unlock(&port->wire);

	/* The timer releases a cycle's instances, and cannot ask for rises. */
	if (j1708_pending_any(port))
		port->rises_until = now + RISES_LINGER;
	j1708_wire_want_rises(&port->wire, now < port->rises_until || port->faults & RISES_SHOW ||
			      j1708_framer_wants_rises(&port->framer));
}

void j1708_service(struct j1708_port *port)
{
	bool was_sensed = j1708_framer_sensed(&port->framer);
	ktime_t due, now = ktime_get();

	lockdep_assert_held(&port->lock);
	if (!port->listening)
		return;

	run_framer(port, now);
	due = j1708_health_check(port, now);
	if (j1708_framer_sensed(&port->framer) != was_sensed)
		run_framer(port, now);

	/* With no pin, frames are held back for as long as an echo is expected. */
	while (j1708_echo_time_out(port, now, &due))
		if (!j1708_framer_sensed(&port->framer))
			run_framer(port, now);

	if (port->faults & J1708_FAULT_HELD_LOW)
		j1708_pending_drop_waiting(port, -ENETDOWN);
	j1708_pending_expire(port, now);
	watch(port, now, min(due, j1708_framer_due(&port->framer)));
	j1708_pending_collect(port);
}

/* The UART delivered these at @now. */
void j1708_service_bytes(struct j1708_port *port, ktime_t now, const u8 *data, size_t count)
{
	size_t done, chunk;

	for (done = 0; done < count && port->listening; done += chunk) {
		bool frame_end;

		chunk = min_t(size_t, count - done, J1708_BACKLOG_CHUNK);
		frame_end = j1708_framer_add(&port->framer, now, data + done, chunk);
		j1708_arbiter_bytes(j1708_wire_lock(&port->wire), now, count, frame_end);
		j1708_wire_unlock(&port->wire);

		j1708_service(port);
	}
}
