// SPDX-License-Identifier: MIT
#include <asm/termbits.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <sign.h>

#include "cable.h"
#include "loopback.h"
#include "toy.h"
#include "unit.h"

#define TRIGGER	"\xc3\xff\xf5\x01\x54\xf4"
#define TEXT(text)	(const uint8_t *)(text), strlen(text)

/* For what must come. It is reached only by a test that fails. */
#define PATIENCE_MS	60000

static struct sign_error error;

static struct sign_port *open_loopback(void)
{
	const struct sign_port_config config = { loopback.path, 6, 0 };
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

TEST(test_bus_failures_are_explained)
{
	const struct sign_port_config serial_only = { loopback.path, 0, 4800 };
	struct sign_port *port = open_loopback();

	loopback.failing_send = 1;
	assert_fails(sign_port_send(port, BYTES(TRIGGER), &error), error, -ENETDOWN, "held low");
	sign_port_close(port);
	assert_fails(sign_port_open(&serial_only, &port, &error), error, -EINVAL, "a serial port");
	assert_null(port);
}

static struct sign_port *open_tty(const char *path, unsigned int baud)
{
	const struct sign_port_config config = { path, 6, baud };
	struct sign_port *port;

	assert_int_equal(sign_port_open(&config, &port, &error), 0);
	assert_false(sign_port_is_framed(port));
	return port;
}

static void put(struct sign_port *port, const uint8_t *bytes, size_t len)
{
	assert_int_equal(sign_port_send(port, bytes, len, &error), 0);
}

/* These bytes come, and no more. */
static void get(struct sign_port *port, const uint8_t *expected, size_t len)
{
	uint8_t byte;

	for (size_t i = 0; i < len; i++) {
		assert_int_equal(sign_port_recv(port, &byte, 1, PATIENCE_MS, &error), 1);
		assert_int_equal(byte, expected[i]);
	}
	assert_int_equal(sign_port_recv(port, &byte, 1, 0, NULL), -ETIMEDOUT);
}

TEST(test_pty_is_raw_and_outlasts_its_clients)
{
	struct sign_port *sign = open_tty(NULL, 0);
	uint8_t bytes[256];

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = i;
	for (int round = 0; round < 3; round++) {
		struct sign_port *client = open_tty(sign_port_name(sign), 4800);

		put(sign, bytes, sizeof(bytes));
		get(client, bytes, sizeof(bytes));
		put(client, bytes, sizeof(bytes));
		put(sign, BYTES("for nobody"));
		sign_port_close(client);
		get(sign, bytes, sizeof(bytes));
	}
	sign_port_close(sign);
}

TEST(test_any_baud_rate_and_no_flow_control)
{
	struct sign_port *sign = open_tty(NULL, 0);
	struct sign_port *client = open_tty(sign_port_name(sign), 12500);
	int fd = open(sign_port_name(sign), O_RDONLY | O_NOCTTY);
	struct termios2 mode;

	assert_int_equal(ioctl(fd, TCGETS2, &mode), 0);
	assert_int_equal(mode.c_ospeed, 12500);
	assert_int_equal(mode.c_cflag & (CSIZE | PARENB | CSTOPB | CRTSCTS), CS8);
	assert_int_equal(mode.c_iflag & (IXON | IXOFF), 0);
	close(fd);
	sign_port_close(client);
	sign_port_close(sign);
}

TEST(test_hang_up_is_an_error_at_either_end)
{
	struct sign_port *sign = open_tty(NULL, 0);
	struct sign_port *client = open_tty(sign_port_name(sign), 4800);
	uint8_t byte;

	sign_port_close(sign);
	assert_fails(sign_port_recv(client, &byte, 1, -1, &error), error, -EPIPE, "hung up");
	assert_fails(sign_port_send(client, BYTES("x"), &error), error, -EPIPE, "hung up");
	sign_port_close(client);

	sign = open_tty(NULL, 0);
	client = open_tty(sign_port_name(sign), 4800);
	sign_port_last_client(sign);
	put(client, BYTES("x"));
	sign_port_close(client);
	assert_int_equal(sign_port_recv(sign, &byte, 1, PATIENCE_MS, &error), 1);
	assert_fails(sign_port_recv(sign, &byte, 1, PATIENCE_MS, &error), error, -EPIPE, "hung up");
	sign_port_close(sign);
}

TEST(test_a_send_that_nobody_reads_ends)
{
	static const uint8_t flood[1 << 18];
	struct sign_port *sign = open_tty(NULL, 0);
	struct sign_port *client = open_tty(sign_port_name(sign), 4000000);

	put(sign, flood, sizeof(flood));
	assert_fails(sign_port_send(client, flood, sizeof(flood), &error), error, -ECOMM,
		     "takes no more");
	sign_port_close(client);
	sign_port_close(sign);
}

TEST(test_echo_is_left_out)
{
	static const struct {
		const char *before;
		const char *sent[2];
		const char *heard;
		const char *received;
	} cases[] = {
		{ "", { "poll", "" }, "pollyes", "yes" },
		{ "", { "poll", "" }, "yes", "yes" },
		{ "", { "a long message", "poll" }, "a long messagepollp", "p" },
		{ "", { "a long message", "" }, "a long meXsageyes", "yes" },
		{ "", { "a", "poll" }, "apollyes", "yes" },
		{ "old", { "poll", "" }, "pollyes", "oldyes" },
		/* Replies that look like the start of an echo. */
		{ "", { "poll", "" }, "p", "p" },
		{ "", { "poll", "" }, "polite", "polite" },
		{ "", { "ack", "" }, "ack", "ack" },
	};
	struct sign_port *sign = open_tty(NULL, 0);
	struct sign_port *client = open_tty(sign_port_name(sign), 9600);
	struct pollfd arrived = { open(sign_port_name(sign), O_RDONLY | O_NOCTTY), POLLIN, 0 };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		put(sign, TEXT(cases[i].before));
		if (*cases[i].before)
			assert_int_equal(poll(&arrived, 1, PATIENCE_MS), 1);
		put(client, TEXT(cases[i].sent[0]));
		put(client, TEXT(cases[i].sent[1]));
		put(sign, TEXT(cases[i].heard));
		get(client, TEXT(cases[i].received));
	}
	close(arrived.fd);
	sign_port_close(client);
	sign_port_close(sign);
}

