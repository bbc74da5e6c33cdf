// SPDX-License-Identifier: GPL-2.0-only
/* Binds a port to a UART that the device tree marks as a J1708 bus. */

#include <linux/idr.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "compat.h"
#include "user/file.h"

#define CREATE_TRACE_POINTS
#include "port/trace.h"

#define DEFAULT_MAX_ATTEMPTS	32
#define DEFAULT_TIMEOUT_MS	5000

/* 0.5 % */
#define BAUD_TOLERANCE		(J1708_BAUD / 200)

static DEFINE_IDA(port_numbers);

static const struct of_device_id j1708_of_match[] = {
	{ .compatible = "serial-j1708" },
	{ }
};
MODULE_DEVICE_TABLE(of, j1708_of_match);

static serdev_count_t j1708_receive_buf(struct serdev_device *serdev, const u8 *data, size_t count)
{
	j1708_service_bytes(serdev_device_get_drvdata(serdev), data, count);

	return count;
}

static const struct serdev_device_ops j1708_serdev_ops = {
	.receive_buf = j1708_receive_buf,
};

static int read_properties(struct j1708_port *port, struct device *dev)
{
	u32 priority = J1708_PRIORITY_LOWEST;

	if (device_property_present(dev, "default-priority") &&
	    (device_property_read_u32(dev, "default-priority", &priority) ||
	     priority < J1708_PRIORITY_HIGHEST || priority > J1708_PRIORITY_LOWEST))
		return dev_err_probe(dev, -EINVAL, "default-priority must be 1 to 8\n");

	port->defaults.priority = priority;
	port->defaults.max_attempts = DEFAULT_MAX_ATTEMPTS;
	port->defaults.timeout_ms = DEFAULT_TIMEOUT_MS;
	if (device_property_read_bool(dev, "listen-only"))
		port->flags |= J1708_PORT_LISTEN_ONLY;
	if (device_property_read_bool(dev, "no-echo"))
		port->flags |= J1708_PORT_NO_ECHO;

	port->sense = devm_gpiod_get_optional(dev, "sense", GPIOD_IN);
	if (IS_ERR(port->sense))
		return dev_err_probe(dev, PTR_ERR(port->sense), "cannot get the sense pin\n");
	if (port->sense && gpiod_cansleep(port->sense))
		return dev_err_probe(dev, -EINVAL,
				     "the sense pin must be on the SoC, not on an I2C or SPI expander\n");

	return 0;
}

/* Ports with no number of their own go above all that have one, whichever binds first. */
static unsigned int first_free_number(void)
{
	struct device_node *node;
	u32 number, first = 0;

	for_each_matching_node(node, j1708_of_match)
		if (of_device_is_available(node) &&
		    !of_property_read_u32(node, "port-number", &number) && number < J1708_MAX_PORTS)
			first = max(first, number + 1);

	return first < J1708_MAX_PORTS ? first : 0;
}

static void free_number(void *data)
{
	struct j1708_port *port = data;

	ida_free(&port_numbers, port->number);
}

static int take_number(struct j1708_port *port, struct device *dev)
{
	u32 first, last = J1708_MAX_PORTS - 1;
	int number;

	if (device_property_present(dev, "port-number")) {
		if (device_property_read_u32(dev, "port-number", &first) || first > last)
			return dev_err_probe(dev, -EINVAL, "port-number must be 0 to %u\n", last);
		last = first;
	} else {
		first = first_free_number();
	}

	number = ida_alloc_range(&port_numbers, first, last, GFP_KERNEL);
	if (number < 0)
		return dev_err_probe(dev, number, "j1708-%u is already taken\n", last);

	port->number = number;
	return devm_add_action_or_reset(dev, free_number, port) ?:
	       dev_set_name(&port->dev, "j1708-%u", port->number);
}

static int open_uart(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	int err, baud;

	/* An open serdev holds its UART out of runtime suspend, so no write is deferred. */
	serdev_device_set_client_ops(serdev, &j1708_serdev_ops);
	err = devm_serdev_device_open(dev, serdev);
	if (err)
		return dev_err_probe(dev, err, "cannot open the UART\n");

	/* serdev opens with RTS/CTS on, and nothing drives CTS. */
	serdev_device_set_flow_control(serdev, false);

	baud = serdev_device_set_baudrate(serdev, J1708_BAUD);
	if (abs(baud - J1708_BAUD) > BAUD_TOLERANCE)
		return dev_err_probe(dev, -EINVAL, "the UART runs at %d baud, not %d\n", baud,
				     J1708_BAUD);

	return 0;
}

