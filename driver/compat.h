/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the supported kernels, in the form that the newest has. */
#ifndef J1708_COMPAT_H
#define J1708_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/pm.h>
#include <linux/version.h>
#include <net/genetlink.h>

/* A stable kernel may have gained any of these macros. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 1, 0)
#ifndef pm_sleep_ptr
#define pm_sleep_ptr(ops) (IS_ENABLED(CONFIG_PM_SLEEP) ? (ops) : NULL)
#endif

#ifndef DEFINE_SIMPLE_DEV_PM_OPS
#define DEFINE_SIMPLE_DEV_PM_OPS SIMPLE_DEV_PM_OPS
#endif

#ifndef GENL_REQ_ATTR_CHECK
#define GENL_REQ_ATTR_CHECK(info, attr) (!(info)->attrs[attr])
#endif
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 8, 0)
#define serdev_count_t int
#elif LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
#define serdev_count_t ssize_t
#else
#define serdev_count_t size_t
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
/* Under another name, in case a stable kernel gains the real one. */
#define hrtimer_setup j1708_hrtimer_setup
static inline void j1708_hrtimer_setup(struct hrtimer *timer,
				       enum hrtimer_restart (*function)(struct hrtimer *),
				       clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#endif /* J1708_COMPAT_H */
