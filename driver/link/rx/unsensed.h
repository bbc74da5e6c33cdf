/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_UNSENSED_H
#define J1708_UNSENSED_H

#include <linux/bitmap.h>

#include "link/rx/backlog.h"

/**
 * struct j1708_unsensed - frames the UART's bytes with no help from a pin
 * @known_mids: MIDs that have begun a good frame
 * @frames: good frames so far, counted until @known_mids can be relied on
 * @junk: bytes at the head of @backlog that begin no J1587 frame
 * @due: when j1708_unsensed_next() is needed without new bytes, or KTIME_MAX
 * @backlog: the bytes
 * @damaged: those of them that the UART had an error on
 */
struct j1708_unsensed {
	DECLARE_BITMAP(known_mids, 256);
	unsigned int frames;
	unsigned int junk;
	ktime_t due;
	struct j1708_backlog backlog;
	bool damaged[J1708_BACKLOG_SIZE];
};

void j1708_unsensed_reset(struct j1708_unsensed *unsensed);
void j1708_unsensed_take_over(struct j1708_unsensed *unsensed, const struct j1708_backlog *backlog);
bool j1708_unsensed_next(struct j1708_unsensed *unsensed, ktime_t now,
			 const struct j1708_expected *expected, struct j1708_rx *rx);

static inline void j1708_unsensed_add(struct j1708_unsensed *unsensed, ktime_t now, const u8 *data,
				      unsigned int count)
{
	j1708_backlog_add(&unsensed->backlog, now, data, count);
}

static inline void j1708_unsensed_damaged(struct j1708_unsensed *unsensed)
{
	if (unsensed->backlog.len)
		unsensed->damaged[unsensed->backlog.len - 1] = true;
}

static inline bool j1708_unsensed_sums_to_zero(const struct j1708_unsensed *unsensed)
{
	return !j1708_sum(unsensed->backlog.data, unsensed->backlog.len);
}

static inline bool j1708_unsensed_idle(const struct j1708_unsensed *unsensed)
{
	return !unsensed->backlog.len;
}

static inline ktime_t j1708_unsensed_due(const struct j1708_unsensed *unsensed)
{
	return unsensed->due;
}

#endif /* J1708_UNSENSED_H */
