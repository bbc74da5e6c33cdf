// SPDX-License-Identifier: MIT
#include <sign/font.h>
#include <sign/mobitec.h>

#include "cable.h"
#include "unit.h"

#define MAX_SIDE	SIGN_MOBITEC_MAX_VALUE
#define EXAMPLE_BODY	"\xff\x06\xa2\xd0\x70\xd1\x10\xd2\x00\xd3\x0d\xd4\x73" "EXAMPLE"

static uint8_t frame[SIGN_MOBITEC_MAX_FRAME];
static uint8_t dots[MAX_SIDE * MAX_SIDE];
static struct sign_error error;

static struct sign_mobitec_sign make_sign(int address, int width, int height)
{
	memset(dots, 0, sizeof(dots));
	return (struct sign_mobitec_sign){ .address = address, .dots = { dots, width, height } };
}

static int encode_item(struct sign_mobitec_item item)
{
	const struct sign_mobitec_message message = { 6, 112, 16, &item, 1, 0 };

	return sign_mobitec_encode(&message, frame, sizeof(frame), &error);
}

static int encode_text(const char *text)
{
	return encode_item((struct sign_mobitec_item){ 0, 13, 0x73, text, strlen(text), NULL });
}

/* Frames what another controller might send, from the address on. */
static int enclose(const uint8_t *body, size_t len)
{
	uint8_t sum = 0;

	frame[0] = 0xff;
	for (size_t i = 0; i < len; i++)
		sum += frame[i + 1] = body[i];
	assert_in_range(sum, 0, 0xfd);
	frame[len + 1] = sum;
	frame[len + 2] = 0xff;
	return (int)len + 3;
}

static void assert_described(int len, const char *expected)
{
	char text[256];

	assert_int_equal(sign_mobitec_measure(frame, len, &error), len);
	assert_int_equal(sign_mobitec_describe(frame, len, text, sizeof(text), &error),
			 strlen(expected));
	assert_string_equal(text, expected);
}

TEST(test_the_documents_example_repaired)
{
	int len = encode_text("EXAMPLE");

	assert_int_equal(len, 22);
	assert_memory_equal(frame, EXAMPLE_BODY "\xce\xff", len);
	assert_described(len, "address 6, size 112x16; x 0, y 13, font 0x73: \"EXAMPLE\"");
}

TEST(test_bad_frames_are_rejected_with_the_reason)
{
	static const struct {
		const uint8_t *bytes;
		size_t len;
		const char *reason;
	} cases[] = {
		{ BYTES(EXAMPLE_BODY "\xcd\xff"),
		  "checksum is CD, and should be CE; leave the starting FF out" },
		{ BYTES(""), "cut short" },
		{ BYTES(EXAMPLE_BODY "\xce"), "cut short" },
		{ BYTES(EXAMPLE_BODY "\xce\xff\x00"), "more follows" },
		{ BYTES("\x06\xa2\xa8\xff"), "starts with FF, not 06" },
		{ BYTES("\xff\x06\x06\xff"), "FF comes again" },
		{ BYTES("\xff\x06\xa2\x56\xfe\xff"), "must be sent as FE 00" },
		{ BYTES("\xff\x06\xa2\x56\xfe\x02\xff"), "byte 5 is FE" },
		{ BYTES("\xff\x06\xa2\xfe\x41\xe7\xff"), "byte 4 is FE" },
		{ BYTES("\xff\xfe\xfe\x00\xff"), "byte 2 is FE" },
		{ BYTES("\xff\x06\xa2\xd2\x7a\xff"), "label D2 has no value" },
	};
	struct sign_mobitec_frame decoded;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_fails(sign_mobitec_decode(cases[i].bytes, cases[i].len, &decoded, &error),
			     error, -EBADMSG, cases[i].reason);

	memset(frame, 'A', sizeof(frame));
	frame[0] = 0xff;
	assert_int_equal(sign_mobitec_measure(frame, sizeof(frame) - 1, &error), 0);
	assert_fails(sign_mobitec_measure(frame, sizeof(frame), &error), error, -EBADMSG, "within");
}

