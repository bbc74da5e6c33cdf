// SPDX-License-Identifier: GPL-2.0-only
/*
 * Collision detection on the sense pin.
 *
 * An interrupt that comes late may be another node's 0, or only late, and stopping
 * a frame that has not collided harms the bus as much as not stopping one that has.
 * So the only proof is a level: a line that fell before the middle of one of our
 * 1 bits, and is read as low after it. That needs each character's place on the
 * wire, which looks at the pin narrow down from both sides. If the look comes too
 * late, a low that goes on with no interrupt at all is taken as the same.
 */

#include <linux/bitops.h>

#include "link/tx/readback.h"

/* Where in a 1 bit to look. The timer's own latency makes up the rest of the half. */
#define SAMPLE_POINT		CENTIBITS(40)
#define PAST_MIDDLE		CENTIBITS(60)
#define HELD_PAST_MIDDLE	CENTIBITS(53)
#define AFTER_RISE		CENTIBITS(18)
#define FALL_BY_MIDDLE		CENTIBITS(55)
#define NEAR_MIDDLE		CENTIBITS(85)
#define BEFORE_FALL		CENTIBITS(3)
#define IRQ_SERVED		CENTIBITS(30)

/* Looks for a start bit: their spacing, and how well it must be placed to need none. */
#define POLL_PERIOD		CENTIBITS(10)
#define FIRST_POLL		CENTIBITS(35)
#define PLACED_WITHIN		CENTIBITS(26)
#define IRQ_SLACK		CENTIBITS(12)
#define SURELY_IN_START_BIT	CENTIBITS(90)
#define MAX_PROBES		4

#define EARLY_START		CENTIBITS(20)
#define ON_TIME			CENTIBITS(35)
#define MAY_BE_NEXT_START	CENTIBITS(920)

/* How far a character's length may be from what has been learned. */
#define KNOWN_RATE		CENTIBITS(2)
#define WHILE_PROBING		CENTIBITS(10)
#define UNKNOWN_RATE		CENTIBITS(30)

static s64 bits_into(const struct j1708_readback *rb, int bit)
{
	return bit * (j1708_board_char_time(rb->board) / 10);
}

/* From the frame's start to that of @on_wire, if there was no gap. */
static s64 into_frame(const struct j1708_readback *rb)
{
	return (s64)rb->index * j1708_board_char_time(rb->board);
}

static void take_up(struct j1708_readback *rb, struct j1708_own_char own)
{
	rb->on_wire = own;
	rb->seen_by = KTIME_MAX;
	rb->polled_at = own.earliest;
	rb->poll_until = max(own.latest + J1708_BIT_NS / 2,
			     rb->index && !rb->gapped ? 0 : own.earliest + J1708_MAX_START_DELAY);
	rb->edges_seen = 0;
	rb->has_next = false;
	rb->had_fall = false;
	rb->clear_start = false;
	rb->stamps[1] = rb->stamps[0];
	rb->stamps[0] = KTIME_MAX;
}

/* The UART is about to be given @mid. */
void j1708_readback_begin(struct j1708_readback *rb, const struct j1708_board *board, ktime_t now,
			  u8 mid, unsigned int len)
{
	*rb = (struct j1708_readback) {
		.board = board,
		.tolerance = j1708_board_knows_rate(board) ? KNOWN_RATE : UNKNOWN_RATE,
		.pin_delay = j1708_board_sure_pin_delay(board),
		.probes = min_t(unsigned int, len - 1, MAX_PROBES),
		.timing = { now, KTIME_MAX, now, KTIME_MAX },
	};
	take_up(rb, (struct j1708_own_char) { now, now + j1708_board_start_limit(board), mid });
}

static void follow_on(struct j1708_readback *rb)
{
	s64 length = j1708_board_char_time(rb->board);
	s64 shorter = max_t(s64, rb->tolerance, rb->index + 1 < rb->probes ? WHILE_PROBING : 0);

	rb->next.earliest = max(rb->next.earliest, rb->on_wire.earliest + length - shorter);
	if (!rb->gapped)
		rb->next.latest = rb->on_wire.latest + length + rb->tolerance;
}

/* The UART has the next character by @now. If it is idle by then, it has to start anew. */
void j1708_readback_written(struct j1708_readback *rb, ktime_t now)
{
	if (!rb->has_next || now <= rb->on_wire.earliest + J1708_STOP_SAMPLE)
		return;

	rb->next.latest = max(rb->next.latest, now + j1708_board_start_limit(rb->board));
	rb->gapped = true;
	rb->timing.written = 0;
}

