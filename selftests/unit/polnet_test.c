// SPDX-License-Identifier: MIT
/* POLNET's blocks, virtual sign and conversation. */
#include <sign/polnet.h>

#include "cable.h"
#include "unit.h"

#define CODE(name)		SIGN_POLNET_##name
#define ADD(name, value)	sign_polnet_add(&builder, CODE(name), value)
#define WIDTH			160
#define HEIGHT			32

static struct sign_polnet_builder builder;
static struct sign_polnet_sign sign;
static struct sign_polnet_controller controller;
static uint8_t info[SIGN_POLNET_MAX_INFO], frame[SIGN_POLNET_MAX_FRAME];
static uint8_t pixels[WIDTH * HEIGHT];
static struct sign_bitmap picture = { pixels, WIDTH, HEIGHT };
static struct sign_error error;
static struct cable cable;

static void text(const char *words)
{
	sign_polnet_add_text(&builder, words, strlen(words), 0);
}

static void with(enum sign_polnet_code code, int value, const char *words)
{
	sign_polnet_add(&builder, code, value);
	text(words);
}

static void begin(const char *words)
{
	sign_polnet_begin(&builder, info, sizeof(info), WIDTH);
	with(CODE(ROW), 0, words);
}

static int finish_text(void)
{
	return sign_polnet_finish(&builder, &error);
}

static int encode(uint8_t address, enum sign_polnet_command command, int len)
{
	const struct sign_polnet_block block = { address, command, info, len };
	struct sign_polnet_block back;
	int ret;

	assert_true(len >= 0);
	ret = sign_polnet_encode(&block, frame, sizeof(frame), &error);
	if (ret < 0)
		return ret;

	assert_int_equal(sign_polnet_measure(frame, ret, &error), ret);
	assert_int_equal(sign_polnet_measure(frame, ret - 1, &error), 0);
	assert_int_equal(sign_polnet_decode(frame, ret, &back, &error), 0);
	assert_true(back.address == address && back.command == command && back.len == block.len);
	assert_true(!len || !memcmp(back.info, info, len));
	return ret;
}

static void assert_text(uint8_t address, const char *hex)
{
	assert_hex(frame, encode(address, CODE(SHOW), finish_text()), hex);
}

TEST(test_example_1)
{
	begin("Normal ");
	with(CODE(BOLD), 0, "BOLD");
	with(CODE(TAB), 109, "tab");
	with(CODE(ROW), 1, "123 ");
	with(CODE(FLASH), 0, "FLASH");
	with(CODE(STEADY), 0, " 456");
	with(CODE(ROW), 2, "Time ");
	with(CODE(TIME), 0, " Temp ");
	ADD(TEMPERATURE, 0);
	ADD(ROW, 3);
	with(CODE(MOVING), 0, "MOVING TEXT");
	assert_text(2,
		"82 00 02 03 00 43 1B 30 4E 6F 72 6D 61 6C 20 0F 42 4F 4C 44 09 36 44 74 61 62 1B "
		"31 31 32 33 20 11 46 4C 41 53 48 12 20 34 35 36 1B 32 54 69 6D 65 20 16 20 54 65 "
		"6D 70 20 15 1B 33 13 4D 4F 56 49 4E 47 20 54 45 58 54 A3");
}

