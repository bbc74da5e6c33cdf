// SPDX-License-Identifier: MIT
/* The input as a log or a pcap. */
#include <sys/mman.h>
#include <unistd.h>

#include "common/log/log.h"
#include "fuzz.h"

static int check_frame(struct log_reader *reader, const struct j1708_frame *frame, unsigned long line)
{
	(void)reader;
	require(line && frame->len && frame->len <= J1708_MAX_LONG_LEN + !!(frame->flags & J1708_FRAME_BAD));
	return 0;
}

static int check_line(struct log_reader *reader, const char *reason, unsigned long line)
{
	(void)reader;
	require(line && reason);
	return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct log_reader reader = { check_frame, check_line };
	int fd = memfd_create("log", 0);
	struct log *log;
	char path[32];

	require(write(fd, data, size) == (ssize_t)size);
	sprintf(path, "/proc/self/fd/%d", fd);
	if (!log_open(path, size % 4, &log))
		log_read(log, &reader);
	log_close(log);
	close(fd);
	return 0;
}
