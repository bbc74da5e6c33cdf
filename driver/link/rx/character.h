/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_CHARACTER_H
#define J1708_CHARACTER_H

#include "link/frame.h"
#include "link/rx/edges.h"

/* What a reading pays for each assumption: about the log of its rarity. */
#define J1708_COST_SPARE	1	/* an edge too many, or two in one interrupt */
#define J1708_COST_SKEWED	2	/* an edge or a gap is off, as in a collision */
#define J1708_COST_LATE		4	/* more if it is very late, or unusually so */
#define J1708_COST_GLITCH	6
#define J1708_COST_BAD_SUM	7
#define J1708_COST_LOST		8	/* a fall made no interrupt */
#define J1708_COST_STRAY	15	/* a character made no byte */

/**
 * struct j1708_cursor - how far some bytes account for the interrupts
 * @edges: the interrupts
 * @next: the first that is not accounted for
 * @head: the end of those that have come
 * @start: the start bit of the last character
 * @stray_at: the last time that the line was low with no byte to show for it, or 0
 * @cost: of all that has been assumed
 * @usual_delay: how late this board's interrupts are known to be at times
 * @delays: how late the interrupts must have been
 * @value: the last character's byte
 */
struct j1708_cursor {
	const struct j1708_edges *edges;
	u32 next;
	u32 head;
	ktime_t start;
	ktime_t stray_at;
	int cost;
	u32 usual_delay;
	struct j1708_delays delays;
	u8 value;
};

/* The time of the next interrupt, or KTIME_MAX. */
static inline ktime_t j1708_cursor_time(const struct j1708_cursor *cursor)
{
	return cursor->next == cursor->head ? KTIME_MAX :
					      j1708_edge_time(cursor->edges, cursor->next);
}

static inline bool j1708_cursor_high(const struct j1708_cursor *cursor)
{
	return cursor->next != cursor->head && j1708_cursor_time(cursor) & J1708_EDGE_HIGH;
}

/* The last interrupt that is accounted for. */
static inline ktime_t j1708_cursor_before(const struct j1708_cursor *cursor)
{
	return j1708_edge_time(cursor->edges, cursor->next - 1);
}

bool j1708_cursor_at_rise(const struct j1708_cursor *cursor);
int j1708_unseen_cost(const struct j1708_cursor *cursor);
void j1708_cursor_late(struct j1708_cursor *cursor, s64 delay);
void j1708_cursor_pass(struct j1708_cursor *cursor);
void j1708_char_lay(struct j1708_cursor *cursor, u8 value, ktime_t start);

#endif /* J1708_CHARACTER_H */
