// SPDX-License-Identifier: GPL-2.0-only
/* The device nodes, and the life of an open file. */

#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>

#include "user/file.h"

static dev_t first_devt;

static struct class j1708_class = {
	.name = "j1708",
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
	struct j1708_port *port = file->port;
	int err = -ENODEV;

	mutex_lock(&port->lock);
	if (!port->gone) {
		list_add_tail(&file->link, &port->files);
		port->open_files++;
		err = 0;
	}
	mutex_unlock(&port->lock);

	return err;
}

static int j1708_open(struct inode *inode, struct file *filp)
{
	struct j1708_file *file = kzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);
	int err = 0;

	if (!file)
		return -ENOMEM;

	file->port = container_of(inode->i_cdev, struct j1708_port, cdev);
	init_waitqueue_head(&file->wait);
	mutex_init(&file->read_lock);
	INIT_LIST_HEAD(&file->requests);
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

	mutex_lock(&file->port->lock);
	list_del(&file->link);
	file->port->open_files--;
	j1708_writer_release(file);
	mutex_unlock(&file->port->lock);
	free_file(file);

	return 0;
}

static __poll_t j1708_poll(struct file *filp, poll_table *wait)
{
	struct j1708_file *file = filp->private_data;
	struct j1708_port *port = file->port;
	__poll_t events = 0;

	poll_wait(filp, &file->wait, wait);

	mutex_lock(&port->lock);
	if (!kfifo_is_empty(&file->rx_queue))
		events |= EPOLLIN | EPOLLRDNORM;
	if (!kfifo_is_empty(&file->results))
		events |= EPOLLPRI;
	if (port->gone)
		events |= EPOLLHUP | EPOLLERR;
	else if ((filp->f_mode & FMODE_WRITE) && j1708_can_queue(file))
		events |= EPOLLOUT | EPOLLWRNORM;
	mutex_unlock(&port->lock);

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

int j1708_chardev_add(struct j1708_port *port)
{
	port->dev.class = &j1708_class;
	port->dev.devt = first_devt + port->number;
	cdev_init(&port->cdev, &j1708_fops);
	port->cdev.owner = THIS_MODULE;

	return cdev_device_add(&port->cdev, &port->dev);
}

void j1708_chardev_remove(struct j1708_port *port)
{
	cdev_device_del(&port->cdev, &port->dev);
}

int j1708_chardev_init(void)
{
	int err = alloc_chrdev_region(&first_devt, 0, J1708_MAX_PORTS, "j1708");

	if (err)
		return err;

	err = class_register(&j1708_class);
	if (err)
		unregister_chrdev_region(first_devt, J1708_MAX_PORTS);

	return err;
}

void j1708_chardev_exit(void)
{
	class_unregister(&j1708_class);
	unregister_chrdev_region(first_devt, J1708_MAX_PORTS);
}
