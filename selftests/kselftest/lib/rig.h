/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the tests share. A helper that cannot do its job ends the process, and
 * since the harness gives each test its own, that fails the test.
 */
#ifndef RIG_H
#define RIG_H

#include <errno.h>
#include <fcntl.h>
#include <linux/j1708.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#define US		1000LL
#define MS		1000000LL
#define SECOND		1000000000LL
#define BIT_NS		104167LL
#define PORTS		3

/* The harness's limit, in seconds of guest time, for tests with much traffic. */
#define LONG_TEST	900

/* A call's result, with a failure as a negative errno. */
#define RESULT(call)	({ long result_ = (call); result_ < 0 ? -(long)errno : result_; })

/* frames.c */

/* A frame as it is on the wire, checksum included. */
struct frame {
	int64_t start;
	int64_t end;	/* only from a trace */
	uint32_t flags;
	unsigned int len;
	uint8_t data[300];
};

struct frames {
	struct frame *at;
	size_t count;
};

/* 80 54 00 2C: the engine's road speed. */
extern const struct frame speed;

void seed_random(uint64_t seed);
unsigned int random_below(unsigned int bound);
void seal(struct frame *frame);
struct frame frame_from_hex(const char *hex);
struct frame numbered_frame(uint8_t mid, unsigned int number);
struct frame awkward_frame(void);
struct frame j1587_frame(void);
struct frame lookalike_frame(void);
const char *frame_hex(const struct frame *frame);
bool frame_is_good(const struct frame *frame);
bool same_frame(const struct frame *a, const struct frame *b);
void add_frame(struct frames *frames, const struct frame *frame);
void free_frames(struct frames *frames);
struct frames make_frames(struct frame (*make)(void), size_t count);
struct frames good_frames(const struct frames *all);
size_t count_frame(const struct frames *frames, const struct frame *frame);
size_t count_holding(const struct frames *frames, const struct frame *frame);
size_t count_missing(const struct frames *wanted, const struct frames *got);
bool same_frames(const struct frames *wanted, const struct frames *got);

/* readings.c */

size_t count_misread(const struct frames *wire, const struct frames *got);

/* fatal.c */

void give_up(const char *format, ...) __attribute__((format(printf, 1, 2), noreturn));
void *resize(void *memory, size_t count, size_t size);

/* files.c */

int try_write_file(const char *path, const char *text);
void write_file(const char *path, const char *text);
char *read_file(const char *path);
unsigned int count_text(const char *haystack, const char *needle);

/* system.c */

unsigned int scaled(unsigned int count);
int64_t now_ns(void);
void sleep_ns(int64_t ns);
pid_t spawn(void);
int reap(pid_t child);
void reserve_memory(void);
void burn_cpu(void);
pid_t start_busy_process(void);
void start_busy_processes(unsigned int count);
void catch_signal(int number, int flags);
void suspend_system(void);
unsigned int count_in_kernel_log(const char *text);
void clear_kernel_log(void);
long kernel_memory_kib(void);

/* control.c */

struct trace;

struct frames frames_on_bus(void);
struct frames frames_sent_by(const char *name);
unsigned int count_faults(const char *keep_as);
int try_sim(const char *command);
long sim_status(const char *name);
bool ecus_are_busy(void);
void load_trace(struct trace *trace, const char *keep_as);
void drop_trace(const char *kept_as);

/* sim.c */

extern const char *const uart_models[3];

void sim(const char *format, ...) __attribute__((format(printf, 1, 2)));
unsigned long test_seed(void);
void sim_reset(void);
void sim_all_uarts(const char *model);
void sim_mixed_uarts(void);
void ecu_send(unsigned int ecu, const struct frame *frame, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
void wait_for_ecus(void);
void hog_bus(void);
void space_from(struct frames *script, unsigned int load_percent, int64_t first);
void space_out(struct frames *script, unsigned int load_percent);

/* capture.c */

bool have_capture(void);
void replay_capture(void);
struct frames captured_frames(void);

/* device.c */

int open_port(unsigned int number, int flags);
void set_options(int fd, struct j1708_options options);
struct j1708_status get_status(int fd);
struct j1708_counters get_counters(int fd);
struct j1708_send send_request(const struct frame *frame);
long write_frame(int fd, const struct frame *frame);
short poll_for(int fd, short events, int timeout_ms);
bool receive_frame(int fd, struct frame *frame, int timeout_ms);
void receive_waiting(int fd, struct frames *frames);
void receive_until_quiet(const int *fds, struct frames *frames, unsigned int count);
void exchange(const struct frames *script, const int *fds, struct frames *frames,
	      unsigned int count);
bool wait_for_fault(int fd, uint32_t fault, bool present);
bool port_works(int fd);
void set_bound(unsigned int number, bool bound);
void fresh_start(void);

/* period.c */

struct offsets {
	int64_t least;
	int64_t most;
};

struct j1708_period period_of(const struct frame *frame, int64_t interval, uint64_t count);
void start_period(int fd, struct j1708_period period);
struct j1708_period_status period_status(int fd, unsigned long command, uint32_t id);
struct j1708_period_status await_period(int fd);
struct offsets grid_offsets(const struct frames *wire, int64_t first, int64_t interval);

/* tty.c */

struct pty {
	int master;
	char path[32];
};

/* Port @number lasts until @holder is closed. @fd is open on it for reading and writing. */
struct attachment {
	int holder;
	unsigned int number;
	int fd;
};

int discipline_number(void);
int open_line(const char *path);
struct pty new_pty(void);
int try_attach(int tty, uint32_t flags, unsigned int *number);
struct attachment attach_tty(const char *path, uint32_t flags);
pid_t start_echo(int master);

/* trace.c */

struct signal {
	char name[32];
	int64_t *edges;		/* falls at even places, rises at odd ones */
	size_t count;
};

#define MAX_SIGNALS	64
#define FIRST_CODE	'%'	/* of the signals in a VCD */

/* Start bits are at most 12 bits apart in a frame, and at least 22 between two. */
#define FRAME_SPLIT	(17 * BIT_NS)

struct trace {
	struct signal signals[MAX_SIGNALS];
	unsigned int count;
};

void add_edge(struct signal *signal, int64_t time, bool level);
void free_trace(struct trace *trace);
const struct signal *find_signal(const struct trace *trace, const char *name);
size_t edges_until(const struct signal *signal, int64_t time);
uint8_t byte_at(const struct signal *signal, int64_t start);
size_t find_start_bits(const struct signal *signal, int64_t **starts);
struct frames frames_on(const struct trace *trace, const char *name);

/* rules.c */

#define CHAR_NS		(10 * BIT_NS)
#define ACCESS_NS(p)	((10 + 2 * (p)) * BIT_NS)
#define CLOCK_SLACK	(BIT_NS / 5)	/* of clocks, over a character and an access time */
#define LAST_LOOK	(BIT_NS / 2)

/*
 * How one node behaved. @lateness has the nanoseconds after the access time, in rising
 * order, of the @timely starts that were neither early nor in a random retry slot.
 */
struct conduct {
	unsigned int starts;
	unsigned int frames;
	unsigned int collisions;
	unsigned int faults;
	unsigned int early_starts;
	unsigned int busy_starts;
	unsigned int late_stops;
	unsigned int retry_slots[8];
	int64_t *lateness;
	size_t timely;
};

void sort_times(int64_t *times, size_t count);
int64_t quiet_before(const struct signal *bus, const struct signal *bus_starts, int64_t start);
struct conduct check_rules(const struct trace *trace, const char *name, unsigned int priority,
			   bool explain);

#endif /* RIG_H */
