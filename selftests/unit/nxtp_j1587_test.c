// SPDX-License-Identifier: MIT
#include <j1708.h>
#include <sign.h>

#include "unit.h"

#define HOST		SIGN_NXTP_J1587_ANNUNCIATOR
#define OTHER_HOST	188
#define ADDRESS		5
#define PID_501		"\xc3\xff\xf5"

static struct sign_nxtp_j1587_virtual sign;
static struct sign_nxtp_message message;
static struct sign_error error;

/* Leaves a program of @len bytes, no two alike, in the message. */
static struct sign_nxtp_j1587_sequence sequence_of(size_t len, uint8_t mid, uint8_t address)
{
	struct sign_nxtp_j1587_sequence sequence;

	message.len = len;
	for (size_t i = 0; i < len; i++)
		message.bytes[i] = ('^' + i) % 0xff;
	assert_int_equal(sign_nxtp_j1587_encode_message(&message, mid, address, &sequence, &error),
			 0);
	return sequence;
}

static void power_up(void)
{
	assert_int_equal(sign_nxtp_j1587_virtual_init(&sign, ADDRESS, &error), 0);
}

static int feed(const struct sign_nxtp_j1587_sequence *sequence, size_t index)
{
	return sign_nxtp_j1587_virtual_feed(&sign, sequence->frames[index].bytes,
					    sequence->frames[index].len, &error);
}

TEST(test_known_frames)
{
	const struct sign_nxtp_message graphic = { 8, "^II~G\x80\xfe" };
	struct sign_nxtp_j1587_sequence sequence;

	assert_int_equal(sign_nxtp_j1587_encode_message(&graphic, HOST, 0, &sequence, NULL), 0);
	assert_int_equal(sequence.count, 2);
	assert_int_equal(sequence.frames[0].len, 17);
	assert_memory_equal(sequence.frames[0].bytes,
			    PID_501 "\x0c\x4d\x00\x01\x11\x5e\x49\x49\x7e\x47\x80\xfe\x00\xab", 17);
	assert_int_equal(sequence.frames[1].len, 6);
	assert_memory_equal(sequence.frames[1].bytes, PID_501 "\x01\x54\xf4", 6);
}

TEST(test_encoder_refuses_what_the_sign_cannot_take)
{
	struct sign_nxtp_j1587_sequence sequence;

	message = (struct sign_nxtp_message){ 13, "twelve bytes\xff" };
	assert_fails(sign_nxtp_j1587_encode_message(&message, HOST, 1, &sequence, &error), error,
		     -EINVAL, "FF");
	assert_int_equal(sequence.count, 0);
	assert_fails(sign_nxtp_j1587_encode_message(&message, HOST, 255, &sequence, &error), error,
		     -EINVAL, "address is 255");
	message.len = 181;
	assert_fails(sign_nxtp_j1587_encode_message(&message, HOST, 1, &sequence, &error), error,
		     -EINVAL, "181 bytes");
}

TEST(test_decoder_says_what_is_wrong)
{
	static const struct {
		const uint8_t *body;
		size_t len;
		int code;
		const char *reason;
	} cases[] = {
		{ BYTES(""), -EBADMSG, "too short" },
		{ BYTES("\x80\x54\x00"), -ENOMSG, "PID 501" },
		{ BYTES("\xc3\xff\x80\xfe\xbd"), -ENOMSG, "PID 501" },
		{ BYTES(PID_501 "\x00"), -EBADMSG, "before its packet type" },
		{ BYTES(PID_501 "\x02T"), -EBADMSG, "count is 2" },
		{ BYTES(PID_501 "\x02TT"), -EBADMSG, "carries data" },
		{ BYTES(PID_501 "\x01X"), -EBADMSG, "type is 58" },
		{ BYTES(PID_501 "\x03M\x00\x01"), -EBADMSG, "before its text" },
		{ BYTES(PID_501 "\x04M\x00\x01\x11"), -EBADMSG, "0 bytes" },
		{ BYTES(PID_501 "\x05M\x00\x02\x11x"), -EBADMSG, "line is 2" },
		{ BYTES(PID_501 "\x05M\x00\x01\x12x"), -EBADMSG, "position is 12" },
		{ BYTES(PID_501 "\x05M\x00\x01\x01x"), -EBADMSG, "block is 0" },
		{ BYTES(PID_501 "\x11M\x00\x01\x11thirteen long"), -EBADMSG, "22 bytes" },
		{ BYTES(PID_501 "\x04M\x00\x01\x00"), -ENOTSUP, "reset" },
		{ BYTES(PID_501 "\x03M\x05\x00"), -ENOTSUP, "select" },
		{ BYTES(PID_501 "\x03\x46R\x0a"), -ENOTSUP, "format" },
	};
	struct sign_nxtp_j1587_packet packet;
	uint8_t frame[32];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		memcpy(frame, cases[i].body, cases[i].len);
		frame[cases[i].len] = j1708_checksum(frame, cases[i].len);
		assert_fails(sign_nxtp_j1587_decode(frame, cases[i].len + 1, &packet, &error),
			     error, cases[i].code, cases[i].reason);
	}
	assert_fails(sign_nxtp_j1587_decode(BYTES(PID_501 "\x01T\xf5"), &packet, &error), error,
		     -EBADMSG, "checksum is F5; it should be F4");
}

