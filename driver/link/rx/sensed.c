// SPDX-License-Identifier: GPL-2.0-only
/*
 * Receive framing in sensed mode: values from the UART, time from the wire.
 *
 * Frames are assembled one after another. If one gets stuck, as after an
 * overrun, the bytes and the edges are out of step. They meet again at the
 * first good frame that fits whole, and what lies between is given up.
 */

#include "link/rx/sensed.h"
#include "link/rx/recovery.h"

#define MAX_EDGE_LAG	(J1708_EDGES_SIZE - J1708_EDGES_SIZE / 8)
/* For one resync, so that a bus full of junk cannot take much of the CPU. */
#define MAX_SEARCHES	64

#define MAX_STRAYS	64

/* Late and lost edges hide a start bit now and then, and glitches add one. */
#define MAX_MISCOUNT	2

static void restart(struct j1708_sensed *sensed, u32 edge)
{
	sensed->first_edge = edge;
	sensed->frame.cursor.next = edge;
	sensed->frame.cursor.guesses = 0;
	sensed->frame.cursor.uncertain = false;
	sensed->frame.cursor.no_guessing = false;
	sensed->frame.len = 0;
	sensed->frame.sum = 0;
	sensed->frame.ended_low = false;
	sensed->frame.prefer_end = false;
}

/* Start afresh. @missed is a counter, and stays. */
void j1708_sensed_join(struct j1708_sensed *sensed, const struct j1708_edges *edges, ktime_t now)
{
	sensed->frame = (struct j1708_assembly) { .cursor = { edges, 0, j1708_edges_head(edges) } };
	restart(sensed, sensed->frame.cursor.head);
	sensed->joined_at = now;
	sensed->due = KTIME_MAX;
	sensed->resyncing = false;
	sensed->overlong = false;
	sensed->low_endings = 0;
	sensed->strays = 0;
	sensed->backlog.len = 0;
}

/* Has the line been seen idle before the frame at the head, or is that the tail of one? */
static bool has_joined(struct j1708_sensed *sensed)
{
	const struct j1708_edges *edges = sensed->frame.cursor.edges;
	ktime_t before = max(sensed->joined_at, j1708_edge_time(edges, sensed->first_edge - 1));

	if (j1708_edge_time(edges, sensed->first_edge) - before >= J1708_JOIN_TO_RECEIVE)
		sensed->joined_at = 0;

	return !sensed->joined_at;
}

static void cut_frame(struct j1708_sensed *sensed, bool overlong, struct j1708_rx *rx)
{
	struct j1708_assembly *frame = &sensed->frame;
	const struct j1708_cursor *cursor = &frame->cursor;
	bool idle = !frame->ended_low && (j1708_cursor_at_end(cursor) ||
					 j1708_silence_before(cursor->edges, cursor->next));
	u32 flags = 0;

	if (overlong || sensed->overlong)
		flags |= J1708_FRAME_BAD_LENGTH;
	if (!has_joined(sensed))
		flags |= J1708_FRAME_BAD_FRAMING;
	/* Once may be a lost rise. But a break reads as 00, which the checksum lets through. */
	if (sensed->low_endings ? !idle : frame->ended_low && !sensed->backlog.data[frame->len - 1])
		flags |= J1708_FRAME_BAD_FRAMING;

	j1708_backlog_cut(&sensed->backlog, frame->len, flags, rx);
	rx->start = frame->start;
	rx->end = frame->last_start + J1708_CHAR_TIME;

	sensed->overlong = overlong;
	sensed->low_endings = idle ? 0 : sensed->low_endings + frame->ended_low;
	sensed->strays = 0;
	restart(sensed, frame->cursor.next);
}

/*
 * Guesses can force a retry on the edges of the attempt that collided. So they
 * must be fewer than other bytes needed there, and must leave about as many
 * bytes before the frame as there are characters.
 */
static bool is_convincing(const struct j1708_assembly *frame, int chars_before,
			  unsigned int to_beat)
{
	unsigned int guesses = frame->cursor.guesses;

	if (frame->sum || frame->len < J1708_MIN_FRAME || guesses >= min(frame->len, to_beat))
		return false;

	return !guesses || abs((int)frame->first_byte - chars_before) <= MAX_MISCOUNT;
}

