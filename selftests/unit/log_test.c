// SPDX-License-Identifier: MIT
/* The log reader. What it finds is compared as text: "!" marks a bad frame, and "?" a bad line. */
#include <sys/mman.h>
#include <unistd.h>

#include <j1708/j1587.h>

#include "common/log/log.h"
#include "unit.h"

static FILE *found;
static bool with_times;

static int note_frame(struct log_reader *reader, const struct j1708_frame *frame, unsigned long line)
{
	(void)reader, (void)line;
	fputs(frame->flags & J1708_FRAME_BAD ? " !" : " ", found);
	for (size_t i = 0; i < frame->len; i++)
		fprintf(found, "%02x", frame->data[i]);
	if (with_times)
		fprintf(found, "@%lld", (long long)frame->timestamp_ns / NS_PER_MS);
	return 0;
}

static int note_line(struct log_reader *reader, const char *reason, unsigned long line)
{
	(void)reader, (void)reason;
	fprintf(found, " ?%lu", line);
	return 0;
}

static void assert_read(const void *bytes, size_t len, enum log_checksums checksums,
			const char *wanted)
{
	struct log_reader reader = { note_frame, note_line };
	int fd = memfd_create("log", 0);
	struct log *log;
	char path[32], *text;

	assert_int_equal(write(fd, bytes, len), len);
	sprintf(path, "/proc/self/fd/%d", fd);
	found = open_memstream(&text, &len);
	assert_int_equal(log_open(path, checksums, &log), 0);
	assert_int_equal(log_read(log, &reader), 0);
	log_close(log);
	close(fd);
	fclose(found);
	assert_string_equal(text + !!*text, wanted);
	free(text);
}

static void assert_cases(const char *const cases[][2], size_t count)
{
	for (size_t i = 0; i < count; i++)
		assert_read(cases[i][0], strlen(cases[i][0]), LOG_DETECT, cases[i][1]);
}

#define FOUR(text)	text text text text
#define HEADER		"name,type,start_time,duration,\"data\",\"error\"\n"
#define ROW(time, byte)	"\"Async Serial\",\"data\"," time ",0.00098," byte ",\n"

TEST(test_every_form_and_its_time)
{
	static const char *const cases[][2] = {
		{ "(466.036104) j1708 80540a \n(467) j1708_2 88#3100 ; note", "80540a@466036 883100@467000" },
		{ "80540a\n80 54 0A\n80,54,a\n80#540a\n0x80,0x54,0x0a", "80540a@0 80540a@0 80540a@0 80540a@0 80540a@0" },
		{ "23:59:59.9000000 - RX - 128 84 10\n00:00:00.1 - TX - 136 49 0", "80540a@86399900 883100@86400100" },
		{ "2024-01-02 00:00:07,250 [INFO] got [128, 84, 10, 34]\n[]\n", "80540a@7250" },
		{ "12.5 [128, 84, 10, 34]\nport 1: [136,49,0,71]", "80540a@12500 883100@12500" },
		{ HEADER ROW("-0.001", "0x80") ROW("0.0002", "0x80") ROW("0.0025", "0xFF"), "80@-1 !ff@2" },
		{ ROW("1", "0x80") ROW("1.001", "0x80"), "80@1000" },
		{ "Time [s];Value;Parity Error;Framing Error\n2,5;0x80;;\n2,501;128;;\n3;0x00;;Error", "80@2500 !00@3000" },
	};

	with_times = true;
	assert_cases(cases, ARRAY_SIZE(cases));
	with_times = false;
}

TEST(test_files_as_people_save_them)
{
	static const char *const cases[][2] = {
		{ "\xef\xbb\xbf" "80540A\r\n\r\n  883100\t\r\n", "80540a 883100" },
		{ "Truck 12, 2024-01-02 [morning]\n\nBrake test\n80540a", "80540a" },
		{ "2024 Freightliner\n# note\n80540a\n,,\n\x1a", "80540a" },
		{ "Export\n" HEADER ROW("1", "0x80") ROW("1.001", "0x80") HEADER, "80" },
	};

	assert_cases(cases, ARRAY_SIZE(cases));
	assert_read(BYTES("\xff\xfe" "8\0" "0\0" "5\0" "4\0" "0\0" "a\0\r\0\n\0"), LOG_DETECT, "80540a");
}

TEST(test_bad_lines_are_not_guessed_at)
{
	static const char *const cases[][2] = {
		{ "80 5g 0a\n80540a\nsome words\n80540\n128 84 10\n80;54;0a", "?1 80540a ?3 ?4 ?5 ?6" },
		{ "(1.0) j1708 8054zzzz\n(2.0) j1708\n(3.0) j1708 80540a", "?1 ?2 80540a" },
		{ "[128, 84, 10, 34\n[128, 84, 256, 0]\n[128, 84, 10, 34] x", "?1 ?2 ?3" },
		{ "10:00:00.0 - RX - 128 84 1000\n10:00:00.0 - RX -", "?1 ?2" },
		{ HEADER ROW("x", "0x80") ROW("1", "0x100") "\"Async Serial\",\"da", "?2 ?3 ?4" },
	};

	assert_cases(cases, ARRAY_SIZE(cases));
}

