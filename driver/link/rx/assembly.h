/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_ASSEMBLY_H
#define J1708_ASSEMBLY_H

#include "link/rx/backlog.h"
#include "link/rx/character.h"

/* By this long after a start bit, even a next character with only a late rise has shown. */
#define J1708_SILENCE_SPLIT	(J1708_CHAR_TIME + J1708_MAX_GAP + BITS(J1708_STOP_BIT) + \
				 J1708_MAX_EDGE_DELAY)

/* The longest high inside a frame is 11 bits: FF, its stop bit and a gap. */
#define J1708_SURE_SILENCE	CENTIBITS(1150)

enum j1708_progress {
	J1708_ASSEMBLY_ON,
	J1708_ASSEMBLY_WAITS,	/* for bytes, edges or time */
	J1708_ASSEMBLY_ENDED,
	J1708_ASSEMBLY_CUT,		/* at the longest length, with more to come */
	J1708_ASSEMBLY_STUCK,	/* the bytes do not fit */
};

/**
 * struct j1708_assembly - a frame, as far as its bytes have been laid on edges
 * @cursor: the next edge
 * @first_byte: the frame's place in the backlog
 * @len: bytes laid
 * @start: the first start bit
 * @last_start: the last
 * @sum: of the bytes laid
 * @ended_low: the line did not come back up after the frame
 * @prefer_end: in doubt, end at a zero sum, as going on has already failed
 */
struct j1708_assembly {
	struct j1708_cursor cursor;
	unsigned int first_byte;
	unsigned int len;
	ktime_t start;
	ktime_t last_start;
	u8 sum;
	bool ended_low;
	bool prefer_end;
};

static inline bool j1708_silence_before(const struct j1708_edges *edges, u32 edge)
{
	return j1708_edge_time(edges, edge) - j1708_edge_time(edges, edge - 1) >=
	       J1708_SURE_SILENCE;
}

enum j1708_progress j1708_assemble(struct j1708_assembly *frame,
				   const struct j1708_backlog *backlog, ktime_t now, bool level);
bool j1708_end_in_doubt(const struct j1708_assembly *frame);

#endif /* J1708_ASSEMBLY_H */
