// SPDX-License-Identifier: MIT
#include <stdio.h>

#include <sign/font.h>

#include "core/fail.h"
#include "core/text.h"
#include "core/writer.h"
#include "mobitec/wire.h"

/* Three digits of the larger built-in font. */
#define ADDRESS_COLUMNS	17
#define ADDRESS_ROWS	7

struct encoder {
	struct sign_writer out;
	uint8_t sum;
	const struct sign_mobitec_message *message;
	struct sign_error *error;
};

static void put(struct encoder *encoder, uint8_t byte)
{
	sign_write_byte(&encoder->out, byte);
	encoder->sum += byte;
}

static int check_value(const char *name, int value, int min, struct sign_error *error)
{
	if (value < min || value > SIGN_MOBITEC_MAX_VALUE)
		return sign_fail(error, -EINVAL, "%s is %d; it must be %d to %d", name, value, min,
				 SIGN_MOBITEC_MAX_VALUE);
	return 0;
}

static void put_labelled(struct encoder *encoder, enum mobitec_label label, int value)
{
	put(encoder, label);
	put(encoder, value);
}

static void start_section(struct encoder *encoder, int x, int y, int font)
{
	put_labelled(encoder, MOBITEC_X, x);
	put_labelled(encoder, MOBITEC_Y, y);
	put_labelled(encoder, MOBITEC_FONT, font);
}

static int put_text(struct encoder *encoder, const struct sign_mobitec_item *item)
{
	struct sign_text text = SIGN_TEXT(item->text, item->len, encoder->message->flags,
					  sign_mobitec_charset(item->font));
	int more;

	if (check_value("font", item->font, 0, encoder->error))
		return -EINVAL;

	start_section(encoder, item->x, item->y, item->font);
	while ((more = sign_text_next(&text, encoder->error)) > 0)
		put(encoder, text.value);
	return more;
}

static int put_bitmap(struct encoder *encoder, const struct sign_mobitec_item *item)
{
	const struct sign_bitmap *bitmap = item->bitmap;
	int width = encoder->message->width ?: SIGN_MOBITEC_MAX_VALUE;
	int height = encoder->message->height ?: SIGN_MOBITEC_MAX_VALUE;

	if (bitmap->width > width - item->x || bitmap->height > height - item->y)
		return sign_fail(encoder->error, -EMSGSIZE,
				 "a picture of %dx%d at %d,%d does not fit on a sign of %dx%d",
				 bitmap->width, bitmap->height, item->x, item->y, width, height);

	for (int row = 0; row < bitmap->height; row += MOBITEC_BAND_ROWS) {
		int bottom = item->y + row + MOBITEC_BAND_ROWS - 1;
		/* No y is higher than this, so the last band may have to overlap. */
		int raised = bottom > SIGN_MOBITEC_MAX_VALUE ? bottom - SIGN_MOBITEC_MAX_VALUE : 0;

		start_section(encoder, item->x, bottom - raised, SIGN_MOBITEC_PIXEL_FONT);
		for (int x = 0; x < bitmap->width; x++) {
			uint8_t column = MOBITEC_BLANK_COLUMN;

			for (int dot = 0; dot < MOBITEC_BAND_ROWS; dot++)
				if (sign_bitmap_get(bitmap, x, row - raised + dot))
					column |= 1 << dot;
			put(encoder, column);
		}
	}
	return 0;
}

static int put_header(struct encoder *encoder)
{
	const struct sign_mobitec_message *message = encoder->message;

	if (check_value("address", message->address, 0, encoder->error))
		return -EINVAL;
	sign_write_byte(&encoder->out, MOBITEC_BOUNDARY);
	put(encoder, message->address);
	put(encoder, SIGN_MOBITEC_SHOW);
	if (!message->width && !message->height)
		return 0;

	if (check_value("the sign's width", message->width, 1, encoder->error) ||
	    check_value("the sign's height", message->height, 1, encoder->error))
		return -EINVAL;
	put_labelled(encoder, MOBITEC_WIDTH, message->width);
	put_labelled(encoder, MOBITEC_HEIGHT, message->height);
	return 0;
}

static void put_footer(struct encoder *encoder)
{
	if (encoder->sum >= MOBITEC_ESCAPE) {
		sign_write_byte(&encoder->out, MOBITEC_ESCAPE);
		encoder->sum -= MOBITEC_ESCAPE;
	}
	sign_write_byte(&encoder->out, encoder->sum);
	sign_write_byte(&encoder->out, MOBITEC_BOUNDARY);
}

int sign_mobitec_encode(const struct sign_mobitec_message *message, uint8_t *frame, size_t size,
			struct sign_error *error)
{
	struct encoder encoder = {
		.out = { .buffer = frame, .size = size }, .message = message, .error = error,
	};
	int result = put_header(&encoder);

	for (size_t i = 0; !result && i < message->count; i++) {
		const struct sign_mobitec_item *item = &message->items[i];

		if (check_value("x", item->x, 0, error) || check_value("y", item->y, 0, error))
			return -EINVAL;
		result = item->bitmap ? put_bitmap(&encoder, item) : put_text(&encoder, item);
	}
	if (result)
		return result;

	put_footer(&encoder);
	if (encoder.out.len > SIGN_MOBITEC_MAX_FRAME)
		return sign_fail(error, -EMSGSIZE, "the frame is %zu bytes, and the limit is %d; send less",
				 encoder.out.len, SIGN_MOBITEC_MAX_FRAME);
	return sign_write_end(&encoder.out, error);
}

int sign_mobitec_encode_address(int address, int width, int height, uint8_t *frame, size_t size,
				struct sign_error *error)
{
	bool small = (width && width < ADDRESS_COLUMNS) || (height && height < ADDRESS_ROWS);
	uint8_t pixels[ADDRESS_COLUMNS * ADDRESS_ROWS] = { 0 };
	struct sign_bitmap line = { pixels, ADDRESS_COLUMNS, small ? MOBITEC_BAND_ROWS : ADDRESS_ROWS };
	const struct sign_font *font = small ? sign_font_3x5() : sign_font_5x7();
	const struct sign_mobitec_item item = { .bitmap = &line };
	const struct sign_mobitec_message message = { address, width, height, &item, 1, 0 };
	char digits[sizeof("253")];
	int len;

	if (check_value("address", address, 0, error))
		return -EINVAL;
	len = snprintf(digits, sizeof(digits), "%u", (uint8_t)address);
	line.width = sign_font_draw(font, 1, digits, len, 0, NULL, NULL);
	sign_font_draw(font, 1, digits, len, 0, &line, NULL);
	return sign_mobitec_encode(&message, frame, size, error);
}
