// SPDX-License-Identifier: MIT
/* The input as a recording. Whatever is read from it must survive being written again. */
#include <string.h>

#include <j1708/tap.h>

#include "fuzz.h"

/* A file has fewer events than bytes, so @events needs room for @size. */
static size_t read_events(const void *text, size_t size, struct j1708_tap_event *events, int *ret)
{
	FILE *file = fmemopen((void *)text, size, "r");
	struct j1708_recording *recording;
	size_t count = 0;

	require(file && !j1708_recording_open(file, &recording));
	while ((*ret = j1708_recording_read(recording, &events[count])) > 0)
		count++;
	require(!*ret || j1708_recording_problem(recording));
	require(!count || events->type == J1708_TAP_START);

	j1708_recording_close(recording);
	fclose(file);
	return count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct j1708_tap_event *first = calloc(size + 1, sizeof(*first));
	struct j1708_tap_event *again = calloc(size + 1, sizeof(*again));
	size_t count, len;
	char *text;
	FILE *copy = open_memstream(&text, &len);
	int ret;

	require(first && again && copy);
	count = read_events(data, size, first, &ret);
	require(!j1708_recording_begin(copy) && !j1708_recording_write(copy, first, count) &&
		!j1708_recording_end(copy) && !fclose(copy));
	require(read_events(text, len, again, &ret) == count && !ret);
	require(!memcmp(first, again, count * sizeof(*first)));

	free(text);
	free(again);
	free(first);
	return 0;
}
