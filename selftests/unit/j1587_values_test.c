// SPDX-License-Identifier: MIT
/* What parameters mean: the tables, the scales and the words. */
#include <math.h>
#include <stdlib.h>

#include <j1708/j1587_values.h>

#include "unit.h"

static char words[J1587_WORDS_SIZE];

static struct j1587_item item_of(const char *hex)
{
	const uint8_t *bytes;
	size_t len = from_hex(hex, &bytes);
	struct j1587_item item = { .mid = bytes[0] };
	struct j1587_walk walk;

	assert_int_equal(j1587_walk(&walk, bytes, len), 0);
	assert_int_equal(j1587_next(&walk, &item.parameter), 1);
	return item;
}

static const char *said(const char *hex, enum j1587_units units, enum j1587_detail detail)
{
	struct j1587_item item = item_of(hex);

	return j1587_describe(&item, units, detail, words, sizeof(words));
}

static const char *exactly(const char *hex)
{
	return said(hex, J1587_UNITS_METRIC, J1587_EXACT);
}

TEST(test_scales_are_exact_in_each_system)
{
	static const char *const cases[][4] = {
		{ "80 f5 04 80969800", "1609344 km", "1000000 mi", "1609344 km" },
		{ "80 54 78", "96.56064 km/h", "60 mph", "96.56064 km/h" },
		{ "80 64 c8", "689.475729317 kPa", "100 psi", "689.475729317 kPa" },
		{ "80 b7 4000", "3.785411784 L/h", "1 gal/h", "3.785411784 L/h" },
		{ "80 b8 0001", "0.42514370743 km/L", "1 mpg", "0.42514370743 km/L" },
		{ "80 fa 04 08000000", "3.785411784 L", "1 gal", "3.785411784 L" },
		{ "80 6e d4", "212 °F", "212 °F", "100 °C" },
		{ "80 ab 60ff", "-40 °F", "-40 °F", "-40 °C" },
		{ "80 ab ffff", "-0.25 °F (probably not available)",
		  "-0.25 °F (probably not available)", "-17.9166666667 °C (probably not available)" },
		{ "80 be 0000", "0 rpm", "0 rpm", "0 rpm" },
		{ "a6 d3 02 0a14", "41.368543759, 82.737087518 kPa", "6, 12 psi",
		  "41.368543759, 82.737087518 kPa" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		for (int units = J1587_UNITS_METRIC; units <= J1587_UNITS_SI; units++)
			assert_string_equal(said(cases[i][0], units, J1587_EXACT), cases[i][1 + units]);
}

TEST(test_every_number_is_written_to_twelve_digits)
{
	unsigned int checked = 0;

	for (int round = 0; round < 100000; round++) {
		struct j1587_parameter parameter = { .pid = random_below(J1587_LAST_PID + 1) };
		struct j1587_value value;
		uint8_t data[UINT8_MAX];

		random_bytes(data, sizeof(uint32_t));
		parameter.data = data;
		parameter.len = j1587_pid_info(parameter.pid)->len;
		if (parameter.len > sizeof(uint32_t) || !j1587_value(&parameter, 0, round % 3, &value))
			continue;
		j1587_describe_number(&value, J1587_EXACT, words, sizeof(words));
		assert_true(fabs(strtod(words, NULL) - value.number) <= fabs(value.number) * 5.1e-12 + 1e-15);
		j1587_describe_number(&value, J1587_BRIEF, words, sizeof(words));
		assert_true(fabs(strtod(words, NULL) - value.number) <= value.step * 0.501);
		assert_string_not_equal(words, "-0");
		checked++;
	}
	assert_in_range(checked, 30000, 100000);
}

TEST(test_each_kind_in_words)
{
	static const char *const cases[][2] = {
		{ "88 54 ff", "205.19136 km/h (probably not available)" },
		{ "80 f5 02 0100", "0100" },
		{ "c0 ff 7b 01", "01" },
		{ "80 04 07", "code 7" },
		{ "80 53 80", "limiting speed yes" },
		{ "80 ea 03 761b31", "\"v\\x1B1\"" },
		{ "80 f3 0b 80 41434d45202a4d312a37", "make \"ACME\", model \"M1\", serial \"7\"" },
		{ "80 f3 05 82 412a2a2a", "make \"A\", of MID 130 (transmission)" },
		{ "80 fb 03 0d 05 17", "23:05:03.25" },
		{ "80 fb 03 00 3c 00", "003c00" },
		{ "80 fc 03 79 0c 29", "2026-12-31" },
		{ "80 fc 03 01 01 00", "1985-01-01" },
		{ "80 fc 03 00 01 00", "000100" },
		{ "80 c2 00", "none" },
		{ "80 c2 02 6e a0", "a truncated code" },
		{ "ac c3 03 80 00 bf", "clear all, for MID 128 (engine)" },
		{ "ac c3 03 88 02 75", "clear axle 1 right wheel sensor: current low or open circuit (SID 2, FMI 5), for MID 136 (brakes)" },
		{ "80 c4 02 00 80", "all cleared" },
		{ "80 c4 04 6e 20 4869", "description of coolant temperature: reading too high (PID 110, FMI 0): \"Hi\"" },
		{ "ac c5 02 80 ff", "abort, for MID 128 (engine)" },
		{ "80 fe ac 0102", "for MID 172 (diagnostic tool): 0102" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_string_equal(exactly(cases[i][0]), cases[i][1]);
	assert_string_equal(said("80 55 21", J1587_UNITS_US, J1587_BRIEF),
			    "cruise switch on, brake switch on");
	assert_string_equal(said("80 64 0a", J1587_UNITS_METRIC, J1587_BRIEF), "34 kPa");
}

TEST(test_a_part_comes_from_its_senders_table)
{
	assert_string_equal(j1587_sid_name(128, 2), "injector 2");
	assert_string_equal(j1587_sid_name(136, 2), "axle 1 right wheel sensor");
	assert_string_equal(j1587_sid_name(136, 251), "power supply");
	assert_string_equal(j1587_sid_name(250, 251), "power supply");
	assert_string_equal(j1587_sid_name(128, 257), "aux output 9");
	assert_null(j1587_sid_name(136, 257));
	assert_null(j1587_sid_name(172, 2));
	assert_null(j1587_sid_name(1000, 1000));
}

TEST(test_a_name_finds_its_own_pid)
{
	/* The protocol's own PIDs, from requests on, share names between the pages. */
	for (int pid = 0; pid <= J1587_LAST_PID; pid++)
		if (j1587_pid_name(pid) && j1587_pid_info(pid)->kind < J1587_KIND_REQUEST)
			assert_int_equal(j1587_find_pid(j1587_pid_name(pid)), pid);
	assert_int_equal(j1587_find_pid("Engine-Speed"), 190);
	assert_int_equal(j1587_find_pid("odometer"), J1587_PID_ODOMETER);
	assert_int_equal(j1587_find_pid("engine"), -ENOENT);
	assert_int_equal(j1587_find_pid(""), -ENOENT);
}

/* In memory of exact sizes, so that reading or writing past either is caught. */
TEST(test_any_parameter_gives_safe_words_in_any_room)
{
	for (int round = 0; round < 100000; round++) {
		struct j1587_item item = { .parameter.pid = round % (J1587_LAST_PID + 1),
					   .mid = random_below(256) };
		size_t len = j1587_pid_info(item.parameter.pid)->len, size = random_between(1, 40);
		char *cut = malloc(size);
		uint8_t *data;

		item.parameter.len = len && random_below(4) ? len : (size_t)random_below(256);
		data = malloc(item.parameter.len + !item.parameter.len);
		random_bytes(data, item.parameter.len);
		item.parameter.data = data;
		j1587_describe(&item, round % 3, round % 2, words, sizeof(words));
		assert_in_range(strlen(words), 1, sizeof(words) - 2);
		for (const char *next = words; *next; next++)
			assert_true((*next >= ' ' && *next <= '~') || strchr("°", *next));

		j1587_describe(&item, round % 3, round % 2, cut, size);
		assert_memory_equal(cut, words, strlen(cut));
		assert_int_not_equal(words[strlen(cut)], "°"[1]);
		free(cut);
		free(data);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_scales_are_exact_in_each_system),
		cmocka_unit_test(test_every_number_is_written_to_twelve_digits),
		cmocka_unit_test(test_each_kind_in_words),
		cmocka_unit_test(test_a_part_comes_from_its_senders_table),
		cmocka_unit_test(test_a_name_finds_its_own_pid),
		cmocka_unit_test(test_any_parameter_gives_safe_words_in_any_room),
	};

	return cmocka_run_group_tests_name("j1587_values", tests, NULL, NULL);
}
