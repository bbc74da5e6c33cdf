// SPDX-License-Identifier: MIT
/*
 * A third node's frames, each after a pause and its length, into a transfer and the virtual truck.
 * Whatever it says, the others must fall silent in time.
 */
#include <errno.h>

#include <j1708/j1587_transport.h>
#include <j1708/j1587_truck.h>

#include "common/cli.h"
#include "fuzz.h"

#define FROM		140
#define MESSAGE_LEN	100
/* What the sender and the receiver may spend on each other. */
#define MOST_FRAMES	128

struct nodes {
	int64_t now_ns;
	size_t frames;
	struct j1587_sender sender;
	struct j1587_receiver *receiver;
	struct j1587_listener *listener;
	struct j1587_truck *truck;
};

static void hear(struct nodes *nodes, const uint8_t *frame, size_t len)
{
	struct j1587_message message;

	j1587_sender_take(&nodes->sender, frame, len, nodes->now_ns);
	j1587_truck_take(nodes->truck, frame, len, nodes->now_ns);
	if (j1587_receiver_take(nodes->receiver, frame, len, nodes->now_ns, &message))
		require(message.to == J1587_MID_TOOL && message.len - 1 < J1587_MAX_MESSAGE);
	if (j1587_listener_take(nodes->listener, frame, len, nodes->now_ns, &message))
		require(message.len - 1 < J1587_MAX_MESSAGE);
}

/* Lets the transport send one frame. */
static bool speak(struct nodes *nodes)
{
	struct j1587_frame frame;

	if (!j1587_receiver_next(nodes->receiver, nodes->now_ns, &frame) &&
	    !j1587_sender_next(&nodes->sender, nodes->now_ns, &frame))
		return false;
	nodes->frames++;
	hear(nodes, frame.data, frame.len);
	return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const uint8_t message[MESSAGE_LEN] = { 1, 2, 3 };
	struct nodes nodes = { .receiver = j1587_receiver_new(J1587_MID_TOOL),
			       .listener = j1587_listener_new(), .truck = j1587_truck_new(0) };
	size_t input_size = size;
	struct j1587_frame frame;

	j1587_sender_start(&nodes.sender, FROM, J1587_MID_TOOL, message, sizeof(message), 0);
	for (; size > 2 && data[1] <= size - 2; size -= data[1] + 2, data += data[1] + 2) {
		nodes.now_ns += data[0] * (20 * NS_PER_MS);
		hear(&nodes, data + 2, data[1]);
		if (data[0] % 2)
			speak(&nodes);
		if (j1587_truck_next(nodes.truck, nodes.now_ns, &frame))
			require(frame.len > 1 && frame.len <= J1708_MAX_LEN);
	}

	for (int second = 0; second <= 66; second++, nodes.now_ns += NS_PER_S)
		while (speak(&nodes))
			require(nodes.frames <= MOST_FRAMES + input_size);
	require(j1587_sender_result(&nodes.sender) != -EINPROGRESS);
	require(j1587_receiver_deadline(nodes.receiver) == J1587_NEVER);

	j1587_truck_free(nodes.truck);
	j1587_listener_free(nodes.listener);
	j1587_receiver_free(nodes.receiver);
	return 0;
}
