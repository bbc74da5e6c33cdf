// SPDX-License-Identifier: MIT
/* Has the driver send a made-up road speed ten times a second, and raises it once a second. */
#include <stdio.h>
#include <unistd.h>

#include <j1708.h>

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : J1708_DEFAULT_DEVICE;
	struct j1708_period period = { .interval_ns = 100000000, .len = 3, .data = { 128, 84, 0 } };
	struct j1708_period_status status;
	struct j1708_device *device;
	int ret = j1708_open(path, O_WRONLY, &device);

	if (ret) {
		fprintf(stderr, "%s: %s\n", path, j1708_open_strerror(ret));
		return 1;
	}

	ret = j1708_start_period(device, &period);
	while (!ret && period.data[2] < 30) {
		sleep(1);
		period.data[2] += 10;
		ret = j1708_update_period(device, period.id, period.data, period.len);
	}
	if (!ret)
		ret = j1708_stop_period(device, period.id, &status);
	if (!ret)
		ret = -(int)status.error;

	if (ret)
		fprintf(stderr, "%s: %s\n", path, j1708_send_strerror(ret));
	else
		printf("%llu sent, %llu replaced\n", status.sent, status.replaced);
	j1708_close(device);
	return ret != 0;
}
