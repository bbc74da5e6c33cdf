// SPDX-License-Identifier: MIT
/* The J1587 firmware's packets, virtual sign and conversation. */
#include <sign/nxtp_j1587.h>

#include "cable.h"
#include "unit.h"

#define KIND(name)	SIGN_NXTP_J1587_##name
#define PACKET		(struct sign_nxtp_j1587_packet)
#define RIVAL		188
#define LONG_TEXT	"NEXT STOP IS MAIN STREET, FOR THE LIBRARY"

static struct sign_nxtp_j1587_sign signs[2];
static struct sign_nxtp_message message;
static struct sign_nxtp_frame frame, reply;
static struct sign_error error;
static struct cable cable;
static struct sign_nxtp_controller controller;

/* What the tests' cable does beside carrying. */
static struct {
	unsigned int triggered;
	unsigned int ignored_while_busy;
	int lost_block;
	unsigned int sent[KIND(STATUS)];
	struct sign_nxtp_sequence rival;
	size_t rival_next;
	int64_t rival_ms;
} bus;

static void assert_vector(struct sign_nxtp_j1587_packet wanted, const char *hex)
{
	struct sign_nxtp_frame again;
	struct sign_nxtp_j1587_packet got;

	assert_int_equal(sign_nxtp_j1587_encode(&wanted, &frame, &error), 0);
	if (hex)
		assert_hex(frame.bytes, (long)frame.len, hex);
	assert_int_equal(sign_nxtp_j1587_measure(frame.bytes, frame.len, &error), frame.len);
	assert_int_equal(sign_nxtp_j1587_measure(frame.bytes, frame.len - 1, &error), 0);
	assert_int_equal(sign_nxtp_j1587_decode(frame.bytes, frame.len, &got, &error), 0);
	assert_int_equal(got.kind, wanted.kind);
	assert_int_equal(sign_nxtp_j1587_encode(&got, &again, &error), 0);
	assert_memory_equal(again.bytes, frame.bytes, frame.len);
}

TEST(test_vectors)
{
	uint8_t pixels[3 * 7] = { 1 };
	struct sign_nxtp_builder builder;
	struct sign_nxtp_sequence sequence;
	struct sign_nxtp_j1587_packet text;

	assert_vector(PACKET{ KIND(TRIGGER), .mid = 195 }, "C3 FF F5 01 54 F4");
	assert_vector(PACKET{ KIND(RESET), .mid = 195 }, "C3 FF F5 04 4D 00 01 00 F7");
	assert_vector(PACKET{ KIND(SELECT), 195, .address = 5 }, "C3 FF F5 03 4D 05 00 F4");
	assert_vector(PACKET{ KIND(REQUEST), .mid = 195 }, "C3 FF 80 FE BD 03");
	assert_vector(PACKET{ KIND(STATUS), 195, 1, .status = { SIGN_NXTP_PENDING, .host = 195,
								  .blocks = 3, .formats = 0x80 } },
		      "BD FF FE C3 07 01 50 C3 00 03 80 46 9F");

	for (int y = 0; y < 7; y++)
		pixels[3 * y + 1] = 1;
	sign_nxtp_begin(&builder, SIGN_NXTP_FIRMWARE_J1587);
	sign_nxtp_add_command(&builder, SIGN_NXTP_SHOW, 0);
	sign_nxtp_add_graphic(&builder, &(struct sign_bitmap){ pixels, 3, 7 });
	assert_int_equal(sign_nxtp_finish(&builder, &message, &error), 0);
	assert_int_equal(sign_nxtp_j1587_encode_message(&message, NULL, 195, 0, &sequence, &error), 0);
	assert_int_equal(sign_nxtp_j1587_decode(sequence.frames[0].bytes, sequence.frames[0].len, &text,
						&error), 0);
	assert_vector(text, "C3 FF F5 0C 4D 00 01 11 5E 49 49 7E 47 80 FE 00 AB");
}

TEST(test_any_packet_comes_back)
{
	for (int round = 0; round < 5000; round++) {
		struct sign_nxtp_j1587_packet any = {
			random_below(KIND(STATUS) + 1), random_below(255), random_below(255),
			1 << random_below(3), random_between(1, 15), random_between(1, 12),
			.format = random_between(1, 4), .value = random_between(1, 15),
			.status = { "RBP"[random_below(3)], random_below(2), 0, random_below(256),
				    random_below(1 << 15), random_below(32) << 3 },
		};

		for (size_t i = 0; i < any.len; i++)
			any.text[i] = random_below(255);
		assert_vector(any, NULL);
	}
}