TEST(test_checksums_of_fe_and_ff_are_escaped)
{
	assert_int_equal(encode_text("EXAMPLE/"), 23);
	assert_memory_equal(frame, EXAMPLE_BODY "/\xfd\xff", 23);
	assert_int_equal(encode_text("EXAMPLE0"), 24);
	assert_memory_equal(frame, EXAMPLE_BODY "0\xfe\x00\xff", 24);
	assert_described(24, "address 6, size 112x16; x 0, y 13, font 0x73: \"EXAMPLE0\"");
	assert_int_equal(encode_text("EXAMPLE1"), 24);
	assert_memory_equal(frame, EXAMPLE_BODY "1\xfe\x01\xff", 24);
	assert_described(24, "address 6, size 112x16; x 0, y 13, font 0x73: \"EXAMPLE1\"");
}

TEST(test_text_is_swedish_and_stays_text)
{
	assert_described(encode_text("ÄÖÅäöa\u030a ^~’"),
			 "address 6, size 112x16; x 0, y 13, font 0x73: \"ÄÖÅäöå ^~'\"");
	assert_memory_equal(frame + 13, "[\\]{|} ^~'", 10);

	for (const char *replaced = "[\\]{|}"; *replaced; replaced++)
		assert_fails(encode_text((char[]){ *replaced, 0 }), error, -EILSEQ, "lacks");
	/* In Latin-1 this would be the label for x. */
	assert_fails(encode_text("AÒ"), error, -EILSEQ, "character 2 is 'Ò'");
	assert_fails(encode_text("A\xd2"), error, -EILSEQ, "not UTF-8");
}

TEST(test_limits)
{
	static char long_text[SIGN_MOBITEC_MAX_FRAME];
	const struct sign_bitmap wide = { dots, 112, 1 };
	struct sign_mobitec_message message = { .address = 0xfe };

	assert_fails(sign_mobitec_encode(&message, frame, 9, &error), error, -EINVAL, "address");
	message = (struct sign_mobitec_message){ .width = 255, .height = 16 };
	assert_fails(sign_mobitec_encode(&message, frame, 9, &error), error, -EINVAL, "width");
	message.width = 112;
	assert_int_equal(sign_mobitec_encode(&message, frame, 8, &error), -ENOBUFS);
	assert_int_equal(sign_mobitec_encode(&message, frame, 9, &error), 9);

	assert_fails(encode_item((struct sign_mobitec_item){ .x = -1 }), error, -EINVAL, "x is -1");
	assert_fails(encode_item((struct sign_mobitec_item){ .y = 254 }), error, -EINVAL, "y is");
	assert_fails(encode_item((struct sign_mobitec_item){ .font = 255 }), error, -EINVAL, "font");
	assert_fails(encode_item((struct sign_mobitec_item){ .x = 1, .bitmap = &wide }), error,
		     -EMSGSIZE, "112x1 at 1,0 does not fit on a sign of 112x16");
	memset(long_text, 'A', sizeof(long_text) - 1);
	assert_fails(encode_text(long_text), error, -EMSGSIZE, "limit is 16384");
}

TEST(test_bitmaps_are_bands_of_five_rows)
{
	uint8_t pixels[] = { SIGN_DARK, SIGN_RED, SIGN_DARK, SIGN_BLUE, SIGN_YELLOW, SIGN_WHITE };
	const struct sign_bitmap column = { pixels, 1, 6 };

	assert_int_equal(encode_item((struct sign_mobitec_item){ .bitmap = &column }), 23);
	assert_memory_equal(frame + 7, "\xd2\x00\xd3\x04\xd4\x77\x3a\xd2\x00\xd3\x09\xd4\x77\x21", 14);
}

TEST(test_what_real_controllers_send_is_read)
{
	assert_described(enclose(BYTES("\x2f\xa2\xd2\xd3\xd3\xd2" "A\xd2\x01\xd2\x02\xd4\x77!")),
			 "address 47, no width, no height; x 211, y 210, no font: \"A\" (a sign may disregard this); x 1, no y, no font: \"\" (a sign may disregard this); x 2, no y, font 0x77: pixels, 1 wide (a sign may disregard this)");
	assert_described(enclose(BYTES("\x06\xa5\x01\xd2")),
			 "address 6, undocumented command A5: 01 D2");
	memcpy(frame, "\xff\x01\xff", 4);
	assert_described(3, "idle fill");
}

