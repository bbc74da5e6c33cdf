// SPDX-License-Identifier: MIT
/* j1708ctl: the command line. */
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "j1708ctl.h"
#include "record.h"

#define PORT_PREFIX	"j1708-"

static const char help[] =
	"Usage: j1708ctl COMMAND [OPTION]... [PORT]\n"
	"  or:  j1708ctl record [OPTION]... FILE [PORT]\n"
	"  or:  j1708ctl attach [--no-echo] [--listen-only] TTY\n"
	"Show, set, watch, check and record J1708 ports, or make one of a tty.\n"
	"\n"
	"PORT is 0, j1708-0 or a device's path. It is 0 unless given; monitor then\n"
	"watches every port.\n"
	"\n"
	"Commands:\n"
	"  list                    print a line for each port\n"
	"  show                    print a port's state, settings, figures and counters\n"
	"  set                     change a port's settings; needs CAP_NET_ADMIN\n"
	"  monitor                 print ports, faults and recoveries as they come\n"
	"  check                   listen to the bus, and say what is wrong with it\n"
	"  record                  save the pin's edges and the UART's bytes in a new\n"
	"                          FILE, or - for standard output, until interrupted\n"
	"  attach                  make a port of a TTY, such as a USB adapter's, until\n"
	"                          interrupted, and print its path; needs CAP_NET_ADMIN.\n"
	"                          Such a port cannot keep J1708's timing rules\n"
	"\n"
	"Options:\n"
	"  -d, --device=PORT       the same as the argument\n"
	"  -j, --json              print JSON\n"
	"  -h, --help              print this\n"
	"  -V, --version           print the version\n"
	"\n"
	"Options of set:\n"
	"      --priority=P        default priority, 1 (urgent) to 8\n"
	"      --max-attempts=N    give a frame up after N collisions, 1 to 255\n"
	"      --timeout=SECONDS   give a frame up after this wait, 0.001 to 3600\n"
	"      --listen-only=BOOL  on: refuse to send, and drop queued frames\n"
	"      --long-frames=BOOL  on: let every program send frames over 21 bytes\n"
	"      --deep-idle=BOOL    on: let the CPUs sleep deeply, at the risk of frames\n"
	"\n"
	"Options of monitor:\n"
	"  -n, --count=N           exit after N events\n"
	"\n"
	"Options of check:\n"
	"      --listen=SECONDS    listen for this long, in place of 2 seconds\n"
	"      --echo              also send one frame, MID 172 with no data\n"
	"      --timing            say whether this board keeps the link rules, and time\n"
	"                          the other nodes. It listens for 10 seconds, then sends\n"
	"                          64 frames with MID 172 that ask nothing of any node\n"
	"\n"
	"Options of record:\n"
	"      --duration=SECONDS  stop after this long\n"
	"\n"
	"Options of attach:\n"
	"      --no-echo           the adapter or pty does not hear what it sends\n"
	"      --listen-only       refuse to send\n"
	"\n"
	"Exit status:\n"
	"  0 is success, 1 a failure or a bus or board that is not healthy, 2 bad usage.\n"
	"\n"
	"Examples:\n"
	"  j1708ctl list\n"
	"  sudo j1708ctl attach --listen-only /dev/ttyUSB0\n"
	"  j1708ctl show 1 --json\n"
	"  sudo j1708ctl set 0 --priority 6 --listen-only off\n"
	"  j1708ctl record truck.rec --duration 60\n"
	"  j1708ctl check --timing\n"
	"  j1708ctl check --echo\n";

/* The settings come first, so that each is its bit in &enum j1708_setting. */
enum ctl_option {
	PRIORITY, MAX_ATTEMPTS, TIMEOUT, LISTEN_ONLY, LONG_FRAMES, DEEP_IDLE,
	DEVICE, JSON, COUNT, LISTEN, ECHO, TIMING, DURATION, NO_ECHO,
};

#define TAKES(option)	(1U << (option))
#define SETTINGS	(TAKES(DEVICE) - 1)

