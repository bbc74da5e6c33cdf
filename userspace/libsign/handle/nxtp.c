// SPDX-License-Identifier: MIT
/* The handle on an NXTP sign, with either firmware. */
#include <stdio.h>
#include <stdlib.h>

#include <sign/nxtp_j1587.h>
#include <sign/nxtp_j1708.h>

#include "handle/driver.h"
#include "nxtp/language.h"

/* A sentence that fits does not keep the sign busy, so the next would replace it unread. */
#define READING_MS	2000
/* The document has this sign answer for a broadcast. Three polls tell whether it is there. */
#define SPOKESMAN	1
#define PROBE_MS	700

/* A reset if it is asked for, and then each message in turn. */
struct job {
	bool reset;
	size_t count;
	struct sign_nxtp_message messages[SIGN_NXTP_MAX_SENTENCES];
	const char *doubt;
};

static bool is_j1587(const struct sign *sign)
{
	return sign->driver == &sign_nxtp_j1587_driver;
}

static enum sign_nxtp_firmware firmware_of(const struct sign *sign)
{
	return is_j1587(sign) ? SIGN_NXTP_FIRMWARE_J1587 : SIGN_NXTP_FIRMWARE_J1708;
}

static struct sign_nxtp_controller controller_of(const struct sign *sign)
{
	const struct sign_options *options = &sign->options;

	return (struct sign_nxtp_controller){
		.port = sign->port,
		.address = sign->address,
		.mid = sign_option(options->mid, SIGN_NXTP_J1587_ANNUNCIATOR),
		.watch = options->watch > 0 ? options->watch : SPOKESMAN,
		.no_poll = sign_has(sign, SIGN_NO_POLL),
		.copies = options->copies,
		.timeout_ms = options->timeout_ms,
	};
}

static int take_format(struct sign *sign, struct sign_error *error)
{
	struct sign_nxtp_format *format = &sign->format;
	const struct sign_options *options = &sign->options;
	const int values[SIGN_NXTP_FORMATS] = {
		options->font, options->retention, options->scroll, options->blink_on, options->blink_off
	};

	for (int i = 0; i < SIGN_NXTP_FORMATS; i++) {
		format->value[i] = sign_option(values[i], 0);
		if (sign_check_option("a format", values[i], UINT8_MAX, error) ||
		    (format->value[i] && sign_nxtp_check_format(i, format->value[i], -EINVAL, error)))
			return -EINVAL;
	}
	return 0;
}

static int prepare(struct sign *sign, struct sign_error *error)
{
	const struct sign_options *options = &sign->options;

	if (sign->width != SIGN_NXTP_WIDTH || sign->height != SIGN_NXTP_HEIGHT)
		return sign_fail(error, -EINVAL, "the size is %dx%d; these signs are all %dx%d",
				 sign->width, sign->height, SIGN_NXTP_WIDTH, SIGN_NXTP_HEIGHT);
	if (is_j1587(sign) && options->watch > 0 && sign->address)
		return sign_fail(error, -EINVAL, "a sign to watch is for a broadcast; sign %d is polled anyway",
				 sign->address);
	if (sign_has(sign, SIGN_WAIT) && sign_has(sign, SIGN_NO_POLL))
		return sign_fail(error, -EINVAL, "to wait for a sign, it must be polled");
	/* One program holds only so many columns, and a picture may have no blank ones to lose. */
	if (!is_j1587(sign) && sign_has(sign, SIGN_SCALE))
		sign->face.width = (int)(sign_nxtp_dialect(SIGN_NXTP_FIRMWARE_J1708)->max_program -
					 sizeof("^II~G") + 1);
	return sign_check_option("the MID", options->mid, UINT8_MAX - 1, error) ?:
	       sign_check_option("the sign to watch", options->watch, SIGN_NXTP_J1587_MAX_ADDRESS, error) ?:
	       sign_check_option("the ID", options->id, SIGN_NXTP_J1708_MAX_ID, error) ?:
	       take_format(sign, error);
}

static int id_of(const struct sign *sign, size_t message)
{
	unsigned int first = sign->options.id ? sign_option(sign->options.id, 0) + sign->messages : 0;

	return (int)((first + message) & SIGN_NXTP_J1708_MAX_ID);
}