TEST(test_any_bitmap_at_any_size_reaches_the_sign)
{
	static uint8_t pixels[sizeof(dots)], expected[sizeof(dots)];

	for (int round = 0; round < 60; round++) {
		/* The first rounds fill the largest signs, where the last band has no y of its own. */
		bool full = round < 5;
		int width = full ? MAX_SIDE : random_between(1, MAX_SIDE);
		int height = full ? MAX_SIDE - round : random_between(1, 40);
		struct sign_mobitec_sign sign = make_sign(random_below(0xfe), width, height);
		struct sign_bitmap picture = { pixels, width, height };
		struct sign_bitmap wanted = { expected, width, height };
		struct sign_mobitec_item item = { .bitmap = &picture };
		const struct sign_mobitec_message message = { sign.address, width, height, &item, 1, 0 };
		int len;

		picture.width -= item.x = full ? 0 : random_below(width);
		picture.height -= item.y = full ? 0 : random_below(height);
		for (int i = 0; i < picture.width * picture.height; i++)
			pixels[i] = random_below(2) ? SIGN_YELLOW : SIGN_DARK;
		sign_bitmap_fill(&wanted, SIGN_DARK);
		sign_bitmap_draw(&wanted, &picture, item.x, item.y);

		len = sign_mobitec_encode(&message, frame, sizeof(frame), &error);
		assert_int_equal(sign_mobitec_sign_feed(&sign, frame, len, &error), 0);
		assert_memory_equal(dots, expected, (size_t)width * height);
		assert_int_equal(sign.remarks, 0);
	}
}

TEST(test_sections_decode_back)
{
	static const char text[] = "The 42 goes to ~City^ & Zoo";

	for (int round = 0; round < 2000; round++) {
		struct sign_mobitec_item items[4] = { 0 };
		const struct sign_mobitec_message message = {
			random_below(0xfe), random_between(1, 0xfd), random_between(1, 0xfd), items,
			random_below(ARRAY_SIZE(items) + 1), 0,
		};
		struct sign_mobitec_section section;
		struct sign_mobitec_frame decoded;
		int len;

		for (size_t i = 0; i < message.count; i++)
			items[i] = (struct sign_mobitec_item){
				random_below(0xfe), random_below(0xfe), random_between(0x78, 0xfd),
				text, random_below(sizeof(text)), NULL,
			};
		len = sign_mobitec_encode(&message, frame, sizeof(frame), &error);
		assert_int_equal(sign_mobitec_decode(frame, len, &decoded, &error), 0);
		assert_int_equal(decoded.address, message.address);
		assert_int_equal(decoded.width, message.width);
		assert_int_equal(decoded.height, message.height);

		for (size_t i = 0; i < message.count; i++) {
			assert_true(sign_mobitec_next_section(&decoded, &section));
			assert_int_equal(section.x, items[i].x);
			assert_int_equal(section.y, items[i].y);
			assert_int_equal(section.font, items[i].font);
			assert_int_equal(section.len, items[i].len);
			for (size_t at = 0; at < section.len; at++)
				assert_int_equal(sign_mobitec_character(section.codes[at]), text[at]);
		}
		assert_false(sign_mobitec_next_section(&decoded, &section));
	}
}

TEST(test_frames_are_found_in_chunks_amid_noise)
{
	enum { FRAMES = 200 };
	static uint8_t wire[FRAMES * 128], buffer[SIGN_MOBITEC_MAX_FRAME];
	struct sign_stream stream;
	size_t len = 0;
	int found = 0;

	for (int address = 0; address < FRAMES; address++) {
		/* A frame that lost its end, and noise that cannot make it whole again. */
		size_t cut = random_between(3, 10);

		memcpy(wire + len, EXAMPLE_BODY, cut);
		len += cut;
		for (unsigned int noise = random_below(20); noise; noise--)
			wire[len++] = random_below(0xff);
		wire[len++] = 0xfe;
		len += sign_mobitec_encode_address(address, 0, 0, wire + len, 64, &error);
	}

	sign_stream_init(&stream, sign_mobitec_measure, buffer, sizeof(buffer));
	for (size_t at = 0; at < len;) {
		const uint8_t *bytes;
		size_t taken;
		int result;
		int most = len - at < 70 ? (int)(len - at) : 70;

		at += sign_stream_push(&stream, wire + at, random_between(1, most));
		while ((result = sign_stream_next(&stream, false, &bytes, &taken, &error)))
			if (result > 0)
				assert_int_equal(bytes[1], found++);
	}
	assert_int_equal(found, FRAMES);
}

