// SPDX-License-Identifier: MIT
/* The timing of other nodes, from made-up traffic whose true timing is known. */
#include <math.h>

#include "j1708ctl/talkers.h"
#include "unit.h"

#define BIT_NS		(1e9 / 9600)
#define JITTER_NS	15000
#define FRAMES		1000

/* @gap comes before character @gap_before, and no other has one. Both are in bits. */
struct node {
	uint8_t mid;
	double fast_ppm;
	unsigned int gap_before;
	double gap;
	double wait;
	uint32_t flags;
};

/* Shares are in percent. */
struct bus {
	int late;
	int lost;
	int bounces;
	double now;
	struct traffic traffic;
	struct talker talkers[MIDS];
};

static void interrupt(struct bus *bus, double time)
{
	const struct traffic *traffic = &bus->traffic;

	/* An edge merges with one that is still waiting. */
	if (!traffic->fall_count || (int64_t)time > traffic->falls[traffic->fall_count - 1])
		assert_int_equal(traffic_add_fall(&bus->traffic, (int64_t)time), 0);
}

static void send_character(struct bus *bus, uint8_t byte, double bit_ns)
{
	unsigned int levels = 1 << 10 | byte << 2 | 1;

	for (int bit = 0; bit < 10; bit++, levels >>= 1) {
		double time = bus->now + bit * bit_ns + random_below(JITTER_NS);

		if ((levels & 3) == 2 && random_below(100) < bus->bounces)
			interrupt(bus, time + BIT_NS / 3);
		if ((levels & 3) != 1 || random_below(100) < bus->lost)
			continue;
		if (random_below(100) < bus->late)
			time += random_below((int)(3 * BIT_NS));
		interrupt(bus, time);
	}
	bus->now += 10 * bit_ns;
}

/* The third character is 00, whose one fall nothing can vouch for. */
static void send_frame(struct bus *bus, const struct node *node)
{
	struct j1708_frame frame = { .flags = node->flags, .len = 6, .data = { node->mid, 0x54 } };
	double bit_ns = BIT_NS / (1 + node->fast_ppm / 1e6);

	random_bytes(frame.data + 3, 3);
	bus->now += node->wait * BIT_NS;
	frame.timestamp_ns = (uint64_t)bus->now;
	for (unsigned int i = 0; i <= frame.len; i++) {
		bus->now += i == node->gap_before ? node->gap * bit_ns : 0;
		send_character(bus, i < frame.len ? frame.data[i] : j1708_checksum(frame.data, i),
			       bit_ns);
	}
	assert_int_equal(traffic_add_frame(&bus->traffic, &frame), 0);
}

static void time_talkers(struct bus *bus)
{
	assert_int_equal(traffic_time_talkers(&bus->traffic, bus->talkers), 0);
	traffic_free(&bus->traffic);
}

static void assert_near(double found, double expected, double tolerance)
{
	if (!(fabs(found - expected) <= tolerance))
		fail_msg("found %g, expected %g within %g", found, expected, tolerance);
}

static void finds_each_node(struct bus *bus, double ppm_tolerance, double bit_tolerance)
{
	static const struct node nodes[] = {
		{ .mid = 128, .fast_ppm = 4000, .wait = 12 },
		{ .mid = 136, .fast_ppm = -30000, .gap_before = 4, .gap = 6, .wait = 26 },
		{ .mid = 0x55, .fast_ppm = 30000, .gap_before = 2, .gap = 1.5, .wait = 8 },
	};

	for (size_t i = 0; i < FRAMES * ARRAY_SIZE(nodes); i++)
		send_frame(bus, &nodes[i % ARRAY_SIZE(nodes)]);
	time_talkers(bus);

	for (const struct node *node = nodes; node < nodes + ARRAY_SIZE(nodes); node++) {
		const struct talker *talker = &bus->talkers[node->mid];

		assert_int_equal(talker->frames, FRAMES);
		assert_near(talker->fast_ppm, node->fast_ppm, ppm_tolerance);
		assert_near(talker->fast_ppm, node->fast_ppm, 2.5 * talker->doubt_ppm);
		assert_near(talker->doubt_ppm, 0, ppm_tolerance / 2);
		assert_near(talker->longest_gap, node->gap, bit_tolerance);
		assert_near(talker->shortest_wait, node->wait, bit_tolerance);
	}
}

TEST(on_a_good_pin)
{
	struct bus bus = { 0 };

	finds_each_node(&bus, 1200, 0.2);
	assert_int_equal(bus.talkers[136].timed, FRAMES);
}

TEST(through_late_and_lost_interrupts)
{
	finds_each_node(&(struct bus){ .late = 3, .lost = 1 }, 2500, 0.45);
}

TEST(through_bounce)
{
	finds_each_node(&(struct bus){ .bounces = 50 }, 1200, 0.2);
}

TEST(rare_frames_show)
{
	struct node usual = { .mid = 130, .wait = 20 };
	struct bus bus = { 0 };
	struct node odd = { .mid = 130, .gap_before = 1, .gap = 3, .wait = 9 };

	for (int i = 0; i < FRAMES; i++)
		send_frame(&bus, i % 25 == 24 ? &odd : &usual);
	time_talkers(&bus);
	assert_near(bus.talkers[130].longest_gap, 3, 0.2);
	assert_near(bus.talkers[130].shortest_wait, 9, 0.2);
}

TEST(own_and_bad_frames_are_no_talkers)
{
	struct bus bus = { 0 };

	for (int i = 0; i < 20; i++) {
		send_frame(&bus, &(struct node){ .mid = 1, .wait = 30, .flags = J1708_FRAME_BAD });
		send_frame(&bus, &(struct node){ .mid = 2, .wait = 30 });
		send_frame(&bus, &(struct node){ .mid = 3, .wait = 30, .flags = J1708_FRAME_LOCAL });
		send_frame(&bus, &(struct node){ .mid = 4, .wait = 14 });
	}
	time_talkers(&bus);
	assert_int_equal(bus.talkers[1].frames + bus.talkers[3].frames, 0);
	assert_true(isnan(bus.talkers[2].shortest_wait));
	assert_near(bus.talkers[4].shortest_wait, 14, 0.3);
}

TEST(no_falls_give_no_figures)
{
	struct bus bus = { .lost = 100 };
	const struct talker *talker = &bus.talkers[128];

	for (int i = 0; i < 20; i++)
		send_frame(&bus, &(struct node){ .mid = 128, .wait = 12 });
	time_talkers(&bus);
	assert_int_equal(talker->frames, 20);
	assert_int_equal(talker->timed, 0);
	assert_true(isnan(talker->fast_ppm) && isnan(talker->longest_gap) &&
		    isnan(talker->shortest_wait));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(on_a_good_pin),
		cmocka_unit_test(through_late_and_lost_interrupts),
		cmocka_unit_test(through_bounce),
		cmocka_unit_test(rare_frames_show),
		cmocka_unit_test(own_and_bad_frames_are_no_talkers),
		cmocka_unit_test(no_falls_give_no_figures),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
