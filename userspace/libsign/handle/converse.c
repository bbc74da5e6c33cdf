// SPDX-License-Identifier: MIT
/* A handle's port, and what the caller is told of each conversation on it. */
#include <stdarg.h>
#include <stdio.h>

#include "handle/driver.h"
#include "port/kinds.h"

static void drop_port(struct sign *sign)
{
	sign_port_close(sign->port);
	sign->port = NULL;
}

static int open_port(struct sign *sign, struct sign_error *error)
{
	const struct sign_port_config config = {
		sign->path, sign->driver->priority, sign->options.baud ?: sign->driver->baud
	};
	int ret;

	if (!sign->path)
		return sign_fail(error, -EDESTADDRREQ, "%s needs a port, such as /dev/ttyUSB0",
				 sign->driver->name);
	ret = sign_port_open(&config, &sign->port, error);
	if (ret || !sign_port_j1708(sign->port) || (int)config.baud == sign->driver->baud)
		return ret;

	drop_port(sign);
	return sign_fail(error, -EINVAL,
			 PATH_FORMAT " is a J1708 device, whose speed is fixed; give no baud rate",
			 sign->path);
}

int sign_get_port(struct sign *sign, struct sign_port **port, struct sign_error *error)
{
	int ret = sign->port ? 0 : open_port(sign, error);

	*port = sign->port;
	return ret;
}

static bool has_gone(const struct sign *sign, int result)
{
	return sign->path && sign->port && (result == -EPIPE || result == -ENODEV || result == -ENXIO);
}

static int hold_port(struct sign *sign, struct sign_error *error)
{
	struct sign_port *port;
	int ret = sign_get_port(sign, &port, error);

	if (ret)
		return ret;
	port->stop = sign->stop;
	return sign_port_lock(port, sign->options.timeout_ms, error);
}

void sign_set_stop_flag(struct sign *sign, const volatile sig_atomic_t *stop)
{
	sign->stop = stop;
}

int sign_converse(struct sign *sign,
		  int (*talk)(struct sign *sign, void *job, struct sign_error *error), void *job,
		  struct sign_error *error)
{
	struct sign_error cause;
	int ret;

	if (sign->options.rehearse)
		return 0;

	ret = hold_port(sign, &cause);
	/* An adapter that was pulled out since the last message may be back already. */
	if (has_gone(sign, ret)) {
		drop_port(sign);
		ret = hold_port(sign, &cause);
	}
	ret = ret ? sign_fail_as(error, &cause) : sign_port_unlock(sign->port, talk(sign, job, error));
	if (sign->port)
		sign->port->stop = NULL;
	if (has_gone(sign, ret))
		drop_port(sign);
	return ret;
}

void sign_rehearse(const struct sign *sign, const uint8_t *frame, size_t len)
{
	if (sign->options.rehearse)
		sign->options.rehearse(sign->options.context, frame, len);
}

int sign_sent(struct sign *sign, int result, const char *doubt)
{
	bool is_out = !result && !sign->options.rehearse;

	/* Once is enough for a program that sends one message after another. */
	if (is_out && doubt && doubt != sign->doubt)
		sign_warn(sign, "it was sent, but nothing was confirmed: %s", doubt);
	if (is_out)
		sign->doubt = doubt;
	sign->is_confirmed = is_out && !doubt;
	return result;
}

bool sign_is_confirmed(const struct sign *sign)
{
	return sign->is_confirmed;
}

void sign_warn(const struct sign *sign, const char *format, ...)
{
	char message[SIGN_ERROR_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	if (sign->options.warn)
		sign->options.warn(sign->options.context, message);
}
