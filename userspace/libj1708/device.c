// SPDX-License-Identifier: MIT
/* The calls on an open character device. */
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <j1708.h>

struct j1708_device {
	int fd;
};

static int device_ioctl(struct j1708_device *device, unsigned long request, const void *arg)
{
	return ioctl(device->fd, request, arg) < 0 ? -errno : 0;
}

static int device_attach(struct j1708_device *device, const char *path, int flags)
{
	struct j1708_status status;
	int ret;

	/* If the path is a tty by mistake, neither wait for carrier nor adopt it. */
	device->fd = open(path, flags | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (device->fd < 0)
		return -errno;

	/* Some drivers answer an unknown ioctl with EINVAL. */
	ret = j1708_get_status(device, &status);
	if (ret)
		return ret == -EINVAL ? -ENOTTY : ret;

	return fcntl(device->fd, F_SETFL, flags & O_NONBLOCK) < 0 ? -errno : 0;
}

int j1708_open(const char *path, int flags, struct j1708_device **device)
{
	int ret;

	*device = NULL;
	if (flags & ~(O_ACCMODE | O_NONBLOCK))
		return -EINVAL;

	*device = malloc(sizeof(**device));
	if (!*device)
		return -ENOMEM;

	ret = device_attach(*device, path, flags);
	if (ret) {
		j1708_close(*device);
		*device = NULL;
	}
	return ret;
}

void j1708_close(struct j1708_device *device)
{
	if (device && device->fd >= 0)
		close(device->fd);
	free(device);
}

int j1708_get_fd(const struct j1708_device *device)
{
	return device->fd;
}

int j1708_send_frame(struct j1708_device *device, const void *data, size_t len,
		     unsigned int priority)
{
	return j1708_send_before(device, data, len, priority, 0);
}

int j1708_send_before(struct j1708_device *device, const void *data, size_t len,
		      unsigned int priority, uint64_t deadline_ns)
{
	struct j1708_send send = { .deadline_ns = deadline_ns, .len = len, .priority = priority };

	/* The fields are narrow: a value that wrapped could look valid to the driver. */
	if (len > J1708_MAX_LONG_LEN)
		return -EMSGSIZE;
	if (!len || priority > J1708_PRIORITY_LOWEST)
		return -EINVAL;

	memcpy(send.data, data, len);
	return device_ioctl(device, J1708_IOC_SEND, &send);
}

int j1708_flush(struct j1708_device *device)
{
	return fsync(device->fd) < 0 ? -errno : 0;
}

int j1708_start_period(struct j1708_device *device, const struct j1708_period *period)
{
	return device_ioctl(device, J1708_IOC_START_PERIOD, period);
}

int j1708_update_period(struct j1708_device *device, uint32_t id, const void *data, size_t len)
{
	struct j1708_period period = { .id = id, .len = len };

	if (len > J1708_MAX_LONG_LEN)
		return -EMSGSIZE;
	if (!len)
		return -EINVAL;

	memcpy(period.data, data, len);
	return device_ioctl(device, J1708_IOC_UPDATE_PERIOD, &period);
}

int j1708_get_period(struct j1708_device *device, uint32_t id, struct j1708_period_status *status)
{
	*status = (struct j1708_period_status){ .id = id };
	return device_ioctl(device, J1708_IOC_GET_PERIOD, status);
}

int j1708_stop_period(struct j1708_device *device, uint32_t id, struct j1708_period_status *status)
{
	struct j1708_period_status unwanted;

	if (!status)
		status = &unwanted;
	*status = (struct j1708_period_status){ .id = id };
	return device_ioctl(device, J1708_IOC_STOP_PERIOD, status);
}

int j1708_recv_frame(struct j1708_device *device, struct j1708_frame *frame, int timeout_ms)
{
	struct pollfd readable = { .fd = device->fd, .events = POLLIN };
	int ready = poll(&readable, 1, timeout_ms);

	if (ready < 0)
		return -errno;
	if (!ready)
		return -ETIMEDOUT;
	if (!(readable.revents & POLLIN))
		return -ENODEV;

	return device_ioctl(device, J1708_IOC_RECV, frame);
}

void j1708_filter_add(struct j1708_filter *filter, uint8_t mid)
{
	filter->mids[mid / 8] |= 1U << (mid % 8);
}

int j1708_get_filter(struct j1708_device *device, struct j1708_filter *filter)
{
	return device_ioctl(device, J1708_IOC_GET_FILTER, filter);
}

int j1708_set_filter(struct j1708_device *device, const struct j1708_filter *filter)
{
	return device_ioctl(device, J1708_IOC_SET_FILTER, filter);
}

int j1708_get_options(struct j1708_device *device, struct j1708_options *options)
{
	return device_ioctl(device, J1708_IOC_GET_OPTIONS, options);
}

int j1708_set_options(struct j1708_device *device, const struct j1708_options *options)
{
	return device_ioctl(device, J1708_IOC_SET_OPTIONS, options);
}

int j1708_get_status(struct j1708_device *device, struct j1708_status *status)
{
	return device_ioctl(device, J1708_IOC_GET_STATUS, status);
}

int j1708_get_counters(struct j1708_device *device, struct j1708_counters *counters)
{
	return device_ioctl(device, J1708_IOC_GET_COUNTERS, counters);
}
