// SPDX-License-Identifier: GPL-2.0-only
/* Line sensing. */

#include "link/tx/line.c"
#include "traffic.h"

#define RUNS		100
#define SLACK		CENTIBITS(20)

struct verdicts {
	unsigned int early;
	unsigned int late;
};

/* After each frame, compare the line's idea of its end with the truth. */
static struct verdicts follow(struct kunit *test, struct traffic_faults faults)
{
	struct traffic *traffic = traffic_new(test, 1708);
	struct verdicts verdicts = { };
	unsigned int run, i, next;
	struct j1708_rx *upset = kunit_kzalloc(test, sizeof(*upset), GFP_KERNEL);
	struct j1708_board board;
	struct j1708_line line;

	KUNIT_ASSERT_NOT_NULL(test, upset);
	upset->delays.lost = faults.lose_one_in || faults.hold_off_ns;
	j1708_board_init(&board);
	/* The framer would have reported these faults in the first frames. */
	j1708_board_heard(&board, upset);
	j1708_board_heard(&board, upset);

	for (run = 0; run < RUNS; run++) {
		traffic_generate(traffic, &faults);
		j1708_line_join(&line, TRAFFIC_EPOCH, true);

		for (i = 0, next = 0; i < TRAFFIC_FRAMES; i++) {
			const struct traffic_frame *frame = &traffic->frames[i];
			ktime_t end = frame->char_start[frame->len - 1] + J1708_CHAR_TIME;

			for (; next < traffic->interrupt_count &&
			     traffic->interrupts[next].time < end + J1708_IDLE_TIME; next++)
				j1708_line_edge(&line, &board, traffic->interrupts[next].time,
						traffic->interrupts[next].level, true);

			verdicts.early += j1708_line_quiet_since(&line, &board) < end - SLACK;
			verdicts.late += j1708_line_quiet_since(&line, &board) > end + SLACK;
			KUNIT_EXPECT_FALSE(test, j1708_line_storming(&line));
		}
	}

	kunit_info(test, "of %u frames, %u early and %u late\n", RUNS * TRAFFIC_FRAMES,
		   verdicts.early, verdicts.late);
	return verdicts;
}

static void exact_on_clean_edges(struct kunit *test)
{
	struct verdicts verdicts = follow(test, (struct traffic_faults) { });

	KUNIT_EXPECT_EQ(test, verdicts.early, 0);
	KUNIT_EXPECT_EQ(test, verdicts.late, 0);
}

static void never_early_with_lost_edges(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, follow(test, (struct traffic_faults) { 1000 }).early, 0);
}

static void never_early_with_late_edges(struct kunit *test)
{
	struct traffic_faults faults = { 0, 300000, 10000000 };

	KUNIT_EXPECT_EQ(test, follow(test, faults).early, 0);
}

static void joining_takes_19_bits(struct kunit *test)
{
	struct j1708_board board;
	struct j1708_line line;

	j1708_board_init(&board);
	j1708_line_join(&line, TRAFFIC_EPOCH, true);
	KUNIT_EXPECT_EQ(test, j1708_line_quiet_since(&line, &board) + BITS(10),
			TRAFFIC_EPOCH + BITS(19));

	j1708_line_join(&line, TRAFFIC_EPOCH, false);
	KUNIT_EXPECT_EQ(test, j1708_line_quiet_since(&line, &board), KTIME_MAX);
}

static void a_low_on_joining_may_have_just_begun(struct kunit *test)
{
	struct j1708_board board;
	struct j1708_line line;

	j1708_board_init(&board);
	j1708_line_join(&line, TRAFFIC_EPOCH, false);
	j1708_line_edge(&line, &board, TRAFFIC_EPOCH + BITS(9), true, true);
	KUNIT_EXPECT_GE(test, j1708_line_quiet_since(&line, &board),
			TRAFFIC_EPOCH + J1708_CHAR_TIME);
}

static void a_look_finds_a_fall_that_was_lost(struct kunit *test)
{
	ktime_t now = TRAFFIC_EPOCH + BITS(100);
	struct j1708_board board;
	struct j1708_line line;

	j1708_board_init(&board);
	j1708_line_join(&line, TRAFFIC_EPOCH, true);
	j1708_line_look(&line, &board, now, false);
	KUNIT_EXPECT_EQ(test, j1708_line_quiet_since(&line, &board), KTIME_MAX);

	j1708_line_look(&line, &board, now + BITS(5), true);
	KUNIT_EXPECT_EQ(test, j1708_line_quiet_since(&line, &board) + BITS(10), now + BITS(5 + 19));
}

/* The end of the one character that has these edges, in centibits. They begin with a fall. */
static s64 end_of(const int *centibits, const char *levels)
{
	ktime_t start = TRAFFIC_EPOCH + BITS(100);
	struct j1708_board board;
	struct j1708_line line;

	j1708_board_init(&board);
	j1708_line_join(&line, TRAFFIC_EPOCH, true);
	for (; *levels; levels++)
		j1708_line_edge(&line, &board, start + CENTIBITS(*centibits++),
				*levels == 'H', true);

	return j1708_line_quiet_since(&line, &board) - start;
}

static void one_odd_edge_costs_nothing(struct kunit *test)
{
	static const int doubled[] = { 0, 100, 700, 900, 920 };
	static const int bounced[] = { 0, 100, 700, 935, 938, 941 };
	static const int late[] = { 0, 190, 700, 900 };

	KUNIT_EXPECT_EQ(test, end_of(doubled, "LHLHH"), J1708_CHAR_TIME);
	KUNIT_EXPECT_EQ(test, end_of(bounced, "LHLHLH"), J1708_CHAR_TIME);
	KUNIT_EXPECT_EQ(test, end_of(late, "LHLH"), J1708_CHAR_TIME);
}

/* If the second low began before the stop bit's middle, the third is a start bit to any UART. */
static void a_fall_behind_an_unseen_rise_may_be_no_start(struct kunit *test)
{
	static const int edges[] = { 0, 975, 1500, 1600, 1800 };

	KUNIT_EXPECT_EQ(test, end_of(edges, "LLHLH"), CENTIBITS(1600) + J1708_CHAR_TIME);
}

static struct kunit_case line_cases[] = {
	KUNIT_CASE(exact_on_clean_edges),
	KUNIT_CASE(never_early_with_lost_edges),
	KUNIT_CASE(never_early_with_late_edges),
	KUNIT_CASE(joining_takes_19_bits),
	KUNIT_CASE(a_low_on_joining_may_have_just_begun),
	KUNIT_CASE(a_look_finds_a_fall_that_was_lost),
	KUNIT_CASE(one_odd_edge_costs_nothing),
	KUNIT_CASE(a_fall_behind_an_unseen_rise_may_be_no_start),
	{ }
};

static struct kunit_suite line_suite = { .name = "j1708-line", .test_cases = line_cases };

kunit_test_suite(line_suite);
