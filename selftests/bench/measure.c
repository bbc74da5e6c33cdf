// SPDX-License-Identifier: GPL-2.0-only
/*
 * measure driver|baseline idle|loaded [PART...]: runs in the guest, and prints
 * one figure a line. Every time is taken from the trace of the wire.
 */

#include <sched.h>
#include <sys/mman.h>

#include "bench.h"

#define NODE			"port0_p8"
#define BUSY_PROCESSES		4
#define REALTIME_PRIORITY	80
#define MAX_READERS		100

#define LONE_FRAMES		2000
#define FULL_BUS_FRAMES		3000
#define SPARSE_FRAMES		1000
#define SPARSE_PERIOD		(60 * MS)

/* Enough for the rivals to leave a good contender 10,000 starts. */
#define RIVAL_FRAMES		2900
#define DELAY_RIVAL_FRAMES	300
#define RIVAL_LOAD_PERCENT	35
#define RIVALS			3
#define URGENT_PRIORITY		3

#define CPU_FRAMES		500
#define CPU_TIME		(4 * SECOND)
#define SILENT_TIME		(10 * SECOND)

static void (*contender)(struct job *job);
static unsigned int busy_processes;
static struct job *job;
static pid_t children[BUSY_PROCESSES + MAX_READERS];
static unsigned int child_count;

void become_realtime(void)
{
	if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param) { REALTIME_PRIORITY }) ||
	    mlockall(MCL_CURRENT | MCL_ONFAULT))
		give_up("cannot become real-time: %m");
}

void note_frame(struct job *job, const struct frame *frame)
{
	unsigned int at = job->count++;

	if (at < MAX_RECEIVED) {
		job->read_at[at] = now_ns();
		job->received[at].start = frame->start;
		job->received[at].len = frame->len;
		memcpy(job->received[at].data, frame->data, frame->len);
	}
}

static pid_t start_contender(struct frame (*make_frame)(void), unsigned int to_send, bool realtime)
{
	pid_t child;

	job->make_frame = make_frame;
	job->to_send = to_send;
	job->realtime = realtime;
	job->ready = false;
	job->ended = 0;
	job->count = 0;

	child = spawn();
	if (!child)
		contender(job);
	children[child_count++] = child;
	while (!job->ready)
		sleep_ns(10 * MS);

	return child;
}

/* A quiet bus with an empty trace, and the load if there is to be one. */
static void begin(void)
{
	sim_reset();
	for (unsigned int i = 0; i < busy_processes; i++)
		children[child_count++] = start_busy_process();
}

static void end(void)
{
	sleep_ns(SECOND);
	for (unsigned int i = 0; i < child_count; i++)
		kill(children[i], SIGKILL);
	while (child_count)
		if (reap(children[--child_count]) != -SIGKILL)
			give_up("a process ended by itself");

	/* What was queued still goes out, and would get into the next part. */
	if (contender == run_driver) {
		set_bound(0, false);
		set_bound(0, true);
	}
	sleep_ns(100 * MS);
}

static void report(const char *name, double value)
{
	printf("%s %.9g\n", name, value);
}

/* Print quantiles in units of @unit, and leave all of @times in /out for the plot. */
static void report_times(const char *name, int64_t *times, size_t count, int64_t unit)
{
	int64_t median, nearly_worst;
	char path[64];
	FILE *file;

	if (!count)
		give_up("nothing was measured for %s", name);

	sort_times(times, count);
	median = times[(count - 1) / 2];
	nearly_worst = times[(count - 1) * 99 / 100];
	printf("%s_p50 %.9g\n", name, (double)median / (double)unit);
	printf("%s_p99 %.9g\n", name, (double)nearly_worst / (double)unit);
	printf("%s_max %.9g\n", name, (double)times[count - 1] / (double)unit);

	snprintf(path, sizeof(path), "/out/%s", name);
	file = fopen(path, "w");
	for (size_t i = 0; file && i < count; i++)
		fprintf(file, "%lld\n", (long long)times[i]);
	if (!file || fclose(file))
		give_up("%s: %m", path);
}

