// SPDX-License-Identifier: MIT
/*
 * Shows a text on NXTP sign 1, through a J1708 device or a tty, and makes sure that it arrived.
 *
 *	cc next_stop.c $(pkg-config --cflags --libs libsign)
 */
#include <stdio.h>
#include <string.h>

#include <sign.h>

static int show(const char *path, const char *text, struct sign_error *error)
{
	struct sign_port_config config = { path, SIGN_NXTP_PRIORITY, SIGN_NXTP_BAUD };
	struct sign_nxtp_controller controller = {
		.address = 1,
		.mid = SIGN_NXTP_J1587_ANNUNCIATOR,
	};
	struct sign_nxtp_message message;
	int err;

	err = sign_nxtp_compose(SIGN_NXTP_FIRMWARE_J1587, text, strlen(text), 0, NULL, &message,
				error);
	if (err)
		return err;

	err = sign_port_open(&config, &controller.port, error);
	if (err)
		return err;

	err = sign_nxtp_j1587_show(&controller, &message, NULL, error);
	sign_port_close(controller.port);
	return err;
}

int main(int argc, char **argv)
{
	struct sign_error error;

	if (argc != 3) {
		fprintf(stderr, "usage: %s PORT TEXT\n", argv[0]);
		return 2;
	}
	if (show(argv[1], argv[2], &error)) {
		fprintf(stderr, "%s\n", error.message);
		return 1;
	}
	return 0;
}
