// SPDX-License-Identifier: GPL-2.0-only
/* Lays one frame's bytes on the edges that made them, up to the silence that ends it. */

#include "link/rx/assembly.h"

/* A character whose start edge was lost shows first as a rise, up to 9 bits in. */
#define RISE_SPLIT	CENTIBITS(2250)

#define LATEST_RISE	(BITS(J1708_STOP_BIT + 1) + J1708_MAX_EDGE_DELAY)

static bool silence_follows(const struct j1708_assembly *frame, ktime_t now)
{
	const struct j1708_cursor *cursor = &frame->cursor;

	if (j1708_cursor_at_end(cursor))
		return now >= frame->last_start + J1708_SILENCE_SPLIT;

	return j1708_cursor_time(cursor) - frame->last_start >=
	       (j1708_cursor_level(cursor) ? RISE_SPLIT : J1708_FRAME_SPLIT);
}

static bool stays_low(const struct j1708_assembly *frame, bool level_now)
{
	const struct j1708_cursor *cursor = &frame->cursor;

	if (j1708_edge_level(cursor->edges, cursor->next - 1))
		return false;
	if (j1708_cursor_at_end(cursor))
		return !level_now;

	return j1708_cursor_level(cursor) &&
	       j1708_cursor_time(cursor) > frame->last_start + LATEST_RISE;
}

/* Step over the frame's own last rise and a glitch. Return true if a silence follows. */
static bool skip_to_silence(struct j1708_assembly *frame, ktime_t now)
{
	struct j1708_cursor *cursor = &frame->cursor;
	unsigned int glitches = 0;

	for (; !silence_follows(frame, now); cursor->next++) {
		if (j1708_cursor_at_end(cursor))
			return false;
		if (j1708_cursor_level(cursor)) {
			if (!cursor->uncertain ||
			    j1708_cursor_time(cursor) > frame->last_start + LATEST_RISE)
				return false;
		} else if (glitches++ || !j1708_skip_noise(cursor)) {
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
static void end_if_likely(struct j1708_assembly *frame, const struct j1708_backlog *backlog,
			  ktime_t now)
{
	unsigned int index = frame->first_byte + frame->len;
	struct j1708_assembly ahead = *frame;

	if (frame->len < J1708_MIN_FRAME || frame->sum || !skip_to_silence(&ahead, now))
		return;

	if (frame->prefer_end ||
	    (index < backlog->len && backlog->data[index] != 0xff &&
	     !j1708_cursor_at_end(&ahead.cursor) &&
	     j1708_char_decode(&ahead.cursor) == backlog->data[index]))
		*frame = ahead;
}

static bool lay_byte(struct j1708_assembly *frame, u8 value)
{
	ktime_t earliest = frame->len ? frame->last_start + J1708_CHAR_TIME : 0;
	ktime_t latest = frame->len ? frame->last_start + J1708_FRAME_SPLIT : KTIME_MAX;
	ktime_t start = j1708_char_align(&frame->cursor, value, earliest, latest);

	if (!start)
		return false;

	if (!frame->len++)
		frame->start = start;
	frame->last_start = start;
	frame->sum += value;
	return true;
}

/*
 * After a collision or a stall, spare edges can pass for a damaged character and
 * take the next frame's MID. With MID 80 that even makes a good checksum.
 */
static bool may_be_next_mid(const struct j1708_assembly *before, const struct j1708_assembly *laid,
			    u8 value, ktime_t now)
{
	return before->len && laid->cursor.searches != before->cursor.searches &&
	       !j1708_cursor_at_end(&laid->cursor) && silence_follows(laid, now) &&
	       j1708_char_matches(&laid->cursor, value);
}

static enum j1708_progress take_byte(struct j1708_assembly *frame,
				     const struct j1708_backlog *backlog, ktime_t now)
{
	unsigned int index = frame->first_byte + frame->len;
	const struct j1708_assembly before = *frame;
	u8 value = backlog->data[index];
	bool is_last = index + 1 == backlog->len;

	if (frame->len == J1708_MAX_LONG_FRAME || !lay_byte(frame, value))
		return J1708_ASSEMBLY_STUCK;

	/* It is ours if the next frame has a MID of its own. */
	if (!may_be_next_mid(&before, frame, value, now) ||
	    (!is_last && backlog->data[index + 1] == value))
		return J1708_ASSEMBLY_ON;

	*frame = before;
	frame->cursor.searches++;
	if (is_last && now < j1708_cursor_time(&frame->cursor) + J1708_BYTE_TIMEOUT)
		return J1708_ASSEMBLY_WAITS;

	return J1708_ASSEMBLY_STUCK;
}

static enum j1708_progress assemble_step(struct j1708_assembly *frame,
					 const struct j1708_backlog *backlog, ktime_t now,
					 bool level)
{
	unsigned int index = frame->first_byte + frame->len;
	struct j1708_cursor *cursor = &frame->cursor;
	enum j1708_progress progress;

	end_if_likely(frame, backlog, now);
	if (frame->len && silence_follows(frame, now)) {
		frame->ended_low |= stays_low(frame, level);
		return J1708_ASSEMBLY_ENDED;
	}

	if (j1708_cursor_at_end(cursor))
		return frame->len || index == backlog->len ? J1708_ASSEMBLY_WAITS :
							     J1708_ASSEMBLY_STUCK;

	if (index < backlog->len) {
		/* A byte can overtake the interrupts of its last edges. */
		if (now < j1708_cursor_time(cursor) + J1708_SILENCE_SPLIT &&
		    !j1708_char_matches(cursor, backlog->data[index]))
			return J1708_ASSEMBLY_WAITS;
		if (frame->len == J1708_MAX_LONG_FRAME && j1708_char_decode(cursor) >= 0)
			return J1708_ASSEMBLY_CUT;
		progress = take_byte(frame, backlog, now);
		if (progress != J1708_ASSEMBLY_STUCK)
			return progress;
	} else if (now < j1708_cursor_time(cursor) + J1708_BYTE_TIMEOUT) {
		return J1708_ASSEMBLY_WAITS;
	}

	/* No byte accounts for the next edge. */
	if (frame->len)
		frame->ended_low |= stays_low(frame, level);
	return j1708_skip_noise(cursor) ? J1708_ASSEMBLY_ON : J1708_ASSEMBLY_STUCK;
}

/* Go as far as the bytes and edges allow. @level is the pin's, read after @now. */
enum j1708_progress j1708_assemble(struct j1708_assembly *frame,
				   const struct j1708_backlog *backlog, ktime_t now, bool level)
{
	enum j1708_progress progress;

	do {
		progress = assemble_step(frame, backlog, now, level);
	} while (progress == J1708_ASSEMBLY_ON);

	return progress;
}

/* A wrong guess can take the next frame's bytes, and a character unseen makes a short silence. */
bool j1708_end_in_doubt(const struct j1708_assembly *frame)
{
	const struct j1708_cursor *cursor = &frame->cursor;

	if (frame->ended_low)
		return false;

	return cursor->guesses || cursor->uncertain ||
	       (!j1708_cursor_at_end(cursor) &&
		j1708_cursor_time(cursor) < frame->last_start + J1708_SILENCE_SPLIT);
}