static struct option options[] = {
	[PRIORITY] = { "priority", required_argument, NULL, 1 },
	[MAX_ATTEMPTS] = { "max-attempts", required_argument, NULL, 2 },
	[TIMEOUT] = { "timeout", required_argument, NULL, 3 },
	[LISTEN_ONLY] = { "listen-only", required_argument, NULL, 4 },
	[LONG_FRAMES] = { "long-frames", required_argument, NULL, 5 },
	[DEEP_IDLE] = { "deep-idle", required_argument, NULL, 8 },
	[DEVICE] = { "device", required_argument, NULL, 'd' },
	[JSON] = { "json", no_argument, NULL, 'j' },
	[COUNT] = { "count", required_argument, NULL, 'n' },
	[LISTEN] = { "listen", required_argument, NULL, 6 },
	[ECHO] = { "echo", no_argument, NULL, 7 },
	[TIMING] = { "timing", no_argument, NULL, 9 },
	[DURATION] = { "duration", required_argument, NULL, 10 },
	[NO_ECHO] = { "no-echo", no_argument, NULL, 11 },
	COMMON_OPTIONS,
};

static int run_record(const struct request *request)
{
	if (!request->file)
		return bad_usage("record needs the name of a file");
	return ctl_record(request->path, request->file, request->duration_ms);
}

static const struct ctl_command {
	const char *name;
	unsigned int takes;
	int (*run)(const struct request *request);
} commands[] = {
	{ "list", TAKES(JSON), ctl_list },
	{ "show", TAKES(JSON) | TAKES(DEVICE), ctl_show },
	{ "set", TAKES(JSON) | TAKES(DEVICE) | SETTINGS, ctl_set },
	{ "monitor", TAKES(JSON) | TAKES(DEVICE) | TAKES(COUNT), ctl_monitor },
	{ "check", TAKES(JSON) | TAKES(DEVICE) | TAKES(LISTEN) | TAKES(ECHO) | TAKES(TIMING),
	  ctl_check },
	{ "record", TAKES(DEVICE) | TAKES(DURATION), run_record },
	{ "attach", TAKES(NO_ECHO) | TAKES(LISTEN_ONLY), ctl_attach },
};

static int parse_switch(const char *what, const char *text, uint32_t *value)
{
	static const char *const words[] = { "off", "on", "no", "yes", "false", "true", "0", "1" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (!strcasecmp(text, words[i])) {
			*value = i % 2;
			return 0;
		}
	}
	return bad_usage("%s is '%s'; it must be on or off", what, text);
}

static int parse_count(const char *what, const char *text, unsigned long max, uint32_t *value)
{
	unsigned long number;
	int status = parse_number(what, text, 1, max, &number);

	*value = number;
	return status;
}

static int parse_timeout(const char *text, uint32_t *timeout_ms)
{
	int ms;

	if (parse_seconds("--timeout", text, &ms))
		return EXIT_USAGE;
	if (ms > J1708_MAX_TIMEOUT_MS)
		return bad_usage("--timeout is '%s'; it must be at most %d seconds", text,
				 J1708_MAX_TIMEOUT_MS / 1000);

	*timeout_ms = ms;
	return 0;
}

/* The number of the port at @path, which may be a link that udev made. */
static int find_port(const char *path, unsigned long *port)
{
	char class[sizeof("/sys/dev/char/4294967295:4294967295/subsystem/../j1708")];
	char target[PATH_MAX];
	struct stat node;

	if (stat(path, &node))
		return failure("%s: %s", path, j1708_open_strerror(-errno));

	*port = minor(node.st_rdev);
	snprintf(class, sizeof(class), "/sys/dev/char/%u:%lu/subsystem", major(node.st_rdev), *port);
	if (!S_ISCHR(node.st_mode) || !realpath(class, target) ||
	    strcmp(basename(target), J1708_GENL_NAME) != 0)
		return failure("%s: %s", path, j1708_open_strerror(-ENOTTY));
	return 0;
}

