/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_SENSED_H
#define J1708_SENSED_H

#include "link/rx/reading.h"

/**
 * struct j1708_sensed - frames the UART's bytes by the silences on the sense pin
 * @base: where the last frame ended
 * @readings: the best readings of the bytes since
 * @sets: where they are kept, and room for the next such
 * @taken: how many bytes of @backlog they have taken
 * @joined: when it last started afresh
 * @unsure_until: a frame that starts before this may have lost its beginning
 * @low_since: when the line was found low after the last interrupt, or 0
 * @due: when j1708_sensed_next() is needed without new bytes, or KTIME_MAX
 * @overlong: the last frame was cut off at the longest length
 * @starved: the first frame is in doubt, and too few interrupts follow it for the other bytes
 * @bad_frames: in a row
 * @answered: when the last byte that is in a frame arrived
 * @strays: interrupts given up since the UART last had a byte for any
 * @missed: stretches of edges that got no bytes
 * @backlog: the bytes
 */
struct j1708_sensed {
	struct j1708_cursor base;
	struct j1708_readings *readings;
	struct j1708_readings sets[2];
	unsigned int taken;
	ktime_t joined;
	ktime_t unsure_until;
	ktime_t low_since;
	ktime_t due;
	bool overlong;
	bool starved;
	unsigned int bad_frames;
	ktime_t answered;
	unsigned int strays;
	u64 missed;
	struct j1708_backlog backlog;
};

void j1708_sensed_join(struct j1708_sensed *sensed, const struct j1708_edges *edges, ktime_t now);
bool j1708_sensed_next(struct j1708_sensed *sensed, ktime_t now, bool level, struct j1708_rx *rx);
bool j1708_sensed_behind(const struct j1708_sensed *sensed, ktime_t time);
bool j1708_sensed_pin_failed(const struct j1708_sensed *sensed);
bool j1708_sensed_adrift(const struct j1708_sensed *sensed);

static inline struct j1708_backlog *j1708_sensed_backlog(struct j1708_sensed *sensed)
{
	return &sensed->backlog;
}

/* Are there edges with no bytes, or bytes that fit badly however they are read? */
static inline bool j1708_sensed_struggling(const struct j1708_sensed *sensed)
{
	return sensed->strays || sensed->readings->at->cursor.cost > 2 * J1708_COST_STRAY;
}

static inline ktime_t j1708_sensed_due(const struct j1708_sensed *sensed)
{
	return sensed->due;
}

static inline u64 j1708_sensed_missed(const struct j1708_sensed *sensed)
{
	return sensed->missed;
}

#endif /* J1708_SENSED_H */
