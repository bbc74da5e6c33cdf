// SPDX-License-Identifier: GPL-2.0-only
/* Faults on the bus. Each ends in an error or a counted loss, and the port recovers. */

#include <sys/param.h>

#include "lib/fixtures.h"

/* However short the run, so many that noise cannot miss them all by chance. */
#define NOISY_FRAMES	100

static const char traffic[] = "send ecu=0 priority=3 every=40000000 data=88310d973fffa80a01d101ffe1";

TEST_F(mixed, bus_held_low)
{
	struct frame got;

	sim("low width=%lld", 3 * SECOND);
	for (unsigned int port = 0; port < PORTS; port++) {
		EXPECT_EQ(-ENETDOWN, write_frame(self->fd[port], &speed));
		EXPECT_EQ(J1708_FAULT_HELD_LOW, get_status(self->fd[port]).faults);
	}
	EXPECT_EQ(0, frames_sent_by("port0_p8").count);
	EXPECT_EQ(1, count_in_kernel_log("j1708-0: the bus rests low"));

	for (unsigned int port = 0; port < PORTS; port++) {
		EXPECT_TRUE(wait_for_fault(self->fd[port], J1708_FAULT_HELD_LOW, false));
		EXPECT_FALSE(receive_frame(self->fd[port], &got, 0));
	}
	for (unsigned int port = 0; port < PORTS; port++)
		EXPECT_TRUE(port_works(self->fd[port]));
}

/* The break reads as 00, and a frame with 00 after it still sums to zero. */
TEST_F(bus, short_circuit_right_after_a_frame)
{
	int64_t start = now_ns() + 20 * MS;
	struct frame got;

	ecu_send(0, &speed, "priority=0 at=%lld", (long long)start);
	for (unsigned int i = 0; i < 10; i++)
		sim("send ecu=%u priority=0 data=00 at=%lld", 1 + i % 2,
		    (long long)(start + (40 + 6 * i) * BIT_NS));

	EXPECT_FALSE(receive_frame(self->fd[0], &got, 1000));
	EXPECT_EQ(5, get_counters(self->fd[0]).rx_bad_bytes);
	EXPECT_TRUE(port_works(self->fd[0]));
}

TEST_F(bus, short_circuit_in_our_frame)
{
	struct frame frame = frame_from_hex("88310d973fffa80a01d101ffe1");
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);

	ASSERT_EQ(0, write_frame(fd, &frame));
	sleep_ns(5 * MS);
	sim("low width=%lld", SECOND);
	EXPECT_EQ(-ENETDOWN, RESULT(fsync(fd)));
	EXPECT_EQ(1, get_counters(fd).tx_collisions);
	EXPECT_TRUE(wait_for_fault(fd, J1708_FAULT_HELD_LOW, false));
	EXPECT_TRUE(port_works(self->fd[0]));
}

TEST_F(bus, no_echo)
{
	struct frames wire;

	sim("wiring port=0 no-echo");
	EXPECT_EQ(-ECOMM, write_frame(self->fd[0], &speed));
	EXPECT_EQ(J1708_FAULT_NO_ECHO, get_status(self->fd[0]).faults);

	/* Other traffic is no echo either, and the frame, which did go out, is not repeated. */
	sim("%s", traffic);
	EXPECT_EQ(-ECOMM, write_frame(self->fd[0], &speed));
	sim("stop ecu=0");
	wire = frames_sent_by("port0_p8");
	EXPECT_EQ(2, wire.count);
	EXPECT_EQ(2, count_frame(&wire, &speed));
	EXPECT_EQ(1, count_in_kernel_log("j1708-0: no echo"));

	sim("wiring port=0 good");
	EXPECT_TRUE(port_works(self->fd[0]));
}

TEST_F(mixed, swapped_wires)
{
	struct frames script = make_frames(j1587_frame, scaled(300)), got[PORTS] = { };

	for (unsigned int port = 0; port < PORTS; port++)
		sim("wiring port=%u swapped", port);
	space_out(&script, 50);
	exchange(&script, self->fd, got, PORTS);

	sim("%s", traffic);
	for (unsigned int port = 0; port < PORTS; port++) {
		EXPECT_EQ(0, got[port].count);
		EXPECT_GT(get_counters(self->fd[port]).rx_bad_bytes, 3 * script.count);
		EXPECT_EQ(J1708_FAULT_HELD_LOW, get_status(self->fd[port]).faults);
		EXPECT_EQ(-ENETDOWN, write_frame(self->fd[port], &speed));
	}
	sim("stop ecu=0");

	for (unsigned int port = 0; port < PORTS; port++)
		sim("wiring port=%u good", port);
	for (unsigned int port = 0; port < PORTS; port++)
		EXPECT_TRUE(port_works(self->fd[port]));
}

