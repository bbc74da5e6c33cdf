// SPDX-License-Identifier: MIT
/* Putting a frame together. */
#include <errno.h>
#include <string.h>

#include "wire.h"

#define MAX_SECTIONS	16
/* The MID, PID 192, its count, the PID that it carries and the section's number. */
#define SECTION_HEAD	5

void j1587_begin(struct j1587_frame *frame, uint8_t mid)
{
	*frame = (struct j1587_frame){ 1, { mid } };
}

static bool can_follow(const struct j1587_frame *frame, unsigned int pid)
{
	struct j1587_parameter last;
	struct j1587_walk walk;

	if (j1587_walk(&walk, frame->data, frame->len))
		return false;
	while (j1587_next(&walk, &last))
		if (last.pid / J1587_PAGE_2 != pid / J1587_PAGE_2 ||
		    last.pid % J1587_PAGE_2 == J1587_PID_ESCAPE)
			return false;
	return true;
}

int j1587_add(struct j1587_frame *frame, unsigned int pid, const void *data, size_t len)
{
	uint8_t low = pid % J1587_PAGE_2;
	bool marked = pid >= J1587_PAGE_2 && frame->len == 1;
	bool counted = low >= FIRST_COUNTED && low != J1587_PID_ESCAPE;

	if (pid >= 2 * J1587_PAGE_2 || low == PAGE_MARK || !can_follow(frame, pid) ||
	    (low < FIRST_COUNTED && len != fixed_len(low)) || (!counted && !len))
		return -EINVAL;
	if (len > J1708_MAX_LEN || frame->len + marked + 1 + counted + len > J1708_MAX_LEN)
		return -EMSGSIZE;

	if (marked)
		frame->data[frame->len++] = PAGE_MARK;
	frame->data[frame->len++] = low;
	if (counted)
		frame->data[frame->len++] = len;
	if (len)
		memcpy(frame->data + frame->len, data, len);
	frame->len += len;
	return 0;
}

int j1587_add_request(struct j1587_frame *frame, unsigned int pid, int mid)
{
	const uint8_t data[] = { pid % J1587_PAGE_2, mid };
	uint8_t low = mid == J1587_EVERY_MID ? J1587_PID_REQUEST : J1587_PID_REQUEST_OF;

	if (mid < J1587_EVERY_MID || mid > UINT8_MAX)
		return -EINVAL;
	return j1587_add(frame, pid - data[0] + low, data, fixed_len(low));
}

size_t j1587_encode_fault(const struct j1587_fault *fault, uint8_t *bytes)
{
	if (fault->id > J1587_LAST_PID || fault->mode > FAULT_MODE || fault->count > UINT8_MAX)
		return 0;

	bytes[0] = fault->id % J1587_PAGE_2;
	bytes[1] = (fault->count < 0 ? 0 : FAULT_HAS_COUNT) | (fault->active ? 0 : FAULT_INACTIVE) |
		   (fault->id < J1587_PAGE_2 ? FAULT_PAGE_1 : 0) |
		   (fault->is_sid ? FAULT_IS_SID : 0) | fault->mode;
	if (fault->count < 0)
		return 2;
	bytes[2] = fault->count;
	return 3;
}

int j1587_add_faults(struct j1587_frame *frame, const struct j1587_fault *faults, size_t count)
{
	uint8_t data[J1708_MAX_LEN + FAULT_MAX_LEN];
	size_t len = 0;

	for (size_t i = 0; i < count && len < J1708_MAX_LEN; i++) {
		size_t added = j1587_encode_fault(&faults[i], data + len);

		if (!added)
			return -EINVAL;
		len += added;
	}
	return j1587_add(frame, J1587_PID_FAULTS, data, len);
}

int j1587_add_query(struct j1587_frame *frame, const struct j1587_query *query)
{
	/* This is what other tools send when they name no fault. */
	static const struct j1587_fault none = { .is_sid = true, .mode = FAULT_MODE };
	struct j1587_fault fault = query->kind == J1587_QUERY_CLEAR_ALL ? none : query->fault;
	uint8_t data[3 + J1708_MAX_LEN] = { query->mid };

	fault.active = true;
	fault.count = -1;
	if (query->kind > J1587_QUERY_MAKERS_DATA || !j1587_encode_fault(&fault, data + 1))
		return -EINVAL;
	data[2] |= query->kind << QUERY_KIND_SHIFT;
	if (!query->is_answer)
		return j1587_add(frame, J1587_PID_QUERY, data, 3);

	if (query->len > J1708_MAX_LEN)
		return -EMSGSIZE;
	if (query->len)
		memcpy(data + 3, query->data, query->len);
	return j1587_add(frame, J1587_PID_ANSWER, data + 1, 2 + query->len);
}

/* The total goes before the data, and the two are cut up as one. */
int j1587_add_section(struct j1587_frame *frame, const struct j1587_parameter *whole,
		      unsigned int index)
{
	size_t room = J1708_MAX_LEN - SECTION_HEAD - (whole->pid >= J1587_PAGE_2);
	size_t last = whole->len / room;
	uint8_t data[J1708_MAX_LEN] = { whole->pid % J1587_PAGE_2, last << 4 | index };
	size_t len = 2;
	int ret;

	if (last >= MAX_SECTIONS)
		return -EMSGSIZE;
	if (index > last || frame->len != 1)
		return -EINVAL;

	for (size_t at = index * room; at < (index + 1) * room && at <= whole->len; at++)
		data[len++] = at ? whole->data[at - 1] : whole->len;
	ret = j1587_add(frame, whole->pid - data[0] + J1587_PID_SECTION, data, len);
	return ret ? ret : (int)(last - index);
}
