// SPDX-License-Identifier: GPL-2.0-only
/* A port that is attached to a UART's tty, as to a USB adapter's. Needs the one-tty board. */

#include <linux/serial.h>
#include <termios.h>

#include "lib/fixtures.h"

#define TTY	"/dev/ttySIM0"

FIXTURE(usb)
{
	struct attachment port;
};

FIXTURE_SETUP(usb)
{
	sim_reset();
	reserve_memory();
	sim("uart usb");
	self->port = attach_tty(TTY, 0);
}

FIXTURE_TEARDOWN(usb)
{
}

static void receive_at_70_percent(struct __test_metadata *_metadata, int fd)
{
	/* Fewer would make the share a matter of luck. */
	struct frames script = make_frames(j1587_frame, 1500 + scaled(5000)), got = { };
	size_t missing;

	space_out(&script, 70);
	exchange(&script, &fd, &got, 1);
	missing = count_missing(&script, &got);
	TH_LOG("%zu of %zu frames exact, %zu wrong ones", script.count - missing, script.count,
	       count_missing(&got, &script));
	EXPECT_LE(missing * 1000, script.count * 5);
	EXPECT_LE(count_missing(&got, &script) * 1000, script.count * 5);
}

TEST_F_TIMEOUT(usb, j1587_at_70_percent_load, LONG_TEST)
{
	receive_at_70_percent(_metadata, self->port.fd);
}

TEST_F_TIMEOUT(usb, the_same_on_a_busy_system, LONG_TEST)
{
	if (getenv("J1708_KASAN"))
		SKIP(return, "busy processes cost the host too much on this kernel's fast CPU");

	/* They outlive the test for a moment, and must not hold its port into the next. */
	close(self->port.fd);
	close(self->port.holder);
	start_busy_processes(BUSY_PROCESSES);
	receive_at_70_percent(_metadata, attach_tty(TTY, 0).fd);
}

TEST_F(usb, it_sends_and_sends_again_after_a_collision)
{
	struct frames wire;

	EXPECT_TRUE(port_works(self->port.fd));
	sim("collide byte=1 value=0x50 times=2");
	EXPECT_EQ(0, write_frame(self->port.fd, &speed));
	EXPECT_EQ(2, get_counters(self->port.fd).tx_collisions);
	wire = frames_on_bus();
	EXPECT_EQ(3, count_frame(&wire, &speed));
}

/* Each collision shows only when the next instance is waiting. */
TEST_F_TIMEOUT(usb, a_period_that_always_collides_fails, LONG_TEST)
{
	struct j1708_period period = period_of(&speed, 100 * MS, 0);
	struct j1708_period_status status;

	period.flags = J1708_PERIOD_STOP_ON_ERROR;
	set_options(self->port.fd, (struct j1708_options) { .max_attempts = 4 });
	sim("collide byte=1 value=0x50 times=100");
	start_period(self->port.fd, period);
	status = await_period(self->port.fd);
	EXPECT_EQ(EBUSY, status.error);
	EXPECT_EQ(0, status.sent);
	EXPECT_EQ(1, get_counters(self->port.fd).tx_gave_up);
	EXPECT_EQ(4, frames_on_bus().count);
}

TEST_F(usb, a_period_stops_at_its_first_lost_echo)
{
	struct j1708_period period = period_of(&speed, 50 * MS, 0);

	period.flags = J1708_PERIOD_STOP_ON_ERROR;
	sim("wiring no-echo");
	start_period(self->port.fd, period);
	EXPECT_EQ(ECOMM, await_period(self->port.fd).error);
	EXPECT_EQ(1, frames_sent_by("port0_p8").count);
}

