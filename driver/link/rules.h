/* SPDX-License-Identifier: GPL-2.0-only */
/* The numbers of the J1708 link, and the shape of a character. */
#ifndef J1708_RULES_H
#define J1708_RULES_H

#include <linux/bitops.h>
#include <linux/j1708.h>
#include <linux/ktime.h>
#include <linux/types.h>

#define J1708_BAUD		9600
#define J1708_BIT_NS		104167
#define PPM			1000000

#define BITS(n)			((s64)(n) * J1708_BIT_NS)
#define CENTIBITS(n)		((s64)(n) * (J1708_BIT_NS / 100))

#define J1708_STOP_BIT		9	/* counting the start bit as 0 */
#define J1708_CHAR_TIME		BITS(10)
#define J1708_CHAR_TOLERANCE	CENTIBITS(5)	/* clocks are within 0.5 % */
#define J1708_STOP_SAMPLE	CENTIBITS(950)	/* a UART is done with a character here */
#define J1708_MAX_GAP		BITS(2)
#define J1708_IDLE_TIME		BITS(10)
#define J1708_JOIN_TO_SEND	BITS(19)
#define J1708_JOIN_TO_RECEIVE	BITS(12)
#define J1708_PRIORITY_STEP	BITS(2)

/* Start bits are at most 12 bits apart in a frame, and at least 22 between two. */
#define J1708_FRAME_SPLIT	BITS(17)

/* The longest that a UART keeps a byte: a FIFO trigger of 16, then a timeout. */
#define J1708_FIFO_TIME		(16 * (J1708_CHAR_TIME + J1708_MAX_GAP) + BITS(48))

/* DMA keeps bytes until its buffer is full, or the line has been quiet for 8 characters. */
#define J1708_DMA_SILENCE	BITS(100)

/* The longest that a busy system then takes to pass a byte on. After this it is lost. */
#define J1708_BYTE_TIMEOUT	(300 * NSEC_PER_MSEC)

/* Frame lengths on the wire, checksum included. */
#define J1708_MIN_FRAME		2
#define J1708_MAX_FRAME		(J1708_MAX_LEN + 1)
#define J1708_MAX_LONG_FRAME	(J1708_MAX_LONG_LEN + 1)

static inline u8 j1708_sum(const u8 *data, unsigned int len)
{
	u8 sum = 0;

	while (len--)
		sum += *data++;

	return sum;
}

/* The level of @bit in the character for @value; high before and after it. */
static inline bool j1708_char_level(u8 value, int bit)
{
	return bit < 0 || bit >= J1708_STOP_BIT || (value << 1) & BIT(bit);
}

/* A mask of the bits that begin with an edge. */
static inline unsigned int j1708_char_edges(u8 value)
{
	unsigned int word = BIT(J1708_STOP_BIT) | value << 1;

	return (word ^ (word << 1 | 1)) & GENMASK(J1708_STOP_BIT, 0);
}

static inline unsigned int j1708_char_falls(u8 value)
{
	return j1708_char_edges(value) & ~(BIT(J1708_STOP_BIT) | value << 1);
}

static inline unsigned int j1708_char_rises(u8 value)
{
	return j1708_char_edges(value) & (BIT(J1708_STOP_BIT) | value << 1);
}

/* The bit that @offset falls in, for offsets near a character; -1 before it. */
static inline int j1708_bit_at(s64 offset)
{
	return offset < 0 ? -1 : (u32)min(offset, BITS(100)) / J1708_BIT_NS;
}

static inline int j1708_nearest_bit(s64 offset)
{
	return j1708_bit_at(offset + J1708_BIT_NS / 2);
}

#endif /* J1708_RULES_H */
