// SPDX-License-Identifier: GPL-2.0-only
/* What J1708_IOC_TAP promises. */

#include <sys/mman.h>

#include "lib/fixtures.h"

#define SPEED_FALLS	9

/* What a tap has given so far. @totals has edges and bytes, seen and lost, by type. */
struct heard {
	unsigned long totals[J1708_TAP_LOST_BYTES + 1];
	unsigned long falls;
	uint64_t latest[J1708_TAP_LOST_BYTES + 1];
	uint64_t first_edge;
	struct frame bytes;
};

static void note(struct heard *heard, const struct j1708_tap_event *event)
{
	if (event->type < J1708_TAP_START || event->type > J1708_TAP_LOST_BYTES ||
	    event->timestamp_ns < heard->latest[event->type])
		give_up("an event of type %u is unknown, or out of order", event->type);

	heard->latest[event->type] = event->timestamp_ns;
	heard->totals[event->type] += event->type < J1708_TAP_LOST_EDGES ? 1 : event->value;
	if (event->type == J1708_TAP_EDGE) {
		heard->first_edge = heard->first_edge ?: event->timestamp_ns;
		heard->falls += !(event->flags & J1708_TAP_HIGH);
	} else if (event->type == J1708_TAP_BYTE && heard->bytes.len < sizeof(heard->bytes.data)) {
		heard->bytes.data[heard->bytes.len++] = event->value;
	}
}

/* Returns the error that ends it. */
static long drain(int fd, struct heard *heard)
{
	struct j1708_tap tap;
	long result;

	while (!(result = RESULT(ioctl(fd, J1708_IOC_TAP, &tap))))
		for (unsigned int i = 0; i < tap.count; i++)
			note(heard, &tap.events[i]);

	return result;
}

static void send_speed(void)
{
	ecu_send(0, &speed, "priority=1");
	wait_for_ecus();
	sleep_ns(20 * MS);
}

TEST_F(bus, begins_with_a_start)
{
	struct j1708_tap tap;
	uint64_t before;

	send_speed();
	before = now_ns();
	ASSERT_EQ(0, RESULT(ioctl(self->fd[0], J1708_IOC_TAP, &tap)));
	EXPECT_EQ(1, tap.count);
	EXPECT_EQ(J1708_TAP_START, tap.events[0].type);
	EXPECT_EQ(J1708_TAP_HIGH, tap.events[0].flags);
	EXPECT_EQ(J1708_MODE_SENSED, tap.events[0].value);
	EXPECT_GE(tap.events[0].timestamp_ns, before);
	EXPECT_LE(tap.events[0].timestamp_ns, now_ns());
	EXPECT_EQ(-EAGAIN, RESULT(ioctl(self->fd[0], J1708_IOC_TAP, &tap)));
}

TEST_F(bus, each_file_gets_the_edges_and_bytes)
{
	int fds[] = { self->fd[0], open_port(0, O_RDONLY) };
	struct heard heard[2] = { };
	struct frames wire;

	for (unsigned int i = 0; i < 2; i++)
		drain(fds[i], &heard[i]);
	send_speed();
	wire = frames_on_bus();
	ASSERT_EQ(1, wire.count);

	for (unsigned int i = 0; i < 2; i++) {
		struct frame frame;

		EXPECT_EQ(-EAGAIN, drain(fds[i], &heard[i]));
		EXPECT_EQ(SPEED_FALLS, heard[i].falls);
		EXPECT_TRUE(same_frame(&speed, &heard[i].bytes));
		EXPECT_GE(heard[i].first_edge, wire.at[0].start);
		EXPECT_LT(heard[i].first_edge, wire.at[0].start + BIT_NS);
		EXPECT_GT(heard[i].latest[J1708_TAP_BYTE], heard[i].latest[J1708_TAP_EDGE]);
		EXPECT_TRUE(receive_frame(fds[i], &frame, 0));
	}
}

TEST_F(bus, failed_calls_lose_nothing)
{
	void *forbidden = mmap(NULL, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	struct heard heard = { };

	EXPECT_EQ(-EBADF, drain(open_port(0, O_WRONLY), &heard));
	EXPECT_EQ(-EFAULT, RESULT(ioctl(self->fd[0], J1708_IOC_TAP, NULL)));
	send_speed();
	EXPECT_EQ(-EFAULT, RESULT(ioctl(self->fd[0], J1708_IOC_TAP, forbidden)));

	EXPECT_EQ(-EAGAIN, drain(self->fd[0], &heard));
	EXPECT_EQ(1, heard.totals[J1708_TAP_START]);
	EXPECT_EQ(SPEED_FALLS, heard.falls);
	EXPECT_TRUE(same_frame(&speed, &heard.bytes));
}

TEST_F_TIMEOUT(bus, a_slow_reader_learns_all_that_it_missed, LONG_TEST)
{
	int fd = open_port(0, O_RDONLY);
	struct heard prompt = { }, slow = { };

	drain(self->fd[0], &prompt);
	drain(fd, &slow);
	sim("send ecu=0 priority=1 every=1 data=805555555555555555555555555555555555555531");
	while (prompt.totals[J1708_TAP_BYTE] < 9000) {
		sleep_ns(200 * MS);
		drain(self->fd[0], &prompt);
	}
	sim("stop ecu=0");
	sleep_ns(200 * MS);
	drain(self->fd[0], &prompt);
	drain(fd, &slow);

	EXPECT_EQ(0, prompt.totals[J1708_TAP_LOST_EDGES] + prompt.totals[J1708_TAP_LOST_BYTES]);
	EXPECT_GT(slow.totals[J1708_TAP_LOST_EDGES], 0);
	EXPECT_GT(slow.totals[J1708_TAP_LOST_BYTES], 0);
	EXPECT_EQ(prompt.totals[J1708_TAP_EDGE],
		  slow.totals[J1708_TAP_EDGE] + slow.totals[J1708_TAP_LOST_EDGES]);
	EXPECT_EQ(prompt.totals[J1708_TAP_BYTE],
		  slow.totals[J1708_TAP_BYTE] + slow.totals[J1708_TAP_LOST_BYTES]);

	slow = (struct heard) { };
	send_speed();
	drain(fd, &slow);
	EXPECT_EQ(SPEED_FALLS, slow.falls);
	EXPECT_TRUE(same_frame(&speed, &slow.bytes));
}

TEST_F_TIMEOUT(bus, a_suspend_shows_as_a_new_start, LONG_TEST)
{
	struct heard heard = { };

	drain(self->fd[0], &heard);
	suspend_system();
	drain(self->fd[0], &heard);
	EXPECT_EQ(2, heard.totals[J1708_TAP_START]);
}

TEST_F(bus, an_unbind_leaves_the_last_events)
{
	int untapped = open_port(0, O_RDONLY);
	struct heard heard = { };

	drain(self->fd[0], &heard);
	send_speed();
	set_bound(0, false);
	EXPECT_EQ(-ENODEV, drain(self->fd[0], &heard));
	EXPECT_EQ(SPEED_FALLS, heard.falls);
	EXPECT_TRUE(same_frame(&speed, &heard.bytes));

	EXPECT_EQ(-ENODEV, drain(untapped, &heard));
	EXPECT_EQ(1, heard.totals[J1708_TAP_START]);
}

TEST_HARNESS_MAIN
