// SPDX-License-Identifier: GPL-2.0-only
/* The netlink family, spoken by hand so that it can be spoken wrongly. */

#include "lib/fixtures.h"
#include "lib/netlink.h"

#define NOBODY		65534

/* What /dev/cpu_dma_latency reads with a port's request, and with none. */
#define AWAKE_US	20
#define ASLEEP_US	2000000000

static struct message get_port(int socket, uint32_t port)
{
	struct message request = new_request(J1708_CMD_GET, 0), reply;

	put_u32(&request, J1708_A_PORT, port);
	if (ask(socket, &request, &reply))
		give_up("cannot get port %u: %s", port, reason(&reply));

	return reply;
}

static struct message setting(uint32_t port, int type, uint32_t value)
{
	struct message request = new_request(J1708_CMD_SET, 0);

	put_u32(&request, J1708_A_PORT, port);
	if (type == J1708_A_LISTEN_ONLY || type == J1708_A_LONG_FRAMES || type == J1708_A_DEEP_IDLE)
		put(&request, type, &(uint8_t) { value }, 1);
	else
		put_u32(&request, type, value);

	return request;
}

static int set(int socket, uint32_t port, int type, uint32_t value)
{
	struct message request = setting(port, type, value), reply;

	return ask(socket, &request, &reply);
}

static uint64_t get(int socket, uint32_t port, int type)
{
	struct message reply = get_port(socket, port);

	return value_of(find(&reply, type));
}

/* Programs that are already built hold these numbers. */
TEST(numbers_are_fixed)
{
	EXPECT_EQ(1, J1708_CMD_GET);
	EXPECT_EQ(7, J1708_CMD_RECOVERED);
	EXPECT_EQ(2, J1708_A_PORT);
	EXPECT_EQ(7, J1708_A_LONG_FRAMES);
	EXPECT_EQ(19, J1708_A_LATENESS);
	EXPECT_EQ(20, J1708_A_COARSE_TIMER);
	EXPECT_EQ(21, J1708_A_NEVER_SEND);
	EXPECT_EQ(23, J1708_A_FIGURE);
	EXPECT_EQ(24, J1708_A_TTY);
	EXPECT_EQ(4, J1708_A_FIGURE_EXCEEDED);
	EXPECT_EQ(7, J1708_FIGURE_BYTE_DELAY);
	EXPECT_EQ(2, J1708_A_COUNTER(rx_frames));
	EXPECT_EQ(20, J1708_A_COUNTER(tx_timed_out));
	EXPECT_EQ(21, J1708_A_COUNTER(tx_replaced));
}

TEST_F(bus, get_and_dump)
{
	struct message request = new_request(J1708_CMD_GET, NLM_F_DUMP), reply;
	int socket = open_netlink(false);

	open_port(1, O_RDONLY);
	send_message(socket, &request);
	for (unsigned int port = 0; port < PORTS; port++) {
		ASSERT_TRUE(next_message(socket, &reply, 0));
		EXPECT_EQ(port, value_of(find(&reply, J1708_A_PORT)));
		EXPECT_EQ(J1708_MODE_SENSED, value_of(find(&reply, J1708_A_MODE)));
		EXPECT_EQ(J1708_STATE_LISTENING, value_of(find(&reply, J1708_A_STATE)));
		EXPECT_EQ(1 + (port == 1), value_of(find(&reply, J1708_A_OPEN_FILES)));
		EXPECT_TRUE(find(&reply, J1708_A_SENSE_PIN) && !find(&reply, J1708_A_NO_ECHO));
		EXPECT_FALSE(find(&reply, J1708_A_COARSE_TIMER) || find(&reply, J1708_A_NEVER_SEND));
		EXPECT_TRUE(strstr(text_of(find(&reply, J1708_A_UART)), "serial-"));
	}
	ASSERT_TRUE(next_message(socket, &reply, 0));
	EXPECT_EQ(NLMSG_DONE, reply.header.nlmsg_type);

	hog_bus();
	ASSERT_EQ(0, write_frame(open_port(2, O_WRONLY | O_NONBLOCK), &speed));
	EXPECT_EQ(J1708_STATE_WAITING, get(socket, 2, J1708_A_STATE));
	EXPECT_EQ(1, get(socket, 2, J1708_A_TX_PENDING));
	sim("stop ecu=0");
}

