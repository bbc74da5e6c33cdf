// SPDX-License-Identifier: MIT
/* From a command line to a block, and on to the sign. */
#include <string.h>
#include <time.h>

#include "signctl/polnet/polnet.h"

static uint8_t info[SIGN_POLNET_MAX_INFO];

int polnet_check_size(const struct options *options)
{
	if (options->width > SIGN_POLNET_MAX_WIDTH || options->height > POLNET_MAX_HEIGHT)
		return bad_usage("--size is %dx%d; a POLNET sign is at most %dx%d", options->width,
				 options->height, SIGN_POLNET_MAX_WIDTH, POLNET_MAX_HEIGHT);
	return 0;
}

static int converse(struct sign_port *port, const struct options *options, void *context,
		    struct sign_error *error)
{
	const struct sign_polnet_controller controller = {
		port, options->own[POLNET_NO_POLL], options->timeout_ms
	};
	const struct sign_polnet_block *block = context;
	char words[SIGN_ERROR_SIZE];
	int ret;

	if (block->command != SIGN_POLNET_STATUS)
		return sign_polnet_send(&controller, block, error);

	ret = sign_polnet_poll(&controller, block->address, error);
	if (ret >= 0)
		ret = sign_polnet_describe_status(ret, words, sizeof(words), error);
	if (ret >= 0)
		printf("sign %u: %s\n", block->address, words);
	return ret;
}

static int deliver_block(const struct options *options, enum sign_polnet_command command, size_t len)
{
	static uint8_t bytes[SIGN_POLNET_MAX_FRAME];
	struct sign_polnet_block block = { options->address, command, info, len };
	struct sign_error error;
	int ret = sign_polnet_encode(&block, bytes, sizeof(bytes), &error);

	if (ret < 0)
		return failure("%s", error.message);
	return deliver(options, &(struct frame){ bytes, ret }, 1, converse, &block);
}

static int begin_text(const struct options *options, struct sign_polnet_builder *builder)
{
	if (options->own[POLNET_BUFFER] && options->own[POLNET_TIMERS])
		return bad_usage("with --buffer, give --timers to the start command");
	sign_polnet_begin(builder, info, sizeof(info), options->width);
	return polnet_check_size(options);
}

static int deliver_text(const struct options *options, struct sign_polnet_builder *builder)
{
	enum sign_polnet_command command = options->own[POLNET_TIMERS] ? SIGN_POLNET_SHOW_TIMED :
									 SIGN_POLNET_SHOW;
	struct sign_error error;
	int len = sign_polnet_finish(builder, &error);
	int status;

	if (len < 0)
		return failure("%s", error.message);
	status = deliver_block(options, options->own[POLNET_BUFFER] ? SIGN_POLNET_LOAD : command, len);

	/* No character, number or pixel is a byte this low. */
	if (!status && !(options->given & (OPT_DRY_RUN | OPT_PREVIEW)) &&
	    (memchr(info, SIGN_POLNET_PARAMETER_2, len) || memchr(info, SIGN_POLNET_PARAMETER_5, len)))
		printf("control checksum 0x%02X\n", sign_polnet_control(info, len));
	return status;
}

/* Frees the picture. */
static int deliver_picture(const struct options *options, struct sign_bitmap *picture)
{
	struct sign_polnet_builder builder;
	const char *flash = options->own[POLNET_FLASH];
	int status = begin_text(options, &builder);

	if (!status && (options->given & OPT_SIZE) &&
	    (picture->width > options->width || picture->height > options->height))
		status = failure("the picture is %dx%d, and the sign %dx%d", picture->width,
				 picture->height, options->width, options->height);
	if (!status) {
		sign_polnet_add(&builder, SIGN_POLNET_ROW, 0);
		if (flash)
			sign_polnet_add(&builder, SIGN_POLNET_FLASH, 0);
		status = polnet_add_image(picture, options->own[POLNET_COLOUR], flash, false, &builder);
	}
	free(picture->pixels);
	return status ? status : deliver_text(options, &builder);
}

int polnet_run_image(const struct options *options)
{
	struct sign_bitmap picture;
	int status = load_image(options, options->argv[0], &picture);

	return status ? status : deliver_picture(options, &picture);
}

