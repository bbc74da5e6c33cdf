// SPDX-License-Identifier: MIT
/* The commands that are one command of the panels'. */
#include <string.h>

#include "signctl/edf/edf.h"

static void print_answer(void *context, const char *words)
{
	(void)context;
	puts(words);
}

static int send_command(struct sign *sign, const struct options *options, void *command,
			struct sign_error *error)
{
	(void)options;
	return sign_send_edf(sign, command, print_answer, error);
}

int edf_run_effect(const struct options *options)
{
	unsigned long cycles = 1, from = SIGN_EDF_SAFE_CONTRAST, to = SIGN_EDF_MAX_CONTRAST;
	int number = sign_edf_effect_number(SIGN_EDF_EFFECT, options->argv[0]);
	int step_ms = SIGN_EDF_DEFAULT_STEP_MS;

	if (number < 0)
		return bad_usage("there is no fade or roll '%s'; 'signctl edf effects' lists them",
				 options->argv[0]);
	if ((options->own[EDF_OPT_STEP] &&
	     parse_seconds("--step", options->own[EDF_OPT_STEP], &step_ms)) ||
	    own_number(options, EDF_OPT_CYCLES, 1, UINT8_MAX, &cycles) ||
	    own_number(options, EDF_OPT_FROM, 1, SIGN_EDF_MAX_CONTRAST, &from) ||
	    own_number(options, EDF_OPT_TO, 1, SIGN_EDF_MAX_CONTRAST, &to))
		return EXIT_USAGE;

	return deliver(options, send_command, &(struct sign_edf_command){
		.code = SIGN_EDF_EFFECT,
		.count = sign_edf_effect_values(SIGN_EDF_EFFECT, number),
		.values = { number, 1, step_ms / SIGN_EDF_STEP_UNIT_MS, cycles, from, to },
	});
}

static int define_glyph(struct sign *sign, const struct options *options, void *context,
			struct sign_error *error)
{
	struct sign_edf_command *command = context;
	struct sign_bitmap picture;
	int ret = sign_picture_load(options->argv[1], SIGN_PICTURE_ONE_COLOUR |
				    (options->given & OPT_INVERT ? SIGN_PICTURE_INVERT : 0), &picture, error);

	if (ret)
		return ret;
	for (int y = 0; y < SIGN_EDF_CELL_HEIGHT; y++)
		for (int x = 0; x < SIGN_EDF_CELL_WIDTH; x++)
			command->values[1 + y] = command->values[1 + y] << 1 |
						 !!sign_bitmap_get(&picture, x, y);
	if (picture.width > SIGN_EDF_CELL_WIDTH || picture.height > SIGN_EDF_CELL_HEIGHT)
		ret = failure("the picture is %dx%d; a character is %dx%d", picture.width,
			      picture.height, SIGN_EDF_CELL_WIDTH, SIGN_EDF_CELL_HEIGHT);
	sign_bitmap_free(&picture);
	return ret ?: send_command(sign, options, command, error);
}

int edf_run_glyph(const struct options *options)
{
	unsigned long number;

	if (parse_number("the character", options->argv[0], 0, SIGN_EDF_USER_GLYPHS, &number))
		return EXIT_USAGE;
	return deliver(options, define_glyph, &(struct sign_edf_command){
		.code = SIGN_EDF_DEFINE,
		.count = 1 + SIGN_EDF_CELL_HEIGHT,
		.values = { number ?: SIGN_EDF_USER_GLYPHS + 1 },
	});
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
	struct sign_edf_command command = { .code = code };

	if (options->argc - first > SIGN_EDF_MAX_VALUES)
		return bad_usage("a command takes at most %d values", SIGN_EDF_MAX_VALUES);

	for (int i = first; i < options->argc; i++) {
		int effect = i == first ? sign_edf_effect_number(code, options->argv[i]) : -1;
		unsigned long value = effect;

		if (effect < 0 && parse_number("a value", options->argv[i], 0, UINT8_MAX, &value))
			return EXIT_USAGE;
		command.values[command.count++] = value;
	}
	return deliver(options, send_command, &command);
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
