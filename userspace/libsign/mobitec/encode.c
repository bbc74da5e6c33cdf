// SPDX-License-Identifier: MIT
#include <inttypes.h>
#include <stdio.h>

#include <sign/font.h>

#include "core/fail.h"
#include "core/text.h"
#include "core/unicode.h"
#include "core/writer.h"
#include "mobitec/pen.h"

/* Three digits of the larger built-in font. */
#define ADDRESS_COLUMNS	17
#define ADDRESS_ROWS	7

/* For a text that is sent as a bitmap. Only one that scrolls can come near it. */
#define MAX_DRAWN_DOTS	32768

struct encoder {
	struct sign_writer out;
	uint8_t sum;
	const struct sign_mobitec_message *message;
	struct sign_mobitec_style style;
	bool with_effects;
	int width;
	int height;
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
	const struct sign_mobitec_effect *effect = &encoder->style.effect;
	const int values[MOBITEC_EFFECT_VALUES] = {
		effect->area.left, effect->area.top, effect->area.right, effect->area.bottom,
		effect->kind, effect->cycles, effect->seconds, effect->speed,
	};

	if (encoder->with_effects) {
		put(encoder, MOBITEC_EFFECT);
		for (int i = 0; i < MOBITEC_EFFECT_VALUES; i++)
			put(encoder, values[i]);
	}
	put_labelled(encoder, MOBITEC_X, x);
	put_labelled(encoder, MOBITEC_Y, y);
	put_labelled(encoder, MOBITEC_FONT, font);
}

