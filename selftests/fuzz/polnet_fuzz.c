// SPDX-License-Identifier: MIT
/* The input as a frame, as the inside of one, and as a user's text. */
#include <sign/polnet.h>

#include "fuzz.h"

static struct sign_polnet_sign sign;
static uint8_t frame[SIGN_POLNET_MAX_FRAME];

static void check_frame(const uint8_t *bytes, size_t len)
{
	static char text[32 * SIGN_POLNET_MAX_FRAME];
	uint8_t pixels[64 * 16];
	struct sign_polnet_block block;
	bool good = !sign_polnet_decode(bytes, len, &block, NULL);
	int reply;

	require(good == (sign_polnet_describe(bytes, len, text, sizeof(text), NULL) > 0));
	require(!good || sign_polnet_measure(bytes, len, NULL) == (int)len);
	sign_polnet_sign_feed(&sign, bytes, len, 0, &reply, NULL);
	sign_polnet_sign_draw(&sign, (int64_t)len * 777, len % 2, &(struct sign_bitmap){ pixels, 64, 16 });
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct sign_polnet_block block = { 1, SIGN_POLNET_SHOW, data, size };
	struct sign_polnet_builder builder;
	uint8_t info[256];
	int len;

	sign_polnet_sign_init(&sign, 1, 0);
	len = sign_polnet_encode(&block, frame, sizeof(frame), NULL);
	if (len > 0) {
		check_frame(frame, len);
		require(sign.shown.len == size);
	}
	check_frame(data, size);

	sign_polnet_begin(&builder, info, sizeof(info), 64);
	sign_polnet_add(&builder, SIGN_POLNET_ROW, 0);
	sign_polnet_add_text(&builder, (const char *)data, size, SIGN_TEXT_TRANSLITERATE);
	len = sign_polnet_finish(&builder, NULL);
	for (int i = 1; i < len; i++)
		require(info[i] >= ' ' && info[i] < 0x80);
	return 0;
}
