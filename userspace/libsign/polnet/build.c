// SPDX-License-Identifier: MIT
/* Building a text or an update piece by piece. */
#include <stdio.h>
#include <string.h>

#include <sign/font.h>

#include "core/fail.h"
#include "core/sum.h"
#include "core/text.h"
#include "polnet/text.h"

/* Where the next failure is written: only the first is kept. */
static struct sign_error *first_error(struct sign_polnet_builder *builder)
{
	return builder->error.code ? NULL : &builder->error;
}

#define refuse(builder, code, ...) \
	sign_error_set(first_error(builder), code, SIGN_NO_OFFSET, __VA_ARGS__)

static void put(struct sign_polnet_builder *builder, uint8_t byte)
{
	if (builder->len < builder->size)
		builder->info[builder->len] = byte;
	builder->len++;
}

static void put_number(struct sign_polnet_builder *builder, bool hex, int digits, int value)
{
	char text[sizeof("-2147483648")];

	sprintf(text, hex ? "%0*X" : "%0*d", digits, value);
	for (const char *digit = text; *digit; digit++)
		put(builder, *digit);
}

void sign_polnet_begin(struct sign_polnet_builder *builder, uint8_t *info, size_t size, int width)
{
	*builder = (struct sign_polnet_builder){ .size = size, .width = width };
	builder->info = info;
	if (width < 1 || width > SIGN_POLNET_MAX_WIDTH)
		refuse(builder, -EINVAL, "the sign's width is %d; it must be 1 to %d", width,
		       SIGN_POLNET_MAX_WIDTH);
}

/* Brings the run of equal tabs at the end up to @wanted. */
static void add_tabs(struct sign_polnet_builder *builder, int column, int wanted)
{
	int step = polnet_tab_step(builder->width);
	int last = builder->width < UINT8_MAX * step ? builder->width : UINT8_MAX * step;
	int tab;

	if (column < 1 || column > last) {
		refuse(builder, -EINVAL, "the column is %d; on a sign %d wide it must be 1 to %d",
		       column, builder->width, last);
		return;
	}

	tab = (column - 1) / step + 1;
	if (builder->tabs_end != builder->len || builder->tab != tab)
		builder->tabs = 0;
	for (; builder->tabs < wanted; builder->tabs++) {
		put(builder, SIGN_POLNET_TAB);
		put_number(builder, true, 2, tab);
	}
	builder->tab = tab;
	builder->tabs_end = builder->len;
}

void sign_polnet_add(struct sign_polnet_builder *builder, enum sign_polnet_code code, int value)
{
	const struct polnet_syntax *syntax = sign_polnet_syntax(code);

	if (!syntax) {
		refuse(builder, -EINVAL, "unknown code %d", code);
	} else if (builder->value_size && !syntax->in_value) {
		refuse(builder, -EINVAL, "a parameter's value cannot hold the %s code", syntax->name);
	} else if (code == SIGN_POLNET_TAB || code == SIGN_POLNET_SEGMENT) {
		add_tabs(builder, value, code == SIGN_POLNET_TAB ? 1 : 2);
	} else if (syntax->max && (value < syntax->min || value > syntax->max)) {
		refuse(builder, -EINVAL, "the %s code needs a number, %d to %d, and got %d",
		       syntax->name, syntax->min, syntax->max, value);
	} else if (code == SIGN_POLNET_RECALL || code == SIGN_POLNET_SYMBOL) {
		put(builder, POLNET_EXPANSION);
		put(builder, code == SIGN_POLNET_RECALL ? 'i' : 'S');
		put_number(builder, false, 1, value);
		put(builder, ';');
	} else if (code == SIGN_POLNET_PARAMETER_2 || code == SIGN_POLNET_PARAMETER_5) {
		put(builder, code);
		put(builder, POLNET_BASE + value);
		sign_polnet_begin_value(builder, polnet_value_size(code));
	} else {
		put(builder, code);
		if (syntax->max)
			put_number(builder, true, code == SIGN_POLNET_ROW ? 1 : 2, value);
	}
}

/* The font lasts until the next segment, page or moving text. */
static bool is_bold(const struct sign_polnet_builder *builder)
{
	struct polnet_scanner scanner = { builder->info, builder->len, 0 };
	struct polnet_token token;
	bool bold = false;

	while (builder->len <= builder->size && sign_polnet_scan(&scanner, &token, NULL) > 0)
		if (token.code == SIGN_POLNET_BOLD || token.code == SIGN_POLNET_NORMAL ||
		    token.code == SIGN_POLNET_ROW || token.code == SIGN_POLNET_SEGMENT ||
		    token.code == SIGN_POLNET_ALTERNATE || token.code == SIGN_POLNET_MOVING)
			bold = token.code == SIGN_POLNET_BOLD;
	return bold;
}

/* With its blank column, in the colour of the text around it, and flashing if that does. */
static void draw_character(struct sign_polnet_builder *builder, uint32_t code, bool bold)
{
	uint8_t pixels[SIGN_GLYPH_MAX_WIDTH * SIGN_GLYPH_MAX_HEIGHT] = { 0 };
	struct sign_bitmap image;
	struct sign_glyph glyph;

	sign_font_glyph(sign_font_5x7(), code, &glyph);
	sign_glyph_trim(&glyph);
	if (bold)
		sign_glyph_embolden(&glyph);
	image = (struct sign_bitmap){ pixels, glyph.width + 1, glyph.height };
	sign_glyph_draw(&glyph, &image, 0, 0, SIGN_YELLOW);
	sign_polnet_add_image(builder, &image, SIGN_POLNET_PLANE_ANY,
			      SIGN_POLNET_RED_FLASHES | SIGN_POLNET_GREEN_FLASHES);
}

