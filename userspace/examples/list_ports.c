// SPDX-License-Identifier: MIT
/*
 * Prints each port's mode and how many frames it has seen, through netlink.
 *
 *	cc list_ports.c $(pkg-config --cflags --libs libj1708-netlink)
 */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include <j1708/netlink.h>

static void print_port(const struct j1708_port_info *info, void *out)
{
	fprintf(out, "j1708-%u: %s, %llu frames\n", info->port,
		info->mode == J1708_MODE_SENSED ? "sensed" : "UART only",
		(unsigned long long)info->counters.rx_frames);
}

int main(void)
{
	struct j1708_control *control;
	int err = j1708_control_open(&control);

	if (err) {
		fprintf(stderr, "%s\n", err == -ENOENT ? "the driver is not loaded" : strerror(-err));
		return 1;
	}

	err = j1708_control_list(control, print_port, stdout);
	if (err)
		fprintf(stderr, "%s\n", j1708_control_error(control));

	j1708_control_close(control);
	return err ? 1 : 0;
}
