// SPDX-License-Identifier: GPL-2.0-only
/* What write(), fsync(), close() and the send ioctls promise. */

#include <sys/time.h>
#include <sys/uio.h>

#include "lib/fixtures.h"

#define FILE_QUEUE	64
#define RESULTS_KEPT	256

TEST_F(bus, adds_the_checksum)
{
	struct frames wire;

	ASSERT_EQ(3, RESULT(write(self->fd[0], "\x80\x54\x00", 3)));
	/* The call has returned, so the whole frame is already in the trace. */
	wire = frames_on_bus();
	ASSERT_EQ(1, wire.count);
	EXPECT_STREQ("8054002c", frame_hex(&wire.at[0]));
	EXPECT_EQ(8, get_status(self->fd[0]).priority);
}

TEST_F(bus, writev_is_one_frame)
{
	struct iovec parts[] = { { "\x80", 1 }, { "\x54\x00", 2 } };
	struct frames wire;

	ASSERT_EQ(3, RESULT(writev(self->fd[0], parts, 2)));
	wire = frames_on_bus();
	ASSERT_EQ(1, wire.count);
	EXPECT_TRUE(same_frame(&speed, &wire.at[0]));
}

TEST_F(bus, bad_requests_reach_no_wire)
{
	struct j1708_send good = send_request(&speed), send;
	static const uint8_t bytes[70000];
	int fd = self->fd[0];

	EXPECT_EQ(-EINVAL, RESULT(write(fd, bytes, 0)));
	EXPECT_EQ(-EMSGSIZE, RESULT(write(fd, bytes, 21)));
	EXPECT_EQ(-EMSGSIZE, RESULT(write(fd, bytes, 65536 + 3)));
	EXPECT_EQ(-EFAULT, RESULT(ioctl(fd, J1708_IOC_SEND, NULL)));

	send = good, send.len = 0;
	EXPECT_EQ(-EINVAL, RESULT(ioctl(fd, J1708_IOC_SEND, &send)));
	send = good, send.len = 21;
	EXPECT_EQ(-EMSGSIZE, RESULT(ioctl(fd, J1708_IOC_SEND, &send)));
	send = good, send.len = 255, send.flags = J1708_SEND_LONG;
	EXPECT_EQ(-EMSGSIZE, RESULT(ioctl(fd, J1708_IOC_SEND, &send)));
	send = good, send.priority = 9;
	EXPECT_EQ(-EINVAL, RESULT(ioctl(fd, J1708_IOC_SEND, &send)));
	for (unsigned int bit = 3; bit < 32; bit++) {
		send = good, send.flags = 1U << bit;
		EXPECT_EQ(-EINVAL, RESULT(ioctl(fd, J1708_IOC_SEND, &send)));
	}
	for (unsigned int i = 0; i < ARRAY_SIZE(send.reserved); i++) {
		send = good, send.reserved[i] = 1;
		EXPECT_EQ(-EINVAL, RESULT(ioctl(fd, J1708_IOC_SEND, &send)));
	}

	EXPECT_EQ(0, frames_sent_by("port0_p8").count);
}

TEST_F(bus, shortest_and_longest)
{
	static const unsigned int lengths[] = { 1, 20, 21, 254 };

	for (unsigned int i = 0; i < ARRAY_SIZE(lengths); i++) {
		struct frame frame = { }, got;
		struct j1708_send send;

		while (frame.len < lengths[i])
			frame.data[frame.len++] = random_below(256);
		seal(&frame);

		send = send_request(&frame);
		send.flags = lengths[i] > J1708_MAX_LEN ? J1708_SEND_LONG : 0;
		ASSERT_EQ(0, RESULT(ioctl(self->fd[0], J1708_IOC_SEND, &send)));
		ASSERT_TRUE(receive_frame(self->fd[1], &got, 100));
		EXPECT_TRUE(same_frame(&frame, &got));

		set_options(self->fd[2], (struct j1708_options) { .flags = J1708_OPT_SEND_LONG });
		ASSERT_EQ(0, write_frame(self->fd[2], &frame));
		ASSERT_TRUE(receive_frame(self->fd[1], &got, 100));
		EXPECT_TRUE(same_frame(&frame, &got));
	}
}

