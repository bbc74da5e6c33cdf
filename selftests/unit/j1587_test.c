// SPDX-License-Identifier: MIT
#include <j1708/j1587.h>

#include "unit.h"

static struct j1587_parameter parameter;
static struct j1587_frame frame;
static struct j1587_walk walk;

static int first_of(const char *hex)
{
	const uint8_t *bytes;
	size_t len = from_hex(hex, &bytes);
	int ret = j1587_walk(&walk, bytes, len);

	return ret ? ret : j1587_next(&walk, &parameter);
}

TEST(test_measurements)
{
	static const struct {
		const char *hex;
		float value;
		const char *unit;
	} cases[] = {
		{ "80 54 64", 80.4672F, "km/h" }, { "80 5b fa", 100, "%" }, { "80 5c c8", 100, "%" },
		{ "80 60 01", 0.5F, "%" }, { "80 64 0a", 34.4738F, "kPa" }, { "80 6e b4", 180, "°F" },
		{ "80 a8 0a01", 13.3F, "V" }, { "80 ab d8ff", -10, "°F" }, { "80 be 60ea", 15000, "rpm" },
		{ "80 f5 04 e8030000", 160.9344F, "km" }, { "80 f7 04 00000080", 107374182.4F, "h" },
	};
	const char *unit;
	double value;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(first_of(cases[i].hex), 1);
		assert_true(j1587_measurement(&parameter, &value, &unit));
		assert_float_equal(value, cases[i].value, 0.001);
		assert_string_equal(unit, cases[i].unit);
	}
	assert_int_equal(first_of("80 f5 02 0100"), 1);
	assert_false(j1587_measurement(&parameter, &value, &unit));
}

TEST(test_a_truncated_parameter_is_reported)
{
	static const char *const cases[] = { "80 54", "80 be 01", "80 ed", "80 ed 03 4142", "80 fe",
					     "80 ff", "80 ff f5 02 54" };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(first_of(cases[i]), -EBADMSG);
		assert_int_equal(j1587_next(&walk, &parameter), 0);
	}
	assert_int_equal(first_of("7f 54 00"), -ENOMSG);
}

TEST(test_requests)
{
	static const struct {
		unsigned int pid;
		int mid;
		const char *hex;
	} cases[] = {
		{ 237, J1587_EVERY_MID, "C3 00 ED" }, { 237, 128, "C3 80 ED 80" },
		{ 508, J1587_EVERY_MID, "C3 FF 00 FC" }, { 510, 189, "C3 FF 80 FE BD" },
	};
	unsigned int pid;
	int mid;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		j1587_begin(&frame, 195);
		assert_int_equal(j1587_add_request(&frame, cases[i].pid, cases[i].mid), 0);
		assert_hex(frame.data, (long)frame.len, cases[i].hex);
		assert_int_equal(first_of(cases[i].hex), 1);
		assert_true(j1587_request(&parameter, &pid, &mid));
		assert_true(pid == cases[i].pid && mid == cases[i].mid);
	}
}

TEST(test_faults)
{
	const struct j1587_fault faults[] = { { 4, true, 5, true, -1 }, { 300, false, 15, false, 7 } };
	struct j1587_fault fault;

	j1587_begin(&frame, 136);
	assert_int_equal(j1587_add_faults(&frame, faults, 2), 0);
	assert_hex(frame.data, (long)frame.len, "88 C2 05 04 35 2C CF 07");

	assert_int_equal(first_of("88 C2 07 04 35 2C CF 07 01 80"), 1);
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		assert_int_equal(j1587_next_fault(&parameter, &fault), 1);
		assert_true(fault.id == faults[i].id && fault.is_sid == faults[i].is_sid &&
			    fault.mode == faults[i].mode && fault.active == faults[i].active &&
			    fault.count == faults[i].count);
	}
	assert_int_equal(j1587_next_fault(&parameter, &fault), -EBADMSG);
}

