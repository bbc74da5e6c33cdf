// SPDX-License-Identifier: GPL-2.0-only
/* Framing in sensed mode. */

#include "../../driver/pair.h"
#include "traffic.h"

struct receiver {
	struct j1708_edges edges;
	struct j1708_pair pair;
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

	while (j1708_pair_next(&receiver->pair, now, traffic_level(traffic, now), &receiver->rx))
		score(receiver);
}

static void add_byte(struct receiver *receiver, ktime_t now, u8 value)
{
	j1708_backlog_add(&receiver->pair.backlog, now, &value, 1);
	receiver->bytes_in++;
}

/* Bytes come singly or in bunches, and one in @drop_one_in not at all. */
static void receive_run(struct receiver *receiver, unsigned int drop_one_in)
{
	struct traffic *traffic = receiver->traffic;
	unsigned int frame, i, bunch = 1 << traffic_random(traffic, 7);
	ktime_t now = TRAFFIC_EPOCH;

	memset(&receiver->edges, 0, sizeof(receiver->edges));
	j1708_pair_join(&receiver->pair, &receiver->edges, now);
	receiver->next_interrupt = 0;
	receiver->next_frame = 0;

	for (frame = 0; frame < TRAFFIC_FRAMES; frame++) {
		for (i = 0; i < traffic->frames[frame].len; i++) {
			now = traffic->frames[frame].char_start[i] + J1708_CHAR_TIME;
			if (!drop_one_in || traffic_random(traffic, drop_one_in))
				add_byte(receiver, now, traffic->frames[frame].data[i]);
			if (!traffic_random(traffic, bunch) ||
			    receiver->pair.backlog.len % J1708_BACKLOG_CHUNK == 0)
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
		KUNIT_EXPECT_TRUE(test, j1708_pair_idle(&receiver->pair));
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

	j1708_pair_join(&receiver->pair, &receiver->edges, now);
	for (i = 0; i < 500; i++) {
		for (count = traffic_random(traffic, 1 << i % 8); count; count--) {
			now += traffic_random(traffic, BITS(1) << traffic_random(traffic, 6));
			j1708_edges_add(&receiver->edges, now, traffic_random(traffic, 2));
		}
		for (count = traffic_random(traffic, 1 << i % 7); count; count--)
			add_byte(receiver, now, traffic_random(traffic, 2) * 0xff);

		run_until(receiver, now);
		KUNIT_ASSERT_FALSE(test, j1708_backlog_full(&receiver->pair.backlog));
		KUNIT_ASSERT_LE(test, receiver->rx.len, J1708_MAX_LONG_FRAME);
		cond_resched();
	}
	for (i = 0; i < 20; i++)
		run_until(receiver, now += J1708_BYTE_TIMEOUT / 6);

	KUNIT_EXPECT_EQ(test, receiver->bytes_in, receiver->bytes_out);
}

static struct kunit_case pair_cases[] = {
	KUNIT_CASE(clean_edges),
	KUNIT_CASE(lost_edges),
	KUNIT_CASE(held_off_edges),
	KUNIT_CASE(lost_and_held_off_edges),
	KUNIT_CASE(dropped_bytes),
	KUNIT_CASE(random_events),
	{ }
};

static struct kunit_suite pair_suite = { .name = "j1708-pair", .test_cases = pair_cases };

kunit_test_suite(pair_suite);
