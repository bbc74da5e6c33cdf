// SPDX-License-Identifier: GPL-2.0-only
/* Time, processes, the kernel's log and its memory. */

#include <malloc.h>
#include <sys/klog.h>
#include <sys/prctl.h>
#include <time.h>

#include "rig.h"

#define KLOG_READ_ALL	3
#define RESERVED_PAGES	6144
#define LEAST_TRAFFIC	60
#define LOG_MARK	"j1708 test mark"

/* J1708_SHRINK divides the amount of traffic in the long tests. */
unsigned int scaled(unsigned int count)
{
	const char *shrink = getenv("J1708_SHRINK");

	count /= shrink ? strtoul(shrink, NULL, 10) : 1;
	return count < LEAST_TRAFFIC ? LEAST_TRAFFIC : count;
}

int64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SECOND + now.tv_nsec;
}

void sleep_ns(int64_t ns)
{
	struct timespec left = { ns / SECOND, ns % SECOND };

	while (nanosleep(&left, &left) && errno == EINTR)
		continue;
}

/* As fork(), for a child that must not outlive the test. */
pid_t spawn(void)
{
	pid_t child;

	fflush(stdout);
	child = fork();
	if (child < 0)
		give_up("fork: %m");
	if (!child)
		prctl(PR_SET_PDEATHSIG, SIGKILL);

	return child;
}

/* The child's exit code, or minus the signal that killed it. */
int reap(pid_t child)
{
	int status;

	while (waitpid(child, &status, 0) < 0)
		if (errno != EINTR)
			give_up("waitpid: %m");

	return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

/*
 * A process that keeps asking for pages makes the allocator fetch them in ever
 * larger batches, with interrupts off for up to a millisecond. That is a fault
 * with a test of its own, so take the memory for the records before any traffic.
 */
void reserve_memory(void)
{
	size_t size = scaled(RESERVED_PAGES) * 4096UL;
	volatile char *memory;

	mallopt(M_MMAP_MAX, 0);
	mallopt(M_TRIM_THRESHOLD, 2 * RESERVED_PAGES * 4096);
	memory = malloc(size);
	for (size_t at = 0; memory && at < size; at += 4096)
		memory[at] = 0;
	free((void *)memory);
}

/* To the guest a nop costs as much as any instruction. To the host it is free. */
__attribute__((noinline)) void burn_cpu(void)
{
	__asm__ volatile(".rept 400\nnop\n.endr");
}

pid_t start_busy_process(void)
{
	pid_t child = spawn();

	if (child)
		return child;
	for (;;)
		burn_cpu();
}

void start_busy_processes(unsigned int count)
{
	while (count--)
		start_busy_process();
}

static void do_nothing(int number)
{
	(void)number;
}

void catch_signal(int number, int flags)
{
	struct sigaction action = { .sa_handler = do_nothing, .sa_flags = flags };

	if (sigaction(number, &action, NULL))
		give_up("sigaction: %m");
}

/* For 20 s. Without a cpuidle driver, the clock runs on through this kind of suspend. */
void suspend_system(void)
{
	write_file("/sys/class/rtc/rtc0/wakealarm", "0");
	write_file("/sys/class/rtc/rtc0/wakealarm", "+20");
	write_file("/sys/power/state", "freeze");
}

/* The log itself is kept, for the runner looks for warnings in it. */
void clear_kernel_log(void)
{
	write_file("/dev/kmsg", LOG_MARK "\n");
}

unsigned int count_in_kernel_log(const char *text)
{
	static char log[1 << 17];
	int len = klogctl(KLOG_READ_ALL, log, sizeof(log) - 1);
	const char *since = log, *mark;

	if (len < 0)
		give_up("klogctl: %m");
	log[len] = 0;
	while ((mark = strstr(since, LOG_MARK)))
		since = mark + 1;

	return count_text(since, text);
}

static long meminfo(const char *text, const char *name)
{
	const char *line = strstr(text, name);

	return line ? strtol(line + strlen(name), NULL, 10) : 0;
}

/* All that is neither free, nor a process's, nor a file's. */
long kernel_memory_kib(void)
{
	char *text, *zones;
	long used;

	write_file("/proc/sys/vm/stat_refresh", "1");
	text = read_file("/proc/meminfo");
	zones = read_file("/proc/zoneinfo");
	used = meminfo(text, "MemTotal:") - meminfo(text, "MemFree:") -
	       meminfo(text, "AnonPages:") - meminfo(text, "\nCached:");

	/* Free pages on a CPU's own list are not in MemFree. */
	for (const char *at = zones; (at = strstr(at, "count:")); at++)
		used -= meminfo(at, "count:") * (getpagesize() / 1024);
	free(text);
	free(zones);

	return used;
}
