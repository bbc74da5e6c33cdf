/* SPDX-License-Identifier: MIT */
/* Every sign's checksum is made from this. */
#ifndef SIGN_CORE_SUM_H
#define SIGN_CORE_SUM_H

#include <stddef.h>
#include <stdint.h>

static inline uint8_t sign_sum(const uint8_t *bytes, size_t len)
{
	uint8_t sum = 0;

	while (len--)
		sum += *bytes++;
	return sum;
}

#endif /* SIGN_CORE_SUM_H */
