// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cost of laying a known byte on the pin's interrupts, with its start bit at a given time.
 *
 * Whatever else is on the wire, a UART that reads a 1 and then a 0 has had a fall
 * between them. So the byte's falls must be found. Rises are slow, they bounce, and
 * they may not be interrupting at all, so they need only be plausible.
 */

#include "link/rx/character.h"

#define ON_TIME		CENTIBITS(30)
#define SKEWED		CENTIBITS(60)
#define SLOWEST_RISE	CENTIBITS(90)
#define LONGEST_STALL	(J1708_MAX_EDGE_DELAY + SKEWED)
#define LONGEST_LOW	CENTIBITS(1060)
#define LAST_OWN_FALL	CENTIBITS(980)
#define LAST_OWN_RISE	(J1708_CHAR_TIME + J1708_MAX_EDGE_DELAY)

/* Is the next interrupt the end of the low that the last one found? */
bool j1708_cursor_at_rise(const struct j1708_cursor *cursor)
{
	return (j1708_cursor_time(cursor) & J1708_EDGE_FLAGS) == J1708_EDGE_HIGH &&
	       !(j1708_cursor_before(cursor) & J1708_EDGE_FLAGS);
}

/* What a lost fall costs beyond %J1708_COST_LOST, if its rise has left no trace either. */
int j1708_unseen_cost(const struct j1708_cursor *cursor)
{
	return j1708_cursor_before(cursor) & J1708_EDGE_FALLS_ONLY ? J1708_COST_LATE :
								     J1708_COST_LOST;
}

static ktime_t time_after_next(const struct j1708_cursor *cursor)
{
	return cursor->next + 1 == cursor->head ? KTIME_MAX :
						  j1708_edge_time(cursor->edges, cursor->next + 1);
}

static int spare_high(struct j1708_cursor *cursor, ktime_t time, s64 offset)
{
	s64 since = time - j1708_cursor_before(cursor);
	u32 bit = j1708_bit_at(offset + ON_TIME);

	/* A low has run over a stop bit. That hides a 00 or adds one, and the sum is blind. */
	if (j1708_cursor_at_rise(cursor) && offset >= LAST_OWN_RISE && since >= J1708_GLITCH) {
		cursor->start = time - BITS(J1708_STOP_BIT);
		cursor->stray_at = cursor->start;
		return since > 2 * LONGEST_LOW ? J1708_COST_STRAY :
		       since > LONGEST_LOW ? J1708_COST_LATE : J1708_COST_GLITCH;
	}
	/* Where the UART read three 0s, the line must have fallen again at once. */
	if (bit < J1708_STOP_BIT - 2 && !(cursor->value << 1 >> bit & 7) &&
	    time_after_next(cursor) > time + BITS(2))
		return J1708_COST_LOST;
	/* A rise, its bounce, a doubled interrupt, or the end of a glitch. */
	if (since < J1708_GLITCH ||
	    (bit <= J1708_STOP_BIT + 1 && j1708_char_rises(cursor->value) &
	     (BIT(bit) | BIT(j1708_bit_at(offset + J1708_BIT_NS - SLOWEST_RISE) & 15))))
		return 0;

	return offset < J1708_CHAR_TIME ? J1708_COST_SPARE :
	       offset < LAST_OWN_RISE ? J1708_COST_SKEWED : J1708_COST_GLITCH;
}

static int spare_low(struct j1708_cursor *cursor, ktime_t time, s64 offset)
{
	bool goes_on = time - cursor->stray_at < J1708_FRAME_SPLIT;
	ktime_t after = time_after_next(cursor);

	cursor->delays.bounced |= offset < LAST_OWN_FALL;
	if (after & J1708_EDGE_HIGH && after < time + J1708_GLITCH)
		return offset < LAST_OWN_FALL ? 0 : J1708_COST_GLITCH;
	/* The last rise's handler can find the next start bit, whose own is still to come. */
	if (offset < LAST_OWN_FALL || (!(after & J1708_EDGE_HIGH) && after < time + J1708_BIT_NS))
		return J1708_COST_SPARE;

	cursor->stray_at = time;
	return goes_on ? J1708_COST_SKEWED : J1708_COST_STRAY;
}

