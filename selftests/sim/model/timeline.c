// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's clock: a queue of events, run in order at their own times. */

#include <linux/minmax.h>
#include <linux/prandom.h>

#include "sim.h"

/* The time of the event being run, or that sim_run_until() last reached. */
ktime_t sim_now;

static struct timerqueue_head events;
static struct rnd_state random_state;

/* KTIME_MAX if there is none. */
ktime_t sim_next_event(void)
{
	struct timerqueue_node *next = timerqueue_getnext(&events);

	return next ? next->expires : KTIME_MAX;
}

void sim_run_until(ktime_t end)
{
	struct timerqueue_node *node;

	while ((node = timerqueue_getnext(&events)) && node->expires <= end) {
		struct sim_event *event = container_of(node, struct sim_event, node);

		sim_now = node->expires;
		timerqueue_del(&events, node);
		event->fire(event);
	}
	sim_now = end;
}

void sim_event_init(struct sim_event *event, void (*fire)(struct sim_event *event))
{
	timerqueue_init(&event->node);
	event->fire = fire;
}

bool sim_scheduled(struct sim_event *event)
{
	return timerqueue_node_queued(&event->node);
}

void sim_cancel(struct sim_event *event)
{
	if (sim_scheduled(event))
		timerqueue_del(&events, &event->node);
}

void sim_schedule(struct sim_event *event, ktime_t at)
{
	sim_cancel(event);
	event->node.expires = max(at, sim_now);
	timerqueue_add(&events, &event->node);
}

void sim_seed(u64 seed)
{
	prandom_seed_state(&random_state, seed);
}

/* A number below @bound, from the seeded sequence. */
u32 sim_random(u32 bound)
{
	return ((u64)prandom_u32_state(&random_state) * bound) >> 32;
}

ktime_t sim_random_around(u64 mean_ns)
{
	return (mean_ns * sim_random(2048)) >> 10;
}

/* Schedule @event for the start of the next absence, if there is to be one. */
void sim_schedule_absence(struct sim_event *event, const struct sim_absence *absence)
{
	/* With no pause between them, two would make one of twice the width. */
	ktime_t earliest = sim_now + 2 * absence->width_ns;

	if (absence->width_ns)
		sim_schedule(event, earliest + sim_random_around(absence->every_ns));
	else
		sim_cancel(event);
}

void sim_timeline_clear(void)
{
	timerqueue_init_head(&events);
}
