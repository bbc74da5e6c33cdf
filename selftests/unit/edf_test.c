// SPDX-License-Identifier: MIT
/* EDF's commands, virtual panels and conversation. The bytes are worked out from the document. */
#include <sign/edf.h>

#include "cable.h"
#include "unit.h"

#define CODE(name)	SIGN_EDF_##name
#define COMMAND(name, ...) \
	((struct sign_edf_command){ CODE(name), sizeof((uint8_t[]){ __VA_ARGS__ }), { __VA_ARGS__ }, false })
#define BARE(name)	((struct sign_edf_command){ .code = CODE(name) })

static struct sign_edf_sign sign;
static struct sign_edf_controller controller;
static struct sign_edf_screen screen;
static uint8_t frame[SIGN_EDF_MAX_REPLY];
static struct sign_error error;
static struct cable cable;
static unsigned int refused, overflows_left;

static int encode(struct sign_edf_command command)
{
	int len = sign_edf_encode(&command, frame, sizeof(frame), &error);
	struct sign_edf_command back;

	if (len < 0)
		return len;
	assert_null(memchr(frame + 1, 0, len - 2));
	assert_int_equal(sign_edf_measure(frame, len, &error), len);
	assert_int_equal(sign_edf_decode(frame, len, &back, &error), 0);
	assert_true(back.code == command.code && back.count == command.count);
	assert_memory_equal(back.values, command.values, command.count);
	return len;
}

