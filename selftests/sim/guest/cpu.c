// SPDX-License-Identifier: GPL-2.0-only
/* What the model does to the guest's CPU, and asks about it. */

#include <linux/pm_qos.h>

#include "compat.h"
#include "guest.h"

static struct hrtimer hold_timer;
static u32 hold_ns;

/* Asks for nothing. The limit is not exported, but every request points to it. */
static struct pm_qos_request latency_request;

bool sim_idle_state_allowed(const struct sim_port *port, u64 exit_ns)
{
	/* Without CONFIG_CPU_IDLE there are no requests, and no idle states either. */
	if (!latency_request.qos)
		return false;

	return exit_ns <= (u64)READ_ONCE(latency_request.qos->target_value) * NSEC_PER_USEC;
}

static enum hrtimer_restart stay_in_interrupt(struct hrtimer *timer)
{
	ktime_t end = ktime_get() + READ_ONCE(hold_ns);

	/* Reading the clock is slow to emulate, and nops are not. */
	while (ktime_get() < end)
		asm volatile(".rept 400\nnop\n.endr");

	return HRTIMER_NORESTART;
}

/* The caller may be in the middle of the driver, so the wait gets an interrupt of its own. */
void sim_hold_cpu(ktime_t from, u64 width_ns)
{
	WRITE_ONCE(hold_ns, width_ns);
	hrtimer_start(&hold_timer, from, HRTIMER_MODE_ABS_HARD);
}

static void release_cpu(void *unused)
{
	hrtimer_cancel(&hold_timer);
	cpu_latency_qos_remove_request(&latency_request);
}

int sim_cpu_register(struct device *dev)
{
	hrtimer_setup(&hold_timer, stay_in_interrupt, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	cpu_latency_qos_add_request(&latency_request, PM_QOS_DEFAULT_VALUE);

	return devm_add_action_or_reset(dev, release_cpu, NULL);
}
