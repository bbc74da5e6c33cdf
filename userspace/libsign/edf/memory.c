// SPDX-License-Identifier: MIT
/* The virtual panels' buffers, characters and contrast, and the picture that they make. */
#include <string.h>

#include "edf/panels.h"

#define CELL_PITCH_X	6
#define CELL_PITCH_Y	8
/* In a yellow, a lamp this many times dimmer than the other is not seen. */
#define OUTSHONE	3

static void load(uint8_t *cells, const struct sign_edf_command *command, bool fills)
{
	size_t cell = command->values[0] - 1, repeat = fills ? command->values[1] : 1;

	for (size_t i = fills ? 2 : 1; i < command->count; i++, repeat = 1)
		for (; repeat && cell < SIGN_EDF_CELLS; repeat--)
			cells[cell++] = command->values[i] ? command->values[i] : EDF_ALWAYS_SET;
}

static void flush(struct sign_edf_buffer *entry, uint8_t flags)
{
	bool spaces = flags & SIGN_EDF_WITH_SPACES;

	if (flags & SIGN_EDF_OF_TEXT)
		memset(entry->text, spaces ? ' ' : 0, SIGN_EDF_CELLS);
	if (flags & SIGN_EDF_OF_ATTRIBUTES)
		memset(entry->attributes, spaces ? SIGN_EDF_YELLOW : 0, SIGN_EDF_CELLS);
}

static void set_planes(uint8_t contrast[][EDF_PLANE_COUNT], const uint8_t *values)
{
	for (int line = 0; line < SIGN_EDF_CELL_HEIGHT; line++)
		for (int plane = 0; plane < EDF_PLANE_COUNT; plane++)
			if (((values[0] >> line) & 1) && values[1 + plane])
				contrast[line][plane] = values[1 + plane];
}

void sign_edf_store(struct sign_edf_sign *sign, const struct sign_edf_command *command)
{
	struct sign_edf_buffer *entry = &sign->inner.entry;
	const uint8_t *values = command->values;

	switch (command->code) {
	case SIGN_EDF_CONTRAST:
		memset(sign->contrast[EDF_LIVE], values[command->count - 1], sizeof(sign->contrast[0]));
		break;
	case SIGN_EDF_PLANES:
	case SIGN_EDF_BUFFER_PLANES:
		set_planes(sign->contrast[command->code == SIGN_EDF_BUFFER_PLANES], values);
		break;
	case SIGN_EDF_SCAN:
		for (int panel = 1; panel <= SIGN_EDF_MAX_PANELS; panel++)
			if (!values[0] || values[0] == panel)
				sign->scan_off[panel - 1] = !values[1];
		break;
	case SIGN_EDF_LOAD_TEXT:
	case SIGN_EDF_FILL_TEXT:
		load(entry->text, command, command->code == SIGN_EDF_FILL_TEXT);
		break;
	case SIGN_EDF_LOAD_ATTRIBUTES:
	case SIGN_EDF_FILL_ATTRIBUTES:
		load(entry->attributes, command, command->code == SIGN_EDF_FILL_ATTRIBUTES);
		break;
	case SIGN_EDF_FLUSH_ENTRY:
		flush(entry, values[0]);
		break;
	case SIGN_EDF_DEFINE:
	case SIGN_EDF_COPY:
		memmove(sign->characters.rows[values[0] % EDF_FIRST_ROM],
			command->code == SIGN_EDF_COPY ? sign->characters.rows[values[1]] : values + 1,
			SIGN_EDF_CELL_HEIGHT);
		break;
	default:
		break;
	}
}

