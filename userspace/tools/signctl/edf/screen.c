// SPDX-License-Identifier: MIT
/* The commands that put text or pictures in cells. */
#include <string.h>

#include "signctl/edf/edf.h"

#define MAX_ITEMS	8

struct style {
	int column;
	int row;
	uint8_t colours[SIGN_EDF_ROWS];
	uint8_t flash;
};

/* Gives the index in @names of each item, or with no @names its number. Returns how many, or -1. */
static int take_list(const struct options *options, enum edf_option index, const char *const *names,
		     int values[MAX_ITEMS])
{
	const char *what = options->protocol->options[index].name;
	char copy[MAX_ITEMS * sizeof("reverse")];
	char *rest = copy, *item;
	int count = 0;

	if (!options->own[index])
		return 0;
	if (snprintf(copy, sizeof(copy), "%s", options->own[index]) >= (int)sizeof(copy))
		rest = NULL;

	for (; count < MAX_ITEMS && (item = strsep(&rest, ",")); count++) {
		unsigned long number;

		if (names ? parse_choice(what, item, names, &values[count]) :
			    parse_number(what, item, 0, SIGN_EDF_COLUMNS - 1, &number))
			return -1;
		if (!names)
			values[count] = (int)number;
	}
	if (count && !rest)
		return count;
	complain(EXIT_USAGE, "--%s is too long", what);
	return -1;
}

static int take_style(const struct options *options, struct style *style)
{
	static const char *const colours[] = { "reverse", "red", "green", "yellow", NULL };
	static const char *const flashes[] = { "b", "a", "red", "green", "toggle", "swap", NULL };
	int values[MAX_ITEMS];
	int count = take_list(options, EDF_OPT_COLOUR, colours, values);

	*style = (struct style){ 0 };
	if (count < 0)
		return EXIT_USAGE;
	for (int row = 0; row < SIGN_EDF_ROWS; row++)
		style->colours[row] = count ? values[row < count ? row : count - 1] : SIGN_EDF_YELLOW;

	count = take_list(options, EDF_OPT_FLASH, flashes, values);
	for (int i = 0; i < count; i++)
		style->flash |= SIGN_EDF_FLASH_B << values[i];
	if (count < 0)
		return EXIT_USAGE;

	count = take_list(options, EDF_OPT_AT, NULL, values);
	if (count <= 0)
		return count ? EXIT_USAGE : 0;
	if (count != 2 || values[1] >= SIGN_EDF_ROWS)
		return bad_usage("--at must be COLUMN,ROW, from 0,0 to %d,%d", SIGN_EDF_COLUMNS - 1,
				 SIGN_EDF_ROWS - 1);
	style->column = values[0];
	style->row = values[1];
	return 0;
}

static int deliver_screen(const struct options *options, struct sign_edf_screen *screen)
{
	const char *name = options->own[EDF_OPT_EFFECT];
	struct sign_edf_command effect = { .code = SIGN_EDF_TRANSFER };

	screen->keep = options->own[EDF_OPT_KEEP];
	if (edf_take_effect(options, name ? name : "direct", &effect))
		return EXIT_USAGE;
	return edf_deliver(options, screen, &effect);
}

/* Frees the picture. */
static int deliver_picture(const struct options *options, const struct style *style,
			   struct sign_bitmap *picture)
{
	struct sign_edf_screen screen = { 0 };
	struct sign_error error;
	int ret = sign_edf_put_bitmap(&screen, style->column, style->row, picture, &error);

	free(picture->pixels);
	if (ret)
		return failure("%s", error.message);

	for (int cell = style->row * SIGN_EDF_COLUMNS; cell < SIGN_EDF_CELLS; cell++) {
		if (options->own[EDF_OPT_COLOUR])
			screen.attributes[cell] = style->colours[cell / SIGN_EDF_COLUMNS - style->row];
		screen.attributes[cell] |= style->flash;
	}
	return deliver_screen(options, &screen);
}

int edf_run_image(const struct options *options)
{
	struct sign_bitmap picture;
	struct style style;
	int status = take_style(options, &style);

	if (!status)
		status = load_image(options, options->argv[0], &picture);
	return status ? status : deliver_picture(options, &style, &picture);
}

static int run_pixels(const struct options *options, const struct style *style,
		      const struct rows *rows)
{
	struct options in_dots = *options;
	struct sign_bitmap picture;
	int panels;
	int status = edf_panels(options, &panels);

	if (status)
		return status;
	in_dots.width = (panels * SIGN_EDF_PANEL_COLUMNS - style->column) * SIGN_EDF_CELL_WIDTH;
	status = draw_rows(&in_dots, rows, (SIGN_EDF_ROWS - style->row) * SIGN_EDF_CELL_HEIGHT,
			   &picture);
	return status ? status : deliver_picture(options, style, &picture);
}

int edf_run_text(const struct options *options)
{
	struct sign_edf_screen screen = { 0 };
	struct sign_error error;
	struct style style;
	struct rows rows;
	int status = take_style(options, &style);

	if (!status)
		status = read_rows(options, 0, &rows);
	if (status)
		return status;
	if (options->given & OPT_PIXELS)
		return run_pixels(options, &style, &rows);
	if (rows.count > SIGN_EDF_ROWS - style.row)
		return failure("the text has %d rows; there is room for %d", rows.count,
			       SIGN_EDF_ROWS - style.row);

	for (int i = 0; i < rows.count; i++)
		if (sign_edf_put_text(&screen, style.column, style.row + i, rows.row[i].text,
				      rows.row[i].len, options->text_flags,
				      style.colours[i] | style.flash, &error) < 0)
			return failure("row %d: %s", i + 1, error.message);
	return deliver_screen(options, &screen);
}

int edf_run_glyph(const struct options *options)
{
	struct sign_edf_command command = {
		.code = SIGN_EDF_DEFINE, .count = 1 + SIGN_EDF_CELL_HEIGHT,
	};
	struct sign_bitmap picture;
	unsigned long number;

	if (parse_number("the character", options->argv[0], 0, SIGN_EDF_USER_GLYPHS, &number))
		return EXIT_USAGE;
	if (load_image(options, options->argv[1], &picture))
		return EXIT_FAILURE;

	command.values[0] = number ? number : SIGN_EDF_USER_GLYPHS + 1;
	for (int y = 0; y < SIGN_EDF_CELL_HEIGHT; y++)
		for (int x = 0; x < SIGN_EDF_CELL_WIDTH; x++)
			command.values[1 + y] = command.values[1 + y] << 1 |
						!!sign_bitmap_get(&picture, x, y);
	free(picture.pixels);
	if (picture.width > SIGN_EDF_CELL_WIDTH || picture.height > SIGN_EDF_CELL_HEIGHT)
		return failure("the picture is %dx%d; a character is %dx%d", picture.width,
			       picture.height, SIGN_EDF_CELL_WIDTH, SIGN_EDF_CELL_HEIGHT);
	return edf_deliver(options, NULL, &command);
}
