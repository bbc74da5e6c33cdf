// SPDX-License-Identifier: MIT
/* A port on a tty, or on a new pty. */
#include <asm/termbits.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "core/fail.h"
#include "port/kinds.h"

#define BITS_PER_BYTE		10
#define PTY_BAUD		9600
#define BAUD_TOLERANCE_PERCENT	3

/* A send fails once it is this much later than the baud rate explains. */
#define STALL_MS		5000

/* Fewer bytes could be a reply that happens to match. More add nothing. */
#define MIN_ECHO		4
#define ECHO_HEAD		8
/* How far an echo may lag: USB adapters hold bytes back for 16 ms or more. */
#define ECHO_LAG_MS		50

/**
 * struct echo - what an adapter that hears itself has yet to hand back
 * @earlier: bytes that had arrived before the sending, and so come first
 * @len: bytes sent
 * @head: the first of them
 * @heard: @head has come back, so the next @len bytes are echo even if damaged
 * @due_ms: a line that is quiet after this time has no more echo to give
 */
struct echo {
	size_t earlier;
	size_t len;
	uint8_t head[ECHO_HEAD];
	bool heard;
	int64_t due_ms;
};

struct tty {
	struct sign_port *port;
	int fd;
	unsigned int baud;
	bool is_new_pty;
	bool is_set_up;
	struct echo echo;
	uint8_t input[1024];
	size_t input_len;
};

static size_t smaller(size_t a, size_t b)
{
	return a < b ? a : b;
}

static int64_t now_ms(void)
{
	return sign_port_monotonic_ms(NULL);
}

static int ms_until(int64_t deadline_ms)
{
	int64_t left = deadline_ms - now_ms();

	return left > 0 ? (int)smaller(left, INT32_MAX) : 0;
}

static int64_t wire_ms(const struct tty *tty, size_t len)
{
	return (int64_t)len * BITS_PER_BYTE * 1000 / tty->baud + 1;
}

static int tty_fail(const struct tty *tty, const char *action, int code, struct sign_error *error)
{
	if (code == -EIO || code == -EPIPE)
		return sign_fail(error, -EPIPE,
				 PATH_FORMAT ": the port hung up (unplugged, or its other end closed)",
				 tty->port->name);
	return sign_fail(error, code, PATH_FORMAT ": cannot %s: %s", tty->port->name, action,
			 strerror(-code));
}

static int await(const struct tty *tty, short events, int timeout_ms)
{
	struct pollfd waited = { .fd = tty->fd, .events = events };
	int ready = poll(&waited, 1, timeout_ms);

	if (ready <= 0)
		return ready ? -errno : -ETIMEDOUT;
	return waited.revents & events ? 0 : -EPIPE;
}

static void expect_echo(struct tty *tty, const uint8_t *bytes, size_t len)
{
	struct echo *echo = &tty->echo;
	int unread = 0;

	ioctl(tty->fd, FIONREAD, &unread);
	if (!echo->len || (!unread && !tty->input_len && now_ms() > echo->due_ms))
		*echo = (struct echo){ .earlier = tty->input_len + unread };
	if (!echo->heard && echo->len < ECHO_HEAD)
		memcpy(echo->head + echo->len, bytes, smaller(len, ECHO_HEAD - echo->len));
	echo->len += len;
}

/* A signal does not end it, since half a frame helps nobody. */
static int write_all(struct tty *tty, const uint8_t *bytes, size_t len, int64_t deadline_ms)
{
	while (len) {
		ssize_t written = write(tty->fd, bytes, len);
		int ret;

		if (written > 0) {
			bytes += written;
			len -= written;
			continue;
		}
		if (written < 0 && errno != EAGAIN && errno != EINTR)
			return -errno;
		if (!ms_until(deadline_ms))
			return -ETIMEDOUT;

		/* As on a wire, what no client reads is lost. */
		if (tty->port->held_fd >= 0)
			ioctl(tty->port->held_fd, TCFLSH, TCIFLUSH);
		ret = await(tty, POLLOUT, ms_until(deadline_ms));
		if (ret && ret != -EINTR)
			return ret;
	}
	return 0;
}

