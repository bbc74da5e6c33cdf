// SPDX-License-Identifier: GPL-2.0-only
/* What lies between a port and its simulated UART: serdev, the tty and the serial driver. */

#include "host.h"

#define TX_BUFFER	4096
#define RX_BUFFER	65536

/* The tty passes bytes on in buffers of at most a page. */
#define RX_BUNCH	4096

static struct serial {
	struct j1708_uart uart;
	struct sim_uart *hardware;
	struct j1708_port *port;
	struct sim_event start_tx;
	struct job interrupt;
	struct job push;
	DECLARE_KFIFO(tx, u8, TX_BUFFER);
	DECLARE_KFIFO(rx, u8, RX_BUFFER);
} serials[SIM_MAX_PORTS];

static void transmit(struct serial *serial)
{
	u8 value;

	while (sim_uart_tx_room(serial->hardware) && kfifo_get(&serial->tx, &value))
		sim_uart_write(serial->hardware, value);
	serial->hardware->tx_irq_enabled = !sim_uart_tx_room(serial->hardware);
}

static void start_tx(struct sim_event *event)
{
	struct serial *serial = container_of(event, struct serial, start_tx);

	if (sim_uart_start_tx(serial->hardware))
		transmit(serial);
}

static int write_bytes(struct j1708_uart *uart, const u8 *data, unsigned int len)
{
	struct serial *serial = container_of(uart, struct serial, uart);
	struct cpu *cpu = serial->interrupt.cpu;
	ktime_t written = sim_now + draw_delay(cpu->load, DELAY_WRITE);
	unsigned int taken = 0;

	while (taken < len && kfifo_put(&serial->tx, data[taken]))
		taken++;
	sim_schedule(&serial->start_tx, written);
	cpu_occupy(cpu, written + draw_delay(cpu->load, DELAY_HANDLER));

	return (int)taken;
}

static void flush_bytes(struct j1708_uart *uart)
{
	struct serial *serial = container_of(uart, struct serial, uart);

	kfifo_reset(&serial->tx);
	sim_uart_flush_tx(serial->hardware);
}

static const struct j1708_uart_ops serial_ops = {
	.write	= write_bytes,
	.flush	= flush_bytes,
};

/* As with serdev, a byte's error flags are lost. */
static void serve_uart(struct job *job)
{
	struct serial *serial = container_of(job, struct serial, interrupt);
	u16 words[SIM_RX_SIZE];
	unsigned int count = sim_uart_read(serial->hardware, words, SIM_RX_SIZE);

	for (unsigned int i = 0; i < count; i++)
		kfifo_put(&serial->rx, (u8)words[i]);
	if (count)
		job_raise(&serial->push);
	if (serial->hardware->tx_irq_enabled)
		transmit(serial);
}

static void push_bytes(struct job *job)
{
	struct serial *serial = container_of(job, struct serial, push);
	unsigned int count;
	u8 data[RX_BUNCH];

	while ((count = kfifo_out(&serial->rx, data, RX_BUNCH)))
		j1708_port_receive(serial->port, data, count);
}

void sim_raise_uart_irq(struct sim_port *port)
{
	job_raise(&serials[port->index].interrupt);
}

/* On the current CPU. The result has no sense pin yet. */
struct j1708_uart *open_serial(unsigned int index, struct j1708_port *port)
{
	struct serial *serial = &serials[index];

	serial->uart.ops = &serial_ops;
	serial->hardware = &sim_ports[index].uart;
	serial->port = port;
	sim_event_init(&serial->start_tx, start_tx);
	job_init(&serial->interrupt, DELAY_PIN, serve_uart);
	job_init(&serial->push, DELAY_BYTES, push_bytes);
	sim_uart_enable(serial->hardware, true);

	return &serial->uart;
}
