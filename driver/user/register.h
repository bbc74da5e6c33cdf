/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_REGISTER_H
#define J1708_REGISTER_H

#include "port/port.h"

#define J1708_MAX_PORTS		256

struct j1708_device;

/**
 * struct j1708_config - how a device begins
 * @uart_name: the name of the UART's device, which must last until the removal
 * @first_number: the lowest N that j1708-N may have
 * @last_number: the highest
 * @priority: for frames that are given none
 * @flags: a set of &enum j1708_port_flag
 * @deep_idle: hold no CPU latency request
 * @on_tty: the UART is a tty, which a program has attached
 */
struct j1708_config {
	const char *uart_name;
	unsigned int first_number;
	unsigned int last_number;
	unsigned int priority;
	u32 flags;
	bool deep_idle;
	bool on_tty;
};

struct j1708_device *j1708_device_alloc(struct device *parent);
struct j1708_port *j1708_device_port(struct j1708_device *device);
unsigned int j1708_device_number(const struct j1708_device *device);
int j1708_device_add(struct j1708_device *device, struct j1708_uart *uart,
		     const struct j1708_config *config);
void j1708_device_remove(struct j1708_device *device);
void j1708_device_put(struct j1708_device *device);

int j1708_devices_init(void);
void j1708_devices_exit(void);

#endif /* J1708_REGISTER_H */
