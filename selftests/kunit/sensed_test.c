// SPDX-License-Identifier: GPL-2.0-only
/* Framing in sensed mode. */

#include "link/rx/character.c"
#include "link/rx/reading.c"
#include "link/rx/sensed.c"
#include "traffic.h"

struct receiver {
	struct j1708_edges edges;
	struct j1708_sensed sensed;
	struct j1708_rx rx;
	struct traffic *traffic;
	unsigned int next_interrupt;
	unsigned int next_frame;
	unsigned int exact, wrong, bytes_in, bytes_out;
};

static struct receiver *receiver_new(struct kunit *test, u64 seed)
{
	struct receiver *receiver = kunit_kzalloc(test, sizeof(*receiver), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, receiver);
	receiver->traffic = traffic_new(test, seed);

	return receiver;
}

static void score(struct receiver *receiver)
{
	const struct j1708_rx *rx = &receiver->rx;
	unsigned int i;

	receiver->bytes_out += rx->len;
	if (rx->flags & J1708_FRAME_BAD)
		return;

	for (i = receiver->next_frame; i < TRAFFIC_FRAMES; i++) {
		const struct traffic_frame *frame = &receiver->traffic->frames[i];

		if (frame->len == rx->len && !memcmp(frame->data, rx->data, rx->len) &&
		    abs(frame->char_start[0] - rx->start) <= J1708_MAX_EDGE_DELAY) {
			receiver->next_frame = i + 1;
			receiver->exact++;
			return;
		}
	}
	receiver->wrong++;
}

static void run_until(struct receiver *receiver, ktime_t now)
{
	const struct traffic *traffic = receiver->traffic;

	for (; receiver->next_interrupt < traffic->interrupt_count; receiver->next_interrupt++) {
		const struct traffic_interrupt *next =
			&traffic->interrupts[receiver->next_interrupt];

		if (next->time > now)
			break;
		j1708_edges_add(&receiver->edges, next->time, next->level);
	}

	while (j1708_sensed_next(&receiver->sensed, now, traffic_level(traffic, now),
				 &receiver->rx))
		score(receiver);
}

static void add_byte(struct receiver *receiver, ktime_t now, u8 value)
{
	j1708_backlog_add(&receiver->sensed.backlog, now, &value, 1);
	receiver->bytes_in++;
}

/* Bytes come singly or in bunches, and one in @drop_one_in not at all. */
static void receive_run(struct receiver *receiver, unsigned int drop_one_in)
{
	struct traffic *traffic = receiver->traffic;
	unsigned int frame, i, bunch = 1 << traffic_random(traffic, 7);
	ktime_t now = TRAFFIC_EPOCH;

	memset(&receiver->edges, 0, sizeof(receiver->edges));
	j1708_sensed_join(&receiver->sensed, &receiver->edges, now);
	receiver->next_interrupt = 0;
	receiver->next_frame = 0;

	for (frame = 0; frame < TRAFFIC_FRAMES; frame++) {
		for (i = 0; i < traffic->frames[frame].len; i++) {
			now = traffic->frames[frame].char_start[i] + J1708_CHAR_TIME;
			if (!drop_one_in || traffic_random(traffic, drop_one_in))
				add_byte(receiver, now, traffic->frames[frame].data[i]);
			if (!traffic_random(traffic, bunch) ||
			    receiver->sensed.backlog.len % J1708_BACKLOG_CHUNK == 0)
				run_until(receiver, now);
		}
	}
	for (i = 0; i < 20; i++)
		run_until(receiver, now += J1708_BYTE_TIMEOUT / 6);
}

static struct receiver *receive(struct kunit *test, unsigned int runs,
				struct traffic_faults faults, unsigned int drop_one_in)
{
	struct receiver *receiver = receiver_new(test, 1708);
	unsigned int run;

	for (run = 0; run < runs; run++) {
		traffic_generate(receiver->traffic, &faults);
		receive_run(receiver, drop_one_in);
		KUNIT_EXPECT_FALSE(test, j1708_sensed_behind(&receiver->sensed, KTIME_MAX));
		cond_resched();
	}

