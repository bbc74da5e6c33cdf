// SPDX-License-Identifier: MIT
/* The input as a stream, as the inside of a frame, and as a user's text. */
#include <errno.h>
#include <string.h>

#include <sign/mobitec.h>

#include "fuzz.h"

#define WIDTH	28
#define HEIGHT	16

/* The decoder, the describer and the sign agree, and what is shown can be sent again. */
static void check_frame(const uint8_t *bytes, size_t len)
{
	static char text[32 * SIGN_MOBITEC_MAX_FRAME];
	uint8_t pixels[WIDTH * HEIGHT], copy[WIDTH * HEIGHT], again[256];
	struct sign_mobitec_sign sign = { .address = bytes[1], .dots = { pixels, WIDTH, HEIGHT } };
	const struct sign_mobitec_item item = { .bitmap = &sign.dots };
	const struct sign_mobitec_message message = { bytes[1], WIDTH, HEIGHT, &item, 1, 0 };
	struct sign_mobitec_frame frame;
	bool good = !sign_mobitec_decode(bytes, len, &frame, NULL);
	int fed = sign_mobitec_sign_feed(&sign, bytes, len, NULL);

	require(good == (sign_mobitec_describe(bytes, len, text, sizeof(text), NULL) > 0));
	require(good == (fed != -EBADMSG));
	if (fed)
		return;

	sign_mobitec_draw(&frame, bytes[len - 2] % 2, (int64_t)bytes[len - 2] * 100, &sign.dots);
	memcpy(copy, pixels, sizeof(copy));
	len = sign_mobitec_encode(&message, again, sizeof(again), NULL);
	require(!sign_mobitec_sign_feed(&sign, again, len, NULL) && !sign.remarks);
	require(!memcmp(copy, pixels, sizeof(copy)));
}

static void as_stream(const uint8_t *data, size_t size)
{
	for (size_t at = 0; at < size; at++) {
		int len = sign_mobitec_measure(data + at, size - at, NULL);

		if (len <= 0)
			continue;
		require((size_t)len <= size - at && !sign_mobitec_measure(data + at, len - 1, NULL));
		check_frame(data + at, len);
	}
}

static void as_contents(const uint8_t *data, size_t size, uint8_t command)
{
	uint8_t frame[1024] = { 0xff, 0, command };
	uint8_t sum = command;

	if (size > sizeof(frame) - 5)
		return;
	for (size_t i = 0; i < size; i++)
		sum += frame[3 + i] = data[i];
	frame[3 + size] = sum;
	frame[4 + size] = 0xff;
	check_frame(frame, size + 5);
}

/* No text makes a second section, or a code that the sign would disregard. */
static void as_text(const uint8_t *data, size_t size)
{
	static uint8_t bytes[SIGN_MOBITEC_MAX_FRAME];
	const struct sign_mobitec_item item = { 1, 2, 3, (const char *)data, size, NULL };
	const struct sign_mobitec_message message = { 6, 0, 0, &item, 1, SIGN_TEXT_TRANSLITERATE };
	int len = sign_mobitec_encode(&message, bytes, sizeof(bytes), NULL);
	struct sign_mobitec_section section;
	struct sign_mobitec_frame frame;

	if (len < 0)
		return;
	require(!sign_mobitec_decode(bytes, len, &frame, NULL));
	require(sign_mobitec_next_section(&frame, &section) && !frame.len);
	for (size_t i = 0; i < section.len; i++)
		require(sign_mobitec_character(section.codes[i]));
}

/* Whatever the encoder takes, drawn or not, is one good frame. */
static void as_styled_text(const uint8_t *data, size_t size)
{
	static uint8_t bytes[SIGN_MOBITEC_MAX_FRAME];
	struct sign_mobitec_item item = { 0 };
	struct sign_mobitec_style style = { 0 };
	const struct sign_mobitec_message message = { 0, WIDTH, HEIGHT, &item, 1, SIGN_TEXT_DRAW };
	struct sign_mobitec_frame frame;
	int len;

	if (size < 5)
		return;
	item = (struct sign_mobitec_item){ data[0], data[1], data[2], (const char *)data + 5, size - 5, NULL };
	style.inverted = data[4] % 2;
	style.effect = (struct sign_mobitec_effect){ .kind = data[3], .speed = data[4] };
	len = sign_mobitec_encode_styled(&message, &style, bytes, sizeof(bytes), NULL);
	require(len < 0 || !sign_mobitec_decode(bytes, len, &frame, NULL));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	as_stream(data, size);
	as_contents(data, size, SIGN_MOBITEC_SHOW);
	as_contents(data, size, SIGN_MOBITEC_SHOW_EFFECTS);
	as_text(data, size);
	as_styled_text(data, size);
	return 0;
}
