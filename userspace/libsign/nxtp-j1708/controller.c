// SPDX-License-Identifier: MIT
/* A transmission's packets, and getting them to a sign. */
#include <string.h>

#include <sign/nxtp_j1708.h>

#include "core/fail.h"
#include "nxtp/link.h"

/* The document asks for about 100. A USB adapter may still hold the frame when we start. */
#define RESET_PAUSE_MS	120

int sign_nxtp_j1708_encode_message(const struct sign_nxtp_message *message, uint8_t address, int id,
				   struct sign_nxtp_sequence *sequence, struct sign_error *error)
{
	struct sign_nxtp_j1708_packet packet = {
		.kind = SIGN_NXTP_J1708_DATA,
		.address = address,
		.id = id,
		.parts = (message->len + SIGN_NXTP_J1708_PART - 1) / SIGN_NXTP_J1708_PART,
	};
	int ret = sign_nxtp_check(SIGN_NXTP_FIRMWARE_J1708, message, error);

	if (!ret && (id < 0 || id > SIGN_NXTP_J1708_MAX_ID))
		return sign_fail(error, -EINVAL, "the ID is %d; it must be 0 to %d", id,
				 SIGN_NXTP_J1708_MAX_ID);

	sequence->count = 0;
	for (size_t done = 0; !ret && done < message->len; done += packet.len, packet.part++) {
		size_t left = message->len - done;

		packet.len = left < sizeof(packet.data) ? left : sizeof(packet.data);
		memcpy(packet.data, message->bytes + done, packet.len);
		ret = sign_nxtp_j1708_encode(&packet, &sequence->frames[sequence->count++], error);
	}
	return ret;
}

static void encode_empty(const struct sign_nxtp_controller *controller,
			 enum sign_nxtp_j1708_kind kind, struct sign_nxtp_frame *frame)
{
	const struct sign_nxtp_j1708_packet packet = { .kind = kind, .address = controller->address };

	sign_nxtp_j1708_encode(&packet, frame, NULL);
}

static bool take_answer(const struct sign_nxtp_controller *controller, const uint8_t *bytes,
			size_t len, struct sign_nxtp_status *status)
{
	struct sign_nxtp_j1708_packet packet;

	if (sign_nxtp_j1708_decode(bytes, len, &packet, NULL) ||
	    packet.kind != SIGN_NXTP_J1708_STATUS || packet.address != controller->address)
		return false;
	*status = packet.status;
	return true;
}

int sign_nxtp_j1708_poll(const struct sign_nxtp_controller *controller,
			 struct sign_nxtp_status *status, struct sign_error *error)
{
	struct nxtp_question question = {
		.frames.count = 1,
		.address = controller->address,
		.measure = sign_nxtp_j1708_measure,
		.take_answer = take_answer,
	};

	encode_empty(controller, SIGN_NXTP_J1708_QUERY, question.frames.frames);
	return sign_nxtp_ask(controller, &question, status, error);
}

int sign_nxtp_j1708_wait(const struct sign_nxtp_controller *controller, struct sign_error *error)
{
	struct sign_nxtp_status status;

	return sign_nxtp_await(controller, sign_nxtp_j1708_poll, &status, error);
}

static int transmit(const struct sign_nxtp_controller *controller,
		    const struct sign_nxtp_message *message, int id, struct sign_error *error)
{
	struct sign_nxtp_sequence sequence;
	int ret = sign_nxtp_j1708_encode_message(message, controller->address, id, &sequence, error);

	return ret ? ret : sign_nxtp_send(controller, sequence.frames, sequence.count, UINT32_MAX,
					  error);
}

static int show(const struct sign_nxtp_controller *controller,
		const struct sign_nxtp_message *message, int id, struct sign_error *error)
{
	struct sign_nxtp_status status;
	int ret = sign_nxtp_check(SIGN_NXTP_FIRMWARE_J1708, message, error);

	if (controller->no_poll)
		return transmit(controller, message, id, error);

	if (!ret)
		ret = sign_nxtp_await(controller, sign_nxtp_j1708_poll, &status, error);
	if (ret)
		return ret;
	if (id == SIGN_NXTP_J1708_NEXT_ID)
		id = status.last_id < SIGN_NXTP_J1708_MAX_ID ? status.last_id + 1 : 0;
	else if (id == status.last_id)
		return sign_fail(error, -EPROTO,
				 "the sign's last ID is %d, so it would take this for a copy; use another",
				 id);

	for (int attempt = 0; !ret && attempt < 2 * NXTP_ATTEMPTS; attempt++) {
		ret = transmit(controller, message, id, error);
		if (!ret)
			ret = sign_nxtp_j1708_poll(controller, &status, error);
		if (!ret && status.last_id == id)
			return 0;
		if (!ret && status.state != SIGN_NXTP_READY)
			ret = sign_nxtp_await(controller, sign_nxtp_j1708_poll, &status, error);
	}
	return ret ? ret : sign_fail(error, -EIO,
				     "sign %u answers, but never gets the whole message; check the wiring, and reset it",
				     controller->address);
}

int sign_nxtp_j1708_show(const struct sign_nxtp_controller *controller,
			 const struct sign_nxtp_message *message, int id, struct sign_error *error)
{
	return sign_locked(controller, error, show(controller, message, id, error));
}

static int reset(const struct sign_nxtp_controller *controller, struct sign_error *error)
{
	struct sign_nxtp_status status;
	struct sign_nxtp_frame frame;
	int ret = 0;

	encode_empty(controller, SIGN_NXTP_J1708_RESET, &frame);
	for (int attempt = 0; !ret && attempt < NXTP_ATTEMPTS; attempt++) {
		ret = sign_nxtp_send(controller, &frame, 1, UINT32_MAX, error);
		if (!ret)
			ret = sign_port_discard(controller->port, RESET_PAUSE_MS, error);
		if (ret || controller->no_poll)
			return ret;
		ret = sign_nxtp_j1708_poll(controller, &status, error);
		if (!ret && status.last_id == SIGN_NXTP_J1708_RESET_ID)
			return 0;
	}
	return ret ? ret : sign_fail(error, -EIO, "sign %u answers, but does not reset",
				     controller->address);
}

int sign_nxtp_j1708_reset(const struct sign_nxtp_controller *controller, struct sign_error *error)
{
	return sign_locked(controller, error, reset(controller, error));
}