TEST(test_every_command)
{
	const struct {
		struct sign_edf_command command;
		const char *hex;
	} cases[] = {
		{ COMMAND(CONTRAST, 3, 36), "00 04 03 24 00" },
		{ COMMAND(PLANES, 0x41, 36, 0, 3, 0), "00 05 C1 24 FF 03 FF 00" },
		{ COMMAND(BUFFER_PLANES, 0, 4, 5, 6, 7), "00 06 80 04 05 06 07 00" },
		{ BARE(REQUEST_ID), "00 11 00" },
		{ BARE(REBOOT), "00 12 34 56 78 00" },
		{ COMMAND(SCAN, 0, 0), "00 13 34 56 78 80 80 00" },
		{ COMMAND(SCAN, 2, 1), "00 13 34 56 78 82 81 00" },
		{ COMMAND(CONFIGURE, 3), "00 14 34 03 00" },
		{ COMMAND(POLL, 2), "00 15 02 00" },
		{ COMMAND(LOAD_TEXT, 95, 'H', 'I'), "00 21 5F 48 49 00" },
		{ COMMAND(LOAD_ATTRIBUTES, 1, CODE(REVERSE_YELLOW), 0x83), "00 22 01 80 83 00" },
		{ COMMAND(FILL_ATTRIBUTES, 1, 96, CODE(RED)), "00 23 01 60 01 00" },
		{ COMMAND(FILL_TEXT, 25, 2, '-', '>'), "00 24 19 02 2D 3E 00" },
		{ COMMAND(FLUSH_ENTRY, 7), "00 25 07 00" },
		{ COMMAND(TRANSFER, 0x01, 9), "00 31 01 09 00" },
		{ COMMAND(TRANSFER, 0x21, 9, 2), "00 31 21 09 02 00" },
		{ COMMAND(EFFECT, 0x03, 9, 2, 1, 3, 36), "00 32 03 09 02 01 03 24 00" },
		{ COMMAND(EFFECT, 0x62, 9, 2, 4), "00 32 62 09 02 04 00" },
		{ COMMAND(FLUSH_EFFECT, 15), "00 33 0F 00" },
		{ COMMAND(AUTO_FLASH, 5), "00 34 05 00" },
		{ COMMAND(DUMP, 3), "00 3E 34 03 00" },
		{ COMMAND(DEFINE, 32, 0x0e, 0x11, 0x11, 0x1f, 0x11, 0x11, 0),
		  "00 3F 20 71 89 89 F9 89 89 01 00" },
		{ COMMAND(COPY, 1, 0xdb), "00 40 01 DB 00" },
		{ BARE(REQUEST_BUS), "00 E0 34 00" },
		{ BARE(RELINQUISH_BUS), "00 E1 34 00" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_hex(frame, encode(cases[i].command), cases[i].hex);
}

TEST(test_any_command_that_encodes_comes_back)
{
	int encoded = 0;

	for (int round = 0; round < 200000; round++) {
		struct sign_edf_command any = { random_below(0x41), random_below(9), { 0 }, true };

		for (size_t i = 0; i < any.count; i++)
			any.values[i] = random_below(2 << random_below(7));
		encoded += encode(any) > 0;
	}
	assert_true(encoded > 5000);
}

TEST(test_bad_commands_are_refused_with_the_reason)
{
	static const char *const frames[][2] = {
		{ "00 77 01 00", "unknown command 77" },
		{ "00 31 21 00", "ends before its correlator" },
		{ "00 31 53 01 01 00", "no transfer effect 53" },
		{ "00 12 34 56 79 00", "magic number 78" },
		{ "00 04 25 00", "contrast is 37" },
		{ "00 23 60 02 01 00", "reach past the last" },
		{ "00 21 01 41", "does not end with 00" },
	};
	struct sign_edf_command command = COMMAND(CONTRAST, 2);
	const uint8_t *bytes;

	assert_fails(encode(command), error, -EINVAL, "power protection");
	assert_fails(encode(COMMAND(PLANES, 1, 9, 1, 9, 9)), error, -EINVAL, "power protection");
	assert_fails(encode(COMMAND(EFFECT, 3, 1, 1, 1, 9, 2)), error, -EINVAL, "power protection");
	command.allow_dim = true;
	assert_int_equal(encode(command), 4);
	assert_fails(encode(COMMAND(TRANSFER, 1, 0)), error, -EINVAL, "correlator is 0");
	assert_fails(encode(COMMAND(LOAD_TEXT, 96, 'a', 'b')), error, -EINVAL, "reach past");
	assert_fails(encode(COMMAND(POLL, 1, 2)), error, -EINVAL, "takes 1 values");

	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		size_t len = from_hex(frames[i][0], &bytes);

		assert_fails(sign_edf_decode(bytes, len, &command, &error), error, -EBADMSG, frames[i][1]);
	}
}

TEST(test_every_effect_has_a_name_and_a_duration)
{
	int counts[2] = { 0 };

	for (int i = 0; i < 2 * 256; i++) {
		const char *name = sign_edf_effect_name(CODE(TRANSFER) + i / 256, i % 256);

		counts[i / 256] += name && sign_edf_effect_number(CODE(TRANSFER) + i / 256, name) == i % 256;
	}
	assert_int_equal(counts[0], 51);
	assert_int_equal(counts[1], 44);

	assert_int_equal(sign_edf_duration_ms(&COMMAND(TRANSFER, 0x01, 1), 3), 0);
	assert_int_equal(sign_edf_duration_ms(&COMMAND(TRANSFER, 0x24, 1, 2), 3), 40 * 4 * 3 * 20);
	assert_int_equal(sign_edf_duration_ms(&COMMAND(TRANSFER, 0x56, 1, 1), 3), 200);
	assert_int_equal(sign_edf_duration_ms(&COMMAND(EFFECT, 0x03, 1, 1, 2, 36, 6), 3), 600);
	assert_int_equal(sign_edf_duration_ms(&COMMAND(EFFECT, 0x30, 1, 5, 3), 1), 14 * 50 * 3);
}

TEST(test_every_acknowledgement)
{
	static const struct {
		struct sign_edf_reply reply;
		const char *hex;
	} cases[] = {
		{ { CODE(VERSION_1), { 6 } }, "00 01 06" }, { { CODE(VERSION_2), { 6 } }, "00 02 06" },
		{ { CODE(VERSION_3), { 6 } }, "00 03 06" }, { { CODE(COMPLETE), { 9 } }, "00 10 09" },
		{ { CODE(QUEUED), { 9 } }, "00 11 09" }, { { CODE(IGNORED), { 9 } }, "00 12 09" },
		{ { CODE(FLUSHED), { 0 } }, "00 13" }, { { CODE(STATUS), { 0 } }, "00 21 80" },
		{ { CODE(STATUS), { 3 } }, "00 21 83" }, { { CODE(OVERFLOW), { 0 } }, "00 30" },
		{ { CODE(OVERSPEED), { 9, 1 } }, "00 31 09 01" }, { { CODE(BUS_FREE), { 0 } }, "00 E0" },
	};
	struct sign_edf_reply back;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		int len = sign_edf_encode_reply(&cases[i].reply, NULL, frame, sizeof(frame), &error);

		assert_hex(frame, len, cases[i].hex);
		assert_int_equal(sign_edf_decode_reply(frame, len, &back, NULL, &error), 0);
		assert_int_equal(back.code, cases[i].reply.code);
		assert_memory_equal(back.values, cases[i].reply.values, sizeof(back.values));
	}
}

