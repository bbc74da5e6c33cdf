// SPDX-License-Identifier: MIT
/* A port on a J1708 device, where the driver adds and strips the checksum. */
#include <stdlib.h>
#include <string.h>

#include <j1708.h>
#include <sign/port.h>

#include "core/fail.h"

/* Leaves room in a message for the cause, however long the path. */
#define PATH_FORMAT	"%.128s"

struct sign_port {
	struct j1708_device *device;
	unsigned int priority;
	char path[];
};

static const char *open_strerror(int code)
{
	switch (-code) {
	case ENOENT:
		return "no such device (is the j1708 module loaded, and the port in the device tree?)";
	case EACCES:
		return "permission denied (you need to read and write the device)";
	case ENOTTY:
		return "not a J1708 device (those are /dev/j1708-N)";
	default:
		return strerror(-code);
	}
}

int sign_port_open(const struct sign_port_config *config, struct sign_port **port,
		   struct sign_error *error)
{
	size_t path_size = strlen(config->path) + 1;
	struct sign_port *opened = malloc(sizeof(*opened) + path_size);
	int ret = opened ? j1708_open(config->path, O_RDWR, &opened->device) : -ENOMEM;

	*port = NULL;
	if (ret) {
		free(opened);
		return sign_fail(error, ret, PATH_FORMAT ": %s", config->path, open_strerror(ret));
	}

	opened->priority = config->priority;
	memcpy(opened->path, config->path, path_size);
	*port = opened;
	return 0;
}

void sign_port_close(struct sign_port *port)
{
	if (port)
		j1708_close(port->device);
	free(port);
}

int sign_port_send(struct sign_port *port, const uint8_t *frame, size_t len,
		   struct sign_error *error)
{
	int ret;

	/* The driver would put a good checksum on a damaged frame. */
	if (len < 2 || j1708_checksum(frame, len))
		return sign_fail(error, -EBADMSG, "the frame to send does not end in its checksum");

	ret = j1708_send_frame(port->device, frame, len - 1, port->priority);
	if (ret)
		return sign_fail(error, ret, PATH_FORMAT ": cannot send: %s", port->path,
				 j1708_send_strerror(ret));
	return 0;
}

int sign_port_recv(struct sign_port *port, uint8_t *frame, size_t size, int timeout_ms,
		   struct sign_error *error)
{
	struct j1708_frame received;
	int ret = j1708_recv_frame(port->device, &received, timeout_ms);

	if (ret)
		return sign_fail(error, ret, PATH_FORMAT ": cannot receive: %s", port->path,
				 ret == -ETIMEDOUT ? "no frame came in time" : strerror(-ret));
	if (received.len >= size)
		return sign_fail(error, -ENOBUFS, "frame is %u bytes; the buffer holds %zu",
				 received.len + 1, size);

	memcpy(frame, received.data, received.len);
	frame[received.len] = j1708_checksum(received.data, received.len);
	return (int)received.len + 1;
}

struct j1708_device *sign_port_j1708(struct sign_port *port)
{
	return port->device;
}
