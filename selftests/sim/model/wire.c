// SPDX-License-Identifier: GPL-2.0-only
/* The wire: the AND of what every node drives, as each node hears it. */

#include "sim.h"

#define FRAME_SPLIT_BITS	17

/* A perfect receiver, from which the ECUs and the noise learn the bus's state. */
static struct sim_sampler monitor;
static ktime_t last_start;
static ktime_t last_rise;
static unsigned int position_in_frame;

static struct sim_wire_options wire;
static struct sim_slope bus;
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

static bool slope_level(struct sim_slope *slope, bool pulled)
{
	if (pulled) {
		slope->high_from = KTIME_MAX;
		return false;
	}

	if (slope->high_from == KTIME_MAX) {
		slope->high_from = sim_now + wire.rise_ns;
		if (wire.rise_ns)
			sim_schedule(&slope->risen, slope->high_from);
	}

	return sim_now >= slope->high_from;
}

/* If the line was pulled again on its way up, this finds nothing to change. */
static void slope_risen(struct sim_event *event)
{
	sim_wire_update();
}

static bool pulls_low(struct sim_port *port)
{
	/* With A and B swapped, a port drives the level that the bus rests at. */
	return !port->uart.sender.level && port->receiver.wiring != SIM_WIRING_SWAPPED;
}

static bool heard_by(struct sim_port *port, unsigned int pulling)
{
	struct sim_receiver *receiver = &port->receiver;

	switch (receiver->wiring) {
	case SIM_WIRING_NO_ECHO:
		return slope_level(&receiver->others, pulling > pulls_low(port)) != wire_inverted;
	case SIM_WIRING_SWAPPED:
		return !monitor.level && port->uart.sender.level;
	default:
		return monitor.level;
	}
}

static void receiver_output(struct sim_port *port, bool level)
{
	sim_sampler_listen(&port->uart.sampler, level);
	sim_pin_follow(&port->pin, level);
}

/* After a rise that bounces, the output is high for bounce_ns and then low for as long. */
static void bounce_edge(struct sim_event *event)
{
	struct sim_port *port = container_of(event, struct sim_port, receiver.bounce);
	bool level = !port->uart.sampler.level;

	if (!level)
		sim_schedule(event, sim_now + wire.bounce_ns);
	receiver_output(port, level);
}

static void receiver_follow(struct sim_port *port, bool level)
{
	struct sim_receiver *receiver = &port->receiver;

	receiver->input = level;
	if (wire.bounce_ns) {
		if (!level)
			sim_cancel(&receiver->bounce);
		else if (sim_chance(wire.bounce_percent))
			sim_schedule(&receiver->bounce, sim_now + wire.bounce_ns);
	}
	receiver_output(port, level);
}

void sim_wire_update(void)
{
	unsigned int i, pulling = !sim_noise.level;
	bool level;

	for (i = 0; i < SIM_ECUS; i++)
		pulling += !sim_ecus[i].sender.level;
	for (i = 0; i < sim_port_count; i++)
		pulling += pulls_low(&sim_ports[i]);

	level = slope_level(&bus, pulling) != wire_inverted;
	if (level != monitor.level) {
		monitor_follow(level);
		for (i = 0; i < SIM_ECUS; i++)
			sim_sampler_listen(&sim_ecus[i].sampler, level);
	}

	for (i = 0; i < sim_port_count; i++) {
		struct sim_port *port = &sim_ports[i];

		level = heard_by(port, pulling);
		if (level != port->receiver.input)
			receiver_follow(port, level);
	}
}

/* Interference can turn a 0 into a 1, which no node can. */
void sim_wire_invert(bool inverted)
{
	wire_inverted = inverted;
	sim_wire_update();
}

void sim_wire_connect(struct sim_port *port, enum sim_wiring wiring)
{
	/* The slope was not kept up under another wiring. */
	if (wiring != port->receiver.wiring)
		port->receiver.others.high_from = 0;

	port->receiver.wiring = wiring;
	sim_wire_update();
}

void sim_wire_configure(const struct sim_wire_options *options)
{
	unsigned int i;

	wire = *options;

	/* End the bounces that are under way: without bounce_ns, no fall would. */
	for (i = 0; i < sim_port_count; i++) {
		struct sim_port *port = &sim_ports[i];

		if (sim_scheduled(&port->receiver.bounce)) {
			sim_cancel(&port->receiver.bounce);
			receiver_output(port, true);
		}
	}
}

void sim_wire_init(void)
{
	unsigned int i;

	sim_sampler_init(&monitor, monitor_done);
	sim_event_init(&bus.risen, slope_risen);
	for (i = 0; i < sim_port_count; i++) {
		struct sim_receiver *receiver = &sim_ports[i].receiver;

		receiver->input = true;
		sim_event_init(&receiver->others.risen, slope_risen);
		sim_event_init(&receiver->bounce, bounce_edge);
	}
}
