/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_PENDING_H
#define J1708_PENDING_H

#include "port/core.h"

bool j1708_pending_add(struct j1708_port *port, struct j1708_tx *tx);
struct j1708_tx *j1708_pending_unconfirmed(struct j1708_port *port);
struct j1708_tx *j1708_pending_echo(struct j1708_port *port);
void j1708_pending_cancel(struct j1708_port *port, struct j1708_tx *tx, int error);
void j1708_pending_cancel_all(struct j1708_port *port, int error);
void j1708_pending_drop_waiting(struct j1708_port *port, int error);
void j1708_pending_expire(struct j1708_port *port, ktime_t now);
void j1708_pending_collect(struct j1708_port *port);

/* If not, the arbiter has no frame, and gets none until the port's lock is let go. */
static inline bool j1708_pending_any(const struct j1708_port *port)
{
	return port->pending_count || !list_empty(&port->cycles);
}

#endif /* J1708_PENDING_H */
