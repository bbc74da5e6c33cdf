// SPDX-License-Identifier: MIT
/* j1708diag emulate: the virtual truck on a port. */
#include <errno.h>

#include <j1708/j1587_truck.h>

#include "j1708diag/diag.h"

struct emulator {
	struct j1708_device *device;
	struct j1587_truck *truck;
	bool has_lost;
	bool has_twin;
};

/* Takes what has come, and waits until @until_ns for the first. Returns 0 or an error. */
static int hear(struct emulator *emulator, int64_t until_ns)
{
	int timeout_ms = ms_until(until_ns);
	struct j1708_frame frame;
	char label[LABEL_SIZE];
	int ret;

	for (; !(ret = j1708_recv_frame(emulator->device, &frame, timeout_ms)); timeout_ms = 0) {
		if (j1587_truck_take(emulator->truck, frame.data, frame.len, monotonic_ns()) ||
		    emulator->has_twin)
			continue;
		emulator->has_twin = true;
		complain(EXIT_SUCCESS, "another node sends as %s. If this is a real vehicle, stop now",
			 ecu_label(frame.data[0], label));
	}
	return ret == -ETIMEDOUT ? 0 : ret;
}

static int speak(struct emulator *emulator)
{
	struct j1587_frame frame;
	unsigned int priority = j1587_truck_next(emulator->truck, monotonic_ns(), &frame);
	int ret = priority ? j1708_send_frame(emulator->device, frame.data, frame.len, priority) : 0;

	if (ret != -EBUSY && ret != -ETIMEDOUT)
		return ret;
	if (!emulator->has_lost)
		complain(EXIT_SUCCESS, "frames are being lost: %s", j1708_send_strerror(ret));
	emulator->has_lost = true;
	return 0;
}

static void announce(const struct request *request)
{
	if (request->json) {
		print_text("{\"vin\":\"" J1587_TRUCK_VIN "\"");
		json_bytes("device", request->device_path);
		puts("}");
	} else {
		printf("A virtual truck with VIN " J1587_TRUCK_VIN " is on %s\n", request->device_path);
	}
	fflush(stdout);
}

static int drive(const struct request *request, struct emulator *emulator)
{
	int64_t end_ns = request->duration_ms ? monotonic_ns() + request->duration_ms * NS_PER_MS :
						INT64_MAX;
	int ret;

	catch_stop_signals();
	/* A script that waits for the first line then knows that the port can send. */
	ret = speak(emulator);
	if (!ret)
		announce(request);

	while ((!ret || ret == -EINTR) && !stop_requested() && monotonic_ns() < end_ns) {
		ret = hear(emulator, j1587_truck_deadline(emulator->truck));
		if (!ret)
			ret = speak(emulator);
	}
	return ret && ret != -EINTR ? failure("%s: %s", request->device_path, j1708_send_strerror(ret)) : 0;
}

int diag_emulate(const struct request *request)
{
	struct emulator emulator = { 0 };
	int status = open_device(request->device_path, O_RDWR, &emulator.device);

	if (status)
		return status;
	emulator.truck = j1587_truck_new(monotonic_ns());
	status = emulator.truck ? drive(request, &emulator) : failure("out of memory");
	j1587_truck_free(emulator.truck);
	j1708_close(emulator.device);
	return status;
}
