// SPDX-License-Identifier: GPL-2.0-only
/* The life of a port, and the calls that the layers above make on it. */

#include <linux/delay.h>
#include <linux/slab.h>

#include "port/cycles.h"
#include "port/pending.h"
#include "port/port.h"
#include "port/service.h"
#include "port/tap.h"

#define CREATE_TRACE_POINTS
#include "port/trace.h"

#define DRAIN_POLL_MS	10

/* A fifth of a bit. It allows the shallow idle states, which wake in a few microseconds. */
#define WAKE_LIMIT_US	20

/* Deep idle would delay the first edge of every frame. Bytes can wait. */
static void update_latency_request(struct j1708_port *port)
{
	bool needed = port->wants_awake && port->listening && j1708_wire_has_pin(&port->wire);

	if (needed == cpu_latency_qos_request_active(&port->latency))
		return;

	if (needed)
		cpu_latency_qos_add_request(&port->latency, WAKE_LIMIT_US);
	else
		cpu_latency_qos_remove_request(&port->latency);
}

static void service_work(struct work_struct *work)
{
	struct j1708_port *port = container_of(work, struct j1708_port, service_work);

	mutex_lock(&port->lock);
	j1708_service(port);
	mutex_unlock(&port->lock);
}

/* Until the port is attached, it only discards what it receives. */
struct j1708_port *j1708_port_alloc(const struct j1708_client_ops *ops, void *client)
{
	struct j1708_port *port = kvzalloc(sizeof(*port), GFP_KERNEL);

	if (!port)
		return NULL;

	port->ops = ops;
	port->client = client;
	mutex_init(&port->lock);
	INIT_LIST_HEAD(&port->pending);
	INIT_LIST_HEAD(&port->cycles);
	INIT_LIST_HEAD(&port->taps);
	INIT_WORK(&port->service_work, service_work);

	return port;
}

void j1708_port_free(struct j1708_port *port)
{
	mutex_destroy(&port->lock);
	kvfree(port);
}

/* Once only. The port is left stopped. */
int j1708_port_attach(struct j1708_port *port, struct j1708_uart *uart, struct device *dev,
		      unsigned int number)
{
	int err = j1708_wire_init(&port->wire, uart, dev, number, &port->service_work);

	if (err)
		return err;

	port->uart = uart;
	port->dev = dev;
	port->number = number;
	j1708_confirm_init(&port->confirm, uart->no_echo);
	j1708_framer_init(&port->framer, j1708_wire_edges(&port->wire),
			  j1708_wire_has_pin(&port->wire) ? J1708_PIN_TRUSTED : J1708_PIN_UNUSED);

	return 0;
}

/* Let go of a stopped port's hardware. Its frames can still be cancelled. */
void j1708_port_detach(struct j1708_port *port)
{
	j1708_wire_exit(&port->wire);
	/* The writer thread may have queued it while the port was stopping. */
	cancel_work_sync(&port->service_work);
}

void j1708_port_start(struct j1708_port *port)
{
	mutex_lock(&port->lock);
	j1708_arbiter_resume(j1708_wire_lock(&port->wire), ktime_get());
	j1708_wire_unlock(&port->wire);
	j1708_wire_start(&port->wire);
	j1708_framer_join(&port->framer, ktime_get());
	j1708_taps_start(port);
	port->listening = true;
	update_latency_request(port);
	trace_j1708_state(port->number, "listening", true);
	j1708_service(port);
	mutex_unlock(&port->lock);
}

static bool in_flight(struct j1708_port *port)
{
	bool busy = j1708_arbiter_in_flight(j1708_wire_lock(&port->wire));

	j1708_wire_unlock(&port->wire);
	return busy;
}

/* A frame that has begun is seen through. The others stay queued. */
void j1708_port_stop(struct j1708_port *port)
{
	j1708_arbiter_pause(j1708_wire_lock(&port->wire));
	j1708_wire_unlock(&port->wire);
	/* The longest frame and the wait for its echo take about a second. */
	while (in_flight(port))
		msleep(DRAIN_POLL_MS);

	mutex_lock(&port->lock);
	j1708_service(port);
	port->listening = false;
	update_latency_request(port);
	trace_j1708_state(port->number, "listening", false);
	j1708_wire_stop(&port->wire);
	mutex_unlock(&port->lock);

	cancel_work_sync(&port->service_work);
}

/* For process context. */
void j1708_port_receive(struct j1708_port *port, const u8 *data, size_t count)
{
	ktime_t now = ktime_get();

	mutex_lock(&port->lock);
	j1708_taps_bytes(port, now, data, count);
	j1708_service_bytes(port, now, data, count);
	mutex_unlock(&port->lock);
}

/* The last byte was damaged, or bytes have been lost beside it. For process context. */
void j1708_port_receive_error(struct j1708_port *port)
{
	mutex_lock(&port->lock);
	if (port->listening)
		j1708_framer_damaged(&port->framer);
	mutex_unlock(&port->lock);
}

void j1708_port_lock(struct j1708_port *port)
{
	mutex_lock(&port->lock);
}

