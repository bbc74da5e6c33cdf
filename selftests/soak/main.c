// SPDX-License-Identifier: GPL-2.0-only
/* soak: runs ports against ECUs, and prints what the wire says of them. */

#include <getopt.h>

#include "soak.h"

/* Frames between two visits of the judge, for each of which the bus has to settle. */
#define BATCH		2000

#define BEFORE_EVENT	(150 * MS)
#define AFTER_EVENT	(100 * MS)

static const char help[] =
	"Usage: soak [OPTION...]\n"
	"Runs ports against ECUs, and judges them from the wire. J1708_SEED sets the seed.\n"
	"\n"
	"  --frames N       go on until so many were whole on the wire (100000)\n"
	"  --profile NAME   the simulator's board (ideal)\n"
	"  --command TEXT   for the simulator, after the profile; may be repeated\n"
	"  --load LOAD      the ports' computers: idle, busy, mixed (every second one busy,\n"
	"                   the default) or none (a kernel that adds no delay)\n"
	"  --ports N        1 to 3 (2)\n"
	"  --writers N      how many of them send (all)\n"
	"  --uart-only      the ports have no sense pin\n"
	"  --ecus N         0 to 4 (3)\n"
	"  --rivals TEXT    options for the ECUs' send command\n"
	"  --traffic KIND   j1587, awkward or lookalike, in place of the mixture\n"
	"  --offered N      ask for N % of the bus, in place of a share that varies\n"
	"  --details        print more figures on the line\n"
	"  --events         list the bad events, by number\n"
	"  --event N        stop at that event, and write the moments around it\n"
	"  --vcd FILE       where they go. Without --event, it gets the first 2000 frames\n"
	"\n"
	"Examples:\n"
	"  soak --profile pi --events\n"
	"  soak --profile pi --event 17 --vcd lost.vcd\n";

static struct scenario scenario = {
	.profile = "ideal", .load = "mixed", .frames = 100000, .ports = 2, .writers = -1U, .ecus = 3,
};

static bool details, list_events;
static unsigned long wanted_event;
static const char *vcd_path;

static unsigned long events, after_collisions, breaches;
static int64_t event_time;

static unsigned long number(const char *name, unsigned long least, unsigned long most)
{
	char *end;
	unsigned long value = strtoul(optarg, &end, 10);

	if (*optarg < '0' || *optarg > '9' || *end || value < least || value > most)
		give_up("--%s takes a number from %lu to %lu, not '%s'", name, least, most, optarg);

	return value;
}

static void add_command(const char *text)
{
	static unsigned int count;

	if (count == MAX_COMMANDS)
		give_up("there can be %u commands at most", MAX_COMMANDS);
	scenario.commands[count++] = text;
}

static void choose_traffic(const char *kind)
{
	if (!strcmp(kind, "j1587"))
		scenario.make_frame = j1587_frame;
	else if (!strcmp(kind, "awkward"))
		scenario.make_frame = awkward_frame;
	else if (!strcmp(kind, "lookalike"))
		scenario.make_frame = lookalike_frame;
	else
		give_up("--traffic takes j1587, awkward or lookalike, not '%s'", kind);
}

static void take_option(int letter, const char *name)
{
	switch (letter) {
	case 'f':
		scenario.frames = number(name, 1, 1000000000);
		break;
	case 'P':
		scenario.profile = optarg;
		break;
	case 'c':
		add_command(optarg);
		break;
	case 'l':
		scenario.load = optarg;
		break;
	case 'p':
		scenario.ports = number(name, 1, MAX_PORTS);
		break;
	case 'w':
		scenario.writers = number(name, 0, MAX_PORTS);
		break;
	case 'u':
		scenario.uart_only = true;
		break;
	case 'e':
		scenario.ecus = number(name, 0, MAX_ECUS);
		break;
	case 'r':
		scenario.rivals = optarg;
		break;
	case 't':
		choose_traffic(optarg);
		break;
	case 'o':
		scenario.offered = number(name, 1, 1000);
		break;
	case 'd':
		details = true;
		break;
	case 'L':
		list_events = true;
		break;
	case 'E':
		wanted_event = number(name, 1, UINT32_MAX);
		break;
	case 'v':
		vcd_path = optarg;
		break;
	case 'h':
		fputs(help, stdout);
		exit(EXIT_SUCCESS);
	default:
		give_up("try --help");
	}
}

static void parse(int argc, char **argv)
{
	static const struct option options[] = {
		{ "frames", 1, NULL, 'f' }, { "profile", 1, NULL, 'P' }, { "command", 1, NULL, 'c' },
		{ "load", 1, NULL, 'l' }, { "ports", 1, NULL, 'p' }, { "writers", 1, NULL, 'w' },
		{ "uart-only", 0, NULL, 'u' }, { "ecus", 1, NULL, 'e' }, { "rivals", 1, NULL, 'r' },
		{ "traffic", 1, NULL, 't' }, { "offered", 1, NULL, 'o' },
		{ "details", 0, NULL, 'd' }, { "events", 0, NULL, 'L' },
		{ "event", 1, NULL, 'E' }, { "vcd", 1, NULL, 'v' }, { "help", 0, NULL, 'h' }, { }
	};
	int letter, index = 0;

	while ((letter = getopt_long(argc, argv, "", options, &index)) != -1)
		take_option(letter, options[index].name);

	if (optind < argc)
		give_up("'%s' is no option: try --help", argv[optind]);
	if (scenario.writers > scenario.ports)
		scenario.writers = scenario.ports;
	if (!scenario.writers && !scenario.ecus)
		give_up("with no writer and no ECU, nothing would be sent");
	if (wanted_event && !vcd_path)
		give_up("--event needs --vcd");
	scenario.show_pins = wanted_event;
}

