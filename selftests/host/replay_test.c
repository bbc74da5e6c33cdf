// SPDX-License-Identifier: GPL-2.0-only
/* The real capture, if it is in the working folder, to a port of each UART model. */

#include "../soak/soak.h"

#define CAPTURED_FRAMES	247

static bool replays(unsigned int port, const struct frames *wanted)
{
	struct j1708_counters counters = machine_counters(port);
	struct frames *got = &testimonies[port].got;

	drop_bad_frames(got);
	printf("# %llu frames, and %llu bad bytes\n", counters.rx_frames, counters.rx_bad_bytes);
	return wanted->count == CAPTURED_FRAMES && same_frames(wanted, got) &&
	       counters.rx_bad_length == 2 && counters.rx_bad_bytes == 2;
}

int main(void)
{
	struct scenario scenario = { .load = "mixed", .ports = PORTS };
	struct frames wanted;
	bool failed = false;

	if (!have_capture()) {
		puts("1..1\nok 1 the real capture # SKIP it is not here");
		return EXIT_SUCCESS;
	}

	machine_start(&scenario);
	sim_mixed_uarts();
	replay_capture();
	wait_for_ecus();
	sleep_ns(SETTLING_TIME);

	wanted = captured_frames();
	printf("1..%u\n", PORTS);
	for (unsigned int port = 0; port < PORTS; port++) {
		bool good = replays(port, &wanted);

		printf("%sok %u the real capture on a %s\n", good ? "" : "not ", port + 1,
		       uart_models[port]);
		failed |= !good;
	}
	free_frames(&wanted);

	return failed;
}
