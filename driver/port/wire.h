/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_WIRE_H
#define J1708_WIRE_H

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "link/rx/edges.h"
#include "link/tx/arbiter.h"
#include "port/uart.h"

/**
 * struct j1708_wire - the part of a port that runs in hard interrupts
 * @uart: the hardware
 * @sense: the sense pin if it is used, else NULL
 * @irq: its interrupt
 * @rises: rises interrupt too. Only a holder of the port's lock changes it.
 * @coarse_timer: timers expire only at the scheduler's tick
 * @number: names the port in traces
 * @service: the work that does whatever can wait
 * @writer: the thread that does the writing if that may sleep, else NULL
 * @lock: guards the rest, and the writing of @edges; taken from any context.
 *	Interrupts are off meanwhile, so no holder may walk the queue.
 * @arb: the arbiter, with the send queue
 * @timer: runs the arbiter
 * @timer_due: what @timer is set to, or KTIME_MAX
 * @service_timer: queues @service
 * @wake_writer: @writer has work
 * @writing: @lock has been let go for a write, and the arbiter's steps wait for its end
 * @edge_held: the last of @edges came during a write, and the arbiter has yet to be told
 * @running: @timer may be set
 * @watched: @service is going to run again by itself
 * @irq_off: the pin's interrupt is disabled because it stormed
 * @write_failed: the UART has refused bytes
 * @edges: for the receive side
 */
struct j1708_wire {
	struct j1708_uart *uart;
	struct gpio_desc *sense;
	int irq;
	bool rises;
	bool coarse_timer;
	unsigned int number;
	struct work_struct *service;
	struct task_struct *writer;

	raw_spinlock_t lock; /* see above */
	struct j1708_arbiter arb;
	struct hrtimer timer;
	ktime_t timer_due;
	struct hrtimer service_timer;
	bool wake_writer;
	bool writing;
	bool edge_held;
	bool running;
	bool watched;
	bool irq_off;
	bool write_failed;
	struct j1708_edges edges;
};

int j1708_wire_init(struct j1708_wire *wire, struct j1708_uart *uart, struct device *dev,
		    unsigned int number, struct work_struct *service);
void j1708_wire_exit(struct j1708_wire *wire);
void j1708_wire_start(struct j1708_wire *wire);
void j1708_wire_stop(struct j1708_wire *wire);
void j1708_wire_listen_again(struct j1708_wire *wire);
void j1708_wire_want_rises(struct j1708_wire *wire, bool rises);
bool j1708_wire_level(const struct j1708_wire *wire);
bool j1708_wire_blocked(struct j1708_wire *wire);
bool j1708_wire_take_write_error(struct j1708_wire *wire);

struct j1708_arbiter *j1708_wire_lock(struct j1708_wire *wire);
void j1708_wire_unlock(struct j1708_wire *wire);

/* These two need the wire locked. */
void j1708_wire_watch(struct j1708_wire *wire, ktime_t now, ktime_t due, bool unsettled);

static inline bool j1708_wire_watched(const struct j1708_wire *wire)
{
	return wire->watched;
}

static inline bool j1708_wire_has_pin(const struct j1708_wire *wire)
{
	return wire->sense;
}

static inline bool j1708_wire_has_coarse_timer(const struct j1708_wire *wire)
{
	return wire->coarse_timer;
}

static inline bool j1708_wire_stormed(const struct j1708_wire *wire)
{
	return READ_ONCE(wire->irq_off);
}

static inline const struct j1708_edges *j1708_wire_edges(const struct j1708_wire *wire)
{
	return &wire->edges;
}

#endif /* J1708_WIRE_H */
