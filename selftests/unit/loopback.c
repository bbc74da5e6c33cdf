// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "loopback.h"

struct loopback loopback;

int loopback_setup(void **state __attribute__((unused)))
{
	int fd;

	loopback = (struct loopback){ .path = "/tmp/j1708-loopback-XXXXXX" };
	fd = mkstemp(loopback.path);
	if (fd < 0 || close(fd) || unlink(loopback.path))
		return -1;
	return mkfifo(loopback.path, 0600);
}

int loopback_teardown(void **state __attribute__((unused)))
{
	return unlink(loopback.path);
}

static int loop_back(int fd, const struct j1708_send *send)
{
	struct j1708_frame frame = { .len = send->len };

	loopback.priority = send->priority;
	if (++loopback.sends == loopback.failing_send) {
		errno = ENETDOWN;
		return -1;
	}

	memcpy(frame.data, send->data, send->len);
	return write(fd, &frame, sizeof(frame)) < 0 ? -1 : 0;
}

int ioctl(int fd, unsigned long request, ...)
{
	struct stat file;
	void *argument;
	va_list args;

	va_start(args, request);
	argument = va_arg(args, void *);
	va_end(args);

	if (fstat(fd, &file) || !S_ISFIFO(file.st_mode) || _IOC_TYPE(request) != J1708_IOC_MAGIC)
		return (int)syscall(SYS_ioctl, fd, request, argument);

	loopback.request = request;
	loopback.argument = argument;
	if (request == J1708_IOC_SEND)
		return loop_back(fd, argument);
	if (request == J1708_IOC_RECV)
		return read(fd, argument, sizeof(struct j1708_frame)) < 0 ? -1 : 0;
	return 0;
}
