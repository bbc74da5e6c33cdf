// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's wire, pin and ECUs, on the one-tty board: each effect off, and then on. */

#include "lib/fixtures.h"
#include "lib/instruments.h"

/* One fall and one rise every 2 ms, which is too often for the CPU to go into deep idle. */
#define PULSES		"data=00 every=2000000"
#define RARE_PULSES	"data=00 every=3000000"
#define WATCH_NS	(400 * MS)

FIXTURE(quiet)
{
	int tty;
};

FIXTURE_SETUP(quiet)
{
	sim_reset();
	self->tty = open_sim_tty();
}

FIXTURE_TEARDOWN(quiet)
{
}

/* What the UART makes of an FF from an ECU, or -1. */
static int receive_ff(int tty)
{
	uint8_t value;

	read_all(tty, NULL);
	sim("send ecu=0 priority=0 data=ff");

	return read_all(tty, &value) == 1 ? value : -1;
}

static int64_t usual_latency(enum edge edge, const char *traffic)
{
	return median_of(watch_pin(edge, traffic, WATCH_NS / 4).latency);
}

TEST_F(quiet, the_bus_rises_slowly_and_falls_at_once)
{
	EXPECT_TRACED(0, measure_rise());
	sim("wire rise=30000");
	EXPECT_TRACED(30 * US, measure_rise());
	EXPECT_EQ(edges_since("ecu0", 0).at[2], edges_since("bus", 0).at[2]);
}

TEST_F(quiet, a_rise_that_is_cut_short_never_shows)
{
	int64_t start = now_ns() + MS;

	sim("wire rise=30000");
	sim("send ecu=0 priority=0 data=ff at=%lld", (long long)start);
	sim("send ecu=1 priority=0 data=ff at=%lld", (long long)start + BIT_NS + 20 * US);
	wait_for_ecus();

	ASSERT_EQ(2, edges_since("bus", 0).count);
	EXPECT_TRACED(start + 2 * BIT_NS + 50 * US, edges_since("bus", 0).at[1]);
}

TEST_F(quiet, a_slow_rise_brings_no_echo_to_a_port_that_has_none)
{
	sim("wire rise=100000");
	write_zeros(self->tty, 1);
	EXPECT_EQ(1, read_all(self->tty, NULL));

	sim("wiring no-echo");
	write_zeros(self->tty, 1);
	EXPECT_EQ(0, read_all(self->tty, NULL));
}

TEST_F(quiet, slow_rises_and_bounces_reach_the_uart_and_the_pin)
{
	static const char *const wirings[] = { "good", "no-echo" };

	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++) {
		sim("wiring %s", wirings[i]);
		sim("wire rise=45000");
		EXPECT_EQ(0xff, receive_ff(self->tty));
		sim("wire rise=60000");
		EXPECT_EQ(0xfe, receive_ff(self->tty));
		EXPECT_WITHIN(0, IRQ_SLACK, usual_latency(RISES, PULSES));

		/* Only the second of these is low in the middle of the bit. */
		sim("wire bounce=20000");
		EXPECT_EQ(0xff, receive_ff(self->tty));
		sim("wire bounce=40000");
		EXPECT_EQ(0xfe, receive_ff(self->tty));
	}
}

TEST_F(quiet, a_share_of_rises_bounces_under_every_wiring)
{
	static const char *const wirings[] = { "good", "no-echo", "swapped" };
	static const int shares[] = { 0, 50, 100 };

	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++) {
		sim("wiring %s", wirings[i]);
		for (size_t j = 0; j < ARRAY_SIZE(shares); j++) {
			struct pin_record pin;

			sim("wire bounce=100000 bounces=%d", shares[j]);
			pin = watch_pin(RISES, PULSES, WATCH_NS);
			EXPECT_TRUE(is_share(pin.interrupts - pin.edges, pin.edges, shares[j]));
		}
	}
	EXPECT_EQ(edges_since("ecu0", 0).count, edges_since("bus", 0).count);
}

TEST_F(quiet, delay_makes_every_interrupt_later)
{
	struct pin_record pin;

	EXPECT_WITHIN(0, IRQ_SLACK, usual_latency(FALLS, PULSES));

	sim("pin wired delay=200000");
	pin = watch_pin(FALLS, PULSES, WATCH_NS);
	EXPECT_EQ(pin.edges, count_from(pin.latency, 200 * US));
	EXPECT_LE(median_of(pin.latency), 200 * US + IRQ_SLACK);

	sim("pin wired late=200000");
	EXPECT_WITHIN(50 * US, 180 * US, median_of(watch_pin(FALLS, PULSES, WATCH_NS).latency));
}

TEST_F(quiet, a_share_of_rises_interrupts_twice)
{
	static const int shares[] = { 0, 30, 100 };
	struct pin_record pin;

	for (size_t i = 0; i < ARRAY_SIZE(shares); i++) {
		sim("pin wired twice=%d", shares[i]);
		pin = watch_pin(RISES, PULSES, WATCH_NS);
		EXPECT_TRUE(is_share(pin.interrupts - pin.edges, pin.edges, shares[i]));
	}

	pin = watch_pin(FALLS, PULSES, WATCH_NS);
	EXPECT_EQ(pin.edges, pin.interrupts);
}

