// SPDX-License-Identifier: MIT
/* POLNET's options, and the commands that only it has. */
#include <string.h>
#include <time.h>

#include "signctl/polnet/polnet.h"

int polnet_configure(const struct options *options, struct sign_options *wanted)
{
	if ((options->given & OPT_PIXELS) && options->own[POLNET_MARKUP])
		return bad_usage("--markup is for the sign's own fonts, and not for --pixels");
	wanted->flags |= own_flag(options, POLNET_BUFFER, SIGN_BUFFER) |
			 own_flag(options, POLNET_TIMERS, SIGN_TIMERS) |
			 own_flag(options, POLNET_NO_POLL, SIGN_NO_POLL);
	if (polnet_take_look(options->own[POLNET_COLOUR], options->own[POLNET_FLASH], &wanted->planes,
			     &wanted->flash))
		return EXIT_USAGE;
	wanted->planes = options->own[POLNET_COLOUR] ? literal(wanted->planes) : 0;
	wanted->flash = options->own[POLNET_FLASH] ? literal(wanted->flash) : 0;
	return 0;
}

static int send_values(struct sign *sign, const struct options *options, void *context,
		       struct sign_error *error)
{
	unsigned long control = SIGN_POLNET_ANY_TEXT;
	bool wide = options->own[POLNET_WIDE];
	struct markup markup = { .sign = sign, .options = options, .text_flags = options->text_flags };
	const struct rows *values = context;
	int ret = own_number(options, POLNET_CONTROL, 0, UINT8_MAX, &control);

	sign_polnet_begin(&markup.builder, markup.info, sizeof(markup.info), options->width);
	for (int i = 0; !ret && i < values->count; i++) {
		sign_polnet_begin_value(&markup.builder, wide ? 5 : 2);
		ret = polnet_add_row(&markup, &values->row[i], error);
		sign_polnet_end_value(&markup.builder);
	}
	if (ret)
		return ret;
	ret = sign_polnet_finish_update(&markup.builder, control, error);
	return ret < 0 ? ret : sign_send_polnet(sign, wide ? SIGN_POLNET_UPDATE_5 : SIGN_POLNET_UPDATE_2,
						markup.info, ret, error);
}

int polnet_run_parameters(const struct options *options)
{
	return deliver_rows(options, send_values);
}

static int send_block(struct sign *sign, const struct options *options, void *context,
		      struct sign_error *error)
{
	const struct sign_polnet_block *block = context;

	(void)options;
	return sign_send_polnet(sign, block->command, block->info, block->len, error);
}

static int deliver_block(const struct options *options, enum sign_polnet_command command,
			 const uint8_t *info, size_t len)
{
	return deliver(options, send_block, &(struct sign_polnet_block){ 0, command, info, len });
}

int polnet_run_groups(const struct options *options)
{
	unsigned long addresses[2] = { 0 };

	for (int i = 0; i < options->argc; i++)
		if (parse_number("a soft address", options->argv[i], 0, UINT8_MAX, &addresses[i]))
			return EXIT_USAGE;
	return deliver_block(options, SIGN_POLNET_SOFT_ADDRESSES,
			     (const uint8_t[]){ addresses[0], addresses[1] }, 2);
}

int polnet_run_clock(const struct options *options)
{
	const char *rest = "";
	time_t now = time(NULL);
	struct tm clock = { 0 };

	if (!options->argc)
		localtime_r(&now, &clock);
	else if ((rest = strptime(options->argv[0], "%H:%M", &clock)) && *rest)
		rest = strptime(rest, ":%S", &clock);
	if (!rest || *rest || clock.tm_sec > 59)
		return bad_usage("the time must be HH:MM or HH:MM:SS, from 00:00 to 23:59:59");
	return deliver_block(options, SIGN_POLNET_CLOCK,
			     (const uint8_t[]){ clock.tm_hour, clock.tm_min, clock.tm_sec }, 3);
}

int polnet_run_start(const struct options *options)
{
	return deliver_block(options, SIGN_POLNET_START, NULL, 0);
}

int polnet_run_timers(const struct options *options)
{
	return deliver_block(options, SIGN_POLNET_RESET_TIMERS, NULL, 0);
}

int polnet_run_status(const struct options *options)
{
	if (options->address == SIGN_POLNET_EVERY_SIGN)
		return bad_usage("status needs --address: the hard address of one sign");
	return run_status(options);
}
