// SPDX-License-Identifier: MIT
/* The log reader. What it finds is compared as text: "!" is damage, "?" a bad line, "~" a warning. */
#include <sys/mman.h>
#include <unistd.h>

#include <j1708/j1587.h>
#include <j1708/log.h>

#include "unit.h"

static FILE *found;
static bool with_times;

static void note_frame(const struct j1708_frame *frame)
{
	fputs(frame->flags & J1708_FRAME_BAD ? " !" : " ", found);
	for (size_t i = 0; i < frame->len; i++)
		fprintf(found, "%02x", frame->data[i]);
	if (with_times)
		fprintf(found, "@%lld", (long long)frame->timestamp_ns / NS_PER_MS);
}

/* Reads until the end or a pause, and returns which. */
static int assert_finds(struct j1708_log *log, int timeout_ms, const char *wanted)
{
	struct j1708_frame frame;
	size_t len;
	char *text;
	int find;

	found = open_memstream(&text, &len);
	while ((find = j1708_log_read(log, &frame, timeout_ms)) > 0) {
		if (find == J1708_LOG_BAD_LINE)
			fprintf(found, " ?%s", strrchr(j1708_log_place(log), ' ') + 1);
		else if (find == J1708_LOG_WARNING)
			fputs(" ~", found);
		else
			note_frame(&frame);
	}
	fclose(found);
	assert_string_equal(text + !!*text, wanted);
	free(text);
	return find;
}

static int open_fd(int fd, struct j1708_log_options options, struct j1708_log **log)
{
	char path[32];
	int ret;

	sprintf(path, "/proc/self/fd/%d", fd);
	ret = j1708_log_open(path, &options, log);
	close(fd);
	return ret;
}

static int open_bytes(const void *bytes, size_t len, struct j1708_log_options options,
		      struct j1708_log **log)
{
	int fd = memfd_create("log", 0);

	assert_int_equal(write(fd, bytes, len), len);
	return open_fd(fd, options, log);
}

static void assert_read_as(const void *bytes, size_t len, struct j1708_log_options options,
			   const char *wanted)
{
	struct j1708_log *log;
	int end;

	assert_int_equal(open_bytes(bytes, len, options, &log), 0);
	end = assert_finds(log, 0, wanted);
	assert_true(!end || end == -ENODATA);
	j1708_log_close(log);
}

static void assert_read(const void *bytes, size_t len, enum j1708_log_checksums checksums,
			const char *wanted)
{
	assert_read_as(bytes, len, (struct j1708_log_options){ .checksums = checksums }, wanted);
}

