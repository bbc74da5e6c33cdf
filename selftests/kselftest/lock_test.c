// SPDX-License-Identifier: GPL-2.0-only
/*
 * How long the wire's lock keeps interrupts off, whatever is queued.
 *
 * Return probes time the holds of a process. The pin's handler and the timer take
 * the lock too, and are timed whole. Every figure includes the cost of tracing.
 */

#include <sched.h>
#include <sys/mount.h>
#include <sys/param.h>

#include "lib/fixtures.h"
#include "lib/netlink.h"

#define TRACEFS		"/sys/kernel/tracing"
#define FILES		16
#define FILE_QUEUE	64

/* An edge that waits for longer than this is dated nearer to the next bit than to its own. */
#define LONGEST_HOLD	(BIT_NS / 2)

/* Enough to fill the queue in. */
#define PATIENCE_MS	400

enum event { LOCKED, UNLOCKED, IRQ_ENTRY, PIN_EXIT, TIMER_ENTRY, TIMER_EXIT, EVENTS };

static const char *const event_names[EVENTS] = {
	[LOCKED]	= "kprobes/locked",
	[UNLOCKED]	= "kprobes/unlocked",
	[IRQ_ENTRY]	= "irq/irq_handler_entry",
	[PIN_EXIT]	= "irq/irq_handler_exit",
	[TIMER_ENTRY]	= "timer/hrtimer_expire_entry",
	[TIMER_EXIT]	= "timer/hrtimer_expire_exit",
};

/* A hold runs from the latest event @begins to the first of the set @ends. */
static const struct holder {
	const char *name;
	enum event begins;
	unsigned int ends;
} holders[] = {
	/* An interrupt that has been waiting is taken before the unlock returns. */
	{ "process", LOCKED, 1 << UNLOCKED | 1 << IRQ_ENTRY },
	{ "pin", IRQ_ENTRY, 1 << PIN_EXIT },
	{ "timer", TIMER_ENTRY, 1 << TIMER_EXIT },
};

static const char *event_file(enum event event, const char *name)
{
	static char path[128];

	snprintf(path, sizeof(path), TRACEFS "/events/%s/%s", event_names[event], name);
	return path;
}

/* Keep only the events whose @field is the number that begins a line of @path. */
static void filter_by_line(enum event event, const char *field, const char *path,
			   const char *line_end, int base)
{
	FILE *file = fopen(path, "r");
	char line[256], filter[64];

	while (file && fgets(line, sizeof(line), file)) {
		if (!strstr(line, line_end))
			continue;

		snprintf(filter, sizeof(filter), "%s == %#llx", field, strtoull(line, NULL, base));
		write_file(event_file(event, "filter"), filter);
		fclose(file);
		return;
	}
	give_up("%s lacks%s", path, line_end);
}

/* The probes and the timer's filter are slow to set up, so the tests share them. */
static void start_tracing(void)
{
	if (access(event_file(LOCKED, "id"), F_OK)) {
		write_file(TRACEFS "/kprobe_events", "r:locked j1708:j1708_wire_lock\n"
						     "r:unlocked j1708:j1708_wire_unlock\n");
		filter_by_line(TIMER_ENTRY, "function", "/proc/kallsyms",
			       " timer_expired\t[j1708]\n", 16);
	}
	filter_by_line(PIN_EXIT, "irq", "/proc/interrupts", " j1708-0\n", 10);
	write_file(TRACEFS "/buffer_size_kb", "8192");
	write_file(TRACEFS "/options/raw", "1");
	close(open(TRACEFS "/trace", O_WRONLY | O_TRUNC));
	for (enum event event = 0; event < EVENTS; event++)
		write_file(event_file(event, "enable"), "1");
	write_file(TRACEFS "/tracing_on", "1");
}

/* Raise each of @longest to that of its holder in the trace. */
static void read_holds(int64_t *longest)
{
	int64_t began[ARRAY_SIZE(holders)] = { };
	char *rest, *line;
	long ids[EVENTS];

	write_file(TRACEFS "/tracing_on", "0");
	write_file(TRACEFS "/events/enable", "0");
	if (!strstr(read_file(TRACEFS "/per_cpu/cpu0/stats"), "\noverrun: 0\n"))
		give_up("the trace has lost events");
	for (enum event event = 0; event < EVENTS; event++)
		ids[event] = strtol(read_file(event_file(event, "id")), NULL, 10);

	/* A raw line is "PID CPU NANOSECONDS type: ID". */
	for (rest = read_file(TRACEFS "/trace"); (line = strsep(&rest, "\n")) && *line;) {
		enum event event = 0;
		int64_t time;
		long id;

		if (*line == '#')
			continue;
		time = strtoll(strchr(strchr(line, ' ') + 1, ' '), &line, 10);
		id = strtol(line + strlen(" type:"), NULL, 10);
		while (event < EVENTS && ids[event] != id)
			event++;

		for (unsigned int i = 0; i < ARRAY_SIZE(holders); i++) {
			if (event == holders[i].begins) {
				began[i] = time;
			} else if (began[i] && holders[i].ends & 1 << event) {
				longest[i] = MAX(longest[i], time - began[i]);
				began[i] = 0;
			}
		}
	}
}

static bool holds_were_short(void)
{
	int64_t longest[ARRAY_SIZE(holders)] = { };
	bool all_short = true;

	read_holds(longest);
	printf("# longest hold in us:");
	for (unsigned int i = 0; i < ARRAY_SIZE(holders); i++) {
		printf(" %s %.1f", holders[i].name, (double)longest[i] / US);
		all_short &= longest[i] > 0 && longest[i] <= LONGEST_HOLD;
	}
	printf("\n");

	return all_short;
}

