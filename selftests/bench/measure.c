// SPDX-License-Identifier: GPL-2.0-only
/*
 * measure PROFILE driver|baseline idle|loaded PART...: runs in the guest, and
 * prints one figure a line. Every time is taken from the trace of the wire.
 */

#include <sched.h>
#include <sys/mman.h>

#include "bench.h"

#include "../kselftest/lib/judge.h"

#define BUSY_PROCESSES		4
#define REALTIME_PRIORITY	80

#define LONE_TIME		(25 * SECOND)
#define SPARSE_FRAMES		500
#define SPARSE_PERIOD		(60 * MS)

/* Enough for the rivals to leave a good contender 5,000 starts. */
#define RIVAL_FRAMES		1500
#define DELAY_RIVAL_FRAMES	300
#define RIVAL_LOAD_PERCENT	35
#define RIVALS			3
#define URGENT_PRIORITY		3

#define CPU_FRAMES		600
#define LEARNING_TIME		(2 * SECOND)
#define CPU_TIME		(4 * SECOND)
#define SILENT_TIME		(10 * SECOND)

static const char *profile;
static void (*contender)(struct job *job);
static unsigned int busy_processes;
static struct job *job;
static pid_t children[BUSY_PROCESSES + 1];
static unsigned int child_count;

void become_realtime(void)
{
	if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param) { REALTIME_PRIORITY }) ||
	    mlockall(MCL_CURRENT | MCL_ONFAULT))
		give_up("cannot become real-time: %m");
}

bool has_more_to_send(const struct job *job)
{
	return job->make_frame && !job->stopping && job->queued < MAX_FRAMES;
}

struct frame *queue_frame(struct job *job, int64_t since)
{
	struct frame *frame = &job->sent[job->queued++];

	*frame = job->make_frame();
	frame->start = since;

	return frame;
}

void end_frame(struct job *job, struct frame *frame, unsigned int error)
{
	frame->end = now_ns();
	frame->flags = error;
	job->ended++;
}

void note_frame(struct job *job, const struct frame *frame)
{
	unsigned int at = job->count++;

	if (at < MAX_FRAMES) {
		job->received[at].start = frame->start;
		job->received[at].end = now_ns();
		job->received[at].len = frame->len;
		memcpy(job->received[at].data, frame->data, frame->len);
	}
}

static pid_t start_contender(struct frame (*make_frame)(void), bool realtime)
{
	pid_t child;

	job->make_frame = make_frame;
	job->realtime = realtime;
	job->ready = false;
	job->stopping = false;
	job->queued = 0;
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
	sim("profile %s", profile);
	for (unsigned int i = 0; i < busy_processes; i++)
		children[child_count++] = start_busy_process();
}

/* Let every frame end and arrive first, or the judge would count it as lost. */
static void end(void)
{
	job->stopping = true;
	while (job->ended < job->queued || ecus_are_busy())
		sleep_ns(500 * MS);
	sleep_ns(SECOND);

	for (unsigned int i = 0; i < child_count; i++)
		kill(children[i], SIGKILL);
	while (child_count)
		if (reap(children[--child_count]) != -SIGKILL)
			give_up("a process ended by itself");
}

static void report(const char *name, double value)
{
	printf("%s %.9g\n", name, value);
}

static void report_p99(const char *name, int64_t *times, size_t count, int64_t unit)
{
	size_t place = (count - 1) * 99 / 100;

	sort_times(times, count);
	if (count)
		report(name, (double)times[place] / (double)unit);
}

/* For the plot: bits, and the percentage of the starts that were at least so late. */
static void save_lateness(const char *part, const struct tally *tally)
{
	uint64_t later = tally->timely;
	char path[64];
	FILE *file;

	snprintf(path, sizeof(path), "/out/%s_late", part);
	file = fopen(path, "w");
	for (size_t step = 0; file && later; later -= tally->lateness[step++])
		if (!step || tally->lateness[step])
			fprintf(file, "%.2f %g\n", (double)(step + 1) / 100,
				100 * (double)later / (double)tally->timely);
	if (!file || fclose(file))
		give_up("%s: %m", path);
}

static void report_count(const char *part, const char *name, uint64_t count)
{
	printf("%s_%s %llu\n", part, name, (unsigned long long)count);
}

