/* SPDX-License-Identifier: MIT */
/*
 * libj1708: frames on a /dev/j1708-N device.
 *
 * A call that can fail returns 0 or a negative errno. A frame is the MID and
 * the data: the driver adds and checks the checksum. The structures are those
 * of <linux/j1708.h>, which documents their fields.
 */
#ifndef J1708_H
#define J1708_H

#include <fcntl.h>
#include <stddef.h>
#include <stdint.h>

#include <j1708/api.h>
#include <linux/j1708.h>

J1708_BEGIN_DECLS

#define J1708_DEFAULT_DEVICE	"/dev/j1708-0"

/* One open file of a port, with its own queue, options and filter. */
struct j1708_device;

/**
 * j1708_open() - open a port
 * @path: the character device
 * @flags: O_RDONLY, O_WRONLY or O_RDWR; add O_NONBLOCK to make sends queue
 * @device: receives the handle, or NULL on failure
 *
 * Frames are kept for the caller from the moment that this returns.
 *
 * Return: 0, an error of open(2), or -ENOTTY if @path is not a J1708 device.
 */
J1708_API int j1708_open(const char *path, int flags, struct j1708_device **device);

/* What a failed open means, and what to do about it. */
J1708_API const char *j1708_open_strerror(int error);

/* Takes NULL too. To learn whether queued frames went out, flush first. */
J1708_API void j1708_close(struct j1708_device *device);

/* The descriptor, for poll(2) and the ioctls. It stays the handle's to close. */
J1708_API int j1708_get_fd(const struct j1708_device *device);

/**
 * j1708_send_frame() - send one frame
 * @device: an open port
 * @data: the MID and the data
 * @len: 1 to %J1708_MAX_LEN, or more with %J1708_OPT_SEND_LONG
 * @priority: 1 (most urgent) to 8, or 0 for that of the options
 *
 * Waits until the frame is out, unless the port was opened with O_NONBLOCK.
 *
 * Return: 0, or an error that j1708_send_strerror() explains.
 */
J1708_API int j1708_send_frame(struct j1708_device *device, const void *data, size_t len,
			       unsigned int priority);

/* The same, but it fails with -ETIME rather than start after this time on CLOCK_MONOTONIC. */
J1708_API int j1708_send_before(struct j1708_device *device, const void *data, size_t len,
				unsigned int priority, uint64_t deadline_ns);

/* Waits for all queued frames. Fails as a send does if one of them failed. */
J1708_API int j1708_flush(struct j1708_device *device);

/* What a failed send, flush or call on a period means on this bus; strerror() would mislead. */
J1708_API const char *j1708_send_strerror(int error);

/**
 * j1708_start_period() - have the driver send a frame again and again
 * @device: a port that is open for writing
 * @period: at least the interval, the data and its length. The rest may be zero.
 *
 * It goes on until its count is reached, it is stopped, or @device is closed. If it ends
 * by itself, poll(2) reports POLLPRI, and %J1708_IOC_GET_RESULT gives its id as the cookie.
 *
 * Return: 0; an error of a send that is refused; -ERANGE for the interval; -EEXIST if the
 * id is that of a running period; -EMFILE or -ENOSPC if the file or the port has too many.
 */
J1708_API int j1708_start_period(struct j1708_device *device, const struct j1708_period *period);

/* New data for a running period, which keeps its phase. Fails with -ENOENT if there is none. */
J1708_API int j1708_update_period(struct j1708_device *device, uint32_t id, const void *data,
				  size_t len);

/* How many of its instances have been sent, have failed or were replaced. */
J1708_API int j1708_get_period(struct j1708_device *device, uint32_t id,
			       struct j1708_period_status *status);

/* Ends it once any attempt under way has ended, and frees its id. @status may be NULL. */
J1708_API int j1708_stop_period(struct j1708_device *device, uint32_t id,
				struct j1708_period_status *status);

/**
 * j1708_recv_frame() - take the next frame
 * @device: an open port
 * @frame: receives the frame
 * @timeout_ms: longest wait; negative for no limit
 *
 * Threads that share a blocking handle can take each other's frame and so
 * outwait @timeout_ms. Give each reader its own handle.
 *
 * Return: 0, -ETIMEDOUT, -EINTR, or -ENODEV once the port is gone.
 */
J1708_API int j1708_recv_frame(struct j1708_device *device, struct j1708_frame *frame,
			       int timeout_ms);

/* Lets @mid through @filter. A zeroed filter lets nothing through. */
J1708_API void j1708_filter_add(struct j1708_filter *filter, uint8_t mid);

J1708_API int j1708_get_filter(struct j1708_device *device, struct j1708_filter *filter);
J1708_API int j1708_set_filter(struct j1708_device *device, const struct j1708_filter *filter);
J1708_API int j1708_get_options(struct j1708_device *device, struct j1708_options *options);
J1708_API int j1708_set_options(struct j1708_device *device, const struct j1708_options *options);
J1708_API int j1708_get_status(struct j1708_device *device, struct j1708_status *status);
J1708_API int j1708_get_counters(struct j1708_device *device, struct j1708_counters *counters);

/**
 * j1708_attach() - make a port of a tty, such as a USB adapter's
 * @tty: its path
 * @flags: %J1708_PORT_LISTEN_ONLY, %J1708_PORT_NO_ECHO, both or 0
 * @number: receives the N of /dev/j1708-N
 *
 * It needs CAP_NET_ADMIN. Such a port cannot keep the timing rules.
 *
 * Return: a descriptor, or an error that j1708_attach_strerror() explains. The port lasts
 * until the descriptor is closed. poll(2) reports POLLHUP on it if the tty goes first.
 */
J1708_API int j1708_attach(const char *tty, unsigned int flags, unsigned int *number);

J1708_API const char *j1708_attach_strerror(int error);

/* The byte that makes @data sum to zero; so 0 for a good frame with its checksum. */
J1708_API uint8_t j1708_checksum(const void *data, size_t len);

J1708_END_DECLS

#endif /* J1708_H */
