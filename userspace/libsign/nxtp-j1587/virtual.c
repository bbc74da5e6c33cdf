// SPDX-License-Identifier: MIT
/* What a sign makes of each packet. */
#include <string.h>

#include "core/fail.h"
#include "nxtp-j1587/wire.h"
#include "nxtp/language.h"

#define UNDEFINED	(-1)
#define DEFAULT_SCROLL	29

void sign_nxtp_j1587_sign_init(struct sign_nxtp_j1587_sign *sign, uint8_t address)
{
	*sign = (struct sign_nxtp_j1587_sign){
		.address = address,
		.target = UNDEFINED,
		.selected = UNDEFINED,
	};
	sign_nxtp_player_init(&sign->player, SIGN_NXTP_FIRMWARE_J1587);
}

static void forget_message(struct sign_nxtp_j1587_sign *sign)
{
	sign->held.blocks = 0;
	sign->held.formats = 0;
	sign->format = (struct sign_nxtp_format){ 0 };
}

static int check_address(const struct sign_nxtp_j1587_sign *sign, int address,
			 struct sign_error *error)
{
	if (address == UNDEFINED)
		return sign_fail(error, -EPROTO, "no M packet has named a sign yet");
	if (address != sign->address && address != SIGN_NXTP_J1587_BROADCAST)
		return sign_fail(error, -EPROTO, "it is for sign %d, and this is sign %u", address,
				 sign->address);
	return 0;
}

/* For the packets of a programming sequence. */
static int admit(struct sign_nxtp_j1587_sign *sign, const struct sign_nxtp_j1587_packet *packet,
		 struct sign_error *error)
{
	if (sign->held.blocks && packet->mid != sign->held.host)
		return sign_fail(error, -EPROTO, "MID %u has not finished its message",
				 sign->held.host);
	if (packet->kind == SIGN_NXTP_J1587_TEXT)
		sign->target = packet->address;
	if (check_address(sign, sign->target, error))
		return -EPROTO;
	if (sign->player.running)
		return sign_fail(error, -EPROTO, "the sign is busy with its last message");
	if (packet->kind != SIGN_NXTP_J1587_TEXT && !sign->held.blocks)
		return sign_fail(error, -EPROTO, "no text has come since the last trigger");
	if (packet->kind == SIGN_NXTP_J1587_TEXT && packet->line != 1)
		return sign_fail(error, -EPROTO, "it is for line %u, and this sign has one",
				 packet->line);
	return 0;
}

static int assemble(const struct sign_nxtp_j1587_sign *sign, struct sign_nxtp_message *message,
		    struct sign_error *error)
{
	message->len = 0;
	for (int i = 0; sign->held.blocks >> i; i++) {
		if (!(sign->held.blocks & BLOCK_BIT(i + 1)))
			return sign_fail(error, -EPROTO, "block %d of the message never came", i + 1);
		if (message->len % SIGN_NXTP_J1587_BLOCK)
			return sign_fail(error, -EPROTO, "block %d is short, and is not the last", i);
		message->len += sign->block_len[i];
	}
	memcpy(message->bytes, sign->text, message->len);
	return sign_nxtp_check(SIGN_NXTP_FIRMWARE_J1587, message, error) ? -EBADMSG : 0;
}

static int trigger(struct sign_nxtp_j1587_sign *sign, int64_t now_ms, struct sign_error *error)
{
	struct sign_nxtp_format format = sign->format;
	uint8_t *scroll = &format.value[SIGN_NXTP_FORMAT_SCROLL];
	char font = (char)format.value[SIGN_NXTP_FORMAT_FONT];
	struct sign_nxtp_builder builder;
	struct sign_nxtp_message message;
	int ret = assemble(sign, &message, error);

	forget_message(sign);
	if (ret)
		return ret;
	if (!nxtp_is_plain(&message))
		return sign_nxtp_player_start(&sign->player, &message, now_ms, error);

	if (!*scroll && sign_nxtp_width(SIGN_NXTP_FIRMWARE_J1587, &message, font) > SIGN_NXTP_WIDTH)
		*scroll = DEFAULT_SCROLL;
	sign_nxtp_begin(&builder, SIGN_NXTP_FIRMWARE_J1587);
	sign_nxtp_add_formatted(&builder, &message, &format);
	return sign_nxtp_player_start(&sign->player, &builder.message, now_ms, error);
}

static int take(struct sign_nxtp_j1587_sign *sign, const struct sign_nxtp_j1587_packet *packet,
		int64_t now_ms, struct sign_error *error)
{
	if (admit(sign, packet, error))
		return -EPROTO;
	if (packet->kind == SIGN_NXTP_J1587_TRIGGER)
		return trigger(sign, now_ms, error);

	if (packet->kind == SIGN_NXTP_J1587_FORMAT) {
		sign->format.value[packet->format] = packet->value;
		sign->held.formats |= FORMAT_BIT(packet->format);
		return 0;
	}
	memcpy(sign->text + (packet->block - 1) * sizeof(packet->text), packet->text, packet->len);
	sign->block_len[packet->block - 1] = packet->len;
	sign->held.blocks |= BLOCK_BIT(packet->block);
	sign->held.host = packet->mid;
	return 0;
}

static int answer(const struct sign_nxtp_j1587_sign *sign, uint8_t mid,
		  struct sign_nxtp_frame *reply, struct sign_error *error)
{
	struct sign_nxtp_j1587_packet packet = {
		.kind = SIGN_NXTP_J1587_STATUS,
		.mid = mid,
		.address = sign->address,
		.status = sign->held,
	};
	int asked = sign->selected;

	/* With none selected, sign 1 speaks for a broadcast. */
	if (asked == UNDEFINED)
		asked = sign->target == SIGN_NXTP_J1587_BROADCAST ? 1 : sign->target;
	if (asked != sign->address)
		return sign_fail(error, -EPROTO, "this sign, %u, has not been selected for polling",
				 sign->address);

	packet.status.state = sign->held.blocks ? SIGN_NXTP_PENDING : SIGN_NXTP_READY;
	if (sign->player.running)
		packet.status.state = SIGN_NXTP_BUSY;
	packet.status.aux_sinking = sign->player.aux_sinking;
	return sign_nxtp_j1587_encode(&packet, reply, error);
}

int sign_nxtp_j1587_sign_feed(struct sign_nxtp_j1587_sign *sign, const uint8_t *bytes, size_t len,
			      int64_t now_ms, struct sign_nxtp_frame *reply,
			      struct sign_error *error)
{
	struct sign_nxtp_j1587_packet packet;
	int ret = sign_nxtp_j1587_decode(bytes, len, &packet, error);

	reply->len = 0;
	if (ret)
		return ret;

	switch (packet.kind) {
	case SIGN_NXTP_J1587_STATUS:
		return sign_fail(error, -ENOMSG, "the answer of sign %u", packet.address);
	case SIGN_NXTP_J1587_REQUEST:
		ret = answer(sign, packet.mid, reply, error);
		break;
	case SIGN_NXTP_J1587_SELECT:
		sign->selected = packet.address;
		break;
	case SIGN_NXTP_J1587_RESET:
		if (check_address(sign, packet.address, error))
			return -EPROTO;
		forget_message(sign);
		sign->selected = UNDEFINED;
		sign_nxtp_player_reset(&sign->player);
		break;
	default:
		ret = take(sign, &packet, now_ms, error);
	}
	return ret ? ret : (int)packet.kind;
}
