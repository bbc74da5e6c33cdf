// SPDX-License-Identifier: MIT
/* Text and pictures in cells, and the commands that load them. */
#include <string.h>

#include <sign/font.h>

#include "core/fail.h"
#include "core/text.h"
#include "core/writer.h"
#include "edf/shapes.h"
#include "edf/tables.h"

#define FULL_BLOCK	0xdb
#define FULL_ROW	0x1f

static int check_place(int column, int row, struct sign_error *error)
{
	if (column < 0 || column >= SIGN_EDF_COLUMNS || row < 0 || row >= SIGN_EDF_ROWS)
		return sign_fail(error, -EINVAL, "column %d, row %d is outside the %dx%d cells", column,
				 row, SIGN_EDF_COLUMNS, SIGN_EDF_ROWS);
	return 0;
}

static void draw_character(uint32_t code, uint8_t rows[SIGN_EDF_CELL_HEIGHT])
{
	struct sign_glyph glyph;

	sign_font_glyph(sign_font_5x7(), code, &glyph);
	for (int y = 0; y < SIGN_EDF_CELL_HEIGHT; y++)
		for (int x = 0; x < SIGN_EDF_CELL_WIDTH; x++)
			rows[y] = rows[y] << 1 | (glyph.columns[x] >> y & 1);
}

int sign_edf_put_drawn(struct sign_edf_screen *screen, struct edf_shapes *shapes, int column,
		       int row, const char *text, size_t len, unsigned int flags, uint8_t attribute,
		       struct sign_error *error)
{
	struct sign_text reader = SIGN_TEXT(text, len, flags, sign_edf_charset);
	int cell = row * SIGN_EDF_COLUMNS + column;
	uint8_t cells[SIGN_EDF_COLUMNS];
	int count = 0, ret;

	if (check_place(column, row, error))
		return -EINVAL;
	reader.can_draw = shapes;
	for (; (ret = sign_text_next(&reader, error)) > 0; count++) {
		if (count >= SIGN_EDF_COLUMNS - column)
			continue;
		cells[count] = reader.value < 0 ? FULL_BLOCK : reader.value;
		if (shapes && reader.value < 0)
			draw_character(reader.code, shapes->rows[cell + count]);
	}
	if (ret)
		return ret;
	if (count > SIGN_EDF_COLUMNS - column)
		return sign_fail(error, -EMSGSIZE, "the text is %d characters; there is room for %d",
				 count, SIGN_EDF_COLUMNS - column);

	memcpy(screen->text + cell, cells, count);
	memset(screen->attributes + cell, attribute, count);
	return count;
}

int sign_edf_put_text(struct sign_edf_screen *screen, int column, int row, const char *text,
		      size_t len, unsigned int flags, uint8_t attribute, struct sign_error *error)
{
	return sign_edf_put_drawn(screen, NULL, column, row, text, len, flags, attribute, error);
}

/* Returns the character for these rows, or 0 if it would take one user character too many. */
static uint8_t character_for(struct sign_edf_screen *screen, const uint8_t *rows)
{
	bool uniform = !memcmp(rows, rows + 1, SIGN_EDF_CELL_HEIGHT - 1);
	int index = 0;

	if (uniform && (!rows[0] || rows[0] == FULL_ROW))
		return rows[0] ? FULL_BLOCK : ' ';
	while (index < screen->glyph_count &&
	       memcmp(screen->glyphs[index], rows, SIGN_EDF_CELL_HEIGHT) != 0)
		index++;
	if (index == SIGN_EDF_USER_GLYPHS)
		return 0;
	if (index == screen->glyph_count)
		memcpy(screen->glyphs[screen->glyph_count++], rows, SIGN_EDF_CELL_HEIGHT);
	return index + 1;
}

static bool put_cell(struct sign_edf_screen *screen, int cell, const struct sign_bitmap *picture,
		     int left, int top)
{
	uint8_t rows[SIGN_EDF_CELL_HEIGHT] = { 0 };
	uint8_t lamps = 0;

	for (int y = 0; y < SIGN_EDF_CELL_HEIGHT; y++) {
		for (int x = 0; x < SIGN_EDF_CELL_WIDTH; x++) {
			uint8_t colour = sign_bitmap_get(picture, left + x, top + y);

			rows[y] = rows[y] << 1 | !!colour;
			lamps |= colour & SIGN_YELLOW;
		}
	}
	screen->attributes[cell] = lamps ? lamps : SIGN_EDF_YELLOW;
	screen->text[cell] = character_for(screen, rows);
	return screen->text[cell];
}