static void lone_writer(void)
{
	struct conduct conduct;
	struct trace trace;
	struct frames wire;
	int64_t useful = 0;

	begin();
	start_contender(j1587_frame, scaled(LONE_FRAMES), false);
	while (job->ended < job->to_send)
		sleep_ns(200 * MS);
	end();

	load_trace(&trace, "lone");
	conduct = check_rules(&trace, NODE, PRIORITY, false);
	wire = frames_on(&trace, "bus");
	/* Each frame but the last, with the access time that follows it. */
	for (size_t i = 0; i + 1 < wire.count; i++)
		if (frame_is_good(&wire.at[i]))
			useful += (10 * wire.at[i].len + 10 + 2 * PRIORITY) * BIT_NS;

	report("goodput", 100 * (double)useful /
			  (double)(wire.at[wire.count - 1].start - wire.at[0].start));
	report_times("lone_late", conduct.lateness, conduct.timely, BIT_NS);
	free_frames(&wire);
	free_trace(&trace);
}

/* Short, so that there are many starts. */
static struct frame short_frame(void)
{
	return numbered_frame(128 + random_below(64), random_below(1 << 16));
}

static void contend(unsigned int rival_frames, const char *uart)
{
	struct frames script;

	begin();
	sim("uart %s", uart);
	/* First, so that its first start does not count as late after a rival's frame. */
	start_contender(short_frame, -1U, false);
	script = make_frames(j1587_frame, rival_frames);
	space_out(&script, RIVAL_LOAD_PERCENT);
	/*
	 * One rival is more urgent, and two race for the very same moment. Against
	 * any priority but the lowest, a rival that drew a late retry slot would starve.
	 */
	for (size_t i = 0; i < script.count; i++)
		ecu_send(i % RIVALS, &script.at[i], "priority=%u at=%lld ppm=%d late=%lld gap-whole",
			 i % RIVALS ? PRIORITY : URGENT_PRIORITY, (long long)script.at[i].start,
			 (int)random_below(10001) - 5000, 3 * BIT_NS / 4);
	sleep_ns(script.at[script.count - 1].start - now_ns());
	end();
	wait_for_ecus();
	free_frames(&script);
}

static void contended(void)
{
	struct conduct conduct;
	struct trace trace;

	contend(scaled(RIVAL_FRAMES), "pl011");
	load_trace(&trace, "contended");
	conduct = check_rules(&trace, NODE, PRIORITY, false);
	report("starts", conduct.starts);
	report("bad_starts", conduct.early_starts);
	report("other_faults", conduct.faults - conduct.early_starts);
	report("collisions", conduct.collisions);
	report_times("contended_late", conduct.lateness, conduct.timely, BIT_NS);
	free_trace(&trace);
}

static void contend_briefly(const char *uart)
{
	contend(scaled(DELAY_RIVAL_FRAMES), uart);
}

static void kernel_delays(void)
{
	measure_delays(contend_briefly);
}

/* Have an ECU send @count frames, @period apart or as close as the rules allow. */
static void script_frames(unsigned int count, int64_t period)
{
	int64_t at = now_ns() + SECOND;

	for (unsigned int i = 0; i < count; i++, at += period) {
		struct frame frame = j1587_frame();

		ecu_send(0, &frame, "priority=1 at=%lld ppm=%d", (long long)at +
			 random_below(period / 4), (int)random_below(10001) - 5000);
	}
	sleep_ns(SECOND);
}

/* The place of @frame among those received from @next on, or -1. */
static int find_received(const struct frame *frame, unsigned int next)
{
	for (unsigned int at = next; at < job->count && at < next + 50; at++)
		if (same_frame(&job->received[at], frame) && job->read_at[at] > frame->start &&
		    job->read_at[at] < frame->start + SECOND)
			return (int)at;

	return -1;
}

/* Fill @times with timestamp errors or with delays. Return how many frames came exactly. */
static size_t listen(unsigned int count, int64_t period, int64_t *times)
{
	unsigned int next = 0;
	struct frames wire;
	size_t exact = 0;

	begin();
	start_contender(NULL, 0, period);
	script_frames(count, period);
	while (sim_status("busy_ecus"))
		sleep_ns(SECOND);
	end();

	wire = frames_on_bus();
	if (wire.count != count)
		give_up("%zu frames were on the bus, and not %u", wire.count, count);

	for (const struct frame *frame = wire.at; frame < wire.at + count; frame++) {
		int at = find_received(frame, next);

		if (at < 0)
			continue;
		times[exact++] = period ? job->read_at[at] - frame->end :
					  llabs(job->received[at].start - frame->start);
		next = at + 1;
	}
	free_frames(&wire);

	return exact;
}

