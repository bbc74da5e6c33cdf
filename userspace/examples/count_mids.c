// SPDX-License-Identifier: MIT
/*
 * Counts each sender's frames in a log of any form.
 *
 *	cc count_mids.c $(pkg-config --cflags --libs libj1708-log)
 */
#include <j1708/log.h>

int main(int argc, char **argv)
{
	unsigned long counts[UINT8_MAX + 1] = { 0 };
	struct j1708_frame frame;
	struct j1708_log *log;
	int find;

	/* If this fails, so does the first read. */
	if (j1708_log_open(argc > 1 ? argv[1] : "-", NULL, &log) && !log)
		return 1;

	while ((find = j1708_log_read(log, &frame, -1)) != J1708_LOG_END) {
		if (find == J1708_LOG_FRAME)
			counts[frame.data[0]]++;
		else
			fprintf(stderr, "%s\n", j1708_log_message(log));
		if (find < 0)
			break;
	}
	j1708_log_close(log);

	for (int mid = 0; mid <= UINT8_MAX; mid++)
		if (counts[mid])
			printf("MID %d: %lu frames\n", mid, counts[mid]);
	return find < 0;
}
