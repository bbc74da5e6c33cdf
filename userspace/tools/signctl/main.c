// SPDX-License-Identifier: MIT
/* signctl PROTOCOL COMMAND: finding the command and running it. */
#include <string.h>

#include "core.h"

static bool is_help(const char *argument)
{
	return !strcmp(argument, "--help") || !strcmp(argument, "-h");
}

static int run_command(const struct protocol *protocol, const struct command *command, int argc,
		       char **argv)
{
	struct options options;
	bool help = false;
	int status = parse_options(protocol, command, argc, argv, &options, &help);

	if (status)
		return status;
	return help ? print_command_help(protocol, command) : command->run(&options);
}

static int run_protocol(const struct protocol *protocol, int argc, char **argv)
{
	char names[NAME_LIST_SIZE] = "";

	if (argc > 1 && is_help(argv[1]))
		return print_protocol_help(protocol);

	for (const struct command *command = protocol->commands; command->name; command++) {
		if (argc > 1 && !strcmp(argv[1], command->name))
			return run_command(protocol, command, argc - 1, argv + 1);
		list_name(names, command->name);
	}
	if (argc < 2 || argv[1][0] == '-')
		return bad_usage("%s needs a command before any option: %s", protocol->name, names);
	return bad_usage("%s has no command '%s'; it has %s", protocol->name, argv[1], names);
}

static int run(int argc, char **argv)
{
	char names[NAME_LIST_SIZE] = "";

	if (argc > 1 && is_help(argv[1]))
		return print_main_help();
	if (argc > 1 && !strcmp(argv[1], "--version"))
		return print_version();

	for (size_t i = 0; i < protocol_count; i++) {
		if (argc > 1 && !strcmp(argv[1], protocols[i]->name))
			return run_protocol(protocols[i], argc - 1, argv + 1);
		list_name(names, protocols[i]->name);
	}
	if (argc < 2 || argv[1][0] == '-')
		return bad_usage("name a protocol first: %s", names);
	return bad_usage("unknown protocol '%s'; there are %s", argv[1], names);
}

int main(int argc, char **argv)
{
	return finish(run(argc, argv));
}
