// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes a port of any tty, through a line discipline.
 *
 * A discipline outlives the program that set it, for as long as anyone has the
 * tty or the other end of a pty open. So the port belongs to a file of its own,
 * the holder, which J1708_IOC_ATTACH returns. It goes when that is closed, or
 * when the discipline is, as on a hangup.
 */

#include <linux/anon_inodes.h>
#include <linux/file.h>
#include <linux/kref.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "compat.h"
#include "uart/ldisc.h"
#include "uart/serdev.h"
#include "uart/settings.h"
#include "user/register.h"

#define ATTACH_FLAGS	(J1708_PORT_LISTEN_ONLY | J1708_PORT_NO_ECHO)

/* How long a tty may take no byte at all, before the frame fails. */
#define WRITE_PATIENCE	(HZ / 2)

static int ldisc = N_DEVELOPMENT;
module_param(ldisc, int, 0444);
MODULE_PARM_DESC(ldisc, "number of the line discipline, which no other may have; 0 for none");

/**
 * struct j1708_tty - a tty with this discipline
 * @uart: the tty, as its port sees it
 * @tty: the tty; valid while @attached, and while there is a holder
 * @device: takes the bytes from the first, and discards them unless @attached
 * @refs: the discipline has one, and so has the holder
 * @gone: woken when @attached ends
 * @lock: guards the rest. Nests inside the tty's lock and its discipline's.
 * @used: there has been a try at attaching, which can be done only once
 * @attached: @device has been added, and not removed
 * @file: keeps @tty open for the holder
 * @old: the settings to put back
 * @name: the tty's, below /dev
 */
struct j1708_tty {
	struct j1708_uart uart;
	struct tty_struct *tty;
	struct j1708_device *device;
	struct kref refs;
	wait_queue_head_t gone;

	struct mutex lock; /* see above */
	bool used;
	bool attached;
	struct file *file;
	struct j1708_tty_settings old;
	char name[sizeof_field(struct tty_struct, name)];
};

/* The tty's write may sleep, and may take only a part. Its driver tells of room for more. */
static int write_bytes(struct j1708_uart *uart, const u8 *data, unsigned int len)
{
	struct tty_struct *tty = container_of(uart, struct j1708_tty, uart)->tty;
	unsigned long limit = jiffies + WRITE_PATIENCE;
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	unsigned int done = 0;

	add_wait_queue(&tty->write_wait, &wait);
	while (done < len && !READ_ONCE(uart->cut_off)) {
		ssize_t taken = tty->ops->write(tty, data + done, len - done);
		long left = limit - jiffies;

		if (taken > 0) {
			done += taken;
			limit = jiffies + WRITE_PATIENCE;
		} else if (!taken && left > 0) {
			wait_woken(&wait, TASK_INTERRUPTIBLE, left);
		} else {
			break;
		}
	}
	remove_wait_queue(&tty->write_wait, &wait);

	return done;
}

static void flush_bytes(struct j1708_uart *uart)
{
	struct tty_struct *tty = container_of(uart, struct j1708_tty, uart)->tty;

	/* A pty has delivered all that it took, and its flush locks the other end's receiver. */
	if (tty->driver->type != TTY_DRIVER_TYPE_PTY)
		tty_driver_flush_buffer(tty);
}

static const struct j1708_uart_ops uart_ops = {
	.write	= write_bytes,
	.flush	= flush_bytes,
};

static ldisc_count_t receive_bytes(struct tty_struct *tty, const u8 *data,
				   ldisc_flags_t *flags, ldisc_count_t count)
{
	struct j1708_tty *bus = tty->disc_data;
	struct j1708_port *port = j1708_device_port(bus->device);
	ldisc_count_t done = 0, at;

	for (at = 0; flags && at < count; at++) {
		if (flags[at] == TTY_NORMAL)
			continue;

		/* The byte that tells of an overrun was never on the wire. */
		j1708_port_receive(port, data + done, at - done + (flags[at] != TTY_OVERRUN));
		j1708_port_receive_error(port);
		done = at + 1;
	}
	j1708_port_receive(port, data + done, count - done);

	return count;
}

