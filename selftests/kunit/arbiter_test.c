// SPDX-License-Identifier: GPL-2.0-only
/* The arbiter, with a UART that may start late and a rival that may collide. */

#include "link/board.c"
#include "link/tx/arbiter.c"
#include "traffic.h"

#define TICK		2000	/* ns */
#define FRAME_LEN	4

struct node {
	ktime_t start[FRAME_LEN];
	u8 data[FRAME_LEN];
	unsigned int count;
};

struct bench {
	struct j1708_arbiter arb;
	struct j1708_tx tx;
	struct traffic *traffic;
	struct node own, rival;
	ktime_t now;
	s64 uart_delay;
	s64 trail;
};

static bool node_level(const struct node *node, ktime_t now)
{
	unsigned int i = node->count;

	while (i && node->start[i - 1] > now)
		i--;

	return !i || j1708_char_level(node->data[i - 1], j1708_bit_at(now - node->start[i - 1]));
}

static void uart_write(struct bench *bench, u8 value)
{
	struct node *own = &bench->own;
	ktime_t start = bench->now + bench->uart_delay;

	if (own->count && bench->now < own->start[own->count - 1] + J1708_CHAR_TIME)
		start = own->start[own->count - 1] + J1708_CHAR_TIME;
	own->start[own->count] = start;
	own->data[own->count++] = value;
}

static void queue_frame(struct bench *bench)
{
	unsigned int i;

	bench->tx = (struct j1708_tx) {
		.priority = 1 + traffic_random(bench->traffic, J1708_PRIORITIES),
		.max_attempts = 1,
		.timeout = NSEC_PER_SEC,
		.deadline = KTIME_MAX,
		.len = FRAME_LEN,
	};
	for (i = 0; i < FRAME_LEN; i++)
		bench->tx.data[i] = traffic_random(bench->traffic, 256);

	j1708_arbiter_init(&bench->arb, 1, 0, false);
	bench->now = TRAFFIC_EPOCH;
	bench->own.count = 0;
	bench->rival.count = 0;
	j1708_arbiter_set_sensed(&bench->arb, bench->now, true);
	j1708_arbiter_join(&bench->arb, bench->now, true);
	j1708_arbiter_resume(&bench->arb, bench->now);
	j1708_arbiter_add(&bench->arb, &bench->tx, bench->now);
}

/* Run one attempt. The rival sends @value a little after our byte @position, or its trail. */
static void attempt(struct kunit *test, struct bench *bench, unsigned int position, u8 value)
{
	bool level = true;

	while (!bench->arb.collisions &&
	       (bench->tx.state == J1708_TX_WAITING || bench->tx.state == J1708_TX_SENDING)) {
		/* Events are served up to 14 us late. */
		bench->now += TICK * (1 + traffic_random(bench->traffic, 7));
		KUNIT_ASSERT_LT(test, bench->now, TRAFFIC_EPOCH + BITS(100));

		if (level != (node_level(&bench->own, bench->now) &&
			      node_level(&bench->rival, bench->now))) {
			level = !level;
			j1708_arbiter_edge(&bench->arb, bench->now, level, true);
		}
		if (bench->now < bench->arb.due ||
		    !j1708_step_writes(j1708_arbiter_step(&bench->arb, bench->now, level, true)))
			continue;

		KUNIT_ASSERT_EQ(test, bench->arb.out_len, 1);
		KUNIT_ASSERT_EQ(test, bench->arb.out[0], bench->tx.data[bench->own.count]);
		uart_write(bench, bench->arb.out[0]);
		if (bench->own.count == position + 1) {
			s64 trail = bench->trail ?: traffic_random(bench->traffic, CENTIBITS(30));

			bench->rival.start[0] = bench->own.start[position] + trail;
			bench->rival.data[0] = value;
			bench->rival.count = 1;
		}
	}
}

static struct bench *bench_new(struct kunit *test, u64 seed)
{
	struct bench *bench = kunit_kzalloc(test, sizeof(*bench), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, bench);
	bench->traffic = traffic_new(test, seed);

	return bench;
}

static void alone_it_sends_whole_and_on_time(struct kunit *test)
{
	struct bench *bench = bench_new(test, 5);
	unsigned int run;

	for (run = 0; run < 1000; run++) {
		ktime_t due;

		bench->uart_delay = traffic_random(bench->traffic, CENTIBITS(250));
		queue_frame(bench);
		attempt(test, bench, FRAME_LEN, 0);

		due = TRAFFIC_EPOCH + BITS(19 + 2 * bench->tx.priority) + bench->uart_delay;
		KUNIT_ASSERT_GE(test, bench->own.start[0], due);
		KUNIT_ASSERT_LT(test, bench->own.start[0], due + CENTIBITS(25));
		KUNIT_ASSERT_EQ(test, bench->own.count, FRAME_LEN);
		KUNIT_ASSERT_LE(test, bench->own.start[FRAME_LEN - 1],
				bench->own.start[0] + (FRAME_LEN - 1) * J1708_CHAR_TIME);
		KUNIT_ASSERT_EQ(test, bench->tx.state, J1708_TX_UNCONFIRMED);
		KUNIT_ASSERT_TRUE(test, bench->tx.pin_clean);
	}
}

