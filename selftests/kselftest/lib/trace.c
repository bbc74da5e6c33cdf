// SPDX-License-Identifier: GPL-2.0-only
/* Reading the simulator's trace, as a logic analyser would. */

#include <sys/stat.h>

#include "rig.h"

#define TRACE_FILE	"/sys/kernel/debug/j1708-sim/trace"
#define KEEP_FOLDER	"/out/traces"
#define FIRST_CODE	'%'

static void add_edge(struct signal *signal, int64_t time, bool level)
{
	if (level != signal->count % 2)
		return;

	if (!(signal->count & (signal->count - 1))) {
		signal->edges = reallocarray(signal->edges, 2 * signal->count + 1, sizeof(time));
		if (!signal->edges)
			give_up("out of memory");
	}
	signal->edges[signal->count++] = time;
}

static void keep(const char *text, const char *name)
{
	char path[128];
	FILE *file;

	mkdir(KEEP_FOLDER, 0755);
	snprintf(path, sizeof(path), KEEP_FOLDER "/%s.vcd", name);
	file = fopen(path, "w");
	if (!file || fputs(text, file) < 0 || fclose(file))
		give_up("%s: %m", path);
}

/* With @keep_as, the host gets a copy to judge: only for traffic that should be lawful. */
void load_trace(struct trace *trace, const char *keep_as)
{
	char *text = read_file(TRACE_FILE), *rest = text, *line;
	int64_t time = 0;

	if (keep_as)
		keep(text, keep_as);

	*trace = (struct trace) { };
	while ((line = strsep(&rest, "\n"))) {
		if (line[0] == '#')
			time = strtoll(line + 1, NULL, 10) * US;
		else if (line[0] == '0' || line[0] == '1')
			add_edge(&trace->signals[line[1] - FIRST_CODE], time, line[0] == '1');
		else if (sscanf(line, "$var wire 1 %*c %31s", trace->signals[trace->count].name) == 1)
			trace->count++;
	}
	free(text);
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

uint8_t byte_at(const struct signal *signal, int64_t start)
{
	size_t edge = edges_until(signal, start);
	uint8_t value = 0;

	for (unsigned int bit = 0; bit < 8; bit++) {
		int64_t middle = start + (bit + 1) * BIT_NS + BIT_NS / 2;

		while (edge < signal->count && signal->edges[edge] <= middle)
			edge++;
		value |= !(edge % 2) << bit;
	}

	return value;
}

/* Return their number. The caller frees @starts. */
size_t find_start_bits(const struct signal *signal, int64_t **starts)
{
	int64_t busy_until = 0;
	size_t count = 0;

	*starts = calloc(signal->count / 2 + 1, sizeof(**starts));
	if (!*starts)
		give_up("out of memory");

	for (size_t i = 0; i < signal->count; i += 2) {
		int64_t fall = signal->edges[i];

		if (fall > busy_until && edges_until(signal, fall + BIT_NS / 2) % 2) {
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
	size_t count = find_start_bits(signal, &starts);

	for (size_t i = 0; i < count; i++) {
		struct frame *frame;

		if (!i || starts[i] - starts[i - 1] > 17 * BIT_NS)
			add_frame(&frames, &(struct frame) { .start = starts[i] });

		frame = &frames.at[frames.count - 1];
		frame->end = starts[i] + 10 * BIT_NS;
		if (frame->len < sizeof(frame->data))
			frame->data[frame->len++] = byte_at(signal, starts[i]);
	}
	free(starts);

	return frames;
}

static struct frames frames_in_trace(const char *name)
{
	struct frames frames;
	struct trace trace;

	load_trace(&trace, NULL);
	frames = frames_on(&trace, name);
	free_trace(&trace);

	return frames;
}

struct frames frames_on_bus(void)
{
	return frames_in_trace("bus");
}

/* What one node has driven, once anything that it was about to send has had its chance. */
struct frames frames_sent_by(const char *name)
{
	sleep_ns(50 * MS);
	return frames_in_trace(name);
}
