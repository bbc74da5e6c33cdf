// SPDX-License-Identifier: MIT
/*
 * Shows a PNG or PBM file on a sign of any protocol, scaled to fit.
 *
 *	cc show_logo.c $(pkg-config --cflags --libs libsign-picture)
 */
#include <stdio.h>

#include <sign.h>
#include <sign/picture.h>

static void warn(void *context, const char *message)
{
	fprintf(context, "warning: %s\n", message);
}

int main(int argc, char **argv)
{
	const struct sign_options options = { .flags = SIGN_SCALE, .warn = warn, .context = stderr };
	struct sign_bitmap picture = { 0 };
	struct sign_error error;
	struct sign *sign;
	int err;

	if (argc != 4) {
		fprintf(stderr, "usage: %s FILE PROTOCOL PORT\n", argv[0]);
		return 2;
	}

	err = sign_open(&sign, argv[2], argv[3], &options, &error);
	if (!err)
		err = sign_picture_load(argv[1], sign_get_face(sign)->has_colours ? 0 : SIGN_PICTURE_ONE_COLOUR,
					&picture, &error);
	if (!err)
		err = sign_show_picture(sign, &picture, &error);
	sign_bitmap_free(&picture);
	sign_close(sign);

	if (err)
		fprintf(stderr, "%s\n", error.message);
	return !!err;
}
