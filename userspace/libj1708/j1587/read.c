// SPDX-License-Identifier: MIT
/* Taking a frame apart. */
#include <errno.h>
#include <string.h>

#include "wire.h"

void j1587_walk_parameters(struct j1587_walk *walk, const uint8_t *bytes, size_t len)
{
	bool marked = len > 1 && bytes[0] == PAGE_MARK;

	*walk = (struct j1587_walk){ bytes + marked, len - marked, marked ? J1587_PAGE_2 : 0 };
}

int j1587_walk(struct j1587_walk *walk, const void *frame, size_t len)
{
	const uint8_t *bytes = frame;

	*walk = (struct j1587_walk){ 0 };
	if (!len || bytes[0] < J1587_FIRST_MID)
		return -ENOMSG;

	j1587_walk_parameters(walk, bytes + 1, len - 1);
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

static struct j1587_fault fault_named(const uint8_t *data)
{
	return (struct j1587_fault){
		.id = data[0] + (data[1] & FAULT_PAGE_1 ? 0 : J1587_PAGE_2),
		.is_sid = data[1] & FAULT_IS_SID,
		.mode = data[1] & FAULT_MODE,
		.count = -1,
	};
}

int j1587_next_fault(struct j1587_parameter *faults, struct j1587_fault *fault)
{
	const uint8_t *data = faults->data;
	size_t len = faults->len > 1 && (data[1] & FAULT_HAS_COUNT) ? 3 : 2;

	if (faults->len < len)
		return faults->len ? -EBADMSG : 0;

	*fault = fault_named(data);
	fault->active = !(data[1] & FAULT_INACTIVE);
	if (len == 3)
		fault->count = data[2];
	faults->data += len;
	faults->len -= len;
	return 1;
}

bool j1587_query(const struct j1587_parameter *parameter, struct j1587_query *query)
{
	bool is_answer = parameter->pid == J1587_PID_ANSWER;
	size_t head = is_answer ? 2 : 3;

	if (is_answer ? parameter->len < head :
			parameter->pid != J1587_PID_QUERY || parameter->len != head)
		return false;

	*query = (struct j1587_query){
		.kind = parameter->data[head - 1] >> QUERY_KIND_SHIFT,
		.is_answer = is_answer,
		.mid = is_answer ? 0 : parameter->data[0],
		.fault = fault_named(parameter->data + head - 2),
		.data = parameter->data + head,
		.len = parameter->len - head,
	};
	return true;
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
	pid = section_pid(section);
	last = section_last(section);
	index = section_index(section);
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
