// SPDX-License-Identifier: GPL-2.0-only
/*
 * Saves frames whose bytes could not be laid on their edges, if a few edges are
 * all that is missing, or if the spare ones make no character of their own.
 */

#include <linux/bitops.h>

#include "link/rx/character.h"
#include "link/rx/recovery.h"

#define MAX_MISSING_EDGES	16

static unsigned int count_edges(const u8 *data, unsigned int len)
{
	unsigned int count = 0;

	while (len--)
		count += hweight32(j1708_char_edges(*data++));

	return count;
}

/* Is the pause before @cursor long enough to follow a frame that ends in @last? */
static bool could_end_frame(const struct j1708_cursor *cursor, u8 last)
{
	unsigned int bits = j1708_char_edges(last);
	u32 before = cursor->next - 1;

	/* If its last rise was lost, the pause counts from the fall before. */
	if (!j1708_edge_level(cursor->edges, before))
		bits &= ~BIT(__fls(bits));

	return j1708_cursor_time(cursor) - j1708_edge_time(cursor->edges, before) >=
	       J1708_FRAME_SPLIT - BITS(__fls(bits));
}

static bool begins_with(struct j1708_cursor cursor, u8 value)
{
	return j1708_char_align(&cursor, value, 0, j1708_cursor_time(&cursor) + J1708_BIT_NS / 2);
}

/* Return @len, unless the edges from @first to @end are spread too wide for one such frame. */
static unsigned int if_unbroken(const struct j1708_edges *edges, u32 first, u32 end,
				unsigned int len)
{
	s64 longest = len * (J1708_CHAR_TIME + J1708_CHAR_TOLERANCE + J1708_MAX_GAP);

	return j1708_edge_time(edges, end - 1) - j1708_edge_time(edges, first) <= longest ? len : 0;
}

/* The characters that a UART would find from @first to @end, or 0 if a silence parts them. */
static unsigned int count_chars(const struct j1708_edges *edges, u32 first, u32 end)
{
	unsigned int count = 0;
	ktime_t start = 0;

	for (; first != end; first++) {
		ktime_t time = j1708_edge_time(edges, first);

		if (j1708_edge_level(edges, first) || time < start + J1708_STOP_SAMPLE)
			continue;
		if (count++ && time >= start + J1708_FRAME_SPLIT)
			return 0;
		start = time;
	}

	return count;
}

/**
 * j1708_recover() - find a frame at the start of bytes that did not fit
 * @edges: the edges
 * @first: the first that belongs to the bytes
 * @end: the one after their last; moves back if more frames follow the first
 * @data: the bytes
 * @count: their number
 *
 * Return: the frame's length, or 0 if there is none or its end is in doubt.
 */
unsigned int j1708_recover(const struct j1708_edges *edges, u32 first, u32 *end, const u8 *data,
			   unsigned int count)
{
	unsigned int len, at, seen = *end - first, missing = count_edges(data, count) - seen;
	bool doubt = false;

	if (count < J1708_MIN_FRAME || j1708_sum(data, count) || seen < count)
		return 0;
	/* Glitches, or a rival that lost, add edges. So do bytes that the UART has lost. */
	if (missing > MAX_MISSING_EDGES)
		return count_chars(edges, first, *end) == count ? count : 0;

	/* A zero sum on the way ends a frame if a pause and the next byte follow its edges. */
	for (len = J1708_MIN_FRAME; len + J1708_MIN_FRAME <= count; len++) {
		unsigned int wanted;

		if (j1708_sum(data, len))
			continue;

		doubt |= count > J1708_MAX_FRAME;
		wanted = count_edges(data, len);
		for (at = min(wanted, seen - 1); at && at + missing >= wanted; at--) {
			struct j1708_cursor cursor = { edges, first + at, *end };

			if (!could_end_frame(&cursor, data[len - 1]))
				continue;
			if (begins_with(cursor, data[len])) {
				len = if_unbroken(edges, first, cursor.next, len);
				*end = len ? cursor.next : *end;
				return len;
			}
			doubt = true;
		}
	}

	return doubt ? 0 : if_unbroken(edges, first, *end, count);
}
