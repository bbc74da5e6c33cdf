// SPDX-License-Identifier: GPL-2.0-only
/* The soak's machine in the guest: the real devices, through their public interface. */

#include <sched.h>

#include "soak.h"

#define BUSY_PROCESSES	4

/* Soon enough for the files' queues. */
#define LONGEST_SLEEP	(200 * MS)

/* Taking the news, and waking from a sleep, are over within these. */
#define NEWS_TIME	MS
#define WAKING_TIME	(100 * US)

struct testimony testimonies[MAX_PORTS];

static int fds[MAX_PORTS];
static unsigned int port_count;

void machine_start(const struct scenario *scenario)
{
	enum j1708_mode mode = scenario->uart_only ? J1708_MODE_UART_ONLY : J1708_MODE_SENSED;

	if (!strcmp(scenario->load, "busy"))
		start_busy_processes(BUSY_PROCESSES);
	else if (strcmp(scenario->load, "idle") != 0)
		give_up("the guest is one computer: give --load idle or busy");

	fresh_start();
	for (; port_count < scenario->ports; port_count++) {
		fds[port_count] = open_port(port_count, O_RDWR | O_NONBLOCK);
		set_options(fds[port_count], (struct j1708_options) {
			J1708_OPT_RECV_OWN | J1708_OPT_RECV_BAD, 0,
			SEND_ATTEMPTS, SEND_TIMEOUT_MS, { }
		});
		if (get_status(fds[port_count]).mode != mode)
			give_up("port %u is in the wrong mode: try another board", port_count);
	}

	/* So that a frame is queued when the testimony says that it was. */
	if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param) { 1 }))
		give_up("cannot become real-time: %m");
}

static void take_news(unsigned int port)
{
	struct j1708_result result;

	receive_waiting(fds[port], &testimonies[port].got);
	while (!ioctl(fds[port], J1708_IOC_GET_RESULT, &result)) {
		testimonies[port].sent.at[result.cookie].end = now_ns();
		testimonies[port].sent.at[result.cookie].flags = result.error;
	}
}

/* It ends on time, as on the host, so that frames which are due together meet on the wire. */
void machine_run_until(int64_t time)
{
	for (int64_t left; (left = time - now_ns()) > 0;) {
		for (unsigned int port = 0; port < port_count && left > NEWS_TIME; port++)
			take_news(port);

		left = time - WAKING_TIME - now_ns();
		if (left > 0)
			sleep_ns(left < LONGEST_SLEEP ? left : LONGEST_SLEEP);
	}
}

bool machine_send(unsigned int port, const struct frame *frame, unsigned int priority)
{
	struct j1708_send send = send_request(frame);
	struct frame sent = *frame;

	send.priority = priority;
	send.cookie = testimonies[port].sent.count;
	sent.start = now_ns();
	if (!ioctl(fds[port], J1708_IOC_SEND, &send)) {
		add_frame(&testimonies[port].sent, &sent);
		return true;
	}
	if (errno != EAGAIN)
		give_up("J1708_IOC_SEND: %m");

	return false;
}

bool machine_is_sending(unsigned int port)
{
	bool sending = get_status(fds[port]).tx_pending;

	take_news(port);
	return sending;
}

struct j1708_counters machine_counters(unsigned int port)
{
	return get_counters(fds[port]);
}

/* The simulator empties its trace only with a reset, so drop what has been taken before. */
void machine_take_trace(struct trace *trace)
{
	static int64_t taken_until;

	load_trace(trace, NULL);
	for (struct signal *signal = trace->signals; signal < trace->signals + trace->count; signal++) {
		size_t taken = edges_until(signal, taken_until) & ~1UL;

		signal->count -= taken;
		memmove(signal->edges, signal->edges + taken, signal->count * sizeof(int64_t));
	}
	taken_until = now_ns();
}
