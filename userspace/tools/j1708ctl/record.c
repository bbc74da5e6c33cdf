// SPDX-License-Identifier: MIT
/* record: saves a port's edges and bytes, for the host model to replay. */
#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include <j1708/tap.h>

#include "common/cli.h"
#include "record.h"

/* Between looks at the tap. Each look costs a write, and the driver keeps far more than this. */
#define REST_MS		50

/**
 * struct recorder - a recording that is being made
 * @device: the port
 * @file: where it goes
 * @port_error: 0, or the negative errno that reading @device ended with
 * @file_error: the same for writing @file
 * @no_pin: the port has no edges to give
 * @totals: edges and bytes, saved and lost, by &enum j1708_tap_type
 */
struct recorder {
	struct j1708_device *device;
	FILE *file;
	int port_error;
	int file_error;
	bool no_pin;
	unsigned long long totals[J1708_TAP_LOST_BYTES + 1];
};

static void count_event(struct recorder *recorder, const struct j1708_tap_event *event)
{
	if (event->type == J1708_TAP_START)
		recorder->no_pin = event->flags & J1708_TAP_NO_PIN;
	else if (event->type == J1708_TAP_EDGE || event->type == J1708_TAP_BYTE)
		recorder->totals[event->type]++;
	else if (event->type == J1708_TAP_LOST_EDGES || event->type == J1708_TAP_LOST_BYTES)
		recorder->totals[event->type] += event->value;
}

/* Saves the events up to @now. It does not chase later ones, which a slow file never catches. */
static void save_until(struct recorder *recorder, int64_t now)
{
	struct j1708_tap tap;

	do {
		int ret = j1708_tap_read(recorder->device, &tap, 0);

		if (ret) {
			recorder->port_error = ret == -ETIMEDOUT || ret == -EINTR ? 0 : ret;
			return;
		}

		recorder->file_error = j1708_recording_write(recorder->file, tap.events, tap.count);
		for (size_t i = 0; i < tap.count; i++)
			count_event(recorder, &tap.events[i]);
	} while (!recorder->file_error && (int64_t)tap.events[tap.count - 1].timestamp_ns < now);
}

static void record(struct recorder *recorder, int64_t end)
{
	recorder->file_error = j1708_recording_begin(recorder->file);

	for (bool last = false; !last && !recorder->file_error && !recorder->port_error;) {
		int64_t now = monotonic_ns();

		last = stop_requested() || now >= end;
		save_until(recorder, now);
		if (!last)
			usleep((end - now < REST_MS * NS_PER_MS ? end - now : REST_MS * NS_PER_MS) / 1000);
	}

	if (!recorder->file_error)
		recorder->file_error = j1708_recording_end(recorder->file);
	/* The ignition may be turned off next. A pipe has nothing to sync. */
	if (!recorder->file_error && fsync(fileno(recorder->file)) && errno != EINVAL)
		recorder->file_error = -errno;
}

static int report(const struct recorder *recorder, const char *path, int64_t ns, FILE *to)
{
	const unsigned long long *totals = recorder->totals;
	bool missed = totals[J1708_TAP_LOST_EDGES] || totals[J1708_TAP_LOST_BYTES];

	if (recorder->file_error)
		return failure("%s: %s; the recording is cut off there", path,
			       strerror(-recorder->file_error));

	fprintf(to, "%s: saved %llu edges and %llu bytes in %.1f s%s\n", path, totals[J1708_TAP_EDGE],
		totals[J1708_TAP_BYTE], (double)ns / NS_PER_S, missed ? "" : ", and missed nothing");
	if (recorder->no_pin)
		fputs("The port uses no sense pin, so it has no edges.\n", to);
	if (missed)
		return failure("missed %llu edges and %llu bytes, at the lines that say 'lost' (record to a faster disk, or to /dev/shm)",
			       totals[J1708_TAP_LOST_EDGES], totals[J1708_TAP_LOST_BYTES]);
	return EXIT_SUCCESS;
}

/* Never a file that exists: it may be the only record of a fault, or the port itself. */
static int create(const char *path, FILE **file)
{
	*file = fopen(path, "wxe");
	if (*file)
		return 0;
	if (errno == EEXIST)
		return failure("%s: it already exists (choose another name, or remove it)", path);
	return failure("%s: %s", path, strerror(errno));
}

int ctl_record(const char *device_path, const char *path, int duration_ms)
{
	const struct j1708_filter no_frames = { 0 };
	struct recorder recorder = { .file = stdout };
	bool piped = !strcmp(path, "-");
	int64_t began;
	int status;

	if (open_device(device_path, O_RDONLY, &recorder.device))
		return EXIT_FAILURE;
	if (!piped && create(path, &recorder.file)) {
		j1708_close(recorder.device);
		return EXIT_FAILURE;
	}

	/* Frames that nobody reads would be counted against the port as lost. */
	recorder.port_error = j1708_set_filter(recorder.device, &no_frames);
	/* So that a limit on the file's size is an error that can be told. */
	signal(SIGXFSZ, SIG_IGN);
	catch_stop_signals();
	if (!duration_ms && isatty(STDERR_FILENO))
		fprintf(stderr, "Recording %s. Press Ctrl-C to stop.\n", device_path);
	began = monotonic_ns();
	record(&recorder, duration_ms ? began + duration_ms * NS_PER_MS : INT64_MAX);
	j1708_close(recorder.device);
	if (!piped && fclose(recorder.file) && !recorder.file_error)
		recorder.file_error = -errno;

	status = report(&recorder, piped ? "standard output" : path, monotonic_ns() - began,
			piped ? stderr : stdout);
	if (recorder.port_error)
		return failure("%s: %s", device_path, j1708_tap_strerror(recorder.port_error));
	return status;
}