/* tcdrain() has no time limit, so it is left only the bytes in the UART itself. */
static int drain(struct tty *tty, int64_t deadline_ms)
{
	for (;;) {
		int queued = 0;

		if (ioctl(tty->fd, TIOCOUTQ, &queued))
			return -errno;
		if (!queued)
			break;
		if (!ms_until(deadline_ms))
			return -ETIMEDOUT;
		poll(NULL, 0, (int)smaller(wire_ms(tty, queued), ms_until(deadline_ms)));
	}

	while (ioctl(tty->fd, TCSBRK, 1))
		if (errno != EINTR)
			return -errno;
	return 0;
}

static int tty_send(void *context, const uint8_t *bytes, size_t len, struct sign_error *error)
{
	struct tty *tty = context;
	int64_t deadline_ms = now_ms() + wire_ms(tty, len) + STALL_MS;
	int ret = tty->is_set_up ? 0 : sign_port_set_up_tty(tty->port, error);

	if (ret)
		return ret;
	if (len && !tty->is_new_pty)
		expect_echo(tty, bytes, len);
	ret = write_all(tty, bytes, len, deadline_ms);
	if (!ret)
		ret = drain(tty, deadline_ms);
	tty->echo.due_ms = now_ms() + wire_ms(tty, ECHO_HEAD) + ECHO_LAG_MS;
	if (ret != -ETIMEDOUT)
		return ret ? tty_fail(tty, "send", ret, error) : 0;

	/* Otherwise close() would wait for them too. */
	ioctl(tty->fd, TCFLSH, TCOFLUSH);
	return sign_fail(error, -ECOMM, PATH_FORMAT ": cannot send: the port takes no more bytes",
			 tty->port->name);
}

static void consume(struct tty *tty, size_t len)
{
	tty->input_len -= len;
	memmove(tty->input, tty->input + len, tty->input_len);
}

/* Takes any echo out of the input. Returns how many bytes of it are surely not echo. */
static size_t cancel_echo(struct tty *tty)
{
	struct echo *echo = &tty->echo;
	size_t head_len = smaller(echo->len, ECHO_HEAD);
	size_t len = smaller(echo->len, tty->input_len);

	if (!len)
		return tty->input_len;
	if (echo->earlier)
		return smaller(echo->earlier, tty->input_len);

	if (!echo->heard) {
		if (head_len < MIN_ECHO || memcmp(tty->input, echo->head, smaller(len, head_len)) != 0) {
			echo->len = 0;
			return tty->input_len;
		}
		if (len < head_len)
			return 0;
		echo->heard = true;
	}

	consume(tty, len);
	echo->len -= len;
	return tty->input_len;
}

static int read_more(struct tty *tty, int timeout_ms)
{
	int ret = await(tty, POLLIN, timeout_ms);
	ssize_t len;

	if (ret)
		return ret;

	len = read(tty->fd, tty->input + tty->input_len, sizeof(tty->input) - tty->input_len);
	if (len < 0)
		return errno == EAGAIN ? 0 : -errno;
	tty->input_len += len;
	return len ? 0 : -EPIPE;
}

static int tty_recv(void *context, uint8_t *bytes, size_t size, int timeout_ms,
		    struct sign_error *error)
{
	int64_t deadline_ms = now_ms() + timeout_ms;
	struct tty *tty = context;
	int ret = tty->is_set_up ? 0 : sign_port_set_up_tty(tty->port, error);
	size_t len;

	if (ret)
		return ret;
	while (!(len = cancel_echo(tty))) {
		/* What is in hand starts like an echo, and only time will tell. */
		bool unsure = tty->input_len;
		int wait = timeout_ms < 0 ? -1 : ms_until(deadline_ms);

		ret = read_more(tty, unsure ? ms_until(tty->echo.due_ms) : wait);
		if (ret && ret != -EINTR && (unsure || now_ms() > tty->echo.due_ms))
			tty->echo.len = 0;
		if (!ret || (unsure && ret != -EINTR))
			continue;
		if (ret == -ETIMEDOUT)
			return sign_fail(error, ret, PATH_FORMAT ": nothing came in time",
					 tty->port->name);
		return tty_fail(tty, "receive", ret, error);
	}

	len = smaller(len, size);
	memcpy(bytes, tty->input, len);
	consume(tty, len);
	tty->echo.earlier -= smaller(len, tty->echo.earlier);
	return (int)len;
}

