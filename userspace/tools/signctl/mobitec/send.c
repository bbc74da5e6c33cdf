// SPDX-License-Identifier: MIT
/* Turning items into a message and sending it, and the commands with no content. */
#include "signctl/mobitec/mobitec.h"

#define MAX_COPIES		100
/* The highest that has been seen on a bus. */
#define LAST_USUAL_ADDRESS	0x2f

struct sending {
	struct sign_mobitec_message message;
	unsigned long copies;
	uint8_t frame[SIGN_MOBITEC_MAX_FRAME];
	int len;
};

struct scan {
	unsigned long first;
	unsigned long last;
	int width;
	int height;
};

int mobitec_check_size(const struct options *options)
{
	if (options->width > SIGN_MOBITEC_MAX_VALUE || options->height > SIGN_MOBITEC_MAX_VALUE)
		return bad_usage("--size is %dx%d; a Mobitec frame can state at most %dx%d",
				 options->width, options->height, SIGN_MOBITEC_MAX_VALUE,
				 SIGN_MOBITEC_MAX_VALUE);
	return EXIT_SUCCESS;
}

/* The encoder counts characters within an item, so its complaint needs the item's number. */
static int blame_item(const struct sign_mobitec_message *message, struct sign_error *error)
{
	struct sign_mobitec_message alone = *message;

	alone.count = 1;
	for (size_t i = 0; message->count > 1 && i < message->count; i++, alone.items++) {
		struct sign_error own;

		if (sign_mobitec_encode(&alone, NULL, 0, &own) == error->code)
			return failure("item %zu of %zu: %s", i + 1, message->count, own.message);
	}
	return failure("%s", error->message);
}

static int encode(const struct options *options, const struct sign_mobitec_item *items,
		  size_t count, struct sending *sending)
{
	struct sign_error error;

	sending->message = (struct sign_mobitec_message){
		.address = (int)options->address,
		.width = options->width,
		.height = options->height,
		.items = items,
		.count = count,
		.flags = options->text_flags,
	};
	if (mobitec_check_size(options))
		return EXIT_USAGE;
	sending->len = sign_mobitec_encode(&sending->message, sending->frame,
					   sizeof(sending->frame), &error);
	return sending->len < 0 ? blame_item(&sending->message, &error) : EXIT_SUCCESS;
}

static bool is_cropped(const struct sending *sending)
{
	const struct sign_mobitec_message *message = &sending->message;
	uint8_t pixels[MOBITEC_MAX_DOTS];
	struct sign_mobitec_sign sign = {
		.address = message->address,
		.dots = { pixels, message->width, message->height },
	};

	sign_mobitec_sign_feed(&sign, sending->frame, sending->len, NULL);
	return sign.remarks & SIGN_MOBITEC_CROPPED;
}

int mobitec_try(const struct options *options, const struct sign_mobitec_item *items, size_t count,
		bool *cropped)
{
	struct sending sending;
	int status = encode(options, items, count, &sending);

	*cropped = !status && is_cropped(&sending);
	return status;
}

static int show(struct sign_port *port, const struct options *options, void *context,
		struct sign_error *error)
{
	const struct sending *sending = context;

	(void)options;
	return sign_mobitec_show(port, &sending->message, (int)sending->copies, error);
}

int mobitec_deliver(const struct options *options, const struct sign_mobitec_item *items,
		    size_t count)
{
	struct sending sending = { .copies = 1 };
	struct frame frames[MAX_COPIES];
	int status = own_number(options, MOBITEC_COPIES, 1, MAX_COPIES, &sending.copies);

	if (!status)
		status = encode(options, items, count, &sending);
	if (status)
		return status;

	/* Not a failure: the sign's own fonts may be narrower than those that stand in here. */
	if (is_cropped(&sending))
		complain(EXIT_SUCCESS, "warning: the text probably reaches past the edge of the sign");

	for (size_t i = 0; i < sending.copies; i++)
		frames[i] = (struct frame){ sending.frame, sending.len };
	return deliver(options, frames, sending.copies, show, &sending);
}

/* No source says what a frame without sections does, so this is a picture with nothing lit. */
int mobitec_run_reset(const struct options *options)
{
	uint8_t pixels[MOBITEC_MAX_DOTS] = { 0 };
	const struct sign_bitmap blank = { pixels, options->width, options->height };
	const struct sign_mobitec_item item = { .bitmap = &blank };

	return mobitec_deliver(options, &item, 1);
}

static int run_scan(struct sign_port *port, const struct options *options, void *context,
		    struct sign_error *error)
{
	const struct scan *scan = context;

	(void)options;
	return sign_mobitec_scan(port, (int)scan->first, (int)scan->last, scan->width, scan->height,
				 error);
}

int mobitec_run_scan(const struct options *options)
{
	uint8_t bytes[SIGN_MOBITEC_MAX_VALUE + 1][SIGN_MOBITEC_MAX_ADDRESS_FRAME];
	struct frame frames[ARRAY_SIZE(bytes)];
	struct scan scan = { 0 };
	struct sign_error error;
	size_t count = 0;

	if (mobitec_check_size(options) ||
	    own_number(options, MOBITEC_FIRST, 0, SIGN_MOBITEC_MAX_VALUE, &scan.first))
		return EXIT_USAGE;
	scan.last = scan.first > LAST_USUAL_ADDRESS ? SIGN_MOBITEC_MAX_VALUE : LAST_USUAL_ADDRESS;
	if (own_number(options, MOBITEC_LAST, scan.first, SIGN_MOBITEC_MAX_VALUE, &scan.last))
		return EXIT_USAGE;

	/* The signs on one bus differ in size, so none is stated unless the user knows it. */
	if (options->given & OPT_SIZE) {
		scan.width = options->width;
		scan.height = options->height;
	}

	for (unsigned long address = scan.first; address <= scan.last; address++, count++) {
		int len = sign_mobitec_encode_address((int)address, scan.width, scan.height,
						      bytes[count], sizeof(bytes[0]), &error);

		if (len < 0)
			return failure("%s", error.message);
		frames[count] = (struct frame){ bytes[count], len };
	}
	return deliver(options, frames, count, run_scan, &scan);
}
