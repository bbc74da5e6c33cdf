// SPDX-License-Identifier: MIT
/* A job's frames, and the conversation that gets them to the sign. */
#include "signctl/nxtp/nxtp.h"

#define MAX_COPIES	10
/* A sentence that fits does not keep the sign busy, so the next would replace it unread. */
#define READING_MS	2000

struct sending {
	const struct nxtp_job *job;
	bool j1587;
	struct sign_nxtp_controller controller;
	int id;
};

int nxtp_check_size(const struct options *options)
{
	if (options->width != SIGN_NXTP_WIDTH || options->height != SIGN_NXTP_HEIGHT)
		return bad_usage("--size is %dx%d; these signs are all %dx%d", options->width,
				 options->height, SIGN_NXTP_WIDTH, SIGN_NXTP_HEIGHT);
	return 0;
}

static int take_controller(const struct options *options, struct sending *sending)
{
	unsigned long mid = SIGN_NXTP_J1587_ANNUNCIATOR, watch = 0, copies = 1, id = 0;

	if (nxtp_check_size(options) || own_number(options, NXTP_MID, 0, UINT8_MAX - 1, &mid) ||
	    own_number(options, NXTP_WATCH, 1, SIGN_NXTP_J1587_MAX_ADDRESS, &watch) ||
	    own_number(options, NXTP_COPIES, 1, MAX_COPIES, &copies) ||
	    own_number(options, NXTP_ID, 0, SIGN_NXTP_J1708_MAX_ID, &id))
		return EXIT_USAGE;
	if (watch && options->address)
		return bad_usage("--watch is for a broadcast; sign %lu is polled anyway",
				 options->address);

	sending->j1587 = nxtp_firmware(options) == SIGN_NXTP_FIRMWARE_J1587;
	sending->id = options->own[NXTP_ID] ? (int)id : SIGN_NXTP_J1708_NEXT_ID;
	sending->controller = (struct sign_nxtp_controller){
		.address = options->address,
		.mid = mid,
		.watch = watch,
		.no_poll = options->own[NXTP_NO_POLL],
		.copies = (int)copies,
		.timeout_ms = options->timeout_ms,
	};
	return 0;
}

/* The document has sign 1 answer for a broadcast. */
static void need_answers(struct sending *sending)
{
	if (!sending->controller.address && !sending->controller.watch)
		sending->controller.watch = 1;
}

static int id_of(const struct sending *sending, size_t message)
{
	return ((sending->id < 0 ? 0 : sending->id) + (int)message) & SIGN_NXTP_J1708_MAX_ID;
}

static int wait_ready(const struct sending *sending, struct sign_error *error)
{
	return (sending->j1587 ? sign_nxtp_j1587_wait : sign_nxtp_j1708_wait)(&sending->controller,
									      error);
}

static int show(const struct sending *sending, size_t index, struct sign_error *error)
{
	const struct sign_nxtp_message *message = &sending->job->messages[index];

	if (sending->j1587)
		return sign_nxtp_j1587_show(&sending->controller, message, &sending->job->format,
					    error);
	return sign_nxtp_j1708_show(&sending->controller, message,
				    sending->id < 0 ? sending->id : id_of(sending, index), error);
}

static bool stays(const struct options *options, const struct nxtp_job *job, size_t index)
{
	const uint8_t *format = job->format.value;

	return !format[NXTP_SCROLL] && !format[NXTP_RETENTION] &&
	       sign_nxtp_width(nxtp_firmware(options), &job->messages[index],
			       (char)format[NXTP_FONT]) <= SIGN_NXTP_WIDTH;
}

static int converse(struct sign_port *port, const struct options *options, void *context,
		    struct sign_error *error)
{
	struct sending *sending = context;
	const struct nxtp_job *job = sending->job;
	int ret = 0;

	sending->controller.port = port;
	if (job->reset)
		ret = (sending->j1587 ? sign_nxtp_j1587_reset :
					sign_nxtp_j1708_reset)(&sending->controller, error);

	for (size_t i = 0; !ret && i < job->count; i++) {
		ret = show(sending, i, error);
		if (!ret && i + 1 < job->count && stays(options, job, i))
			ret = sign_port_discard(port, READING_MS, error);
	}
	return !ret && options->own[NXTP_WAIT] ? wait_ready(sending, error) : ret;
}

static void encode_empty(const struct sending *sending, enum sign_nxtp_j1587_kind j1587_kind,
			 enum sign_nxtp_j1708_kind j1708_kind, struct sign_nxtp_frame *frame)
{
	const struct sign_nxtp_controller *controller = &sending->controller;
	const struct sign_nxtp_j1587_packet j1587 = {
		.kind = j1587_kind, .mid = controller->mid, .address = controller->address,
	};
	const struct sign_nxtp_j1708_packet j1708 = {
		.kind = j1708_kind, .address = controller->address,
	};

