// SPDX-License-Identifier: GPL-2.0-only
/* The two shift registers that UARTs and ECUs are built from. */

#include <linux/math64.h>

#include "sim.h"

#define STOP_BIT	(SIM_CHAR_BITS - 1)
#define PPM		1000000

u32 sim_bit_ns(u32 baud, s32 fast_ppm)
{
	return DIV64_U64_ROUND_CLOSEST((u64)NSEC_PER_SEC * PPM, (u64)baud * (PPM + fast_ppm));
}

void sim_sender_drive(struct sim_sender *sender, bool level)
{
	if (sender->level == level)
		return;

	sender->level = level;
	sim_trace_node(sender, level);
	sim_wire_update();
}

static void sender_step(struct sim_event *event)
{
	struct sim_sender *sender = container_of(event, struct sim_sender, event);
	bool level = sender->word & BIT(sender->bit);

	if (sender->bit == SIM_CHAR_BITS) {
		sender->done(sender);
		return;
	}

	while (sender->bit < SIM_CHAR_BITS && !!(sender->word & BIT(sender->bit)) == level)
		sender->bit++;
	sim_schedule(event, sender->start + sender->bit * sender->bit_ns);
	sim_sender_drive(sender, level);
}

void sim_sender_start(struct sim_sender *sender, u8 value, ktime_t at)
{
	sender->start = at;
	sender->word = BIT(STOP_BIT) | value << 1;
	sender->bit = 0;
	sim_schedule(&sender->event, at);
}

void sim_sender_init(struct sim_sender *sender, void (*done)(struct sim_sender *sender))
{
	sim_event_init(&sender->event, sender_step);
	sender->done = done;
	sender->bit_ns = SIM_BIT_NS;
	sender->level = true;
}

static ktime_t sample_time(struct sim_sampler *sampler, unsigned int bit)
{
	return sampler->start + bit * sampler->bit_ns + sampler->bit_ns / 2;
}

/* The level has not changed since the last call, so fill in the bits that passed. */
static void sampler_catch_up(struct sim_sampler *sampler)
{
	while (sampler->bit < SIM_CHAR_BITS && sample_time(sampler, sampler->bit) <= sim_now)
		sampler->word |= sampler->level << sampler->bit++;
}

static void sampler_finish(struct sim_event *event)
{
	struct sim_sampler *sampler = container_of(event, struct sim_sampler, event);

	sampler_catch_up(sampler);
	if (!(sampler->word & 1))
		sampler->done(sampler, sampler->word >> 1, sampler->word & BIT(STOP_BIT));
}

/* Follow the line as a UART does. Return true if this edge starts a character. */
bool sim_sampler_listen(struct sim_sampler *sampler, bool level)
{
	bool fell = sampler->level && !level;

	if (sim_scheduled(&sampler->event)) {
		sampler_catch_up(sampler);
		/* A start bit that is high in its middle was a glitch. */
		if (sampler->word & 1)
			sim_cancel(&sampler->event);
	}
	sampler->level = level;
	if (!fell || sim_scheduled(&sampler->event))
		return false;

	sampler->start = sim_now;
	sampler->word = 0;
	sampler->bit = 0;
	sim_schedule(&sampler->event, sample_time(sampler, STOP_BIT));
	return true;
}

void sim_sampler_init(struct sim_sampler *sampler,
		      void (*done)(struct sim_sampler *sampler, u8 value, bool stop_bit))
{
	sim_event_init(&sampler->event, sampler_finish);
	sampler->done = done;
	sampler->bit_ns = SIM_BIT_NS;
	sampler->level = true;
}
