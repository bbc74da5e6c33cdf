// SPDX-License-Identifier: GPL-2.0-only
/* Frames that the driver sends on a period. */

#include <sys/param.h>

#include "lib/fixtures.h"
#include "lib/netlink.h"

#define PERIOD	(20 * MS)

static struct j1708_period_status get_period(int fd)
{
	return period_status(fd, J1708_IOC_GET_PERIOD, 0);
}

static struct j1708_period_status stop_period(int fd)
{
	return period_status(fd, J1708_IOC_STOP_PERIOD, 0);
}

static long try_start(int fd, struct j1708_period period)
{
	return RESULT(ioctl(fd, J1708_IOC_START_PERIOD, &period));
}

static long update(int fd, const struct frame *frame)
{
	struct j1708_period period = period_of(frame, 0, 0);

	return RESULT(ioctl(fd, J1708_IOC_UPDATE_PERIOD, &period));
}

static struct j1708_period speed_from(int64_t first, int64_t interval, uint64_t count)
{
	struct j1708_period period = period_of(&speed, interval, count);

	period.start_ns = first;
	return period;
}

/* Within a bit of one grid. A start can only be held up, so that lies half a bit after the times. */
static bool is_on_time(int64_t offset)
{
	return llabs(offset - BIT_NS / 2) < BIT_NS;
}

/* Not a whole number of bits, ticks or microseconds, so that any rounding would add up. */
TEST_F_TIMEOUT(mixed, keeps_to_its_grid, LONG_TEST)
{
	int64_t interval = J1708_MIN_PERIOD_NS + 333333, first = now_ns() + 100 * MS;
	unsigned int count = scaled(3000);
	struct j1708_period_status status;
	struct offsets offsets;
	struct frames wire;

	start_period(self->fd[0], speed_from(first, interval, count));
	status = await_period(self->fd[0]);
	EXPECT_EQ(count, status.sent);
	EXPECT_EQ(0, status.failed + status.replaced + status.error);

	wire = frames_sent_by("port0_p8");
	ASSERT_EQ(count, wire.count);
	EXPECT_EQ(count, count_frame(&wire, &speed));
	EXPECT_EQ(count, get_counters(self->fd[0]).tx_frames);
	EXPECT_LT(llabs((int64_t)status.timestamp_ns - wire.at[count - 1].start), BIT_NS);

	offsets = grid_offsets(&wire, first, interval);
	TH_LOG("starts from %lld to %lld ns after their times", (long long)offsets.least,
	       (long long)offsets.most);
	EXPECT_TRUE(is_on_time(offsets.least) && is_on_time(offsets.most));
}

TEST_F(bus, a_start_that_has_passed_gives_the_phase)
{
	int64_t now = now_ns(), anchor = now - 3 * PERIOD - 7 * MS;
	struct frames wire;

	start_period(self->fd[0], speed_from(anchor, PERIOD, 1));
	await_period(self->fd[0]);
	wire = frames_sent_by("port0_p8");
	ASSERT_EQ(1, wire.count);
	EXPECT_TRUE(is_on_time(wire.at[0].start - (anchor + 4 * PERIOD)));
}

TEST_F(bus, new_data_keeps_the_phase)
{
	unsigned int changes = 0;
	struct offsets offsets;
	struct frames wire;

	start_period(self->fd[0], period_of(&speed, PERIOD, 0));
	for (unsigned int i = 0; i < 40; i++) {
		struct frame frame = numbered_frame(0x81 + i, i);

		sleep_ns(PERIOD + 2 * MS + random_below(PERIOD));
		ASSERT_EQ(0, update(self->fd[0], &frame));
	}
	sleep_ns(2 * PERIOD);
	stop_period(self->fd[0]);

	wire = frames_sent_by("port0_p8");
	for (size_t i = 0; i < wire.count; i++) {
		struct frame next = numbered_frame(0x81 + changes, changes);

		if (same_frame(&wire.at[i], &next))
			changes++;
		else
			ASSERT_TRUE(same_frame(&wire.at[i], i ? &wire.at[i - 1] : &speed));
	}
	EXPECT_EQ(40, changes);
	offsets = grid_offsets(&wire, wire.at[0].start, PERIOD);
	EXPECT_LT(offsets.most - offsets.least, 2 * BIT_NS);
}