static int decode_sealed(const char *hex)
{
	const uint8_t *bytes;
	uint8_t sealed[32];
	size_t len = from_hex(hex, &bytes);
	struct sign_nxtp_j1587_packet unused;

	memcpy(sealed, bytes, len);
	sealed[len] = j1708_checksum(bytes, len);
	return sign_nxtp_j1587_decode(sealed, len + 1, &unused, &error);
}

TEST(test_bad_packets_are_rejected_with_the_reason)
{
	static const char *const cases[][2] = {
		{ "C3 FF F5 02 54", "calls for 7" },
		{ "C3 FF F5 02 54 00", "in T packets it is 1" },
		{ "C3 FF F5 03 46 58 01", "one of F, R, S, O and P" },
		{ "C3 FF F5 03 46 53 29", "scroll rate is 41" },
		{ "C3 FF F5 03 46 46 41", "font is 41" },
		{ "C3 FF F5 03 4D 01 01", "ends before its position" },
		{ "C3 FF F5 05 4D 01 01 01 41", "block is 0" },
		{ "C3 FF F5 05 4D 01 01 12 41", "low digit must be 1" },
		{ "C3 FF F5 05 4D FF 01 11 41", "address is 255" },
		{ "C3 FF F5 05 4D 01 01 11 FF", "holds FF" },
		{ "C3 FF F5 04 4D 01 01 11", "has 0 bytes" },
		{ "BD FF FE C3 07 01 58 C3 00 03 80 46", "state is 58" },
	};
	struct sign_nxtp_j1587_packet unused;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_fails(decode_sealed(cases[i][0]), error, -EBADMSG, cases[i][1]);
	assert_fails(decode_sealed("80 54 00"), error, -ENOMSG, "MID 128");
	assert_fails(sign_nxtp_j1587_decode(BYTES("\xc3\xff\xf5\x01\x54\xf5"), &unused, &error), error,
		     -EBADMSG, "should be F4");
}

static void deliver(const uint8_t *bytes, size_t len)
{
	for (size_t i = 0; i < ARRAY_SIZE(signs); i++) {
		int ret = sign_nxtp_j1587_sign_feed(&signs[i], bytes, len, cable.now_ms, &reply, &error);

		bus.triggered += !i && ret == KIND(TRIGGER);
		bus.ignored_while_busy += ret == -EPROTO && strstr(error.message, "busy");
		if (reply.len)
			cable_reply(&cable, reply.bytes, reply.len);
	}
}

static void far_end(struct cable *unused __attribute__((unused)), const uint8_t *bytes, size_t len)
{
	struct sign_nxtp_j1587_packet sent;

	if (!sign_nxtp_j1587_decode(bytes, len, &sent, NULL)) {
		bus.sent[sent.kind]++;
		if (sent.kind == KIND(TEXT) && sent.block == bus.lost_block) {
			bus.lost_block = 0;
			return;
		}
	}
	deliver(bytes, len);
}

static void tick(struct cable *unused __attribute__((unused)))
{
	for (size_t i = 0; i < ARRAY_SIZE(signs); i++)
		while (sign_nxtp_play(&signs[i].player, cable.now_ms))
			;
	if (bus.rival_next < bus.rival.count && cable.now_ms >= bus.rival_ms) {
		deliver(bus.rival.frames[bus.rival_next].bytes, bus.rival.frames[bus.rival_next].len);
		bus.rival_next++;
		bus.rival_ms = cable.now_ms + 30;
	}
}

static void plug_in(uint8_t address)
{
	sign_port_close(controller.port);
	memset(&bus, 0, sizeof(bus));
	cable = (struct cable){ .far_end = far_end, .tick = tick, .framed = random_below(2) };
	controller = (struct sign_nxtp_controller){ cable_open(&cable), address, .mid = 195 };
	sign_nxtp_j1587_sign_init(&signs[0], 1);
	sign_nxtp_j1587_sign_init(&signs[1], 2);
}

static void set_message(const char *text)
{
	message.len = strlen(text);
	memcpy(message.bytes, text, message.len);
}

static int show(const char *text, const struct sign_nxtp_format *format)
{
	set_message(text);
	return sign_nxtp_j1587_show(&controller, &message, format, &error);
}

static void assert_program(int sign, const char *program)
{
	assert_int_equal(signs[sign].player.inner.program.len, strlen(program));
	assert_memory_equal(signs[sign].player.inner.program.bytes, program, strlen(program));
}

TEST(test_only_what_is_missing_is_resent)
{
	plug_in(1);
	bus.lost_block = 2;
	assert_int_equal(show(LONG_TEXT, &(struct sign_nxtp_format){ { 'c', 1, 5, 2, 3 } }), 0);
	assert_int_equal(bus.sent[KIND(TEXT)], 4 + 1);
	assert_int_equal(bus.sent[KIND(FORMAT)], 5);
	assert_int_equal(bus.sent[KIND(TRIGGER)], 1);
	assert_program(0, "^P5^=1^S~c" LONG_TEXT);
	assert_program(1, "");
}

