// SPDX-License-Identifier: GPL-2.0-only
/* The life of a device, for each kind of UART to drive, and the news from its port. */

#include <linux/idr.h>
#include <linux/slab.h>

#include "user/chardev.h"
#include "user/netlink.h"
#include "user/period.h"
#include "user/reader.h"
#include "user/register.h"
#include "user/writer.h"

#define DEFAULT_MAX_ATTEMPTS	32
#define DEFAULT_TIMEOUT_MS	5000

static DEFINE_IDA(numbers);

static void frame_seen(void *device, const struct j1708_rx *rx, const struct j1708_tx *own)
{
	const struct j1708_file *sender = NULL;

	if (own)
		sender = own->cycle ? j1708_period_sender(own->cycle) : j1708_writer_sender(own);
	j1708_reader_deliver(device, rx, sender);
}

static void frame_ended(void *device, struct j1708_tx *tx)
{
	j1708_writer_ended(device, tx);
}

static void cycle_ended(void *device, struct j1708_cycle *cycle)
{
	j1708_period_ended(device, cycle);
}

static void fault_changed(void *device, enum j1708_fault fault, bool present)
{
	j1708_netlink_event(device, present ? J1708_CMD_FAULT : J1708_CMD_RECOVERED, fault);
}

static const struct j1708_client_ops client_ops = {
	.frame		= frame_seen,
	.ended		= frame_ended,
	.cycle_ended	= cycle_ended,
	.fault		= fault_changed,
};

static void release_device(struct device *dev)
{
	struct j1708_device *device = container_of(dev, struct j1708_device, dev);

	j1708_port_free(device->port);
	kfree(device);
}

/* Its port can be given bytes from now until j1708_device_put(). */
struct j1708_device *j1708_device_alloc(struct device *parent)
{
	struct j1708_device *device = kzalloc(sizeof(*device), GFP_KERNEL);

	if (!device)
		return NULL;

	device->port = j1708_port_alloc(&client_ops, device);
	if (!device->port) {
		kfree(device);
		return NULL;
	}

	INIT_LIST_HEAD(&device->files);
	device_initialize(&device->dev);
	device->dev.parent = parent;
	device->dev.release = release_device;

	return device;
}

struct j1708_port *j1708_device_port(struct j1708_device *device)
{
	return device->port;
}

unsigned int j1708_device_number(const struct j1708_device *device)
{
	return device->number;
}

void j1708_device_put(struct j1708_device *device)
{
	put_device(&device->dev);
}

static void shut_down(struct j1708_device *device)
{
	/* A tty can hang up while the system suspends or resumes, which is done under this lock. */
	device_lock(&device->dev);
	j1708_port_stop(device->port);

	j1708_port_lock(device->port);
	WRITE_ONCE(device->gone, true);
	j1708_port_halt_cycles(device->port, -ENODEV);
	j1708_port_cancel_all(device->port, -ENODEV);
	j1708_wake_files(device);
	j1708_port_unlock(device->port);
	device_unlock(&device->dev);

	j1708_port_detach(device->port);
}

static int publish(struct j1708_device *device)
{
	int err = j1708_chardev_add(device);

	if (err)
		return err;

	/* Last, so that whoever hears of the port can open it. */
	err = j1708_netlink_add(device);
	if (err)
		j1708_chardev_remove(device);

	return err;
}

/* Start the port on @uart, which is in use until j1708_device_remove() returns. */
int j1708_device_add(struct j1708_device *device, struct j1708_uart *uart,
		     const struct j1708_config *config)
{
	int err = ida_alloc_range(&numbers, config->first_number, config->last_number, GFP_KERNEL);

	if (err < 0)
		return dev_err_probe(device->dev.parent, err, "j1708-%u is already taken\n",
				     config->last_number);

	device->number = err;
	device->uart_name = config->uart_name;
	device->has_pin = uart->sense;
	device->on_tty = config->on_tty;
	device->flags = config->flags | (uart->no_echo ? J1708_PORT_NO_ECHO : 0);
	device->deep_idle = config->deep_idle;
	device->defaults.priority = config->priority;
	device->defaults.max_attempts = DEFAULT_MAX_ATTEMPTS;
	device->defaults.timeout_ms = DEFAULT_TIMEOUT_MS;

	err = dev_set_name(&device->dev, "j1708-%u", device->number) ?:
	      j1708_port_attach(device->port, uart, &device->dev, device->number);
	if (err)
		goto free_number;

	if (j1708_port_has_coarse_timer(device->port))
		device->flags |= J1708_PORT_COARSE_TIMER;

	j1708_port_start(device->port);
	err = publish(device);
	if (err)
		goto stop_port;

	if (device->flags & J1708_PORT_COARSE_TIMER)
		dev_warn(&device->dev,
			 "no high-resolution timers: using the UART only, with best-effort timing; boot without highres=off, on a kernel with CONFIG_HIGH_RES_TIMERS and a high-resolution clock\n");
	if (!uart->sense)
		dev_info(&device->dev, "no sense pin: using the UART only, with best-effort timing\n");

	return 0;

stop_port:
	shut_down(device);
free_number:
	ida_free(&numbers, device->number);
	return err;
}

void j1708_device_remove(struct j1708_device *device)
{
	j1708_netlink_remove(device);
	j1708_chardev_remove(device);
	shut_down(device);
	ida_free(&numbers, device->number);
}

int __init j1708_devices_init(void)
{
	int err = j1708_chardev_init(J1708_MAX_PORTS);

	if (err)
		return err;

	err = j1708_netlink_init();
	if (err)
		j1708_chardev_exit(J1708_MAX_PORTS);

	return err;
}

void j1708_devices_exit(void)
{
	j1708_netlink_exit();
	j1708_chardev_exit(J1708_MAX_PORTS);
}
