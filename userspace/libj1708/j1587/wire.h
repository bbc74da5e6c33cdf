/* SPDX-License-Identifier: MIT */
/* What reading and building J1587 share. */
#ifndef J1587_WIRE_H
#define J1587_WIRE_H

#include <j1708/j1587.h>

#define PAGE_MARK		255
#define FIRST_OF_TWO_BYTES	128
#define FIRST_COUNTED		192

#define FAULT_HAS_COUNT		0x80
#define FAULT_INACTIVE		0x40
#define FAULT_PAGE_1		0x20
#define FAULT_IS_SID		0x10
#define FAULT_MODE		0x0f

/* For a PID's low byte below FIRST_COUNTED. */
static inline size_t fixed_len(uint8_t low)
{
	return low < FIRST_OF_TWO_BYTES ? 1 : 2;
}

#endif /* J1587_WIRE_H */