TEST(test_checksums_are_decided_for_the_whole_file)
{
	static const char *const cases[][2] = {
		{ "8054002c", "805400" },
		{ "8054002c\n88310047\n8054002d", "805400 883100 !8054002d" },
		/* Each of these first frames sums to zero by chance. */
		{ "80542c\n80540a\n883100", "80542c 80540a 883100" },
		{ "80542c\n80542c\n80542c\n883100", "80542c 80542c 80542c 883100" },
		{ "(1.0) j1708 8080", "8080" },
		{ "bc7f074010006e\nbc7f074110006d", "bc7f07401000 bc7f07411000" },
	};

	assert_cases(cases, ARRAY_SIZE(cases));
	assert_read(BYTES("8054002c"), LOG_ABSENT, "8054002c");
	assert_read(BYTES("80542c"), LOG_PRESENT, "8054");
	assert_read(BYTES("[128, 84, 10]"), LOG_ABSENT, "80540a");
	assert_read(BYTES("Frames\n8054002c"), LOG_TYPED, "?1 8054002c");
}

TEST(test_joined_and_cut_frames)
{
	static const char *const cases[][2] = {
		{ "[128, 84, 0, 44, 136, 49, 0, 71]", "805400 883100" },
		{ "8054002c88310047\n8054002c", "805400 883100 805400" },
		/* A prefix sums to zero, but not at the end of a parameter. */
		{ "[128, 84, 44, 190, 1, 2, 63]", "80542cbe0102" },
		{ "[128, 84, 0, 44, 136]\n[49]\n[0, 71, 128, 84, 0, 44]", "805400 883100 805400" },
		{ "[128, 84]\n[136, 49, 0, 71]\n[136]", "!8054 883100 !88" },
		{ "[0, 44, 136, 49, 0, 71]", "!002c 883100" },
		/* This could be one frame or two, and only a longer log can tell that 200 is no MID. */
		{ "8054002cc8015ed9", "805400 c8015e" },
		{ FOUR(FOUR("8054002c\n")) "8054002cc8015ed9", FOUR(FOUR("805400 ")) "8054002cc8015e" },
	};

	assert_cases(cases, ARRAY_SIZE(cases));
}

/* A zero sum with a MID behind it may just as well be the end of a frame. */
static bool reads_as_two(const struct j1587_frame *frame)
{
	for (size_t len = 2; len < frame->len; len++)
		if (!j1708_checksum(frame->data, len) && frame->data[len] >= 128)
			return true;
	return false;
}

static struct j1587_frame random_frame(void)
{
	struct j1587_frame frame;
	uint8_t data[2];

	do {
		j1587_begin(&frame, 128 + 2 * random_below(3));
		for (unsigned int left = random_between(1, 5); left; left--) {
			unsigned int pid = random_below(192);

			random_bytes(data, sizeof(data));
			j1587_add(&frame, pid, data, 1 + pid / 128);
		}
	} while (reads_as_two(&frame));
	return frame;
}

static void write_frame(FILE *log, int form, int number, const uint8_t *bytes, size_t len)
{
	static const char *const separators[] = { "", " ", ",0x", " ", ", " };

	if (form == 0)
		fprintf(log, "(%d.000000) j1708 ", number);
	if (form == 3 || form == 4)
		fputs(form == 3 ? "13:48:06.1133090 - RX - " : "rx [", log);
	for (size_t i = 0; i < len; i++) {
		if (form == 5)
			fprintf(log, ROW("%d.%03zu", "0x%02X"), number, i, bytes[i]);
		else
			fprintf(log, form > 2 ? "%s%u" : "%s%02X", i ? separators[form] : "", bytes[i]);
	}
	fputs(form == 4 ? "]\r\n" : "\n", log);
}

TEST(test_any_frames_come_back_from_any_form)
{
	for (int round = 0; round < 240; round++) {
		int form = round % 6;
		bool checksums = form > 3 || round / 6 % 2;
		char *text, *wanted;
		size_t len, wanted_len;
		FILE *log = open_memstream(&text, &len);

		found = open_memstream(&wanted, &wanted_len);
		for (int number = 0; number < 20; number++) {
			struct j1587_frame frame = random_frame();
			struct j1708_frame plain = { .len = frame.len };

			memcpy(plain.data, frame.data, frame.len);
			plain.data[frame.len] = j1708_checksum(frame.data, frame.len);
			note_frame(NULL, &plain, 0);
			write_frame(log, form, number, plain.data, frame.len + checksums);
		}
		fclose(found);
		fclose(log);
		assert_read(text, len, LOG_DETECT, wanted + 1);
		free(text);
		free(wanted);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_every_form_and_its_time),
		cmocka_unit_test(test_files_as_people_save_them),
		cmocka_unit_test(test_bad_lines_are_not_guessed_at),
		cmocka_unit_test(test_checksums_are_decided_for_the_whole_file),
		cmocka_unit_test(test_joined_and_cut_frames),
		cmocka_unit_test(test_any_frames_come_back_from_any_form),
	};

	return cmocka_run_group_tests_name("log", tests, NULL, NULL);
}
