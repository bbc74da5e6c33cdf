// SPDX-License-Identifier: MIT
/* Drawing a picture as LEDs in a terminal. */
#include <sign/bitmap.h>

#define LED_LIT		"●"
#define LED_DARK	"·"

static void print_screen(const struct sign_bitmap *bitmap, int used, int left, int width, FILE *out)
{
	for (int y = 0; y < bitmap->height; y++) {
		for (int x = left; x < left + width; x++)
			fputs(x < used && sign_bitmap_get(bitmap, x, y) ? LED_LIT : LED_DARK, out);
		fputc('\n', out);
	}
}

void sign_bitmap_print(const struct sign_bitmap *bitmap, int used, int screen_width, FILE *out)
{
	int last = used - screen_width;

	if (screen_width <= 0)
		return;
	if (last <= 0) {
		print_screen(bitmap, used, last / 2, screen_width, out);
		return;
	}

	for (int next = 0; next < used; next += screen_width) {
		int left = next < last ? next : last;

		fprintf(out, "scrolling: columns %d to %d of %d\n", left + 1, left + screen_width,
			used);
		print_screen(bitmap, used, left, screen_width, out);
	}
}
