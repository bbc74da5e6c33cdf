// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's profiles, and what its commands undo and refuse, on the one-tty board. */

#include "lib/fixtures.h"
#include "lib/instruments.h"

#define CONTROL		"/sys/kernel/debug/j1708-sim/control"

/* A rise and a fall every two bits. */
#define SQUARE_WAVE	"data=55 every=1"

struct board {
	int64_t rise, pin_delay, pin_late, hold_off, hold_off_every, wake, start_delay;
	int bounce_percent, twice_percent, ppm, timeout_bits;
	bool away, loses_edges, bit_clock, rivals;
};

#define PI	.rise = 12 * US, .pin_delay = 5 * US, .pin_late = 15 * US, .twice_percent = 1, \
		.away = true, .hold_off = 100 * US, .hold_off_every = 20 * MS, .rivals = true

FIXTURE(profile)
{
	int tty;
};

FIXTURE_VARIANT(profile)
{
	const char *command;
	struct board is;
};

FIXTURE_VARIANT_ADD(profile, ideal) { "profile ideal", { .timeout_bits = 32 } };
FIXTURE_VARIANT_ADD(profile, reset) { NULL, { .timeout_bits = 32 } };
FIXTURE_VARIANT_ADD(profile, pi) { "profile pi", { PI, .timeout_bits = 32 } };

FIXTURE_VARIANT_ADD(profile, pi_bitclock) {
	"profile pi-bitclock", { PI, .timeout_bits = 32, .bit_clock = true, .ppm = 300 }
};

FIXTURE_VARIANT_ADD(profile, 16550) {
	"profile 16550",
	{ PI, .timeout_bits = 40, .bit_clock = true, .ppm = 1600, .start_delay = 52 * US }
};

FIXTURE_VARIANT_ADD(profile, imx_dma) {
	"profile imx-dma", { PI, .timeout_bits = 80, .wake = 700 * US }
};

FIXTURE_VARIANT_ADD(profile, rough) {
	"profile rough", {
		.rise = 35 * US, .bounce_percent = 50, .pin_delay = 40 * US, .pin_late = 30 * US,
		.loses_edges = true, .hold_off = 300 * US, .hold_off_every = 10 * MS,
		.timeout_bits = 32, .rivals = true,
	}
};

/* Start from every effect at its worst, so that any that is left over shows. */
FIXTURE_SETUP(profile)
{
	sim_reset();
	sim("profile rough");
	sim("wire rise=90000 bounce=40000");
	sim("uart ppm=9000 grid=16 delay=900000 usb");
	sim("pin wired delay=90000 lose=2 twice=50 away=900000 every=900000 wake=300000");
	sim("holdoff width=500000 every=2000000");
	sim("wiring no-echo");

	if (variant->command)
		sim("%s", variant->command);
	else
		sim_reset();
	self->tty = open_sim_tty();
}

FIXTURE_TEARDOWN(profile)
{
}

TEST_F(profile, wire)
{
	struct pin_record pin;

	EXPECT_TRACED(variant->is.rise, measure_rise());

	/* With nothing else in the way, each bounce is one more fall. */
	sim("holdoff width=0");
	sim("pin wired");
	pin = watch_pin(FALLS, "data=00 every=2000000", 400 * MS);
	EXPECT_TRUE(is_share(pin.interrupts - pin.edges, pin.edges, variant->is.bounce_percent));
}

TEST_F(profile, hold_off)
{
	const struct board *is = &variant->is;
	long before = sim_status("disturbances"), count, mean;
	struct samples absences = cpu_absences(600 * MS);

	count = sim_status("disturbances") - before;
	mean = is->hold_off ? 600 * MS / (is->hold_off_every + 2 * is->hold_off) : 0;
	EXPECT_WITHIN(mean / 2, 2 * mean, count);
	EXPECT_LE(count_from(absences, is->hold_off + 100 * US), 3);
	if (is->hold_off)
		EXPECT_WITHIN(count - 3, count + 3, count_from(absences, is->hold_off));
}

