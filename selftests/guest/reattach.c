// SPDX-License-Identifier: MIT
/* reattach TTY: attach three times. The first port goes in the middle of the second try. */
#include <stdarg.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <j1708.h>

static int holder = -1;

/* The library calls this one, which closes the holder at the worst moment. */
int ioctl(int fd, unsigned long request, ...)
{
	void *argument;
	va_list args;

	va_start(args, request);
	argument = va_arg(args, void *);
	va_end(args);

	if (request == J1708_IOC_ATTACH && holder >= 0)
		close(holder);
	return (int)syscall(SYS_ioctl, fd, request, argument);
}

int main(int argc, char **argv)
{
	unsigned int number;

	if (argc != 2)
		return 2;

	for (int try = 0; try < 3; try++) {
		holder = j1708_attach(argv[1], 0, &number);
		puts(holder < 0 ? j1708_attach_strerror(holder) : "attached");
	}
	return 0;
}
