// SPDX-License-Identifier: GPL-2.0-only
/*
 * Receive framing in sensed mode: values from the UART, time from the wire.
 *
 * Frames are walked one after another. If a walk gets stuck, as after an
 * overrun, the bytes and the edges are out of step. They meet again at the
 * first good frame that fits whole, and what lies between is given up.
 */

#include "link/rx/pair.h"
#include "link/rx/rescue.h"

#define MAX_EDGE_LAG	(J1708_EDGES_SIZE - J1708_EDGES_SIZE / 8)
/* For one hunt, so that a bus full of junk cannot take much of the CPU. */
#define MAX_SEARCHES	64

#define MAX_STRAYS	64

/* Late and lost edges hide a start bit now and then, and glitches add one. */
#define MAX_MISCOUNT	2

static void restart(struct j1708_pair *pair, u32 edge)
{
	pair->first_edge = edge;
	pair->walk.cursor.next = edge;
	pair->walk.cursor.guesses = 0;
	pair->walk.cursor.loose = false;
	pair->walk.cursor.no_guessing = false;
	pair->walk.len = 0;
	pair->walk.sum = 0;
	pair->walk.ended_low = false;
	pair->walk.keen_to_end = false;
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

/* Has the line been seen idle before the frame at the head, or is that the tail of one? */
static bool has_joined(struct j1708_pair *pair)
{
	const struct j1708_edges *edges = pair->walk.cursor.edges;
	ktime_t before = max(pair->joined_at, j1708_edge_time(edges, pair->first_edge - 1));

	if (j1708_edge_time(edges, pair->first_edge) - before >= J1708_JOIN_TO_RECEIVE)
		pair->joined_at = 0;

	return !pair->joined_at;
}

static void cut_frame(struct j1708_pair *pair, bool overlong, struct j1708_rx *rx)
{
	struct j1708_walk *walk = &pair->walk;
	const struct j1708_cursor *cursor = &walk->cursor;
	bool idle = !walk->ended_low && (j1708_cursor_at_end(cursor) ||
					 j1708_silence_before(cursor->edges, cursor->next));
	u32 flags = 0;

	if (overlong || pair->overlong)
		flags |= J1708_FRAME_BAD_LENGTH;
	if (!has_joined(pair))
		flags |= J1708_FRAME_BAD_FRAMING;
	/* Once may be a lost rise. But a break reads as 00, which the checksum lets through. */
	if (pair->low_endings ? !idle : walk->ended_low && !pair->backlog.data[walk->len - 1])
		flags |= J1708_FRAME_BAD_FRAMING;

	j1708_backlog_cut(&pair->backlog, walk->len, flags, rx);
	rx->start = walk->start;
	rx->end = walk->last_start + J1708_CHAR_TIME;

	pair->overlong = overlong;
	pair->low_endings = idle ? 0 : pair->low_endings + walk->ended_low;
	pair->strays = 0;
	restart(pair, walk->cursor.next);
}

/*
 * Guesses can force a retry on the edges of the attempt that collided. So they
 * must be fewer than other bytes needed there, and must leave about as many
 * bytes before the frame as there are characters.
 */
static bool is_convincing(const struct j1708_walk *walk, int chars_before, unsigned int to_beat)
{
	unsigned int guesses = walk->cursor.guesses;

	if (walk->sum || walk->len < J1708_MIN_FRAME || guesses >= min(walk->len, to_beat))
		return false;

	return !guesses || abs((int)walk->first_byte - chars_before) <= MAX_MISCOUNT;
}

/*
 * The place in the backlog of a good frame that fits the edges from @cursor on,
 * or -1. @chars_before is what a UART would make of the edges before those.
 */
static int find_frame(const struct j1708_backlog *backlog, struct j1708_cursor *cursor,
		      unsigned int chars_before, ktime_t now, bool level)
{
	int mid = j1708_fit_decode(cursor);
	unsigned int i, to_beat = UINT_MAX;
	u8 sum = 0;

	for (i = 0; i < backlog->len; sum += backlog->data[i++]) {
		struct j1708_walk walk;

		/* A disturbed MID is tried only where a frame is likely. */
		if (backlog->data[i] != mid &&
		    ((sum && i != chars_before) || !i || cursor->no_guessing))
			continue;

		walk = (struct j1708_walk) { .cursor = *cursor, .first_byte = i };
		walk.keen_to_end = true;
		if (j1708_walk_on(&walk, backlog, now, level) == J1708_WALK_ENDED) {
			if (is_convincing(&walk, chars_before, to_beat))
				return i;
			to_beat = min(to_beat, walk.cursor.guesses);
		}

		cursor->searches = walk.cursor.searches;
		cursor->no_guessing = cursor->searches > MAX_SEARCHES;
	}

	return -1;
}

/* Give up the first @count bytes, and the edges before @edge. Return true if @rx has them. */
static bool give_up(struct j1708_pair *pair, unsigned int count, u32 edge, struct j1708_rx *rx)
{
	const struct j1708_edges *edges = pair->walk.cursor.edges;
	bool has_edges = edge != pair->first_edge;
	unsigned int rescued = 0;

	if (!count) {
		pair->missed += has_edges;
		pair->strays += edge - pair->first_edge;
		restart(pair, edge);
		return false;
	}

	rx->start = pair->backlog.arrival[0];
	if (pair->first_edge != pair->walk.cursor.head)
		rx->start = min(rx->start, j1708_edge_time(edges, pair->first_edge));
	if (count <= J1708_MAX_LONG_FRAME && has_edges && !pair->low_endings && has_joined(pair))
		rescued = j1708_rescue(edges, pair->first_edge, &edge, pair->backlog.data, count);
	rx->end = has_edges ? j1708_edge_time(edges, edge - 1) : rx->start - J1708_CHAR_TIME;
	if (rescued) {
		j1708_backlog_cut(&pair->backlog, rescued, J1708_FRAME_INFERRED, rx);
	} else {
		j1708_backlog_cut(&pair->backlog, min_t(unsigned int, count, J1708_MAX_LONG_FRAME),
				  J1708_FRAME_BAD_FRAMING, rx);
		rx->unpaired = true;
	}
	pair->strays = 0;
	restart(pair, edge);
	return true;
}

/* Nothing fits. Let go of what is too old to become part of a frame. */
static bool give_up_stale(struct j1708_pair *pair, ktime_t now, struct j1708_rx *rx)
{
	const struct j1708_backlog *backlog = &pair->backlog;
	struct j1708_cursor cursor = pair->walk.cursor;
	unsigned int count = j1708_backlog_full(backlog) ? J1708_BACKLOG_CHUNK : 0;
	ktime_t last_arrival, stale = now - J1708_BYTE_TIMEOUT;

	while (count < backlog->len && backlog->arrival[count] <= stale)
		count++;
	if (!count && backlog->len)
		return false;

	/* Bytes that stay may have been long on their way. */
	if (count < backlog->len)
		stale = min(stale, backlog->arrival[count] - J1708_BYTE_TIMEOUT);
	else
		pair->hunting = false;

	cursor.next = pair->first_edge;
	while (!j1708_cursor_at_end(&cursor) && j1708_cursor_time(&cursor) <= stale)
		cursor.next++;

	last_arrival = count ? backlog->arrival[count - 1] : 0;
	if (!give_up(pair, count, cursor.next, rx))
		return false;

	if (rx->unpaired)
		rx->end = max(rx->end, last_arrival);
	return true;
}

static bool hunt(struct j1708_pair *pair, ktime_t now, bool level, struct j1708_rx *rx)
{
	struct j1708_cursor cursor = { pair->walk.cursor.edges, .head = pair->walk.cursor.head };
	unsigned int chars = 0;
	ktime_t char_end = 0;

	for (cursor.next = pair->first_edge; !j1708_cursor_at_end(&cursor); cursor.next++) {
		int count = -1;

		if (j1708_silence_before(cursor.edges, cursor.next))
			count = find_frame(&pair->backlog, &cursor, chars, now, level);
		if (!j1708_cursor_level(&cursor) && j1708_cursor_time(&cursor) >= char_end) {
			char_end = j1708_cursor_time(&cursor) + J1708_STOP_SAMPLE;
			chars++;
		}
		if (count >= 0) {
			bool gave_up_bytes = give_up(pair, count, cursor.next, rx);

			/* Make the walk that the hunt has just made. */
			pair->walk.keen_to_end = true;
			pair->walk.cursor.no_guessing = cursor.no_guessing;
			pair->hunting = count > J1708_MAX_LONG_FRAME;
			pair->overlong = false;
			return gave_up_bytes;
		}
	}

	return give_up_stale(pair, now, rx);
}

/* Take the walk as far as it goes. Return true if @rx has a frame. */
static bool advance(struct j1708_pair *pair, ktime_t now, bool level, struct j1708_rx *rx)
{
	struct j1708_walk *walk = &pair->walk;
	enum j1708_progress progress = j1708_walk_on(walk, &pair->backlog, now, level);

	if (progress == J1708_WALK_ENDED && walk->sum && j1708_walk_end_in_doubt(walk))
		progress = J1708_WALK_STUCK;

	if (progress == J1708_WALK_ENDED || progress == J1708_WALK_CUT) {
		cut_frame(pair, progress == J1708_WALK_CUT, rx);
		return true;
	}

	if (progress == J1708_WALK_STUCK || j1708_backlog_full(&pair->backlog))
		pair->hunting = true;
	else if (j1708_cursor_at_end(&walk->cursor))
		pair->due = walk->len ? walk->last_start + J1708_SILENCE_SPLIT : KTIME_MAX;
	else if (walk->len < pair->backlog.len &&
		 now < j1708_cursor_time(&walk->cursor) + J1708_SILENCE_SPLIT)
		pair->due = j1708_cursor_time(&walk->cursor) + J1708_SILENCE_SPLIT;

	/* Noise that has been stepped over is no loss. */
	if (!pair->hunting && !walk->len)
		pair->first_edge = walk->cursor.next;

	return false;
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
	const struct j1708_backlog *backlog = &pair->backlog;
	struct j1708_walk *walk = &pair->walk;

	walk->cursor.head = j1708_edges_head(walk->cursor.edges);
	pair->due = KTIME_MAX;
	if (walk->cursor.head - pair->first_edge > MAX_EDGE_LAG) {
		restart(pair, walk->cursor.head - J1708_EDGES_SIZE / 2);
		pair->missed++;
		pair->hunting = true;
	}

	if (!pair->hunting && advance(pair, now, level, rx))
		return true;
	if (!pair->hunting)
		return false;

	/* A frame that the hunt is to find needs a look after the silence that ends it. */
	if (backlog->len && now < backlog->arrival[backlog->len - 1] + J1708_SILENCE_SPLIT)
		pair->due = now + J1708_SILENCE_SPLIT;

	return hunt(pair, now, level, rx) || (!pair->hunting && advance(pair, now, level, rx));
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

	return pair->strays > MAX_STRAYS;
}
