/* SPDX-License-Identifier: MIT */
/* A frame is FF, address, command, labelled values and characters, checksum, FF. */
#ifndef SIGN_MOBITEC_WIRE_H
#define SIGN_MOBITEC_WIRE_H

#include <sign/mobitec.h>

#include "core/charset.h"

#define MOBITEC_BOUNDARY	0xff
/* A checksum of FE or FF is sent as this, and then 00 or 01. */
#define MOBITEC_ESCAPE		0xfe

enum mobitec_label {
	MOBITEC_WIDTH = 0xd0,
	MOBITEC_HEIGHT,
	MOBITEC_X,
	MOBITEC_Y,
	MOBITEC_FONT,
};

/* A character of the pixel font is the blank one plus its dots, with bit 0 at the top. */
#define MOBITEC_BAND_ROWS	5
#define MOBITEC_BLANK_COLUMN	0x20
#define MOBITEC_COLUMN_CODES	(1 << MOBITEC_BAND_ROWS)

const struct sign_charset *sign_mobitec_charset(int font);
bool sign_mobitec_is_incomplete(const struct sign_mobitec_section *section);

#endif /* SIGN_MOBITEC_WIRE_H */
