// SPDX-License-Identifier: MIT
/* A command's frames, and the conversation around them. */
#include <errno.h>
#include <string.h>

#include "signctl/edf/edf.h"

/* Long enough for every panel's ID. */
#define LISTEN_MS	400
#define DUMP_MS		4000
#define DUMP_COLUMNS	16

struct sending {
	struct sign_edf_controller controller;
	const struct sign_edf_screen *screen;
	const struct sign_edf_command *command;
	uint8_t bytes[SIGN_EDF_MAX_SCREEN + SIGN_EDF_MAX_FRAME];
	size_t len;
};

int edf_panels(const struct options *options, int *panels)
{
	bool in_dots = options->height == SIGN_EDF_ROWS * SIGN_EDF_CELL_HEIGHT;
	int unit = SIGN_EDF_PANEL_COLUMNS * (in_dots ? SIGN_EDF_CELL_WIDTH : 1);

	*panels = options->width / unit;
	if ((!in_dots && options->height != SIGN_EDF_ROWS) || options->width % unit ||
	    *panels > SIGN_EDF_MAX_PANELS)
		return bad_usage("--size must be 8x4, 16x4 or 24x4 cells, or 40x28, 80x28 or 120x28 dots");
	return 0;
}

static int start(struct sign_port *port, const struct options *options,
		 struct sign_edf_controller *controller, struct sign_error *error)
{
	*controller = (struct sign_edf_controller){ .port = port, .timeout_ms = options->timeout_ms };
	if (options->given & OPT_SIZE)
		edf_panels(options, &controller->panels);
	if (!options->own[EDF_OPT_NO_POLL])
		return sign_edf_start(controller, error);

	edf_panels(options, &controller->panels);
	return sign_edf_send(controller, &(struct sign_edf_command){
		SIGN_EDF_CONFIGURE, 1, { controller->panels }, false }, error);
}

static int print_replies(struct sign_port *port, int64_t ms, struct sign_error *error)
{
	int64_t deadline_ms = sign_port_now_ms(port) + ms;
	uint8_t buffer[SIGN_EDF_MAX_REPLY];
	char words[SIGN_ERROR_SIZE];
	struct sign_stream stream;
	const uint8_t *frame;
	int len;

	sign_stream_init(&stream, sign_edf_measure_reply, buffer, sizeof(buffer));
	while ((len = sign_port_recv_frame(port, &stream, deadline_ms, &frame, error)) > 0)
		if (sign_edf_describe_reply(frame, len, words, sizeof(words), NULL) > 0)
			puts(words);
	return len == -ETIMEDOUT ? 0 : len;
}

static int send_typed(struct sending *sending, struct sign_error *error)
{
	struct sign_edf_controller *controller = &sending->controller;
	const struct sign_edf_command *command = sending->command;
	int64_t ms = LISTEN_MS + sign_edf_duration_ms(command, controller->panels);
	int ret = 0;

	/* A poll is safe only once panel 1 has let go of the bus. */
	if (command->code == SIGN_EDF_POLL)
		ret = sign_edf_take_bus(controller, error);
	if (!ret)
		ret = sign_edf_send(controller, command, error);
	return ret ? ret : print_replies(controller->port,
					 command->code == SIGN_EDF_DUMP ? DUMP_MS : ms, error);
}

static int converse(struct sign_port *port, const struct options *options, void *context,
		    struct sign_error *error)
{
	struct sending *sending = context;
	int ret = start(port, options, &sending->controller, error);

	if (ret)
		return ret;
	if (options->own[EDF_OPT_NO_POLL])
		return sign_port_send(port, sending->bytes, sending->len, error);
	if (sending->screen || sending->command->code == SIGN_EDF_EFFECT)
		return sign_edf_run(&sending->controller, sending->screen, sending->command, error);
	return send_typed(sending, error);
}