TEST(test_a_busy_sign_is_waited_for)
{
	plug_in(1);
	assert_int_equal(show(LONG_TEXT, NULL), 0);
	assert_program(0, "^P9^=2^S" LONG_TEXT);
	assert_int_equal(show("^IIB^R", NULL), 0);
	assert_in_range(cable.now_ms, 9770, 10500);
	assert_int_equal(bus.ignored_while_busy, 0);

	controller.timeout_ms = 3000;
	assert_fails(show("C", NULL), error, -EBUSY, "still busy after 3 s");
	assert_int_equal(sign_nxtp_j1587_reset(&controller, &error), 0);
	assert_int_equal(show("C", NULL), 0);
	assert_program(0, "^IIC");
}

TEST(test_a_broadcast_is_not_polled_unless_a_sign_is_watched)
{
	plug_in(0);
	controller.copies = 2;
	assert_int_equal(show("ALL", NULL), 0);
	assert_int_equal(cable.sends, 4);
	assert_program(0, "^IIALL");
	assert_program(1, "^IIALL");

	controller.watch = 2;
	assert_int_equal(show("AGAIN", NULL), 0);
	assert_int_equal(bus.sent[KIND(REQUEST)], 3);
	assert_program(0, "^IIAGAIN");
}

TEST(test_with_no_selection_sign_1_answers_for_a_broadcast)
{
	struct sign_nxtp_j1587_packet answer;

	plug_in(0);
	assert_int_equal(show("ALL", NULL), 0);
	deliver(BYTES("\xc3\xff\x80\xfe\xbd\x03"));
	assert_int_equal(cable.replies, 1);
	assert_int_equal(sign_nxtp_j1587_decode(cable.waiting, cable.ends[0], &answer, &error), 0);
	assert_int_equal(answer.address, 1);
}

/* Whenever the rival starts, the two messages are never mixed, and ours is shown. */
TEST(test_two_controllers)
{
	for (int start_ms = 0; start_ms < 200; start_ms += 3) {
		plug_in(1);
		set_message("^IIthe other controller's text^W5");
		sign_nxtp_j1587_encode_message(&message, NULL, RIVAL, 1, &bus.rival, NULL);
		bus.rival_ms = start_ms;
		assert_int_equal(show("^IIOUR OWN MESSAGE^W50", NULL), 0);
		assert_program(0, "^IIOUR OWN MESSAGE^W50");
	}
}

TEST(test_an_abandoned_message_is_not_built_on)
{
	plug_in(1);
	deliver(BYTES("\xc3\xff\xf5\x05\x4d\x01\x01\x21\x41\x93"));
	assert_fails(show("A", NULL), error, -EBUSY, "unfinished message from MID 195");
	assert_fails(sign_nxtp_j1587_sign_feed(signs, BYTES("\xc3\xff\xf5\x01\x54\xf4"), 0, &reply,
					       &error), error, -EPROTO, "block 1 of the message never");
	controller.address = 9;
	assert_fails(show("A", NULL), error, -ETIMEDOUT, "sign 9 does not answer");
}

TEST(test_a_bad_line_gives_the_right_message_or_an_error)
{
	int shown = 0;

	for (int round = 0; round < 600; round++) {
		plug_in(1);
		cable.drop_percent = round % 30;
		cable.damage_percent = round % 30;
		if (show(LONG_TEXT, &(struct sign_nxtp_format){ { 'B' } })) {
			assert_true(error.code == -ETIMEDOUT || error.code == -EIO);
			assert_true(round % 30 > 5);
		} else {
			assert_int_equal(bus.triggered, 1);
			shown++;
		}
		if (bus.triggered)
			assert_program(0, "^P9^=2^S~B" LONG_TEXT);
	}
	assert_in_range(shown, 300, 599);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_vectors),
		cmocka_unit_test(test_any_packet_comes_back),
		cmocka_unit_test(test_bad_packets_are_rejected_with_the_reason),
		cmocka_unit_test(test_only_what_is_missing_is_resent),
		cmocka_unit_test(test_a_busy_sign_is_waited_for),
		cmocka_unit_test(test_a_broadcast_is_not_polled_unless_a_sign_is_watched),
		cmocka_unit_test(test_with_no_selection_sign_1_answers_for_a_broadcast),
		cmocka_unit_test(test_two_controllers),
		cmocka_unit_test(test_an_abandoned_message_is_not_built_on),
		cmocka_unit_test(test_a_bad_line_gives_the_right_message_or_an_error),
	};

	return cmocka_run_group_tests_name("nxtp-j1587", tests, NULL, NULL);
}
