// SPDX-License-Identifier: GPL-2.0-only
/*
 * Receive framing in UART-only mode.
 *
 * Frames arrive run together, and one prefix in 256 sums to zero by chance. So
 * a boundary needs a zero sum at the end of a J1587 parameter, and then either
 * silence or another such frame. Traffic that is not J1587 is framed by its sum
 * and its neighbours alone. The port's own echo is known, and marks two
 * boundaries for sure. No other frame can have a byte that the UART had an error on.
 */

#include "link/rx/unsensed.h"

#define J1587_FIRST_MID		128
#define PID_FIRST_TWO_BYTE	128
#define PID_FIRST_COUNTED	192
#define PID_PRIVATE		254
#define PID_PAGE_2		255

/* After this many frames, a MID that has not been heard is probably a data byte. */
#define FRAMES_TO_KNOW_BUS	200

#define UNDECIDED		(-1)

/* A stretch of the backlog. If it is closed, a boundary follows its last byte. */
struct span {
	const u8 *data;
	const bool *damaged;
	unsigned int len;
	bool closed;
};

/* The evidence that a frame starts at some place, weakest first. */
enum evidence { NO_FRAME, NEW_MID, SURE, TOO_SOON };

void j1708_unsensed_reset(struct j1708_unsensed *unsensed)
{
	unsensed->junk = 0;
	unsensed->due = KTIME_MAX;
	unsensed->backlog.len = 0;
	memset(unsensed->damaged, 0, sizeof(unsensed->damaged));
}

void j1708_unsensed_take_over(struct j1708_unsensed *unsensed, const struct j1708_backlog *backlog)
{
	j1708_unsensed_reset(unsensed);
	unsensed->backlog = *backlog;
}

static struct span after(struct span span, unsigned int count)
{
	return (struct span) {
		span.data + count, span.damaged + count, span.len - count, span.closed
	};
}

/* Are the @len bytes a MID, whole parameters and a checksum? */
static bool is_j1587(const u8 *data, unsigned int len)
{
	unsigned int at = data[1] == PID_PAGE_2 ? 2 : 1, end = len - 1;

	if (data[0] < J1587_FIRST_MID || at >= end)
		return false;

	while (at < end) {
		u8 pid = data[at];

		if (pid == PID_PRIVATE)
			return at + 1 < end;
		if (pid == PID_PAGE_2)
			return false;

		if (pid < PID_FIRST_TWO_BYTE)
			at += 2;
		else if (pid < PID_FIRST_COUNTED)
			at += 3;
		else
			at += 2 + data[at + 1];
	}

	return at == end;
}

/* The next normal frame length above @len that sums to zero, or 0. */
static unsigned int next_zero_sum(struct span span, unsigned int len)
{
	u8 sum = j1708_sum(span.data, len);

	while (len < min_t(unsigned int, span.len, J1708_MAX_FRAME) && !span.damaged[len]) {
		sum += span.data[len++];
		if (!sum && len >= J1708_MIN_FRAME)
			return len;
	}

	return 0;
}

static bool is_known(const struct j1708_unsensed *unsensed, struct span span)
{
	return test_bit(span.data[0], unsensed->known_mids);
}

static enum evidence frame_at(const struct j1708_unsensed *unsensed, struct span span)
{
	unsigned int len = 0;

	if (!span.len)
		return span.closed ? SURE : TOO_SOON;

	while ((len = next_zero_sum(span, len)))
		if (is_j1587(span.data, len))
			return is_known(unsensed, span) ? SURE : NEW_MID;

	return span.closed || span.len >= J1708_MAX_FRAME ? NO_FRAME : TOO_SOON;
}

/* The length of the J1587 frame that @span starts with, 0 if none, or UNDECIDED. */
static int frame_length(const struct j1708_unsensed *unsensed, struct span span)
{
	/* Two frames joined often parse as one, and one seldom parses as two. */
	enum evidence enough = unsensed->frames < FRAMES_TO_KNOW_BUS ? NEW_MID : SURE;
	unsigned int len = 0, best = 0;
	int best_evidence = -1;

	while ((len = next_zero_sum(span, len))) {
		enum evidence evidence;

		if (!is_j1587(span.data, len))
			continue;

		evidence = frame_at(unsensed, after(span, len));
		if (evidence == TOO_SOON)
			return UNDECIDED;
		/* Chance makes frames in the middle of junk, so there it takes more. */
		if (unsensed->junk &&
		    (evidence == NO_FRAME || (len == span.len && !is_known(unsensed, span))))
			continue;
		if (evidence >= enough)
			return len;
		if ((int)evidence > best_evidence) {
			best_evidence = evidence;
			best = len;
		}
	}

	return span.closed || span.len >= J1708_MAX_FRAME ? best : UNDECIDED;
}