TEST_F(bus, a_waiting_instance_is_replaced)
{
	struct frame fresh = frame_from_hex("80540a22");
	int64_t first = now_ns() + 50 * MS;
	struct j1708_period_status status;
	struct frames wire;

	hog_bus();
	start_period(self->fd[0], speed_from(first, 100 * MS, 3));
	sleep_ns(first + 1030 * MS - now_ns());
	ASSERT_EQ(0, update(self->fd[0], &fresh));
	sim("stop ecu=0");

	status = await_period(self->fd[0]);
	EXPECT_EQ(3, status.sent);
	EXPECT_EQ(10, status.replaced);
	EXPECT_EQ(10, get_counters(self->fd[0]).tx_replaced);
	EXPECT_EQ(0, get_counters(self->fd[0]).tx_failed);

	wire = frames_sent_by("port0_p8");
	ASSERT_EQ(3, wire.count);
	EXPECT_EQ(3, count_frame(&wire, &fresh));
	EXPECT_TRUE(is_on_time(wire.at[1].start - (first + 1100 * MS)));
}

TEST_F(bus, a_bus_that_never_comes_free_is_an_error)
{
	struct j1708_period stopping = period_of(&speed, PERIOD, 0);
	struct j1708_period_status status;

	hog_bus();
	set_options(self->fd[0], (struct j1708_options) { .timeout_ms = 300 });
	start_period(self->fd[0], period_of(&speed, PERIOD, 0));
	stopping.id = 77;
	stopping.flags = J1708_PERIOD_STOP_ON_ERROR;
	start_period(self->fd[0], stopping);

	status = await_period(self->fd[0]);
	EXPECT_EQ(77, status.id);
	EXPECT_EQ(ETIMEDOUT, status.error);
	EXPECT_EQ(1, status.failed);

	sleep_ns(450 * MS);
	sim("stop ecu=0");
	sleep_ns(5 * PERIOD);
	status = get_period(self->fd[0]);
	EXPECT_TRUE(status.running);
	EXPECT_EQ(2, status.failed);
	EXPECT_GT(status.sent, 2);
	/* A period's failures are told by its status, and by nothing else. */
	EXPECT_EQ(0, RESULT(fsync(self->fd[0])));
}

TEST_F(bus, nothing_follows_the_failure_that_stops_it)
{
	struct j1708_period period = period_of(&speed, PERIOD, 0);

	period.flags = J1708_PERIOD_STOP_ON_ERROR;
	sim("low width=%lld", 2 * SECOND);
	start_period(self->fd[0], period);
	EXPECT_EQ(ENETDOWN, await_period(self->fd[0]).error);
	sleep_ns(3 * SECOND);
	EXPECT_EQ(0, frames_sent_by("port0_p8").count);

	set_options(self->fd[0], (struct j1708_options) { .max_attempts = 3 });
	sim("collide byte=0 value=0 times=3");
	start_period(self->fd[0], period);
	EXPECT_EQ(EBUSY, await_period(self->fd[0]).error);
	sleep_ns(5 * PERIOD);
	EXPECT_EQ(3, frames_sent_by("port0_p8").count);
}

TEST_F_TIMEOUT(mixed, instances_arbitrate, LONG_TEST)
{
	struct frames script = make_frames(j1587_frame, scaled(600)), wire;
	struct j1708_period period = period_of(&speed, 50 * MS, 0);
	struct j1708_period_status status;

	sim("name port=0 port0_p4");
	period.priority = 4;
	space_out(&script, 60);
	for (size_t i = 0; i < script.count; i++)
		ecu_send(i % 2, &script.at[i], "priority=%zu at=%lld", 3 + i % 2,
			 (long long)script.at[i].start);
	start_period(self->fd[0], period);
	wait_for_ecus();
	status = stop_period(self->fd[0]);

	wire = frames_sent_by("port0_p4");
	EXPECT_GT(status.sent, script.count / 4);
	EXPECT_EQ(status.sent, count_frame(&wire, &speed));
	EXPECT_EQ(0, status.failed);
	EXPECT_EQ(0, count_faults(variant->busy ? "period-loaded" : "period-idle"));
}

