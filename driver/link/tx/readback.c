// SPDX-License-Identifier: GPL-2.0-only
/*
 * Collision detection on the sense pin.
 *
 * A rising edge that comes late may be another node's 0, or only a late
 * interrupt, and stopping a frame that has not collided harms the bus as much
 * as not stopping one that has. So edges alone never prove a collision. The
 * proof is a line that went low before the middle of one of our 1 bits and is
 * found still low after it. Anything else that is odd is left to the echo.
 */

#include <linux/bitops.h>

#include "link/tx/readback.h"

/* Where in a 1 bit to look. The timer's own latency makes up the rest of the half. */
#define SAMPLE_POINT		CENTIBITS(45)

/*
 * A fall covers the middle of a bit if it is reported by then, and too early to
 * be our own at the bit's end. A rival MID cannot lead ours by more than our
 * last look, so there the second test is enough.
 */
#define FALL_BY_MIDDLE		CENTIBITS(50)
#define FALL_NOT_OURS		CENTIBITS(85)

#define EDGE_TOLERANCE		CENTIBITS(45)
#define USUAL_IRQ_LATENCY	CENTIBITS(15)

static void take_up(struct j1708_readback *rb, struct j1708_own_char own, bool is_mid)
{
	rb->on_wire = own;
	rb->is_mid = is_mid;
	rb->edges_seen = 0;
	rb->has_next = false;
	rb->has_risen = false;
}

/* The UART is about to be given @mid. */
void j1708_readback_begin(struct j1708_readback *rb, ktime_t now, u8 mid)
{
	*rb = (struct j1708_readback) { };
	take_up(rb, (struct j1708_own_char) { now, now + J1708_UART_START_TIME, mid }, true);
}

/* The UART is about to be given the next character. */
void j1708_readback_add(struct j1708_readback *rb, ktime_t now, u8 value)
{
	rb->next.earliest = max(rb->on_wire.earliest + J1708_CHAR_TIME - J1708_CHAR_TOLERANCE, now);
	rb->next.latest = max(rb->on_wire.latest + J1708_CHAR_TIME + J1708_CHAR_TOLERANCE,
			      now + J1708_UART_START_TIME);
	rb->next.value = value;
	rb->has_next = true;
}

/* The character on the wire is over. */
void j1708_readback_end(struct j1708_readback *rb)
{
	if (rb->edges_seen != j1708_char_edges(rb->on_wire.value))
		rb->doubt = true;
}

static bool move_on(struct j1708_readback *rb, ktime_t now)
{
	if (!rb->has_next)
		return false;

	rb->next.earliest = max(rb->next.earliest,
				rb->on_wire.earliest + J1708_CHAR_TIME - J1708_CHAR_TOLERANCE);
	if (now < rb->next.earliest - USUAL_IRQ_LATENCY)
		return false;

	j1708_readback_end(rb);
	take_up(rb, rb->next, false);
	return true;
}

/* The first of our 1 bits whose middle the present low would cover, or 0. */
static int bit_at_risk(const struct j1708_readback *rb, const struct j1708_line *line)
{
	ktime_t limit = rb->on_wire.earliest + FALL_NOT_OURS;
	ktime_t fell = j1708_line_last_edge(line);
	int bit;

	if (j1708_line_high(line))
		return 0;

	if (!rb->is_mid)
		limit = min(limit, rb->on_wire.latest + FALL_BY_MIDDLE);
	for (bit = j1708_bit_at(fell - limit) + 1; bit < J1708_STOP_BIT; bit++)
		if (j1708_char_level(rb->on_wire.value, bit))
			return bit;

	return 0;
}

/* We drive no 0 from @bit until this time at least. */
static ktime_t high_until(const struct j1708_own_char *own, int bit)
{
	while (bit <= J1708_STOP_BIT && j1708_char_level(own->value, bit))
		bit++;

	return own->earliest + BITS(bit) - J1708_CHAR_TOLERANCE;
}

/* An interrupt never comes before its edge, so each can only narrow the start down. */
static void started_by(struct j1708_own_char *own, ktime_t time)
{
	own->latest = clamp(time, own->earliest, own->latest);
}

static void match_edge(struct j1708_readback *rb, ktime_t now, bool level)
{
	struct j1708_own_char *own = &rb->on_wire;
	unsigned int edges = j1708_char_edges(own->value);
	s64 error;
	int bit;

	if (!level && !rb->edges_seen)
		started_by(own, now);
	if (level && !rb->has_risen && rb->edges_seen) {
		started_by(own, now - BITS(__ffs(edges & ~BIT(0))));
		rb->has_risen = true;
	}

	bit = j1708_nearest_bit(now - own->latest);
	error = abs(now - own->latest - BITS(bit));
	if (bit < 0 || bit > J1708_STOP_BIT || !(edges & ~rb->edges_seen & BIT(bit)) ||
	    level != j1708_char_level(own->value, bit) || error > EDGE_TOLERANCE) {
		rb->doubt = true;
		return;
	}

	/* Two edges that agree were both on time. */
	if (rb->edges_seen && error < USUAL_IRQ_LATENCY)
		own->earliest = max(own->earliest, own->latest - USUAL_IRQ_LATENCY);
	rb->edges_seen |= BIT(bit);
}

/* Call this before @line learns of the edge. */
void j1708_readback_edge(struct j1708_readback *rb, const struct j1708_line *line, ktime_t now,
			 bool level)
{
	/* Had our own rise and fall been pending at that look, the line would be low. */
	if (rb->suspect_at && level &&
	    rb->suspect_at < high_until(&rb->on_wire, bit_at_risk(rb, line)) + SAMPLE_POINT)
		rb->lost = true;
	rb->suspect_at = 0;

	if (!level || now > rb->on_wire.latest + J1708_STOP_SAMPLE)
		move_on(rb, now);
	match_edge(rb, now, level);
}

static void check_low(struct j1708_readback *rb, const struct j1708_line *line, ktime_t now)
{
	int bit = bit_at_risk(rb, line);

	if (!bit) {
		rb->suspect_at = 0;
		return;
	}
	if (now < j1708_readback_due(rb, line))
		return;

	/* A low after our 1 bit proves something only once no edge can be pending. */
	if (rb->suspect_at || now <= high_until(&rb->on_wire, bit))
		rb->lost = true;
	else
		rb->suspect_at = now;
}

/* A look at @now has confirmed @line. */
void j1708_readback_look(struct j1708_readback *rb, const struct j1708_line *line, ktime_t now)
{
	check_low(rb, line, now);
	if (!rb->suspect_at && move_on(rb, now))
		check_low(rb, line, now);
}

/* When the next look is needed, or KTIME_MAX. */
ktime_t j1708_readback_due(const struct j1708_readback *rb, const struct j1708_line *line)
{
	int bit = bit_at_risk(rb, line);

	if (rb->suspect_at)
		return rb->suspect_at + J1708_RELOOK_TIME;

	return bit ? rb->on_wire.latest + BITS(bit) + SAMPLE_POINT : KTIME_MAX;
}

/* When the UART will have sent all that it has been given. */
ktime_t j1708_readback_own_end(const struct j1708_readback *rb)
{
	return j1708_readback_last(rb)->latest + J1708_CHAR_TIME;
}
