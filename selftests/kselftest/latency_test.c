// SPDX-License-Identifier: GPL-2.0-only
/* Edge interrupts that are lost or late. */

#include "lib/fixtures.h"

static void lose_edges_and_hold_off(void)
{
	for (unsigned int port = 0; port < PORTS; port++)
		sim("pin port=%u wired lose=1000", port);
	sim("holdoff width=%lld every=%lld", 300 * US, 10 * MS);
}

/* Return true if a port misread one frame. More than that is a failure. */
static bool receive_exactly(struct __test_metadata *_metadata, const int *fds,
			    struct frames script)
{
	struct frames got[PORTS] = { };
	bool misread = false;

	exchange(&script, fds, got, PORTS);
	for (unsigned int port = 0; port < PORTS; port++) {
		EXPECT_EQ(0, get_counters(fds[port]).faults);
		if (same_frames(&script, &got[port]))
			continue;

		misread = true;
		EXPECT_EQ(1, count_missing(&script, &got[port]));
		EXPECT_LE(got[port].count, script.count + 1);
	}

	return misread;
}

/* The host model puts the same faults on far more frames. */
TEST_F_TIMEOUT(mixed, no_frame_is_lost, LONG_TEST)
{
	const unsigned int count = scaled(2000);
	bool misread;

	lose_edges_and_hold_off();
	/* By chance a short run can lose too few edges to prove anything. It then goes on. */
	for (unsigned int runs = 0; runs < 10; runs++) {
		misread = receive_exactly(_metadata, self->fd, make_frames(j1587_frame, count));
		if (sim_status("lost_edges") > count / 20 || misread)
			break;
	}
	if (misread)
		KNOWN_FAILURE("several faults in one frame cost that frame");

	EXPECT_GT(sim_status("lost_edges"), count / 20);
	EXPECT_GT(sim_status("disturbances"), count);
}

TEST_F_TIMEOUT(bus, every_edge_late, LONG_TEST)
{
	for (unsigned int port = 0; port < PORTS; port++)
		sim("pin port=%u wired late=%lld", port, 30 * US);
	if (receive_exactly(_metadata, self->fd, make_frames(awkward_frame, scaled(500))))
		KNOWN_FAILURE("late edges cost a frame");
}

/* Return how many frames were on the bus a second time. */
static size_t send_in_order(struct __test_metadata *_metadata, int fd, unsigned int count)
{
	struct frames sent = { }, all, wire;
	size_t repeated = 0;

	fcntl(fd, F_SETFL, O_NONBLOCK);
	while (sent.count < count) {
		struct frame frame = numbered_frame(0x80, sent.count);

		ASSERT_EQ(POLLOUT, poll_for(fd, POLLOUT, 5000));
		ASSERT_EQ(0, write_frame(fd, &frame));
		add_frame(&sent, &frame);
	}
	EXPECT_EQ(0, RESULT(fsync(fd)));

	/* The start of an attempt that was cut short can sum to zero by chance. */
	all = frames_on_bus();
	wire = (struct frames) { };
	for (size_t i = 0; i < all.count; i++) {
		if (all.at[i].len != sent.at[0].len)
			continue;
		if (count_frame(&wire, &all.at[i]))
			repeated++;
		else
			add_frame(&wire, &all.at[i]);
	}
	EXPECT_TRUE(same_frames(&sent, &wire));

	return repeated;
}

TEST_F_TIMEOUT(bus, sending_goes_on, LONG_TEST)
{
	struct trace trace;

	lose_edges_and_hold_off();
	EXPECT_EQ(0, send_in_order(_metadata, self->fd[0], scaled(1000)));
	load_trace(&trace, NULL);
	EXPECT_EQ(0, check_rules(&trace, "port0_p8", 8, false).busy_starts);
}

/* A stall can cut the echo in two, and here both pieces of every frame sum to zero. */
TEST_F_TIMEOUT(bus, echo_in_pieces_is_not_repeated, LONG_TEST)
{
	struct frame frame = frame_from_hex("88b6c20000");
	const unsigned int count = scaled(1000);
	struct frames wire;

	sim("holdoff width=%lld every=%lld", MS, 40 * MS);
	for (unsigned int i = 0; i < count; i++)
		ASSERT_EQ(0, write_frame(self->fd[0], &frame));
	sim("holdoff width=0");

	/* If the stall also makes the pin look dead, the echo is split between two framers. */
	wire = frames_on_bus();
	EXPECT_GE(count_frame(&wire, &frame), count);
	EXPECT_LE(count_frame(&wire, &frame), count + get_counters(self->fd[0]).faults);
}

/* Far past what the driver can hide: frames may be lost or cut short. None should be doubled. */
TEST_F_TIMEOUT(bus, interrupts_off_for_a_millisecond, LONG_TEST)
{
	struct frames script = make_frames(j1587_frame, scaled(300)), got = { };
	size_t repeated, uncounted;

	sim("holdoff width=%lld every=%lld", MS, 40 * MS);
	repeated = send_in_order(_metadata, self->fd[0], scaled(300));
	EXPECT_LE(repeated, 1);

	exchange(&script, self->fd, &got, 1);
	EXPECT_LT(count_missing(&script, &got), script.count / 2);
	uncounted = get_counters(self->fd[0]).rx_bad_bytes ? 0 : count_missing(&script, &got);
	EXPECT_LE(uncounted, 8);

	/* The port may have blamed the board, and needs some good frames to see that this is over. */
	sim("holdoff width=0");
	script = make_frames(j1587_frame, 40);
	exchange(&script, self->fd, &got, 1);
	EXPECT_TRUE(port_works(self->fd[0]));
	if (repeated)
		KNOWN_FAILURE("a frame whose echo spans a change of mode was sent again");
	if (uncounted)
		KNOWN_FAILURE("frames were joined, and no counter says so");
}

TEST_HARNESS_MAIN
