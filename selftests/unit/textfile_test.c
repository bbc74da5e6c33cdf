// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <unistd.h>

#include <j1708/textfile.h>

#include "unit.h"

static struct j1708_textfile *text;
static const char *line;
static size_t line_len;

static int next(void)
{
	return j1708_textfile_read(text, &line, &line_len);
}

static void start(FILE *file)
{
	assert_non_null(file);
	assert_int_equal(j1708_textfile_open(file, &text), 0);
}

static void stop(FILE *file)
{
	j1708_textfile_close(text);
	fclose(file);
}

/* @expected has each line and then '|', with '!' for one that is bad UTF-16. */
static void expect_lines(const uint8_t *bytes, size_t len, const char *expected)
{
	FILE *file = fmemopen((void *)bytes, len, "r");
	unsigned long number = 0;
	char joined[64] = "";
	int ret;

	start(file);
	while ((ret = next())) {
		size_t used = strlen(joined);

		assert_int_equal(j1708_textfile_line(text), ++number);
		assert_true(ret == -EILSEQ || line_len == strlen(line));
		snprintf(joined + used, sizeof(joined) - used, "%s|", ret == 1 ? line : "!");
	}
	assert_string_equal(joined, expected);
	stop(file);
}

TEST(test_line_ends)
{
	expect_lines(BYTES(""), "");
	expect_lines(BYTES("\n"), "|");
	expect_lines(BYTES("a"), "a|");
	expect_lines(BYTES("a\nb\r\nc\rd"), "a|b|c|d|");
	expect_lines(BYTES("a\r\n\r\n\n\rb\r\n"), "a||||b|");
}

TEST(test_encodings)
{
	expect_lines(BYTES("\xef\xbb\xbf"), "");
	expect_lines(BYTES("\xef\xbb\xbfx\n\xef\xbb\xbfy"), "x|y|");
	expect_lines(BYTES("\xff\xe9\n"), "\xff\xe9|");
	expect_lines(BYTES("\xff\xfe\xe5\0\r\0\n\0\x0a\x20\x3d\xd8\x8c\xde"), "å|\u200a🚌|");
	expect_lines(BYTES("\xfe\xff\0\xe5\0\r\0\n\x20\x0a\xd8\x3d\xde\x8c"), "å|\u200a🚌|");
	expect_lines(BYTES("x\0\n\0y\0"), "x|y|");
	expect_lines(BYTES("\0x\0\n\0y"), "x|y|");
}

TEST(test_bad_utf16_spoils_one_line)
{
	expect_lines(BYTES("\xff\xfe\x3d\xd8\n\0y\0"), "!|y|");
	expect_lines(BYTES("\xff\xfe\x8c\xde\n\0y\0"), "!|y|");
	expect_lines(BYTES("\xff\xfex\0\n\0y"), "x|!|");
	expect_lines(BYTES("\xff\xfe\x3d\xd8y"), "!|");
}

TEST(test_long_lines)
{
	FILE *file = tmpfile();

	for (int extra = 0; extra < 8; extra++)
		fprintf(file, "%*s\r\n", J1708_TEXTFILE_MAX_LINE + extra, "x");
	fputs("end", file);
	rewind(file);

	start(file);
	assert_int_equal(next(), 1);
	assert_int_equal(line_len, J1708_TEXTFILE_MAX_LINE);
	for (int extra = 1; extra < 8; extra++)
		assert_int_equal(next(), -EMSGSIZE);
	assert_int_equal(next(), 1);
	assert_string_equal(line, "end");
	assert_int_equal(j1708_textfile_line(text), 9);
	stop(file);
}

TEST(test_endless_and_unreadable_files)
{
	FILE *file = fopen("/dev/zero", "r");

	start(file);
	assert_int_equal(next(), -EMSGSIZE);
	stop(file);

	file = fopen("/", "r");
	start(file);
	assert_int_equal(next(), -EIO);
	stop(file);
}

static FILE *start_on_pipe(int ends[2])
{
	FILE *file;

	assert_int_equal(pipe2(ends, O_NONBLOCK), 0);
	file = fdopen(ends[0], "r");
	start(file);
	return file;
}

/* A read past the line would fail, since the pipe does not block. */
TEST(test_a_line_from_a_pipe_comes_at_once)
{
	int ends[2];
	FILE *file = start_on_pipe(ends);

	for (const char *const *sent = (const char *[]){ "a\r", "\nb\n", NULL }; *sent; sent++) {
		assert_int_equal(write(ends[1], *sent, strlen(*sent)), strlen(*sent));
		assert_int_equal(next(), 1);
		assert_int_equal(line_len, 1);
		assert_false(ferror(file));
	}
	stop(file);
	close(ends[1]);
}

TEST(test_parts_and_pauses_lose_nothing)
{
	int ends[2];
	FILE *file = start_on_pipe(ends);

	for (size_t i = 0; i < 7; i++) {
		assert_int_equal(write(ends[1], &"\377\376a\0b\0\n"[i], 1), 1);
		assert_int_equal(j1708_textfile_read_part(text, 0, &line, &line_len), -EAGAIN);
	}
	assert_int_equal(write(ends[1], "", 1), 1);
	assert_int_equal(j1708_textfile_read_part(text, 0, &line, &line_len), 1);
	assert_string_equal(line, "ab");
	stop(file);
	close(ends[1]);

	file = tmpfile();
	fprintf(file, "%*s\nend", J1708_TEXTFILE_MAX_LINE + 7, "12345");
	rewind(file);
	start(file);
	assert_int_equal(j1708_textfile_read_part(text, 0, &line, &line_len), J1708_TEXTFILE_GOES_ON);
	assert_int_equal(j1708_textfile_read_part(text, 2, &line, &line_len), 1);
	assert_string_equal(line, "12345");
	assert_int_equal(j1708_textfile_line(text), 1);
	stop(file);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_line_ends),
		cmocka_unit_test(test_encodings),
		cmocka_unit_test(test_bad_utf16_spoils_one_line),
		cmocka_unit_test(test_long_lines),
		cmocka_unit_test(test_endless_and_unreadable_files),
		cmocka_unit_test(test_a_line_from_a_pipe_comes_at_once),
		cmocka_unit_test(test_parts_and_pauses_lose_nothing),
	};

	return cmocka_run_group_tests_name("textfile", tests, NULL, NULL);
}