TEST_F(bus, counts_everything)
{
	struct j1708_counters counters;
	int socket = open_netlink(false), fd = self->fd[0];
	uint64_t values[sizeof(counters) / sizeof(uint64_t)];
	const struct nlattr *nest;
	struct message reply;

	set_options(fd, (struct j1708_options) { .max_attempts = 3, .timeout_ms = 100 });
	sim("collide byte=0 value=0 times=4");
	EXPECT_EQ(-EBUSY, write_frame(fd, &speed));
	EXPECT_EQ(0, write_frame(fd, &speed));
	EXPECT_EQ(-EMSGSIZE, RESULT(write(fd, values, 21)));
	EXPECT_EQ(-EINVAL, RESULT(write(fd, values, 0)));
	hog_bus();
	EXPECT_EQ(-ETIMEDOUT, write_frame(fd, &speed));
	sim("stop ecu=0");
	sleep_ns(SECOND);

	reply = get_port(socket, 0);
	nest = find(&reply, J1708_A_COUNTERS);
	EXPECT_EQ(1, value_of(find_in(nest, J1708_A_COUNTER(tx_frames))));
	EXPECT_EQ(4, value_of(find_in(nest, J1708_A_COUNTER(tx_collisions))));
	EXPECT_EQ(3, value_of(find_in(nest, J1708_A_COUNTER(tx_retries))));
	EXPECT_EQ(2, value_of(find_in(nest, J1708_A_COUNTER(tx_refused))));
	EXPECT_EQ(2, value_of(find_in(nest, J1708_A_COUNTER(tx_failed))));
	EXPECT_EQ(1, value_of(find_in(nest, J1708_A_COUNTER(tx_gave_up))));
	EXPECT_EQ(1, value_of(find_in(nest, J1708_A_COUNTER(tx_timed_out))));

	counters = get_counters(fd);
	memcpy(values, &counters, sizeof(values));
	for (int type = J1708_A_COUNTER_FIRST; type < J1708_A_COUNTER(reserved); type++)
		EXPECT_EQ(values[type - J1708_A_COUNTER_FIRST], value_of(find_in(nest, type)));
}

TEST_F(bus, load_follows_the_traffic)
{
	int socket = open_netlink(false);

	/* 40 bits and 12 of silence, in every 20 ms: 27.1 %. */
	ecu_send(1, &speed, "every=%lld", 20 * MS);
	sleep_ns(2500 * MS);
	EXPECT_LE(llabs((long long)get(socket, 0, J1708_A_LOAD) - 271), 10);

	hog_bus();
	sleep_ns(2100 * MS);
	EXPECT_GE(get(socket, 0, J1708_A_LOAD), 980);

	sim_reset();
	sleep_ns(2100 * MS);
	EXPECT_EQ(0, get(socket, 0, J1708_A_LOAD));
}

/* The starts that were late by @from_ns or more. */
static uint64_t starts_from(int socket, uint32_t from_ns)
{
	struct message reply = get_port(socket, 0);
	const struct nlattr *bucket = find(&reply, J1708_A_LATENESS), *limit;
	uint64_t count = 0, floor = 0;

	for (;; bucket = after(bucket), floor = value_of(limit)) {
		if (floor >= from_ns)
			count += value_of(find_in(bucket, J1708_A_BUCKET_COUNT));
		limit = find_in(bucket, J1708_A_BUCKET_BELOW_NS);
		if (!limit)
			return count;
	}
}

TEST_F(bus, histogram_shows_late_starts)
{
	int socket = open_netlink(false), fd = open_port(0, O_WRONLY | O_NONBLOCK);
	uint64_t late;

	for (unsigned int i = 0; i < 40; i++)
		ASSERT_EQ(0, write_frame(fd, &speed));
	ASSERT_EQ(0, RESULT(fsync(fd)));
	late = starts_from(socket, BIT_NS);
	EXPECT_EQ(40, starts_from(socket, 0));
	EXPECT_LT(late, 20);

	sim("holdoff width=%lld every=%lld", 250 * US, 500 * US);
	for (unsigned int i = 0; i < 60; i++)
		ASSERT_EQ(0, write_frame(fd, &speed));
	fsync(fd);
	EXPECT_GT(starts_from(socket, BIT_NS), late);
}

