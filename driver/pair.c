// SPDX-License-Identifier: GPL-2.0-only
/*
 * Receive framing in sensed mode: values from the UART, time from the wire.
 *
 * Each byte is laid on the edges that made it, and a frame ends where the
 * edges pause. If a byte does not fit, as after an overrun, the two streams
 * are out of step. They meet again at the first good frame that fits whole.
 */

#include "pair.h"

/* A character whose start edge was lost shows first as a rise, up to 9 bits in. */
#define RISE_SPLIT	CENTIBITS(2250)
#define SILENCE_SPLIT	(J1708_CHAR_TIME + J1708_MAX_GAP + BITS(J1708_STOP_BIT) + \
			 J1708_MAX_EDGE_DELAY)
#define LATEST_RISE	(BITS(J1708_STOP_BIT) + J1708_MAX_EDGE_DELAY + CENTIBITS(100))

/* The longest high inside a frame is 11 bits: FF, its stop bit and a gap. */
#define SURE_SILENCE	CENTIBITS(1150)

#define MAX_EDGE_LAG	(J1708_EDGES_SIZE - J1708_EDGES_SIZE / 8)
#define MAX_STRAYS	64

enum progress { WALK_ON, WALK_WAITS, WALK_ENDED, WALK_CUT, WALK_STUCK };

static void restart(struct j1708_pair *pair, u32 edge)
{
	pair->first_edge = edge;
	pair->walk.cursor.next = edge;
	pair->walk.cursor.guessed = false;
	pair->walk.len = 0;
	pair->walk.ended_low = false;
}

/* Start afresh. @missed is a counter, and stays. */
void j1708_pair_join(struct j1708_pair *pair, const struct j1708_edges *edges, ktime_t now)
{
	pair->walk = (struct j1708_walk) { .cursor = { edges, 0, j1708_edges_head(edges) } };
	restart(pair, pair->walk.cursor.head);
	pair->joined_at = now;
	pair->due = KTIME_MAX;
	pair->hunting = false;
	pair->overlong = false;
	pair->low_endings = 0;
	pair->strays = 0;
	pair->backlog.len = 0;
}

static bool silence_follows(const struct j1708_walk *walk, ktime_t now)
{
	const struct j1708_cursor *cursor = &walk->cursor;

	if (j1708_cursor_at_end(cursor))
		return now >= walk->last_start + SILENCE_SPLIT;

	return j1708_cursor_time(cursor) - walk->last_start >=
	       (j1708_cursor_level(cursor) ? RISE_SPLIT : J1708_FRAME_SPLIT);
}

/* A break reads as a 00 byte, which the checksum would let through. */
static bool stays_low(const struct j1708_walk *walk, bool level_now)
{
	const struct j1708_cursor *cursor = &walk->cursor;

	if (j1708_edge_level(cursor->edges, cursor->next - 1))
		return false;
	if (j1708_cursor_at_end(cursor))
		return !level_now;

	return j1708_cursor_level(cursor) &&
	       j1708_cursor_time(cursor) > walk->last_start + LATEST_RISE;
}

static bool lay_byte(struct j1708_walk *walk, u8 value)
{
	ktime_t earliest = walk->last_start + J1708_CHAR_TIME - J1708_MAX_EDGE_DELAY;
	ktime_t latest = walk->len ? walk->last_start + J1708_FRAME_SPLIT : KTIME_MAX;
	ktime_t start = j1708_fit(&walk->cursor, value, earliest, latest);

	if (!start)
		return false;

	if (!walk->len++)
		walk->start = start;
	walk->last_start = start;
	return true;
}