TEST_F(profile, pin)
{
	const struct board *is = &variant->is;
	int64_t usual = is->pin_delay + is->pin_late / 2, most = is->pin_delay + is->pin_late;
	long lost = sim_status("lost_edges");
	struct pin_record pin;
	int64_t bare;
	size_t held;

	/* These would be mistaken for the pin's own effects. */
	sim("holdoff width=0");
	sim("wire");
	pin = watch_pin(RISES, SQUARE_WAVE, is->loses_edges ? 4 * SECOND : 2 * SECOND);
	lost = sim_status("lost_edges") - lost;
	held = count_from(pin.latency, most + 45 * US);

	EXPECT_EQ(pin.latency.count, count_from(pin.latency, is->pin_delay));
	EXPECT_TRUE(is_share(pin.interrupts + lost - pin.edges, pin.edges, is->twice_percent));
	EXPECT_WITHIN(is->loses_edges, is->loses_edges ? 60 : 0, lost);
	EXPECT_WITHIN(is->away ? 3 : 0, is->away ? 70 : 2, held);

	sim("pin wired");
	bare = median_of(watch_pin(RISES, SQUARE_WAVE, 40 * MS).latency);
	EXPECT_WITHIN(usual - 6 * US, usual + 6 * US, median_of(pin.latency) - bare);
}

TEST_F(profile, wake)
{
	const struct board *is = &variant->is;
	int64_t due = has_idle_states() ? is->wake : 0;
	struct pin_record pin = watch_pin(RISES, "data=00 every=3000000", 100 * MS);

	EXPECT_WITHIN(due, due + 100 * US + IRQ_SLACK, median_of(pin.latency));
}

TEST_F(profile, uart)
{
	const struct board *is = &variant->is;
	int64_t bit_ns = measure_bit_ns(self->tty), due = (10 + is->timeout_bits) * bit_ns;
	int64_t wait = is->start_delay + (is->bit_clock ? bit_ns / 2 : 0);
	struct start_record starts;

	EXPECT_WITHIN(is->ppm - 15, is->ppm + 15, (BIT_NS - bit_ns) * 1000000 / bit_ns);

	sim("holdoff width=0");
	EXPECT_WITHIN(due - BIT_NS, due + TASK_SLACK, soonest_delivery(self->tty, 1, ""));
	write_zeros(self->tty, 1);
	EXPECT_EQ(1, read_all(self->tty, NULL));

	starts = watch_starts(self->tty, bit_ns);
	EXPECT_EQ(is->bit_clock, largest_of(starts.phase) <= US);
	EXPECT_EQ(starts.wait.count, count_from(starts.wait, is->start_delay));
	EXPECT_LE(median_of(starts.wait), wait + BIT_NS);
}

struct habits {
	bool gaps;
	bool blind_50us;
	bool blind_70us;
	int64_t clock_error;	/* the largest, over nine bits */
};

/* Whether ECU 1 starts this long after another node has, because it had already looked. */
static bool starts_blind(int64_t ns, const char *options)
{
	int64_t start = now_ns() + 5 * MS;

	sim("send ecu=0 priority=0 data=00 at=%lld", (long long)start);
	sim("send ecu=1 data=00 at=%lld %s", (long long)start + ns, options);
	wait_for_ecus();

	return edges_since("ecu1", start).at[0] < start + BIT_NS;
}

static struct habits find_habits(const char *options)
{
	struct habits habits = {
		.blind_50us = starts_blind(50 * US, options),
		.blind_70us = starts_blind(70 * US, options),
	};
	int64_t began = now_ns();
	struct samples edges;

	for (unsigned int i = 0; i < 40; i++)
		sim("send ecu=1 data=0000 %s", options);
	wait_for_ecus();

