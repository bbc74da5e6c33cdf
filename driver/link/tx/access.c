// SPDX-License-Identifier: GPL-2.0-only
/* Bus access: the access time, the last look, and the retry rules. */

#include <linux/math64.h>

#include "link/tx/access.h"

#define RETRY_SLOTS		8

/*
 * The last look is two looks. Edges that were pending at the first are served
 * before the second, and the two are too close for a start bit to hide between.
 */
#define FIRST_LOOK_LEAD		CENTIBITS(35)
#define MAX_LOOK_SPAN		CENTIBITS(90)

/*
 * A start is late by the pin's latency, which dates the silence, and by the
 * UART's. Half of their measured sum is won back, up to what a clock may be off
 * by over the shortest wait: 0.5 % of a character and 12 bits.
 */
#define MAX_HEAD_START		CENTIBITS(10)
#define LOOP_DELAY_WEIGHT	3	/* the log2 of the starts that it is averaged over */

/* A write takes this long at most if a rival's start bit interrupts it. */
#define TICK_GUARD		CENTIBITS(40)

/* How long a clue from the UART is worth acting on. */
#define CLUE_LIFE		BITS(4)

/* Every common FIFO trigger level is a multiple of this. */
#define FIFO_TRIGGER_UNIT	8

void j1708_access_init(struct j1708_access *access, u64 seed, u32 tick)
{
	*access = (struct j1708_access) { .tick = tick };
	prandom_seed_state(&access->random, seed);
}

static s64 access_time(const struct j1708_access *access, unsigned int priority)
{
	return J1708_IDLE_TIME + (access->retry_priority ?: priority) * J1708_PRIORITY_STEP;
}

/*
 * A write that is held up for half a bit can trail a rival by that much, where
 * receivers disagree on what they hear. The tick is the one delay that is foreseen.
 */
static ktime_t clear_of_tick(const struct j1708_access *access, ktime_t time)
{
	u32 since_tick;

	if (!access->tick)
		return time;

	div_u64_rem(time, access->tick, &since_tick);
	return access->tick - since_tick < TICK_GUARD ? time + access->tick - since_tick : time;
}

/**
 * j1708_access_sensed() - may a frame start now?
 * @access: the state
 * @line: the line, which a look at @now has just confirmed
 * @now: the time
 * @priority: the frame's
 *
 * Edges only ever put the start off, so they need not bring the next call forward.
 *
 * Return: @now if so, else when to ask again.
 */
ktime_t j1708_access_sensed(struct j1708_access *access, const struct j1708_line *line,
			    ktime_t now, unsigned int priority)
{
	ktime_t start, quiet = j1708_line_quiet_since(line);

	/* Look again in case the rise gets lost, and before any access time can end. */
	if (quiet == KTIME_MAX)
		return now + J1708_IDLE_TIME;

	start = max(quiet, access->own_end) + access_time(access, priority) -
		(access->loop_delay >> 1);
	access->opens_at = start;
	if (now < start - FIRST_LOOK_LEAD)
		return start - FIRST_LOOK_LEAD;

	if (now - access->looked_at > MAX_LOOK_SPAN)
		access->looked_at = now;

	return clear_of_tick(access, max3(now, start, access->looked_at + J1708_RELOOK_TIME));
}

/* As j1708_access_sensed(), for a port that has only the UART's bytes to go by. */
ktime_t j1708_access_unsensed(const struct j1708_access *access, ktime_t now,
			      unsigned int priority)
{
	s64 wait = access_time(access, priority);
	ktime_t earliest = max3(now, access->backoff_end, access->own_end + wait);
	ktime_t clue = access->clue + (access->clue_waits ? wait : 0);

	if (access->clue && earliest <= clue + CLUE_LIFE)
		return max(earliest, clue);

	/* Otherwise only a silence that no FIFO could account for will do. */
	return max(earliest, access->last_bytes + J1708_FIFO_TIME + wait);
}

/**
 * j1708_access_bytes() - take what clue there is from a delivery by the UART
 * @access: the state
 * @now: the time
 * @count: how many bytes came
 * @frame_end: they seem to end a frame
 */
void j1708_access_bytes(struct j1708_access *access, ktime_t now, size_t count, bool frame_end)
{
	access->last_bytes = now;
	access->clue_waits = count == 1;

	if (!frame_end || count % FIFO_TRIGGER_UNIT == 0)
		access->clue = 0;
	else if (count == 1)	/* perhaps no FIFO: give the next character time to show */
		access->clue = now + J1708_CHAR_TIME + J1708_MAX_GAP;
	else			/* a FIFO's timeout, which is longer than any access time */
		access->clue = now;
}

/* The pin showed our own start bit @delay after it was decided on. */
void j1708_access_start_seen(struct j1708_access *access, s64 delay)
{
	access->loop_delay += (min(delay, 2 * MAX_HEAD_START) - access->loop_delay) >>
			      LOOP_DELAY_WEIGHT;
}

void j1708_access_collided(struct j1708_access *access, ktime_t now)
{
	unsigned int slot = prandom_u32_state(&access->random) % RETRY_SLOTS;

	if (++access->collisions_in_a_row >= 2)
		access->retry_priority = slot + 1;

	/* Slots of two bits cannot part nodes that see the bus through a FIFO. */
	access->backoff_end = now + slot * J1708_FIFO_TIME;
}

void j1708_access_frame_ended(struct j1708_access *access)
{
	access->collisions_in_a_row = 0;
	access->retry_priority = 0;
}
