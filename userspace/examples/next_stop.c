// SPDX-License-Identifier: MIT
/*
 * Shows a text on NXTP sign 1, through a J1708 device or a tty, and makes sure that it arrived.
 *
 *	cc next_stop.c $(pkg-config --cflags --libs libsign)
 */
#include <stdio.h>

#include <sign.h>

int main(int argc, char **argv)
{
	struct sign_error error;
	struct sign *sign;
	int err;

	if (argc != 3) {
		fprintf(stderr, "usage: %s PORT TEXT\n", argv[0]);
		return 2;
	}

	err = sign_open(&sign, "nxtp-j1587", argv[1], &(struct sign_options){ .address = 1 }, &error);
	if (!err)
		err = sign_show_text(sign, argv[2], &error);
	sign_close(sign);

	if (err)
		fprintf(stderr, "%s\n", error.message);
	return !!err;
}
