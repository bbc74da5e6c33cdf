// SPDX-License-Identifier: MIT
/* One packet: to and from its bytes, and in words. */
#include <string.h>

#include <sign/nxtp_j1708.h>

#include "core/fail.h"
#include "nxtp/link.h"

#define MARK		0x7f
#define QUERY_ID	0x40
/* The MID, the mark, the length, the ID and the part. */
#define HEAD		5
/* That, a zero and the checksum. */
#define EMPTY_LEN	(HEAD + 2)
#define STATUS_LEN	(EMPTY_LEN + 1)
#define ONLY_PART	0x10

static int check_data(const struct sign_nxtp_j1708_packet *packet, int code,
		      struct sign_error *error)
{
	size_t least = packet->part + 1 == packet->parts ? 1 : SIGN_NXTP_J1708_PART;

	if (packet->id > SIGN_NXTP_J1708_MAX_ID)
		return sign_fail(error, code, "the ID is %02X; with data it must be 00 to %02X",
				 packet->id, SIGN_NXTP_J1708_MAX_ID);
	if (packet->parts > SIGN_NXTP_J1708_MAX_PARTS || packet->part >= packet->parts)
		return sign_fail(error, code, "it is packet %u of %u; a transmission has 1 to %d",
				 packet->part + 1, packet->parts, SIGN_NXTP_J1708_MAX_PARTS);
	if (packet->len < least || packet->len > SIGN_NXTP_J1708_PART)
		return sign_fail(error, code,
				 "it has %zu bytes of data; the last packet has 1 to %d, and the others %d",
				 packet->len, SIGN_NXTP_J1708_PART, SIGN_NXTP_J1708_PART);
	return 0;
}

int sign_nxtp_j1708_encode(const struct sign_nxtp_j1708_packet *packet,
			   struct sign_nxtp_frame *frame, struct sign_error *error)
{
	uint8_t bytes[SIGN_NXTP_MAX_FRAME] = { packet->address, MARK, EMPTY_LEN, 0, ONLY_PART };

	switch (packet->kind) {
	case SIGN_NXTP_J1708_DATA:
		if (check_data(packet, -EINVAL, error))
			return -EINVAL;
		bytes[2] += packet->len;
		bytes[3] = packet->id;
		bytes[4] = packet->parts << 4 | packet->part;
		memcpy(bytes + HEAD, packet->data, packet->len);
		break;
	case SIGN_NXTP_J1708_QUERY:
		bytes[3] = QUERY_ID;
		break;
	case SIGN_NXTP_J1708_RESET:
		bytes[3] = SIGN_NXTP_J1708_RESET_ID;
		break;
	case SIGN_NXTP_J1708_STATUS:
		if (sign_nxtp_check_state(packet->status.state, "RB", -EINVAL, error))
			return -EINVAL;
		bytes[0] ^= 1;
		bytes[2] = STATUS_LEN;
		bytes[3] = packet->status.last_id;
		bytes[4] = packet->status.state;
		bytes[5] = packet->status.aux_sinking ? 'S' : 'F';
		break;
	default:
		return sign_fail(error, -EINVAL, "unknown kind of packet %d", packet->kind);
	}
	sign_nxtp_seal(frame, bytes, bytes[2] - 1);
	return 0;
}

int sign_nxtp_j1708_measure(const uint8_t *bytes, size_t len, struct sign_error *error)
{
	if (len > 1 && bytes[1] != MARK)
		return sign_fail(error, -EBADMSG, "not a sign's packet, which has 7F after its MID");
	if (len < 3)
		return 0;
	if (bytes[2] < EMPTY_LEN || bytes[2] > SIGN_NXTP_MAX_FRAME)
		return sign_fail(error, -EBADMSG, "the length is %u; it must be %d to %d", bytes[2],
				 EMPTY_LEN, SIGN_NXTP_MAX_FRAME);
	if (len < bytes[2])
		return 0;
	return sign_nxtp_check_sum(bytes, bytes[2], error) ? -EBADMSG : bytes[2];
}

int sign_nxtp_j1708_decode(const uint8_t *bytes, size_t len, struct sign_nxtp_j1708_packet *packet,
			   struct sign_error *error)
{
	if (sign_nxtp_check_sum(bytes, len, error))
		return -EBADMSG;
	if (len < 3 || bytes[1] != MARK)
		return sign_fail(error, -ENOMSG, "a frame from MID %u", bytes[0]);
	if (sign_nxtp_j1708_measure(bytes, len, error) < 0)
		return -EBADMSG;
	if (len != bytes[2])
		return sign_fail(error, -EBADMSG, "the frame has %zu bytes, and says that it has %u",
				 len, bytes[2]);
	if (bytes[len - 2])
		return sign_fail(error, -EBADMSG, "the byte before the checksum is %02X, not 00",
				 bytes[len - 2]);

	*packet = (struct sign_nxtp_j1708_packet){ .address = bytes[0] };
	if (len == EMPTY_LEN && (bytes[3] == QUERY_ID || bytes[3] == SIGN_NXTP_J1708_RESET_ID)) {
		packet->kind = bytes[3] == QUERY_ID ? SIGN_NXTP_J1708_QUERY : SIGN_NXTP_J1708_RESET;
		return 0;
	}

	/* As data, R and B would mean a short packet that is not the last, which is unlawful. */
	if (len == STATUS_LEN && (bytes[4] == SIGN_NXTP_READY || bytes[4] == SIGN_NXTP_BUSY)) {
		packet->kind = SIGN_NXTP_J1708_STATUS;
		packet->address ^= 1;
		packet->status.last_id = bytes[3];
		packet->status.state = bytes[4];
		return sign_nxtp_decode_aux(bytes[5], &packet->status, error);
	}

	packet->kind = SIGN_NXTP_J1708_DATA;
	packet->id = bytes[3];
	packet->parts = bytes[4] >> 4;
	packet->part = bytes[4] & 0xf;
	packet->len = len - EMPTY_LEN;
	memcpy(packet->data, bytes + HEAD, packet->len);
	return check_data(packet, -EBADMSG, error);
}

int sign_nxtp_j1708_describe(const uint8_t *bytes, size_t len, char *text, size_t size,
			     struct sign_error *error)
{
	struct sign_writer out = { .buffer = text, .size = size };
	struct sign_nxtp_j1708_packet packet;
	int ret = sign_nxtp_j1708_decode(bytes, len, &packet, error);

	if (ret)
		return ret;

	sign_write_format(&out, "sign 0x%02X: ", packet.address);
	if (packet.kind == SIGN_NXTP_J1708_DATA) {
		sign_write_format(&out, "ID %u, packet %u of %u: ", packet.id, packet.part + 1,
				  packet.parts);
		sign_write_quoted(&out, sign_charset_ascii, packet.data, packet.len);
	} else if (packet.kind == SIGN_NXTP_J1708_STATUS) {
		sign_nxtp_write_state(&out, &packet.status);
		sign_write_format(&out, ", last ID %u%s", packet.status.last_id,
				  packet.status.last_id == SIGN_NXTP_J1708_RESET_ID ? " (reset)" : "");
	} else {
		sign_write_format(&out, packet.kind == SIGN_NXTP_J1708_QUERY ? "query" : "reset");
	}
	return sign_write_end_string(&out, error);
}
