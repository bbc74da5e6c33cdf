/* SPDX-License-Identifier: MIT */
/* The parts of the ^ language that writing and drawing a message share. */
#ifndef SIGN_NXTP_LANGUAGE_H
#define SIGN_NXTP_LANGUAGE_H

#include <stdbool.h>

#include <sign/nxtp.h>

#define NXTP_SHOW	"^II"	/* show at once, or scroll if too wide */
#define NXTP_GRAPHIC	"~G"	/* columns follow */

/**
 * struct nxtp_dialect - what differs between firmwares
 * @max_text: most characters of plain text
 * @max_program: most bytes of a program
 * @column_bias: added to a graphic column that has a lit pixel
 * @blank_column: the byte for one that has none
 */
struct nxtp_dialect {
	size_t max_text;
	size_t max_program;
	uint8_t column_bias;
	uint8_t blank_column;
};

/* Returns NULL, with -EINVAL in @error, for an unknown firmware. */
const struct nxtp_dialect *sign_nxtp_dialect(enum sign_nxtp_firmware firmware,
					     struct sign_error *error);

static inline bool nxtp_starts_command(uint32_t code)
{
	return code == '^' || code == '~';
}

#endif /* SIGN_NXTP_LANGUAGE_H */
