// SPDX-License-Identifier: MIT
/* The commands of nxtp-j1587. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include <j1708.h>

#include "signctl.h"

static int deliver(const struct options *options, const struct sign_nxtp_j1587_sequence *sequence)
{
	const struct sign_port_config config = {
		.path = options->port ? options->port : J1708_DEFAULT_DEVICE,
		.priority = SIGN_NXTP_J1587_PRIORITY,
	};
	int status = EXIT_SUCCESS;
	struct sign_error error;
	struct sign_port *port;

	if (options->given & OPT_DRY_RUN) {
		for (size_t i = 0; i < sequence->count; i++)
			print_frame(sequence->frames[i].bytes, sequence->frames[i].len);
		return EXIT_SUCCESS;
	}

	if (sign_port_open(&config, &port, &error) || sign_nxtp_j1587_send(port, sequence, &error))
		status = failure("%s", error.message);
	else if (options->given & OPT_STATS)
		status = print_stats(port);

	sign_port_close(port);
	return status;
}

static int run_text(const struct options *options)
{
	struct sign_nxtp_j1587_sequence sequence;
	struct sign_nxtp_message message;
	struct sign_error error;

	if (sign_nxtp_compose(SIGN_NXTP_FIRMWARE_J1587, options->argument,
			      strlen(options->argument), &message, &error) ||
	    sign_nxtp_j1587_encode_message(&message, SIGN_NXTP_J1587_ANNUNCIATOR, options->address,
					   &sequence, &error))
		return failure("%s", error.message);

	return deliver(options, &sequence);
}

static int draw(const struct sign_nxtp_message *message, struct sign_error *error)
{
	uint8_t pixels[SIGN_NXTP_MAX_COLUMNS * SIGN_NXTP_HEIGHT];
	struct sign_bitmap strip = { pixels, SIGN_NXTP_MAX_COLUMNS, SIGN_NXTP_HEIGHT };
	int used = sign_nxtp_render(SIGN_NXTP_FIRMWARE_J1587, message, &strip, error);

	if (used < 0)
		return used;

	sign_bitmap_print(&strip, used, SIGN_NXTP_WIDTH, stdout);
	return 0;
}

static bool handle_frame(void *context, const uint8_t *frame, size_t len)
{
	struct sign_nxtp_j1587_virtual *sign = context;
	struct sign_error error;
	int event = sign_nxtp_j1587_virtual_feed(sign, frame, len, &error);

	if (event == -ENOMSG)
		return false;

	print_frame(frame, len);
	if (event == SIGN_NXTP_J1587_STORED)
		return false;
	if (event == SIGN_NXTP_J1587_SHOWN && !draw(&sign->shown, &error))
		return true;

	printf("ignored: %s\n", error.message);
	return false;
}

static int run_emulate(const struct options *options)
{
	struct sign_nxtp_j1587_virtual sign;
	struct sign_error error;

	if (sign_nxtp_j1587_virtual_init(&sign, options->address, &error))
		return failure("%s", error.message);
	return emulate(options, handle_frame, &sign);
}

static const struct command commands[] = {
	{
		.name = "text",
		.argument = "TEXT",
		.accepts = OPT_PORT | OPT_ADDRESS | OPT_DRY_RUN | OPT_STATS,
		.min_address = SIGN_NXTP_J1587_BROADCAST,
		.max_address = SIGN_NXTP_J1587_MAX_ADDRESS,
		.run = run_text,
	}, {
		.name = "emulate",
		.accepts = OPT_PORT | OPT_ADDRESS | OPT_COUNT | OPT_TIMEOUT,
		.min_address = 1,
		.max_address = SIGN_NXTP_J1587_MAX_ADDRESS,
		.run = run_emulate,
	},
	{ 0 },
};

const struct protocol nxtp_j1587_protocol = { "nxtp-j1587", commands };
