// SPDX-License-Identifier: GPL-2.0-only
/* Runs the arbiter from the pin's interrupt and a timer, and writes to the UART for it. */

#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/jiffies.h>
#include <linux/kthread.h>
#include <linux/random.h>
#include <linux/sched.h>

#include "compat.h"
#include "port/trace.h"
#include "port/wire.h"

/*
 * The timer always runs in a hard interrupt. On PREEMPT_RT the UART's lock
 * sleeps, and any tty's write may, so there the steps that write are repeated
 * in a thread.
 */
#define TIMER_MAY_WRITE	(!IS_ENABLED(CONFIG_PREEMPT_RT))
#define TIMER_MODE	(TIMER_MAY_WRITE ? HRTIMER_MODE_ABS : HRTIMER_MODE_ABS_HARD)

/* How often to run the service while anything is unsettled. */
#define WATCH_PERIOD	(50 * NSEC_PER_MSEC)

enum caller { FROM_TIMER, FROM_UNLOCK, FROM_WRITER };

static void step(struct j1708_wire *wire, enum caller caller);
static void act_on_held_edge(struct j1708_wire *wire);

/* Called with the wire locked. */
static ktime_t next_step(struct j1708_wire *wire)
{
	return min(j1708_arbiter_due(&wire->arb),
		   j1708_schedule_due(j1708_arbiter_schedule(&wire->arb)));
}

/* Called with the wire locked. A timer that is no longer needed just runs out. */
static void set_timer(struct j1708_wire *wire)
{
	ktime_t due = next_step(wire);

	if (!wire->running || wire->writing || due == KTIME_MAX || due == wire->timer_due)
		return;

	wire->timer_due = due;
	hrtimer_start(&wire->timer, due, TIMER_MODE);
}

/* For process context. The arbiter is the caller's until it unlocks. */
struct j1708_arbiter *j1708_wire_lock(struct j1708_wire *wire)
	__acquires(&wire->lock)
{
	raw_spin_lock_irq(&wire->lock);
	act_on_held_edge(wire);

	return &wire->arb;
}

/* This acts on whatever was done to the arbiter. */
void j1708_wire_unlock(struct j1708_wire *wire)
	__releases(&wire->lock)
{
	bool step_now;

	j1708_schedule_settle(j1708_arbiter_schedule(&wire->arb));
	/* On a busy bus, a chance to start is gone before the next tick. */
	step_now = wire->coarse_timer && wire->running && next_step(wire) <= ktime_get();
	set_timer(wire);
	raw_spin_unlock_irq(&wire->lock);
	if (step_now)
		step(wire, FROM_UNLOCK);
}

bool j1708_wire_level(const struct j1708_wire *wire)
{
	return !wire->sense || gpiod_get_value(wire->sense);
}

/* Is a write that may sleep under way? Until it returns, its frame has no end. */
bool j1708_wire_blocked(struct j1708_wire *wire)
{
	bool writing;

	if (!wire->uart->sleeps)
		return false;

	j1708_wire_lock(wire);
	writing = wire->writing;
	j1708_wire_unlock(wire);

	return writing;
}

/* Has the UART refused bytes since the last call? */
bool j1708_wire_take_write_error(struct j1708_wire *wire)
{
	bool failed;

	j1708_wire_lock(wire);
	failed = wire->write_failed;
	wire->write_failed = false;
	j1708_wire_unlock(wire);

	return failed;
}

static void wake_service(struct j1708_wire *wire)
{
	queue_work(system_highpri_wq, wire->service);
}

static enum hrtimer_restart service_timer_expired(struct hrtimer *timer)
{
	wake_service(container_of(timer, struct j1708_wire, service_timer));

	return HRTIMER_NORESTART;
}

/* Run the service at @due. Unless things are @unsettled, the next edge runs it too. */
void j1708_wire_watch(struct j1708_wire *wire, ktime_t now, ktime_t due, bool unsettled)
{
	wire->watched = unsettled;
	if (unsettled)
		due = min(due, now + WATCH_PERIOD);
	if (due != KTIME_MAX)
		hrtimer_start(&wire->service_timer, due, HRTIMER_MODE_ABS_HARD);
}

/* A timer costs far less than a wake-up, and the bytes that follow run the service. */
static void keep_watch(struct j1708_wire *wire, ktime_t now)
{
	if (!wire->watched && !hrtimer_is_queued(&wire->service_timer))
		j1708_wire_watch(wire, now, KTIME_MAX, true);
	wire->watched = true;
}

static void act_on_edge(struct j1708_wire *wire, ktime_t now, bool level, bool rises)
{
	j1708_arbiter_edge(&wire->arb, now, level, rises);
	set_timer(wire);
	keep_watch(wire, now);

	if (j1708_line_storming(j1708_arbiter_line(&wire->arb)) && !wire->irq_off) {
		disable_irq_nosync(wire->irq);
		WRITE_ONCE(wire->irq_off, true);
		wake_service(wire);
	}
}