/* The UART is about to be given the next character. */
void j1708_readback_add(struct j1708_readback *rb, ktime_t now, u8 value)
{
	rb->next = (struct j1708_own_char) { now, 0, value };
	rb->has_next = true;
	rb->gapped = false;
	follow_on(rb);
	j1708_readback_written(rb, now);
}

static void end_char(struct j1708_readback *rb)
{
	rb->odd |= rb->edges_seen != j1708_char_edges(rb->on_wire.value) ||
		   rb->seen_by - rb->on_wire.earliest > ON_TIME;
	if (!rb->index)
		rb->odd_mid = rb->odd;
	/* The MID is left out, as a rival may have begun it. */
	if (rb->index && rb->index <= 2)
		rb->timing.start = min(rb->timing.start, rb->stamps[0]);
}

static void move_on(struct j1708_readback *rb, ktime_t now, s64 slack)
{
	if (!rb->has_next)
		return;

	follow_on(rb);
	if (now < max(rb->next.earliest - slack, rb->on_wire.latest + J1708_STOP_SAMPLE))
		return;

	end_char(rb);
	rb->risen_at = rb->on_wire.earliest +
		       bits_into(rb, __fls(j1708_char_rises(rb->on_wire.value)));
	rb->index++;
	take_up(rb, rb->next);
}

static void started_by(struct j1708_readback *rb, ktime_t time)
{
	rb->seen_by = min(rb->seen_by, max(time, rb->on_wire.earliest));
	rb->on_wire.latest = min(rb->on_wire.latest, rb->seen_by);
	if (rb->has_next)
		follow_on(rb);
}

/* A low this far into a bit was still being driven in its middle, however slow the rise. */
static s64 held_past_middle(const struct j1708_readback *rb)
{
	return HELD_PAST_MIDDLE + j1708_board_stretch(rb->board);
}

/* The middle of @bit, or later if our own rise could still be on its way then. */
ktime_t j1708_readback_sample_time(const struct j1708_readback *rb, int bit)
{
	ktime_t sure = rb->seen_by == KTIME_MAX ? rb->on_wire.latest : rb->seen_by;

	if (rb->proven)
		return sure + bits_into(rb, bit) + max_t(s64, PAST_MIDDLE, held_past_middle(rb));

	return bits_into(rb, bit) + max(rb->on_wire.latest + SAMPLE_POINT,
					sure + j1708_board_stretch(rb->board) + AFTER_RISE);
}

/* The first of our 1 bits whose middle the present low would cover, or 0. */
static int bit_at_risk(const struct j1708_readback *rb)
{
	int bit;

	if (!rb->fell_by || rb->seen_by == KTIME_MAX)
		return 0;

	for (bit = j1708_bit_at(rb->fell_by - rb->seen_by - FALL_BY_MIDDLE) + 1;
	     bit <= J1708_STOP_BIT; bit++)
		if (j1708_char_level(rb->on_wire.value, bit))
			return bit;

	return 0;
}

/* We drive no 0 from @bit until this time at least. */
static ktime_t high_until(const struct j1708_readback *rb, int bit)
{
	while (bit <= J1708_STOP_BIT && j1708_char_level(rb->on_wire.value, bit))
		bit++;

	return rb->on_wire.earliest + bits_into(rb, bit) - BEFORE_FALL - bit * rb->tolerance / 10;
}

