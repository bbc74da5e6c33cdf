// SPDX-License-Identifier: GPL-2.0-only
/* Disturbances: pulses on the wire, forced collisions, and a CPU that looks away. */

#include <linux/string.h>

#include "sim.h"

struct sim_sender sim_noise;

static unsigned int disturbances;

static struct {
	struct sim_event event;
	u64 width_ns;
	u64 every_ns;
	bool invert;
	bool active;
} pulse;

static struct {
	unsigned int position;
	unsigned int times;
	u8 value;
} collision;

static struct {
	struct sim_event event;
	struct sim_absence absence;
} hold_off;

static void set_pulse(bool active)
{
	pulse.active = active;
	if (pulse.invert)
		sim_wire_invert(active);
	else
		sim_sender_drive(&sim_noise, !active);
}

static void pulse_edge(struct sim_event *event)
{
	set_pulse(!pulse.active);
	if (pulse.active) {
		disturbances++;
		sim_schedule(event, sim_now + pulse.width_ns);
	} else if (pulse.every_ns) {
		sim_schedule(event, sim_now + sim_random_around(pulse.every_ns));
	}
}

/* One pulse now, and more at random if @every_ns is set. A width of 0 ends them. */
void sim_noise_pulses(u64 width_ns, u64 every_ns, bool invert)
{
	sim_cancel(&pulse.event);
	set_pulse(false);
	pulse.width_ns = width_ns;
	pulse.every_ns = every_ns;
	pulse.invert = invert;
	if (width_ns)
		sim_schedule(&pulse.event, sim_now);
}

/* Send @value on top of character @position of the next frames that get that far. */
void sim_noise_collide(unsigned int position, unsigned int times, u8 value)
{
	collision.position = position;
	collision.times = times;
	collision.value = value;
}

void sim_noise_char_started(unsigned int position)
{
	if (!collision.times || position != collision.position)
		return;

	collision.times--;
	sim_sender_start(&sim_noise, collision.value, sim_now);
}

static void collision_sent(struct sim_sender *sender)
{
	disturbances++;
}

static void hold_off_begins(struct sim_event *event)
{
	disturbances++;
	sim_hold_cpu(sim_now, hold_off.absence.width_ns);
	sim_schedule_absence(event, &hold_off.absence);
}

/* Keep the CPU in an interrupt, at random. */
void sim_noise_hold_off(const struct sim_absence *absence)
{
	hold_off.absence = *absence;
	sim_schedule_absence(&hold_off.event, absence);
}

unsigned int sim_noise_count(void)
{
	return disturbances;
}

void sim_noise_stop(void)
{
	sim_noise_pulses(0, 0, false);
	sim_noise_collide(0, 0, 0);
	disturbances = 0;
}

void sim_noise_init(void)
{
	sim_sender_init(&sim_noise, collision_sent);
	strscpy(sim_noise.name, "noise", SIM_NAME_SIZE);
	sim_event_init(&pulse.event, pulse_edge);
	sim_event_init(&hold_off.event, hold_off_begins);
}
