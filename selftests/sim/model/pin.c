// SPDX-License-Identifier: GPL-2.0-only
/* A sense pin, and the way from an edge on it to an interrupt. */

#include "sim.h"

static struct sim_port *port_of(struct sim_pin *pin)
{
	return container_of(pin, struct sim_port, pin);
}

static bool is_wired(const struct sim_pin *pin)
{
	return pin->state == SIM_PIN_WIRED || pin->state == SIM_PIN_UNMASKED;
}

static void set_level(struct sim_pin *pin, bool level)
{
	struct sim_port *port = port_of(pin);

	if (pin->level == level)
		return;

	pin->level = level;
	if (!sim_pin_irq_wanted(port, level) && pin->state != SIM_PIN_UNMASKED)
		return;

	if (pin->lose_one_in && !sim_random(pin->lose_one_in))
		pin->lost++;
	else if (!pin->late_ns)
		sim_raise_pin_irq(port);
	else if (!sim_scheduled(&pin->late))
		sim_schedule(&pin->late, sim_now + sim_random(pin->late_ns));
}

static void late_edge(struct sim_event *event)
{
	sim_raise_pin_irq(port_of(container_of(event, struct sim_pin, late)));
}

static void storm_edge(struct sim_event *event)
{
	struct sim_pin *pin = container_of(event, struct sim_pin, storm);

	set_level(pin, !pin->level);
	sim_schedule(event, sim_now + pin->storm_ns / 2 + sim_random(pin->storm_ns));
}

void sim_pin_follow(struct sim_pin *pin, bool level)
{
	if (is_wired(pin))
		set_level(pin, level);
}

void sim_pin_set_state(struct sim_pin *pin, enum sim_pin_state state)
{
	pin->state = state;
	sim_cancel(&pin->storm);

	if (state == SIM_PIN_STORM)
		sim_schedule(&pin->storm, sim_now);
	else if (is_wired(pin))
		set_level(pin, port_of(pin)->uart.sampler.level);
	else
		set_level(pin, state == SIM_PIN_HIGH);
}

void sim_pin_init(struct sim_pin *pin)
{
	pin->level = true;
	sim_event_init(&pin->storm, storm_edge);
	sim_event_init(&pin->late, late_edge);
}
