// SPDX-License-Identifier: MIT
/* What a frame says, as J1587 or as a sign's packet. */
#include <string.h>

#include <sign.h>

#include "j1708dump/dump.h"

static bool explain_packet(const struct j1708_frame *frame, char *words,
			   int (*describe)(const uint8_t *, size_t, char *, size_t, struct sign_error *))
{
	uint8_t bytes[SIGN_NXTP_MAX_FRAME];

	if (frame->len >= sizeof(bytes))
		return false;
	memcpy(bytes, frame->data, frame->len);
	bytes[frame->len] = j1708_checksum(frame->data, frame->len);
	return describe(bytes, frame->len + 1, words, J1587_WORDS_SIZE, NULL) > 0;
}

void decode_frame(struct decoder *decoder, const struct j1708_frame *frame, meaning_fn take)
{
	char words[J1587_WORDS_SIZE];
	struct j1587_item item;
	size_t count = 0;

	/* This firmware's packets are not J1587, whatever their MID. */
	if (explain_packet(frame, words, sign_nxtp_j1708_describe)) {
		take(decoder, NULL, words, count);
		return;
	}

	j1587_decoder_take(decoder->j1587, frame->data, frame->len, (int64_t)frame->timestamp_ns);
	while (j1587_decoder_next(decoder->j1587, &item))
		take(decoder, &item,
		     j1587_describe(&item, decoder->units, J1587_EXACT, words, sizeof(words)), count++);
	if (explain_packet(frame, words, sign_nxtp_j1587_describe))
		take(decoder, NULL, words, count);
}
