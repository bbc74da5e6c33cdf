// SPDX-License-Identifier: MIT
/* The events of a live port. */
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>

#include <j1708/tap.h>

/* The driver wakes nobody for an event. This is about half a batch of a full bus. */
#define LOOK_EVERY_MS	20

int j1708_tap_read(struct j1708_device *device, struct j1708_tap *tap, int timeout_ms)
{
	struct pollfd hangup = { .fd = j1708_get_fd(device) };

	while (ioctl(hangup.fd, J1708_IOC_TAP, tap) < 0) {
		int nap = timeout_ms < 0 || timeout_ms > LOOK_EVERY_MS ? LOOK_EVERY_MS : timeout_ms;

		if (errno != EAGAIN)
			return -errno;
		if (!timeout_ms)
			return -ETIMEDOUT;
		if (poll(&hangup, 1, nap) < 0)
			return -errno;
		if (timeout_ms > 0)
			timeout_ms -= nap;
	}
	return 0;
}

const char *j1708_tap_strerror(int error)
{
	switch (-error) {
	case ENOTTY:
		return "the driver is too old to show edges and bytes (load a newer j1708 module)";
	case EBADF:
		return "the port is not open for reading";
	default:
		return error == -ENODEV ? j1708_send_strerror(error) : strerror(-error);
	}
}
