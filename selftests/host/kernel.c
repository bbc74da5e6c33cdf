// SPDX-License-Identifier: GPL-2.0-only
/* Timers, work and the pins' interrupts, as jobs of a CPU. */

#include "host.h"

/* An edge this soon before the handler's look comes after the acknowledgement, and is kept. */
#define ACKNOWLEDGED_NS	(3 * NSEC_PER_USEC)

static struct pin_irq {
	struct job job;
	irqreturn_t (*handler)(int irq, void *data);
	void *data;
	unsigned long triggers;
	unsigned int disabled;
	bool again;
} pin_irqs[SIM_MAX_PORTS];

static void timer_expired(struct sim_event *event)
{
	job_raise(&container_of(event, struct hrtimer, expiry)->interrupt);
}

static void run_timer(struct job *job)
{
	struct hrtimer *timer = container_of(job, struct hrtimer, interrupt);

	timer->function(timer);
}

void host_timer_setup(struct hrtimer *timer, enum hrtimer_restart (*function)(struct hrtimer *))
{
	timer->function = function;
	sim_event_init(&timer->expiry, timer_expired);
	job_init(&timer->interrupt, DELAY_TIMER, run_timer);
}

void host_timer_start(struct hrtimer *timer, ktime_t due)
{
	/* One that has expired, and stays so, keeps its interrupt. */
	if (due <= sim_now && job_pending(&timer->interrupt))
		return;

	job_cancel(&timer->interrupt);
	sim_schedule(&timer->expiry, due);
}

void hrtimer_cancel(struct hrtimer *timer)
{
	sim_cancel(&timer->expiry);
	job_cancel(&timer->interrupt);
}

bool hrtimer_is_queued(struct hrtimer *timer)
{
	return sim_scheduled(&timer->expiry) || job_pending(&timer->interrupt);
}

static void run_work(struct job *job)
{
	struct work_struct *work = container_of(job, struct work_struct, job);

	work->function(work);
}

void INIT_WORK(struct work_struct *work, void (*function)(struct work_struct *work))
{
	work->function = function;
	job_init(&work->job, DELAY_WORK, run_work);
}

static void run_pin_handler(struct job *job)
{
	struct pin_irq *irq = container_of(job, struct pin_irq, job);
	int number = (int)(irq - pin_irqs);

	if (!irq->disabled) {
		trace_pin_interrupt(&sim_ports[number]);
		irq->handler(number, irq->data);
	}
	if (irq->again)
		job_raise(job);
	irq->again = false;
}

int request_irq(int irq, irqreturn_t (*handler)(int irq, void *data), unsigned long flags,
		const char *name, void *data)
{
	pin_irqs[irq] = (struct pin_irq) {
		.handler = handler,
		.data = data,
		.triggers = flags,
		.disabled = !!(flags & IRQF_NO_AUTOEN),
	};
	job_init(&pin_irqs[irq].job, DELAY_PIN, run_pin_handler);

	return 0;
}

int irq_set_irq_type(int irq, unsigned int type)
{
	pin_irqs[irq].triggers = type;

	return 0;
}

void enable_irq(int irq)
{
	pin_irqs[irq].disabled--;
}

void disable_irq(int irq)
{
	pin_irqs[irq].disabled++;
}

bool sim_pin_irq_wanted(struct sim_port *port, bool level)
{
	const struct pin_irq *irq = &pin_irqs[port->index];

	return !irq->disabled && irq->triggers & (level ? IRQF_TRIGGER_RISING : IRQF_TRIGGER_FALLING);
}

void sim_raise_pin_irq(struct sim_port *port)
{
	struct pin_irq *irq = &pin_irqs[port->index];

	if (!irq->handler)
		return;

	if (job_pending(&irq->job) && irq->job.event.node.expires - sim_now < ACKNOWLEDGED_NS)
		irq->again = true;
	job_raise(&irq->job);
}

void sim_raise_pin_irq_twice(struct sim_port *port)
{
	sim_raise_pin_irq(port);
	pin_irqs[port->index].again = true;
}
