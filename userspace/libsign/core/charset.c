// SPDX-License-Identifier: MIT
#include "core/charset.h"

const struct sign_charset sign_charset_ascii[] = {
	{ ' ', ' ', '~' - ' ' + 1 },
	{ 0 },
};

int sign_charset_encode(const void *charset, uint32_t code)
{
	for (const struct sign_charset *run = charset; run->count; run++)
		if (code >= run->code && code - run->code < run->count)
			return (int)(run->byte + code - run->code);
	return -1;
}

uint32_t sign_charset_decode(const struct sign_charset *charset, uint8_t byte)
{
	for (const struct sign_charset *run = charset; run->count; run++)
		if (byte >= run->byte && byte - run->byte < run->count)
			return run->code + byte - run->byte;
	return 0;
}