static const struct nlattr *figure_part(const struct message *reply, enum j1708_figure id, int type)
{
	const struct nlattr *figure = find(reply, J1708_A_FIGURE);

	while (value_of(find_in(figure, J1708_A_FIGURE_ID)) != id)
		figure = after(figure);

	return find_in(figure, type);
}

TEST_F(bus, figures_show_a_slow_uart)
{
	struct frame frame = { .len = J1708_MAX_LEN, .data = { 0x80 } };
	int socket = open_netlink(false);
	struct message reply = get_port(socket, 0);
	int32_t ppm;

	for (unsigned int id = 0; id < J1708_FIGURES; id++)
		EXPECT_FALSE(figure_part(&reply, id, J1708_A_FIGURE_VALUE) ||
			     figure_part(&reply, id, J1708_A_FIGURE_EXCEEDED));

	sim("uart ppm=-9000 pl011");
	seal(&frame);
	for (unsigned int i = 0; i < 40; i++)
		ASSERT_EQ(0, write_frame(self->fd[0], &frame));

	reply = get_port(socket, 0);
	ppm = (int32_t)value_of(figure_part(&reply, J1708_FIGURE_BAUD_ERROR, J1708_A_FIGURE_VALUE));
	EXPECT_LE(abs(ppm + 9000), 1000);
	EXPECT_EQ(5000, value_of(figure_part(&reply, J1708_FIGURE_BAUD_ERROR, J1708_A_FIGURE_BOUND)));
	EXPECT_FALSE(figure_part(&reply, J1708_FIGURE_BYTE_DELAY, J1708_A_FIGURE_BOUND));
	EXPECT_EQ(J1708_FAULT_TIMING, value_of(find(&reply, J1708_A_FAULTS)));
	for (unsigned int id = 0; id < J1708_FIGURES; id++)
		EXPECT_EQ(id == J1708_FIGURE_BAUD_ERROR,
			  !!figure_part(&reply, id, J1708_A_FIGURE_EXCEEDED));
}

TEST_F(bus, settings_take_effect)
{
	int socket = open_netlink(false), fd = self->fd[0];
	struct frame frame = { .len = 30, .data = { 0x80 } };
	struct trace trace;

	ASSERT_EQ(0, set(socket, 0, J1708_A_PRIORITY, 2));
	sim("name port=0 port0_p2");
	ecu_send(0, &speed, "priority=3 every=1");
	sleep_ns(10 * MS);
	EXPECT_EQ(0, write_frame(fd, &speed));
	load_trace(&trace, NULL);
	EXPECT_EQ(0, check_rules(&trace, "port0_p2", 2, true).faults);
	EXPECT_EQ(8, get(socket, 1, J1708_A_PRIORITY));

	ASSERT_EQ(0, set(socket, 1, J1708_A_TIMEOUT_MS, 50));
	EXPECT_EQ(50, get_status(self->fd[1]).timeout_ms);
	EXPECT_EQ(-ETIMEDOUT, write_frame(self->fd[1], &speed));
	sim("stop ecu=0");
	sleep_ns(20 * MS);

	ASSERT_EQ(0, set(socket, 0, J1708_A_MAX_ATTEMPTS, 1));
	sim("collide byte=0 value=0");
	EXPECT_EQ(-EBUSY, write_frame(fd, &speed));

	seal(&frame);
	EXPECT_EQ(-EMSGSIZE, write_frame(fd, &frame));
	ASSERT_EQ(0, set(socket, 0, J1708_A_LONG_FRAMES, 1));
	EXPECT_EQ(0, write_frame(fd, &frame));
	ASSERT_EQ(0, set(socket, 0, J1708_A_LONG_FRAMES, 0));
	EXPECT_EQ(-EMSGSIZE, write_frame(fd, &frame));
}

static int32_t cpu_latency_us(void)
{
	int fd = open("/dev/cpu_dma_latency", O_RDONLY);
	int32_t limit;

	if (read(fd, &limit, sizeof(limit)) != sizeof(limit))
		give_up("/dev/cpu_dma_latency: %m");
	close(fd);

	return limit;
}

