/* SPDX-License-Identifier: GPL-2.0-only */
/* What the simulator needs of older kernels, beyond what the driver does. */
#ifndef J1708_SIM_COMPAT_H
#define J1708_SIM_COMPAT_H

#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/pm_runtime.h>
#include <linux/serial_core.h>

#include "../../../driver/compat.h"

#if LINUX_VERSION_CODE < KERNEL_VERSION(5, 14, 0)
#define generic_handle_domain_irq(domain, hwirq) generic_handle_irq(irq_find_mapping(domain, hwirq))
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(5, 18, 0)
#define irq_chip_const
#else
#define irq_chip_const const
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 1, 0)
#define termios_const
#else
#define termios_const const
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

#endif /* J1708_SIM_COMPAT_H */
