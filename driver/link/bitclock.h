/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_BITCLOCK_H
#define J1708_BITCLOCK_H

#include "link/rules.h"

/**
 * struct j1708_bitclock - the free-running clock on which a UART may start its characters
 * @tick: the time of a recent tick, or 0
 * @base: that of a much earlier one, from which the rate is measured
 * @ticks: from @base to @tick
 * @period: of the ticks, in 256ths of a ns
 * @error: how far @period may be off, in ppm
 * @score: goes up with each start that comes on a foreseen tick, and down with others
 * @missed: the last start did not
 */
struct j1708_bitclock {
	ktime_t tick;
	ktime_t base;
	u32 ticks;
	u32 period;
	u32 error;
	int score;
	bool missed;
};

void j1708_bitclock_see(struct j1708_bitclock *bitclock, ktime_t start, u32 bit_ns, u32 bit_error);
bool j1708_bitclock_locked(const struct j1708_bitclock *bitclock);
ktime_t j1708_bitclock_next(const struct j1708_bitclock *bitclock, ktime_t time);

#endif /* J1708_BITCLOCK_H */
