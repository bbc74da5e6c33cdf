// SPDX-License-Identifier: MIT
/* The handle on EDF panels. */
#include <stdio.h>
#include <string.h>

#include "edf/shapes.h"
#include "edf/tables.h"
#include "handle/driver.h"

/* Long enough for every panel's ID. */
#define LISTEN_MS	400

/**
 * struct job - one command, with the screen that it brings in if it is a transfer
 * @controller: the conversation
 * @command: the command
 * @has_screen: the next three are used
 * @screen: what is to be shown
 * @shapes: its cells that need user characters
 * @stock: what there is to draw those with
 * @bytes: the frames of all that
 * @len: number of @bytes
 * @answer: gets the replies; may be NULL
 * @doubt: as for sign_sent()
 * @result: where a status or a dump goes
 */
struct job {
	struct sign_edf_controller controller;
	struct sign_edf_command command;
	bool has_screen;
	struct sign_edf_screen screen;
	struct edf_shapes shapes;
	struct edf_stock stock;
	uint8_t bytes[SIGN_EDF_MAX_SCREEN + SIGN_EDF_MAX_FRAME];
	int len;
	void (*answer)(void *context, const char *words);
	const char *doubt;
	void *result;
};

static int panels_of(const struct sign *sign)
{
	return sign_edf_panels(sign->width, sign->height);
}

static int make_transfer(const struct sign *sign, struct sign_edf_command *command,
			 struct sign_error *error)
{
	const char *name = sign->options.effect ?: "direct";
	int number = sign_edf_effect_number(SIGN_EDF_TRANSFER, name);
	int step_ms = sign->options.step_ms ?: SIGN_EDF_DEFAULT_STEP_MS;

	if (number < 0)
		return sign_fail(error, -EINVAL, "there is no transfer effect '%.64s'", name);
	if (step_ms < 0 || step_ms % SIGN_EDF_STEP_UNIT_MS || step_ms / SIGN_EDF_STEP_UNIT_MS > UINT8_MAX)
		return sign_fail(error, -EINVAL, "a step must be whole hundredths of a second, up to 2.55");
	*command = (struct sign_edf_command){
		.code = SIGN_EDF_TRANSFER,
		.count = sign_edf_effect_values(SIGN_EDF_TRANSFER, number),
		.values = { number, 1, step_ms / SIGN_EDF_STEP_UNIT_MS },
	};
	return 0;
}

static int prepare(struct sign *sign, struct sign_error *error)
{
	const struct sign_options *options = &sign->options;
	struct sign_edf_command transfer;

	if (!panels_of(sign))
		return sign_fail(error, -EINVAL,
				 "the size must be 8x4, 16x4 or 24x4 cells, or 40x28, 80x28 or 120x28 dots");
	for (int row = 0; row < SIGN_EDF_ROWS; row++)
		if (sign_check_option("a colour", options->colours[row], SIGN_EDF_YELLOW, error))
			return -EINVAL;
	if (sign_check_option("the column", options->x, SIGN_EDF_COLUMNS - 1, error) ||
	    sign_check_option("the row", options->y, SIGN_EDF_ROWS - 1, error) ||
	    sign_check_option("the flash", options->flash, UINT8_MAX, error))
		return -EINVAL;

	sign->face = (struct sign_face){
		(panels_of(sign) * SIGN_EDF_PANEL_COLUMNS - sign_option(options->x, 0)) *
			SIGN_EDF_CELL_WIDTH,
		(SIGN_EDF_ROWS - sign_option(options->y, 0)) * SIGN_EDF_CELL_HEIGHT, true
	};
	return make_transfer(sign, &transfer, error);
}

static int start(struct sign *sign, struct job *job, struct sign_error *error)
{
	job->controller = (struct sign_edf_controller){
		.port = sign->port,
		.timeout_ms = sign->options.timeout_ms,
		.panels = sign->options.width ? panels_of(sign) : 0,
	};
	return sign_edf_start(&job->controller, error);
}