static void free_bus(struct kref *refs)
{
	struct j1708_tty *bus = container_of(refs, struct j1708_tty, refs);

	j1708_device_put(bus->device);
	mutex_destroy(&bus->lock);
	kfree(bus);
}

/* Return false if the port had gone already. */
static bool detach(struct j1708_tty *bus)
{
	bool attached;

	mutex_lock(&bus->lock);
	attached = bus->attached;
	if (attached) {
		j1708_device_remove(bus->device);
		j1708_tty_put_back(bus->tty, &bus->old);
		WRITE_ONCE(bus->attached, false);
	}
	mutex_unlock(&bus->lock);
	wake_up_all(&bus->gone);

	return attached;
}

static __poll_t poll_holder(struct file *holder, poll_table *wait)
{
	struct j1708_tty *bus = holder->private_data;

	poll_wait(holder, &bus->gone, wait);

	return READ_ONCE(bus->attached) ? 0 : EPOLLHUP;
}

static int release_holder(struct inode *inode, struct file *holder)
{
	struct j1708_tty *bus = holder->private_data;

	/*
	 * N_TTY may echo what it receives onto the bus. So a tty that nobody else
	 * has open keeps this discipline until it closes.
	 */
	if (detach(bus) && READ_ONCE(bus->tty->count) > 1)
		tty_set_ldisc(bus->tty, N_TTY);

	fput(bus->file);
	kref_put(&bus->refs, free_bus);

	return 0;
}

static const struct file_operations holder_fops = {
	.owner		= THIS_MODULE,
	.poll		= poll_holder,
	.release	= release_holder,
};

/* A discipline's ioctl is not told which file it was made on. Return a reference, or NULL. */
static struct file *get_tty_file(struct tty_struct *tty, int fd)
{
	struct file *file = fget(fd);
	struct tty_file_private *opened;
	bool found = false;

	spin_lock(&tty->files_lock);
	list_for_each_entry(opened, &tty->tty_files, list)
		found |= opened->file == file;
	spin_unlock(&tty->files_lock);

	if (file && !found)
		fput(file);

	return found ? file : NULL;
}

/* Called with @bus locked. */
static int add_port(struct j1708_tty *bus, u32 flags)
{
	const struct j1708_config config = {
		.uart_name	= bus->name,
		.first_number	= j1708_serdev_first_free_number(),
		.last_number	= J1708_MAX_PORTS - 1,
		.priority	= J1708_PRIORITY_LOWEST,
		.flags		= flags & J1708_PORT_LISTEN_ONLY,
		.on_tty		= true,
	};
	int err;

	if (bus->used)
		return -EBUSY;

	err = j1708_tty_set_up(bus->tty, &bus->old);
	if (err)
		return err;

	bus->used = true;
	bus->uart.no_echo = flags & J1708_PORT_NO_ECHO;
	err = j1708_device_add(bus->device, &bus->uart, &config);
	if (err)
		j1708_tty_put_back(bus->tty, &bus->old);
	WRITE_ONCE(bus->attached, !err);

	return err;
}

/* On success, the holder has the reference to @file. */
static struct file *new_holder(struct j1708_tty *bus, struct file *file, u32 flags,
			       u32 __user *number)
{
	struct file *holder;
	int err;

	mutex_lock(&bus->lock);
	err = add_port(bus, flags);
	mutex_unlock(&bus->lock);
	if (err)
		return ERR_PTR(err);

	if (put_user(j1708_device_number(bus->device), number))
		holder = ERR_PTR(-EFAULT);
	else
		holder = anon_inode_getfile("[j1708]", &holder_fops, bus, O_RDONLY);
	if (IS_ERR(holder)) {
		detach(bus);
		return holder;
	}

	bus->file = file;
	kref_get(&bus->refs);
	return holder;
}

