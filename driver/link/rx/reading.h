/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_READING_H
#define J1708_READING_H

#include "link/rx/backlog.h"
#include "link/rx/character.h"

#define J1708_MAX_READINGS	12

/**
 * struct j1708_cut - the first frame of a reading
 * @cursor: at its end
 * @start: its first start bit
 * @len: its length, or 0 if it has not ended
 * @damaged: the pin showed more than its bytes, or they could not be placed at all
 * @overlong: it was cut off at the longest length
 */
struct j1708_cut {
	struct j1708_cursor cursor;
	ktime_t start;
	unsigned int len;
	bool damaged;
	bool overlong;
};

/**
 * struct j1708_reading - one way to lay the bytes so far on the interrupts
 * @cursor: how far it has got, and at what cost
 * @start: the first start bit of the frame in progress
 * @ends: bit N is set if a frame ends N bytes before the next byte
 * @len: bytes in that frame, or 0 between frames
 * @sum: of those
 * @calm: the last byte fitted exactly
 * @dawdles: it came after a longer gap than is lawful, as some nodes leave each time
 * @hasty: the frame began so soon that, if it is bad, it is more likely part of the last
 * @adrift: the frame's bytes are on no edges, as after an overrun
 * @first: the first frame, which is all that can be delivered
 */
struct j1708_reading {
	struct j1708_cursor cursor;
	ktime_t start;
	u64 ends;
	unsigned int len;
	u8 sum;
	bool calm;
	bool dawdles;
	bool hasty;
	bool adrift;
	struct j1708_cut first;
};

/* The few best readings of the same bytes, cheapest first. @room limits their @count. */
struct j1708_readings {
	unsigned int count, room;
	struct j1708_reading at[J1708_MAX_READINGS];
};

void j1708_reading_end_frame(struct j1708_reading *reading);
bool j1708_reading_take_exactly(struct j1708_reading *reading, u8 value);
void j1708_readings_take(struct j1708_readings *to, const struct j1708_readings *from,
			 const struct j1708_backlog *backlog, unsigned int index);

#endif /* J1708_READING_H */