/* The lit rows of the first column, with bit 0 at the top. */
static unsigned int show_body(struct sign_mobitec_sign *sign, const uint8_t *body, size_t len)
{
	unsigned int rows = 0;

	assert_int_equal(sign_mobitec_sign_feed(sign, frame, enclose(body, len), &error), 0);
	for (int y = 0; y < sign->dots.height; y++)
		rows |= !!sign_bitmap_get(&sign->dots, 0, y) << y;
	return rows;
}

TEST(test_the_sign_places_sections_as_documented)
{
#define AT(y, font)	"\xd2\x00\xd3" y "\xd4" font
	static const struct {
		const uint8_t *body;
		size_t len;
		unsigned int rows;
		unsigned int remarks;
	} cases[] = {
		{ BYTES("\x06\xa2" AT("\x08", "\x65") "L"), 0x7f << 2, 0 },
		{ BYTES("\x06\xa2" AT("\x02", "\x65") "L"), 0x7f, 0 },
		{ BYTES("\x06\xa2" AT("\x0d", "\x73") "L"), 0x1fff << 1, 0 },
		{ BYTES("\x06\xa2" AT("\x04", "\x77") "!" AT("\x04", "\x77") "0"), 0x11, 0 },
		{ BYTES("\x06\xa2" AT("\x11", "\x72") "L"), 0x7 << 13, SIGN_MOBITEC_CROPPED },
		{ BYTES("\x06\xa2" AT("\x06", "\x10") "L"), 0x7f, SIGN_MOBITEC_UNKNOWN_FONT },
		{ BYTES("\x06\xa2" AT("\x06", "\x65") "\x80L"), 0x7f, SIGN_MOBITEC_UNKNOWN_CODE },
		{ BYTES("\x06\xa2" AT("\x04", "\x77") "!\xd3\x09?"), 0x1, SIGN_MOBITEC_INCOMPLETE },
		{ BYTES("\x06\xa2\xd0\x1c"), 0, SIGN_MOBITEC_OTHER_SIZE },
	};
	struct sign_mobitec_sign sign = make_sign(6, 112, 16);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(show_body(&sign, cases[i].body, cases[i].len), cases[i].rows);
		assert_int_equal(sign.remarks, cases[i].remarks);
	}
}

TEST(test_the_sign_says_why_it_keeps_its_picture)
{
	struct sign_mobitec_sign sign = make_sign(6, 1, 1);

	dots[0] = SIGN_YELLOW;
	assert_fails(sign_mobitec_sign_feed(&sign, frame, enclose(BYTES("\x07\xa2")), &error), error,
		     -EPROTO, "for address 7, and this sign is 6");
	assert_fails(sign_mobitec_sign_feed(&sign, frame, enclose(BYTES("\x06\xa4")), &error), error,
		     -ENOTSUP, "command A4");
	assert_int_equal(sign_mobitec_sign_feed(&sign, BYTES("\xff\x01\xff"), &error), -ENOMSG);
	assert_int_equal(sign_mobitec_sign_feed(&sign, BYTES(EXAMPLE_BODY "\xcd\xff"), &error),
			 -EBADMSG);
	assert_int_equal(dots[0], SIGN_YELLOW);
}

static int encode_styled(const char *text, int font, struct sign_mobitec_style style,
			 unsigned int flags)
{
	const struct sign_mobitec_item item = { 2, 14, font, text, strlen(text), NULL };
	const struct sign_mobitec_message message = { 6, 112, 16, &item, 1, flags };

	return sign_mobitec_encode_styled(&message, &style, frame, sizeof(frame), &error);
}

/* Draws the frame on a sign of 112 x 16. */
static struct sign_mobitec_view draw(int len, int page, int64_t ms)
{
	struct sign_bitmap picture = { dots, 112, 16 };
	struct sign_mobitec_frame decoded;

	assert_in_range(len, 1, sizeof(frame));
	assert_int_equal(sign_mobitec_decode(frame, len, &decoded, &error), 0);
	return sign_mobitec_draw(&decoded, page, ms, &picture);
}

/* The first lit dot, row by row, as 1000 x its row plus its column, or -1. */
static int first_dot(void)
{
	const uint8_t *lit = memchr(dots, SIGN_YELLOW, (size_t)112 * 16);

	return lit ? (int)((lit - dots) / 112 * 1000 + (lit - dots) % 112) : -1;
}

