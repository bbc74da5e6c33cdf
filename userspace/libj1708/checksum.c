// SPDX-License-Identifier: MIT
#include <j1708.h>

uint8_t j1708_checksum(const void *data, size_t len)
{
	const uint8_t *bytes = data;
	uint8_t checksum = 0;

	for (size_t i = 0; i < len; i++)
		checksum -= bytes[i];
	return checksum;
}
