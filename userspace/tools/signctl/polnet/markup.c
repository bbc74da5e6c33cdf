// SPDX-License-Identifier: MIT
/* Formatting in braces. The sign has no braces, so they need no escape. */
#include <limits.h>
#include <string.h>

#include "signctl/polnet/polnet.h"

static const struct tag {
	const char *name;
	enum sign_polnet_code code;
	bool numbered;
} tags[] = {
	{ "bold", SIGN_POLNET_BOLD, false },		{ "normal", SIGN_POLNET_NORMAL, false },
	{ "flash", SIGN_POLNET_FLASH, false },		{ "steady", SIGN_POLNET_STEADY, false },
	{ "red", SIGN_POLNET_RED, false },		{ "green", SIGN_POLNET_GREEN, false },
	{ "amber", SIGN_POLNET_AMBER, false },		{ "move", SIGN_POLNET_MOVING, false },
	{ "time", SIGN_POLNET_TIME, false },		{ "temp", SIGN_POLNET_TEMPERATURE, false },
	{ "page", SIGN_POLNET_ALTERNATE, true },	{ "tab", SIGN_POLNET_TAB, true },
	{ "segment", SIGN_POLNET_SEGMENT, true },	{ "recall", SIGN_POLNET_RECALL, true },
	{ "param2", SIGN_POLNET_PARAMETER_2, true },	{ "symbol", SIGN_POLNET_SYMBOL, true },
	{ "param5", SIGN_POLNET_PARAMETER_5, true },
};

static bool has_red_or_green(const struct sign_bitmap *image)
{
	for (int i = 0; i < image->width * image->height; i++)
		if (!(image->pixels[i] & SIGN_RED) != !(image->pixels[i] & SIGN_GREEN))
			return true;
	return false;
}

int polnet_add_image(const struct sign_bitmap *image, const char *colour, const char *flash,
		     bool only_define, struct sign_polnet_builder *builder)
{
	static const char *const modes[] = {
		"any", "red", "green", "each", "fixed-any", "fixed-red", "fixed-green", "fixed-each",
		NULL
	};
	static const char *const flashes[] = { "none", "red", "green", "both", NULL };
	const int fixed = SIGN_POLNET_PLANE_EACH + 1;
	int mode = has_red_or_green(image) ? fixed + SIGN_POLNET_PLANE_EACH : SIGN_POLNET_PLANE_ANY;
	int flags = 0;

	if ((colour && parse_choice("the colour", colour, modes, &mode)) ||
	    (flash && parse_choice("the flash", flash, flashes, &flags)))
		return EXIT_USAGE;
	sign_polnet_add_image(builder, image,
			      mode < fixed ? mode : SIGN_POLNET_PLANE_FIXED + mode - fixed,
			      flags | (only_define ? SIGN_POLNET_ONLY_DEFINE : 0));
	return 0;
}

static int add_image_file(const struct options *options, char *argument, bool only_define,
			  struct sign_polnet_builder *builder)
{
	const char *path = strsep(&argument, ",");
	const char *colour = strsep(&argument, ",");
	struct sign_bitmap image;
	int status;

	if (load_image(options, path, &image))
		return EXIT_FAILURE;
	status = polnet_add_image(&image, colour, argument, only_define, builder);
	free(image.pixels);
	return status ? EXIT_FAILURE : 0;
}

static int add_tag(const struct options *options, char *argument, size_t position,
		   struct sign_polnet_builder *builder)
{
	const char *name = strsep(&argument, " ");
	unsigned long value = 0;

	if (argument && (!strcmp(name, "image") || !strcmp(name, "define")))
		return add_image_file(options, argument, !strcmp(name, "define"), builder);
	if (!argument && !strcmp(name, "end")) {
		sign_polnet_end_value(builder);
		return 0;
	}

	for (const struct tag *tag = tags; tag < tags + ARRAY_SIZE(tags); tag++) {
		if (strcmp(name, tag->name) != 0)
			continue;
		if (tag->numbered != !!argument)
			return failure("position %zu: {%s} %s number", position, name,
				       tag->numbered ? "needs a" : "takes no");
		if (argument && parse_number(name, argument, 0, INT_MAX, &value))
			return EXIT_FAILURE;
		sign_polnet_add(builder, tag->code, (int)value);
		return 0;
	}
	return failure("position %zu: unknown tag; 'signctl polnet text --help' lists them", position);
}

int polnet_add_row(const struct options *options, const struct row *row,
		   struct sign_polnet_builder *builder)
{
	const char *next = row->text, *end = row->text + row->len;
	const char *open;

	while (options->own[POLNET_MARKUP] && (open = memchr(next, '{', end - next))) {
		const char *close = memchr(open, '}', end - open);
		size_t position = open - row->text + 1;
		char *inside = close ? strndup(open + 1, close - open - 1) : NULL;
		int status;

		if (!inside)
			return failure("position %zu: { has no }", position);
		sign_polnet_add_text(builder, next, open - next, options->text_flags);
		status = add_tag(options, inside, position, builder);
		free(inside);
		if (status)
			return status;
		next = close + 1;
	}
	sign_polnet_add_text(builder, next, end - next, options->text_flags);
	return 0;
}
