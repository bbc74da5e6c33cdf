// SPDX-License-Identifier: GPL-2.0-only
/*
 * Everything at once, meant for two CPUs on the host's clock. Timing is then far
 * outside the link rules, so what is checked is safety: documented errors, no
 * false success, and a kernel log without reports.
 */

#include <sys/mman.h>
#include <sys/time.h>

#include "lib/fixtures.h"
#include "lib/netlink.h"

#define WRITERS		4
#define MAX_FRAMES	65536
#define LEAST_SENT	30
#define LEAST_TIME	(10 * SECOND)

struct tally {
	bool stop;
	unsigned int next_number;
	unsigned int sent_count;
	unsigned int read_count;
	unsigned int rebinds;
	bool sent[MAX_FRAMES];
};

static volatile struct tally *tally;

#define ADD_ONE(field)	__atomic_fetch_add(&tally->field, 1, __ATOMIC_SEQ_CST)

static void expect_documented(long result)
{
	static const int errors[] = { EAGAIN, EINTR, ETIMEDOUT, EBUSY, ECOMM, ENODEV, ENETDOWN };

	for (unsigned int i = 0; i < ARRAY_SIZE(errors); i++)
		if (result == -errors[i])
			return;
	if (result < 0)
		give_up("a call failed with %s", strerror(-result));
}

/* -1 while the port is unbound. */
static int try_open(unsigned int port, int flags)
{
	int fd = open(port ? "/dev/j1708-1" : "/dev/j1708-0", flags);

	if (fd < 0 && errno != ENOENT && errno != ENXIO && errno != ENODEV && errno != EINTR)
		give_up("open: %m");
	if (fd < 0)
		sleep_ns(5 * MS);

	return fd;
}

static void write_some(unsigned int index)
{
	struct j1708_options options = { .priority = 1 + random_below(8), .timeout_ms = 500 };
	int fd = try_open(index % 2, O_RDWR);

	if (fd < 0)
		return;

	expect_documented(RESULT(ioctl(fd, J1708_IOC_SET_OPTIONS, &options)));
	for (unsigned int i = random_below(4); i; i--) {
		unsigned int number = ADD_ONE(next_number) % MAX_FRAMES;
		struct frame frame = numbered_frame(0x80, number);
		long result;

		fcntl(fd, F_SETFL, random_below(4) ? 0 : O_NONBLOCK);
		result = write_frame(fd, &frame);
		expect_documented(result);
		if (!result && !(fcntl(fd, F_GETFL) & O_NONBLOCK)) {
			tally->sent[number] = true;
			ADD_ONE(sent_count);
		}
	}
	expect_documented(RESULT(close(fd)));
}

/* Two processes share each file, so that its own locks are raced too. */
static void read_some(unsigned int index)
{
	int fd = try_open(index % 2, O_RDONLY | O_NONBLOCK);
	struct j1708_counters counters;
	struct j1708_frame frame;
	pid_t twin;

	if (fd < 0)
		return;

	twin = spawn();
	for (unsigned int i = 0; i < 10; i++) {
		long result;

		poll(&(struct pollfd) { fd, POLLIN, 0 }, 1, 20);
		result = RESULT(ioctl(fd, J1708_IOC_RECV, &frame));
		expect_documented(result);
		if (!result)
			ADD_ONE(read_count);
		expect_documented(RESULT(ioctl(fd, J1708_IOC_GET_COUNTERS, &counters)));
	}
	if (!twin)
		_exit(0);
	if (reap(twin))
		give_up("a reader failed");
	close(fd);
}

/* With a listener, so that each event is built too. */
static void control(unsigned int index)
{
	struct message set = new_request(J1708_CMD_SET, 0), get = new_request(J1708_CMD_GET, 0);
	int events = open_netlink(true), socket = open_netlink(false);
	struct message reply;

	put_u32(&set, J1708_A_PORT, index);
	put_u32(&set, J1708_A_PRIORITY, 1 + random_below(8));
	put_u32(&get, J1708_A_PORT, index);
	for (unsigned int i = 0; i < 10; i++) {
		expect_documented(ask(socket, i % 2 ? &set : &get, &reply));
		sleep_ns(random_below(100 * MS));
	}
	close(socket);
	close(events);
}

static void rebind(unsigned int index)
{
	/* Stuck high, the pin sends the port to UART-only mode, which can send on any clock. */
	sim("pin port=%u %s", index % 2, random_below(2) ? "high" : "wired");
	sleep_ns(random_below(2 * SECOND));
	set_bound(index % 2, false);
	set_bound(index % 2, true);
	ADD_ONE(rebinds);
}

static pid_t keep_doing(void (*work)(unsigned int index), unsigned int index)
{
	struct itimerval often = { .it_value.tv_usec = 90000, .it_interval.tv_usec = 170000 };
	unsigned int seed = random_below(1 << 30);
	pid_t child = spawn();

	if (child)
		return child;

	seed_random(seed);
	if (work == write_some) {
		catch_signal(SIGALRM, index < 2 ? SA_RESTART : 0);
		setitimer(ITIMER_REAL, &often, NULL);
	}
	while (!tally->stop)
		work(index);
	_exit(0);
}

TEST_F_TIMEOUT(bus, everything_at_once, LONG_TEST)
{
	struct frames on_wire[2];
	pid_t children[WRITERS + 6];
	int64_t began = now_ns();
	unsigned int count = 0;

	tally = mmap(NULL, sizeof(*tally), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	ASSERT_NE(MAP_FAILED, (void *)tally);
	set_bound(2, false);
	sim("send ecu=0 every=%lld data=88310047", 200 * MS);

	for (unsigned int i = 0; i < WRITERS; i++)
		children[count++] = keep_doing(write_some, i);
	for (unsigned int i = 0; i < 2; i++) {
		children[count++] = keep_doing(read_some, i);
		children[count++] = keep_doing(control, i);
		children[count++] = keep_doing(rebind, i);
	}

	/* However slow the host is, go on until enough has happened. */
	while (now_ns() < began + LEAST_TIME || tally->sent_count < LEAST_SENT ||
	       tally->read_count < LEAST_SENT || tally->rebinds < 10)
		sleep_ns(100 * MS);
	tally->stop = true;
	while (count)
		EXPECT_EQ(0, reap(children[--count]));
	TH_LOG("%u frames sent, %u read, %u rebinds", tally->sent_count, tally->read_count,
	       tally->rebinds);

	on_wire[0] = frames_sent_by("port0_p8");
	on_wire[1] = frames_sent_by("port1_p8");
	for (unsigned int number = 0; number < MAX_FRAMES; number++) {
		struct frame frame = numbered_frame(0x80, number);

		if (tally->sent[number])
			EXPECT_GE(count_holding(&on_wire[0], &frame) +
				  count_holding(&on_wire[1], &frame), 1);
	}
}

TEST_HARNESS_MAIN