static void note_event(enum offence offence, unsigned int port, const struct frame *frame,
		       bool after_collision)
{
	after_collisions += after_collision;
	if (++events == wanted_event)
		event_time = frame->start;
	if (events == wanted_event || list_events)
		printf("event=%lu kind=%s port=%u time=%.6f data=%s after_collision=%d\n", events,
		       offence_names[offence], port, (double)frame->start / SECOND, frame_hex(frame),
		       after_collision);
}

/* Gaps in a frame, bad frames, and sending on after a collision. */
static void count_breaches(const struct trace *trace)
{
	for (unsigned int i = 0; i < trace->count; i++) {
		struct conduct conduct;

		if (strncmp(trace->signals[i].name, "port", strlen("port")) != 0)
			continue;

		conduct = check_rules(trace, trace->signals[i].name, 1, list_events);
		breaches += conduct.faults - conduct.early_starts;
		free(conduct.lateness);
	}
}

static void run_batch(struct tally *tally)
{
	/* An event's number must not depend on --frames, so only a short run has a short batch. */
	unsigned long left = scenario.frames < BATCH ? scenario.frames - tally->frames : BATCH;
	int64_t began = now_ns();
	struct trace trace;

	while (left)
		left -= run_phase(&scenario, left);
	machine_run_until(now_ns() + SETTLING_TIME);
	machine_take_trace(&trace);
	judge(&trace, testimonies, scenario.ports, tally);

	if (details)
		count_breaches(&trace);
	if (event_time) {
		write_vcd(vcd_path, &trace, event_time - BEFORE_EVENT, event_time + AFTER_EVENT);
	} else if (vcd_path && !wanted_event) {
		write_vcd(vcd_path, &trace, began, now_ns());
		vcd_path = NULL;
	}

	free_trace(&trace);
	for (unsigned int port = 0; port < scenario.ports; port++) {
		free_frames(&testimonies[port].got);
		free_frames(&testimonies[port].sent);
	}
}

static void print_figure(const char *name, uint64_t value)
{
	printf(" %s=%llu", name, (unsigned long long)value);
}

static void print_details(const struct tally *tally)
{
	uint64_t faults = 0, inferred = 0, bad_bytes = 0;

	for (unsigned int port = 0; port < scenario.ports; port++) {
		struct j1708_counters counters = machine_counters(port);

		faults += counters.faults;
		inferred += counters.rx_inferred;
		bad_bytes += counters.rx_bad_bytes;
	}

	printf(" late_p50=%.2f late_p90=%.2f", late_bits(tally, 50), late_bits(tally, 90));
	for (unsigned int steps = 10; steps < 1000; steps *= 3)
		printf(" percent_over_%u_centibits=%u", steps, percent_later(tally, steps));
	print_figure(offence_names[REORDERED], tally->offences[REORDERED]);
	print_figure("uncounted", tally->uncounted);
	print_figure("after_collisions", after_collisions);
	print_figure("breaches", breaches);
	print_figure("ambiguous", tally->ambiguous);
	print_figure("starts", tally->starts);
	print_figure("collisions", tally->collisions);
	print_figure("failed", tally->failed);
	print_figure("faults", faults);
	print_figure("inferred", inferred);
	print_figure("bad_bytes", bad_bytes);
}

int main(int argc, char **argv)
{
	static struct tally tally = { .report = note_event };

	parse(argc, argv);
	machine_start(&scenario);
	sim_reset();
	sim("profile %s", scenario.profile);
	for (unsigned int i = 0; i < MAX_COMMANDS && scenario.commands[i]; i++)
		sim("%s", scenario.commands[i]);

	while (tally.frames < scenario.frames && !event_time) {
		uint64_t before = tally.frames;

		run_batch(&tally);
		if (tally.frames == before && scenario.frames - before >= BATCH)
			give_up("none of %u frames was whole on the wire", BATCH);
	}
	if (wanted_event && !event_time)
		give_up("there were only %lu events: give more --frames", events);
	if (wanted_event)
		return EXIT_SUCCESS;

	printf("profile=%s", scenario.profile);
	print_figure("frames", tally.frames);
	for (enum offence offence = LOST; offence <= STALE; offence++)
		print_figure(offence_names[offence], tally.offences[offence]);
	printf(" late_p99=%.2f", late_bits(&tally, 99));
	if (details)
		print_details(&tally);
	putchar('\n');

	return EXIT_SUCCESS;
}
