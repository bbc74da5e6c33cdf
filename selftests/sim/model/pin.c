// SPDX-License-Identifier: GPL-2.0-only
/* A sense pin, and the way from an edge on it to an interrupt. */

#include "sim.h"

/* A CPU that has had no edge for this long is taken to be in its deepest idle state. */
#define DEEP_IDLE_NS	2700000

static struct sim_port *port_of(struct sim_pin *pin)
{
	return container_of(pin, struct sim_port, pin);
}

static bool is_wired(const struct sim_pin *pin)
{
	return pin->options.state == SIM_PIN_WIRED;
}

static void interrupt(struct sim_pin *pin)
{
	if (pin->twice)
		sim_raise_pin_irq_twice(port_of(pin));
	else
		sim_raise_pin_irq(port_of(pin));
	pin->twice = false;
}

static ktime_t interrupt_time(struct sim_pin *pin)
{
	const struct sim_pin_options *options = &pin->options;
	ktime_t at = sim_now;

	if (options->wake_ns && sim_now - pin->last_edge >= DEEP_IDLE_NS &&
	    sim_idle_state_allowed(port_of(pin), options->wake_ns))
		at += options->wake_ns;

	at = max(at, pin->away_until) + options->delay_ns;

	return options->late_ns ? at + sim_random(options->late_ns) : at;
}

static void take_edge(struct sim_pin *pin)
{
	if (pin->level && sim_chance(pin->options.twice_percent))
		pin->twice = true;

	/* An edge merges with one that is still waiting. */
	if (!sim_scheduled(&pin->waiting)) {
		ktime_t at = interrupt_time(pin);

		if (at == sim_now)
			interrupt(pin);
		else
			sim_schedule(&pin->waiting, at);
	}
	pin->last_edge = sim_now;
}

static void set_level(struct sim_pin *pin, bool level)
{
	if (pin->level == level)
		return;

	pin->level = level;
	if (!sim_pin_irq_wanted(port_of(pin), level))
		return;

	if (pin->options.lose_one_in && !sim_random(pin->options.lose_one_in))
		pin->lost++;
	else
		take_edge(pin);
}

static void wait_ended(struct sim_event *event)
{
	interrupt(container_of(event, struct sim_pin, waiting));
}

static void cpu_leaves(struct sim_event *event)
{
	struct sim_pin *pin = container_of(event, struct sim_pin, away);

	pin->away_until = sim_now + pin->options.away.width_ns;
	sim_schedule_absence(event, &pin->options.away);
}

static void storm_edge(struct sim_event *event)
{
	struct sim_pin *pin = container_of(event, struct sim_pin, storm);
	u32 storm_ns = pin->options.storm_ns;

	set_level(pin, !pin->level);
	sim_schedule(event, sim_now + storm_ns / 2 + sim_random(storm_ns));
}

void sim_pin_follow(struct sim_pin *pin, bool level)
{
	if (is_wired(pin))
		set_level(pin, level);
}

void sim_pin_configure(struct sim_pin *pin, const struct sim_pin_options *options)
{
	pin->options = *options;
	pin->away_until = 0;
	sim_schedule_absence(&pin->away, &options->away);
	sim_cancel(&pin->storm);

	/* The old options must not hold up the edges that come under the new. */
	if (sim_scheduled(&pin->waiting))
		sim_schedule(&pin->waiting, sim_now);

	if (options->state == SIM_PIN_STORM)
		sim_schedule(&pin->storm, sim_now);
	else if (is_wired(pin))
		set_level(pin, port_of(pin)->uart.sampler.level);
	else
		set_level(pin, options->state == SIM_PIN_HIGH);
}

void sim_pin_init(struct sim_pin *pin)
{
	pin->level = true;
	sim_event_init(&pin->storm, storm_edge);
	sim_event_init(&pin->waiting, wait_ended);
	sim_event_init(&pin->away, cpu_leaves);
}
