// SPDX-License-Identifier: GPL-2.0-only
/* Ports on ptys. This needs only the loaded module: no simulator, and no counted time. */

#include <linux/capability.h>
#include <sys/param.h>
#include <sys/syscall.h>
#include <termios.h>

#include "lib/fixtures.h"
#include "lib/netlink.h"

/* Only a failure waits this long. */
#define PATIENCE_MS	10000

/* A pty that is set as no bus is, and that this process has open at both ends. */
FIXTURE(pty)
{
	struct pty pty;
	int slave;
	struct termios before;
};

FIXTURE_SETUP(pty)
{
	self->pty = new_pty();
	self->slave = open_line(self->pty.path);
	ASSERT_EQ(0, tcgetattr(self->slave, &self->before));
	self->before.c_cflag |= CSTOPB | CRTSCTS;
	self->before.c_iflag |= IXON | IXOFF | ICRNL;
	cfsetspeed(&self->before, B1200);
	ASSERT_EQ(0, tcsetattr(self->slave, TCSANOW, &self->before));
	ASSERT_EQ(0, tcgetattr(self->slave, &self->before));
}

FIXTURE_TEARDOWN(pty)
{
}

static bool is_as_before(int tty, const struct termios *before)
{
	struct termios now;
	int discipline;

	return !ioctl(tty, TIOCGETD, &discipline) && discipline == N_TTY && !tcgetattr(tty, &now) &&
	       now.c_cflag == before->c_cflag && now.c_iflag == before->c_iflag &&
	       now.c_oflag == before->c_oflag && now.c_lflag == before->c_lflag &&
	       now.c_line == before->c_line;
}

static bool port_exists(unsigned int number)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/j1708-%u", number);
	return !access(path, F_OK);
}

static bool reads(int fd, void *to, size_t len, int timeout_ms)
{
	while (len && poll_for(fd, POLLIN, timeout_ms) & POLLIN) {
		ssize_t got = read(fd, to, len);

		if (got <= 0)
			break;
		to = (uint8_t *)to + got;
		len -= got;
	}

	return !len;
}

static bool bus_has(int master, const struct frame *frame)
{
	uint8_t bytes[sizeof(frame->data)];

	return reads(master, bytes, frame->len, PATIENCE_MS) && !memcmp(bytes, frame->data, frame->len);
}

static bool port_hears(int fd, int master, const struct frame *frame)
{
	struct frame got;

	return write(master, frame->data, frame->len) == frame->len &&
	       receive_frame(fd, &got, PATIENCE_MS) && same_frame(frame, &got);
}

static void drop_net_admin(void)
{
	struct __user_cap_header_struct header = { _LINUX_CAPABILITY_VERSION_3, 0 };
	struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3];

	if (syscall(SYS_capget, &header, sets))
		give_up("capget: %m");
	sets[0].effective &= ~CAP_TO_MASK(CAP_NET_ADMIN);
	if (syscall(SYS_capset, &header, sets))
		give_up("capset: %m");
}

/* A tty would take these for line ends, flow control and signals. */
TEST_F(pty, every_byte_goes_both_ways)
{
	struct attachment port = attach_tty(self->pty.path, J1708_PORT_NO_ECHO);
	struct frame frame = frame_from_hex("80fe0a0d111303047f1aff00");

	seal(&frame);
	EXPECT_EQ(J1708_MODE_UART_ONLY, get_status(port.fd).mode);
	EXPECT_TRUE(get_status(port.fd).flags & J1708_PORT_NO_ECHO);
	EXPECT_TRUE(port_hears(port.fd, self->pty.master, &frame));
	EXPECT_EQ(0, write_frame(port.fd, &frame));
	EXPECT_TRUE(bus_has(self->pty.master, &frame));
	EXPECT_EQ(0, poll_for(self->pty.master, POLLIN, 100));
}

TEST_F(pty, the_echo_decides)
{
	struct attachment port = attach_tty(self->pty.path, 0);

	EXPECT_EQ(-ECOMM, write_frame(port.fd, &speed));
	EXPECT_TRUE(bus_has(self->pty.master, &speed));

	start_echo(self->pty.master);
	EXPECT_EQ(0, write_frame(port.fd, &speed));
	EXPECT_EQ(0, get_status(port.fd).faults);
}

TEST_F(pty, a_period)
{
	struct attachment port = attach_tty(self->pty.path, J1708_PORT_NO_ECHO);

	start_period(port.fd, period_of(&speed, 50 * MS, 3));
	EXPECT_EQ(3, await_period(port.fd).sent);
	for (unsigned int i = 0; i < 3; i++)
		EXPECT_TRUE(bus_has(self->pty.master, &speed));
	EXPECT_EQ(0, poll_for(self->pty.master, POLLIN, 200));
}

TEST_F(pty, listen_only_from_the_start)
{
	struct attachment port = attach_tty(self->pty.path, J1708_PORT_LISTEN_ONLY);

	EXPECT_EQ(-EPERM, write_frame(port.fd, &speed));
	EXPECT_TRUE(port_hears(port.fd, self->pty.master, &speed));
	EXPECT_EQ(0, poll_for(self->pty.master, POLLIN, 100));
}

