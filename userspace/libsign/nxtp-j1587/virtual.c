// SPDX-License-Identifier: MIT
/* The sign's side of the conversation. */
#include <string.h>

#include <sign/nxtp_j1587.h>

#include "core/fail.h"
#include "nxtp/language.h"

int sign_nxtp_j1587_virtual_init(struct sign_nxtp_j1587_virtual *sign, uint8_t address,
				 struct sign_error *error)
{
	if (address == SIGN_NXTP_J1587_BROADCAST || address > SIGN_NXTP_J1587_MAX_ADDRESS)
		return sign_fail(error, -EINVAL, "address is %u; a sign's own must be 1 to %d",
				 address, SIGN_NXTP_J1587_MAX_ADDRESS);

	*sign = (struct sign_nxtp_j1587_virtual){ .address = address };
	return 0;
}

/* Returns 0 if no message is pending. */
static size_t last_block(const struct sign_nxtp_j1587_virtual *sign)
{
	size_t block = SIGN_NXTP_J1587_MAX_BLOCKS;

	while (block && !sign->block_len[block - 1])
		block--;
	return block;
}

static int store(struct sign_nxtp_j1587_virtual *sign, const struct sign_nxtp_j1587_packet *packet,
		 struct sign_error *error)
{
	sign->addressed = packet->address == sign->address ||
			  packet->address == SIGN_NXTP_J1587_BROADCAST;
	if (!sign->addressed)
		return sign_fail(error, -EPROTO, "text is for sign %u; this is sign %u",
				 packet->address, sign->address);

	sign->host = packet->mid;
	sign->block_len[packet->block - 1] = packet->len;
	memcpy(sign->pending[packet->block - 1], packet->text, packet->len);
	return SIGN_NXTP_J1587_STORED;
}

/* What a real sign makes of a message with a hole is unknown, so name the hole. */
static int show_pending(struct sign_nxtp_j1587_virtual *sign, struct sign_error *error)
{
	size_t max_text = sign_nxtp_dialect(SIGN_NXTP_FIRMWARE_J1587, NULL)->max_text;
	size_t last = last_block(sign);
	size_t len = (last - 1) * SIGN_NXTP_J1587_BLOCK_SIZE + sign->block_len[last - 1];

	for (size_t block = 1; block < last; block++)
		if (sign->block_len[block - 1] != SIGN_NXTP_J1587_BLOCK_SIZE)
			return sign_fail(error, -EBADMSG, "block %zu of %zu is %s", block, last,
					 sign->block_len[block - 1] ? "not full" : "missing");
	if (sign->pending[0][0] != '^' && len > max_text)
		return sign_fail(error, -EMSGSIZE, "plain text is %zu bytes; this sign holds %zu",
				 len, max_text);

	memcpy(sign->shown.bytes, sign->pending, len);
	sign->shown.len = len;
	return SIGN_NXTP_J1587_SHOWN;
}

static int trigger(struct sign_nxtp_j1587_virtual *sign, struct sign_error *error)
{
	int ret;

	if (!sign->addressed || !last_block(sign))
		return sign_fail(error, -EPROTO, "trigger follows no text for sign %u",
				 sign->address);

	ret = show_pending(sign, error);
	memset(sign->block_len, 0, sizeof(sign->block_len));
	return ret;
}

int sign_nxtp_j1587_virtual_feed(struct sign_nxtp_j1587_virtual *sign, const uint8_t *frame,
				 size_t len, struct sign_error *error)
{
	struct sign_nxtp_j1587_packet packet;
	int ret = sign_nxtp_j1587_decode(frame, len, &packet, error);

	if (ret)
		return ret;
	if (last_block(sign) && packet.mid != sign->host)
		return sign_fail(error, -EPROTO, "packet is from MID %u; MID %u began this message",
				 packet.mid, sign->host);

	if (packet.type == SIGN_NXTP_J1587_TRIGGER)
		return trigger(sign, error);
	return store(sign, &packet, error);
}