TEST_F(mixed, swapped_wires_on_a_quiet_bus)
{
	sim("send ecu=0 every=100000000 data=8054002c");
	for (unsigned int port = 0; port < PORTS; port++) {
		sim("wiring port=%u swapped", port);
		EXPECT_TRUE(wait_for_fault(self->fd[port], J1708_FAULT_HELD_LOW, true));
		EXPECT_EQ(-ENETDOWN, write_frame(self->fd[port], &speed));
		sim("wiring port=%u good", port);
		EXPECT_TRUE(wait_for_fault(self->fd[port], J1708_FAULT_HELD_LOW, false));
	}
}

TEST_F(mixed, node_that_never_stops)
{
	struct frame got;

	/* 255 of these sum to zero, and so does every part of the run. */
	sim("send ecu=0 priority=0 every=1 data=00");
	for (unsigned int port = 0; port < PORTS; port++) {
		EXPECT_TRUE(wait_for_fault(self->fd[port], J1708_FAULT_JAMMED, true));
		set_options(self->fd[port], (struct j1708_options) { .timeout_ms = 300 });
		EXPECT_EQ(-ETIMEDOUT, write_frame(self->fd[port], &speed));
	}
	sim("stop ecu=0");
	EXPECT_EQ(0, frames_sent_by("port0_p8").count);

	for (unsigned int port = 0; port < PORTS; port++) {
		EXPECT_TRUE(wait_for_fault(self->fd[port], J1708_FAULT_JAMMED, false));
		EXPECT_FALSE(receive_frame(self->fd[port], &got, 0));
		EXPECT_GT(get_counters(self->fd[port]).rx_bad_length, 3);
	}
	for (unsigned int port = 0; port < PORTS; port++)
		EXPECT_TRUE(port_works(self->fd[port]));
}

/*
 * Noise can turn a frame into another with a good checksum, and no receiver can
 * know. So the measure is what a perfect receiver makes of the noisy wire.
 */
static void receive_through_noise(struct __test_metadata *_metadata, const int *fds,
				  const char *noise, unsigned int spared_percent)
{
	struct frames script = make_frames(j1587_frame, NOISY_FRAMES + scaled(500));
	struct frames got[PORTS] = { }, all, wire;
	unsigned int most_wrong = 0;

	sim("%s", noise);
	exchange(&script, fds, got, PORTS);
	sim("low width=0");
	all = frames_on_bus();
	wire = good_frames(&all);
	EXPECT_GT(all.count, wire.count);

	for (unsigned int port = 0; port < PORTS; port++) {
		size_t missing = count_missing(&wire, &got[port]);
		unsigned int wrong = 0;

		TH_LOG("port %u: %zu of %zu good frames missing", port, missing, wire.count);
		for (size_t i = 0; i < got[port].count; i++) {
			const struct frame *frame = &got[port].at[i];

			if (count_frame(&script, frame) || count_holding(&all, frame))
				continue;

			TH_LOG("wrong: %s, flags %#x", frame_hex(frame), frame->flags);
			wrong++;
		}
		most_wrong = MAX(most_wrong, wrong);
		EXPECT_LE(missing, wire.count * (100 - spared_percent) / 100 + 4);
		EXPECT_GT(get_counters(fds[port]).rx_bad_bytes, 0);
	}
	for (unsigned int port = 0; port < PORTS; port++)
		EXPECT_TRUE(port_works(fds[port]));

	EXPECT_LE(most_wrong, 1);
	if (most_wrong)
		KNOWN_FAILURE("noise led to a frame that was never on the wire");
}

TEST_F_TIMEOUT(mixed, flipped_bits, LONG_TEST)
{
	receive_through_noise(_metadata, self->fd, "flip width=104167 every=80000000", 99);
}

