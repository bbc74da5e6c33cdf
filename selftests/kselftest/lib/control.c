// SPDX-License-Identifier: GPL-2.0-only
/* The way to the simulator and its trace in the guest. The host model has its own. */

#include <sys/stat.h>

#include "rig.h"

#define SIM_FOLDER	"/sys/kernel/debug/j1708-sim/"
#define KEEP_FOLDER	"/out/traces"

int try_sim(const char *command)
{
	return try_write_file(SIM_FOLDER "control", command);
}

long sim_status(const char *name)
{
	char *text = read_file(SIM_FOLDER "status");
	const char *line = strstr(text, name);
	long value;

	if (!line)
		give_up("the simulator has no status '%s'", name);
	value = strtol(line + strlen(name), NULL, 10);
	free(text);

	return value;
}

bool ecus_are_busy(void)
{
	return sim_status("busy_ecus");
}

static const char *kept_path(const char *name)
{
	static char path[128];

	snprintf(path, sizeof(path), KEEP_FOLDER "/%s.vcd", name);
	return path;
}

static void keep(const char *text, const char *name)
{
	FILE *file;

	mkdir(KEEP_FOLDER, 0755);
	file = fopen(kept_path(name), "w");
	if (!file || fputs(text, file) < 0 || fclose(file))
		give_up("%s: %m", kept_path(name));
}

/* For a trace that shows a known failure, which the test reports. */
void drop_trace(const char *kept_as)
{
	unlink(kept_path(kept_as));
}

/* With @keep_as, the host gets a copy to judge: only for traffic that should be lawful. */
void load_trace(struct trace *trace, const char *keep_as)
{
	char *text = read_file(SIM_FOLDER "trace"), *rest = text, *line;
	int64_t time = 0;

	if (keep_as)
		keep(text, keep_as);

	*trace = (struct trace) { };
	while ((line = strsep(&rest, "\n"))) {
		if (line[0] == '#')
			time = strtoll(line + 1, NULL, 10) * US;
		else if (line[0] == '0' || line[0] == '1')
			add_edge(&trace->signals[line[1] - FIRST_CODE], time, line[0] == '1');
		else if (sscanf(line, "$var wire 1 %*c %31s", trace->signals[trace->count].name) == 1)
			trace->count++;
	}
	free(text);
}

static struct frames frames_in_trace(const char *name)
{
	struct frames frames;
	struct trace trace;

	load_trace(&trace, NULL);
	frames = frames_on(&trace, name);
	free_trace(&trace);

	return frames;
}

struct frames frames_on_bus(void)
{
	return frames_in_trace("bus");
}

/* What one node has driven, once anything that it was about to send has had its chance. */
struct frames frames_sent_by(const char *name)
{
	sleep_ns(50 * MS);
	return frames_in_trace(name);
}

/* Faults in the trace so far, of every signal whose name ends in its priority, as _p8. */
unsigned int count_faults(const char *keep_as)
{
	unsigned int faults = 0;
	struct trace trace;

	load_trace(&trace, keep_as);
	for (unsigned int i = 0; i < trace.count; i++) {
		const char *name = trace.signals[i].name, *suffix = strstr(name, "_p");
		struct conduct conduct;

		if (!suffix)
			continue;

		conduct = check_rules(&trace, name, suffix[2] - '0', true);
		faults += conduct.faults;
		free(conduct.lateness);
	}
	free_trace(&trace);

	return faults;
}
