/* SPDX-License-Identifier: MIT */
/* Seeded numbers for the property tests. J1708_SEED in the environment picks the sequence. */
#ifndef UNIT_RANDOM_H
#define UNIT_RANDOM_H

#include <stddef.h>

/* From 0 to @limit - 1. */
int random_below(int limit);

/* From @min to @max, with both. */
int random_between(int min, int max);

void random_bytes(void *bytes, size_t len);

#endif /* UNIT_RANDOM_H */
