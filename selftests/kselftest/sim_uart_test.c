// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's UARTs, on the one-tty board. Each model is the control for the others. */

#include <termios.h>

#include "lib/fixtures.h"
#include "lib/instruments.h"

/* A receiver has a byte at the middle of its stop bit. */
#define FIRST_BYTE_NS	(19 * BIT_NS / 2)
#define FLUSH_BYTES	10

static int open_fresh_uart(const char *settings)
{
	sim_reset();
	sim("uart %s", settings);

	return open_sim_tty();
}

FIXTURE(model)
{
	int tty;
};

FIXTURE_VARIANT(model)
{
	const char *name;
	unsigned int fifo, trigger, timeout_bits;
	bool writes_from_interrupt;
	unsigned int sent_after_flush, received_after_flush;
	bool flush_cuts_byte;
};

FIXTURE_VARIANT_ADD(model, pl011) { "pl011", 32, 16, 32, false, FLUSH_BYTES, FLUSH_BYTES, false };
FIXTURE_VARIANT_ADD(model, 16550a) { "16550a", 16, 8, 40, false, FLUSH_BYTES, FLUSH_BYTES, false };
FIXTURE_VARIANT_ADD(model, nofifo) { "nofifo", 1, 1, 0, false, 4, 4, false };
FIXTURE_VARIANT_ADD(model, omap) { "omap", 64, 48, 40, true, FLUSH_BYTES, FLUSH_BYTES, false };
FIXTURE_VARIANT_ADD(model, imx_dma) { "imx-dma", 2048, 1024, 80, true, 3, 0, true };
FIXTURE_VARIANT_ADD(model, stm32) { "stm32", 16, 8, 10, false, FLUSH_BYTES, FLUSH_BYTES, false };
FIXTURE_VARIANT_ADD(model, lpuart) { "lpuart", 32, 8, 40, false, 3, 1, false };

FIXTURE_SETUP(model)
{
	self->tty = open_fresh_uart(variant->name);
}

FIXTURE_TEARDOWN(model)
{
}

TEST_F(model, a_lone_byte_waits_for_the_timeout)
{
	int64_t due = FIRST_BYTE_NS + variant->timeout_bits * BIT_NS;

	EXPECT_WITHIN(due, due + TASK_SLACK, soonest_delivery(self->tty, 1, ""));
}

TEST_F(model, a_stream_waits_for_the_trigger)
{
	int64_t due = FIRST_BYTE_NS + (variant->trigger - 1) * CHAR_NS;

	EXPECT_WITHIN(due, due + CHAR_NS - 1,
		      soonest_delivery(self->tty, variant->trigger + 5, ""));
}

TEST_F(model, overruns_when_the_fifo_is_full)
{
	sim("stall width=%lld", 10 * SECOND);
	sim("send ecu=0 priority=0 every=1 data=ff");
	sleep_ns((variant->fifo + 3) * CHAR_NS);
	sim("stop ecu=0");
	sleep_ns(2 * CHAR_NS);

	EXPECT_EQ(edges_since("bus", 0).count / 2 - variant->fifo, sim_status("overruns"));
}

TEST_F(model, a_stall_holds_a_write_only_if_the_interrupt_makes_it)
{
	int64_t began = now_ns(), due = variant->writes_from_interrupt ? 5 * MS : 0;
	struct samples edges;

	sim("stall width=%lld", 5 * MS);
	write_zeros(self->tty, 1);
	EXPECT_EQ(1, read_all(self->tty, NULL));

	edges = edges_since("port0_p8", began);
	ASSERT_EQ(2, edges.count);
	EXPECT_WITHIN(due, due + MS, edges.at[0] - began);
}

TEST_F(model, a_long_write_has_no_gaps)
{
	EXPECT_EQ(BIT_NS, measure_bit_ns(self->tty));
}

TEST_F(model, a_flush_in_the_third_byte)
{
	struct samples edges;

	write_zeros(self->tty, FLUSH_BYTES);
	sleep_ns(22 * BIT_NS);
	ASSERT_EQ(0, tcflush(self->tty, TCOFLUSH));
	EXPECT_EQ(variant->received_after_flush, read_all(self->tty, NULL));

	edges = edges_since("port0_p8", 0);
	ASSERT_EQ(2 * variant->sent_after_flush, edges.count);
	EXPECT_EQ(variant->flush_cuts_byte, edges.at[5] - edges.at[4] < 9 * BIT_NS - US);

	write_zeros(self->tty, FLUSH_BYTES);
	EXPECT_EQ(FLUSH_BYTES, read_all(self->tty, NULL));
}

