/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A port: runs the link's machines on one UART. This is all that the layers above see of it.
 *
 * Its lock is a mutex. It guards the port but for the wire, and the client may
 * use it for its own state too.
 */
#ifndef J1708_PORT_H
#define J1708_PORT_H

#include "port/client.h"
#include "port/uart.h"

struct device;
struct j1708_port;

/* These must be called without the lock. */
struct j1708_port *j1708_port_alloc(const struct j1708_client_ops *ops, void *client);
void j1708_port_free(struct j1708_port *port);
int j1708_port_attach(struct j1708_port *port, struct j1708_uart *uart, struct device *dev,
		      unsigned int number);
void j1708_port_detach(struct j1708_port *port);
void j1708_port_start(struct j1708_port *port);
void j1708_port_stop(struct j1708_port *port);
void j1708_port_receive(struct j1708_port *port, const u8 *data, size_t count);
void j1708_port_receive_error(struct j1708_port *port);
void j1708_port_lock(struct j1708_port *port);

/* These need no lock. */
bool j1708_port_has_coarse_timer(const struct j1708_port *port);
unsigned int j1708_port_pending(const struct j1708_port *port);

/* These need it. */
void j1708_port_unlock(struct j1708_port *port);
void j1708_port_submit(struct j1708_port *port, struct j1708_tx *tx);
void j1708_port_cancel(struct j1708_port *port, struct j1708_tx *tx, int error);
void j1708_port_cancel_all(struct j1708_port *port, int error);
void j1708_port_add_cycle(struct j1708_port *port, struct j1708_cycle *cycle);
void j1708_port_set_cycle_data(struct j1708_port *port, struct j1708_cycle *cycle, const u8 *data,
			       unsigned int len);
struct j1708_tally j1708_port_cycle_tally(struct j1708_port *port, const struct j1708_cycle *cycle);
void j1708_port_halt_cycle(struct j1708_port *port, struct j1708_cycle *cycle);
void j1708_port_halt_cycles(struct j1708_port *port, int error);
void j1708_port_refuse_cycles(struct j1708_port *port, int error);
enum j1708_mode j1708_port_mode(const struct j1708_port *port);
enum j1708_state j1708_port_state(struct j1708_port *port);
u32 j1708_port_faults(const struct j1708_port *port);
u32 j1708_port_load(struct j1708_port *port);
void j1708_port_counters(struct j1708_port *port, struct j1708_counters *counters);
void j1708_port_stay_awake(struct j1708_port *port, bool wanted);
void j1708_port_figures(struct j1708_port *port, struct j1708_measure figures[J1708_FIGURES]);
struct j1708_lateness j1708_port_lateness(struct j1708_port *port);

#endif /* J1708_PORT_H */
