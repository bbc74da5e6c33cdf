// SPDX-License-Identifier: MIT
/* A port as the link of a conversation. */
#include <time.h>

#include <j1708/j1587_scanner.h>

#include "wire.h"

static int device_send(void *device, const struct j1587_frame *frame, unsigned int priority)
{
	return j1708_send_frame(device, frame->data, frame->len, priority);
}

static int device_receive(void *device, struct j1708_frame *frame, int timeout_ms)
{
	return j1708_recv_frame(device, frame, timeout_ms);
}

static int64_t device_now(void *device)
{
	struct timespec now;

	(void)device;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

struct j1587_link j1587_device_link(struct j1708_device *device)
{
	return (struct j1587_link){ device_send, device_receive, device_now, device };
}