static enum progress walk_step(struct j1708_walk *walk, const struct j1708_backlog *backlog,
			       ktime_t now, bool level)
{
	unsigned int index = walk->first_byte + walk->len;
	struct j1708_cursor *cursor = &walk->cursor;

	if (walk->len && silence_follows(walk, now)) {
		walk->ended_low |= stays_low(walk, level);
		return WALK_ENDED;
	}

	if (j1708_cursor_at_end(cursor))
		return walk->len || index == backlog->len ? WALK_WAITS : WALK_STUCK;

	if (index < backlog->len) {
		if (walk->len == J1708_MAX_LONG_FRAME && j1708_fit_decode(cursor) >= 0)
			return WALK_CUT;
		if (walk->len < J1708_MAX_LONG_FRAME && lay_byte(walk, backlog->data[index]))
			return WALK_ON;
	} else if (now < j1708_cursor_time(cursor) + J1708_BYTE_TIMEOUT) {
		return WALK_WAITS;
	}

	/* No byte accounts for the next edge. */
	if (walk->len)
		walk->ended_low |= stays_low(walk, level);
	return j1708_fit_skip_noise(cursor) ? WALK_ON : WALK_STUCK;
}

static enum progress walk_on(struct j1708_walk *walk, const struct j1708_backlog *backlog,
			     ktime_t now, bool level)
{
	enum progress progress;

	do {
		progress = walk_step(walk, backlog, now, level);
	} while (progress == WALK_ON);

	return progress;
}

static void cut_frame(struct j1708_pair *pair, bool overlong, struct j1708_rx *rx)
{
	struct j1708_walk *walk = &pair->walk;
	u32 flags = 0;

	if (overlong || pair->overlong)
		flags |= J1708_FRAME_BAD_LENGTH;
	if (walk->ended_low || walk->start < pair->joined_at + J1708_JOIN_TO_RECEIVE)
		flags |= J1708_FRAME_BAD_FRAMING;

	j1708_backlog_cut(&pair->backlog, walk->len, flags, rx);
	rx->start = walk->start;
	rx->end = walk->last_start + J1708_CHAR_TIME;

	pair->overlong = overlong;
	pair->low_endings = walk->ended_low ? pair->low_endings + 1 : 0;
	pair->strays = 0;
	restart(pair, walk->cursor.next);
}

/* The place in the backlog of a good frame that fits the edges from @cursor on, or -1. */
static int find_frame(const struct j1708_pair *pair, struct j1708_cursor cursor, ktime_t now,
		      bool level)
{
	const struct j1708_backlog *backlog = &pair->backlog;
	int mid = j1708_fit_decode(&cursor);
	unsigned int i;

	for (i = 0; i < backlog->len; i++) {
		struct j1708_walk walk = { .cursor = cursor, .first_byte = i };

		if (backlog->data[i] == mid && walk_on(&walk, backlog, now, level) == WALK_ENDED &&
		    walk.len >= J1708_MIN_FRAME && !j1708_sum(backlog->data + i, walk.len))
			return i;
	}

	return -1;
}

/* Give up the first @count bytes, and the edges before @edge. Return true if @rx has them. */
static bool give_up(struct j1708_pair *pair, unsigned int count, u32 edge, struct j1708_rx *rx)
{
	const struct j1708_edges *edges = pair->walk.cursor.edges;
	bool has_edges = edge != pair->first_edge;

	if (!count) {
		pair->missed += has_edges;
		pair->strays += edge - pair->first_edge;
		restart(pair, edge);
		return false;
	}

	rx->start = has_edges ? j1708_edge_time(edges, pair->first_edge) : pair->backlog.arrival[0];
	rx->end = has_edges ? j1708_edge_time(edges, edge - 1) : rx->start;
	j1708_backlog_cut(&pair->backlog, min_t(unsigned int, count, J1708_MAX_LONG_FRAME),
			  J1708_FRAME_BAD_FRAMING, rx);
	rx->unpaired = true;
	pair->strays += rx->len;
	restart(pair, edge);
	return true;
}

/* Nothing fits. Let go of what is too old to become part of a frame. */
static bool give_up_stale(struct j1708_pair *pair, ktime_t now, struct j1708_rx *rx)
{
	const struct j1708_backlog *backlog = &pair->backlog;
	struct j1708_cursor cursor = pair->walk.cursor;
	unsigned int count = j1708_backlog_full(backlog) ? J1708_BACKLOG_CHUNK : 0;
	ktime_t stale = now - J1708_BYTE_TIMEOUT;

	while (count < backlog->len && backlog->arrival[count] <= stale)
		count++;
	if (!count && backlog->len)
		return false;

	/* Bytes that stay may have been long on their way. */
	if (count < backlog->len)
		stale = min(stale, backlog->arrival[count] - J1708_BYTE_TIMEOUT / 2);
	else
		pair->hunting = false;

	cursor.next = pair->first_edge;
	while (!j1708_cursor_at_end(&cursor) && j1708_cursor_time(&cursor) <= stale)
		cursor.next++;

	return give_up(pair, count, cursor.next, rx);
}

