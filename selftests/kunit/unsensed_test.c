// SPDX-License-Identifier: GPL-2.0-only
/* Framing in UART-only mode. */

#include "link/rx/unsensed.h"
#include "traffic.h"

static const u8 speed[] = { 0x80, 0x54, 0x00, 0x2c };

struct framer {
	struct j1708_unsensed unsensed;
	struct j1708_rx rx;
	ktime_t now;
};

static int framer_init(struct kunit *test)
{
	struct framer *framer = kunit_kzalloc(test, sizeof(*framer), GFP_KERNEL);

	if (!framer)
		return -ENOMEM;

	j1708_unsensed_reset(&framer->unsensed);
	framer->now = TRAFFIC_EPOCH;
	test->priv = framer;
	return 0;
}

static void add(struct framer *framer, const u8 *data, unsigned int len)
{
	j1708_backlog_add(&framer->unsensed.backlog, framer->now, data, len);
}

/* The length of the next frame, negative if it is bad, or 0 if there is none yet. */
static int next(struct framer *framer, const struct j1708_expected *expected)
{
	if (!j1708_unsensed_next(&framer->unsensed, framer->now, expected, &framer->rx))
		return 0;

	return framer->rx.flags & J1708_FRAME_BAD ? -framer->rx.len : framer->rx.len;
}

static void joined_frames_are_split(struct kunit *test)
{
	static const u8 brakes[] = { 0x88, 0x31, 0x00, 0x47 };
	struct framer *framer = test->priv;

	add(framer, speed, sizeof(speed));
	add(framer, brakes, sizeof(brakes));
	framer->now += J1708_FIFO_TIME;
	KUNIT_EXPECT_EQ(test, next(framer, NULL), 4);
	KUNIT_EXPECT_EQ(test, framer->rx.flags, J1708_FRAME_INFERRED);
	KUNIT_EXPECT_EQ(test, next(framer, NULL), 4);
	KUNIT_EXPECT_EQ(test, framer->rx.data[0], 0x88);
}

static void a_zero_sum_prefix_is_no_boundary(struct kunit *test)
{
	static const u8 rest[] = { 0x10, 0x5b, 0x20, 0x75 };
	struct framer *framer = test->priv;

	add(framer, speed, sizeof(speed));
	KUNIT_EXPECT_EQ(test, next(framer, NULL), 0);
	add(framer, rest, sizeof(rest));
	framer->now += J1708_FIFO_TIME;
	KUNIT_EXPECT_EQ(test, next(framer, NULL), 8);
}

static void an_old_copy_is_no_echo(struct kunit *test)
{
	struct framer *framer = test->priv;
	struct j1708_expected echo = { speed, sizeof(speed), framer->now + 1 };

	add(framer, speed, sizeof(speed));
	framer->now += J1708_FIFO_TIME;
	KUNIT_EXPECT_EQ(test, next(framer, &echo), 0);

	add(framer, speed, sizeof(speed));
	KUNIT_EXPECT_EQ(test, next(framer, &echo), 4);
	KUNIT_EXPECT_EQ(test, framer->rx.flags, J1708_FRAME_INFERRED);
	KUNIT_EXPECT_EQ(test, next(framer, &echo), 4);
	KUNIT_EXPECT_EQ(test, framer->rx.flags, J1708_FRAME_LOCAL);
}

/* Earlier frames have left the backlog by the time that the damaged one is cut. */
static void a_damaged_byte_spoils_its_frame_alone(struct kunit *test)
{
	struct framer *framer = test->priv;

	add(framer, speed, sizeof(speed));
	add(framer, speed, 3);
	j1708_unsensed_damaged(&framer->unsensed);
	add(framer, speed + 3, 1);
	add(framer, speed, sizeof(speed));
	framer->now += J1708_FIFO_TIME;
	KUNIT_EXPECT_EQ(test, next(framer, NULL), 4);
	KUNIT_EXPECT_EQ(test, next(framer, NULL), -4);
	KUNIT_EXPECT_TRUE(test, framer->rx.flags & J1708_FRAME_BAD_FRAMING);
	KUNIT_EXPECT_EQ(test, next(framer, NULL), 4);

	add(framer, speed, sizeof(speed));
	add(framer, speed, sizeof(speed));
	framer->now += J1708_FIFO_TIME;
	KUNIT_EXPECT_EQ(test, next(framer, NULL), 4);
	KUNIT_EXPECT_EQ(test, next(framer, NULL), 4);
}

/* Whatever comes in, every byte comes out once, and what is called good sums to zero. */
static void random_bytes(struct kunit *test)
{
	struct j1708_expected echo = { speed, sizeof(speed), 0 };
	struct traffic *traffic = traffic_new(test, 3);
	unsigned int i, count, in = 0, out = 0;
	struct framer *framer = test->priv;
	bool expecting = false;
	int len;

	for (i = 0; i <= 5000; i++) {
		u32 range = 1 << traffic_random(traffic, 9);

		for (count = traffic_random(traffic, 1 << i % 8); count; count--, in++)
			add(framer, &(u8) { traffic_random(traffic, range) * 0x80 / range * 2 }, 1);
		framer->now += traffic_random(traffic, NSEC_PER_MSEC << traffic_random(traffic, 8));
		expecting ^= !traffic_random(traffic, 50);
		if (i == 5000) {
			framer->now += J1708_BYTE_TIMEOUT;
			expecting = false;
		}

		while ((len = next(framer, expecting ? &echo : NULL))) {
			out += abs(len);
			if (len > 0)
				KUNIT_ASSERT_EQ(test, j1708_sum(framer->rx.data, len), 0);
		}
		KUNIT_ASSERT_FALSE(test, j1708_backlog_full(&framer->unsensed.backlog));
		cond_resched();
	}

	KUNIT_EXPECT_EQ(test, in, out);
}

static struct kunit_case unsensed_cases[] = {
	KUNIT_CASE(joined_frames_are_split),
	KUNIT_CASE(a_zero_sum_prefix_is_no_boundary),
	KUNIT_CASE(an_old_copy_is_no_echo),
	KUNIT_CASE(a_damaged_byte_spoils_its_frame_alone),
	KUNIT_CASE(random_bytes),
	{ }
};

static struct kunit_suite unsensed_suite = {
	.name = "j1708-unsensed",
	.init = framer_init,
	.test_cases = unsensed_cases,
};

kunit_test_suite(unsensed_suite);
