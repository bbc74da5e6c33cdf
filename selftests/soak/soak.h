/* SPDX-License-Identifier: GPL-2.0-only */
/* One soak test for two machines: the host model, and the guest. */
#ifndef SOAK_H
#define SOAK_H

#include "../kselftest/lib/judge.h"

#define MAX_PORTS	3
#define MAX_ECUS	4
#define MAX_COMMANDS	16

/* Far longer than a phase of traffic, so that no frame fails only for its low priority. */
#define SEND_TIMEOUT_MS	20000
#define SEND_ATTEMPTS	32

/* Longer than a port holds any frame back. */
#define SETTLING_TIME	(2 * SECOND)

/**
 * struct scenario - what to run; "soak --help" says more
 * @profile: the simulator's
 * @load: idle, busy, mixed or none
 * @frames: how many must have been whole on the wire
 * @ports: how many listen
 * @writers: how many of those also send
 * @ecus: how many send
 * @uart_only: the ports have no sense pin
 * @make_frame: gives the frames, or NULL for a mixture with rivals
 * @offered: the share of the bus that is asked for, in percent, or 0 to vary it
 * @rivals: options for the ECUs' frames, or NULL for the profile's
 * @commands: for the simulator, after the profile
 * @show_pins: the trace is to have the interrupts of the pins
 */
struct scenario {
	const char *profile;
	const char *load;
	unsigned long frames;
	unsigned int ports;
	unsigned int writers;
	unsigned int ecus;
	bool uart_only;
	struct frame (*make_frame)(void);
	unsigned int offered;
	const char *rivals;
	const char *commands[MAX_COMMANDS];
	bool show_pins;
};

/* traffic.c */
unsigned int run_phase(const struct scenario *scenario, unsigned long at_most);

/* vcd.c */
void write_vcd(const char *path, const struct trace *trace, int64_t from, int64_t to);

/* The machine: ../host/machine.c, or guest.c. */

extern struct testimony testimonies[MAX_PORTS];

/* Bring up the ports. */
void machine_start(const struct scenario *scenario);

/* Let time pass until @time, or a little longer, and keep the testimonies up to date. */
void machine_run_until(int64_t time);

/* Queue a frame, and add it to the testimony. Return false if the port has no room. */
bool machine_send(unsigned int port, const struct frame *frame, unsigned int priority);
bool machine_is_sending(unsigned int port);
struct j1708_counters machine_counters(unsigned int port);

/* The trace since the last call, to be freed. */
void machine_take_trace(struct trace *trace);

/* Of the frames that a port has delivered, keep those that it calls good. */
static inline void drop_bad_frames(struct frames *got)
{
	size_t good = 0;

	for (size_t i = 0; i < got->count; i++)
		if (!(got->at[i].flags & J1708_FRAME_BAD))
			got->at[good++] = got->at[i];
	got->count = good;
}

#endif /* SOAK_H */
