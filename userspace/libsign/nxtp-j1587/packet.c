// SPDX-License-Identifier: MIT
/* One packet to its frame and back. */
#include <string.h>

#include <j1708.h>
#include <sign/nxtp_j1587.h>

#include "core/fail.h"

#define PAGE_2		0xff
#define PID_SIGN	(501 - 256)
#define ONLY_LINE	1
#define LINE_SELECT	0
#define POSITION_RESET	0

/* Offsets in a frame. The count covers the type and all up to the checksum. */
enum {
	AT_MID,
	AT_PAGE,
	AT_PID,
	AT_COUNT,
	AT_TYPE,
	AT_ADDRESS,
	AT_LINE,
	AT_POSITION,
	AT_TEXT,
};

static uint8_t position_of(uint8_t block)
{
	return block << 4 | ONLY_LINE;
}

/* Both directions share these rules; @code says whose fault a breach is. */
static int check_text(const struct sign_nxtp_j1587_packet *packet, int code,
		      struct sign_error *error)
{
	if (packet->address > SIGN_NXTP_J1587_MAX_ADDRESS)
		return sign_fail(error, code, "address is %u; it must be 0 to %d", packet->address,
				 SIGN_NXTP_J1587_MAX_ADDRESS);
	if (!packet->block || packet->block > SIGN_NXTP_J1587_MAX_BLOCKS)
		return sign_fail(error, code, "block is %u; it must be 1 to %d", packet->block,
				 SIGN_NXTP_J1587_MAX_BLOCKS);
	if (!packet->len || packet->len > SIGN_NXTP_J1587_BLOCK_SIZE)
		return sign_fail(error, code, "block has %u bytes of text; it must have 1 to %d",
				 packet->len, SIGN_NXTP_J1587_BLOCK_SIZE);
	if (memchr(packet->text, PAGE_2, packet->len))
		return sign_fail(error, code, "text holds FF, which restarts the sign's framing");
	return 0;
}

int sign_nxtp_j1587_encode(const struct sign_nxtp_j1587_packet *packet,
			   struct sign_nxtp_j1587_frame *frame, struct sign_error *error)
{
	uint8_t *bytes = frame->bytes;
	size_t end;
	int ret;

	frame->len = 0;
	switch (packet->type) {
	case SIGN_NXTP_J1587_TEXT:
		ret = check_text(packet, -EINVAL, error);
		if (ret)
			return ret;
		bytes[AT_TYPE] = 'M';
		bytes[AT_ADDRESS] = packet->address;
		bytes[AT_LINE] = ONLY_LINE;
		bytes[AT_POSITION] = position_of(packet->block);
		memcpy(bytes + AT_TEXT, packet->text, packet->len);
		end = AT_TEXT + packet->len;
		break;
	case SIGN_NXTP_J1587_TRIGGER:
		bytes[AT_TYPE] = 'T';
		end = AT_TYPE + 1;
		break;
	default:
		return sign_fail(error, -EINVAL, "no packet type is number %d", packet->type);
	}

	bytes[AT_MID] = packet->mid;
	bytes[AT_PAGE] = PAGE_2;
	bytes[AT_PID] = PID_SIGN;
	bytes[AT_COUNT] = end - AT_TYPE;
	bytes[end] = j1708_checksum(bytes, end);
	frame->len = end + 1;
	return 0;
}

/* @end is the offset of the checksum. */
static int decode_text(const uint8_t *frame, size_t end, struct sign_nxtp_j1587_packet *packet,
		       struct sign_error *error)
{
	if (end > AT_POSITION && frame[AT_POSITION] == POSITION_RESET)
		return sign_fail(error, -ENOTSUP, "reset packets are not supported");
	if (end > AT_LINE && frame[AT_LINE] == LINE_SELECT)
		return sign_fail(error, -ENOTSUP, "select packets are not supported");
	if (end < AT_TEXT)
		return sign_fail_at(error, -EBADMSG, end, "M packet ends before its text");
	if (frame[AT_LINE] != ONLY_LINE)
		return sign_fail_at(error, -EBADMSG, AT_LINE, "line is %u; this sign has one line",
				    frame[AT_LINE]);

	packet->type = SIGN_NXTP_J1587_TEXT;
	packet->address = frame[AT_ADDRESS];
	packet->block = frame[AT_POSITION] >> 4;
	if (frame[AT_POSITION] != position_of(packet->block))
		return sign_fail_at(error, -EBADMSG, AT_POSITION,
				    "position is %02X; its low digit must be 1",
				    frame[AT_POSITION]);

	packet->len = end - AT_TEXT;
	memcpy(packet->text, frame + AT_TEXT, packet->len);
	return check_text(packet, -EBADMSG, error);
}

static int check_frame(const uint8_t *frame, size_t len, struct sign_error *error)
{
	size_t end = len - 1;

	if (len < 2)
		return sign_fail(error, -EBADMSG, "frame is too short for a MID and a checksum");
	if (j1708_checksum(frame, len))
		return sign_fail_at(error, -EBADMSG, end, "checksum is %02X; it should be %02X",
				    frame[end], j1708_checksum(frame, end));
	if (end <= AT_PID || frame[AT_PAGE] != PAGE_2 || frame[AT_PID] != PID_SIGN)
		return sign_fail(error, -ENOMSG, "not a sign message (PID 501)");
	if (len > SIGN_NXTP_J1587_MAX_FRAME)
		return sign_fail(error, -EBADMSG, "frame is %zu bytes; the most is %d", len,
				 SIGN_NXTP_J1587_MAX_FRAME);
	if (end <= AT_TYPE)
		return sign_fail_at(error, -EBADMSG, end, "frame ends before its packet type");
	if (frame[AT_COUNT] != end - AT_TYPE)
		return sign_fail_at(error, -EBADMSG, AT_COUNT, "count is %u; it should be %zu",
				    frame[AT_COUNT], end - AT_TYPE);
	return 0;
}

int sign_nxtp_j1587_decode(const uint8_t *frame, size_t len, struct sign_nxtp_j1587_packet *packet,
			   struct sign_error *error)
{
	int ret = check_frame(frame, len, error);

	if (ret)
		return ret;

	*packet = (struct sign_nxtp_j1587_packet){ .mid = frame[AT_MID] };
	switch (frame[AT_TYPE]) {
	case 'M':
		return decode_text(frame, len - 1, packet, error);
	case 'T':
		if (frame[AT_COUNT] != 1)
			return sign_fail_at(error, -EBADMSG, AT_TYPE + 1, "T packet carries data");
		packet->type = SIGN_NXTP_J1587_TRIGGER;
		return 0;
	case 'F':
		return sign_fail(error, -ENOTSUP, "format packets are not supported");
	default:
		return sign_fail_at(error, -EBADMSG, AT_TYPE,
				    "packet type is %02X; the sign knows M, F and T",
				    frame[AT_TYPE]);
	}
}
