// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the model's timeline up with CLOCK_MONOTONIC. */

#include <linux/spinlock.h>

#include "compat.h"
#include "guest.h"

/* Guards the whole model and the trace, from any context. */
static DEFINE_RAW_SPINLOCK(model_lock);
static struct hrtimer timer;
static ktime_t timer_due;

unsigned long sim_enter(void)
	__acquires(&model_lock)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&model_lock, flags);
	sim_run_until(ktime_get());

	return flags;
}

void sim_leave(unsigned long flags)
	__releases(&model_lock)
{
	ktime_t next = sim_next_event();

	if (next != KTIME_MAX && next != timer_due) {
		timer_due = next;
		hrtimer_start(&timer, next, HRTIMER_MODE_ABS_HARD);
	}
	raw_spin_unlock_irqrestore(&model_lock, flags);
}

static enum hrtimer_restart catch_up(struct hrtimer *unused)
{
	unsigned long flags = sim_enter();

	timer_due = 0;
	sim_leave(flags);

	return HRTIMER_NORESTART;
}

static void stop_clock(void *unused)
{
	hrtimer_cancel(&timer);
}

int sim_clock_register(struct device *dev)
{
	hrtimer_setup(&timer, catch_up, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);

	return devm_add_action_or_reset(dev, stop_clock, NULL);
}