static void full_bus(void)
{
	static int64_t errors[FULL_BUS_FRAMES];
	size_t exact = listen(scaled(FULL_BUS_FRAMES), 0, errors);

	report("exact", 100.0 * (double)exact / scaled(FULL_BUS_FRAMES));
	report("false_frames", (double)(job->count - exact));
	report_times("stamp", errors, exact, BIT_NS);
}

static void sparse_bus(void)
{
	static int64_t delays[SPARSE_FRAMES];

	report_times("delay", delays, listen(scaled(SPARSE_FRAMES), SPARSE_PERIOD, delays), MS);
}

/* The spare CPU on a full bus. With no readers the UART is closed: that is the simulator alone. */
static double spare_with(unsigned int readers, const char *pin)
{
	double spare;

	begin();
	if (contender == run_driver)
		set_bound(0, readers);
	sim("pin port=0 %s", pin);
	for (unsigned int i = 0; i < readers; i++)
		start_contender(NULL, 0, false);
	script_frames(CPU_FRAMES, 0);
	spare = spare_cpu(CPU_TIME);
	if (!sim_status("busy_ecus") || (readers && !job->count))
		give_up("the bus was not full, or nothing was read");
	sim("stop ecu=0");
	end();

	return spare;
}

static bool has_sense_pin(void)
{
	bool sensed;
	int fd;

	if (contender != run_driver)
		return false;

	fd = open_port(0, O_RDONLY);
	sensed = get_status(fd).mode == J1708_MODE_SENSED;
	close(fd);

	return sensed;
}

/* The pin's interrupt controller is the simulator's software too, but give both figures. */
static void cpu(void)
{
	double all = spare_cpu(CPU_TIME), wire = spare_with(0, "wired");
	double simulator = has_sense_pin() ? spare_with(0, "unmasked") : wire;
	double one = spare_with(1, "wired");

	report("cpu_simulator", 100 * (all - simulator) / all);
	report("cpu_1", 100 * (simulator - one) / all);
	report("cpu_1_and_controller", 100 * (wire - one) / all);

	/* A tty has one reader. */
	if (contender == run_driver) {
		report("cpu_10", 100 * (simulator - spare_with(10, "wired")) / all);
		report("cpu_100", 100 * (simulator - spare_with(MAX_READERS, "wired")) / all);
	}
}

static unsigned int wakeups_in(int64_t duration, pid_t reader)
{
	unsigned int before = count_wakeups(reader), timers = count_driver_timers(duration);

	return timers + count_wakeups(reader) - before;
}

static void silent_bus(void)
{
	pid_t reader;

	begin();
	reader = start_contender(NULL, 0, false);
	ecu_send(0, &speed, "at=%lld", (long long)(now_ns() + 500 * MS));
	/* The reader alone wakes once, so more shows that the driver's timers are seen. */
	if (wakeups_in(2 * SECOND, reader) < (contender == run_driver ? 2 : 1))
		give_up("a frame woke nothing");
	report("wakeups", wakeups_in(SILENT_TIME, reader));
	end();
}

static const struct {
	const char *name;
	void (*run)(void);
} parts[] = {
	{ "lone", lone_writer }, { "contended", contended }, { "full", full_bus },
	{ "sparse", sparse_bus }, { "cpu", cpu }, { "silent", silent_bus },
	{ "delays", kernel_delays },
};

int main(int argc, char **argv)
{
	if (argc < 4)
		give_up("usage: measure driver|baseline idle|loaded PART...");

	contender = strcmp(argv[1], "baseline") ? run_driver : run_baseline;
	busy_processes = strcmp(argv[2], "loaded") ? 0 : BUSY_PROCESSES;
	job = mmap(NULL, sizeof(*job), PROT_READ | PROT_WRITE,
		   MAP_SHARED | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
	if (job == MAP_FAILED)
		give_up("mmap: %m");

	for (char **name = argv + 3; *name; name++) {
		size_t i = 0;

		while (strcmp(parts[i].name, *name) != 0)
			if (++i == sizeof(parts) / sizeof(*parts))
				give_up("unknown part '%s'", *name);
		parts[i].run();
	}

	return 0;
}
