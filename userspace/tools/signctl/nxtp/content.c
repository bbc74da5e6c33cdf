// SPDX-License-Identifier: MIT
/* From a command line to the messages that it asks for. */
#include <errno.h>
#include <string.h>

#include "signctl/nxtp/nxtp.h"

#define MAX_SCROLL	40

static int take_tenths(const struct options *options, enum nxtp_option index, int most,
		       struct sign_nxtp_format *format)
{
	const char *text = options->own[index];
	const char *name = options->protocol->options[index].name;
	int ms;

	if (!text || !strcmp(text, "0"))
		return 0;
	if (parse_seconds(name, text, &ms))
		return EXIT_USAGE;
	if (ms % 100 || ms / 100 > most)
		return bad_usage("--%s is %s; it must be whole tenths of a second, up to %g", name,
				 text, most / 10.0);
	format->value[index] = ms / 100;
	return 0;
}

static int take_format(const struct options *options, struct sign_nxtp_format *format)
{
	const char *font = options->own[NXTP_FONT];
	const uint8_t *value = format->value;
	unsigned long scroll = 0;

	if (font && (strlen(font) != 1 || !strchr(SIGN_NXTP_FONTS, *font)))
		return bad_usage("--font is '%s'; it must be one of B, b, C, c, D and d", font);
	if (own_number(options, NXTP_SCROLL, 1, MAX_SCROLL, &scroll) ||
	    take_tenths(options, NXTP_RETENTION, 254, format) ||
	    take_tenths(options, NXTP_BLINK_ON, 15, format) ||
	    take_tenths(options, NXTP_BLINK_OFF, 15, format))
		return EXIT_USAGE;
	format->value[NXTP_FONT] = font ? *font : 0;
	format->value[NXTP_SCROLL] = scroll;

	if ((value[NXTP_BLINK_ON] || value[NXTP_BLINK_OFF]) &&
	    !(value[NXTP_BLINK_ON] && value[NXTP_BLINK_OFF] && value[NXTP_RETENTION]))
		complain(EXIT_SUCCESS,
			 "warning: the sign blinks only with all of --blink-on, --blink-off and --retention");
	return 0;
}

static int deliver_built(const struct options *options, const struct sign_nxtp_builder *builder)
{
	struct nxtp_job job = { .count = 1 };
	struct sign_error error;

	if (sign_nxtp_finish(builder, job.messages, &error))
		return failure("%s", error.message);
	return nxtp_deliver(options, &job);
}

static bool is_blank(const struct sign_bitmap *picture, int x)
{
	for (int y = 0; y < picture->height; y++)
		if (sign_bitmap_get(picture, x, y))
			return false;
	return true;
}

static void build_picture(const struct options *options, const struct sign_bitmap *picture,
			  struct sign_nxtp_builder *builder)
{
	sign_nxtp_begin(builder, nxtp_firmware(options));
	sign_nxtp_add_command(builder, SIGN_NXTP_SHOW, 0);
	sign_nxtp_add_graphic(builder, picture);
}

/* Frees the picture. The sign centres it, so equal blank margins can go if it is too long. */
static int deliver_picture(const struct options *options, struct sign_bitmap *picture)
{
	uint8_t pixels[SIGN_NXTP_WIDTH * SIGN_NXTP_HEIGHT] = { 0 };
	struct sign_nxtp_builder builder;
	struct sign_nxtp_message unused;
	int margin = 0;

	build_picture(options, picture, &builder);
	if (picture->width <= SIGN_NXTP_WIDTH && picture->height <= SIGN_NXTP_HEIGHT &&
	    sign_nxtp_finish(&builder, &unused, NULL) == -EMSGSIZE) {
		struct sign_bitmap middle = { pixels, picture->width, picture->height };

		for (; middle.width > 2 && is_blank(picture, margin) &&
		       is_blank(picture, picture->width - 1 - margin); margin++)
			middle.width -= 2;
		sign_bitmap_draw(&middle, picture, -margin, 0);
		build_picture(options, &middle, &builder);
	}
	free(picture->pixels);
	return deliver_built(options, &builder);
}

int nxtp_run_image(const struct options *options)
{
	struct sign_bitmap picture;
	int status = load_image(options, options->argv[0], &picture);

	return status ? status : deliver_picture(options, &picture);
}

static int run_pixels(const struct options *options, const struct rows *rows)
{
	struct sign_bitmap picture;
	int status;

	for (int i = 0; i <= NXTP_SPLIT; i++)
		if (options->own[i])
			return bad_usage("--%s is for the sign's own fonts, and not for --pixels",
					 options->protocol->options[i].name);
	status = draw_rows(options, rows, SIGN_NXTP_HEIGHT, &picture);
	return status ? status : deliver_picture(options, &picture);
}