	kunit_info(test, "%u of %u frames exact, %u wrong\n", receiver->exact,
		   runs * TRAFFIC_FRAMES, receiver->wrong);
	KUNIT_EXPECT_EQ(test, receiver->bytes_in, receiver->bytes_out);
	return receiver;
}

static void expect_all(struct kunit *test, unsigned int runs, struct traffic_faults faults)
{
	struct receiver *receiver = receive(test, runs, faults, 0);

	KUNIT_EXPECT_EQ(test, receiver->exact, runs * TRAFFIC_FRAMES);
	KUNIT_EXPECT_EQ(test, receiver->wrong, 0);
}

static void clean_edges(struct kunit *test)
{
	expect_all(test, 100, (struct traffic_faults) { });
}

static void lost_edges(struct kunit *test)
{
	expect_all(test, 100, (struct traffic_faults) { .lose_one_in = 1000 });
}

static void held_off_edges(struct kunit *test)
{
	expect_all(test, 100, (struct traffic_faults) { 0, 300000, 10000000 });
}

static void lost_and_held_off_edges(struct kunit *test)
{
	expect_all(test, 200, (struct traffic_faults) { 1000, 300000, 10000000 });
}

/* A dropped 00 leaves the checksum good, so only the edges can tell. */
static void dropped_bytes(struct kunit *test)
{
	struct receiver *receiver = receive(test, 50, (struct traffic_faults) { }, 300);

	KUNIT_EXPECT_EQ(test, receiver->wrong, 0);
	KUNIT_EXPECT_GT(test, receiver->exact, 50 * TRAFFIC_FRAMES * 94 / 100);
}

/* Whatever comes in, every byte comes out once, in frames of a legal size. */
static void random_events(struct kunit *test)
{
	struct receiver *receiver = receiver_new(test, 2);
	struct traffic *traffic = receiver->traffic;
	ktime_t now = TRAFFIC_EPOCH;
	unsigned int i, count;

	j1708_sensed_join(&receiver->sensed, &receiver->edges, now);
	for (i = 0; i < 500; i++) {
		for (count = traffic_random(traffic, 1 << i % 8); count; count--) {
			now += traffic_random(traffic, BITS(1) << traffic_random(traffic, 6));
			j1708_edges_add(&receiver->edges, now, traffic_random(traffic, 2));
		}
		for (count = traffic_random(traffic, 1 << i % 7); count; count--)
			add_byte(receiver, now, traffic_random(traffic, 2) * 0xff);

		run_until(receiver, now);
		KUNIT_ASSERT_FALSE(test, j1708_backlog_full(&receiver->sensed.backlog));
		KUNIT_ASSERT_LE(test, receiver->rx.len, J1708_MAX_LONG_FRAME);
		cond_resched();
	}
	for (i = 0; i < 20; i++)
		run_until(receiver, now += J1708_BYTE_TIMEOUT / 6);

	KUNIT_EXPECT_EQ(test, receiver->bytes_in, receiver->bytes_out);
}

/*
 * Characters without gaps. A collision makes the MID's rises @late, in centibits.
 * If @edges is set, those follow the first fall instead, up to a 0.
 */
struct burst {
	const char *bytes;
	int late;
	bool good;
	const int *edges;
};

static ktime_t add_garbled(struct receiver *receiver, ktime_t time, const struct burst *burst)
{
	ktime_t last = time;
	unsigned int i;

	j1708_edges_add(&receiver->edges, time, false);
	for (i = 0; burst->edges[i]; i++) {
		last = time + CENTIBITS(burst->edges[i]);
		j1708_edges_add(&receiver->edges, last, !(i % 2));
	}
	for (i = 0; burst->bytes[i]; i++)
		add_byte(receiver, last, burst->bytes[i]);

	return last + BITS(20);
}

