// SPDX-License-Identifier: GPL-2.0-only
/* An ordinary serial driver for the simulated UARTs, so that tty and serdev are real. */

#include <linux/interrupt.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

#include "compat.h"
#include "guest.h"

#define MAX_BAUD	115200

static struct uart_port serial_ports[SIM_MAX_PORTS];

static struct sim_uart *to_uart(struct uart_port *serial)
{
	return &sim_ports[serial->line].uart;
}

/* Called with the serial port locked. */
static void transmit(struct uart_port *serial, bool in_handler)
{
	struct sim_uart *uart = to_uart(serial);
	unsigned long flags = sim_enter();
	u8 value;

	if (!in_handler && !sim_uart_start_tx(uart)) {
		sim_leave(flags);
		return;
	}

	while (sim_uart_tx_room(uart) && !uart_tx_stopped(serial) && uart_fifo_get(serial, &value))
		sim_uart_write(uart, value);
	uart->tx_irq_enabled = !sim_uart_tx_room(uart);
	sim_leave(flags);

	uart_write_wakeup(serial);
}

static void serial_start_tx(struct uart_port *serial)
{
	transmit(serial, false);
}

static void serial_flush_buffer(struct uart_port *serial)
{
	unsigned long flags = sim_enter();

	sim_uart_flush_tx(to_uart(serial));
	sim_leave(flags);
}

static void drain_rx_fifo(struct uart_port *serial)
{
	unsigned int i, count, total = 0;
	u16 words[32];

	do {
		unsigned long flags = sim_enter();

		count = sim_uart_read(to_uart(serial), words, ARRAY_SIZE(words));
		sim_leave(flags);
		for (i = 0; i < count; i++)
			uart_insert_char(serial, words[i], SIM_RX_OVERRUN, (u8)words[i],
					 words[i] & SIM_RX_FRAMING ? TTY_FRAME : TTY_NORMAL);
		total += count;
	} while (count == ARRAY_SIZE(words));

	if (total)
		tty_flip_buffer_push(&serial->state->port);
}

static irqreturn_t serial_interrupt(int irq, void *data)
{
	struct uart_port *serial = data;
	unsigned long flags;

	spin_lock_irqsave(&serial->lock, flags);
	drain_rx_fifo(serial);
	if (READ_ONCE(to_uart(serial)->tx_irq_enabled))
		transmit(serial, true);
	spin_unlock_irqrestore(&serial->lock, flags);

	return IRQ_HANDLED;
}

static void set_enabled(struct uart_port *serial, bool enabled)
{
	unsigned long flags = sim_enter();

	sim_uart_enable(to_uart(serial), enabled);
	sim_leave(flags);
}

static int serial_startup(struct uart_port *serial)
{
	int err = request_irq(serial->irq, serial_interrupt, 0, "j1708-sim-uart", serial);

	if (!err)
		set_enabled(serial, true);

	return err;
}

static void serial_shutdown(struct uart_port *serial)
{
	set_enabled(serial, false);
	free_irq(serial->irq, serial);
}

static void serial_set_termios(struct uart_port *serial, struct ktermios *termios,
			       termios_const struct ktermios *old)
{
	unsigned int baud = uart_get_baud_rate(serial, termios, old, 300, MAX_BAUD);
	unsigned long flags;

	uart_update_timeout(serial, termios->c_cflag, baud);
	flags = sim_enter();
	sim_uart_set_baud(to_uart(serial), baud);
	sim_leave(flags);
}

static unsigned int serial_tx_empty(struct uart_port *serial)
{
	unsigned long flags = sim_enter();
	bool empty = sim_uart_tx_empty(to_uart(serial));

	sim_leave(flags);
	return empty ? TIOCSER_TEMT : 0;
}

/* CTS is not wired, as on a real board: with flow control left on, nothing is sent. */
static unsigned int serial_get_mctrl(struct uart_port *serial)
{
	return TIOCM_CAR | TIOCM_DSR;
}

/* The serial core calls these unconditionally, and there is no hardware behind them. */
static void serial_set_mctrl(struct uart_port *serial, unsigned int mctrl)
{
}

static void serial_stop(struct uart_port *serial)
{
}

static const struct uart_ops serial_ops = {
	.startup	= serial_startup,
	.shutdown	= serial_shutdown,
	.set_termios	= serial_set_termios,
	.start_tx	= serial_start_tx,
	.flush_buffer	= serial_flush_buffer,
	.stop_tx	= serial_stop,
	.stop_rx	= serial_stop,
	.tx_empty	= serial_tx_empty,
	.get_mctrl	= serial_get_mctrl,
	.set_mctrl	= serial_set_mctrl,
};

static struct uart_driver serial_driver = {
	.owner		= THIS_MODULE,
	.driver_name	= "j1708-sim",
	.dev_name	= "ttySIM",
	.nr		= SIM_MAX_PORTS,
};

static void remove_port(void *serial)
{
	uart_remove_one_port(&serial_driver, serial);
}

static int serial_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct uart_port *serial;
	u32 index;
	int err;

	if (device_property_read_u32(dev, "sim-port", &index) || index >= sim_port_count)
		return dev_err_probe(dev, -EINVAL, "bad or missing sim-port property\n");

	serial = &serial_ports[index];
	*serial = (struct uart_port) {
		.dev		= dev,
		.ops		= &serial_ops,
		.line		= index,
		.irq		= sim_uart_irq(&sim_ports[index]),
		.type		= PORT_AMBA,
		.iotype		= UPIO_MEM,
		.uartclk	= MAX_BAUD * 16,
		.fifosize	= 32,
	};
	platform_set_drvdata(pdev, serial);

	/* With runtime PM on, the core defers start_tx unless the client holds the port awake. */
	pm_runtime_no_callbacks(dev);
	err = devm_pm_runtime_enable(dev);
	if (err)
		return err;

	err = uart_add_one_port(&serial_driver, serial);
	if (err)
		return err;

	return devm_add_action_or_reset(dev, remove_port, serial);
}

static int serial_suspend(struct device *dev)
{
	return uart_suspend_port(&serial_driver, dev_get_drvdata(dev));
}

static int serial_resume(struct device *dev)
{
	return uart_resume_port(&serial_driver, dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(serial_pm, serial_suspend, serial_resume);

static const struct of_device_id serial_match[] = {
	{ .compatible = "j1708-sim-uart" },
	{ }
};

static struct platform_driver serial_platform_driver = {
	.probe = serial_probe,
	.driver = {
		.name		= "j1708-sim-uart",
		.of_match_table	= serial_match,
		.pm		= pm_sleep_ptr(&serial_pm),
	},
};

int sim_serial_register(void)
{
	int err = uart_register_driver(&serial_driver);

	if (err)
		return err;

	/* Not the bus's speed, so that a client which forgets to set it fails. */
	tty_termios_encode_baud_rate(&serial_driver.tty_driver->init_termios, MAX_BAUD, MAX_BAUD);

	err = platform_driver_register(&serial_platform_driver);
	if (err)
		uart_unregister_driver(&serial_driver);

	return err;
}

void sim_serial_unregister(void)
{
	platform_driver_unregister(&serial_platform_driver);
	uart_unregister_driver(&serial_driver);
}