/*
 * The place in the backlog of a good frame that fits the edges from @cursor on,
 * or -1. @chars_before is what a UART would make of the edges before those.
 */
static int find_frame(const struct j1708_backlog *backlog, struct j1708_cursor *cursor,
		      unsigned int chars_before, ktime_t now, bool level)
{
	int mid = j1708_char_decode(cursor);
	unsigned int i, to_beat = UINT_MAX;
	u8 sum = 0;

	for (i = 0; i < backlog->len; sum += backlog->data[i++]) {
		struct j1708_assembly frame;

		/* A disturbed MID is tried only where a frame is likely. */
		if (backlog->data[i] != mid &&
		    ((sum && i != chars_before) || !i || cursor->no_guessing))
			continue;

		frame = (struct j1708_assembly) { .cursor = *cursor, .first_byte = i };
		frame.prefer_end = true;
		if (j1708_assemble(&frame, backlog, now, level) == J1708_ASSEMBLY_ENDED) {
			if (is_convincing(&frame, chars_before, to_beat))
				return i;
			to_beat = min(to_beat, frame.cursor.guesses);
		}

		cursor->searches = frame.cursor.searches;
		cursor->no_guessing = cursor->searches > MAX_SEARCHES;
	}

	return -1;
}

/* Give up the first @count bytes, and the edges before @edge. Return true if @rx has them. */
static bool give_up(struct j1708_sensed *sensed, unsigned int count, u32 edge, struct j1708_rx *rx)
{
	const struct j1708_edges *edges = sensed->frame.cursor.edges;
	bool has_edges = edge != sensed->first_edge;
	unsigned int recovered = 0;

	if (!count) {
		sensed->missed += has_edges;
		sensed->strays += edge - sensed->first_edge;
		restart(sensed, edge);
		return false;
	}

	rx->start = sensed->backlog.arrival[0];
	if (sensed->first_edge != sensed->frame.cursor.head)
		rx->start = min(rx->start, j1708_edge_time(edges, sensed->first_edge));
	if (count <= J1708_MAX_LONG_FRAME && has_edges && !sensed->low_endings &&
	    has_joined(sensed))
		recovered = j1708_recover(edges, sensed->first_edge, &edge, sensed->backlog.data,
					  count);
	rx->end = has_edges ? j1708_edge_time(edges, edge - 1) : rx->start - J1708_CHAR_TIME;
	if (recovered) {
		j1708_backlog_cut(&sensed->backlog, recovered, J1708_FRAME_INFERRED, rx);
	} else {
		j1708_backlog_cut(&sensed->backlog,
				  min_t(unsigned int, count, J1708_MAX_LONG_FRAME),
				  J1708_FRAME_BAD_FRAMING, rx);
		rx->out_of_sync = true;
	}
	sensed->strays = 0;
	restart(sensed, edge);
	return true;
}

/* Nothing fits. Let go of what is too old to become part of a frame. */
static bool give_up_stale(struct j1708_sensed *sensed, ktime_t now, struct j1708_rx *rx)
{
	const struct j1708_backlog *backlog = &sensed->backlog;
	struct j1708_cursor cursor = sensed->frame.cursor;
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
		sensed->resyncing = false;

	cursor.next = sensed->first_edge;
	while (!j1708_cursor_at_end(&cursor) && j1708_cursor_time(&cursor) <= stale)
		cursor.next++;

	last_arrival = count ? backlog->arrival[count - 1] : 0;
	if (!give_up(sensed, count, cursor.next, rx))
		return false;

	if (rx->out_of_sync)
		rx->end = max(rx->end, last_arrival);
	return true;
}

static bool resync(struct j1708_sensed *sensed, ktime_t now, bool level, struct j1708_rx *rx)
{
	struct j1708_cursor cursor = { sensed->frame.cursor.edges,
				       .head = sensed->frame.cursor.head };
	unsigned int chars = 0;
	ktime_t char_end = 0;

	for (cursor.next = sensed->first_edge; !j1708_cursor_at_end(&cursor); cursor.next++) {
		int count = -1;

		if (j1708_silence_before(cursor.edges, cursor.next))
			count = find_frame(&sensed->backlog, &cursor, chars, now, level);
		if (!j1708_cursor_level(&cursor) && j1708_cursor_time(&cursor) >= char_end) {
			char_end = j1708_cursor_time(&cursor) + J1708_STOP_SAMPLE;
			chars++;
		}
		if (count >= 0) {
			bool gave_up_bytes = give_up(sensed, count, cursor.next, rx);

			/* Assemble the frame as the resync has just done. */
			sensed->frame.prefer_end = true;
			sensed->frame.cursor.no_guessing = cursor.no_guessing;
			sensed->resyncing = count > J1708_MAX_LONG_FRAME;
			sensed->overlong = false;
			return gave_up_bytes;
		}
	}

	return give_up_stale(sensed, now, rx);
}

