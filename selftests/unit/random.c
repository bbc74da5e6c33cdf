// SPDX-License-Identifier: MIT
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#include "random.h"

unsigned int random_below(unsigned int limit)
{
	static bool seeded;

	if (!seeded) {
		const char *seed = getenv("J1708_SEED");

		srand48(seed ? strtol(seed, NULL, 10) : 1);
		seeded = true;
	}
	return (unsigned int)(drand48() * limit);
}

unsigned int random_between(unsigned int min, unsigned int max)
{
	return min + random_below(max - min + 1);
}

void random_bytes(void *bytes, size_t len)
{
	for (size_t i = 0; i < len; i++)
		((uint8_t *)bytes)[i] = random_below(UINT8_MAX + 1);
}
