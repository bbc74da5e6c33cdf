// SPDX-License-Identifier: MIT
/* Making a port of a tty. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <j1708.h>

static int read_discipline(void)
{
	int fd = open(J1708_LDISC_PARAMETER, O_RDONLY | O_CLOEXEC);
	char text[16] = "";
	long number;

	if (fd < 0)
		return -EPROTONOSUPPORT;

	number = read(fd, text, sizeof(text) - 1) > 0 ? strtol(text, NULL, 10) : 0;
	close(fd);
	return number > 0 ? (int)number : -EPROTONOSUPPORT;
}

static int attach_open_tty(int discipline, struct j1708_attach *request)
{
	int old, now, holder;

	/* Some drivers answer an unknown ioctl with EINVAL. */
	if (ioctl(request->fd, TIOCGETD, &old))
		return errno == EINVAL ? -ENOTTY : -errno;
	if (old != N_TTY && old != discipline)
		return -EBUSY;
	if (ioctl(request->fd, TIOCSETD, &discipline))
		return errno == EINVAL ? -EOPNOTSUPP : -errno;

	holder = ioctl(request->fd, J1708_IOC_ATTACH, request);
	if (holder >= 0)
		return holder;

	holder = errno == ENOTTY || errno == EINVAL ? -EPROTONOSUPPORT : -errno;
	/* A port that was just going has taken the discipline with it. */
	if (!ioctl(request->fd, TIOCGETD, &now) && now != discipline)
		return -EBUSY;
	/* A tty that is busy is somebody's port. */
	if (holder != -EBUSY)
		ioctl(request->fd, TIOCSETD, &old);
	return holder;
}

int j1708_attach(const char *tty, unsigned int flags, unsigned int *number)
{
	struct j1708_attach request = { .flags = flags };
	int ret;

	if (flags & ~(J1708_PORT_LISTEN_ONLY | J1708_PORT_NO_ECHO))
		return -EINVAL;

	/* First, since a tty may echo onto the bus from its opening until it has the discipline. */
	ret = read_discipline();
	if (ret < 0)
		return ret;

	request.fd = open(tty, O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (request.fd < 0)
		return -errno;

	ret = attach_open_tty(ret, &request);
	close(request.fd);
	*number = request.number;
	return ret;
}

const char *j1708_attach_strerror(int error)
{
	switch (-error) {
	case ENOENT:
		return "no such tty (is the adapter plugged in?)";
	case EACCES:
		return "permission denied (try sudo)";
	case EPERM:
		return "attaching needs CAP_NET_ADMIN (try sudo)";
	case ENOTTY:
	case EISDIR:
		return "not a tty (an adapter is usually /dev/ttyUSB0 or /dev/ttyACM0)";
	case EBUSY:
		return "in use: it is attached already, or another program has claimed it";
	case EOPNOTSUPP:
		return "this tty cannot be a serial line at 9600 8N1";
	case EPROTONOSUPPORT:
		return "the driver's line discipline is not there (load the j1708 module, with ldisc= a number that no other module uses)";
	case ENOSPC:
		return "every port number is taken";
	default:
		return strerror(-error);
	}
}
