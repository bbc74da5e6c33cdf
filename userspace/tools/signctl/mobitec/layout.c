// SPDX-License-Identifier: MIT
/* The commands that place text and images on the sign. */
#include <stdio.h>
#include <string.h>

#include "signctl/mobitec/mobitec.h"

#define IMAGE_FONT	"image,"

/* The common fonts that text gets unasked, tallest first. */
static const int default_fonts[] = { 0x73, 0x62, 0x65, 0x72 };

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
	if (mobitec_check_size(options) || take_number("X", text, options->width - 1, &item->x))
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

static int read_at(const struct options *options, struct sign_mobitec_item *item)
{
	const char *at = options->own[MOBITEC_AT];

	if (!at)
		return mobitec_check_size(options);
	if (count_commas(at) != 1)
		return bad_usage("--at is '%s'; it must be X,Y, as in 0,13", at);
	return take_place(options, &at, item);
}

/* Returns the bottom row of the last. An unknown font gets an equal share of the height. */
static int place_rows(const struct options *options, const struct rows *rows,
		      const struct sign_mobitec_item *first, struct sign_mobitec_item *items)
{
	int share = (options->height + 1) / rows->count - 1;
	int height = sign_mobitec_font_height(first->font) ?: share;
	int spare = options->height - rows->count * height;
	int gap = spare > rows->count ? spare / (rows->count + 1) : 1;
	int top = (spare - gap * (rows->count - 1)) / 2;
	int y = (top > 0 ? top : 0) + height - 1;

	if (options->own[MOBITEC_AT]) {
		/* The sign moves text down that would reach above it; the next rows must follow. */
		y = first->y >= height ? first->y : height - 1;
		gap = 1;
	}
	for (int i = 0; i < rows->count; i++) {
		items[i] = *first;
		if (i || !options->own[MOBITEC_AT])
			items[i].y = y + i * (height + gap);
		items[i].text = rows->row[i].text;
		items[i].len = rows->row[i].len;
	}
	return height > 0 ? y + (rows->count - 1) * (height + gap) : options->height;
}

static int show_in_font(const struct options *options, const struct rows *rows,
			const struct sign_mobitec_item *first)
{
	struct sign_mobitec_item items[MAX_ROWS];
	int bottom = place_rows(options, rows, first, items);
	/* Whoever gives the place may mean to crop the last row, but not to lose it. */
	int overhang = options->own[MOBITEC_AT] ? sign_mobitec_font_height(first->font) - 1 : 0;

	if (bottom - overhang >= options->height && overhang >= 0)
		return failure("in font 0x%02X the text needs %d rows of dots, and the sign has %d; use fewer rows or a smaller font",
			       first->font, bottom + 1, options->height);
	return mobitec_deliver(options, items, rows->count);
}

static int show_in_what_fits(const struct options *options, const struct rows *rows,
			     struct sign_mobitec_item *first)
{
	struct sign_mobitec_item items[MAX_ROWS];
	bool cropped = false;

	for (size_t i = 0; i < ARRAY_SIZE(default_fonts); i++) {
		int status;

		first->font = default_fonts[i];
		if (place_rows(options, rows, first, items) >= options->height)
			continue;
		status = mobitec_try(options, items, rows->count, &cropped);
		if (status || !cropped)
			return status ?: mobitec_deliver(options, items, rows->count);
	}
	if (cropped)
		return failure("the text is too wide for a sign of %dx%d; shorten it, give more rows, or name a --font to send it anyway",
			       options->width, options->height);
	return failure("the text is too high for a sign of %dx%d in any common font; use fewer rows",
		       options->width, options->height);
}

static void drop_dark_top(struct sign_bitmap *picture)
{
	int dark = 0;

	while (dark < picture->width * (picture->height - 1) && !picture->pixels[dark])
		dark++;
	picture->pixels += (size_t)(dark / picture->width) * picture->width;
	picture->height -= dark / picture->width;
}

static int show_as_pixels(const struct options *options, const struct rows *rows,
			  struct sign_mobitec_item item)
{
	struct sign_bitmap drawn, shown;
	struct options room = *options;
	int status;

	if (item.y >= options->height)
		return bad_usage("Y is %d; it must be 0 to %d", item.y, options->height - 1);
	room.width -= item.x;
	status = draw_rows(&room, rows, options->height - item.y, &drawn);
	if (status)
		return status;

	shown = drawn;
	item.bitmap = &shown;
	if (options->own[MOBITEC_AT])
		drop_dark_top(&shown);
	else
		item.x = (room.width - drawn.width) / 2;

	if (drawn.width > room.width)
		status = failure("the text is %d pixels wide, and there is room for %d; shorten it, or try more rows or --pixels=3x5",
				 drawn.width, room.width);
	else
		status = mobitec_deliver(options, &item, 1);
	free(drawn.pixels);
	return status;
}

int mobitec_run_text(const struct options *options)
{
	bool pixels = options->given & OPT_PIXELS;
	struct sign_mobitec_item first = { 0 };
	unsigned long font = 0;
	struct rows rows;
	int status;

	if (pixels && options->own[MOBITEC_FONT])
		return bad_usage("--font is one of the sign's own; with --pixels, give --pixels=FONT");
	if (read_at(options, &first) ||
	    own_number(options, MOBITEC_FONT, 0, SIGN_MOBITEC_MAX_VALUE, &font))
		return EXIT_USAGE;
	status = read_rows(options, 0, &rows);
	if (status)
		return status;
	if (!rows.count)
		return mobitec_run_reset(options);

	first.font = (int)font;
	if (pixels)
		return show_as_pixels(options, &rows, first);
	if (options->own[MOBITEC_FONT])
		return show_in_font(options, &rows, &first);
	return show_in_what_fits(options, &rows, &first);
}

int mobitec_run_image(const struct options *options)
{
	struct sign_bitmap image = { 0 };
	struct sign_mobitec_item item = { .bitmap = &image };
	int status = read_at(options, &item);

	if (!status)
		status = load_image(options, options->argv[0], &image);
	if (!status)
		status = mobitec_deliver(options, &item, 1);
	free(image.pixels);
	return status;
}

static int read_section(const struct options *options, const char *text,
			struct sign_mobitec_item *item, struct sign_bitmap *image)
{
	if (count_commas(text) < 3)
		return bad_usage("'%s' is not X,Y,FONT,TEXT or X,Y,image,FILE", text);
	if (take_place(options, &text, item))
		return EXIT_USAGE;

	if (!strncmp(text, IMAGE_FONT, strlen(IMAGE_FONT))) {
		item->bitmap = image;
		return load_image(options, text + strlen(IMAGE_FONT), image);
	}
	if (take_number("FONT", &text, SIGN_MOBITEC_MAX_VALUE, &item->font))
		return EXIT_USAGE;
	item->text = text;
	item->len = strlen(text);
	return EXIT_SUCCESS;
}

int mobitec_run_sections(const struct options *options)
{
	struct sign_mobitec_item items[MAX_ROWS] = { 0 };
	struct sign_bitmap images[MAX_ROWS] = { 0 };
	int status = EXIT_SUCCESS;

	for (int i = 0; i < options->argc && !status; i++)
		status = read_section(options, options->argv[i], &items[i], &images[i]);
	if (!status)
		status = mobitec_deliver(options, items, options->argc);
	for (int i = 0; i < options->argc; i++)
		free(images[i].pixels);
	return status;
}