void j1708_port_unlock(struct j1708_port *port)
{
	mutex_unlock(&port->lock);
}

/* @tx has its data, priority and limits. It comes back through &j1708_client_ops.ended. */
void j1708_port_submit(struct j1708_port *port, struct j1708_tx *tx)
{
	if (j1708_pending_add(port, tx))
		j1708_service(port);
}

/* End the frame with @error, unless it has ended or an attempt that is under way succeeds. */
void j1708_port_cancel(struct j1708_port *port, struct j1708_tx *tx, int error)
{
	j1708_pending_cancel(port, tx, error);
	j1708_pending_collect(port);
}

void j1708_port_cancel_all(struct j1708_port *port, int error)
{
	j1708_pending_cancel_all(port, error);
	j1708_pending_collect(port);
}

/* @cycle comes back through &j1708_client_ops.cycle_ended. */
void j1708_port_add_cycle(struct j1708_port *port, struct j1708_cycle *cycle)
{
	j1708_cycles_add(port, cycle);
}

void j1708_port_set_cycle_data(struct j1708_port *port, struct j1708_cycle *cycle, const u8 *data,
			       unsigned int len)
{
	j1708_wire_lock(&port->wire);
	j1708_cycle_set_data(cycle, data, len);
	j1708_wire_unlock(&port->wire);
}

struct j1708_tally j1708_port_cycle_tally(struct j1708_port *port, const struct j1708_cycle *cycle)
{
	struct j1708_tally tally;

	j1708_wire_lock(&port->wire);
	tally = cycle->tally;
	j1708_wire_unlock(&port->wire);

	return tally;
}

/* It comes back at once, or when an attempt that is under way has ended. */
void j1708_port_halt_cycle(struct j1708_port *port, struct j1708_cycle *cycle)
{
	j1708_cycles_halt(port, cycle, 0);
	j1708_pending_collect(port);
}

void j1708_port_halt_cycles(struct j1708_port *port, int error)
{
	struct j1708_cycle *cycle, *next;

	list_for_each_entry_safe(cycle, next, &port->cycles, pending)
		j1708_cycles_halt(port, cycle, error);
	j1708_pending_collect(port);
}

/* Each new instance of a cycle fails with @error, until that is 0 again. */
void j1708_port_refuse_cycles(struct j1708_port *port, int error)
{
	j1708_schedule_refuse(j1708_arbiter_schedule(j1708_wire_lock(&port->wire)), error);
	j1708_wire_unlock(&port->wire);
}

/* If so, the port leaves its sense pin alone. It must have been attached. */
bool j1708_port_has_coarse_timer(const struct j1708_port *port)
{
	return j1708_wire_has_coarse_timer(&port->wire);
}

/* The frames that have been submitted and have not come back. */
unsigned int j1708_port_pending(const struct j1708_port *port)
{
	return READ_ONCE(port->pending_count);
}

enum j1708_mode j1708_port_mode(const struct j1708_port *port)
{
	return j1708_framer_sensed(&port->framer) ? J1708_MODE_SENSED : J1708_MODE_UART_ONLY;
}

enum j1708_state j1708_port_state(struct j1708_port *port)
{
	bool busy;

	if (!port->listening)
		return J1708_STATE_STOPPED;

	busy = j1708_schedule_busy(j1708_arbiter_schedule(j1708_wire_lock(&port->wire)));
	j1708_wire_unlock(&port->wire);
	if (!busy && !port->pending_count)
		return J1708_STATE_LISTENING;

	return in_flight(port) ? J1708_STATE_SENDING : J1708_STATE_WAITING;
}

u32 j1708_port_faults(const struct j1708_port *port)
{
	return port->faults;
}

u32 j1708_port_load(struct j1708_port *port)
{
	return j1708_load_get(&port->load, ktime_get());
}

/* Those about files are the client's to fill in. */
void j1708_port_counters(struct j1708_port *port, struct j1708_counters *counters)
{
	struct j1708_arbiter *arb;

	*counters = port->counters;
	counters->rx_missed = j1708_framer_missed(&port->framer);
	arb = j1708_wire_lock(&port->wire);
	counters->tx_collisions = j1708_arbiter_collisions(arb);
	counters->tx_replaced = j1708_schedule_replaced(j1708_arbiter_schedule(arb));
	j1708_wire_unlock(&port->wire);
}

void j1708_port_stay_awake(struct j1708_port *port, bool wanted)
{
	port->wants_awake = wanted;
	update_latency_request(port);
}

void j1708_port_figures(struct j1708_port *port, struct j1708_measure figures[J1708_FIGURES])
{
	j1708_board_figures(j1708_arbiter_board(j1708_wire_lock(&port->wire)), figures);
	j1708_wire_unlock(&port->wire);
}

struct j1708_lateness j1708_port_lateness(struct j1708_port *port)
{
	struct j1708_lateness lateness = j1708_arbiter_lateness(j1708_wire_lock(&port->wire));

	j1708_wire_unlock(&port->wire);
	return lateness;
}
