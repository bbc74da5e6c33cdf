// SPDX-License-Identifier: MIT
/* From a command line to a handle, and where its frames go: to stdout, a preview or the sign. */
#include <errno.h>
#include <string.h>

#include "core.h"

/* Through the stream, as from a wire. Returns 0, or a negative errno with the reason. */
static int feed(struct delivery *delivery, const uint8_t *bytes, size_t left, struct sign_error *error)
{
	const struct model *model = delivery->options->protocol->model;
	struct virtual_sign *twin = &delivery->twin;
	const uint8_t *frame;
	size_t len;
	int ret;

	do {
		size_t taken = sign_stream_push(&twin->stream, bytes, left);

		bytes += taken;
		left -= taken;
		while ((ret = sign_stream_next(&twin->stream, !left, &frame, &len, error)) > 0) {
			ret = model->feed(twin->state, frame, len, 0, &delivery->stage, error);
			if (ret < 0 && ret != -ENOMSG)
				return ret;
		}
	} while (!ret && left);
	return ret;
}

static void rehearse(void *context, const uint8_t *frame, size_t len)
{
	struct delivery *delivery = context;
	const struct options *options = delivery->options;
	struct stage *stage = &delivery->stage;
	struct sign_error error;

	if (options->given & OPT_DRY_RUN)
		print_frame(frame, len);
	if (!(options->given & OPT_PREVIEW))
		return;

	if (!stage->options) {
		*stage = (struct stage){ .options = options, .muted = true };
		stage->status = virtual_sign_init(&delivery->twin, options, true);
	}
	if (!stage->status && feed(delivery, frame, len, &error))
		stage->status = failure("cannot preview it: %s", error.message);
}

static int end_preview(struct delivery *delivery)
{
	struct stage *stage = &delivery->stage;
	int status;

	if (!stage->options)
		return EXIT_SUCCESS;
	stage->muted = false;
	if (!stage->status)
		stage->options->protocol->model->preview(delivery->twin.state, stage);
	virtual_sign_free(&delivery->twin);
	status = stage_finish(stage);
	stage->options = NULL;
	return status;
}

static void ignore(void *context, const uint8_t *frame, size_t len)
{
	(void)context, (void)frame, (void)len;
}

static void warn(void *context, const char *message)
{
	(void)context;
	complain(EXIT_SUCCESS, "warning: %s", message);
}

static int take_options(const struct options *options, struct sign_options *wanted)
{
	unsigned int given = options->given;

	if (given & OPT_SIZE) {
		wanted->width = options->width;
		wanted->height = options->height;
	}
	wanted->address = literal(options->address);
	wanted->baud = (int)options->baud;
	wanted->timeout_ms = options->timeout_ms;
	wanted->rotate = (int)options->rotate;
	wanted->pixel_height = (int)options->pixel_height;
	wanted->flags = SIGN_OPEN_LATER | (given & OPT_TRANSLITERATE ? SIGN_TRANSLITERATE : 0) |
			(given & OPT_SCALE ? SIGN_SCALE : 0);
	return options->protocol->configure(options, wanted);
}

int delivery_open(struct delivery *delivery, const struct options *options, bool only_check)
{
	struct sign_options wanted = { .warn = only_check ? NULL : warn, .context = delivery };
	struct sign_error error;

	*delivery = (struct delivery){ .options = options };
	if (only_check || !uses_port(options))
		wanted.rehearse = only_check ? ignore : rehearse;
	if (take_options(options, &wanted))
		return EXIT_USAGE;
	if ((options->given & OPT_PIXELS) &&
	    sign_typeface_open(options->pixel_font, &delivery->typeface, &error))
		return failure("%s", error.message);

	wanted.typeface = delivery->typeface;
	if (sign_open(&delivery->sign, options->protocol->name, options->port, &wanted, &error))
		return bad_usage("%s", error.message);
	return EXIT_SUCCESS;
}

int delivery_connect(struct delivery *delivery)
{
	const struct options *options = delivery->options;
	struct sign_error error;
	struct sign_port *port;

	if (!uses_port(options))
		return EXIT_SUCCESS;
	if (sign_get_port(delivery->sign, &port, &error))
		return delivery_report(delivery, error.code, &error, "");
	if ((options->given & OPT_STATS) && !sign_port_j1708(port))
		return failure("%s is a serial port; --stats needs a J1708 device", sign_port_name(port));
	delivery->has_stats = options->given & OPT_STATS;
	return EXIT_SUCCESS;
}

int delivery_report(struct delivery *delivery, int result, const struct sign_error *error,
		    const char *where)
{
	int status = end_preview(delivery);

	if (result == -EDESTADDRREQ)
		return bad_usage("%s needs --port, such as --port /dev/ttyUSB0",
				 delivery->options->protocol->name);
	if (result < 0)
		return failure("%s%s%s", where, error->message,
			       result == -EPERM ? " (--force sends it)" : "");
	return result ?: status;
}

static int print_stats(struct sign *sign)
{
	struct j1708_counters counters;
	struct sign_port *port;
	int ret = sign_get_port(sign, &port, NULL) ?: j1708_get_counters(sign_port_j1708(port), &counters);

	if (ret)
		return failure("cannot read the port's counters: %s", strerror(-ret));

	printf("frames sent %llu, failed %llu, collisions %llu; good frames on the bus %llu, bad bytes %llu\n",
	       counters.tx_frames, counters.tx_failed, counters.tx_collisions, counters.rx_frames,
	       counters.rx_bad_bytes);
	return EXIT_SUCCESS;
}

int delivery_close(struct delivery *delivery, int status)
{
	/* The counters say most after a failure. */
	if (delivery->has_stats && print_stats(delivery->sign))
		status = EXIT_FAILURE;
	sign_close(delivery->sign);
	sign_typeface_close(delivery->typeface);
	return status;
}

static int act_once(struct delivery *delivery, action act, void *context)
{
	const struct options *options = delivery->options;
	struct sign_error error;

	return (options->given & OPT_STATS ? delivery_connect(delivery) : 0) ?:
	       delivery_report(delivery, act(delivery->sign, options, context, &error), &error, "");
}

int deliver(const struct options *options, action act, void *context)
{
	struct delivery delivery;
	int status = delivery_open(&delivery, options, false) ?: act_once(&delivery, act, context);

	return delivery_close(&delivery, status);
}

int deliver_rows(const struct options *options, action act)
{
	struct delivery delivery;
	struct rows rows;
	/* Bad usage is reported before standard input is waited for. */
	int status = delivery_open(&delivery, options, false) ?: read_rows(options, &rows) ?:
		     act_once(&delivery, act, &rows);

	return delivery_close(&delivery, status);
}
