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
#define FAULT_MAX_LEN		3
/* A query has its kind where a fault has its first two flags. */
#define QUERY_KIND_SHIFT	6

#define MIDS			(UINT8_MAX + 1)
#define PIDS			(J1587_LAST_PID + 1)

#define NS_PER_MS		INT64_C(1000000)
#define NS_PER_S		INT64_C(1000000000)

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))

/* For a PID's low byte below FIRST_COUNTED. */
static inline size_t fixed_len(uint8_t low)
{
	return low < FIRST_OF_TWO_BYTES ? 1 : 2;
}

/* These are for a section of at least two bytes. The numbers count from 0. */
static inline unsigned int section_pid(const struct j1587_parameter *section)
{
	return section->pid - J1587_PID_SECTION + section->data[0];
}

static inline unsigned int section_index(const struct j1587_parameter *section)
{
	return section->data[1] & 0xf;
}

static inline unsigned int section_last(const struct j1587_parameter *section)
{
	return section->data[1] >> 4;
}

/* A log can hold any times, and their difference must not overflow. */
static inline int64_t elapsed(int64_t then_ns, int64_t now_ns)
{
	return (int64_t)((uint64_t)now_ns - (uint64_t)then_ns);
}

static inline bool is_same_fault(const struct j1587_fault *one, const struct j1587_fault *other)
{
	return one->id == other->id && one->is_sid == other->is_sid && one->mode == other->mode;
}

/* As j1587_walk(), for parameters with no MID before them. */
void j1587_walk_parameters(struct j1587_walk *walk, const uint8_t *bytes, size_t len);

/* Writes up to %FAULT_MAX_LEN bytes. Returns how many, or 0 if a field is out of range. */
size_t j1587_encode_fault(const struct j1587_fault *fault, uint8_t *bytes);

#endif /* J1587_WIRE_H */
