// SPDX-License-Identifier: MIT
/* The input as a stream of commands, and as an acknowledgement. */
#include <string.h>

#include <sign/edf.h>

#include "fuzz.h"

static char text[4096];

/* What decodes and encodes again means the same. */
static void check_command(const uint8_t *bytes, size_t len)
{
	struct sign_edf_command command, back;
	uint8_t frame[SIGN_EDF_MAX_FRAME];
	bool good = !sign_edf_decode(bytes, len, &command, NULL);
	int again;

	require(good == (sign_edf_describe(bytes, len, text, sizeof(text), NULL) > 0));
	again = good ? sign_edf_encode(&command, frame, sizeof(frame), NULL) : -1;
	if (again < 0)
		return;
	require(!sign_edf_decode(frame, again, &back, NULL));
	require(back.count == command.count && !memcmp(back.values, command.values, back.count));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct sign_edf_sign fresh, sign;
	uint8_t pixels[48 * 8];
	int len = size ? sign_edf_measure_reply(data, size, NULL) : 0;

	require(len <= (int)size);
	if (len > 0)
		sign_edf_describe_reply(data, len, text, sizeof(text), NULL);

	if (!fresh.panels)
		sign_edf_sign_init(&fresh, 2);
	sign = fresh;
	for (size_t at = 0; at < size; at += len) {
		len = sign_edf_measure(data + at, size - at, NULL);
		require(len >= 0 && len <= (int)(size - at));
		len = len ? len : (int)(size - at);
		check_command(data + at, len);
		sign_edf_sign_tick(&sign, (int64_t)at * 8);
		sign_edf_sign_feed(&sign, data + at, len, (int64_t)at * 8, NULL);
	}
	sign_edf_sign_tick(&sign, INT32_MAX);
	sign_edf_sign_draw(&sign, size, &(struct sign_bitmap){ pixels, 48, 8 });
	return 0;
}
