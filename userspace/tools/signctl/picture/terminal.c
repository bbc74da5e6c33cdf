// SPDX-License-Identifier: MIT
/* Drawing a picture in the terminal, one character a dot. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "signctl/signctl.h"

#define DOT_LIT		"●"
#define DOT_DARK	"·"
/* The bits of ANSI's eight bright colours are those of enum sign_colour. */
#define ANSI_BRIGHT	90

static bool wants_colour(void)
{
	const char *no_color = getenv("NO_COLOR");
	const char *term = getenv("TERM");

	return isatty(STDOUT_FILENO) && !(no_color && *no_color) && !(term && !strcmp(term, "dumb"));
}

void print_picture(const struct sign_bitmap *picture, enum sign_look look)
{
	bool coloured = wants_colour();

	for (int y = 0; y < picture->height; y++) {
		int pen = -1;

		for (int x = 0; x < picture->width; x++) {
			int colour = sign_bitmap_get(picture, x, y) & SIGN_WHITE;

			if (colour && look == LOOK_FLIP_DOT)
				colour = SIGN_YELLOW;
			if (coloured && colour != pen)
				printf("\033[%dm", ANSI_BRIGHT + colour);
			pen = colour;
			fputs(colour ? DOT_LIT : DOT_DARK, stdout);
		}
		puts(coloured ? "\033[0m" : "");
	}
}
