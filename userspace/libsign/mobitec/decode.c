// SPDX-License-Identifier: MIT
#include <string.h>

#include "core/fail.h"
#include "core/sum.h"
#include "mobitec/wire.h"

/* The start byte, the address and the command. */
#define HEADER_LEN	3

static const uint8_t idle_fill[] = { MOBITEC_BOUNDARY, 0x01, MOBITEC_BOUNDARY };

static bool is_idle_fill(const uint8_t *bytes, size_t len)
{
	return len == sizeof(idle_fill) && !memcmp(bytes, idle_fill, len);
}

/* @len is from one FF to the next. Returns where the checksum is. */
static int check_frame(const uint8_t *bytes, size_t len, struct sign_error *error)
{
	const uint8_t *escape = memchr(bytes, MOBITEC_ESCAPE, len);
	size_t at = escape ? (size_t)(escape - bytes) : len - 2;
	uint8_t sent, sum;

	if (len < HEADER_LEN + 2)
		return sign_fail_at(error, -EBADMSG, len - 1,
				    "FF comes again before an address, a command and a checksum");
	if (escape && at == len - 2)
		return sign_fail_at(error, -EBADMSG, at, "a checksum of FE must be sent as FE 00");
	if (escape && (at < HEADER_LEN || at != len - 3 || escape[1] > 1))
		return sign_fail_at(error, -EBADMSG, at,
				    "byte %zu is FE, which only a checksum of FE 00 or FE 01 may hold",
				    at + 1);

	sent = bytes[at] + (escape ? escape[1] : 0);
	sum = sign_sum(bytes + 1, at - 1);
	if (sent != sum)
		return sign_fail_at(error, -EBADMSG, at, "checksum is %02X, and should be %02X%s",
				    sent, sum, sent == (uint8_t)(sum + MOBITEC_BOUNDARY) ?
				    "; leave the starting FF out of the sum" : "");
	return (int)at;
}

/* Returns the length from the first FF to the next, as a &sign_measure_fn does. */
static int find_end(const uint8_t *bytes, size_t len, struct sign_error *error)
{
	const uint8_t *end;

	if (bytes[0] != MOBITEC_BOUNDARY)
		return sign_fail_at(error, -EBADMSG, 0, "a frame starts with FF, not %02X", bytes[0]);

	end = memchr(bytes + 1, MOBITEC_BOUNDARY,
		     (len < SIGN_MOBITEC_MAX_FRAME ? len : SIGN_MOBITEC_MAX_FRAME) - 1);
	if (!end && len >= SIGN_MOBITEC_MAX_FRAME)
		return sign_fail(error, -EBADMSG, "no FF ends the frame within %d bytes",
				 SIGN_MOBITEC_MAX_FRAME);
	return end ? (int)(end + 1 - bytes) : 0;
}

int sign_mobitec_measure(const uint8_t *bytes, size_t len, struct sign_error *error)
{
	int found = find_end(bytes, len, error);

	if (found <= 0 || is_idle_fill(bytes, found))
		return found;
	return check_frame(bytes, found, error) < 0 ? -EBADMSG : found;
}

/* How many values follow @byte, which is 0 unless it is a label. */
static size_t count_values(const struct sign_mobitec_frame *frame, uint8_t byte)
{
	if (byte == MOBITEC_EFFECT && frame->command == SIGN_MOBITEC_SHOW_EFFECTS)
		return MOBITEC_EFFECT_VALUES;
	return byte == MOBITEC_PAGE || (byte >= MOBITEC_WIDTH && byte <= MOBITEC_FONT);
}

/* Controllers of flip-dot signs send A5 too, with other contents. */
bool sign_mobitec_has_picture(const struct sign_mobitec_frame *frame)
{
	if (frame->command == SIGN_MOBITEC_SHOW_EFFECTS)
		return frame->len && frame->data[0] >= MOBITEC_WIDTH && frame->data[0] <= MOBITEC_EFFECT;
	return frame->command == SIGN_MOBITEC_SHOW;
}

