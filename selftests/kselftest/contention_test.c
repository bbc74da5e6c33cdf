// SPDX-License-Identifier: GPL-2.0-only
/* Three ports and three ECUs, all wanting the bus at once. */

#include "lib/fixtures.h"

#define FRAMES		3000
#define NODES		(2 * PORTS)
#define BURST		5

static const unsigned int priorities[PORTS] = { 4, 4, 5 };
static const char *const names[PORTS] = { "port0_p4", "port1_p4", "port2_p5" };

/* Few MIDs, some a bit apart, and often a common start: rivals may first differ anywhere. */
static struct frame rival_frame(unsigned int serial)
{
	static const uint8_t mids[] = { 0x80, 0x81, 0x88, 0xc3 };
	struct frame frame = { .len = 1, .data = { mids[random_below(sizeof(mids))] } };

	if (random_below(2))
		frame.data[frame.len++] = 0x54;
	frame.data[frame.len++] = serial;
	frame.data[frame.len++] = serial >> 8;
	for (unsigned int extra = 1 + random_below(3); extra; extra--)
		frame.data[frame.len++] = random_below(256);
	seal(&frame);

	return frame;
}

/* An ECU that was always on time would be seen by the ports' last look, and never collide. */
static void queue_for_node(const int *fds, unsigned int node, const struct frame *frame,
			   const char *ecu_habits)
{
	struct j1708_send send = send_request(frame);

	if (node >= PORTS) {
		ecu_send(node - PORTS, frame, "priority=%u ppm=%d late=%lld %s",
			 priorities[node - PORTS], (int)random_below(10001) - 5000,
			 3 * BIT_NS / 4, ecu_habits);
		return;
	}

	send.priority = priorities[node];
	send.flags = J1708_SEND_NOWAIT;
	if (ioctl(fds[node], J1708_IOC_SEND, &send))
		give_up("J1708_IOC_SEND: %m");
}

/* Is each of @sent in @wire exactly once, and in order? */
static bool once_in_order(const struct frames *sent, const struct frames *wire)
{
	struct frames found = { };
	bool same;

	for (size_t i = 0; i < wire->count; i++)
		if (count_frame(sent, &wire->at[i]))
			add_frame(&found, &wire->at[i]);
	same = same_frames(sent, &found);
	free_frames(&found);

	return same;
}

static uint64_t collisions_counted(const int *fds)
{
	uint64_t count = 0;

	for (unsigned int port = 0; port < PORTS; port++)
		count += get_counters(fds[port]).tx_collisions;

	return count;
}

/* Every frame must get out, appear on the bus once, and reach every port. */
static void contend(struct __test_metadata *_metadata, const int *fds, unsigned int frames,
		    const char *ecu_habits, struct trace *trace, const char *keep_as)
{
	struct frames sent[NODES] = { }, got[PORTS] = { }, all, wire;
	unsigned int serial = 0;

	for (unsigned int port = 0; port < PORTS; port++) {
		sim("name port=%u %s", port, names[port]);
		set_options(fds[port], (struct j1708_options) { .flags = J1708_OPT_RECV_OWN });
	}

	/* By chance a short run can have too few collisions to prove anything. It then goes on. */
	while (serial < frames || (serial < 10 * frames && collisions_counted(fds) < frames / 50)) {
		for (unsigned int i = 0; i < BURST * NODES; i++) {
			struct frame frame = rival_frame(serial++);

			queue_for_node(fds, i % NODES, &frame, ecu_habits);
			add_frame(&sent[i % NODES], &frame);
		}
		for (unsigned int port = 0; port < PORTS; port++) {
			ASSERT_EQ(0, RESULT(fsync(fds[port])));
			receive_waiting(fds[port], &got[port]);
		}
		/* An ECU with a late retry slot could pile frames up, and then starve a port. */
		wait_for_ecus();
	}
	receive_until_quiet(fds, got, PORTS);

	load_trace(trace, keep_as);
	all = frames_on(trace, "bus");
	wire = good_frames(&all);
	for (unsigned int port = 0; port < PORTS; port++) {
		EXPECT_EQ(serial / NODES, get_counters(fds[port]).tx_frames);
		EXPECT_TRUE(once_in_order(&sent[port], &wire));
		EXPECT_TRUE(once_in_order(&sent[PORTS + port], &got[port]));
		EXPECT_TRUE(once_in_order(&sent[port], &got[(port + 1) % PORTS]));
	}
}

TEST_F_TIMEOUT(uniform, contention, LONG_TEST)
{
	unsigned int collisions = 0;
	struct trace trace;

	contend(_metadata, self->fd, scaled(FRAMES), "gap-whole", &trace, self->trace_name);
	for (unsigned int port = 0; port < PORTS; port++) {
		struct conduct conduct = check_rules(&trace, names[port], priorities[port], true);

		EXPECT_EQ(0, conduct.faults);
		collisions += conduct.collisions;
	}

	TH_LOG("the ports collided %u times", collisions);
	EXPECT_GT(collisions, scaled(FRAMES) / 200);
}

/*
 * These rivals put edges in the very middle of our bits, where two observers can disagree
 * on who lost. With some seeds that costs a frame, mostly between two of the ECUs.
 */
TEST_F_TIMEOUT(bus, rivals_with_edges_in_mid_bit, LONG_TEST)
{
	struct trace trace;

	contend(_metadata, self->fd, scaled(FRAMES / 5), "look=50000 gap-any", &trace, NULL);
	for (unsigned int port = 0; port < PORTS; port++)
		EXPECT_EQ(0, check_rules(&trace, names[port], priorities[port], false).busy_starts);
}

TEST_HARNESS_MAIN
