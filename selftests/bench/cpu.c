// SPDX-License-Identifier: GPL-2.0-only
/* What a contender costs: CPU time, interrupts included, and wake-ups. */

#include <sys/mman.h>
#include <sys/mount.h>

#include "bench.h"

#define TIMER_EVENT	TRACING "events/timer/hrtimer_expire_entry/enable"
#define SWITCHES	"voluntary_ctxt_switches:"

double read_number(const char *path)
{
	char *text = read_file(path);
	double number = strtod(text, NULL);

	free(text);
	return number;
}

/* The loops are those of a process that takes whatever time is left. */
struct cpu_sample sample_cpu(int64_t duration)
{
	volatile uint64_t *loops = mmap(NULL, sizeof(*loops), PROT_READ | PROT_WRITE,
					MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	pid_t counter = spawn();
	double interrupts, seconds;
	uint64_t count;
	int64_t start;

	if (!counter) {
		if (nice(19) < 0)
			give_up("nice: %m");
		for (;; ++*loops)
			burn_cpu();
	}

	sleep_ns(100 * MS);
	interrupts = -read_number(SIMULATOR "pin_interrupts");
	start = now_ns();
	count = -*loops;
	sleep_ns(duration);
	seconds = (double)(now_ns() - start) / SECOND;
	count += *loops;
	interrupts += read_number(SIMULATOR "pin_interrupts");
	kill(counter, SIGKILL);
	reap(counter);

	return (struct cpu_sample) { (double)count / seconds, interrupts / seconds };
}

void start_tracing(unsigned int buffer_kib)
{
	char size[16];

	if (mount("tracefs", TRACING, "tracefs", 0, NULL) && errno != EBUSY)
		give_up("cannot mount tracefs: %m");

	snprintf(size, sizeof(size), "%u", buffer_kib);
	write_file(TRACING "buffer_size_kb", size);
}

unsigned int count_driver_timers(int64_t duration)
{
	unsigned int count;
	char *log;

	start_tracing(8192);
	write_file(TIMER_EVENT, "1");
	sleep_ns(duration);
	write_file(TIMER_EVENT, "0");

	log = read_file(TRACING "trace");
	count = count_text(log, "[j1708]");
	free(log);
	close(open(TRACING "trace", O_WRONLY | O_TRUNC));

	return count;
}

/* How often @process has gone to sleep. */
unsigned int count_wakeups(pid_t process)
{
	unsigned int count;
	char path[32], *text;
	const char *line;

	snprintf(path, sizeof(path), "/proc/%d/status", process);
	text = read_file(path);
	line = strstr(text, SWITCHES);
	if (!line)
		give_up("%s has no " SWITCHES, path);
	count = strtoul(line + strlen(SWITCHES), NULL, 10);
	free(text);

	return count;
}
