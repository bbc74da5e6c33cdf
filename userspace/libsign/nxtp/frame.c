// SPDX-License-Identifier: MIT
/* The parts of a packet that are the same in both firmwares. */
#include <string.h>

#include "core/fail.h"
#include "core/sum.h"
#include "nxtp/link.h"

void sign_nxtp_seal(struct sign_nxtp_frame *frame, const uint8_t *bytes, size_t len)
{
	memcpy(frame->bytes, bytes, len);
	frame->bytes[len] = -sign_sum(bytes, len);
	frame->len = len + 1;
}

int sign_nxtp_check_sum(const uint8_t *bytes, size_t len, struct sign_error *error)
{
	if (len < 2)
		return sign_fail(error, -EBADMSG, "the frame is cut short");
	if (sign_sum(bytes, len))
		return sign_fail_at(error, -EBADMSG, len - 1, "the checksum is %02X; it should be %02X",
				    bytes[len - 1], (uint8_t)-sign_sum(bytes, len - 1));
	return 0;
}

int sign_nxtp_check_state(int state, const char *states, int code, struct sign_error *error)
{
	if (state <= 0 || state > UINT8_MAX || !strchr(states, state))
		return sign_fail(error, code, "the state is %02X; it must be a letter of %s", state,
				 states);
	return 0;
}

int sign_nxtp_decode_aux(uint8_t letter, struct sign_nxtp_status *status, struct sign_error *error)
{
	status->aux_sinking = letter == 'S';
	if (letter != 'S' && letter != 'F')
		return sign_fail(error, -EBADMSG, "the AUX flag is %02X; it must be S or F", letter);
	return 0;
}

void sign_nxtp_write_state(struct sign_writer *writer, const struct sign_nxtp_status *status)
{
	const char *state = status->state == SIGN_NXTP_BUSY ? "busy" : "pending";

	sign_write_format(writer, "%s, AUX %s", status->state == SIGN_NXTP_READY ? "ready" : state,
			  status->aux_sinking ? "sinking" : "floating");
}
