// SPDX-License-Identifier: MIT
/* Long parameters in a stream of frames, and what a vehicle has said so far. */
#include <j1708/j1587_decoder.h>
#include <j1708/j1587_vehicle.h>

#include "unit.h"

#define VIN_1		"80 c0 11 ed 10 11 5445535456494e30303030303030"
#define VIN_2		"80 c0 05 ed 11 303031"
#define OFFER		"80 c5 05 ac 01 02 1300"
#define SEGMENT_1	"80 c6 11 ac 01 ed11 5445535456494e303030303030"
#define SEGMENT_2	"80 c6 06 ac 02 30303031"
#define VIN		"237 \"TESTVIN0000000001\";"

#define FRAMES(...)	((const char *const []){ __VA_ARGS__, NULL })

static struct j1587_vehicle *vehicle;

/* The whole parameters that @frames give, @gap_s apart, with a '!' for each misfit. */
static const char *wholes(int gap_s, const char *const *frames)
{
	struct j1587_decoder *decoder = j1587_decoder_new();
	static char all[1024];
	int len = 0;

	for (int64_t time_ns = 0; *frames; frames++, time_ns += gap_s * NS_PER_S) {
		struct j1587_item item;
		const uint8_t *bytes;
		size_t size = from_hex(*frames, &bytes);
		char words[128];

		j1587_decoder_take(decoder, bytes, size, time_ns);
		while (j1587_decoder_next(decoder, &item)) {
			j1587_describe(&item, J1587_UNITS_US, J1587_BRIEF, words, sizeof(words));
			if (item.flags & (J1587_ITEM_IN_SECTIONS | J1587_ITEM_BY_TRANSPORT))
				len += sprintf(all + len, "%u %s;", item.parameter.pid, words);
			else if (item.flags & J1587_ITEM_MISFIT)
				all[len++] = '!';
		}
	}
	all[len] = '\0';
	j1587_decoder_free(decoder);
	return all;
}

TEST(test_sections_have_an_assembly_for_each_mid_and_pid)
{
	assert_string_equal(wholes(0, FRAMES(VIN_1, "80 c0 05 f3 10 03 8041", "88 c0 04 ed 10 02 42", VIN_2,
					     "88 c0 03 ed 11 43", "80 c0 03 f3 11 44")),
			    VIN "237 \"BC\";243 make \"AD\";");
}

TEST(test_a_count_that_is_one_short_is_read)
{
	assert_string_equal(wholes(0, FRAMES("80 c0 11 ed 10 12 5445535456494e3030303030303030",
					     "80 c0 04 ed 11 303120")), VIN);
}

TEST(test_sections_give_no_value_that_was_not_sent)
{
	assert_string_equal(wholes(0, FRAMES(VIN_1, VIN_1, VIN_2, VIN_2)), VIN);
	assert_string_equal(wholes(0, FRAMES(VIN_2, VIN_1)), "!");
	assert_string_equal(wholes(0, FRAMES(VIN_1, "80 c0 04 ed 11 3030")), "!");
	assert_string_equal(wholes(0, FRAMES(VIN_1, VIN_2, "80 c0 05 ed 11 393939")), VIN "!");
	assert_string_equal(wholes(59, FRAMES(VIN_1, VIN_2)), VIN);
	assert_string_equal(wholes(61, FRAMES(VIN_1, VIN_2)), "!");
}

TEST(test_segments_come_in_any_order_and_give_one_message)
{
	assert_string_equal(wholes(0, FRAMES(OFFER, SEGMENT_2, SEGMENT_2, SEGMENT_1, SEGMENT_1)), VIN);
	assert_string_equal(wholes(0, FRAMES("80 c5 05 ac 01 01 0500", "80 c6 07 ac 01 5478 be401f")),
			    "84 60 mph;190 2000 rpm;");
}

TEST(test_a_broken_transfer_gives_nothing)
{
	assert_string_equal(wholes(0, FRAMES(SEGMENT_1, SEGMENT_2)), "");
	assert_string_equal(wholes(0, FRAMES(OFFER, SEGMENT_1, "ac c5 02 80 ff", SEGMENT_2)), "");
	assert_string_equal(wholes(0, FRAMES(OFFER, SEGMENT_1, OFFER, SEGMENT_2)), "");
	assert_string_equal(wholes(0, FRAMES(OFFER, SEGMENT_2, "80 c6 06 ac 02 39393939", SEGMENT_1)), "");
	assert_string_equal(wholes(0, FRAMES("80 c5 05 ac 01 01 1300", SEGMENT_1, SEGMENT_2)), "");
	assert_string_equal(wholes(61, FRAMES(OFFER, SEGMENT_1, SEGMENT_2)), "");
}

