// SPDX-License-Identifier: GPL-2.0-only
/* Settings, status, counters, permissions and tracepoints. */

#include <sys/mount.h>

#include "lib/fixtures.h"

#define TRACING	"/sys/kernel/tracing/"

/* Programs that are already built hold these numbers. */
TEST(ioctl_numbers_are_fixed)
{
	EXPECT_EQ(0x4130ba80, J1708_IOC_SEND);
	EXPECT_EQ(0x8130ba81, J1708_IOC_RECV);
	EXPECT_EQ(0x8030ba82, J1708_IOC_GET_RESULT);
	EXPECT_EQ(0x8020ba83, J1708_IOC_GET_OPTIONS);
	EXPECT_EQ(0x4020ba84, J1708_IOC_SET_OPTIONS);
	EXPECT_EQ(0x8030ba85, J1708_IOC_GET_FILTER);
	EXPECT_EQ(0x4030ba86, J1708_IOC_SET_FILTER);
	EXPECT_EQ(0x8040ba87, J1708_IOC_GET_STATUS);
	EXPECT_EQ(0x8100ba88, J1708_IOC_GET_COUNTERS);
	EXPECT_EQ(0x4140ba8a, J1708_IOC_START_PERIOD);
	EXPECT_EQ(0x4140ba8b, J1708_IOC_UPDATE_PERIOD);
	EXPECT_EQ(0xc040ba8c, J1708_IOC_GET_PERIOD);
	EXPECT_EQ(0xc040ba8d, J1708_IOC_STOP_PERIOD);
	EXPECT_EQ(0xc020ba8e, J1708_IOC_ATTACH);
}

TEST_F(bus, options_are_checked_and_kept)
{
	static const struct j1708_options bad[] = {
		{ .flags = 8 }, { .flags = 1U << 31 }, { .priority = 9 }, { .max_attempts = 256 },
		{ .timeout_ms = J1708_MAX_TIMEOUT_MS + 1 }, { .reserved[0] = 1 }, { .reserved[3] = 1 },
	};
	struct j1708_options wanted = { 7, 8, 255, J1708_MAX_TIMEOUT_MS, { } }, got, zero = { };
	struct j1708_filter filter = { .reserved[3] = 1 };
	int other = open_port(0, O_RDWR);

	set_options(self->fd[0], wanted);
	for (unsigned int i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(-EINVAL, RESULT(ioctl(self->fd[0], J1708_IOC_SET_OPTIONS, &bad[i])));
	EXPECT_EQ(-EINVAL, RESULT(ioctl(self->fd[0], J1708_IOC_SET_FILTER, &filter)));

	ASSERT_EQ(0, RESULT(ioctl(self->fd[0], J1708_IOC_GET_OPTIONS, &got)));
	EXPECT_EQ(0, memcmp(&wanted, &got, sizeof(got)));
	ASSERT_EQ(0, RESULT(ioctl(other, J1708_IOC_GET_OPTIONS, &got)));
	EXPECT_EQ(0, memcmp(&zero, &got, sizeof(got)));
}

TEST_F(bus, is_not_a_terminal_or_a_file)
{
	uint8_t buffer[512];

	EXPECT_FALSE(isatty(self->fd[0]));
	EXPECT_EQ(-ENOTTY, RESULT(ioctl(self->fd[0], J1708_IOC_GET_STATUS + 0x10000, buffer)));
	EXPECT_EQ(-ESPIPE, RESULT(lseek(self->fd[0], 0, SEEK_SET)));
}

TEST_F(bus, status_and_counters)
{
	struct j1708_status status = get_status(self->fd[0]);
	struct j1708_counters counters, wanted = {
		.rx_frames = 2, .rx_bytes = 6, .rx_bad_length = 1, .rx_bad_bytes = 1,
		.tx_frames = 1, .tx_bytes = 4, .tx_collisions = 1, .tx_retries = 1,
	};

	EXPECT_EQ(J1708_MODE_SENSED, status.mode);
	EXPECT_EQ(0, status.faults | status.flags);
	EXPECT_EQ(32, status.max_attempts);
	EXPECT_EQ(5000, status.timeout_ms);

	sim("collide byte=0 value=0");
	ASSERT_EQ(0, write_frame(self->fd[0], &speed));
	sim("send ecu=0 data=8878");
	sleep_ns(50 * MS);
	counters = get_counters(self->fd[0]);
	EXPECT_EQ(0, memcmp(&wanted, &counters, sizeof(wanted)));
}

TEST_F(bus, open_mode_is_enforced)
{
	int reader = open_port(0, O_RDONLY), writer = open_port(0, O_WRONLY);
	struct j1708_send send = send_request(&speed);
	struct j1708_filter nothing = { };
	struct j1708_frame frame;
	struct frame got;

	EXPECT_EQ(-EBADF, write_frame(reader, &speed));
	EXPECT_EQ(-EBADF, RESULT(ioctl(reader, J1708_IOC_SEND, &send)));
	EXPECT_EQ(-EBADF, RESULT(ioctl(writer, J1708_IOC_RECV, &frame)));
	sleep_ns(20 * MS);
	EXPECT_EQ(0, frames_on_bus().count);

	/* Whatever a reader sets, others neither start sooner nor hear less. */
	set_options(reader, (struct j1708_options) { .priority = 1, .timeout_ms = 1 });
	ASSERT_EQ(0, RESULT(ioctl(reader, J1708_IOC_SET_FILTER, &nothing)));
	fcntl(writer, F_SETFL, O_NONBLOCK);
	for (unsigned int i = 0; i < 5; i++)
		ASSERT_EQ(0, write_frame(writer, &speed));
	EXPECT_EQ(0, RESULT(fsync(writer)));
	EXPECT_TRUE(receive_frame(self->fd[0], &got, 0));
	EXPECT_EQ(0, count_faults(NULL));
}

TEST_F(bus, tracepoints)
{
	char *log;

	if (mount("tracefs", TRACING, "tracefs", 0, NULL) && errno != EBUSY)
		SKIP(return, "this kernel has no tracing");

	write_file(TRACING "events/j1708/enable", "1");
	sim("collide byte=0 value=0");
	ASSERT_EQ(0, write_frame(self->fd[0], &speed));
	sim("low width=%lld", 500 * MS);
	sleep_ns(600 * MS);
	write_file(TRACING "events/j1708/enable", "0");

	log = read_file(TRACING "trace");
	EXPECT_EQ(1, count_text(log, "j1708_tx_queued: j1708-0 mid=128 len=4 priority=8"));
	EXPECT_EQ(1, count_text(log, "j1708_collision: j1708-0 mid=128"));
	EXPECT_EQ(1, count_text(log, "j1708_tx_ended: j1708-0 mid=128 len=4 priority=8 attempts=2"));
	EXPECT_EQ(PORTS, count_text(log, "data=8054002c"));
	EXPECT_EQ(1, count_text(log, "j1708_state: j1708-0 held_low=1"));
	EXPECT_EQ(1, count_text(log, "j1708_state: j1708-0 held_low=0"));
	free(log);
}

TEST_HARNESS_MAIN
