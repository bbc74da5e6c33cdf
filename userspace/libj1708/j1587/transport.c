// SPDX-License-Identifier: MIT
/* The transport's frames, and putting a message together from them. */
#include <string.h>

#include "transport.h"

/* The addressee, and the kind or the segment's number. */
#define HEAD	2

bool j1587_read_transport(uint8_t from, const struct j1587_parameter *parameter,
			  struct transport_frame *read)
{
	const uint8_t *data = parameter->data;
	uint8_t rest[3] = { 0 };
	size_t len;

	if ((parameter->pid != J1587_PID_CONTROL && parameter->pid != J1587_PID_SEGMENT) ||
	    parameter->len < HEAD)
		return false;

	len = parameter->len - HEAD;
	*read = (struct transport_frame){ .kind = data[1], .from = from, .to = data[0] };
	if (parameter->pid == J1587_PID_SEGMENT) {
		read->kind = SEGMENT;
		read->number = data[1];
		read->data = data + HEAD;
		read->len = len;
		return true;
	}

	memcpy(rest, data + HEAD, len < sizeof(rest) ? len : sizeof(rest));
	switch (data[1]) {
	case REQUEST_TO_SEND:
		read->count = rest[0];
		read->len = rest[1] | rest[2] << 8;
		return len == 3;
	case CLEAR_TO_SEND:
		read->count = rest[0];
		read->number = rest[1];
		return len == 2;
	case REQUEST_FOR_DATA:
		read->number = rest[0] | rest[1] << 8;
		return len == 2;
	default:
		return (data[1] == END_OF_MESSAGE || data[1] == ABORT) && !len;
	}
}

bool j1587_next_transport(struct j1587_walk *walk, const void *frame, struct transport_frame *read)
{
	struct j1587_parameter parameter;

	while (j1587_next(walk, &parameter) > 0)
		if (j1587_read_transport(*(const uint8_t *)frame, &parameter, read))
			return true;
	return false;
}

void j1587_write_transport(const struct transport_frame *written, struct j1587_frame *frame)
{
	uint8_t data[HEAD + J1587_SEGMENT_LEN] = { written->to, written->kind, written->count };
	size_t len = HEAD;

	if (written->kind == SEGMENT) {
		data[1] = written->number;
		memcpy(data + HEAD, written->data, written->len);
		len += written->len;
	} else if (written->kind == REQUEST_TO_SEND) {
		data[3] = written->len & UINT8_MAX;
		data[4] = written->len >> 8;
		len += 3;
	} else if (written->kind == CLEAR_TO_SEND) {
		data[3] = written->number;
		len += 2;
	}
	j1587_begin(frame, written->from);
	j1587_add(frame, written->kind == SEGMENT ? J1587_PID_SEGMENT : J1587_PID_CONTROL, data, len);
}

bool j1587_transfer_open(struct transfer *transfer, const struct transport_frame *request)
{
	transfer->len = request->count == segments_for(request->len) ? request->len : 0;
	transfer->missing = request->count;
	memset(transfer->has, 0, sizeof(transfer->has));
	return transfer->len;
}

enum segment_fit j1587_transfer_add(struct transfer *transfer,
				    const struct transport_frame *segment)
{
	unsigned int number = segment->number;
	uint8_t *place;

	if (!number || number > segments_for(transfer->len) ||
	    segment->len != segment_len(transfer->len, number))
		return SEGMENT_STRAY;

	place = transfer->data + segment_start(number);
	if (!transfer->has[number]) {
		memcpy(place, segment->data, segment->len);
		transfer->has[number] = true;
		transfer->missing--;
		return SEGMENT_NEW;
	}
	if (!memcmp(place, segment->data, segment->len))
		return SEGMENT_REPEATED;
	transfer->len = 0;
	return SEGMENT_DIFFERS;
}
