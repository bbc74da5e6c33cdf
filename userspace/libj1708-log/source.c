// SPDX-License-Identifier: MIT
/*
 * A log's form is decided before its first frame is read, which takes more than one pass. The
 * start of a pipe is kept in a temporary file for that, until the pipe ends or pauses.
 */
#include <errno.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "source.h"

#define PAUSE_MS	250
#define MAX_COPY	(INT64_C(256) << 20)
/* A busy bus never pauses. */
#define MAX_WAIT_NS	(2 * NS_PER_S)

int64_t j1708_source_clock_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

static int wait_for(int fd, int timeout_ms)
{
	int ready = poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, timeout_ms);

	return ready < 0 ? -errno : ready;
}

int j1708_source_extend(struct source *source)
{
	int ready = wait_for(source->live, -1);
	int64_t end_ns = j1708_source_clock_ns() + MAX_WAIT_NS;
	char bytes[1 << 16];

	while (ready > 0) {
		ssize_t len = read(source->live, bytes, sizeof(bytes));

		if (len < 0)
			return -errno;
		if (!len) {
			close(source->live);
			source->live = -1;
			break;
		}
		if (write(source->fd, bytes, len) != len)
			return -ENOSPC;

		source->known += len;
		source->input_ns = j1708_source_clock_ns();
		ready = source->known < MAX_COPY && source->input_ns < end_ns ?
			wait_for(source->live, PAUSE_MS) : 0;
	}
	return ready < 0 ? ready : 0;
}

int j1708_source_open(struct source *source, const char *path)
{
	struct stat file;
	FILE *copy;

	*source = (struct source){ .live = -1 };
	source->fd = strcmp(path, "-") ? open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY) :
					 fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
	if (source->fd < 0 || fstat(source->fd, &file))
		return -errno;
	if (S_ISREG(file.st_mode)) {
		source->start = lseek(source->fd, 0, SEEK_CUR);
		source->known = file.st_size;
		return 0;
	}

	copy = tmpfile();
	if (!copy)
		return -errno;
	source->live = source->fd;
	source->fd = fcntl(fileno(copy), F_DUPFD_CLOEXEC, 0);
	fclose(copy);
	return source->fd < 0 ? -errno : j1708_source_extend(source);
}

int j1708_source_open_tty(struct source *source, const char *path)
{
	struct termios bus;
	int discipline;

	*source = (struct source){ .fd = -1 };
	source->live = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
	if (source->live < 0)
		return -errno;
	if (ioctl(source->live, TIOCGETD, &discipline) || tcgetattr(source->live, &source->settings))
		return errno == EINVAL && !isatty(source->live) ? -ENOTTY : -errno;
	if (discipline != N_TTY)
		return -EBUSY;

	/* An echo or flow control would send. With no flags at all, there is neither. */
	bus = (struct termios){ .c_cflag = CS8 | CREAD | CLOCAL | (source->settings.c_cflag & HUPCL) };
	bus.c_cc[VMIN] = 1;
	if (cfsetspeed(&bus, B9600))
		return -errno;
	source->is_tty = true;
	if (tcsetattr(source->live, TCSANOW, &bus) || tcgetattr(source->live, &bus))
		return -errno;
	return cfgetispeed(&bus) == B9600 && (bus.c_cflag & (CSIZE | PARENB)) == CS8 ? 0 : -EOPNOTSUPP;
}

void j1708_source_close(struct source *source)
{
	if (source->is_tty)
		tcsetattr(source->live, TCSANOW, &source->settings);
	if (source->live >= 0)
		close(source->live);
	if (source->fd >= 0)
		close(source->fd);
}

void j1708_source_rewind(struct source *source, bool previewing)
{
	source->offset = source->start;
	source->previewing = previewing;
}

int j1708_source_wait(const struct source *source, int timeout_ms)
{
	return source->live < 0 || source->offset < source->known ? 1 : wait_for(source->live, timeout_ms);
}

ssize_t j1708_source_read(struct source *source, void *bytes, size_t size)
{
	ssize_t len = 0;

	if (source->previewing && (off_t)size > source->known - source->offset)
		size = source->known > source->offset ? source->known - source->offset : 0;
	if (source->fd >= 0)
		len = pread(source->fd, bytes, size, source->offset);
	if (len > 0)
		source->offset += len;
	if (len || source->live < 0)
		return len;

	if (source->previewing || (!source->blocks && wait_for(source->live, 0) <= 0)) {
		errno = EAGAIN;
		return -1;
	}
	source->is_spent = true;
	len = read(source->live, bytes, size);
	if (len > 0)
		source->input_ns = j1708_source_clock_ns();
	return len;
}

static ssize_t read_cookie(void *source, char *bytes, size_t size)
{
	return j1708_source_read(source, bytes, size);
}

FILE *j1708_source_stream(struct source *source)
{
	return fopencookie(source, "r", (cookie_io_functions_t){ .read = read_cookie });
}
