/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The services that a port asks of a kernel without PREEMPT_RT. kernel.c provides
 * them on the simulator's timeline. The build puts this before every source, and
 * gives the kernel's own headers as empty files.
 */
#ifndef HOST_SERVICES_H
#define HOST_SERVICES_H

#include "containers.h"

#include "../cpu.h"

/* Code runs in no time, so nothing can come between a lock and its unlock. */
struct mutex { };
typedef struct { } raw_spinlock_t;

#define mutex_init(lock)			((void)(lock))
#define mutex_destroy(lock)			((void)(lock))
#define mutex_lock(lock)			((void)(lock))
#define mutex_unlock(lock)			((void)(lock))
#define lockdep_assert_held(lock)		((void)(lock))
#define raw_spin_lock_init(lock)		((void)(lock))
#define raw_spin_lock(lock)			((void)(lock))
#define raw_spin_unlock(lock)			((void)(lock))
#define raw_spin_lock_irq(lock)			((void)(lock))
#define raw_spin_unlock_irq(lock)		((void)(lock))
#define raw_spin_lock_irqsave(lock, flags)	((void)(lock), (flags) = 0)
#define raw_spin_unlock_irqrestore(lock, flags)	((void)(lock), (void)(flags))
#define __acquires(lock)
#define __releases(lock)
#define __must_hold(lock)

#define ktime_get()		sim_now
#define msleep(ms)		sim_run_until(sim_now + (ms) * NSEC_PER_MSEC)
#define get_random_u64()	((u64)sim_random(U32_MAX) << 32 | sim_random(U32_MAX))

enum hrtimer_restart { HRTIMER_NORESTART };
enum hrtimer_mode { HRTIMER_MODE_ABS, HRTIMER_MODE_ABS_HARD = HRTIMER_MODE_ABS };

struct hrtimer {
	struct sim_event expiry;
	struct job interrupt;
	enum hrtimer_restart (*function)(struct hrtimer *timer);
};

#define hrtimer_resolution			1
#define hrtimer_setup(timer, run, clock, mode)	host_timer_setup(timer, run)
#define hrtimer_start(timer, due, mode)		host_timer_start(timer, due)

void host_timer_setup(struct hrtimer *timer, enum hrtimer_restart (*function)(struct hrtimer *));
void host_timer_start(struct hrtimer *timer, ktime_t due);
void hrtimer_cancel(struct hrtimer *timer);
bool hrtimer_is_queued(struct hrtimer *timer);

struct work_struct {
	struct job job;
	void (*function)(struct work_struct *work);
};

#define queue_work(queue, work)		job_raise(&(work)->job)
#define cancel_work_sync(work)		job_cancel(&(work)->job)

void INIT_WORK(struct work_struct *work, void (*function)(struct work_struct *work));

/* A request holds for the computer that was current when it was made. */
struct pm_qos_request {
	struct cpu *cpu;
};

#define cpu_latency_qos_request_active(request)	((request)->cpu != NULL)

void cpu_latency_qos_add_request(struct pm_qos_request *request, s32 limit_us);
void cpu_latency_qos_remove_request(struct pm_qos_request *request);

/* A pin is its port of the simulator, and its interrupt has that port's number. */
#define gpio_desc			sim_port
#define gpiod_get_value(port)		((port)->pin.level)
#define gpiod_to_irq(port)		((int)(port)->index)

typedef enum { IRQ_HANDLED } irqreturn_t;
enum { IRQF_TRIGGER_RISING = 1, IRQF_TRIGGER_FALLING = 2, IRQF_NO_THREAD = 4, IRQF_NO_AUTOEN = 8 };

int request_irq(int irq, irqreturn_t (*handler)(int irq, void *data), unsigned long flags,
		const char *name, void *data);
int irq_set_irq_type(int irq, unsigned int type);
void enable_irq(int irq);
void disable_irq(int irq);

#define IRQ_TYPE_EDGE_FALLING		IRQF_TRIGGER_FALLING
#define IRQ_TYPE_EDGE_BOTH		(IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING)
#define disable_irq_nosync		disable_irq
#define free_irq(irq, data)		disable_irq(irq)

/* The port's messages and tracepoints go nowhere: its counters tell of its faults. */
struct device {
	struct device *parent;
};

#define dev_name(dev)			"j1708"
#define dev_err_probe(dev, err, ...)	(err)
#define dev_warn(...)			((void)0)
#define dev_warn_ratelimited(dev, ...)	((void)sizeof(printf(__VA_ARGS__)))
#define dev_info_ratelimited(...)	((void)0)

#define TP_PROTO(...)			__VA_ARGS__
#define TRACE_EVENT(name, proto, ...)	static inline void trace_##name(proto) { }
#define DEFINE_EVENT(class, name, proto, args) static inline void trace_##name(proto) { }
#define DECLARE_EVENT_CLASS(...)	struct device

/* Only PREEMPT_RT has the writer thread. */
#define IS_ENABLED(option)		false
#define TICK_NSEC			0
#define kthread_run(function, ...)	((void)(function), abort(), NULL)
#define kthread_stop(thread)		abort()
#define kthread_should_stop()		true
#define sched_set_fifo(thread)		abort()
#define wake_up_process(thread)		abort()
#define set_current_state(state)	abort()
#define __set_current_state(state)	abort()
#define schedule()			abort()
#define IS_ERR(pointer)			false
#define PTR_ERR(pointer)		0

/* So that the driver's compat.h adds nothing. */
#define KERNEL_VERSION(major, minor, patch)	((major) * 1000 + (minor))
#define LINUX_VERSION_CODE			INT_MAX

#endif /* HOST_SERVICES_H */