static void it_stops_if_and_only_if_it_loses(struct kunit *test)
{
	struct bench *bench = bench_new(test, 6);
	unsigned int run, losses = 0;

	for (run = 0; run < 3000; run++) {
		unsigned int position = traffic_random(bench->traffic, FRAME_LEN);
		u8 ours, theirs;

		bench->uart_delay = traffic_random(bench->traffic, CENTIBITS(10));
		queue_frame(bench);
		ours = bench->tx.data[position];
		theirs = ours ^ BIT(traffic_random(bench->traffic, 8));
		attempt(test, bench, position, theirs);

		if (ours & ~theirs) {
			losses++;
			KUNIT_ASSERT_TRUE(test, bench->tx.error == -EBUSY ||
					  bench->arb.readback.proven);
			KUNIT_ASSERT_LE(test, bench->own.count, position ? position + 2 : 1);
		} else {
			KUNIT_ASSERT_EQ(test, bench->tx.state, J1708_TX_UNCONFIRMED);
			KUNIT_ASSERT_FALSE(test, bench->arb.readback.proven);
		}
	}
	KUNIT_EXPECT_GT(test, losses, 1000);
}

/* Such a low spoils the frame for some receivers only, so the others would see an early start. */
static void a_slow_rise_in_mid_bit_earns_no_retry_slot(struct kunit *test)
{
	struct bench *bench = bench_new(test, 8);
	unsigned int held;

	for (held = 0; held <= 1; held++) {
		queue_frame(bench);
		bench->tx.data[0] = 0xf0;
		bench->tx.max_attempts = 2;
		bench->arb.board.stretch = CENTIBITS(20);
		bench->trail = held ? CENTIBITS(140) : CENTIBITS(68);
		attempt(test, bench, 0, 0xf0);

		KUNIT_EXPECT_EQ(test, bench->own.count, 1);
		KUNIT_EXPECT_EQ(test, bench->arb.access.collisions_in_a_row, held);
	}
}

/* Receivers may lose step there, and the frame would then go again behind the next one. */
static void a_spoilt_stop_bit_waits_for_the_echo(struct kunit *test)
{
	struct bench *bench = bench_new(test, 9);

	queue_frame(bench);
	bench->arb.board.heard = 1;
	bench->arb.board.late_at = 1;
	bench->tx.data[1] = 0x54;
	bench->trail = CENTIBITS(60);
	attempt(test, bench, 1, 0x7f);

	KUNIT_EXPECT_EQ(test, bench->tx.state, J1708_TX_UNCONFIRMED);
	KUNIT_EXPECT_FALSE(test, bench->tx.pin_likely);
}

/* The look can come just after such a 0 has ended, when a UART has already sampled it. */
static void a_zero_that_lasts_to_mid_bit_waits_for_the_echo(struct kunit *test)
{
	struct bench *bench = bench_new(test, 10);
	unsigned int run;

	for (run = 0; run < 200; run++) {
		queue_frame(bench);
		bench->tx.data[1] = 0xf0;
		bench->trail = CENTIBITS(51);
		attempt(test, bench, 1, 0xf0);

		KUNIT_ASSERT_FALSE(test, bench->tx.pin_likely);
	}
}

/* Whatever the pin does, a frame starts only on a line that has been high for long enough. */
static void random_edges_never_start_it_early(struct kunit *test)
{
	struct bench *bench = bench_new(test, 7);
	struct j1708_arbiter *arb = &bench->arb;
	unsigned int run, starts = 0;

	for (run = 0; run < 2000; run++) {
		ktime_t next_edge = TRAFFIC_EPOCH, last_edge = TRAFFIC_EPOCH;
		bool level = true;

		queue_frame(bench);
		while (bench->tx.state == J1708_TX_WAITING) {
			KUNIT_ASSERT_NE(test, arb->due, KTIME_MAX);
			if (next_edge <= arb->due) {
				last_edge = next_edge;
				level = traffic_random(bench->traffic, 2);
				j1708_arbiter_edge(arb, last_edge, level, true);
				next_edge += 1 + traffic_random(bench->traffic, BITS(1) << run % 7);
				if (!traffic_random(bench->traffic, 20))
					next_edge += BITS(40);
			} else {
				bench->now = max(arb->due, last_edge);
				j1708_arbiter_step(arb, bench->now, level, true);
			}
		}

		if (bench->tx.state == J1708_TX_SENDING) {
			starts++;
			KUNIT_ASSERT_TRUE(test, level);
			KUNIT_ASSERT_GE(test, bench->now - last_edge,
					BITS(10 + 2 * bench->tx.priority));
		}
	}
	KUNIT_EXPECT_GT(test, starts, 1500);
}

