// SPDX-License-Identifier: MIT
/* Where a command's frames go: to stdout, to a preview, or to the sign. */
#include <errno.h>
#include <string.h>

#include "core.h"

static int check_port(const struct options *options, struct sign_port *port)
{
	if ((options->given & OPT_STATS) && !sign_port_j1708(port))
		return failure("%s is a serial port; --stats needs a J1708 device",
			       sign_port_name(port));
	if (options->baud != options->protocol->baud && sign_port_j1708(port))
		return failure("%s is a J1708 device, whose speed is fixed; leave out --baud",
			       sign_port_name(port));
	return 0;
}

int open_port(const struct options *options, const char *fallback, struct sign_port **port)
{
	const struct sign_port_config config = {
		.path = options->port ? options->port : fallback,
		.priority = options->protocol->priority,
		.baud = options->baud,
	};
	struct sign_error error;
	int status;

	if (sign_port_open(&config, port, &error))
		return failure("%s", error.message);

	status = check_port(options, *port);
	if (status)
		sign_port_close(*port);
	return status;
}

static int print_stats(struct sign_port *port)
{
	struct j1708_counters counters;
	int ret = j1708_get_counters(sign_port_j1708(port), &counters);

	if (ret)
		return failure("cannot read the port's counters: %s", strerror(-ret));

	printf("frames sent %llu, failed %llu, collisions %llu; good frames on the bus %llu, bad bytes %llu\n",
	       counters.tx_frames, counters.tx_failed, counters.tx_collisions, counters.rx_frames,
	       counters.rx_bad_bytes);
	return EXIT_SUCCESS;
}

static int send_to_sign(const struct options *options, const struct frame *frames, size_t count,
			conversation converse, void *context)
{
	struct sign_error error;
	struct sign_port *port;
	int status;
	int ret = 0;

	if (!options->port && !options->protocol->priority)
		return bad_usage("%s needs --port, such as --port /dev/ttyUSB0",
				 options->protocol->name);
	status = open_port(options, J1708_DEFAULT_DEVICE, &port);
	if (status)
		return status;

	if (converse)
		ret = converse(port, options, context, &error);
	for (size_t i = 0; !converse && !ret && i < count; i++)
		ret = sign_port_send(port, frames[i].bytes, frames[i].len, &error);
	if (ret < 0)
		status = failure("%s", error.message);

	/* The counters say most after a failure. */
	if ((options->given & OPT_STATS) && print_stats(port))
		status = EXIT_FAILURE;
	sign_port_close(port);
	return status;
}

/* Through the stream, as from a wire. Returns 0, or a negative errno with the reason. */
static int feed(struct virtual_sign *sign, struct frame rest, struct stage *stage,
		struct sign_error *error)
{
	const struct model *model = stage->options->protocol->model;
	const uint8_t *frame;
	size_t len;
	int ret;

	do {
		size_t taken = sign_stream_push(&sign->stream, rest.bytes, rest.len);

		rest.bytes += taken;
		rest.len -= taken;
		while ((ret = sign_stream_next(&sign->stream, !rest.len, &frame, &len, error)) > 0) {
			ret = model->feed(sign->state, frame, len, 0, stage, error);
			if (ret < 0 && ret != -ENOMSG)
				return ret;
		}
	} while (!ret && rest.len);
	return ret;
}

static int preview(const struct options *options, const struct frame *frames, size_t count)
{
	struct stage stage = { .options = options, .muted = true };
	struct virtual_sign sign;
	struct sign_error error;

	stage.status = virtual_sign_init(&sign, options, true);
	for (size_t i = 0; i < count && !stage.status; i++)
		if (feed(&sign, frames[i], &stage, &error))
			stage.status = failure("cannot preview frame %zu: %s", i + 1, error.message);

	stage.muted = false;
	if (!stage.status)
		options->protocol->model->preview(sign.state, &stage);
	virtual_sign_free(&sign);
	return stage_finish(&stage);
}

int deliver(const struct options *options, const struct frame *frames, size_t count,
	    conversation converse, void *context)
{
	if (!(options->given & (OPT_DRY_RUN | OPT_PREVIEW)))
		return send_to_sign(options, frames, count, converse, context);

	for (size_t i = 0; (options->given & OPT_DRY_RUN) && i < count; i++)
		print_frame(frames[i].bytes, frames[i].len);
	return options->given & OPT_PREVIEW ? preview(options, frames, count) : EXIT_SUCCESS;
}