/* The line is low at @now, and fell by @fell_by. */
static void see_low(struct j1708_readback *rb, ktime_t now, ktime_t fell_by)
{
	int bit;

	rb->fell_by = rb->fell_by ?: fell_by;
	rb->on_wire.earliest = min(rb->on_wire.earliest, now);
	started_by(rb, fell_by);

	/* A rival's 0 that seems just to have missed the middle may only be reported late. */
	bit = j1708_bit_at(now - rb->seen_by - FALL_BY_MIDDLE);
	if (bit > 0 && bit < J1708_STOP_BIT && j1708_char_level(rb->on_wire.value, bit))
		rb->doubt |= now < rb->on_wire.earliest + bits_into(rb, bit) + NEAR_MIDDLE;

	while ((bit = bit_at_risk(rb)) && now >= j1708_readback_sample_time(rb, bit)) {
		/* Where interrupts are never late, this is rare enough to wait for the echo. */
		rb->doubt |= j1708_board_punctual(rb->board);
		if (now > high_until(rb, bit)) {
			if (bit < J1708_STOP_BIT && !rb->silent_by && rb->read_low &&
			    rb->fell_by < rb->on_wire.earliest + BITS(bit))
				rb->silent_by = now + j1708_board_pin_delay(rb->board) +
						j1708_board_edge_delay(rb->board) + IRQ_SERVED;
		} else if (bit == J1708_STOP_BIT) {
			/* Without its stop bit, a receiver may still have the byte. */
			rb->bad_stop = true;
		} else {
			s64 into_bit = now - rb->seen_by - bits_into(rb, bit);

			rb->outvoted |= into_bit >= held_past_middle(rb);
			rb->ruined |= into_bit >= PAST_MIDDLE &&
				      rb->fell_by < rb->on_wire.earliest + BITS(bit) + SAMPLE_POINT;
			/* Look again once every receiver has. */
			if (!rb->proven) {
				rb->lost = true;
				rb->proven = true;
				return;
			}
		}

		/* From here on, the low may be our own next one. */
		rb->fell_by = rb->seen_by + BITS(bit + 1);
	}
}

static void see_high(struct j1708_readback *rb, ktime_t now)
{
	rb->fell_by = 0;
	if (rb->seen_by != KTIME_MAX)
		started_by(rb, now - bits_into(rb, __ffs(j1708_char_rises(rb->on_wire.value))));
}

/* The start bit's interrupt came no later than this fall's says, unless that is a rival's. */
static void stamp(struct j1708_readback *rb, ktime_t now, int bit)
{
	ktime_t start = now - bits_into(rb, bit);

	if (start - rb->pin_delay >= rb->on_wire.earliest)
		rb->stamps[0] = min(rb->stamps[0], start - into_frame(rb));
}

static void match_edge(struct j1708_readback *rb, ktime_t now, bool level)
{
	s64 offset = now - rb->seen_by - rb->pin_delay -
		     (level ? j1708_board_stretch(rb->board) : 0);
	int bit = j1708_nearest_bit(offset);
	u8 value = rb->on_wire.value;

	if (rb->seen_by == KTIME_MAX || bit < 0 || bit > J1708_STOP_BIT ||
	    !((level ? j1708_char_rises(value) : j1708_char_falls(value)) & BIT(bit)) ||
	    abs(offset - BITS(bit)) > ON_TIME) {
		rb->odd = true;
		/* A late rise may end a rival's 0 that lasted to mid-bit, but not to our look. */
		rb->doubt |= level && j1708_board_punctual(rb->board);
		return;
	}

	rb->edges_seen |= BIT(bit);
	if (!level)
		stamp(rb, now, bit);
}

/* The pin has interrupted. Return when it did for our start bit, if that is now sure, or 0. */
ktime_t j1708_readback_edge(struct j1708_readback *rb, ktime_t now, bool level)
{
	/* After a low, this may be a rise's handler that has found the next fall. */
	bool is_fall = !level && !rb->read_low;
	ktime_t edge = now - (is_fall ? rb->pin_delay : 0);
	bool is_first;

	rb->silent_by = 0;
	/* One low, across a stop bit and a start bit? */
	if (level && rb->read_low && rb->last_edge < rb->risen_at)
		rb->doubt |= !j1708_board_cautious(rb->board);
	rb->read_low = !level;
	if (level) {
		rb->last_edge = now;
		see_high(rb, now);
		match_edge(rb, now, level);
		return 0;
	}

	/* Unless a look has found this low already, the line has been up since the last. */
	rb->fell_by = rb->fell_by < edge - J1708_BIT_NS ? 0 : min(rb->fell_by, edge);
	move_on(rb, edge, is_fall ? EARLY_START : 0);
	/* If it is too early, or our last rise has not been reported, it may be for that too. */
	rb->too_early += edge < rb->on_wire.earliest;
	if (edge < rb->on_wire.earliest || rb->last_edge < rb->risen_at) {
		is_fall = false;
		edge = now;
	}
	rb->last_edge = now;
	is_first = !rb->had_fall;
	rb->had_fall = true;
	see_low(rb, now, edge);
	rb->silent_by = 0;
	if (is_fall && is_first) {
		stamp(rb, now, 0);
		rb->clear_start = now < rb->on_wire.latest + rb->pin_delay + J1708_BIT_NS;
	}
	if (is_fall)
		match_edge(rb, now, level);
	else
		rb->odd = true;

	if (rb->lost || rb->bad_stop || !rb->clear_start || rb->stamps[0] == KTIME_MAX)
		return 0;

	edge = rb->stamps[0] + into_frame(rb);
	/* To other nodes, a rival's fall in our stop bit can be a start bit. */
	if (now > edge + MAY_BE_NEXT_START)
		return 0;

	return edge - rb->pin_delay - rb->on_wire.earliest < SURELY_IN_START_BIT ? edge : 0;
}

