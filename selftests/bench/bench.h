/* SPDX-License-Identifier: GPL-2.0-only */
/* What the benchmark asks of whatever is being measured. */
#ifndef BENCH_H
#define BENCH_H

#include "../kselftest/lib/rig.h"

#define PRIORITY	J1708_PRIORITY_LOWEST
#define MAX_RECEIVED	8192
#define TRACING		"/sys/kernel/tracing/"

/**
 * struct job - one run of a contender, in memory that it shares with the benchmark
 * @make_frame: gives the next frame to send; NULL only listens
 * @to_send: how many to send
 * @realtime: read at SCHED_FIFO; the baseline always does
 * @ready: set by the contender once it is listening
 * @ended: frames that have been sent or given up
 * @count: frames received, of which the first %MAX_RECEIVED are kept
 * @received: those frames, each with its timestamp
 * @read_at: when the program had each
 */
struct job {
	struct frame (*make_frame)(void);
	unsigned int to_send;
	bool realtime;
	volatile bool ready;
	volatile unsigned int ended;
	volatile unsigned int count;
	struct frame received[MAX_RECEIVED];
	int64_t read_at[MAX_RECEIVED];
};

/* A contender runs until it is killed. */
void run_driver(struct job *job) __attribute__((noreturn));
void run_baseline(struct job *job) __attribute__((noreturn));

void become_realtime(void);
void note_frame(struct job *job, const struct frame *frame);

/* delays.c */
void measure_delays(void (*traffic)(const char *uart));

/* cpu.c */
void start_tracing(unsigned int buffer_kib);
double spare_cpu(int64_t duration);
unsigned int count_driver_timers(int64_t duration);
unsigned int count_wakeups(pid_t process);

#endif /* BENCH_H */