TEST_F(bus, limit_on_attempts)
{
	set_options(self->fd[0], (struct j1708_options) { .max_attempts = 3 });
	sim("collide byte=0 value=0 times=1000");
	EXPECT_EQ(-EBUSY, write_frame(self->fd[0], &speed));
	EXPECT_EQ(3, frames_sent_by("port0_p8").count);
	EXPECT_EQ(1, get_counters(self->fd[0]).tx_failed);
}

TEST_F(bus, limit_on_waiting)
{
	int64_t began;

	hog_bus();
	began = now_ns();
	EXPECT_EQ(-ETIMEDOUT, write_frame(self->fd[0], &speed));
	EXPECT_EQ(get_status(self->fd[0]).timeout_ms / 100, (now_ns() - began) / (100 * MS));

	set_options(self->fd[0], (struct j1708_options) { .timeout_ms = 200 });
	began = now_ns();
	EXPECT_EQ(-ETIMEDOUT, write_frame(self->fd[0], &speed));
	EXPECT_EQ(200 / 20, (now_ns() - began) / (20 * MS));

	sim("stop ecu=0");
	EXPECT_EQ(0, frames_sent_by("port0_p8").count);
}

TEST_F(bus, a_moving_queue_does_not_time_out)
{
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);

	set_options(fd, (struct j1708_options) { .timeout_ms = 100 });
	for (unsigned int i = 0; i < FILE_QUEUE; i++)
		ASSERT_EQ(0, write_frame(fd, &speed));
	EXPECT_EQ(0, RESULT(fsync(fd)));
}

TEST_F(bus, deadline)
{
	struct j1708_send send = send_request(&speed);

	send.deadline_ns = now_ns() - 1;
	EXPECT_EQ(-ETIME, RESULT(ioctl(self->fd[0], J1708_IOC_SEND, &send)));

	hog_bus();
	send.deadline_ns = now_ns() + 120 * MS;
	EXPECT_EQ(-ETIME, RESULT(ioctl(self->fd[0], J1708_IOC_SEND, &send)));
	EXPECT_EQ(0, (now_ns() - (int64_t)send.deadline_ns + 20 * MS) / (20 * MS) - 1);

	sim("stop ecu=0");
	EXPECT_EQ(0, frames_sent_by("port0_p8").count);
	send.deadline_ns = UINT64_MAX;
	EXPECT_EQ(0, RESULT(ioctl(self->fd[0], J1708_IOC_SEND, &send)));
}

TEST_F(bus, one_writer_fills_the_bus)
{
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);
	struct frames sent = { }, wire;
	unsigned int refused = 0;
	int64_t ideal;

	while (sent.count < 200) {
		struct frame frame = numbered_frame(0x80, sent.count);
		long err = write_frame(fd, &frame);

		if (err == -EAGAIN) {
			refused++;
			ASSERT_EQ(POLLOUT, poll_for(fd, POLLOUT, 1000));
		} else {
			ASSERT_EQ(0, err);
			add_frame(&sent, &frame);
		}
	}
	ASSERT_EQ(0, RESULT(fsync(fd)));

	wire = frames_on_bus();
	ideal = 199 * (50 + 26) * BIT_NS;
	EXPECT_GT(refused, 0);
	ASSERT_TRUE(same_frames(&sent, &wire));
	EXPECT_LT(wire.at[199].start - wire.at[0].start, ideal * 103 / 100);
	EXPECT_EQ(0, count_faults("one-writer"));
}

