// SPDX-License-Identifier: MIT
#include <sign.h>

#include "loopback.h"
#include "unit.h"

#define TRIGGER	"\xc3\xff\xf5\x01\x54\xf4"

static struct sign_error error;

static struct sign_port *open_loopback(void)
{
	const struct sign_port_config config = { loopback.path, SIGN_NXTP_J1587_PRIORITY };
	struct sign_port *port;

	assert_int_equal(sign_port_open(&config, &port, &error), 0);
	return port;
}

TEST(test_checksum_is_stripped_and_restored)
{
	struct sign_port *port = open_loopback();
	uint8_t frame[6];

	assert_int_equal(sign_port_send(port, BYTES(TRIGGER), &error), 0);
	assert_int_equal(loopback.priority, 6);
	assert_int_equal(sign_port_recv(port, frame, sizeof(frame), 0, &error), 6);
	assert_memory_equal(frame, TRIGGER, 6);
	assert_fails(sign_port_recv(port, frame, sizeof(frame), 0, &error), error, -ETIMEDOUT,
		     "no frame");
	sign_port_close(port);
}

TEST(test_frames_are_neither_repaired_nor_cut)
{
	struct sign_port *port = open_loopback();
	uint8_t frame[5];

	assert_fails(sign_port_send(port, BYTES("\x80\x54\x00"), &error), error, -EBADMSG,
		     "checksum");
	assert_int_equal(loopback.sends, 0);
	assert_int_equal(sign_port_send(port, BYTES(TRIGGER), &error), 0);
	assert_fails(sign_port_recv(port, frame, sizeof(frame), 0, &error), error, -ENOBUFS,
		     "6 bytes");
	sign_port_close(port);
}

TEST(test_no_trigger_follows_a_failed_block)
{
	const struct sign_nxtp_message message = { 17, "NEXT STOP MAIN ST" };
	struct sign_port *port = open_loopback();
	struct sign_nxtp_j1587_sequence sequence;

	assert_int_equal(sign_nxtp_j1587_encode_message(&message, 195, 0, &sequence, &error), 0);
	loopback.failing_send = 2;
	assert_fails(sign_nxtp_j1587_send(port, &sequence, &error), error, -ENETDOWN, "held low");
	assert_int_equal(loopback.sends, 2);
	sign_port_close(port);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		loopback_test(test_checksum_is_stripped_and_restored),
		loopback_test(test_frames_are_neither_repaired_nor_cut),
		loopback_test(test_no_trigger_follows_a_failed_block),
	};

	return cmocka_run_group_tests_name("port", tests, NULL, NULL);
}
