// SPDX-License-Identifier: GPL-2.0-only
/* Notices faults on the bus and on the sense pin, and their passing. */

#include <linux/bitops.h>

#include "port/health.h"
#include "port/pending.h"
#include "port/trace.h"

#define STORM_REST	NSEC_PER_SEC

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
	port->ops->fault(port->client, fault, present);
	if (present)
		dev_warn_ratelimited(port->dev, "%s\n", faults[index].begins);
	else
		dev_info_ratelimited(port->dev, "%s\n", faults[index].ends);
}

void j1708_health_frame(struct j1708_port *port, const struct j1708_rx *rx)
{
	if (!(rx->flags & J1708_FRAME_BAD)) {
		j1708_set_fault(port, J1708_FAULT_HELD_LOW, false);
		j1708_set_fault(port, J1708_FAULT_JAMMED, false);
	} else if (j1708_framer_sensed(&port->framer)) {
		j1708_set_fault(port, J1708_FAULT_JAMMED, j1708_framer_overlong(&port->framer));
	}
}

static void use_pin(struct j1708_port *port, ktime_t now, enum j1708_pin_use use)
{
	bool sensed = use == J1708_PIN_TRUSTED;

	/* Only a pin can show these. */
	if (!sensed) {
		j1708_set_fault(port, J1708_FAULT_HELD_LOW, false);
		j1708_set_fault(port, J1708_FAULT_JAMMED, false);
	}

	j1708_framer_use_pin(&port->framer, now, use);
	j1708_arbiter_set_sensed(j1708_wire_lock(&port->wire), now, sensed);
	j1708_wire_unlock(&port->wire);
	j1708_set_fault(port, J1708_FAULT_SENSE, !sensed);
}

static ktime_t check_level(struct j1708_port *port, ktime_t now)
{
	struct j1708_arbiter *arb = j1708_wire_lock(&port->wire);
	bool level = j1708_wire_level(&port->wire);
	bool agreed = j1708_arbiter_look(arb, ktime_get(), level);
	bool inverted = j1708_line_inverted(j1708_arbiter_line(arb));
	ktime_t last_edge = j1708_line_last_edge(j1708_arbiter_line(arb));

	j1708_wire_unlock(&port->wire);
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
		if (j1708_framer_last_bytes(&port->framer) > last_edge)
			j1708_set_fault(port, J1708_FAULT_HELD_LOW, true);
		else
			use_pin(port, now, J1708_PIN_ON_TRIAL);
	} else if (inverted) {
		j1708_set_fault(port, J1708_FAULT_HELD_LOW, true);
	}

	return KTIME_MAX;
}

/* Return when to check again, if there is a particular time. */
ktime_t j1708_health_check(struct j1708_port *port, ktime_t now)
{
	if (!j1708_wire_has_pin(&port->wire))
		return KTIME_MAX;

	if (port->pin_retry_at) {
		if (now < port->pin_retry_at)
			return port->pin_retry_at;

		port->pin_retry_at = 0;
		j1708_wire_listen_again(&port->wire);
		use_pin(port, now, J1708_PIN_ON_TRIAL);
	} else if (j1708_wire_stormed(&port->wire)) {
		use_pin(port, now, J1708_PIN_UNUSED);
		port->pin_retry_at = now + STORM_REST;
		return port->pin_retry_at;
	} else if (j1708_framer_pin_failed(&port->framer)) {
		use_pin(port, now, J1708_PIN_ON_TRIAL);
	} else if (j1708_framer_sensed(&port->framer)) {
		return check_level(port, now);
	} else if (j1708_framer_pin_proven(&port->framer) && !j1708_pending_echo(port)) {
		use_pin(port, now, J1708_PIN_TRUSTED);
	}

	return KTIME_MAX;
}
