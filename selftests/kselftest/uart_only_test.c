// SPDX-License-Identifier: GPL-2.0-only
/* Ports with no sense pin, and the device tree's other properties. Needs the options board. */

#include <sys/param.h>

#include "lib/fixtures.h"

#define PINLESS_NO_ECHO_PORT	8	/* above the highest fixed number, on UART 3 */
#define LISTEN_ONLY_PORT	7	/* on UART 4 */
#define SENSED_NO_ECHO_PORT	5

TEST_F(bus, says_so)
{
	EXPECT_EQ(J1708_MODE_UART_ONLY, get_status(self->fd[0]).mode);
	EXPECT_EQ(0, get_status(self->fd[0]).faults);
	set_bound(0, false);
	set_bound(0, true);
	EXPECT_EQ(1, count_in_kernel_log("j1708-0: no sense pin"));
}

/* On a busy system bytes can be so late that a zero sum passes for an end, at a cost of 3 frames. */
static void expect_none_misread(struct __test_metadata *_metadata, size_t misread, size_t cuts)
{
	EXPECT_LE(misread, 3 * cuts);
	if (misread)
		KNOWN_FAILURE("late bytes ended a frame at a zero sum");
}

TEST_F_TIMEOUT(mixed, j1587_at_70_percent_load, LONG_TEST)
{
	struct frames script = make_frames(j1587_frame, scaled(5000)), got[PORTS] = { };
	size_t misread = 0;

	/* It has no part in this, and its edges would only slow the run. */
	set_bound(SENSED_NO_ECHO_PORT, false);
	space_out(&script, 70);
	exchange(&script, self->fd, got, PORTS);

	for (unsigned int port = 0; port < PORTS; port++) {
		size_t missing = count_missing(&script, &got[port]);

		TH_LOG("%s: %zu of %zu frames exact, %zu wrong ones", uart_models[port],
		       script.count - missing, script.count, count_missing(&got[port], &script));
		misread = MAX(misread, count_misread(&script, &got[port]));
		for (size_t i = 0; i < got[port].count; i++)
			ASSERT_TRUE(got[port].at[i].flags & J1708_FRAME_INFERRED);
	}
	expect_none_misread(_metadata, misread, variant->busy ? 2 + script.count / 1000 : 0);
}

TEST_F(mixed, other_traffic_is_framed_by_its_pauses)
{
	static const char *const frames[] = { "0a01f5", "2000e0", "70ff01ff0190" };
	struct frames script = { }, got[PORTS] = { };
	struct frame frame = { };

	for (unsigned int i = 0; i <= ARRAY_SIZE(frames); i++) {
		frame = frame_from_hex(i < ARRAY_SIZE(frames) ? frames[i] : "80");
		while (i == ARRAY_SIZE(frames) && frame.len < 100)
			frame.data[frame.len++] = 1;
		if (!frame_is_good(&frame))
			seal(&frame);
		frame.start = now_ns() + (i + 1) * 500 * MS;
		add_frame(&script, &frame);
	}
	exchange(&script, self->fd, got, PORTS);

	for (unsigned int port = 0; port < PORTS; port++)
		EXPECT_TRUE(same_frames(&script, &got[port]));
}

TEST_F(mixed, junk_costs_no_later_frame)
{
	struct frames script = make_frames(j1587_frame, 60), got[PORTS] = { }, wanted;
	size_t misread = 0;

	script.at[30].data[1] ^= 0x10;
	script.at[45] = frame_from_hex("ff");
	wanted = good_frames(&script);
	exchange(&script, self->fd, got, PORTS);

	for (unsigned int port = 0; port < PORTS; port++) {
		misread = MAX(misread, count_misread(&script, &got[port]));
		if (same_frames(&wanted, &got[port]))
			EXPECT_EQ(script.at[30].len + 1, get_counters(self->fd[port]).rx_bad_bytes);
	}
	expect_none_misread(_metadata, misread, variant->busy ? 2 : 0);
}

TEST_F(mixed, own_echo_is_not_inferred)
{
	struct frame frame = frame_from_hex("01ff00004040c0c0"), got;

	for (unsigned int port = 0; port < PORTS; port++) {
		int fd = open_port(port, O_RDWR);

		set_options(fd, (struct j1708_options) { .flags = J1708_OPT_RECV_OWN });
		ASSERT_EQ(0, write_frame(fd, &frame));
		ASSERT_TRUE(receive_frame(fd, &got, 0));
		EXPECT_TRUE(same_frame(&frame, &got));
		EXPECT_EQ(J1708_FRAME_LOCAL | J1708_FRAME_OWN, got.flags);
		sleep_ns(500 * MS);
	}
}

TEST_F(bus, damaged_echo_is_a_collision)
{
	struct frames wire;

	sim("collide byte=1 value=0x50 times=2");
	EXPECT_EQ(0, write_frame(self->fd[0], &speed));
	wire = frames_on_bus();
	EXPECT_EQ(3, wire.count);
	EXPECT_EQ(1, count_frame(&wire, &speed));

	set_options(self->fd[0], (struct j1708_options) { .max_attempts = 2 });
	sim("collide byte=1 value=0x50 times=100");
	EXPECT_EQ(-EBUSY, write_frame(self->fd[0], &speed));
}

TEST_F(bus, no_echo_is_no_success)
{
	sim("wiring port=0 no-echo");
	EXPECT_EQ(-ECOMM, write_frame(self->fd[0], &speed));
	EXPECT_EQ(1, frames_sent_by("port0_p8").count);
	sim("wiring port=0 good");
	EXPECT_TRUE(port_works(self->fd[0]));

	sim("low width=%lld", 10 * SECOND);
	sleep_ns(100 * MS);
	EXPECT_EQ(-ECOMM, write_frame(self->fd[0], &speed));
	sim("low width=0");
	EXPECT_TRUE(port_works(self->fd[0]));
}