static int deliver_with(const struct options *options, struct sending *sending, conversation talk)
{
	static struct frame frames[sizeof(sending->bytes)];
	struct sign_error error;
	size_t count = 0;
	int len = 0, panels;

	if (edf_panels(options, &panels))
		return EXIT_USAGE;
	if (sending->screen && sign_edf_screen_panels(sending->screen) > panels)
		return failure("the message needs %d panels, and --size gives %d",
			       sign_edf_screen_panels(sending->screen), panels);

	if (sending->screen)
		len = sign_edf_encode_screen(sending->screen, sending->bytes, SIGN_EDF_MAX_SCREEN, &error);
	sending->len = len;
	if (len >= 0)
		len = sign_edf_encode(sending->command, sending->bytes + len, SIGN_EDF_MAX_FRAME, &error);
	if (len < 0)
		return failure("%s%s", error.message,
			       strstr(error.message, "protection") ? " (--force sends it)" : "");
	sending->len += len;

	for (size_t at = 0; at < sending->len; at += frames[count++].len)
		frames[count] = (struct frame){
			sending->bytes + at, sign_edf_measure(sending->bytes + at, sending->len - at, NULL)
		};
	return deliver(options, frames, count, talk, sending);
}

int edf_deliver(const struct options *options, const struct sign_edf_screen *screen,
		const struct sign_edf_command *command)
{
	struct sending sending = { .screen = screen, .command = command };

	return deliver_with(options, &sending, converse);
}

static int print_status(struct sign_port *port, const struct options *options, void *context,
			struct sign_error *error)
{
	struct sign_edf_controller *controller = &((struct sending *)context)->controller;
	int ret = start(port, options, controller, error);

	if (!ret)
		ret = sign_edf_synchronise(controller, error);
	for (int i = 0; !ret && i < SIGN_EDF_MAX_PANELS; i++) {
		if (controller->versions[i])
			printf("panel %d: version %u, idle\n", i + 1, controller->versions[i]);
		else
			printf("panel %d: no answer\n", i + 1);
	}
	return ret;
}

int edf_run_status(const struct options *options)
{
	const struct sign_edf_command request = { .code = SIGN_EDF_REQUEST_ID };
	struct sending sending = { .command = &request };

	return deliver_with(options, &sending, print_status);
}

static void print_characters(const struct sign_edf_characters *characters, int first)
{
	uint8_t pixels[DUMP_COLUMNS * (SIGN_EDF_CELL_WIDTH + 1) * SIGN_EDF_CELL_HEIGHT] = { 0 };
	struct sign_bitmap band = {
		pixels, DUMP_COLUMNS * (SIGN_EDF_CELL_WIDTH + 1), SIGN_EDF_CELL_HEIGHT
	};

	for (int i = 0; i < DUMP_COLUMNS; i++) {
		printf(i ? "    %02X" : "%02X", first + i);
		for (int y = 0; y < SIGN_EDF_CELL_HEIGHT; y++)
			for (int x = 0; x < SIGN_EDF_CELL_WIDTH; x++)
				if ((characters->rows[first + i][y] << x) & 0x10)
					sign_bitmap_set(&band, i * (SIGN_EDF_CELL_WIDTH + 1) + x, y,
							SIGN_YELLOW);
	}
	putchar('\n');
	print_picture(&band, LOOK_LED);
}

static int print_dump(struct sign_port *port, const struct options *options, void *context,
		      struct sign_error *error)
{
	struct sending *sending = context;
	struct sign_edf_characters characters = { 0 };
	unsigned int sets = sending->command->values[0];
	int ret = start(port, options, &sending->controller, error);

	if (!ret)
		ret = sign_edf_dump(&sending->controller, sets, &characters, error);
	for (int first = 0; !ret && first <= UINT8_MAX; first += DUMP_COLUMNS)
		if (sets & (first <= SIGN_EDF_USER_GLYPHS ? SIGN_EDF_USER_SET : SIGN_EDF_ROM_SET))
			print_characters(&characters, first);
	return ret;
}

int edf_run_dump(const struct options *options)
{
	static const char *const names[] = { "rom", "user", "both", NULL };
	struct sign_edf_command request = { .code = SIGN_EDF_DUMP, .count = 1 };
	struct sending sending = { .command = &request };
	int choice;

	if (parse_choice("the set", options->argc ? options->argv[0] : "both", names, &choice))
		return EXIT_USAGE;
	request.values[0] = SIGN_EDF_ROM_SET + choice;
	return deliver_with(options, &sending, print_dump);
}
