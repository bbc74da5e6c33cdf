// SPDX-License-Identifier: MIT
/* The handle on a Mobitec sign. */
#include <stdio.h>
#include <string.h>

#include <sign/font.h>

#include "handle/driver.h"

#define MAX_DOTS	(SIGN_MOBITEC_MAX_VALUE * SIGN_MOBITEC_MAX_VALUE)
#define SILENT		"a Mobitec sign never answers"
#define DOTS_A_SECOND	30

/* The common fonts that text gets unasked, tallest first. */
static const int default_fonts[] = { 0x73, 0x62, 0x65, 0x72 };

struct frame {
	uint8_t bytes[SIGN_MOBITEC_MAX_FRAME];
	int len;
};

struct scan {
	int first;
	int last;
};

static bool is_placed(const struct sign *sign)
{
	return sign->options.x || sign->options.y;
}

static struct sign_mobitec_item first_item(const struct sign *sign)
{
	const struct sign_options *options = &sign->options;

	return (struct sign_mobitec_item){
		.x = sign_option(options->x, 0), .y = sign_option(options->y, 0),
		.font = sign_option(options->font, 0),
	};
}

/* Returns its kind, or -1. */
static int find_effect(const char *name)
{
	for (int kind = 0; kind <= SIGN_MOBITEC_CENTRE_THEN_SCROLL; kind++) {
		const char *known = sign_mobitec_effect_name(kind);

		if (!name || (known && !strcmp(name, known)))
			return kind;
	}
	return -1;
}

static struct sign_mobitec_style style_of(const struct sign *sign)
{
	const struct sign_options *options = &sign->options;
	int kind = find_effect(options->effect);
	int seconds = sign_option(options->page_seconds, 0);

	return (struct sign_mobitec_style){
		.inverted = sign_has(sign, SIGN_INVERT_TEXT),
		.ends_page = seconds,
		.page_seconds = seconds,
		.effect = {
			kind, sign_option(options->cycles, 0), sign_option(options->effect_seconds, 0),
			sign_option(options->speed, kind == SIGN_MOBITEC_BLINK ? 1 : DOTS_A_SECOND),
			{ .left = first_item(sign).x },
		},
	};
}

/* Text that never comes to rest need not shrink to the sign's width. */
static bool passes_by(const struct sign_mobitec_style *style)
{
	return sign_mobitec_effect_scrolls(style->effect.kind) &&
	       style->effect.kind >= SIGN_MOBITEC_SCROLL_LEFT;
}

static int prepare(struct sign *sign, struct sign_error *error)
{
	const struct sign_options *options = &sign->options;

	if (sign->width > SIGN_MOBITEC_MAX_VALUE || sign->height > SIGN_MOBITEC_MAX_VALUE)
		return sign_fail(error, -EINVAL, "the size is %dx%d; a Mobitec frame can state at most %dx%d",
				 sign->width, sign->height, SIGN_MOBITEC_MAX_VALUE,
				 SIGN_MOBITEC_MAX_VALUE);
	if (sign_check_option("X", options->x, sign->width - 1, error) ||
	    sign_check_option("Y", options->y,
			      options->typeface ? sign->height - 1 : SIGN_MOBITEC_MAX_VALUE, error) ||
	    sign_check_option("the font", options->font, SIGN_MOBITEC_MAX_VALUE, error) ||
	    sign_check_option("the speed", options->speed, SIGN_MOBITEC_MAX_VALUE, error) ||
	    sign_check_option("the count of cycles", options->cycles, SIGN_MOBITEC_MAX_VALUE, error) ||
	    sign_check_option("the effect's time", options->effect_seconds, SIGN_MOBITEC_MAX_VALUE, error) ||
	    sign_check_option("a page's time", options->page_seconds, SIGN_MOBITEC_MAX_VALUE, error))
		return -EINVAL;
	if (find_effect(options->effect) < 0)
		return sign_fail(error, -EINVAL, "there is no effect '%.32s'", options->effect);
	sign->face.width -= first_item(sign).x;
	sign->face.height -= first_item(sign).y;
	return 0;
}

/* The encoder counts characters within an item, so its complaint needs the item's number. */
static int encode(const struct sign *sign, const struct sign_mobitec_item *items,
		  const struct sign_mobitec_style *styles, size_t count, struct frame *frame,
		  struct sign_error *error)
{
	struct sign_mobitec_message message = {
		sign->address, sign->width, sign->height, items, count, sign->text_flags
	};
	struct sign_error own;