/* Enough rounds for checksums of 00, and of 20, which is also the first of the ROM's numbers. */
TEST(test_any_dump_comes_back)
{
	static struct sign_edf_characters sent, got;

	for (int round = 0; round < 900; round++) {
		struct sign_edf_reply reply = { CODE(CHARACTERS), { 1 + round % 3 } };
		int first = reply.values[0] & CODE(USER_SET) ? 1 : 32;
		int count = (reply.values[0] & CODE(ROM_SET) ? 256 : 32) - first;
		int len;

		for (int i = 0; i < 256 * 7; i++)
			sent.rows[i / 7][i % 7] = random_below(32);
		len = sign_edf_encode_reply(&reply, &sent, frame, sizeof(frame), &error);
		assert_int_equal(len, 2 + 8 * count + 1);
		assert_int_equal(j1708_checksum(frame, len), 0);
		assert_int_equal(sign_edf_decode_reply(frame, len, &reply, &got, &error), 0);
		assert_memory_equal(got.rows[first], sent.rows[first], 7L * count);

		frame[random_between(2, len - 1)] ^= 0x40;
		assert_int_equal(sign_edf_decode_reply(frame, len, &reply, &got, &error), -EBADMSG);
	}
}

static int feed(struct sign_edf_command command, int64_t now_ms)
{
	sign_edf_sign_tick(&sign, now_ms);
	return sign_edf_sign_feed(&sign, frame, encode(command), now_ms, &error);
}

static void assert_said(int64_t now_ms, const char *hex)
{
	sign_edf_sign_tick(&sign, now_ms);
	if (hex)
		assert_hex(sign.reply, (long)sign.reply_len, hex);
	else
		assert_int_equal(sign.reply_len, 0);
	sign.reply_len = 0;
}

TEST(test_the_panels_queue_and_answer)
{
	sign_edf_sign_init(&sign, 2);
	feed(COMMAND(TRANSFER, 0x01, 1), 0);
	assert_said(0, NULL);
	feed(BARE(RELINQUISH_BUS), 0);
	feed(BARE(REQUEST_ID), 0);
	assert_said(239, "00 02 06");
	assert_said(240, "00 01 06");

	feed(COMMAND(LOAD_TEXT, 8, 'A', 'B'), 1000);
	feed(COMMAND(TRANSFER, 0x02, 2, 1), 1000);
	feed(COMMAND(TRANSFER, 0x10, 3, 1), 1000);
	assert_fails(feed(COMMAND(TRANSFER, 0x01, 4), 1000), error, -EPROTO, "another is queued");
	assert_fails(feed(COMMAND(POLL, 2), 1000), error, -EPROTO, "request it first");
	feed(BARE(REQUEST_BUS), 1000);
	assert_said(1319, "00 11 03 00 12 04");
	assert_int_equal(sign.display.text[7], ' ');
	assert_said(1370, "00 10 02 00 10 03 00 E0");
	assert_memory_equal(sign.display.text + 7, "A ", 2);

	feed(COMMAND(POLL, 2), 1371);
	feed(COMMAND(POLL, 2), 1400);
	assert_said(1400, "00 21 81 00 21 80");
}

TEST(test_the_panels_overflow_during_request_id)
{
	sign_edf_sign_init(&sign, 1);
	feed(BARE(RELINQUISH_BUS), 0);
	feed(BARE(REQUEST_ID), 0);
	for (int i = 0; i < 60; i++)
		assert_int_equal(feed(COMMAND(CONTRAST, 9), 10), 0);
	assert_fails(feed(COMMAND(CONTRAST, 20), 10), error, -EPROTO, "overflowed");
	assert_said(320, "00 01 06 00 30");
	assert_int_equal(sign.contrast[0][0][0], 9);
}

TEST(test_fades_and_swaps_end_as_stated)
{
	sign_edf_sign_init(&sign, 1);
	feed(COMMAND(EFFECT, 0x04, 1, 1, 1, 5, 30), 0);
	feed(COMMAND(BUFFER_PLANES, 0x01, 7, 8, 9, 0), 1000);
	assert_hex(sign.contrast[0][6], 4, "1E 1E 05 05");
	feed(COMMAND(EFFECT, 0x61, 1, 1, 3), 1000);
	feed(COMMAND(EFFECT, 0x10, 1, 1, 2, 4, 6), 2000);
	sign_edf_sign_tick(&sign, 3000);
	assert_hex(sign.contrast[0][0], 4, "1E 04 09 24");
}

static void pass_on(struct cable *line)
{
	sign_edf_sign_tick(&sign, line->now_ms);
	if (sign.reply_len)
		cable_reply(line, sign.reply, sign.reply_len);
	sign.reply_len = 0;
}

static void far_end(struct cable *line, const uint8_t *bytes, size_t len)
{
	if (overflows_left && len > SIGN_EDF_COLUMNS) {
		overflows_left--;
		len /= 2;
		cable_reply(line, BYTES("\0\x30"));
	}
	for (size_t part; len; bytes += part, len -= part) {
		part = sign_edf_measure(bytes, len, NULL);
		part = part ? part : len;
		refused += sign_edf_sign_feed(&sign, bytes, part, line->now_ms, NULL) == -EPROTO;
	}
	pass_on(line);
}

