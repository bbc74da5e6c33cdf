/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A port: one UART, its sense pin, and the files that are open on it.
 *
 * Each open file holds a reference to the port through its cdev. On unbind,
 * @gone is set under @lock, every frame is ended, and from then on nothing
 * touches the serdev, the pin or a timer.
 */
#ifndef J1708_PORT_H
#define J1708_PORT_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/serdev.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "link/tx/arbiter.h"
#include "link/rx/unsensed.h"
#include "link/rx/sensed.h"

#define J1708_MAX_PORTS		256

struct sk_buff;

/**
 * struct j1708_wire - the part of a port that runs in hard interrupts
 * @lock: guards the rest, and the writing of @edges; taken from any context
 * @arb: the arbiter, with the send queue
 * @timer: runs the arbiter
 * @timer_due: what @timer is set to, or KTIME_MAX
 * @writer: on PREEMPT_RT, the thread that may take the UART's lock
 * @wake_writer: @writer has work
 * @writing: @lock has been let go for a write, and the arbiter's steps wait for its end
 * @running: timers may be set
 * @watched: the service is going to run again by itself
 * @irq_off: the pin's interrupt is disabled because it stormed
 * @write_failed: the UART has refused bytes
 * @edges: for the receive side
 */
struct j1708_wire {
	raw_spinlock_t lock; /* see above */
	struct j1708_arbiter arb;
	struct hrtimer timer;
	ktime_t timer_due;
	struct task_struct *writer;
	bool wake_writer;
	bool writing;
	bool running;
	bool watched;
	bool irq_off;
	bool write_failed;
	struct j1708_edges edges;
};

/* The last bytes of the bad frames since a good one. */
struct j1708_debris {
	unsigned int len;
	u8 data[2 * J1708_MAX_LONG_FRAME];
};

/**
 * struct j1708_port - see the top of this file
 * @dev: the j1708-N device, which owns this memory
 * @cdev: its device node
 * @serdev: the UART
 * @sense: the sense pin, or NULL
 * @irq: its interrupt
 * @number: the N of j1708-N
 * @service_work: runs j1708_service()
 * @service_timer: queues @service_work; set under @wire.lock
 * @lock: guards all below but @wire, and whatever &struct j1708_file says it
 *	does; process context only. Nests outside @wire.lock.
 * @gone: the driver has been unbound
 * @listening: the port is neither starting, suspended nor gone
 * @announced: netlink has told of its arrival, and not of its removal
 * @flags: a set of &enum j1708_port_flag
 * @defaults: priority and limits for files that set none
 * @files: the open files
 * @open_files: their number
 * @tx_pending: frames accepted and not yet collected
 * @faults: a set of &enum j1708_fault
 * @pin_retry_at: when to listen to a storming pin again, or 0
 * @pin_good_frames: frames in a row that a distrusted pin has got right
 * @rx_seq: number of the last frame
 * @counters: the totals that are not kept by a state machine
 * @load: how busy the bus is
 * @rx: the frame being delivered
 * @debris: where to look for an echo that was not framed
 * @sensed: the framer for sensed mode; also tries out a distrusted pin
 * @unsensed: the framer for UART-only mode
 * @wire: see &struct j1708_wire
 */
struct j1708_port {
	struct device dev;
	struct cdev cdev;
	struct serdev_device *serdev;
	struct gpio_desc *sense;
	int irq;
	unsigned int number;
	struct work_struct service_work;
	struct hrtimer service_timer;

	struct mutex lock; /* see above */
	bool gone;
	bool listening;
	bool announced;
	u32 flags;
	struct j1708_options defaults;
	struct list_head files;
	unsigned int open_files;
	unsigned int tx_pending;
	u32 faults;
	ktime_t pin_retry_at;
	unsigned int pin_good_frames;
	u64 rx_seq;
	struct j1708_counters counters;
	struct j1708_load load;
	struct j1708_rx rx;
	struct j1708_debris debris;
	struct j1708_sensed sensed;
	struct j1708_unsensed unsensed;

	struct j1708_wire wire;
};

/* Unless they say otherwise, the functions below need the port's lock held. */

static inline bool j1708_port_sensed(const struct j1708_port *port)
{
	return port->sense && !(port->faults & J1708_FAULT_SENSE);
}

static inline enum j1708_mode j1708_mode(const struct j1708_port *port)
{
	return j1708_port_sensed(port) ? J1708_MODE_SENSED : J1708_MODE_UART_ONLY;
}

static inline bool j1708_pin_level(const struct j1708_port *port)
{
	return !port->sense || gpiod_get_value(port->sense);
}

/* wire.c */
int j1708_wire_init(struct j1708_port *port);
void j1708_wire_start(struct j1708_port *port);
void j1708_wire_stop(struct j1708_port *port);
void j1708_wire_listen_again(struct j1708_port *port);
void j1708_wire_lock(struct j1708_port *port);
void j1708_wire_unlock(struct j1708_port *port);
bool j1708_wire_in_flight(struct j1708_port *port);

/* service.c */
void j1708_service_init(struct j1708_port *port);
void j1708_service(struct j1708_port *port);
void j1708_service_wake(struct j1708_port *port);
void j1708_service_watch(struct j1708_port *port, ktime_t now);
void j1708_service_bytes(struct j1708_port *port, const u8 *data, size_t count);
void j1708_service_start(struct j1708_port *port);
void j1708_service_stop(struct j1708_port *port);

/* echo.c */
bool j1708_echo_expected(struct j1708_port *port, struct j1708_expected *expected);
void j1708_echo_frame(struct j1708_port *port, struct j1708_rx *rx);
ktime_t j1708_echo_time_out(struct j1708_port *port, ktime_t now);

/* health.c */
void j1708_set_fault(struct j1708_port *port, enum j1708_fault fault, bool present);
void j1708_health_frame(struct j1708_port *port, const struct j1708_rx *rx);
ktime_t j1708_health_check(struct j1708_port *port, ktime_t now);

/* report.c */
void j1708_get_counters(struct j1708_port *port, struct j1708_counters *counters);
int j1708_describe(struct j1708_port *port, struct sk_buff *skb);

/* netlink.c; only the first needs the lock */
void j1708_netlink_event(struct j1708_port *port, enum j1708_command event, u32 fault);
int j1708_netlink_init(void);
void j1708_netlink_exit(void);
int j1708_netlink_add(struct j1708_port *port);
void j1708_netlink_remove(struct j1708_port *port);

/* chardev.c; none of these needs the lock */
int j1708_chardev_init(void);
void j1708_chardev_exit(void);
int j1708_chardev_add(struct j1708_port *port);
void j1708_chardev_remove(struct j1708_port *port);

#endif /* J1708_PORT_H */
