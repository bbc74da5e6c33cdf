// SPDX-License-Identifier: GPL-2.0-only
/* Whole boards, each a set of the effects that the other commands give one at a time. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "sim.h"

#define PI_BOARD							\
	.wire = { .rise_ns = 12000 },					\
	.pin.delay_ns = 5000,						\
	.pin.late_ns = 15000,						\
	.pin.twice_percent = 1,						\
	.pin.away = { .width_ns = 100000, .every_ns = 20000000 },	\
	.hold_off = { .width_ns = 100000, .every_ns = 20000000 }

static const struct profile {
	const char *name;
	struct sim_wire_options wire;
	struct sim_uart_options uart;
	struct sim_pin_options pin;
	struct sim_absence hold_off;
} profiles[] = {
	{ .name = "ideal" },
	{ .name = "pi", PI_BOARD },
	{ .name = "pi-bitclock", PI_BOARD, .uart = { .grid = 16, .fast_ppm = 300 } },
	{
		.name = "16550", PI_BOARD,
		.uart = { .type = SIM_16550A, .grid = 16, .delay_ns = 52000, .fast_ppm = 1600 },
	},
	{ .name = "imx-dma", PI_BOARD, .uart.type = SIM_IMX_DMA, .pin.wake_ns = 700000 },
	{
		.name = "rough",
		.wire = { .rise_ns = 35000, .bounce_ns = 3000, .bounce_percent = 50 },
		.pin = { .delay_ns = 40000, .late_ns = 30000, .lose_one_in = 1000 },
		.hold_off = { .width_ns = 300000, .every_ns = 10000000 },
	},
};

static const struct profile *const ideal = &profiles[0];
static const struct profile *chosen;

static void choose(const struct profile *profile)
{
	unsigned int i;

	chosen = profile;
	sim_wire_configure(&profile->wire);
	sim_noise_hold_off(&profile->hold_off);
	for (i = 0; i < sim_port_count; i++) {
		sim_uart_configure(&sim_ports[i].uart, &profile->uart);
		sim_pin_configure(&sim_ports[i].pin, &profile->pin);
		sim_wire_connect(&sim_ports[i], SIM_WIRING_GOOD);
	}
}

int sim_profile_choose(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(profiles); i++) {
		if (!strcmp(name, profiles[i].name)) {
			choose(&profiles[i]);
			return 0;
		}
	}

	return -EINVAL;
}

void sim_profile_reset(void)
{
	choose(ideal);
}

bool sim_profile_is_ideal(void)
{
	return chosen == ideal;
}
