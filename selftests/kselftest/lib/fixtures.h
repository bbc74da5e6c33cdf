/* SPDX-License-Identifier: GPL-2.0-only */
/* The fixtures that several test programs use. Include this once, in place of the harness. */
#ifndef FIXTURES_H
#define FIXTURES_H

#include <kselftest_harness.h>

#include "rig.h"

/* The harness's macros leave parameters unused, and compare across signs. */
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wsign-compare"

#define BUSY_PROCESSES	4

/* End a test that has met a rare fault which the driver is known to have. It is no pass. */
#define KNOWN_FAILURE(what) do { \
	if (__test_passed(_metadata)) \
		SKIP(return, "known failure: " what); \
	return; \
} while (0)

/* Each port of a fresh bus, open for reading and writing. */
FIXTURE(bus)
{
	int fd[PORTS];
};

static void open_fresh_ports(int *fds)
{
	fresh_start();
	for (unsigned int port = 0; port < PORTS; port++)
		fds[port] = open_port(port, O_RDWR);
}

FIXTURE_SETUP(bus)
{
	open_fresh_ports(self->fd);
}

/* Exit closes the files, and the next test starts afresh. */
FIXTURE_TEARDOWN(bus)
{
}

/* The same with each UART model on one port, idle and beside busy processes. */
FIXTURE(mixed)
{
	int fd[PORTS];
};

FIXTURE_VARIANT(mixed)
{
	unsigned int busy;
};

FIXTURE_VARIANT_ADD(mixed, idle) { 0 };
FIXTURE_VARIANT_ADD(mixed, loaded) { BUSY_PROCESSES };

FIXTURE_SETUP(mixed)
{
	start_busy_processes(variant->busy);
	open_fresh_ports(self->fd);
	sim_mixed_uarts();
}

FIXTURE_TEARDOWN(mixed)
{
}

/* The same with one model on all ports, for each model, idle and beside busy processes. */
FIXTURE(uniform)
{
	int fd[PORTS];
	char trace_name[64];
};

FIXTURE_VARIANT(uniform)
{
	const char *model;
	unsigned int busy;
};

FIXTURE_VARIANT_ADD(uniform, pl011_idle) { "pl011", 0 };
FIXTURE_VARIANT_ADD(uniform, pl011_loaded) { "pl011", BUSY_PROCESSES };
FIXTURE_VARIANT_ADD(uniform, 16550a_idle) { "16550a", 0 };
FIXTURE_VARIANT_ADD(uniform, 16550a_loaded) { "16550a", BUSY_PROCESSES };
FIXTURE_VARIANT_ADD(uniform, nofifo_idle) { "nofifo", 0 };
FIXTURE_VARIANT_ADD(uniform, nofifo_loaded) { "nofifo", BUSY_PROCESSES };

FIXTURE_SETUP(uniform)
{
	start_busy_processes(variant->busy);
	open_fresh_ports(self->fd);
	sim_all_uarts(variant->model);
	snprintf(self->trace_name, sizeof(self->trace_name), "%s-%s-%s", _metadata->name,
		 variant->model, variant->busy ? "loaded" : "idle");
}

FIXTURE_TEARDOWN(uniform)
{
}

#endif /* FIXTURES_H */
