/* SPDX-License-Identifier: MIT */
/* How much more some bytes look like a frame of this bus than like noise. */
#ifndef LOG_MODEL_H
#define LOG_MODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define BYTE_VALUES	(UINT8_MAX + 1)
/* A byte's values, and one more for the start or the end of a frame. */
#define SYMBOLS		(BYTE_VALUES + 1)
#define ORDER_BITS	16
/* Noise has many bytes from here up, and after a PID of FE anything is J1587. */
#define FIRST_NOISY_MID	0xfc

/**
 * struct model - what has been seen so far
 * @usual_pids: the chance of each on any truck
 * @mids: how often each has sent
 * @pids: how often each MID has sent each PID, or has ended a frame
 * @orders: the same after each PID, in a hash table
 * @mid_total: the sum of the first
 * @pid_totals: the sums of the second
 * @order_totals: the sums of the third
 */
struct model {
	double usual_pids[BYTE_VALUES];
	uint8_t mids[BYTE_VALUES];
	uint8_t pids[BYTE_VALUES][SYMBOLS];
	uint8_t orders[1 << ORDER_BITS];
	uint16_t mid_total;
	uint16_t pid_totals[BYTE_VALUES];
	uint16_t order_totals[BYTE_VALUES][SYMBOLS];
};

/* @model has been zeroed. */
void j1708_model_init(struct model *model);

/* The evidence in bits, for a frame with its checksum, or for one whose end has yet to come. */
double j1708_model_judge(const struct model *model, const uint8_t *bytes, size_t len, bool is_whole);

void j1708_model_learn(struct model *model, const uint8_t *bytes, size_t len);

/* How often the level changes within the byte, up to 3. */
static inline int changes_in(uint8_t byte)
{
	unsigned int one = (byte ^ byte >> 1) & 0x7f, two = one & (one - 1), three = two & (two - 1);

	return !!one + !!two + !!three;
}

/* Whether no byte has more than @changes, as at a baud rate that is too high. */
static inline bool is_runs(const uint8_t *bytes, size_t len, int changes)
{
	for (size_t i = 0; i < len; i++)
		if (changes_in(bytes[i]) > changes)
			return false;
	return true;
}

/* Whether @mid has been seen, or is on most trucks. */
bool j1708_model_knows(const struct model *model, uint8_t mid);

/* Whether this frame's checksum is where a parameter is unfinished, or is a PID known to come there. */
bool j1708_model_expects_more(const struct model *model, const uint8_t *bytes, size_t len);

/* Whether @frame, with no checksum, is whole J1587 parameters and at least one. */
bool j1708_model_is_j1587(const uint8_t *frame, size_t len);

#endif /* LOG_MODEL_H */
