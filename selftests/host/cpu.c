// SPDX-License-Identifier: GPL-2.0-only
/*
 * When a computer gets round to things. Code takes no time here, so all of a
 * kernel's slowness is in the delays that come before and after it.
 */

#include "cpu.h"

struct cpu cpus[SIM_MAX_PORTS];
struct cpu *current_cpu;

void cpu_occupy(struct cpu *cpu, ktime_t until)
{
	cpu->busy_until = max(cpu->busy_until, until);
}

void sim_hold_cpu(ktime_t from, u64 width_ns)
{
	for (unsigned int i = 0; i < sim_port_count; i++)
		cpu_occupy(&cpus[i], from + (ktime_t)width_ns);
}

void cpu_latency_qos_add_request(struct pm_qos_request *request, s32 limit_us)
{
	request->cpu = current_cpu;
	request->cpu->wake_limit_ns = limit_us * NSEC_PER_USEC;
}

void cpu_latency_qos_remove_request(struct pm_qos_request *request)
{
	request->cpu->wake_limit_ns = 0;
	request->cpu = NULL;
}

bool sim_idle_state_allowed(const struct sim_port *port, u64 exit_ns)
{
	u64 limit_ns = cpus[port->index].wake_limit_ns;

	return !limit_ns || exit_ns <= limit_ns;
}

static bool is_interrupt(const struct job *job)
{
	return job->delay == DELAY_PIN || job->delay == DELAY_TIMER;
}

static void job_due(struct sim_event *event)
{
	struct job *job = container_of(event, struct job, event);
	struct cpu *cpu = job->cpu;

	if (sim_now < cpu->busy_until) {
		sim_schedule(event, cpu->busy_until + usual_delay(cpu->load, job->delay));
		return;
	}

	job->run(job);
	if (is_interrupt(job))
		cpu_occupy(cpu, sim_now + draw_delay(cpu->load, DELAY_HANDLER));
}

void job_init(struct job *job, enum delay delay, void (*run)(struct job *job))
{
	*job = (struct job) { .cpu = current_cpu, .delay = delay, .run = run };
	sim_event_init(&job->event, job_due);
}

bool job_pending(struct job *job)
{
	return sim_scheduled(&job->event);
}

void job_cancel(struct job *job)
{
	sim_cancel(&job->event);
}

/* Raising a job that is pending adds nothing. */
void job_raise(struct job *job)
{
	struct cpu *cpu = job->cpu;
	s64 delay;

	if (job_pending(job))
		return;

	/* An interrupt is later than usual because they are all off, so it holds up the others. */
	delay = draw_delay(cpu->load, job->delay);
	if (is_interrupt(job))
		cpu_occupy(cpu, sim_now + delay - usual_delay(cpu->load, job->delay));
	sim_schedule(&job->event, sim_now + delay);
}
