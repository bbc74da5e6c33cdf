/* SPDX-License-Identifier: GPL-2.0-only */
/* All that a port knows of its hardware. Received bytes come in by j1708_port_receive(). */
#ifndef J1708_UART_H
#define J1708_UART_H

#include <linux/types.h>

struct gpio_desc;
struct j1708_uart;

/**
 * struct j1708_uart_ops - what a kind of UART provides
 * @write: send the bytes at once, and return how many were taken or a negative errno.
 *	It is called from a hard interrupt, or from a thread on PREEMPT_RT and if it sleeps.
 * @flush: discard what has not been sent. It may sleep.
 */
struct j1708_uart_ops {
	int (*write)(struct j1708_uart *uart, const u8 *data, unsigned int len);
	void (*flush)(struct j1708_uart *uart);
};

/**
 * struct j1708_uart - a UART at 9600 8N1, with its transceiver
 * @ops: its operations
 * @sense: the sense pin, or NULL
 * @no_echo: it cannot hear itself
 * @sleeps: its write may sleep. It cannot have a sense pin then.
 * @cut_off: it will deliver no more bytes, so no echo is worth waiting for. Set at any time.
 */
struct j1708_uart {
	const struct j1708_uart_ops *ops;
	struct gpio_desc *sense;
	bool no_echo;
	bool sleeps;
	bool cut_off;
};

#endif /* J1708_UART_H */