TEST(test_example_2)
{
	begin("");
	with(CODE(ALTERNATE), 4, "Page 1: 4 sec");
	with(CODE(ALTERNATE), 10, "Page 2: 10 sec");
	with(CODE(ALTERNATE), 8, "Page 3: 8 sec");
	ADD(ROW, 2);
	ADD(ALTERNATE, 4);
	with(CODE(FLASH), 0, "Flashing ");
	with(CODE(BOLD), 0, "bold");
	with(CODE(ALTERNATE), 10, "tabs:");
	with(CODE(TAB), 55, "1");
	with(CODE(TAB), 97, "2");
	with(CODE(ALTERNATE), 8, " ");
	ADD(ROW, 3);
	with(CODE(MOVING), 0, "Non-alternating movig");
	with(CODE(TAB), 55, " static");
	assert_text(1,
		"82 00 01 03 00 7E 1B 30 14 30 34 50 61 67 65 20 31 3A 20 34 20 73 65 63 14 30 41 "
		"50 61 67 65 20 32 3A 20 31 30 20 73 65 63 14 30 38 50 61 67 65 20 33 3A 20 38 20 "
		"73 65 63 1B 32 14 30 34 11 46 6C 61 73 68 69 6E 67 20 0F 62 6F 6C 64 14 30 41 74 "
		"61 62 73 3A 09 33 37 31 09 36 31 32 14 30 38 20 1B 33 13 4E 6F 6E 2D 61 6C 74 65 "
		"72 6E 61 74 69 6E 67 20 6D 6F 76 69 67 09 33 37 20 73 74 61 74 69 63 E9");
}

TEST(test_examples_3_to_5)
{
	assert_hex(frame, encode(4, CODE(STATUS), 0), "82 00 04 81");
	memcpy(info, (const uint8_t[]){ 24, 34 }, 2);
	assert_hex(frame, encode(10, CODE(SOFT_ADDRESSES), 2), "82 00 0A 05 00 03 18 22 3A");
	memcpy(info, (const uint8_t[]){ 10, 15, 30 }, 3);
	assert_hex(frame, encode(0, CODE(CLOCK), 3), "82 00 00 09 00 04 0A 0F 1E 37");
}

static int feed(int len, int64_t now_ms)
{
	int reply;

	return sign_polnet_sign_feed(&sign, frame, len, now_ms, &reply, &error);
}

static int encode_update(uint8_t control)
{
	sign_polnet_begin(&builder, info, sizeof(info), WIDTH);
	for (int i = 0; i < 2; i++) {
		sign_polnet_begin_value(&builder, 2);
		text(i ? "12" : "3");
		sign_polnet_end_value(&builder);
	}
	return encode(5, CODE(UPDATE_2), sign_polnet_finish_update(&builder, control, &error));
}

TEST(test_example_6)
{
	struct sign_polnet_block block;
	const uint8_t *printed;
	size_t len = from_hex(
		"82 00 05 03 00 30 1B 30 31 32 33 20 4C 65 69 63 65 73 74 65 72 1E 30 20 34 20 6D "
		"69 6E 1B 31 31 32 33 20 44 65 72 62 79 20 20 20 20 1E 31 31 33 20 6D 69 6E 36", &printed);

	assert_int_equal(sign_polnet_measure(printed, len, &error), 0);
	assert_fails(sign_polnet_decode(printed, len, &block, &error), error, -EBADMSG,
		     "byte count is 48, and 47 bytes follow");

	begin("123 Leicester");
	with(CODE(PARAMETER_2), 0, "4");
	sign_polnet_end_value(&builder);
	text(" min");
	with(CODE(ROW), 1, "123 Derby    ");
	with(CODE(PARAMETER_2), 1, "13");
	sign_polnet_end_value(&builder);
	text(" min");
	assert_text(5,
		"82 00 05 03 00 2F 1B 30 31 32 33 20 4C 65 69 63 65 73 74 65 72 1E 30 20 34 20 6D "
		"69 6E 1B 31 31 32 33 20 44 65 72 62 79 20 20 20 20 1E 31 31 33 20 6D 69 6E 36");
	assert_int_equal(sign_polnet_control(info, builder.len), 0x36);
	sign_polnet_sign_init(&sign, 5, 0);
	assert_int_equal(feed((int)len, 0), CODE(SHOW));

	assert_hex(frame, encode_update(0x56), "82 00 05 13 00 06 20 33 31 32 56 0C");
	assert_fails(feed(12, 0), error, -EPROTO, "control checksum is 56");
	assert_int_equal(sign.status, 0xa4);
	assert_memory_equal(sign.values[0][1], "13", 2);
	assert_hex(frame, encode_update(0x36), "82 00 05 13 00 06 20 33 31 32 36 EC");
	assert_int_equal(feed(12, 0), CODE(UPDATE_2));
	assert_memory_equal(sign.values[0][1], "12", 2);
	assert_hex(frame, encode_update(CODE(ANY_TEXT)), "82 00 05 13 00 06 20 33 31 32 2A E0");
	assert_int_equal(feed(12, 0), CODE(UPDATE_2));
}

