/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel module that runs the model. These are all called with the model unlocked. */
#ifndef J1708_SIM_GUEST_H
#define J1708_SIM_GUEST_H

#include <linux/device.h>
#include <linux/fs.h>

#include "../model/sim.h"

/* What takes a device is undone when that device goes. */
int sim_clock_register(struct device *dev);
int sim_cpu_register(struct device *dev);
int sim_debugfs_register(struct device *dev);
int sim_irqs_register(struct device *dev, unsigned int ports);
int sim_vcd_register(struct device *dev);

int sim_serial_register(void);
void sim_serial_unregister(void);

void sim_irqs_add_files(struct dentry *folder);
int sim_uart_irq(struct sim_port *port);

extern const struct file_operations sim_vcd_fops;

#endif /* J1708_SIM_GUEST_H */
