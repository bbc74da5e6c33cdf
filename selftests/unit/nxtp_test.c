// SPDX-License-Identifier: MIT
#include <sign.h>

#include "unit.h"

static uint8_t pixels[SIGN_NXTP_MAX_COLUMNS * SIGN_NXTP_HEIGHT];
static struct sign_bitmap strip = { pixels, SIGN_NXTP_MAX_COLUMNS, SIGN_NXTP_HEIGHT };
static struct sign_nxtp_message message;
static struct sign_error error;

static int compose(const void *text, size_t len)
{
	return sign_nxtp_compose(SIGN_NXTP_FIRMWARE_J1587, text, len, &message, &error);
}

static int render(void)
{
	return sign_nxtp_render(SIGN_NXTP_FIRMWARE_J1587, &message, &strip, &error);
}

static uint32_t column_at(int x)
{
	uint32_t column = 0;

	for (int y = 0; y < SIGN_NXTP_HEIGHT; y++)
		column |= (uint32_t)sign_bitmap_get(&strip, x, y) << y;
	return column;
}

TEST(test_plain_text_is_kept)
{
	assert_int_equal(compose(BYTES("Main St")), 0);
	assert_int_equal(message.len, 7);
	assert_memory_equal(message.bytes, "Main St", 7);
}

TEST(test_a_caret_becomes_a_graphic)
{
	assert_int_equal(compose(BYTES("^R")), 0);
	assert_int_equal(message.len, 12);
	assert_memory_equal(message.bytes, "^II~G\x83\x81\x80\x81\x83\0R", 12);
}

/* The pairs include every command's first two bytes. */
TEST(test_every_pair_of_characters_shows_as_itself)
{
	struct sign_glyph glyph;
	uint8_t text[2];

	for (text[0] = ' '; text[0] <= '~'; text[0]++) {
		for (text[1] = ' '; text[1] <= '~'; text[1]++) {
			assert_int_equal(compose(text, sizeof(text)), 0);
			assert_int_equal(render(), 12);
			for (int x = 0; x < 12; x++) {
				assert_true(sign_font_glyph(sign_font_5x7(), text[x / 6], &glyph));
				assert_int_equal(column_at(x), glyph.columns[x % 6]);
			}
		}
	}
}

TEST(test_bad_characters_are_named)
{
	static const struct {
		const uint8_t *text;
		size_t len;
		const char *reason;
	} cases[] = {
		{ BYTES("aé"), "character 2 is 'é' (U+00E9)" },
		{ BYTES("a🚌"), "U+1F68C" },
		{ BYTES("a\n"), "control code (U+000A)" },
		{ BYTES("a\0z"), "control code (U+0000)" },
		{ BYTES("a\x7f"), "control code (U+007F)" },
		{ BYTES("a\xc2\x9b"), "control code (U+009B)" },
		{ BYTES("a\xff"), "not UTF-8 at byte 2 (FF)" },
		{ BYTES("a\x80"), "not UTF-8" },
		{ BYTES("a\xe2\x82"), "not UTF-8" },
		{ BYTES("a\xe9st"), "not UTF-8" },
		{ BYTES("a\xc1\x9e"), "not UTF-8" },
		{ BYTES("a\xed\xa0\x80"), "not UTF-8" },
		{ BYTES("a\xf4\x90\x80\x80"), "not UTF-8" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_fails(compose(cases[i].text, cases[i].len), error, -EILSEQ, cases[i].reason);
		assert_int_equal(error.offset, 1);
		assert_int_equal(message.len, 0);
	}
}

TEST(test_size_limits)
{
	char text[157];

	memset(text, 'A', sizeof(text));
	assert_fails(compose(text, 0), error, -EINVAL, "empty");
	assert_int_equal(compose(text, 156), 0);
	assert_fails(compose(text, 157), error, -EMSGSIZE, "157 characters; this sign holds 156");

	memset(text, '~', 29);
	assert_int_equal(compose(text, 30), 0);
	assert_int_equal(message.len, 180);
	assert_fails(compose(text, 31), error, -EMSGSIZE, "181 bytes");
	assert_int_equal(message.len, 0);
}

TEST(test_graphic_columns)
{
	message = (struct sign_nxtp_message){ 8, "^II~G\x80\xfe" };
	assert_int_equal(render(), 3);
	assert_int_equal(column_at(0), 0x01);
	assert_int_equal(column_at(1), 0x7f);
	assert_int_equal(column_at(2), 0x00);
}

TEST(test_what_cannot_be_drawn_is_an_error)
{
	struct sign_bitmap narrow = { pixels, 5, SIGN_NXTP_HEIGHT };

	message = (struct sign_nxtp_message){ 7, "^IIA^W9" };
	assert_fails(render(), error, -ENOTSUP, "byte 5");
	message = (struct sign_nxtp_message){ 2, "A\x80" };
	assert_fails(render(), error, -EBADMSG, "(80)");
	message.len = 1;
	assert_fails(sign_nxtp_render(SIGN_NXTP_FIRMWARE_J1587, &message, &narrow, &error), error,
		     -ENOBUFS, "6 x 7");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_plain_text_is_kept),
		cmocka_unit_test(test_a_caret_becomes_a_graphic),
		cmocka_unit_test(test_every_pair_of_characters_shows_as_itself),
		cmocka_unit_test(test_bad_characters_are_named),
		cmocka_unit_test(test_size_limits),
		cmocka_unit_test(test_graphic_columns),
		cmocka_unit_test(test_what_cannot_be_drawn_is_an_error),
	};

	return cmocka_run_group_tests_name("nxtp", tests, NULL, NULL);
}
