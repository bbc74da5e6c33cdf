/* SPDX-License-Identifier: MIT */
/* What all the tools do alike. A function that returns an int returns the exit status. */
#ifndef CLI_H
#define CLI_H

#include <getopt.h>
#include <poll.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#include <j1708.h>
#include <j1708/j1587_values.h>

#define EXIT_USAGE		2
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))

#define NS_PER_MS		INT64_C(1000000)
#define NS_PER_S		INT64_C(1000000000)

void complain(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* These print a line to stderr. Macros, so that the analyser sees the result. */
#define failure(...)	(complain(EXIT_FAILURE, __VA_ARGS__), EXIT_FAILURE)
#define bad_usage(...)	(complain(EXIT_USAGE, __VA_ARGS__), EXIT_USAGE)

/* The end of a list of long options. */
#define COMMON_OPTIONS \
	{ "help", no_argument, NULL, 'h' }, { "version", no_argument, NULL, 'V' }, { 0 }

/* The middle two are for getopt_long(). @take gets every option but the common ones. */
struct syntax {
	const char *help;
	const char *letters;
	const struct option *options;
	int (*take)(int option, char *value, void *context);
};

/* Exits after --help, --version or bad usage. The arguments then start at optind. */
void read_options(int argc, char **argv, const struct syntax *syntax, void *context);

/* Decimal or 0x hex. @what names the value in a complaint, as in "--count". */
int parse_number(const char *what, const char *text, unsigned long min, unsigned long max,
		 unsigned long *value);

/* Seconds with any fraction, from a millisecond to a day. */
int parse_seconds(const char *what, const char *text, int *ms);

/* For --units. */
int parse_units(const char *text, enum j1587_units *units);

/* @flags are those of j1708_open(). */
int open_device(const char *path, int flags, struct j1708_device **device);

/* From now on SIGINT and SIGTERM only end a wait, with EINTR, and set stop_requested(). */
void catch_stop_signals(void);
bool stop_requested(void);

/* The same however often they come, and for SIGQUIT and SIGHUP too. */
void outlive_stop_signals(void);

/* As poll(2) with no time limit, and it cannot miss such a signal. True if there is an event. */
bool wait_unless_stopped(struct pollfd *watch);

int64_t monotonic_ns(void);

/* A timeout that does not end before @deadline_ns, on that clock. It is 0 once that has passed. */
int ms_until(int64_t deadline_ns);

int print_version(void);

/* The last thing that main() does: returns @status, unless output was lost. */
int finish(int status);

#endif /* CLI_H */