TEST(test_pages_have_their_times)
{
	const struct sign_mobitec_item items[] = {
		{ 0, 6, 0x65, "L", 1, NULL }, { 1, 6, 0x65, "L", 1, NULL }, { 2, 6, 0x65, "L", 1, NULL },
	};
	struct sign_mobitec_style styles[] = {
		{ .ends_page = true, .page_seconds = 0xd2 }, { .ends_page = true, .page_seconds = 0xb0 },
		{ .ends_page = true, .page_seconds = 9 },
	};
	const struct sign_mobitec_message message = { 6, 0, 0, items, 3, 0 };
	int len = sign_mobitec_encode_styled(&message, styles, frame, sizeof(frame), &error);

	assert_hex(frame + 3, len - 5,
		   "D2 00 D3 06 D4 65 4C B0 D2 D2 01 D3 06 D4 65 4C B0 B0 D2 02 D3 06 D4 65 4C");
	for (int page = 0; page < 3; page++) {
		struct sign_mobitec_view view = draw(len, page, SIGN_MOBITEC_AT_REST);

		assert_int_equal(view.pages, 3);
		assert_int_equal(view.seconds, page == 1 ? 0xb0 : 0xd2);
		assert_int_equal(first_dot(), page);
	}
	assert_int_equal(draw(enclose(BYTES("\x06\xa2" AT("\x06", "\x65") "L\xb0\x01")), 0, 0).pages, 1);

	styles[0].page_seconds = 0;
	assert_fails(sign_mobitec_encode_styled(&message, styles, frame, sizeof(frame), &error), error,
		     -EINVAL, "time is 0; it must be 1 to 253");
}

TEST(test_inverted_text_is_dark_on_a_lit_ground)
{
	const struct sign_bitmap picture = { dots, 112, 16 };
	int len = encode_styled("L", 0x72, (struct sign_mobitec_style){ .inverted = true }, 0);

	assert_hex(frame + 13, len - 15, "DA 4C DB");
	assert_int_equal(draw(len, 0, SIGN_MOBITEC_AT_REST).remarks, 0);
	for (int y = 0; y < 16; y++)
		for (int x = 0; x < 112; x++) {
			bool ground = x >= 1 && x <= 5 && y >= 9;
			bool letter = x >= 2 && x <= 4 && y >= 10 && y <= 14 && (x == 2 || y == 14);

			assert_int_equal(!!sign_bitmap_get(&picture, x, y), ground && !letter);
		}
	assert_described(enclose(BYTES("\x06\xa2\xd2\xda\xd3\xb0\xd4\xdb" "A\xda" "B\xdb" "C")),
			 "address 6, no width, no height; x 218, y 176, font 0xDB: \"A\" {invert} \"B\" {normal} \"C\"");
}

TEST(test_effects_are_read_by_position)
{
	struct sign_mobitec_style style = {
		.effect = { SIGN_MOBITEC_SCROLL_LEFT, 0xb0, 0xd5, 0xd0, { 1, 2, 0xd2, 0 } },
	};
	struct sign_mobitec_frame decoded;
	int len = encode_styled("A", 0x65, style, 0);

	assert_hex(frame, len - 2, "FF 06 A5 D0 70 D1 10 D5 01 02 D2 10 05 B0 D5 D0 D2 02 D3 0E D4 65 41");
	assert_described(len, "address 6, size 112x16; effect scroll-left from 1,2 to 210,16, speed 208, cycles 176, pause 213 s, x 2, y 14, font 0x65: \"A\"");
	assert_fails(sign_mobitec_decode(frame, enclose(BYTES("\x06\xa5\xd5\x00\x00")), &decoded, &error),
		     error, -EBADMSG, "label D5 has fewer than its 8 values");

	style.effect.speed = 0xfe;
	assert_fails(encode_styled("A", 0x65, style, 0), error, -EINVAL, "speed is 254");
	style.effect.kind = 0x0e;
	assert_fails(encode_styled("A", 0x65, style, 0), error, -EINVAL, "no effect 14");

	assert_described(enclose(BYTES("\x06\xa4\x00\x41")), "address 6, send back the byte 41");
	assert_described(enclose(BYTES("\x06\xa6")), "address 6, show the version");
}