static bool hunt(struct j1708_pair *pair, ktime_t now, bool level, struct j1708_rx *rx)
{
	struct j1708_cursor cursor = pair->walk.cursor;

	for (cursor.next = pair->first_edge; !j1708_cursor_at_end(&cursor); cursor.next++) {
		ktime_t before = j1708_edge_time(cursor.edges, cursor.next - 1);
		int count;

		if (j1708_cursor_time(&cursor) - before < SURE_SILENCE)
			continue;

		count = find_frame(pair, cursor, now, level);
		if (count >= 0) {
			pair->hunting = count > J1708_MAX_LONG_FRAME;
			pair->overlong = false;
			pair->walk.last_start = 0;
			return give_up(pair, count, cursor.next, rx);
		}
	}

	return give_up_stale(pair, now, rx);
}

/**
 * j1708_pair_next() - take the next frame, good or bad, from the backlog
 * @pair: the state
 * @now: the time
 * @level: the sense pin's level, read after @now
 * @rx: receives the frame
 *
 * Call it until it has no more: after adding bytes, at @pair->due, and now and
 * then while j1708_pair_idle() is false.
 *
 * Return: true if @rx holds a frame.
 */
bool j1708_pair_next(struct j1708_pair *pair, ktime_t now, bool level, struct j1708_rx *rx)
{
	struct j1708_walk *walk = &pair->walk;
	enum progress progress;

	walk->cursor.head = j1708_edges_head(walk->cursor.edges);
	pair->due = KTIME_MAX;
	if (walk->cursor.head - pair->first_edge > MAX_EDGE_LAG) {
		restart(pair, walk->cursor.head - J1708_EDGES_SIZE / 2);
		pair->missed++;
		pair->hunting = true;
	}

	if (!pair->hunting) {
		progress = walk_on(walk, &pair->backlog, now, level);
		/* A wrong guess may have taken the next frame's first bytes. */
		if (progress == WALK_ENDED && walk->cursor.guessed &&
		    j1708_sum(pair->backlog.data, walk->len))
			progress = WALK_STUCK;
		if (progress == WALK_ENDED || progress == WALK_CUT) {
			cut_frame(pair, progress == WALK_CUT, rx);
			return true;
		}
		if (progress == WALK_WAITS && !j1708_backlog_full(&pair->backlog)) {
			if (!walk->len)
				pair->first_edge = walk->cursor.next;
			else if (j1708_cursor_at_end(&walk->cursor))
				pair->due = walk->last_start + SILENCE_SPLIT;
			return false;
		}
		pair->hunting = true;
	}

	/* The silence that ends a frame found by hunting needs a look of its own. */
	if (pair->backlog.len && now < pair->backlog.arrival[pair->backlog.len - 1] + SILENCE_SPLIT)
		pair->due = now + SILENCE_SPLIT;
	if (hunt(pair, now, level, rx))
		return true;
	if (!pair->hunting)
		pair->due = now;

	return false;
}

bool j1708_pair_idle(const struct j1708_pair *pair)
{
	return !pair->backlog.len && pair->first_edge == j1708_edges_head(pair->walk.cursor.edges);
}

/* Is the pin dead, or showing something other than the UART's line? */
bool j1708_pair_hopeless(const struct j1708_pair *pair)
{
	const struct j1708_walk *walk = &pair->walk;
	unsigned int spare_edges = walk->cursor.head - walk->cursor.next;

	/* Every character makes at least one interrupt. */
	if (pair->hunting && pair->backlog.len - walk->len >= spare_edges + J1708_MIN_FRAME)
		return true;

	return pair->strays > MAX_STRAYS && pair->backlog.len + spare_edges;
}