static int encode(struct job *job, struct sign_error *error)
{
	int len = 0;

	if (job->has_screen)
		len = sign_edf_number_shapes(&job->screen, &job->shapes, &job->stock, error) ?:
		      sign_edf_encode_screen(&job->screen, job->bytes, SIGN_EDF_MAX_SCREEN, error);
	job->len = len;
	if (len >= 0)
		len = sign_edf_encode(&job->command, job->bytes + len, SIGN_EDF_MAX_FRAME, error);
	job->len += len;
	return len < 0 ? len : 0;
}

static int pass_replies(struct sign *sign, struct job *job, int64_t ms, struct sign_error *error)
{
	int64_t deadline_ms = sign_port_now_ms(sign->port) + ms;
	uint8_t buffer[SIGN_EDF_MAX_REPLY];
	char words[SIGN_ERROR_SIZE];
	struct sign_stream stream;
	struct sign_error cause;
	const uint8_t *frame;
	int len;

	job->doubt = "the panels did not acknowledge this command";
	sign_stream_init(&stream, sign_edf_measure_reply, buffer, sizeof(buffer));
	while ((len = sign_port_recv_frame(sign->port, &stream, deadline_ms, &frame, &cause)) > 0) {
		job->doubt = NULL;
		if (job->answer && sign_edf_describe_reply(frame, len, words, sizeof(words), NULL) > 0)
			job->answer(sign->options.context, words);
	}
	return len == -ETIMEDOUT ? 0 : sign_fail_as(error, &cause);
}

static int send_command(struct sign *sign, struct job *job, struct sign_error *error)
{
	const struct sign_edf_command *command = &job->command;
	int64_t ms = LISTEN_MS + sign_edf_duration_ms(command, job->controller.panels);

	/* A poll is safe only once panel 1 has let go of the bus. */
	return (command->code == SIGN_EDF_POLL ? sign_edf_take_bus(&job->controller, error) : 0) ?:
	       sign_edf_send(&job->controller, command, error) ?:
	       pass_replies(sign, job, command->code == SIGN_EDF_DUMP ? EDF_DUMP_MS : ms, error);
}

/* A picture that fills the panels takes its user characters from 1, whatever they hold. */
static bool needs_stock(const struct job *job)
{
	static const struct edf_shapes none;

	return (job->screen.keep || job->stock.from_last) &&
	       memcmp(&job->shapes, &none, sizeof(none)) != 0;
}

/* What it has drawn and since covered is all that the handle knows to be off the panels. */
static int show_screen(struct sign *sign, struct job *job, struct sign_error *error)
{
	uint32_t covered = sign->glyphs;
	int ret = 0;

	for (int panel = sign_edf_screen_panels(&job->screen); panel; panel--)
		if (panel <= job->controller.panels && !job->controller.versions[panel - 1])
			return sign_fail(error, -EMSGSIZE, "the message needs panel %d, which does not answer",
					 panel);

	for (int cell = 0; job->screen.keep && cell < SIGN_EDF_CELLS; cell++)
		if (!job->screen.text[cell] && sign->cells[cell] <= SIGN_EDF_USER_GLYPHS)
			covered &= ~(1U << sign->cells[cell]);
	if (job->screen.keep && !sign_has(sign, SIGN_FORCE))
		job->stock.spare = covered;
	if (needs_stock(job))
		ret = sign_edf_synchronise(&job->controller, error) ?:
		      sign_edf_dump(&job->controller, SIGN_EDF_USER_SET, &job->stock.held, error) ?:
		      sign_edf_number_shapes(&job->screen, &job->shapes, &job->stock, error);
	ret = ret ?: sign_edf_run(&job->controller, &job->screen, &job->command, error);
	if (ret)
		return ret;

	for (int cell = 0; cell < SIGN_EDF_CELLS; cell++)
		if (job->screen.text[cell] || !job->screen.keep)
			sign->cells[cell] = job->screen.text[cell];
	for (int number = 1; number <= SIGN_EDF_USER_GLYPHS; number++)
		if (job->screen.glyphs[number - 1][0] != EDF_GLYPH_UNTOUCHED &&
		    memcmp(job->screen.glyphs[number - 1], job->stock.held.rows[number],
			   SIGN_EDF_CELL_HEIGHT) != 0)
			sign->glyphs |= 1U << number;
	return 0;
}