static bool is_polling(const struct j1708_readback *rb)
{
	return rb->seen_by == KTIME_MAX && rb->polled_at == rb->on_wire.earliest &&
	       rb->polled_at < rb->poll_until;
}

void j1708_readback_look(struct j1708_readback *rb, ktime_t now, bool level)
{
	struct j1708_own_timing *timing = &rb->timing;
	bool polling;

	/* Had we risen and fallen again, there would have been an interrupt by now. */
	if (rb->silent_by && now > rb->silent_by + IRQ_SERVED)
		rb->silent_by = now + J1708_RELOOK_TIME;
	if (rb->silent_by && now >= rb->silent_by) {
		rb->lost = true;
		rb->silent_by = 0;
	}

	/* A low that goes on over a start bit too puts every receiver out of step. */
	if (rb->bad_stop && rb->has_next && !level && now >= rb->next.earliest)
		rb->ruined |= rb->fell_by == rb->seen_by + J1708_CHAR_TIME;

	move_on(rb, now, 0);
	polling = is_polling(rb);
	if (!level) {
		if (polling && rb->index && rb->index < rb->probes)
			timing->low_by = min(timing->low_by, now - into_frame(rb));
		see_low(rb, now, now);
		return;
	}

	see_high(rb, now);
	if (!polling || now <= rb->polled_at)
		return;

	/* After a longer pause, the start bit may have come and gone. */
	rb->polled_at = now;
	if (now >= rb->on_wire.earliest + SURELY_IN_START_BIT)
		return;

	rb->overdue |= !rb->index && now >= rb->poll_until;
	rb->on_wire.earliest = now;
	rb->on_wire.latest = max(rb->on_wire.latest, now + POLL_PERIOD);
	if (rb->index && rb->index < rb->probes)
		timing->high_until = max(timing->high_until, now - into_frame(rb));
}

/* A look would hold up the start bit's interrupt, so one that is well placed gets none. */
static ktime_t poll_time(const struct j1708_readback *rb, const struct j1708_own_char *own,
			 unsigned int index)
{
	s64 width = own->latest - own->earliest;
	bool first = !index && own->earliest == rb->timing.written;

	/* Some UARTs start from their own interrupt, which must not be held up either. */
	if (first && width > 2 * PLACED_WITHIN && width < J1708_MAX_START_DELAY)
		return own->earliest + FIRST_POLL;
	if (width > (first ? 2 : 1) * PLACED_WITHIN || (index && index < rb->probes))
		return own->earliest + (index < rb->probes ? POLL_PERIOD : POLL_PERIOD / 2);

	return own->latest + min(rb->pin_delay + IRQ_SLACK, FIRST_POLL);
}

/* When the next look is needed, or KTIME_MAX. */
ktime_t j1708_readback_due(const struct j1708_readback *rb)
{
	int bit = bit_at_risk(rb);

	if (rb->silent_by)
		return rb->silent_by;
	if (bit)
		return j1708_readback_sample_time(rb, bit);
	if (is_polling(rb))
		return poll_time(rb, &rb->on_wire, rb->index);
	if (!rb->has_next)
		return KTIME_MAX;

	return max(poll_time(rb, &rb->next, rb->index + 1),
		   rb->on_wire.latest + J1708_STOP_SAMPLE);
}

/* The last character is over. Return what there is to learn from the frame, or NULL. */
const struct j1708_own_timing *j1708_readback_end(struct j1708_readback *rb)
{
	struct j1708_own_timing *timing = &rb->timing;
	ktime_t last = rb->stamps[0];

	end_char(rb);
	timing->too_early = rb->too_early > (rb->index + 1) / 2;
	if (timing->too_early)
		return timing;
	if (rb->lost || rb->bad_stop || !timing->written || timing->start == KTIME_MAX)
		return NULL;

	if (rb->index > 3)
		last = min(last, rb->stamps[1]);
	if (rb->index > 2 && last != KTIME_MAX) {
		timing->chars = rb->index - 2;
		timing->excess = last - timing->start;
	}

	return timing;
}
