/* SPDX-License-Identifier: MIT */
/* What the parts of signctl share. */
#ifndef SIGNCTL_H
#define SIGNCTL_H

#include <stdbool.h>

#include <sign.h>

#define EXIT_USAGE	2

/* An option has one name and one meaning in every protocol. */
enum option_flag {
	OPT_PORT	= 1 << 0,
	OPT_ADDRESS	= 1 << 1,
	OPT_COUNT	= 1 << 2,
	OPT_TIMEOUT	= 1 << 3,
	OPT_DRY_RUN	= 1 << 4,
	OPT_STATS	= 1 << 5,
	OPT_HELP	= 1 << 6,
};

/* @count and @timeout_ms are 0 for no limit. */
struct options {
	unsigned int given;
	const char *port;
	unsigned long address;
	unsigned long count;
	int timeout_ms;
	const char *argument;
};

/**
 * struct command - one command of one protocol
 * @name: as typed
 * @argument: name of the one argument that it takes, or NULL for none
 * @accepts: the options that it takes
 * @min_address: the lowest address, which is also the default
 * @max_address: the highest address
 * @run: does the work and returns the exit status
 */
struct command {
	const char *name;
	const char *argument;
	unsigned int accepts;
	unsigned long min_address;
	unsigned long max_address;
	int (*run)(const struct options *options);
};

/* @commands ends with one that has no name. */
struct protocol {
	const char *name;
	const struct command *commands;
};

extern const struct protocol nxtp_j1587_protocol;

/* argv[0] is the command's name. Returns 0 or EXIT_USAGE. */
int parse_options(const struct command *command, int argc, char **argv, struct options *options);

/*
 * Hands a frame to a virtual sign and prints what came of it. Returns whether
 * the sign showed a message.
 */
typedef bool (*frame_handler)(void *sign, const uint8_t *frame, size_t len);

/* Runs a virtual sign on the port until --count or --timeout. Returns the exit status. */
int emulate(const struct options *options, frame_handler handle, void *sign);

/* These two print to stderr and return EXIT_FAILURE and EXIT_USAGE. */
int failure(const char *format, ...) __attribute__((format(printf, 1, 2)));
int bad_usage(const char *format, ...) __attribute__((format(printf, 1, 2)));

void print_frame(const uint8_t *frame, size_t len);

/* Returns the exit status. */
int print_stats(struct sign_port *port);

#endif /* SIGNCTL_H */