static void assert_cases(const char *const cases[][2], size_t count)
{
	for (size_t i = 0; i < count; i++)
		assert_read(cases[i][0], strlen(cases[i][0]), J1708_LOG_DETECT, cases[i][1]);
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

TEST(test_what_loggers_print)
{
	static const char *const cases[][2] = {
		{ "1000 80 54 00 2C\n1100 88 31 00 47", "805400@1000 883100@1100" },
		/* Each of these times could also be a MID and a PID. */
		{ "8054 80 54 00\n8154 88 31 00\n8254 80 54 00\n8354 88 31 00",
		  "805400@8054 883100@8154 805400@8254 883100@8354" },
		{ "0,128,84,10\n250,136,49,0", "80540a@0 883100@250" },
		{ "[100] 8054002c\n[200] 88310047", "805400@100 883100@200" },
		{ "100 ms: 80 54 00 2c\n200 ms: 88 31 00 47", "805400@100 883100@200" },
		{ "00000000: 8054 002c 8831 0047  .T.,.1.G", "805400@0 883100@0" },
		{ "00000000  80 54 00 2c 88 31  00 47  |.T.,.1.G|\n00000008", "805400@0 883100@0" },
		/* Bytes that happen to rise are no times. */
		{ "128,84,0,44\n130,84,0,42\n136,49,0,71\n140,84,0,32", "805400@0 825400@0 883100@0 8c5400@0" },
		{ "128,84,10", "80540a@0" },
		{ "80\n54\n0\n2C", "805400@0" },
		{ "128\n84\n0\n44", "805400@0" },
		{ "00:00:01.000 -> Ready\n00:00:01.123 -> 80 54 0 2C \n00:00:02.000 -> Idle", "805400@1123" },
		{ "2024-01-02T00:00:01.5Z RX 80 54 00 2c OK", "805400@1500" },
		{ "00:00:01,80,54,00", "805400@1000" },
		{ "(1000000) SP3 [4] 80 54 00 \n(1100000) SP3 [4] 88 31 00 C:71", "805400@1000 883100@1100" },
		{ "Engine #1 (128): 805400 (2C)\nBrakes (136): 883100 (48)", "805400@0 !88310048@0" },
		{ "Flushed.\nFrom PRU: 8054002c\n1.5\nFrom PRU: 88310047\n2.5\nExiting...", "805400@1500 883100@2500" },
		{ "1.5\n80540a\n2.5\n883100", "80540a@1500 883100@2500" },
		{ "12:00 [128, 84, 0, 44] OK\n[12] [136, 49, 0, 71] 4 bytes", "805400@0 883100@0" },
		{ "[128, 84, 0, 44] [136, 49, 0, 71]\n['0x80', '0x54', '0x0', '0x2c']", "805400@0 883100@0 805400@0" },
		{ "OK 01/01 00:00:01\tb'\\x80T\\x00,'\nbytearray(b\"\\x80T'\\x05\")", "805400@1000 805427@1000" },
		{ "b'\\x80[\\\\\\xc9'\nb''\nb'\\x80\\\\\\n\\x1a'", "805b5c@0 805c0a@0" },
		{ "1.5,00,01,02,03,00,80,54,00\n2,0,1,2,4,1,88,31,0", "805400@1500 883100@2000" },
		{ "1.2345678901E+03,80,54,00", "805400@1234567" },
		{ "1,5;00;01;02;03;80;54;00", "805400@1500" },
		{ "1.5,80,54,00\n2,88,31,00\n2.5,80,54,01", "805400@1500 883100@2000 805401@2500" },
		{ "(1.0) j1708 805400 \n(1.1) j1708 8054f0 ; invalid checksum", "805400@1000 !8054f0@1100" },
		{ "{\"time\":-1.5,\"mid\":128,\"frame\":\"8054002c\",\"parameters\":[{\"frame\":\"}\\\"\"}]}\n"
		  "{ \"error\": \"bad length\", \"frame\": \"ff\", \"time\": 2e-3 }", "8054002c@-1500 !ff@2" },
	};

	with_times = true;
	assert_cases(cases, ARRAY_SIZE(cases));
	with_times = false;
	assert_read(BYTES("\x80T\0,\x88" "1\0G"), J1708_LOG_DETECT, "805400 883100");
	/* This begins as UTF-16 does. */
	assert_read(BYTES("T\0,\x88" "1\0G\x80T\0,"), J1708_LOG_DETECT, "!54002c 883100 805400");
}

TEST(test_the_format_overrides_the_guess)
{
	static const struct {
		enum j1708_log_format format;
		const char *text, *wanted;
	} cases[] = {
		{ J1708_LOG_HEX, "1000 80 54 00", "1000805400" },
		{ J1708_LOG_DECIMAL, "10 11", "0a0b" },
		{ J1708_LOG_MS_HEX, "10 0a 00", "0a00" },
		{ J1708_LOG_MS_DECIMAL, "10 10 0", "0a00" },
		{ J1708_LOG_RP1210, "1.5,00,01,02,03,00,0a,00", "0a00" },
		{ J1708_LOG_RAW, "80540a", "!383035343061" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_read_as(cases[i].text, strlen(cases[i].text),
			       (struct j1708_log_options){ .format = cases[i].format }, cases[i].wanted);
}

TEST(test_other_files_are_named)
{
	static const char *const cases[][2] = {
		{ "(1600000000.000000) can0 18FEF100#FF00000000000000", "CAN" },
		{ "  can0  123   [4]  80 54 00 2C", "CAN" },
		{ "Time,ID,DLC,Data\n1.5,18FEF100,8,FF,00,00,00,00,00,00,00", "CAN" },
		{ "0.001 1 0CF00400x Rx d 8 F0 7D 7D 00 00 00 F0 7D", "CAN" },
		{ "PK\x03\x04", "spreadsheet" },
	};
	struct j1708_log *log;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(open_bytes(cases[i][0], strlen(cases[i][0]), (struct j1708_log_options){ 0 },
					    &log), -EMEDIUMTYPE);
		assert_int_equal(assert_finds(log, 0, ""), -EMEDIUMTYPE);
		assert_non_null(strstr(j1708_log_message(log), cases[i][1]));
		j1708_log_close(log);
	}
	assert_int_equal(open_bytes("", 0, (struct j1708_log_options){ .reserved[5] = 1 }, &log), -EINVAL);
	j1708_log_close(log);
}

TEST(test_titles_that_look_like_data)
{
	static const char *const cases[][2] = {
		{ "about 80,54,0a\n88,31,00", "~ 883100" },
		{ "#REF!,54,0a\n88,31,00", "~ 883100" },
		{ "80.0,54,0a", "~ 540a" },
		{ "first 80540a\n883100", "~ 883100" },
		{ "Baud: 9600\nUnit 12\n12/30/2024\n2024-01-02 10:00:00\n8054002c", "805400" },
		{ "Baud: 9600\nRX: 80540a\nRX: 883100", "~ 80540a 883100" },
		{ "Truck 12", "" },
	};

	assert_cases(cases, ARRAY_SIZE(cases));
}

TEST(test_files_as_people_save_them)
{
	static const char *const cases[][2] = {
		{ "\xef\xbb\xbf" "80540A\r\n\r\n  883100\t\r\n", "80540a 883100" },
		{ "Truck 12, 2024-01-02 [morning]\n\nBrake test\n80540a", "80540a" },
		{ "2024 Freightliner\n# note\n80540a\n,,\n\x1a", "80540a" },
		{ "80;54;0a;;\n\"88\";\"31\";\"00\"\n80 ; 54 ; 0b\n80|54|0c\n80540d ; 12", "80540a 883100 80540b 80540c 80540d" },
		{ "\"[128; 84; 0; 44]\",,\n\"(1.0) j1708 88310047\"", "805400 883100" },
		{ "Export\n" HEADER ROW("1", "0x80") ROW("1.001", "0x80") HEADER, "80" },
	};

	assert_cases(cases, ARRAY_SIZE(cases));
	assert_read(BYTES("\xff\xfe" "8\0" "0\0" "5\0" "4\0" "0\0" "a\0\r\0\n\0"), J1708_LOG_DETECT, "80540a");
}

TEST(test_bad_lines_are_not_guessed_at)
{
	static const char *const cases[][2] = {
		{ "80 5g 0a\n80540a\nsome words\n80540\n128 84 10\n80;54;0g", "?1 80540a ?3 ?4 ?5 ?6" },
		{ "(1.0) j1708 8054zzzz\n(2.0) j1708\n(3.0) j1708 80540a", "?1 ?2 80540a" },
		{ "[128, 84, 10, 34\n[128, 84, 256, 0]\n[128, 84, 1O, 34]", "?1 ?2 ?3" },
		{ "b'\\x80T\nb'\\q'\n{\"time\":1}\n{\"frame\":\"8054\",\"ti", "?1 ?2 ?3 ?4" },
		{ "(1.0) j1708 80540a\n(1.1) can0 123#00\n(1.2) j1708 883100\n(13) SP3 [6] 80 54 00", "80540a ?2 883100 ?4" },
		{ "10:00:00.0 - RX - 128 84 1000\n10:00:00.0 - RX -", "?1 ?2" },
		{ HEADER ROW("x", "0x80") ROW("1", "0x100") "\"Async Serial\",\"da", "?2 ?3 ?4" },
	};

	assert_cases(cases, ARRAY_SIZE(cases));
}

TEST(test_checksums_are_decided_for_the_whole_file)
{
	static const char *const cases[][2] = {
		{ "8054002c", "805400" },
		{ "8054002c\n88310047\n8054002d", "~ 805400 883100 !8054002d" },
		/* Each of these first frames sums to zero by chance. */
		{ "80542c\n80540a\n883100", "~ 80542c 80540a 883100" },
		{ "80542c\n80542c\n80542c\n883100", "~ 80542c 80542c 80542c 883100" },
		{ "(1.0) j1708 8080", "~ 8080" },
		{ "bc7f074010006e\nbc7f074110006d", "bc7f07401000 bc7f07411000" },
	};

	assert_cases(cases, ARRAY_SIZE(cases));
	assert_read(BYTES("8054002c"), J1708_LOG_ABSENT, "8054002c");
	assert_read(BYTES("80542c"), J1708_LOG_PRESENT, "8054");
	assert_read(BYTES("[128, 84, 10]"), J1708_LOG_ABSENT, "80540a");
	assert_read(BYTES("Frames\n8054002c"), J1708_LOG_TYPED, "?1 8054002c");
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
		{ "[128, 91, 0, 92, 11, 190, 48, 10]\n[198]", "805b005c0bbe300a" },
		{ "[128, 84, 0, 44, 10, 0, 246]", "805400 0a00" },
		/* Each of these lines is also good J1587 with no checksum. */
		{ "c5805b005c14be290a\nc4805b005c14be2a0a\nc3", "!c5 805b005c14be290a 805b005c14be2a0a" },
		{ "[128, 91, 0, 92, 11, 190]\n[48, 10, 198]", "805b005c0bbe300a" },
		{ "[128, 84, 0, 44]\n[10, 0, 246]\n[69, 1, 2, 184]", "805400 0a00 450102" },
		/* A line that cannot be read leaves a hole, and nothing is joined across that. */
		{ "[128, 84]\n[300, 1, 2]\n[0, 44]", "!8054 ?2 !002c" },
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
			note_frame(&plain);
			write_frame(log, form, number, plain.data, frame.len + checksums);
		}
		fclose(found);
		fclose(log);
		assert_read(text, len, J1708_LOG_DETECT, wanted + 1);
		free(text);
		free(wanted);
	}
}

