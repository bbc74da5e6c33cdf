// SPDX-License-Identifier: GPL-2.0-only
/* Framing by silence, on each UART model. */

#include "lib/fixtures.h"

TEST_F_TIMEOUT(mixed, real_capture, LONG_TEST)
{
	struct frames wanted, got[PORTS] = { };

	if (!have_capture())
		SKIP(return, "the capture is not here");

	wanted = captured_frames();
	ASSERT_EQ(247, wanted.count);
	replay_capture();
	receive_until_quiet(self->fd, got, PORTS);

	for (unsigned int port = 0; port < PORTS; port++) {
		struct j1708_counters counters = get_counters(self->fd[port]);

		EXPECT_TRUE(same_frames(&wanted, &got[port]));
		EXPECT_EQ(247, counters.rx_frames);
		EXPECT_EQ(2, counters.rx_bad_length);
		EXPECT_EQ(2, counters.rx_bad_bytes);
	}
}

TEST_F_TIMEOUT(mixed, full_bus, LONG_TEST)
{
	struct frames script, got[PORTS] = { };

	script = make_frames(awkward_frame, scaled(5000));
	exchange(&script, self->fd, got, PORTS);

	for (unsigned int port = 0; port < PORTS; port++) {
		struct j1708_counters counters = get_counters(self->fd[port]);

		EXPECT_TRUE(same_frames(&script, &got[port]));
		EXPECT_EQ(0, counters.rx_bad_bytes);
		EXPECT_EQ(0, counters.rx_inferred);
	}
}

TEST_F(mixed, timestamp_is_the_start_bit)
{
	struct frames script, got[PORTS] = { }, wire;

	script = make_frames(awkward_frame, 100);
	exchange(&script, self->fd, got, PORTS);
	wire = frames_on_bus();

	for (unsigned int port = 0; port < PORTS; port++) {
		unsigned int close = 0;

		ASSERT_TRUE(same_frames(&wire, &got[port]));
		for (size_t i = 0; i < wire.count; i++) {
			int64_t error = llabs(got[port].at[i].start - wire.at[i].start);

			ASSERT_LT(error, 3 * BIT_NS);
			close += error < BIT_NS / 2;
		}
		EXPECT_GE(close, 95);
	}
}

TEST_F(mixed, long_frames_are_flagged)
{
	static const unsigned int lengths[] = { 21, 22, 100, 255 };
	struct frames script = { }, got[PORTS] = { };

	for (unsigned int i = 0; i < ARRAY_SIZE(lengths); i++) {
		struct frame frame = { };

		while (frame.len < lengths[i] - 1)
			frame.data[frame.len++] = random_below(256);
		seal(&frame);
		add_frame(&script, &frame);
	}
	exchange(&script, self->fd, got, PORTS);

	for (unsigned int port = 0; port < PORTS; port++) {
		ASSERT_TRUE(same_frames(&script, &got[port]));
		for (unsigned int i = 0; i < ARRAY_SIZE(lengths); i++)
			EXPECT_EQ(i ? J1708_FRAME_LONG : 0, got[port].at[i].flags);
		EXPECT_EQ(3, get_counters(self->fd[port]).rx_long);
	}
}

TEST_F(mixed, bad_checksum_is_not_delivered)
{
	struct frame bad = frame_from_hex("8054002d"), good = frame_from_hex("8054002c");
	struct frames script = { }, got[PORTS] = { };

	/* With a silence after it, nothing but its checksum speaks against a frame. */
	add_frame(&script, &bad);
	add_frame(&script, &good);
	add_frame(&script, &bad);
	exchange(&script, self->fd, got, PORTS);

	for (unsigned int port = 0; port < PORTS; port++) {
		ASSERT_EQ(1, got[port].count);
		EXPECT_TRUE(same_frame(&good, &got[port].at[0]));
		EXPECT_EQ(2, get_counters(self->fd[port]).rx_bad_checksum);
	}
}

/* Two ECUs collide, and then again, which one of them wins. The other follows it. */
TEST_F(bus, winner_after_debris)
{
	static const struct { unsigned int ecu; int64_t at_us; int ppm; uint8_t value; } chars[] = {
		{ 0, 0, 1603, 0x88 }, { 0, 1152, 1603, 0x5e },
		{ 1, 20, -3470, 0x88 }, { 1, 1231, -3470, 0x54 },
		{ 0, 4065, 1603, 0x88 }, { 0, 5307, 1603, 0x5e },
		{ 1, 4085, -3460, 0x88 }, { 1, 5336, -3460, 0x54 }, { 1, 6541, -3460, 0x5d },
		{ 1, 7738, -3460, 0x00 }, { 1, 8851, -3460, 0x76 }, { 1, 10054, -3460, 0x51 },
		{ 0, 12812, 2548, 0x88 }, { 0, 13867, 2548, 0x5e }, { 0, 15025, 2548, 0x00 },
		{ 0, 16158, 2548, 0xc6 }, { 0, 17335, 2548, 0x4a }, { 0, 18466, 2548, 0x0a },
	};
	const struct frame winner = frame_from_hex("88545d007651");
	const unsigned int rounds = 60;
	struct frames got[PORTS] = { };

	for (unsigned int round = 0; round < rounds; round++) {
		int64_t start = now_ns() + 40 * MS + random_below(BIT_NS);

		for (unsigned int i = 0; i < ARRAY_SIZE(chars); i++)
			sim("send ecu=%u priority=0 at=%lld ppm=%d data=%02x", chars[i].ecu,
			    (long long)(start + chars[i].at_us * US), chars[i].ppm, chars[i].value);
		wait_for_ecus();
	}
	receive_until_quiet(self->fd, got, PORTS);

	for (unsigned int port = 0; port < PORTS; port++)
		EXPECT_EQ(rounds, count_frame(&got[port], &winner));
}

TEST_HARNESS_MAIN
