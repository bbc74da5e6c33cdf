// SPDX-License-Identifier: MIT
/* A frame in words. */
#include "core/writer.h"
#include "mobitec/wire.h"

static void write_value(struct sign_writer *out, const char *name, int value)
{
	if (value == SIGN_MOBITEC_OMITTED)
		sign_write_format(out, "no %s", name);
	else
		sign_write_format(out, "%s %d", name, value);
}

static void write_text(struct sign_writer *out, const struct sign_mobitec_section *section)
{
	const uint8_t *codes = section->codes;

	for (size_t at = 0, len; at < section->len; at += len ?: 1) {
		for (len = 0; at + len < section->len; len++)
			if (codes[at + len] == SIGN_MOBITEC_INVERT || codes[at + len] == SIGN_MOBITEC_NORMAL)
				break;
		if (at)
			sign_write_byte(out, ' ');
		if (len)
			sign_write_quoted(out, sign_mobitec_charset(section->font), codes + at, len);
		else
			sign_write_format(out, codes[at] == SIGN_MOBITEC_INVERT ? "{invert}" : "{normal}");
	}
	if (!section->len)
		sign_write_format(out, "\"\"");
}

static void write_effect(struct sign_writer *out, const struct sign_mobitec_effect *effect)
{
	const struct sign_mobitec_area *area = &effect->area;
	const char *name = sign_mobitec_effect_name(effect->kind);

	if (name)
		sign_write_format(out, "effect %s", name);
	else
		sign_write_format(out, "unknown effect 0x%02X", effect->kind);
	sign_write_format(out, " from %d,%d to %d,%d, speed %d, ", area->left, area->top, area->right,
			  area->bottom, effect->speed);
	if (effect->cycles)
		sign_write_format(out, "cycles %d, pause %d s, ", effect->cycles, effect->seconds);
	else if (effect->seconds)
		sign_write_format(out, "lasting %d s, ", effect->seconds);
}

static void write_section(struct sign_writer *out, const struct sign_mobitec_section *section)
{
	write_value(out, "x", section->x);
	sign_write_format(out, ", ");
	write_value(out, "y", section->y);
	if (section->font == SIGN_MOBITEC_OMITTED)
		sign_write_format(out, ", no font: ");
	else
		sign_write_format(out, ", font 0x%02X: ", section->font);

	if (section->font == SIGN_MOBITEC_PIXEL_FONT)
		sign_write_format(out, "pixels, %zu wide", section->len);
	else
		write_text(out, section);

	if (sign_mobitec_is_incomplete(section))
		sign_write_format(out, " (a sign may disregard this)");
}

static void write_message(struct sign_writer *out, struct sign_mobitec_frame *frame)
{
	struct sign_mobitec_section section;
	struct sign_mobitec_style style;
	const char *joint = "; ";

	if (frame->width != SIGN_MOBITEC_OMITTED && frame->height != SIGN_MOBITEC_OMITTED) {
		sign_write_format(out, "size %dx%d", frame->width, frame->height);
	} else {
		write_value(out, "width", frame->width);
		sign_write_format(out, ", ");
		write_value(out, "height", frame->height);
	}
	while (sign_mobitec_next_styled(frame, &section, &style)) {
		sign_write_format(out, "%s", joint);
		if (style.effect.kind)
			write_effect(out, &style.effect);
		write_section(out, &section);
		if (style.ends_page)
			sign_write_format(out, " for %d s", style.page_seconds);
		joint = style.ends_page ? ", then " : "; ";
	}
}

int sign_mobitec_describe(const uint8_t *bytes, size_t len, char *text, size_t size,
			  struct sign_error *error)
{
	struct sign_writer out = { .buffer = text, .size = size };
	struct sign_mobitec_frame frame;
	int result = sign_mobitec_decode(bytes, len, &frame, error);

	if (result)
		return result;

	if (frame.command == SIGN_MOBITEC_OMITTED) {
		sign_write_format(&out, "idle fill");
	} else if (sign_mobitec_has_picture(&frame)) {
		sign_write_format(&out, "address %d, ", frame.address);
		write_message(&out, &frame);
	} else if (frame.command == MOBITEC_ECHO && frame.len == 2 && !frame.data[0]) {
		sign_write_format(&out, "address %d, send back the byte %02X", frame.address,
				  frame.data[1]);
	} else if (frame.command == MOBITEC_VERSION && !frame.len) {
		sign_write_format(&out, "address %d, show the version", frame.address);
	} else {
		sign_write_format(&out, "address %d, undocumented command %02X%s", frame.address,
				  frame.command, frame.len ? ":" : "");
		for (size_t i = 0; i < frame.len; i++)
			sign_write_format(&out, " %02X", frame.data[i]);
	}
	return sign_write_end_string(&out, error);
}