	frame->len = sign_mobitec_encode_styled(&message, styles, frame->bytes, sizeof(frame->bytes), error);
	message.count = 1;
	for (size_t i = 0; frame->len < 0 && count > 1 && i < count; i++, message.items++)
		if (sign_mobitec_encode_styled(&message, styles ? &styles[i] : NULL, NULL, 0, &own) == frame->len)
			return sign_fail_at(error, own.code, own.offset, "item %zu of %zu: %s", i + 1,
					    count, own.message);
	return frame->len < 0 ? frame->len : 0;
}

static bool is_cropped(const struct sign *sign, const struct frame *frame)
{
	uint8_t pixels[MAX_DOTS];
	struct sign_mobitec_sign twin = {
		.address = sign->address,
		.dots = { pixels, sign->width, sign->height },
	};

	sign_mobitec_sign_feed(&twin, frame->bytes, frame->len, NULL);
	return twin.remarks & SIGN_MOBITEC_CROPPED;
}

/* Only the sign knows how wide its text is, but its bottom row is where the frame says. */
static int check_fit(const struct sign *sign, const struct sign_mobitec_item *items, size_t count,
		     const struct frame *frame, struct sign_error *error)
{
	bool is_exact = true;

	if (!is_cropped(sign, frame))
		return 0;
	for (size_t i = 0; i < count; i++) {
		if (items[i].bitmap || items[i].font == SIGN_MOBITEC_PIXEL_FONT || !items[i].len)
			continue;
		is_exact = false;
		/* The document's examples put text one row higher than other sources do. */
		if (items[i].y > sign->height)
			return sign_fail(error, -EMSGSIZE,
					 "the text needs %d rows of dots, and the sign has %d; move it up",
					 items[i].y + 1, sign->height);
	}
	if (is_exact)
		return sign_fail(error, -EMSGSIZE, "the dots reach past the edge of a sign of %dx%d",
				 sign->width, sign->height);
	sign_warn(sign, "the text probably reaches past the edge of the sign");
	return 0;
}

static int send_copies(struct sign *sign, void *job, struct sign_error *error)
{
	const struct frame *frame = job;
	int ret = 0;

	for (int i = 0; !ret && i < (sign->options.copies ?: 1); i++)
		ret = sign_port_send(sign->port, frame->bytes, frame->len, error);
	return ret;
}

int sign_send_mobitec_styled(struct sign *sign, const struct sign_mobitec_item *items,
			     const struct sign_mobitec_style *styles, size_t count,
			     struct sign_error *error)
{
	struct frame frame;
	int ret = sign_check_driver(sign, &sign_mobitec_driver, error) ?:
		  encode(sign, items, styles, count, &frame, error) ?:
		  check_fit(sign, items, count, &frame, error);

	for (int i = 0; !ret && i < (sign->options.copies ?: 1); i++)
		sign_rehearse(sign, frame.bytes, frame.len);
	return sign_sent(sign, ret ?: sign_converse(sign, send_copies, &frame, error), SILENT);
}

int sign_send_mobitec(struct sign *sign, const struct sign_mobitec_item *items, size_t count,
		      struct sign_error *error)
{
	return sign_send_mobitec_styled(sign, items, NULL, count, error);
}

/* Returns the bottom row of the last. An unknown font gets an equal share of the height. */
static int place_rows(const struct sign *sign, const struct sign_row *rows, int count, int font,
		      struct sign_mobitec_item *items)
{
	const struct sign_mobitec_item first = first_item(sign);
	int height = sign_mobitec_font_height(font) ?: (sign->height + 1) / count - 1;
	int spare = sign->height - count * height;
	int gap = spare > count ? spare / (count + 1) : 1;
	int top = (spare - gap * (count - 1)) / 2;
	int y = (top > 0 ? top : 0) + height - 1;

	if (is_placed(sign)) {
		/* The sign moves text down that would reach above it; the next rows must follow. */
		y = first.y >= height ? first.y : height - 1;
		gap = 1;
	}
	for (int i = 0; i < count; i++)
		items[i] = (struct sign_mobitec_item){
			first.x, i || !is_placed(sign) ? y + i * (height + gap) : first.y, font,
			rows[i].text, rows[i].len, NULL
		};
	return height > 0 ? y + (count - 1) * (height + gap) : sign->height + 1;
}

