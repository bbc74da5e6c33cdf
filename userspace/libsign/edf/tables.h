/* SPDX-License-Identifier: MIT */
/* The commands, the effects and the characters. */
#ifndef SIGN_EDF_TABLES_H
#define SIGN_EDF_TABLES_H

#include <sign/edf.h>

#include "core/charset.h"

/* A full dump takes 1.6 s, and twice that at the slower of the two speeds. */
#define EDF_DUMP_MS	4000

#define EDF_ALWAYS_SET	0x80
#define EDF_COLOUR_BITS	0x03
#define EDF_FIRST_ROM	0x20
#define EDF_DIRECT	0x01

/* Where the values of an effect's command are. */
enum { EDF_NUMBER, EDF_CORRELATOR, EDF_STEP, EDF_CYCLES, EDF_FROM, EDF_TO };

/* How a value is kept from being 00 on the wire, or that it is no value at all. */
enum edf_coding {
	EDF_PLAIN,
	EDF_MAGIC,	/* it is @min */
	EDF_BITS,	/* 0 is sent as 80 */
	EDF_MARKED,	/* bit 7 is always set */
	EDF_LEVEL,	/* a contrast */
	EDF_PLANE,	/* a contrast, or 0, which is sent out of range */
	EDF_DOTS,	/* a row of a character */
};

struct edf_parameter {
	enum edf_coding coding;
	const char *name;
	uint8_t min;
	uint8_t max;
};

#define EDF_MAX_PARAMETERS	8

/* If @repeats, the last parameter comes any number of times more. */
struct edf_syntax {
	enum sign_edf_code code;
	bool repeats;
	const char *name;
	const struct edf_parameter *parameters[EDF_MAX_PARAMETERS];
};

/* The planes, as the contrast commands order them. */
enum {
	EDF_GREEN_1	= 1 << 0,
	EDF_RED_2	= 1 << 1,
	EDF_GREEN_2	= 1 << 2,
	EDF_RED_1	= 1 << 3,
	EDF_NORMAL	= EDF_GREEN_1 | EDF_RED_2,
	EDF_REVERSE	= EDF_GREEN_2 | EDF_RED_1,
};

/**
 * struct edf_effect - an effect, as far as its duration and its final picture go
 * @name: this library's name for it
 * @number: on the wire
 * @steps: in a cycle; 0 for a fade, which has one for each level
 * @per_panel: that many for each panel
 * @planes: those that a fade takes from its first level to its last, or that a cycle
 *	exchanges with the buffer
 * @against: those that a fade takes the other way
 */
struct edf_effect {
	const char *name;
	uint8_t number;
	uint16_t steps;
	bool per_panel;
	uint8_t planes;
	uint8_t against;
};

/* These return NULL if there is none. */
const struct edf_syntax *sign_edf_syntax(int code);
const struct edf_effect *sign_edf_effect(enum sign_edf_code code, int number);

extern const struct sign_charset sign_edf_charset[];

static inline bool edf_is_effect(int code)
{
	return code == SIGN_EDF_TRANSFER || code == SIGN_EDF_EFFECT;
}

static inline uint8_t edf_dots_to_wire(uint8_t dots)
{
	return dots << 3 | 1;
}

static inline uint8_t edf_dots_from_wire(uint8_t byte)
{
	return byte >> 3;
}

#endif /* SIGN_EDF_TABLES_H */
