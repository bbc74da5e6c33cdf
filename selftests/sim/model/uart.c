// SPDX-License-Identifier: GPL-2.0-only
/* The UART hardware: FIFOs, the rules by which they interrupt, and the habits of their drivers. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "sim.h"

#define OVERSAMPLING		16
#define USB_MIN_BUNCH_NS	1000000
#define USB_MAX_BUNCH_NS	16000000

/* When bytes that are too few for the trigger are passed on. */
enum rx_timeout {
	AFTER_LAST_BYTE,	/* unless another has come in whole by then */
	AFTER_SILENCE,		/* unless another has begun by then */
	AT_NEXT_BUNCH,		/* whatever the line does */
};

enum tx_flush { KEEPS_ALL, EMPTIES_FIFOS, RESETS_UART };

struct sim_uart_model {
	const char *name;
	unsigned int rx_size;
	unsigned int rx_trigger;
	unsigned int rx_timeout_bits;
	enum rx_timeout rx_timeout;
	bool rx_gathers;	/* the driver cannot get at bytes before the trigger or timeout */
	unsigned int tx_size;
	u32 tx_journey_ns;	/* from the driver to the FIFO */
	bool tx_from_interrupt;
	enum tx_flush tx_flush;
};

static const struct sim_uart_model models[] = {
	[SIM_PL011] = {
		.name = "pl011", .tx_size = 32,
		.rx_size = 32, .rx_trigger = 16, .rx_timeout_bits = 32,
	},
	[SIM_16550A] = {
		.name = "16550a", .tx_size = 16,
		.rx_size = 16, .rx_trigger = 8, .rx_timeout_bits = 4 * SIM_CHAR_BITS,
	},
	[SIM_NOFIFO] = {
		.name = "nofifo", .tx_size = 1,
		.rx_size = 1, .rx_trigger = 1,
	},
	[SIM_OMAP] = {
		.name = "omap", .tx_size = 64, .tx_from_interrupt = true,
		.rx_size = 64, .rx_trigger = 48, .rx_timeout_bits = 4 * SIM_CHAR_BITS,
	},
	[SIM_IMX_DMA] = {
		.name = "imx-dma", .tx_size = 32, .tx_from_interrupt = true,
		.tx_flush = RESETS_UART,
		.rx_size = SIM_RX_SIZE, .rx_trigger = 1024, .rx_gathers = true,
		.rx_timeout = AFTER_SILENCE, .rx_timeout_bits = 8 * SIM_CHAR_BITS,
	},
	[SIM_STM32] = {
		.name = "stm32", .tx_size = 16,
		.rx_size = 16, .rx_trigger = 8,
		.rx_timeout = AFTER_SILENCE, .rx_timeout_bits = SIM_CHAR_BITS,
	},
	[SIM_LPUART] = {
		.name = "lpuart", .tx_size = 32, .tx_flush = EMPTIES_FIFOS,
		.rx_size = 32, .rx_trigger = 8,
		.rx_timeout = AFTER_SILENCE, .rx_timeout_bits = 4 * SIM_CHAR_BITS,
	},
	[SIM_USB] = {
		.name = "usb", .tx_size = 64, .tx_journey_ns = 1000000,
		.rx_size = 256, .rx_trigger = 62, .rx_gathers = true, .rx_timeout = AT_NEXT_BUNCH,
	},
};

static void interrupt(struct sim_uart *uart)
{
	if (uart->enabled && !sim_scheduled(&uart->stall))
		sim_raise_uart_irq(container_of(uart, struct sim_port, uart));
}

static void stall_ended(struct sim_event *event)
{
	interrupt(container_of(event, struct sim_uart, stall));
}

static void pass_on(struct sim_uart *uart)
{
	uart->rx_held = 0;
	interrupt(uart);
}

static void start_rx_timeout(struct sim_uart *uart)
{
	u32 bit_ns = uart->sampler.bit_ns, wait_ns = uart->model->rx_timeout_bits * bit_ns;

	switch (uart->model->rx_timeout) {
	case AFTER_LAST_BYTE:
		break;
	case AFTER_SILENCE:
		/* A byte comes in at the middle of its stop bit. */
		wait_ns += bit_ns / 2;
		break;
	case AT_NEXT_BUNCH:
		if (sim_scheduled(&uart->rx_timeout))
			return;

		wait_ns = USB_MIN_BUNCH_NS + sim_random(USB_MAX_BUNCH_NS - USB_MIN_BUNCH_NS);
		break;
	}
	sim_schedule(&uart->rx_timeout, sim_now + wait_ns);
}

static void rx_timed_out(struct sim_event *event)
{
	struct sim_uart *uart = container_of(event, struct sim_uart, rx_timeout);

	if (kfifo_is_empty(&uart->rx_fifo))
		return;

	/* What has begun may be a glitch, and bring no byte to start the timeout again. */
	if (uart->model->rx_timeout == AFTER_SILENCE && sim_scheduled(&uart->sampler.event))
		start_rx_timeout(uart);
	else
		pass_on(uart);
}

