// SPDX-License-Identifier: GPL-2.0-only
/* Driving the simulator. */

#include <stdarg.h>

#include "rig.h"

#define SIM_FOLDER	"/sys/kernel/debug/j1708-sim/"

const char *const uart_models[3] = { "pl011", "16550a", "nofifo" };

void sim(const char *format, ...)
{
	char command[1024];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(command, sizeof(command), format, arguments);
	va_end(arguments);
	write_file(SIM_FOLDER "control", command);
}

/* J1708_SEED varies the traffic of every test. */
void sim_reset(void)
{
	const char *text = getenv("J1708_SEED");
	unsigned long seed = text ? strtoul(text, NULL, 0) : 1;

	sim("reset seed=%lu", seed);
	seed_random(seed);
}

void sim_all_uarts(const char *model)
{
	static const int clock_ppm[PORTS] = { 0, 5000, -5000 };

	for (unsigned int port = 0; port < PORTS; port++)
		sim("uart port=%u ppm=%d %s", port, clock_ppm[port], model);
}

/* Each model on one port, so that one run of traffic tests all three. */
void sim_mixed_uarts(void)
{
	for (unsigned int port = 0; port < PORTS; port++)
		sim("uart port=%u %s", port, uart_models[port]);
}

void ecu_send(unsigned int ecu, const struct frame *frame, const char *format, ...)
{
	va_list arguments;
	char options[128];

	va_start(arguments, format);
	vsnprintf(options, sizeof(options), format, arguments);
	va_end(arguments);
	sim("send ecu=%u data=%s %s", ecu, frame_hex(frame), options);
}

long sim_status(const char *name)
{
	char *text = read_file(SIM_FOLDER "status");
	const char *line = strstr(text, name);
	long value;

	if (!line)
		give_up("the simulator has no status '%s'", name);
	value = strtol(line + strlen(name), NULL, 10);
	free(text);

	return value;
}

void wait_for_ecus(void)
{
	while (sim_status("busy_ecus"))
		sleep_ns(5 * MS);
}
