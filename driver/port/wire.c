// SPDX-License-Identifier: GPL-2.0-only
/* Runs the arbiter from the pin's interrupt and a timer, and writes to the UART for it. */

#include <linux/interrupt.h>
#include <linux/jiffies.h>
#include <linux/kthread.h>
#include <linux/random.h>
#include <linux/sched.h>

#include "compat.h"
#include "port/port.h"
#include "port/trace.h"

/*
 * The timer always runs in a hard interrupt. On PREEMPT_RT the UART's lock
 * sleeps, so there the steps that write are repeated in a thread.
 */
#define TIMER_MAY_WRITE	(!IS_ENABLED(CONFIG_PREEMPT_RT))
#define TIMER_MODE	(TIMER_MAY_WRITE ? HRTIMER_MODE_ABS : HRTIMER_MODE_ABS_HARD)

/* Called with the wire locked. A timer that is no longer needed just runs out. */
static void set_timer(struct j1708_wire *wire)
{
	if (!wire->running || wire->writing || wire->arb.due == KTIME_MAX ||
	    wire->arb.due == wire->timer_due)
		return;

	wire->timer_due = wire->arb.due;
	hrtimer_start(&wire->timer, wire->timer_due, TIMER_MODE);
}

/* For process context. Unlocking acts on whatever was done to the arbiter. */
void j1708_wire_lock(struct j1708_port *port)
	__acquires(&port->wire.lock)
{
	raw_spin_lock_irq(&port->wire.lock);
}

void j1708_wire_unlock(struct j1708_port *port)
	__releases(&port->wire.lock)
{
	set_timer(&port->wire);
	raw_spin_unlock_irq(&port->wire.lock);
}

/* Is an attempt under way? Does not need the port's lock. */
bool j1708_wire_in_flight(struct j1708_port *port)
{
	struct j1708_arbiter *arb = &port->wire.arb;
	bool in_flight;

	j1708_wire_lock(port);
	in_flight = arb->sending || !list_empty(&arb->queue.unconfirmed);
	j1708_wire_unlock(port);

	return in_flight;
}

static irqreturn_t pin_interrupt(int irq, void *data)
{
	struct j1708_port *port = data;
	struct j1708_wire *wire = &port->wire;
	ktime_t now;
	bool level;

	raw_spin_lock(&wire->lock);
	/* In this order, the time is never earlier than the edge that set the level. */
	level = j1708_pin_level(port);
	now = ktime_get();

	j1708_edges_add(&wire->edges, now, level);
	j1708_arbiter_edge(&wire->arb, now, level);
	set_timer(wire);
	j1708_service_watch(port, now);

	if (j1708_line_storming(&wire->arb.line) && !wire->irq_off) {
		disable_irq_nosync(irq);
		wire->irq_off = true;
		j1708_service_wake(port);
	}
	raw_spin_unlock(&wire->lock);

	return IRQ_HANDLED;
}

/*
 * Called with the wire locked, which it lets go meanwhile. In the thread, that
 * serves the interrupts that came after the last look, so a rival that has just
 * started may show. Nothing else that can wait comes before the UART.
 */
static void write_out(struct j1708_port *port, unsigned long *flags)
	__must_hold(&port->wire.lock)
{
	struct j1708_wire *wire = &port->wire;
	struct j1708_arbiter *arb = &wire->arb;
	bool overtaken, is_mid = arb->sending && arb->fed == 1;
	u32 edges = wire->edges.head;

	wire->writing = true;
	raw_spin_unlock_irqrestore(&wire->lock, *flags);

	overtaken = is_mid && j1708_edges_head(&wire->edges) != edges;
	if (!overtaken &&
	    serdev_device_write_buf(port->serdev, arb->out, arb->out_len) != arb->out_len)
		WRITE_ONCE(wire->write_failed, true);

	raw_spin_lock_irqsave(&wire->lock, *flags);
	wire->writing = false;
	if (overtaken)
		j1708_arbiter_withdraw(arb, ktime_get());
	else if (is_mid)
		j1708_arbiter_started(arb);
}

