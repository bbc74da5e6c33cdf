// SPDX-License-Identifier: MIT
/* The input as a log or a pcap, in any format. Its frames must come back from what is written. */
#include <errno.h>
#include <sys/mman.h>
#include <unistd.h>

#include <j1708/log.h>

#include "fuzz.h"

#define KEPT	64

static void path_of(int fd, char path[32])
{
	sprintf(path, "/proc/self/fd/%d", fd);
}

static void read_back(const char *path, const struct j1708_frame *frames, size_t count)
{
	struct j1708_frame frame;
	struct j1708_log *log;

	require(!j1708_log_open(path, NULL, &log));
	for (size_t i = 0; i < count; i++) {
		require(j1708_log_read(log, &frame, 0) ==
			(frames[i].flags & J1708_FRAME_BAD ? J1708_LOG_DAMAGE : J1708_LOG_FRAME));
		require(frame.len == frames[i].len && !memcmp(frame.data, frames[i].data, frame.len));
	}
	j1708_log_close(log);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	/* Half of all sizes leave each option to be guessed. */
	const struct j1708_log_options options = { .format = size % 2 ? 0 : size / 2 % (J1708_LOG_RAW + 1),
						   .checksums = size % 16 < 8 ? 0 : size % 4 };
	static struct j1708_frame frames[KEPT + 1];
	int in = memfd_create("log", 0), out = memfd_create("json", 0), find;
	struct j1708_log_writer *writer;
	struct j1708_log *log;
	size_t count = 0, bytes = 0;
	char path[32];

	require(write(in, data, size) == (ssize_t)size);
	path_of(in, path);
	j1708_log_open(path, &options, &log);
	path_of(out, path);
	require(!j1708_log_create(path, J1708_LOG_JSON, &writer));

	while ((find = j1708_log_read(log, &frames[count], 0)) > 0) {
		const struct j1708_frame *frame = &frames[count];

		require(find == J1708_LOG_FRAME || *j1708_log_message(log));
		if (find > J1708_LOG_DAMAGE)
			continue;
		require(frame->len && frame->len <= J1708_MAX_LONG_LEN + (find == J1708_LOG_DAMAGE));
		bytes += frame->len;
		if (count < KEPT)
			require(!j1708_log_write(writer, &frames[count++]));
	}
	require(find != -ETIMEDOUT && (!find || *j1708_log_message(log)) && bytes <= size);
	j1708_log_close(log);

	require(!j1708_log_finish(writer));
	read_back(path, frames, count);
	close(in);
	close(out);
	return 0;
}
