// SPDX-License-Identifier: MIT
/*
 * The transport's receiver. It answers neither an abort nor a frame of a transfer that it does not
 * know, so that no two nodes can keep each other talking.
 */
#include <stdlib.h>

#include "transport.h"

#define PEERS	(MIDS - J1587_FIRST_MID)

/**
 * struct exchange - the receiver's side of one sender's transfer
 * @start_ns: when it was requested
 * @due_ns: when the next frame is to be sent, or %J1587_NEVER
 * @tries: frames sent since the last new segment
 * @last_cleared: the number of the segment that ends what was last asked for
 */
struct exchange {
	int64_t start_ns;
	int64_t due_ns;
	unsigned int tries;
	unsigned int last_cleared;
};

struct j1587_receiver {
	uint8_t mid;
	struct exchange exchanges[PEERS];
	struct transfer transfers[PEERS];
};

struct j1587_receiver *j1587_receiver_new(uint8_t mid)
{
	struct j1587_receiver *receiver = calloc(1, sizeof(*receiver));

	if (!receiver)
		return NULL;
	receiver->mid = mid;
	for (size_t peer = 0; peer < PEERS; peer++)
		receiver->exchanges[peer].due_ns = J1587_NEVER;
	return receiver;
}

void j1587_receiver_free(struct j1587_receiver *receiver)
{
	free(receiver);
}

/* Returns true if it completes the message. */
static bool take_segment(struct exchange *exchange, struct transfer *transfer,
			 const struct transport_frame *segment, int64_t now_ns)
{
	bool was_whole = !transfer->missing;

	switch (j1587_transfer_add(transfer, segment)) {
	case SEGMENT_NEW:
		exchange->tries = 0;
		exchange->due_ns = now_ns;
		if (transfer->missing && segment->number != exchange->last_cleared)
			exchange->due_ns += RECEIVER_RETRY_NS;
		return !transfer->missing;
	case SEGMENT_REPEATED:
		/* The sender has missed the end of message. */
		if (was_whole && exchange->tries < RECEIVER_TRIES)
			exchange->due_ns = now_ns;
		return false;
	case SEGMENT_DIFFERS:
		exchange->due_ns = now_ns;
		return false;
	default:
		return false;
	}
}

bool j1587_receiver_take(struct j1587_receiver *receiver, const void *frame, size_t len,
			 int64_t now_ns, struct j1587_message *message)
{
	struct transport_frame heard;
	struct j1587_walk walk;

	j1587_walk(&walk, frame, len);
	while (j1587_next_transport(&walk, frame, &heard)) {
		struct exchange *exchange = &receiver->exchanges[heard.from - J1587_FIRST_MID];
		struct transfer *transfer = &receiver->transfers[heard.from - J1587_FIRST_MID];

		if (heard.to != receiver->mid)
			continue;
		if (heard.kind == REQUEST_TO_SEND) {
			j1587_transfer_open(transfer, &heard);
			*exchange = (struct exchange){ .start_ns = now_ns, .due_ns = now_ns };
		} else if (heard.kind == ABORT) {
			transfer->len = 0;
			exchange->due_ns = J1587_NEVER;
		} else if (heard.kind == SEGMENT && take_segment(exchange, transfer, &heard, now_ns)) {
			*message = (struct j1587_message){ heard.from, heard.to, transfer->data,
							   transfer->len };
			return true;
		}
	}
	return false;
}

static size_t most_urgent(const struct j1587_receiver *receiver)
{
	size_t first = 0;

	for (size_t peer = 1; peer < PEERS; peer++)
		if (receiver->exchanges[peer].due_ns < receiver->exchanges[first].due_ns)
			first = peer;
	return first;
}

int64_t j1587_receiver_deadline(const struct j1587_receiver *receiver)
{
	return receiver->exchanges[most_urgent(receiver)].due_ns;
}

/* Asks for the first run of segments that are missing. */
static void fill_clearance(const struct transfer *transfer, struct transport_frame *next)
{
	next->kind = CLEAR_TO_SEND;
	for (next->number = 1; transfer->has[next->number]; next->number++)
		;
	while (next->number + next->count <= segments_for(transfer->len) &&
	       !transfer->has[next->number + next->count])
		next->count++;
}

bool j1587_receiver_next(struct j1587_receiver *receiver, int64_t now_ns, struct j1587_frame *frame)
{
	size_t peer = most_urgent(receiver);
	struct exchange *exchange = &receiver->exchanges[peer];
	struct transfer *transfer = &receiver->transfers[peer];
	struct transport_frame next = { .kind = ABORT, .from = receiver->mid,
					.to = J1587_FIRST_MID + peer };

	if (exchange->due_ns == J1587_NEVER || now_ns < exchange->due_ns)
		return false;

	exchange->due_ns = J1587_NEVER;
	if (transfer->len && !transfer->missing) {
		next.kind = END_OF_MESSAGE;
	} else if (transfer->len && exchange->tries < RECEIVER_TRIES &&
		   elapsed(exchange->start_ns, now_ns) < TRANSFER_NS) {
		fill_clearance(transfer, &next);
		exchange->last_cleared = next.number + next.count - 1;
		exchange->due_ns = now_ns + RECEIVER_RETRY_NS;
	} else {
		transfer->len = 0;
	}
	exchange->tries++;
	j1587_write_transport(&next, frame);
	return true;
}
