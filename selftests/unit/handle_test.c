// SPDX-License-Identifier: MIT
/* The handle, against a virtual sign of each protocol on counted time. */
#include <sign.h>

#include "cable.h"
#include "unit.h"

#define WIDTH	160
#define HEIGHT	32

enum protocol { J1587, J1708, MOBITEC, POLNET, EDF, PROTOCOLS };

static const char *const names[] = { "nxtp-j1587", "nxtp-j1708", "mobitec", "polnet", "edf" };

/* POLNET's is at work until @done_ms, and forgets that it said so if it is @terse. */
static struct {
	enum protocol protocol;
	struct sign_nxtp_j1587_sign j1587;
	struct sign_nxtp_j1708_sign j1708;
	struct sign_mobitec_sign mobitec;
	struct sign_polnet_sign polnet;
	struct sign_edf_sign edf;
	uint8_t dots[WIDTH * HEIGHT];
	uint8_t first_byte;
	int blocks;
	int work_ms;
	int64_t done_ms;
	bool terse;
	bool was_asked;
} far;

static struct cable cable;
static struct sign_port *port;
static struct sign *sign;
static struct sign_error error;
static char warnings[4 * SIGN_ERROR_SIZE];

static void tick(struct cable *line)
{
	while (sign_nxtp_play(&far.j1587.player, line->now_ms) ||
	       sign_nxtp_play(&far.j1708.player, line->now_ms))
		;
	sign_edf_sign_tick(&far.edf, line->now_ms);
	if (far.edf.reply_len)
		cable_reply(line, far.edf.reply, far.edf.reply_len);
	far.edf.reply_len = 0;
}

static void feed_polnet(struct cable *line, const uint8_t *bytes, size_t len)
{
	bool is_busy = line->now_ms < far.done_ms;
	int reply = far.terse && far.was_asked ? SIGN_POLNET_ALREADY_READ : 0;

	if (bytes[3] != SIGN_POLNET_STATUS) {
		far.blocks++;
		far.done_ms = line->now_ms + far.work_ms;
		far.was_asked = false;
	}
	if (!is_busy && far.terse && far.was_asked)
		reply |= SIGN_POLNET_FINISHED;
	else if (!is_busy)
		sign_polnet_sign_feed(&far.polnet, bytes, len, line->now_ms, &reply, NULL);
	if (reply >= 0 && bytes[3] == SIGN_POLNET_STATUS) {
		cable_reply(line, &(uint8_t){ reply }, 1);
		far.was_asked = true;
	}
}

static void far_end(struct cable *line, const uint8_t *bytes, size_t len)
{
	struct sign_nxtp_frame reply = { 0 };

	far.first_byte = bytes[0];
	if (far.protocol == J1587)
		sign_nxtp_j1587_sign_feed(&far.j1587, bytes, len, line->now_ms, &reply, NULL);
	if (far.protocol == J1708)
		sign_nxtp_j1708_sign_feed(&far.j1708, bytes, len, line->now_ms, &reply, NULL);
	if (reply.len)
		cable_reply(line, reply.bytes, reply.len);
	if (far.protocol == MOBITEC)
		sign_mobitec_sign_feed(&far.mobitec, bytes, len, NULL);
	if (far.protocol == POLNET)
		feed_polnet(line, bytes, len);
	for (size_t part; far.protocol == EDF && len; bytes += part, len -= part) {
		part = sign_edf_measure(bytes, len, NULL);
		sign_edf_sign_feed(&far.edf, bytes, part, line->now_ms, NULL);
	}
	tick(line);
}

static void warn(void *context, const char *message)
{
	(void)context;
	snprintf(warnings + strlen(warnings), sizeof(warnings) - strlen(warnings), "%s\n", message);
}

/* Another handle on the same sign, as another run of a program has. */
static void reopen(struct sign_options options)
{
	options.warn = warn;
	warnings[0] = '\0';
	sign_close(sign);
	assert_int_equal(sign_open_on(&sign, names[far.protocol], port, &options, &error), 0);
}

static void plug_in(enum protocol protocol, struct sign_options options)
{
	memset(&far, 0, sizeof(far));
	far.protocol = protocol;
	sign_nxtp_j1587_sign_init(&far.j1587, 1);
	sign_nxtp_j1708_sign_init(&far.j1708, 0xbc);
	far.mobitec = (struct sign_mobitec_sign){ .address = 6, .dots = { far.dots, 112, 16 } };
	sign_polnet_sign_init(&far.polnet, 2, 0);
	sign_edf_sign_init(&far.edf, 3);

	sign_port_close(port);
	cable = (struct cable){ .far_end = far_end, .tick = tick };
	port = cable_open(&cable);
	reopen(options);
}