TEST_F(bus, its_priority_counts)
{
	struct j1708_period urgent = period_of(&speed, PERIOD, 5);

	sim("send ecu=0 priority=4 every=1 data=0100ff");
	sleep_ns(5 * MS);
	start_period(self->fd[0], period_of(&speed, PERIOD, 0));
	urgent.id = 1;
	urgent.priority = 3;
	start_period(self->fd[0], urgent);

	EXPECT_EQ(5, await_period(self->fd[0]).sent);
	EXPECT_EQ(0, get_period(self->fd[0]).sent);
}

/* The UART passes no byte on until the line pauses, and this period leaves it no pause. */
TEST_F_TIMEOUT(bus, late_echoes_cost_no_instance, LONG_TEST)
{
	struct j1708_period_status status;

	sim("uart port=0 imx-dma");
	start_period(self->fd[0], period_of(&speed, J1708_MIN_PERIOD_NS, 100));
	status = await_period(self->fd[0]);
	EXPECT_EQ(100, status.sent);
	EXPECT_EQ(0, status.replaced);
	EXPECT_EQ(100, frames_sent_by("port0_p8").count);
}

TEST_F(bus, readers_know_whose_it_is)
{
	int neighbour = open_port(0, O_RDONLY);
	struct frame got;

	set_options(self->fd[0], (struct j1708_options) { .flags = J1708_OPT_RECV_OWN });
	start_period(self->fd[0], period_of(&speed, PERIOD, 1));
	await_period(self->fd[0]);
	ASSERT_TRUE(receive_frame(self->fd[0], &got, 0));
	EXPECT_EQ(J1708_FRAME_LOCAL | J1708_FRAME_OWN, got.flags);
	ASSERT_TRUE(receive_frame(neighbour, &got, 0));
	EXPECT_EQ(J1708_FRAME_LOCAL, got.flags);
}

TEST_F_TIMEOUT(bus, stopping_and_closing_cut_no_frame, LONG_TEST)
{
	size_t sent = 0;

	for (unsigned int round = 0; round < 30; round++) {
		int fd = open_port(0, O_WRONLY);
		struct frames wire;
		int64_t ended;

		start_period(fd, period_of(&speed, J1708_MIN_PERIOD_NS, 0));
		sleep_ns(random_below(30 * MS));
		if (round % 2)
			sent += stop_period(fd).sent;
		else
			close(fd);
		ended = now_ns();

		wire = frames_sent_by("port0_p8");
		ASSERT_EQ(wire.count, count_frame(&wire, &speed));
		if (round % 2)
			ASSERT_EQ(sent, wire.count);
		if (wire.count)
			ASSERT_LT(wire.at[wire.count - 1].start, ended + BIT_NS);
		sent = wire.count;
		free_frames(&wire);
	}
	EXPECT_GT(sent, 30);
}

TEST_F(bus, it_ends_with_a_killed_program)
{
	pid_t child = spawn();
	size_t sent;

	if (!child) {
		start_period(open_port(0, O_WRONLY), period_of(&speed, PERIOD, 0));
		pause();
	}
	sleep_ns(200 * MS);
	kill(child, SIGKILL);
	reap(child);
	sent = frames_sent_by("port0_p8").count;
	EXPECT_GT(sent, 5);
	sleep_ns(200 * MS);
	EXPECT_EQ(sent, frames_sent_by("port0_p8").count);
}

TEST_F(bus, it_obeys_listen_only)
{
	int64_t first = now_ns() + 50 * MS, interval = 100 * MS;
	int socket = open_netlink(false);
	struct j1708_period_status status;
	struct frames wire;

	start_period(self->fd[0], speed_from(first, interval, 6));
	sleep_ns(first + 150 * MS - now_ns());
	ASSERT_EQ(0, set_listen_only(socket, 0, true));
	EXPECT_EQ(-EPERM, try_start(open_port(0, O_WRONLY), period_of(&speed, PERIOD, 0)));
	sleep_ns(first + 450 * MS - now_ns());
	ASSERT_EQ(0, set_listen_only(socket, 0, false));

	status = await_period(self->fd[0]);
	EXPECT_EQ(3, status.sent);
	EXPECT_EQ(3, status.failed);
	EXPECT_EQ(EPERM, status.error);
	wire = frames_sent_by("port0_p8");
	ASSERT_EQ(3, wire.count);
	EXPECT_TRUE(is_on_time(wire.at[2].start - (first + 5 * interval)));
}