TEST(an_open_port_keeps_the_cpus_awake)
{
	int socket = open_netlink(false), first, second;

	if (access("/dev/cpu_dma_latency", F_OK))
		SKIP(return, "the kernel has no idle states");

	fresh_start();
	EXPECT_EQ(ASLEEP_US, cpu_latency_us());
	first = open_port(0, O_RDONLY);
	second = open_port(0, O_WRONLY);
	close(first);
	EXPECT_EQ(AWAKE_US, cpu_latency_us());
	close(second);
	EXPECT_EQ(ASLEEP_US, cpu_latency_us());

	first = open_port(0, O_RDONLY);
	ASSERT_EQ(0, set(socket, 0, J1708_A_DEEP_IDLE, 1));
	EXPECT_EQ(1, get(socket, 0, J1708_A_DEEP_IDLE));
	EXPECT_EQ(ASLEEP_US, cpu_latency_us());
	open_port(0, O_RDONLY);
	ASSERT_EQ(0, set(socket, 0, J1708_A_PRIORITY, 1));
	EXPECT_EQ(ASLEEP_US, cpu_latency_us());
	ASSERT_EQ(0, set(socket, 0, J1708_A_DEEP_IDLE, 0));
	EXPECT_EQ(AWAKE_US, cpu_latency_us());

	set_bound(0, false);
	EXPECT_EQ(ASLEEP_US, cpu_latency_us());
	close(first);
	EXPECT_EQ(ASLEEP_US, cpu_latency_us());
}

TEST_F(bus, listen_only_ends_all_sending)
{
	int socket = open_netlink(false), fd = open_port(0, O_WRONLY | O_NONBLOCK);
	pid_t waiter;

	hog_bus();
	while (!write_frame(fd, &speed))
		continue;
	waiter = spawn();
	if (!waiter) {
		fcntl(fd, F_SETFL, 0);
		_exit(-write_frame(fd, &speed));
	}
	sleep_ns(50 * MS);

	ASSERT_EQ(0, set(socket, 0, J1708_A_LISTEN_ONLY, 1));
	sim("stop ecu=0");
	EXPECT_EQ(EPERM, reap(waiter));
	EXPECT_EQ(-EPERM, RESULT(fsync(fd)));
	EXPECT_EQ(-EPERM, write_frame(self->fd[0], &speed));
	EXPECT_EQ(0, frames_sent_by("port0_p8").count);

	ASSERT_EQ(0, set(socket, 0, J1708_A_LISTEN_ONLY, 0));
	EXPECT_TRUE(port_works(self->fd[0]));
}

TEST_F(bus, listen_only_allows_no_retry)
{
	int socket = open_netlink(false), fd = open_port(0, O_WRONLY | O_NONBLOCK);
	struct frame frame = frame_from_hex("c3ffffffffffffffffffffffffffffffffffffff");

	seal(&frame);
	sim("collide byte=18 value=0");
	ASSERT_EQ(0, write_frame(fd, &frame));
	sleep_ns(3 * MS);
	EXPECT_EQ(J1708_STATE_SENDING, get(socket, 0, J1708_A_STATE));
	ASSERT_EQ(0, set(socket, 0, J1708_A_LISTEN_ONLY, 1));
	EXPECT_EQ(-EPERM, RESULT(fsync(fd)));
	EXPECT_EQ(1, frames_sent_by("port0_p8").count);
}