static void step(struct j1708_port *port, bool from_timer)
{
	enum j1708_step outcome = J1708_STEP_NONE;
	struct j1708_wire *wire = &port->wire;
	struct j1708_arbiter *arb = &wire->arb;
	struct j1708_tx *was_sending;
	unsigned long flags;
	bool wake;

	raw_spin_lock_irqsave(&wire->lock, flags);
	if (from_timer)
		wire->timer_due = KTIME_MAX;
	was_sending = arb->sending;
	if (wire->running && !wire->writing) {
		bool level = j1708_pin_level(port);

		outcome = j1708_arbiter_step(arb, ktime_get(), level,
					     TIMER_MAY_WRITE || !from_timer);
	}
	if (outcome == J1708_STEP_COLLIDED)
		trace_j1708_collision(port->number, was_sending);
	if (outcome == J1708_STEP_WRITE)
		write_out(port, &flags);
	wake = !list_empty(&arb->queue.ended) || (outcome == J1708_STEP_WRITE && !arb->sending);
	set_timer(wire);
	raw_spin_unlock_irqrestore(&wire->lock, flags);

	if (outcome == J1708_STEP_WANTS_WRITE) {
		WRITE_ONCE(wire->wake_writer, true);
		wake_up_process(wire->writer);
	}
	if (wake)
		j1708_service_wake(port);
}

static enum hrtimer_restart timer_expired(struct hrtimer *timer)
{
	step(container_of(timer, struct j1708_port, wire.timer), true);

	return HRTIMER_NORESTART;
}

static int writer_thread(void *data)
{
	struct j1708_port *port = data;

	for (;;) {
		set_current_state(TASK_INTERRUPTIBLE);
		if (kthread_should_stop())
			break;

		if (READ_ONCE(port->wire.wake_writer)) {
			__set_current_state(TASK_RUNNING);
			WRITE_ONCE(port->wire.wake_writer, false);
			step(port, false);
		} else {
			schedule();
		}
	}
	__set_current_state(TASK_RUNNING);

	return 0;
}

static void stop_writer(void *writer)
{
	kthread_stop(writer);
}

static int start_writer(struct j1708_port *port)
{
	struct task_struct *writer = kthread_run(writer_thread, port, "j1708-%u", port->number);

	if (IS_ERR(writer))
		return PTR_ERR(writer);

	sched_set_fifo(writer);
	port->wire.writer = writer;

	return devm_add_action_or_reset(&port->serdev->dev, stop_writer, writer);
}

/* Join the bus as a node that knows nothing of what went before. */
static void join(struct j1708_port *port)
{
	struct j1708_arbiter *arb = &port->wire.arb;
	bool level;
	ktime_t now;

	j1708_wire_lock(port);
	level = j1708_pin_level(port);
	now = ktime_get();
	j1708_line_join(&arb->line, now, level);
	j1708_access_bytes(&arb->access, now, 0, false);
	port->wire.running = true;
	j1708_arbiter_reconsider(arb, now);
	j1708_wire_unlock(port);
}

void j1708_wire_start(struct j1708_port *port)
{
	if (port->sense)
		enable_irq(port->irq);
	join(port);
}

/* Undo the disabling of an interrupt that stormed. */
void j1708_wire_listen_again(struct j1708_port *port)
{
	join(port);
	WRITE_ONCE(port->wire.irq_off, false);
	enable_irq(port->irq);
}

void j1708_wire_stop(struct j1708_port *port)
{
	struct j1708_wire *wire = &port->wire;

	j1708_wire_lock(port);
	wire->running = false;
	wire->timer_due = KTIME_MAX;
	j1708_wire_unlock(port);

	if (port->sense)
		disable_irq(port->irq);
	hrtimer_cancel(&wire->timer);
}

/* Needs no lock. What it sets up goes when the serdev is unbound. */
int j1708_wire_init(struct j1708_port *port)
{
	struct device *dev = &port->serdev->dev;
	struct j1708_wire *wire = &port->wire;
	int err;

	raw_spin_lock_init(&wire->lock);
	j1708_arbiter_init(&wire->arb, get_random_u64());
	wire->arb.sensed = port->sense;
	wire->arb.no_echo = port->flags & J1708_PORT_NO_ECHO;
	wire->arb.access.tick = TIMER_MAY_WRITE ? 0 : TICK_NSEC;
	wire->timer_due = KTIME_MAX;
	hrtimer_setup(&wire->timer, timer_expired, CLOCK_MONOTONIC, TIMER_MODE);

	err = TIMER_MAY_WRITE ? 0 : start_writer(port);
	if (err || !port->sense)
		return err;

	port->irq = gpiod_to_irq(port->sense);
	if (port->irq < 0)
		return dev_err_probe(dev, port->irq, "the sense pin has no interrupt\n");

	err = devm_request_irq(dev, port->irq, pin_interrupt,
			       IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING | IRQF_NO_THREAD |
			       IRQF_NO_AUTOEN, dev_name(&port->dev), port);

	return err ? dev_err_probe(dev, err, "cannot have both edges of the sense pin\n") : 0;
}
