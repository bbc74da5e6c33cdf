// SPDX-License-Identifier: GPL-2.0-only
/* The UART hardware: FIFOs, and the rules by which they interrupt. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "sim.h"

#define OVERSAMPLING	16

struct sim_uart_model {
	const char *name;
	unsigned int fifo_size;
	unsigned int rx_trigger;
	unsigned int rx_timeout_bits;
};

static const struct sim_uart_model models[] = {
	{ "pl011", 32, 16, 32 },
	{ "16550a", 16, 8, 4 * SIM_CHAR_BITS },
	{ "nofifo", 1, 1, 0 },
};

static void interrupt(struct sim_uart *uart)
{
	if (uart->enabled && !sim_scheduled(&uart->stall))
		sim_raise_uart_irq(container_of(uart, struct sim_port, uart));
}

static void rx_timed_out(struct sim_event *event)
{
	struct sim_uart *uart = container_of(event, struct sim_uart, rx_timeout);

	if (!kfifo_is_empty(&uart->rx_fifo))
		interrupt(uart);
}

static void stall_ended(struct sim_event *event)
{
	interrupt(container_of(event, struct sim_uart, stall));
}

static void received(struct sim_sampler *sampler, u8 value, bool stop_bit)
{
	struct sim_uart *uart = container_of(sampler, struct sim_uart, sampler);
	u16 word = value;

	if (!uart->enabled)
		return;

	if (kfifo_len(&uart->rx_fifo) >= uart->model->fifo_size) {
		uart->overrun = true;
		uart->overruns++;
		return;
	}

	if (!stop_bit)
		word |= SIM_RX_FRAMING;
	if (uart->overrun)
		word |= SIM_RX_OVERRUN;
	uart->overrun = false;
	kfifo_put(&uart->rx_fifo, word);

	if (kfifo_len(&uart->rx_fifo) >= uart->model->rx_trigger)
		interrupt(uart);
	else
		sim_schedule(&uart->rx_timeout,
			     sim_now + uart->model->rx_timeout_bits * sampler->bit_ns);
}

unsigned int sim_uart_read(struct sim_uart *uart, u16 *words, unsigned int size)
{
	return sim_scheduled(&uart->stall) ? 0 : kfifo_out(&uart->rx_fifo, words, size);
}

static void sent(struct sim_sender *sender)
{
	struct sim_uart *uart = container_of(sender, struct sim_uart, sender);
	u8 value;

	if (kfifo_get(&uart->tx_fifo, &value))
		sim_sender_start(sender, value, sim_now);
	if (uart->tx_irq_enabled)
		interrupt(uart);
}

unsigned int sim_uart_tx_room(struct sim_uart *uart)
{
	return uart->model->fifo_size - min(kfifo_len(&uart->tx_fifo), uart->model->fifo_size);
}

bool sim_uart_tx_empty(struct sim_uart *uart)
{
	return !sim_scheduled(&uart->sender.event);
}

void sim_uart_write(struct sim_uart *uart, u8 value)
{
	u32 tick_ns = uart->sender.bit_ns / OVERSAMPLING, into_tick;

	if (!sim_uart_tx_empty(uart)) {
		kfifo_put(&uart->tx_fifo, value);
		return;
	}

	/* An idle transmitter starts on the next tick of its sampling clock. */
	div_u64_rem(sim_now, tick_ns, &into_tick);
	sim_sender_start(&uart->sender, value, sim_now + tick_ns - into_tick);
}

/* Leave the UART unserved for a time, as a starved interrupt handler would. */
void sim_uart_stall(struct sim_uart *uart, u64 ns)
{
	sim_schedule(&uart->stall, sim_now + ns);
}

void sim_uart_enable(struct sim_uart *uart, bool enabled)
{
	uart->enabled = enabled;
	uart->overrun = false;
	kfifo_reset(&uart->rx_fifo);
}

void sim_uart_set_clock(struct sim_uart *uart, u32 baud, s32 fast_ppm)
{
	uart->baud = baud;
	uart->fast_ppm = fast_ppm;
	uart->sender.bit_ns = sim_bit_ns(baud, fast_ppm);
	uart->sampler.bit_ns = uart->sender.bit_ns;
}

int sim_uart_set_model(struct sim_uart *uart, const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(models); i++) {
		if (!strcmp(name, models[i].name)) {
			uart->model = &models[i];
			return 0;
		}
	}

	return -EINVAL;
}

void sim_uart_init(struct sim_uart *uart)
{
	uart->model = &models[0];
	uart->baud = SIM_BAUD;
	INIT_KFIFO(uart->rx_fifo);
	INIT_KFIFO(uart->tx_fifo);
	sim_sender_init(&uart->sender, sent);
	sim_sampler_init(&uart->sampler, received);
	sim_event_init(&uart->rx_timeout, rx_timed_out);
	sim_event_init(&uart->stall, stall_ended);
}
