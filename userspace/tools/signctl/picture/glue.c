// SPDX-License-Identifier: MIT
/* The options, as the libraries' calls for pictures take them. */
#include <sign/picture.h>

#include "signctl/signctl.h"

int load_image(const struct options *options, const char *path, struct sign_bitmap *image)
{
	unsigned int flags = options->given & OPT_INVERT ? SIGN_PICTURE_INVERT : 0;
	struct sign_error error;

	return sign_picture_load(path, flags, image, &error) ? failure("%s", error.message) : 0;
}

int draw_rows(const struct options *options, const struct rows *rows, int height,
	      struct sign_bitmap *image)
{
	struct sign_lettering lettering = {
		.size = (int)options->pixel_height, .flags = options->text_flags,
		.width = options->width, .height = height,
	};
	struct sign_row row[SIGN_MAX_ROWS];
	struct sign_error error;
	int err;

	*image = (struct sign_bitmap){ 0 };
	for (int i = 0; i < rows->count; i++)
		row[i] = (struct sign_row){ rows->row[i].text, rows->row[i].len };
	err = sign_typeface_open(options->pixel_font, &lettering.typeface, &error);
	if (!err)
		err = sign_draw_rows(&lettering, row, rows->count, image, &error);
	sign_typeface_close(lettering.typeface);
	return err ? failure("%s", error.message) : 0;
}
