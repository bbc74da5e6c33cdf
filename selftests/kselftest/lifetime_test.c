// SPDX-License-Identifier: GPL-2.0-only
/* Things that go away: the driver, a writer, the whole system. */

#include "lib/fixtures.h"

/* After this long, earlier tests no longer count against the log's rate limit. */
#define LOG_RATE_PERIOD	(6 * SECOND)

static const char traffic[] = "send ecu=0 priority=3 every=25000000 data=88310d973fffa80a01d101ffe1";

/* KASAN keeps freed memory out of use, so there a leak cannot be seen. */
static bool memory_is_measurable(void)
{
	return !getenv("J1708_KASAN");
}

TEST_F(bus, unbind_wakes_everyone)
{
	int fd = self->fd[0], queued = open_port(0, O_WRONLY | O_NONBLOCK);
	struct j1708_filter nothing = { };
	struct j1708_result result;
	struct j1708_status status;
	uint8_t buffer[64];
	pid_t children[4];

	ASSERT_EQ(0, RESULT(ioctl(fd, J1708_IOC_SET_FILTER, &nothing)));
	hog_bus();
	ASSERT_EQ(0, write_frame(queued, &speed));
	for (unsigned int i = 0; i < ARRAY_SIZE(children); i++) {
		children[i] = spawn();
		if (children[i])
			continue;
		if (i == 0)
			_exit(-RESULT(read(fd, buffer, sizeof(buffer))));
		if (i == 1)
			_exit(-write_frame(fd, &speed));
		if (i == 2)
			_exit(-RESULT(fsync(queued)));
		_exit(poll_for(fd, POLLIN, -1));
	}

	sleep_ns(200 * MS);
	set_bound(0, false);
	EXPECT_EQ(ENODEV, reap(children[0]));
	EXPECT_EQ(ENODEV, reap(children[1]));
	EXPECT_EQ(ENODEV, reap(children[2]));
	EXPECT_EQ(POLLHUP | POLLERR, reap(children[3]));

	EXPECT_EQ(-ENOENT, RESULT(access("/dev/j1708-0", F_OK)));
	ASSERT_EQ(0, RESULT(ioctl(queued, J1708_IOC_GET_RESULT, &result)));
	EXPECT_EQ(ENODEV, result.error);

	/* An old file stays dead when the port comes back. */
	sim("stop ecu=0");
	set_bound(0, true);
	EXPECT_EQ(-ENODEV, write_frame(fd, &speed));
	EXPECT_EQ(-ENODEV, RESULT(ioctl(fd, J1708_IOC_GET_STATUS, &status)));
	EXPECT_EQ(0, frames_sent_by("port0_p8").count);
	EXPECT_TRUE(port_works(open_port(0, O_RDWR)));
}

TEST_F(bus, frames_can_be_read_after_unbind)
{
	uint8_t buffer[64];

	ASSERT_EQ(0, write_frame(self->fd[1], &speed));
	sleep_ns(20 * MS);
	set_bound(0, false);
	EXPECT_EQ(3, RESULT(read(self->fd[0], buffer, sizeof(buffer))));
	EXPECT_EQ(-ENODEV, RESULT(read(self->fd[0], buffer, sizeof(buffer))));
}

TEST_F_TIMEOUT(bus, bind_and_unbind_under_traffic, LONG_TEST)
{
	struct frames sent = { }, wire;

	sim("%s", traffic);
	for (unsigned int cycle = 0; cycle < 200; cycle++) {
		int fd = open_port(0, O_RDWR | O_NONBLOCK);
		struct j1708_result result;
		struct frame frames[4];

		for (unsigned int i = 0; i < ARRAY_SIZE(frames); i++) {
			frames[i] = numbered_frame(0x80, 4 * cycle + i);
			ASSERT_EQ(0, write_frame(fd, &frames[i]));
		}
		sleep_ns(random_below(40 * MS));
		set_bound(0, false);

		for (unsigned int i = 0; i < ARRAY_SIZE(frames); i++) {
			ASSERT_EQ(0, RESULT(ioctl(fd, J1708_IOC_GET_RESULT, &result)));
			if (!result.error)
				add_frame(&sent, &frames[result.id - 1]);
			else
				ASSERT_EQ(ENODEV, result.error);
		}
		close(fd);
		set_bound(0, true);
	}
	sim("stop ecu=0");

	wire = frames_sent_by("port0_p8");
	wire = good_frames(&wire);
	EXPECT_GT(sent.count, 100);
	EXPECT_LT(sent.count, 700);
	EXPECT_TRUE(same_frames(&sent, &wire));
	EXPECT_EQ(0, count_faults("rebinding"));
	EXPECT_TRUE(port_works(open_port(0, O_RDWR)));
}