TEST(test_the_builder_refuses_what_would_read_differently)
{
	j1587_begin(&frame, 128);
	assert_int_equal(j1587_add(&frame, 84, "ab", 2), -EINVAL);
	assert_int_equal(j1587_add(&frame, 255, "a", 1), -EINVAL);
	assert_int_equal(j1587_add(&frame, 237, "123456789012345678", 18), -EMSGSIZE);
	assert_int_equal(j1587_add(&frame, 84, "a", 1), 0);
	assert_int_equal(j1587_add(&frame, 508, "a", 1), -EINVAL);
	assert_int_equal(j1587_add(&frame, 254, "\x88", 1), 0);
	assert_int_equal(j1587_add(&frame, 84, "a", 1), -EINVAL);
	assert_hex(frame.data, (long)frame.len, "80 54 61 FE 88");
}

TEST(test_whatever_is_built_is_walked)
{
	for (int round = 0; round < 20000; round++) {
		struct { size_t len; unsigned int pid; uint8_t data[4]; } added[J1708_MAX_LEN];
		size_t count = 0;

		j1587_begin(&frame, random_between(128, 255));
		for (int i = 0; i < 30; i++) {
			added[count].pid = random_below(512);
			added[count].len = random_below(4);
			random_bytes(added[count].data, sizeof(added[count].data));
			count += !j1587_add(&frame, added[count].pid, added[count].data, added[count].len);
		}

		assert_int_equal(j1587_walk(&walk, frame.data, frame.len), 0);
		for (size_t i = 0; i < count; i++) {
			assert_int_equal(j1587_next(&walk, &parameter), 1);
			assert_true(parameter.pid == added[i].pid && parameter.len == added[i].len);
			assert_memory_equal(parameter.data, added[i].data, parameter.len);
		}
		assert_int_equal(j1587_next(&walk, &parameter), 0);
	}
}

/* Returns what the last section gave. */
static int send_sections(const struct j1587_parameter *sent, int lost, struct j1587_parameter *got)
{
	static struct j1587_assembly assembly;
	int left = 1, ret = 0;

	for (int index = 0; left; index++) {
		j1587_begin(&frame, 128);
		left = j1587_add_section(&frame, sent, index);
		assert_true(left >= 0 && ret != 1);
		j1587_walk(&walk, frame.data, frame.len);
		assert_int_equal(j1587_next(&walk, &parameter), 1);
		if (index != lost)
			ret = j1587_assemble(&assembly, &parameter, got);
	}
	return ret;
}

TEST(test_any_long_parameter_is_reassembled)
{
	struct j1587_parameter sent = { 237, BYTES("1FUJGLDR2CLBP8834") }, got = { 0 };
	uint8_t data[J1587_MAX_WHOLE + 1];

	assert_int_equal(send_sections(&sent, -1, &got), 1);
	assert_hex(frame.data, (long)frame.len, "80 C0 05 ED 11 38 33 34");

	for (sent.data = data, sent.len = 0; sent.len <= J1587_MAX_WHOLE; sent.len++) {
		sent.pid = sent.len < 200 && sent.len % 2 ? 508 : 237;
		random_bytes(data, sizeof(data));
		if (sent.len > 30)
			assert_int_equal(send_sections(&sent, (int)random_below(2), &got), -EBADMSG);
		assert_int_equal(send_sections(&sent, -1, &got), 1);
		assert_true(got.pid == sent.pid && got.len == sent.len);
		assert_memory_equal(got.data, data, got.len);
	}
	j1587_begin(&frame, 128);
	assert_int_equal(j1587_add_section(&frame, &sent, 0), -EMSGSIZE);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_measurements),
		cmocka_unit_test(test_a_truncated_parameter_is_reported),
		cmocka_unit_test(test_requests),
		cmocka_unit_test(test_faults),
		cmocka_unit_test(test_the_builder_refuses_what_would_read_differently),
		cmocka_unit_test(test_whatever_is_built_is_walked),
		cmocka_unit_test(test_any_long_parameter_is_reassembled),
	};

	return cmocka_run_group_tests_name("j1587", tests, NULL, NULL);
}
