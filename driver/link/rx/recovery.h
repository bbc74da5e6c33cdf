/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_RECOVERY_H
#define J1708_RECOVERY_H

#include "link/rx/edges.h"

unsigned int j1708_recover(const struct j1708_edges *edges, u32 first, u32 *end, const u8 *data,
			   unsigned int count);

#endif /* J1708_RECOVERY_H */
