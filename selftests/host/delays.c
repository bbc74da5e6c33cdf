// SPDX-License-Identifier: GPL-2.0-only
/* What the guest's kernel was measured to add, and random delays in the same proportions. */

#include "cpu.h"

#define MEDIAN	3

/* Bytes have been seen this late on a busy system, though never in the benchmark's short run. */
#define RARELY_LATE_BYTES_NS	(88 * NSEC_PER_MSEC)
#define RARELY			2000

/*
 * In microseconds, for one port on the 250 MIPS guest with Debian's stock 6.12 kernel.
 * "make bench" leaves these rows in build/bench/stock-sensed-{idle,loaded}/delays.
 */
static const u32 measured[LOAD_KINDS][DELAY_KINDS][DELAY_POINTS] = {
	[LOAD_IDLE] = {
		[DELAY_PIN] = { 15, 16, 17, 17, 18, 20, 20, 22, 24, 26, 29, 54 },
		[DELAY_HANDLER] = { 3, 3, 3, 5, 6, 6, 6, 6, 6, 6, 7, 8 },
		[DELAY_TIMER] = { 5, 5, 6, 6, 6, 8, 9, 9, 13, 17, 18, 23 },
		[DELAY_WRITE] = { 5, 5, 6, 6, 6, 7, 7, 7, 8, 15, 15, 18 },
		[DELAY_BYTES] = { 21, 22, 24, 24, 26, 30, 31, 37, 39, 45, 48, 108 },
		[DELAY_WORK] = { 19, 19, 20, 20, 22, 23, 23, 27, 28, 33, 39, 233 },
	},
	[LOAD_BUSY] = {
		[DELAY_PIN] = { 15, 15, 16, 16, 17, 18, 19, 22, 24, 28, 30, 91 },
		[DELAY_HANDLER] = { 3, 3, 3, 5, 6, 6, 6, 6, 6, 6, 7, 8 },
		[DELAY_TIMER] = { 4, 4, 5, 5, 5, 5, 7, 9, 13, 16, 18, 56 },
		[DELAY_WRITE] = { 5, 5, 6, 6, 6, 7, 7, 7, 8, 15, 15, 16 },
		[DELAY_BYTES] = { 24, 24, 25, 2049, 4453, 7376, 8128, 8749, 8999, 9299, 9342, 11255 },
		[DELAY_WORK] = { 22, 22, 23, 23, 24, 2267, 3032, 3468, 3544, 3905, 5717, 6041 },
	},
};

long long usual_delay(enum load load, enum delay kind)
{
	return measured[load][kind][MEDIAN] * NSEC_PER_USEC;
}

/* Between two points of a row, every delay is as likely as any other. */
long long draw_delay(enum load load, enum delay kind)
{
	const u32 *row = measured[load][kind];
	u32 share = sim_random(DELAY_WHOLE);
	unsigned int point = 1;

	if (load == LOAD_BUSY && kind == DELAY_BYTES && !sim_random(RARELY))
		return sim_random(RARELY_LATE_BYTES_NS);

	while (share >= delay_shares[point])
		point++;

	return row[point - 1] * NSEC_PER_USEC +
	       sim_random((row[point] - row[point - 1]) * NSEC_PER_USEC);
}