static void rehearse_empty(const struct sign *sign, uint8_t address,
			   enum sign_nxtp_j1587_kind j1587_kind, enum sign_nxtp_j1708_kind j1708_kind)
{
	const struct sign_nxtp_j1587_packet j1587 = {
		.kind = j1587_kind, .mid = controller_of(sign).mid, .address = address,
	};
	const struct sign_nxtp_j1708_packet j1708 = { .kind = j1708_kind, .address = address };
	struct sign_nxtp_frame frame;

	if (!(is_j1587(sign) ? sign_nxtp_j1587_encode(&j1587, &frame, NULL) :
			       sign_nxtp_j1708_encode(&j1708, &frame, NULL)))
		sign_rehearse(sign, frame.bytes, frame.len);
}

static int rehearse(const struct sign *sign, const struct job *job, struct sign_error *error)
{
	size_t copies = sign->options.copies ?: 1;

	for (size_t i = 0; job->reset && i < copies; i++)
		rehearse_empty(sign, sign->address, SIGN_NXTP_J1587_RESET, SIGN_NXTP_J1708_RESET);

	for (size_t i = 0; i < job->count; i++) {
		struct sign_nxtp_sequence sequence;
		int ret = is_j1587(sign) ?
			sign_nxtp_j1587_encode_message(&job->messages[i], &sign->format,
						       controller_of(sign).mid, sign->address, &sequence,
						       error) :
			sign_nxtp_j1708_encode_message(&job->messages[i], sign->address, id_of(sign, i),
						       &sequence, error);

		if (ret)
			return ret;
		for (size_t j = 0; j < sequence.count * copies; j++)
			sign_rehearse(sign, sequence.frames[j / copies].bytes,
				      sequence.frames[j / copies].len);
	}
	return 0;
}

static bool scrolls(const struct sign *sign, const struct job *job, size_t index)
{
	return sign->format.value[SIGN_NXTP_FORMAT_SCROLL] ||
	       sign_nxtp_width(firmware_of(sign), &job->messages[index],
			       (char)sign->format.value[SIGN_NXTP_FORMAT_FONT]) > SIGN_NXTP_WIDTH;
}

/* A broadcast that needs no answer goes out even if none comes. */
static int find_spokesman(struct sign_nxtp_controller *controller, struct job *job,
			  struct sign_error *error)
{
	struct sign_nxtp_controller probe = *controller;
	struct sign_nxtp_status status;
	struct sign_error cause;
	int ret;

	probe.timeout_ms = PROBE_MS;
	ret = sign_nxtp_j1587_poll(&probe, &status, &cause);
	if (ret != -ETIMEDOUT)
		return ret ? sign_fail_as(error, &cause) : 0;

	controller->no_poll = true;
	job->doubt = "sign 1 does not answer for the broadcast, and a busy sign ignores it; give the sign's address";
	return 0;
}

static int await(struct sign *sign, void *context, struct sign_error *error)
{
	const struct sign_nxtp_controller controller = controller_of(sign);

	(void)context;
	return (is_j1587(sign) ? sign_nxtp_j1587_wait : sign_nxtp_j1708_wait)(&controller, error);
}

static int talk(struct sign *sign, void *context, struct sign_error *error)
{
	struct sign_nxtp_controller controller = controller_of(sign);
	struct job *job = context;
	int ret = 0;

	if (controller.no_poll && !is_j1587(sign) && job->count && !sign->options.id)
		return sign_fail(error, -EINVAL,
				 "a sign that is not polled needs an ID, and one that the last message did not have");
	if (controller.no_poll)
		job->doubt = SIGN_NOT_ASKED;
	else if (is_j1587(sign) && !sign->address && sign->options.watch <= 0 && job->count <= 1 &&
		 !sign_has(sign, SIGN_WAIT))
		ret = find_spokesman(&controller, job, error);

	if (!ret && job->reset)
		ret = (is_j1587(sign) ? sign_nxtp_j1587_reset : sign_nxtp_j1708_reset)(&controller, error);
	for (size_t i = 0; !ret && i < job->count; i++) {
		const struct sign_nxtp_message *message = &job->messages[i];
		int id = sign->options.id ? id_of(sign, i) : SIGN_NXTP_J1708_NEXT_ID;

		ret = is_j1587(sign) ? sign_nxtp_j1587_show(&controller, message, &sign->format, error) :
				       sign_nxtp_j1708_show(&controller, message, id, error);
		if (!ret && i + 1 < job->count && !scrolls(sign, job, i) &&
		    !sign->format.value[SIGN_NXTP_FORMAT_RETENTION])
			ret = sign_port_discard(sign->port, READING_MS, error);
	}
	return !ret && sign_has(sign, SIGN_WAIT) ? await(sign, NULL, error) : ret;
}

