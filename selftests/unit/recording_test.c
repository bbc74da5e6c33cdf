// SPDX-License-Identifier: MIT
#include <j1708/tap.h>

#include "unit.h"

#define HEAD	"j1708-recording 1\n0 start sensed high\n"

static const struct j1708_tap_event every_kind[] = {
	{ 5, J1708_TAP_START, J1708_TAP_HIGH, J1708_MODE_SENSED },
	{ 1000000004, J1708_TAP_EDGE, 0, 0 },
	{ 1000104168, J1708_TAP_EDGE, J1708_TAP_HIGH, 0 },
	{ 1000208336, J1708_TAP_EDGE, J1708_TAP_FALLS_ONLY, 0 },
	{ 1000416668, J1708_TAP_EDGE, J1708_TAP_FALLS_ONLY | J1708_TAP_HIGH, 0 },
	{ 1500000000, J1708_TAP_BYTE, 0, 0x80 },
	{ 1500000000, J1708_TAP_BYTE, 0, 0x0a },
	{ 1600000000, J1708_TAP_BYTE, 0, 0xff },
	{ 1600000000, J1708_TAP_LOST_EDGES, 0, UINT32_MAX },
	{ 1700000000, J1708_TAP_LOST_BYTES, 0, 1 },
	{ 86400000000000, J1708_TAP_START, J1708_TAP_NO_PIN, J1708_MODE_UART_ONLY },
};

/* Old recordings must still open, so this text never changes. */
static const char version_1[] =
	"j1708-recording 1\n"
	"0.000000005 start sensed high\n"
	"1.000000004 edge low\n"
	"1.000104168 edge high\n"
	"1.000208336 edge falls-only low\n"
	"1.000416668 edge falls-only high\n"
	"1.500000000 bytes 80 0a\n"
	"1.600000000 bytes ff\n"
	"1.600000000 lost 4294967295 edges\n"
	"1.700000000 lost 1 bytes\n"
	"86400.000000000 start uart-only no-pin\n"
	"end\n";

static struct j1708_tap_event events[2048];
static size_t count;
static char problem[256];

/* Fills in the three above, and returns what the last read did. */
static int read_all(const void *text, size_t len)
{
	FILE *file = fmemopen((void *)text, len, "r");
	struct j1708_recording *recording;
	int ret;

	assert_int_equal(j1708_recording_open(file, &recording), 0);
	for (count = 0; (ret = j1708_recording_read(recording, &events[count])) > 0; count++)
		assert_true(count + 1 < ARRAY_SIZE(events));
	assert_int_equal(j1708_recording_read(recording, &events[count]), ret);
	snprintf(problem, sizeof(problem), "%s", j1708_recording_problem(recording) ?: "");
	j1708_recording_close(recording);
	fclose(file);
	return ret;
}

static const char *written(const struct j1708_tap_event *list, size_t len)
{
	static char text[8192];
	FILE *file = fmemopen(text, sizeof(text), "w");

	assert_int_equal(j1708_recording_begin(file), 0);
	assert_int_equal(j1708_recording_write(file, list, len), 0);
	assert_int_equal(j1708_recording_end(file), 0);
	fclose(file);
	return text;
}

static void expect_every_kind(const void *text, size_t len)
{
	assert_int_equal(read_all(text, len), 0);
	assert_string_equal(problem, "");
	assert_int_equal(count, ARRAY_SIZE(every_kind));
	assert_memory_equal(events, every_kind, sizeof(every_kind));
}

TEST(test_every_kind_of_event)
{
	assert_string_equal(written(every_kind, ARRAY_SIZE(every_kind)), version_1);
	expect_every_kind(version_1, strlen(version_1));
}

TEST(test_a_bunch_from_dma)
{
	static struct j1708_tap_event bunch[1025];
	const char *text;

	bunch[0] = every_kind[0];
	for (size_t i = 1; i < ARRAY_SIZE(bunch); i++)
		bunch[i] = (struct j1708_tap_event){ 77, J1708_TAP_BYTE, 0, i % 256 };
	text = written(bunch, ARRAY_SIZE(bunch));
	assert_int_equal(read_all(text, strlen(text)), 0);
	assert_int_equal(count, ARRAY_SIZE(bunch));
	assert_memory_equal(events, bunch, sizeof(bunch));
}

