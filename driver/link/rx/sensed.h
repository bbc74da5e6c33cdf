/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_SENSED_H
#define J1708_SENSED_H

#include "link/rx/assembly.h"

/**
 * struct j1708_sensed - frames the UART's bytes by the silences on the sense pin
 * @frame: the frame at the head of @backlog
 * @first_edge: where that frame's edges begin
 * @joined_at: when listening began, or 0 once a silence has been seen
 * @due: when j1708_sensed_next() is needed without new bytes, or KTIME_MAX
 * @resyncing: @frame is stuck, and a frame that fits is being sought
 * @overlong: the last frame was cut off at the longest length
 * @low_endings: frames in a row that have ended low
 * @strays: edges given up since the UART last had a byte for any
 * @missed: stretches of edges that got no bytes
 * @backlog: the bytes
 */
struct j1708_sensed {
	struct j1708_assembly frame;
	u32 first_edge;
	ktime_t joined_at;
	ktime_t due;
	bool resyncing;
	bool overlong;
	unsigned int low_endings;
	unsigned int strays;
	u64 missed;
	struct j1708_backlog backlog;
};

void j1708_sensed_join(struct j1708_sensed *sensed, const struct j1708_edges *edges, ktime_t now);
bool j1708_sensed_next(struct j1708_sensed *sensed, ktime_t now, bool level, struct j1708_rx *rx);
bool j1708_sensed_idle(const struct j1708_sensed *sensed);
bool j1708_sensed_pin_failed(const struct j1708_sensed *sensed);

static inline void j1708_sensed_add(struct j1708_sensed *sensed, ktime_t now, const u8 *data,
				    unsigned int count)
{
	j1708_backlog_add(&sensed->backlog, now, data, count);
}

static inline const struct j1708_backlog *j1708_sensed_backlog(const struct j1708_sensed *sensed)
{
	return &sensed->backlog;
}

static inline bool j1708_sensed_has_bytes(const struct j1708_sensed *sensed)
{
	return sensed->backlog.len;
}

static inline ktime_t j1708_sensed_due(const struct j1708_sensed *sensed)
{
	return sensed->due;
}

static inline bool j1708_sensed_overlong(const struct j1708_sensed *sensed)
{
	return sensed->overlong;
}

static inline u64 j1708_sensed_missed(const struct j1708_sensed *sensed)
{
	return sensed->missed;
}

#endif /* J1708_SENSED_H */