TEST_F_TIMEOUT(bus, two_ports_that_start_together, LONG_TEST)
{
	struct frames sent = { }, wire;

	for (unsigned int i = 0; i < 20; i++) {
		struct frame frame = numbered_frame(i % 2 ? 0x88 : 0x82, i);

		fcntl(self->fd[i % 2], F_SETFL, O_NONBLOCK);
		ASSERT_EQ(0, write_frame(self->fd[i % 2], &frame));
		add_frame(&sent, &frame);
	}
	EXPECT_EQ(0, RESULT(fsync(self->fd[0])));
	EXPECT_EQ(0, RESULT(fsync(self->fd[1])));

	wire = frames_on_bus();
	EXPECT_EQ(0, count_missing(&sent, &wire));
	EXPECT_GT(get_counters(self->fd[0]).tx_collisions + get_counters(self->fd[1]).tx_collisions, 0);
}

/* Prints the figures that the manual gives for what the sense pin buys. */
static void send_amid_traffic(struct __test_metadata *_metadata, unsigned int port,
			      unsigned int load)
{
	struct frames script = make_frames(j1587_frame, scaled(50 * load)), sent = { }, wire;
	unsigned int busy_starts, failed = 0;
	int fd = open_port(port, O_WRONLY);
	struct trace trace;

	sim("name port=%u sender", port);
	space_out(&script, load);
	for (size_t i = 0; i < script.count; i++)
		ecu_send(i % 3, &script.at[i], "priority=%zu at=%lld gap-whole", 3 + i % 3,
			 (long long)script.at[i].start);

	sleep_ns(script.at[0].start > now_ns() ? script.at[0].start - now_ns() : 0);
	while (now_ns() < script.at[script.count - 1].start) {
		struct frame frame = numbered_frame(0xc3, sent.count + failed);

		if (write_frame(fd, &frame))
			failed++;
		else
			add_frame(&sent, &frame);
		sleep_ns(random_below(200 * MS));
	}

	load_trace(&trace, NULL);
	wire = frames_on(&trace, "sender");
	busy_starts = check_rules(&trace, "sender", 8, false).busy_starts;
	TH_LOG("%u %% load: %u of %zu starts on a busy bus; %zu frames sent, %u failed", load,
	       busy_starts, wire.count, sent.count, failed);
	EXPECT_GT(sent.count, 4 * failed);

	/* What was reported sent stands whole in the stream of bytes, though perhaps joined. */
	wire = frames_on(&trace, "bus");
	for (size_t i = 0; i < sent.count; i++)
		EXPECT_GE(count_holding(&wire, &sent.at[i]), 1);
}

TEST_F_TIMEOUT(bus, starts_on_a_busy_bus, LONG_TEST)
{
	static const unsigned int loads[] = { 10, 30, 70 };

	set_bound(SENSED_NO_ECHO_PORT, false);
	for (unsigned int i = 0; i < ARRAY_SIZE(loads); i++) {
		wait_for_ecus();
		sim_reset();
		send_amid_traffic(_metadata, 0, loads[i]);
	}
}

TEST_F(bus, no_echo_property)
{
	static const unsigned int ports[][2] = {
		{ PINLESS_NO_ECHO_PORT, 3 }, { SENSED_NO_ECHO_PORT, 5 },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(ports); i++) {
		int fd = open_port(ports[i][0], O_WRONLY), neighbour = open_port(ports[i][0], O_RDONLY);
		struct frames wire;
		struct frame got;

		sim_reset();
		sim("wiring port=%u no-echo", ports[i][1]);
		EXPECT_EQ(J1708_PORT_NO_ECHO, get_status(fd).flags);
		ASSERT_EQ(0, write_frame(fd, &speed));
		wire = frames_on_bus();
		ASSERT_EQ(1, wire.count);
		EXPECT_TRUE(same_frame(&speed, &wire.at[0]));

		ASSERT_TRUE(receive_frame(neighbour, &got, 0));
		EXPECT_EQ(J1708_FRAME_LOCAL, got.flags);
		EXPECT_FALSE(receive_frame(neighbour, &got, 500));
	}
}

TEST_F(bus, default_priority_property)
{
	int fd = open_port(SENSED_NO_ECHO_PORT, O_WRONLY);
	struct conduct conduct;
	struct trace trace;

	EXPECT_EQ(3, get_status(fd).priority);
	sim("wiring port=5 no-echo");
	ecu_send(0, &speed, "priority=4 every=1");
	sleep_ns(20 * MS);
	for (unsigned int i = 0; i < 10; i++)
		ASSERT_EQ(0, write_frame(fd, &speed));

	load_trace(&trace, NULL);
	conduct = check_rules(&trace, "port5_p8", 3, true);
	EXPECT_EQ(10, conduct.frames);
	EXPECT_EQ(0, conduct.faults);
	EXPECT_LT(conduct.lateness[conduct.timely / 2], 2 * BIT_NS);
}

TEST_F(bus, listen_only_property)
{
	int fd = open_port(LISTEN_ONLY_PORT, O_RDWR);
	struct frame got;

	EXPECT_EQ(J1708_PORT_LISTEN_ONLY, get_status(fd).flags);
	EXPECT_EQ(-EPERM, write_frame(fd, &speed));
	EXPECT_EQ(0, frames_sent_by("port4_p8").count);
	ecu_send(0, &speed, "priority=8");
	EXPECT_TRUE(receive_frame(fd, &got, 500));
}

TEST_HARNESS_MAIN
