// SPDX-License-Identifier: MIT
/*
 * Checksums are decided before the first frame is read, which takes two passes. The start of
 * a pipe is kept in a temporary file for that, until the pipe ends or pauses.
 */
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/log/forms.h"

#define PAUSE_MS	250
#define MAX_COPY	(INT64_C(256) << 20)
/* A busy bus never pauses. */
#define MAX_WAIT_NS	(2 * NS_PER_S)

static int copy_start(struct log_source *source)
{
	struct pollfd waiter = { .fd = source->pipe, .events = POLLIN };
	int64_t end_ns = INT64_MAX;
	char bytes[1 << 16];
	off_t copied = 0;

	do {
		ssize_t len = read(source->pipe, bytes, sizeof(bytes));
		const char *line_end;

		if (len < 0)
			return -errno;
		if (!len) {
			close(source->pipe);
			source->pipe = -1;
			source->known = copied;
			break;
		}
		if (write(source->fd, bytes, len) != len)
			return -ENOSPC;

		line_end = memrchr(bytes, '\n', len);
		if (line_end)
			source->known = copied + (line_end - bytes) + 1;
		if (!copied)
			end_ns = monotonic_ns() + MAX_WAIT_NS;
		copied += len;
	} while (copied < MAX_COPY && monotonic_ns() < end_ns && poll(&waiter, 1, PAUSE_MS) > 0);
	return 0;
}

int log_source_open(struct log_source *source, int fd)
{
	struct stat file;
	FILE *copy;

	*source = (struct log_source){ .fd = fd, .pipe = -1 };
	if (fstat(fd, &file))
		return -errno;
	if (S_ISREG(file.st_mode)) {
		source->start = lseek(fd, 0, SEEK_CUR);
		source->known = file.st_size;
		return 0;
	}

	copy = tmpfile();
	if (!copy)
		return -errno;
	source->pipe = fd;
	source->fd = dup(fileno(copy));
	fclose(copy);
	return source->fd < 0 ? -errno : copy_start(source);
}

void log_source_close(struct log_source *source)
{
	if (source->fd >= 0)
		close(source->fd);
	if (source->pipe >= 0)
		close(source->pipe);
}

static ssize_t read_source(void *cookie, char *bytes, size_t size)
{
	struct log_source *source = cookie;
	ssize_t len;

	if (source->previewing && (off_t)size > source->known - source->offset)
		size = source->known - source->offset;
	len = pread(source->fd, bytes, size, source->offset);
	if (len > 0)
		source->offset += len;
	if (len || source->previewing || source->pipe < 0)
		return len;

	/* Whoever reads our output gets all of it before we wait. */
	fflush(stdout);
	return read(source->pipe, bytes, size);
}

FILE *log_source_stream(struct log_source *source, bool previewing)
{
	source->offset = source->start;
	source->previewing = previewing;
	return fopencookie(source, "r", (cookie_io_functions_t){ .read = read_source });
}
