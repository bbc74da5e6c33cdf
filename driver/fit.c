// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the start bit of a known byte among the edges.
 *
 * Nearly always the edges simply decode to the byte. If not, the byte says
 * which edges there must have been, and the start is the one that explains the
 * interrupts with the fewest of them late, and one at most lost.
 */

#include <linux/bitops.h>
#include <linux/limits.h>

#include "fit.h"

#define ON_TIME		CENTIBITS(25)
#define GLITCH_WIDTH	CENTIBITS(50)

/* The next character cannot rise before bit 11, so until then a rise is this one's. */
#define OWN_RISE_LIMIT	CENTIBITS(1050)

/* The search assumes that one of the next few interrupts was on time. */
#define ANCHOR_EDGES	3
#define ANCHOR_BITS	12

#define COST_LATE	1
#define COST_LOST	2
#define NO_FIT		INT_MAX

/* The byte that a UART would make of the edges at @cursor, or -1. */
int j1708_fit_decode(const struct j1708_cursor *cursor)
{
	ktime_t sample = j1708_cursor_time(cursor) + J1708_BIT_NS / 2;
	struct j1708_cursor at = *cursor;
	unsigned int bit, word = 0;
	bool level = false;

	if (j1708_cursor_level(cursor))
		return -1;

	for (bit = 0; bit < J1708_STOP_BIT; bit++, sample += J1708_BIT_NS) {
		for (; !j1708_cursor_at_end(&at) && j1708_cursor_time(&at) <= sample; at.next++)
			level = j1708_cursor_level(&at);
		word |= level << bit;
	}

	return word & 1 ? -1 : word >> 1;
}

/* Step over a stray rise or a glitch, neither of which makes a byte. */
bool j1708_fit_skip_noise(struct j1708_cursor *cursor)
{
	u32 after = cursor->next + 1;

	if (!j1708_cursor_level(cursor) &&
	    (after == cursor->head || !j1708_edge_level(cursor->edges, after) ||
	     j1708_edge_time(cursor->edges, after) - j1708_cursor_time(cursor) >= GLITCH_WIDTH))
		return false;

	cursor->next++;
	return true;
}

/* However late an interrupt was, the level that it read was true at its time. */
static bool levels_agree(struct j1708_cursor at, u8 value, ktime_t start)
{
	for (; !j1708_cursor_at_end(&at); at.next++) {
		s64 offset = j1708_cursor_time(&at) - start;
		bool level = j1708_cursor_level(&at);

		if (offset >= J1708_STOP_SAMPLE)
			break;
		if (level != j1708_char_level(value, j1708_bit_at(offset - ON_TIME)) &&
		    level != j1708_char_level(value, j1708_bit_at(offset + ON_TIME)))
			return false;
	}

	return true;
}

/* Did the next interrupt run before an edge to @level at about @time? */
static bool precedes(const struct j1708_cursor *at, ktime_t time, bool level)
{
	s64 delay = j1708_cursor_time(at) - time;

	return delay < (j1708_cursor_level(at) == level ? -ON_TIME : ON_TIME);
}

static int cost_of_start(struct j1708_cursor at, u8 value, ktime_t start)
{
	unsigned long edges = j1708_char_edges(value);
	unsigned int bit, late = 0, lost = 0, back;

	if (j1708_cursor_time(&at) < start - ON_TIME)
		return NO_FIT;

	/* The character before may have been placed late, and have taken our first edges. */
	for (back = 0; back < ANCHOR_EDGES; back++, at.next--)
		if (j1708_edge_time(at.edges, at.next - 1) < start - ON_TIME)
			break;

	if (!levels_agree(at, value, start))
		return NO_FIT;

	for_each_set_bit(bit, &edges, J1708_STOP_BIT + 1) {
		ktime_t edge = start + BITS(bit);

		while (!j1708_cursor_at_end(&at) &&
		       precedes(&at, edge, j1708_char_level(value, bit)))
			at.next++;

		if (j1708_cursor_at_end(&at) ||
		    j1708_cursor_time(&at) > edge + J1708_MAX_EDGE_DELAY)
			lost++;
		else if (j1708_cursor_time(&at) > edge + ON_TIME)
			late++;
	}

	return lost > 1 ? NO_FIT : late * COST_LATE + lost * COST_LOST;
}

static ktime_t search(const struct j1708_cursor *cursor, u8 value, ktime_t earliest, ktime_t latest)
{
	unsigned int anchor, bit, anchors = min_t(u32, cursor->head - cursor->next, ANCHOR_EDGES);
	int best_cost = NO_FIT;
	ktime_t best = 0;

	for (anchor = 0; anchor < anchors; anchor++) {
		for (bit = 0; bit <= ANCHOR_BITS; bit++) {
			ktime_t start = j1708_edge_time(cursor->edges, cursor->next + anchor) -
					BITS(bit);
			int cost;

			if (start < earliest || start > latest)
				continue;

			/* Delay only ever makes a start look later, so of equals take the first. */
			cost = cost_of_start(*cursor, value, start);
			if (cost < best_cost || (cost == best_cost && start < best)) {
				best_cost = cost;
				best = start;
			}
		}
	}

	return best;
}

/**
 * j1708_fit() - place a byte on the next edges
 * @cursor: not at its end; moves past the character's edges, if it fits
 * @value: the byte
 * @earliest: the start bit is not before this
 * @latest: nor after this
 *
 * Return: the time of the start bit, or 0 if the byte does not fit.
 */
ktime_t j1708_fit(struct j1708_cursor *cursor, u8 value, ktime_t earliest, ktime_t latest)
{
	ktime_t start = j1708_cursor_time(cursor);

	if (start > latest || j1708_fit_decode(cursor) != value) {
		start = search(cursor, value, earliest, latest);
		if (!start)
			return 0;
		cursor->guessed = true;
	}

	while (!j1708_cursor_at_end(cursor) &&
	       j1708_cursor_time(cursor) - start <
	       (j1708_cursor_level(cursor) ? OWN_RISE_LIMIT : J1708_STOP_SAMPLE))
		cursor->next++;

	return start;
}
