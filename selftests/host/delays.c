// SPDX-License-Identifier: GPL-2.0-only
/* What the guest's kernel was measured to add, and random delays in the same proportions. */

#include "cpu.h"

#define MEDIAN	3

/* Bytes have been seen this late on a busy system, though never in the benchmark's short run. */
#define RARELY_LATE_BYTES_NS	(88 * NSEC_PER_MSEC)
#define RARELY			2000

/*
 * In microseconds, for one port on the 250 MIPS guest with Debian's stock 6.12 kernel.
 * "make bench" leaves these rows in build/bench/ideal-sensed-{idle,loaded}/delays.
 */
static const u32 measured[LOAD_KINDS][DELAY_KINDS][DELAY_POINTS] = {
	[LOAD_IDLE] = {
		[DELAY_PIN] = { 15, 16, 17, 17, 18, 20, 20, 23, 25, 31, 47, 51, 52, 58 },
		[DELAY_HANDLER] = { 3, 3, 3, 5, 6, 6, 6, 6, 6, 6, 7, 7, 8, 8 },
		[DELAY_TIMER] = { 4, 5, 6, 6, 6, 8, 9, 9, 13, 17, 19, 22, 23, 43 },
		[DELAY_WRITE] = { 5, 5, 6, 6, 6, 7, 7, 7, 8, 15, 15, 15, 16, 16 },
		[DELAY_BYTES] = { 21, 22, 24, 24, 26, 30, 31, 37, 39, 54, 65, 68, 68, 69 },
		[DELAY_WORK] = { 19, 19, 20, 20, 22, 23, 23, 27, 30, 59, 156, 204, 204, 269 },
	},
	[LOAD_BUSY] = {
		[DELAY_PIN] = { 15, 15, 16, 16, 17, 18, 19, 22, 25, 30, 45, 50, 52, 56 },
		[DELAY_HANDLER] = { 3, 3, 3, 5, 6, 6, 6, 6, 6, 6, 7, 7, 8, 8 },
		[DELAY_TIMER] = { 4, 4, 5, 5, 5, 5, 8, 9, 13, 16, 19, 28, 37, 58 },
		[DELAY_WRITE] = { 5, 5, 6, 6, 6, 7, 7, 7, 8, 15, 15, 15, 16, 16 },
		[DELAY_BYTES] = { 24, 24, 25, 2138, 4311, 7332, 8089, 8671, 8952, 9238, 10714,
				  11257, 11257, 12454 },
		[DELAY_WORK] = { 22, 22, 23, 23, 24, 2230, 3005, 3490, 3563, 3920, 4181, 5714,
				 5714, 5723 },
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
