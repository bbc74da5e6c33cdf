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
	{ "timing", "this board cannot keep the link rules: j1708ctl check --timing tells more",
	  "the board keeps the link rules again" },
};

static const struct {
	const char *name;
	const char *unit;
	const char *cure;
} figures[J1708_FIGURES] = {
	[J1708_FIGURE_START_DELAY] = { "the UART's start delay", "ns",
				       "use a UART that starts at once, such as a PL011" },
	[J1708_FIGURE_BAUD_ERROR] = { "the UART's baud error", "ppm",
				      "give it a fixed clock that divides to 9600" },
	[J1708_FIGURE_PIN_DELAY] = { "the sense pin's delay", "ns",
				     "turn its debounce off, and keep its CPU at full speed" },
	[J1708_FIGURE_EDGE_DELAY] = { "the worst delay of the sense pin", "ns",
				      "keep its CPU out of deep idle, and slow interrupts off it" },
	[J1708_FIGURE_STRETCH] = { "the stretch of lows", "ns",
				   "check the bias resistors, and remove terminators" },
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

static void blame_figures(struct j1708_port *port, u32 blamed)
{
	struct j1708_measure measures[J1708_FIGURES];
	unsigned int i;

	j1708_board_figures(j1708_arbiter_board(j1708_wire_lock(&port->wire)), measures);
	j1708_wire_unlock(&port->wire);

	for (i = 0; i < J1708_FIGURES; i++)
		if (blamed & BIT(i))
			dev_warn_ratelimited(port->dev, "%s is %d %s, and its bound is %u: %s\n",
					     figures[i].name, measures[i].value, figures[i].unit,
					     measures[i].bound, figures[i].cure);
}

/* Return true if the pin is too slow to be of use. */
static bool check_board(struct j1708_port *port)
{
	struct j1708_board *board = j1708_arbiter_board(j1708_wire_lock(&port->wire));
	u32 exceeded = j1708_board_exceeded(board);
	bool blind = j1708_board_blind(board);

	j1708_wire_unlock(&port->wire);

	if (exceeded & ~port->exceeded)
		blame_figures(port, exceeded & ~port->exceeded);
	port->exceeded = exceeded;
	j1708_set_fault(port, J1708_FAULT_TIMING, exceeded);

	return blind;
}

void j1708_health_frame(struct j1708_port *port, const struct j1708_rx *rx)
{
	if (!(rx->flags & J1708_FRAME_BAD)) {
		if (j1708_framer_sensed(&port->framer) && !(rx->flags & J1708_FRAME_INFERRED)) {
			j1708_board_heard(j1708_arbiter_board(j1708_wire_lock(&port->wire)), rx);
			j1708_wire_unlock(&port->wire);
		}
		j1708_set_fault(port, J1708_FAULT_HELD_LOW, false);
		j1708_set_fault(port, J1708_FAULT_JAMMED, false);
	} else if (j1708_framer_sensed(&port->framer)) {
		j1708_set_fault(port, J1708_FAULT_JAMMED,
				rx->len == J1708_MAX_LONG_FRAME &&
				rx->flags & J1708_FRAME_BAD_LENGTH && !rx->out_of_sync);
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
	ktime_t last_edge;
	bool inverted;

	j1708_arbiter_look(arb, ktime_get(), level);
	inverted = j1708_line_inverted(j1708_arbiter_line(arb));
	last_edge = j1708_line_changed_at(j1708_arbiter_line(arb));
	j1708_wire_unlock(&port->wire);

	/* With swapped wires the bytes fit no edges either, and the pin is not to blame. */
	if (j1708_framer_adrift(&port->framer) && !inverted) {
		use_pin(port, now, J1708_PIN_ON_TRIAL);
	} else if (level) {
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
	bool blind;

	if (!j1708_wire_has_pin(&port->wire))
		return KTIME_MAX;

	blind = check_board(port);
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
	} else if (blind || j1708_framer_pin_failed(&port->framer)) {
		use_pin(port, now, J1708_PIN_ON_TRIAL);
	} else if (j1708_framer_sensed(&port->framer)) {
		return check_level(port, now);
	} else if (j1708_framer_pin_proven(&port->framer) && !j1708_pending_echo(port)) {
		use_pin(port, now, J1708_PIN_TRUSTED);
	}

	return KTIME_MAX;
}
