// SPDX-License-Identifier: MIT
/* The loop that runs any protocol's virtual sign. */
#include <errno.h>
#include <stdlib.h>
#include <time.h>

#include "signctl.h"

static int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static int await_message(struct sign_port *port, int timeout_ms, frame_handler handle, void *sign)
{
	/* One deadline for the message: on a live bus, some frame always comes. */
	int64_t deadline = now_ms() + timeout_ms;
	uint8_t frame[SIGN_PORT_MAX_FRAME];
	struct sign_error error;

	for (;;) {
		int wait_ms = timeout_ms ? (int)(deadline - now_ms()) : -1;
		int len;

		if (timeout_ms && wait_ms <= 0)
			return failure("no whole message came in %g s", timeout_ms / 1000.0);

		/* A pipe must get everything before the sign waits. main() reports a failure. */
		if (fflush(stdout))
			return EXIT_FAILURE;

		len = sign_port_recv(port, frame, sizeof(frame), wait_ms, &error);
		if (len < 0 && len != -ETIMEDOUT && len != -EINTR)
			return failure("%s", error.message);
		if (len > 0 && handle(sign, frame, len))
			return EXIT_SUCCESS;
	}
}

int emulate(const struct options *options, frame_handler handle, void *sign)
{
	const struct sign_port_config config = { .path = options->port };
	struct sign_error error;
	struct sign_port *port;
	unsigned long shown = 0;
	int status;

	if (!options->port)
		return bad_usage("emulate needs --port");
	if (sign_port_open(&config, &port, &error))
		return failure("%s", error.message);

	/* Scripts wait for this line: no frame sent after it is missed. */
	printf("sign %lu is listening on %s\n", options->address, options->port);
	do {
		status = await_message(port, options->timeout_ms, handle, sign);
	} while (!status && (!options->count || ++shown < options->count));

	sign_port_close(port);
	return status;
}
