/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_CLIENT_H
#define J1708_CLIENT_H

#include "link/frame.h"
#include "link/stats.h"
#include "link/tx/schedule.h"

/**
 * struct j1708_client_ops - how news goes up from a port, always with its lock held
 * @frame: a frame, good or bad, was on the bus. @own is what it was submitted as, or NULL.
 * @ended: a frame has been sent or has failed, and is the client's again
 * @cycle_ended: a cycle has halted and has no instance left, and is the client's again
 * @fault: a fault has begun or ended
 */
struct j1708_client_ops {
	void (*frame)(void *client, const struct j1708_rx *rx, const struct j1708_tx *own);
	void (*ended)(void *client, struct j1708_tx *tx);
	void (*cycle_ended)(void *client, struct j1708_cycle *cycle);
	void (*fault)(void *client, enum j1708_fault fault, bool present);
};

#endif /* J1708_CLIENT_H */
