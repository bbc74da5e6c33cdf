// SPDX-License-Identifier: MIT
/* A virtual sign, and where its answers and pictures go. */
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "core.h"

int virtual_sign_init(struct virtual_sign *sign, const struct options *options, bool preview)
{
	const struct protocol *protocol = options->protocol;

	sign->state = calloc(1, protocol->model->size);
	sign->buffer = malloc(protocol->max_frame);
	if (!sign->state || !sign->buffer)
		return failure("out of memory");

	sign_stream_init(&sign->stream, protocol->measure, sign->buffer, protocol->max_frame);
	return protocol->model->init(sign->state, options, preview);
}

void virtual_sign_free(struct virtual_sign *sign)
{
	free(sign->state);
	free(sign->buffer);
}

void print_frame(const uint8_t *frame, size_t len)
{
	static const char digits[] = "0123456789ABCDEF";

	for (size_t i = 0; i < len; i++) {
		if (i)
			putchar_unlocked(' ');
		putchar_unlocked(digits[frame[i] >> 4]);
		putchar_unlocked(digits[frame[i] & 0xf]);
	}
	putchar_unlocked('\n');
}

/* Returns whether words go to stdout now, and if so rubs out any step of a movement. */
static bool may_print(struct stage *stage)
{
	if (stage->muted || stage->options->preview_file)
		return false;

	if (stage->moving_lines)
		printf("\033[%dA\033[J", stage->moving_lines);
	stage->moving_lines = 0;
	return true;
}

/* Zeroed if stdout is not a terminal, or does not know its size. */
static struct winsize terminal_size(void)
{
	struct winsize size = { 0 };

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	return size;
}

/* Copies up to @width columns from @left. The caller frees the pixels. */
static bool copy_columns(struct stage *stage, const struct sign_bitmap *picture, int left,
			 int width, struct sign_bitmap *copy)
{
	copy->width = width < picture->width - left ? width : picture->width - left;
	copy->height = picture->height;
	copy->pixels = calloc((size_t)copy->width * copy->height + 1, 1);
	if (!copy->pixels) {
		stage->status = failure("out of memory");
		return false;
	}
	sign_bitmap_draw(copy, picture, -left, 0);
	return true;
}

/* What is wider than the terminal is drawn in bands, since wrapped lines are unreadable. */
static void draw(struct stage *stage, const struct sign_bitmap *picture, int most_bands)
{
	int columns = terminal_size().ws_col;
	struct sign_bitmap band;

	if (!columns)
		columns = picture->width;
	for (int left = 0; left < picture->width && most_bands--; left += columns) {
		if (!copy_columns(stage, picture, left, columns, &band))
			return;
		if (left)
			putchar('\n');
		print_picture(&band, stage->options->protocol->model->look);
		free(band.pixels);
	}
}

static void keep(struct stage *stage, const struct sign_bitmap *picture)
{
	size_t count = stage->picture_count;
	struct sign_bitmap *pictures = reallocarray(stage->pictures, count + 1, sizeof(*pictures));

	if (!pictures) {
		stage->status = failure("out of memory");
		return;
	}
	stage->pictures = pictures;
	stage->picture_count += copy_columns(stage, picture, 0, picture->width, &pictures[count]);
}

void stage_show(struct stage *stage, const struct sign_bitmap *picture, const char *caption)
{
	if (may_print(stage)) {
		if (caption)
			puts(caption);
		draw(stage, picture, INT_MAX);
	} else if (!stage->muted) {
		keep(stage, picture);
	}
}

void stage_animate(struct stage *stage, const struct sign_bitmap *picture)
{
	/* The cursor cannot go back to lines that have scrolled away. */
	if (!stage->port || picture->height >= terminal_size().ws_row || !may_print(stage))
		return;

	draw(stage, picture, 1);
	stage->moving_lines = picture->height;
}

void stage_note(struct stage *stage, const char *format, ...)
{
	va_list args;

	if (!may_print(stage))
		return;

	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
}

void stage_frame(struct stage *stage, const uint8_t *frame, size_t len)
{
	if (may_print(stage))
		print_frame(frame, len);
}

void stage_reply(struct stage *stage, const uint8_t *bytes, size_t len)
{
	struct sign_error error;
	int ret;

	if (!stage->port || stage->status)
		return;

	/* A real sign outlives a reply that is lost on a bad bus, but not its port. */
	ret = sign_port_send(stage->port, bytes, len, &error);
	if (ret == -ENODEV || (ret == -EPIPE && !stage->muted))
		stage->status = failure("%s", error.message);
	else if (ret)
		stage_note(stage, "reply lost: %s", error.message);
}

void stage_done(struct stage *stage)
{
	stage->messages++;
}

int stage_finish(struct stage *stage)
{
	const struct options *options = stage->options;

	if (!stage->status && options->preview_file)
		stage->status = save_pictures(options->preview_file, stage->pictures,
					      stage->picture_count, options->protocol->model->look);
	while (stage->picture_count)
		free(stage->pictures[--stage->picture_count].pixels);
	free(stage->pictures);
	return stage->status;
}
