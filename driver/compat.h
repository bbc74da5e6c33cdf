/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the supported kernels, in the form that the newest has. */
#ifndef J1708_COMPAT_H
#define J1708_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/pm.h>
#include <linux/tty.h>
#include <linux/version.h>
#include <net/genetlink.h>

#ifndef N_DEVELOPMENT
#define N_DEVELOPMENT 29
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(5, 14, 0)
static inline int j1708_register_ldisc(struct tty_ldisc_ops *ops)
{
	return tty_register_ldisc(ops->num, ops);
}

#define tty_register_ldisc j1708_register_ldisc
#define tty_unregister_ldisc(ops) tty_unregister_ldisc((ops)->num)
#define ldisc_flags_t char
#elif LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define ldisc_flags_t const char
#else
#define ldisc_flags_t const u8
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define ldisc_count_t int
#else
#define ldisc_count_t size_t
#endif

/* A line discipline's ioctl used to get the file, and had to pass it on. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(5, 17, 0)
#define LDISC_IOCTL_TTY struct tty_struct *tty, struct file *file
#else
#define LDISC_IOCTL_TTY struct tty_struct *tty
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(5, 16, 0)
#define tty_mode_ioctl(tty, command, arg) tty_mode_ioctl(tty, file, command, arg)
#endif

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