static struct cable cable;
static struct sign_stream stream;
static const uint8_t *frame;

static struct sign_port *open_cable(bool framed, void (*tick)(struct cable *cable))
{
	static uint8_t buffer[TOY_MAX_FRAME];

	cable = (struct cable){ .framed = framed, .tick = tick };
	sign_stream_init(&stream, toy_measure, buffer, sizeof(buffer));
	return cable_open(&cable);
}

TEST(test_a_long_claim_hides_no_reply)
{
	for (int deadline = 20; deadline <= 20000; deadline *= 1000) {
		struct sign_port *port = open_cable(false, NULL);

		cable_reply(&cable, BYTES("noise" TOY_CUT TOY_FRAME TOY_FRAME));
		for (int i = 0; i < 2; i++) {
			assert_int_equal(sign_port_recv_frame(port, &stream, deadline, &frame, NULL), 5);
			assert_memory_equal(frame, TOY_FRAME, 5);
		}
		assert_true(cable.now_ms < 200);
		sign_port_close(port);
	}
}

TEST(test_a_slow_frame_outlasts_a_wait)
{
	struct sign_port *port = open_cable(false, NULL);

	cable_reply(&cable, BYTES("<\1!"));
	assert_fails(sign_port_recv_frame(port, &stream, 1000, &frame, &error), error, -ETIMEDOUT,
		     "no frame");
	assert_int_equal(cable.now_ms, 1000);
	cable_reply(&cable, BYTES("\xff\xff"));
	assert_int_equal(sign_port_recv_frame(port, &stream, 0, &frame, &error), 5);
	sign_port_close(port);
}

TEST(test_a_framed_port_gives_whole_frames_only)
{
	struct sign_port *port = open_cable(true, NULL);

	cable_reply(&cable, BYTES("x" TOY_FRAME));
	cable_reply(&cable, BYTES(TOY_FRAME "x"));
	cable_reply(&cable, BYTES(TOY_CUT));
	cable_reply(&cable, BYTES("<\0\xff\xff"));
	assert_int_equal(sign_port_recv_frame(port, &stream, 1000, &frame, &error), 4);
	sign_port_close(port);
}

static void babble(struct cable *line)
{
	if (!line->replies)
		cable_reply(line, BYTES("x"));
}

TEST(test_a_busy_line_holds_no_wait)
{
	struct sign_port *port = open_cable(false, babble);

	assert_int_equal(sign_port_recv_frame(port, &stream, 1000, &frame, NULL), -ETIMEDOUT);
	assert_int_equal(sign_port_discard(port, 1000, &error), 0);
	assert_in_range(cable.now_ms, 2000, 3000);
	sign_port_close(port);
}

TEST(test_discard_takes_its_time)
{
	struct sign_port *port = open_cable(false, NULL);

	cable_reply(&cable, BYTES(TOY_FRAME));
	assert_int_equal(sign_port_discard(port, 320, &error), 0);
	assert_int_equal(cable.now_ms, 320);
	assert_int_equal(cable.replies, 0);
	sign_port_close(port);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		loopback_test(test_checksum_is_stripped_and_restored),
		loopback_test(test_frames_are_neither_repaired_nor_cut),
		loopback_test(test_bus_failures_are_explained),
		cmocka_unit_test(test_pty_is_raw_and_outlasts_its_clients),
		cmocka_unit_test(test_any_baud_rate_and_no_flow_control),
		cmocka_unit_test(test_hang_up_is_an_error_at_either_end),
		cmocka_unit_test(test_a_send_that_nobody_reads_ends),
		cmocka_unit_test(test_echo_is_left_out),
		cmocka_unit_test(test_a_long_claim_hides_no_reply),
		cmocka_unit_test(test_a_slow_frame_outlasts_a_wait),
		cmocka_unit_test(test_a_framed_port_gives_whole_frames_only),
		cmocka_unit_test(test_a_busy_line_holds_no_wait),
		cmocka_unit_test(test_discard_takes_its_time),
	};

	return cmocka_run_group_tests_name("port", tests, NULL, NULL);
}
