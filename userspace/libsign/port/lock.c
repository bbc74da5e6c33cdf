// SPDX-License-Identifier: MIT
/* Keeping two conversations on one port apart. */
#include <poll.h>
#include <string.h>
#include <sys/file.h>

#include "core/fail.h"
#include "port/kinds.h"

/* flock() has no time limit of its own, and a library cannot use an alarm. */
#define RETRY_MS	5

static int await_lock(struct sign_port *port, int timeout_ms, struct sign_error *error)
{
	int64_t start_ms = sign_port_now_ms(port);

	/* A program that never pauses would otherwise keep the port from one that waits. */
	if (start_ms - port->unlocked_ms < RETRY_MS)
		poll(NULL, 0, 2 * RETRY_MS);

	while (flock(port->fd, LOCK_EX | LOCK_NB)) {
		int code = -errno;

		if (sign_port_check_stop(port, error))
			return -EINTR;
		if (code == -EWOULDBLOCK && sign_port_now_ms(port) - start_ms >= timeout_ms)
			return sign_fail(error, -EBUSY,
					 PATH_FORMAT ": the port is in use by another program, after %g s of waiting",
					 port->name, timeout_ms / 1000.0);
		if (code == -EWOULDBLOCK)
			code = poll(NULL, 0, RETRY_MS) ? -errno : 0;
		if (code)
			return sign_fail(error, code, PATH_FORMAT ": cannot lock it: %s", port->name,
					 strerror(-code));
	}
	return 0;
}

int sign_port_lock(struct sign_port *port, int timeout_ms, struct sign_error *error)
{
	int ret = 0;

	if (!port->locks && port->fd >= 0) {
		ret = await_lock(port, timeout_ms ?: SIGN_DEFAULT_TIMEOUT_MS, error);
		/* The last to hold it may have wanted another speed. */
		if (!ret && !port->device)
			ret = sign_port_set_up_tty(port, error);
		if (ret)
			flock(port->fd, LOCK_UN);
	}
	port->locks += !ret;
	return ret;
}

int sign_port_unlock(struct sign_port *port, int result)
{
	if (!port->locks || --port->locks || port->fd < 0)
		return result;

	if (!port->device)
		sign_port_await_echo(port);
	flock(port->fd, LOCK_UN);
	port->unlocked_ms = sign_port_now_ms(port);
	return result;
}
