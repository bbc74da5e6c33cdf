/* SPDX-License-Identifier: MIT */
/*
 * What a port hears before any framing: the edges of its sense pin and the bytes
 * of its UART, live or in a recording. <linux/j1708.h> documents the events, and
 * Documentation/recordings.md the file.
 */
#ifndef J1708_TAP_H
#define J1708_TAP_H

#include <stdio.h>

#include <j1708.h>

J1708_BEGIN_DECLS

/* The version of the recordings that this library writes, and the newest that it reads. */
#define J1708_RECORDING_VERSION	1

/**
 * j1708_tap_read() - take a port's next events
 * @device: a port that is open for reading
 * @tap: receives at least one event
 * @timeout_ms: longest wait; negative for no limit
 *
 * The first call starts the tap, and returns %J1708_TAP_START at once. A caller that
 * falls more than half a second behind may lose events, and gets one that says so.
 * Frames are still queued for @device: take them too, or set an empty filter.
 *
 * Return: 0, -ETIMEDOUT, -EINTR, -ENODEV once the port is gone and its last
 * events have been taken, or -ENOTTY if the driver is too old to have a tap.
 */
J1708_API int j1708_tap_read(struct j1708_device *device, struct j1708_tap *tap, int timeout_ms);

/* What a failed j1708_tap_read() means. */
J1708_API const char *j1708_tap_strerror(int error);

/*
 * A recording is written by one call of begin, any number of write, and one of end.
 * Each flushes @file, and returns 0 or the negative errno of a failed write.
 * Events of an unknown type are left out.
 */
J1708_API int j1708_recording_begin(FILE *file);
J1708_API int j1708_recording_write(FILE *file, const struct j1708_tap_event *events, size_t count);
J1708_API int j1708_recording_end(FILE *file);

/* A recording that is being read, in constant memory. */
struct j1708_recording;

/* Reads nothing yet. @file stays the caller's to close. Returns 0 or -ENOMEM. */
J1708_API int j1708_recording_open(FILE *file, struct j1708_recording **recording);

/* Takes NULL too. */
J1708_API void j1708_recording_close(struct j1708_recording *recording);

/**
 * j1708_recording_read() - take a recording's next event
 * @recording: the recording
 * @event: receives the event. The first is always %J1708_TAP_START.
 *
 * Return: 1, 0 at the end, -EIO, -EPROTONOSUPPORT for a newer version, or -EBADMSG
 * for a damaged line or another kind of file. Later calls repeat the end or the error.
 */
J1708_API int j1708_recording_read(struct j1708_recording *recording,
				   struct j1708_tap_event *event);

/*
 * After a failed read, its line and cause. After the end, a warning if the file was
 * cut off, as by a loss of power. Otherwise NULL.
 */
J1708_API const char *j1708_recording_problem(const struct j1708_recording *recording);

J1708_END_DECLS

#endif /* J1708_TAP_H */
