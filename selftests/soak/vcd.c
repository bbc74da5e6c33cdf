// SPDX-License-Identifier: GPL-2.0-only
/* Writes a part of a trace as a value change dump. */

#include "soak.h"

/* The signal whose edge @next is the soonest, or -1. */
static int soonest(const struct trace *trace, const size_t *next)
{
	const struct signal *signals = trace->signals;
	int best = -1;

	for (unsigned int i = 0; i < trace->count; i++)
		if (next[i] < signals[i].count &&
		    (best < 0 || signals[i].edges[next[i]] < signals[best].edges[next[best]]))
			best = (int)i;

	return best;
}

void write_vcd(const char *path, const struct trace *trace, int64_t from, int64_t to)
{
	size_t next[MAX_SIGNALS];
	FILE *file = fopen(path, "w");
	int64_t time = from;
	int signal;

	if (!file)
		give_up("%s: %m", path);

	fputs("$timescale 1 ns $end\n$scope module j1708 $end\n", file);
	for (unsigned int i = 0; i < trace->count; i++)
		fprintf(file, "$var wire 1 %c %s $end\n", FIRST_CODE + i, trace->signals[i].name);
	fprintf(file, "$upscope $end\n$enddefinitions $end\n#%lld\n", (long long)from);
	for (unsigned int i = 0; i < trace->count; i++) {
		next[i] = edges_until(&trace->signals[i], from);
		fprintf(file, "%d%c\n", !(next[i] % 2), FIRST_CODE + i);
	}

	while ((signal = soonest(trace, next)) >= 0) {
		int64_t edge = trace->signals[signal].edges[next[signal]];

		if (edge > to)
			break;
		if (edge != time)
			fprintf(file, "#%lld\n", (long long)edge);
		time = edge;
		fprintf(file, "%zu%c\n", next[signal]++ % 2, FIRST_CODE + signal);
	}

	fprintf(file, "#%lld\n", (long long)to);
	if (ferror(file) | fclose(file))
		give_up("%s: %m", path);
}
