// SPDX-License-Identifier: MIT
/* Sending a block until the sign reports it done. */
#include "core/fail.h"
#include "polnet/frame.h"
#include "port/locked.h"

#define ATTEMPTS		6
/* Longer than the 250 ms after which a sign gives up on an unfinished block. */
#define ANSWER_MS		500
#define POLL_INTERVAL_MS	20
/* A status that has been read may hide a sign that is still at work, or a lost answer. */
#define STALE_MS		5000
/* A status has no checksum, and one wrong bit would turn "read" into "read and finished". */
#define STALE_PROOFS		3

/* Returns the status, -ETIMEDOUT or another error. */
static int ask(const struct sign_polnet_controller *controller, uint8_t address,
	       struct sign_error *error)
{
	const struct sign_polnet_block request = { .address = address, .command = SIGN_POLNET_STATUS };
	int timeout_ms = controller->timeout_ms ?: ANSWER_MS;
	uint8_t frame[POLNET_HEAD];
	uint8_t status;
	int ret = sign_polnet_encode(&request, frame, sizeof(frame), error);

	if (ret >= 0)
		ret = sign_port_discard(controller->port, 0, error);
	if (ret >= 0)
		ret = sign_port_send(controller->port, frame, sizeof(frame), error);
	if (ret >= 0)
		ret = sign_port_recv(controller->port, &status, 1, timeout_ms, error);
	return ret > 0 ? status : ret;
}

static int read_status(const struct sign_polnet_controller *controller, uint8_t address,
		       struct sign_error *error)
{
	struct sign_error cause;

	for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
		int ret = ask(controller, address, &cause);

		if (ret >= 0)
			return ret;
		if (ret != -ETIMEDOUT)
			return sign_fail_as(error, &cause);
	}
	return sign_fail(error, -ETIMEDOUT,
			 "sign %u does not answer; check the wiring and the baud rate, and that this is a hard address",
			 address);
}

int sign_polnet_poll(const struct sign_polnet_controller *controller, uint8_t address,
		     struct sign_error *error)
{
	return sign_locked(controller, error, read_status(controller, address, error));
}

/* Returns the status once the sign no longer says "not finished", which is a status of 0. */
static int await_status(const struct sign_polnet_controller *controller, uint8_t address,
			struct sign_error *error)
{
	int timeout_ms = controller->timeout_ms ?: SIGN_DEFAULT_TIMEOUT_MS;
	int64_t start_ms = sign_port_now_ms(controller->port), busy_ms = start_ms;
	int status = read_status(controller, address, error);

	if (status)
		return status;

	for (int proofs = 0; proofs < STALE_PROOFS;) {
		int64_t now_ms = sign_port_now_ms(controller->port);

		busy_ms = status ? busy_ms : now_ms;
		if (!proofs && now_ms - start_ms >= timeout_ms)
			return sign_fail(error, -EBUSY, "sign %u has not finished its block after %g s",
					 address, timeout_ms / 1000.0);
		if (now_ms - busy_ms >= STALE_MS)
			return status;

		status = sign_port_discard(controller->port, POLL_INTERVAL_MS, error) ?:
			 read_status(controller, address, error);
		if (status == (SIGN_POLNET_FINISHED | SIGN_POLNET_ALREADY_READ))
			proofs++;
		else if (status & ~SIGN_POLNET_ALREADY_READ)
			return status;
		else
			proofs = 0;
	}
	return SIGN_POLNET_FINISHED;
}

static int send_block(const struct sign_polnet_controller *controller,
		      const struct sign_polnet_block *block, struct sign_error *error)
{
	uint8_t frame[SIGN_POLNET_MAX_FRAME];
	struct sign_error damage;
	int len = sign_polnet_encode(block, frame, sizeof(frame), error);
	int status;

	if (len < 0)
		return len;
	if (controller->no_poll || block->address == SIGN_POLNET_EVERY_SIGN ||
	    block->command == SIGN_POLNET_RESET_TIMERS || block->command == SIGN_POLNET_STATUS)
		return sign_port_send(controller->port, frame, len, error);

	/* The unread status of some earlier block would pass for this one's. */
	status = await_status(controller, block->address, error);
	for (int attempt = 0; status >= 0 && attempt < ATTEMPTS; attempt++) {
		status = sign_port_send(controller->port, frame, len, error);
		if (!status)
			status = await_status(controller, block->address, error);
		if (status == SIGN_POLNET_FINISHED)
			return 0;
	}
	if (status < 0)
		return status;

	if (sign_polnet_describe_status(status, (char *)frame, sizeof(frame), &damage) < 0)
		return sign_fail(error, -EIO, "sign %u: %s", block->address, damage.message);
	return sign_fail(error, -EIO, "sign %u did not take the block in %d tries; it says: %s",
			 block->address, ATTEMPTS, (char *)frame);
}

int sign_polnet_send(const struct sign_polnet_controller *controller,
		     const struct sign_polnet_block *block, struct sign_error *error)
{
	return sign_locked(controller, error, send_block(controller, block, error));
}
