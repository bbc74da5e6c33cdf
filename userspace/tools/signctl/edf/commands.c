// SPDX-License-Identifier: MIT
/* The commands that are one command of the panels'. */
#include <string.h>

#include "signctl/edf/edf.h"

#define DEFAULT_STEP_MS	20
#define MS_PER_UNIT	10

int edf_take_effect(const struct options *options, const char *name,
		    struct sign_edf_command *effect)
{
	unsigned long cycles = 1, from = SIGN_EDF_SAFE_CONTRAST, to = SIGN_EDF_MAX_CONTRAST;
	int number = sign_edf_effect_number(effect->code, name);
	int step_ms = DEFAULT_STEP_MS;

	if (number < 0)
		return bad_usage("there is no %s '%s'; 'signctl edf effects' lists them",
				 effect->code == SIGN_EDF_TRANSFER ? "transfer effect" : "fade or roll",
				 name);
	if ((options->own[EDF_OPT_STEP] &&
	     parse_seconds("--step", options->own[EDF_OPT_STEP], &step_ms)) ||
	    own_number(options, EDF_OPT_CYCLES, 1, UINT8_MAX, &cycles) ||
	    own_number(options, EDF_OPT_FROM, 1, SIGN_EDF_MAX_CONTRAST, &from) ||
	    own_number(options, EDF_OPT_TO, 1, SIGN_EDF_MAX_CONTRAST, &to))
		return EXIT_USAGE;
	if (step_ms % MS_PER_UNIT || step_ms / MS_PER_UNIT > UINT8_MAX)
		return bad_usage("--step must be whole hundredths of a second, up to 2.55");

	*effect = (struct sign_edf_command){
		.code = effect->code,
		.count = sign_edf_effect_values(effect->code, number),
		.values = { number, 1, step_ms / MS_PER_UNIT, cycles, from, to },
		.allow_dim = options->own[EDF_OPT_FORCE],
	};
	return 0;
}

int edf_run_effect(const struct options *options)
{
	struct sign_edf_command effect = { .code = SIGN_EDF_EFFECT };
	int status = edf_take_effect(options, options->argv[0], &effect);

	return status ? status : edf_deliver(options, NULL, &effect);
}

int edf_run_effects(const struct options *options)
{
	(void)options;
	for (int code = SIGN_EDF_TRANSFER; code <= SIGN_EDF_EFFECT; code++) {
		puts(code == SIGN_EDF_TRANSFER ? "For --effect:" : "For the effect command:");
		for (int number = 0; number <= UINT8_MAX; number++)
			if (sign_edf_effect_name(code, number))
				printf("  0x%02X %s\n", number, sign_edf_effect_name(code, number));
	}
	return EXIT_SUCCESS;
}

static int deliver_typed(const struct options *options, enum sign_edf_code code, int first)
{
	struct sign_edf_command command = { .code = code, .allow_dim = options->own[EDF_OPT_FORCE] };

	if (options->argc - first > SIGN_EDF_MAX_VALUES)
		return bad_usage("a command takes at most %d values", SIGN_EDF_MAX_VALUES);

	for (int i = first; i < options->argc; i++) {
		int effect = i == first ? sign_edf_effect_number(code, options->argv[i]) : -1;
		unsigned long value = effect;

		if (effect < 0 && parse_number("a value", options->argv[i], 0, UINT8_MAX, &value))
			return EXIT_USAGE;
		command.values[command.count++] = value;
	}
	return edf_deliver(options, NULL, &command);
}

int edf_run_contrast(const struct options *options)
{
	unsigned long level;

	if (parse_number("the contrast", options->argv[0], 1, SIGN_EDF_MAX_CONTRAST, &level))
		return EXIT_USAGE;
	return deliver_typed(options, SIGN_EDF_CONTRAST, 0);
}

int edf_run_reset(const struct options *options)
{
	return deliver_typed(options, SIGN_EDF_REBOOT, 0);
}

int edf_run_send(const struct options *options)
{
	const char *names[UINT8_MAX + 1] = { NULL };
	int codes[UINT8_MAX];
	int count = 0, chosen;

	for (int code = 0; code < UINT8_MAX; code++) {
		names[count] = sign_edf_command_name(code);
		codes[count] = code;
		count += !!names[count];
	}
	if (parse_choice("the command", options->argv[0], names, &chosen))
		return EXIT_USAGE;
	return deliver_typed(options, codes[chosen], 1);
}
