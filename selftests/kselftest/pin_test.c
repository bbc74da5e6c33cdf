// SPDX-License-Identifier: GPL-2.0-only
/* A sense pin that fails, and comes back. An unconnected one rests high or low, or floats. */

#include "lib/fixtures.h"

#define COMPLAINT	"j1708-0: the sense pin does not follow"
#define ALL_CLEAR	"j1708-0: the sense pin follows"

FIXTURE(pin)
{
	int fd[PORTS];
};

FIXTURE_VARIANT(pin)
{
	const char *fault;
};

FIXTURE_VARIANT_ADD(pin, stuck_high) { "high" };
FIXTURE_VARIANT_ADD(pin, stuck_low) { "low" };
FIXTURE_VARIANT_ADD(pin, storming) { "storm every=15000" };
FIXTURE_VARIANT_ADD(pin, floating) { "storm every=400000" };

FIXTURE_SETUP(pin)
{
	open_fresh_ports(self->fd);
}

FIXTURE_TEARDOWN(pin)
{
	sim("pin port=0 wired");
}

TEST_F_TIMEOUT(pin, while_receiving, LONG_TEST)
{
	struct frames script = make_frames(j1587_frame, 180), got = { };
	size_t inferred = 0, misread;
	pid_t saboteur = spawn();

	if (!saboteur) {
		sleep_ns(1400 * MS);
		sim("pin port=0 %s", variant->fault);
		sleep_ns(1500 * MS);
		sim("pin port=0 wired");
		_exit(0);
	}
	space_out(&script, 60);
	exchange(&script, self->fd, &got, 1);
	ASSERT_EQ(0, reap(saboteur));

	for (size_t i = 0; i < got.count; i++)
		inferred += !!(got.at[i].flags & J1708_FRAME_INFERRED);
	misread = count_misread(&script, &got);
	TH_LOG("%zu frames inferred, %zu misread", inferred, misread);
	EXPECT_GT(inferred, 30);
	EXPECT_LE(misread, 4);
	EXPECT_EQ(0, got.at[got.count - 1].flags);

	EXPECT_EQ(1, count_in_kernel_log(COMPLAINT));
	EXPECT_EQ(1, count_in_kernel_log(ALL_CLEAR));
	EXPECT_EQ(J1708_MODE_SENSED, get_status(self->fd[0]).mode);
	EXPECT_TRUE(port_works(self->fd[0]));
}

TEST_F_TIMEOUT(pin, alone_on_a_quiet_bus, LONG_TEST)
{
	struct frames sent = { }, wire;

	sim("pin port=0 %s", variant->fault);
	sleep_ns(10 * MS);
	for (unsigned int i = 0; i < 20; i++) {
		struct frame frame = numbered_frame(0x80, i);

		if (i == 10) {
			EXPECT_EQ(J1708_MODE_UART_ONLY, get_status(self->fd[0]).mode);
			EXPECT_EQ(J1708_FAULT_SENSE, get_status(self->fd[0]).faults);
			sim("pin port=0 wired");
		}
		ASSERT_EQ(0, write_frame(self->fd[0], &frame));
		add_frame(&sent, &frame);
		sleep_ns(200 * MS);
	}

	wire = frames_on_bus();
	EXPECT_TRUE(same_frames(&sent, &wire));
	EXPECT_EQ(J1708_MODE_SENSED, get_status(self->fd[0]).mode);
	EXPECT_EQ(1, count_in_kernel_log(COMPLAINT));
}

TEST_F(pin, broken_from_the_start)
{
	struct frame got;
	int fd;

	set_bound(0, false);
	sim("pin port=0 %s", variant->fault);
	set_bound(0, true);
	fd = open_port(0, O_RDWR);

	sleep_ns(10 * MS);
	ecu_send(0, &speed, "priority=8");
	ASSERT_TRUE(receive_frame(fd, &got, 2000));
	EXPECT_TRUE(same_frame(&speed, &got));
	EXPECT_EQ(J1708_FRAME_INFERRED, got.flags);
	EXPECT_EQ(0, write_frame(fd, &speed));
}

/* Every low of one bit is over before its interrupt reads the pin. */
TEST_F(bus, a_pin_that_is_a_bit_slow_is_named_and_left_out)
{
	struct frames script = make_frames(j1587_frame, 40), got = { };

	sim("pin port=0 wired delay=%lld", 150 * US);
	space_out(&script, 60);
	exchange(&script, self->fd, &got, 1);
	EXPECT_LE(count_misread(&script, &got), 4);
	EXPECT_EQ(J1708_FAULT_SENSE | J1708_FAULT_TIMING, get_status(self->fd[0]).faults);
	EXPECT_EQ(1, count_in_kernel_log("j1708-0: the sense pin's delay is"));

	sim("pin port=0 wired");
	exchange(&script, self->fd, &got, 1);
	EXPECT_EQ(0, get_status(self->fd[0]).faults);
}

TEST_F_TIMEOUT(bus, a_uart_that_is_too_slow_to_check_is_named, LONG_TEST)
{
	struct frame frame = frame_from_hex("8054002c");

	sim("uart port=0 delay=%lld pl011", 1 * MS);
	for (unsigned int i = 0; i < 8; i++)
		ASSERT_EQ(0, write_frame(self->fd[0], &frame));
	EXPECT_EQ(J1708_FAULT_TIMING, get_status(self->fd[0]).faults);
	EXPECT_EQ(1, count_in_kernel_log("j1708-0: the UART's start delay is"));

	sim("uart port=0 pl011");
	for (unsigned int i = 0; i < 40; i++)
		ASSERT_EQ(0, write_frame(self->fd[0], &frame));
	EXPECT_EQ(0, get_status(self->fd[0]).faults);
}

TEST_HARNESS_MAIN