/* Its 00 becomes a break, which leaves the sum as it was. Only the UART's flag tells. */
TEST_F(usb, a_byte_with_an_error_spoils_its_frame)
{
	int64_t at = now_ns() + 100 * MS;
	struct frames got = { };

	ecu_send(0, &speed, "priority=1");
	ecu_send(0, &speed, "priority=0 at=%lld gap-2 deaf=1", (long long)at);
	sim("send ecu=1 priority=0 at=%lld deaf=1 data=00", (long long)at + 51 * BIT_NS / 2);
	ecu_send(0, &speed, "priority=1 at=%lld", (long long)at + MS);
	set_options(self->port.fd, (struct j1708_options) { .flags = J1708_OPT_RECV_BAD });
	receive_until_quiet(&self->port.fd, &got, 1);

	ASSERT_EQ(3, got.count);
	EXPECT_EQ(3, count_frame(&got, &speed));
	EXPECT_EQ(J1708_FRAME_INFERRED, got.at[0].flags);
	EXPECT_EQ(J1708_FRAME_INFERRED | J1708_FRAME_BAD | J1708_FRAME_BAD_FRAMING, got.at[1].flags);
	EXPECT_EQ(J1708_FRAME_INFERRED, got.at[2].flags);
}

TEST_F(usb, an_overrun_invents_no_byte)
{
	struct frame frame = frame_from_hex("88310d973fffa80a01d101ffe1");
	struct frames got = { };
	size_t bad = 0;

	sim("uart pl011");
	sim("stall width=%lld", 60 * MS);
	for (unsigned int i = 0; i < 8; i++)
		ecu_send(0, &frame, "priority=1");
	set_options(self->port.fd, (struct j1708_options) { .flags = J1708_OPT_RECV_BAD });
	receive_until_quiet(&self->port.fd, &got, 1);

	ASSERT_GT(sim_status("overruns"), 0);
	for (size_t i = 0; i < got.count; i++) {
		EXPECT_FALSE(memchr(got.at[i].data, 0, got.at[i].len));
		bad += !!(got.at[i].flags & J1708_FRAME_BAD_FRAMING);
	}
	EXPECT_EQ(1, bad);
	EXPECT_EQ(got.count - 1, count_frame(&got, &frame));
}

static int serial_flags(int tty)
{
	struct serial_struct serial;

	if (ioctl(tty, TIOCGSERIAL, &serial))
		give_up("TIOCGSERIAL: %m");

	return serial.flags;
}

static bool is_put_back(int tty)
{
	struct termios line;

	return !tcgetattr(tty, &line) && cfgetospeed(&line) == B115200 && line.c_line == N_TTY &&
	       !(serial_flags(tty) & ASYNC_LOW_LATENCY);
}

TEST_F(usb, low_latency_is_asked_for_and_put_back)
{
	int tty = open_line(TTY);

	EXPECT_TRUE(serial_flags(tty) & ASYNC_LOW_LATENCY);
	close(self->port.holder);
	EXPECT_TRUE(is_put_back(tty));
}

/* The tty was set to echo, as a new one is. */
TEST_F(usb, detaching_puts_nothing_on_a_busy_bus)
{
	sim("uart nofifo");
	hog_bus();
	close(self->port.holder);
	sleep_ns(100 * MS);
	sim("stop ecu=0");
	EXPECT_EQ(0, frames_sent_by("port0_p8").count);
	EXPECT_TRUE(is_put_back(open_line(TTY)));
}

TEST_F(usb, detaching_sees_a_frame_through)
{
	struct frame frame = frame_from_hex("88310d973fffa80a01d101ffe1");
	struct frames wire;

	fcntl(self->port.fd, F_SETFL, O_NONBLOCK);
	ASSERT_EQ(0, write_frame(self->port.fd, &frame));
	while (!frames_on_bus().count)
		sleep_ns(MS);
	close(self->port.holder);

	EXPECT_EQ(0, RESULT(fsync(self->port.fd)));
	wire = frames_sent_by("port0_p8");
	EXPECT_EQ(1, count_frame(&wire, &frame));
}

TEST_F_TIMEOUT(usb, suspend_and_resume, LONG_TEST)
{
	struct j1708_period_status status;
	struct frames wire;

	start_period(self->port.fd, period_of(&speed, 100 * MS, 0));
	sleep_ns(SECOND);
	suspend_system();
	sleep_ns(SECOND);
	status = period_status(self->port.fd, J1708_IOC_STOP_PERIOD, 0);

	wire = frames_sent_by("port0_p8");
	EXPECT_EQ(0, status.failed);
	EXPECT_GT(status.replaced, 20);
	EXPECT_EQ(status.sent, wire.count);
	EXPECT_TRUE(port_works(self->port.fd));
}

TEST_HARNESS_MAIN
