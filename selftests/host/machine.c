// SPDX-License-Identifier: GPL-2.0-only
/* The soak's machine on the host: a computer for each port, and the ports' user. */

#include "../soak/soak.h"
#include "host.h"

/* Time 0 means "never" to the driver. */
#define BOOT_TIME	(10 * SECOND)

/* As many as one open file may queue. */
#define MAX_PENDING	64

struct request {
	struct j1708_tx tx;
	size_t place;	/* in the testimony */
};

struct testimony testimonies[MAX_PORTS];

static struct j1708_port *ports[MAX_PORTS];

/* There is one thread, and it runs the timeline itself. */
unsigned long sim_enter(void)
{
	return 0;
}

void sim_leave(unsigned long flags)
{
}

int64_t now_ns(void)
{
	return sim_now;
}

void machine_run_until(int64_t time)
{
	sim_run_until(max(time, sim_now));
}

void sleep_ns(int64_t ns)
{
	machine_run_until(sim_now + ns);
}

int try_sim(const char *command)
{
	char *text = strdup(command);
	int err = text ? sim_command(text) : -ENOMEM;

	free(text);
	return err;
}

bool ecus_are_busy(void)
{
	return sim_bus_status().busy_ecus;
}

static void frame_seen(void *client, const struct j1708_rx *rx, const struct j1708_tx *own)
{
	struct frame frame = { .start = rx->start, .flags = rx->flags, .len = rx->len };
	struct testimony *testimony = client;

	memcpy(frame.data, rx->data, rx->len);
	add_frame(&testimony->got, &frame);
}

static void frame_ended(void *client, struct j1708_tx *tx)
{
	struct request *request = container_of(tx, struct request, tx);
	struct testimony *testimony = client;

	testimony->sent.at[request->place].end = sim_now;
	testimony->sent.at[request->place].flags = -tx->error;
	free(request);
}

/* The counters tell of them. */
static void fault_changed(void *client, enum j1708_fault fault, bool present)
{
}

static const struct j1708_client_ops client_ops = {
	.frame	= frame_seen,
	.ended	= frame_ended,
	.fault	= fault_changed,
};

bool machine_send(unsigned int port, const struct frame *frame, unsigned int priority)
{
	struct frame sent = *frame;
	struct request *request;

	if (j1708_port_pending(ports[port]) == MAX_PENDING)
		return false;

	request = resize(NULL, 0, sizeof(*request));
	*request = (struct request) {
		.tx.deadline = KTIME_MAX,
		.tx.timeout = SEND_TIMEOUT_MS * MS,
		.tx.max_attempts = SEND_ATTEMPTS,
		.tx.priority = priority,
		.tx.len = frame->len,
		.place = testimonies[port].sent.count,
	};
	memcpy(request->tx.data, frame->data, frame->len);
	sent.start = sim_now;
	add_frame(&testimonies[port].sent, &sent);
	j1708_port_submit(ports[port], &request->tx);

	return true;
}

struct j1708_port *machine_port(unsigned int port)
{
	return ports[port];
}

bool machine_is_sending(unsigned int port)
{
	return j1708_port_pending(ports[port]);
}

struct j1708_counters machine_counters(unsigned int port)
{
	struct j1708_counters counters;

	j1708_port_counters(ports[port], &counters);
	return counters;
}

static enum load load_of(unsigned int port, const char *name)
{
	static const char *const names[LOAD_KINDS] = { "idle", "busy", "none" };
	int load = match_string(names, LOAD_KINDS, name);

	if (!strcmp(name, "mixed"))
		return port % 2 ? LOAD_BUSY : LOAD_IDLE;
	if (load < 0)
		give_up("--load takes idle, busy, mixed or none, not '%s'", name);

	return load;
}

static void start_port(unsigned int port, const struct scenario *scenario)
{
	static struct device dev;
	struct j1708_uart *uart;

	current_cpu = &cpus[port];
	current_cpu->load = load_of(port, scenario->load);
	ports[port] = j1708_port_alloc(&client_ops, &testimonies[port]);
	if (!ports[port])
		give_up("out of memory");

	uart = open_serial(port, ports[port]);
	uart->sense = scenario->uart_only ? NULL : &sim_ports[port];
	if (j1708_port_attach(ports[port], uart, &dev, port))
		give_up("port %u does not attach", port);
	j1708_port_start(ports[port]);
	j1708_port_stay_awake(ports[port], true);
}

void machine_start(const struct scenario *scenario)
{
	sim_bus_init(scenario->ports);
	sim_run_until(BOOT_TIME);
	/* The ports draw their own seeds from this, which must not be the one that the bus gets. */
	sim_seed(~test_seed());
	if (scenario->show_pins)
		show_pin_interrupts();

	for (unsigned int port = 0; port < scenario->ports; port++)
		start_port(port, scenario);
	sleep_ns(100 * MS);
}
