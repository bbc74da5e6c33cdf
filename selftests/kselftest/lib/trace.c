// SPDX-License-Identifier: GPL-2.0-only
/* Reading the simulator's trace, as a logic analyser would. */

#include "rig.h"

void add_edge(struct signal *signal, int64_t time, bool level)
{
	if (level != signal->count % 2)
		return;

	if (!(signal->count & (signal->count - 1)))
		signal->edges = resize(signal->edges, 2 * signal->count, sizeof(time));
	signal->edges[signal->count++] = time;
}

void free_trace(struct trace *trace)
{
	for (unsigned int i = 0; i < trace->count; i++)
		free(trace->signals[i].edges);
}

const struct signal *find_signal(const struct trace *trace, const char *name)
{
	for (unsigned int i = 0; i < trace->count; i++)
		if (!strcmp(trace->signals[i].name, name))
			return &trace->signals[i];

	give_up("the trace has no signal %s", name);
}

/* The number of edges up to @time: odd if the signal is low then. */
size_t edges_until(const struct signal *signal, int64_t time)
{
	size_t low = 0, high = signal->count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (signal->edges[middle] <= time)
			low = middle + 1;
		else
			high = middle;
	}

	return low;
}

/* The same, where there are known to be at least @count, and few more. */
static size_t edges_from(const struct signal *signal, size_t count, int64_t time)
{
	while (count < signal->count && signal->edges[count] <= time)
		count++;

	return count;
}

/* @edge is as for edges_from(), and moves on to the end of the character. */
static uint8_t read_byte(const struct signal *signal, size_t *edge, int64_t start)
{
	uint8_t value = 0;

	for (unsigned int bit = 0; bit < 8; bit++) {
		*edge = edges_from(signal, *edge, start + (bit + 1) * BIT_NS + BIT_NS / 2);
		value |= !(*edge % 2) << bit;
	}

	return value;
}

uint8_t byte_at(const struct signal *signal, int64_t start)
{
	size_t edge = edges_until(signal, start);

	return read_byte(signal, &edge, start);
}

/* Return their number. The caller frees @starts. */
size_t find_start_bits(const struct signal *signal, int64_t **starts)
{
	int64_t busy_until = 0;
	size_t count = 0;

	*starts = resize(NULL, signal->count / 2, sizeof(**starts));
	for (size_t i = 0; i < signal->count; i += 2) {
		int64_t fall = signal->edges[i];

		if (fall > busy_until && edges_from(signal, i, fall + BIT_NS / 2) % 2) {
			(*starts)[count++] = fall;
			busy_until = fall + 19 * BIT_NS / 2;
		}
	}

	return count;
}

/* Everything on a signal, good or not, split at the silences. */
struct frames frames_on(const struct trace *trace, const char *name)
{
	const struct signal *signal = find_signal(trace, name);
	struct frames frames = { };
	int64_t *starts;
	size_t edge = 0, count = find_start_bits(signal, &starts);

	for (size_t i = 0; i < count; i++) {
		struct frame *frame;

		if (!i || starts[i] - starts[i - 1] > FRAME_SPLIT)
			add_frame(&frames, &(struct frame) { .start = starts[i] });

		frame = &frames.at[frames.count - 1];
		frame->end = starts[i] + 10 * BIT_NS;
		if (frame->len < sizeof(frame->data))
			frame->data[frame->len++] = read_byte(signal, &edge, starts[i]);
	}
	free(starts);

	return frames;
}