TEST_F(quiet, away_holds_edges_and_lets_the_cpu_run)
{
	struct pin_record pin = watch_pin(FALLS, PULSES, WATCH_NS);

	EXPECT_LT(largest_of(pin.latency), 200 * US);

	/* That is 1 ms in every 4, and an edge in the first 800 us of it waits 200 or more. */
	sim("pin wired away=1000000 every=2000000");
	pin = watch_pin(FALLS, PULSES, 3 * WATCH_NS);
	EXPECT_TRUE(is_share(count_from(pin.latency, 200 * US), pin.edges, 20));
	EXPECT_WITHIN(800 * US, 1200 * US, largest_of(pin.latency));
	EXPECT_EQ(0, count_from(cpu_absences(100 * MS), 900 * US));

	sim("holdoff width=1000000 every=2000000");
	EXPECT_WITHIN(15, 40, count_from(cpu_absences(100 * MS), 900 * US));
}

TEST_F(quiet, wake_holds_an_edge_after_a_silence)
{
	int64_t due = has_idle_states() ? 700 * US : 0;

	EXPECT_LE(usual_latency(FALLS, RARE_PULSES), IRQ_SLACK);
	sim("pin wired wake=700000");
	EXPECT_WITHIN(due, due + IRQ_SLACK, usual_latency(FALLS, RARE_PULSES));
	EXPECT_LE(usual_latency(FALLS, "data=00 every=2600000"), IRQ_SLACK);
}

TEST_F(quiet, a_latency_request_forbids_the_wake)
{
	int request = open("/dev/cpu_dma_latency", O_WRONLY);
	int32_t limit_us = 700;

	if (!has_idle_states())
		SKIP(return, "the kernel has no idle states");

	sim("pin wired wake=700000");
	ASSERT_EQ(sizeof(limit_us), write(request, &limit_us, sizeof(limit_us)));
	EXPECT_GE(usual_latency(FALLS, RARE_PULSES), 700 * US);

	limit_us--;
	ASSERT_EQ(sizeof(limit_us), write(request, &limit_us, sizeof(limit_us)));
	EXPECT_LE(usual_latency(FALLS, RARE_PULSES), IRQ_SLACK);

	close(request);
	EXPECT_GE(usual_latency(FALLS, RARE_PULSES), 700 * US);
}

/* From the end of ECU 0's first byte to its second, or to ECU 1's first if it has @rival. */
static int64_t silence_after_byte(const char *first, const char *rival)
{
	int64_t start = now_ns() + 5 * MS;
	struct samples bus;

	sim("send ecu=0 priority=0 at=%lld %s", (long long)start, first);
	if (rival)
		sim("send ecu=1 data=00 at=%lld %s", (long long)start + BIT_NS, rival);
	wait_for_ecus();
	bus = edges_since("bus", start);

	return bus.count == 4 ? bus.at[2] - bus.at[0] - CHAR_NS : -SECOND;
}

TEST_F(quiet, gap_adds_to_each_gap)
{
	EXPECT_TRACED(0, silence_after_byte("data=0000", NULL));
	EXPECT_TRACED(0, silence_after_byte("data=0000 gap-0", NULL));
	EXPECT_TRACED(400 * US, silence_after_byte("data=0000 gap=400000", NULL));
	EXPECT_TRACED(400 * US + BIT_NS, silence_after_byte("data=0000 gap=400000 gap-1", NULL));
}

TEST_F(quiet, idle_replaces_the_access_time)
{
	EXPECT_TRACED(26 * BIT_NS, silence_after_byte("data=00", "priority=8"));
	EXPECT_TRACED(800 * US, silence_after_byte("data=00", "priority=8 idle=800000"));
	EXPECT_TRACED(800 * US, silence_after_byte("data=00", "priority=0 idle=800000"));
	EXPECT_TRACED(100 * US, silence_after_byte("data=00", "priority=8 idle=100000"));
	EXPECT_TRACED(4 * MS, silence_after_byte("data=00", "priority=1 idle=4000000"));
}

TEST_F(quiet, a_deaf_ecu_sends_on_through_a_collision)
{
	for (int deaf = 0; deaf <= 1; deaf++) {
		struct frames sent;

		sim_reset();
		sleep_ns(5 * MS);
		sim("collide byte=0 value=0");
		ecu_send(0, &speed, "deaf=%d", deaf);
		sent = frames_sent_by("ecu0");

		ASSERT_EQ(deaf ? 1 : 2, sent.count);
		EXPECT_EQ(deaf ? speed.len : 1, sent.at[0].len);
		EXPECT_EQ(1, sim_status("disturbances"));
	}
}

TEST_HARNESS_MAIN
