// SPDX-License-Identifier: MIT
/* j1708diag: the command line. */
#include <string.h>

#include "j1708diag/diag.h"

static const char help[] =
	"Usage: j1708diag COMMAND [OPTION]...\n"
	"  or:  j1708diag clear [OPTION]... [MID]\n"
	"  or:  j1708diag get [OPTION]... PID...\n"
	"Read a truck's identity, faults and values over J1587, or emulate a truck.\n"
	"\n"
	"It asks as MID 172, at priority 8. A PID is a number or a name, such as\n"
	"engine-speed.\n"
	"\n"
	"Commands:\n"
	"  info                    find the ECUs, and give the VIN, odometer and hours\n"
	"  faults                  give every ECU's faults\n"
	"  clear                   show the faults, ask, clear them and read them again\n"
	"  get                     ask for parameters\n"
	"  watch                   show a live table of every parameter; sends nothing\n"
	"  emulate                 be an engine, a transmission and brakes, until\n"
	"                          interrupted. Use it on a bench, never on a vehicle\n"
	"\n"
	"Options:\n"
	"  -d, --device=DEVICE     the port (default " J1708_DEFAULT_DEVICE "); for watch, also a\n"
	"                          plain tty such as /dev/ttyUSB0, which needs no driver\n"
	"  -u, --units=SYSTEM      metric (default), with temperatures in Fahrenheit;\n"
	"                          us; or si, which is metric with Celsius\n"
	"  -j, --json              print JSON\n"
	"  -h, --help              print this\n"
	"  -V, --version           print the version\n"
	"\n"
	"Options of info, faults, get and watch:\n"
	"  -r, --read=FILE         a log or a pcap, in place of the bus; - is standard input\n"
	"      --checksums=WHEN    whether the log has them: yes, no or auto (default)\n"
	"      --format=FORM       overrides the guess: hex, decimal, ms-hex, ms-decimal,\n"
	"                          rp1210 or raw\n"
	"  -m, --mid=MID           only this ECU\n"
	"\n"
	"Options of clear:\n"
	"  -y, --yes               do not ask; needed if there is no terminal\n"
	"\n"
	"Options of watch and emulate:\n"
	"      --duration=SECONDS  stop after this long\n"
	"\n"
	"Exit status:\n"
	"  0 is success, even with faults; 1 a failure or no answer; 2 bad usage.\n"
	"\n"
	"Examples:\n"
	"  j1708diag info\n"
	"  j1708diag faults --read truck.log --json\n"
	"  j1708diag get --units us odometer 'oil pressure' 190\n"
	"  j1708diag clear 136\n"
	"  j1708diag watch --device /dev/j1708-1\n";

static const struct option options[] = {
	{ "device", required_argument, NULL, 'd' },
	{ "units", required_argument, NULL, 'u' },
	{ "json", no_argument, NULL, 'j' },
	{ "read", required_argument, NULL, 'r' },
	{ "checksums", required_argument, NULL, 'c' },
	{ "format", required_argument, NULL, 'f' },
	{ "mid", required_argument, NULL, 'm' },
	{ "yes", no_argument, NULL, 'y' },
	{ "duration", required_argument, NULL, 't' },
	COMMON_OPTIONS,
};

/* @takes has the values of its options. */
static const struct command {
	const char *name;
	const char *takes;
	int (*run)(const struct request *request);
} commands[] = {
	{ "info", "dujrcfm", diag_info },
	{ "faults", "dujrcfm", diag_faults },
	{ "clear", "dujmy", diag_clear },
	{ "get", "dujrcfm", diag_get },
	{ "watch", "dujrcfmt", diag_watch },
	{ "emulate", "dujt", diag_emulate },
};

struct command_line {
	struct request request;
	bool given[UINT8_MAX + 1];
};

static int parse_mid(const char *text, int *mid)
{
	unsigned long number;
	int status = parse_number("the MID", text, J1587_FIRST_MID, UINT8_MAX, &number);

	*mid = (int)number;
	return status;
}

static int take_option(int option, char *value, void *context)
{
	struct command_line *line = context;
	struct request *request = &line->request;

	line->given[option] = true;
	switch (option) {
	case 'd':
		request->device_path = value;
		return 0;
	case 'r':
		request->log_path = value;
		return 0;
	case 'u':
		return parse_units(value, &request->units);
	case 'c':
		return parse_checksums(value, &request->log_options);
	case 'f':
		return parse_format(value, &request->log_options);
	case 'm':
		return parse_mid(value, &request->mid);
	case 't':
		return parse_seconds("--duration", value, &request->duration_ms);
	default:
		return 0;
	}
}

static int run_command(const struct command *command, struct command_line *line, char **arguments)
{
	struct request *request = &line->request;

	for (const struct option *option = options; option->name; option++)
		if (line->given[option->val] && !strchr(command->takes, option->val))
			return bad_usage("%s does not take --%s", command->name, option->name);
	if (line->given['r'] && line->given['d'])
		return bad_usage("--device is for a bus, and not for --read");
	if ((line->given['c'] || line->given['f']) && !line->given['r'])
		return bad_usage("--%s is for --read", line->given['c'] ? "checksums" : "format");

	if (*arguments && command->run == diag_clear && !line->given['m'] &&
	    parse_mid(*arguments++, &request->mid))
		return EXIT_USAGE;
	if (*arguments && command->run != diag_get)
		return bad_usage("%s does not take the argument '%s'", command->name, *arguments);

	request->arguments = arguments;
	request->json = line->given['j'];
	request->yes = line->given['y'];
	return command->run(request);
}

int main(int argc, char **argv)
{
	const struct syntax syntax = { help, "d:u:jr:m:yhV", options, take_option };
	struct command_line line = {
		.request = { .device_path = J1708_DEFAULT_DEVICE, .mid = J1587_EVERY_MID },
	};

	read_options(argc, argv, &syntax, &line);
	if (optind == argc)
		return bad_usage("name a command: info, faults, clear, get, watch or emulate");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(argv[optind], commands[i].name))
			return finish(run_command(&commands[i], &line, argv + optind + 1));
	return bad_usage("unknown command '%s'", argv[optind]);
}
