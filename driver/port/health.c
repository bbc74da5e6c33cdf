// SPDX-License-Identifier: GPL-2.0-only
/* Notices faults on the bus and on the sense pin, and their passing. */

#include <linux/bitops.h>

#include "port/port.h"
#include "port/trace.h"

#define STORM_REST		NSEC_PER_SEC
#define FRAMES_TO_TRUST_PIN	3

/* Swapped wires invert the line, so every burst ends in a break. */
#define BREAKS_TO_FAULT		3

static const struct {
	const char *name;
	const char *begins;
	const char *ends;
} faults[] = {
	{ "held_low", "the bus rests low: look for a short, or swapped A and B wires",
	  "the bus rests high again" },
	{ "no_echo", "no echo of a frame that was sent: check the transceiver and its wiring",
	  "the echo is back" },
	{ "jammed", "a node is sending without a pause", "the bus is no longer jammed" },
	{ "sense_fault",
	  "the sense pin does not follow the bus: using the UART only, with best-effort timing",
	  "the sense pin follows the bus again" },
};

void j1708_set_fault(struct j1708_port *port, enum j1708_fault fault, bool present)
{
	unsigned int index = __ffs(fault);

	if (!!(port->faults & fault) == present)
		return;

	port->faults ^= fault;
	port->counters.faults += present;
	trace_j1708_state(port->number, faults[index].name, present);
	j1708_netlink_event(port, present ? J1708_CMD_FAULT : J1708_CMD_RECOVERED, fault);
	if (present)
		dev_warn_ratelimited(&port->dev, "%s\n", faults[index].begins);
	else
		dev_info_ratelimited(&port->dev, "%s\n", faults[index].ends);
}

void j1708_health_frame(struct j1708_port *port, const struct j1708_rx *rx)
{
	if (!(rx->flags & J1708_FRAME_BAD)) {
		j1708_set_fault(port, J1708_FAULT_HELD_LOW, false);
		j1708_set_fault(port, J1708_FAULT_JAMMED, false);
	} else if (j1708_port_sensed(port)) {
		j1708_set_fault(port, J1708_FAULT_JAMMED, port->sensed.overlong);
	}
}

static void set_sensed(struct j1708_port *port, ktime_t now, bool sensed)
{
	j1708_set_fault(port, J1708_FAULT_SENSE, !sensed);
	port->pin_good_frames = 0;

	j1708_wire_lock(port);
	port->wire.arb.sensed = sensed;
	j1708_arbiter_reconsider(&port->wire.arb, now);
	j1708_wire_unlock(port);
}

static void distrust_pin(struct j1708_port *port, ktime_t now)
{
	if (j1708_port_sensed(port)) {
		/* The bytes that the pin could not place may still be good frames. */
		j1708_unsensed_reset(&port->unsensed);
		port->unsensed.backlog = port->sensed.backlog;
		j1708_set_fault(port, J1708_FAULT_HELD_LOW, false);
		j1708_set_fault(port, J1708_FAULT_JAMMED, false);
		set_sensed(port, now, false);
	}
	port->pin_good_frames = 0;
	j1708_sensed_join(&port->sensed, &port->wire.edges, now);
}

/* Change back at a boundary, which the pin has just shown. */
static void trust_pin(struct j1708_port *port, ktime_t now)
{
	struct j1708_expected echo;

	if (port->sensed.backlog.len || j1708_echo_expected(port, &echo))
		return;

	while (j1708_unsensed_next(&port->unsensed, KTIME_MAX, NULL, &port->rx))
		j1708_echo_frame(port, &port->rx);
	j1708_unsensed_reset(&port->unsensed);
	set_sensed(port, now, true);
}

static ktime_t check_level(struct j1708_port *port, ktime_t now)
{
	struct j1708_arbiter *arb = &port->wire.arb;
	ktime_t last_edge, last_bytes;
	bool level, agreed, inverted;

	j1708_wire_lock(port);
	level = j1708_pin_level(port);
	agreed = arb->sending || j1708_line_look(&arb->line, ktime_get(), level);
	last_edge = arb->line.last_edge;
	last_bytes = arb->access.last_bytes;
	inverted = arb->line.breaks >= BREAKS_TO_FAULT;
	j1708_wire_unlock(port);

	if (!agreed)
		return now + J1708_RELOOK_TIME;

	if (level) {
		if (!(port->faults & J1708_FAULT_HELD_LOW))
			return KTIME_MAX;
		if (now < last_edge + J1708_JOIN_TO_RECEIVE)
			return last_edge + J1708_JOIN_TO_RECEIVE;
		j1708_set_fault(port, J1708_FAULT_HELD_LOW, false);
	} else if (now >= last_edge + J1708_BYTE_TIMEOUT) {
		/* A bus that goes low gives the UART a break. A pin that fails does not. */
		if (last_bytes > last_edge)
			j1708_set_fault(port, J1708_FAULT_HELD_LOW, true);
		else
			distrust_pin(port, now);
	} else if (inverted) {
		j1708_set_fault(port, J1708_FAULT_HELD_LOW, true);
	}

	return KTIME_MAX;
}

/* Return when to check again, if there is a particular time. */
ktime_t j1708_health_check(struct j1708_port *port, ktime_t now)
{
	if (!port->sense)
		return KTIME_MAX;

	if (port->pin_retry_at) {
		if (now < port->pin_retry_at)
			return port->pin_retry_at;

		port->pin_retry_at = 0;
		j1708_wire_listen_again(port);
		j1708_sensed_join(&port->sensed, &port->wire.edges, now);
	} else if (READ_ONCE(port->wire.irq_off)) {
		distrust_pin(port, now);
		port->pin_retry_at = now + STORM_REST;
		return port->pin_retry_at;
	} else if (j1708_sensed_pin_failed(&port->sensed)) {
		distrust_pin(port, now);
	} else if (j1708_port_sensed(port)) {
		return check_level(port, now);
	} else if (port->pin_good_frames >= FRAMES_TO_TRUST_PIN) {
		trust_pin(port, now);
	}

	return KTIME_MAX;
}