TEST_F(pty, netlink_names_the_tty)
{
	int events = open_netlink(true);
	struct attachment port = attach_tty(self->pty.path, 0);
	struct message event;

	ASSERT_TRUE(next_message(events, &event, 0));
	EXPECT_EQ(J1708_CMD_ADDED, event.genl.cmd);
	EXPECT_EQ(port.number, value_of(find(&event, J1708_A_PORT)));
	EXPECT_STREQ(self->pty.path + strlen("/dev/"), text_of(find(&event, J1708_A_UART)));
	EXPECT_TRUE(find(&event, J1708_A_TTY));

	close(port.holder);
	ASSERT_TRUE(next_message(events, &event, 0));
	EXPECT_EQ(J1708_CMD_REMOVED, event.genl.cmd);
}

TEST_F(pty, the_line_is_set_and_put_back)
{
	struct attachment port = attach_tty(self->pty.path, 0);
	struct termios line;
	uint8_t byte;

	ASSERT_EQ(0, tcgetattr(self->slave, &line));
	EXPECT_EQ(B9600, cfgetospeed(&line));
	EXPECT_EQ(CS8 | CLOCAL, line.c_cflag & (CSIZE | PARENB | CSTOPB | CRTSCTS | CLOCAL));
	EXPECT_EQ(0, line.c_iflag & (IXON | IXOFF));

	/* Another program that has it open cannot get in the way. */
	EXPECT_EQ(-1, tcsetattr(self->slave, TCSANOW, &self->before));
	EXPECT_EQ(-EIO, RESULT(write(self->slave, "", 1)));
	EXPECT_EQ(-EIO, RESULT(read(self->slave, &byte, 1)));

	close(port.holder);
	EXPECT_FALSE(port_exists(port.number));
	EXPECT_TRUE(is_as_before(self->slave, &self->before));
	EXPECT_EQ(-ENODEV, write_frame(port.fd, &speed));

	port = attach_tty(self->pty.path, 0);
	EXPECT_TRUE(port_hears(port.fd, self->pty.master, &speed));
}

TEST_F(pty, it_goes_with_a_killed_program)
{
	unsigned int number;
	int told[2], fd;
	pid_t child;

	ASSERT_EQ(0, pipe(told));
	child = spawn();
	if (!child) {
		number = attach_tty(self->pty.path, 0).number;
		_exit(write(told[1], &number, sizeof(number)) < 0 || pause());
	}

	ASSERT_TRUE(reads(told[0], &number, sizeof(number), PATIENCE_MS));
	fd = open_port(number, O_RDWR);
	kill(child, SIGKILL);
	EXPECT_EQ(-SIGKILL, reap(child));
	EXPECT_FALSE(port_exists(number));
	EXPECT_EQ(POLLHUP | POLLERR, poll_for(fd, POLLIN, 0));
	EXPECT_TRUE(is_as_before(self->slave, &self->before));
}

/* The writer's frame is out and awaits its echo, and the reader has nothing. */
TEST_F(pty, a_hangup_wakes_everyone)
{
	struct attachment port = attach_tty(self->pty.path, 0);
	struct frame frame = { .len = J1708_MAX_LONG_LEN, .data = { 0x80 } };
	pid_t children[3];
	uint8_t byte;

	seal(&frame);
	set_options(port.fd, (struct j1708_options) { .flags = J1708_OPT_SEND_LONG });
	for (unsigned int i = 0; i < ARRAY_SIZE(children); i++) {
		children[i] = spawn();
		if (children[i])
			continue;
		close(self->pty.master);
		if (i == 0)
			_exit(poll_for(port.holder, 0, -1));
		_exit(i == 1 ? -RESULT(read(port.fd, &byte, 1)) : -write_frame(port.fd, &frame));
	}

	ASSERT_TRUE(bus_has(self->pty.master, &frame));
	close(self->pty.master);
	EXPECT_EQ(POLLHUP, reap(children[0]));
	EXPECT_EQ(ENODEV, reap(children[1]));
	EXPECT_EQ(ENODEV, reap(children[2]));
	EXPECT_FALSE(port_exists(port.number));
}

/* The holder is still open, and the tty must not come back with the discipline. */
TEST_F(pty, a_tty_is_usable_after_a_hangup)
{
	struct attachment port = attach_tty(self->pty.path, 0);

	ASSERT_EQ(0, RESULT(ioctl(self->slave, TIOCVHANGUP)));
	EXPECT_EQ(POLLHUP, poll_for(port.holder, 0, 0));
	drop_net_admin();
	EXPECT_TRUE(is_as_before(open_line(self->pty.path), &self->before));
}

