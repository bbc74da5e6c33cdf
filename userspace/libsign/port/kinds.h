/* SPDX-License-Identifier: MIT */
/* The kinds of port that the library opens itself. */
#ifndef SIGN_PORT_KINDS_H
#define SIGN_PORT_KINDS_H

#include <signal.h>

#include <sign/port.h>

/* Leaves room in a message for the cause, however long the path. */
#define PATH_FORMAT	"%.128s"

struct sign_port {
	const struct sign_port_ops *ops;
	void *context;
	struct j1708_device *device;
	unsigned int priority;
	/* Our own hold on the clients' end of a new pty, or -1. */
	int held_fd;
	/* What a conversation locks, or -1 on a new pty or the caller's own port. */
	int fd;
	unsigned int locks;
	int64_t unlocked_ms;
	/* The handle's, during its conversation. */
	const volatile sig_atomic_t *stop;
	char *name;
};

/* Returns -EINTR if the conversation is to stop, or else 0. */
int sign_port_check_stop(const struct sign_port *port, struct sign_error *error);

/* These set up a port that has its name. sign_port_close() undoes a failed one too. */
int sign_port_attach_bus(struct sign_port *port, unsigned int priority, struct sign_error *error);
int sign_port_attach_tty(struct sign_port *port, int fd, unsigned int baud,
			 struct sign_error *error);
int sign_port_attach_pty(struct sign_port *port, struct sign_error *error);

/* For a tty that has just been locked, and for one that is about to be unlocked. */
int sign_port_set_up_tty(struct sign_port *port, struct sign_error *error);
void sign_port_await_echo(struct sign_port *port);

int64_t sign_port_monotonic_ms(void *context);

#endif /* SIGN_PORT_KINDS_H */