TEST_F_TIMEOUT(bus, it_sleeps_with_the_system, LONG_TEST)
{
	int64_t first = now_ns() + 50 * MS, interval = 100 * MS, longest = 0;
	struct j1708_period_status status;
	unsigned int off_grid = 0;
	struct frames wire;

	start_period(self->fd[0], speed_from(first, interval, 0));
	sleep_ns(SECOND);
	suspend_system();
	sleep_ns(SECOND);
	status = stop_period(self->fd[0]);

	wire = frames_sent_by("port0_p8");
	ASSERT_EQ(status.sent, count_frame(&wire, &speed));
	for (size_t i = 1; i < wire.count; i++) {
		longest = MAX(longest, wire.at[i].start - wire.at[i - 1].start);
		off_grid += (wire.at[i].start - first + BIT_NS) % interval > 3 * BIT_NS;
	}
	/* The clock runs on through this kind of suspend. No burst makes up for it. */
	EXPECT_GT(longest, 20 * interval);
	EXPECT_GE(status.replaced + 2, longest / interval);
	EXPECT_LE(status.sent + status.replaced, (now_ns() - first) / interval + 1);
	EXPECT_LE(off_grid, 2);
	EXPECT_GT(wire.at[wire.count - 1].start, now_ns() - SECOND);
}

TEST_F(bus, it_ends_with_its_port)
{
	struct j1708_period_status status;

	start_period(self->fd[0], period_of(&speed, PERIOD, 0));
	sleep_ns(5 * PERIOD + 2 * MS);
	set_bound(0, false);

	status = await_period(self->fd[0]);
	EXPECT_EQ(ENODEV, status.error);
	EXPECT_EQ(status.sent, frames_sent_by("port0_p8").count);
	EXPECT_EQ(-ENODEV, update(self->fd[0], &speed));
	EXPECT_EQ(-ENODEV, try_start(self->fd[0], period_of(&speed, PERIOD, 0)));
	EXPECT_EQ(status.sent, stop_period(self->fd[0]).sent);
}

TEST_F(bus, bad_requests_are_refused)
{
	static const struct {
		int error;
		struct j1708_period period;
	} cases[] = {
		{ ERANGE, { .len = 1 } },
		{ ERANGE, { .len = 1, .interval_ns = J1708_MIN_PERIOD_NS - 1 } },
		{ ERANGE, { .len = 1, .interval_ns = J1708_MAX_PERIOD_NS + 1 } },
		{ EINVAL, { .interval_ns = PERIOD } },
		{ EINVAL, { .len = 1, .interval_ns = PERIOD, .priority = 9 } },
		{ EINVAL, { .len = 1, .interval_ns = PERIOD, .flags = 4 } },
		{ EINVAL, { .len = 1, .interval_ns = PERIOD, .start_ns = UINT64_MAX } },
		{ EINVAL, { .len = 1, .interval_ns = PERIOD, .reserved[6] = 1 } },
		{ EMSGSIZE, { .len = 21, .interval_ns = PERIOD } },
		{ EMSGSIZE, { .len = 255, .interval_ns = PERIOD, .flags = J1708_PERIOD_LONG } },
	};
	struct j1708_period_status status = { }, dirty = { .reserved[4] = 1 };
	int fd = self->fd[0];

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_EQ(-cases[i].error, try_start(fd, cases[i].period));
	EXPECT_EQ(-EBADF, try_start(open_port(0, O_RDONLY), period_of(&speed, PERIOD, 0)));
	EXPECT_EQ(-ENOENT, update(fd, &speed));
	EXPECT_EQ(-ENOENT, RESULT(ioctl(fd, J1708_IOC_STOP_PERIOD, &status)));
	EXPECT_EQ(0, frames_sent_by("port0_p8").count);

	start_period(fd, period_of(&speed, PERIOD, 0));
	EXPECT_EQ(-EEXIST, try_start(fd, period_of(&speed, PERIOD, 0)));
	EXPECT_EQ(-EMSGSIZE, update(fd, &(struct frame) { .len = 22 }));
	EXPECT_EQ(-EINVAL, RESULT(ioctl(fd, J1708_IOC_STOP_PERIOD, &dirty)));
	EXPECT_EQ(-EFAULT, RESULT(ioctl(fd, J1708_IOC_STOP_PERIOD, NULL)));
	EXPECT_EQ(-ENOENT, RESULT(ioctl(open_port(0, O_RDWR), J1708_IOC_STOP_PERIOD, &status)));
	EXPECT_TRUE(get_period(fd).running);
}

