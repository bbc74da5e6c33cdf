// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's clock: a queue of events, run in order at their own times. */

#include <linux/prandom.h>
#include <linux/spinlock.h>

#include "../../../driver/compat.h"
#include "sim.h"

/* The time of the event being run, or of the last sim_enter(). */
ktime_t sim_now;

/* Guards the whole simulation, from any context. */
static DEFINE_RAW_SPINLOCK(timeline_lock);
static struct timerqueue_head events;
static struct hrtimer timer;
static ktime_t timer_due;
static struct rnd_state random_state;

unsigned long sim_enter(void)
	__acquires(&timeline_lock)
{
	struct timerqueue_node *node;
	unsigned long flags;
	ktime_t now;

	raw_spin_lock_irqsave(&timeline_lock, flags);
	now = ktime_get();
	while ((node = timerqueue_getnext(&events)) && node->expires <= now) {
		struct sim_event *event = container_of(node, struct sim_event, node);

		sim_now = node->expires;
		timerqueue_del(&events, node);
		event->fire(event);
	}
	sim_now = now;

	return flags;
}

void sim_leave(unsigned long flags)
	__releases(&timeline_lock)
{
	struct timerqueue_node *next = timerqueue_getnext(&events);

	if (next && next->expires != timer_due) {
		timer_due = next->expires;
		hrtimer_start(&timer, timer_due, HRTIMER_MODE_ABS_HARD);
	}
	raw_spin_unlock_irqrestore(&timeline_lock, flags);
}

static enum hrtimer_restart catch_up(struct hrtimer *unused)
{
	unsigned long flags = sim_enter();

	timer_due = 0;
	sim_leave(flags);

	return HRTIMER_NORESTART;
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
	return reciprocal_scale(prandom_u32_state(&random_state), bound);
}

void sim_timeline_init(void)
{
	timerqueue_init_head(&events);
	hrtimer_setup(&timer, catch_up, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
}

void sim_timeline_exit(void)
{
	unsigned long flags = sim_enter();

	timerqueue_init_head(&events);
	sim_leave(flags);
	hrtimer_cancel(&timer);
}
