// SPDX-License-Identifier: MIT
#include <ctype.h>
#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <strings.h>
#include <time.h>

#include "common/cli.h"

#define MIN_SECONDS	0.001
#define MAX_SECONDS	86400.0

static volatile sig_atomic_t stopping;

void complain(int status, const char *format, ...)
{
	va_list args;

	/* Keeps the order where both streams go to one place. */
	fflush(stdout);
	fprintf(stderr, "%s: ", program_invocation_short_name);
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	if (status == EXIT_USAGE)
		fprintf(stderr, " (try %s --help)", program_invocation_short_name);
	fputc('\n', stderr);
}

void read_options(int argc, char **argv, const struct syntax *syntax, void *context)
{
	int option;

	argv[0] = program_invocation_short_name;
	while ((option = getopt_long(argc, argv, syntax->letters, syntax->options, NULL)) != -1) {
		if (option == 'h')
			exit(finish(fputs(syntax->help, stdout) < 0));
		if (option == 'V')
			exit(finish(print_version()));
		if (option == '?')
			exit(bad_usage("cannot read the options"));
		if (syntax->take(option, optarg, context))
			exit(EXIT_USAGE);
	}
}

int parse_number(const char *what, const char *text, unsigned long min, unsigned long max,
		 unsigned long *value)
{
	/* Not base 0: whoever copies 010 from a label means ten. */
	int base = strncasecmp(text, "0x", 2) ? 10 : 16;
	char *end;

	errno = 0;
	*value = strtoul(text, &end, base);
	if (!isdigit((unsigned char)*text) || *end || errno || *value < min || *value > max)
		return bad_usage("%s is '%s'; it must be %lu to %lu", what, text, min, max);
	return 0;
}

int parse_seconds(const char *what, const char *text, int *ms)
{
	char *end;
	double seconds = strtod(text, &end);

	/* Written this way round to refuse NaN too. */
	if (*end || !(seconds >= MIN_SECONDS && seconds <= MAX_SECONDS))
		return bad_usage("%s is '%s'; it must be %g to %g seconds", what, text, MIN_SECONDS,
				 MAX_SECONDS);

	/* 0.29 x 1000 falls just short of 290, so round. */
	*ms = ((int)(seconds * 2000) + 1) / 2;
	return 0;
}

int parse_units(const char *text, enum j1587_units *units)
{
	static const char *const names[] = {
		[J1587_UNITS_METRIC] = "metric", [J1587_UNITS_US] = "us", [J1587_UNITS_SI] = "si",
	};

	for (*units = 0; *units < ARRAY_SIZE(names); ++*units)
		if (!strcasecmp(text, names[*units]))
			return 0;
	return bad_usage("--units is '%s'; it must be metric, us or si", text);
}

int open_device(const char *path, int flags, struct j1708_device **device)
{
	int ret = j1708_open(path, flags, device);

	return ret ? failure("%s: %s", path, j1708_open_strerror(ret)) : 0;
}

static void request_stop(int signal)
{
	stopping = signal;
}

void catch_stop_signals(void)
{
	/* A second signal kills, in case the first came just before a wait. */
	const struct sigaction action = { .sa_handler = request_stop, .sa_flags = SA_RESETHAND };

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
}

void outlive_stop_signals(void)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGQUIT, SIGHUP };
	const struct sigaction action = { .sa_handler = request_stop };

	/* Under nohup, a hangup is to change nothing. */
	bool ignores_hangup = signal(SIGHUP, SIG_IGN) == SIG_IGN;

	for (size_t i = 0; i < ARRAY_SIZE(signals) - ignores_hangup; i++)
		sigaction(signals[i], &action, NULL);
}

bool stop_requested(void)
{
	return stopping;
}

bool wait_unless_stopped(struct pollfd *watch)
{
	sigset_t stops, before;
	int ready = 0;

	sigemptyset(&stops);
	sigaddset(&stops, SIGINT);
	sigaddset(&stops, SIGTERM);
	sigprocmask(SIG_BLOCK, &stops, &before);
	while (!stopping && ready <= 0)
		ready = ppoll(watch, 1, NULL, &before);
	sigprocmask(SIG_SETMASK, &before, NULL);
	return ready > 0;
}

int64_t monotonic_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

int ms_until(int64_t deadline_ns)
{
	int64_t wait_ns = deadline_ns - monotonic_ns();

	return wait_ns > 0 ? (int)((wait_ns + NS_PER_MS - 1) / NS_PER_MS) : 0;
}

int print_version(void)
{
	printf("%s %s\n", program_invocation_short_name, J1708_VERSION);
	return EXIT_SUCCESS;
}

int finish(int status)
{
	if (fflush(stdout) || ferror(stdout))
		return failure("cannot write to standard output");
	return status;
}
