// SPDX-License-Identifier: MIT
/* From a message to the LEDs that it lights. */
#include <string.h>

#include <sign/font.h>

#include "core/fail.h"
#include "nxtp/language.h"

struct painter {
	const struct nxtp_dialect *dialect;
	const struct sign_nxtp_message *message;
	struct sign_bitmap *strip;
	size_t offset;
	int x;
};

static bool take_command(struct painter *painter, const char *command)
{
	const struct sign_nxtp_message *message = painter->message;
	size_t len = strlen(command);

	if (message->len - painter->offset < len ||
	    memcmp(message->bytes + painter->offset, command, len) != 0)
		return false;

	painter->offset += len;
	return true;
}

static void paint_column(struct painter *painter, uint32_t column)
{
	for (int y = 0; y < SIGN_NXTP_HEIGHT; y++)
		sign_bitmap_set(painter->strip, painter->x, y, (column >> y) & 1);
	painter->x++;
}

/* A graphic lasts until the next ASCII byte other than NUL. */
static void paint_graphic(struct painter *painter)
{
	for (; painter->offset < painter->message->len; painter->offset++) {
		uint8_t byte = painter->message->bytes[painter->offset];

		if (byte && byte < 0x80)
			break;
		paint_column(painter, byte ? byte - painter->dialect->column_bias : 0);
	}
}

static int paint_character(struct painter *painter, struct sign_error *error)
{
	size_t offset = painter->offset++;
	uint8_t byte = painter->message->bytes[offset];
	struct sign_glyph glyph;

	if (nxtp_starts_command(byte))
		return sign_fail_at(error, -ENOTSUP, offset,
				    "cannot draw the %c command at byte %zu; only a leading ^II and ~G",
				    byte, offset + 1);
	if (!sign_font_glyph(sign_font_5x7(), byte, &glyph))
		return sign_fail_at(error, -EBADMSG, offset,
				    "byte %zu of the message (%02X) is not a character", offset + 1,
				    byte);

	for (int x = 0; x < glyph.width; x++)
		paint_column(painter, glyph.columns[x]);
	return 0;
}

int sign_nxtp_render(enum sign_nxtp_firmware firmware, const struct sign_nxtp_message *message,
		     struct sign_bitmap *strip, struct sign_error *error)
{
	struct painter painter = {
		.dialect = sign_nxtp_dialect(firmware, error),
		.message = message,
		.strip = strip,
	};

	if (!painter.dialect)
		return -EINVAL;
	if (message->len > painter.dialect->max_program)
		return sign_fail(error, -EBADMSG, "message is %zu bytes; this sign holds %zu",
				 message->len, painter.dialect->max_program);

	take_command(&painter, NXTP_SHOW);
	while (painter.offset < message->len) {
		int ret = 0;

		if (take_command(&painter, NXTP_GRAPHIC))
			paint_graphic(&painter);
		else
			ret = paint_character(&painter, error);
		if (ret)
			return ret;
	}

	if (painter.x > strip->width || strip->height < SIGN_NXTP_HEIGHT)
		return sign_fail(error, -ENOBUFS, "message is %d x %d; the bitmap is %d x %d",
				 painter.x, SIGN_NXTP_HEIGHT, strip->width, strip->height);
	return painter.x;
}
