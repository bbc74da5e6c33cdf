// SPDX-License-Identifier: GPL-2.0-only
/* Using /dev/j1708-N, through its public interface only. */

#include <glob.h>

#include "rig.h"

#define DRIVER_FOLDER	"/sys/bus/serial/drivers/j1708/"

/* Longer than the driver ever holds a frame back. */
#define QUIET_MS	700

int open_port(unsigned int number, int flags)
{
	char path[32];
	int fd;

	snprintf(path, sizeof(path), "/dev/j1708-%u", number);
	fd = open(path, flags);
	if (fd < 0)
		give_up("%s: %m", path);

	return fd;
}

void set_options(int fd, struct j1708_options options)
{
	if (ioctl(fd, J1708_IOC_SET_OPTIONS, &options))
		give_up("J1708_IOC_SET_OPTIONS: %m");
}

struct j1708_status get_status(int fd)
{
	struct j1708_status status;

	if (ioctl(fd, J1708_IOC_GET_STATUS, &status))
		give_up("J1708_IOC_GET_STATUS: %m");

	return status;
}

struct j1708_counters get_counters(int fd)
{
	struct j1708_counters counters;

	if (ioctl(fd, J1708_IOC_GET_COUNTERS, &counters))
		give_up("J1708_IOC_GET_COUNTERS: %m");

	return counters;
}

struct j1708_send send_request(const struct frame *frame)
{
	struct j1708_send send = { .len = frame->len - 1 };

	memcpy(send.data, frame->data, send.len);
	return send;
}

/* 0, or a negative errno. */
long write_frame(int fd, const struct frame *frame)
{
	long written = RESULT(write(fd, frame->data, frame->len - 1));

	if (written >= 0 && written != (long)frame->len - 1)
		give_up("write() returned %ld for %u bytes", written, frame->len - 1);

	return written < 0 ? written : 0;
}

short poll_for(int fd, short events, int timeout_ms)
{
	struct pollfd watch = { .fd = fd, .events = events };

	if (poll(&watch, 1, timeout_ms) < 0)
		give_up("poll: %m");

	return watch.revents;
}

/* Good frames get their checksum back, to compare with the wire. */
bool receive_frame(int fd, struct frame *frame, int timeout_ms)
{
	struct j1708_frame got;

	if (!(poll_for(fd, POLLIN, timeout_ms) & POLLIN))
		return false;
	if (ioctl(fd, J1708_IOC_RECV, &got))
		give_up("J1708_IOC_RECV: %m");
	if (got.lost)
		give_up("the test read too slowly, and lost %u frames", got.lost);

	*frame = (struct frame) { .start = got.timestamp_ns, .flags = got.flags, .len = got.len };
	memcpy(frame->data, got.data, got.len);
	if (!(got.flags & J1708_FRAME_BAD))
		seal(frame);

	return true;
}

void receive_waiting(int fd, struct frames *frames)
{
	struct frame frame;

	while (receive_frame(fd, &frame, 0))
		add_frame(frames, &frame);
}

static void receive_from_all(const int *fds, struct frames *frames, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		receive_waiting(fds[i], &frames[i]);
}

/* Read from @count files until the ECUs have nothing left and all has arrived. */
void receive_until_quiet(const int *fds, struct frames *frames, unsigned int count)
{
	bool busy;

	do {
		busy = sim_status("busy_ecus");
		sleep_ns(QUIET_MS * MS);
		receive_from_all(fds, frames, count);
	} while (busy);
}

/*
 * Have an ECU send @script at the shortest spacing, or at the frames' own times,
 * with clocks and gaps all over the lawful range, and read from @count files.
 */
void exchange(const struct frames *script, const int *fds, struct frames *frames,
	      unsigned int count)
{
	for (size_t i = 0; i < script->count; i++) {
		static const int clock_ppm[] = { -5000, -5000, -2000, 0, 3000, 5000, 5000 };
		static const char *const gaps[] = { "", "gap-2", "gap-whole", "gap-any", "gap-any" };

		ecu_send(0, &script->at[i], "priority=1 at=%lld ppm=%d %s",
			 (long long)script->at[i].start, clock_ppm[random_below(7)],
			 gaps[random_below(5)]);
		if (i % 64 == 0)
			receive_from_all(fds, frames, count);
	}
	receive_until_quiet(fds, frames, count);
}

bool wait_for_fault(int fd, uint32_t fault, bool present)
{
	int64_t limit = now_ns() + 5 * SECOND;

	while (!!(get_status(fd).faults & fault) != present) {
		if (now_ns() > limit)
			return false;
		sleep_ns(20 * MS);
	}

	return true;
}

/* On an otherwise quiet bus: can the port receive and send, and is it free of faults? */
bool port_works(int fd)
{
	struct frames got = { };
	struct frame frame;
	bool works;

	receive_until_quiet(&fd, &got, 1);
	free_frames(&got);
	ecu_send(3, &speed, "priority=8");
	works = receive_frame(fd, &frame, QUIET_MS) && same_frame(&frame, &speed);

	return works && !write_frame(fd, &speed) && !get_status(fd).faults;
}

/* Bind or unbind the driver on the simulator's UART @number, unless it is so already. */
void set_bound(unsigned int number, bool bound)
{
	char name[32], path[96];

	snprintf(name, sizeof(name), "serial%u-0", number);
	snprintf(path, sizeof(path), DRIVER_FOLDER "%s", name);
	if (!access(path, F_OK) != bound)
		write_file(bound ? DRIVER_FOLDER "bind" : DRIVER_FOLDER "unbind", name);
}

/* A quiet bus with an empty trace, and ports with no past and zero counters. */
void fresh_start(void)
{
	glob_t uarts;

	if (glob("/sys/bus/serial/devices/serial*-0", 0, NULL, &uarts))
		give_up("found no serdev devices");

	sim_reset();
	reserve_memory();
	for (unsigned int i = 0; i < uarts.gl_pathc; i++)
		set_bound(i, false);
	sleep_ns(50 * MS);
	for (unsigned int i = 0; i < uarts.gl_pathc; i++)
		set_bound(i, true);
	globfree(&uarts);

	sleep_ns(50 * MS);
	sim_reset();
	clear_kernel_log();
}