/* The soak's judge, so that the two count alike. The caller frees @trace. */
static void judge_part(const char *part, struct trace *trace)
{
	struct testimony says = { { job->received, job->count }, { job->sent, job->queued } };
	struct tally tally = { };

	if (job->count > MAX_FRAMES)
		give_up("%u frames are too many to keep", job->count);

	load_trace(trace, part);
	judge(trace, &says, 1, &tally);
	for (unsigned int offence = 0; offence < OFFENCES; offence++)
		report_count(part, offence_names[offence], tally.offences[offence]);
	report_count(part, "frames", tally.frames);
	report_count(part, "starts", tally.starts);
	report_count(part, "collisions", tally.collisions);
	report_count(part, "failed", tally.failed);
	if (tally.timely)
		printf("%s_late_p99 %.2f\n", part, late_bits(&tally, 99));
	save_lateness(part, &tally);
	free(tally.lateness);
}

/* The share of the time up to @stop that went on new, good frames and their access times. */
static double goodput(const struct frames *wire, int64_t stop)
{
	const struct frame *last_good = NULL;
	int64_t useful = 0;
	size_t i;

	for (i = 0; i < wire->count && wire->at[i].start < stop; i++) {
		const struct frame *frame = &wire->at[i];

		if (frame_is_good(frame) && !(last_good && same_frame(frame, last_good))) {
			useful += frame->len * CHAR_NS + ACCESS_NS(PRIORITY);
			last_good = frame;
		}
	}
	if (i < wire->count)
		stop = wire->at[i].start;

	return useful ? (double)useful / (double)(stop - wire->at[0].start) : 0;
}

static void lone_writer(void)
{
	struct trace trace;
	struct frames wire;
	int64_t stop;

	begin();
	start_contender(j1587_frame, false);
	sleep_ns(LONE_TIME);
	stop = now_ns();
	end();

	judge_part("lone", &trace);
	wire = frames_on(&trace, "bus");
	report("goodput", 100 * goodput(&wire, stop));
	free_frames(&wire);
	free_trace(&trace);
}

/* Short, so that there are many starts. */
static struct frame short_frame(void)
{
	return numbered_frame(128 + random_below(64), random_below(1 << 16));
}

/* An option that is given overrides the profile's rivals, and only the ideal one has none. */
static const char *rival_habits(const char *gaps)
{
	static char habits[32];

	if (!strcmp(profile, "ideal"))
		snprintf(habits, sizeof(habits), "ppm=%d %s",
			 (int)random_below(10001) - 5000, gaps);

	return habits;
}

static void contend(unsigned int rival_frames)
{
	struct frames script;

	/* First, so that its first start does not count as late after a rival's frame. */
	start_contender(short_frame, false);
	script = make_frames(j1587_frame, rival_frames);
	space_out(&script, RIVAL_LOAD_PERCENT);
	/*
	 * One rival is more urgent, and two race for the very same moment. Against
	 * any priority but the lowest, a rival that drew a late retry slot would starve.
	 * One that was always on time would be seen by the last look, and never collide.
	 */
	for (size_t i = 0; i < script.count; i++)
		ecu_send(i % RIVALS, &script.at[i], "priority=%u at=%lld late=%lld %s",
			 i % RIVALS ? PRIORITY : URGENT_PRIORITY, (long long)script.at[i].start,
			 3 * BIT_NS / 4, rival_habits("gap-whole"));
	sleep_ns(script.at[script.count - 1].start - now_ns());
	free_frames(&script);
}

static void contended(void)
{
	struct trace trace;

	begin();
	contend(scaled(RIVAL_FRAMES));
	end();

	judge_part("contended", &trace);
	free_trace(&trace);
}

static void contend_briefly(const char *uart)
{
	begin();
	sim("uart %s", uart);
	contend(scaled(DELAY_RIVAL_FRAMES));
	end();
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

		ecu_send(0, &frame, "priority=1 at=%lld %s",
			 (long long)at + random_below(period / 4), rival_habits(""));
	}
	sleep_ns(SECOND);
}

/* @frame as it was received, or NULL. @next moves on with the frames. */
static const struct frame *find_received(const struct frame *frame, unsigned int *next)
{
	for (unsigned int at = *next; at < job->count && at < *next + 50; at++) {
		const struct frame *got = &job->received[at];

		if (same_frame(got, frame) && got->end > frame->start &&
		    got->end < frame->start + SECOND) {
			*next = at + 1;
			return got;
		}
	}

	return NULL;
}