/* On an idle line. */
static void run_to_start(struct bench *bench)
{
	do {
		bench->now = bench->arb.due;
	} while (j1708_arbiter_step(&bench->arb, bench->now, true, true) != J1708_STEP_START);
}

static void withdrawn_start_is_no_attempt(struct kunit *test)
{
	struct bench *bench = bench_new(test, 8);
	struct j1708_arbiter *arb = &bench->arb;
	ktime_t rival;

	queue_frame(bench);
	run_to_start(bench);
	rival = bench->now + TICK;
	j1708_arbiter_edge(arb, rival, false, true);
	j1708_arbiter_withdraw(arb, rival);
	KUNIT_ASSERT_EQ(test, bench->tx.state, J1708_TX_WAITING);

	j1708_arbiter_step(arb, rival, false, true);
	j1708_arbiter_edge(arb, rival + BITS(1), true, true);
	run_to_start(bench);
	KUNIT_EXPECT_EQ(test, bench->now, rival + BITS(20 + 2 * bench->tx.priority));
	KUNIT_EXPECT_EQ(test, bench->tx.attempts, 1);
	KUNIT_EXPECT_EQ(test, arb->collisions, 0);
}

static void it_starts_after_a_tick_that_is_near(struct kunit *test)
{
	struct bench *bench = bench_new(test, 9);
	const u32 period = 10 * NSEC_PER_MSEC;
	unsigned int lead;

	for (lead = 5; lead < 100; lead += 10) {
		ktime_t tick = TRAFFIC_EPOCH + period, due = tick - CENTIBITS(lead);

		queue_frame(bench);
		bench->arb.access.tick = period;
		j1708_line_join(&bench->arb.line, due - BITS(19 + 2 * bench->tx.priority), true);
		run_to_start(bench);
		KUNIT_EXPECT_EQ(test, bench->now, lead < 40 ? tick : due);
	}
}

/* A step has interrupts off, so it must not work through a whole queue of expired frames. */
static void expired_frames_end_a_few_at_a_time(struct kunit *test)
{
	const unsigned int count = 100;
	struct j1708_tx *stale = kunit_kcalloc(test, count, sizeof(*stale), GFP_KERNEL);
	struct bench *bench = bench_new(test, 10);
	unsigned int i, ended = 0;

	KUNIT_ASSERT_NOT_NULL(test, stale);
	do {
		queue_frame(bench);
	} while (bench->tx.priority == 1);
	for (i = 0; i < count; i++) {
		stale[i] = (struct j1708_tx) { .priority = 1, .deadline = bench->now };
		j1708_arbiter_add(&bench->arb, &stale[i], bench->now);
	}

	j1708_arbiter_step(&bench->arb, bench->now, true, true);
	for (i = 0; i < count; i++)
		ended += stale[i].state == J1708_TX_ENDED;
	KUNIT_EXPECT_EQ(test, ended, 8);

	run_to_start(bench);
	KUNIT_EXPECT_EQ(test, stale[count - 1].error, -ETIME);
	KUNIT_EXPECT_EQ(test, bench->tx.state, J1708_TX_SENDING);
}

static void a_fall_in_our_stop_bit_may_begin_a_character(struct kunit *test)
{
	struct bench *bench = bench_new(test, 1);
	struct j1708_arbiter *arb = &bench->arb;
	ktime_t start;

	queue_frame(bench);
	bench->tx.data[0] = 0xff;
	run_to_start(bench);
	start = bench->now + CENTIBITS(10);
	j1708_arbiter_edge(arb, start, false, true);
	j1708_arbiter_edge(arb, start + BITS(1), true, true);
	j1708_arbiter_edge(arb, start + CENTIBITS(955), false, true);
	j1708_arbiter_edge(arb, start + CENTIBITS(1055), true, true);

	KUNIT_EXPECT_GE(test, j1708_line_quiet_since(&arb->line, &arb->board),
			start + CENTIBITS(1950));
}

