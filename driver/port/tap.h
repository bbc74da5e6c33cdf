/* SPDX-License-Identifier: GPL-2.0-only */
/* Copies of what a port hears, before any framing. Every call needs the port's lock. */
#ifndef J1708_PORT_TAP_H
#define J1708_PORT_TAP_H

#include <linux/j1708.h>
#include <linux/ktime.h>
#include <linux/list.h>

/* 8.5 s of a full bus, since DMA can deliver seconds of it at once. */
#define J1708_TAP_QUEUE_SIZE	8192

struct j1708_port;

/**
 * struct j1708_port_tap - one reader's place in what the port has heard
 * @link: in the port's list
 * @next_edge: its index in the port's ring, so that the interrupt does no more for a tap
 * @last_time: of the last event taken, or 0
 * @head: counts the events put in @queue
 * @tail: counts those taken
 * @queue: all events but the edges
 */
struct j1708_port_tap {
	struct list_head link;
	u32 next_edge;
	u64 last_time;
	u32 head;
	u32 tail;
	struct j1708_tap_event queue[J1708_TAP_QUEUE_SIZE];
};

/* For the layers above. */
void j1708_tap_attach(struct j1708_port *port, struct j1708_port_tap *tap);
void j1708_tap_detach(struct j1708_port_tap *tap);
bool j1708_tap_take(struct j1708_port *port, struct j1708_port_tap *tap,
		    struct j1708_tap_event *event);

/* For the port. */
void j1708_taps_start(struct j1708_port *port);
void j1708_taps_bytes(struct j1708_port *port, ktime_t now, const u8 *data, size_t count);

#endif /* J1708_PORT_TAP_H */
