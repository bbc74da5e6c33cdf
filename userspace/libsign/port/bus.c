// SPDX-License-Identifier: MIT
/* A port on a J1708 device, where the driver adds and strips the checksum. */
#include <string.h>

#include <j1708.h>

#include "core/fail.h"
#include "port/kinds.h"

static int bus_send(void *context, const uint8_t *frame, size_t len, struct sign_error *error)
{
	struct sign_port *port = context;
	int ret;

	/* The driver would put a good checksum on a damaged frame. */
	if (len < 2 || j1708_checksum(frame, len))
		return sign_fail(error, -EBADMSG, "the frame to send does not end in its checksum");

	ret = j1708_send_frame(port->device, frame, len - 1, port->priority);
	if (ret)
		return sign_fail(error, ret, PATH_FORMAT ": cannot send: %s", port->name,
				 j1708_send_strerror(ret));
	return 0;
}

static int bus_recv(void *context, uint8_t *frame, size_t size, int timeout_ms,
		    struct sign_error *error)
{
	struct sign_port *port = context;
	struct j1708_frame received;
	int ret = j1708_recv_frame(port->device, &received, timeout_ms);

	if (ret)
		return sign_fail(error, ret, PATH_FORMAT ": cannot receive: %s", port->name,
				 ret == -ETIMEDOUT ? "no frame came in time" : strerror(-ret));
	if (received.len >= size)
		return sign_fail(error, -ENOBUFS, "frame is %u bytes; the buffer holds %zu",
				 received.len + 1, size);

	memcpy(frame, received.data, received.len);
	frame[received.len] = j1708_checksum(received.data, received.len);
	return (int)received.len + 1;
}

static const struct sign_port_ops bus_ops = {
	.send = bus_send,
	.recv = bus_recv,
	.now_ms = sign_port_monotonic_ms,
	.framed = true,
};

int sign_port_attach_bus(struct sign_port *port, unsigned int priority, struct sign_error *error)
{
	if (!priority)
		return sign_fail(error, -EINVAL,
				 PATH_FORMAT " is a J1708 device; this sign needs a serial port",
				 port->name);
	if (priority > J1708_PRIORITY_LOWEST)
		return sign_fail(error, -EINVAL, "priority is %u; it must be 1 to %u", priority,
				 J1708_PRIORITY_LOWEST);

	port->ops = &bus_ops;
	port->context = port;
	port->priority = priority;
	port->fd = j1708_get_fd(port->device);
	return 0;
}
