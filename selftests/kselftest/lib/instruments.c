// SPDX-License-Identifier: GPL-2.0-only
/* Measuring the simulator itself, through its trace, a plain tty and the GPIO character device. */

#include <linux/gpio.h>
#include <math.h>
#include <sched.h>
#include <termios.h>

#include "instruments.h"

#define PIN_CONSUMER	"pin-watcher"
#define PIN_EVENTS	1024
#define MAX_SEND	300
#define START_COUNT	60
#define RUN_LENGTH	200

/* Longer than any UART holds a byte back. */
#define DELIVERY_NS	(20 * MS)

static void add_sample(struct samples *samples, int64_t value)
{
	if (!(samples->count & (samples->count - 1))) {
		samples->at = reallocarray(samples->at, 2 * samples->count + 1, sizeof(value));
		if (!samples->at)
			give_up("out of memory");
	}
	samples->at[samples->count++] = value;
}

static int64_t sample_at(struct samples samples, size_t index)
{
	if (index >= samples.count)
		give_up("nothing was measured");

	return samples.at[index];
}

int64_t median_of(struct samples samples)
{
	return sample_at(samples, samples.count / 2);
}

int64_t largest_of(struct samples samples)
{
	return sample_at(samples, samples.count - 1);
}

size_t count_from(struct samples samples, int64_t least)
{
	size_t count = 0;

	for (size_t i = 0; i < samples.count; i++)
		count += samples.at[i] >= least;

	return count;
}

/* Within seven standard deviations of what that many independent draws should give. */
bool is_share(size_t count, size_t total, double percent)
{
	double mean = total * percent / 100;

	if (total && fabs(count - mean) <= 7 * sqrt(mean * (1 - percent / 100)))
		return true;

	printf("# %zu of %zu is not %g %%\n", count, total, percent);
	return false;
}

/* Falls are at even places, if the signal was high at @time. */
struct samples edges_since(const char *name, int64_t time)
{
	const struct signal *signal;
	struct samples edges = { };
	struct trace trace;

	load_trace(&trace, NULL);
	signal = find_signal(&trace, name);
	for (size_t i = edges_until(signal, time - US); i < signal->count; i++)
		add_sample(&edges, signal->edges[i]);
	free_trace(&trace);

	return edges;
}

/* How much longer the bus stays low than an ECU pulls it. */
int64_t measure_rise(void)
{
	int64_t began = now_ns();
	struct samples bus;

	sim("send ecu=0 priority=0 data=ff");
	sleep_ns(2 * CHAR_NS);
	bus = edges_since("bus", began);

	return sample_at(bus, 1) - sample_at(bus, 0) - BIT_NS;
}

static int request_pin(enum edge edge)
{
	struct gpio_v2_line_request request = {
		.consumer = PIN_CONSUMER,
		.num_lines = 1,
		.event_buffer_size = PIN_EVENTS,
		.config.flags = GPIO_V2_LINE_FLAG_INPUT |
				(edge == RISES ? GPIO_V2_LINE_FLAG_EDGE_RISING :
						 GPIO_V2_LINE_FLAG_EDGE_FALLING),
	};

	for (unsigned int number = 0; ; number++) {
		struct gpiochip_info info;
		char path[32];
		int chip;

		snprintf(path, sizeof(path), "/dev/gpiochip%u", number);
		chip = open(path, O_RDWR);
		if (chip < 0 || ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info))
			give_up("%s: %m", path);
		if (!strcmp(info.label, "j1708-sim") &&
		    ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request))
			give_up("requesting the pin, which needs the one-tty board: %m");
		close(chip);
		if (request.fd)
			return request.fd;
	}
}

/* Events would not do: two interrupts in quick succession make only one. */
static size_t count_pin_interrupts(void)
{
	char *text = read_file("/proc/interrupts"), *rest = text, *line;

	while ((line = strsep(&rest, "\n"))) {
		if (strstr(line, PIN_CONSUMER)) {
			size_t count = strtoul(strchr(line, ':') + 1, NULL, 10);

			free(text);
			return count;
		}
	}

	give_up("the pin is not in /proc/interrupts");
}

static void collect_events(int pin, int64_t ns, struct samples *times)
{
	static struct gpio_v2_line_event events[PIN_EVENTS];

	for (int64_t end = now_ns() + ns; now_ns() < end; ) {
		ssize_t size;

		sleep_ns(DELIVERY_NS);
		size = poll_for(pin, POLLIN, 0) ? read(pin, events, sizeof(events)) : 0;
		for (ssize_t i = 0; i < size / (ssize_t)sizeof(*events); i++)
			add_sample(times, events[i].timestamp_ns);
	}
}

/* @traffic is the options of a send. Its edges must be further apart than the latency. */
struct pin_record watch_pin(enum edge edge, const char *traffic, int64_t ns)
{
	int pin = request_pin(edge);
	size_t before = count_pin_interrupts(), cause = edge;
	struct samples times = { }, bus;
	struct pin_record record = { };
	int64_t began = now_ns();

	sim("send ecu=0 priority=0 %s", traffic);
	collect_events(pin, ns, &times);
	sim("stop ecu=0");
	collect_events(pin, DELIVERY_NS, &times);
	record.interrupts = count_pin_interrupts() - before;
	close(pin);

