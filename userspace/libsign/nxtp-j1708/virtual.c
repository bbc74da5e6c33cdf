// SPDX-License-Identifier: MIT
/* What a sign makes of each packet. */
#include <string.h>

#include <sign/nxtp_j1708.h>

#include "core/fail.h"
#include "nxtp/language.h"

#define RESET_MS	100

void sign_nxtp_j1708_sign_init(struct sign_nxtp_j1708_sign *sign, uint8_t address)
{
	*sign = (struct sign_nxtp_j1708_sign){
		.address = address,
		.last_id = SIGN_NXTP_J1708_RESET_ID,
	};
	sign_nxtp_player_init(&sign->player, SIGN_NXTP_FIRMWARE_J1708);
}

static int take_data(struct sign_nxtp_j1708_sign *sign, const struct sign_nxtp_j1708_packet *packet,
		     int64_t now_ms, struct sign_error *error)
{
	size_t offset = packet->part * sizeof(packet->data);

	if (packet->id == sign->last_id)
		return sign_fail(error, -EPROTO,
				 "ID %u is that of the last transmission, so this is a redundant copy",
				 packet->id);
	if (sign->player.running)
		return sign_fail(error, -EPROTO, "the sign is busy with its last message");

	if (packet->id != sign->id || packet->parts != sign->parts)
		sign->received = 0;
	sign->id = packet->id;
	sign->parts = packet->parts;
	sign->received |= 1U << packet->part;
	memcpy(sign->program.bytes + offset, packet->data, packet->len);
	if (packet->part + 1 == packet->parts)
		sign->program.len = offset + packet->len;
	if (sign->received + 1 != 1U << sign->parts)
		return 0;

	sign->received = 0;
	sign->last_id = sign->id;
	return sign_nxtp_player_start(&sign->player, &sign->program, now_ms, error);
}

int sign_nxtp_j1708_sign_feed(struct sign_nxtp_j1708_sign *sign, const uint8_t *bytes, size_t len,
			      int64_t now_ms, struct sign_nxtp_frame *reply,
			      struct sign_error *error)
{
	const struct sign_nxtp_j1708_packet answer = {
		.kind = SIGN_NXTP_J1708_STATUS,
		.address = sign->address,
		.status.state = sign->player.running ? SIGN_NXTP_BUSY : SIGN_NXTP_READY,
		.status.aux_sinking = sign->player.aux_sinking,
		.status.last_id = sign->last_id,
	};
	struct sign_nxtp_j1708_packet packet;
	int ret = sign_nxtp_j1708_decode(bytes, len, &packet, error);

	reply->len = 0;
	if (ret)
		return ret;
	if (packet.kind == SIGN_NXTP_J1708_STATUS)
		return sign_fail(error, -ENOMSG, "the answer of sign 0x%02X", packet.address);
	if (packet.address != sign->address)
		return sign_fail(error, -EPROTO, "it is for sign 0x%02X, and this is sign 0x%02X",
				 packet.address, sign->address);
	if (now_ms < sign->deaf_until_ms)
		return sign_fail(error, -EPROTO, "the sign needs %d ms after a reset", RESET_MS);

	if (packet.kind == SIGN_NXTP_J1708_DATA) {
		ret = take_data(sign, &packet, now_ms, error);
	} else if (packet.kind == SIGN_NXTP_J1708_QUERY) {
		ret = sign_nxtp_j1708_encode(&answer, reply, error);
	} else {
		sign->received = 0;
		sign->last_id = SIGN_NXTP_J1708_RESET_ID;
		sign->deaf_until_ms = now_ms + RESET_MS;
		sign_nxtp_player_reset(&sign->player);
	}
	return ret ? ret : (int)packet.kind;
}
