// SPDX-License-Identifier: GPL-2.0-only
/* Holds what a node drove against the link rules. */

#include "rig.h"

#define MAX_FRAME	(J1708_MAX_LEN + 1)
#define MAX_EXPLAINED	5

struct inquiry {
	const struct signal *node;
	const struct signal *bus;
	struct signal bus_starts;
	unsigned int priority;
	unsigned int collisions_in_a_row;
	bool explain;
	struct conduct conduct;
};

static void fault(struct inquiry *inquiry, int64_t time, const char *what, double amount)
{
	if (inquiry->conduct.faults++ < MAX_EXPLAINED && inquiry->explain)
		printf("# %s at %lld us: %s (%.2f)\n", inquiry->node->name, (long long)(time / US),
		       what, amount);
}

/* The end of the last activity that a node which starts at @start must have seen, or 0. */
int64_t quiet_before(const struct signal *bus, const struct signal *bus_starts, int64_t start)
{
	size_t chars = edges_until(bus_starts, start - LAST_LOOK), edge;
	int64_t quiet;

	if (!chars)
		return 0;

	/* The bus is quiet from the end of its last character, or from when it was let go. */
	quiet = bus_starts->edges[chars - 1] + CHAR_NS;
	edge = edges_until(bus, quiet - BIT_NS / 2);

	return edge % 2 && edge < bus->count && bus->edges[edge] > quiet ? bus->edges[edge] : quiet;
}

static void check_start(struct inquiry *inquiry, int64_t start)
{
	int64_t quiet = quiet_before(inquiry->bus, &inquiry->bus_starts, start), late;
	bool random_slot = inquiry->collisions_in_a_row >= 2;

	if (!quiet)
		return;

	late = start - quiet - ACCESS_NS(random_slot ? 1 : inquiry->priority);
	inquiry->conduct.busy_starts += start - quiet < 10 * BIT_NS;
	inquiry->conduct.early_starts += late < -CLOCK_SLACK;
	if (late < -CLOCK_SLACK)
		fault(inquiry, start, "started early, by bits", -(double)late / BIT_NS);
	else if (!random_slot)
		inquiry->conduct.lateness[inquiry->conduct.timely++] = late;
	else if (late + CLOCK_SLACK < 16 * BIT_NS)
		inquiry->conduct.retry_slots[(late + CLOCK_SLACK) / (2 * BIT_NS)]++;
}

static void check_attempt(struct inquiry *inquiry, const int64_t *starts, size_t count)
{
	size_t first_lost = count;
	uint8_t sum = 0;

	inquiry->conduct.starts++;
	check_start(inquiry, starts[0]);
	for (size_t i = 0; i < count; i++) {
		uint8_t value = byte_at(inquiry->node, starts[i]);
		int64_t gap = i ? starts[i] - starts[i - 1] - CHAR_NS : 0;

		if (gap > 2 * BIT_NS + CLOCK_SLACK)
			fault(inquiry, starts[i], "left a gap, of bits", (double)gap / BIT_NS);
		if (first_lost == count && value != byte_at(inquiry->bus, starts[i]))
			first_lost = i;
		sum += value;
	}

	if (first_lost < count) {
		size_t extra = count - first_lost - 1;

		inquiry->conduct.collisions++;
		inquiry->collisions_in_a_row++;
		if (extra > (first_lost ? 2 : 0)) {
			inquiry->conduct.late_stops++;
			fault(inquiry, starts[0], "went on after a collision, for bytes", extra);
		}
	} else if (sum || count < 2 || count > MAX_FRAME) {
		fault(inquiry, starts[0], "sent a bad frame, of bytes", count);
	} else {
		inquiry->conduct.frames++;
		inquiry->collisions_in_a_row = 0;
	}
}

static int compare_times(const void *a, const void *b)
{
	int64_t first = *(const int64_t *)a, second = *(const int64_t *)b;

	return (first > second) - (first < second);
}

void sort_times(int64_t *times, size_t count)
{
	qsort(times, count, sizeof(*times), compare_times);
}

/* A test's process is short-lived, so it need not free the lateness. */
struct conduct check_rules(const struct trace *trace, const char *name, unsigned int priority,
			   bool explain)
{
	struct inquiry inquiry = {
		.node = find_signal(trace, name),
		.bus = find_signal(trace, "bus"),
		.priority = priority,
		.explain = explain,
	};
	int64_t *starts;
	size_t count = find_start_bits(inquiry.node, &starts);

	inquiry.bus_starts.count = find_start_bits(inquiry.bus, &inquiry.bus_starts.edges);
	inquiry.conduct.lateness = resize(NULL, count, sizeof(int64_t));

	for (size_t first = 0, end = 1; first < count; end++) {
		if (end == count || starts[end] - starts[end - 1] >= 2 * CHAR_NS) {
			check_attempt(&inquiry, starts + first, end - first);
			first = end;
		}
	}

	sort_times(inquiry.conduct.lateness, inquiry.conduct.timely);
	free(inquiry.bus_starts.edges);
	free(starts);

	return inquiry.conduct;
}
