// SPDX-License-Identifier: MIT
/* The transport's listener, which follows others' transfers and sends nothing. */
#include <stdlib.h>

#include "recent.h"
#include "transport.h"

#define TRANSFERS	128

struct j1587_listener {
	struct recent pairs;
	struct recent_slot slots[TRANSFERS];
	struct transfer transfers[TRANSFERS];
};

struct j1587_listener *j1587_listener_new(void)
{
	struct j1587_listener *listener = calloc(1, sizeof(*listener));

	if (listener)
		listener->pairs = (struct recent){ .slots = listener->slots, .size = TRANSFERS };
	return listener;
}

void j1587_listener_free(struct j1587_listener *listener)
{
	free(listener);
}

static struct transfer *find(struct j1587_listener *listener, uint8_t from, uint8_t to,
			     int64_t now_ns)
{
	int slot = j1587_recent_find(&listener->pairs, from * MIDS + to, now_ns);

	return slot < 0 ? NULL : &listener->transfers[slot];
}

static void close_transfer(struct transfer *transfer)
{
	if (transfer)
		transfer->len = 0;
}

bool j1587_listener_hear(struct j1587_listener *listener, const struct transport_frame *heard,
			 int64_t now_ns, struct j1587_message *message)
{
	struct transfer *transfer;
	int slot;

	switch (heard->kind) {
	case REQUEST_TO_SEND:
		slot = j1587_recent_claim(&listener->pairs, heard->from * MIDS + heard->to, now_ns);
		j1587_transfer_open(&listener->transfers[slot], heard);
		return false;
	case SEGMENT:
		transfer = find(listener, heard->from, heard->to, now_ns);
		if (!transfer || j1587_transfer_add(transfer, heard) != SEGMENT_NEW || transfer->missing)
			return false;
		*message = (struct j1587_message){ heard->from, heard->to, transfer->data,
						   transfer->len };
		return true;
	case END_OF_MESSAGE:
		/* Some receivers repeat it, so one before any segment is that of the last message. */
		transfer = find(listener, heard->to, heard->from, now_ns);
		if (transfer && transfer->missing < segments_for(transfer->len))
			close_transfer(transfer);
		return false;
	case ABORT:
		close_transfer(find(listener, heard->from, heard->to, now_ns));
		close_transfer(find(listener, heard->to, heard->from, now_ns));
		return false;
	default:
		return false;
	}
}

bool j1587_listener_take(struct j1587_listener *listener, const void *frame, size_t len,
			 int64_t now_ns, struct j1587_message *message)
{
	struct transport_frame heard;
	struct j1587_walk walk;

	j1587_walk(&walk, frame, len);
	while (j1587_next_transport(&walk, frame, &heard))
		if (j1587_listener_hear(listener, &heard, now_ns, message))
			return true;
	return false;
}
