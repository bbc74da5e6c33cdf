/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_PAIR_H
#define J1708_PAIR_H

#include "backlog.h"
#include "fit.h"

/**
 * struct j1708_walk - a frame, as far as its bytes have been laid on edges
 * @cursor: the next edge
 * @first_byte: the frame's place in the backlog
 * @len: bytes laid
 * @start: the first start bit
 * @last_start: the last
 * @ended_low: the line did not come back up after the frame
 */
struct j1708_walk {
	struct j1708_cursor cursor;
	unsigned int first_byte;
	unsigned int len;
	ktime_t start;
	ktime_t last_start;
	bool ended_low;
};

/**
 * struct j1708_pair - frames the UART's bytes by the silences on the sense pin
 * @walk: the frame at the head of @backlog
 * @first_edge: where that frame's edges begin
 * @joined_at: when listening began
 * @due: when j1708_pair_next() is needed without new bytes, or KTIME_MAX
 * @hunting: @walk is stuck, and a frame that fits is being sought
 * @overlong: the last frame was cut off at the longest length
 * @low_endings: frames in a row that have ended low
 * @strays: bytes and edges given up since a frame last fitted
 * @missed: stretches of edges that got no bytes
 * @backlog: the bytes
 */
struct j1708_pair {
	struct j1708_walk walk;
	u32 first_edge;
	ktime_t joined_at;
	ktime_t due;
	bool hunting;
	bool overlong;
	unsigned int low_endings;
	unsigned int strays;
	u64 missed;
	struct j1708_backlog backlog;
};

void j1708_pair_join(struct j1708_pair *pair, const struct j1708_edges *edges, ktime_t now);
bool j1708_pair_next(struct j1708_pair *pair, ktime_t now, bool level, struct j1708_rx *rx);
bool j1708_pair_idle(const struct j1708_pair *pair);
bool j1708_pair_hopeless(const struct j1708_pair *pair);

#endif /* J1708_PAIR_H */
