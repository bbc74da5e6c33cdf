// SPDX-License-Identifier: MIT
/* The transport's sender. */
#include <errno.h>

#include "transport.h"

/* However often a receiver asks, a message takes at most so many times its own frames. */
#define MOST_REPEATS	8

/* The state of a segment. */
#define WANTED	1
#define SENT	2

int j1587_sender_start(struct j1587_sender *sender, uint8_t from, uint8_t to, const void *data,
		       size_t len, int64_t now_ns)
{
	if (len > J1587_MAX_MESSAGE)
		return -EMSGSIZE;
	if (!len || from < J1587_FIRST_MID || to < J1587_FIRST_MID)
		return -EINVAL;

	*sender = (struct j1587_sender){
		.data = data, .len = len, .from = from, .to = to,
		.start_ns = now_ns,
		.sent_ns = now_ns - SENDER_RETRY_NS,
		.result = -EINPROGRESS,
		.unsent = segments_for(len),
		.frames_left = MOST_REPEATS * (segments_for(len) + 1),
	};
	return 0;
}

static void take_clearance(struct j1587_sender *sender, const struct transport_frame *clearance)
{
	unsigned int end = clearance->number + clearance->count;

	if (!clearance->number)
		return;
	for (unsigned int number = clearance->number;
	     number < end && number <= segments_for(sender->len); number++) {
		sender->segments[number - 1] |= WANTED;
		sender->cleared = true;
		sender->tries = 0;
	}
}

static void note_time(struct j1587_sender *sender, int64_t now_ns)
{
	if (elapsed(sender->start_ns, now_ns) >= TRANSFER_NS)
		sender->frames_left = 0;
}

void j1587_sender_take(struct j1587_sender *sender, const void *frame, size_t len, int64_t now_ns)
{
	struct transport_frame heard;
	struct j1587_walk walk;

	note_time(sender, now_ns);
	j1587_walk(&walk, frame, len);
	while (sender->result == -EINPROGRESS && j1587_next_transport(&walk, frame, &heard)) {
		if (heard.from != sender->to || heard.to != sender->from)
			continue;
		if (heard.kind == CLEAR_TO_SEND)
			take_clearance(sender, &heard);
		else if (heard.kind == ABORT)
			sender->result = -ECONNABORTED;
		/* Some receivers repeat it, so an early one is that of the message before. */
		else if (heard.kind == END_OF_MESSAGE && !sender->unsent)
			sender->result = 0;
	}
}

/* The number of the first segment that is wanted, or 0. */
static unsigned int first_wanted(const struct j1587_sender *sender)
{
	for (unsigned int i = 0; i < segments_for(sender->len); i++)
		if (sender->segments[i] & WANTED)
			return i + 1;
	return 0;
}

/* With no answer it repeats its request, or its last segment to draw the end of message. */
static bool can_retry(const struct j1587_sender *sender)
{
	return sender->frames_left && sender->tries < SENDER_TRIES &&
	       (!sender->cleared || !sender->unsent);
}

int64_t j1587_sender_deadline(const struct j1587_sender *sender)
{
	if (sender->result != -EINPROGRESS)
		return J1587_NEVER;
	if (sender->frames_left && first_wanted(sender))
		return sender->sent_ns;
	return sender->sent_ns + (can_retry(sender) ? SENDER_RETRY_NS : SENDER_SILENCE_NS);
}

static void fill_segment(struct j1587_sender *sender, unsigned int number,
			 struct transport_frame *next)
{
	sender->unsent -= !(sender->segments[number - 1] & SENT);
	sender->segments[number - 1] = SENT;
	next->kind = SEGMENT;
	next->number = number;
	next->data = sender->data + segment_start(number);
	next->len = segment_len(sender->len, number);
}

bool j1587_sender_next(struct j1587_sender *sender, int64_t now_ns, struct j1587_frame *frame)
{
	struct transport_frame next = { REQUEST_TO_SEND, sender->from, sender->to,
					.count = segments_for(sender->len), .len = sender->len };

	note_time(sender, now_ns);
	if (sender->result != -EINPROGRESS || now_ns < j1587_sender_deadline(sender))
		return false;

	if (sender->frames_left && first_wanted(sender)) {
		fill_segment(sender, first_wanted(sender), &next);
	} else if (can_retry(sender)) {
		sender->tries++;
		if (sender->cleared)
			fill_segment(sender, next.count, &next);
	} else {
		next.kind = ABORT;
		sender->result = -ETIMEDOUT;
	}
	sender->frames_left -= next.kind != ABORT;
	sender->sent_ns = now_ns;
	j1587_write_transport(&next, frame);
	return true;
}

int j1587_sender_result(const struct j1587_sender *sender)
{
	return sender->result;
}