static void apply_to_plane(struct sign_edf_sign *sign, const struct sign_edf_command *command,
			   int line, int plane)
{
	const struct edf_effect *effect = sign_edf_effect(command->code, command->values[EDF_NUMBER]);
	uint8_t *live = &sign->contrast[EDF_LIVE][line][plane];
	uint8_t *buffered = &sign->contrast[EDF_BUFFERED][line][plane];
	bool with = (effect->planes >> plane) & 1, against = (effect->against >> plane) & 1;
	bool odd = command->values[EDF_CYCLES] % 2;
	uint8_t was = *live;

	if (!effect->steps && (with || against)) {
		*live = command->values[odd == with ? EDF_TO : EDF_FROM];
	} else if (with && odd) {
		*live = *buffered;
		*buffered = was;
	}
}

void sign_edf_apply(struct sign_edf_sign *sign, const struct sign_edf_job *job)
{
	if (job->command.code == SIGN_EDF_EFFECT) {
		for (int i = 0; i < SIGN_EDF_CELL_HEIGHT * EDF_PLANE_COUNT; i++)
			apply_to_plane(sign, &job->command, i / EDF_PLANE_COUNT, i % EDF_PLANE_COUNT);
		return;
	}

	for (int cell = 0; cell < SIGN_EDF_CELLS; cell++) {
		if (cell % SIGN_EDF_COLUMNS >= sign->configured * SIGN_EDF_PANEL_COLUMNS)
			continue;
		if (job->holding.text[cell])
			sign->display.text[cell] = job->holding.text[cell];
		if (job->holding.attributes[cell])
			sign->display.attributes[cell] = job->holding.attributes[cell];
	}
}

static uint8_t colour_of(const uint8_t *planes, uint8_t attribute)
{
	uint8_t colour = attribute & EDF_COLOUR_BITS;

	if (colour == SIGN_EDF_RED || colour == SIGN_EDF_GREEN)
		return colour;
	if (colour == SIGN_EDF_REVERSE_YELLOW)
		planes += 2;
	return (planes[0] * OUTSHONE > planes[1] ? SIGN_GREEN : 0) |
	       (planes[1] * OUTSHONE > planes[0] ? SIGN_RED : 0);
}

static void draw_cell(const struct sign_edf_sign *sign, int cell, unsigned int clocks,
		      struct sign_bitmap *picture)
{
	const unsigned int both = SIGN_EDF_FLASH_A | SIGN_EDF_FLASH_B;
	uint8_t character = sign->display.text[cell], attribute = sign->display.attributes[cell];

	if ((attribute & SIGN_EDF_SWAP_CLOCKS) && (clocks & both) && (clocks & both) != both)
		clocks ^= both;
	if (attribute & clocks & both)
		return;
	if (clocks & SIGN_EDF_FLASH_A) {
		if (attribute & SIGN_EDF_TOGGLE)
			character = character < EDF_FIRST_ROM ? character ^ 1 : 1;
		attribute ^= (attribute / SIGN_EDF_FLASH_RED) & EDF_COLOUR_BITS;
	}

	for (int y = 0; y < SIGN_EDF_CELL_HEIGHT; y++)
		for (int x = 0; x < SIGN_EDF_CELL_WIDTH; x++)
			if ((sign->characters.rows[character][y] >> (SIGN_EDF_CELL_WIDTH - 1 - x)) & 1)
				sign_bitmap_set(picture, cell % SIGN_EDF_COLUMNS * CELL_PITCH_X + x,
						cell / SIGN_EDF_COLUMNS * CELL_PITCH_Y + y,
						colour_of(sign->contrast[EDF_LIVE][y], attribute));
}

void sign_edf_sign_draw(const struct sign_edf_sign *sign, unsigned int clocks,
			struct sign_bitmap *picture)
{
	sign_bitmap_fill(picture, SIGN_DARK);
	for (int cell = 0; cell < SIGN_EDF_CELLS; cell++) {
		int panel = cell % SIGN_EDF_COLUMNS / SIGN_EDF_PANEL_COLUMNS;

		if (panel < sign->panels && !sign->scan_off[panel])
			draw_cell(sign, cell, clocks, picture);
	}
}
