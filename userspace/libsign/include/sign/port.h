/* SPDX-License-Identifier: MIT */
/*
 * The connection to a sign: a J1708 device, a tty, or the caller's own.
 *
 * A port that has hung up fails with -EPIPE, and a signal ends a wait to receive
 * with -EINTR. Many RS-485 adapters hear their own sending. A tty recognises that
 * echo, if it is of four bytes or more, and leaves it out of what is received.
 */
#ifndef SIGN_PORT_H
#define SIGN_PORT_H

#include <stdbool.h>
#include <stdint.h>
#include <sign/stream.h>

SIGN_BEGIN_DECLS

/* Room for any frame from a J1708 device. */
#define SIGN_PORT_MAX_FRAME	255

/* How long a port that is in use, or a busy sign, is waited for. */
#define SIGN_DEFAULT_TIMEOUT_MS	60000

struct j1708_device;
struct sign_port;

/**
 * struct sign_port_config - which port to open, and how
 * @path: a J1708 device or a tty; NULL makes a new pty, for a virtual sign
 * @priority: bus priority on a J1708 device, 1 to 8; 0 refuses such a device
 * @baud: speed of a tty, standard or not; it is set to raw 8N1
 */
struct sign_port_config {
	const char *path;
	unsigned int priority;
	unsigned int baud;
};

/**
 * struct sign_port_ops - a port of the caller's own, such as a socket
 * @send: as sign_port_send()
 * @recv: as sign_port_recv()
 * @now_ms: as sign_port_now_ms()
 * @close: frees the context; may be NULL
 * @framed: as sign_port_is_framed()
 */
struct sign_port_ops {
	int (*send)(void *context, const uint8_t *bytes, size_t len, struct sign_error *error);
	int (*recv)(void *context, uint8_t *bytes, size_t size, int timeout_ms,
		    struct sign_error *error);
	int64_t (*now_ms)(void *context);
	void (*close)(void *context);
	bool framed;
};

/* What arrives is kept for the caller from the moment that this returns 0. */
SIGN_API int sign_port_open(const struct sign_port_config *config, struct sign_port **port,
			    struct sign_error *error);

/* @ops must outlive the port. Returns 0 or -ENOMEM. */
SIGN_API int sign_port_create(const struct sign_port_ops *ops, void *context,
			      struct sign_port **port, struct sign_error *error);

/*
 * A new pty outlasts its clients. After this call it hangs up with the last of
 * them instead, so that a virtual sign can tell when its last reply has been
 * read. Other ports do not change.
 */
SIGN_API void sign_port_last_client(struct sign_port *port);

/* Takes NULL too. */
SIGN_API void sign_port_close(struct sign_port *port);

/*
 * Takes flock() on the port, as every conversation does while it lasts; they nest. A @timeout_ms
 * of 0 is the default. Returns 0, -EBUSY if it is still in use by then, or an error of the port.
 */
SIGN_API int sign_port_lock(struct sign_port *port, int timeout_ms, struct sign_error *error);

/* Returns @result, so that it can wrap the call that ends a conversation. */
SIGN_API int sign_port_unlock(struct sign_port *port, int result);

/* Whether one send or receive is one whole frame, as on a J1708 device. */
SIGN_API bool sign_port_is_framed(const struct sign_port *port);

/* Returns 0 once the bytes, checksum included, are on the wire. */
SIGN_API int sign_port_send(struct sign_port *port, const uint8_t *bytes, size_t len,
			    struct sign_error *error);

/*
 * Returns the number of bytes, at least 1, or -ETIMEDOUT. A negative @timeout_ms
 * sets no limit. A framed port loses a frame longer than @size, with -ENOBUFS.
 */
SIGN_API int sign_port_recv(struct sign_port *port, uint8_t *bytes, size_t size, int timeout_ms,
			    struct sign_error *error);

/**
 * sign_port_recv_frame() - wait for a protocol's next intact frame, on any port
 * @port: the port
 * @stream: holds the protocol's test, and the bytes read past the frame
 * @deadline_ms: give up at this time, on the clock of sign_port_now_ms()
 * @frame: receives the frame, valid until @stream is next used
 * @error: see &struct sign_error
 *
 * Noise and other protocols' frames are passed over.
 *
 * Return: the frame's length, -ETIMEDOUT, or an error of the port.
 */
SIGN_API int sign_port_recv_frame(struct sign_port *port, struct sign_stream *stream,
				  int64_t deadline_ms, const uint8_t **frame,
				  struct sign_error *error);

/* Drops what has arrived, and what arrives in the next @ms, which may be 0. */
SIGN_API int sign_port_discard(struct sign_port *port, int ms, struct sign_error *error);

/* A monotonic clock. Conversations use no other, so a test can count its own time. */
SIGN_API int64_t sign_port_now_ms(struct sign_port *port);

/* The path, or that of a new pty's other end; "port" for the caller's own. */
SIGN_API const char *sign_port_name(const struct sign_port *port);

/* The J1708 device under the port, or NULL. It stays the port's to close. */
SIGN_API struct j1708_device *sign_port_j1708(struct sign_port *port);

SIGN_END_DECLS

#endif /* SIGN_PORT_H */
