/* SPDX-License-Identifier: GPL-2.0-only */
/* Measuring the simulator itself. These need the one-tty board, where no driver is in the way. */
#ifndef INSTRUMENTS_H
#define INSTRUMENTS_H

#include "rig.h"

#define CHAR_NS		(10 * BIT_NS)

/* The most that the guest usually adds to an interrupt, and to a system call or a wake-up. */
#define IRQ_SLACK	(30 * US)
#define TASK_SLACK	(300 * US)

/* For the harness. Both ends count as inside, and @value is evaluated once. */
#define EXPECT_WITHIN(low, high, value) do {	\
	int64_t measured = (value);		\
						\
	EXPECT_GE(measured, (int64_t)(low));	\
	EXPECT_LE(measured, (int64_t)(high));	\
} while (0)

/* The trace counts whole microseconds. */
#define EXPECT_TRACED(ns, value) EXPECT_WITHIN((ns) - US, (ns) + US, value)

/* In rising order. */
struct samples {
	int64_t *at;
	size_t count;
};

int64_t median_of(struct samples samples);
int64_t largest_of(struct samples samples);
size_t count_from(struct samples samples, int64_t least);
bool is_share(size_t count, size_t total, double percent);

/* The wire */

struct samples edges_since(const char *name, int64_t time);
int64_t measure_rise(void);

/* The pin and the CPU */

enum edge { FALLS, RISES };

struct pin_record {
	size_t edges;		/* of that kind, on the bus */
	size_t interrupts;
	struct samples latency;	/* to a handler, from the last such edge on the bus */
};

struct pin_record watch_pin(enum edge edge, const char *traffic, int64_t ns);
struct samples cpu_absences(int64_t ns);
bool has_idle_states(void);

/* The UART */

struct start_record {
	struct samples wait;	/* to the start bit, from before the write */
	struct samples phase;	/* how far a start bit is off the grid that the first one sets */
};

int open_sim_tty(void);
void write_zeros(int tty, size_t count);
size_t read_all(int tty, uint8_t *first);
int64_t time_to_delivery(int tty, size_t count, const char *options);
int64_t soonest_delivery(int tty, size_t count, const char *options);
struct start_record watch_starts(int tty, int64_t grid_ns);
int64_t measure_bit_ns(int tty);

#endif /* INSTRUMENTS_H */
