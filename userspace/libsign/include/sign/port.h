/* SPDX-License-Identifier: MIT */
/* The connection to a sign. */
#ifndef SIGN_PORT_H
#define SIGN_PORT_H

#include <stdint.h>
#include <sign/error.h>

SIGN_BEGIN_DECLS

/* Room for any frame that a port receives. */
#define SIGN_PORT_MAX_FRAME	255

struct j1708_device;
struct sign_port;

/**
 * struct sign_port_config - which port to open, and how
 * @path: a J1708 device
 * @priority: bus priority of every frame sent, 1 to 8; 0 for the port's own
 */
struct sign_port_config {
	const char *path;
	unsigned int priority;
};

/* Frames are kept for the caller from the moment that this returns 0. */
SIGN_API int sign_port_open(const struct sign_port_config *config, struct sign_port **port,
			    struct sign_error *error);

/* Takes NULL too. */
SIGN_API void sign_port_close(struct sign_port *port);

/* Returns 0 once the frame is on the wire. */
SIGN_API int sign_port_send(struct sign_port *port, const uint8_t *frame, size_t len,
			    struct sign_error *error);

/*
 * Returns the length of the next good frame, or -ETIMEDOUT. A negative
 * @timeout_ms sets no limit. A frame longer than @size is lost, with -ENOBUFS.
 */
SIGN_API int sign_port_recv(struct sign_port *port, uint8_t *frame, size_t size, int timeout_ms,
			    struct sign_error *error);

/* The device under the port, for libj1708's calls. It stays the port's to close. */
SIGN_API struct j1708_device *sign_port_j1708(struct sign_port *port);

SIGN_END_DECLS

#endif /* SIGN_PORT_H */
