// SPDX-License-Identifier: MIT
/* Text, character sets, the writer and the stream. */
#include <sign.h>

#include "core/fail.h"
#include "core/text.h"
#include "core/unicode.h"
#include "core/writer.h"
#include "toy.h"
#include "unit.h"

static struct sign_error error;

/* Ä and ä stand where ASCII has [ and {, and the sign has a real en dash. */
static const struct sign_charset swedish[] = {
	{ ' ', ' ', 'Z' - ' ' + 1 }, { 'a', 'a', 26 }, { 0xc4, '[', 1 }, { 0xc5, ']', 1 },
	{ 0xe4, '{', 1 }, { 0x2013, '~', 1 }, { 0x1ec7, '|', 1 }, { 0 },
};

static char mapped[64];

static int map(const char *bytes, unsigned int flags, const struct sign_charset *charset)
{
	struct sign_text text = SIGN_TEXT(bytes, strlen(bytes), flags, charset);
	struct sign_writer writer = { .buffer = mapped, .size = sizeof(mapped) };
	int ret;

	while ((ret = sign_text_next(&text, &error)) > 0)
		sign_write_byte(&writer, text.value);
	return ret ? ret : sign_write_end_string(&writer, &error);
}

TEST(test_text_is_mapped)
{
	static const struct {
		const char *text;
		unsigned int flags;
		const char *expected;
	} cases[] = {
		{ "", 0, "" },
		{ "Äa\u0308 A\u030a\u212b", 0, "[{ ]]" },
		{ "ệ e\u0323\u0302 ẹ\u0302", 0, "| | |" },
		{ "“It’s” «x» a—b…", 0, "\"It's\" \"x\" a-b..." },
		{ "1–2", 0, "1~2" },
		{ "a\u00a0b\u202fc\u2009d oﬃce", 0, "a b c d office" },
		{ "\ufeffMain\u00adstreet\u200b!\ufe0f\u200e", 0, "Mainstreet!" },
		{ "Café Cafe\u0301 Straße", SIGN_TEXT_TRANSLITERATE, "Cafe Cafe Strasse" },
		{ "Łódź Ærø ǽ 5€ [x]", SIGN_TEXT_TRANSLITERATE, "Lodz AEro ae 5EUR (x)" },
		{ "ä ǟ q\u0308", SIGN_TEXT_TRANSLITERATE, "{ { q" },
		{ "東 🚌", SIGN_TEXT_TRANSLITERATE, "? ?" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(map(cases[i].text, cases[i].flags, swedish),
				 strlen(cases[i].expected));
		assert_string_equal(mapped, cases[i].expected);
	}
}

TEST(test_bad_text_is_named)
{
	static const struct {
		const char *text;
		size_t offset;
		const char *words;
	} cases[] = {
		{ "Äé", 2, "character 2 is 'é' (U+00E9)" },
		{ "A\u0308e\u0301", 3, "character 2 is 'é' (U+00E9)" },
		{ "…q\u0308", 3, "character 2 is 'q\u0308' (U+0071 U+0308)" },
		{ "a[", 1, "'[' (U+005B)" },
		{ "🚌", 0, "'🚌' (U+1F68C)" },
		{ "a\tb", 1, "control code (U+0009)" },
		{ "a\xc2\x9b", 1, "control code (U+009B)" },
		{ "caf\xe9", 3, "not UTF-8 at byte 4 (E9)" },
		{ "\xc1\x9e", 0, "not UTF-8" },
		{ "\xed\xa0\x80", 0, "not UTF-8" },
		{ "\xf4\x90\x80\x80", 0, "not UTF-8" },
		{ "\xff", 0, "not UTF-8" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_fails(map(cases[i].text, 0, swedish), error, -EILSEQ, cases[i].words);
		assert_int_equal(error.offset, cases[i].offset);
	}
	assert_fails(map("\033", SIGN_TEXT_TRANSLITERATE, swedish), error, -EILSEQ, "control");
}

TEST(test_a_substitute_is_whole_or_not_at_all)
{
	static const struct sign_charset letters[] = { { 'A', 'A', 26 }, { 0 } };

	assert_fails(map("Þ", SIGN_TEXT_TRANSLITERATE, letters), error, -EILSEQ, "'Þ'");
	assert_fails(map("…", 0, letters), error, -EILSEQ, "'…'");
}

TEST(test_every_character_survives_utf8)
{
	for (uint32_t code = 0; code <= 0x10ffff; code += code < 0x10100 ? 1 : 0xff) {
		bool is_surrogate = code >= 0xd800 && code <= 0xdfff;
		char bytes[SIGN_UTF8_MAX_LEN];
		size_t len = sign_utf8_encode(code, bytes);
		uint32_t back;

		assert_int_equal(sign_utf8_decode(bytes, len, &back), is_surrogate ? 0 : len);
		assert_int_equal(back, code);
	}
}

TEST(test_writer_fills_but_never_cuts)
{
	char buffer[400];
	struct sign_writer writer = { .buffer = buffer, .size = 4 };

	sign_write_format(&writer, "%04X", 0xbee);
	assert_int_equal(sign_write_end(&writer, &error), 4);
	assert_memory_equal(buffer, "0BEE", 4);
	assert_fails(sign_write_end_string(&writer, &error), error, -ENOBUFS, "5 bytes");
	assert_string_equal(buffer, "");

	writer = (struct sign_writer){ .buffer = buffer, .size = sizeof(buffer) };
	sign_write_format(&writer, "%399s", "x");
	assert_int_equal(sign_write_end_string(&writer, &error), 399);
	assert_string_equal(buffer + 397, " x");

	writer.len = 0;
	sign_write_format(&writer, "%400s", "x");
	assert_int_equal(sign_write_end(&writer, NULL), -ENOBUFS);

	writer.len = 0;
	sign_write_quoted(&writer, swedish, BYTES("[\"\033\0\xff"));
	assert_true(sign_write_end_string(&writer, &error) > 0);
	assert_string_equal(buffer, "\"Ä\\\"\\x1B\\x00\\xFF\"");
}

static void expect_next(struct sign_stream *stream, bool ended, int result,
			const uint8_t *expected, size_t expected_len)
{
	const uint8_t *bytes;
	size_t len;

	assert_int_equal(sign_stream_next(stream, ended, &bytes, &len, &error), result);
	assert_int_equal(len, expected_len);
	assert_memory_equal(bytes, expected, len);
}

TEST(test_stream_finds_a_frame_within_a_damaged_one)
{
	uint8_t buffer[TOY_MAX_FRAME];
	struct sign_stream stream;

	sign_stream_init(&stream, toy_measure, buffer, sizeof(buffer));
	assert_int_equal(sign_stream_push(&stream, BYTES("xy" TOY_CUT TOY_FRAME)), 9);
	expect_next(&stream, false, -EBADMSG, BYTES("xy"));
	assert_string_equal(error.message, "no start");
	expect_next(&stream, false, 0, BYTES(""));
	expect_next(&stream, true, -EBADMSG, BYTES(TOY_CUT));
	assert_string_equal(error.message, "the frame is cut short");
	expect_next(&stream, true, 1, BYTES(TOY_FRAME));
	expect_next(&stream, true, 0, BYTES(""));
}

TEST(test_full_stream_moves_on)
{
	struct sign_stream stream;
	uint8_t buffer[4];

	sign_stream_init(&stream, toy_measure, buffer, sizeof(buffer));
	assert_int_equal(sign_stream_push(&stream, BYTES(TOY_CUT "abc")), 4);
	expect_next(&stream, false, -EBADMSG, BYTES(TOY_CUT "ab"));
	assert_int_equal(sign_stream_push(&stream, BYTES("c")), 1);
}

static size_t measured;

static int counting_measure(const uint8_t *bytes, size_t len, struct sign_error *cause)
{
	measured++;
	return toy_measure(bytes, len, cause);
}

TEST(test_stream_is_linear_and_loses_nothing_in_noise)
{
	static uint8_t input[1 << 20];
	uint8_t buffer[TOY_MAX_FRAME];
	struct sign_stream stream;
	size_t planted = 0;
	size_t pushed = 0;
	size_t frames = 0;
	size_t seen = 0;

	/* Noise with the top bit clear has false starts, but no end. */
	random_bytes(input, sizeof(input));
	for (size_t i = 0; i < sizeof(input); i++)
		input[i] &= 0x7f;
	for (size_t i = 0; i < sizeof(input) - 5; i += random_between(5, 3000), planted++)
		memcpy(input + i, TOY_FRAME, sizeof(TOY_FRAME) - 1);

	sign_stream_init(&stream, counting_measure, buffer, sizeof(buffer));
	while (pushed < sizeof(input)) {
		size_t len = random_between(1, 600);
		const uint8_t *bytes;
		int ret;

		len = len < sizeof(input) - pushed ? len : sizeof(input) - pushed;
		pushed += sign_stream_push(&stream, input + pushed, len);
		while ((ret = sign_stream_next(&stream, pushed == sizeof(input), &bytes, &len, NULL))) {
			assert_memory_equal(bytes, input + seen, len);
			seen += len;
			frames += ret > 0;
		}
	}
	assert_int_equal(seen, sizeof(input));
	assert_int_equal(frames, planted);
	assert_true(measured < 2 * sizeof(input));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_text_is_mapped),
		cmocka_unit_test(test_bad_text_is_named),
		cmocka_unit_test(test_a_substitute_is_whole_or_not_at_all),
		cmocka_unit_test(test_every_character_survives_utf8),
		cmocka_unit_test(test_writer_fills_but_never_cuts),
		cmocka_unit_test(test_stream_finds_a_frame_within_a_damaged_one),
		cmocka_unit_test(test_full_stream_moves_on),
		cmocka_unit_test(test_stream_is_linear_and_loses_nothing_in_noise),
	};

	return cmocka_run_group_tests_name("core", tests, NULL, NULL);
}
