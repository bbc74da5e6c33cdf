// SPDX-License-Identifier: MIT
/* Getting frames to signs that never answer. */
#include <sign/mobitec.h>

#include "core/fail.h"

int sign_mobitec_show(struct sign_port *port, const struct sign_mobitec_message *message,
		      int copies, struct sign_error *error)
{
	uint8_t frame[SIGN_MOBITEC_MAX_FRAME];
	int len, result;

	if (copies < 1)
		return sign_fail(error, -EINVAL, "%d copies would send nothing", copies);
	len = sign_mobitec_encode(message, frame, sizeof(frame), error);
	result = len < 0 ? len : sign_port_lock(port, 0, error);
	if (result)
		return result;

	while (copies-- && !result)
		result = sign_port_send(port, frame, len, error);
	return sign_port_unlock(port, result);
}

int sign_mobitec_scan(struct sign_port *port, int first, int last, int width, int height,
		      struct sign_error *error)
{
	uint8_t frame[SIGN_MOBITEC_MAX_ADDRESS_FRAME];
	int result = 0;

	if (first > last)
		return sign_fail(error, -EINVAL, "the first address, %d, is above the last, %d",
				 first, last);

	/* All are encoded once before any is sent, so that a scan is never left half done. */
	for (int address = first; address <= last && result >= 0; address++)
		result = sign_mobitec_encode_address(address, width, height, frame, sizeof(frame),
						     error);
	result = result < 0 ? result : sign_port_lock(port, 0, error);
	if (result)
		return result;

	for (int address = first; address <= last && result >= 0; address++) {
		int len = sign_mobitec_encode_address(address, width, height, frame, sizeof(frame),
						      error);

		result = sign_port_send(port, frame, len, error);
	}
	return sign_port_unlock(port, result);
}