TEST(test_effects_move_and_come_to_rest)
{
	/* At rest, the first dot of the L is at row 8 and column 2, or 53 if it is centred. */
	static const struct {
		struct sign_mobitec_effect effect;
		int ms;
		int dot;
	} cases[] = {
		{ { .kind = SIGN_MOBITEC_IN_LEFT, .speed = 10 }, 1000, 8102 },
		{ { .kind = SIGN_MOBITEC_IN_LEFT, .speed = 10 }, 12000, 8002 },
		{ { .kind = SIGN_MOBITEC_IN_RIGHT, .speed = 1 }, 6000, 8001 },
		{ { .kind = SIGN_MOBITEC_IN_UP, .speed = 1 }, 12000, 12002 },
		{ { .kind = SIGN_MOBITEC_IN_DOWN, .speed = 1 }, 12000, 4002 },
		{ { .kind = SIGN_MOBITEC_SCROLL_LEFT, .speed = 10 }, 12700, 8102 },
		{ { .kind = SIGN_MOBITEC_SCROLL_LEFT, .speed = 10, .seconds = 12 }, 12700, 8002 },
		{ { .kind = SIGN_MOBITEC_SCROLL_LEFT, .speed = 10, .cycles = 2, .seconds = 3 }, 15700, 8102 },
		{ { .kind = SIGN_MOBITEC_SCROLL_LEFT, .speed = 10, .cycles = 1, .seconds = 3 }, 15700, 8002 },
		{ { .kind = SIGN_MOBITEC_BLINK, .speed = 2 }, 900, 8002 },
		{ { .kind = SIGN_MOBITEC_BLINK, .speed = 2 }, 1100, -1 },
		{ { .kind = SIGN_MOBITEC_CENTRE_LEFT, .speed = 10 }, SIGN_MOBITEC_AT_REST, 8053 },
		{ { .kind = SIGN_MOBITEC_BOTH_SIDES, .speed = 1 }, 55000, 8001 },
		{ { .kind = SIGN_MOBITEC_EXPLODE, .speed = 1 }, 52000, 14004 },
		{ { .kind = SIGN_MOBITEC_CENTRE_THEN_SCROLL, .speed = 1 }, 3000, 8050 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const struct sign_mobitec_style style = { .effect = cases[i].effect };

		assert_int_equal(draw(encode_styled("L", 0x65, style, 0), 0, cases[i].ms).effect,
				 style.effect.kind);
		assert_int_equal(first_dot(), cases[i].dot);
	}
}

TEST(test_a_text_with_a_lacking_character_is_drawn_in_its_place)
{
	static const int fonts[] = { 0x72, 0x66, 0x65, 0x64, 0x62, 0x73, 0x69, 0x10 };
	uint8_t own[112 * 16];

	for (size_t i = 0; i < 2 * ARRAY_SIZE(fonts); i++) {
		const struct sign_mobitec_style style = { .inverted = i % 2 };
		int len = encode_styled("MÖ   ", fonts[i / 2], style, SIGN_TEXT_DRAW);

		assert_int_equal(frame[12], fonts[i / 2]);
		draw(len, 0, SIGN_MOBITEC_AT_REST);
		memcpy(own, dots, sizeof(own));

		len = encode_styled("MÖ   °è[", fonts[i / 2], style, SIGN_TEXT_DRAW);
		assert_int_equal(frame[12], SIGN_MOBITEC_PIXEL_FONT);
		assert_int_equal(draw(len, 0, SIGN_MOBITEC_AT_REST).remarks, 0);
		assert_memory_not_equal(own, dots, sizeof(own));
		for (size_t y = 0; y < 16; y++)
			assert_memory_equal(own + y * 112, dots + y * 112, 18);
	}
}

TEST(test_a_drawn_text_must_fit_unless_it_scrolls)
{
	static const char wide[] = "ÉÉÉÉÉÉÉÉÉÉÉÉÉÉÉÉÉÉÉ";
	struct sign_mobitec_style style = { 0 };
	struct sign_mobitec_view view;

	assert_fails(encode_styled("É", 0x65, style, 0), error, -EILSEQ, "'É'");
	assert_fails(encode_styled("A€", 0x72, style, SIGN_TEXT_DRAW), error, -EILSEQ,
		     "character 2 is '€' (U+20AC)");
	assert_true(encode_styled(wide + strlen("É"), 0x65, style, SIGN_TEXT_DRAW) > 0);
	assert_fails(encode_styled(wide, 0x65, style, SIGN_TEXT_DRAW), error, -EMSGSIZE, "113x7");

	style.effect = (struct sign_mobitec_effect){ .kind = SIGN_MOBITEC_SCROLL_LEFT, .speed = 1 };
	view = draw(encode_styled(wide, 0x65, style, SIGN_TEXT_DRAW), 0, SIGN_MOBITEC_AT_REST);
	assert_int_equal(view.width, 115);
	assert_int_equal(view.remarks, 0);
}

static void feed_sign(struct cable *cable, const uint8_t *bytes, size_t len)
{
	sign_mobitec_sign_feed(cable->sign, bytes, len, NULL);
}

static void assert_shows(const struct sign_mobitec_sign *sign, const char *text)
{
	uint8_t pixels[28 * 7] = { 0 };
	struct sign_bitmap expected = { pixels, 28, 7 };

	sign_font_draw(sign_font_5x7(), 1, text, strlen(text), 0, &expected, NULL);
	assert_memory_equal(sign->dots.pixels, pixels, sizeof(pixels));
}

TEST(test_copies_get_through_a_lossy_line)
{
	struct sign_mobitec_sign sign = make_sign(6, 28, 7);
	struct cable cable = {
		.far_end = feed_sign, .sign = &sign, .drop_percent = 25, .damage_percent = 25,
	};
	struct sign_port *port = cable_open(&cable);
	struct sign_mobitec_item item = { 0, 6, 0x65, NULL, 1, NULL };
	const struct sign_mobitec_message message = { 6, 28, 7, &item, 1, 0 };

	for (char text[] = "A"; text[0] <= 'Z'; text[0]++) {
		item.text = text;
		assert_int_equal(sign_mobitec_show(port, &message, 30, &error), 0);
		assert_shows(&sign, text);
	}
	item.text = "[";
	assert_int_equal(sign_mobitec_show(port, &message, 1, &error), -EILSEQ);
	assert_int_equal(sign_mobitec_show(port, &message, 0, &error), -EINVAL);
	assert_int_equal(cable.sends, 26 * 30);
	sign_port_close(port);
}

TEST(test_a_scan_shows_each_sign_its_address)
{
	struct sign_mobitec_sign sign = make_sign(11, 28, 7);
	struct cable cable = { .far_end = feed_sign, .sign = &sign };
	struct sign_port *port = cable_open(&cable);

	assert_fails(sign_mobitec_scan(port, 0, 254, 0, 0, &error), error, -EINVAL, "address is 254");
	assert_fails(sign_mobitec_scan(port, 2, 1, 0, 0, &error), error, -EINVAL, "above the last");
	assert_int_equal(cable.sends, 0);

	assert_int_equal(sign_mobitec_scan(port, 0, 253, 28, 7, &error), 0);
	assert_int_equal(cable.sends, 254);
	assert_shows(&sign, "11");
	sign_port_close(port);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_the_documents_example_repaired),
		cmocka_unit_test(test_bad_frames_are_rejected_with_the_reason),
		cmocka_unit_test(test_checksums_of_fe_and_ff_are_escaped),
		cmocka_unit_test(test_text_is_swedish_and_stays_text),
		cmocka_unit_test(test_limits),
		cmocka_unit_test(test_bitmaps_are_bands_of_five_rows),
		cmocka_unit_test(test_what_real_controllers_send_is_read),
		cmocka_unit_test(test_any_bitmap_at_any_size_reaches_the_sign),
		cmocka_unit_test(test_sections_decode_back),
		cmocka_unit_test(test_frames_are_found_in_chunks_amid_noise),
		cmocka_unit_test(test_the_sign_places_sections_as_documented),
		cmocka_unit_test(test_the_sign_says_why_it_keeps_its_picture),
		cmocka_unit_test(test_pages_have_their_times),
		cmocka_unit_test(test_inverted_text_is_dark_on_a_lit_ground),
		cmocka_unit_test(test_effects_are_read_by_position),
		cmocka_unit_test(test_effects_move_and_come_to_rest),
		cmocka_unit_test(test_a_text_with_a_lacking_character_is_drawn_in_its_place),
		cmocka_unit_test(test_a_drawn_text_must_fit_unless_it_scrolls),
		cmocka_unit_test(test_copies_get_through_a_lossy_line),
		cmocka_unit_test(test_a_scan_shows_each_sign_its_address),
	};

	return cmocka_run_group_tests_name("mobitec", tests, NULL, NULL);
}
