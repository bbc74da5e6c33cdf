// SPDX-License-Identifier: MIT
/* EDF's options. */
#include <string.h>

#include "signctl/edf/edf.h"

#define MAX_ITEMS	8

/* Gives the index in @names of each item, or with no @names its number. Returns how many, or -1. */
static int take_list(const struct options *options, enum edf_option index, const char *const *names,
		     int values[MAX_ITEMS])
{
	const char *what = options->protocol->options[index].name;
	char copy[MAX_ITEMS * sizeof("reverse")];
	char *rest = copy, *item;
	int count = 0;

	if (!options->own[index])
		return 0;
	if (snprintf(copy, sizeof(copy), "%s", options->own[index]) >= (int)sizeof(copy))
		rest = NULL;

	for (; count < MAX_ITEMS && (item = strsep(&rest, ",")); count++) {
		unsigned long number;

		if (names ? parse_choice(what, item, names, &values[count]) :
			    parse_number(what, item, 0, SIGN_EDF_COLUMNS - 1, &number))
			return -1;
		if (!names)
			values[count] = (int)number;
	}
	if (count && !rest)
		return count;
	complain(EXIT_USAGE, "--%s is too long", what);
	return -1;
}

static int take_style(const struct options *options, struct sign_options *wanted)
{
	static const char *const colours[] = { "reverse", "red", "green", "yellow", NULL };
	static const char *const flashes[] = { "b", "a", "red", "green", "toggle", "swap", NULL };
	int values[MAX_ITEMS];
	int count = take_list(options, EDF_OPT_COLOUR, colours, values);

	if (count < 0)
		return EXIT_USAGE;
	for (int row = 0; row < count && row < SIGN_EDF_ROWS; row++)
		wanted->colours[row] = literal(values[row]);

	count = take_list(options, EDF_OPT_FLASH, flashes, values);
	for (int i = 0; i < count; i++)
		wanted->flash |= SIGN_EDF_FLASH_B << values[i];
	if (count < 0)
		return EXIT_USAGE;

	count = take_list(options, EDF_OPT_AT, NULL, values);
	if (count <= 0)
		return count ? EXIT_USAGE : 0;
	if (count != 2 || values[1] >= SIGN_EDF_ROWS)
		return bad_usage("--at must be COLUMN,ROW, from 0,0 to %d,%d", SIGN_EDF_COLUMNS - 1,
				 SIGN_EDF_ROWS - 1);
	wanted->x = values[0];
	wanted->y = values[1];
	return 0;
}

int edf_configure(const struct options *options, struct sign_options *wanted)
{
	const char *step = options->own[EDF_OPT_STEP];

	wanted->effect = options->own[EDF_OPT_EFFECT];
	if (wanted->effect && sign_edf_effect_number(SIGN_EDF_TRANSFER, wanted->effect) < 0)
		return bad_usage("there is no transfer effect '%s'; 'signctl edf effects' lists them",
				 wanted->effect);
	wanted->flags |= own_flag(options, EDF_OPT_KEEP, SIGN_KEEP) |
			 own_flag(options, EDF_OPT_FORCE, SIGN_FORCE) |
			 own_flag(options, EDF_OPT_NO_POLL, SIGN_NO_POLL);
	return (step ? parse_seconds("--step", step, &wanted->step_ms) : 0) ?: take_style(options, wanted);
}
