/* SPDX-License-Identifier: MIT */
/* Hex digits, whatever the locale. */
#ifndef SIGN_CORE_HEX_H
#define SIGN_CORE_HEX_H

/* Returns -1 for anything else. */
static inline int sign_hex_value(int digit)
{
	if (digit >= '0' && digit <= '9')
		return digit - '0';
	if (digit >= 'A' && digit <= 'F')
		return digit - 'A' + 10;
	return digit >= 'a' && digit <= 'f' ? digit - 'a' + 10 : -1;
}

#endif /* SIGN_CORE_HEX_H */
