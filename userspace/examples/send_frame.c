// SPDX-License-Identifier: MIT
/*
 * Asks the engine for its road speed, at priority 6.
 *
 *	cc send_frame.c $(pkg-config --cflags --libs libj1708)
 */
#include <stdio.h>

#include <j1708.h>
#include <j1708/j1587.h>

#define DIAGNOSTIC_TOOL	172
#define ENGINE		128
#define ROAD_SPEED	84
#define PRIORITY	6

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : J1708_DEFAULT_DEVICE;
	struct j1708_device *device;
	struct j1587_frame frame;
	int err = j1708_open(path, O_WRONLY, &device);

	if (err) {
		fprintf(stderr, "%s: %s\n", path, j1708_open_strerror(err));
		return 1;
	}

	j1587_begin(&frame, DIAGNOSTIC_TOOL);
	err = j1587_add_request(&frame, ROAD_SPEED, ENGINE);
	if (!err)
		err = j1708_send_frame(device, frame.data, frame.len, PRIORITY);
	if (err)
		fprintf(stderr, "not sent: %s\n", j1708_send_strerror(err));

	j1708_close(device);
	return err ? 1 : 0;
}