TEST(test_example_7)
{
	static const char smile[] = "..#####.." ".#.....#." "#.#...#.#" "#.......#" "#.#...#.#"
				    "#..###..#" ".#.....#." "..#####..";

	for (size_t i = 0; smile[i]; i++)
		pixels[i] = smile[i] == '#';
	begin("Smile ");
	sign_polnet_add_image(&builder, &(struct sign_bitmap){ pixels, 9, 8 }, CODE(PLANE_ANY), 3);
	text(" today");
	ADD(ROW, 1);
	ADD(RECALL, 0);
	assert_text(2,
		"82 00 02 03 00 30 1B 30 53 6D 69 6C 65 20 1A 49 39 2A 38 2A 30 2A 33 2A 6C 31 32 "
		"32 35 35 31 34 35 35 69 34 32 32 6C 31 3B 20 74 6F 64 61 79 1B 31 1A 69 30 3B D2");
}

TEST(test_example_8)
{
	begin("");
	for (int i = 0; i < 2; i++) {
		with(CODE(MOVING), 0, i ? "moving 2" : "moving 1");
		ADD(SEGMENT, i ? 97 : 55);
	}
	ADD(ROW, 1);
	for (int i = 0; i < 2; i++) {
		with(CODE(ALTERNATE), i ? 5 : 1, i ? "alt 2" : "alt 1");
		ADD(ALTERNATE, i ? 5 : 1);
		with(CODE(BOLD), 0, i ? "alt 2" : "alt 1");
		ADD(SEGMENT, i ? 97 : 55);
	}
	with(CODE(MOVING), 0, "moving");
	assert_text(2,
		"82 00 02 03 00 58 1B 30 13 6D 6F 76 69 6E 67 20 31 09 33 37 09 33 37 13 6D 6F 76 "
		"69 6E 67 20 32 09 36 31 09 36 31 1B 31 14 30 31 61 6C 74 20 31 14 30 31 0F 61 6C "
		"74 20 31 09 33 37 09 33 37 14 30 35 61 6C 74 20 32 14 30 35 0F 61 6C 74 20 32 09 "
		"36 31 09 36 31 13 6D 6F 76 69 6E 67 F3");
}

TEST(test_tabs_never_make_a_segment_by_accident)
{
	sign_polnet_begin(&builder, info, sizeof(info), 512);
	ADD(ROW, 15);
	ADD(TAB, 31);
	ADD(TAB, 33);
	ADD(TAB, 34);
	ADD(SEGMENT, 34);
	with(CODE(TAB), 34, "ÉÄÖÅÜ°éäöåü_");
	assert_hex(info, finish_text(),
		   "1B 46 09 30 42 09 30 43 09 30 43 40 5B 5C 5D 5E 5F 60 7B 7C 7D 7E 7F");
	ADD(TAB, 513);
	assert_fails(finish_text(), error, -EINVAL, "1 to 512");
}

TEST(test_limits)
{
	char longest[502] = "";

	begin(memset(longest, 'x', 500));
	with(CODE(MOVING), 0, longest);
	assert_true(finish_text() > 1000);
	ADD(BOLD, 0);
	assert_fails(finish_text(), error, -EMSGSIZE, "501 characters");

	begin("");
	for (int i = 0; i < 21; i++) {
		assert_true(finish_text() > 0);
		ADD(SEGMENT, i + 1);
		ADD(ALTERNATE, 1);
		ADD(ALTERNATE, 1);
	}
	assert_fails(finish_text(), error, -EMSGSIZE, "20 groups");

	begin("");
	for (int i = 0; i < 81; i++) {
		assert_true(finish_text() > 0);
		ADD(MOVING, 0);
	}
	assert_fails(finish_text(), error, -EMSGSIZE, "80 moving");

	memset(info, ' ', 400);
	assert_true(encode(1, CODE(UPDATE_5), 301) > 0);
	assert_fails(encode(1, CODE(UPDATE_5), 306), error, -EINVAL, "1 to 60 values");
	assert_fails(encode(1, CODE(UPDATE_2), 4), error, -EINVAL, "1 to 60 values");
	assert_fails(encode(1, CODE(CLOCK), 3), error, -EINVAL, "32:32:32 is not a time");
	assert_fails(encode(0, CODE(STATUS), 0), error, -EINVAL, "hard address");
}

