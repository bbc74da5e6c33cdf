// SPDX-License-Identifier: MIT
/* Making a handle from its options. */
#include <stdlib.h>
#include <string.h>

#include <j1708.h>

#include "handle/driver.h"

#define KNOWN_FLAGS	(2 * SIGN_INVERT_TEXT - 1)

static const struct sign_driver *const drivers[] = {
	&sign_nxtp_j1587_driver, &sign_nxtp_j1708_driver, &sign_mobitec_driver,
	&sign_polnet_driver, &sign_edf_driver,
};

int sign_check_option(const char *name, int value, int max, struct sign_error *error)
{
	if (value < SIGN_ZERO || value > max)
		return sign_fail(error, -EINVAL, "%s is %d; it must be 0 to %d", name, value, max);
	return 0;
}

int sign_check_driver(const struct sign *sign, const struct sign_driver *driver,
		      struct sign_error *error)
{
	if (sign->driver->prepare != driver->prepare)
		return sign_fail(error, -EINVAL, "this call is not for %s signs", sign->driver->name);
	return 0;
}

static int check_options(const struct sign *sign, struct sign_error *error)
{
	static const struct sign_options none;
	const struct sign_options *options = &sign->options;

	if ((options->flags & ~KNOWN_FLAGS) ||
	    memcmp(options->reserved, none.reserved, sizeof(none.reserved)) != 0)
		return sign_fail(error, -EINVAL,
				 "an option is unknown to this release of libsign; zero those that are not used");
	if (options->baud < 0 || options->timeout_ms < 0 || options->copies < 0 ||
	    options->pixel_height < 0 || options->width < 0 || options->height < 0)
		return sign_fail(error, -EINVAL, "no speed, time, count or size may be negative");
	if (!options->width != !options->height)
		return sign_fail(error, -EINVAL, "give both the width and the height, or neither");
	if (options->rotate < 0 || options->rotate >= 360 || options->rotate % 90)
		return sign_fail(error, -EINVAL, "the rotation is %d; it must be 0, 90, 180 or 270",
				 options->rotate);
	return sign_check_option("the address", options->address, sign->driver->max_address, error) ?:
	       sign_check_option("the number of copies", options->copies, SIGN_MAX_COPIES, error);
}

static int prepare(struct sign *sign, const char *protocol, struct sign_error *error)
{
	const struct sign_options *options = &sign->options;

	for (size_t i = 0; protocol && i < ARRAY_SIZE(drivers); i++)
		if (!strcmp(protocol, drivers[i]->name))
			sign->driver = drivers[i];
	if (!sign->driver)
		return sign_fail(error, -EINVAL,
				 "unknown protocol '%.32s'; there are nxtp-j1587, nxtp-j1708, mobitec, polnet and edf",
				 protocol ?: "");

	sign->address = sign_option(options->address, sign->driver->address);
	sign->width = options->width ?: sign->driver->width;
	sign->height = options->height ?: sign->driver->height;
	sign->text_flags = sign_has(sign, SIGN_TRANSLITERATE) ? SIGN_TEXT_TRANSLITERATE : SIGN_TEXT_DRAW;
	sign->face = (struct sign_face){ sign->width, sign->height, false };
	return check_options(sign, error) ?: sign->driver->prepare(sign, error);
}

static int abandon(struct sign **sign, int result)
{
	if (result) {
		sign_close(*sign);
		*sign = NULL;
	}
	return result;
}

int sign_open_on(struct sign **sign, const char *protocol, struct sign_port *port,
		 const struct sign_options *options, struct sign_error *error)
{
	*sign = calloc(1, sizeof(**sign));
	if (!*sign)
		return sign_fail(error, -ENOMEM, "out of memory");
	if (options)
		(*sign)->options = *options;
	(*sign)->port = port;
	return abandon(sign, prepare(*sign, protocol, error));
}

int sign_open(struct sign **sign, const char *protocol, const char *path,
	      const struct sign_options *options, struct sign_error *error)
{
	struct sign_port *port;
	int ret = sign_open_on(sign, protocol, NULL, options, error);

	if (ret || (*sign)->options.rehearse)
		return ret;

	if (path || (*sign)->driver->priority) {
		(*sign)->path = strdup(path ?: J1708_DEFAULT_DEVICE);
		if (!(*sign)->path)
			ret = sign_fail(error, -ENOMEM, "out of memory");
	}
	if (!ret && !sign_has(*sign, SIGN_OPEN_LATER))
		ret = sign_get_port(*sign, &port, error);
	return abandon(sign, ret);
}

void sign_close(struct sign *sign)
{
	if (sign && sign->path) {
		sign_port_close(sign->port);
		free(sign->path);
	}
	free(sign);
}

const struct sign_face *sign_get_face(const struct sign *sign)
{
	return &sign->face;
}
