// SPDX-License-Identifier: GPL-2.0-only
/*
 * The part of a port that can wait: framing, echoes, faults and ended frames.
 *
 * It runs when bytes arrive and when one of those has a time limit. On a silent
 * bus with nothing to send it does not run at all.
 */

#include <linux/delay.h>

#include "compat.h"
#include "user/file.h"
#include "port/trace.h"

/* How often to run while anything is unsettled. */
#define WATCH_PERIOD	(50 * NSEC_PER_MSEC)

#define DRAIN_POLL_MS	10

static void frame_found(struct j1708_port *port)
{
	j1708_health_frame(port, &port->rx);
	j1708_echo_frame(port, &port->rx);
}

static void run_sensed(struct j1708_port *port, ktime_t now)
{
	if (!port->sense || port->pin_retry_at)
		return;

	while (j1708_sensed_next(&port->sensed, now, j1708_pin_level(port), &port->rx)) {
		if (j1708_port_sensed(port))
			frame_found(port);
		else if (port->rx.flags & J1708_FRAME_BAD)
			port->pin_good_frames = 0;
		else
			port->pin_good_frames++;
	}
}

static void run_unsensed(struct j1708_port *port, ktime_t now)
{
	struct j1708_expected echo;

	if (j1708_port_sensed(port))
		return;

	while (j1708_unsensed_next(&port->unsensed, now, j1708_echo_expected(port, &echo) ? &echo : NULL,
				&port->rx))
		frame_found(port);
}

/* Expire waiting frames. Run again at @due, or sooner if that or keeping watch needs it. */
static void watch(struct j1708_port *port, ktime_t now, ktime_t due)
{
	struct j1708_wire *wire = &port->wire;

	j1708_wire_lock(port);
	if (port->faults & J1708_FAULT_HELD_LOW)
		j1708_txqueue_fail_waiting(&wire->arb.queue, -ENETDOWN);
	j1708_txqueue_expire(&wire->arb.queue, now);

	wire->watched = port->tx_pending || port->unsensed.backlog.len ||
			(!port->pin_retry_at && !j1708_sensed_idle(&port->sensed)) ||
			(j1708_port_sensed(port) && !wire->arb.line.level);
	if (wire->watched)
		due = min3(due, now + WATCH_PERIOD, wire->arb.queue.next_expiry);
	if (due != KTIME_MAX)
		hrtimer_start(&port->service_timer, due, HRTIMER_MODE_ABS_HARD);
	j1708_wire_unlock(port);
}

/*
 * For the pin's interrupt, with the wire locked. A timer costs it far less than
 * a wake-up, and the bytes that should follow will run the service anyway.
 */
void j1708_service_watch(struct j1708_port *port, ktime_t now)
{
	if (!port->wire.watched && !hrtimer_is_queued(&port->service_timer))
		hrtimer_start(&port->service_timer, now + WATCH_PERIOD, HRTIMER_MODE_ABS_HARD);
	port->wire.watched = true;
}

void j1708_service(struct j1708_port *port)
{
	ktime_t due, now = ktime_get();

	lockdep_assert_held(&port->lock);
	if (!port->listening)
		return;

	run_sensed(port, now);
	due = j1708_health_check(port, now);
	run_unsensed(port, now);
	due = min(due, j1708_echo_time_out(port, now));
	/* Frames may have been held back for an echo that has just been given up. */
	run_unsensed(port, now);
	watch(port, now, min3(due, port->sensed.due, port->unsensed.due));
	j1708_collect_ended(port);
}

static void add_bytes(struct j1708_port *port, ktime_t now, const u8 *data, unsigned int count)
{
	if (port->sense && !port->pin_retry_at)
		j1708_backlog_add(&port->sensed.backlog, now, data, count);
	if (!j1708_port_sensed(port))
		j1708_backlog_add(&port->unsensed.backlog, now, data, count);
}

/* Takes the lock itself. */
void j1708_service_bytes(struct j1708_port *port, const u8 *data, size_t count)
{
	const struct j1708_backlog *unframed = &port->unsensed.backlog;
	ktime_t now = ktime_get();
	size_t done, chunk;

	mutex_lock(&port->lock);
	for (done = 0; done < count && port->listening; done += chunk) {
		bool frame_end;

		chunk = min_t(size_t, count - done, J1708_BACKLOG_CHUNK);
		add_bytes(port, now, data + done, chunk);
		frame_end = !j1708_sum(unframed->data, unframed->len);

		j1708_wire_lock(port);
		j1708_access_bytes(&port->wire.arb.access, now, count, frame_end);
		if (!j1708_port_sensed(port))
			j1708_arbiter_reconsider(&port->wire.arb, now);
		j1708_wire_unlock(port);

		j1708_service(port);
	}
	mutex_unlock(&port->lock);
}

static void service_work(struct work_struct *work)
{
	struct j1708_port *port = container_of(work, struct j1708_port, service_work);

	mutex_lock(&port->lock);
	j1708_service(port);
	mutex_unlock(&port->lock);
}

/* From any context. */
void j1708_service_wake(struct j1708_port *port)
{
	queue_work(system_highpri_wq, &port->service_work);
}

static enum hrtimer_restart service_timer(struct hrtimer *timer)
{
	j1708_service_wake(container_of(timer, struct j1708_port, service_timer));

	return HRTIMER_NORESTART;
}

static void set_paused(struct j1708_port *port, bool paused)
{
	j1708_wire_lock(port);
	port->wire.arb.paused = paused;
	j1708_wire_unlock(port);
}

/* Takes the lock itself. */
void j1708_service_start(struct j1708_port *port)
{
	mutex_lock(&port->lock);
	set_paused(port, false);
	j1708_wire_start(port);
	j1708_sensed_join(&port->sensed, &port->wire.edges, ktime_get());
	j1708_unsensed_reset(&port->unsensed);
	port->listening = true;
	trace_j1708_state(port->number, "listening", true);
	j1708_service(port);
	mutex_unlock(&port->lock);
}

/* Takes the lock itself. A frame that has begun is seen through; the others stay queued. */
void j1708_service_stop(struct j1708_port *port)
{
	set_paused(port, true);
	/* The longest frame and the wait for its echo take about a second. */
	while (j1708_wire_in_flight(port))
		msleep(DRAIN_POLL_MS);

	mutex_lock(&port->lock);
	j1708_service(port);
	port->listening = false;
	trace_j1708_state(port->number, "listening", false);
	j1708_wire_stop(port);
	mutex_unlock(&port->lock);

	hrtimer_cancel(&port->service_timer);
	cancel_work_sync(&port->service_work);
}

/* Needs no lock. */
void j1708_service_init(struct j1708_port *port)
{
	INIT_WORK(&port->service_work, service_work);
	hrtimer_setup(&port->service_timer, service_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
}