/* A value may equal a label, so only a walk from the start tells which is which. */
static int read_size(struct sign_mobitec_frame *frame, struct sign_error *error)
{
	for (size_t i = 0; i < frame->len; i++) {
		uint8_t label = frame->data[i];
		size_t values = count_values(frame, label);

		if (i + values >= frame->len)
			return sign_fail_at(error, -EBADMSG, HEADER_LEN + i,
					    "label %02X has %s before the checksum", label,
					    values > 1 ? "fewer than its 8 values" : "no value");
		i += values;
		if (label == MOBITEC_WIDTH)
			frame->width = frame->data[i];
		else if (label == MOBITEC_HEIGHT)
			frame->height = frame->data[i];
	}
	return 0;
}

int sign_mobitec_decode(const uint8_t *bytes, size_t len, struct sign_mobitec_frame *frame,
			struct sign_error *error)
{
	int end = len ? find_end(bytes, len, error) : 0;

	if (end < 0)
		return end;
	if (!end)
		return sign_fail_at(error, -EBADMSG, len, "the frame is cut short: no FF ends it");
	if ((size_t)end < len)
		return sign_fail_at(error, -EBADMSG, end - 1,
				    "byte %d is FF, which ends a frame, but more follows", end);

	*frame = (struct sign_mobitec_frame){
		.address = bytes[1],
		.command = SIGN_MOBITEC_OMITTED,
		.width = SIGN_MOBITEC_OMITTED,
		.height = SIGN_MOBITEC_OMITTED,
		.data = bytes + HEADER_LEN,
	};
	if (is_idle_fill(bytes, len))
		return 0;

	end = check_frame(bytes, len, error);
	if (end < 0)
		return end;
	frame->command = bytes[2];
	frame->len = end - HEADER_LEN;
	return sign_mobitec_has_picture(frame) ? read_size(frame, error) : 0;
}

static const uint8_t *take(struct sign_mobitec_frame *frame, size_t len)
{
	frame->data += len;
	frame->len -= len;
	return frame->data - len;
}

/* The label that comes next, if all its values are there, or else 0. */
static uint8_t peek_label(const struct sign_mobitec_frame *frame)
{
	size_t values = frame->len ? count_values(frame, frame->data[0]) : 0;

	return values && values < frame->len ? frame->data[0] : 0;
}

static struct sign_mobitec_effect read_effect(const uint8_t *values)
{
	return (struct sign_mobitec_effect){
		.area = { values[0], values[1], values[2], values[3] },
		.kind = values[4], .cycles = values[5], .seconds = values[6], .speed = values[7],
	};
}

bool sign_mobitec_next_styled(struct sign_mobitec_frame *frame, struct sign_mobitec_section *section,
			      struct sign_mobitec_style *style)
{
	int *const places[] = { &section->x, &section->y, &section->font };
	unsigned int seen = 0;
	uint8_t label;

	*section = (struct sign_mobitec_section){
		.x = SIGN_MOBITEC_OMITTED, .y = SIGN_MOBITEC_OMITTED, .font = SIGN_MOBITEC_OMITTED,
	};
	*style = (struct sign_mobitec_style){ 0 };
	if (frame->command != SIGN_MOBITEC_SHOW && frame->command != SIGN_MOBITEC_SHOW_EFFECTS)
		return false;

	while ((label = peek_label(frame)) >= MOBITEC_WIDTH) {
		unsigned int bit = label < MOBITEC_X ? 0 : 1U << (label - MOBITEC_X);
		const uint8_t *values = frame->data + 1;

		/* A label that comes again starts the next section, and this one is empty. */
		if (seen & bit)
			break;
		seen |= bit;
		take(frame, 1 + count_values(frame, label));
		if (label == MOBITEC_EFFECT)
			style->effect = read_effect(values);
		else if (bit)
			*places[label - MOBITEC_X] = *values;
	}
	while (section->len < frame->len && !count_values(frame, frame->data[section->len]))
		section->len++;
	section->codes = take(frame, section->len);

	style->ends_page = peek_label(frame) == MOBITEC_PAGE;
	if (style->ends_page)
		style->page_seconds = take(frame, 2)[1];
	return seen || section->len || style->ends_page;
}

bool sign_mobitec_next_section(struct sign_mobitec_frame *frame,
			       struct sign_mobitec_section *section)
{
	struct sign_mobitec_style unused;

	return sign_mobitec_has_picture(frame) && sign_mobitec_next_styled(frame, section, &unused);
}