static void received(struct sim_sampler *sampler, u8 value, bool stop_bit)
{
	struct sim_uart *uart = container_of(sampler, struct sim_uart, sampler);
	const struct sim_uart_model *model = uart->model;
	unsigned int count;
	u16 word = value;

	if (!uart->enabled)
		return;

	if (kfifo_len(&uart->rx_fifo) >= model->rx_size) {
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

	count = model->rx_gathers ? ++uart->rx_held : kfifo_len(&uart->rx_fifo);
	if (count >= model->rx_trigger)
		pass_on(uart);
	else
		start_rx_timeout(uart);
}

/* For the interrupt handler, which calls it until it returns less than @size. */
unsigned int sim_uart_read(struct sim_uart *uart, u16 *words, unsigned int size)
{
	unsigned int ready = kfifo_len(&uart->rx_fifo) - uart->rx_held;

	if (sim_scheduled(&uart->stall))
		return 0;

	size = min(size, ready);
	return kfifo_out(&uart->rx_fifo, words, size);
}

static void empty_rx_fifo(struct sim_uart *uart)
{
	kfifo_reset(&uart->rx_fifo);
	uart->rx_held = 0;
	uart->overrun = false;
}

/* An idle transmitter starts on the next tick of a clock that runs all the time. */
static void start_from_idle(struct sim_uart *uart, struct sim_tx_byte byte)
{
	u32 tick_ns = uart->sender.bit_ns * (uart->options.grid ?: 1) / OVERSAMPLING, into_tick;
	ktime_t ready = byte.arrives + uart->options.delay_ns;

	div_u64_rem(ready + uart->phase_ns, tick_ns, &into_tick);
	sim_sender_start(&uart->sender, byte.value, ready + tick_ns - into_tick);
}

static void sent(struct sim_sender *sender)
{
	struct sim_uart *uart = container_of(sender, struct sim_uart, sender);
	struct sim_tx_byte byte;

	if (kfifo_get(&uart->tx_fifo, &byte)) {
		if (byte.arrives <= sim_now)
			sim_sender_start(sender, byte.value, sim_now);
		else
			start_from_idle(uart, byte);
	}
	if (uart->tx_irq_enabled)
		interrupt(uart);
}

unsigned int sim_uart_tx_room(struct sim_uart *uart)
{
	return uart->model->tx_size - min(kfifo_len(&uart->tx_fifo), uart->model->tx_size);
}

bool sim_uart_tx_empty(struct sim_uart *uart)
{
	return !sim_scheduled(&uart->sender.event);
}

/*
 * The driver has been given bytes. Return true if it writes them to the FIFO now. If not, it does
 * so from the interrupt, as it does whenever it finds tx_irq_enabled set there.
 */
bool sim_uart_start_tx(struct sim_uart *uart)
{
	if (!uart->model->tx_from_interrupt)
		return true;

	uart->tx_irq_enabled = true;
	if (sim_uart_tx_room(uart))
		interrupt(uart);

	return false;
}

void sim_uart_write(struct sim_uart *uart, u8 value)
{
	struct sim_tx_byte byte = { sim_now + uart->model->tx_journey_ns, value };

	if (sim_uart_tx_empty(uart))
		start_from_idle(uart, byte);
	else
		kfifo_put(&uart->tx_fifo, byte);
}

/* What the driver does to the hardware when its own transmit buffer is flushed. */
void sim_uart_flush_tx(struct sim_uart *uart)
{
	if (uart->model->tx_flush == KEEPS_ALL)
		return;

	kfifo_reset(&uart->tx_fifo);
	empty_rx_fifo(uart);
	if (uart->model->tx_flush == RESETS_UART) {
		sim_cancel(&uart->sampler.event);
		sim_cancel(&uart->sender.event);
		sim_sender_drive(&uart->sender, true);
	}
}

/* Leave the UART unserved for a time, as a starved interrupt handler would. */
void sim_uart_stall(struct sim_uart *uart, u64 ns, u64 every_ns)
{
	uart->stall_ns = ns;
	uart->stall_every_ns = every_ns;
	sim_schedule(&uart->stall, sim_now + ns);
	sim_cancel(&uart->next_stall);
	if (every_ns)
		sim_schedule(&uart->next_stall, sim_now + every_ns);
}

static void stall_again(struct sim_event *event)
{
	struct sim_uart *uart = container_of(event, struct sim_uart, next_stall);

	sim_uart_stall(uart, uart->stall_ns, uart->stall_every_ns);
}

void sim_uart_enable(struct sim_uart *uart, bool enabled)
{
	uart->enabled = enabled;
	empty_rx_fifo(uart);
}

void sim_uart_set_baud(struct sim_uart *uart, u32 baud)
{
	uart->baud = baud;
	uart->sender.bit_ns = sim_bit_ns(baud, uart->options.fast_ppm);
	uart->sampler.bit_ns = uart->sender.bit_ns;
}

void sim_uart_configure(struct sim_uart *uart, const struct sim_uart_options *options)
{
	uart->options = *options;
	uart->model = &models[options->type];
	if (!uart->model->rx_gathers)
		uart->rx_held = 0;

	/* The ports stand for separate computers, whose bit clocks are not in step. */
	uart->phase_ns = options->grid > 1 ? sim_random(SIM_BIT_NS) : 0;
	sim_uart_set_baud(uart, uart->baud);
}

/* An enum sim_uart_type, or -EINVAL. */
int sim_uart_find_type(const char *name)
{
	unsigned int type;

	for (type = 0; type < ARRAY_SIZE(models); type++)
		if (!strcmp(name, models[type].name))
			return type;

	return -EINVAL;
}

void sim_uart_init(struct sim_uart *uart)
{
	uart->baud = SIM_BAUD;
	INIT_KFIFO(uart->rx_fifo);
	INIT_KFIFO(uart->tx_fifo);
	sim_sender_init(&uart->sender, sent);
	sim_sampler_init(&uart->sampler, received);
	sim_event_init(&uart->rx_timeout, rx_timed_out);
	sim_event_init(&uart->stall, stall_ended);
	sim_event_init(&uart->next_stall, stall_again);
}
