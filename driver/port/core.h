/* SPDX-License-Identifier: GPL-2.0-only */
/* The state that the files of this folder share. Their functions need @lock held. */
#ifndef J1708_CORE_H
#define J1708_CORE_H

#include <linux/mutex.h>
#include <linux/pm_qos.h>

#include "link/rx/framer.h"
#include "link/tx/confirm.h"
#include "port/client.h"
#include "port/wire.h"

/**
 * struct j1708_port - one UART on the bus
 * @ops: where news goes
 * @client: the argument of @ops
 * @uart: the hardware; not to be touched once the port is detached
 * @dev: names the port in the log
 * @number: names it in traces
 * @service_work: runs j1708_service()
 * @lock: guards all below but @wire; process context only. Nests outside the wire's.
 * @listening: the port has been started, and not stopped
 * @wants_awake: the client wants the CPUs kept out of deep idle
 * @latency: the request that does so
 * @pending: frames submitted and not yet given back, oldest first
 * @pending_count: their number
 * @cycles: cycles added and not yet given back. Their instances are not in @pending.
 * @taps: those who get a copy of the edges and bytes
 * @rises_until: rises are to interrupt until then, as the port has had frames to send
 * @faults: a set of &enum j1708_fault
 * @exceeded: a bit for each &enum j1708_figure that has been blamed
 * @pin_retry_at: when to listen to a storming pin again, or 0
 * @counters: the totals that are not kept by a machine
 * @load: how busy the bus is
 * @rx: the frame being delivered
 * @confirm: judges the echoes
 * @framer: finds the frames
 * @wire: the part that runs in hard interrupts
 */
struct j1708_port {
	const struct j1708_client_ops *ops;
	void *client;
	struct j1708_uart *uart;
	struct device *dev;
	unsigned int number;
	struct work_struct service_work;

	struct mutex lock; /* see above */
	bool listening;
	bool wants_awake;
	struct pm_qos_request latency;
	struct list_head pending;
	unsigned int pending_count;
	struct list_head cycles;
	struct list_head taps;
	ktime_t rises_until;
	u32 faults;
	u32 exceeded;
	ktime_t pin_retry_at;
	struct j1708_counters counters;
	struct j1708_load load;
	struct j1708_rx rx;
	struct j1708_confirm confirm;
	struct j1708_framer framer;

	struct j1708_wire wire;
};

#endif /* J1708_CORE_H */