static int send_unheard(struct sign *sign, struct job *job, struct sign_error *error)
{
	const struct sign_edf_command configure = { SIGN_EDF_CONFIGURE, 1, { panels_of(sign) }, false };

	if (job->screen.keep && needs_stock(job))
		sign_warn(sign, "the panels were not asked, so a picture in the cells that are kept may change");
	job->controller.port = sign->port;
	job->doubt = SIGN_NOT_ASKED;
	return sign_edf_send(&job->controller, &configure, error) ?:
	       sign_port_send(sign->port, job->bytes, job->len, error);
}

static int talk(struct sign *sign, void *context, struct sign_error *error)
{
	struct job *job = context;
	int ret;

	if (sign_has(sign, SIGN_NO_POLL))
		return send_unheard(sign, job, error);
	ret = start(sign, job, error);
	if (ret)
		return ret;
	if (job->has_screen)
		return show_screen(sign, job, error);
	if (job->command.code == SIGN_EDF_EFFECT)
		return sign_edf_run(&job->controller, NULL, &job->command, error);
	return send_command(sign, job, error);
}

static int rehearse(const struct sign *sign, struct job *job, struct sign_error *error)
{
	int ret = encode(job, error);

	for (int at = 0, len; !ret && at < job->len; at += len) {
		len = sign_edf_measure(job->bytes + at, job->len - at, NULL);
		sign_rehearse(sign, job->bytes + at, len);
	}
	return ret;
}

static int deliver(struct sign *sign, struct job *job, struct sign_error *error)
{
	int ret = rehearse(sign, job, error) ?: sign_converse(sign, talk, job, error);

	return sign_sent(sign, ret, job->doubt);
}

static int check_harm(const struct sign *sign, const struct sign_edf_command *command,
		      struct sign_error *error)
{
	struct sign_edf_command safe = *command;
	uint8_t frame[SIGN_EDF_MAX_FRAME];
	struct sign_error cause;

	/* A command that is lawful, and is refused without this, is too dim. */
	safe.allow_dim = false;
	if (sign_edf_encode(&safe, frame, sizeof(frame), &cause) < 0)
		return sign_fail(error, -EPERM, "%s", cause.message);
	if (command->code == SIGN_EDF_SCAN && !command->values[1])
		return sign_fail(error, -EPERM,
				 "stopping the scan trips the power protection, which shuts the sign down");
	if (command->code == SIGN_EDF_POLL && command->values[0] > 1 && sign_has(sign, SIGN_NO_POLL))
		return sign_fail(error, -EPERM,
				 "unless panel 1 is heard to let go of the line, a poll sets two drivers against each other");
	return 0;
}

int sign_send_edf(struct sign *sign, const struct sign_edf_command *command,
		  void (*answer)(void *context, const char *words), struct sign_error *error)
{
	struct job job = { .command = *command, .answer = answer };

	job.command.allow_dim = true;
	return sign_check_driver(sign, &sign_edf_driver, error) ?: encode(&job, error) ?:
	       (sign_has(sign, SIGN_FORCE) ? 0 : check_harm(sign, command, error)) ?:
	       deliver(sign, &job, error);
}

static int deliver_screen(struct sign *sign, struct job *job, struct sign_error *error)
{
	if (sign_edf_screen_panels(&job->screen) > panels_of(sign))
		return sign_fail(error, -EMSGSIZE, "the message needs %d panels, and the sign has %d",
				 sign_edf_screen_panels(&job->screen), panels_of(sign));
	job->has_screen = true;
	job->stock.spare = UINT32_MAX;
	return make_transfer(sign, &job->command, error) ?: deliver(sign, job, error);
}

/* @row counts from the message's first. */
static uint8_t attribute_of(const struct sign *sign, int row, int colour)
{
	for (int i = 0; i <= row; i++)
		colour = sign_option(sign->options.colours[i], colour);
	return colour | (sign_option(sign->options.flash, 0) & ~EDF_COLOUR_BITS);
}