int sign_edf_put_bitmap(struct sign_edf_screen *screen, int column, int row,
			const struct sign_bitmap *picture, struct sign_error *error)
{
	struct sign_edf_screen result = *screen;
	int width, height;

	if (check_place(column, row, error))
		return -EINVAL;
	width = (SIGN_EDF_COLUMNS - column) * SIGN_EDF_CELL_WIDTH;
	height = (SIGN_EDF_ROWS - row) * SIGN_EDF_CELL_HEIGHT;
	if (picture->width > width || picture->height > height)
		return sign_fail(error, -EMSGSIZE, "the picture is %dx%d; there is room for %dx%d",
				 picture->width, picture->height, width, height);

	for (int top = 0; top < picture->height; top += SIGN_EDF_CELL_HEIGHT, row++)
		for (int left = 0; left < picture->width; left += SIGN_EDF_CELL_WIDTH)
			if (!put_cell(&result, row * SIGN_EDF_COLUMNS + column + left / SIGN_EDF_CELL_WIDTH,
				      picture, left, top))
				return sign_fail(error, -EMSGSIZE,
						 "the picture has more than %d different cells of 5x7, which is all that the panels can hold",
						 SIGN_EDF_USER_GLYPHS);
	*screen = result;
	return 0;
}

int sign_edf_panels(int width, int height)
{
	bool in_dots = height == SIGN_EDF_ROWS * SIGN_EDF_CELL_HEIGHT;
	int unit = SIGN_EDF_PANEL_COLUMNS * (in_dots ? SIGN_EDF_CELL_WIDTH : 1);

	if ((!in_dots && height != SIGN_EDF_ROWS) || width < 0 || width % unit)
		return 0;
	return width / unit <= SIGN_EDF_MAX_PANELS ? width / unit : 0;
}

int sign_edf_screen_panels(const struct sign_edf_screen *screen)
{
	int panels = 1;

	for (int cell = 0; cell < SIGN_EDF_CELLS; cell++)
		if (screen->text[cell] && screen->text[cell] != ' ' &&
		    cell % SIGN_EDF_COLUMNS >= panels * SIGN_EDF_PANEL_COLUMNS)
			panels = cell % SIGN_EDF_COLUMNS / SIGN_EDF_PANEL_COLUMNS + 1;
	return panels;
}

/* The command is @first, and then @count of @rest. */
static void write_command(struct sign_writer *out, enum sign_edf_code code, int first,
			  const uint8_t *rest, size_t count)
{
	struct sign_edf_command command = { .code = code, .count = 1 + count, .values = { first } };
	uint8_t frame[SIGN_EDF_MAX_FRAME];
	int len;

	if (count)
		memcpy(command.values + 1, rest, count);
	len = sign_edf_encode(&command, frame, sizeof(frame), NULL);
	sign_write_bytes(out, frame, len > 0 ? len : 0);
}

static void write_run(struct sign_writer *out, const struct sign_edf_screen *screen, int cell,
		      int len)
{
	const uint8_t *attributes = screen->attributes + cell;

	write_command(out, SIGN_EDF_LOAD_TEXT, cell + 1, screen->text + cell, len);
	if (memcmp(attributes, attributes + 1, len - 1) != 0)
		write_command(out, SIGN_EDF_LOAD_ATTRIBUTES, cell + 1, attributes, len);
	else if (screen->keep || attributes[0] != SIGN_EDF_YELLOW)
		write_command(out, SIGN_EDF_FILL_ATTRIBUTES, cell + 1,
			      (const uint8_t[]){ len, attributes[0] }, 2);
}

int sign_edf_encode_screen(const struct sign_edf_screen *screen, uint8_t *frames, size_t size,
			   struct sign_error *error)
{
	struct sign_writer out = { .buffer = frames, .size = size };

	for (int i = 0; i < screen->glyph_count && i < SIGN_EDF_USER_GLYPHS; i++) {
		uint8_t rows[SIGN_EDF_CELL_HEIGHT];

		if (screen->glyphs[i][0] == EDF_GLYPH_UNTOUCHED)
			continue;
		for (int y = 0; y < SIGN_EDF_CELL_HEIGHT; y++)
			rows[y] = screen->glyphs[i][y] & FULL_ROW;
		write_command(&out, SIGN_EDF_DEFINE, i + 1, rows, sizeof(rows));
	}
	write_command(&out, SIGN_EDF_FLUSH_ENTRY,
		      SIGN_EDF_OF_TEXT | SIGN_EDF_OF_ATTRIBUTES | (screen->keep ? 0 : SIGN_EDF_WITH_SPACES),
		      NULL, 0);

	for (int cell = 0, len; cell < SIGN_EDF_CELLS; cell += len + 1) {
		len = (int)strnlen((const char *)screen->text + cell, SIGN_EDF_CELLS - cell);
		if (len)
			write_run(&out, screen, cell, len);
	}
	return sign_write_end(&out, error);
}
