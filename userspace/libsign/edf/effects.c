// SPDX-License-Identifier: MIT
/* The effects, by name. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "edf/tables.h"

#define MS_PER_STEP_UNIT	10

#define FIXED(name, number, steps)		{ name, number, steps, false, 0, 0 }
#define WIDE(name, number, steps)		{ name, number, steps, true, 0, 0 }
#define FADE(name, number, planes, against)	{ name, number, 0, false, planes, against }
#define SWAP(name, number, steps, planes)	{ name, number, steps, false, planes, 0 }

#define BOTH	(EDF_NORMAL | EDF_REVERSE)
#define GREENS	(EDF_GREEN_1 | EDF_GREEN_2)
#define REDS	(EDF_RED_1 | EDF_RED_2)

static const struct edf_effect transfers[] = {
	FIXED("direct", EDF_DIRECT, 0),
	FIXED("random", 0x02, 32),
	FIXED("dissolve", 0x03, 32 * 35),
	WIDE("wipe-right", 0x08, 8),
	WIDE("wipe-left", 0x09, 8),
	WIDE("wipe-interlaced-right", 0x0a, 8),
	WIDE("wipe-interlaced-left", 0x0b, 8),
	FIXED("cell-wipe-right", 0x10, 5),
	FIXED("cell-wipe-left", 0x11, 5),
	FIXED("cell-wipe-down", 0x12, 7),
	FIXED("cell-wipe-up", 0x13, 7),
	WIDE("line-wipe-right-down", 0x18, 8),
	WIDE("line-wipe-left-down", 0x19, 8),
	WIDE("line-wipe-interlaced-down", 0x1a, 8),
	WIDE("line-wipe-right-up", 0x1b, 8),
	WIDE("line-wipe-left-up", 0x1c, 8),
	WIDE("line-wipe-interlaced-up", 0x1d, 8),
	WIDE("scroll-right", 0x20, 40),
	WIDE("scroll-left", 0x21, 40),
	WIDE("scroll-interlaced", 0x22, 40),
	WIDE("line-scroll-right", 0x23, 160),
	WIDE("line-scroll-left", 0x24, 160),
	WIDE("line-scroll-interlaced", 0x25, 160),
	FIXED("cell-scroll-right", 0x28, 5),
	FIXED("cell-scroll-left", 0x29, 5),
	FIXED("cell-scroll-down", 0x2a, 7),
	FIXED("cell-scroll-up", 0x2b, 7),
	WIDE("plane-scroll-right", 0x30, 80),
	WIDE("plane-scroll-left", 0x31, 80),
	WIDE("reversed-plane-scroll-right", 0x32, 80),
	WIDE("reversed-plane-scroll-left", 0x33, 80),
	WIDE("plane-scroll-both-ways", 0x34, 80),
	WIDE("reversed-plane-scroll-both-ways", 0x35, 80),
	WIDE("plane-scroll-interlaced", 0x36, 80),
	WIDE("reversed-plane-scroll-interlaced", 0x37, 80),
	WIDE("pixel-wipe-right", 0x50, 40),
	WIDE("pixel-wipe-left", 0x51, 40),
	WIDE("pixel-wipe-interlaced", 0x52, 40),
	WIDE("implode", 0x54, 20),
	WIDE("explode", 0x55, 20),
	FIXED("panel-implode", 0x56, 20),
	FIXED("panel-explode", 0x57, 20),
	FIXED("pixel-wipe-down", 0x60, 28),
	FIXED("pixel-wipe-up", 0x61, 28),
	FIXED("vertical-wipe-interlaced", 0x62, 28),
	FIXED("vertical-implode", 0x64, 14),
	FIXED("vertical-explode", 0x65, 14),
	WIDE("dissolve-right", 0x70, 35 * 8),
	WIDE("dissolve-left", 0x71, 35 * 8),
	FIXED("dissolve-down", 0x72, 35 * 4),
	FIXED("dissolve-up", 0x73, 35 * 4),
	{ 0 },
};

static const struct edf_effect others[] = {
	FADE("fade-normal", 0x01, EDF_NORMAL, 0),
	FADE("fade-reverse", 0x02, EDF_REVERSE, 0),
	FADE("fade", 0x03, BOTH, 0),
	FADE("cross-fade-yellows", 0x04, EDF_NORMAL, EDF_REVERSE),
	FADE("cross-fade-green-red", 0x05, GREENS, REDS),
	FADE("fade-red2", 0x10, EDF_RED_2, 0),
	FADE("fade-green1", 0x11, EDF_GREEN_1, 0),
	FADE("fade-red1", 0x12, EDF_RED_1, 0),
	FADE("fade-green2", 0x13, EDF_GREEN_2, 0),
	FADE("fade-reds", 0x14, REDS, 0),
	FADE("fade-greens", 0x15, GREENS, 0),
	FADE("fade-red2-green2", 0x16, EDF_RED_2 | EDF_GREEN_2, 0),
	FADE("fade-red1-green1", 0x17, EDF_RED_1 | EDF_GREEN_1, 0),
	FADE("cross-fade-reds", 0x18, EDF_RED_2, EDF_RED_1),
	FADE("cross-fade-greens", 0x19, EDF_GREEN_1, EDF_GREEN_2),
	FADE("cross-fade-red2-green2", 0x1a, EDF_RED_2, EDF_GREEN_2),
	FADE("cross-fade-red1-green1", 0x1b, EDF_GREEN_1, EDF_RED_1),
	FIXED("roll-normal-down", 0x20, 7),
	FIXED("roll-reverse-down", 0x21, 7),
	FIXED("roll-normal-up", 0x22, 7),
	FIXED("roll-reverse-up", 0x23, 7),
	FIXED("roll-down", 0x24, 7),
	FIXED("roll-up", 0x25, 7),
	FIXED("roll-down-up", 0x26, 7),
	FIXED("roll-up-down", 0x27, 7),
	FIXED("full-roll-down", 0x30, 14),
	FIXED("full-roll-up", 0x31, 14),
	FIXED("full-roll-down-up", 0x32, 14),
	FIXED("full-roll-up-down", 0x33, 14),
	SWAP("buffered-roll-normal-down", 0x40, 7, EDF_NORMAL),
	SWAP("buffered-roll-reverse-down", 0x41, 7, EDF_REVERSE),
	SWAP("buffered-roll-normal-up", 0x42, 7, EDF_NORMAL),
	SWAP("buffered-roll-reverse-up", 0x43, 7, EDF_REVERSE),
	SWAP("buffered-roll-down", 0x44, 7, BOTH),
	SWAP("buffered-roll-up", 0x45, 7, BOTH),
	SWAP("buffered-roll-down-up", 0x46, 7, BOTH),
	SWAP("buffered-roll-up-down", 0x47, 7, BOTH),
	SWAP("buffered-full-roll-down", 0x50, 14, BOTH),
	SWAP("buffered-full-roll-up", 0x51, 14, BOTH),
	SWAP("buffered-full-roll-down-up", 0x52, 14, BOTH),
	SWAP("buffered-full-roll-up-down", 0x53, 14, BOTH),
	SWAP("transpose-normal", 0x60, 1, EDF_NORMAL),
	SWAP("transpose-reverse", 0x61, 1, EDF_REVERSE),
	SWAP("transpose", 0x62, 1, BOTH),
	{ 0 },
};

static const struct edf_effect *find(enum sign_edf_code code, int number, const char *name)
{
	const struct edf_effect *effect = code == SIGN_EDF_TRANSFER ? transfers : others;

	for (; edf_is_effect(code) && effect->name; effect++)
		if (name ? !strcmp(effect->name, name) : effect->number == number)
			return effect;
	return NULL;
}

const struct edf_effect *sign_edf_effect(enum sign_edf_code code, int number)
{
	return find(code, number, NULL);
}

int sign_edf_effect_number(enum sign_edf_code code, const char *name)
{
	const struct edf_effect *effect = find(code, 0, name);

	return effect ? effect->number : -EINVAL;
}

const char *sign_edf_effect_name(enum sign_edf_code code, int number)
{
	const struct edf_effect *effect = sign_edf_effect(code, number);

	return effect ? effect->name : NULL;
}

int sign_edf_effect_values(enum sign_edf_code code, int number)
{
	const struct edf_effect *effect = sign_edf_effect(code, number);

	if (!effect)
		return -EINVAL;
	if (code == SIGN_EDF_TRANSFER)
		return 1 + (effect->steps ? EDF_STEP : EDF_CORRELATOR);
	return 1 + (effect->steps ? EDF_CYCLES : EDF_TO);
}

int64_t sign_edf_duration_ms(const struct sign_edf_command *command, int panels)
{
	const uint8_t *values = command->values;
	const struct edf_effect *effect = sign_edf_effect(command->code, values[EDF_NUMBER]);
	int64_t steps;

	if (!effect)
		return 0;
	steps = effect->per_panel ? effect->steps * panels : effect->steps;
	if (command->code == SIGN_EDF_EFFECT)
		steps = (steps ? steps : abs(values[EDF_TO] - values[EDF_FROM])) * values[EDF_CYCLES];
	return steps * values[EDF_STEP] * MS_PER_STEP_UNIT;
}