/* The sign's smallest font may have M and W as narrow as its other letters; ours are 2 wider. */
static bool may_fit_smallest(const struct sign *sign, const struct sign_row *rows, size_t count)
{
	for (const struct sign_row *row = rows; row < rows + count; row++) {
		int width = sign_font_draw(sign_font_3x5(), 1, row->text, row->len, sign->text_flags,
					   NULL, NULL);

		for (size_t i = 0; i < row->len; i++)
			width -= strchr("MWmw", row->text[i]) ? 2 : 0;
		if (width > sign->face.width)
			return false;
	}
	return true;
}

static int place_in_what_fits(const struct sign *sign, const struct sign_row *rows, size_t count,
			      struct sign_mobitec_item *items, struct sign_error *error)
{
	const struct sign_mobitec_style style = style_of(sign);
	bool is_low_enough = false;
	struct sign_error cause;
	struct frame frame;
	int ret = 0;

	for (size_t i = 0; i < ARRAY_SIZE(default_fonts); i++) {
		if (place_rows(sign, rows, (int)count, default_fonts[i], items) >= sign->height)
			continue;
		is_low_enough = true;
		ret = encode(sign, items, NULL, count, &frame, &cause);
		if (ret && ret != -EMSGSIZE)
			return sign_fail_as(error, &cause);
		if (passes_by(&style) || (!ret && !is_cropped(sign, &frame)))
			return 0;
	}
	if (!is_low_enough)
		return sign_fail(error, -EMSGSIZE,
				 "the text is too high for a sign of %dx%d in any common font; use fewer rows",
				 sign->width, sign->height);
	if (!sign_mobitec_effect_scrolls(style.effect.kind) && (ret || !may_fit_smallest(sign, rows, count)))
		return sign_fail(error, -EMSGSIZE,
				 "the text is too wide for a sign of %dx%d; shorten it, give more rows, or name a font to send it anyway",
				 sign->width, sign->height);
	return 0;
}

static int place_in_font(const struct sign *sign, const struct sign_row *rows, size_t count,
			 struct sign_mobitec_item *items, struct sign_error *error)
{
	int font = first_item(sign).font;
	int bottom = place_rows(sign, rows, (int)count, font, items);

	if (bottom >= sign->height && !is_placed(sign))
		return sign_fail(error, -EMSGSIZE,
				 "in font 0x%02X the text needs %d rows of dots, and the sign has %d; use fewer rows or a smaller font",
				 font, bottom + 1, sign->height);
	return 0;
}

/* Makes @picture the whole face, with the text at @left dark and all else lit. */
static int invert(const struct sign *sign, struct sign_bitmap *picture, int left,
		  struct sign_error *error)
{
	struct sign_bitmap ground;
	int ret = sign_bitmap_new(picture->width > sign->face.width ? picture->width : sign->face.width,
				  picture->height > sign->face.height ? picture->height : sign->face.height,
				  &ground, error);

	if (ret)
		return ret;
	for (int y = 0; y < ground.height; y++)
		for (int x = 0; x < ground.width; x++)
			if (!sign_bitmap_get(picture, x - left, y))
				sign_bitmap_set(&ground, x, y, SIGN_YELLOW);
	sign_bitmap_free(picture);
	*picture = ground;
	return 0;
}

static void drop_dark_top(struct sign_bitmap *picture)
{
	size_t dark = 0, size = (size_t)picture->width * picture->height;

	while (dark < size - picture->width && !picture->pixels[dark])
		dark++;
	dark -= dark % picture->width;
	memmove(picture->pixels, picture->pixels + dark, size - dark);
	picture->height -= (int)(dark / picture->width);
}

static int place_as_pixels(const struct sign *sign, const struct sign_row *rows, size_t count,
			   struct sign_mobitec_item *item, struct sign_bitmap *picture,
			   struct sign_error *error)
{
	const struct sign_mobitec_style style = style_of(sign);
	int ret = sign_draw_text(sign, rows, count, passes_by(&style), picture, error);
	int left = 0;

	if (ret)
		return ret;
	if (picture->width > sign->face.width && !sign_mobitec_effect_scrolls(style.effect.kind))
		return sign_fail(error, -EMSGSIZE,
				 "the text is %d pixels wide, and there is room for %d; shorten it, or try more rows or the 3x5 font",
				 picture->width, sign->face.width);

	/* Text is centred, unless it has a place; then its first lit row is there. */
	if (is_placed(sign))
		drop_dark_top(picture);
	else if (picture->width < sign->width)
		left = (sign->width - picture->width) / 2;
	*item = first_item(sign);
	item->bitmap = picture;
	if (style.inverted)
		return invert(sign, picture, left, error);
	item->x += left;
	return 0;
}

