// SPDX-License-Identifier: MIT
#include "signctl.h"

#pragma weak nxtp_j1587_protocol
#pragma weak nxtp_j1708_protocol
#pragma weak mobitec_protocol
#pragma weak polnet_protocol
#pragma weak edf_protocol

const struct protocol *const protocols[] = {
	&nxtp_j1587_protocol,
	&nxtp_j1708_protocol,
	&mobitec_protocol,
	&polnet_protocol,
	&edf_protocol,
};

const size_t protocol_count = ARRAY_SIZE(protocols);
