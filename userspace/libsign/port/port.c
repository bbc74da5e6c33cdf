// SPDX-License-Identifier: MIT
/* What is the same on every kind of port. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include <j1708.h>

#include "core/fail.h"
#include "port/kinds.h"

/* No sign pauses this long within a frame, even behind a USB adapter. */
#define QUIET_MS	100

/* What arrived in time counts even if we run late, but a busy line must not hold us. */
#define MAX_LATE_READS	256

static int new_port(const char *name, struct sign_port **port, struct sign_error *error)
{
	char *copy = strdup(name);

	*port = copy ? malloc(sizeof(**port)) : NULL;
	if (!*port) {
		free(copy);
		return sign_fail(error, -ENOMEM, "out of memory");
	}
	**port = (struct sign_port){ .held_fd = -1, .fd = -1, .name = copy };
	return 0;
}

static int open_failed(const char *path, int code, bool takes_bus, struct sign_error *error)
{
	const char *cause = strerror(-code);

	if (code == -ENOTTY || code == -EISDIR)
		cause = takes_bus ? "not a J1708 device (/dev/j1708-N) or a serial port" :
				    "not a serial port (such as /dev/ttyUSB0)";
	else if (strstr(path, "j1708-"))
		cause = j1708_open_strerror(code);
	else if (code == -ENOENT)
		cause = "no such port (is the adapter plugged in?)";
	else if (code == -EACCES)
		cause = "permission denied (join the group that owns it, often dialout)";
	return sign_fail(error, code, PATH_FORMAT ": %s", path, cause);
}

static int attach(struct sign_port *port, const struct sign_port_config *config,
		  struct sign_error *error)
{
	int fd;
	int ret;

	if (!config->path)
		return sign_port_attach_pty(port, error);

	/* A tty is opened only once, since closing it drops its modem lines. */
	fd = open(config->path, O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (fd < 0)
		return open_failed(config->path, -errno, config->priority, error);
	if (isatty(fd))
		return sign_port_attach_tty(port, fd, config->baud, error);
	close(fd);

	ret = j1708_open(config->path, O_RDWR, &port->device);
	if (ret)
		return open_failed(config->path, ret, config->priority, error);
	return sign_port_attach_bus(port, config->priority, error);
}

int sign_port_open(const struct sign_port_config *config, struct sign_port **port,
		   struct sign_error *error)
{
	int ret = new_port(config->path ? config->path : "new pty", port, error);

	if (!ret)
		ret = attach(*port, config, error);
	if (ret) {
		sign_port_close(*port);
		*port = NULL;
	}
	return ret;
}

int sign_port_create(const struct sign_port_ops *ops, void *context, struct sign_port **port,
		     struct sign_error *error)
{
	int ret = new_port("port", port, error);