TEST_F(bus, a_long_frame_on_a_period)
{
	struct frame frame = { .len = J1708_MAX_LONG_LEN, .data = { 0x80, 1, 2, 3 } };
	struct j1708_period period;
	struct frames wire;

	seal(&frame);
	period = period_of(&frame, 400 * MS, 2);
	period.flags = J1708_PERIOD_LONG;
	period.len = 1;
	period.start_ns = now_ns() + 50 * MS;
	start_period(self->fd[0], period);
	EXPECT_EQ(0, update(self->fd[0], &frame));
	EXPECT_EQ(2, await_period(self->fd[0]).sent);
	wire = frames_sent_by("port0_p8");
	EXPECT_EQ(2, count_frame(&wire, &frame));
}

TEST_F_TIMEOUT(bus, a_file_and_a_port_have_only_so_many, LONG_TEST)
{
	struct j1708_period period = speed_from(now_ns() + SECOND, J1708_MAX_PERIOD_NS, 0);
	int fds[J1708_MAX_PORT_PERIODS / J1708_MAX_FILE_PERIODS];

	for (unsigned int file = 0; file < ARRAY_SIZE(fds); file++) {
		fds[file] = open_port(0, O_WRONLY);
		for (period.id = 0; period.id < J1708_MAX_FILE_PERIODS; period.id++)
			start_period(fds[file], period);
		EXPECT_EQ(-EMFILE, try_start(fds[file], period));
	}
	EXPECT_EQ(-ENOSPC, try_start(self->fd[0], period));

	/* All are due at the same moment, and each has its turn. */
	sleep_ns(4 * SECOND);
	EXPECT_EQ(J1708_MAX_PORT_PERIODS, get_counters(self->fd[0]).tx_frames);

	stop_period(fds[0]);
	EXPECT_EQ(0, try_start(fds[0], period));
	close(fds[1]);
	EXPECT_EQ(0, try_start(self->fd[0], period));
}

static long random_call(int fd, uint64_t *sent)
{
	static const unsigned long commands[] = {
		J1708_IOC_START_PERIOD, J1708_IOC_UPDATE_PERIOD, J1708_IOC_GET_PERIOD,
		J1708_IOC_STOP_PERIOD,
	};
	unsigned long command = commands[random_below(ARRAY_SIZE(commands))];
	struct frame frame = numbered_frame(0x80, random_below(1 << 16));
	struct j1708_period period = period_of(&frame, (10 + random_below(40)) * MS, 0);
	struct j1708_period_status status = { .id = random_below(4) };
	long result;

	period.id = status.id;
	period.priority = random_below(J1708_PRIORITY_LOWEST + 1);
	result = RESULT(ioctl(fd, command, _IOC_DIR(command) & _IOC_READ ? (void *)&status : &period));
	if (!result && command == J1708_IOC_STOP_PERIOD)
		*sent += status.sent;

	return result;
}

/* Instances get in each other's way, some collide, and each is accounted for. */
TEST_F_TIMEOUT(bus, random_calls, LONG_TEST)
{
	struct j1708_period_status status;
	uint64_t sent = 0;
	struct frames wire;

	for (unsigned int call = 0; call < 600; call++) {
		long result = random_call(self->fd[0], &sent);

		ASSERT_TRUE(!result || result == -EEXIST || result == -ENOENT);
		if (!random_below(30))
			sim("collide byte=0 value=0");
		sleep_ns(random_below(10 * MS));
	}
	for (uint32_t id = 0; id < 4; id++) {
		status = (struct j1708_period_status) { .id = id };
		if (!ioctl(self->fd[0], J1708_IOC_STOP_PERIOD, &status))
			sent += status.sent;
	}

	wire = frames_sent_by("port0_p8");
	EXPECT_GT(sent, 100);
	EXPECT_EQ(sent, good_frames(&wire).count);
	EXPECT_EQ(sent, get_counters(self->fd[0]).tx_frames);
	EXPECT_GT(get_counters(self->fd[0]).tx_replaced, 0);
	EXPECT_TRUE(port_works(self->fd[1]));
}

TEST_HARNESS_MAIN