/* Port 0 alone, traced, with enough files to fill its queue. */
FIXTURE(traced)
{
	int fd[FILES];
};

FIXTURE_SETUP(traced)
{
	mount("tracefs", TRACEFS, "tracefs", 0, NULL);
	if (access(TRACEFS "/kprobe_events", F_OK))
		SKIP(return, "the kernel has no kprobe events");

	sim_reset();
	for (unsigned int port = 0; port < PORTS; port++)
		set_bound(port, false);
	set_bound(0, true);
	for (unsigned int i = 0; i < FILES; i++)
		self->fd[i] = open_port(0, O_WRONLY | O_NONBLOCK);
	start_tracing();
}

FIXTURE_TEARDOWN(traced)
{
}

/* The bus is hogged, so no frame leaves the queue. Zero stands for no deadline. */
static void fill_queue(const int *fds, uint32_t timeout_ms, int64_t deadline)
{
	struct j1708_send send = send_request(&speed);

	send.deadline_ns = deadline;
	hog_bus();
	for (unsigned int i = 0; i < FILES; i++) {
		set_options(fds[i], (struct j1708_options) { .timeout_ms = timeout_ms });
		for (unsigned int frame = 0; frame < FILE_QUEUE; frame++)
			if (ioctl(fds[i], J1708_IOC_SEND, &send))
				give_up("J1708_IOC_SEND: %m");
	}
	if (get_counters(fds[0]).tx_failed)
		give_up("frames ended before the queue was full");
}

static bool all_end_with(const int *fds, int error)
{
	struct j1708_result result;
	unsigned int count = 0;

	for (unsigned int i = 0; i < FILES; i++) {
		fsync(fds[i]);
		while (!ioctl(fds[i], J1708_IOC_GET_RESULT, &result))
			count += result.error == error;
	}
	sim("stop ecu=0");

	return count == FILES * FILE_QUEUE;
}

static void spin_until(int64_t time)
{
	while (now_ns() < time)
		burn_cpu();
}

TEST_F(traced, timeout)
{
	fill_queue(self->fd, PATIENCE_MS, 0);
	EXPECT_TRUE(all_end_with(self->fd, ETIMEDOUT));
	EXPECT_TRUE(holds_were_short());
}

TEST_F(traced, deadline)
{
	fill_queue(self->fd, 0, now_ns() + PATIENCE_MS * MS);
	EXPECT_TRUE(all_end_with(self->fd, ETIME));
	EXPECT_TRUE(holds_were_short());
}

TEST_F(traced, deadline_met_by_the_timer)
{
	int64_t deadline = now_ns() + PATIENCE_MS * MS;
	int socket = open_netlink(false);

	fill_queue(self->fd, 0, deadline);
	/* This keeps the driver's work off the CPU while the bus falls idle. */
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &(struct sched_param) { 1 }));
	sleep_ns(deadline - now_ns() - 2 * MS);
	spin_until(deadline);
	sim("stop ecu=0");
	spin_until(deadline + 40 * MS);

	/* A frame that the timer had not ended would now fail with EPERM. */
	ASSERT_EQ(0, set_listen_only(socket, 0, true));
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_OTHER, &(struct sched_param) { 0 }));
	EXPECT_TRUE(all_end_with(self->fd, ETIME));
	EXPECT_TRUE(holds_were_short());
}

TEST_F(traced, listen_only)
{
	fill_queue(self->fd, 0, 0);
	ASSERT_EQ(0, set_listen_only(open_netlink(false), 0, true));
	EXPECT_TRUE(all_end_with(self->fd, EPERM));
	EXPECT_TRUE(holds_were_short());
}

TEST_F(traced, unbind)
{
	fill_queue(self->fd, 0, 0);
	set_bound(0, false);
	EXPECT_TRUE(all_end_with(self->fd, ENODEV));
	EXPECT_TRUE(holds_were_short());
}

TEST_F(traced, held_low)
{
	fill_queue(self->fd, 0, 0);
	sim("low width=%lld", SECOND);
	EXPECT_TRUE(all_end_with(self->fd, ENETDOWN));
	EXPECT_TRUE(holds_were_short());
}

/* All are due at once, and then the few quick ones have to pass all the others in the schedule. */
TEST_F(traced, periods)
{
	struct j1708_period period = period_of(&speed, 0, 0);

	period.start_ns = now_ns() + PATIENCE_MS * MS;
	for (period.id = 0; period.id < J1708_MAX_PORT_PERIODS; period.id++) {
		period.interval_ns = period.id < 8 ? J1708_MIN_PERIOD_NS : 60 * SECOND;
		start_period(self->fd[period.id % FILES], period);
	}
	sleep_ns(2 * PATIENCE_MS * MS);
	EXPECT_GT(get_counters(self->fd[0]).tx_replaced, 0);
	set_bound(0, false);
	EXPECT_TRUE(holds_were_short());
}

TEST_F(traced, traffic_with_collisions)
{
	int fd = self->fd[0];

	sim("collide byte=1 value=0 times=5");
	ecu_send(0, &speed, "at=%lld every=%lld", (long long)now_ns() + 100 * MS, 20 * MS);
	for (unsigned int i = 0; i < 30; i++) {
		struct frame frame = j1587_frame();

		ASSERT_EQ(0, write_frame(fd, &frame));
	}
	EXPECT_EQ(0, RESULT(fsync(fd)));
	sim("stop ecu=0");
	EXPECT_GT(get_counters(fd).tx_collisions, 0);
	EXPECT_TRUE(holds_were_short());
}

TEST_HARNESS_MAIN
