// SPDX-License-Identifier: GPL-2.0-only
/* Access times, collisions and retries, judged from the wire. */

#include "lib/fixtures.h"

#define FRAMES_EACH	30

TEST_F_TIMEOUT(uniform, priorities, LONG_TEST)
{
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);
	struct trace trace;

	for (unsigned int priority = 1; priority <= 8; priority++) {
		sim("name port=0 level_p%u", priority);
		set_options(fd, (struct j1708_options) { .priority = priority });
		for (unsigned int i = 0; i < FRAMES_EACH; i++) {
			struct frame frame = awkward_frame();

			ASSERT_EQ(0, write_frame(fd, &frame));
		}
		ASSERT_EQ(0, RESULT(fsync(fd)));
	}

	load_trace(&trace, self->trace_name);
	for (unsigned int priority = 1; priority <= 8; priority++) {
		struct conduct conduct;
		char name[16];

		snprintf(name, sizeof(name), "level_p%u", priority);
		conduct = check_rules(&trace, name, priority, true);
		EXPECT_EQ(0, conduct.faults);
		EXPECT_EQ(FRAMES_EACH, conduct.frames);
		EXPECT_GE(conduct.lateness[0], 0);
		EXPECT_LT(conduct.lateness[conduct.timely / 2], BIT_NS);
	}
}

TEST_F_TIMEOUT(uniform, collision_stops_the_frame, LONG_TEST)
{
	struct frame frame = frame_from_hex("c3f5a55a7f81e7993c6617");
	struct frames wire;

	seal(&frame);
	for (unsigned int byte = 0; byte < frame.len; byte++) {
		uint8_t value = frame.data[byte];

		/* The hardest to see: the rival differs in one bit. Try the first and the last. */
		sim("collide byte=%u value=%u", byte, value & (value - 1));
		ASSERT_EQ(0, write_frame(self->fd[0], &frame));
		sim("collide byte=%u value=%u", byte, value & ~(0x80000000 >> __builtin_clz(value)));
		ASSERT_EQ(0, write_frame(self->fd[0], &frame));
	}

	wire = frames_on_bus();
	EXPECT_EQ(0, count_faults(self->trace_name));
	EXPECT_EQ(2 * frame.len, count_frame(&wire, &frame));
	EXPECT_EQ(2 * frame.len, get_counters(self->fd[0]).tx_collisions);
}

TEST_F(bus, winner_of_a_collision_goes_on)
{
	struct frame frame = frame_from_hex("8054002c");

	sim("collide byte=0 value=0x88");
	ASSERT_EQ(0, write_frame(self->fd[0], &frame));
	EXPECT_EQ(1, sim_status("disturbances"));
	EXPECT_EQ(0, get_counters(self->fd[0]).tx_collisions);
	EXPECT_EQ(1, frames_on_bus().count);
}

TEST_F(bus, first_retry_keeps_the_priority)
{
	for (unsigned int i = 0; i < 20; i++) {
		struct frame frame = numbered_frame(0x88, i);

		sim("collide byte=0 value=0");
		ASSERT_EQ(0, write_frame(self->fd[0], &frame));
	}

	struct frames wire = frames_on_bus();

	ASSERT_EQ(40, wire.count);
	for (size_t i = 0; i < wire.count; i += 2) {
		int64_t waited = wire.at[i + 1].start - wire.at[i].start - 10 * BIT_NS;

		EXPECT_GE(waited, 26 * BIT_NS);
		EXPECT_LT(waited, 28 * BIT_NS);
	}
}

TEST_F(bus, later_retries_take_random_slots)
{
	struct frame frame = frame_from_hex("88310047");
	struct conduct conduct;
	struct trace trace;

	set_options(self->fd[0], (struct j1708_options) { .max_attempts = 255 });
	sim("collide byte=0 value=0 times=241");
	ASSERT_EQ(0, write_frame(self->fd[0], &frame));

	load_trace(&trace, "retries");
	conduct = check_rules(&trace, "port0_p8", 8, true);
	EXPECT_EQ(0, conduct.faults);
	EXPECT_EQ(241, conduct.collisions);
	/* 30 are expected in each. Chance puts one outside these once in 500,000 runs. */
	for (unsigned int slot = 0; slot < 8; slot++) {
		EXPECT_GT(conduct.retry_slots[slot], 6);
		EXPECT_LT(conduct.retry_slots[slot], 62);
	}
}

/* Another node starts ever closer to our access time. Up to the last half bit, we give way. */
TEST_F(bus, last_look)
{
	struct frame ours = frame_from_hex("88310047"), theirs = frame_from_hex("ff01");
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);

	for (int64_t lead = 3 * BIT_NS; lead > BIT_NS / 2; lead -= BIT_NS / 20) {
		int64_t first = now_ns() + 10 * MS;

		ecu_send(0, &theirs, "priority=0 at=%lld", (long long)first);
		ecu_send(0, &theirs, "priority=0 at=%lld", (long long)(first + 46 * BIT_NS - lead));
		sleep_ns(first + BIT_NS - now_ns());
		ASSERT_EQ(0, write_frame(fd, &ours));
		ASSERT_EQ(0, RESULT(fsync(fd)));
	}

	EXPECT_EQ(0, get_counters(fd).tx_collisions);
	EXPECT_EQ(0, count_faults("last-look"));
}

/* After a break, nobody can tell where the stop bit was. */
TEST_F(bus, waits_19_bits_when_out_of_step)
{
	struct frame frame = frame_from_hex("88310047");
	const struct signal *noise, *port;
	struct trace trace;

	sim("low width=%lld", 20 * MS);
	ASSERT_EQ(0, write_frame(self->fd[0], &frame));

	load_trace(&trace, "after-a-break");
	noise = find_signal(&trace, "noise");
	port = find_signal(&trace, "port0_p8");
	EXPECT_GE(port->edges[0] - noise->edges[1], (19 + 16) * BIT_NS);
	EXPECT_LT(port->edges[0] - noise->edges[1], (19 + 18) * BIT_NS);
}

TEST_F(bus, urgent_frame_beats_an_ecu)
{
	struct frame slow = frame_from_hex("8054002c"), urgent = frame_from_hex("c33d");
	struct frames wire;

	sim("name port=0 port0_p3");
	set_options(self->fd[0], (struct j1708_options) { .priority = 3 });
	ecu_send(0, &slow, "priority=4 every=1");
	for (unsigned int i = 0; i < 10; i++)
		ASSERT_EQ(0, write_frame(self->fd[0], &urgent));

	wire = frames_on_bus();
	EXPECT_EQ(10, count_frame(&wire, &urgent));
	EXPECT_EQ(0, get_counters(self->fd[0]).tx_collisions);
	EXPECT_EQ(0, count_faults("urgent"));
}

TEST_HARNESS_MAIN
