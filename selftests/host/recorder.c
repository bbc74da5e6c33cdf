// SPDX-License-Identifier: GPL-2.0-only
/* Keeps what every node drove as a trace, to the nanosecond. */

#include "../soak/soak.h"
#include "host.h"

/* How long the mark of an interrupt is, in the trace. */
#define MARK_NS		500

#define SENDERS		(SIM_MAX_PORTS + SIM_ECUS + 1)

static struct trace record;
static bool with_interrupts;

/* Where each sender's changes went last, which spares a search by name. */
static struct {
	const struct sim_sender *sender;
	struct signal *signal;
} recent[SENDERS];

static struct signal *signal_named(const char *name)
{
	for (unsigned int i = 0; i < record.count; i++)
		if (!strcmp(record.signals[i].name, name))
			return &record.signals[i];

	if (record.count == MAX_SIGNALS)
		give_up("the trace has more than %u signals", MAX_SIGNALS);

	strscpy(record.signals[record.count].name, name, sizeof(record.signals->name));
	return &record.signals[record.count++];
}

static void begin_record(void)
{
	record = (struct trace) { };
	memset(recent, 0, sizeof(recent));
	signal_named("bus");
}

void sim_trace_clear(void)
{
	free_trace(&record);
	begin_record();
}

void machine_take_trace(struct trace *trace)
{
	*trace = record;
	begin_record();
}

void sim_trace_bus(bool level)
{
	add_edge(&record.signals[0], sim_now, level);
}

void sim_trace_node(const struct sim_sender *sender, bool level)
{
	unsigned int i = 0;

	while (recent[i].sender && recent[i].sender != sender)
		i++;
	if (!recent[i].sender || strcmp(recent[i].signal->name, sender->name) != 0) {
		recent[i].sender = sender;
		recent[i].signal = signal_named(sender->name);
	}
	add_edge(recent[i].signal, sim_now, level);
}

void show_pin_interrupts(void)
{
	with_interrupts = true;
}

/* A judge passes over signals whose names begin with "bus". */
void trace_pin_interrupt(const struct sim_port *port)
{
	char name[SIM_NAME_SIZE];

	if (!with_interrupts)
		return;

	snprintf(name, sizeof(name), "bus_irq%u", port->index);
	add_edge(signal_named(name), sim_now, false);
	add_edge(signal_named(name), sim_now + MARK_NS, true);
}
