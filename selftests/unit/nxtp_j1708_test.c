// SPDX-License-Identifier: MIT
/* The J1708 firmware's packets, virtual sign and conversation. */
#include <sign/nxtp_j1708.h>

#include "cable.h"
#include "unit.h"

#define KIND(name)	SIGN_NXTP_J1708_##name
#define PACKET		(struct sign_nxtp_j1708_packet)
#define THREE_PARTS	"^IANEXT STOP^W20^SMAIN STREET"

static struct sign_nxtp_j1708_sign sign;
static struct sign_nxtp_message message;
static struct sign_nxtp_sequence sequence;
static struct sign_nxtp_controller controller;
static struct sign_error error;
static struct cable cable;
static unsigned int ignored;

static void assert_comes_back(const struct sign_nxtp_frame *frame, enum sign_nxtp_j1708_kind kind)
{
	struct sign_nxtp_j1708_packet got;
	struct sign_nxtp_frame again;

	assert_int_equal(sign_nxtp_j1708_measure(frame->bytes, frame->len, &error), frame->len);
	assert_int_equal(sign_nxtp_j1708_decode(frame->bytes, frame->len, &got, &error), 0);
	assert_int_equal(got.kind, kind);
	assert_int_equal(sign_nxtp_j1708_encode(&got, &again, &error), 0);
	assert_memory_equal(again.bytes, frame->bytes, frame->len);
}

static void assert_packet(struct sign_nxtp_j1708_packet packet, const char *hex)
{
	struct sign_nxtp_frame frame;

	assert_int_equal(sign_nxtp_j1708_encode(&packet, &frame, &error), 0);
	if (hex)
		assert_hex(frame.bytes, (long)frame.len, hex);
	assert_comes_back(&frame, packet.kind);
}

static void parse(const char *source)
{
	assert_int_equal(sign_nxtp_parse(SIGN_NXTP_FIRMWARE_J1708, source, strlen(source), 0, &message,
					 &error), 0);
}

static void assert_part(const char *source, int id, int part, const char *hex)
{
	parse(source);
	assert_int_equal(sign_nxtp_j1708_encode_message(&message, 0xbc, id, &sequence, &error), 0);
	assert_hex(sequence.frames[part].bytes, (long)sequence.frames[part].len, hex);
	assert_comes_back(&sequence.frames[part], KIND(DATA));
}

TEST(test_vectors)
{
	assert_packet(PACKET{ KIND(QUERY), .address = 0xbc }, "BC 7F 07 40 10 00 6E");
	assert_packet(PACKET{ KIND(RESET), .address = 0xbc }, "BC 7F 07 41 10 00 6D");
	assert_packet(PACKET{ KIND(STATUS), 0xbc, .status = { SIGN_NXTP_READY, .last_id = 1 } },
		      "BD 7F 08 01 52 46 00 23");
	assert_part("^IIHELLO", 0, 0, "BC 7F 0F 00 10 5E 49 49 48 45 4C 4C 4F 00 42");
	assert_part(THREE_PARTS, 1, 0, "BC 7F 15 01 30 5E 49 41 4E 45 58 54 20 53 54 4F 50 5E 57 00 3D");
	assert_part(THREE_PARTS, 1, 1, "BC 7F 15 01 31 32 30 5E 53 4D 41 49 4E 20 53 54 52 45 45 00 A3");
	assert_part(THREE_PARTS, 1, 2, "BC 7F 08 01 32 54 00 36");
	assert_part("^II~G{01 7F 00}", 2, 0, "BC 7F 0F 02 10 5E 49 49 7E 47 81 FF 80 00 EF");
}

TEST(test_any_packet_comes_back)
{
	for (int round = 0; round < 5000; round++) {
		struct sign_nxtp_j1708_packet any = {
			random_below(4), random_below(256), random_below(64), random_between(1, 6),
			.status = { "RB"[random_below(2)], random_below(2), .last_id = random_below(0x42) },
		};

		any.part = random_below(any.parts);
		any.len = any.part + 1 == any.parts ? random_between(1, 14) : 14;
		random_bytes(any.data, any.len);
		assert_packet(any, NULL);
	}
}