static void act_on_held_edge(struct j1708_wire *wire)
{
	ktime_t edge;

	if (TIMER_MAY_WRITE || !wire->edge_held)
		return;

	wire->edge_held = false;
	edge = j1708_edge_time(&wire->edges, j1708_edges_head(&wire->edges) - 1);
	act_on_edge(wire, edge, edge & J1708_EDGE_HIGH, !(edge & J1708_EDGE_FALLS_ONLY));
}

static irqreturn_t pin_interrupt(int irq, void *data)
{
	struct j1708_wire *wire = data;
	ktime_t now;
	bool level, rises = READ_ONCE(wire->rises);

	raw_spin_lock(&wire->lock);
	/* In this order, the time is never earlier than the edge that set the level. */
	level = j1708_wire_level(wire);
	now = ktime_get();

	act_on_held_edge(wire);
	j1708_edges_add(&wire->edges, now,
			(level ? J1708_EDGE_HIGH : 0) | (rises ? 0 : J1708_EDGE_FALLS_ONLY));
	/* If this has interrupted the thread's write, our start trails a rival's by as long. */
	if (!TIMER_MAY_WRITE && wire->writing)
		wire->edge_held = true;
	else
		act_on_edge(wire, now, level, rises);
	raw_spin_unlock(&wire->lock);

	return IRQ_HANDLED;
}

/*
 * Called with the wire locked, which it lets go meanwhile. In the thread, that
 * serves the interrupts that came after the last look, so a rival that has just
 * started may show. Nothing else that can wait comes before the UART.
 *
 * Return true if the arbiter has more to be written at once.
 */
static bool write_out(struct j1708_wire *wire, enum j1708_step outcome, unsigned long *flags)
	__must_hold(&wire->lock)
{
	u32 edges = j1708_edges_head(&wire->edges);
	bool overtaken, failed, is_start = outcome == J1708_STEP_START;
	unsigned int len;
	const u8 *data = j1708_arbiter_output(&wire->arb, &len);

	wire->writing = true;
	raw_spin_unlock_irqrestore(&wire->lock, *flags);

	overtaken = is_start && ((!TIMER_MAY_WRITE && !j1708_wire_level(wire)) ||
				 j1708_edges_head(&wire->edges) != edges);
	failed = !overtaken && wire->uart->ops->write(wire->uart, data, len) != len;

	raw_spin_lock_irqsave(&wire->lock, *flags);
	act_on_held_edge(wire);
	wire->writing = false;
	wire->write_failed |= failed;
	if (overtaken)
		j1708_arbiter_withdraw(&wire->arb, ktime_get());
	else if (is_start)
		j1708_arbiter_started(&wire->arb);
	else if (outcome == J1708_STEP_FEED && !TIMER_MAY_WRITE)
		return j1708_arbiter_fed(&wire->arb, ktime_get());
	else if (outcome == J1708_STEP_SEND_WHOLE && wire->uart->sleeps)
		j1708_arbiter_sent_whole(&wire->arb, ktime_get());

	return false;
}

static void run_schedule(struct j1708_wire *wire)
{
	struct j1708_schedule *schedule = j1708_arbiter_schedule(&wire->arb);
	ktime_t now;

	if (j1708_schedule_due(schedule) == KTIME_MAX)
		return;

	now = ktime_get();
	j1708_schedule_run(schedule, now);
	if (j1708_schedule_busy(schedule))
		keep_watch(wire, now);
}

static void step(struct j1708_wire *wire, enum caller caller)
{
	enum j1708_step outcome = J1708_STEP_NONE;
	struct j1708_arbiter *arb = &wire->arb;
	const struct j1708_tx *was_sending;
	unsigned long flags;
	bool wake;

	raw_spin_lock_irqsave(&wire->lock, flags);
	if (caller == FROM_TIMER)
		wire->timer_due = KTIME_MAX;
	was_sending = j1708_arbiter_sending(arb);
	if (wire->running && !wire->writing) {
		bool level;

		/* Before the look, which it would make older. */
		run_schedule(wire);
		level = j1708_wire_level(wire);
		outcome = j1708_arbiter_step(arb, ktime_get(), level,
					     !wire->writer || caller == FROM_WRITER);
	}
	if (j1708_step_writes(outcome) && write_out(wire, outcome, &flags))
		write_out(wire, J1708_STEP_NONE, &flags);
	if (outcome == J1708_STEP_COLLIDED)
		trace_j1708_collision(wire->number, was_sending);
	j1708_schedule_settle(j1708_arbiter_schedule(arb));
	wake = outcome == J1708_STEP_SEND_WHOLE ||
	       j1708_txqueue_has_ended(j1708_arbiter_queue(arb));
	set_timer(wire);
	raw_spin_unlock_irqrestore(&wire->lock, flags);

	if (outcome == J1708_STEP_WANTS_WRITE) {
		WRITE_ONCE(wire->wake_writer, true);
		wake_up_process(wire->writer);
	}
	if (wake)
		wake_service(wire);
}

