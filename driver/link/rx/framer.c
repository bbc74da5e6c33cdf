// SPDX-License-Identifier: GPL-2.0-only
/* The two framers behind one interface, and the change from one to the other. */

#include "link/rx/framer.h"

#define FRAMES_TO_TRUST_PIN	3

/* A character with one fall vanishes with it, unless rises interrupt too. In frames: */
#define WARY_AT_FIRST		40
#define WARY_AFTER_BAD_FRAME	8
#define WARY_AFTER_LOSS		2000

/* With falls alone, one that is lost looks like one that is two bits late. */
#define AS_GOOD_AS_LOST		CENTIBITS(190)

/* @framer must be all zeroes. Join the bus before any other call. */
void j1708_framer_init(struct j1708_framer *framer, const struct j1708_edges *edges,
		       enum j1708_pin_use pin)
{
	framer->edges = edges;
	framer->pin = pin;
}

/* Forget what has been heard but not framed. */
void j1708_framer_join(struct j1708_framer *framer, ktime_t now)
{
	j1708_sensed_join(&framer->sensed, framer->edges, now);
	j1708_unsensed_reset(&framer->unsensed);
	framer->wary_frames = WARY_AT_FIRST;
}

/* Trust a pin only once it is proven. Any other use starts it afresh. */
void j1708_framer_use_pin(struct j1708_framer *framer, ktime_t now, enum j1708_pin_use pin)
{
	if (pin != J1708_PIN_TRUSTED) {
		/* The bytes that the pin could not place may still be good frames. */
		if (j1708_framer_sensed(framer))
			j1708_unsensed_take_over(&framer->unsensed,
						 j1708_sensed_backlog(&framer->sensed));
		j1708_sensed_join(&framer->sensed, framer->edges, now);
	}
	framer->trial_frames = 0;
	framer->wary_frames = WARY_AT_FIRST;
	framer->pin = pin;
}

/**
 * j1708_framer_add() - take bytes from the UART
 * @framer: the state
 * @now: the time
 * @data: the bytes
 * @count: their number, at most %J1708_BACKLOG_CHUNK
 *
 * Return: false if, with no pin to go by, they seem to stop in mid-frame.
 */
bool j1708_framer_add(struct j1708_framer *framer, ktime_t now, const u8 *data, unsigned int count)
{
	framer->last_bytes = now;
	if (framer->pin != J1708_PIN_UNUSED)
		j1708_backlog_add(j1708_sensed_backlog(&framer->sensed), now, data, count);
	if (!j1708_framer_sensed(framer))
		j1708_unsensed_add(&framer->unsensed, now, data, count);

	return j1708_unsensed_sums_to_zero(&framer->unsensed);
}

static bool next_sensed(struct j1708_framer *framer, ktime_t now, bool level, struct j1708_rx *rx)
{
	u32 last = j1708_edges_head(framer->edges) - 1;
	bool falls_only = j1708_edge_time(framer->edges, last) & J1708_EDGE_FALLS_ONLY;
	unsigned int wary = 0;

	if (!j1708_sensed_next(&framer->sensed, now, level, rx))
		return false;

	if (rx->flags & J1708_FRAME_BAD)
		wary = WARY_AFTER_BAD_FRAME;
	else if (rx->delays.lost || (falls_only && rx->delays.worst > AS_GOOD_AS_LOST))
		wary = WARY_AFTER_LOSS;
	else if (rx->delays.bounced)
		wary = WARY_AFTER_BAD_FRAME;
	framer->wary_frames = max(wary, framer->wary_frames - !!framer->wary_frames);

	return true;
}

/**
 * j1708_framer_next() - take the next frame, good or bad
 * @framer: the state
 * @now: the time
 * @level: the sense pin's level, read after @now
 * @expected: the echo that is due, or NULL; only needed while the pin is not trusted
 * @rx: receives the frame
 *
 * Call it until it has no more: after any change, at j1708_framer_due(), and now
 * and then while j1708_framer_idle() is false.
 *
 * Return: true if @rx holds a frame.
 */
bool j1708_framer_next(struct j1708_framer *framer, ktime_t now, bool level,
		       const struct j1708_expected *expected, struct j1708_rx *rx)
{
	/* A pin is proven at a boundary, so nothing more belongs to the bytes from before. */
	if (j1708_framer_sensed(framer))
		return j1708_unsensed_next(&framer->unsensed, KTIME_MAX, NULL, rx) ||
		       next_sensed(framer, now, level, rx);

	if (j1708_unsensed_next(&framer->unsensed, now, expected, rx))
		return true;

	while (framer->pin == J1708_PIN_ON_TRIAL && next_sensed(framer, now, level, rx))
		framer->trial_frames = rx->flags & J1708_FRAME_BAD ? 0 : framer->trial_frames + 1;

	return false;
}

/* When j1708_framer_next() is needed without new bytes, or KTIME_MAX. */
ktime_t j1708_framer_due(const struct j1708_framer *framer)
{
	return min(j1708_sensed_due(&framer->sensed), j1708_unsensed_due(&framer->unsensed));
}

bool j1708_framer_idle(struct j1708_framer *framer)
{
	return j1708_unsensed_idle(&framer->unsensed) &&
	       (framer->pin == J1708_PIN_UNUSED ||
		!j1708_sensed_behind(&framer->sensed, KTIME_MAX));
}

bool j1708_framer_pin_failed(const struct j1708_framer *framer)
{
	return j1708_sensed_pin_failed(&framer->sensed);
}

/* Has a pin on trial done well enough, and just shown a boundary? */
bool j1708_framer_pin_proven(struct j1708_framer *framer)
{
	return framer->trial_frames >= FRAMES_TO_TRUST_PIN &&
	       !j1708_sensed_backlog(&framer->sensed)->len;
}
