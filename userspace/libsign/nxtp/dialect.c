// SPDX-License-Identifier: MIT
#include "core/fail.h"
#include "nxtp/language.h"

static const struct nxtp_dialect dialects[] = {
	/* FF would restart the sign's framing, hence the odd bias. */
	[SIGN_NXTP_FIRMWARE_J1587] = {
		.max_text = 156,
		.max_program = SIGN_NXTP_MAX_MESSAGE,
		.column_bias = 0x7f,
		.blank_column = 0x00,
	},
};

const struct nxtp_dialect *sign_nxtp_dialect(enum sign_nxtp_firmware firmware,
					     struct sign_error *error)
{
	if ((size_t)firmware < sizeof(dialects) / sizeof(dialects[0]))
		return &dialects[firmware];

	sign_error_set(error, -EINVAL, SIGN_NO_OFFSET, "no NXTP firmware is number %d", firmware);
	return NULL;
}
