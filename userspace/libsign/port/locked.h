/* SPDX-License-Identifier: MIT */
/* How a conversation holds its port. */
#ifndef SIGN_PORT_LOCKED_H
#define SIGN_PORT_LOCKED_H

#include <sign/port.h>

/* The result of @call, made under the lock of a @controller's port, or the lock's error. */
#define sign_locked(controller, error, call)						\
	(sign_port_lock((controller)->port, (controller)->timeout_ms, error) ?:	\
	 sign_port_unlock((controller)->port, call))

#endif /* SIGN_PORT_LOCKED_H */