static int deliver(struct sign *sign, struct job *job, struct sign_error *error)
{
	int ret;

	job->reset |= sign_has(sign, SIGN_RESET_FIRST);
	ret = rehearse(sign, job, error) ?: sign_converse(sign, talk, job, error);
	sign->messages += job->count;
	return sign_sent(sign, ret, job->doubt);
}

int sign_send_nxtp(struct sign *sign, const struct sign_nxtp_message *message,
		   struct sign_error *error)
{
	struct job job = { .count = 1, .messages = { *message } };

	return sign_check_driver(sign, &sign_nxtp_j1587_driver, error) ?: deliver(sign, &job, error);
}

static int compose(const struct sign *sign, const char *text, size_t len, struct job *job,
		   struct sign_error *error)
{
	struct sign_error cause;
	int ret = sign_nxtp_compose(firmware_of(sign), text, len, sign->text_flags, &sign->format,
				    job->messages, &cause);

	job->count = 1;
	if (ret != -EMSGSIZE || !sign_has(sign, SIGN_SPLIT))
		return ret ? sign_fail_as(error, &cause) : 0;
	if (sign_has(sign, SIGN_NO_POLL))
		return sign_fail(error, -EINVAL, "a text that is split needs the sign's answers");

	for (job->count = 0; len; text += ret, len -= ret) {
		if (job->count == SIGN_NXTP_MAX_SENTENCES)
			return sign_fail(error, -EMSGSIZE,
					 "the text is more than %d sentences; send it in parts",
					 SIGN_NXTP_MAX_SENTENCES);
		ret = sign_nxtp_compose_sentence(firmware_of(sign), text, len, sign->text_flags,
						 &sign->format, &job->messages[job->count++], &cause);
		if (ret < 0)
			return sign_fail(error, ret, "sentence %zu: %s", job->count, cause.message);
	}
	return 0;
}

static int show_rows(struct sign *sign, const struct sign_row *rows, size_t count,
		     struct sign_error *error)
{
	struct job job = { 0 };
	const uint8_t *format = sign->format.value;
	char *text = NULL;
	size_t len;
	FILE *line = open_memstream(&text, &len);
	int ret;

	for (size_t i = 0; line && i < count; i++) {
		if (rows[i].len && ftell(line))
			fputc(' ', line);
		fwrite(rows[i].text, 1, rows[i].len, line);
	}
	ret = !line || fclose(line) ? sign_fail(error, -ENOMEM, "out of memory") :
	      compose(sign, text, len, &job, error);
	free(text);
	if (ret)
		return ret;

	if ((format[SIGN_NXTP_FORMAT_BLINK_ON] || format[SIGN_NXTP_FORMAT_BLINK_OFF]) &&
	    !(format[SIGN_NXTP_FORMAT_BLINK_ON] && format[SIGN_NXTP_FORMAT_BLINK_OFF] &&
	      format[SIGN_NXTP_FORMAT_RETENTION]))
		sign_warn(sign, "the sign blinks only with all of blink-on, blink-off and retention");
	if (format[SIGN_NXTP_FORMAT_RETENTION] && !sign_has(sign, SIGN_SPLIT) && scrolls(sign, &job, 0))
		sign_warn(sign, "this text scrolls, so the retention has no effect");
	return deliver(sign, &job, error);
}

static bool is_blank(const struct sign_bitmap *picture, int x)
{
	for (int y = 0; y < picture->height; y++)
		if (sign_bitmap_get(picture, x, y))
			return false;
	return true;
}

static int build_picture(const struct sign *sign, const struct sign_bitmap *picture,
			 struct sign_nxtp_message *message, struct sign_error *error)
{
	struct sign_nxtp_builder builder;

	sign_nxtp_begin(&builder, firmware_of(sign));
	sign_nxtp_add_command(&builder, SIGN_NXTP_SHOW, 0);
	sign_nxtp_add_graphic(&builder, picture);
	return sign_nxtp_finish(&builder, message, error);
}

