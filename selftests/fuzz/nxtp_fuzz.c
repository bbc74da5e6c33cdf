// SPDX-License-Identifier: MIT
/* The input as a typed program, as a user's text, and as packets for each firmware's sign. */
#include <string.h>

#include <j1708.h>
#include <sign.h>

#include "fuzz.h"

#define MAX_STEPS	300

static void play(struct sign_nxtp_player *player)
{
	for (int step = 0; step < MAX_STEPS && sign_nxtp_play(player, INT32_MAX); step++)
		require(player->strip_width <= SIGN_NXTP_MAX_COLUMNS);
}

/* Whatever the library builds, a sign takes. */
static void deliver(enum sign_nxtp_firmware firmware, const struct sign_nxtp_message *message,
		    const struct sign_nxtp_format *format)
{
	bool j1587 = firmware == SIGN_NXTP_FIRMWARE_J1587;
	struct sign_nxtp_j1587_sign newer;
	struct sign_nxtp_j1708_sign older;
	struct sign_nxtp_sequence sequence;
	struct sign_nxtp_frame reply;

	sign_nxtp_j1587_sign_init(&newer, 1);
	sign_nxtp_j1708_sign_init(&older, 1);
	require(!(j1587 ? sign_nxtp_j1587_encode_message(message, format, 195, 1, &sequence, NULL) :
			  sign_nxtp_j1708_encode_message(message, 1, 0, &sequence, NULL)));
	for (const struct sign_nxtp_frame *frame = sequence.frames; sequence.count--; frame++)
		require((j1587 ? sign_nxtp_j1587_sign_feed(&newer, frame->bytes, frame->len, 0, &reply, NULL) :
				 sign_nxtp_j1708_sign_feed(&older, frame->bytes, frame->len, 0, &reply, NULL)) >= 0);
	require(newer.player.running || older.player.running);
	play(j1587 ? &newer.player : &older.player);
}

static void as_text(enum sign_nxtp_firmware firmware, const char *text, size_t len)
{
	const struct sign_nxtp_format format = { { 'b', len % 255, len % 3, len % 16, len % 5 } };
	struct sign_nxtp_message message;
	int taken;

	if (!sign_nxtp_parse(firmware, text, len, SIGN_TEXT_TRANSLITERATE, &message, NULL))
		deliver(firmware, &message, NULL);
	if (len > SIGN_NXTP_MAX_MESSAGE)
		return;
	taken = sign_nxtp_compose_sentence(firmware, text, len, SIGN_TEXT_TRANSLITERATE, &format,
					   &message, NULL);
	require(taken <= (int)len && (taken || !len));
	if (taken >= 0)
		deliver(firmware, &message, &format);
}

/* Each packet has its length before it, and is given a good checksum. */
static void as_packets(const uint8_t *data, size_t size)
{
	struct sign_nxtp_j1587_sign newer;
	struct sign_nxtp_j1708_sign older;
	struct sign_nxtp_frame reply;
	char text[256];

	sign_nxtp_j1587_sign_init(&newer, 1);
	sign_nxtp_j1708_sign_init(&older, 0xbc);
	for (size_t len; size && (len = data[0] % 32) < size; data += len + 1, size -= len + 1) {
		uint8_t *frame = malloc(len + 1);

		memcpy(frame, data + 1, len);
		frame[len] = j1708_checksum(frame, len);
		require(sign_nxtp_j1587_measure(frame, len + 1, NULL) <= (int)len + 1);
		require(sign_nxtp_j1708_measure(frame, len + 1, NULL) <= (int)len + 1);
		sign_nxtp_j1587_describe(frame, len + 1, text, sizeof(text), NULL);
		sign_nxtp_j1708_describe(frame, len + 1, text, sizeof(text), NULL);
		sign_nxtp_j1587_sign_feed(&newer, frame, len + 1, 0, &reply, NULL);
		sign_nxtp_j1708_sign_feed(&older, frame, len + 1, 0, &reply, NULL);
		free(frame);
	}
	play(&newer.player);
	play(&older.player);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	as_text(size % 2, (const char *)data, size);
	as_packets(data, size);
	return 0;
}