TEST(test_those_heard_last_keep_their_assemblies)
{
	struct j1587_decoder *decoder = j1587_decoder_new();
	struct j1587_item item;
	int whole = 0;

	for (int part = 0; part < 2; part++) {
		for (int i = 0; i < 1000; i++) {
			uint8_t mid = 128 + i % 128, pid = 200 + i / 128;
			const uint8_t frames[2][7] = { { mid, 192, 4, pid, 0x10, 3, 1 },
						       { mid, 192, 4, pid, 0x11, 2, 3 } };

			j1587_decoder_take(decoder, frames[part], sizeof(frames[part]), 0);
			while (j1587_decoder_next(decoder, &item))
				whole += !!(item.flags & J1587_ITEM_IN_SECTIONS);
		}
	}
	assert_int_equal(whole, 512);
	j1587_decoder_free(decoder);
}

static void hear(int time_ms, const char *hex)
{
	const uint8_t *bytes;
	size_t len = from_hex(hex, &bytes);

	assert_int_equal(j1587_vehicle_take(vehicle, bytes, len, time_ms * NS_PER_MS), 0);
}

static const char *latest(int mid, unsigned int pid)
{
	const struct j1587_reading *reading = j1587_vehicle_find(vehicle, mid, pid);
	static char words[128];

	return reading ? j1587_describe(&reading->item, J1587_UNITS_US, J1587_BRIEF, words,
					sizeof(words)) : "unheard";
}

TEST(test_a_vehicle_keeps_the_latest_usable_value)
{
	vehicle = j1587_vehicle_new();
	hear(0, "80 54 ff");
	hear(1, "88 54 10");
	hear(2, "88 54 14 be");
	hear(3, "ac 00 ed");
	assert_string_equal(latest(J1587_EVERY_MID, 84), "10 mph");
	assert_string_equal(latest(128, 84), "127.5 mph (probably not available)");
	assert_string_equal(latest(136, 190), "unheard");
	assert_true(j1587_vehicle_has_ecu(vehicle, 136));
	assert_false(j1587_vehicle_has_ecu(vehicle, 172));
	j1587_vehicle_free(vehicle);
}

TEST(test_a_vehicle_measures_rate_and_load)
{
	vehicle = j1587_vehicle_new();
	for (int ms = 0; ms < 5000; ms += 50)
		hear(ms, "80 54 10 be 401f");
	assert_float_equal(j1587_vehicle_find(vehicle, 128, 84)->interval_s, 0.05, 1e-6);
	/* Seven bytes and the idle time are 82 bits. */
	assert_float_equal(j1587_vehicle_load(vehicle, 5 * NS_PER_S), 20 * 82 / 9600.0, 1e-4);
	assert_float_equal(j1587_vehicle_load(vehicle, 8 * NS_PER_S), 0, 1e-9);
	j1587_vehicle_free(vehicle);
}

TEST(test_a_vehicle_follows_its_faults)
{
	vehicle = j1587_vehicle_new();
	hear(0, "80 c2 04 6e20 6461");
	hear(100, "80 c2 02 0335");
	assert_string_equal(latest(128, 194), "2 active, 1 inactive");
	hear(1100, "80 c2 02 0335");
	assert_string_equal(latest(128, 194), "1 active, 1 inactive");
	hear(2000, "80 c4 02 0080");
	assert_string_equal(latest(128, 194), "unheard");
	hear(3000, "80 c2 02 6461");
	hear(4000, "80 c2 00");
	assert_string_equal(latest(128, 194), "none");
	j1587_vehicle_free(vehicle);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_sections_have_an_assembly_for_each_mid_and_pid),
		cmocka_unit_test(test_a_count_that_is_one_short_is_read),
		cmocka_unit_test(test_sections_give_no_value_that_was_not_sent),
		cmocka_unit_test(test_segments_come_in_any_order_and_give_one_message),
		cmocka_unit_test(test_a_broken_transfer_gives_nothing),
		cmocka_unit_test(test_those_heard_last_keep_their_assemblies),
		cmocka_unit_test(test_a_vehicle_keeps_the_latest_usable_value),
		cmocka_unit_test(test_a_vehicle_measures_rate_and_load),
		cmocka_unit_test(test_a_vehicle_follows_its_faults),
	};

	return cmocka_run_group_tests_name("j1587_decoder", tests, NULL, NULL);
}