TEST_F_TIMEOUT(mixed, glitches, LONG_TEST)
{
	receive_through_noise(_metadata, self->fd, "flip width=25000 every=30000000", 95);
}

TEST_F_TIMEOUT(bus, sending_through_noise, LONG_TEST)
{
	struct frames sent = { }, heard = { }, wire;

	set_options(self->fd[1], (struct j1708_options) { .flags = J1708_OPT_RECV_BAD });
	sim("flip width=70000 every=30000000");
	while (sent.count < NOISY_FRAMES + scaled(300)) {
		struct frame frame = numbered_frame(0x80, sent.count);

		ASSERT_EQ(0, write_frame(self->fd[0], &frame));
		add_frame(&sent, &frame);
	}

	/* The trace is rounded, so a pulse that ends in mid-bit needs a second witness. */
	sim("flip width=0");
	receive_until_quiet(&self->fd[1], &heard, 1);
	wire = frames_on_bus();
	for (size_t i = 0; i < sent.count; i++)
		EXPECT_GE(count_holding(&wire, &sent.at[i]) + count_holding(&heard, &sent.at[i]), 1);
	EXPECT_GT(get_counters(self->fd[0]).tx_collisions, sent.count / 60);
}

TEST_F_TIMEOUT(mixed, uart_overrun, LONG_TEST)
{
	struct frames script = make_frames(j1587_frame, scaled(600)), got[PORTS] = { };
	const unsigned int stalls = script.count / 60;
	pid_t staller = spawn();

	for (unsigned int i = 0; !staller && i < stalls; i++) {
		sleep_ns(300 * MS);
		for (unsigned int port = 0; port < PORTS; port++)
			sim("stall port=%u width=%lld", port, 60 * MS);
	}
	if (!staller)
		_exit(0);
	exchange(&script, self->fd, got, PORTS);
	ASSERT_EQ(0, reap(staller));
	EXPECT_GT(sim_status("overruns"), 10 * stalls);

	for (unsigned int port = 0; port < PORTS; port++) {
		struct j1708_counters counters = get_counters(self->fd[port]);
		size_t missing = count_missing(&script, &got[port]);

		EXPECT_EQ(0, count_missing(&got[port], &script));
		EXPECT_GT(missing, 0);
		EXPECT_LT(missing, stalls * 10);
		EXPECT_GE(counters.rx_bad_framing + counters.rx_missed, stalls - stalls / 10);
		EXPECT_EQ(0, counters.faults);
	}
	for (unsigned int port = 0; port < PORTS; port++)
		EXPECT_TRUE(port_works(self->fd[port]));
}

/* The pin saw the frames go out, so losing their echoes must not repeat or fail them. */
TEST_F(bus, overrun_while_sending)
{
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);
	struct frames sent = { }, wire;

	sim("stall port=0 width=%lld", 150 * MS);
	while (sent.count < 40) {
		struct frame frame = numbered_frame(0x80, sent.count);

		ASSERT_EQ(0, write_frame(fd, &frame));
		add_frame(&sent, &frame);
	}
	EXPECT_EQ(0, RESULT(fsync(fd)));
	EXPECT_GT(sim_status("overruns"), 0);
	wire = frames_on_bus();
	EXPECT_TRUE(same_frames(&sent, &wire));
}

TEST_F_TIMEOUT(bus, joining_in_mid_frame, LONG_TEST)
{
	/* Nearly every tail of this frame sums to zero. */
	struct frame frame = frame_from_hex("8878000000000000000000000000ff01ff01000000"), got;

	ecu_send(0, &frame, "priority=8 every=1 gap-2");
	sim("name port=0 port0_p1");
	for (unsigned int i = 0; i < 30; i++) {
		int fd;

		set_bound(0, false);
		sleep_ns(random_below(30 * MS));
		set_bound(0, true);

		fd = open_port(0, O_RDWR);
		set_options(fd, (struct j1708_options) { .priority = 1 });
		ASSERT_EQ(0, write_frame(fd, &speed));
		ASSERT_TRUE(receive_frame(fd, &got, 500));
		EXPECT_STREQ(frame_hex(&frame), frame_hex(&got));
		EXPECT_EQ(0, get_counters(fd).tx_collisions + get_counters(fd).faults);
		close(fd);
	}
	EXPECT_EQ(0, count_faults("joining"));
}

TEST_HARNESS_MAIN