/* Each page is laid out as it would be alone. As pixels, all of its rows are one item. */
static int show_rows(struct sign *sign, const struct sign_row *rows, size_t count,
		     struct sign_error *error)
{
	struct sign_bitmap pictures[SIGN_MAX_ROWS] = { 0 };
	struct sign_mobitec_style styles[SIGN_MAX_ROWS];
	struct sign_mobitec_item items[SIGN_MAX_ROWS];
	const struct sign_mobitec_style style = style_of(sign);
	size_t each = style.ends_page ? 1 : count;
	size_t pages = count / each;
	struct sign_error cause;
	int ret = 0;

	for (size_t i = 0; i < count; i++)
		styles[i] = style;
	for (size_t i = 0; !ret && i < pages; i++) {
		if (sign->options.typeface)
			ret = place_as_pixels(sign, &rows[i], each, &items[i], &pictures[i], &cause);
		else if (sign->options.font)
			ret = place_in_font(sign, &rows[i], each, &items[i], &cause);
		else
			ret = place_in_what_fits(sign, &rows[i], each, &items[i], &cause);

		if (ret && pages > 1)
			sign_error_set(error, ret, cause.offset, "page %zu of %zu: %s", i + 1, pages,
				       cause.message);
		else if (ret)
			ret = sign_fail_as(error, &cause);
	}
	ret = ret ?: sign_send_mobitec_styled(sign, items, styles, sign->options.typeface ? pages : count,
					      error);
	for (size_t i = 0; i < pages; i++)
		sign_bitmap_free(&pictures[i]);
	return ret;
}

static int show_picture(struct sign *sign, const struct sign_bitmap *picture, bool is_text,
			struct sign_error *error)
{
	const struct sign_mobitec_style style = style_of(sign);
	struct sign_mobitec_item item = first_item(sign);

	(void)is_text;
	item.bitmap = picture;
	return sign_send_mobitec_styled(sign, &item, &style, 1, error);
}

/* No source says what a frame without sections does, so this is a picture with nothing lit. */
static int clear(struct sign *sign, struct sign_error *error)
{
	uint8_t pixels[MAX_DOTS] = { 0 };
	const struct sign_bitmap blank = { pixels, sign->width, sign->height };

	return sign_send_mobitec(sign, &(struct sign_mobitec_item){ .bitmap = &blank }, 1, error);
}

static int get_status(struct sign *sign, struct sign_status *status, struct sign_error *error)
{
	(void)sign, (void)error;
	snprintf(status->text, sizeof(status->text), SILENT ", so it has no status");
	return 0;
}

/* The signs on one bus differ in size, so none is stated unless the caller knows it. */
static int send_addresses(struct sign *sign, void *job, struct sign_error *error)
{
	const struct scan *scan = job;

	return sign_mobitec_scan(sign->port, scan->first, scan->last, sign->options.width,
				 sign->options.height, error);
}

int sign_scan_mobitec(struct sign *sign, int first, int last, struct sign_error *error)
{
	uint8_t frame[SIGN_MOBITEC_MAX_ADDRESS_FRAME];
	struct scan scan = { first, last };
	int len = sign_check_driver(sign, &sign_mobitec_driver, error);

	/* The last is the widest, so if any does not fit that one is refused first. */
	len = len ?: sign_mobitec_encode_address(last, sign->options.width, sign->options.height, frame,
						 sizeof(frame), error);
	for (int address = first; len >= 0 && address <= last; address++) {
		len = sign_mobitec_encode_address(address, sign->options.width, sign->options.height,
						  frame, sizeof(frame), error);
		if (len > 0)
			sign_rehearse(sign, frame, len);
	}
	return len < 0 ? len : sign_converse(sign, send_addresses, &scan, error);
}

const struct sign_driver sign_mobitec_driver = {
	.name = "mobitec",
	.baud = SIGN_MOBITEC_BAUD,
	.address = SIGN_MOBITEC_ADDRESS,
	.max_address = SIGN_MOBITEC_MAX_VALUE,
	.width = SIGN_MOBITEC_WIDTH,
	.height = SIGN_MOBITEC_HEIGHT,
	.draws_rows = true,
	.prepare = prepare,
	.show_rows = show_rows,
	.show_picture = show_picture,
	.clear = clear,
	.get_status = get_status,
};
