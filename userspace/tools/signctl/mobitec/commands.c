// SPDX-License-Identifier: MIT
/* Mobitec's options, and the commands that only it has. */
#include <string.h>

#include "signctl/mobitec/mobitec.h"

#define IMAGE_FONT		"image,"
#define PAGE_END		"page,"
/* The highest that has been seen on a bus. */
#define LAST_USUAL_ADDRESS	0x2f

/* Takes a number and the comma after it off the front of @text. */
static int take_number(const char *what, const char **text, int max, int *number)
{
	size_t len = strcspn(*text, ",");
	unsigned long value = 0;
	char field[32];
	int status;

	snprintf(field, sizeof(field), "%.*s", (int)len, *text + strspn(*text, " "));
	field[strcspn(field, ",")] = '\0';
	*text += len + !!(*text)[len];
	status = parse_number(what, field, 0, max, &value);
	*number = (int)value;
	return status;
}

static int take_place(const struct options *options, const char **text,
		      struct sign_mobitec_item *item)
{
	if (take_number("X", text, options->width - 1, &item->x))
		return EXIT_USAGE;
	return take_number("Y", text, SIGN_MOBITEC_MAX_VALUE, &item->y);
}

static size_t count_commas(const char *text)
{
	size_t count = 0;

	for (; *text; text++)
		count += *text == ',';
	return count;
}

static int take_effect(const struct options *options, struct sign_options *wanted)
{
	const char *names[SIGN_MOBITEC_CENTRE_THEN_SCROLL + 2] = { 0 };
	int count = 0, chosen;

	for (int i = MOBITEC_SPEED; i <= MOBITEC_EFFECT_TIME; i++)
		if (options->own[i] && !options->own[MOBITEC_EFFECT])
			return bad_usage("--%s needs --effect", options->protocol->options[i].name);
	if (!options->own[MOBITEC_EFFECT])
		return 0;

	for (int kind = 0; kind <= SIGN_MOBITEC_CENTRE_THEN_SCROLL; kind++)
		if (sign_mobitec_effect_name(kind))
			names[count++] = sign_mobitec_effect_name(kind);
	if (parse_choice("--effect", options->own[MOBITEC_EFFECT], names, &chosen))
		return EXIT_USAGE;
	wanted->effect = names[chosen];
	return own_value(options, MOBITEC_SPEED, 1, SIGN_MOBITEC_MAX_VALUE, &wanted->speed) ?:
	       own_value(options, MOBITEC_CYCLES, 0, SIGN_MOBITEC_MAX_VALUE, &wanted->cycles) ?:
	       own_value(options, MOBITEC_EFFECT_TIME, 0, SIGN_MOBITEC_MAX_VALUE, &wanted->effect_seconds);
}

int mobitec_configure(const struct options *options, struct sign_options *wanted)
{
	const char *at = options->own[MOBITEC_AT];
	struct sign_mobitec_item place;

	if ((options->given & OPT_PIXELS) && options->own[MOBITEC_FONT])
		return bad_usage("--font is one of the sign's own; with --pixels, give --pixels=FONT");
	if ((options->given & OPT_FOLLOW) && options->own[MOBITEC_PAGES])
		return bad_usage("with --follow each line is a message of its own, so leave out --pages");
	if (options->given & OPT_INVERT)
		wanted->flags |= SIGN_INVERT_TEXT;
	if (at && count_commas(at) != 1)
		return bad_usage("--at is '%s'; it must be X,Y, as in 0,13", at);
	if (at) {
		if (take_place(options, &at, &place))
			return EXIT_USAGE;
		wanted->x = literal(place.x);
		wanted->y = literal(place.y);
	}
	return own_value(options, MOBITEC_FONT, 0, SIGN_MOBITEC_MAX_VALUE, &wanted->font) ?:
	       own_value(options, MOBITEC_COPIES, 1, SIGN_MAX_COPIES, &wanted->copies) ?:
	       own_value(options, MOBITEC_PAGES, 1, SIGN_MOBITEC_MAX_VALUE, &wanted->page_seconds) ?:
	       take_effect(options, wanted);
}

static int read_section(struct sign *sign, const struct options *options, const char *text,
			struct sign_mobitec_item *item, struct sign_bitmap *image,
			struct sign_error *error)
{
	if (count_commas(text) < 3)
		return bad_usage("'%s' is not X,Y,FONT,TEXT or X,Y,image,FILE or page,SECONDS", text);
	if (take_place(options, &text, item))
		return EXIT_USAGE;

	if (!strncmp(text, IMAGE_FONT, strlen(IMAGE_FONT))) {
		item->bitmap = image;
		return load_image(sign, options, text + strlen(IMAGE_FONT), image, error);
	}
	if (take_number("FONT", &text, SIGN_MOBITEC_MAX_VALUE, &item->font))
		return EXIT_USAGE;
	item->text = text;
	item->len = strlen(text);
	return 0;
}

/* @style is that of the section before, or NULL if no page can end here. */
static int end_page(const char *seconds, struct sign_mobitec_style *style)
{
	unsigned long value;

	if (!style || style->ends_page)
		return bad_usage("page,%s must stand between two sections; the last page takes the time of the first",
				 seconds);
	if (parse_number("a page's time", seconds, 1, SIGN_MOBITEC_MAX_VALUE, &value))
		return EXIT_USAGE;
	*style = (struct sign_mobitec_style){ .ends_page = true, .page_seconds = (int)value };
	return 0;
}

static int send_sections(struct sign *sign, const struct options *options, void *context,
			 struct sign_error *error)
{
	struct sign_mobitec_item items[SIGN_MAX_ROWS] = { 0 };
	struct sign_mobitec_style styles[SIGN_MAX_ROWS] = { 0 };
	struct sign_bitmap images[SIGN_MAX_ROWS] = { 0 };
	int count = 0, ret = 0;

	(void)context;
	for (int i = 0; i < options->argc && !ret; i++) {
		const char *text = options->argv[i];

		if (strncmp(text, PAGE_END, strlen(PAGE_END)) != 0)
			ret = read_section(sign, options, text, &items[count++], &images[i], error);
		else
			ret = end_page(text + strlen(PAGE_END),
				       count && i + 1 < options->argc ? &styles[count - 1] : NULL);
	}
	ret = ret ?: sign_send_mobitec_styled(sign, items, styles, count, error);
	for (int i = 0; i < options->argc; i++)
		sign_bitmap_free(&images[i]);
	return ret;
}

int mobitec_run_sections(const struct options *options)
{
	return deliver(options, send_sections, NULL);
}

static int scan(struct sign *sign, const struct options *options, void *context,
		struct sign_error *error)
{
	unsigned long first = 0, last;

	(void)context;
	if (own_number(options, MOBITEC_FIRST, 0, SIGN_MOBITEC_MAX_VALUE, &first))
		return EXIT_USAGE;
	last = first > LAST_USUAL_ADDRESS ? SIGN_MOBITEC_MAX_VALUE : LAST_USUAL_ADDRESS;
	return own_number(options, MOBITEC_LAST, first, SIGN_MOBITEC_MAX_VALUE, &last) ?:
	       sign_scan_mobitec(sign, (int)first, (int)last, error);
}

int mobitec_run_scan(const struct options *options)
{
	return deliver(options, scan, NULL);
}