TEST_F(pty, an_old_holder_leaves_a_new_port_alone)
{
	struct attachment old = attach_tty(self->pty.path, 0), port;

	ASSERT_EQ(0, RESULT(ioctl(self->slave, TIOCSETD, &(int) { N_TTY })));
	EXPECT_EQ(POLLHUP, poll_for(old.holder, 0, 0));
	EXPECT_TRUE(is_as_before(self->slave, &self->before));

	port = attach_tty(self->pty.path, 0);
	close(old.holder);
	EXPECT_TRUE(port_hears(port.fd, self->pty.master, &speed));
}

TEST_F(pty, it_needs_the_capability)
{
	struct j1708_attach request = { .fd = self->slave };
	struct pty other = new_pty();

	ASSERT_EQ(0, RESULT(ioctl(self->slave, TIOCSETD, &(int) { discipline_number() })));
	drop_net_admin();
	EXPECT_EQ(-EPERM, RESULT(ioctl(self->slave, J1708_IOC_ATTACH, &request)));
	EXPECT_EQ(-EPERM, RESULT(ioctl(open_line(other.path), TIOCSETD,
				       &(int) { discipline_number() })));
}

TEST_F(pty, bad_requests_are_refused)
{
	const struct j1708_attach cases[] = {
		{ .fd = self->slave, .flags = J1708_PORT_LONG_FRAMES },
		{ .fd = self->slave, .reserved[4] = 1 },
		{ .fd = self->pty.master },
		{ .fd = -1 },
	};
	struct attachment port;
	unsigned int number;

	EXPECT_EQ(-EOPNOTSUPP, try_attach(self->pty.master, 0, &number));
	ASSERT_EQ(0, RESULT(ioctl(self->slave, TIOCSETD, &(int) { discipline_number() })));
	EXPECT_EQ(-EFAULT, RESULT(ioctl(self->slave, J1708_IOC_ATTACH, NULL)));
	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_EQ(cases[i].fd == self->slave ? -EINVAL : -EBADF,
			  RESULT(ioctl(self->slave, J1708_IOC_ATTACH, &cases[i])));

	port = attach_tty(self->pty.path, 0);
	EXPECT_EQ(-EBUSY, try_attach(self->slave, 0, &number));
	EXPECT_TRUE(port_hears(port.fd, self->pty.master, &speed));
}

static void wait_until_held(int master, size_t count)
{
	int held;

	while (!ioctl(master, FIONREAD, &held) && (size_t)held < count)
		sleep_ns(100 * US);
}

/* Write @most bytes to a pty that is not being read, or as many as it takes. */
static size_t stuff(int slave, int master, size_t most)
{
	static const uint8_t filler[16];
	struct termios raw;
	size_t done = 0;

	tcgetattr(slave, &raw);
	cfmakeraw(&raw);
	tcsetattr(slave, TCSANOW, &raw);
	while (done < most && write(slave, filler, sizeof(filler)) == sizeof(filler)) {
		done += sizeof(filler);
		/* The master takes the first 4,095 in. Let it, or the total would vary. */
		if (done <= 4096)
			wait_until_held(master, MIN(done, 4095));
	}

	return done;
}

static bool skips(int master, size_t count)
{
	uint8_t *bytes = resize(NULL, count, 1);
	bool done = reads(master, bytes, count, PATIENCE_MS);

	free(bytes);
	return done;
}

TEST_F(pty, a_tty_that_takes_a_part)
{
	struct frame frame = { .len = J1708_MAX_LONG_LEN };
	struct pty twin = new_pty();
	size_t room = stuff(open_line(twin.path), twin.master, SIZE_MAX), held;
	struct attachment port;

	for (unsigned int i = 0; i < frame.len; i++)
		frame.data[i] = 0x80 + i;
	seal(&frame);
	held = stuff(self->slave, self->pty.master, room - 96);
	port = attach_tty(self->pty.path, J1708_PORT_NO_ECHO);
	set_options(port.fd, (struct j1708_options) { .flags = J1708_OPT_SEND_LONG });
	fcntl(port.fd, F_SETFL, O_NONBLOCK);
	ASSERT_EQ(0, write_frame(port.fd, &frame));

	/* It would be out by now, had the tty taken it all. */
	sleep_ns(350 * MS);
	EXPECT_EQ(1, get_status(port.fd).tx_pending);
	ASSERT_TRUE(skips(self->pty.master, held));
	EXPECT_TRUE(bus_has(self->pty.master, &frame));
	EXPECT_EQ(0, RESULT(fsync(port.fd)));
}

TEST_F(pty, a_tty_that_takes_nothing)
{
	size_t held = stuff(self->slave, self->pty.master, SIZE_MAX);
	struct attachment port = attach_tty(self->pty.path, J1708_PORT_NO_ECHO);

	EXPECT_EQ(-EIO, write_frame(port.fd, &speed));
	ASSERT_TRUE(skips(self->pty.master, held));
	EXPECT_EQ(0, poll_for(self->pty.master, POLLIN, 100));
	EXPECT_EQ(0, write_frame(port.fd, &speed));
	EXPECT_TRUE(bus_has(self->pty.master, &speed));
}

TEST_HARNESS_MAIN
