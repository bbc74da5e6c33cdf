// SPDX-License-Identifier: GPL-2.0-only
/*
 * A port on a pty goes away in every way, and in two at once, while it is in use.
 * This is meant for two CPUs on the host's clock, and a kernel that checks itself.
 */

#include "lib/fixtures.h"

#define ROUNDS		60
#define USERS		3

enum ending { CLOSE, HANG_UP, OTHER_END, NEW_DISCIPLINE, ENDINGS };

/* Exit with 0 once the port has gone. */
static void use_port(int fd, unsigned int role)
{
	struct j1708_period period = period_of(&speed, J1708_MIN_PERIOD_NS, 0);
	uint8_t buffer[J1708_DATA_SIZE];
	long result;

	do {
		if (role == 0) {
			result = write_frame(fd, &speed);
		} else if (role == 1) {
			result = RESULT(read(fd, buffer, sizeof(buffer)));
		} else {
			result = RESULT(ioctl(fd, J1708_IOC_START_PERIOD, &period));
			sleep_ns(random_below(20 * MS));
			if (!result)
				period_status(fd, J1708_IOC_STOP_PERIOD, 0);
		}
	} while (result >= 0 || result == -ECOMM || result == -EBUSY || result == -ETIMEDOUT);

	if (result != -ENODEV)
		give_up("a call failed with %s", strerror(-result));
	_exit(0);
}

/* Some end by a call, and the others by the death of the only process that has a file. */
static pid_t start_ending(enum ending ending, int slave, pid_t victim, int64_t at)
{
	pid_t child = spawn();

	if (child)
		return child;

	if (at > now_ns())
		sleep_ns(at - now_ns());
	if (ending == HANG_UP)
		ioctl(slave, TIOCVHANGUP);
	else if (ending == NEW_DISCIPLINE)
		ioctl(slave, TIOCSETD, &(int) { N_TTY });
	else
		kill(victim, SIGKILL);
	_exit(0);
}

static uint64_t run_round(struct __test_metadata *_metadata, unsigned int round)
{
	enum ending endings[] = { round % ENDINGS, round / ENDINGS % ENDINGS };
	pid_t children[USERS + ARRAY_SIZE(endings)], echo, keeper;
	struct pty pty = new_pty();
	struct attachment port;
	unsigned int count = 0;
	uint64_t frames;
	int64_t at;
	int slave;

	echo = start_echo(pty.master);
	close(pty.master);
	port = attach_tty(pty.path, random_below(2) ? J1708_PORT_NO_ECHO : 0);
	keeper = spawn();
	if (!keeper)
		_exit(pause());
	close(port.holder);

	for (unsigned int role = 0; role < USERS; role++) {
		children[count] = spawn();
		if (!children[count++])
			use_port(port.fd, role);
	}
	sleep_ns(random_below(150 * MS));
	frames = get_counters(port.fd).tx_frames;

	slave = open_line(pty.path);
	at = now_ns() + 30 * MS;
	for (unsigned int i = 0; i < ARRAY_SIZE(endings); i++)
		children[count++] = start_ending(endings[i], slave, endings[i] == CLOSE ? keeper : echo,
						 at + random_below(10 * MS));
	close(slave);

	while (count)
		EXPECT_EQ(0, reap(children[--count]));
	EXPECT_EQ(-ENODEV, write_frame(port.fd, &speed));
	close(port.fd);
	kill(keeper, SIGKILL);
	kill(echo, SIGKILL);
	reap(keeper);
	reap(echo);

	return frames;
}

/* It needs no bus, but only a fixture can have a longer time limit. */
TEST_F_TIMEOUT(bus, every_way_to_go, LONG_TEST)
{
	uint64_t frames = 0;

	for (unsigned int round = 0; round < ROUNDS; round++)
		frames += run_round(_metadata, round);

	TH_LOG("%llu frames sent", (unsigned long long)frames);
	EXPECT_GT(frames, 0);
	/* Every port has given its number back. */
	EXPECT_EQ(PORTS, attach_tty(new_pty().path, 0).number);
}

TEST_HARNESS_MAIN
