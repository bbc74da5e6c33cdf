// SPDX-License-Identifier: MIT
/* From text to columns of LEDs. The sign's own fonts are not published; their widths are. */
#include <limits.h>
#include <string.h>

#include <sign/font.h>

#include "nxtp/language.h"

/* Drops a blank edge, or else the column whose dots its neighbours best make up for. */
static void make_compact(struct sign_glyph *glyph)
{
	static const int inner[] = { 2, 1, 3 };
	uint32_t *columns = glyph->columns;
	int least = INT_MAX, dropped = 0;

	for (size_t i = 0; i < sizeof(inner) / sizeof(inner[0]); i++) {
		int x = inner[i];
		int lost = __builtin_popcount(columns[x] & ~(columns[x - 1] | columns[x + 1]));

		if (lost < least) {
			least = lost;
			dropped = x;
		}
	}
	if (!columns[0] || !columns[glyph->width - 1])
		dropped = columns[0] ? glyph->width - 1 : 0;

	glyph->width--;
	memmove(columns + dropped, columns + dropped + 1, (glyph->width - dropped) * sizeof(*columns));
}

int sign_nxtp_set_character(char font, uint32_t character, uint8_t columns[NXTP_WIDEST_CHARACTER])
{
	bool bold = font == 'B' || font == 'b';
	int gap = 1 + bold + (font >= 'a');
	struct sign_glyph glyph;

	sign_font_glyph(sign_font_5x7(), character, &glyph);
	if (bold)
		sign_glyph_embolden(&glyph);
	else if (font == 'C' || font == 'c')
		make_compact(&glyph);

	for (int x = 0; x < glyph.width + gap; x++)
		columns[x] = x < glyph.width ? glyph.columns[x] : 0;
	return glyph.width + gap;
}

int sign_nxtp_set_text(struct nxtp_scanner *scanner, char *font,
		       uint8_t columns[SIGN_NXTP_MAX_COLUMNS])
{
	struct nxtp_token token;
	int width = 0;

	while (sign_nxtp_scan(scanner, &token, NULL) > 0 && token.kind != NXTP_COMMAND) {
		if (token.kind == NXTP_FONT)
			*font = (char)token.value;
		else if (token.kind == NXTP_COLUMN)
			columns[width++] = token.value;
		else
			width += sign_nxtp_set_character(*font, token.value, columns + width);
	}
	scanner->offset = token.offset;
	return width;
}

int sign_nxtp_width(enum sign_nxtp_firmware firmware, const struct sign_nxtp_message *message,
		    char font)
{
	struct nxtp_scanner scanner = { .firmware = firmware, .message = message };
	uint8_t columns[SIGN_NXTP_MAX_COLUMNS];
	struct nxtp_token token;

	if (message->len > SIGN_NXTP_MAX_MESSAGE)
		return 0;
	while (!nxtp_is_plain(message) && sign_nxtp_scan(&scanner, &token, NULL) > 0)
		if (nxtp_shows_text(token.command))
			break;
	return sign_nxtp_set_text(&scanner, &font, columns);
}

void sign_nxtp_draw(const uint8_t *columns, struct sign_bitmap *picture)
{
	for (int x = 0; x < picture->width; x++)
		for (int y = 0; y < SIGN_NXTP_HEIGHT; y++)
			sign_bitmap_set(picture, x, y, (columns[x] >> y) & 1 ? SIGN_YELLOW : 0);
}