TEST(test_as_editors_save_it)
{
	uint8_t wide[4 * sizeof(version_1)] = { 0xff, 0xfe };
	size_t len = 2;

	expect_every_kind(version_1, strlen(version_1) - 1);
	for (const char *at = version_1; *at; at++, len += 2) {
		if (*at == '\n') {
			wide[len] = '\r';
			len += 2;
		}
		wide[len] = *at;
	}
	expect_every_kind(wide, len);

	assert_int_equal(read_all(BYTES("\xef\xbb\xbf# Z\xc3\xbcrich\n\n" HEAD
					" 2.5\tBytes  0A # MID\nEND \n\n# Done\n")), 0);
	assert_string_equal(problem, "");
	assert_int_equal(count, 2);
	assert_int_equal(events[1].timestamp_ns, 2500000000);
	assert_int_equal(events[1].value, 0x0a);
}

TEST(test_cut_off_anywhere)
{
	static char text[100000];
	const size_t zeroes[] = { 0, 100, sizeof(text) - sizeof(version_1) };

	for (size_t len = strlen("j1708-recording 1\n"); len < strlen(version_1) - 1; len++) {
		memcpy(text, version_1, len);
		for (size_t i = 0; i < ARRAY_SIZE(zeroes); i++) {
			assert_int_equal(read_all(text, len + zeroes[i]), 0);
			assert_non_null(strstr(problem, "cut off"));
			assert_memory_equal(events, every_kind, count * sizeof(*events));
		}
	}
	assert_int_equal(count, ARRAY_SIZE(every_kind));
}

TEST(test_damage_is_named)
{
	static const char *const cases[][2] = {
		{ "", "the file is empty" },
		{ "(1.0) j1708 805400\n", "line 1: this is not a recording" },
		{ "\x89PNG", "line 1: this is not a recording" },
		{ "j1708-recording\n", "line 1: only a version" },
		{ "j1708-recording 0\n", "line 1: only a version" },
		{ "j1708-recording 1 2\n", "line 1: only a version" },
		{ "j1708-recording 1\n1 edge low\n", "line 2: the first event must be a start" },
		{ "j1708-recording 1\n1 bytes 80\n", "line 2: the first event must be a start" },
		{ HEAD "1,5 edge low\n", "line 3: '1,5 edge low' does not begin with a time" },
		{ HEAD "-1 edge low\n", "line 3: '-1 edge low' does not begin" },
		{ HEAD "1.0000000001 edge low\n", "line 3: '1.0000000001 edge low' does not begin" },
		{ HEAD "4294967296 edge low\n", "line 3: '4294967296 edge low' does not begin" },
		{ HEAD "1 edge \033low\n", "line 3: 'edge ?low' is not an event" },
		{ HEAD "1 bytes\n", "line 3: bytes are pairs" },
		{ HEAD "1 bytes 80 5\n", "line 3: bytes are pairs of hex digits, as in '80 54', not '5'" },
		{ HEAD "1 bytes 0x80\n", "line 3: bytes are pairs" },
		{ HEAD "1 lost 4294967296 edges\n", "line 3: a loss is written" },
		{ HEAD "1 lost 3 frames\n", "line 3: a loss is written" },
		{ HEAD "2 edge low\n1 edge high\n", "line 4: the time is earlier" },
		{ HEAD "2 bytes 80\n1 bytes 54\n", "line 4: the time is earlier" },
		{ HEAD "end\n" HEAD, "line 4: there is more after 'end'" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(read_all(cases[i][0], strlen(cases[i][0])), -EBADMSG);
		problem[strlen(cases[i][1])] = '\0';
		assert_string_equal(problem, cases[i][1]);
	}

	assert_int_equal(read_all(BYTES("j1708-recording 2 more\n")), -EPROTONOSUPPORT);
	assert_non_null(strstr(problem, "line 1: the recording has version 2"));
}

TEST(test_a_full_disk)
{
	FILE *file = fopen("/dev/full", "w");

	assert_non_null(file);
	assert_int_equal(j1708_recording_begin(file), -ENOSPC);
	assert_int_equal(j1708_recording_write(file, every_kind, 1), -ENOSPC);
	assert_int_equal(j1708_recording_end(file), -ENOSPC);
	fclose(file);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_every_kind_of_event),
		cmocka_unit_test(test_a_bunch_from_dma),
		cmocka_unit_test(test_as_editors_save_it),
		cmocka_unit_test(test_cut_off_anywhere),
		cmocka_unit_test(test_damage_is_named),
		cmocka_unit_test(test_a_full_disk),
	};

	return cmocka_run_group_tests_name("recording", tests, NULL, NULL);
}