/* The second byte's write returns @gap bits after the MID's end. Return the next byte, or 0. */
static u8 hold_up(struct bench *bench, u8 mid, u8 second, unsigned int gap, bool shows_start)
{
	struct j1708_arbiter *arb = &bench->arb;

	queue_frame(bench);
	bench->tx.data[0] = mid;
	bench->tx.data[1] = second;
	bench->tx.max_attempts = 2;
	run_to_start(bench);
	do {
		bench->now = arb->due;
	} while (j1708_arbiter_step(arb, bench->now, true, true) != J1708_STEP_FEED);

	bench->now = arb->follows_at + BITS(gap);
	if (shows_start)
		j1708_arbiter_edge(arb, bench->now, false, true);

	return j1708_arbiter_fed(arb, bench->now) ? arb->out[0] : 0;
}

/* The byte's start bit can interrupt before the write returns. */
static void a_write_that_is_held_up_ends_the_attempt(struct kunit *test)
{
	struct bench *bench = bench_new(test, 1);
	unsigned int shows_start;

	for (shows_start = 0; shows_start <= 1; shows_start++) {
		KUNIT_EXPECT_EQ(test, hold_up(bench, 0x80, 0x54, 2, shows_start), 0);
		KUNIT_EXPECT_EQ(test, bench->tx.state, J1708_TX_SENDING);
		KUNIT_EXPECT_EQ(test, hold_up(bench, 0x80, 0x54, 7, shows_start), 0);
		KUNIT_EXPECT_EQ(test, bench->tx.state, J1708_TX_WAITING);
	}
}

static void held_up_bytes_that_sum_to_zero_are_spoilt(struct kunit *test)
{
	struct bench *bench = bench_new(test, 1);

	KUNIT_EXPECT_EQ(test, hold_up(bench, 0xac, 0x54, 2, true), 0);
	KUNIT_EXPECT_EQ(test, hold_up(bench, 0xac, 0x54, 7, true), 0xff);
	KUNIT_EXPECT_EQ(test, hold_up(bench, 0xff, 0x01, 7, true), 0xfe);
	KUNIT_EXPECT_EQ(test, hold_up(bench, 0xac, 0x54, 20, true), 0);
	KUNIT_EXPECT_EQ(test, bench->tx.state, J1708_TX_WAITING);
}

/* However long a rival keeps the bus, the port's next try is soon a prompt one. */
static void a_trial_start_is_not_late_for_ever(struct kunit *test)
{
	struct j1708_board *board = &bench_new(test, 1)->arb.board;
	struct j1708_rx rx = { };
	unsigned int starts, heard;

	for (starts = 0; starts < TRIAL_STARTS; starts++) {
		ktime_t soonest = KTIME_MAX;

		j1708_board_init(board);
		board->starts = starts;
		board->most = J1708_BIT_NS;
		for (heard = 0; heard < 4; heard++) {
			soonest = min(soonest, j1708_board_write_time(board, 0, 0, 0));
			j1708_board_heard(board, &rx);
		}
		KUNIT_EXPECT_LE(test, soonest, J1708_BIT_NS / 8);
	}
}

static void one_late_interrupt_cannot_spoil_the_first_rate(struct kunit *test)
{
	struct j1708_own_timing timing = { .low_by = KTIME_MAX, .chars = 1, .excess = BITS(1) };
	struct j1708_board *board = &bench_new(test, 1)->arb.board;

	j1708_board_init(board);
	j1708_board_sent(board, &timing);

	KUNIT_EXPECT_GT(test, board->char_time, J1708_CHAR_TIME);
	KUNIT_EXPECT_LT(test, board->char_time, J1708_CHAR_TIME + CENTIBITS(30));
}

static struct kunit_case arbiter_cases[] = {
	KUNIT_CASE(alone_it_sends_whole_and_on_time),
	KUNIT_CASE(it_stops_if_and_only_if_it_loses),
	KUNIT_CASE(a_slow_rise_in_mid_bit_earns_no_retry_slot),
	KUNIT_CASE(a_spoilt_stop_bit_waits_for_the_echo),
	KUNIT_CASE(a_zero_that_lasts_to_mid_bit_waits_for_the_echo),
	KUNIT_CASE(random_edges_never_start_it_early),
	KUNIT_CASE(withdrawn_start_is_no_attempt),
	KUNIT_CASE(it_starts_after_a_tick_that_is_near),
	KUNIT_CASE(expired_frames_end_a_few_at_a_time),
	KUNIT_CASE(a_fall_in_our_stop_bit_may_begin_a_character),
	KUNIT_CASE(a_write_that_is_held_up_ends_the_attempt),
	KUNIT_CASE(held_up_bytes_that_sum_to_zero_are_spoilt),
	KUNIT_CASE(a_trial_start_is_not_late_for_ever),
	KUNIT_CASE(one_late_interrupt_cannot_spoil_the_first_rate),
	{ }
};

static struct kunit_suite arbiter_suite = { .name = "j1708-arbiter", .test_cases = arbiter_cases };

kunit_test_suite(arbiter_suite);