#define OPTIONS(...)	((struct sign_options){ __VA_ARGS__ })

static int lit_dots(void)
{
	struct sign_bitmap picture = { far.dots, WIDTH, HEIGHT };
	int count = 0;

	if (far.protocol <= J1708) {
		picture.width = SIGN_NXTP_WIDTH;
		sign_nxtp_draw((far.protocol ? &far.j1708.player : &far.j1587.player)->leds, &picture);
	}
	if (far.protocol == POLNET)
		sign_polnet_sign_draw(&far.polnet, cable.now_ms, true, &picture);
	if (far.protocol == EDF)
		sign_edf_sign_draw(&far.edf, 0, &picture);
	for (size_t i = 0; i < sizeof(far.dots); i++)
		count += !!far.dots[i];
	return count;
}

static int dots_of(uint32_t code)
{
	struct sign_glyph glyph;
	int count = 0;

	assert_true(sign_font_glyph(sign_font_5x7(), code, &glyph));
	for (int x = 0; x < glyph.width; x++)
		count += __builtin_popcount(glyph.columns[x]);
	return count;
}

/* One cell of EDF's, whose first dots spell @number in binary. */
static int show_cell(int number)
{
	uint8_t pixels[5 * 7] = { 0 };

	for (int i = 0; i < 8; i++)
		pixels[i] = number >> i & 1 ? SIGN_YELLOW : SIGN_DARK;
	return sign_show_picture(sign, &(struct sign_bitmap){ pixels, 5, 7 }, &error);
}

TEST(test_the_same_calls_work_on_every_protocol_with_no_options)
{
	for (int protocol = 0; protocol < PROTOCOLS; protocol++) {
		bool answers = protocol != MOBITEC && protocol != POLNET;
		struct sign_status status;

		plug_in(protocol, OPTIONS(0));
		assert_int_equal(sign_show_text(sign, "L", &error), 0);
		assert_in_range(lit_dots(), dots_of('L'), 6 * dots_of('L'));
		assert_int_equal(sign_is_confirmed(sign), answers);
		assert_int_equal(!!strstr(warnings, "nothing was confirmed"), !answers);
		assert_int_equal(show_cell(0x57), 0);
		assert_int_equal(lit_dots(), 5);
		assert_int_equal(sign_get_status(sign, &status, &error), 0);
		assert_int_equal(status.state, answers ? SIGN_STATE_READY : SIGN_STATE_UNKNOWN);
		assert_true(status.text[0]);
		assert_int_equal(sign_clear(sign, &error), 0);
		assert_int_equal(lit_dots(), 0);
	}
}

TEST(test_zero_is_the_default_and_can_still_be_meant)
{
	plug_in(J1587, OPTIONS(0));
	assert_int_equal(sign_show_text(sign, "A", &error), 0);
	assert_int_equal(far.first_byte, 195);
	reopen(OPTIONS(.mid = SIGN_ZERO));
	assert_int_equal(sign_show_text(sign, "A", &error), 0);
	assert_int_equal(far.first_byte, 0);
}

TEST(test_bad_options_are_refused_at_once)
{
	static const struct {
		const char *protocol;
		struct sign_options options;
		const char *words;
	} cases[] = {
		{ "morse", { 0 }, "unknown protocol 'morse'" },
		{ NULL, { 0 }, "unknown protocol" },
		{ "polnet", { .address = 256 }, "0 to 255" },
		{ "polnet", { .width = 5 }, "both the width and the height" },
		{ "polnet", { .rotate = 45 }, "90, 180 or 270" },
		{ "polnet", { .timeout_ms = -1 }, "negative" },
		{ "polnet", { .flags = 1U << 31 }, "unknown to this release" },
		{ "polnet", { .reserved[7] = 1 }, "unknown to this release" },
		{ "mobitec", { .x = 112 }, "0 to 111" },
		{ "nxtp-j1587", { .font = 'Z' }, "font" },
		{ "nxtp-j1587", { .mid = 255 }, "0 to 254" },
		{ "edf", { .effect = "bang" }, "no transfer effect" },
		{ "edf", { .width = 9, .height = 4 }, "8x4" },
	};
	struct sign *other = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_fails(sign_open(&other, cases[i].protocol, "/none", &cases[i].options, &error),
			     error, -EINVAL, cases[i].words);
		assert_null(other);
	}
	assert_fails(sign_open(&other, "edf", "/none", NULL, &error), error, -ENOENT, "no such port");
	assert_fails(sign_open(&other, "edf", NULL, NULL, &error), error, -EDESTADDRREQ, "needs a port");
	plug_in(EDF, OPTIONS(0));
	assert_fails(sign_send_polnet(sign, SIGN_POLNET_START, NULL, 0, &error), error, -EINVAL,
		     "not for edf");
}

