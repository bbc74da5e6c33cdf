// SPDX-License-Identifier: GPL-2.0-only
/* The wire: the AND of what every node drives, as each node hears it. */

#include "sim.h"

#define FRAME_SPLIT_BITS	17

/* A perfect receiver, from which the ECUs and the noise learn the bus's state. */
static struct sim_sampler monitor;
static ktime_t last_start;
static ktime_t last_rise;
static unsigned int position_in_frame;
static bool wire_inverted;

static void monitor_done(struct sim_sampler *sampler, u8 value, bool stop_bit)
{
	last_start = sampler->start;
	position_in_frame++;
}

static void monitor_follow(bool level)
{
	sim_trace_bus(level);
	if (level)
		last_rise = sim_now;
	if (!sim_sampler_listen(&monitor, level))
		return;

	if (sim_now - last_start > FRAME_SPLIT_BITS * SIM_BIT_NS)
		position_in_frame = 0;
	sim_noise_char_started(position_in_frame);
}

/* The end of the last activity, or KTIME_MAX during one. */
ktime_t sim_wire_quiet_since(void)
{
	if (!monitor.level || sim_scheduled(&monitor.event))
		return KTIME_MAX;

	return max(last_start + SIM_CHAR_BITS * SIM_BIT_NS, last_rise);
}

static bool pulls_low(struct sim_port *port)
{
	/* With A and B swapped, a port drives the level that the bus rests at. */
	return !port->uart.sender.level && port->wiring != SIM_WIRING_SWAPPED;
}

static bool heard_by(struct sim_port *port, unsigned int pulling)
{
	switch (port->wiring) {
	case SIM_WIRING_NO_ECHO:
		return (pulling == pulls_low(port)) != wire_inverted;
	case SIM_WIRING_SWAPPED:
		return !monitor.level && port->uart.sender.level;
	default:
		return monitor.level;
	}
}

void sim_wire_update(void)
{
	unsigned int i, pulling = !sim_noise.level;
	bool level;

	for (i = 0; i < SIM_ECUS; i++)
		pulling += !sim_ecus[i].sender.level;
	for (i = 0; i < sim_port_count; i++)
		pulling += pulls_low(&sim_ports[i]);

	level = !pulling != wire_inverted;
	if (level != monitor.level) {
		monitor_follow(level);
		for (i = 0; i < SIM_ECUS; i++)
			sim_sampler_listen(&sim_ecus[i].sampler, level);
	}

	for (i = 0; i < sim_port_count; i++) {
		struct sim_port *port = &sim_ports[i];

		level = heard_by(port, pulling);
		if (level != port->uart.sampler.level) {
			sim_sampler_listen(&port->uart.sampler, level);
			sim_pin_follow(&port->pin, level);
		}
	}
}

/* Interference can turn a 0 into a 1, which no node can. */
void sim_wire_invert(bool inverted)
{
	wire_inverted = inverted;
	sim_wire_update();
}

void sim_wire_init(void)
{
	sim_sampler_init(&monitor, monitor_done);
}