static enum hrtimer_restart timer_expired(struct hrtimer *timer)
{
	step(container_of(timer, struct j1708_wire, timer), FROM_TIMER);

	return HRTIMER_NORESTART;
}

static int writer_thread(void *data)
{
	struct j1708_wire *wire = data;

	for (;;) {
		set_current_state(TASK_INTERRUPTIBLE);
		if (kthread_should_stop())
			break;

		if (READ_ONCE(wire->wake_writer)) {
			__set_current_state(TASK_RUNNING);
			WRITE_ONCE(wire->wake_writer, false);
			step(wire, FROM_WRITER);
		} else {
			schedule();
		}
	}
	__set_current_state(TASK_RUNNING);

	return 0;
}

/* For process context, with the wire unlocked. Falls alone halve the interrupts. */
void j1708_wire_want_rises(struct j1708_wire *wire, bool rises)
{
	if (!wire->sense || rises == wire->rises)
		return;

	/* No interrupt may be taken to have had rises before it, unless it did. */
	if (!rises)
		WRITE_ONCE(wire->rises, false);
	if (irq_set_irq_type(wire->irq, rises ? IRQ_TYPE_EDGE_BOTH : IRQ_TYPE_EDGE_FALLING) ||
	    rises)
		WRITE_ONCE(wire->rises, true);
}

static void join(struct j1708_wire *wire)
{
	struct j1708_arbiter *arb = j1708_wire_lock(wire);
	bool level = j1708_wire_level(wire);

	j1708_arbiter_join(arb, ktime_get(), level);
	wire->running = true;
	j1708_wire_unlock(wire);
}

void j1708_wire_start(struct j1708_wire *wire)
{
	if (wire->sense)
		enable_irq(wire->irq);
	join(wire);
}

/* Undo the disabling of an interrupt that stormed. */
void j1708_wire_listen_again(struct j1708_wire *wire)
{
	join(wire);
	WRITE_ONCE(wire->irq_off, false);
	enable_irq(wire->irq);
}

/* The caller must see to it that j1708_wire_watch() is not called again. */
void j1708_wire_stop(struct j1708_wire *wire)
{
	j1708_wire_lock(wire);
	wire->running = false;
	wire->timer_due = KTIME_MAX;
	j1708_wire_unlock(wire);

	if (wire->sense)
		disable_irq(wire->irq);
	hrtimer_cancel(&wire->timer);
	hrtimer_cancel(&wire->service_timer);
}

static int request_pin(struct j1708_wire *wire, struct device *dev)
{
	int err;

	wire->irq = gpiod_to_irq(wire->sense);
	if (wire->irq < 0)
		return dev_err_probe(dev->parent, wire->irq, "the sense pin has no interrupt\n");

	err = request_irq(wire->irq, pin_interrupt, IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING |
			  IRQF_NO_THREAD | IRQF_NO_AUTOEN, dev_name(dev), wire);
	if (err)
		return dev_err_probe(dev->parent, err, "cannot have both edges of the sense pin\n");

	return 0;
}

/* @wire must be all zeroes. It begins stopped, with its arbiter paused. */
int j1708_wire_init(struct j1708_wire *wire, struct j1708_uart *uart, struct device *dev,
		    unsigned int number, struct work_struct *service)
{
	int err;

	wire->uart = uart;
	/* With a pin, each byte is fed by the timer, and a tick is several characters long. */
	wire->coarse_timer = hrtimer_resolution > J1708_BIT_NS;
	wire->sense = wire->coarse_timer ? NULL : uart->sense;
	wire->rises = true;
	wire->number = number;
	wire->service = service;
	wire->timer_due = KTIME_MAX;
	raw_spin_lock_init(&wire->lock);
	j1708_arbiter_init(&wire->arb, get_random_u64(), TIMER_MAY_WRITE ? 0 : TICK_NSEC,
			   uart->no_echo);
	j1708_arbiter_set_sensed(&wire->arb, 0, wire->sense);
	hrtimer_setup(&wire->timer, timer_expired, CLOCK_MONOTONIC, TIMER_MODE);
	hrtimer_setup(&wire->service_timer, service_timer_expired, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS_HARD);

	if (!TIMER_MAY_WRITE || uart->sleeps) {
		wire->writer = kthread_run(writer_thread, wire, "%s", dev_name(dev));
		if (IS_ERR(wire->writer))
			return PTR_ERR(wire->writer);
		sched_set_fifo(wire->writer);
	}

	err = wire->sense ? request_pin(wire, dev) : 0;
	if (err && wire->writer)
		kthread_stop(wire->writer);

	return err;
}

/* The wire must be stopped. After this it neither uses the UART nor queues the service. */
void j1708_wire_exit(struct j1708_wire *wire)
{
	if (wire->sense)
		free_irq(wire->irq, wire);
	if (wire->writer)
		kthread_stop(wire->writer);
}