/* A built program has these in it. */
TEST(test_the_options_keep_their_size)
{
	assert_int_equal(sizeof(struct sign_options), 5 * sizeof(void *) + 74 * sizeof(int));
}

TEST(test_lines_are_rows)
{
	plug_in(POLNET, OPTIONS(.address = 2));
	assert_int_equal(sign_show_text(sign, "a\r\n\nb\rc\n", &error), 0);
	assert_hex(far.polnet.shown.bytes, (long)far.polnet.shown.len, "1B 30 61 1B 32 62 1B 33 63");
}

TEST(test_what_is_refused_is_not_half_sent)
{
	char wide[400] = "";

	memset(wide, 'W', sizeof(wide) - 1);
	for (int protocol = 0; protocol < PROTOCOLS; protocol++) {
		plug_in(protocol, protocol == POLNET ? OPTIONS(.width = 160, .height = 32) : OPTIONS(0));
		assert_int_equal(sign_show_text(sign, wide, &error), -EMSGSIZE);
		assert_fails(sign_show_text(sign, "a\nЖ", &error), error, -EILSEQ, "U+0416");
		if (protocol > J1708)
			assert_int_equal(sign_show_text(sign, "1\n2\n3\n4\n5", &error), -EMSGSIZE);
		assert_int_equal(cable.sends, 0);
	}
}

TEST(test_every_letter_of_latin_1_reaches_every_sign)
{
	for (int protocol = 0; protocol < PROTOCOLS; protocol++) {
		plug_in(protocol, OPTIONS(.font = protocol == MOBITEC ? 0x65 : 0));
		for (uint32_t code = 0xb0; code <= 0xff; code = code == 0xb0 ? 0xc0 : code + 1) {
			const char text[] = { (char)(0xc0 | code >> 6), (char)(0x80 | (code & 0x3f)), 0 };

			/* The multiplication sign has a plain form. */
			assert_int_equal(sign_show_text(sign, text, &error), 0);
			if (code != 0xd7)
				assert_int_equal(lit_dots(), dots_of(code));
		}
	}
}

TEST(test_a_broadcast_waits_for_the_sign_that_answers)
{
	plug_in(J1587, OPTIONS(0));
	assert_int_equal(sign_show_text(sign, "A text that is long enough to scroll", &error), 0);
	assert_int_equal(sign_show_text(sign, "L", &error), 0);
	assert_int_equal(lit_dots(), dots_of('L'));
	assert_string_equal(warnings, "");

	sign_nxtp_j1587_sign_init(&far.j1587, 4);
	assert_int_equal(sign_show_text(sign, "T", &error), 0);
	assert_int_equal(sign_show_text(sign, "T", &error), 0);
	assert_int_equal(lit_dots(), dots_of('T'));
	assert_false(sign_is_confirmed(sign));
	assert_non_null(strstr(warnings, "nothing was confirmed"));
	assert_ptr_equal(strchr(warnings, '\n') + 1, warnings + strlen(warnings));
}

TEST(test_a_slow_polnet_sign_gets_one_block)
{
	for (int i = 0; i < 4; i++) {
		plug_in(POLNET, OPTIONS(.address = 2));
		far.work_ms = i / 2 ? 3000 : 30;
		far.terse = i % 2;
		assert_int_equal(sign_show_text(sign, "L", &error), 0);
		assert_int_equal(far.blocks, 1);
		assert_true(cable.now_ms >= far.done_ms);
	}

	plug_in(POLNET, OPTIONS(.address = 2, .timeout_ms = 1000));
	far.work_ms = 1500;
	assert_fails(sign_show_text(sign, "L", &error), error, -EBUSY, "not finished");
	far.work_ms = 0;
	assert_int_equal(sign_show_text(sign, "T", &error), 0);
	assert_int_equal(lit_dots(), dots_of('T'));
	assert_int_equal(far.blocks, 2);
}

