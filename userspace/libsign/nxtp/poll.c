// SPDX-License-Identifier: MIT
/* The parts of a conversation that are the same for both firmwares. */
#include "core/fail.h"
#include "nxtp/link.h"

/* The sign answers at the lowest priority, typically after 12 ms of idle bus. */
#define ANSWER_MS		250
#define POLL_INTERVAL_MS	100
/* No controller pauses this long within a message, so it has gone away. */
#define ABANDONED_MS		5000

int sign_nxtp_send(const struct sign_nxtp_controller *controller,
		   const struct sign_nxtp_frame *frames, size_t count, uint32_t which,
		   struct sign_error *error)
{
	int copies = controller->copies > 0 ? controller->copies : 1;
	int ret = 0;

	for (size_t i = 0; i < count; i++)
		for (int copy = 0; !ret && ((which >> i) & 1) && copy < copies; copy++)
			ret = sign_port_send(controller->port, frames[i].bytes, frames[i].len,
					     error);
	return ret;
}

/* Returns 1 with the answer, 0 if none came, or an error of the port. */
static int ask_once(const struct sign_nxtp_controller *controller,
		    const struct nxtp_question *question, struct sign_nxtp_status *status,
		    struct sign_error *error)
{
	const struct sign_nxtp_sequence *frames = &question->frames;
	struct sign_port *port = controller->port;
	uint8_t buffer[SIGN_NXTP_MAX_FRAME];
	struct sign_stream stream;
	struct sign_error cause;
	const uint8_t *frame;
	int64_t deadline_ms;
	int ret;

	/* An answer to an earlier question would tell of an earlier state. */
	ret = sign_port_discard(port, 0, error);
	for (size_t i = 0; !ret && i < frames->count; i++)
		ret = sign_port_send(port, frames->frames[i].bytes, frames->frames[i].len, error);
	if (ret)
		return ret;

	sign_stream_init(&stream, question->measure, buffer, sizeof(buffer));
	deadline_ms = sign_port_now_ms(port) + ANSWER_MS;
	while ((ret = sign_port_recv_frame(port, &stream, deadline_ms, &frame, &cause)) > 0)
		if (question->take_answer(controller, frame, ret, status))
			return 1;
	return ret == -ETIMEDOUT ? 0 : sign_fail_as(error, &cause);
}

static int ask(const struct sign_nxtp_controller *controller, const struct nxtp_question *question,
	       struct sign_nxtp_status *status, struct sign_error *error)
{
	int64_t start_ms = sign_port_now_ms(controller->port);

	for (int attempt = 0; attempt < NXTP_ATTEMPTS; attempt++) {
		int ret = ask_once(controller, question, status, error);

		if (ret)
			return ret < 0 ? ret : 0;
		if (controller->timeout_ms &&
		    sign_port_now_ms(controller->port) - start_ms >= controller->timeout_ms)
			break;
	}
	return sign_fail(error, -ETIMEDOUT,
			 "sign %u does not answer; check its switches and firmware, its power, and that A and B are not swapped",
			 question->address);
}

int sign_nxtp_ask(const struct sign_nxtp_controller *controller,
		  const struct nxtp_question *question, struct sign_nxtp_status *status,
		  struct sign_error *error)
{
	return sign_locked(controller, error, ask(controller, question, status, error));
}

int sign_nxtp_await(const struct sign_nxtp_controller *controller, nxtp_poll_fn poll,
		    struct sign_nxtp_status *status, struct sign_error *error)
{
	int timeout_ms = controller->timeout_ms ?: SIGN_DEFAULT_TIMEOUT_MS;
	int64_t start_ms = sign_port_now_ms(controller->port);
	int64_t pending_since_ms = start_ms;

	for (;;) {
		int ret = poll(controller, status, error);
		int64_t now_ms = sign_port_now_ms(controller->port);
		bool late = now_ms - start_ms >= timeout_ms;

		if (ret || status->state == SIGN_NXTP_READY)
			return ret;
		if (status->state == SIGN_NXTP_BUSY)
			pending_since_ms = now_ms;
		if (status->state == SIGN_NXTP_BUSY && late)
			return sign_fail(error, -EBUSY,
					 "the sign is still busy after %g s; only a reset ends an endless program",
					 timeout_ms / 1000.0);
		if (late || now_ms - pending_since_ms >= ABANDONED_MS)
			return sign_fail(error, -EBUSY,
					 "the sign holds an unfinished message from MID %u; a reset drops it",
					 status->host);

		ret = sign_port_discard(controller->port, POLL_INTERVAL_MS, error);
		if (ret)
			return ret;
	}
}