static int show_rows(struct sign *sign, const struct sign_row *rows, size_t count,
		     struct sign_error *error)
{
	struct job job = { .screen.keep = sign_has(sign, SIGN_KEEP), .stock.from_last = true };
	int column = sign_option(sign->options.x, 0), top = sign_option(sign->options.y, 0);
	struct sign_error cause;

	if ((int)count > SIGN_EDF_ROWS - top)
		return sign_fail(error, -EMSGSIZE, "the text has %zu rows; there is room for %d", count,
				 SIGN_EDF_ROWS - top);
	for (int i = 0; i < (int)count; i++)
		if (sign_edf_put_drawn(&job.screen, &job.shapes, column, top + i, rows[i].text,
				       rows[i].len, sign->text_flags,
				       attribute_of(sign, i, SIGN_EDF_YELLOW), &cause) < 0)
			return sign_fail_at(error, cause.code, cause.offset, "row %d: %s", i + 1,
					    cause.message);
	return deliver_screen(sign, &job, error);
}

static int show_picture(struct sign *sign, const struct sign_bitmap *picture, bool is_text,
			struct sign_error *error)
{
	struct job job = { .screen.keep = sign_has(sign, SIGN_KEEP) };
	int top = sign_option(sign->options.y, 0);
	int ret = sign_edf_put_bitmap(&job.screen, sign_option(sign->options.x, 0), top, picture, error);

	(void)is_text;
	for (int cell = top * SIGN_EDF_COLUMNS; cell < SIGN_EDF_CELLS; cell++)
		job.screen.attributes[cell] = attribute_of(sign, cell / SIGN_EDF_COLUMNS - top,
							   job.screen.attributes[cell]);
	sign_edf_take_shapes(&job.screen, &job.shapes);
	return ret ?: deliver_screen(sign, &job, error);
}

static int clear(struct sign *sign, struct sign_error *error)
{
	struct job job = { 0 };

	return deliver_screen(sign, &job, error);
}

static int ask(struct sign *sign, void *context, struct sign_error *error)
{
	struct job *job = context;
	struct sign_status *status = job->result;
	const uint8_t *versions = job->controller.versions;
	char *next = status->text;
	int ret = start(sign, job, error) ?: sign_edf_synchronise(&job->controller, error);

	if (ret)
		return ret;
	status->state = SIGN_STATE_READY;
	for (int i = 0; i < SIGN_EDF_MAX_PANELS; i++) {
		next += sprintf(next, "%spanel %d: ", i ? "\n" : "", i + 1);
		next += versions[i] ? sprintf(next, "version %u, idle", versions[i]) :
				      sprintf(next, "no answer");
	}
	return 0;
}

static int get_status(struct sign *sign, struct sign_status *status, struct sign_error *error)
{
	struct job job = { .command.code = SIGN_EDF_REQUEST_ID, .result = status };

	return rehearse(sign, &job, error) ?: sign_converse(sign, ask, &job, error);
}

static int dump(struct sign *sign, void *context, struct sign_error *error)
{
	struct job *job = context;

	return start(sign, job, error) ?:
	       sign_edf_dump(&job->controller, job->command.values[0], job->result, error);
}

int sign_dump_edf(struct sign *sign, unsigned int sets, struct sign_edf_characters *characters,
		  struct sign_error *error)
{
	struct job job = { .command = { SIGN_EDF_DUMP, 1, { sets }, false }, .result = characters };

	return sign_check_driver(sign, &sign_edf_driver, error) ?: rehearse(sign, &job, error) ?:
	       sign_converse(sign, dump, &job, error);
}

const struct sign_driver sign_edf_driver = {
	.name = "edf",
	.baud = SIGN_EDF_BAUD,
	.width = SIGN_EDF_COLUMNS,
	.height = SIGN_EDF_ROWS,
	.prepare = prepare,
	.show_rows = show_rows,
	.show_picture = show_picture,
	.clear = clear,
	.get_status = get_status,
};