TEST(test_edf_keeps_the_pictures_in_the_other_cells)
{
	int dots = 0;

	plug_in(EDF, OPTIONS(0));
	for (int i = 1; i <= SIGN_EDF_USER_GLYPHS; i++) {
		reopen(OPTIONS(.flags = SIGN_KEEP, .x = i % 24, .y = i / 24));
		assert_int_equal(i % 8 ? show_cell(i) : sign_show_text(sign, (const char *[]){
			"È", "Ø", "Ë" }[i / 8 - 1], &error), 0);
		dots += i % 8 ? __builtin_popcount(i) : dots_of(U"ÈØË"[i / 8 - 1]);
		assert_int_equal(lit_dots(), dots);
	}

	reopen(OPTIONS(.flags = SIGN_KEEP, .y = 3));
	assert_fails(show_cell(0xff), error, -EMSGSIZE, "cells that are kept");
	assert_int_equal(lit_dots(), dots);
	assert_int_equal(show_cell(7), 0);
	assert_int_equal(lit_dots(), dots + 3);
	reopen(OPTIONS(.flags = SIGN_KEEP | SIGN_FORCE, .y = 3));
	assert_int_equal(show_cell(0xff), 0);
}

TEST(test_edf_uses_again_what_one_handle_has_covered)
{
	plug_in(EDF, OPTIONS(0));
	assert_int_equal(show_cell(0xff), 0);
	reopen(OPTIONS(.flags = SIGN_KEEP, .x = 3));
	for (int i = 1; i < 3 * SIGN_EDF_USER_GLYPHS; i++) {
		assert_int_equal(show_cell(i), 0);
		assert_int_equal(lit_dots(), 8 + __builtin_popcount(i));
	}
}

TEST(test_a_drawn_letter_spares_the_users_characters)
{
	const struct sign_edf_command define = { SIGN_EDF_DEFINE, 8, { 31, 0x1f }, false };

	plug_in(EDF, OPTIONS(0));
	assert_int_equal(sign_send_edf(sign, &define, NULL, &error), 0);
	assert_false(sign_is_confirmed(sign));
	assert_int_equal(sign_show_text(sign, "È", &error), 0);
	assert_int_equal(sign_show_text(sign, "Ø\n\ue01f", &error), 0);
	assert_int_equal(lit_dots(), dots_of(U'Ø') + 5);
}

TEST(test_a_panel_that_is_not_there_is_missed)
{
	plug_in(EDF, OPTIONS(.width = 24, .height = 4));
	sign_edf_sign_init(&far.edf, 1);
	assert_fails(sign_show_text(sign, "123456789", &error), error, -EMSGSIZE, "needs panel 2");
	assert_int_equal(sign_show_text(sign, "12345678", &error), 0);
}

static volatile sig_atomic_t stop;
static int frames_heard;

static void stop_at_first_frame(struct cable *line, const uint8_t *bytes, size_t len)
{
	far_end(line, bytes, len);
	frames_heard++;
	stop = 1;
}

TEST(test_a_stop_flag_ends_a_call_and_spares_the_next)
{
	for (enum protocol protocol = 0; protocol < PROTOCOLS; protocol++) {
		plug_in(protocol, OPTIONS(.copies = 3, .address = protocol == POLNET ? 2 : 0));
		sign_set_stop_flag(sign, &stop);
		cable.far_end = stop_at_first_frame;
		stop = frames_heard = 0;
		assert_fails(sign_show_text(sign, "HI", &error), error, -EINTR, "stopped");
		assert_int_equal(frames_heard, 1);

		/* The port is the caller's, and no longer heeds the handle's flag. */
		assert_int_equal(sign_port_discard(port, 100, &error), 0);
		cable.far_end = far_end;
		stop = 0;
		assert_int_equal(sign_show_text(sign, "HI", &error), 0);
		assert_true(lit_dots() > 0);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_the_same_calls_work_on_every_protocol_with_no_options),
		cmocka_unit_test(test_zero_is_the_default_and_can_still_be_meant),
		cmocka_unit_test(test_bad_options_are_refused_at_once),
		cmocka_unit_test(test_the_options_keep_their_size),
		cmocka_unit_test(test_lines_are_rows),
		cmocka_unit_test(test_what_is_refused_is_not_half_sent),
		cmocka_unit_test(test_every_letter_of_latin_1_reaches_every_sign),
		cmocka_unit_test(test_a_broadcast_waits_for_the_sign_that_answers),
		cmocka_unit_test(test_a_slow_polnet_sign_gets_one_block),
		cmocka_unit_test(test_edf_keeps_the_pictures_in_the_other_cells),
		cmocka_unit_test(test_edf_uses_again_what_one_handle_has_covered),
		cmocka_unit_test(test_a_drawn_letter_spares_the_users_characters),
		cmocka_unit_test(test_a_panel_that_is_not_there_is_missed),
		cmocka_unit_test(test_a_stop_flag_ends_a_call_and_spares_the_next),
	};

	return cmocka_run_group_tests_name("handle", tests, NULL, NULL);
}