	if (sending->j1587)
		sign_nxtp_j1587_encode(&j1587, frame, NULL);
	else
		sign_nxtp_j1708_encode(&j1708, frame, NULL);
}

static int encode_message(const struct sending *sending, size_t index,
			  struct sign_nxtp_sequence *sequence, struct sign_error *error)
{
	const struct sign_nxtp_controller *controller = &sending->controller;
	const struct sign_nxtp_message *message = &sending->job->messages[index];

	if (sending->j1587)
		return sign_nxtp_j1587_encode_message(message, &sending->job->format, controller->mid,
						      controller->address, sequence, error);
	return sign_nxtp_j1708_encode_message(message, controller->address, id_of(sending, index),
					      sequence, error);
}

static int check_polling(const struct options *options, struct sending *sending)
{
	bool sends = !(options->given & (OPT_DRY_RUN | OPT_PREVIEW));
	bool waits = sending->job->count > 1 || options->own[NXTP_WAIT];

	if (waits)
		need_answers(sending);
	if (!sending->controller.no_poll)
		return 0;
	if (waits)
		return bad_usage("--split and --wait need the sign's answers, so not --no-poll");
	if (sends && !sending->j1587 && sending->job->count && sending->id < 0)
		return bad_usage("--no-poll needs --id, and one that the last message did not have");
	return 0;
}

int nxtp_deliver(const struct options *options, struct nxtp_job *job)
{
	static struct sign_nxtp_sequence sequences[1 + NXTP_MAX_SENTENCES];
	static struct frame frames[ARRAY_SIZE(sequences) * ARRAY_SIZE(sequences->frames) * MAX_COPIES];
	struct sending sending = { .job = job };
	struct sign_error error;
	size_t count = 0;

	job->reset |= !!options->own[NXTP_RESET];
	if (take_controller(options, &sending) || check_polling(options, &sending))
		return EXIT_USAGE;

	sequences[0].count = job->reset;
	encode_empty(&sending, SIGN_NXTP_J1587_RESET, SIGN_NXTP_J1708_RESET, sequences[0].frames);
	for (size_t i = 0; i < job->count; i++)
		if (encode_message(&sending, i, &sequences[1 + i], &error))
			return failure("%s", error.message);

	for (size_t i = 0; i <= job->count; i++) {
		for (size_t j = 0; j < sequences[i].count * sending.controller.copies; j++) {
			const struct sign_nxtp_frame *frame =
				&sequences[i].frames[j / sending.controller.copies];

			frames[count++] = (struct frame){ frame->bytes, frame->len };
		}
	}
	return deliver(options, frames, count, converse, &sending);
}

/* The answer is encoded again, to be put in the same words as decode uses. */
static int print_status(struct sign_port *port, const struct options *options, void *context,
			struct sign_error *error)
{
	struct sending *sending = context;
	struct sign_nxtp_controller *controller = &sending->controller;
	struct sign_nxtp_j1587_packet j1587 = {
		.kind = SIGN_NXTP_J1587_STATUS, .mid = controller->mid, .address = controller->address,
	};
	struct sign_nxtp_j1708_packet j1708 = {
		.kind = SIGN_NXTP_J1708_STATUS, .address = controller->address,
	};
	struct sign_nxtp_frame frame;
	char words[SIGN_ERROR_SIZE];
	int ret;

	controller->port = port;
	ret = sending->j1587 ? sign_nxtp_j1587_poll(controller, &j1587.status, error) :
			       sign_nxtp_j1708_poll(controller, &j1708.status, error);
	if (!ret)
		ret = sending->j1587 ? sign_nxtp_j1587_encode(&j1587, &frame, error) :
				       sign_nxtp_j1708_encode(&j1708, &frame, error);
	if (!ret)
		ret = options->protocol->describe(frame.bytes, frame.len, words, sizeof(words), error);
	if (ret > 0)
		puts(words);
	return ret;
}

int nxtp_run_status(const struct options *options)
{
	struct sending sending = { 0 };
	struct sign_nxtp_frame polls[2];
	struct frame frames[2];

	if (take_controller(options, &sending))
		return EXIT_USAGE;
	if (sending.j1587 && !options->address) {
		need_answers(&sending);
		sending.controller.address = sending.controller.watch;
	}

	encode_empty(&sending, SIGN_NXTP_J1587_SELECT, SIGN_NXTP_J1708_QUERY, &polls[0]);
	encode_empty(&sending, SIGN_NXTP_J1587_REQUEST, SIGN_NXTP_J1708_QUERY, &polls[1]);
	for (size_t i = 0; i < ARRAY_SIZE(frames); i++)
		frames[i] = (struct frame){ polls[i].bytes, polls[i].len };
	return deliver(options, frames, sending.j1587 ? 2 : 1, print_status, &sending);
}
