/* SPDX-License-Identifier: MIT */
/* The least of a protocol, for tests of what finds frames: '<', a length, text, and two FF. */
#ifndef UNIT_TOY_H
#define UNIT_TOY_H

#include <stdint.h>

#include "core/fail.h"

#define TOY_MAX_FRAME	(UINT8_MAX + 4)
#define TOY_FRAME	"<\1!\xff\xff"
/* A start that claims more than follows it. */
#define TOY_CUT		"<\x70"

static inline int toy_measure(const uint8_t *bytes, size_t len, struct sign_error *error)
{
	if (bytes[0] != '<')
		return sign_fail(error, -EBADMSG, "no start");
	if (len < 2 || len < bytes[1] + 4U)
		return 0;

	len = bytes[1] + 4U;
	for (size_t i = 1; i < len; i++)
		if ((bytes[i] == 0xff) != (i >= len - 2) || bytes[i] == '<')
			return sign_fail(error, -EBADMSG, "damaged");
	return (int)len;
}

#endif /* UNIT_TOY_H */