/* A line of 200,000 bytes is read in parts, which may end anywhere in a byte. */
TEST(test_lines_of_any_length)
{
	static const char *const forms[][3] = {
		{ "", "8054002c", "" }, { " ", "0x80, 0x54, 0x00, 0x2c, ", "" }, { "[", "128, 84, 0, 44, ", "] OK" },
		{ "b'", "\\x80T\\x00,", "'" }, { "", "128 84 0 44 ", "" }, { "", "8054002c", "8" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(forms) * 4; i++) {
		const char *const *form = forms[i / 4];
		size_t len, wanted_len;
		char *text, *wanted;
		FILE *log = open_memstream(&text, &len);

		found = open_memstream(&wanted, &wanted_len);
		fprintf(log, "# %*s\n%*s%s", 100000, "x", (int)i % 4, "", form[0]);
		while (ftell(log) < 300000) {
			fputs(form[1], log);
			fputs(" 805400", found);
		}
		fprintf(log, "%s\n", form[2]);
		fputs(*form[2] == '8' ? " ?2" : "", found);
		fclose(found);
		fclose(log);
		assert_read(text, len, J1708_LOG_DETECT, wanted + 1);
		free(text);
		free(wanted);
	}
}

/* The line comes after the start of the log, by which checksums are judged to be absent. */
TEST(test_no_part_of_a_long_line_is_a_frame)
{
	enum { LINES = 50000, JOINED = 8200 };
	size_t len;
	char *text;
	FILE *file = open_memstream(&text, &len);

	fprintf(file, "80540a ; %*s\n", 100000, "x");
	for (int i = 1; i < LINES + JOINED; i++)
		fputs(i < LINES ? "80540a\n" : "8054002c", file);
	fclose(file);

	for (int is_told = 0; is_told < 2; is_told++) {
		struct j1708_log_options options = { .checksums = is_told ? J1708_LOG_ABSENT : J1708_LOG_DETECT };
		struct j1708_frame frame;
		struct j1708_log *log;
		int find, frames = 0;

		assert_int_equal(open_bytes(text, len, options, &log), 0);
		while ((find = j1708_log_read(log, &frame, 0)) > 0) {
			if (find != J1708_LOG_FRAME)
				continue;
			assert_int_equal(frame.len, 3);
			assert_memory_equal(frame.data, frames < LINES ? "\x80\x54\x0a" : "\x80\x54\x00", 3);
			frames++;
		}
		assert_int_equal(frames, is_told ? LINES : LINES + JOINED);
		j1708_log_close(log);
	}
	free(text);
}

static void put(int fd, const char *text)
{
	assert_int_equal(write(fd, text, strlen(text)), strlen(text));
}

TEST(test_a_pipe_gives_what_is_whole_and_keeps_the_rest)
{
	struct j1708_log *log;
	int ends[2];

	assert_int_equal(pipe(ends), 0);
	put(ends[1], "[128, 84, 0, 44, 136]\n[49, ");
	assert_int_equal(open_fd(ends[0], (struct j1708_log_options){ 0 }, &log), 0);
	assert_int_equal(assert_finds(log, 600, "805400"), -ETIMEDOUT);
	assert_int_equal(j1708_log_rewind(log, false), 0);
	put(ends[1], "0, 71]\r");
	assert_int_equal(assert_finds(log, 600, "805400 883100"), -ETIMEDOUT);
	assert_int_equal(j1708_log_rewind(log, false), -ESPIPE);
	put(ends[1], "\n[128, 84]\nx");
	close(ends[1]);
	assert_int_equal(assert_finds(log, -1, "!8054 ?4"), 0);
	j1708_log_close(log);
}

TEST(test_what_is_written_comes_back)
{
	static const struct j1708_frame frames[] = {
		{ 1500 * NS_PER_MS, .len = 3, .data = { 0x80, 0x54, 0x0a } },
		{ 2000 * NS_PER_MS, .flags = J1708_FRAME_BAD, .len = 2, .data = { 0x80, 0x54 } },
		{ 2500 * NS_PER_MS, .len = 2, .data = { 0x0a, 0x00 } },
	};

	with_times = true;
	for (enum j1708_log_type type = J1708_LOG_TEXT; type <= J1708_LOG_PCAP; type++) {
		int fd = memfd_create("log", 0);
		struct j1708_log_writer *writer;
		struct j1708_log *log;
		char path[32];

		sprintf(path, "/proc/self/fd/%d", fd);
		assert_int_equal(j1708_log_create(path, type, &writer), 0);
		for (size_t i = 0; i < ARRAY_SIZE(frames); i++)
			assert_int_equal(j1708_log_write(writer, &frames[i]), 0);
		assert_int_equal(j1708_log_write(writer, &(struct j1708_frame){ .len = 255 }), -EINVAL);
		assert_int_equal(j1708_log_finish(writer), 0);

		assert_int_equal(open_fd(fd, (struct j1708_log_options){ 0 }, &log), 0);
		assert_finds(log, 0, type == J1708_LOG_TEXT ? "80540a@1500 0a00@2500" :
			     type == J1708_LOG_JSON ? "80540a@1500 !8054@2000 0a00@2500" :
			     "~ 80540a@1500 !8054@2000 0a00@2500");
		j1708_log_close(log);
	}
	with_times = false;
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_every_form_and_its_time),
		cmocka_unit_test(test_what_loggers_print),
		cmocka_unit_test(test_the_format_overrides_the_guess),
		cmocka_unit_test(test_other_files_are_named),
		cmocka_unit_test(test_titles_that_look_like_data),
		cmocka_unit_test(test_files_as_people_save_them),
		cmocka_unit_test(test_bad_lines_are_not_guessed_at),
		cmocka_unit_test(test_checksums_are_decided_for_the_whole_file),
		cmocka_unit_test(test_joined_and_cut_frames),
		cmocka_unit_test(test_any_frames_come_back_from_any_form),
		cmocka_unit_test(test_lines_of_any_length),
		cmocka_unit_test(test_no_part_of_a_long_line_is_a_frame),
		cmocka_unit_test(test_a_pipe_gives_what_is_whole_and_keeps_the_rest),
		cmocka_unit_test(test_what_is_written_comes_back),
	};

	return cmocka_run_group_tests_name("log", tests, NULL, NULL);
}
