// SPDX-License-Identifier: MIT
#include "signctl.h"

const struct protocol *const protocols[] = {
	&nxtp_j1587_protocol,
	&nxtp_j1708_protocol,
	&mobitec_protocol,
	&polnet_protocol,
	&edf_protocol,
};

const size_t protocol_count = ARRAY_SIZE(protocols);
