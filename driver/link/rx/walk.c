// SPDX-License-Identifier: GPL-2.0-only
/* Lays one frame's bytes on the edges that made them, up to the silence that ends it. */

#include "link/rx/walk.h"

/* A character whose start edge was lost shows first as a rise, up to 9 bits in. */
#define RISE_SPLIT	CENTIBITS(2250)

#define LATEST_RISE	(BITS(J1708_STOP_BIT + 1) + J1708_MAX_EDGE_DELAY)

static bool silence_follows(const struct j1708_walk *walk, ktime_t now)
{
	const struct j1708_cursor *cursor = &walk->cursor;

	if (j1708_cursor_at_end(cursor))
		return now >= walk->last_start + J1708_SILENCE_SPLIT;

	return j1708_cursor_time(cursor) - walk->last_start >=
	       (j1708_cursor_level(cursor) ? RISE_SPLIT : J1708_FRAME_SPLIT);
}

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

/* Step over the frame's own last rise and a glitch. Return true if a silence follows. */
static bool skip_to_silence(struct j1708_walk *walk, ktime_t now)
{
	struct j1708_cursor *cursor = &walk->cursor;
	unsigned int glitches = 0;

	for (; !silence_follows(walk, now); cursor->next++) {
		if (j1708_cursor_at_end(cursor))
			return false;
		if (j1708_cursor_level(cursor)) {
			if (!cursor->loose ||
			    j1708_cursor_time(cursor) > walk->last_start + LATEST_RISE)
				return false;
		} else if (glitches++ || !j1708_fit_skip_noise(cursor)) {
			/* Two glitches may be a start bit with one in its middle. */
			return false;
		}
	}

	return true;
}

/*
 * A late rise can hide the start of a character, and a glitch can pass for an
 * FF. So when only those stand before a silence, weigh whether the frame ends.
 */
static void end_if_likely(struct j1708_walk *walk, const struct j1708_backlog *backlog, ktime_t now)
{
	unsigned int index = walk->first_byte + walk->len;
	struct j1708_walk ahead = *walk;

	if (walk->len < J1708_MIN_FRAME || walk->sum || !skip_to_silence(&ahead, now))
		return;

	if (walk->keen_to_end ||
	    (index < backlog->len && backlog->data[index] != 0xff &&
	     !j1708_cursor_at_end(&ahead.cursor) &&
	     j1708_fit_decode(&ahead.cursor) == backlog->data[index]))
		*walk = ahead;
}

static bool lay_byte(struct j1708_walk *walk, u8 value)
{
	ktime_t earliest = walk->len ? walk->last_start + J1708_CHAR_TIME : 0;
	ktime_t latest = walk->len ? walk->last_start + J1708_FRAME_SPLIT : KTIME_MAX;
	ktime_t start = j1708_fit(&walk->cursor, value, earliest, latest);

	if (!start)
		return false;

	if (!walk->len++)
		walk->start = start;
	walk->last_start = start;
	walk->sum += value;
	return true;
}

/*
 * After a collision or a stall, spare edges can pass for a damaged character and
 * take the next frame's MID. With MID 80 that even makes a good checksum.
 */
static bool may_be_next_mid(const struct j1708_walk *before, const struct j1708_walk *laid,
			    u8 value, ktime_t now)
{
	return before->len && laid->cursor.searches != before->cursor.searches &&
	       !j1708_cursor_at_end(&laid->cursor) && silence_follows(laid, now) &&
	       j1708_fit_matches(&laid->cursor, value);
}

static enum j1708_progress take_byte(struct j1708_walk *walk, const struct j1708_backlog *backlog,
				     ktime_t now)
{
	unsigned int index = walk->first_byte + walk->len;
	const struct j1708_walk before = *walk;
	u8 value = backlog->data[index];
	bool is_last = index + 1 == backlog->len;

	if (walk->len == J1708_MAX_LONG_FRAME || !lay_byte(walk, value))
		return J1708_WALK_STUCK;

	/* It is ours if the next frame has a MID of its own. */
	if (!may_be_next_mid(&before, walk, value, now) ||
	    (!is_last && backlog->data[index + 1] == value))
		return J1708_WALK_ON;

	*walk = before;
	walk->cursor.searches++;
	if (is_last && now < j1708_cursor_time(&walk->cursor) + J1708_BYTE_TIMEOUT)
		return J1708_WALK_WAITS;

	return J1708_WALK_STUCK;
}

static enum j1708_progress walk_step(struct j1708_walk *walk, const struct j1708_backlog *backlog,
				     ktime_t now, bool level)
{
	unsigned int index = walk->first_byte + walk->len;
	struct j1708_cursor *cursor = &walk->cursor;
	enum j1708_progress progress;

	end_if_likely(walk, backlog, now);
	if (walk->len && silence_follows(walk, now)) {
		walk->ended_low |= stays_low(walk, level);
		return J1708_WALK_ENDED;
	}

	if (j1708_cursor_at_end(cursor))
		return walk->len || index == backlog->len ? J1708_WALK_WAITS : J1708_WALK_STUCK;

	if (index < backlog->len) {
		/* A byte can overtake the interrupts of its last edges. */
		if (now < j1708_cursor_time(cursor) + J1708_SILENCE_SPLIT &&
		    !j1708_fit_matches(cursor, backlog->data[index]))
			return J1708_WALK_WAITS;
		if (walk->len == J1708_MAX_LONG_FRAME && j1708_fit_decode(cursor) >= 0)
			return J1708_WALK_CUT;
		progress = take_byte(walk, backlog, now);
		if (progress != J1708_WALK_STUCK)
			return progress;
	} else if (now < j1708_cursor_time(cursor) + J1708_BYTE_TIMEOUT) {
		return J1708_WALK_WAITS;
	}

	/* No byte accounts for the next edge. */
	if (walk->len)
		walk->ended_low |= stays_low(walk, level);
	return j1708_fit_skip_noise(cursor) ? J1708_WALK_ON : J1708_WALK_STUCK;
}

/* Go as far as the bytes and edges allow. @level is the pin's, read after @now. */
enum j1708_progress j1708_walk_on(struct j1708_walk *walk, const struct j1708_backlog *backlog,
				  ktime_t now, bool level)
{
	enum j1708_progress progress;

	do {
		progress = walk_step(walk, backlog, now, level);
	} while (progress == J1708_WALK_ON);

	return progress;
}

/* A wrong guess can take the next frame's bytes, and a character unseen makes a short silence. */
bool j1708_walk_end_in_doubt(const struct j1708_walk *walk)
{
	const struct j1708_cursor *cursor = &walk->cursor;

	if (walk->ended_low)
		return false;

	return cursor->guesses || cursor->loose ||
	       (!j1708_cursor_at_end(cursor) &&
		j1708_cursor_time(cursor) < walk->last_start + J1708_SILENCE_SPLIT);
}