TEST_F(bus, full_queue)
{
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);

	hog_bus();
	for (unsigned int i = 0; i < FILE_QUEUE; i++)
		ASSERT_EQ(0, write_frame(fd, &speed));
	EXPECT_EQ(-EAGAIN, write_frame(fd, &speed));
	EXPECT_EQ(0, poll_for(fd, POLLOUT, 10));
	EXPECT_EQ(FILE_QUEUE, get_status(fd).tx_pending);
	EXPECT_EQ(POLLOUT, poll_for(self->fd[0], POLLOUT, 0));

	/* A blocking write waits for room, within its limit. */
	fcntl(fd, F_SETFL, 0);
	set_options(fd, (struct j1708_options) { .timeout_ms = 50 });
	EXPECT_EQ(-ETIMEDOUT, write_frame(fd, &speed));
	set_options(fd, (struct j1708_options) { });
	sim("stop ecu=0");
	EXPECT_EQ(0, write_frame(fd, &speed));
	EXPECT_EQ(FILE_QUEUE + 1, frames_sent_by("port0_p8").count);
}

TEST_F(bus, outcomes_of_queued_frames)
{
	struct j1708_send send = send_request(&speed);
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);
	struct j1708_result result;

	EXPECT_EQ(-EAGAIN, RESULT(ioctl(fd, J1708_IOC_GET_RESULT, &result)));
	set_options(fd, (struct j1708_options) { .max_attempts = 2 });
	sim("collide byte=0 value=0 times=3");
	send.cookie = 0x1122334455667788;
	ASSERT_EQ(0, RESULT(ioctl(fd, J1708_IOC_SEND, &send)));
	ASSERT_EQ(0, write_frame(fd, &speed));
	EXPECT_EQ(-EBUSY, RESULT(fsync(fd)));
	EXPECT_EQ(0, RESULT(fsync(fd)));

	ASSERT_EQ(POLLPRI, poll_for(fd, POLLPRI, 0));
	EXPECT_EQ(-EFAULT, RESULT(ioctl(fd, J1708_IOC_GET_RESULT, NULL)));
	ASSERT_EQ(0, RESULT(ioctl(fd, J1708_IOC_GET_RESULT, &result)));
	EXPECT_EQ(send.cookie, result.cookie);
	EXPECT_EQ(1, result.id);
	EXPECT_EQ(EBUSY, result.error);
	EXPECT_EQ(2, result.attempts);
	EXPECT_EQ(0, result.timestamp_ns);

	ASSERT_EQ(0, RESULT(ioctl(fd, J1708_IOC_GET_RESULT, &result)));
	EXPECT_EQ(0, result.cookie);
	EXPECT_EQ(2, result.id);
	EXPECT_EQ(0, result.error);
	EXPECT_EQ(2, result.attempts);
	EXPECT_LT(llabs((int64_t)result.timestamp_ns - frames_on_bus().at[3].start), BIT_NS);
	EXPECT_EQ(0, poll_for(fd, POLLPRI, 0));
}

TEST_F(bus, blocking_send_reports_on_request)
{
	struct j1708_send send = send_request(&speed);

	ASSERT_EQ(0, RESULT(ioctl(self->fd[0], J1708_IOC_SEND, &send)));
	EXPECT_EQ(0, poll_for(self->fd[0], POLLPRI, 0));
	send.flags = J1708_SEND_REPORT;
	ASSERT_EQ(0, RESULT(ioctl(self->fd[0], J1708_IOC_SEND, &send)));
	EXPECT_EQ(POLLPRI, poll_for(self->fd[0], POLLPRI, 0));
}

TEST_F(bus, unread_outcomes_are_counted)
{
	struct j1708_send send = send_request(&speed);
	struct j1708_result result;

	send.flags = J1708_SEND_REPORT;
	for (unsigned int i = 0; i < RESULTS_KEPT + 5; i++)
		ASSERT_EQ(0, RESULT(ioctl(self->fd[0], J1708_IOC_SEND, &send)));
	ASSERT_EQ(0, RESULT(ioctl(self->fd[0], J1708_IOC_GET_RESULT, &result)));
	EXPECT_EQ(5, result.lost);
	EXPECT_EQ(6, result.id);
}

