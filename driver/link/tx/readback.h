/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_READBACK_H
#define J1708_READBACK_H

#include "link/board.h"

/**
 * struct j1708_own_char - a character that the UART has been given; times are on the wire
 * @earliest: its start bit is not before this
 * @latest: nor, very likely, after this
 * @value: the byte
 */
struct j1708_own_char {
	ktime_t earliest;
	ktime_t latest;
	u8 value;
};

/**
 * struct j1708_readback - checks a frame against the sense pin as it goes out
 * @board: what is known of the UART and the pin
 * @on_wire: the character being checked
 * @next: the one after it, if @has_next
 * @index: the place of @on_wire in its frame
 * @probes: the characters before this place are polled closely, to learn the pin's delay
 * @seen_by: @on_wire is known to have begun by this time, or KTIME_MAX
 * @fell_by: the line is low, and has been since this at the latest; or 0 if it is high
 * @last_edge: the time of the last interrupt
 * @risen_at: the last rise of the character before was not before this
 * @silent_by: a look came too late to tell; no interrupt by this time will tell. Or 0.
 * @polled_at: the last look for the start bit
 * @poll_until: if it has not come by then, the pin is not going to show it
 * @edges_seen: mask of the bits of @on_wire whose edges came on time
 * @too_early: start bits whose interrupts came sooner than @pin_delay allows
 * @pin_delay: what may be taken off the time of an interrupt
 * @tolerance: how much shorter than learned a character may be
 * @stamps: the frame's start, as the falls of the last characters give it; newest first
 * @timing: for the board to learn from
 * @has_next: @next is waiting in the UART
 * @had_fall: an interrupt has shown a fall of @on_wire
 * @clear_start: the first of those was for its start bit, and for nothing else
 * @read_low: the last interrupt found the line low
 * @gapped: the UART may have paused
 * @overdue: the MID had not begun when the longest delay was over
 * @lost: another node drove a 0 over one of our 1 bits
 * @proven: a look found it there
 * @outvoted: one found it too late in the bit for it to be only a slow rise
 * @doubt: another node may have done so
 * @bad_stop: it drove one over a stop bit
 * @ruined: no receiver can have the frame, whatever its clock
 * @odd: the interrupts were not exactly ours, and on time
 * @odd_mid: that was already so in the MID
 */
struct j1708_readback {
	const struct j1708_board *board;
	struct j1708_own_char on_wire;
	struct j1708_own_char next;
	unsigned int index;
	unsigned int probes;
	ktime_t seen_by;
	ktime_t fell_by;
	ktime_t last_edge;
	ktime_t risen_at;
	ktime_t silent_by;
	ktime_t polled_at;
	ktime_t poll_until;
	unsigned int edges_seen;
	unsigned int too_early;
	s32 pin_delay;
	s32 tolerance;
	ktime_t stamps[2];
	struct j1708_own_timing timing;
	bool has_next;
	bool had_fall;
	bool clear_start;
	bool read_low;
	bool gapped;
	bool overdue;
	bool lost;
	bool proven;
	bool outvoted;
	bool doubt;
	bool bad_stop;
	bool ruined;
	bool odd;
	bool odd_mid;
};

void j1708_readback_begin(struct j1708_readback *rb, const struct j1708_board *board, ktime_t now,
			  u8 mid, unsigned int len);
void j1708_readback_add(struct j1708_readback *rb, ktime_t now, u8 value);
void j1708_readback_written(struct j1708_readback *rb, ktime_t now);
ktime_t j1708_readback_edge(struct j1708_readback *rb, ktime_t now, bool level);
void j1708_readback_look(struct j1708_readback *rb, ktime_t now, bool level);
ktime_t j1708_readback_due(const struct j1708_readback *rb);
ktime_t j1708_readback_sample_time(const struct j1708_readback *rb, int bit);
const struct j1708_own_timing *j1708_readback_end(struct j1708_readback *rb);

/* The character that the UART was given last. */
static inline const struct j1708_own_char *j1708_readback_last(const struct j1708_readback *rb)
{
	return rb->has_next ? &rb->next : &rb->on_wire;
}

/* When the UART will have sent all that it has been given. */
static inline ktime_t j1708_readback_own_end(const struct j1708_readback *rb)
{
	return j1708_readback_last(rb)->latest + J1708_CHAR_TIME;
}

static inline bool j1708_readback_overdue(const struct j1708_readback *rb)
{
	return rb->overdue;
}

static inline bool j1708_readback_lost(const struct j1708_readback *rb)
{
	return rb->lost;
}

static inline bool j1708_readback_outvoted(const struct j1708_readback *rb)
{
	return rb->outvoted;
}

/* Does it take another look to tell? */
static inline bool j1708_readback_undecided(const struct j1708_readback *rb)
{
	return rb->silent_by;
}

static inline bool j1708_readback_ruined(const struct j1708_readback *rb)
{
	return rb->ruined;
}

/* Is there no reason to think that the frame has failed? */
static inline bool j1708_readback_likely(const struct j1708_readback *rb)
{
	return !rb->lost && !rb->doubt && !rb->ruined && !rb->bad_stop &&
	       (rb->had_fall || rb->seen_by != KTIME_MAX);
}

/* Has the pin shown nothing but our own edges, and all of them? */
static inline bool j1708_readback_clean(const struct j1708_readback *rb)
{
	return j1708_readback_likely(rb) && !rb->odd;
}

/* A rival that is too far out of step to be caught by the looks shows in the MID's edges. */
static inline bool j1708_readback_alone(const struct j1708_readback *rb)
{
	return !rb->odd_mid;
}

#endif /* J1708_READBACK_H */
