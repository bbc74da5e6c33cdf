/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_CPU_H
#define HOST_CPU_H

#include "../sim/model/sim.h"
#include "delays.h"

/* One port's computer. It takes no interrupt, and runs no task, before @busy_until. */
struct cpu {
	enum load load;
	ktime_t busy_until;
	u64 wake_limit_ns;	/* or 0, with no latency request */
};

/* Something that a CPU does once it gets round to it: an interrupt's handler, or work. */
struct job {
	struct sim_event event;
	struct cpu *cpu;
	enum delay delay;
	void (*run)(struct job *job);
};

extern struct cpu cpus[SIM_MAX_PORTS];

/* The one that new jobs belong to. */
extern struct cpu *current_cpu;

void job_init(struct job *job, enum delay delay, void (*run)(struct job *job));
void job_raise(struct job *job);
void job_cancel(struct job *job);
bool job_pending(struct job *job);
void cpu_occupy(struct cpu *cpu, ktime_t until);

#endif /* HOST_CPU_H */
