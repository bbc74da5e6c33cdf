// SPDX-License-Identifier: MIT
/* dump: the panels' characters, as dots. */
#include "signctl/edf/edf.h"

#define DUMP_COLUMNS	16

static void print_characters(const struct sign_edf_characters *characters, int first)
{
	uint8_t pixels[DUMP_COLUMNS * (SIGN_EDF_CELL_WIDTH + 1) * SIGN_EDF_CELL_HEIGHT] = { 0 };
	struct sign_bitmap band = {
		pixels, DUMP_COLUMNS * (SIGN_EDF_CELL_WIDTH + 1), SIGN_EDF_CELL_HEIGHT
	};

	for (int i = 0; i < DUMP_COLUMNS; i++) {
		printf(i ? "    %02X" : "%02X", first + i);
		for (int y = 0; y < SIGN_EDF_CELL_HEIGHT; y++)
			for (int x = 0; x < SIGN_EDF_CELL_WIDTH; x++)
				if ((characters->rows[first + i][y] << x) & 0x10)
					sign_bitmap_set(&band, i * (SIGN_EDF_CELL_WIDTH + 1) + x, y,
							SIGN_YELLOW);
	}
	putchar('\n');
	print_picture(&band, LOOK_LED);
}

static int print_dump(struct sign *sign, const struct options *options, void *context,
		      struct sign_error *error)
{
	struct sign_edf_characters characters = { 0 };
	unsigned int sets = SIGN_EDF_ROM_SET + *(int *)context;
	int ret = sign_dump_edf(sign, sets, &characters, error);

	for (int first = 0; !ret && uses_port(options) && first <= UINT8_MAX; first += DUMP_COLUMNS)
		if (sets & (first <= SIGN_EDF_USER_GLYPHS ? SIGN_EDF_USER_SET : SIGN_EDF_ROM_SET))
			print_characters(&characters, first);
	return ret;
}

int edf_run_dump(const struct options *options)
{
	static const char *const names[] = { "rom", "user", "both", NULL };
	int choice;

	return parse_choice("the set", options->argc ? options->argv[0] : "both", names, &choice) ?:
	       deliver(options, print_dump, &choice);
}
