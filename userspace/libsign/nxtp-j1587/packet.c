// SPDX-License-Identifier: MIT
/* One packet, to and from its bytes. */
#include <string.h>

#include "core/fail.h"
#include "nxtp-j1587/wire.h"
#include "nxtp/language.h"
#include "nxtp/link.h"

#define PAGE_2		0xff
#define PID_REQUEST	0x80
#define PID_SIGNAGE	0xf5
#define PID_ESCAPE	0xfe
#define MID_SIGNS	189

#define REQUEST_LEN	6
#define STATUS_COUNT	7
#define STATUS_LEN	13
/* Under PID 501: the MID, the page, the PID and the count come before the packet's letter. */
#define HEAD		4
#define TEXT_HEAD	4

static int check_text(const struct sign_nxtp_j1587_packet *packet, int code,
		      struct sign_error *error)
{
	if (packet->line != 1 && packet->line != 2 && packet->line != 4)
		return sign_fail(error, code, "the line is %u; it must be 1, 2 or 4", packet->line);
	if (packet->block < 1 || packet->block > SIGN_NXTP_J1587_MAX_BLOCKS)
		return sign_fail(error, code, "the block is %u; it must be 1 to %d", packet->block,
				 SIGN_NXTP_J1587_MAX_BLOCKS);
	if (packet->len < 1 || packet->len > SIGN_NXTP_J1587_BLOCK)
		return sign_fail(error, code, "the block has %zu bytes; it must have 1 to %d",
				 packet->len, SIGN_NXTP_J1587_BLOCK);
	if (memchr(packet->text, PAGE_2, packet->len))
		return sign_fail(error, code, "the text holds FF, which restarts the sign's framing");
	return 0;
}

static int check(const struct sign_nxtp_j1587_packet *packet, int code, struct sign_error *error)
{
	if (packet->mid == PAGE_2 || packet->address == PAGE_2)
		return sign_fail(error, code, "the %s is 255, which restarts the sign's framing",
				 packet->mid == PAGE_2 ? "MID" : "address");

	switch (packet->kind) {
	case SIGN_NXTP_J1587_TEXT:
		return check_text(packet, code, error);
	case SIGN_NXTP_J1587_FORMAT:
		return sign_nxtp_check_format(packet->format, packet->value, code, error);
	case SIGN_NXTP_J1587_STATUS:
		return sign_nxtp_check_state(packet->status.state, "RBP", code, error);
	default:
		if ((unsigned int)packet->kind > SIGN_NXTP_J1587_STATUS)
			return sign_fail(error, code, "unknown kind of packet %d", packet->kind);
		return 0;
	}
}

int sign_nxtp_j1587_encode(const struct sign_nxtp_j1587_packet *packet,
			   struct sign_nxtp_frame *frame, struct sign_error *error)
{
	const struct sign_nxtp_status *status = &packet->status;
	uint8_t bytes[SIGN_NXTP_MAX_FRAME];
	struct sign_writer out = { .buffer = bytes, .size = sizeof(bytes) };

	if (check(packet, -EINVAL, error))
		return -EINVAL;

	sign_write_list(&out, packet->kind == SIGN_NXTP_J1587_STATUS ? MID_SIGNS : packet->mid,
			PAGE_2);
	switch (packet->kind) {
	case SIGN_NXTP_J1587_TEXT:
		sign_write_list(&out, PID_SIGNAGE, TEXT_HEAD + packet->len, 'M', packet->address,
				packet->line, packet->block << 4 | 1);
		sign_write_bytes(&out, packet->text, packet->len);
		break;
	case SIGN_NXTP_J1587_FORMAT:
		sign_write_list(&out, PID_SIGNAGE, 3, 'F', FORMAT_LETTERS[packet->format],
				packet->value);
		break;
	case SIGN_NXTP_J1587_TRIGGER:
		sign_write_list(&out, PID_SIGNAGE, 1, 'T');
		break;
	case SIGN_NXTP_J1587_RESET:
		sign_write_list(&out, PID_SIGNAGE, TEXT_HEAD, 'M', packet->address, 1, 0);
		break;
	case SIGN_NXTP_J1587_SELECT:
		sign_write_list(&out, PID_SIGNAGE, 3, 'M', packet->address, 0);
		break;
	case SIGN_NXTP_J1587_REQUEST:
		sign_write_list(&out, PID_REQUEST, PID_ESCAPE, MID_SIGNS);
		break;
	case SIGN_NXTP_J1587_STATUS:
		sign_write_list(&out, PID_ESCAPE, packet->mid, STATUS_COUNT, packet->address,
				status->state, status->host, status->blocks >> 8,
				status->blocks & 0xff, status->formats,
				status->aux_sinking ? 'S' : 'F');
		break;
	}
	sign_nxtp_seal(frame, bytes, out.len);
	return 0;
}

