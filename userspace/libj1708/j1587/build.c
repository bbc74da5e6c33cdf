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

int j1587_add_faults(struct j1587_frame *frame, const struct j1587_fault *faults, size_t count)
{
	uint8_t data[J1708_MAX_LEN + 3];
	size_t len = 0;

	for (const struct j1587_fault *fault = faults; count-- && len < J1708_MAX_LEN; fault++) {
		if (fault->id >= 2 * J1587_PAGE_2 || fault->mode > FAULT_MODE || fault->count > UINT8_MAX)
			return -EINVAL;
		data[len++] = fault->id % J1587_PAGE_2;
		data[len++] = (fault->count < 0 ? 0 : FAULT_HAS_COUNT) |
			      (fault->active ? 0 : FAULT_INACTIVE) |
			      (fault->id < J1587_PAGE_2 ? FAULT_PAGE_1 : 0) |
			      (fault->is_sid ? FAULT_IS_SID : 0) | fault->mode;
		if (fault->count >= 0)
			data[len++] = fault->count;
	}
	return j1587_add(frame, J1587_PID_FAULTS, data, len);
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
