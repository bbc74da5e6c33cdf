// SPDX-License-Identifier: GPL-2.0-only
/* Driving the simulator. */

#include <math.h>
#include <stdarg.h>

#include "rig.h"

const char *const uart_models[3] = { "pl011", "16550a", "nofifo" };

void sim(const char *format, ...)
{
	char command[1024];
	va_list arguments;
	int err;

	va_start(arguments, format);
	vsnprintf(command, sizeof(command), format, arguments);
	va_end(arguments);
	err = try_sim(command);
	if (err)
		give_up("the simulator refuses '%s': %s", command, strerror(-err));
}

/* J1708_SEED varies the traffic of every test. */
unsigned long test_seed(void)
{
	const char *text = getenv("J1708_SEED");
	unsigned long seed;
	char *end;

	if (!text || !*text)
		return 1;

	seed = strtoul(text, &end, 0);
	if (*end || seed > UINT32_MAX)
		give_up("J1708_SEED must be a number from 0 to %u, not '%s'", UINT32_MAX, text);

	return seed;
}

void sim_reset(void)
{
	sim("reset seed=%lu", test_seed());
	seed_random(test_seed());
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

void wait_for_ecus(void)
{
	while (ecus_are_busy())
		sleep_ns(5 * MS);
}

/* An ECU at priority 1 that always has a frame leaves no room for anything else. */
void hog_bus(void)
{
	sim("send ecu=0 priority=1 every=1 data=0100ff");
	sleep_ns(5 * MS);
}

/* Give the frames random times, so that they take up this share of the bus. */
void space_from(struct frames *script, unsigned int load_percent, int64_t first)
{
	int64_t *times = resize(NULL, script->count, sizeof(*times));
	int64_t busy = 0, drawn = 0;

	/* A character takes 11 bits on average, and a frame needs 12 of silence. */
	for (size_t i = 0; i < script->count; i++) {
		busy += (11 * script->at[i].len + 12) * BIT_NS;
		drawn += (int64_t)(-1000 * log((random_below(1 << 20) + 1.0) / (1 << 20)));
		times[i] = drawn;
	}
	for (size_t i = 0; i < script->count; i++)
		script->at[i].start = first + busy * 100 / load_percent / (drawn + 1) * times[i];
	free(times);
}

/* The same, with a second in which to queue them. */
void space_out(struct frames *script, unsigned int load_percent)
{
	space_from(script, load_percent, now_ns() + SECOND);
}
