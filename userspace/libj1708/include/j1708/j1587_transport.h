/* SPDX-License-Identifier: MIT */
/*
 * J1587's transport, PIDs 197 and 198: a long message from one node to another, in segments.
 *
 * These are state machines that do no I/O. Give one every frame that is heard, and then send the
 * frames that its next() call gives, until it gives none. Call next() again at its deadline, which
 * is %J1587_NEVER if it waits for nothing. Times are in nanoseconds, on any one clock.
 */
#ifndef J1708_J1587_TRANSPORT_H
#define J1708_J1587_TRANSPORT_H

#include <j1708/j1587.h>

J1708_BEGIN_DECLS

#define J1587_MAX_SEGMENTS	255
#define J1587_SEGMENT_LEN	15
#define J1587_MAX_MESSAGE	3825
#define J1587_NEVER		INT64_MAX

/* One message on its way out. It starts zeroed, and the fields are private. */
struct j1587_sender {
	const uint8_t *data;
	size_t len;
	int64_t start_ns;
	int64_t sent_ns;
	int result;
	unsigned int tries;
	unsigned int frames_left;
	unsigned int unsent;
	uint8_t from;
	uint8_t to;
	bool cleared;
	uint8_t segments[J1587_MAX_SEGMENTS];
};

/*
 * @data must stay as it is until the transfer ends. Start another message only after that, or the
 * receiver could mix the two. Returns 0, -EMSGSIZE, or -EINVAL for a MID below 128 or no data.
 */
J1708_API int j1587_sender_start(struct j1587_sender *sender, uint8_t from, uint8_t to,
				 const void *data, size_t len, int64_t now_ns);
J1708_API void j1587_sender_take(struct j1587_sender *sender, const void *frame, size_t len,
				 int64_t now_ns);
J1708_API bool j1587_sender_next(struct j1587_sender *sender, int64_t now_ns,
				 struct j1587_frame *frame);
J1708_API int64_t j1587_sender_deadline(const struct j1587_sender *sender);

/*
 * Returns -EINPROGRESS, or within 66 s: 0 if the receiver has it all, -ECONNABORTED if that
 * refused it, or -ETIMEDOUT. After a timeout, only the receiver's last word may have been lost.
 */
J1708_API int j1587_sender_result(const struct j1587_sender *sender);

/* @data is the machine's, and lasts until that takes another frame. */
struct j1587_message {
	uint8_t from;
	uint8_t to;
	const uint8_t *data;
	size_t len;
};

/*
 * A receiver takes the messages for one MID, from any number of senders at once. A listener only
 * watches, and takes those of up to 128 pairs of nodes at once. Each allocates only when it is
 * made, and new() returns NULL if it cannot. take() returns true, once, for the frame that
 * completes a message. free() takes NULL too.
 */
struct j1587_receiver;
struct j1587_listener;

J1708_API struct j1587_receiver *j1587_receiver_new(uint8_t mid);
J1708_API void j1587_receiver_free(struct j1587_receiver *receiver);
J1708_API bool j1587_receiver_take(struct j1587_receiver *receiver, const void *frame, size_t len,
				   int64_t now_ns, struct j1587_message *message);
J1708_API bool j1587_receiver_next(struct j1587_receiver *receiver, int64_t now_ns,
				   struct j1587_frame *frame);
J1708_API int64_t j1587_receiver_deadline(const struct j1587_receiver *receiver);

J1708_API struct j1587_listener *j1587_listener_new(void);
J1708_API void j1587_listener_free(struct j1587_listener *listener);
J1708_API bool j1587_listener_take(struct j1587_listener *listener, const void *frame, size_t len,
				   int64_t now_ns, struct j1587_message *message);

J1708_END_DECLS

#endif /* J1708_J1587_TRANSPORT_H */
