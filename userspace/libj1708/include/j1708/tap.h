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

J1708_END_DECLS

#endif /* J1708_TAP_H */
