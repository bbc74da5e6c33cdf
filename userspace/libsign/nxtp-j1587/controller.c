// SPDX-License-Identifier: MIT
/* The controller's side of the conversation. */
#include <sign/nxtp_j1587.h>

int sign_nxtp_j1587_send(struct sign_port *port, const struct sign_nxtp_j1587_sequence *sequence,
			 struct sign_error *error)
{
	int ret = 0;

	for (size_t i = 0; i < sequence->count && !ret; i++)
		ret = sign_port_send(port, sequence->frames[i].bytes, sequence->frames[i].len,
				     error);
	return ret;
}
