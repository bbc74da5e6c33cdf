/* SPDX-License-Identifier: MIT */
/* What the transport's three machines share: its frames, its times, and a message on its way in. */
#ifndef J1587_TRANSPORT_H
#define J1587_TRANSPORT_H

#include <j1708/j1587_transport.h>

#include "wire.h"

/* No public source has the standard's times. These suit the two programs that are known. */
#define TRANSFER_NS		(60 * NS_PER_S)
#define RECEIVER_RETRY_NS	(1 * NS_PER_S)
#define RECEIVER_TRIES		4
#define SENDER_RETRY_NS		(2 * NS_PER_S)
#define SENDER_TRIES		3
/*
 * A sender gives up only after this silence, by which the receiver has too. Otherwise, if an abort
 * and the next request were both lost, the next message could fill the holes in this one.
 */
#define SENDER_SILENCE_NS	((RECEIVER_TRIES + 2) * RECEIVER_RETRY_NS)

/* The second byte of a PID 197. A PID 198 is given a value that no byte has. */
enum transport_kind {
	REQUEST_TO_SEND		= 1,
	CLEAR_TO_SEND		= 2,
	END_OF_MESSAGE		= 3,
	REQUEST_FOR_DATA	= 4,
	ABORT			= 255,
	SEGMENT			= 256,
};

/**
 * struct transport_frame - a PID 197 or 198
 * @kind: which
 * @from: the MID that sends this frame
 * @to: the MID that it is for
 * @count: of the segments that are offered or cleared
 * @number: of this segment, of the first that is cleared, or of the standard data
 * @len: of the message that is offered, or of @data
 * @data: a segment's
 */
struct transport_frame {
	enum transport_kind kind;
	uint8_t from;
	uint8_t to;
	unsigned int count;
	unsigned int number;
	size_t len;
	const uint8_t *data;
};

bool j1587_read_transport(uint8_t from, const struct j1587_parameter *parameter,
			  struct transport_frame *read);
void j1587_write_transport(const struct transport_frame *written, struct j1587_frame *frame);

/* Reads the next parameter of the transport in a frame, whose MID is the first byte of @frame. */
bool j1587_next_transport(struct j1587_walk *walk, const void *frame, struct transport_frame *read);

static inline unsigned int segments_for(size_t len)
{
	return (len + J1587_SEGMENT_LEN - 1) / J1587_SEGMENT_LEN;
}

/* Segments are numbered from 1. */
static inline size_t segment_start(unsigned int number)
{
	return (size_t)(number - 1) * J1587_SEGMENT_LEN;
}

static inline size_t segment_len(size_t len, unsigned int number)
{
	size_t left = len - segment_start(number);

	return left < J1587_SEGMENT_LEN ? left : J1587_SEGMENT_LEN;
}

/* A message on its way in. With a @len of 0 there is none. */
struct transfer {
	size_t len;
	unsigned int missing;
	bool has[J1587_MAX_SEGMENTS + 1];
	uint8_t data[J1587_MAX_MESSAGE];
};

/**
 * enum segment_fit - what a segment did to a transfer
 * @SEGMENT_STRAY: nothing, for it has no place in it
 * @SEGMENT_NEW: it filled a hole
 * @SEGMENT_REPEATED: nothing, for it had come before
 * @SEGMENT_DIFFERS: it had come with other bytes, so it is another message's. That ends this one.
 */
enum segment_fit { SEGMENT_STRAY, SEGMENT_NEW, SEGMENT_REPEATED, SEGMENT_DIFFERS };

/* Returns false, and leaves no transfer, if the request's numbers disagree. */
bool j1587_transfer_open(struct transfer *transfer, const struct transport_frame *request);
enum segment_fit j1587_transfer_add(struct transfer *transfer,
				    const struct transport_frame *segment);

/* As j1587_listener_take(), for one parameter. */
bool j1587_listener_hear(struct j1587_listener *listener, const struct transport_frame *heard,
			 int64_t now_ns, struct j1587_message *message);

#endif /* J1587_TRANSPORT_H */
