// SPDX-License-Identifier: MIT
/* A message's packets, and getting them to a sign. */
#include <string.h>

#include "core/fail.h"
#include "nxtp-j1587/wire.h"
#include "nxtp/language.h"
#include "nxtp/link.h"

#define EVERY_FRAME	UINT32_MAX

static int append(struct sign_nxtp_sequence *sequence, const struct sign_nxtp_j1587_packet *packet,
		  struct sign_error *error)
{
	return sign_nxtp_j1587_encode(packet, &sequence->frames[sequence->count++], error);
}

int sign_nxtp_j1587_encode_message(const struct sign_nxtp_message *message,
				   const struct sign_nxtp_format *format, uint8_t mid,
				   uint8_t address, struct sign_nxtp_sequence *sequence,
				   struct sign_error *error)
{
	struct sign_nxtp_j1587_packet packet = { .mid = mid, .address = address, .line = 1 };
	int ret = sign_nxtp_check(SIGN_NXTP_FIRMWARE_J1587, message, error);

	sequence->count = 0;
	packet.kind = SIGN_NXTP_J1587_TEXT;
	for (size_t done = 0; !ret && done < message->len; done += packet.len) {
		size_t left = message->len - done;

		packet.block++;
		packet.len = left < sizeof(packet.text) ? left : sizeof(packet.text);
		memcpy(packet.text, message->bytes + done, packet.len);
		ret = append(sequence, &packet, error);
	}

	packet.kind = SIGN_NXTP_J1587_FORMAT;
	for (int i = 0; !ret && format && nxtp_is_plain(message) && i < SIGN_NXTP_FORMATS; i++) {
		packet.format = i;
		packet.value = format->value[i];
		if (packet.value)
			ret = append(sequence, &packet, error);
	}

	packet.kind = SIGN_NXTP_J1587_TRIGGER;
	return ret ? ret : append(sequence, &packet, error);
}

static uint8_t polled_sign(const struct sign_nxtp_controller *controller)
{
	return controller->address ? controller->address : controller->watch;
}

static bool polls(const struct sign_nxtp_controller *controller)
{
	return polled_sign(controller) && !controller->no_poll;
}

/* Another controller may have selected another sign in between. */
static bool take_answer(const struct sign_nxtp_controller *controller, const uint8_t *bytes,
			size_t len, struct sign_nxtp_status *status)
{
	struct sign_nxtp_j1587_packet packet;

	if (sign_nxtp_j1587_decode(bytes, len, &packet, NULL) ||
	    packet.kind != SIGN_NXTP_J1587_STATUS || packet.mid != controller->mid ||
	    packet.address != polled_sign(controller))
		return false;
	*status = packet.status;
	return true;
}

int sign_nxtp_j1587_poll(const struct sign_nxtp_controller *controller,
			 struct sign_nxtp_status *status, struct sign_error *error)
{
	struct nxtp_question question = {
		.address = polled_sign(controller),
		.measure = sign_nxtp_j1587_measure,
		.take_answer = take_answer,
	};
	struct sign_nxtp_j1587_packet packet = {
		.kind = SIGN_NXTP_J1587_SELECT,
		.mid = controller->mid,
		.address = question.address,
	};

	if (!question.address)
		return sign_fail(error, -EINVAL, "only one sign can be polled; give its address");
	if (append(&question.frames, &packet, error))
		return -EINVAL;
	packet.kind = SIGN_NXTP_J1587_REQUEST;
	append(&question.frames, &packet, NULL);
	return sign_nxtp_ask(controller, &question, status, error);
}

int sign_nxtp_j1587_wait(const struct sign_nxtp_controller *controller, struct sign_error *error)
{
	struct sign_nxtp_status status;

	return sign_nxtp_await(controller, sign_nxtp_j1587_poll, &status, error);
}

static bool is_ours(const struct sign_nxtp_controller *controller,
		    const struct sign_nxtp_status *status)
{
	return status->state == SIGN_NXTP_PENDING && status->host == controller->mid;
}

/* One bit for each frame before the trigger that @status does not show. */
static uint32_t missing_frames(const struct sign_nxtp_sequence *sequence,
			       const struct sign_nxtp_status *status)
{
	uint32_t missing = 0;

	for (size_t i = 0; i + 1 < sequence->count; i++) {
		const struct sign_nxtp_frame *frame = &sequence->frames[i];
		struct sign_nxtp_j1587_packet packet;

		sign_nxtp_j1587_decode(frame->bytes, frame->len, &packet, NULL);
		if (packet.kind == SIGN_NXTP_J1587_TEXT ? !(status->blocks & BLOCK_BIT(packet.block)) :
							  !(status->formats & FORMAT_BIT(packet.format)))
			missing |= 1U << i;
	}
	return missing;
}

static int converse(const struct sign_nxtp_controller *controller,
		    const struct sign_nxtp_sequence *sequence, struct sign_error *error)
{
	const uint32_t trigger = 1U << (sequence->count - 1);
	struct sign_nxtp_status status = { .state = SIGN_NXTP_BUSY };
	int ret = 0;

	if (!polls(controller))
		return sign_nxtp_send(controller, sequence->frames, sequence->count, EVERY_FRAME, error);

	for (int round = 0; !ret && round < 2 * NXTP_ATTEMPTS; round++) {
		uint32_t which = trigger - 1;

		/* If another controller got there first, the sign has ignored all of ours. */
		if (is_ours(controller, &status))
			which = missing_frames(sequence, &status);
		else if (status.state != SIGN_NXTP_READY)
			ret = sign_nxtp_await(controller, sign_nxtp_j1587_poll, &status, error);

		if (!ret)
			ret = sign_nxtp_send(controller, sequence->frames, sequence->count,
					     which ? which : trigger, error);
		if (!ret)
			ret = sign_nxtp_j1587_poll(controller, &status, error);
		if (!ret && !which && !is_ours(controller, &status))
			return 0;
	}
	return ret ? ret : sign_fail(error, -EIO,
				     "sign %u answers, but keeps missing parts of the message; check the wiring, and reset it",
				     polled_sign(controller));
}

int sign_nxtp_j1587_show(const struct sign_nxtp_controller *controller,
			 const struct sign_nxtp_message *message,
			 const struct sign_nxtp_format *format, struct sign_error *error)
{
	struct sign_nxtp_sequence sequence;
	int ret = sign_nxtp_j1587_encode_message(message, format, controller->mid,
						 controller->address, &sequence, error);

	return ret ?: sign_locked(controller, error, converse(controller, &sequence, error));
}

static int reset(const struct sign_nxtp_controller *controller, struct sign_error *error)
{
	const struct sign_nxtp_j1587_packet packet = {
		.kind = SIGN_NXTP_J1587_RESET,
		.mid = controller->mid,
		.address = controller->address,
	};
	struct sign_nxtp_status status;
	struct sign_nxtp_frame frame;
	int ret = sign_nxtp_j1587_encode(&packet, &frame, error);

	for (int attempt = 0; !ret && attempt < NXTP_ATTEMPTS; attempt++) {
		ret = sign_nxtp_send(controller, &frame, 1, EVERY_FRAME, error);
		if (ret || !polls(controller))
			return ret;
		ret = sign_nxtp_j1587_poll(controller, &status, error);
		if (!ret && status.state == SIGN_NXTP_READY)
			return 0;
	}
	return ret ? ret : sign_fail(error, -EIO, "sign %u answers, but does not reset",
				     polled_sign(controller));
}

int sign_nxtp_j1587_reset(const struct sign_nxtp_controller *controller, struct sign_error *error)
{
	return sign_locked(controller, error, reset(controller, error));
}
