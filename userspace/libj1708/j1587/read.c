// SPDX-License-Identifier: MIT
/* Taking a frame apart. */
#include <errno.h>
#include <string.h>

#include "wire.h"

int j1587_walk(struct j1587_walk *walk, const void *frame, size_t len)
{
	const uint8_t *bytes = frame;
	size_t head;

	*walk = (struct j1587_walk){ 0 };
	if (!len || bytes[0] < J1587_FIRST_MID)
		return -ENOMSG;

	head = len > 2 && bytes[1] == PAGE_MARK ? 2 : 1;
	*walk = (struct j1587_walk){ bytes + head, len - head, head == 2 ? J1587_PAGE_2 : 0 };
	return 0;
}

int j1587_next(struct j1587_walk *walk, struct j1587_parameter *parameter)
{
	size_t counted, len;
	uint8_t low;

	if (!walk->left)
		return 0;
	low = walk->next[0];
	*parameter = (struct j1587_parameter){ walk->page + low, walk->next + 1, walk->left - 1 };
	walk->left = 0;
	if (!parameter->len || low == PAGE_MARK)
		return -EBADMSG;

	counted = low >= FIRST_COUNTED && low != J1587_PID_ESCAPE;
	len = low < FIRST_COUNTED ? fixed_len(low) : parameter->len;
	if (counted)
		len = parameter->data[0];
	if (counted + len > parameter->len)
		return -EBADMSG;

	walk->left = parameter->len - counted - len;
	parameter->data += counted;
	parameter->len = len;
	walk->next = parameter->data + len;
	return 1;
}

uint32_t j1587_number(const struct j1587_parameter *parameter)
{
	uint32_t number = 0;

	for (size_t i = 0; i < parameter->len && i < sizeof(number); i++)
		number |= (uint32_t)parameter->data[i] << (8 * i);
	return number;
}

bool j1587_request(const struct j1587_parameter *parameter, unsigned int *pid, int *mid)
{
	unsigned int low = parameter->pid % J1587_PAGE_2;

	if ((low != J1587_PID_REQUEST && low != J1587_PID_REQUEST_OF) ||
	    parameter->len != fixed_len(low))
		return false;
	*pid = parameter->pid - low + parameter->data[0];
	*mid = low == J1587_PID_REQUEST ? J1587_EVERY_MID : parameter->data[1];
	return true;
}

int j1587_next_fault(struct j1587_parameter *faults, struct j1587_fault *fault)
{
	const uint8_t *data = faults->data;
	size_t len = faults->len > 1 && (data[1] & FAULT_HAS_COUNT) ? 3 : 2;

	if (faults->len < len)
		return faults->len ? -EBADMSG : 0;

	*fault = (struct j1587_fault){
		.id = data[0] + (data[1] & FAULT_PAGE_1 ? 0 : J1587_PAGE_2),
		.is_sid = data[1] & FAULT_IS_SID,
		.mode = data[1] & FAULT_MODE,
		.active = !(data[1] & FAULT_INACTIVE),
		.count = len == 3 ? data[2] : -1,
	};
	faults->data += len;
	faults->len -= len;
	return 1;
}

int j1587_assemble(struct j1587_assembly *assembly, const struct j1587_parameter *section,
		   struct j1587_parameter *whole)
{
	unsigned int expected = assembly->next;
	const uint8_t *data = section->data;
	unsigned int pid, index, last;
	size_t head;

	assembly->next = 0;
	if (section->pid % J1587_PAGE_2 != J1587_PID_SECTION || section->len < 2)
		return -EBADMSG;
	pid = section->pid - J1587_PID_SECTION + data[0];
	last = data[1] >> 4;
	index = data[1] & 0xf;
	head = index ? 2 : 3;
	if (section->len < head ||
	    (index && (index != expected || pid != assembly->pid || last != assembly->last)))
		return -EBADMSG;

	if (!index)
		*assembly = (struct j1587_assembly){ .pid = pid, .last = last, .total = data[2] };
	if (section->len - head > assembly->total - assembly->len)
		return -EBADMSG;
	memcpy(assembly->data + assembly->len, data + head, section->len - head);
	assembly->len += section->len - head;

	if (index < last) {
		assembly->next = index + 1;
		return 0;
	}
	*whole = (struct j1587_parameter){ pid, assembly->data, assembly->len };
	return assembly->len == assembly->total ? 1 : -EBADMSG;
}
