// SPDX-License-Identifier: MIT
/* The virtual sign. */
#include "core/fail.h"
#include "mobitec/pen.h"

/* Returns the remarks. */
static unsigned int draw_codes(struct mobitec_pen *pen, const struct sign_mobitec_section *section)
{
	const struct sign_charset *charset = sign_mobitec_charset(section->font);
	unsigned int remarks = sign_mobitec_font_height(section->font) ? 0 : SIGN_MOBITEC_UNKNOWN_FONT;

	for (size_t i = 0; i < section->len; i++) {
		uint8_t code = section->codes[i];

		if (code == SIGN_MOBITEC_INVERT || code == SIGN_MOBITEC_NORMAL)
			pen->inverted = code == SIGN_MOBITEC_INVERT;
		else if (!sign_mobitec_pen_draw(pen, sign_charset_decode(charset, code)))
			remarks |= SIGN_MOBITEC_UNKNOWN_CODE;
	}
	return remarks;
}

/* The effect's, as far as it is on the sign. */
static struct sign_mobitec_area find_area(const struct sign_mobitec_effect *effect,
					  const struct sign_bitmap *dots)
{
	struct sign_mobitec_area area = effect->area;

	if (!area.right || area.right > dots->width)
		area.right = dots->width;
	if (!area.bottom || area.bottom > dots->height)
		area.bottom = dots->height;
	return area;
}

static bool is_centred(int kind)
{
	return kind >= SIGN_MOBITEC_CENTRE_LEFT && kind != SIGN_MOBITEC_BOTH_SIDES &&
	       kind != SIGN_MOBITEC_EXPLODE && sign_mobitec_effect_name(kind);
}

/* A section that is not @shown only adds its remarks. */
static void draw_section(const struct sign_mobitec_section *section,
			 const struct sign_mobitec_effect *effect, bool shown, int64_t ms,
			 struct sign_bitmap *dots, struct sign_mobitec_view *view)
{
	struct mobitec_pen rest = sign_mobitec_pen(section->x, section->y, section->font,
						   find_area(effect, dots));
	bool scrolls = sign_mobitec_effect_scrolls(effect->kind);
	struct mobitec_pen pen = rest;
	int width, spare;

	view->remarks |= draw_codes(&pen, section);
	width = pen.end - rest.x;
	spare = rest.area.right - rest.area.left - width;
	if (is_centred(effect->kind) && spare >= 0)
		rest.x = rest.area.left + spare / 2;
	else
		rest.too_wide = pen.too_wide;
	if (pen.too_high || (rest.too_wide && !scrolls))
		view->remarks |= SIGN_MOBITEC_CROPPED;
	if (!shown)
		return;

	view->effect = view->effect ?: effect->kind;
	if (scrolls && rest.x + width > view->width)
		view->width = rest.x + width;
	if (scrolls && rest.too_wide && ms < 0)
		rest.area.right = dots->width;

	rest.dots = dots;
	for (int half = 0; half <= (effect->kind == SIGN_MOBITEC_BOTH_SIDES); half++) {
		pen = rest;
		if (ms >= 0)
			sign_mobitec_pen_move(&pen, effect, width, ms, half);
		draw_codes(&pen, section);
	}
}

struct sign_mobitec_view sign_mobitec_draw(const struct sign_mobitec_frame *frame, int page,
					   int64_t ms, struct sign_bitmap *dots)
{
	struct sign_mobitec_view view = { .pages = 1, .width = dots->width };
	struct sign_mobitec_frame rest = *frame;
	struct sign_mobitec_section section;
	struct sign_mobitec_style style;

	sign_bitmap_fill(dots, SIGN_DARK);
	while (sign_mobitec_next_styled(&rest, &section, &style)) {
		bool shown = view.pages - 1 == page;

		if (sign_mobitec_is_incomplete(&section))
			view.remarks |= SIGN_MOBITEC_INCOMPLETE;
		else
			draw_section(&section, &style.effect, shown, ms, dots, &view);

		/* The last page has no time of its own, and keeps that of the first. */
		if (style.ends_page && (shown || view.pages == 1))
			view.seconds = style.page_seconds;
		view.pages += style.ends_page && rest.len;
	}
	return view;
}

static bool disagrees(int stated, int actual)
{
	return stated != SIGN_MOBITEC_OMITTED && stated != actual;
}

int sign_mobitec_sign_feed(struct sign_mobitec_sign *sign, const uint8_t *bytes, size_t len,
			   struct sign_error *error)
{
	struct sign_mobitec_frame frame;
	int result = sign_mobitec_decode(bytes, len, &frame, error);

	if (result)
		return result;
	if (frame.command == SIGN_MOBITEC_OMITTED)
		return sign_fail(error, -ENOMSG, "idle fill");
	if (frame.address != sign->address)
		return sign_fail(error, -EPROTO, "the frame is for address %d, and this sign is %d",
				 frame.address, sign->address);
	if (!sign_mobitec_has_picture(&frame))
		return sign_fail(error, -ENOTSUP, "command %02X is not documented; only %02X is",
				 frame.command, SIGN_MOBITEC_SHOW);

	sign->remarks = sign_mobitec_draw(&frame, 0, SIGN_MOBITEC_AT_REST, &sign->dots).remarks;
	if (disagrees(frame.width, sign->dots.width) || disagrees(frame.height, sign->dots.height))
		sign->remarks |= SIGN_MOBITEC_OTHER_SIZE;
	return 0;
}
