// SPDX-License-Identifier: GPL-2.0-only
/* The cycles that a port has been given, until it gives them back. The timer runs them. */

#include "port/cycles.h"

static struct j1708_schedule *lock_schedule(struct j1708_port *port)
{
	return j1708_arbiter_schedule(j1708_wire_lock(&port->wire));
}

/* Unlock the wire, and give the cycle back if it is over. */
static void unlock_and_settle(struct j1708_port *port, struct j1708_cycle *cycle)
{
	bool over = j1708_cycle_over(cycle);

	j1708_wire_unlock(&port->wire);
	if (!over)
		return;

	list_del(&cycle->pending);
	port->ops->cycle_ended(port->client, cycle);
}

void j1708_cycles_add(struct j1708_port *port, struct j1708_cycle *cycle)
{
	struct j1708_schedule *schedule;

	list_add_tail(&cycle->pending, &port->cycles);
	j1708_wire_want_rises(&port->wire, true);
	schedule = lock_schedule(port);
	j1708_schedule_add(schedule, cycle, ktime_get());
	j1708_wire_unlock(&port->wire);
}

/* @error, unless it is 0, is recorded as the reason. */
void j1708_cycles_halt(struct j1708_port *port, struct j1708_cycle *cycle, int error)
{
	j1708_schedule_halt(lock_schedule(port), cycle);
	cycle->tally.error = error ?: cycle->tally.error;
	unlock_and_settle(port, cycle);
}

/* @tx is an instance that has ended. It may be in use again once this returns. */
void j1708_cycles_take_back(struct j1708_port *port, struct j1708_tx *tx)
{
	struct j1708_cycle *cycle = tx->cycle;

	j1708_schedule_take_back(lock_schedule(port), tx);
	unlock_and_settle(port, cycle);
}