static void cut(struct j1708_unsensed *unsensed, unsigned int len, u32 flags, struct j1708_rx *rx)
{
	const struct j1708_backlog *backlog = &unsensed->backlog;
	unsigned int last = len - 1;

	/* Bytes that came in the same delivery took their time on the wire after this frame. */
	while (last + 1 < backlog->len && backlog->arrival[last + 1] == backlog->arrival[len - 1])
		last++;
	rx->end = backlog->arrival[last] - (last + 1 - len) * J1708_CHAR_TIME;
	rx->start = rx->end - len * J1708_CHAR_TIME;

	if (flags & J1708_FRAME_INFERRED && memchr(unsensed->damaged, true, len))
		flags |= J1708_FRAME_BAD_FRAMING;
	j1708_backlog_cut(&unsensed->backlog, len, flags, rx);
	memmove(unsensed->damaged, unsensed->damaged + len, backlog->len);
	memset(unsensed->damaged + backlog->len, 0, len);
	unsensed->junk -= min(unsensed->junk, len);
	if (!(rx->flags & J1708_FRAME_BAD)) {
		__set_bit(rx->data[0], unsensed->known_mids);
		unsensed->frames += unsensed->frames < FRAMES_TO_KNOW_BUS;
	}
}

/* What is not J1587 may still be frames, if it sums to zero between two boundaries. */
static bool cut_junk(struct j1708_unsensed *unsensed, struct j1708_rx *rx)
{
	struct span junk = { unsensed->backlog.data, unsensed->damaged, unsensed->junk };
	bool whole = !j1708_sum(junk.data, junk.len);
	unsigned int len = next_zero_sum(junk, 0);

	if (!junk.len)
		return false;

	if (len && len + J1708_MIN_FRAME <= junk.len && (whole || junk.len == J1708_MAX_LONG_FRAME))
		cut(unsensed, len, J1708_FRAME_INFERRED, rx);
	else
		cut(unsensed, junk.len, J1708_FRAME_INFERRED, rx);

	return true;
}

static bool cut_next(struct j1708_unsensed *unsensed, struct span span, struct j1708_rx *rx)
{
	for (; unsensed->junk < min_t(unsigned int, span.len, J1708_MAX_LONG_FRAME);
	     unsensed->junk++) {
		int len = frame_length(unsensed, after(span, unsensed->junk));

		if (len == UNDECIDED)
			return false;
		if (len > 0) {
			if (!cut_junk(unsensed, rx))
				cut(unsensed, len, J1708_FRAME_INFERRED, rx);
			return true;
		}
	}

	return cut_junk(unsensed, rx);
}

static int find_echo(const struct j1708_backlog *backlog, const struct j1708_expected *expected)
{
	unsigned int at;

	for (at = 0; at + expected->len <= backlog->len; at++)
		if (backlog->arrival[at] >= expected->since &&
		    !memcmp(backlog->data + at, expected->data, expected->len))
			return at;

	return -1;
}

/*
 * Has the UART been quiet for long enough to close the backlog? Bytes that stop
 * in mid-frame are more likely late than lost, and get longer.
 */
static ktime_t closing_time(const struct j1708_unsensed *unsensed)
{
	const struct j1708_backlog *backlog = &unsensed->backlog;
	bool whole = j1708_unsensed_sums_to_zero(unsensed);

	return backlog->arrival[backlog->len - 1] + (whole ? J1708_FIFO_TIME : J1708_BYTE_TIMEOUT);
}

/**
 * j1708_unsensed_next() - take the next frame, good or bad, from the backlog
 * @unsensed: the state
 * @now: the time
 * @expected: the echo to look for, or NULL. Other frames wait until it comes.
 * @rx: receives the frame; the echo has %J1708_FRAME_LOCAL
 *
 * Call it until it has no more: after adding bytes, and at j1708_unsensed_due().
 *
 * Return: true if @rx holds a frame.
 */
bool j1708_unsensed_next(struct j1708_unsensed *unsensed, ktime_t now,
			 const struct j1708_expected *expected, struct j1708_rx *rx)
{
	const struct j1708_backlog *backlog = &unsensed->backlog;
	struct span span = { backlog->data, unsensed->damaged, backlog->len };
	int echo = expected ? find_echo(backlog, expected) : -1;

	unsensed->due = KTIME_MAX;
	if (!backlog->len || (expected && echo < 0 && !j1708_backlog_full(backlog)))
		return false;

	if (!echo) {
		cut(unsensed, expected->len, 0, rx);
		rx->flags |= J1708_FRAME_LOCAL;
		return true;
	}

	if (echo > 0) {
		span.len = echo;
		span.closed = true;
		unsensed->junk = min(unsensed->junk, span.len);
	} else {
		unsensed->due = closing_time(unsensed);
		span.closed = now >= unsensed->due;
	}

	return cut_next(unsensed, span, rx);
}