/* Account for the next interrupt, as none of the falls that a byte needs. */
void j1708_cursor_pass(struct j1708_cursor *cursor)
{
	ktime_t time = j1708_cursor_time(cursor);

	cursor->cost += time & J1708_EDGE_HIGH ? spare_high(cursor, time, time - cursor->start) :
						 spare_low(cursor, time, time - cursor->start);
	cursor->next++;
}

/* Assume that an interrupt was @delay late. */
void j1708_cursor_late(struct j1708_cursor *cursor, s64 delay)
{
	cursor->cost += J1708_COST_LATE + j1708_bit_at(delay) / 2;
	if (delay > cursor->usual_delay + SKEWED)
		cursor->cost += J1708_COST_LATE;
	cursor->delays.worst = max_t(u32, cursor->delays.worst, delay);
}

/* However late a handler is, it reads the true level. So a high says that the low is over. */
static bool could_report(ktime_t time, ktime_t fall, ktime_t rise, s64 lead)
{
	return time >= (time & J1708_EDGE_HIGH ? rise - J1708_BIT_NS - ON_TIME : fall - lead);
}

/* Is the interrupt at @time only a bounce, or a rise's, with that of @fall still to come? */
static bool has_better_after(ktime_t time, ktime_t after, ktime_t fall)
{
	return time < fall && after <= fall + (after & J1708_EDGE_HIGH ? 0 : ON_TIME);
}

/* Find the interrupt for the low from @fall to @rise. Return how late it is, if there is one. */
static s64 find_fall(struct j1708_cursor *cursor, ktime_t risen, ktime_t fall, ktime_t rise)
{
	ktime_t time, before;
	s64 delay;

	while ((time = j1708_cursor_time(cursor)) != KTIME_MAX &&
	       (!could_report(time, fall, rise, SLOWEST_RISE) ||
		has_better_after(time, time_after_next(cursor), fall)))
		j1708_cursor_pass(cursor);

	before = j1708_cursor_before(cursor);
	delay = time - fall;
	if (delay > ON_TIME && could_report(before, fall, rise, ON_TIME)) {
		cursor->cost += J1708_COST_SPARE;
		return 0;
	}
	/* If the rise before it is missing too, the CPU has been away since then. */
	if (delay > SKEWED && !(before & J1708_EDGE_FLAGS) && time - risen > LONGEST_STALL)
		cursor->cost += J1708_COST_LOST;
	if (delay > J1708_MAX_EDGE_DELAY) {
		cursor->cost += J1708_COST_LOST;
		return delay;
	}

	if (delay > SKEWED)
		j1708_cursor_late(cursor, delay);
	else if (abs(delay) > ON_TIME || time & J1708_EDGE_HIGH)
		cursor->cost += J1708_COST_SKEWED;
	cursor->next++;

	return delay;
}

/* Put the character for @value at @start, once @cursor has passed what is well before that. */
void j1708_char_lay(struct j1708_cursor *cursor, u8 value, ktime_t start)
{
	unsigned int falls = j1708_char_falls(value), rises = j1708_char_rises(value);
	struct j1708_delays *delays = &cursor->delays;
	ktime_t risen = cursor->start + BITS(__fls(j1708_char_rises(cursor->value)));
	s64 missing = 0;

	for (; falls; falls &= falls - 1, rises &= rises - 1) {
		ktime_t rise = start + BITS(__ffs(rises));
		s64 delay = find_fall(cursor, risen, start + BITS(__ffs(falls)), rise);
		ktime_t next = j1708_cursor_time(cursor);
		bool is_missing = delay > J1708_MAX_EDGE_DELAY;

		/* It is late, not lost, if its low is still found or the next is late too. */
		if (is_missing && next < rise - ON_TIME && !(next & J1708_EDGE_HIGH))
			delays->stall = max_t(u32, delays->stall, delay);
		else if (missing && delay > SKEWED && missing < J1708_FRAME_SPLIT)
			delays->stall = max_t(u32, delays->stall, missing);
		else if (is_missing && !missing && next > rise + SLOWEST_RISE)
			cursor->cost += j1708_unseen_cost(cursor);

		missing = is_missing ? delay : 0;
		delays->lost |= is_missing;
		cursor->start = start;
		cursor->value = value;
		risen = rise;
	}
}
