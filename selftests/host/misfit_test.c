// SPDX-License-Identifier: GPL-2.0-only
/* Bytes that stop fitting the edges, because the pin fails or the UART overruns, at many phases. */

#include "../soak/soak.h"

#define FAILURES	100
#define OVERRUNS	600

/* The head of one frame and the tail of another. */
#define LONGEST_JUNK	(2 * (J1708_MAX_LEN + 1))

static const char *const pin_faults[] = {
	"high", "low", "storm every=400000", "storm every=1200000",
};

static const char *const overrun_boards[] = {
	"uart pl011", "uart 16550a", "uart nofifo", "profile rough",
};

static struct frames send_frames(size_t count, unsigned int load_percent)
{
	struct frames script = make_frames(j1587_frame, count);

	space_from(&script, load_percent, now_ns());
	for (size_t i = 0; i < count; i++)
		ecu_send(0, &script.at[i], "priority=1 at=%lld gap-any", (long long)script.at[i].start);

	return script;
}

/* All that the port has delivered since the last call, once the bus is quiet. */
static struct frames take_frames(void)
{
	struct frames got;
	struct trace trace;

	wait_for_ecus();
	sleep_ns(SETTLING_TIME);
	machine_take_trace(&trace);
	free_trace(&trace);
	got = testimonies[0].got;
	testimonies[0].got = (struct frames) { };

	return got;
}

/* The frame in progress is lost if it ends before any byte shows the fault, which is seldom. */
static bool falls_back(const char *fault)
{
	size_t misread = 0;

	for (unsigned int i = 0; i < FAILURES; i++) {
		struct frames script = send_frames(120, 60), got;

		/* Early on rises interrupt too, and later only falls do. */
		sleep_ns(100 * MS + random_below(1200 * MS));
		sim("pin %s", fault);
		sleep_ns(700 * MS);
		sim("pin wired");

		got = take_frames();
		drop_bad_frames(&got);
		misread += count_misread(&script, &got);
		free_frames(&script);
		free_frames(&got);
	}

	printf("# %zu frames misread in %u failures\n", misread, FAILURES);
	return misread <= FAILURES / 3;
}

static bool resyncs(const char *board)
{
	uint64_t faults = machine_counters(0).faults;
	unsigned int too_long = 0;

	sim("%s", board);
	for (unsigned int i = 0; i < OVERRUNS; i++) {
		struct frames script = send_frames(25, 1000), got;

		sleep_ns(50 * MS + random_below(50 * MS));
		sim("stall width=%lld", 60 * MS);

		got = take_frames();
		for (size_t j = 0; j < got.count; j++)
			too_long += got.at[j].len > LONGEST_JUNK;
		free_frames(&script);
		free_frames(&got);
	}

	faults = machine_counters(0).faults - faults;
	printf("# %u runs of more than two frames, and %llu faults, in %u overruns\n", too_long,
	       (unsigned long long)faults, OVERRUNS);
	return too_long + faults <= OVERRUNS / 100;
}

static bool report(bool good, const char *what, const char *with)
{
	static unsigned int number;

	printf("%sok %u %s: %s\n", good ? "" : "not ", ++number, what, with);
	return good;
}

int main(void)
{
	struct scenario scenario = { .load = "busy", .ports = 1 };
	const size_t faults = sizeof(pin_faults) / sizeof(*pin_faults);
	const size_t boards = sizeof(overrun_boards) / sizeof(*overrun_boards);
	bool good = true;

	machine_start(&scenario);
	sim_reset();
	printf("1..%zu\n", faults + boards);
	for (size_t i = 0; i < faults; i++)
		good &= report(falls_back(pin_faults[i]), "a pin that fails costs few frames",
			       pin_faults[i]);
	for (size_t i = 0; i < boards; i++)
		good &= report(resyncs(overrun_boards[i]), "an overrun seldom spoils later frames",
			       overrun_boards[i]);

	return !good;
}