static void sparse_bus(void)
{
	static int64_t delays[SPARSE_FRAMES], stamp_errors[SPARSE_FRAMES];
	unsigned int next = 0;
	struct frames wire;
	size_t exact = 0;

	begin();
	start_contender(NULL, true);
	script_frames(scaled(SPARSE_FRAMES), SPARSE_PERIOD);
	end();

	wire = frames_on_bus();
	for (size_t i = 0; i < wire.count && exact < SPARSE_FRAMES; i++) {
		const struct frame *got = find_received(&wire.at[i], &next);

		if (got) {
			delays[exact] = got->end - wire.at[i].end;
			stamp_errors[exact++] = llabs(got->start - wire.at[i].start);
		}
	}
	free_frames(&wire);

	report_p99("delay_p99", delays, exact, MS);
	report_p99("stamp_p99", stamp_errors, exact, BIT_NS);
}

static void bind_driver(bool bound)
{
	if (contender == run_driver)
		set_bound(0, bound);
}

static struct cpu_sample sample_full_bus(bool with_reader)
{
	struct cpu_sample sample;

	begin();
	if (with_reader)
		start_contender(NULL, false);
	script_frames(CPU_FRAMES, 0);
	sleep_ns(LEARNING_TIME);
	sample = sample_cpu(CPU_TIME);
	if (!ecus_are_busy() || (with_reader && !job->count))
		give_up("the bus was not full, or nothing was read");
	sim("stop ecu=0");
	end();

	return sample;
}

/*
 * The share of the CPU that the simulator takes to raise one interrupt a second: what an
 * interrupt with no handler costs, less the time to take it. The driver must be unbound.
 */
static double raising_cost(double all_loops, struct cpu_sample closed)
{
	struct cpu_sample raised;
	double taking_ns;

	sim_reset();
	taking_ns = read_number(SIMULATOR "taking_ns");
	report("taking_ns", taking_ns);

	write_file(SIMULATOR "raise_every_edge", "1");
	raised = sample_full_bus(false);
	write_file(SIMULATOR "raise_every_edge", "0");

	return (closed.spare_loops - raised.spare_loops) / all_loops / raised.pin_interrupts -
	       taking_ns / SECOND;
}

static void cpu(void)
{
	struct cpu_sample open, closed;
	double all_loops, gross, raising = 0;

	sim_reset();
	all_loops = sample_cpu(CPU_TIME).spare_loops;
	open = sample_full_bus(true);
	bind_driver(false);
	closed = sample_full_bus(false);
	if (open.pin_interrupts > 0)
		raising = raising_cost(all_loops, closed);
	bind_driver(true);

	gross = (closed.spare_loops - open.spare_loops) / all_loops;
	report("raising_ns", raising * SECOND);
	report("pin_interrupts", open.pin_interrupts);
	report("cpu_with_raising", 100 * gross);
	report("cpu", 100 * (gross - raising * open.pin_interrupts));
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
	reader = start_contender(NULL, false);
	ecu_send(0, &speed, "at=%lld", (long long)(now_ns() + 500 * MS));
	/* The reader alone wakes once, so more shows that the driver's timers are seen. */
	if (wakeups_in(2 * SECOND, reader) < (contender == run_driver ? 2 : 1))
		give_up("a frame woke nothing");
	report("wakeups", wakeups_in(SILENT_TIME, reader));
	end();
}

static void periods(void)
{
	begin();
	measure_periods();
	end();
}

static const struct {
	const char *name;
	void (*run)(void);
} parts[] = {
	{ "contended", contended }, { "lone", lone_writer }, { "sparse", sparse_bus },
	{ "silent", silent_bus }, { "cpu", cpu }, { "delays", kernel_delays },
	{ "period", periods },
};

int main(int argc, char **argv)
{
	if (argc < 5)
		give_up("usage: measure PROFILE driver|baseline idle|loaded PART...");

	profile = argv[1];
	contender = strcmp(argv[2], "baseline") ? run_driver : run_baseline;
	busy_processes = strcmp(argv[3], "loaded") ? 0 : BUSY_PROCESSES;
	job = mmap(NULL, sizeof(*job), PROT_READ | PROT_WRITE,
		   MAP_SHARED | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
	if (job == MAP_FAILED)
		give_up("mmap: %m");

	for (char **name = argv + 4; *name; name++) {
		size_t i = 0;

		while (strcmp(parts[i].name, *name) != 0)
			if (++i == sizeof(parts) / sizeof(*parts))
				give_up("unknown part '%s'", *name);
		parts[i].run();
	}

	/* Or the guest would spend time on saving the last trace again. */
	sim_reset();

	return 0;
}