	bus = edges_since("bus", began);
	record.edges = bus.count / 2;
	for (size_t i = 0; i < times.count; i++) {
		while (cause + 2 < bus.count && bus.at[cause + 2] <= times.at[i])
			cause += 2;
		add_sample(&record.latency, times.at[i] - sample_at(bus, cause));
	}
	sort_times(record.latency.at, record.latency.count);

	return record;
}

/* Spin, and return how long each turn took. A turn is 16 us unless the CPU is taken away. */
struct samples cpu_absences(int64_t ns)
{
	struct samples turns = { };

	for (int64_t last = now_ns(), end = last + ns; last < end; ) {
		int64_t took;

		for (unsigned int i = 0; i < 10; i++)
			burn_cpu();
		took = now_ns() - last;

		/* Keeping every turn would make for page faults, which look the same. */
		if (took > 50 * US)
			add_sample(&turns, took);
		last = took > 50 * US ? now_ns() : last + took;
	}
	sort_times(turns.at, turns.count);

	return turns;
}

bool has_idle_states(void)
{
	return !access("/dev/cpu_dma_latency", F_OK);
}

/* What the harness has just printed keeps the console busy, so this also gets ahead of that. */
int open_sim_tty(void)
{
	int tty = open("/dev/ttySIM0", O_RDWR | O_NOCTTY | O_NONBLOCK);
	struct termios termios;

	if (tty < 0 || tcgetattr(tty, &termios))
		give_up("/dev/ttySIM0, which needs the one-tty board: %m");

	cfmakeraw(&termios);
	if (cfsetspeed(&termios, B9600) || tcsetattr(tty, TCSANOW, &termios))
		give_up("/dev/ttySIM0: %m");

	if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param) { .sched_priority = 1 }))
		give_up("sched_setscheduler: %m");
	sleep_ns(50 * MS);

	return tty;
}

/* A zero is one fall and one rise, so it is easily found in the trace. */
void write_zeros(int tty, size_t count)
{
	static const uint8_t zeros[RUN_LENGTH];

	if (count > sizeof(zeros) || write(tty, zeros, count) != (ssize_t)count)
		give_up("writing %zu bytes to the tty: %m", count);
}

/* Once the bus has fallen silent, return how many bytes came. @first may be NULL. */
size_t read_all(int tty, uint8_t *first)
{
	uint8_t bytes[4096];
	ssize_t count;

	wait_for_ecus();
	sleep_ns(DELIVERY_NS);
	count = read(tty, bytes, sizeof(bytes));
	if (count > 0 && first)
		*first = bytes[0];

	return count > 0 ? count : 0;
}

/* From the first start bit of @count bytes from an ECU, until the tty has anything to read. */
int64_t time_to_delivery(int tty, size_t count, const char *options)
{
	int64_t start = now_ns() + 5 * MS, delivered;

	for (size_t left = count, len; left; left -= len) {
		len = left < MAX_SEND ? left : MAX_SEND;
		sim("send ecu=0 priority=0 at=%lld %s data=%0*d", (long long)start, options,
		    (int)(2 * len), 0);
	}
	if (!poll_for(tty, POLLIN, 5000))
		give_up("the tty received nothing");

	delivered = now_ns();
	if (read_all(tty, NULL) != count)
		give_up("the tty did not receive %zu bytes", count);

	return delivered - start;
}

/* The best of three, for the tty's worker may have to wait for another. */
int64_t soonest_delivery(int tty, size_t count, const char *options)
{
	int64_t soonest = INT64_MAX;

	for (unsigned int i = 0; i < 3; i++) {
		int64_t ns = time_to_delivery(tty, count, options);

		if (ns < soonest)
			soonest = ns;
	}

	return soonest;
}

/* Write single bytes to an idle transmitter, at random times. */
struct start_record watch_starts(int tty, int64_t grid_ns)
{
	struct start_record record = { };
	int64_t written[START_COUNT];
	struct samples edges;

	for (size_t i = 0; i < START_COUNT; i++) {
		written[i] = now_ns();
		write_zeros(tty, 1);
		sleep_ns(3 * MS + random_below(BIT_NS));
	}
	read_all(tty, NULL);

	edges = edges_since("port0_p8", written[0]);
	for (size_t i = 0; i < START_COUNT; i++) {
		int64_t start = sample_at(edges, 2 * i);

		add_sample(&record.wait, start - written[i]);
		add_sample(&record.phase,
			   llabs((start - edges.at[0] + grid_ns / 2) % grid_ns - grid_ns / 2));
	}
	sort_times(record.wait.at, START_COUNT);
	sort_times(record.phase.at, START_COUNT);

	return record;
}

/* The port's own bit, to the nanosecond, over bytes that follow each other with no gap. */
int64_t measure_bit_ns(int tty)
{
	int64_t began = now_ns(), bits = 10 * (RUN_LENGTH - 1);
	struct samples edges;

	write_zeros(tty, RUN_LENGTH);
	sleep_ns(RUN_LENGTH * CHAR_NS);
	read_all(tty, NULL);
	edges = edges_since("port0_p8", began);

	return (sample_at(edges, 2 * (RUN_LENGTH - 1)) - sample_at(edges, 0) + bits / 2) / bits;
}