static ktime_t add_burst(struct receiver *receiver, ktime_t time, const struct burst *burst)
{
	unsigned int i, bit, len = strlen(burst->bytes);

	if (burst->edges)
		return add_garbled(receiver, time, burst);

	for (i = 0; i < len; i++, time += J1708_CHAR_TIME) {
		int late = i ? 0 : burst->late;
		u8 value = burst->bytes[i];

		for (bit = 0; bit <= J1708_STOP_BIT; bit++) {
			bool level = j1708_char_level(value, bit);

			if (j1708_char_edges(value) & BIT(bit))
				j1708_edges_add(&receiver->edges,
						time + BITS(bit) + CENTIBITS(level * late), level);
		}
		add_byte(receiver, time + J1708_CHAR_TIME, value);
	}

	return time + BITS(12);
}

/* Exactly the good ones of @bursts, which follow closely, must come out as good. */
static void expect_good(struct kunit *test, const struct burst *bursts, unsigned int count)
{
	struct receiver *receiver = receiver_new(test, 1);
	const struct j1708_rx *rx = &receiver->rx;
	ktime_t now = TRAFFIC_EPOCH + BITS(40);
	ktime_t *starts = kunit_kcalloc(test, count, sizeof(*starts), GFP_KERNEL);
	unsigned int i, next = 0;

	KUNIT_ASSERT_NOT_NULL(test, starts);
	j1708_sensed_join(&receiver->sensed, &receiver->edges, TRAFFIC_EPOCH);
	for (i = 0; i < count; i++) {
		starts[i] = now;
		now = add_burst(receiver, now, &bursts[i]);
	}

	for (i = 0; i < 20; i++) {
		now += J1708_BYTE_TIMEOUT / 6;
		while (j1708_sensed_next(&receiver->sensed, now, true, &receiver->rx)) {
			if (rx->flags & J1708_FRAME_BAD)
				continue;
			while (next < count - 1 && !bursts[next].good)
				next++;
			KUNIT_ASSERT_LT(test, next, count);
			KUNIT_ASSERT_LT(test, abs(rx->start - starts[next]), BITS(1));
			KUNIT_ASSERT_EQ(test, rx->len, strlen(bursts[next].bytes));
			KUNIT_ASSERT_EQ(test, memcmp(rx->data, bursts[next++].bytes, rx->len), 0);
		}
	}
	KUNIT_EXPECT_EQ(test, next, count);
}

static void collided_mids_are_no_frame(struct kunit *test)
{
	static const struct burst bursts[] = {
		{ "\x80", 35 }, { "\x80", 35 }, { "\x88\x31\x47", 0, true },
	};

	expect_good(test, bursts, ARRAY_SIZE(bursts));
}

/* The retry starts with a zero sum, which nearly fits the attempt before it. */
static void retry_keeps_its_own_edges(struct kunit *test)
{
	static const struct burst bursts[] = {
		{ "\xc3\x5a", 35 }, { "\xc3\x39" }, { "\xc3\x3d\x02\xfe", 0, true },
	};

	expect_good(test, bursts, ARRAY_SIZE(bursts));
}

/* Two nodes a bit apart have garbled an attempt. With guesses, the whole retry fits its edges. */
static void retry_is_not_laid_on_a_garbled_attempt(struct kunit *test)
{
	static const int edges[] = {
		120, 200, 820, 990, 1510, 1590, 1690, 1710, 1890, 1910, 2190, 2290, 2490, 2590,
		2690, 2790, 2890, 2990, 3280, 3480, 3880, 3980, 4080, 4280, 4880, 4980, 5180, 5280,
		5380, 5480, 5680, 0
	};
	static const struct burst bursts[] = {
		{ "\x81\x10\x2a\x68\xca", .edges = edges },
		{ "\x81\x54\x52\x0c\x03\xca", 0, true },
	};

	expect_good(test, bursts, ARRAY_SIZE(bursts));
}

/* A collision has swallowed a start bit, after bytes that happen to sum to zero. */
static void torn_frame_has_no_good_half(struct kunit *test)
{
	static const int edges[] = { 800, 1000, 1800, 2705, 3005, 0 };
	static const struct burst bursts[] = {
		{ "\x80\x80\xfc", .edges = edges }, { "\x88\x31\x47", 0, true },
	};

	expect_good(test, bursts, ARRAY_SIZE(bursts));
}

