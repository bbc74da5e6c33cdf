// SPDX-License-Identifier: MIT
/* The options and arguments after PROTOCOL COMMAND. */
#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <limits.h>
#include <stdlib.h>
#include <strings.h>

#include "signctl.h"

#define MIN_TIMEOUT_S	0.001
#define MAX_TIMEOUT_S	86400.0

static const struct option long_options[] = {
	{ "port", required_argument, NULL, OPT_PORT },
	{ "address", required_argument, NULL, OPT_ADDRESS },
	{ "count", required_argument, NULL, OPT_COUNT },
	{ "timeout", required_argument, NULL, OPT_TIMEOUT },
	{ "dry-run", no_argument, NULL, OPT_DRY_RUN },
	{ "stats", no_argument, NULL, OPT_STATS },
	{ "help", no_argument, NULL, OPT_HELP },
	{ 0 },
};

static int parse_number(const char *name, const char *text, unsigned long min, unsigned long max,
			unsigned long *value)
{
	/* Not base 0: whoever copies 010 from a label means ten. */
	int base = strncasecmp(text, "0x", 2) ? 10 : 16;
	char *end;

	errno = 0;
	*value = strtoul(text, &end, base);
	if (!isdigit((unsigned char)*text) || *end || errno || *value < min || *value > max)
		return bad_usage("--%s is '%s'; it must be %lu to %lu", name, text, min, max);
	return 0;
}

static int parse_timeout(const char *text, int *timeout_ms)
{
	char *end;
	double seconds = strtod(text, &end);

	/* Written this way round to refuse NaN too. */
	if (*end || !(seconds >= MIN_TIMEOUT_S && seconds <= MAX_TIMEOUT_S))
		return bad_usage("--timeout is '%s'; it must be %g to %g seconds", text,
				 MIN_TIMEOUT_S, MAX_TIMEOUT_S);

	*timeout_ms = (int)(seconds * 1000);
	return 0;
}

static int take_option(const struct command *command, const struct option *option,
		       const char *value, struct options *options)
{
	if (!(option->val & (command->accepts | OPT_HELP)))
		return bad_usage("%s does not take --%s", command->name, option->name);

	options->given |= option->val;
	switch (option->val) {
	case OPT_PORT:
		options->port = value;
		return 0;
	case OPT_ADDRESS:
		return parse_number(option->name, value, command->min_address, command->max_address,
				    &options->address);
	case OPT_COUNT:
		return parse_number(option->name, value, 1, INT_MAX, &options->count);
	case OPT_TIMEOUT:
		return parse_timeout(value, &options->timeout_ms);
	default:
		return 0;
	}
}

static int take_arguments(const struct command *command, int count, char **arguments,
			  struct options *options)
{
	if (!command->argument)
		return count ? bad_usage("%s takes no arguments", command->name) : 0;
	if (!count)
		return bad_usage("%s needs %s", command->name, command->argument);
	if (count > 1)
		return bad_usage("%s takes one %s; quote it if it has spaces", command->name,
				 command->argument);

	options->argument = arguments[0];
	return 0;
}

int parse_options(const struct command *command, int argc, char **argv, struct options *options)
{
	static char program[] = "signctl";
	int index = 0;
	int found;

	*options = (struct options){ .address = command->min_address };

	/* getopt starts its own complaints with this. */
	argv[0] = program;
	while ((found = getopt_long(argc, argv, "", long_options, &index)) != -1) {
		if (found == '?')
			return bad_usage("put -- before an argument that starts with a dash");
		if (take_option(command, &long_options[index], optarg, options))
			return EXIT_USAGE;
	}

	if (options->given & OPT_HELP)
		return 0;
	if ((options->given & OPT_STATS) && (options->given & OPT_DRY_RUN))
		return bad_usage("--stats needs a port, and --dry-run opens none");
	return take_arguments(command, argc - optind, argv + optind, options);
}