static void plug_in(int panels)
{
	sign_port_close(controller.port);
	cable = (struct cable){ .far_end = far_end, .tick = pass_on };
	controller = (struct sign_edf_controller){ .port = cable_open(&cable), .timeout_ms = 5000 };
	screen = (struct sign_edf_screen){ 0 };
	sign_edf_sign_init(&sign, panels);
	refused = 0;
}

static int show(const char *text)
{
	int ret = sign_edf_put_text(&screen, 0, 1, text, strlen(text), 0, CODE(GREEN), &error);

	if (ret >= 0)
		ret = sign_edf_start(&controller, &error);
	return ret ? ret : sign_edf_run(&controller, &screen, &COMMAND(TRANSFER, 0x08, 1, 1), &error);
}

#define THREE_WIDE	"ACROSS ALL THREE PANELS"

static bool is_shown(void)
{
	return !memcmp(sign.display.text + SIGN_EDF_COLUMNS, THREE_WIDE, strlen(THREE_WIDE));
}

TEST(test_an_effect_ends_on_every_panel_before_the_call_does)
{
	plug_in(3);
	assert_int_equal(show(THREE_WIDE), 0);
	assert_true(is_shown() && sign.inner.owns_bus);
	assert_true(cable.now_ms >= sign.inner.end_ms + 30);
	assert_int_equal(sign.display.attributes[SIGN_EDF_COLUMNS], CODE(GREEN));
	assert_int_equal(refused, 0);

	plug_in(2);
	assert_fails(show(THREE_WIDE), error, -EMSGSIZE, "needs 3 panels, and the sign has 2");
	plug_in(0);
	assert_fails(show("A"), error, -ETIMEDOUT, "panel 1 does not answer");
}

TEST(test_an_overflow_is_redrawn)
{
	plug_in(3);
	overflows_left = 2;
	assert_int_equal(show(THREE_WIDE), 0);
	assert_true(is_shown() && !overflows_left);
}

TEST(test_any_picture_of_31_cells_comes_back)
{
	static struct sign_edf_characters characters;
	uint8_t source[40 * 28] = { 0 }, shown[48 * 32];
	struct sign_bitmap picture = { source, 40, 28 }, panel = { shown, 48, 32 };

	plug_in(1);
	for (int i = 0; i < 40 * 28; i++)
		source[i] = random_below(2) ? SIGN_RED : SIGN_DARK;
	assert_fails(sign_edf_put_bitmap(&screen, 0, 0, &picture, &error), error, -EMSGSIZE, "than 31");
	for (int i = 0; i < 5 * 7; i++)
		sign_bitmap_set(&picture, i % 5, i / 5, SIGN_RED);
	assert_int_equal(sign_edf_put_bitmap(&screen, 0, 0, &picture, &error), 0);

	assert_int_equal(show(""), 0);
	sign_edf_sign_draw(&sign, 0, &panel);
	for (int i = 0; i < 40 * 28; i++)
		assert_int_equal(sign_bitmap_get(&panel, i % 40 + i % 40 / 5, i / 40 + i / 40 / 7),
				 source[i]);
	assert_int_equal(sign_edf_dump(&controller, 3, &characters, &error), 0);
	assert_memory_equal(characters.rows[1], sign.characters.rows[1], 255 * sizeof(characters.rows[1]));
}

/* Damage to a load cannot be noticed, since nothing checks it; then the call must only end. */
TEST(test_a_bad_line_gives_the_right_text_or_an_error)
{
	int shown = 0;

	for (int round = 0; round < 300; round++) {
		int ret;

		plug_in(3);
		cable.drop_percent = round % 50;
		cable.damage_percent = round % 3 ? 0 : 20;
		ret = show(THREE_WIDE);
		assert_true(ret ? error.code == ret : is_shown() || cable.damage_percent);
		shown += !ret;
	}
	assert_in_range(shown, 150, 299);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_every_command),
		cmocka_unit_test(test_any_command_that_encodes_comes_back),
		cmocka_unit_test(test_bad_commands_are_refused_with_the_reason),
		cmocka_unit_test(test_every_effect_has_a_name_and_a_duration),
		cmocka_unit_test(test_every_acknowledgement),
		cmocka_unit_test(test_any_dump_comes_back),
		cmocka_unit_test(test_the_panels_queue_and_answer),
		cmocka_unit_test(test_the_panels_overflow_during_request_id),
		cmocka_unit_test(test_fades_and_swaps_end_as_stated),
		cmocka_unit_test(test_an_effect_ends_on_every_panel_before_the_call_does),
		cmocka_unit_test(test_an_overflow_is_redrawn),
		cmocka_unit_test(test_any_picture_of_31_cells_comes_back),
		cmocka_unit_test(test_a_bad_line_gives_the_right_text_or_an_error),
	};

	return cmocka_run_group_tests_name("edf", tests, NULL, NULL);
}
