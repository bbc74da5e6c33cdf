// SPDX-License-Identifier: GPL-2.0-only
/* Ports on ttys, through the public interface only. */

#include "rig.h"

int discipline_number(void)
{
	char *text = read_file(J1708_LDISC_PARAMETER);
	int number = (int)strtol(text, NULL, 10);

	free(text);
	return number;
}

int open_line(const char *path)
{
	int tty = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK);

	if (tty < 0)
		give_up("%s: %m", path);

	return tty;
}

struct pty new_pty(void)
{
	struct pty pty = { .master = open_line("/dev/ptmx") };

	if (unlockpt(pty.master) || ptsname_r(pty.master, pty.path, sizeof(pty.path)))
		give_up("cannot set up a pty: %m");

	return pty;
}

/* The holder, or a negative errno. */
int try_attach(int tty, uint32_t flags, unsigned int *number)
{
	struct j1708_attach request = { .fd = tty, .flags = flags };
	int holder = RESULT(ioctl(tty, TIOCSETD, &(int) { discipline_number() }));

	if (!holder)
		holder = RESULT(ioctl(tty, J1708_IOC_ATTACH, &request));
	*number = request.number;

	return holder;
}

struct attachment attach_tty(const char *path, uint32_t flags)
{
	struct attachment port;
	int tty = open_line(path);

	port.holder = try_attach(tty, flags, &port.number);
	if (port.holder < 0)
		give_up("cannot attach %s: %s", path, strerror(-port.holder));
	close(tty);
	port.fd = open_port(port.number, O_RDWR);

	return port;
}

/* Be the bus for a pty, which hands back all that is sent. It never ends by itself. */
pid_t start_echo(int master)
{
	pid_t child = spawn();
	uint8_t bytes[256];

	if (child)
		return child;

	for (;;) {
		ssize_t len;

		poll_for(master, POLLIN, -1);
		len = read(master, bytes, sizeof(bytes));
		if (len <= 0 || write(master, bytes, len) != len)
			sleep_ns(MS);
	}
}