/* The sign has one row, so the lines of a file run on. The caller frees the result. */
static char *join_rows(const struct rows *rows, const char *between, size_t *len)
{
	char *joined = NULL;
	FILE *out = open_memstream(&joined, len);

	for (int i = 0; out && i < rows->count; i++) {
		if (rows->row[i].len && ftell(out))
			fputs(between, out);
		fwrite(rows->row[i].text, 1, rows->row[i].len, out);
	}
	if (!out || fclose(out))
		complain(EXIT_FAILURE, "out of memory");
	return joined;
}

static int compose(const struct options *options, const char *text, size_t len,
		   struct nxtp_job *job)
{
	enum sign_nxtp_firmware firmware = nxtp_firmware(options);
	struct sign_error error;
	int ret = sign_nxtp_compose(firmware, text, len, options->text_flags, &job->format,
				    job->messages, &error);

	job->count = 1;
	if (ret == -EMSGSIZE && !options->own[NXTP_SPLIT])
		return failure("%s; --split sends it a sentence at a time", error.message);
	if (ret && ret != -EMSGSIZE)
		return failure("%s", error.message);
	if (!options->own[NXTP_SPLIT] || !len)
		return 0;

	for (job->count = 0; len; text += ret, len -= ret) {
		if (job->count == NXTP_MAX_SENTENCES)
			return failure("the text is more than %d sentences; send it in parts",
				       NXTP_MAX_SENTENCES);
		ret = sign_nxtp_compose_sentence(firmware, text, len, options->text_flags,
						 &job->format, &job->messages[job->count++], &error);
		if (ret < 0)
			return failure("sentence %zu: %s", job->count, error.message);
	}
	return 0;
}

int nxtp_run_text(const struct options *options)
{
	struct nxtp_job job = { 0 };
	const uint8_t *format = job.format.value;
	struct rows rows;
	char *text;
	size_t len;
	int status = take_format(options, &job.format);

	if (!status)
		status = read_rows(options, 0, &rows);
	if (status)
		return status;
	if (options->given & OPT_PIXELS)
		return run_pixels(options, &rows);

	text = join_rows(&rows, " ", &len);
	status = text ? compose(options, text, len, &job) : EXIT_FAILURE;
	free(text);
	if (status)
		return status;

	if (format[NXTP_RETENTION] && !options->own[NXTP_SPLIT] &&
	    (format[NXTP_SCROLL] || sign_nxtp_width(nxtp_firmware(options), job.messages,
						    (char)format[NXTP_FONT]) > SIGN_NXTP_WIDTH))
		complain(EXIT_SUCCESS, "warning: this text scrolls, so --retention has no effect");
	return nxtp_deliver(options, &job);
}

int nxtp_run_program(const struct options *options)
{
	struct nxtp_job job = { .count = 1 };
	struct sign_error error;
	struct rows rows;
	char *source;
	size_t len;
	int ret;

	if (read_rows(options, 0, &rows))
		return EXIT_FAILURE;
	source = join_rows(&rows, "", &len);
	if (!source)
		return EXIT_FAILURE;

	ret = sign_nxtp_parse(nxtp_firmware(options), source, len, options->text_flags,
			      job.messages, &error);
	free(source);
	return ret ? failure("%s", error.message) : nxtp_deliver(options, &job);
}

static int deliver_command(const struct options *options, enum sign_nxtp_command command, int value)
{
	struct sign_nxtp_builder builder;

	sign_nxtp_begin(&builder, nxtp_firmware(options));
	sign_nxtp_add_command(&builder, command, value);
	return deliver_built(options, &builder);
}

static int deliver_number(const struct options *options, enum sign_nxtp_command command,
			  const char *what, unsigned long min, unsigned long max)
{
	unsigned long value;

	if (parse_number(what, options->argv[0], min, max, &value))
		return EXIT_USAGE;
	return deliver_command(options, command, (int)value);
}

int nxtp_run_aux(const struct options *options)
{
	static const char *const states[] = { "sink", "float", NULL };
	int floats;

	if (parse_choice("the state", options->argv[0], states, &floats))
		return EXIT_USAGE;
	return deliver_command(options, floats ? SIGN_NXTP_AUX_FLOAT : SIGN_NXTP_AUX_SINK, 0);
}

int nxtp_run_brightness(const struct options *options)
{
	if (!strcmp(options->argv[0], "auto"))
		return deliver_command(options, SIGN_NXTP_BRIGHTNESS, 0);
	return deliver_number(options, SIGN_NXTP_BRIGHTNESS, "the level", 0, 31);
}

int nxtp_run_dimming(const struct options *options)
{
	return deliver_number(options, SIGN_NXTP_DIMMING, "the threshold", 1, 255);
}

int nxtp_run_pattern(const struct options *options)
{
	return deliver_number(options, SIGN_NXTP_PATTERN, "the pattern", 0, 17);
}

int nxtp_run_reset(const struct options *options)
{
	struct nxtp_job job = { .reset = true };

	return nxtp_deliver(options, &job);
}