	edges = edges_since("ecu1", began);
	for (size_t i = 0; i + 3 < edges.count; i += 4) {
		int64_t error = llabs(edges.at[i + 1] - edges.at[i] - 9 * BIT_NS);

		if (error > habits.clock_error)
			habits.clock_error = error;
		habits.gaps |= edges.at[i + 2] - edges.at[i] > CHAR_NS + BIT_NS / 2;
	}

	return habits;
}

TEST_F(profile, rivals)
{
	struct habits usual = find_habits("");
	struct habits given = find_habits("look=20000 ppm=0 gap-0");
	struct habits replayed = find_habits("priority=0");
	bool rivals = variant->is.rivals;

	EXPECT_EQ(rivals, usual.gaps);
	EXPECT_EQ(rivals, usual.blind_50us);
	EXPECT_FALSE(usual.blind_70us);
	EXPECT_WITHIN(rivals ? 4 * US : 0, rivals ? 11 * US : US, usual.clock_error);

	EXPECT_FALSE(given.gaps || given.blind_50us || replayed.gaps);
	EXPECT_LE(given.clock_error, US);
	EXPECT_LE(replayed.clock_error, US);
}

TEST(a_profile_keeps_the_trace_and_the_queues)
{
	sim_reset();
	measure_rise();
	sim("send ecu=0 priority=0 data=00 at=%lld", (long long)now_ns() + 10 * MS);
	sim("profile pi");
	wait_for_ecus();
	EXPECT_EQ(4, edges_since("bus", 0).count);

	sim("send ecu=0 priority=0 data=00 at=%lld", (long long)now_ns() + 10 * MS);
	sim_reset();
	sleep_ns(20 * MS);
	EXPECT_EQ(0, edges_since("bus", 0).count);
}

TEST(a_bad_command_changes_nothing)
{
	static const struct {
		const char *text;
		int error;
	} commands[] = {
		{ "\n", EINVAL },
		{ "rewire", EINVAL },
		{ "reset now", EINVAL },
		{ "profile", EINVAL },
		{ "profile pie", EINVAL },
		{ "profile pi rough", EINVAL },
		{ "profile port=0 pi", EINVAL },
		{ "wire slow", EINVAL },
		{ "wire rise=", EINVAL },
		{ "wire rise=-1", ERANGE },
		{ "wire rise=0 bounces=101", ERANGE },
		{ "wire rise=0 delay=1", EINVAL },
		{ "uart ppm=0", EINVAL },
		{ "uart ppm=0 8251", EINVAL },
		{ "uart grid=0 pl011", ERANGE },
		{ "uart grid=17 pl011", ERANGE },
		{ "uart port=1 pl011", ENODEV },
		{ "pin delay=0", EINVAL },
		{ "pin wired twice=101", ERANGE },
		{ "pin wired away=100000", ERANGE },
		{ "pin wired away=1 every=1", ERANGE },
		{ "holdoff width=1 every=1", ERANGE },
		{ "send ecu=0 data=0g", EINVAL },
		{ "send ecu=0 data=00 gap-3", EINVAL },
		{ "send ecu=0 data=00 deaf=2", ERANGE },
		{ "send ecu=0 data=00 idle=0", ERANGE },
		{ "send ecu=0 data=00 rise=1", EINVAL },
	};
	int tty = open_sim_tty();

	sim_reset();
	sim("wire rise=20000");
	sim("uart ppm=10000 pl011");
	sim("pin wired delay=200000");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		EXPECT_EQ(-commands[i].error, try_write_file(CONTROL, commands[i].text))
			TH_LOG("%s", commands[i].text);
	}

	sleep_ns(10 * MS);
	EXPECT_EQ(0, edges_since("bus", 0).count);
	EXPECT_EQ(0, sim_status("disturbances"));
	EXPECT_TRACED(20 * US, measure_rise());
	EXPECT_EQ(BIT_NS * 100 / 101, measure_bit_ns(tty));
	EXPECT_GE(median_of(watch_pin(FALLS, "data=00", MS).latency), 200 * US);
}

TEST_HARNESS_MAIN