static int put_bitmap(struct encoder *encoder, const struct sign_mobitec_item *item)
{
	const struct sign_bitmap *bitmap = item->bitmap;
	bool scrolls = sign_mobitec_effect_scrolls(encoder->style.effect.kind);

	if ((!scrolls && bitmap->width > encoder->width - item->x) ||
	    bitmap->height > encoder->height - item->y)
		return sign_fail(encoder->error, -EMSGSIZE,
				 "a picture of %dx%d at %d,%d does not fit on a sign of %dx%d",
				 bitmap->width, bitmap->height, item->x, item->y, encoder->width,
				 encoder->height);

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

static int draw_text(struct mobitec_pen *pen, struct sign_text text, struct sign_error *error)
{
	char shown[SIGN_UTF8_MAX_LEN];
	int more;

	while ((more = sign_text_next(&text, error)) > 0) {
		if (!sign_mobitec_pen_draw(pen, text.code))
			return sign_fail_at(error, -EILSEQ, text.start,
					    "character %zu is '%.*s' (U+%04" PRIX32 "), which this sign lacks, and font 0x%02X is too small to draw it in",
					    text.count, (int)sign_utf8_encode(text.code, shown), shown,
					    text.code, pen->font);
		if (pen->end > MAX_DRAWN_DOTS / (pen->height + 2) - 2)
			return sign_fail(error, -EMSGSIZE, "the text is too long to draw; shorten it");
	}
	return more;
}

/* Only the sign knows where its own characters end, so none of them can be kept. */
static int put_drawn(struct encoder *encoder, const struct sign_mobitec_item *item,
		     const struct sign_text *text)
{
	const struct sign_mobitec_area sign = { 0, 0, encoder->width, encoder->height };
	const struct mobitec_pen start = sign_mobitec_pen(item->x, item->y, item->font, sign);
	bool scrolls = sign_mobitec_effect_scrolls(encoder->style.effect.kind);
	int margin = encoder->style.inverted;
	uint8_t pixels[MAX_DRAWN_DOTS] = { 0 };
	struct sign_bitmap line = { .pixels = pixels };
	struct sign_mobitec_item drawn = { .bitmap = &line };
	struct mobitec_pen pen = start;
	int result = draw_text(&pen, *text, encoder->error);

	if (result)
		return result;
	if (pen.too_high || (pen.too_wide && !scrolls))
		return sign_fail(encoder->error, -EMSGSIZE,
				 "the text has a character that the sign lacks, and drawn as %dx%d dots at %d,%d it does not fit on a sign of %dx%d",
				 pen.end - item->x, pen.height, item->x, pen.top, sign.right, sign.bottom);

	/* What is off the sign is blank, or the ground of inverted text. */
	drawn.x = item->x ? item->x - margin : 0;
	drawn.y = pen.top ? pen.top - margin : 0;
	line.width = (scrolls || pen.end < sign.right ? pen.end + margin : sign.right) - drawn.x;
	line.height = pen.top + pen.height < sign.bottom ? pen.top + pen.height + margin : sign.bottom;
	line.height -= drawn.y;

	pen = start;
	pen.dots = &line;
	pen.area.right = line.width;
	pen.x -= drawn.x;
	pen.top -= drawn.y;
	pen.inverted = encoder->style.inverted;
	return draw_text(&pen, *text, encoder->error) ?: put_bitmap(encoder, &drawn);
}

static bool needs_drawing(struct sign_text text)
{
	while (sign_text_next(&text, NULL) > 0)
		if (text.value < 0)
			return true;
	return false;
}

static int put_text(struct encoder *encoder, const struct sign_mobitec_item *item)
{
	struct sign_text text = SIGN_TEXT(item->text, item->len, encoder->message->flags,
					  sign_mobitec_charset(item->font));
	int more;

	if (check_value("font", item->font, 0, encoder->error))
		return -EINVAL;
	text.can_draw = item->font != SIGN_MOBITEC_PIXEL_FONT;
	if (needs_drawing(text))
		return put_drawn(encoder, item, &text);

	start_section(encoder, item->x, item->y, item->font);
	if (encoder->style.inverted)
		put(encoder, SIGN_MOBITEC_INVERT);
	while ((more = sign_text_next(&text, encoder->error)) > 0)
		put(encoder, text.value);
	if (encoder->style.inverted)
		put(encoder, SIGN_MOBITEC_NORMAL);
	return more;
}

static int take_style(struct encoder *encoder, const struct sign_mobitec_style *style)
{
	struct sign_mobitec_effect *effect = &encoder->style.effect;
	struct sign_mobitec_area *area = &effect->area;
	struct sign_error *error = encoder->error;

	encoder->style = *style;
	area->right = area->right ?: encoder->width;
	area->bottom = area->bottom ?: encoder->height;
	if (!sign_mobitec_effect_name(effect->kind))
		return sign_fail(error, -EINVAL, "there is no effect %d", effect->kind);
	if (check_value("a page's time", style->page_seconds, style->ends_page, error) ||
	    check_value("the effect's count of cycles", effect->cycles, 0, error) ||
	    check_value("the effect's time", effect->seconds, 0, error) ||
	    check_value("the effect's speed", effect->speed, !!effect->kind, error) ||
	    check_value("the area's left", area->left, 0, error) ||
	    check_value("the area's top", area->top, 0, error) ||
	    check_value("the area's right", area->right, area->left + 1, error) ||
	    check_value("the area's bottom", area->bottom, area->top + 1, error))
		return -EINVAL;
	return 0;
}

static int put_header(struct encoder *encoder)
{
	const struct sign_mobitec_message *message = encoder->message;

	if (check_value("address", message->address, 0, encoder->error))
		return -EINVAL;
	sign_write_byte(&encoder->out, MOBITEC_BOUNDARY);
	put(encoder, message->address);
	put(encoder, encoder->with_effects ? SIGN_MOBITEC_SHOW_EFFECTS : SIGN_MOBITEC_SHOW);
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

int sign_mobitec_encode_styled(const struct sign_mobitec_message *message,
			       const struct sign_mobitec_style *styles, uint8_t *frame, size_t size,
			       struct sign_error *error)
{
	struct encoder encoder = {
		.out = { .buffer = frame, .size = size }, .message = message, .error = error,
		.width = message->width ?: SIGN_MOBITEC_MAX_VALUE,
		.height = message->height ?: SIGN_MOBITEC_MAX_VALUE,
	};
	int result;

	for (size_t i = 0; styles && i < message->count; i++)
		encoder.with_effects |= styles[i].effect.kind != SIGN_MOBITEC_STILL;
	result = put_header(&encoder);

	for (size_t i = 0; !result && i < message->count; i++) {
		const struct sign_mobitec_item *item = &message->items[i];

		if (check_value("x", item->x, 0, error) || check_value("y", item->y, 0, error) ||
		    (styles && take_style(&encoder, &styles[i])))
			return -EINVAL;
		result = item->bitmap ? put_bitmap(&encoder, item) : put_text(&encoder, item);
		if (encoder.style.ends_page && i + 1 < message->count)
			put_labelled(&encoder, MOBITEC_PAGE, encoder.style.page_seconds);
	}
	if (result)
		return result;

	put_footer(&encoder);
	if (encoder.out.len > SIGN_MOBITEC_MAX_FRAME)
		return sign_fail(error, -EMSGSIZE, "the frame is %zu bytes, and the limit is %d; send less",
				 encoder.out.len, SIGN_MOBITEC_MAX_FRAME);
	return sign_write_end(&encoder.out, error);
}

int sign_mobitec_encode(const struct sign_mobitec_message *message, uint8_t *frame, size_t size,
			struct sign_error *error)
{
	return sign_mobitec_encode_styled(message, NULL, frame, size, error);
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
