/* SPDX-License-Identifier: MIT */
/* What the J1587 firmware's codec, controller and virtual sign share. */
#ifndef SIGN_NXTP_J1587_WIRE_H
#define SIGN_NXTP_J1587_WIRE_H

#include <sign/nxtp_j1587.h>

/* By &enum sign_nxtp_format_index. */
#define FORMAT_LETTERS		"FRSOP"
#define FORMAT_BIT(index)	(0x80U >> (index))
#define BLOCK_BIT(block)	(1U << ((block) - 1))

#endif /* SIGN_NXTP_J1587_WIRE_H */
