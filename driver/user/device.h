/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A j1708-N device: a port as users see it.
 *
 * Each open file holds a reference to it through its cdev. On removal the port
 * is stopped, @gone is set under the port's lock, and every frame is ended.
 */
#ifndef J1708_DEVICE_H
#define J1708_DEVICE_H

#include <linux/cdev.h>
#include <linux/device.h>

#include "port/port.h"

/**
 * struct j1708_device - see the top of this file
 * @dev: owns this memory, and @port
 * @cdev: its device node
 * @port: the port, whose lock guards all below @number
 * @uart_name: the name of the UART's device; valid until @gone
 * @has_pin: the UART has a sense pin, working or not
 * @on_tty: it is a tty, which a program has attached
 * @number: the N of j1708-N
 * @gone: the device has been removed
 * @announced: netlink has told of its arrival, and not of its removal
 * @deep_idle: the CPUs may go into deep idle even while the device is open
 * @flags: a set of &enum j1708_port_flag
 * @defaults: priority and limits for files that set none
 * @files: the open files
 * @open_files: their number
 * @periods: the periods that the port has not given back
 * @rx_seq: number of the last frame
 * @rx_lost: see &struct j1708_counters
 * @tx_refused: likewise
 */
struct j1708_device {
	struct device dev;
	struct cdev cdev;
	struct j1708_port *port;
	const char *uart_name;
	bool has_pin;
	bool on_tty;
	unsigned int number;

	bool gone;
	bool announced;
	bool deep_idle;
	u32 flags;
	struct j1708_options defaults;
	struct list_head files;
	unsigned int open_files;
	unsigned int periods;
	u64 rx_seq;
	u64 rx_lost;
	u64 tx_refused;
};

/* These are called with the port locked. */
static inline void j1708_device_update_idle(struct j1708_device *device)
{
	j1708_port_stay_awake(device->port, device->open_files && !device->deep_idle);
}

static inline void j1708_device_counters(struct j1708_device *device,
					 struct j1708_counters *counters)
{
	j1708_port_counters(device->port, counters);
	counters->rx_lost = device->rx_lost;
	counters->tx_refused = device->tx_refused;
}

#endif /* J1708_DEVICE_H */
