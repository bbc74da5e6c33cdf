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
	MOBITEC_PAGE = 0xb0,
	MOBITEC_WIDTH = 0xd0,
	MOBITEC_HEIGHT,
	MOBITEC_X,
	MOBITEC_Y,
	MOBITEC_FONT,
	MOBITEC_EFFECT,
};

/* The area's left, top, right and bottom, then the kind, cycles, seconds and speed. */
#define MOBITEC_EFFECT_VALUES	8

#define MOBITEC_ECHO		0xa4
#define MOBITEC_VERSION		0xa6

/* A character of the pixel font is the blank one plus its dots, with bit 0 at the top. */
#define MOBITEC_BAND_ROWS	5
#define MOBITEC_BLANK_COLUMN	0x20
#define MOBITEC_COLUMN_CODES	(1 << MOBITEC_BAND_ROWS)

const struct sign_charset *sign_mobitec_charset(int font);
bool sign_mobitec_is_incomplete(const struct sign_mobitec_section *section);

bool sign_mobitec_has_picture(const struct sign_mobitec_frame *frame);

#endif /* SIGN_MOBITEC_WIRE_H */