/* Assemble the frame as far as it goes. Return true if @rx has a frame. */
static bool advance(struct j1708_sensed *sensed, ktime_t now, bool level, struct j1708_rx *rx)
{
	struct j1708_assembly *frame = &sensed->frame;
	enum j1708_progress progress = j1708_assemble(frame, &sensed->backlog, now, level);

	if (progress == J1708_ASSEMBLY_ENDED && frame->sum && j1708_end_in_doubt(frame))
		progress = J1708_ASSEMBLY_STUCK;

	if (progress == J1708_ASSEMBLY_ENDED || progress == J1708_ASSEMBLY_CUT) {
		cut_frame(sensed, progress == J1708_ASSEMBLY_CUT, rx);
		return true;
	}

	if (progress == J1708_ASSEMBLY_STUCK || j1708_backlog_full(&sensed->backlog))
		sensed->resyncing = true;
	else if (j1708_cursor_at_end(&frame->cursor))
		sensed->due = frame->len ? frame->last_start + J1708_SILENCE_SPLIT : KTIME_MAX;
	else if (frame->len < sensed->backlog.len &&
		 now < j1708_cursor_time(&frame->cursor) + J1708_SILENCE_SPLIT)
		sensed->due = j1708_cursor_time(&frame->cursor) + J1708_SILENCE_SPLIT;

	/* Noise that has been stepped over is no loss. */
	if (!sensed->resyncing && !frame->len)
		sensed->first_edge = frame->cursor.next;

	return false;
}

/**
 * j1708_sensed_next() - take the next frame, good or bad, from the backlog
 * @sensed: the state
 * @now: the time
 * @level: the sense pin's level, read after @now
 * @rx: receives the frame
 *
 * Call it until it has no more: after adding bytes, at j1708_sensed_due(), and now
 * and then while j1708_sensed_idle() is false.
 *
 * Return: true if @rx holds a frame.
 */
bool j1708_sensed_next(struct j1708_sensed *sensed, ktime_t now, bool level, struct j1708_rx *rx)
{
	const struct j1708_backlog *backlog = &sensed->backlog;
	struct j1708_assembly *frame = &sensed->frame;

	frame->cursor.head = j1708_edges_head(frame->cursor.edges);
	sensed->due = KTIME_MAX;
	if (frame->cursor.head - sensed->first_edge > MAX_EDGE_LAG) {
		restart(sensed, frame->cursor.head - J1708_EDGES_SIZE / 2);
		sensed->missed++;
		sensed->resyncing = true;
	}

	if (!sensed->resyncing && advance(sensed, now, level, rx))
		return true;
	if (!sensed->resyncing)
		return false;

	/* A frame that the resync is to find needs a look after the silence that ends it. */
	if (backlog->len && now < backlog->arrival[backlog->len - 1] + J1708_SILENCE_SPLIT)
		sensed->due = now + J1708_SILENCE_SPLIT;

	return resync(sensed, now, level, rx) ||
	       (!sensed->resyncing && advance(sensed, now, level, rx));
}

bool j1708_sensed_idle(const struct j1708_sensed *sensed)
{
	return !sensed->backlog.len &&
	       sensed->first_edge == j1708_edges_head(sensed->frame.cursor.edges);
}

/* Is the pin dead, or showing something other than the UART's line? */
bool j1708_sensed_pin_failed(const struct j1708_sensed *sensed)
{
	const struct j1708_assembly *frame = &sensed->frame;
	unsigned int spare_edges = frame->cursor.head - frame->cursor.next;

	/* Every character makes at least one interrupt. */
	if (sensed->resyncing && sensed->backlog.len - frame->len >= spare_edges + J1708_MIN_FRAME)
		return true;

	return sensed->strays > MAX_STRAYS;
}