static int run_pixels(const struct options *options, const struct rows *rows)
{
	int height = options->height < SIGN_POLNET_MAX_IMAGE_HEIGHT ? options->height :
								      SIGN_POLNET_MAX_IMAGE_HEIGHT;
	struct sign_bitmap picture;
	int status;

	if (options->own[POLNET_MARKUP])
		return bad_usage("--markup is for the sign's own fonts, and not for --pixels");
	status = draw_rows(options, rows, height, &picture);
	return status ? status : deliver_picture(options, &picture);
}

int polnet_run_text(const struct options *options)
{
	struct sign_polnet_builder builder;
	struct rows rows;
	int status = begin_text(options, &builder);

	if (!status)
		status = read_rows(options, 0, &rows);
	if (status)
		return status;
	if (options->given & OPT_PIXELS)
		return run_pixels(options, &rows);
	if (rows.count > SIGN_POLNET_MAX_ROWS)
		return failure("the text has %d rows; a POLNET sign has at most %d", rows.count,
			       SIGN_POLNET_MAX_ROWS);

	/* A row that is not mentioned goes blank. */
	for (int i = 0; i < rows.count; i++) {
		struct sign_error error;

		if (i && !rows.row[i].len)
			continue;
		sign_polnet_add(&builder, SIGN_POLNET_ROW, i);
		if (polnet_add_row(options, &rows.row[i], &builder))
			return EXIT_FAILURE;
		if (sign_polnet_finish(&builder, &error) < 0)
			return failure("row %d: %s", i + 1, error.message);
	}
	return deliver_text(options, &builder);
}

int polnet_run_reset(const struct options *options)
{
	struct sign_polnet_builder builder;

	if (begin_text(options, &builder))
		return EXIT_USAGE;
	sign_polnet_add(&builder, SIGN_POLNET_ROW, 0);
	return deliver_text(options, &builder);
}

int polnet_run_parameters(const struct options *options)
{
	unsigned long control = SIGN_POLNET_ANY_TEXT;
	bool wide = options->own[POLNET_WIDE];
	struct sign_polnet_builder builder;
	struct sign_error error;
	struct rows values;
	int len;

	if (own_number(options, POLNET_CONTROL, 0, UINT8_MAX, &control))
		return EXIT_USAGE;
	if (read_rows(options, 0, &values))
		return EXIT_FAILURE;

	sign_polnet_begin(&builder, info, sizeof(info), options->width);
	for (int i = 0; i < values.count; i++) {
		sign_polnet_begin_value(&builder, wide ? 5 : 2);
		if (polnet_add_row(options, &values.row[i], &builder))
			return EXIT_FAILURE;
		sign_polnet_end_value(&builder);
	}
	len = sign_polnet_finish_update(&builder, control, &error);
	if (len < 0)
		return failure("%s", error.message);
	return deliver_block(options, wide ? SIGN_POLNET_UPDATE_5 : SIGN_POLNET_UPDATE_2, len);
}

int polnet_run_groups(const struct options *options)
{
	for (int i = 0; i < 2; i++) {
		unsigned long address = 0;

		if (i < options->argc &&
		    parse_number("a soft address", options->argv[i], 0, UINT8_MAX, &address))
			return EXIT_USAGE;
		info[i] = address;
	}
	return deliver_block(options, SIGN_POLNET_SOFT_ADDRESSES, 2);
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

	info[0] = clock.tm_hour;
	info[1] = clock.tm_min;
	info[2] = clock.tm_sec;
	return deliver_block(options, SIGN_POLNET_CLOCK, 3);
}

int polnet_run_start(const struct options *options)
{
	return deliver_block(options, options->own[POLNET_TIMERS] ? SIGN_POLNET_START_TIMED :
								    SIGN_POLNET_START, 0);
}

int polnet_run_timers(const struct options *options)
{
	return deliver_block(options, SIGN_POLNET_RESET_TIMERS, 0);
}

int polnet_run_status(const struct options *options)
{
	if (options->address == SIGN_POLNET_EVERY_SIGN)
		return bad_usage("status needs --address: the hard address of one sign");
	return deliver_block(options, SIGN_POLNET_STATUS, 0);
}
