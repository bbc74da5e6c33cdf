// SPDX-License-Identifier: MIT
/* A whole message as the frames that carry it. */
#include <string.h>

#include <sign/nxtp_j1587.h>

#include "core/fail.h"

int sign_nxtp_j1587_encode_message(const struct sign_nxtp_message *message, uint8_t mid,
				   uint8_t address, struct sign_nxtp_j1587_sequence *sequence,
				   struct sign_error *error)
{
	struct sign_nxtp_j1587_packet text = {
		.type = SIGN_NXTP_J1587_TEXT,
		.mid = mid,
		.address = address,
	};
	const struct sign_nxtp_j1587_packet trigger = {
		.type = SIGN_NXTP_J1587_TRIGGER,
		.mid = mid,
	};
	size_t count = 0;
	int ret;

	sequence->count = 0;
	if (!message->len || message->len > SIGN_NXTP_MAX_MESSAGE)
		return sign_fail(error, -EINVAL, "message is %zu bytes; it must be 1 to %d",
				 message->len, SIGN_NXTP_MAX_MESSAGE);

	for (size_t done = 0; done < message->len; done += text.len) {
		size_t left = message->len - done;

		text.block++;
		text.len = left < sizeof(text.text) ? left : sizeof(text.text);
		memcpy(text.text, message->bytes + done, text.len);
		ret = sign_nxtp_j1587_encode(&text, &sequence->frames[count++], error);
		if (ret)
			return ret;
	}

	ret = sign_nxtp_j1587_encode(&trigger, &sequence->frames[count++], error);
	if (!ret)
		sequence->count = count;
	return ret;
}
