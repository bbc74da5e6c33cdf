// SPDX-License-Identifier: MIT
/* The commands that are the same call of the handle in every protocol. */
#include <errno.h>
#include <string.h>

#include "core.h"

int with_cure(struct sign_error *error, const char *cure)
{
	struct sign_error cause = *error;

	sign_error_set(error, cause.code, cause.offset, "%s; %s", cause.message, cure);
	return cause.code;
}

int show_rows(struct sign *sign, const struct options *options, void *context,
	      struct sign_error *error)
{
	const struct rows *rows = context;

	if (options->protocol->show_rows)
		return options->protocol->show_rows(sign, options, context, error);
	return sign_show_rows(sign, rows->row, rows->count, error);
}

int run_text(const struct options *options)
{
	if (options->rotate && !(options->given & OPT_PIXELS))
		return bad_usage("the sign's own fonts cannot be turned; --rotate needs --pixels");
	return options->given & OPT_FOLLOW ? follow(options) : deliver_rows(options, show_rows);
}

int load_image(struct sign *sign, const struct options *options, const char *path,
	       struct sign_bitmap *image, struct sign_error *error)
{
	return sign_picture_load(path, (sign_get_face(sign)->has_colours ? 0 : SIGN_PICTURE_ONE_COLOUR) |
				 (options->given & OPT_INVERT ? SIGN_PICTURE_INVERT : 0), image, error);
}

static int show_image(struct sign *sign, const struct options *options, void *context,
		      struct sign_error *error)
{
	const struct sign_face *face = sign_get_face(sign);
	bool sideways = options->rotate % 180;
	struct sign_bitmap image;
	int ret = load_image(sign, options, options->argv[0], &image, error);

	(void)context;
	if (ret)
		return ret;
	ret = sign_show_picture(sign, &image, error);
	if ((ret == -EMSGSIZE || ret == -EINVAL) && !(options->given & OPT_SCALE) &&
	    ((sideways ? image.height : image.width) > face->width ||
	     (sideways ? image.width : image.height) > face->height))
		with_cure(error, "--scale fits it to the sign");
	sign_bitmap_free(&image);
	return ret;
}

int run_image(const struct options *options)
{
	return deliver(options, show_image, NULL);
}

static int clear(struct sign *sign, const struct options *options, void *context,
		 struct sign_error *error)
{
	(void)options, (void)context;
	return sign_clear(sign, error);
}

int run_clear(const struct options *options)
{
	return deliver(options, clear, NULL);
}

static int print_status(struct sign *sign, const struct options *options, void *context,
			struct sign_error *error)
{
	struct sign_status status;
	int ret = sign_get_status(sign, &status, error);

	(void)context;
	if (!ret && uses_port(options))
		puts(status.text);
	return ret;
}

int run_status(const struct options *options)
{
	return deliver(options, print_status, NULL);
}
