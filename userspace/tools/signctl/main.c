// SPDX-License-Identifier: MIT
/* signctl PROTOCOL COMMAND: finding the command and running it. */
#include <stdlib.h>
#include <string.h>

#include <j1708.h>

#include "signctl.h"

static const struct protocol *const protocols[] = {
	&nxtp_j1587_protocol,
	NULL,
};

static const char help[] =
	"Usage: signctl PROTOCOL COMMAND [options] [arguments]\n"
	"Send to a passenger information sign, or act as one.\n"
	"\n"
	"nxtp-j1587 (NXTP 7 x 96 LED sign with the J1587 firmware):\n"
	"  text [--port P] [--address N] [--dry-run] [--stats] TEXT\n"
	"      Show TEXT. Put -- before a TEXT that starts with a dash.\n"
	"  emulate --port P [--address N] [--count N] [--timeout SECONDS]\n"
	"      Be a sign: print the frames that it receives and draw its LEDs.\n"
	"\n"
	"Options:\n"
	"  --port P           the device (text: " J1708_DEFAULT_DEVICE " by default)\n"
	"  --address N        the sign, 1 to 254, decimal or 0x hex\n"
	"                     (text: 0, every sign, by default; emulate: 1)\n"
	"  --dry-run          print the frames and open no port\n"
	"  --stats            after sending, print the port's counters\n"
	"  --count N          exit after showing N messages\n"
	"  --timeout SECONDS  fail if the next message takes longer than this\n"
	"  --help             print this\n"
	"\n"
	"Exit status: 0 success, 1 a failure of the sign, port or data, 2 bad usage.\n"
	"\n"
	"Examples:\n"
	"  signctl nxtp-j1587 text 'NEXT STOP MAIN ST'\n"
	"  signctl nxtp-j1587 text --address 5 --dry-run HELLO\n"
	"  signctl nxtp-j1587 emulate --port /dev/j1708-1 --count 1 --timeout 10\n";

static int print_help(void)
{
	fputs(help, stdout);
	return EXIT_SUCCESS;
}

static int run_command(const struct command *command, int argc, char **argv)
{
	struct options options;
	int status = parse_options(command, argc, argv, &options);

	if (status)
		return status;
	return options.given & OPT_HELP ? print_help() : command->run(&options);
}

static int run_protocol(const struct protocol *protocol, int argc, char **argv)
{
	if (argc < 2)
		return bad_usage("%s needs a command", protocol->name);
	if (!strcmp(argv[1], "--help"))
		return print_help();

	for (const struct command *command = protocol->commands; command->name; command++)
		if (!strcmp(argv[1], command->name))
			return run_command(command, argc - 1, argv + 1);
	return bad_usage("%s has no command '%s'", protocol->name, argv[1]);
}

static int run(int argc, char **argv)
{
	if (argc < 2)
		return bad_usage("name a protocol and a command");
	if (!strcmp(argv[1], "--help"))
		return print_help();

	for (const struct protocol *const *protocol = protocols; *protocol; protocol++)
		if (!strcmp(argv[1], (*protocol)->name))
			return run_protocol(*protocol, argc - 1, argv + 1);
	return bad_usage("unknown protocol '%s'", argv[1]);
}

int main(int argc, char **argv)
{
	int status = run(argc, argv);

	if (fflush(stdout) || ferror(stdout))
		return failure("cannot write to standard output");
	return status;
}
