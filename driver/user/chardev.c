// SPDX-License-Identifier: GPL-2.0-only
/* The device nodes, and the life of an open file. */

#include <linux/module.h>
#include <linux/pm.h>
#include <linux/poll.h>
#include <linux/slab.h>

#include "compat.h"
#include "user/chardev.h"
#include "user/ioctl.h"
#include "user/period.h"
#include "user/reader.h"
#include "user/tap.h"
#include "user/writer.h"

static dev_t first_devt;

/* A device is a child of its UART, so it stops before that does and starts after it. */
static int __maybe_unused j1708_suspend(struct device *dev)
{
	struct j1708_device *device = container_of(dev, struct j1708_device, dev);

	if (!device->gone)
		j1708_port_stop(device->port);

	return 0;
}

static int __maybe_unused j1708_resume(struct device *dev)
{
	struct j1708_device *device = container_of(dev, struct j1708_device, dev);

	if (!device->gone)
		j1708_port_start(device->port);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(j1708_pm, j1708_suspend, j1708_resume);

static struct class j1708_class = {
	.name	= "j1708",
	.pm	= pm_sleep_ptr(&j1708_pm),
};

static void free_file(struct j1708_file *file)
{
	kvfree(file->rx_queue.kfifo.data);
	kfifo_free(&file->results);
	mutex_destroy(&file->read_lock);
	kfree(file);
}

static int attach(struct j1708_file *file)
{
	struct j1708_device *device = file->device;
	int err = -ENODEV;

	j1708_port_lock(device->port);
	if (!device->gone) {
		list_add_tail(&file->link, &device->files);
		device->open_files++;
		j1708_device_update_idle(device);
		err = 0;
	}
	j1708_port_unlock(device->port);

	return err;
}

static int j1708_open(struct inode *inode, struct file *filp)
{
	struct j1708_file *file = kzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);
	int err = 0;

	if (!file)
		return -ENOMEM;

	file->device = container_of(inode->i_cdev, struct j1708_device, cdev);
	init_waitqueue_head(&file->wait);
	mutex_init(&file->read_lock);
	INIT_LIST_HEAD(&file->requests);
	INIT_LIST_HEAD(&file->periods);
	memset(file->filter.mids, 0xff, sizeof(file->filter.mids));

	if (filp->f_mode & FMODE_READ)
		err = j1708_reader_init(file);
	if (!err && (filp->f_mode & FMODE_WRITE))
		err = j1708_writer_init(file);
	if (!err)
		err = attach(file);
	if (err) {
		free_file(file);
		return err;
	}

	filp->private_data = file;
	return stream_open(inode, filp);
}

static int j1708_release(struct inode *inode, struct file *filp)
{
	struct j1708_file *file = filp->private_data;

	j1708_port_lock(file->device->port);
	list_del(&file->link);
	file->device->open_files--;
	j1708_device_update_idle(file->device);
	j1708_release_periods(file);
	j1708_writer_release(file);
	j1708_release_tap(file);
	j1708_port_unlock(file->device->port);
	free_file(file);

	return 0;
}

static __poll_t j1708_poll(struct file *filp, poll_table *wait)
{
	struct j1708_file *file = filp->private_data;
	struct j1708_device *device = file->device;
	__poll_t events = 0;

	poll_wait(filp, &file->wait, wait);

	j1708_port_lock(device->port);
	if (!kfifo_is_empty(&file->rx_queue))
		events |= EPOLLIN | EPOLLRDNORM;
	if (!kfifo_is_empty(&file->results))
		events |= EPOLLPRI;
	if (device->gone)
		events |= EPOLLHUP | EPOLLERR;
	else if ((filp->f_mode & FMODE_WRITE) && j1708_can_queue(file))
		events |= EPOLLOUT | EPOLLWRNORM;
	j1708_port_unlock(device->port);

	return events;
}

static const struct file_operations j1708_fops = {
	.owner		= THIS_MODULE,
	.open		= j1708_open,
	.flush		= j1708_flush,
	.release	= j1708_release,
	.read_iter	= j1708_read_iter,
	.write_iter	= j1708_write_iter,
	.fsync		= j1708_fsync,
	.poll		= j1708_poll,
	.unlocked_ioctl	= j1708_ioctl,
	.compat_ioctl	= compat_ptr_ioctl,
};

int j1708_chardev_add(struct j1708_device *device)
{
	device->dev.class = &j1708_class;
	device->dev.devt = first_devt + device->number;
	cdev_init(&device->cdev, &j1708_fops);
	device->cdev.owner = THIS_MODULE;

	return cdev_device_add(&device->cdev, &device->dev);
}

void j1708_chardev_remove(struct j1708_device *device)
{
	cdev_device_del(&device->cdev, &device->dev);
}

int j1708_chardev_init(unsigned int minors)
{
	int err = alloc_chrdev_region(&first_devt, 0, minors, "j1708");

	if (err)
		return err;

	err = class_register(&j1708_class);
	if (err)
		unregister_chrdev_region(first_devt, minors);

	return err;
}

void j1708_chardev_exit(unsigned int minors)
{
	class_unregister(&j1708_class);
	unregister_chrdev_region(first_devt, minors);
}
