// SPDX-License-Identifier: GPL-2.0-only
/* Merges the pin's edges and the UART's bytes for each tap, and counts what it misses. */

#include "port/core.h"
#include "port/tap.h"

/* The interrupt fills a slot before it moves the head, so the very oldest are not safe. */
#define SAFE_EDGES	(J1708_EDGES_SIZE - 16)

/* After a loss, leave the reader time to catch up. */
#define EDGES_KEPT	(J1708_EDGES_SIZE / 2)

static struct j1708_tap_event *slot(struct j1708_port_tap *tap, u32 index)
{
	return &tap->queue[index % J1708_TAP_QUEUE_SIZE];
}

/* The last free slot counts whatever does not fit. */
static void enqueue(struct j1708_port_tap *tap, ktime_t now, u16 type, u16 flags, u32 value)
{
	u32 room = J1708_TAP_QUEUE_SIZE - (tap->head - tap->tail);
	struct j1708_tap_event *newest = slot(tap, tap->head - 1);

	if (room > 1)
		*slot(tap, tap->head++) = (struct j1708_tap_event) { now, type, flags, value };
	else if (room)
		*slot(tap, tap->head++) = (struct j1708_tap_event) {
			now, J1708_TAP_LOST_BYTES, 0, 1
		};
	else
		newest->value += newest->value < U32_MAX;
}

static void start(struct j1708_port *port, struct j1708_port_tap *tap)
{
	ktime_t now = ktime_get();
	bool sensed = j1708_framer_sensed(&port->framer);
	u16 flags = J1708_TAP_NO_PIN;

	if (j1708_wire_has_pin(&port->wire))
		flags = j1708_wire_level(&port->wire) ? J1708_TAP_HIGH : 0;
	enqueue(tap, now, J1708_TAP_START, flags,
		sensed ? J1708_MODE_SENSED : J1708_MODE_UART_ONLY);
}

/* @tap must be all zeroes, and the port must have its hardware. */
void j1708_tap_attach(struct j1708_port *port, struct j1708_port_tap *tap)
{
	start(port, tap);
	tap->next_edge = j1708_edges_head(j1708_wire_edges(&port->wire));
	list_add_tail(&tap->link, &port->taps);
}

void j1708_tap_detach(struct j1708_port_tap *tap)
{
	list_del(&tap->link);
}

void j1708_taps_start(struct j1708_port *port)
{
	struct j1708_port_tap *tap;

	list_for_each_entry(tap, &port->taps, link)
		start(port, tap);
}

void j1708_taps_bytes(struct j1708_port *port, ktime_t now, const u8 *data, size_t count)
{
	struct j1708_port_tap *tap;
	size_t i;

	list_for_each_entry(tap, &port->taps, link)
		for (i = 0; i < count; i++)
			enqueue(tap, now, J1708_TAP_BYTE, 0, data[i]);
}

/* The next edge, or the news that it has been overwritten. */
static bool peek_edge(const struct j1708_edges *edges, const struct j1708_port_tap *tap,
		      struct j1708_tap_event *event)
{
	ktime_t entry;
	u32 unread;

	if (j1708_edges_head(edges) == tap->next_edge)
		return false;

	entry = j1708_edge_time(edges, tap->next_edge);
	/* Only a head that is read after the entry can vouch for it. */
	smp_rmb();
	unread = j1708_edges_head(edges) - tap->next_edge;

	if (unread > SAFE_EDGES)
		*event = (struct j1708_tap_event) {
			.timestamp_ns = tap->last_time,
			.type = J1708_TAP_LOST_EDGES,
			.value = unread - EDGES_KEPT,
		};
	else
		*event = (struct j1708_tap_event) {
			.timestamp_ns = entry & ~J1708_EDGE_FLAGS,
			.type = J1708_TAP_EDGE,
			.flags = (entry & J1708_EDGE_HIGH ? J1708_TAP_HIGH : 0) |
				 (entry & J1708_EDGE_FALLS_ONLY ? J1708_TAP_FALLS_ONLY : 0),
		};

	return true;
}

/* Take the oldest event, if there is one. */
bool j1708_tap_take(struct j1708_port *port, struct j1708_port_tap *tap,
		    struct j1708_tap_event *event)
{
	const struct j1708_tap_event *queued = tap->head != tap->tail ? slot(tap, tap->tail) : NULL;
	/* The start comes first. */
	bool edge = tap->last_time && peek_edge(j1708_wire_edges(&port->wire), tap, event);

	if (edge && (!queued || event->timestamp_ns < queued->timestamp_ns))
		tap->next_edge += event->type == J1708_TAP_EDGE ? 1 : event->value;
	else if (queued)
		*event = *slot(tap, tap->tail++);
	else
		return false;

	tap->last_time = event->timestamp_ns;
	return true;
}
