// SPDX-License-Identifier: GPL-2.0-only
/* The bus as a whole: its ports, its beginning and its end. There is only one. */

#include <linux/kernel.h>

#include "sim.h"

struct sim_port sim_ports[SIM_MAX_PORTS];
unsigned int sim_port_count;

static void reset_port(struct sim_port *port)
{
	snprintf(port->uart.sender.name, SIM_NAME_SIZE, "port%u_p8", port->index);
	port->pin.lost = 0;
	port->uart.overruns = 0;
	if (sim_scheduled(&port->uart.stall) || sim_scheduled(&port->uart.next_stall))
		sim_uart_stall(&port->uart, 0, 0);
}

void sim_bus_reset(u64 seed)
{
	unsigned int i;

	sim_seed(seed);
	for (i = 0; i < SIM_ECUS; i++) {
		sim_ecu_stop(&sim_ecus[i]);
		snprintf(sim_ecus[i].sender.name, SIM_NAME_SIZE, "ecu%u", i);
	}
	for (i = 0; i < sim_port_count; i++)
		reset_port(&sim_ports[i]);
	sim_profile_reset();
	sim_noise_stop();
	sim_trace_clear();
}

struct sim_status sim_bus_status(void)
{
	struct sim_status status = { };
	unsigned long flags = sim_enter();
	unsigned int i;

	for (i = 0; i < SIM_ECUS; i++)
		status.busy_ecus += !list_empty(&sim_ecus[i].frames);
	for (i = 0; i < sim_port_count; i++) {
		status.lost_edges += sim_ports[i].pin.lost;
		status.overruns += sim_ports[i].uart.overruns;
	}
	status.disturbances = sim_noise_count();
	sim_leave(flags);

	return status;
}

void sim_bus_init(unsigned int ports)
{
	unsigned long flags;
	unsigned int i;

	sim_port_count = ports;
	sim_timeline_clear();
	sim_wire_init();
	sim_noise_init();
	for (i = 0; i < SIM_ECUS; i++)
		sim_ecu_init(&sim_ecus[i]);
	for (i = 0; i < ports; i++) {
		sim_ports[i].index = i;
		sim_uart_init(&sim_ports[i].uart);
		sim_pin_init(&sim_ports[i].pin);
	}

	flags = sim_enter();
	sim_bus_reset(SIM_DEFAULT_SEED);
	sim_leave(flags);
}

void sim_bus_exit(void)
{
	unsigned long flags = sim_enter();

	sim_bus_reset(SIM_DEFAULT_SEED);
	sim_timeline_clear();
	sim_leave(flags);
	sim_ecus_free_spent();
}