static int attach(struct j1708_tty *bus, struct j1708_attach __user *arg)
{
	struct j1708_attach request;
	struct file *file, *holder;
	int fd;

	if (!capable(CAP_NET_ADMIN))
		return -EPERM;
	if (copy_from_user(&request, arg, sizeof(request)))
		return -EFAULT;
	if (request.flags & ~ATTACH_FLAGS ||
	    memchr_inv(request.reserved, 0, sizeof(request.reserved)))
		return -EINVAL;

	fd = get_unused_fd_flags(O_CLOEXEC);
	if (fd < 0)
		return fd;

	file = get_tty_file(bus->tty, request.fd);
	holder = file ? new_holder(bus, file, request.flags, &arg->number) : ERR_PTR(-EBADF);
	if (IS_ERR(holder)) {
		if (file)
			fput(file);
		put_unused_fd(fd);
		return PTR_ERR(holder);
	}

	fd_install(fd, holder);
	return fd;
}

static int ldisc_ioctl(LDISC_IOCTL_TTY, unsigned int command, unsigned long arg)
{
	switch (command) {
	case J1708_IOC_ATTACH:
		return attach(tty->disc_data, (void __user *)arg);
	/* Whoever else opens the tty can read its settings, and not change them. */
	case TCGETS:
#ifdef TCGETS2
	case TCGETS2:
#endif
		return tty_mode_ioctl(tty, command, arg);
	default:
		return -ENOIOCTLCMD;
	}
}

static int ldisc_open(struct tty_struct *tty)
{
	bool is_pty = tty->driver->type == TTY_DRIVER_TYPE_PTY;
	struct j1708_tty *bus;

	if (!capable(CAP_NET_ADMIN))
		return -EPERM;
	/* A pty's master has no settings of its own. */
	if (!tty->ops->write || (is_pty && tty->driver->subtype == PTY_TYPE_MASTER))
		return -EOPNOTSUPP;

	bus = kzalloc(sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->device = j1708_device_alloc(tty->dev);
	if (!bus->device) {
		kfree(bus);
		return -ENOMEM;
	}

	bus->uart = (struct j1708_uart) { .ops = &uart_ops, .sleeps = true };
	bus->tty = tty;
	kref_init(&bus->refs);
	init_waitqueue_head(&bus->gone);
	mutex_init(&bus->lock);
	if (tty->driver->flags & TTY_DRIVER_DEVPTS_MEM)
		snprintf(bus->name, sizeof(bus->name), "pts/%d", tty->index);
	else
		strscpy(bus->name, tty_name(tty), sizeof(bus->name));
	tty->disc_data = bus;

	return 0;
}

/* The tty core has already stopped the bytes. */
static void ldisc_close(struct tty_struct *tty)
{
	struct j1708_tty *bus = tty->disc_data;

	WRITE_ONCE(bus->uart.cut_off, true);
	wake_up_interruptible(&tty->write_wait);
	detach(bus);
	tty->disc_data = NULL;
	kref_put(&bus->refs, free_bus);
}

static struct tty_ldisc_ops ldisc_ops = {
	.owner		= THIS_MODULE,
	.name		= "j1708",
	.open		= ldisc_open,
	.close		= ldisc_close,
	.ioctl		= ldisc_ioctl,
	.receive_buf2	= receive_bytes,
};

int __init j1708_ldisc_init(void)
{
	if (!ldisc)
		return 0;

	/* The tty core falls back on N_NULL, and would let us replace it. */
	if (ldisc < 0 || ldisc >= NR_LDISCS || ldisc == N_NULL) {
		pr_err("j1708: ldisc must be 0 to %d, and not %d\n", NR_LDISCS - 1, N_NULL);
		return -EINVAL;
	}

	ldisc_ops.num = ldisc;
	return tty_register_ldisc(&ldisc_ops);
}

void j1708_ldisc_exit(void)
{
	if (ldisc)
		tty_unregister_ldisc(&ldisc_ops);
}