static void release_port(struct device *dev)
{
	struct j1708_port *port = container_of(dev, struct j1708_port, dev);

	mutex_destroy(&port->lock);
	kvfree(port);
}

static void put_port(void *data)
{
	struct j1708_port *port = data;

	/* The writer thread may have queued it while the port was stopping. */
	cancel_work_sync(&port->service_work);
	put_device(&port->dev);
}

static struct j1708_port *alloc_port(struct serdev_device *serdev)
{
	struct j1708_port *port = kvzalloc(sizeof(*port), GFP_KERNEL);

	if (!port)
		return NULL;

	port->serdev = serdev;
	mutex_init(&port->lock);
	INIT_LIST_HEAD(&port->files);
	j1708_service_init(port);
	device_initialize(&port->dev);
	port->dev.parent = &serdev->dev;
	port->dev.release = release_port;
	serdev_device_set_drvdata(serdev, port);

	return devm_add_action_or_reset(&serdev->dev, put_port, port) ? NULL : port;
}

static void shut_down(void *data)
{
	struct j1708_port *port = data;
	struct j1708_file *file;

	j1708_service_stop(port);

	mutex_lock(&port->lock);
	WRITE_ONCE(port->gone, true);
	j1708_cancel_all(port, -ENODEV);
	list_for_each_entry(file, &port->files, link)
		wake_up_all(&file->wait);
	mutex_unlock(&port->lock);
}

static int j1708_probe(struct serdev_device *serdev)
{
	struct j1708_port *port = alloc_port(serdev);
	struct device *dev = &serdev->dev;
	int err;

	if (!port)
		return -ENOMEM;

	err = read_properties(port, dev) ?: take_number(port, dev) ?: open_uart(serdev) ?:
	      j1708_wire_init(port);
	if (err)
		return err;

	j1708_service_start(port);
	err = devm_add_action_or_reset(dev, shut_down, port) ?: j1708_chardev_add(port);
	if (err)
		return err;

	/* Last, so that whoever hears of the port can open it. */
	err = j1708_netlink_add(port);
	if (err) {
		j1708_chardev_remove(port);
		return err;
	}

	if (!port->sense)
		dev_info(&port->dev, "no sense pin: using the UART only, with best-effort timing\n");

	return 0;
}

static void j1708_remove(struct serdev_device *serdev)
{
	struct j1708_port *port = serdev_device_get_drvdata(serdev);

	j1708_netlink_remove(port);
	j1708_chardev_remove(port);
}

static int j1708_suspend(struct device *dev)
{
	j1708_service_stop(dev_get_drvdata(dev));

	return 0;
}

static int j1708_resume(struct device *dev)
{
	j1708_service_start(dev_get_drvdata(dev));

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(j1708_pm, j1708_suspend, j1708_resume);

static struct serdev_device_driver j1708_driver = {
	.probe = j1708_probe,
	.remove = j1708_remove,
	.driver = {
		.name		= "j1708",
		.of_match_table	= j1708_of_match,
		.pm		= pm_sleep_ptr(&j1708_pm),
	},
};

static int __init j1708_init(void)
{
	int err = j1708_chardev_init();

	if (err)
		return err;

	err = j1708_netlink_init();
	if (err)
		goto exit_chardev;

	err = serdev_device_driver_register(&j1708_driver);
	if (err)
		goto exit_netlink;

	return 0;

exit_netlink:
	j1708_netlink_exit();
exit_chardev:
	j1708_chardev_exit();
	return err;
}
module_init(j1708_init);

static void __exit j1708_exit(void)
{
	serdev_device_driver_unregister(&j1708_driver);
	j1708_netlink_exit();
	j1708_chardev_exit();
}
module_exit(j1708_exit);

MODULE_DESCRIPTION("SAE J1708 vehicle bus on a UART");
MODULE_LICENSE("GPL");