void sign_polnet_add_text(struct sign_polnet_builder *builder, const char *text, size_t len,
			  unsigned int flags)
{
	struct sign_text reader = SIGN_TEXT(text, len, flags, sign_polnet_charset);
	bool bold = (flags & SIGN_TEXT_DRAW) && is_bold(builder);

	reader.can_draw = !builder->value_size;
	while (sign_text_next(&reader, first_error(builder)) > 0) {
		if (reader.value < 0)
			draw_character(builder, reader.code, bold);
		else
			put(builder, reader.value);
	}
}

/* Blue has no lamp, so alone it lights both, as white does. */
static void put_plane(struct sign_polnet_builder *builder, const struct sign_bitmap *image,
		      uint8_t lamps)
{
	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x += POLNET_PIXELS_PER_BYTE) {
			uint8_t bits = 0;

			for (int i = 0; i < POLNET_PIXELS_PER_BYTE; i++) {
				uint8_t colour = sign_bitmap_get(image, x + i, y);

				bits |= ((colour & lamps) || colour == SIGN_BLUE) << i;
			}
			put(builder, POLNET_BASE + bits);
		}
	}
}

int sign_polnet_planes_for(const struct sign_bitmap *image)
{
	for (int i = 0; i < image->width * image->height; i++)
		if (!(image->pixels[i] & SIGN_RED) != !(image->pixels[i] & SIGN_GREEN))
			return SIGN_POLNET_PLANE_FIXED | SIGN_POLNET_PLANE_EACH;
	return SIGN_POLNET_PLANE_ANY;
}

void sign_polnet_add_image(struct sign_polnet_builder *builder, const struct sign_bitmap *image,
			   int planes, int flags)
{
	const struct polnet_token token = {
		.width = image->width, .height = image->height, .planes = planes, .flags = flags,
	};
	const int fields[] = { image->width, image->height, planes, flags };

	if (builder->value_size)
		refuse(builder, -EINVAL, "a parameter's value cannot hold an image");
	if (sign_polnet_check_image(&token, -EINVAL, first_error(builder)))
		return;

	put(builder, POLNET_EXPANSION);
	put(builder, 'I');
	for (size_t i = 0; i < sizeof(fields) / sizeof(fields[0]); i++) {
		put_number(builder, false, 1, fields[i]);
		put(builder, '*');
	}
	if (polnet_plane_count(planes) == 1) {
		put_plane(builder, image, SIGN_WHITE);
	} else {
		put_plane(builder, image, SIGN_RED);
		put_plane(builder, image, SIGN_GREEN);
	}
	put(builder, ';');
}

void sign_polnet_begin_value(struct sign_polnet_builder *builder, size_t size)
{
	if (builder->value_size || (size != 2 && size != 5)) {
		refuse(builder, -EINVAL, "a value has 2 or 5 characters, and holds no other value");
		return;
	}
	builder->value_start = builder->len;
	builder->value_size = size;
}

void sign_polnet_end_value(struct sign_polnet_builder *builder)
{
	size_t start = builder->value_start, size = builder->value_size;
	size_t len = builder->len - start;

	builder->value_size = 0;
	if (!size) {
		refuse(builder, -EINVAL, "no parameter's value is there to end");
	} else if (len > size) {
		refuse(builder, -EMSGSIZE, "a value has %zu characters; its parameter holds %zu", len,
		       size);
	} else {
		builder->len = start + size;
		if (builder->len > builder->size)
			return;
		memmove(builder->info + builder->len - len, builder->info + start, len);
		memset(builder->info + start, ' ', size - len);
	}
}

static int finish(struct sign_polnet_builder *builder, struct sign_error *error)
{
	if (builder->value_size)
		refuse(builder, -EINVAL, "a parameter's value is never ended");
	if (builder->len > SIGN_POLNET_MAX_INFO)
		refuse(builder, -EMSGSIZE, "the text is %zu bytes; the limit is %d", builder->len,
		       SIGN_POLNET_MAX_INFO);
	if (builder->len > builder->size)
		refuse(builder, -ENOBUFS, "the text is %zu bytes; the buffer holds %zu", builder->len,
		       builder->size);
	return builder->error.code ? sign_fail_as(error, &builder->error) : 0;
}

int sign_polnet_finish(struct sign_polnet_builder *builder, struct sign_error *error)
{
	int ret = finish(builder, error);

	if (!ret)
		ret = sign_polnet_check_text(builder->info, builder->len, error);
	return ret ? ret : (int)builder->len;
}

int sign_polnet_finish_update(struct sign_polnet_builder *builder, uint8_t control,
			      struct sign_error *error)
{
	int ret;

	put(builder, control);
	ret = finish(builder, error);
	return ret ? ret : (int)builder->len;
}

uint8_t sign_polnet_control(const uint8_t *text, size_t len)
{
	return sign_sum(text, len);
}
