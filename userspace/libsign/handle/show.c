// SPDX-License-Identifier: MIT
/* The calls that every protocol has. */
#include <string.h>

#include "handle/driver.h"

static int too_many_rows(struct sign_error *error)
{
	return sign_fail(error, -EMSGSIZE, "the text has more than %d rows, which no sign holds",
			 SIGN_MAX_ROWS);
}

int sign_show_text(struct sign *sign, const char *text, struct sign_error *error)
{
	struct sign_row rows[SIGN_MAX_ROWS];
	size_t count = 0;

	sign->is_confirmed = false;
	do {
		size_t len = strcspn(text, "\r\n");

		if (count == SIGN_MAX_ROWS)
			return too_many_rows(error);
		rows[count++] = (struct sign_row){ text, len };
		text += len + (strncmp(text + len, "\r\n", 2) ? !!text[len] : 2);
	} while (*text);
	return sign_show_rows(sign, rows, count, error);
}

/* Replaces @picture with one that is @height rows high, if it is lower, and has it in the middle. */
static int centre(struct sign_bitmap *picture, int height, struct sign_error *error)
{
	struct sign_bitmap taller;
	int ret;

	if (picture->height >= height)
		return 0;
	ret = sign_bitmap_new(picture->width, height, &taller, error);
	if (ret)
		return ret;

	sign_bitmap_draw(&taller, picture, 0, (height - picture->height) / 2);
	sign_bitmap_free(picture);
	*picture = taller;
	return 0;
}

int sign_draw_text(const struct sign *sign, const struct sign_row *rows, size_t count,
		   bool may_overflow, struct sign_bitmap *picture, struct sign_error *error)
{
	int width = may_overflow ? SIGN_BITMAP_MAX_SIDE : sign->face.width;
	const struct sign_options *options = &sign->options;
	bool sideways = options->rotate % 180;
	const struct sign_lettering lettering = {
		.typeface = options->typeface,
		.size = options->pixel_height,
		.flags = sign->text_flags,
		.width = sideways ? sign->face.height : width,
		.height = sideways ? sign->face.width : sign->face.height,
	};
	struct sign_bitmap drawn = { 0 };
	int ret = sign_draw_rows(&lettering, rows, count, &drawn, error);

	if (!ret && sideways && drawn.width > lettering.width)
		ret = sign_fail(error, -EMSGSIZE,
				"on its side the text is %d pixels high, and there is room for %d; give it more rows",
				drawn.width, lettering.width);
	ret = ret ?: sign_bitmap_rotate(&drawn, options->rotate, picture, error) ?:
	      centre(picture, sign->face.height, error);
	sign_bitmap_free(&drawn);
	return ret;
}

static int show_as_pixels(struct sign *sign, const struct sign_row *rows, size_t count,
			  struct sign_error *error)
{
	struct sign_bitmap picture = { 0 };
	int ret = sign_draw_text(sign, rows, count, false, &picture, error) ?:
		  sign->driver->show_picture(sign, &picture, true, error);

	sign_bitmap_free(&picture);
	return ret;
}

int sign_show_rows(struct sign *sign, const struct sign_row *rows, size_t count,
		   struct sign_error *error)
{
	sign->is_confirmed = false;
	if (!count)
		return sign_fail(error, -EINVAL, "there is no row to show");
	if (count > SIGN_MAX_ROWS)
		return too_many_rows(error);
	if (sign->options.typeface && !sign->driver->draws_rows)
		return show_as_pixels(sign, rows, count, error);
	if (sign->options.rotate && !sign->options.typeface)
		return sign_fail(error, -EINVAL, "the sign's own fonts cannot be rotated; give a typeface");
	return sign->driver->show_rows(sign, rows, count, error);
}

/* EDF may have room for the dots and not for their detail, so a picture shrinks until it is taken. */
static int show_scaled(struct sign *sign, const struct sign_bitmap *picture, struct sign_error *error)
{
	int width = sign->face.width;
	struct sign_error cause;
	int ret;

	do {
		struct sign_bitmap fitted = { 0 };

		ret = sign_bitmap_fit(picture, width, sign->face.height, &fitted, &cause) ?:
		      sign->driver->show_picture(sign, &fitted, false, &cause);
		width = fitted.width * 7 / 8;
		sign_bitmap_free(&fitted);
	} while (ret == -EMSGSIZE && width && !sign_has(sign, SIGN_KEEP));
	return ret ? sign_fail_as(error, &cause) : 0;
}

int sign_show_picture(struct sign *sign, const struct sign_bitmap *picture, struct sign_error *error)
{
	struct sign_bitmap turned = { 0 };
	int ret = sign_bitmap_rotate(picture, sign->options.rotate, &turned, error);

	sign->is_confirmed = false;
	if (!ret)
		ret = sign_has(sign, SIGN_SCALE) ? show_scaled(sign, &turned, error) :
						   sign->driver->show_picture(sign, &turned, false, error);
	sign_bitmap_free(&turned);
	return ret;
}

int sign_clear(struct sign *sign, struct sign_error *error)
{
	return sign->driver->clear(sign, error);
}

int sign_get_status(struct sign *sign, struct sign_status *status, struct sign_error *error)
{
	*status = (struct sign_status){ 0 };
	return sign->driver->get_status(sign, status, error);
}

int sign_wait(struct sign *sign, struct sign_error *error)
{
	return sign->driver->wait ? sign->driver->wait(sign, error) : 0;
}
