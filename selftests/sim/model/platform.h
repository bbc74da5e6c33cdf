/* SPDX-License-Identifier: GPL-2.0-only */
/* All that the model needs from whoever runs it: the guest's module, or a program on the host. */
#ifndef J1708_SIM_PLATFORM_H
#define J1708_SIM_PLATFORM_H

#include <linux/ktime.h>
#include <linux/types.h>

struct sim_port;
struct sim_sender;

/*
 * sim_enter() locks the model and calls sim_run_until() with the present time. sim_leave() takes
 * what it returned, arranges to come back at sim_next_event(), and unlocks.
 */
unsigned long sim_enter(void);
void sim_leave(unsigned long flags);

/* The rest are called at sim_now with the model locked, so none may run a handler itself. */

/* An interrupt is one latched bit: raising it again before its handler starts adds nothing. */
void sim_raise_uart_irq(struct sim_port *port);
void sim_raise_pin_irq(struct sim_port *port);

/* Raise the pin's interrupt, and raise it once more when its handler has returned. */
void sim_raise_pin_irq_twice(struct sim_port *port);

/* Whether an edge to @level is unmasked. */
bool sim_pin_irq_wanted(struct sim_port *port, bool level);

/* Whether the CPU may sleep in a state that takes @exit_ns to leave. */
bool sim_idle_state_allowed(const struct sim_port *port, u64 exit_ns);

/* Let no handler, timer or task run for @width_ns. @from is never in the future. */
void sim_hold_cpu(ktime_t from, u64 width_ns);

void sim_trace_node(const struct sim_sender *sender, bool level);
void sim_trace_bus(bool level);
void sim_trace_clear(void);

#endif /* J1708_SIM_PLATFORM_H */