TEST(stm32_times_out_on_silence_and_not_on_gaps)
{
	int tty = open_fresh_uart("stm32");

	EXPECT_GT(soonest_delivery(tty, 2, "gap=930000"), 3 * CHAR_NS);
	EXPECT_LT(soonest_delivery(tty, 2, "gap=1150000"), 2 * CHAR_NS + TASK_SLACK);
}

/* Whether the transmitter's interrupt brings a byte that is waiting for its timeout. */
static bool write_brings_byte(int tty)
{
	bool brought;

	sim("send ecu=0 priority=0 data=00");
	sleep_ns(CHAR_NS + TASK_SLACK);
	write_zeros(tty, 1);
	brought = poll_for(tty, POLLIN, 2);
	read_all(tty, NULL);

	return brought;
}

TEST(dma_keeps_bytes_from_a_transmit_interrupt)
{
	int tty = open_fresh_uart("imx-dma");

	EXPECT_FALSE(write_brings_byte(tty));
	sim("uart omap");
	EXPECT_TRUE(write_brings_byte(tty));
}

TEST(usb_delivers_in_bunches)
{
	int tty = open_fresh_uart("usb");
	unsigned int soon = 0, late = 0;

	/* More bytes than fit in the longest wait, so the line never falls silent first. */
	for (unsigned int i = 0; i < 50; i++) {
		int64_t wait = time_to_delivery(tty, 20, "") - FIRST_BYTE_NS;

		EXPECT_WITHIN(MS, 18 * MS, wait);
		soon += wait < 7 * MS;
		late += wait > 10 * MS;
	}
	EXPECT_GT(soon, 0);
	EXPECT_GT(late, 0);
}

TEST(usb_takes_a_millisecond_over_every_write)
{
	int tty = open_fresh_uart("usb");
	int64_t began, again;
	struct samples edges;

	began = now_ns();
	write_zeros(tty, 1);
	sleep_ns(MS + CHAR_NS / 4);
	again = now_ns();
	write_zeros(tty, 2);
	ASSERT_EQ(0, tcflush(tty, TCOFLUSH));
	sleep_ns(5 * MS);
	EXPECT_EQ(3, read_all(tty, NULL));

	edges = edges_since("port0_p8", began);
	ASSERT_EQ(6, edges.count);
	EXPECT_WITHIN(MS, MS + TASK_SLACK, edges.at[0] - began);
	EXPECT_LT(again, edges.at[0] + CHAR_NS);
	EXPECT_WITHIN(MS, MS + TASK_SLACK, edges.at[2] - again);
	EXPECT_TRACED(CHAR_NS, edges.at[4] - edges.at[2]);
}

TEST(grid_aligns_the_starts)
{
	int tty = open_fresh_uart("grid=16 pl011");

	EXPECT_LE(largest_of(watch_starts(tty, BIT_NS).phase), US);

	sim("uart grid=8 pl011");
	EXPECT_LE(largest_of(watch_starts(tty, BIT_NS / 2).phase), US);
	EXPECT_GT(largest_of(watch_starts(tty, BIT_NS).phase), BIT_NS / 4);

	sim("uart pl011");
	EXPECT_GT(largest_of(watch_starts(tty, BIT_NS / 2).phase), BIT_NS / 8);
}

TEST(delay_holds_back_only_an_idle_transmitter)
{
	int tty = open_fresh_uart("pl011");
	int64_t usual = median_of(watch_starts(tty, BIT_NS).wait);
	struct samples wait;

	sim("uart delay=%lld pl011", 500 * US);
	wait = watch_starts(tty, BIT_NS).wait;
	EXPECT_LT(usual, TASK_SLACK);
	EXPECT_EQ(wait.count, count_from(wait, 500 * US));
	EXPECT_WITHIN(490 * US, 510 * US, median_of(wait) - usual);
	EXPECT_EQ(BIT_NS, measure_bit_ns(tty));
}

TEST_HARNESS_MAIN