/* The UART opens a little before the pin listens, so it can have bytes that made no interrupt. */
TEST_F_TIMEOUT(bus, binding_as_the_bus_falls_silent, LONG_TEST)
{
	for (unsigned int cycle = 0; cycle < scaled(1000); cycle++) {
		int fd;

		sim("%s", traffic);
		sleep_ns(random_below(40 * MS));
		set_bound(0, false);
		set_bound(0, true);
		sim("stop ecu=0");

		fd = open_port(0, O_RDWR);
		ASSERT_TRUE(port_works(fd));
		close(fd);
	}
}

TEST_F(bus, writer_killed_in_mid_frame)
{
	struct frame frame = frame_from_hex("88310d973fffa80a01d101ffe1");
	struct frames wire;
	pid_t writer = spawn();

	if (!writer)
		_exit(-write_frame(open_port(0, O_WRONLY), &frame));

	while (!frames_on_bus().count)
		sleep_ns(MS);
	kill(writer, SIGKILL);
	wire = frames_on_bus();
	EXPECT_LT(wire.at[0].len, frame.len);
	EXPECT_EQ(-SIGKILL, reap(writer));

	wire = frames_sent_by("port0_p8");
	ASSERT_EQ(1, wire.count);
	EXPECT_TRUE(same_frame(&frame, &wire.at[0]));
	EXPECT_TRUE(port_works(self->fd[0]));
}

TEST_F(bus, writer_killed_while_waiting)
{
	pid_t writer;

	hog_bus();
	writer = spawn();
	if (!writer)
		_exit(-write_frame(self->fd[0], &speed));

	while (!get_status(self->fd[0]).tx_pending)
		sleep_ns(MS);
	kill(writer, SIGKILL);
	EXPECT_EQ(-SIGKILL, reap(writer));
	sim("stop ecu=0");
	EXPECT_EQ(0, frames_sent_by("port0_p8").count);
}

/* A child that queues frames on port 0, and ends by @signal, or by exit if that is 0. */
static int queue_and_end(unsigned int frames, uint32_t timeout_ms, int signal)
{
	pid_t writer = spawn();
	int fd;

	if (writer)
		return reap(writer);

	fd = open_port(0, O_WRONLY | O_NONBLOCK);
	set_options(fd, (struct j1708_options) { .timeout_ms = timeout_ms });
	while (frames--)
		if (write_frame(fd, &speed))
			give_up("write: %m");
	_exit(raise(signal));
}

TEST_F(bus, exit_does_not_wait_and_its_frames_go_out)
{
	static const int signals[] = { 0, SIGTERM, SIGKILL };
	struct frames wire;

	hog_bus();
	for (unsigned int i = 0; i < ARRAY_SIZE(signals); i++) {
		int64_t began = now_ns();

		EXPECT_EQ(-signals[i], queue_and_end(5, 8000, signals[i]));
		ASSERT_LT(now_ns() - began, SECOND);
	}

	sim("stop ecu=0");
	sleep_ns(SECOND);
	wire = frames_sent_by("port0_p8");
	EXPECT_EQ(5 * ARRAY_SIZE(signals), count_frame(&wire, &speed));
	EXPECT_EQ(0, count_in_kernel_log("not sent"));
}

TEST_F(bus, a_failure_after_exit_is_logged)
{
	sleep_ns(LOG_RATE_PERIOD);
	hog_bus();
	EXPECT_EQ(0, queue_and_end(2, 1000, 0));
	EXPECT_EQ(0, count_in_kernel_log("not sent"));
	sleep_ns(1500 * MS);
	EXPECT_EQ(2, count_in_kernel_log("a closed file's frame was not sent"));
}