/* The next program on the port would take our echo for an answer. */
void sign_port_await_echo(struct sign_port *port)
{
	struct tty *tty = port->context;

	while (!cancel_echo(tty) && tty->echo.len && !read_more(tty, ms_until(tty->echo.due_ms)))
		;
}

static void tty_close(void *context)
{
	struct tty *tty = context;

	close(tty->fd);
	free(tty);
}

static const struct sign_port_ops tty_ops = {
	.send = tty_send,
	.recv = tty_recv,
	.now_ms = sign_port_monotonic_ms,
	.close = tty_close,
};

/* Other programs, such as stty, know a rate only by its old code. */
static tcflag_t baud_code(unsigned int baud)
{
	static const struct {
		unsigned int baud;
		tcflag_t code;
	} standard[] = {
		{ 300, B300 }, { 600, B600 }, { 1200, B1200 }, { 2400, B2400 }, { 4800, B4800 },
		{ 9600, B9600 }, { 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 },
		{ 115200, B115200 },
	};

	for (size_t i = 0; i < sizeof(standard) / sizeof(standard[0]); i++)
		if (standard[i].baud == baud)
			return standard[i].code;
	return BOTHER;
}

int sign_port_set_up_tty(struct sign_port *port, struct sign_error *error)
{
	struct tty *tty = port->context;
	struct termios2 mode = {
		.c_iflag = IGNBRK,
		.c_cflag = CS8 | CREAD | CLOCAL | baud_code(tty->baud),
		.c_cc[VMIN] = 1,
		.c_ispeed = tty->baud,
		.c_ospeed = tty->baud,
	};

	/* What came before the port was opened answers nothing of ours. */
	if (ioctl(tty->fd, TCSETS2, &mode) || ioctl(tty->fd, TCGETS2, &mode) ||
	    (!tty->is_set_up && ioctl(tty->fd, TCFLSH, TCIFLUSH)))
		return tty_fail(tty, "set it up", -errno, error);

	/* A driver that cannot make a rate picks another and reports success. */
	if (llabs((int64_t)mode.c_ospeed - tty->baud) * 100 >
	    (int64_t)tty->baud * BAUD_TOLERANCE_PERCENT)
		return sign_fail(error, -EINVAL,
				 PATH_FORMAT ": cannot run at %u baud, only at %u; use another adapter",
				 tty->port->name, tty->baud, mode.c_ospeed);
	tty->is_set_up = true;
	return 0;
}

int sign_port_attach_tty(struct sign_port *port, int fd, unsigned int baud,
			 struct sign_error *error)
{
	struct tty *tty = malloc(sizeof(*tty));
	int ret;

	if (!tty) {
		close(fd);
		return sign_fail(error, -ENOMEM, "out of memory");
	}

	*tty = (struct tty){ .port = port, .fd = fd, .baud = baud };
	tty->is_new_pty = port->held_fd >= 0;
	port->ops = &tty_ops;
	port->context = tty;
	port->fd = tty->is_new_pty ? -1 : fd;
	if (!baud)
		return sign_fail(error, -EINVAL, PATH_FORMAT " is a serial port; give a baud rate",
				 port->name);

	/* Setting it up now would spoil another's conversation, so that is left to its first use. */
	if (flock(fd, LOCK_EX | LOCK_NB))
		return 0;
	ret = sign_port_set_up_tty(port, error);
	flock(fd, LOCK_UN);
	return ret;
}

int sign_port_attach_pty(struct sign_port *port, struct sign_error *error)
{
	const int flags = O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;
	int fd = posix_openpt(flags);
	char *name = NULL;
	char path[64];
	int ret;

	/* Holding the clients' end keeps ours from hanging up between clients. */
	if (fd >= 0 && !grantpt(fd) && !unlockpt(fd) && !ptsname_r(fd, path, sizeof(path)))
		port->held_fd = open(path, flags);
	if (port->held_fd >= 0)
		name = strdup(path);
	if (!name) {
		ret = -errno;
		if (fd >= 0)
			close(fd);
		return sign_fail(error, ret, "cannot make a pty: %s", strerror(-ret));
	}

	free(port->name);
	port->name = name;
	return sign_port_attach_tty(port, fd, PTY_BAUD, error);
}
