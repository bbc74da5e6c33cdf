// SPDX-License-Identifier: MIT
#include "common/log.h"
#include "unit.h"

#define MAX_BYTES	4096

size_t from_hex(const char *hex, const uint8_t **bytes)
{
	static uint8_t buffer[MAX_BYTES];
	size_t len;

	assert_null(j1708_log_parse_hex(hex, buffer, sizeof(buffer), &len));
	*bytes = buffer;
	return len;
}

void assert_hex(const uint8_t *bytes, long len, const char *expected)
{
	char text[3 * MAX_BYTES + 1] = "";

	assert_in_range(len, 1, MAX_BYTES);
	for (long i = 0; i < len; i++)
		sprintf(text + 3 * i, " %02X", bytes[i]);
	assert_string_equal(text + 1, expected);
}