/* Returns the length that the head calls for, 0 if it is not all here, or -ENOMSG. */
static int length_of(const uint8_t *bytes, size_t len)
{
	if (len > 1 && bytes[1] != PAGE_2)
		return -ENOMSG;
	if (len < HEAD)
		return 0;
	if (bytes[2] == PID_SIGNAGE)
		return HEAD + bytes[3] + 1;
	if (bytes[2] == PID_REQUEST && bytes[3] == PID_ESCAPE)
		return len > HEAD && bytes[HEAD] != MID_SIGNS ? -ENOMSG : REQUEST_LEN;
	return bytes[2] == PID_ESCAPE && bytes[0] == MID_SIGNS ? STATUS_LEN : -ENOMSG;
}

int sign_nxtp_j1587_measure(const uint8_t *bytes, size_t len, struct sign_error *error)
{
	int wanted = length_of(bytes, len);

	if (wanted < 0)
		return sign_fail(error, -EBADMSG,
				 "not a sign's packet, which has FF F5, FF 80 or FF FE after its MID");
	if (wanted > SIGN_NXTP_MAX_FRAME)
		return sign_fail(error, -EBADMSG, "the count is %u, more than a frame holds",
				 bytes[3]);
	if (!wanted || len < (size_t)wanted)
		return 0;
	return sign_nxtp_check_sum(bytes, wanted, error) ? -EBADMSG : wanted;
}

static int decode_message(const uint8_t *data, size_t len, struct sign_nxtp_j1587_packet *packet,
			  struct sign_error *error)
{
	if (len < 3 || (len == 3 && data[2]))
		return sign_fail(error, -EBADMSG, "the M packet ends before its position");

	packet->address = data[1];
	if (len > 3 && !data[3]) {
		packet->kind = SIGN_NXTP_J1587_RESET;
	} else if (!data[2]) {
		packet->kind = SIGN_NXTP_J1587_SELECT;
	} else if ((data[3] & 0xf) != 1) {
		return sign_fail(error, -EBADMSG, "the position is %02X; its low digit must be 1",
				 data[3]);
	} else {
		packet->kind = SIGN_NXTP_J1587_TEXT;
		packet->line = data[2];
		packet->block = data[3] >> 4;
		packet->len = len - TEXT_HEAD;
		memcpy(packet->text, data + TEXT_HEAD, packet->len);
	}
	return 0;
}

static int decode_signage(const uint8_t *data, size_t len, struct sign_nxtp_j1587_packet *packet,
			  struct sign_error *error)
{
	if (len && data[0] == 'M')
		return decode_message(data, len, packet, error);
	if (!len || (data[0] != 'F' && data[0] != 'T'))
		return sign_fail(error, -ENOMSG, "PID 501, but not M, F or T, so this sign ignores it");
	if (len != (data[0] == 'F' ? 3 : 1))
		return sign_fail(error, -EBADMSG, "the count is %zu; in %c packets it is %d", len,
				 data[0], data[0] == 'F' ? 3 : 1);

	packet->kind = data[0] == 'F' ? SIGN_NXTP_J1587_FORMAT : SIGN_NXTP_J1587_TRIGGER;
	if (packet->kind == SIGN_NXTP_J1587_FORMAT) {
		while (packet->format < SIGN_NXTP_FORMATS &&
		       (uint8_t)FORMAT_LETTERS[packet->format] != data[1])
			packet->format++;
		packet->value = data[2];
	}
	return 0;
}

static int decode_status(const uint8_t *bytes, struct sign_nxtp_j1587_packet *packet,
			 struct sign_error *error)
{
	if (bytes[4] != STATUS_COUNT)
		return sign_fail(error, -EBADMSG, "the count is %u; in a status it is %d", bytes[4],
				 STATUS_COUNT);

	packet->kind = SIGN_NXTP_J1587_STATUS;
	packet->mid = bytes[3];
	packet->address = bytes[5];
	packet->status.state = bytes[6];
	packet->status.host = bytes[7];
	packet->status.blocks = bytes[8] << 8 | bytes[9];
	packet->status.formats = bytes[10];
	return sign_nxtp_decode_aux(bytes[11], &packet->status, error);
}

int sign_nxtp_j1587_decode(const uint8_t *bytes, size_t len, struct sign_nxtp_j1587_packet *packet,
			   struct sign_error *error)
{
	int ret = sign_nxtp_check_sum(bytes, len, error);
	int wanted;

	if (ret)
		return ret;
	wanted = length_of(bytes, len);
	if (wanted <= 0)
		return sign_fail(error, -ENOMSG, "a frame from MID %u", bytes[0]);
	if (len != (size_t)wanted || len > SIGN_NXTP_MAX_FRAME)
		return sign_fail(error, -EBADMSG,
				 "the frame has %zu bytes; its head calls for %d, and %d is the most",
				 len, wanted, SIGN_NXTP_MAX_FRAME);

	*packet = (struct sign_nxtp_j1587_packet){ .kind = SIGN_NXTP_J1587_REQUEST, .mid = bytes[0] };
	if (bytes[2] == PID_SIGNAGE)
		ret = decode_signage(bytes + HEAD, bytes[3], packet, error);
	else if (bytes[2] == PID_ESCAPE)
		ret = decode_status(bytes, packet, error);
	return ret ? ret : check(packet, -EBADMSG, error);
}