/* The rise of a lone MID is served ten bits late, and could pass for a second 80. */
static void spare_edge_does_not_take_the_next_mid(struct kunit *test)
{
	static const int edges[] = { 1800, 0 };
	static const struct burst bursts[] = {
		{ "\x80", .edges = edges }, { "\x80\xbe\x79\x49", 0, true },
	};

	expect_good(test, bursts, ARRAY_SIZE(bursts));
}

/* Here the second 80 is real, and only its start bit is late. */
static void damaged_last_byte_may_equal_the_next_mid(struct kunit *test)
{
	static const int edges[] = { 800, 1200, 1800, 0 };
	static const struct burst bursts[] = {
		{ "\x80\x80", 0, true, edges }, { "\x80\xbe\x79\x49", 0, true },
	};

	expect_good(test, bursts, ARRAY_SIZE(bursts));
}

/* The pin reads the winner's MID differently from the UART. */
static void winner_follows_a_collision(struct kunit *test)
{
	static const struct burst bursts[] = {
		{ "\x80", 47 }, { "\x81\x09\x76", 55, true }, { "\x88\x31\x47", 0, true },
	};

	expect_good(test, bursts, ARRAY_SIZE(bursts));
}

/* The first frame's last rise is late, and the second lacks its last two edges. */
static void damaged_frames_are_parted(struct kunit *test)
{
	static const int late[] = { 800, 1000, 2200, 0 }, lacking[] = { 400, 1000, 1400, 0 };
	static const struct burst bursts[] = {
		{ "\x80\x80", 0, true, late }, { "\xf8\x08", 0, true, lacking },
		{ "\x88\x31\x47", 0, true },
	};

	expect_good(test, bursts, ARRAY_SIZE(bursts));
}

/* A rival's low runs over a stop bit, and swallows a 00. What is left still sums to zero. */
static void swallowed_zero_spoils_the_frame(struct kunit *test)
{
	static const int edges[] = { 800, 1000, 2900, 3000, 3700, 0 };
	static const struct burst bursts[] = {
		{ "\x80\xc0\xc0", .edges = edges }, { "\x88\x31\x47", 0, true },
	};

	expect_good(test, bursts, ARRAY_SIZE(bursts));
}

/* Each collided MID has a sliver where the two nodes' edges differ. It is no start bit. */
static void slivers_join_no_mids(struct kunit *test)
{
	static const int edges[] = { 700, 720, 820, 0 };
	static const struct burst bursts[] = {
		{ "\x80", .edges = edges }, { "\x80", .edges = edges }, { "\x88\x31\x47", 0, true },
	};

	expect_good(test, bursts, ARRAY_SIZE(bursts));
}

/* The pin dates a spike to the middle of a bit. The UART has missed it, and its bytes are right. */
static void spare_edges_alone_cost_no_frame(struct kunit *test)
{
	static const int edges[] = {
		400, 500, 800, 1000, 1300, 1400, 1500, 1600, 1745, 1760, 1900, 2000, 2300, 2400,
		2600, 2800, 2900, 0
	};
	static const struct burst bursts[] = {
		{ "\x88\x14\x64", 0, true, edges }, { "\x88\x31\x47", 0, true },
	};

	expect_good(test, bursts, ARRAY_SIZE(bursts));
}

/* The UART listens before the pin does. The next frame's first interrupt is 1.4 bits late. */
static void byte_from_before_joining_costs_no_frame(struct kunit *test)
{
	static const struct burst frame = { "\x88\x14\x64\x88\x31\x47" };
	struct receiver *receiver = receiver_new(test, 1);
	struct j1708_sensed *sensed = &receiver->sensed;
	struct j1708_rx *rx = &receiver->rx;
	ktime_t now;

	j1708_sensed_join(sensed, &receiver->edges, TRAFFIC_EPOCH);
	add_byte(receiver, TRAFFIC_EPOCH + BITS(32), 0x55);
	now = add_burst(receiver, TRAFFIC_EPOCH + BITS(1000), &frame) + 2 * J1708_BYTE_TIMEOUT;
	receiver->edges.ring[0] += CENTIBITS(140) & ~J1708_EDGE_FLAGS;

	KUNIT_ASSERT_TRUE(test, j1708_sensed_next(sensed, now, true, rx));
	KUNIT_EXPECT_EQ(test, rx->len, 1);
	KUNIT_ASSERT_TRUE(test, j1708_sensed_next(sensed, now, true, rx));
	KUNIT_EXPECT_EQ(test, rx->len, strlen(frame.bytes));
	KUNIT_EXPECT_EQ(test, rx->flags, 0);
}

