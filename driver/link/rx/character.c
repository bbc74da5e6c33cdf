// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the start bit of a known byte among the edges.
 *
 * Nearly always the edges simply decode to the byte. If not, the byte says
 * which edges there must have been, and the start is the one that explains the
 * interrupts with the fewest of them late, and one at most lost.
 */

#include <linux/bitmap.h>
#include <linux/limits.h>

#include "link/rx/character.h"

#define ON_TIME		CENTIBITS(25)
#define GLITCH_WIDTH	CENTIBITS(50)

/* The next character cannot rise before bit 11, so until then a rise is this one's. */
#define OWN_RISE_LIMIT	CENTIBITS(1050)

/* This byte can also match two bits late, by taking the next one's first edges. */
#define SQUARE_WAVE	0x55

/* The search assumes that one of the next few interrupts was on time. */
#define ANCHOR_EDGES	4
#define ANCHOR_BITS	12

/* In bits. An FF whose two edges merge is placed up to this late. */
#define MAX_MISPLACEMENT	3

/* Every other oddity costs 1. */
#define COST_LOST	2
#define NO_FIT		INT_MAX

/* The byte that a UART would make of the edges at @cursor, or -1. */
int j1708_char_decode(const struct j1708_cursor *cursor)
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

/* Are the next edges just those of @value, and all on time? */
bool j1708_char_matches(const struct j1708_cursor *cursor, u8 value)
{
	struct j1708_cursor at = *cursor;
	unsigned int edges = j1708_char_edges(value);
	ktime_t start = j1708_cursor_time(&at);
	bool level = false;

	for (; edges; edges &= edges - 1, level = !level, at.next++)
		if (j1708_cursor_at_end(&at) || j1708_cursor_level(&at) != level ||
		    abs(j1708_cursor_time(&at) - start - BITS(__ffs(edges))) > ON_TIME)
			return false;

	return j1708_cursor_at_end(&at) || j1708_cursor_time(&at) >= start + J1708_STOP_SAMPLE;
}

/* Step over a stray rise or a glitch, neither of which makes a byte. */
bool j1708_skip_noise(struct j1708_cursor *cursor)
{
	u32 after = cursor->next + 1;

	if (!j1708_cursor_level(cursor) &&
	    (after == cursor->head || !j1708_edge_level(cursor->edges, after) ||
	     j1708_edge_time(cursor->edges, after) - j1708_cursor_time(cursor) >= GLITCH_WIDTH))
		return false;

	cursor->next++;
	return true;
}

/* An interrupt has an edge for its cause, and however late it is, it reads the true level. */
static bool could_read(u8 value, s64 offset, bool level)
{
	int bit = j1708_bit_at(offset);

	return bit >= 0 && level == j1708_char_level(value, bit) &&
	       offset <= BITS(__fls(j1708_char_edges(value) & GENMASK(bit, 0))) +
			 J1708_MAX_EDGE_DELAY;
}

static bool explains_interrupts(struct j1708_cursor at, u8 value, ktime_t start)
{
	for (; !j1708_cursor_at_end(&at); at.next++) {
		s64 offset = j1708_cursor_time(&at) - start;
		bool level = j1708_cursor_level(&at);

		if (offset >= J1708_STOP_SAMPLE)
			break;
		/* One at the very start may still belong to the character before. */
		if (!could_read(value, offset - ON_TIME, level) &&
		    !could_read(value, offset + ON_TIME, level) && offset > ON_TIME)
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

/* The bits of overlap with the character before, or of gap beyond the lawful. */
static int misplacement(ktime_t start, ktime_t earliest)
{
	if (!earliest)
		return 0;

	return 1 + j1708_bit_at(max(earliest - start, start - earliest - J1708_MAX_GAP) - ON_TIME);
}

static int cost_of_start(struct j1708_cursor at, u8 value, ktime_t start, ktime_t earliest,
			 unsigned int max_lost)
{
	unsigned long edges = j1708_char_edges(value);
	unsigned int bit, late = 0, lost = 0, reused = 0;

	/* Only the late last rise of the character before may come first. */
	if (at.uncertain && j1708_cursor_level(&at) &&
	    j1708_cursor_time(&at) < min(start - ON_TIME, earliest + J1708_MAX_EDGE_DELAY))
		at.next++;
	if (j1708_cursor_at_end(&at) || j1708_cursor_time(&at) < start - ON_TIME)
		return NO_FIT;

	/* The character before may have been placed late, and have taken our first edges. */
	for (; j1708_edge_time(at.edges, at.next - 1) >= start - ON_TIME; at.next--)
		if (!at.uncertain || ++reused > ANCHOR_EDGES)
			return NO_FIT;

	/* A character needs a trace of its own, and a low after its end is the next one's. */
	if (!j1708_cursor_level(&at) && j1708_cursor_time(&at) > start + BITS(J1708_STOP_BIT))
		return NO_FIT;
	if (!explains_interrupts(at, value, start))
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

	if (lost > max_lost || misplacement(start, earliest) > MAX_MISPLACEMENT)
		return NO_FIT;

	return late + reused + misplacement(start, earliest) + lost * COST_LOST;
}

static ktime_t search(const struct j1708_cursor *cursor, u8 value, ktime_t earliest, ktime_t latest)
{
	unsigned int anchor, bit, anchors = min_t(u32, cursor->head - cursor->next, ANCHOR_EDGES);
	int best_cost = NO_FIT, decoded = j1708_char_decode(cursor);
	/* Late edges can pass for another character. With one lost, they are never so neat. */
	unsigned int max_lost = decoded < 0 || !j1708_char_matches(cursor, decoded);
	ktime_t best = 0;

	for (anchor = 0; anchor < anchors; anchor++) {
		for (bit = 0; bit <= ANCHOR_BITS; bit++) {
			ktime_t start = j1708_edge_time(cursor->edges, cursor->next + anchor) -
					BITS(bit);
			int cost;

			if (start > latest)
				continue;

			/* Delay only ever makes a start look later, so of equals take the first. */
			cost = cost_of_start(*cursor, value, start, earliest, max_lost);
			if (cost < best_cost || (cost == best_cost && start < best)) {
				best_cost = cost;
				best = start;
			}
		}
	}

	return best;
}

/**
 * j1708_char_align() - place a byte on the next edges
 * @cursor: not at its end; moves past the character's edges, if it fits
 * @value: the byte
 * @earliest: the end of the character before, or 0 for a frame's first
 * @latest: the start bit is not after this
 *
 * Return: the time of the start bit, or 0 if the byte does not fit.
 */
ktime_t j1708_char_align(struct j1708_cursor *cursor, u8 value, ktime_t earliest, ktime_t latest)
{
	ktime_t start = j1708_cursor_time(cursor);
	bool exact = start <= latest && j1708_char_matches(cursor, value);

	if (!exact) {
		ktime_t guess = cursor->no_guessing ? 0 : search(cursor, value, earliest, latest);

		cursor->searches++;
		/* In a collision or a glitch, no timing explains the edges, yet they decode. */
		if (!guess && (start > latest || j1708_char_decode(cursor) != value))
			return 0;

		start = guess ?: start;
		cursor->guesses += guess != 0;
	}
	cursor->uncertain = !exact || value == SQUARE_WAVE;

	while (!j1708_cursor_at_end(cursor) &&
	       j1708_cursor_time(cursor) - start <
	       (j1708_cursor_level(cursor) ? OWN_RISE_LIMIT : J1708_STOP_SAMPLE))
		cursor->next++;

	return start;
}