/* Longest first, so that a leftover of the message before would show. */
TEST(test_every_length_arrives_whole_with_each_frame_doubled)
{
	power_up();
	for (size_t len = SIGN_NXTP_MAX_MESSAGE; len; len--) {
		struct sign_nxtp_j1587_sequence sequence =
			sequence_of(len, HOST, len % 2 ? ADDRESS : SIGN_NXTP_J1587_BROADCAST);
		size_t trigger = sequence.count - 1;

		for (size_t i = 0; i < 2 * trigger; i++)
			assert_int_equal(feed(&sequence, i / 2), SIGN_NXTP_J1587_STORED);
		assert_int_equal(feed(&sequence, trigger), SIGN_NXTP_J1587_SHOWN);
		assert_int_equal(feed(&sequence, trigger), -EPROTO);
		assert_int_equal(sign.shown.len, len);
		assert_memory_equal(sign.shown.bytes, message.bytes, len);
	}
}

TEST(test_a_missing_block_is_named)
{
	struct sign_nxtp_j1587_sequence sequence = sequence_of(30, HOST, ADDRESS);

	power_up();
	assert_int_equal(feed(&sequence, 0), SIGN_NXTP_J1587_STORED);
	assert_int_equal(feed(&sequence, 2), SIGN_NXTP_J1587_STORED);
	assert_fails(feed(&sequence, 3), error, -EBADMSG, "block 2 of 3 is missing");
	assert_int_equal(sign.shown.len, 0);
}

TEST(test_another_signs_trigger_shows_nothing)
{
	struct sign_nxtp_j1587_sequence ours = sequence_of(1, HOST, ADDRESS);
	struct sign_nxtp_j1587_sequence theirs = sequence_of(1, HOST, ADDRESS + 1);

	power_up();
	assert_int_equal(feed(&ours, 0), SIGN_NXTP_J1587_STORED);
	assert_fails(feed(&theirs, 0), error, -EPROTO, "for sign 6");
	assert_fails(feed(&theirs, 1), error, -EPROTO, "no text for sign 5");
}

TEST(test_a_second_controller_waits_its_turn)
{
	struct sign_nxtp_j1587_sequence first = sequence_of(1, HOST, ADDRESS);
	struct sign_nxtp_j1587_sequence second = sequence_of(2, OTHER_HOST, ADDRESS);

	power_up();
	assert_int_equal(feed(&first, 0), SIGN_NXTP_J1587_STORED);
	assert_fails(feed(&second, 0), error, -EPROTO, "MID 188");
	assert_fails(feed(&second, 1), error, -EPROTO, "MID 188");
	assert_int_equal(feed(&first, 1), SIGN_NXTP_J1587_SHOWN);
	assert_int_equal(sign.shown.len, 1);
	assert_int_equal(feed(&second, 0), SIGN_NXTP_J1587_STORED);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_known_frames),
		cmocka_unit_test(test_encoder_refuses_what_the_sign_cannot_take),
		cmocka_unit_test(test_decoder_says_what_is_wrong),
		cmocka_unit_test(test_every_length_arrives_whole_with_each_frame_doubled),
		cmocka_unit_test(test_a_missing_block_is_named),
		cmocka_unit_test(test_another_signs_trigger_shows_nothing),
		cmocka_unit_test(test_a_second_controller_waits_its_turn),
	};

	return cmocka_run_group_tests_name("nxtp_j1587", tests, NULL, NULL);
}