	if (ret)
		return ret;
	(*port)->ops = ops;
	(*port)->context = context;
	return 0;
}

void sign_port_last_client(struct sign_port *port)
{
	if (port->held_fd >= 0)
		close(port->held_fd);
	port->held_fd = -1;
}

void sign_port_close(struct sign_port *port)
{
	if (!port)
		return;

	if (port->ops && port->ops->close)
		port->ops->close(port->context);
	sign_port_last_client(port);
	j1708_close(port->device);
	free(port->name);
	free(port);
}

bool sign_port_is_framed(const struct sign_port *port)
{
	return port->ops->framed;
}

int sign_port_check_stop(const struct sign_port *port, struct sign_error *error)
{
	if (port->stop && __atomic_load_n(port->stop, __ATOMIC_RELAXED))
		return sign_fail(error, -EINTR, PATH_FORMAT ": the call was stopped", port->name);
	return 0;
}

int sign_port_send(struct sign_port *port, const uint8_t *bytes, size_t len,
		   struct sign_error *error)
{
	return sign_port_check_stop(port, error) ?: port->ops->send(port->context, bytes, len, error);
}

int sign_port_recv(struct sign_port *port, uint8_t *bytes, size_t size, int timeout_ms,
		   struct sign_error *error)
{
	if (!size)
		return sign_fail(error, -ENOBUFS, "the buffer to receive into is empty");
	return sign_port_check_stop(port, error) ?:
	       port->ops->recv(port->context, bytes, size, timeout_ms, error);
}

static int ms_until(struct sign_port *port, int64_t deadline_ms)
{
	int64_t now = sign_port_now_ms(port);

	if (deadline_ms <= now)
		return 0;
	return deadline_ms - now < INT_MAX ? (int)(deadline_ms - now) : INT_MAX;
}

/* Returns the length of the next frame in @stream, or 0. */
static int next_frame(struct sign_stream *stream, bool ended, const uint8_t **frame)
{
	size_t len;
	int ret;

	do {
		ret = sign_stream_next(stream, ended, frame, &len, NULL);
	} while (ret < 0);
	return ret ? (int)len : 0;
}

/* Gives up on an unfinished frame only if a whole one lies behind its start. */
static int hidden_frame(struct sign_stream *stream, const uint8_t **frame)
{
	struct sign_stream trial = *stream;
	int len = next_frame(&trial, true, frame);

	if (len)
		*stream = trial;
	return len;
}

static int fill_stream(struct sign_port *port, struct sign_stream *stream, int timeout_ms,
		       struct sign_error *error)
{
	size_t room = stream->size - (stream->end - stream->start);
	bool framed = sign_port_is_framed(port);
	uint8_t bytes[SIGN_PORT_MAX_FRAME];
	int len;

	len = sign_port_recv(port, bytes, framed || room > sizeof(bytes) ? sizeof(bytes) : room,
			     timeout_ms, error);
	if (len < 0)
		return len;

	/* The port has found the frame's bounds, so a match within them is none. */
	if (!framed || ((size_t)len <= room && stream->measure(bytes, len, NULL) == len))
		sign_stream_push(stream, bytes, len);
	return 0;
}

int sign_port_recv_frame(struct sign_port *port, struct sign_stream *stream, int64_t deadline_ms,
			 const uint8_t **frame, struct sign_error *error)
{
	unsigned int late_reads = 0;
	struct sign_error cause;
	int len;

	while (!(len = next_frame(stream, false, frame))) {
		int left = ms_until(port, deadline_ms);
		int wait = stream->start < stream->end && left > QUIET_MS ? QUIET_MS : left;
		int ret = -ETIMEDOUT;

		if (left || late_reads++ < MAX_LATE_READS)
			ret = fill_stream(port, stream, wait, &cause);
		if (!ret)
			continue;

		len = ret == -EINTR ? 0 : hidden_frame(stream, frame);
		if (len)
			break;
		if (ret != -ETIMEDOUT)
			return sign_fail_as(error, &cause);
		if (wait == left)
			return sign_fail(error, -ETIMEDOUT, PATH_FORMAT ": no frame came in time",
					 port->name);
	}
	return len;
}

int sign_port_discard(struct sign_port *port, int ms, struct sign_error *error)
{
	int64_t deadline_ms = sign_port_now_ms(port) + ms;
	uint8_t bytes[16 * SIGN_PORT_MAX_FRAME];
	struct sign_error cause;

	for (unsigned int late_reads = 0; late_reads < MAX_LATE_READS;) {
		int left = ms_until(port, deadline_ms);
		int ret = sign_port_recv(port, bytes, sizeof(bytes), left, &cause);

		if (ret < 0)
			return ret == -ETIMEDOUT ? 0 : sign_fail_as(error, &cause);
		late_reads += !left;
	}
	return 0;
}

int64_t sign_port_monotonic_ms(void *context __attribute__((unused)))
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

int64_t sign_port_now_ms(struct sign_port *port)
{
	return port->ops->now_ms(port->context);
}

const char *sign_port_name(const struct sign_port *port)
{
	return port->name;
}

struct j1708_device *sign_port_j1708(struct sign_port *port)
{
	return port->device;
}