TEST(test_misuse_is_named)
{
	begin("\x1b" "1");
	assert_fails(finish_text(), error, -EILSEQ, "control code");
	begin("a@b");
	assert_fails(finish_text(), error, -EILSEQ, "'@'");
	begin("");
	ADD(RECALL, 0);
	assert_fails(finish_text(), error, -EBADMSG, "position 3: image 0 is recalled before");
	begin("");
	with(CODE(PARAMETER_2), 63, "123");
	sign_polnet_end_value(&builder);
	assert_fails(finish_text(), error, -EMSGSIZE, "holds 2");
	begin("");
	ADD(PARAMETER_5, 64);
	assert_fails(finish_text(), error, -EINVAL, "0 to 63");
	begin("");
	ADD(ALTERNATE, 1);
	with(CODE(MOVING), 0, "a");
	with(CODE(TAB), 9, "b");
	assert_fails(finish_text(), error, -EBADMSG, "alternation to itself");
}

static void show_built(enum sign_polnet_command command)
{
	sign_polnet_sign_init(&sign, 1, 0);
	assert_int_equal(feed(encode(1, command, finish_text()), 0), command);
}

/* The colour that the document's table gives. */
static uint8_t expected(uint8_t pixel, int planes, uint8_t surroundings)
{
	uint8_t lamps = pixel && (planes & 3) != 3 ? SIGN_YELLOW : pixel;

	if ((planes & 3) == 1 || (planes & 3) == 2)
		lamps &= planes;
	return planes & 8 ? lamps : lamps & surroundings;
}

TEST(test_any_image_comes_back_in_every_colour_mode)
{
	static uint8_t source[WIDTH * HEIGHT];

	for (int round = 0; round < 240; round++) {
		struct sign_bitmap image = {
			source, (int)random_between(1, WIDTH), (int)random_between(8, HEIGHT)
		};
		int planes = round % 4 + 8 * (round / 4 % 2), surroundings = round / 8 % 3;

		for (int i = 0; i < image.width * image.height; i++)
			source[i] = random_below(4);
		begin("");
		sign_polnet_add_image(&builder, &image, planes, CODE(ONLY_DEFINE));
		sign_polnet_add(&builder, CODE(RED) + surroundings, 0);
		ADD(RECALL, 0);
		show_built(CODE(SHOW));
		sign_polnet_sign_draw(&sign, 0, true, &picture);
		for (int i = 0; i < WIDTH * HEIGHT; i++)
			assert_int_equal(pixels[i], expected(sign_bitmap_get(&image, i % WIDTH, i / WIDTH),
							     planes, surroundings + 1));
	}
}

/* The first lit column of the top row of text, or -1. */
static int first_lit(int64_t now_ms)
{
	sign_polnet_sign_draw(&sign, now_ms, false, &picture);
	for (int x = 0; x < WIDTH; x++)
		for (int y = 0; y < 8; y++)
			if (sign_bitmap_get(&picture, x, y))
				return x;
	return -1;
}

