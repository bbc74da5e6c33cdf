/* SPDX-License-Identifier: GPL-2.0-only */
/* The host model: the driver's port and link, and the simulator, on one discrete-event clock. */
#ifndef HOST_H
#define HOST_H

#include "port/port.h"

/* machine.c */
struct j1708_port *machine_port(unsigned int port);

/* serial.c */
struct j1708_uart *open_serial(unsigned int index, struct j1708_port *port);

/* recorder.c */
void show_pin_interrupts(void);
void trace_pin_interrupt(const struct sim_port *port);

#endif /* HOST_H */