/* The sign centres a picture, so equal blank margins can go if it is too long. */
static int show_picture(struct sign *sign, const struct sign_bitmap *picture, bool is_text,
			struct sign_error *error)
{
	uint8_t pixels[SIGN_NXTP_WIDTH * SIGN_NXTP_HEIGHT] = { 0 };
	struct sign_bitmap middle = { pixels, picture->width, picture->height };
	struct job job = { .count = 1 };
	int margin = 0;

	(void)is_text;
	if (picture->width <= SIGN_NXTP_WIDTH && picture->height <= SIGN_NXTP_HEIGHT &&
	    build_picture(sign, picture, job.messages, NULL)) {
		for (; middle.width > 2 && is_blank(picture, margin) &&
		       is_blank(picture, picture->width - 1 - margin); margin++)
			middle.width -= 2;
		sign_bitmap_draw(&middle, picture, -margin, 0);
		picture = &middle;
	}
	return build_picture(sign, picture, job.messages, error) ?: deliver(sign, &job, error);
}

static int clear(struct sign *sign, struct sign_error *error)
{
	struct job job = { .reset = true };

	return deliver(sign, &job, error);
}

static uint8_t polled_sign(const struct sign *sign)
{
	return sign->address || !is_j1587(sign) ? sign->address : controller_of(sign).watch;
}

/* The answer is encoded again, to be put in the same words as a decoded one. */
static int ask(struct sign *sign, void *context, struct sign_error *error)
{
	const struct sign_nxtp_controller controller = controller_of(sign);
	struct sign_nxtp_j1587_packet j1587 = {
		.kind = SIGN_NXTP_J1587_STATUS, .mid = controller.mid, .address = polled_sign(sign),
	};
	struct sign_nxtp_j1708_packet j1708 = { .kind = SIGN_NXTP_J1708_STATUS, .address = sign->address };
	struct sign_status *status = context;
	struct sign_nxtp_frame frame;
	int ret = is_j1587(sign) ?
		sign_nxtp_j1587_poll(&controller, &j1587.status, error) ?:
		sign_nxtp_j1587_encode(&j1587, &frame, error) :
		sign_nxtp_j1708_poll(&controller, &j1708.status, error) ?:
		sign_nxtp_j1708_encode(&j1708, &frame, error);

	if (ret)
		return ret;
	status->state = (is_j1587(sign) ? j1587.status : j1708.status).state == SIGN_NXTP_READY ?
			SIGN_STATE_READY : SIGN_STATE_BUSY;
	ret = (is_j1587(sign) ? sign_nxtp_j1587_describe : sign_nxtp_j1708_describe)
		(frame.bytes, frame.len, status->text, sizeof(status->text), error);
	return ret < 0 ? ret : 0;
}

static int get_status(struct sign *sign, struct sign_status *status, struct sign_error *error)
{
	rehearse_empty(sign, polled_sign(sign), SIGN_NXTP_J1587_SELECT, SIGN_NXTP_J1708_QUERY);
	if (is_j1587(sign))
		rehearse_empty(sign, polled_sign(sign), SIGN_NXTP_J1587_REQUEST, SIGN_NXTP_J1708_QUERY);
	return sign_converse(sign, ask, status, error);
}

static int wait_ready(struct sign *sign, struct sign_error *error)
{
	return sign_converse(sign, await, NULL, error);
}

#define BOTH_FIRMWARES			\
	.priority = SIGN_NXTP_PRIORITY,	\
	.baud = SIGN_NXTP_BAUD,		\
	.width = SIGN_NXTP_WIDTH,	\
	.height = SIGN_NXTP_HEIGHT,	\
	.prepare = prepare,		\
	.show_rows = show_rows,		\
	.show_picture = show_picture,	\
	.clear = clear,			\
	.get_status = get_status,	\
	.wait = wait_ready

const struct sign_driver sign_nxtp_j1587_driver = {
	.name = "nxtp-j1587",
	.max_address = SIGN_NXTP_J1587_MAX_ADDRESS,
	BOTH_FIRMWARES,
};

const struct sign_driver sign_nxtp_j1708_driver = {
	.name = "nxtp-j1708",
	.address = SIGN_NXTP_J1708_ADDRESS,
	.max_address = UINT8_MAX,
	BOTH_FIRMWARES,
};