/* A child that is killed with one frame failed and one waiting, in close() or before it. */
static int kill_after_a_failure(bool in_close)
{
	pid_t writer = spawn();

	if (!writer) {
		int fd = open_port(0, O_WRONLY | O_NONBLOCK);

		set_options(fd, (struct j1708_options) { .timeout_ms = 50 });
		write_frame(fd, &speed);
		set_options(fd, (struct j1708_options) { .timeout_ms = 8000 });
		write_frame(fd, &speed);
		_exit(in_close ? close(fd) : pause());
	}

	sleep_ns(500 * MS);
	kill(writer, SIGKILL);
	return reap(writer);
}

TEST_F(bus, a_failure_before_exit_is_logged)
{
	static const char report[] = "closed with 1 frames not sent";

	sleep_ns(LOG_RATE_PERIOD);
	hog_bus();
	EXPECT_EQ(-SIGKILL, kill_after_a_failure(false));
	EXPECT_EQ(1, count_in_kernel_log(report));
	EXPECT_EQ(-SIGKILL, kill_after_a_failure(true));
	EXPECT_EQ(2, count_in_kernel_log(report));
}

/* Really to sleep and back, with frames queued and on the wire. */
TEST_F_TIMEOUT(bus, suspend_and_resume, LONG_TEST)
{
	struct frame theirs = frame_from_hex(strstr(traffic, "data=") + strlen("data="));
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);
	struct frames sent = { }, got = { }, wire;

	set_options(fd, (struct j1708_options) { .timeout_ms = 60000 });
	sim("%s", traffic);
	for (unsigned int round = 0; round < 3; round++) {
		for (unsigned int i = 0; i < 60; i++) {
			struct frame frame = numbered_frame(0x80, sent.count);

			ASSERT_EQ(0, write_frame(fd, &frame));
			add_frame(&sent, &frame);
		}
		suspend_system();
		EXPECT_GT(get_status(fd).tx_pending, 0);
		EXPECT_EQ(0, RESULT(fsync(fd)));
	}
	sim("stop ecu=0");
	EXPECT_EQ(3, count_in_kernel_log("PM: suspend exit"));

	wire = frames_sent_by("port0_p8");
	wire = good_frames(&wire);
	EXPECT_TRUE(same_frames(&sent, &wire));
	EXPECT_EQ(0, count_faults("suspend"));

	receive_waiting(self->fd[1], &got);
	EXPECT_GT(got.count, sent.count);
	for (size_t i = 0; i < got.count; i++)
		EXPECT_TRUE(same_frame(&got.at[i], &theirs) || count_frame(&sent, &got.at[i]));
	EXPECT_TRUE(port_works(self->fd[0]));
}

TEST_F(bus, a_port_queues_only_so_much)
{
	unsigned int accepted = 0;
	int fd = -1;

	hog_bus();
	for (unsigned int file = 0; file < 20; file++) {
		fd = open_port(0, O_WRONLY | O_NONBLOCK);
		set_options(fd, (struct j1708_options) { .timeout_ms = 2000 });
		while (!write_frame(fd, &speed))
			accepted++;
	}
	EXPECT_EQ(1024, accepted);
	EXPECT_EQ(0, poll_for(fd, POLLOUT, 0));
	EXPECT_EQ(POLLOUT, poll_for(fd, POLLOUT, 5000));
}

TEST_F_TIMEOUT(bus, memory_is_bounded_and_comes_back, LONG_TEST)
{
	long before = kernel_memory_kib();
	int fds[200];

	if (!memory_is_measurable())
		SKIP(return, "KASAN holds freed memory back");

	for (unsigned int i = 0; i < ARRAY_SIZE(fds); i++)
		fds[i] = open_port(0, O_RDWR);
	sim("send ecu=0 priority=1 every=1 data=0100ff");
	sleep_ns(8 * SECOND);
	sim("stop ecu=0");
	EXPECT_GT(get_status(fds[0]).rx_lost, 0);
	EXPECT_GT(kernel_memory_kib() - before, 32 * (long)ARRAY_SIZE(fds));
	EXPECT_LT(kernel_memory_kib() - before, 64 * (long)ARRAY_SIZE(fds));

	for (unsigned int i = 0; i < ARRAY_SIZE(fds); i++)
		close(fds[i]);
	for (unsigned int cycle = 0; cycle < 100; cycle++) {
		set_bound(0, false);
		set_bound(0, true);
	}
	sleep_ns(SECOND);
	/* One leak in each open or bind would come to several times this. */
	EXPECT_LT(kernel_memory_kib() - before, 2048);
}

TEST_HARNESS_MAIN
