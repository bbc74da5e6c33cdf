// SPDX-License-Identifier: GPL-2.0-only
/* The ioctls: checks on what comes in, and copies of what goes out. */

#include <linux/build_bug.h>
#include <linux/uaccess.h>

#include "user/ioctl.h"
#include "user/period.h"
#include "user/reader.h"
#include "user/tap.h"
#include "user/writer.h"

#define OPTION_FLAGS	(J1708_OPT_RECV_BAD | J1708_OPT_RECV_OWN | J1708_OPT_SEND_LONG)

/* The sizes are part of the ioctl numbers, and the same on every architecture. */
static_assert(sizeof(struct j1708_send) == 304);
static_assert(sizeof(struct j1708_result) == 48);
static_assert(sizeof(struct j1708_frame) == 304);
static_assert(sizeof(struct j1708_options) == 32);
static_assert(sizeof(struct j1708_filter) == 48);
static_assert(sizeof(struct j1708_status) == 64);
static_assert(sizeof(struct j1708_counters) == 256);
static_assert(sizeof(struct j1708_tap) == 4096);
static_assert(sizeof(struct j1708_period) == 320);
static_assert(sizeof(struct j1708_period_status) == 64);
static_assert(sizeof(struct j1708_attach) == 32);

/* The arguments of the ioctls that only get or set. */
union setting {
	struct j1708_options options;
	struct j1708_filter filter;
	struct j1708_status status;
	struct j1708_counters counters;
};

static noinline_for_stack int send_frame(struct file *filp, const void __user *from)
{
	struct j1708_send send;

	if (copy_from_user(&send, from, sizeof(send)))
		return -EFAULT;

	return j1708_send(filp, &send);
}

static int set_options(struct j1708_file *file, const struct j1708_options *options)
{
	if ((options->flags & ~OPTION_FLAGS) || options->priority > J1708_PRIORITY_LOWEST ||
	    options->max_attempts > J1708_MAX_ATTEMPTS ||
	    options->timeout_ms > J1708_MAX_TIMEOUT_MS ||
	    memchr_inv(options->reserved, 0, sizeof(options->reserved)))
		return -EINVAL;

	file->options = *options;
	return 0;
}

static int set_filter(struct j1708_file *file, const struct j1708_filter *filter)
{
	if (memchr_inv(filter->reserved, 0, sizeof(filter->reserved)))
		return -EINVAL;

	file->filter = *filter;
	return 0;
}

static void get_status(const struct j1708_file *file, struct j1708_status *status)
{
	const struct j1708_device *device = file->device;

	status->rx_lost = file->rx_lost;
	status->tx_pending = file->tx_pending;
	status->mode = j1708_port_mode(device->port);
	status->faults = j1708_port_faults(device->port);
	status->flags = device->flags;
	status->priority = device->defaults.priority;
	status->max_attempts = device->defaults.max_attempts;
	status->timeout_ms = device->defaults.timeout_ms;
}

/* Called with the port locked. */
static int apply(struct j1708_file *file, unsigned int command, union setting *setting)
{
	switch (command) {
	case J1708_IOC_SET_OPTIONS:
		return set_options(file, &setting->options);
	case J1708_IOC_SET_FILTER:
		return set_filter(file, &setting->filter);
	case J1708_IOC_GET_OPTIONS:
		setting->options = file->options;
		break;
	case J1708_IOC_GET_FILTER:
		setting->filter = file->filter;
		break;
	case J1708_IOC_GET_STATUS:
		get_status(file, &setting->status);
		break;
	case J1708_IOC_GET_COUNTERS:
		j1708_device_counters(file->device, &setting->counters);
		break;
	}

	return 0;
}

static noinline_for_stack int get_or_set(struct j1708_file *file, unsigned int command,
					 void __user *arg)
{
	bool set = _IOC_DIR(command) & _IOC_WRITE;
	size_t size = min_t(size_t, _IOC_SIZE(command), sizeof(union setting));
	union setting setting;
	int err;

	memset(&setting, 0, sizeof(setting));
	if (set && copy_from_user(&setting, arg, size))
		return -EFAULT;

	j1708_port_lock(file->device->port);
	err = file->device->gone ? -ENODEV : apply(file, command, &setting);
	j1708_port_unlock(file->device->port);

	if (!err && !set && copy_to_user(arg, &setting, size))
		return -EFAULT;

	return err;
}

long j1708_ioctl(struct file *filp, unsigned int command, unsigned long arg)
{
	void __user *pointer = (void __user *)arg;

	switch (command) {
	case J1708_IOC_SEND:
		return filp->f_mode & FMODE_WRITE ? send_frame(filp, pointer) : -EBADF;
	case J1708_IOC_RECV:
		return filp->f_mode & FMODE_READ ? j1708_recv(filp, pointer) : -EBADF;
	case J1708_IOC_TAP:
		return filp->f_mode & FMODE_READ ?
		       j1708_read_tap(filp->private_data, pointer) : -EBADF;
	case J1708_IOC_START_PERIOD:
		return filp->f_mode & FMODE_WRITE ?
		       j1708_start_period(filp->private_data, pointer) : -EBADF;
	case J1708_IOC_UPDATE_PERIOD:
		return j1708_update_period(filp->private_data, pointer);
	case J1708_IOC_GET_PERIOD:
	case J1708_IOC_STOP_PERIOD:
		return j1708_get_period(filp->private_data, pointer,
					command == J1708_IOC_STOP_PERIOD);
	case J1708_IOC_GET_RESULT:
		return j1708_take_result(filp->private_data, pointer);
	case J1708_IOC_GET_OPTIONS:
	case J1708_IOC_SET_OPTIONS:
	case J1708_IOC_GET_FILTER:
	case J1708_IOC_SET_FILTER:
	case J1708_IOC_GET_STATUS:
	case J1708_IOC_GET_COUNTERS:
		return get_or_set(filp->private_data, command, pointer);
	default:
		return -ENOTTY;
	}
}
