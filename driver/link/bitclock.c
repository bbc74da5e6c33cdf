// SPDX-License-Identifier: GPL-2.0-only
/*
 * Follows the phase and the rate of a transmitter's bit clock, from its start bits.
 *
 * Each start is taken to be on the nearest tick, which gives a better rate, which
 * reaches further. A wrong guess shows as starts that miss their ticks.
 */

#include <linux/math64.h>

#include "link/bitclock.h"

#define PERIOD_SHIFT	8

/* How well one start bit can be dated, and how steady a crystal is. */
#define START_NOISE	CENTIBITS(13)
#define LEAST_ERROR	2

/* A tick that may be further off than this is not aimed at, and proves nothing. */
#define MAX_DRIFT	CENTIBITS(10)

/* The rate is measured over this many ticks at most, so that it follows the temperature. */
#define MAX_TICKS	(30 * J1708_BAUD)
#define FORGOTTEN	(60LL * NSEC_PER_SEC)

#define SCORE_TO_LOCK	3
#define MAX_SCORE	8

static s64 drift_until(const struct j1708_bitclock *bitclock, ktime_t time)
{
	return div_u64(min_t(u64, time - bitclock->tick, FORGOTTEN) * bitclock->error, PPM);
}

static u32 ticks_until(const struct j1708_bitclock *bitclock, ktime_t time)
{
	return div_u64((u64)(time - bitclock->tick) << PERIOD_SHIFT, bitclock->period);
}

static s64 length_of(const struct j1708_bitclock *bitclock, u32 ticks)
{
	return (u64)ticks * bitclock->period >> PERIOD_SHIFT;
}

static void measure_rate(struct j1708_bitclock *bitclock, ktime_t start, u32 ticks)
{
	u32 error;

	bitclock->ticks += ticks;
	error = max_t(u32, div64_u64(START_NOISE * PPM, start - bitclock->base), LEAST_ERROR);
	if (error <= bitclock->error) {
		bitclock->period = div_u64((u64)(start - bitclock->base) << PERIOD_SHIFT,
					   bitclock->ticks);
		bitclock->error = error;
	}
	if (bitclock->ticks > MAX_TICKS) {
		bitclock->base += length_of(bitclock, bitclock->ticks - MAX_TICKS / 2);
		bitclock->ticks = MAX_TICKS / 2;
	}
}

/* A frame began at @start. Its characters say that a bit is @bit_ns, to within @bit_error ppm. */
void j1708_bitclock_see(struct j1708_bitclock *bitclock, ktime_t start, u32 bit_ns, u32 bit_error)
{
	if (bitclock->tick && start - bitclock->tick < FORGOTTEN) {
		u32 ticks = ticks_until(bitclock, start + J1708_BIT_NS / 2);
		s64 off = start - bitclock->tick - length_of(bitclock, ticks);
		s64 drift = drift_until(bitclock, start);

		if (ticks && abs(off) <= START_NOISE + drift) {
			bitclock->score = min(bitclock->score + (drift <= MAX_DRIFT), MAX_SCORE);
			bitclock->missed = false;
			measure_rate(bitclock, start, ticks);
			/* Noise only ever makes a start look later. */
			bitclock->tick = start - (off > drift ? (off - drift) / 2 : 0);
			return;
		}

		/* One late interrupt must not cost the lock. */
		bitclock->score = max(bitclock->score - 2, 0);
		bitclock->missed = !bitclock->missed && j1708_bitclock_locked(bitclock);
		if (bitclock->missed)
			return;
	}

	*bitclock = (struct j1708_bitclock) { start, start, 0, bit_ns << PERIOD_SHIFT, bit_error };
}

bool j1708_bitclock_locked(const struct j1708_bitclock *bitclock)
{
	return bitclock->score >= SCORE_TO_LOCK;
}

/* The first tick that is surely not before @time, or 0 if the phase is not known. */
ktime_t j1708_bitclock_next(const struct j1708_bitclock *bitclock, ktime_t time)
{
	s64 drift = drift_until(bitclock, time);

	if (!j1708_bitclock_locked(bitclock) || drift > MAX_DRIFT ||
	    time - bitclock->tick >= FORGOTTEN)
		return 0;

	return bitclock->tick + length_of(bitclock, ticks_until(bitclock, time + drift) + 1);
}
