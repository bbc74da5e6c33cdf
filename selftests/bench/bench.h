/* SPDX-License-Identifier: GPL-2.0-only */
/* What the benchmark asks of whatever is being measured. */
#ifndef BENCH_H
#define BENCH_H

#include "../kselftest/lib/rig.h"

#define PRIORITY	J1708_PRIORITY_LOWEST
#define MAX_FRAMES	32768
#define TRACING		"/sys/kernel/tracing/"
#define SIMULATOR	"/sys/kernel/debug/j1708-sim/"

/**
 * struct job - one run of a contender, in memory that it shares with the benchmark
 * @make_frame: gives the next frame to send; NULL only listens
 * @realtime: read at SCHED_FIFO; the baseline always does
 * @ready: set by the contender once it is listening
 * @stopping: queue no more frames
 * @queued: frames that the contender has been given
 * @ended: those that it has sent or given up
 * @count: frames received, of which the first %MAX_FRAMES are kept
 * @sent: the queued frames, as in &struct testimony
 * @received: the received ones, each with its timestamp, and ending when the program had it
 */
struct job {
	struct frame (*make_frame)(void);
	bool realtime;
	volatile bool ready;
	volatile bool stopping;
	volatile unsigned int queued;
	volatile unsigned int ended;
	volatile unsigned int count;
	struct frame sent[MAX_FRAMES];
	struct frame received[MAX_FRAMES];
};

/* A contender runs until it is killed. */
void run_driver(struct job *job) __attribute__((noreturn));
void run_baseline(struct job *job) __attribute__((noreturn));

void become_realtime(void);
bool has_more_to_send(const struct job *job);
struct frame *queue_frame(struct job *job, int64_t since);
void end_frame(struct job *job, struct frame *frame, unsigned int error);
void note_frame(struct job *job, const struct frame *frame);

/* delays.c */
void measure_delays(void (*traffic)(const char *uart));

/* period.c */
void measure_periods(void);

/* cpu.c */

/* Both are for a second. */
struct cpu_sample {
	double spare_loops;
	double pin_interrupts;
};

double read_number(const char *path);
void start_tracing(unsigned int buffer_kib);
struct cpu_sample sample_cpu(int64_t duration);
unsigned int count_driver_timers(int64_t duration);
unsigned int count_wakeups(pid_t process);

#endif /* BENCH_H */
