// SPDX-License-Identifier: MIT
/* Formatting in braces. */
#include <errno.h>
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

int polnet_take_look(const char *colour, const char *flash, int *planes, int *flags)
{
	static const char *const modes[] = {
		"any", "red", "green", "each", "fixed-any", "fixed-red", "fixed-green", "fixed-each",
		NULL
	};
	static const char *const flashes[] = { "none", "red", "green", "both", NULL };
	const int fixed = SIGN_POLNET_PLANE_EACH + 1;
	int mode = 0;

	if ((colour && parse_choice("the colour", colour, modes, &mode)) ||
	    (flash && parse_choice("the flash", flash, flashes, flags)))
		return EXIT_USAGE;
	if (colour)
		*planes = mode < fixed ? mode : SIGN_POLNET_PLANE_FIXED + mode - fixed;
	return 0;
}

static int add_image(struct markup *markup, char *argument, bool only_define, struct sign_error *error)
{
	const char *path = strsep(&argument, ",");
	const char *colour = strsep(&argument, ",");
	struct sign_bitmap image;
	int planes, flags = 0;
	int ret = load_image(markup->sign, markup->options, path, &image, error);

	if (ret)
		return ret;
	planes = sign_polnet_planes_for(&image);
	ret = polnet_take_look(colour, argument, &planes, &flags) ? EXIT_FAILURE : 0;
	sign_polnet_add_image(&markup->builder, &image, planes,
			      flags | (only_define ? SIGN_POLNET_ONLY_DEFINE : 0));
	sign_bitmap_free(&image);
	return ret;
}

static int add_tag(struct markup *markup, char *argument, size_t position, struct sign_error *error)
{
	const char *name = strsep(&argument, " ");
	unsigned long value = 0;

	if (argument && (!strcmp(name, "image") || !strcmp(name, "define")))
		return add_image(markup, argument, !strcmp(name, "define"), error);
	if (!argument && !strcmp(name, "end")) {
		sign_polnet_end_value(&markup->builder);
		return 0;
	}

	for (const struct tag *tag = tags; tag < tags + ARRAY_SIZE(tags); tag++) {
		if (strcmp(name, tag->name) != 0)
			continue;
		if (tag->numbered != !!argument)
			return refuse(error, -EINVAL, "position %zu: {%s} %s number", position, name,
				      tag->numbered ? "needs a" : "takes no");
		if (argument && parse_number(name, argument, 0, INT_MAX, &value))
			return EXIT_FAILURE;
		sign_polnet_add(&markup->builder, tag->code, (int)value);
		return 0;
	}
	return refuse(error, -EINVAL,
		      "position %zu: unknown tag; 'signctl polnet text --help' lists them", position);
}

int polnet_add_row(struct markup *markup, const struct sign_row *row, struct sign_error *error)
{
	const char *next = row->text, *end = row->text + row->len;
	const char *open;

	while (markup->options->own[POLNET_MARKUP] && (open = memchr(next, '{', end - next))) {
		const char *close = memchr(open, '}', end - open);
		size_t position = open - row->text + 1;
		char *inside = close ? strndup(open + 1, close - open - 1) : NULL;
		int ret;

		if (!inside)
			return refuse(error, -EINVAL, "position %zu: { has no }", position);
		sign_polnet_add_text(&markup->builder, next, open - next, markup->text_flags);
		ret = add_tag(markup, inside, position, error);
		free(inside);
		if (ret)
			return ret;
		next = close + 1;
	}
	sign_polnet_add_text(&markup->builder, next, end - next, markup->text_flags);
	return 0;
}

static int build(struct markup *markup, const struct rows *rows, int *len, struct sign_error *error)
{
	struct sign_error cause;

	/* A character that is drawn is an image, and would change the numbers of the others. */
	for (int i = 0; i < rows->count; i++)
		if (memmem(rows->row[i].text, rows->row[i].len, "{recall", strlen("{recall")))
			markup->text_flags &= ~SIGN_TEXT_DRAW;

	sign_polnet_begin(&markup->builder, markup->info, sizeof(markup->info), markup->options->width);
	for (int i = 0; i < rows->count; i++) {
		int ret;

		if (i && !rows->row[i].len)
			continue;
		sign_polnet_add(&markup->builder, SIGN_POLNET_ROW, i);
		ret = polnet_add_row(markup, &rows->row[i], error);
		if (ret)
			return ret;
		*len = sign_polnet_finish(&markup->builder, &cause);
		if (*len < 0)
			return refuse(error, -EINVAL, "row %d: %s", i + 1, cause.message);
	}
	return 0;
}

int polnet_show_rows(struct sign *sign, const struct options *options, void *context,
		     struct sign_error *error)
{
	struct markup markup = { .sign = sign, .options = options, .text_flags = options->text_flags };
	const struct rows *rows = context;
	int len = 0, ret;

	if (!options->own[POLNET_MARKUP])
		return sign_show_rows(sign, rows->row, rows->count, error);
	ret = build(&markup, rows, &len, error) ?:
	      sign_send_polnet(sign, SIGN_POLNET_SHOW, markup.info, len, error);

	/* No character, number or pixel is a byte this low. */
	if (!ret && uses_port(options) && !(options->given & OPT_FOLLOW) &&
	    (memchr(markup.info, SIGN_POLNET_PARAMETER_2, len) ||
	     memchr(markup.info, SIGN_POLNET_PARAMETER_5, len)))
		printf("control checksum 0x%02X\n", sign_polnet_control(markup.info, len));
	return ret;
}
