// SPDX-License-Identifier: MIT
/* NXTP's options, and the commands that send a program. */
#include <errno.h>
#include <string.h>

#include "signctl/nxtp/nxtp.h"

#define MAX_SCROLL	40
#define MAX_COPIES	10

static int take_tenths(const struct options *options, enum nxtp_option index, int most, int *tenths)
{
	const char *text = options->own[index];
	const char *name = options->protocol->options[index].name;
	int ms;

	if (!text || !strcmp(text, "0"))
		return 0;
	if (parse_seconds(name, text, &ms))
		return EXIT_USAGE;
	if (ms % 100 || ms / 100 > most)
		return bad_usage("--%s is %s; it must be whole tenths of a second, up to %g", name,
				 text, most / 10.0);
	*tenths = ms / 100;
	return 0;
}

static int check_together(const struct options *options)
{
	const char *const *own = options->own;

	for (int i = 0; (options->given & OPT_PIXELS) && i <= NXTP_SPLIT; i++)
		if (own[i])
			return bad_usage("--%s is for the sign's own fonts, and not for --pixels",
					 options->protocol->options[i].name);
	if (own[NXTP_NO_POLL] && uses_port(options) && (options->command->own & OWN(NXTP_ID)) &&
	    !own[NXTP_ID])
		return bad_usage("--no-poll needs --id, and one that the last message did not have");
	return 0;
}

int nxtp_configure(const struct options *options, struct sign_options *wanted)
{
	const char *font = options->own[NXTP_FONT];

	if (font && (strlen(font) != 1 || !strchr(SIGN_NXTP_FONTS, *font)))
		return bad_usage("--font is '%s'; it must be one of B, b, C, c, D and d", font);
	wanted->font = font ? *font : 0;
	wanted->flags |= own_flag(options, NXTP_SPLIT, SIGN_SPLIT) |
			 own_flag(options, NXTP_RESET, SIGN_RESET_FIRST) |
			 own_flag(options, NXTP_WAIT, SIGN_WAIT) |
			 own_flag(options, NXTP_NO_POLL, SIGN_NO_POLL);
	return own_value(options, NXTP_SCROLL, 1, MAX_SCROLL, &wanted->scroll) ?:
	       take_tenths(options, NXTP_RETENTION, 254, &wanted->retention) ?:
	       take_tenths(options, NXTP_BLINK_ON, 15, &wanted->blink_on) ?:
	       take_tenths(options, NXTP_BLINK_OFF, 15, &wanted->blink_off) ?:
	       own_value(options, NXTP_MID, 0, UINT8_MAX - 1, &wanted->mid) ?:
	       own_value(options, NXTP_WATCH, 1, SIGN_NXTP_J1587_MAX_ADDRESS, &wanted->watch) ?:
	       own_value(options, NXTP_COPIES, 1, MAX_COPIES, &wanted->copies) ?:
	       own_value(options, NXTP_ID, 0, SIGN_NXTP_J1708_MAX_ID, &wanted->id) ?:
	       check_together(options);
}

int nxtp_show_rows(struct sign *sign, const struct options *options, void *context,
		   struct sign_error *error)
{
	const struct rows *rows = context;
	int ret = sign_show_rows(sign, rows->row, rows->count, error);

	if (ret == -EINVAL && options->own[NXTP_SPLIT] && options->own[NXTP_NO_POLL])
		return bad_usage("--split needs the sign's answers, so not --no-poll");
	if (ret == -EMSGSIZE && !options->own[NXTP_SPLIT] && !(options->given & OPT_PIXELS))
		return with_cure(error, "--split sends it a sentence at a time");
	return ret;
}

/* The lines of a file run on. */
static int send_program(struct sign *sign, const struct options *options, void *context,
			struct sign_error *error)
{
	const struct rows *rows = context;
	struct sign_nxtp_message message;
	char *source = NULL;
	size_t len;
	FILE *joined = open_memstream(&source, &len);
	int ret;

	for (int i = 0; joined && i < rows->count; i++)
		fwrite(rows->row[i].text, 1, rows->row[i].len, joined);
	ret = !joined || fclose(joined) ? failure("out of memory") :
	      sign_nxtp_parse(nxtp_firmware(options), source, len, options->text_flags, &message, error);
	free(source);
	return ret ?: sign_send_nxtp(sign, &message, error);
}

int nxtp_run_program(const struct options *options)
{
	return deliver_rows(options, send_program);
}

static int send_built(struct sign *sign, const struct options *options, void *builder,
		      struct sign_error *error)
{
	struct sign_nxtp_message message;

	(void)options;
	return sign_nxtp_finish(builder, &message, error) ?: sign_send_nxtp(sign, &message, error);
}

static int deliver_command(const struct options *options, enum sign_nxtp_command command, int value)
{
	struct sign_nxtp_builder builder;

	sign_nxtp_begin(&builder, nxtp_firmware(options));
	sign_nxtp_add_command(&builder, command, value);
	return deliver(options, send_built, &builder);
}

static int deliver_number(const struct options *options, enum sign_nxtp_command command,
			  const char *what, unsigned long min, unsigned long max)
{
	unsigned long value;

	if (parse_number(what, options->argv[0], min, max, &value))
		return EXIT_USAGE;
	return deliver_command(options, command, (int)value);
}

int nxtp_run_aux(const struct options *options)
{
	static const char *const states[] = { "sink", "float", NULL };
	int floats;

	if (parse_choice("the state", options->argv[0], states, &floats))
		return EXIT_USAGE;
	return deliver_command(options, floats ? SIGN_NXTP_AUX_FLOAT : SIGN_NXTP_AUX_SINK, 0);
}

int nxtp_run_brightness(const struct options *options)
{
	if (!strcmp(options->argv[0], "auto"))
		return deliver_command(options, SIGN_NXTP_BRIGHTNESS, 0);
	return deliver_number(options, SIGN_NXTP_BRIGHTNESS, "the level", 0, 31);
}

int nxtp_run_dimming(const struct options *options)
{
	return deliver_number(options, SIGN_NXTP_DIMMING, "the threshold", 1, 255);
}

int nxtp_run_pattern(const struct options *options)
{
	return deliver_number(options, SIGN_NXTP_PATTERN, "the pattern", 0, 17);
}
