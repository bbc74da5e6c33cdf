// SPDX-License-Identifier: GPL-2.0-only
/* Binds a port to a UART that the device tree marks as a J1708 bus. */

#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/serdev.h>

#include "compat.h"
#include "uart/serdev.h"
#include "user/register.h"

struct j1708_serdev {
	struct j1708_uart uart;
	struct serdev_device *serdev;
	struct j1708_device *device;
};

static const struct of_device_id j1708_of_match[] = {
	{ .compatible = "serial-j1708" },
	{ }
};
MODULE_DEVICE_TABLE(of, j1708_of_match);

static serdev_count_t j1708_receive_buf(struct serdev_device *serdev, const u8 *data, size_t count)
{
	struct j1708_serdev *bus = serdev_device_get_drvdata(serdev);

	j1708_port_receive(j1708_device_port(bus->device), data, count);

	return count;
}

static const struct serdev_device_ops j1708_serdev_ops = {
	.receive_buf = j1708_receive_buf,
};

static int write_bytes(struct j1708_uart *uart, const u8 *data, unsigned int len)
{
	struct j1708_serdev *bus = container_of(uart, struct j1708_serdev, uart);

	return serdev_device_write_buf(bus->serdev, data, len);
}

static void flush_bytes(struct j1708_uart *uart)
{
	serdev_device_write_flush(container_of(uart, struct j1708_serdev, uart)->serdev);
}

static const struct j1708_uart_ops uart_ops = {
	.write	= write_bytes,
	.flush	= flush_bytes,
};

static int read_hardware(struct j1708_uart *uart, struct device *dev)
{
	uart->no_echo = device_property_read_bool(dev, "no-echo");
	uart->sense = devm_gpiod_get_optional(dev, "sense", GPIOD_IN);
	if (IS_ERR(uart->sense))
		return dev_err_probe(dev, PTR_ERR(uart->sense), "cannot get the sense pin\n");
	if (uart->sense && gpiod_cansleep(uart->sense))
		return dev_err_probe(dev, -EINVAL,
				     "the sense pin must be on the SoC, not on an I2C or SPI expander\n");

	return 0;
}

static int read_settings(struct j1708_config *config, struct device *dev)
{
	config->priority = J1708_PRIORITY_LOWEST;
	if (device_property_present(dev, "default-priority") &&
	    (device_property_read_u32(dev, "default-priority", &config->priority) ||
	     config->priority < J1708_PRIORITY_HIGHEST || config->priority > J1708_PRIORITY_LOWEST))
		return dev_err_probe(dev, -EINVAL, "default-priority must be 1 to 8\n");

	if (device_property_read_bool(dev, "listen-only"))
		config->flags |= J1708_PORT_LISTEN_ONLY;
	if (device_property_read_bool(dev, "never-send"))
		config->flags |= J1708_PORT_LISTEN_ONLY | J1708_PORT_NEVER_SEND;
	config->deep_idle = device_property_read_bool(dev, "allow-deep-idle");

	return 0;
}

/* Ports with no number of their own go above all that have one, whichever binds first. */
unsigned int j1708_serdev_first_free_number(void)
{
	struct device_node *node;
	u32 number, first = 0;

	for_each_matching_node(node, j1708_of_match)
		if (of_device_is_available(node) &&
		    !of_property_read_u32(node, "port-number", &number) && number < J1708_MAX_PORTS)
			first = max(first, number + 1);

	return first < J1708_MAX_PORTS ? first : 0;
}

static int read_number(struct j1708_config *config, struct device *dev)
{
	u32 number, last = J1708_MAX_PORTS - 1;

	if (!device_property_present(dev, "port-number")) {
		config->first_number = j1708_serdev_first_free_number();
		config->last_number = last;
		return 0;
	}

	if (device_property_read_u32(dev, "port-number", &number) || number > last)
		return dev_err_probe(dev, -EINVAL, "port-number must be 0 to %u\n", last);

	config->first_number = number;
	config->last_number = number;
	return 0;
}

static const char *uart_name(const struct serdev_device *serdev)
{
	const struct device *dev = serdev->ctrl->dev.parent;

	/* Newer kernels put devices of the serial core between serdev and the hardware. */
	while (dev->parent && dev->bus && !strcmp(dev->bus->name, "serial-base"))
		dev = dev->parent;

	return dev_name(dev);
}

static int open_uart(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	int err;

	/* An open serdev holds its UART out of runtime suspend, so no write is deferred. */
	serdev_device_set_client_ops(serdev, &j1708_serdev_ops);
	err = devm_serdev_device_open(dev, serdev);
	if (err)
		return dev_err_probe(dev, err, "cannot open the UART\n");

	/* serdev opens with RTS/CTS on, and nothing drives CTS. */
	serdev_device_set_flow_control(serdev, false);
	serdev_device_set_baudrate(serdev, J1708_BAUD);

	return 0;
}

static void put_j1708_device(void *device)
{
	j1708_device_put(device);
}

static int j1708_probe(struct serdev_device *serdev)
{
	struct j1708_config config = { .uart_name = uart_name(serdev) };
	struct device *dev = &serdev->dev;
	struct j1708_serdev *bus;
	int err;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->serdev = serdev;
	bus->uart.ops = &uart_ops;
	err = read_settings(&config, dev) ?: read_number(&config, dev) ?:
	      read_hardware(&bus->uart, dev);
	if (err)
		return err;

	bus->device = j1708_device_alloc(dev);
	if (!bus->device)
		return -ENOMEM;

	/* In this order, the port outlasts the last bytes from the UART. */
	serdev_device_set_drvdata(serdev, bus);
	return devm_add_action_or_reset(dev, put_j1708_device, bus->device) ?: open_uart(serdev) ?:
	       j1708_device_add(bus->device, &bus->uart, &config);
}

static void j1708_remove(struct serdev_device *serdev)
{
	struct j1708_serdev *bus = serdev_device_get_drvdata(serdev);

	j1708_device_remove(bus->device);
}

static struct serdev_device_driver j1708_driver = {
	.probe = j1708_probe,
	.remove = j1708_remove,
	.driver = {
		.name		= "j1708",
		.of_match_table	= j1708_of_match,
	},
};

int __init j1708_serdev_init(void)
{
	return serdev_device_driver_register(&j1708_driver);
}

void j1708_serdev_exit(void)
{
	serdev_device_driver_unregister(&j1708_driver);
}
