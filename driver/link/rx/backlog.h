/* SPDX-License-Identifier: GPL-2.0-only */
/* Bytes from the UART that are not yet in a frame, and the frames cut from them. */
#ifndef J1708_BACKLOG_H
#define J1708_BACKLOG_H

#include <linux/string.h>

#include "link/rules.h"

#define J1708_BACKLOG_SIZE	768

/* The most to add between two runs of a framer, which always leaves that much room. */
#define J1708_BACKLOG_CHUNK	128

struct j1708_backlog {
	unsigned int len;
	u8 data[J1708_BACKLOG_SIZE];
	ktime_t arrival[J1708_BACKLOG_SIZE];
};

/**
 * struct j1708_rx - a frame, good or bad, as a framer found it
 * @start: time of the first start bit
 * @end: end of the last stop bit
 * @flags: a set of &enum j1708_frame_flag
 * @out_of_sync: the bytes did not match the edges, so the UART may have lost some
 * @len: length of @data
 * @data: the bytes, checksum included
 */
struct j1708_rx {
	ktime_t start;
	ktime_t end;
	u32 flags;
	bool out_of_sync;
	unsigned int len;
	u8 data[J1708_MAX_LONG_FRAME];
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