TEST(test_bad_packets_are_rejected_with_the_reason)
{
	static const char *const cases[][2] = {
		{ "BC 7F 07 40 10 00 6F", "should be 6E" },
		{ "BC 7F 08 40 10 00 6D", "says that it has 8" },
		{ "BC 7F 07 40 10 01 6D", "is 01, not 00" },
		{ "BC 7F 08 42 10 41 00 2A", "the ID is 42" },
		{ "BC 7F 08 01 11 41 00 6A", "packet 2 of 1" },
		{ "BC 7F 08 01 20 41 00 5B", "the others 14" },
		{ "BD 7F 08 01 52 47 00 22", "AUX flag is 47" },
	};
	struct sign_nxtp_j1708_packet packet;
	const uint8_t *bytes;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		size_t len = from_hex(cases[i][0], &bytes);

		assert_fails(sign_nxtp_j1708_decode(bytes, len, &packet, &error), error, -EBADMSG,
			     cases[i][1]);
	}
	assert_int_equal(sign_nxtp_j1708_decode(BYTES("\xbc\x7f\x07\x40\0\0\x7e"), &packet, &error), 0);
}

static void far_end(struct cable *line, const uint8_t *bytes, size_t len)
{
	struct sign_nxtp_frame reply;

	ignored += sign_nxtp_j1708_sign_feed(&sign, bytes, len, line->now_ms, &reply, NULL) == -EPROTO;
	if (reply.len)
		cable_reply(line, reply.bytes, reply.len);
}

static void tick(struct cable *line)
{
	while (sign_nxtp_play(&sign.player, line->now_ms))
		;
}

static void plug_in(void)
{
	sign_port_close(controller.port);
	ignored = 0;
	cable = (struct cable){ .far_end = far_end, .tick = tick, .framed = random_below(2) };
	controller = (struct sign_nxtp_controller){ cable_open(&cable), .address = 0xbc };
	sign_nxtp_j1708_sign_init(&sign, 0xbc);
}

static int show(const char *source, int id)
{
	parse(source);
	return sign_nxtp_j1708_show(&controller, &message, id, &error);
}

static bool is_shown(void)
{
	return sign.player.inner.program.len == message.len &&
	       !memcmp(sign.player.inner.program.bytes, message.bytes, message.len);
}

TEST(test_ids_follow_the_signs_and_a_busy_sign_is_never_sent_to)
{
	plug_in();
	for (int i = 0; i < 70; i++) {
		assert_int_equal(show(i % 2 ? THREE_PARTS : "^IIA", KIND(NEXT_ID)), 0);
		assert_int_equal(sign.last_id, i % 64);
		assert_true(is_shown());
	}
	assert_int_equal(ignored, 0);
	assert_fails(show("^IIB", 5), error, -EPROTO, "for a copy");
}

TEST(test_copies_are_shown_once)
{
	plug_in();
	controller.copies = 3;
	controller.no_poll = true;
	assert_int_equal(show(THREE_PARTS, 7), 0);
	assert_int_equal(cable.sends, 9);
	assert_int_equal(ignored, 2);
	assert_true(is_shown());
}

TEST(test_a_reset_has_its_pause)
{
	plug_in();
	controller.timeout_ms = 1000;
	assert_int_equal(show("^IIA^R", 3), 0);
	assert_fails(show("^IIB", 4), error, -EBUSY, "only a reset");
	assert_int_equal(sign_nxtp_j1708_reset(&controller, &error), 0);
	assert_int_equal(show("^IIB", 3), 0);
	assert_true(is_shown());
	assert_int_equal(ignored, 0);

	far_end(&cable, BYTES("\xbc\x7f\x07\x41\x10\0\x6d"));
	far_end(&cable, BYTES("\xbc\x7f\x07\x40\x10\0\x6e"));
	assert_int_equal(ignored, 1);
}

TEST(test_a_bad_line_gives_the_right_message_or_an_error)
{
	int shown = 0;

	for (int round = 0; round < 800; round++) {
		plug_in();
		cable.drop_percent = round % 40;
		cable.damage_percent = round % 40;
		if (show(THREE_PARTS, KIND(NEXT_ID))) {
			assert_true(error.code == -ETIMEDOUT || error.code == -EIO);
			assert_true(round % 40 > 5 && (is_shown() || !sign.player.inner.program.len));
		} else {
			assert_true(is_shown());
			shown++;
		}
	}
	assert_in_range(shown, 400, 799);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_vectors),
		cmocka_unit_test(test_any_packet_comes_back),
		cmocka_unit_test(test_bad_packets_are_rejected_with_the_reason),
		cmocka_unit_test(test_ids_follow_the_signs_and_a_busy_sign_is_never_sent_to),
		cmocka_unit_test(test_copies_are_shown_once),
		cmocka_unit_test(test_a_reset_has_its_pause),
		cmocka_unit_test(test_a_bad_line_gives_the_right_message_or_an_error),
	};

	return cmocka_run_group_tests_name("nxtp-j1708", tests, NULL, NULL);
}
