/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the supported kernels, in the form that the newest has. */
#ifndef J1708_COMPAT_H
#define J1708_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/serial_core.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 8, 0)
#define serdev_count_t int
#elif LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
#define serdev_count_t ssize_t
#else
#define serdev_count_t size_t
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 10, 0)
static inline unsigned int uart_fifo_get(struct uart_port *port, u8 *value)
{
	struct circ_buf *xmit = &port->state->xmit;

	if (uart_circ_empty(xmit))
		return 0;

	*value = xmit->buf[xmit->tail];
	uart_xmit_advance(port, 1);
	return 1;
}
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
