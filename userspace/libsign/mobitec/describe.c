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
		sign_write_quoted(out, sign_mobitec_charset(section->font), section->codes,
				  section->len);

	if (sign_mobitec_is_incomplete(section))
		sign_write_format(out, " (a sign may disregard this)");
}

static void write_message(struct sign_writer *out, struct sign_mobitec_frame *frame)
{
	struct sign_mobitec_section section;

	if (frame->width != SIGN_MOBITEC_OMITTED && frame->height != SIGN_MOBITEC_OMITTED) {
		sign_write_format(out, "size %dx%d", frame->width, frame->height);
	} else {
		write_value(out, "width", frame->width);
		sign_write_format(out, ", ");
		write_value(out, "height", frame->height);
	}
	while (sign_mobitec_next_section(frame, &section)) {
		sign_write_format(out, "; ");
		write_section(out, &section);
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
	} else if (frame.command == SIGN_MOBITEC_SHOW) {
		sign_write_format(&out, "address %d, ", frame.address);
		write_message(&out, &frame);
	} else {
		sign_write_format(&out, "address %d, undocumented command %02X%s", frame.address,
				  frame.command, frame.len ? ":" : "");
		for (size_t i = 0; i < frame.len; i++)
			sign_write_format(&out, " %02X", frame.data[i]);
	}
	return sign_write_end_string(&out, error);
}