TEST(test_the_sign_changes_in_time)
{
	begin("");
	ADD(ALTERNATE, 2);
	with(CODE(TAB), 11, "H");
	ADD(ALTERNATE, 3);
	with(CODE(FLASH), 0, "H");
	show_built(CODE(SHOW_TIMED));
	assert_int_equal(sign_polnet_sign_draw(&sign, 0, true, &picture).next_page_ms, 2000);
	assert_int_equal(first_lit(1999), 10);
	assert_int_equal(first_lit(2000), 0);
	assert_int_equal(first_lit(2500), -1);
	assert_int_equal(first_lit(5000), 10);
	assert_true(sign_polnet_sign_draw(&sign, 180000, true, &picture).timed_out);
	assert_int_equal(feed(encode(0, CODE(RESET_TIMERS), 0), 179000), CODE(RESET_TIMERS));
	assert_false(sign_polnet_sign_draw(&sign, 180000, true, &picture).timed_out);

	begin("");
	with(CODE(MOVING), 0, "H");
	ADD(SEGMENT, 51);
	show_built(CODE(LOAD));
	assert_int_equal(first_lit(250), -1);
	assert_int_equal(feed(encode(1, CODE(START), 0), 0), CODE(START));
	assert_int_equal(first_lit(0), -1);
	assert_int_equal(first_lit(250), 40);
}

static void far_end(struct cable *line, const uint8_t *bytes, size_t len)
{
	int reply;

	sign_polnet_sign_feed(&sign, bytes, len, line->now_ms, &reply, NULL);
	if (reply >= 0)
		cable_reply(line, &(uint8_t){ reply }, 1);
}

static void plug_in(void)
{
	sign_port_close(controller.port);
	cable = (struct cable){ .far_end = far_end };
	controller = (struct sign_polnet_controller){ .port = cable_open(&cable) };
	sign_polnet_sign_init(&sign, 6, 0);
}

static int send_block(uint8_t address, enum sign_polnet_command command, int len)
{
	return sign_polnet_send(&controller, &(struct sign_polnet_block){ address, command, info, len },
				&error);
}

TEST(test_addresses_and_status)
{
	plug_in();
	assert_fails(send_block(6, CODE(START_TIMED), 0), error, -EIO, "incorrect command");
	memcpy(info, (const uint8_t[]){ 24, 0 }, 2);
	assert_int_equal(send_block(6, CODE(SOFT_ADDRESSES), 2), 0);

	begin("A");
	assert_fails(send_block(24, CODE(SHOW), finish_text()), error, -ETIMEDOUT, "hard address");
	assert_int_equal(sign.shown.len, 0);
	controller.no_poll = true;
	assert_int_equal(send_block(24, CODE(SHOW), finish_text()), 0);
	assert_int_equal(sign.shown.len, 3);
	assert_int_equal(sign_polnet_poll(&controller, 6, &error), CODE(FINISHED));
	assert_true(sign_polnet_poll(&controller, 6, &error) & CODE(ALREADY_READ));
}

TEST(test_a_bad_line_gives_the_right_text_or_an_error)
{
	int shown = 0;

	for (int round = 0; round < 900; round++) {
		plug_in();
		/* This leaves an unread "finished". */
		begin("old");
		assert_int_equal(send_block(0, CODE(SHOW), finish_text()), 0);

		cable.drop_percent = round % 30;
		cable.damage_percent = round % 30;
		begin("The new text");
		if (send_block(6, CODE(SHOW), finish_text())) {
			assert_true(error.code == -ETIMEDOUT || error.code == -EIO);
			continue;
		}
		assert_memory_equal(sign.shown.bytes, info, builder.len);
		shown++;
	}
	assert_in_range(shown, 500, 899);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_example_1),
		cmocka_unit_test(test_example_2),
		cmocka_unit_test(test_examples_3_to_5),
		cmocka_unit_test(test_example_6),
		cmocka_unit_test(test_example_7),
		cmocka_unit_test(test_example_8),
		cmocka_unit_test(test_tabs_never_make_a_segment_by_accident),
		cmocka_unit_test(test_limits),
		cmocka_unit_test(test_misuse_is_named),
		cmocka_unit_test(test_any_image_comes_back_in_every_colour_mode),
		cmocka_unit_test(test_the_sign_changes_in_time),
		cmocka_unit_test(test_addresses_and_status),
		cmocka_unit_test(test_a_bad_line_gives_the_right_text_or_an_error),
	};

	return cmocka_run_group_tests_name("polnet", tests, NULL, NULL);
}
