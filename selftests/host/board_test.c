// SPDX-License-Identifier: GPL-2.0-only
/* One port, never rebound, on one board after another: 40 frames must teach it each. */

#include "../soak/soak.h"
#include "host.h"

#define TO_LEARN	40
#define TO_JUDGE	200

#define FIGURE(name, least, most) [J1708_FIGURE_ ## name] = { least, most }

/* A figure with no range is not checked. */
struct range {
	int64_t least, most;
};

static const struct board {
	const char *profile;
	struct range figures[J1708_FIGURES];
	double late_bits;
	bool keeps_rules;
	const char *oddity;
} boards[] = {
	{ "pi", { FIGURE(PIN_DELAY, 15 * US, 36 * US), FIGURE(STRETCH, 7 * US, 17 * US),
		  FIGURE(BAUD_ERROR, -600, 600) }, 0.5, true },
	{ "pi-bitclock", { FIGURE(BIT_CLOCK, 1, 1), FIGURE(BAUD_ERROR, -300, 900) }, 1.3, true },
	{ "ideal", { FIGURE(PIN_DELAY, 10 * US, 22 * US), FIGURE(STRETCH, -1, 4 * US),
		     FIGURE(LOOP_DELAY, 18 * US, 30 * US), FIGURE(BIT_CLOCK, -1, 0) }, 0.25, true },
	{ "16550", { FIGURE(START_DELAY, 55 * US, 110 * US), FIGURE(BAUD_ERROR, 700, 2500),
		     FIGURE(BIT_CLOCK, 1, 1) }, 2.3, false },
	{ "rough", { FIGURE(PIN_DELAY, 45 * US, 80 * US), FIGURE(STRETCH, 27 * US, 43 * US),
		     FIGURE(EDGE_DELAY, 120 * US, 365 * US) }, 9, true },
	{ "imx-dma", { FIGURE(PIN_DELAY, 15 * US, 36 * US), FIGURE(BYTE_DELAY, 80 * MS, 2 * SECOND),
		       FIGURE(START_DELAY, 15 * US, 45 * US) }, 0.5, true },
	/* What was right for one of these makes every frame seem to collide on the next. */
	{ "pi", { FIGURE(BAUD_ERROR, -27000, -20000) }, 1, false, "uart ppm=-25000 pl011" },
	{ "pi", { FIGURE(BAUD_ERROR, 20000, 27000) }, 1, false, "uart ppm=25000 pl011" },
	{ "ideal", { FIGURE(PIN_DELAY, 70 * US, 95 * US) }, 0.25, true, "pin wired delay=70000" },
	{ "ideal", { FIGURE(START_DELAY, 230 * US, 280 * US) }, 0.25, false,
	  "uart delay=260000 pl011" },
	{ "ideal", { FIGURE(STRETCH, 35 * US, 45 * US) }, 0.25, true, "wire rise=40000" },
	{ "ideal", { FIGURE(STRETCH, -1, 4 * US), FIGURE(PIN_DELAY, 10 * US, 22 * US) }, 0.25, true },
};

static struct tally send_and_judge(unsigned int count)
{
	struct tally tally = { };
	struct trace trace;

	while (count) {
		struct frame frame = j1587_frame();

		if (machine_send(0, &frame, 8))
			count--;
		else
			sleep_ns(MS);
	}
	while (machine_is_sending(0))
		sleep_ns(MS);
	sleep_ns(SETTLING_TIME);

	machine_take_trace(&trace);
	judge(&trace, testimonies, 1, &tally);
	free_trace(&trace);
	free_frames(&testimonies[0].got);
	free_frames(&testimonies[0].sent);

	return tally;
}

static bool has_learned(const struct board *board)
{
	struct j1708_measure figures[J1708_FIGURES];
	bool good = true;

	j1708_port_figures(machine_port(0), figures);
	for (unsigned int i = 0; i < J1708_FIGURES; i++) {
		const struct range *range = &board->figures[i];

		if (range->least == range->most && !range->most)
			continue;

		printf("# figure %u is %d\n", i, figures[i].value);
		good &= figures[i].known && figures[i].value >= range->least &&
			figures[i].value <= range->most;
	}

	return good;
}

static bool follows(const struct board *board)
{
	struct tally tally;
	bool good;

	sim("profile %s", board->profile);
	if (board->oddity)
		sim("%s", board->oddity);
	tally = send_and_judge(TO_LEARN);
	good = has_learned(board) && !tally.failed;
	free(tally.lateness);

	tally = send_and_judge(TO_JUDGE);
	printf("# nine starts in ten are within %.2f bits; %llu early; faults %#x\n",
	       late_bits(&tally, 90), (unsigned long long)tally.offences[EARLY],
	       j1708_port_faults(machine_port(0)));
	good &= late_bits(&tally, 90) <= board->late_bits && !tally.offences[EARLY] && !tally.failed &&
		!(j1708_port_faults(machine_port(0)) & J1708_FAULT_TIMING) == board->keeps_rules;
	free(tally.lateness);

	return good;
}

int main(void)
{
	struct scenario scenario = { .load = "idle", .ports = 1 };
	bool failed = false;

	machine_start(&scenario);
	sim_reset();
	printf("1..%zu\n", ARRAY_SIZE(boards));
	for (unsigned int i = 0; i < ARRAY_SIZE(boards); i++) {
		bool good = follows(&boards[i]);

		printf("%sok %u it follows a change to %s%s%s\n", good ? "" : "not ", i + 1,
		       boards[i].profile, boards[i].oddity ? " with " : "", boards[i].oddity ?: "");
		failed |= !good;
	}

	return failed;
}