/* With the wires swapped nothing fits. A busy system's late bytes still have their edges. */
static void late_junk_does_not_blame_the_pin(struct kunit *test)
{
	static const struct burst junk = { "\x11\x22\x33\x44" };
	struct receiver *receiver = receiver_new(test, 1);
	struct j1708_sensed *sensed = &receiver->sensed;
	ktime_t start = TRAFFIC_EPOCH + BITS(40);
	unsigned int i, given_up = 0;

	j1708_sensed_join(sensed, &receiver->edges, TRAFFIC_EPOCH);
	add_burst(receiver, add_burst(receiver, start, &junk), &junk);
	memset(sensed->backlog.data, 0xd6, sensed->backlog.len);
	for (i = sensed->backlog.len / 2; i < sensed->backlog.len; i++)
		sensed->backlog.arrival[i] += J1708_BYTE_TIMEOUT * 9 / 10;

	while (j1708_sensed_next(sensed, start + J1708_BYTE_TIMEOUT * 11 / 10, true, &receiver->rx))
		given_up += receiver->rx.len;
	KUNIT_EXPECT_EQ(test, given_up, 2 * strlen(junk.bytes));
	KUNIT_EXPECT_FALSE(test, j1708_sensed_pin_failed(sensed));
}

/* It may be the end of an echo, whose edges a stall has swallowed. */
static void a_byte_with_no_edges_is_waited_for(struct kunit *test)
{
	struct receiver *receiver = receiver_new(test, 1);
	struct j1708_sensed *sensed = &receiver->sensed;
	const ktime_t end = TRAFFIC_EPOCH + BITS(100);
	const u8 byte = 0;

	j1708_sensed_join(sensed, &receiver->edges, TRAFFIC_EPOCH);
	j1708_backlog_add(j1708_sensed_backlog(sensed), end + BITS(32), &byte, 1);

	KUNIT_EXPECT_TRUE(test, j1708_sensed_behind(sensed, end));
	KUNIT_EXPECT_FALSE(test, j1708_sensed_behind(sensed, end - J1708_BYTE_TIMEOUT));
}

static struct kunit_case sensed_cases[] = {
	KUNIT_CASE(clean_edges),
	KUNIT_CASE(lost_edges),
	KUNIT_CASE(held_off_edges),
	KUNIT_CASE(lost_and_held_off_edges),
	KUNIT_CASE(dropped_bytes),
	KUNIT_CASE(random_events),
	KUNIT_CASE(collided_mids_are_no_frame),
	KUNIT_CASE(retry_keeps_its_own_edges),
	KUNIT_CASE(retry_is_not_laid_on_a_garbled_attempt),
	KUNIT_CASE(torn_frame_has_no_good_half),
	KUNIT_CASE(spare_edge_does_not_take_the_next_mid),
	KUNIT_CASE(damaged_last_byte_may_equal_the_next_mid),
	KUNIT_CASE(winner_follows_a_collision),
	KUNIT_CASE(damaged_frames_are_parted),
	KUNIT_CASE(swallowed_zero_spoils_the_frame),
	KUNIT_CASE(slivers_join_no_mids),
	KUNIT_CASE(spare_edges_alone_cost_no_frame),
	KUNIT_CASE(byte_from_before_joining_costs_no_frame),
	KUNIT_CASE(late_junk_does_not_blame_the_pin),
	KUNIT_CASE(a_byte_with_no_edges_is_waited_for),
	{ }
};

static struct kunit_suite sensed_suite = { .name = "j1708-sensed", .test_cases = sensed_cases };

kunit_test_suite(sensed_suite);
