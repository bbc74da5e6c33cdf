// SPDX-License-Identifier: MIT
/*
 * Prints the next road speed that the engine reports.
 *
 *	cc road_speed.c $(pkg-config --cflags --libs libj1708)
 */
#include <stdio.h>
#include <string.h>

#include <j1708.h>
#include <j1708/j1587.h>

#define ENGINE		128
#define ROAD_SPEED	84
#define TIMEOUT_MS	5000

static bool print_speed(const struct j1708_frame *frame)
{
	struct j1587_parameter parameter;
	struct j1587_walk walk;
	const char *unit;
	double value;

	j1587_walk(&walk, frame->data, frame->len);
	while (j1587_next(&walk, &parameter) > 0) {
		if (parameter.pid == ROAD_SPEED && j1587_measurement(&parameter, &value, &unit)) {
			printf("%.1f %s\n", value, unit);
			return true;
		}
	}
	return false;
}

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : J1708_DEFAULT_DEVICE;
	struct j1708_filter filter = { 0 };
	struct j1708_device *device;
	struct j1708_frame frame;
	int err = j1708_open(path, O_RDONLY, &device);

	if (err) {
		fprintf(stderr, "%s: %s\n", path, j1708_open_strerror(err));
		return 1;
	}

	j1708_filter_add(&filter, ENGINE);
	err = j1708_set_filter(device, &filter);
	while (!err) {
		err = j1708_recv_frame(device, &frame, TIMEOUT_MS);
		if (!err && print_speed(&frame))
			break;
	}
	if (err)
		fprintf(stderr, "%s: %s\n", path, strerror(-err));

	j1708_close(device);
	return err ? 1 : 0;
}
