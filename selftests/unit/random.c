// SPDX-License-Identifier: MIT
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#include "random.h"

int random_below(int limit)
{
	static bool seeded;

	if (!seeded) {
		const char *seed = getenv("J1708_SEED");

		srand48(seed ? strtol(seed, NULL, 10) : 1);
		seeded = true;
	}
	return (int)(drand48() * limit);
}

int random_between(int min, int max)
{
	return min + random_below(max - min + 1);
}

void random_bytes(void *bytes, size_t len)
{
	for (size_t i = 0; i < len; i++)
		((uint8_t *)bytes)[i] = random_below(UINT8_MAX + 1);
}
