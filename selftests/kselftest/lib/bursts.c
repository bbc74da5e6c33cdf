// SPDX-License-Identifier: GPL-2.0-only
/* What was really on the wire: who sent what, and what a lawful receiver could make of it. */

#include "judge.h"

#define STOP_BIT	9

/* The guest's trace is rounded to a microsecond, so the two extremes allow for that too. */
static const struct receiver {
	int64_t bit_ns;
	int64_t lag_ns;
} receivers[RECEIVERS] = {
	{ BIT_NS, 0 }, { BIT_NS * 995 / 1000, -US }, { BIT_NS * 1005 / 1000, US },
};

/* Read the bus from the fall @edge until @end, as a UART does. */
static void receive(const struct receiver *receiver, const struct signal *bus, size_t edge,
		    int64_t end, struct frame *frame)
{
	frame->start = bus->edges[edge];
	frame->end = end;
	frame->flags = 0;
	frame->len = 0;

	for (; edge < bus->count && bus->edges[edge] < end; edge += edge % 2) {
		int64_t sample = bus->edges[edge] + receiver->bit_ns / 2 + receiver->lag_ns;
		unsigned int word = 0;

		/* A start bit that is high in its middle was a glitch. */
		for (unsigned int bit = 0; bit <= STOP_BIT && !(word & 1); bit++) {
			while (edge < bus->count && bus->edges[edge] <= sample)
				edge++;
			word |= !(edge % 2) << bit;
			sample += receiver->bit_ns;
		}
		if (word & 1)
			continue;

		if (!(word >> STOP_BIT))
			frame->flags = J1708_FRAME_BAD_FRAMING;
		if (frame->len < sizeof(frame->data))
			frame->data[frame->len++] = word >> 1;
	}
}

/* How many of the receivers read just @frame. */
unsigned int count_readers(const struct burst *burst, const struct frame *frame)
{
	unsigned int readers = 0;

	for (unsigned int i = 0; i < RECEIVERS; i++)
		readers += same_frame(&burst->readings[i], frame);

	return readers;
}

bool is_whole(const struct attempt *attempt)
{
	return attempt->burst->whole && same_frame(&attempt->burst->readings[0], &attempt->frame);
}

/* Did the bus carry all of the attempt's bits, whatever came directly before or after? */
bool is_intact(const struct wire *wire, const struct attempt *attempt)
{
	size_t edge = edges_until(attempt->node, attempt->frame.start - 1);

	for (unsigned int i = 0; i < attempt->frame.len; i++) {
		int64_t start = attempt->node->edges[edge];

		if (byte_at(wire->bus, start) != attempt->frame.data[i])
			return false;
		edge = edges_until(attempt->node, start + CHAR_NS - BIT_NS / 2);
	}

	return true;
}

static int by_start(const void *a, const void *b)
{
	const struct attempt *first = a, *second = b;

	return (first->frame.start > second->frame.start) -
	       (first->frame.start < second->frame.start);
}

static void add_attempts(struct wire *wire, const struct trace *trace, const struct signal *node)
{
	struct frames frames = frames_on(trace, node->name);
	const char *suffix = strstr(node->name, "_p");
	bool is_port = suffix && !strncmp(node->name, "port", strlen("port"));

	wire->attempts = resize(wire->attempts, wire->attempt_count + frames.count,
				sizeof(*wire->attempts));
	for (size_t i = 0; i < frames.count; i++)
		wire->attempts[wire->attempt_count++] = (struct attempt) {
			.frame = frames.at[i],
			.node = node,
			.port = is_port ? node->name[strlen("port")] - '0' : -1,
			.priority = is_port ? suffix[strlen("_p")] - '0' : 0,
		};
	free_frames(&frames);
}

/* @next is the first attempt that belongs to no burst yet. */
static void add_burst(struct wire *wire, int64_t start, int64_t end, size_t *next)
{
	struct burst *burst = &wire->bursts[wire->burst_count++];
	size_t edge = edges_until(wire->bus, start - 1);
	bool misframed = false;

	*burst = (struct burst) { .attempts = wire->attempts + *next };
	for (unsigned int i = 0; i < RECEIVERS; i++) {
		receive(&receivers[i], wire->bus, edge, end, &burst->readings[i]);
		misframed |= burst->readings[i].flags;
	}

	for (; *next < wire->attempt_count && wire->attempts[*next].frame.start < end; ++*next) {
		struct attempt *attempt = &burst->attempts[burst->count++];
		unsigned int readers = count_readers(burst, &attempt->frame);

		attempt->burst = burst;
		if (readers && frame_is_good(&attempt->frame)) {
			burst->whole = readers == RECEIVERS && !misframed;
			burst->ambiguous = !burst->whole;
		}
	}
}

void read_wire(struct wire *wire, const struct trace *trace)
{
	size_t chars, next = 0, bursts = 1;
	int64_t *starts;

	*wire = (struct wire) { .bus = find_signal(trace, "bus") };
	for (unsigned int i = 0; i < trace->count; i++)
		if (strncmp(trace->signals[i].name, "bus", strlen("bus")) != 0)
			add_attempts(wire, trace, &trace->signals[i]);
	if (wire->attempt_count)
		qsort(wire->attempts, wire->attempt_count, sizeof(*wire->attempts), by_start);

	chars = find_start_bits(wire->bus, &starts);
	wire->bus_starts = (struct signal) { .edges = starts, .count = chars };
	for (size_t i = 1; i < chars; i++)
		bursts += starts[i] - starts[i - 1] > FRAME_SPLIT;

	wire->bursts = resize(NULL, bursts, sizeof(*wire->bursts));
	for (size_t first = 0, last = 0; last < chars; last++) {
		if (last + 1 == chars || starts[last + 1] - starts[last] > FRAME_SPLIT) {
			add_burst(wire, starts[first], starts[last] + CHAR_NS, &next);
			first = last + 1;
		}
	}

	/* With swapped wires, what a node drives never gets to the bus. */
	wire->attempt_count = next;
}

void free_wire(struct wire *wire)
{
	free(wire->bus_starts.edges);
	free(wire->attempts);
	free(wire->bursts);
}
