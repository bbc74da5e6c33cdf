/* SPDX-License-Identifier: GPL-2.0-only */
/* Bytes from the UART that are not yet in a frame, and the frames cut from them. */
#ifndef J1708_BACKLOG_H
#define J1708_BACKLOG_H

#include <linux/string.h>

#include "link/frame.h"

#define J1708_BACKLOG_SIZE	768

/* The most to add between two runs of a framer, which always leaves that much room. */
#define J1708_BACKLOG_CHUNK	128

struct j1708_backlog {
	unsigned int len;
	u8 data[J1708_BACKLOG_SIZE];
	ktime_t arrival[J1708_BACKLOG_SIZE];
};

static inline void j1708_backlog_add(struct j1708_backlog *backlog, ktime_t now, const u8 *data,
				     unsigned int count)
{
	while (count-- && backlog->len < J1708_BACKLOG_SIZE) {
		backlog->data[backlog->len] = *data++;
		backlog->arrival[backlog->len++] = now;
	}
}

static inline bool j1708_backlog_full(const struct j1708_backlog *backlog)
{
	return backlog->len > J1708_BACKLOG_SIZE - J1708_BACKLOG_CHUNK;
}

/* Move the first @len bytes, 255 at most, into @rx. It is bad if @flags give a reason. */
static inline void j1708_backlog_cut(struct j1708_backlog *backlog, unsigned int len, u32 flags,
				     struct j1708_rx *rx)
{
	if (len < J1708_MIN_FRAME)
		flags |= J1708_FRAME_BAD_LENGTH;
	else if (j1708_sum(backlog->data, len))
		flags |= J1708_FRAME_BAD_CHECKSUM;
	if (flags & ~J1708_FRAME_INFERRED)
		flags |= J1708_FRAME_BAD;
	if (len > J1708_MAX_FRAME)
		flags |= J1708_FRAME_LONG;

	rx->flags = flags;
	rx->out_of_sync = false;
	rx->len = len;
	memcpy(rx->data, backlog->data, len);

	backlog->len -= len;
	memmove(backlog->data, backlog->data + len, backlog->len);
	memmove(backlog->arrival, backlog->arrival + len, backlog->len * sizeof(ktime_t));
}

#endif /* J1708_BACKLOG_H */
