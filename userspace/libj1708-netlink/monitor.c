// SPDX-License-Identifier: MIT
/* Events. */
#include <poll.h>
#include <stdlib.h>

#include "family.h"

/* libnl asks for 32 KiB, which holds only a few events. */
#define QUEUE_BYTES	(1 << 20)

struct j1708_monitor {
	struct nl_sock *socket;
};

static int subscribe(struct j1708_monitor *monitor)
{
	int ret = j1708_family_connect(&monitor->socket);

	if (ret < 0)
		return ret;

	ret = genl_ctrl_resolve_grp(monitor->socket, J1708_GENL_NAME, J1708_GENL_EVENTS);
	if (ret >= 0)
		ret = nl_socket_add_membership(monitor->socket, ret);
	if (!ret)
		ret = nl_socket_set_buffer_size(monitor->socket, QUEUE_BYTES, 0);
	if (!ret)
		ret = nl_socket_set_nonblocking(monitor->socket);
	return ret ? j1708_family_errno(ret) : 0;
}

int j1708_monitor_open(struct j1708_monitor **monitor)
{
	int ret;

	*monitor = calloc(1, sizeof(**monitor));
	ret = *monitor ? subscribe(*monitor) : -ENOMEM;
	if (ret) {
		j1708_monitor_close(*monitor);
		*monitor = NULL;
	}
	return ret;
}

void j1708_monitor_close(struct j1708_monitor *monitor)
{
	if (monitor)
		nl_socket_free(monitor->socket);
	free(monitor);
}

int j1708_monitor_get_fd(const struct j1708_monitor *monitor)
{
	return nl_socket_get_fd(monitor->socket);
}

int j1708_monitor_next(struct j1708_monitor *monitor, struct j1708_event *event, int timeout_ms)
{
	struct pollfd readable = { .fd = j1708_monitor_get_fd(monitor), .events = POLLIN };
	int ret = poll(&readable, 1, timeout_ms);
	unsigned char *datagram = NULL;
	struct sockaddr_nl from;

	if (ret <= 0)
		return ret ? -errno : -ETIMEDOUT;

	/* libnl gives an overrun and a want of memory one code. Either way, an event is lost. */
	ret = nl_recv(monitor->socket, &from, &datagram, NULL);
	if (ret == -NLE_NOMEM)
		return -ENOBUFS;
	if (ret <= 0)
		return ret && ret != -NLE_AGAIN ? j1708_family_errno(ret) : -EINTR;

	/* The driver sends one event in a datagram. */
	if (from.nl_pid || !nlmsg_ok((struct nlmsghdr *)datagram, ret))
		ret = -EBADMSG;
	else
		ret = j1708_family_parse((struct nlmsghdr *)datagram, event);
	free(datagram);
	return ret;
}
