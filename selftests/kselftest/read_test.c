// SPDX-License-Identifier: GPL-2.0-only
/* What read(), poll() and the receive ioctls promise. */

#include <sys/epoll.h>
#include <sys/mman.h>
#include <sys/time.h>

#include "lib/fixtures.h"

static void ecu_says(const char *hex)
{
	sim("send ecu=0 data=%s", hex);
	wait_for_ecus();
	sleep_ns(20 * MS);
}

TEST_F(bus, one_read_is_one_frame)
{
	uint8_t buffer[64];

	ecu_says("8054002c");
	ecu_says("8878");
	ASSERT_EQ(3, RESULT(read(self->fd[0], buffer, sizeof(buffer))));
	EXPECT_EQ(0, memcmp(buffer, "\x80\x54\x00", 3));
	ASSERT_EQ(1, RESULT(read(self->fd[0], buffer, sizeof(buffer))));
	EXPECT_EQ(0x88, buffer[0]);
}

TEST_F(bus, failed_read_leaves_the_frame)
{
	void *forbidden = mmap(NULL, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	uint8_t buffer[3];

	ecu_says("8054002c");
	EXPECT_EQ(-EMSGSIZE, RESULT(read(self->fd[0], buffer, 2)));
	EXPECT_EQ(-EFAULT, RESULT(read(self->fd[0], forbidden, 3)));
	EXPECT_EQ(-EFAULT, RESULT(ioctl(self->fd[0], J1708_IOC_RECV, forbidden)));
	EXPECT_EQ(3, RESULT(read(self->fd[0], buffer, 3)));
}

TEST_F(bus, waiting_and_not_waiting)
{
	struct itimerval soon = { .it_value.tv_usec = 20000 };
	int fd = open_port(0, O_RDONLY | O_NONBLOCK);
	struct j1708_frame frame;
	uint8_t buffer[64];

	EXPECT_EQ(-EAGAIN, RESULT(read(fd, buffer, sizeof(buffer))));
	EXPECT_EQ(-EAGAIN, RESULT(ioctl(fd, J1708_IOC_RECV, &frame)));
	EXPECT_EQ(0, poll_for(fd, POLLIN | POLLOUT, 10));

	catch_signal(SIGALRM, 0);
	setitimer(ITIMER_REAL, &soon, NULL);
	EXPECT_EQ(-EINTR, RESULT(read(self->fd[0], buffer, sizeof(buffer))));

	ecu_send(0, &speed, "at=%lld", (long long)(now_ns() + 50 * MS));
	EXPECT_EQ(3, RESULT(read(self->fd[0], buffer, sizeof(buffer))));
}

TEST_F(bus, edge_triggered_epoll)
{
	struct epoll_event event = { .events = EPOLLIN | EPOLLET };
	int epoll = epoll_create1(0);

	ASSERT_EQ(0, epoll_ctl(epoll, EPOLL_CTL_ADD, self->fd[0], &event));
	for (unsigned int i = 0; i < 3; i++) {
		EXPECT_EQ(0, epoll_wait(epoll, &event, 1, 10));
		ecu_send(0, &speed, "priority=1");
		ASSERT_EQ(1, epoll_wait(epoll, &event, 1, 100));
		EXPECT_EQ(EPOLLIN, event.events);
	}
}

TEST_F(bus, every_file_has_its_own_queue)
{
	struct frame got;
	int fds[100];

	for (unsigned int i = 0; i < ARRAY_SIZE(fds); i++)
		fds[i] = open_port(0, O_RDONLY);
	ecu_says("8054002c");

	for (unsigned int i = 0; i < ARRAY_SIZE(fds); i++) {
		ASSERT_TRUE(receive_frame(fds[i], &got, 0));
		EXPECT_TRUE(same_frame(&speed, &got));
		EXPECT_FALSE(receive_frame(fds[i], &got, 0));
	}
}

TEST_F(bus, local_and_own_frames)
{
	int neighbour = open_port(0, O_RDONLY);
	struct frame got;

	ASSERT_EQ(0, write_frame(self->fd[0], &speed));
	EXPECT_FALSE(receive_frame(self->fd[0], &got, 20));
	ASSERT_TRUE(receive_frame(neighbour, &got, 0));
	EXPECT_EQ(J1708_FRAME_LOCAL, got.flags);
	ASSERT_TRUE(receive_frame(self->fd[1], &got, 0));
	EXPECT_EQ(0, got.flags);

	set_options(self->fd[0], (struct j1708_options) { .flags = J1708_OPT_RECV_OWN });
	ASSERT_EQ(0, write_frame(self->fd[0], &speed));
	ASSERT_TRUE(receive_frame(self->fd[0], &got, 0));
	EXPECT_EQ(J1708_FRAME_LOCAL | J1708_FRAME_OWN, got.flags);
	EXPECT_TRUE(same_frame(&speed, &got));
}

TEST_F(bus, filter_and_sequence_numbers)
{
	struct j1708_filter filter = { .mids[0x88 / 8] = 1 << 0x88 % 8 }, back;
	int unfiltered = open_port(0, O_RDONLY);
	struct frames all = { };
	struct j1708_frame got;

	ASSERT_EQ(0, RESULT(ioctl(self->fd[0], J1708_IOC_SET_FILTER, &filter)));
	ASSERT_EQ(0, RESULT(ioctl(self->fd[0], J1708_IOC_GET_FILTER, &back)));
	EXPECT_EQ(0, memcmp(&filter, &back, sizeof(back)));
	ecu_says("8054002c");
	ecu_says("88310047");
	ecu_says("8977");

	ASSERT_EQ(0, RESULT(ioctl(self->fd[0], J1708_IOC_RECV, &got)));
	EXPECT_EQ(0x88, got.data[0]);
	EXPECT_EQ(2, got.seq);
	EXPECT_EQ(0, got.lost);
	EXPECT_EQ(0, poll_for(self->fd[0], POLLIN, 0));
	receive_waiting(unfiltered, &all);
	EXPECT_EQ(3, all.count);
}

TEST_F(bus, bad_frames_on_request)
{
	uint8_t buffer[64];
	struct frame got;

	set_options(self->fd[0], (struct j1708_options) { .flags = J1708_OPT_RECV_BAD });
	ecu_says("8054002d");
	ecu_says("ff");
	ASSERT_TRUE(receive_frame(self->fd[0], &got, 0));
	EXPECT_EQ(J1708_FRAME_BAD | J1708_FRAME_BAD_CHECKSUM, got.flags);
	EXPECT_STREQ("8054002d", frame_hex(&got));
	ASSERT_TRUE(receive_frame(self->fd[0], &got, 0));
	EXPECT_EQ(J1708_FRAME_BAD | J1708_FRAME_BAD_LENGTH, got.flags);
	EXPECT_STREQ("ff", frame_hex(&got));

	ecu_says("8054002d");
	ecu_says("8878");
	EXPECT_EQ(1, RESULT(read(self->fd[0], buffer, sizeof(buffer))));
}

TEST_F(bus, slow_reader_loses_only_its_own)
{
	int slow = open_port(0, O_RDONLY | O_NONBLOCK);
	struct frames script = { }, quick = { };
	struct j1708_frame got;
	unsigned int kept = 0;

	while (script.count < 1300) {
		struct frame frame = numbered_frame(0x80, script.count);

		add_frame(&script, &frame);
	}
	exchange(&script, self->fd, &quick, 1);
	EXPECT_TRUE(same_frames(&script, &quick));
	EXPECT_EQ(0, get_status(self->fd[0]).rx_lost);

	while (!ioctl(slow, J1708_IOC_RECV, &got))
		ASSERT_EQ(++kept, got.seq);
	EXPECT_EQ(32768 / (24 + 4), kept);
	EXPECT_EQ(1300 - kept, get_status(slow).rx_lost);
	EXPECT_EQ(1300 - kept, get_counters(slow).rx_lost);

	ecu_says("8054002c");
	ASSERT_EQ(0, RESULT(ioctl(slow, J1708_IOC_RECV, &got)));
	EXPECT_EQ(1300 - kept, got.lost);
}

TEST_HARNESS_MAIN