static int parse_port(struct request *request)
{
	const char *text = request->device;

	if (strchr(text, '/'))
		return find_port(text, &request->port);
	if (!strncmp(text, PORT_PREFIX, strlen(PORT_PREFIX)))
		text += strlen(PORT_PREFIX);
	if (!isdigit((unsigned char)*text))
		return bad_usage("'%s' is not a port; write 0, j1708-0 or a path", request->device);
	return parse_number("the port", text, 0, UINT8_MAX, &request->port);
}

static int take_option(enum ctl_option option, const char *value, struct request *request)
{
	struct j1708_settings *settings = &request->settings;

	switch (option) {
	case PRIORITY:
		return parse_count("--priority", value, J1708_PRIORITY_LOWEST, &settings->priority);
	case MAX_ATTEMPTS:
		return parse_count("--max-attempts", value, J1708_MAX_ATTEMPTS,
				   &settings->max_attempts);
	case TIMEOUT:
		return parse_timeout(value, &settings->timeout_ms);
	case LISTEN_ONLY:
		request->port_flags |= J1708_PORT_LISTEN_ONLY;
		return value ? parse_switch("--listen-only", value, &settings->listen_only) : 0;
	case NO_ECHO:
		request->port_flags |= J1708_PORT_NO_ECHO;
		return 0;
	case LONG_FRAMES:
		return parse_switch("--long-frames", value, &settings->long_frames);
	case DEEP_IDLE:
		return parse_switch("--deep-idle", value, &settings->deep_idle);
	case DEVICE:
		request->device = value;
		return 0;
	case COUNT:
		return parse_number("--count", value, 1, INT_MAX, &request->count);
	case LISTEN:
		return parse_seconds("--listen", value, &request->listen_ms);
	case DURATION:
		return parse_seconds("--duration", value, &request->duration_ms);
	default:
		return 0;
	}
}

static int note_option(int found, char *value, void *context)
{
	struct request *request = context;
	enum ctl_option option = 0;

	while (options[option].val != found)
		option++;
	request->given |= TAKES(option);
	return take_option(option, value, request);
}

static int run_command(const struct ctl_command *command, char **arguments, struct request *request)
{
	char numbered[sizeof("/dev/j1708-255")];
	unsigned int given = request->given;
	int status;

	if (given & ~command->takes)
		return bad_usage("%s does not take --%s", command->name,
				 options[__builtin_ctz(given & ~command->takes)].name);
	if (*arguments && (command->run == run_record || command->run == ctl_attach))
		request->file = *arguments++;
	if (*arguments && !request->device && command->takes & TAKES(DEVICE))
		request->device = *arguments++;
	if (*arguments)
		return bad_usage("%s does not take the argument '%s'", command->name, *arguments);

	status = request->device ? parse_port(request) : 0;
	if (status)
		return status;

	snprintf(numbered, sizeof(numbered), "/dev/j1708-%u", (uint8_t)request->port);
	request->path = request->device && strchr(request->device, '/') ? request->device : numbered;
	return command->run(request);
}

/* The command is not known until the options have been read, and one of them depends on it. */
static bool names_attach(char **argv)
{
	while (*++argv)
		for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
			if (!strcmp(*argv, commands[i].name))
				return commands[i].run == ctl_attach;
	return false;
}

static int run(int argc, char **argv)
{
	struct request request = { 0 };
	const struct syntax syntax = { help, "d:jn:hV", options, note_option };

	if (names_attach(argv))
		options[LISTEN_ONLY].has_arg = no_argument;
	read_options(argc, argv, &syntax, &request);
	request.which = request.given & SETTINGS;
	request.json = request.given & TAKES(JSON);
	request.echo = request.given & TAKES(ECHO);
	request.timing = request.given & TAKES(TIMING);
	if (optind == argc)
		return bad_usage("name a command: list, show, set, monitor, check, record or attach");

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(argv[optind], commands[i].name))
			return run_command(&commands[i], argv + optind + 1, &request);
	return bad_usage("unknown command '%s'", argv[optind]);
}

int main(int argc, char **argv)
{
	return finish(run(argc, argv));
}