TEST_F(bus, most_urgent_first_then_in_order)
{
	static const unsigned int priorities[] = { 8, 5, 2, 5, 8, 2, 3 };
	static const unsigned int order[] = { 2, 5, 6, 1, 3, 0, 4 };
	int fds[2] = { open_port(0, O_WRONLY | O_NONBLOCK), open_port(0, O_WRONLY | O_NONBLOCK) };
	struct frames wire;

	hog_bus();
	for (unsigned int i = 0; i < ARRAY_SIZE(priorities); i++) {
		struct frame frame = numbered_frame(0x80, i);

		set_options(fds[i % 2], (struct j1708_options) { .priority = priorities[i] });
		ASSERT_EQ(0, write_frame(fds[i % 2], &frame));
	}
	sim("stop ecu=0");
	ASSERT_EQ(0, RESULT(fsync(fds[0])));
	ASSERT_EQ(0, RESULT(fsync(fds[1])));

	wire = frames_sent_by("port0_p8");
	ASSERT_EQ(ARRAY_SIZE(order), wire.count);
	for (unsigned int i = 0; i < ARRAY_SIZE(order); i++)
		EXPECT_EQ(order[i], wire.at[i].data[2]);
}

TEST_F(bus, close_waits_for_the_queue)
{
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);
	struct frames wire;

	for (unsigned int i = 0; i < 20; i++)
		ASSERT_EQ(0, write_frame(fd, &speed));
	/* Only the last close waits. */
	EXPECT_EQ(0, RESULT(close(dup(fd))));
	EXPECT_GT(get_status(fd).tx_pending, 0);
	EXPECT_EQ(0, RESULT(close(fd)));

	wire = frames_on_bus();
	EXPECT_EQ(20, count_frame(&wire, &speed));
}

TEST_F(bus, close_reports_a_failure)
{
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);

	hog_bus();
	set_options(fd, (struct j1708_options) { .timeout_ms = 50 });
	ASSERT_EQ(0, write_frame(fd, &speed));
	EXPECT_EQ(-ETIMEDOUT, RESULT(close(fd)));
	EXPECT_EQ(1, count_in_kernel_log("closed with 1 frames not sent"));
}

TEST_F(bus, frames_outlive_an_interrupted_close)
{
	struct itimerval soon = { .it_value.tv_usec = 20000 };
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);

	hog_bus();
	ASSERT_EQ(0, write_frame(fd, &speed));
	catch_signal(SIGALRM, SA_RESTART);
	setitimer(ITIMER_REAL, &soon, NULL);
	EXPECT_EQ(-EINTR, RESULT(close(fd)));

	sim("stop ecu=0");
	EXPECT_EQ(1, frames_sent_by("port0_p8").count);
}

/* With SA_RESTART and without: a frame is on the wire once if its write succeeded, else never. */
TEST_F(bus, signals_never_double_a_frame)
{
	struct itimerval often = { .it_value.tv_usec = 1700, .it_interval.tv_usec = 3700 };
	struct frames sent = { }, wire;
	unsigned int interrupted = 0;

	sim("send ecu=0 priority=1 every=%lld data=0102030405060708dc", 25 * MS);
	catch_signal(SIGALRM, SA_RESTART);
	setitimer(ITIMER_REAL, &often, NULL);
	for (unsigned int i = 0; i < 300; i++) {
		struct frame frame = numbered_frame(0x80, i);
		long err;

		if (i == 100)
			catch_signal(SIGALRM, 0);
		/* In step with the ECU, a write would never have to wait. */
		sleep_ns(random_below(10 * MS));
		err = write_frame(self->fd[0], &frame);
		if (err == -EINTR && i >= 100) {
			interrupted++;
		} else {
			ASSERT_EQ(0, err);
			add_frame(&sent, &frame);
		}
	}
	setitimer(ITIMER_REAL, &(struct itimerval) { }, NULL);

	/* Some attempts collide. One that stopped for any other reason is a fault. */
	wire = frames_sent_by("port0_p8");
	wire = good_frames(&wire);
	EXPECT_EQ(0, count_faults(NULL));
	EXPECT_GT(interrupted, 10);
	EXPECT_GT(sent.count, 110);
	EXPECT_TRUE(same_frames(&sent, &wire));
	EXPECT_EQ(0, get_counters(self->fd[0]).tx_failed);
}

TEST_HARNESS_MAIN