TEST_F(bus, bad_requests_change_nothing)
{
	static const struct {
		int type;
		uint32_t value;
		int error;
	} bad[] = {
		{ J1708_A_PRIORITY, 0, -ERANGE }, { J1708_A_PRIORITY, 9, -ERANGE },
		{ J1708_A_MAX_ATTEMPTS, 0, -ERANGE }, { J1708_A_MAX_ATTEMPTS, 256, -ERANGE },
		{ J1708_A_TIMEOUT_MS, 0, -ERANGE },
		{ J1708_A_TIMEOUT_MS, J1708_MAX_TIMEOUT_MS + 1, -ERANGE },
		{ J1708_A_LISTEN_ONLY, 2, -ERANGE }, { J1708_A_PAD, 0, -EINVAL },
		{ J1708_A_DEEP_IDLE, 2, -ERANGE }, { J1708_A_FIGURE, 0, -EINVAL },
		{ J1708_A_MODE, 1, -EINVAL }, { 999, 1, -EINVAL },
	};
	struct message request, reply;
	int socket = open_netlink(false);

	for (unsigned int i = 0; i < ARRAY_SIZE(bad); i++) {
		request = setting(0, bad[i].type, bad[i].value);
		put(&request, J1708_A_LONG_FRAMES, &(uint8_t) { 1 }, 1);
		EXPECT_EQ(bad[i].error, ask(socket, &request, &reply));
		EXPECT_STRNE("", reason(&reply));
	}

	request = setting(0, J1708_A_LONG_FRAMES, 1);
	put(&request, J1708_A_PRIORITY, &(uint64_t) { 3 }, sizeof(uint64_t));
	EXPECT_GT(0, ask(socket, &request, &reply));
	EXPECT_EQ(0, get(socket, 0, J1708_A_LONG_FRAMES));

	request = setting(77, J1708_A_PRIORITY, 1);
	EXPECT_EQ(-ENODEV, ask(socket, &request, &reply));
	EXPECT_STREQ("no such port", reason(&reply));

	request = new_request(J1708_CMD_GET, 0);
	EXPECT_EQ(-EINVAL, ask(socket, &request, &reply));
	EXPECT_STREQ("the request names no port", reason(&reply));

	request = new_request(J1708_CMD_GET, NLM_F_DUMP);
	put_u32(&request, J1708_A_PORT, 0);
	EXPECT_EQ(-EINVAL, ask(socket, &request, &reply));

	request = new_request(J1708_CMD_FAULT, 0);
	EXPECT_EQ(-EOPNOTSUPP, ask(socket, &request, &reply));
}

TEST_F(bus, anyone_may_look_and_only_an_admin_may_set)
{
	pid_t user = spawn();

	if (!user) {
		int socket = setuid(NOBODY) ? -1 : open_netlink(false);

		open_netlink(true);
		_exit(get(socket, 0, J1708_A_PRIORITY) == 8 ? -set(socket, 0, J1708_A_PRIORITY, 1) : 0);
	}

	EXPECT_EQ(EPERM, reap(user));
	EXPECT_EQ(8, get_status(self->fd[0]).priority);
}

/* Is the next event about port 0 this one? */
static bool hears(int socket, enum j1708_command command, uint32_t fault)
{
	struct message event;

	do {
		if (!next_message(socket, &event, 5000))
			return false;
	} while (value_of(find(&event, J1708_A_PORT)));

	if (event.genl.cmd != command || !fault)
		return event.genl.cmd == command && !find(&event, J1708_A_FAULT);

	return value_of(find(&event, J1708_A_FAULT)) == fault &&
	       value_of(find(&event, J1708_A_FAULTS)) == (command == J1708_CMD_FAULT ? fault : 0);
}

TEST_F(bus, events)
{
	int events = open_netlink(true);
	struct message unexpected;

	sim("low width=%lld", SECOND);
	EXPECT_TRUE(hears(events, J1708_CMD_FAULT, J1708_FAULT_HELD_LOW));
	EXPECT_TRUE(hears(events, J1708_CMD_RECOVERED, J1708_FAULT_HELD_LOW));

	sim("wiring port=0 no-echo");
	EXPECT_EQ(-ECOMM, write_frame(self->fd[0], &speed));
	sim("wiring port=0 good");
	EXPECT_EQ(0, write_frame(self->fd[0], &speed));
	EXPECT_TRUE(hears(events, J1708_CMD_FAULT, J1708_FAULT_NO_ECHO));
	EXPECT_TRUE(hears(events, J1708_CMD_RECOVERED, J1708_FAULT_NO_ECHO));

	ecu_send(0, &speed, "every=%lld", 50 * MS);
	sim("pin port=0 high");
	EXPECT_TRUE(hears(events, J1708_CMD_FAULT, J1708_FAULT_SENSE));
	sim("pin port=0 wired");
	EXPECT_TRUE(hears(events, J1708_CMD_RECOVERED, J1708_FAULT_SENSE));

	ASSERT_EQ(0, set(open_netlink(false), 0, J1708_A_PRIORITY, 4));
	EXPECT_TRUE(hears(events, J1708_CMD_CHANGED, 0));
	set_bound(0, false);
	EXPECT_TRUE(hears(events, J1708_CMD_REMOVED, 0));
	set_bound(0, true);
	EXPECT_TRUE(hears(events, J1708_CMD_ADDED, 0));
	EXPECT_FALSE(next_message(events, &unexpected, 1000));
}

TEST_HARNESS_MAIN
