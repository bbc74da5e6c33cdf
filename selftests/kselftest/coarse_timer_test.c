// SPDX-License-Identifier: GPL-2.0-only
/* A kernel with no high-resolution timers. Boot the assorted board with highres=off. */

#include "lib/fixtures.h"
#include "lib/netlink.h"

#define WITH_PIN	0
#define WITHOUT_PIN	1

TEST_F(bus, every_port_says_so)
{
	int socket = open_netlink(false);

	for (unsigned int port = WITH_PIN; port <= WITHOUT_PIN; port++) {
		struct message request = new_request(J1708_CMD_GET, 0), reply;
		struct j1708_status status = get_status(self->fd[port]);

		EXPECT_EQ(J1708_PORT_COARSE_TIMER, status.flags);
		EXPECT_EQ(J1708_MODE_UART_ONLY, status.mode);
		put_u32(&request, J1708_A_PORT, port);
		ASSERT_EQ(0, ask(socket, &request, &reply));
		EXPECT_TRUE(find(&reply, J1708_A_COARSE_TIMER));
		EXPECT_EQ(port == WITH_PIN, !!find(&reply, J1708_A_SENSE_PIN));

		set_bound(port, false);
		set_bound(port, true);
		EXPECT_EQ(port + 1, count_in_kernel_log("no high-resolution timers"));
		EXPECT_EQ(port + 1, count_in_kernel_log("boot without highres=off"));
	}
}

TEST_F(bus, the_pin_is_left_alone)
{
	EXPECT_EQ(0, count_text(read_file("/proc/interrupts"), "j1708-0"));
	sim("pin port=%u low", WITH_PIN);
	EXPECT_TRUE(port_works(self->fd[WITH_PIN]));
	EXPECT_EQ(0, get_counters(self->fd[WITH_PIN]).faults);
}

/* The pauses are too short for the silence that a port falls back on when its timer is late. */
TEST_F_TIMEOUT(bus, sends_and_receives_on_a_busy_bus, LONG_TEST)
{
	/* The simulator's timer is coarse too, so a UART with no FIFO would overrun. */
	static const char *const models[] = { "pl011", "16550a" };
	struct frame theirs = frame_from_hex("88310d973fffa80a01d101ffe1");

	for (unsigned int model = 0; model < ARRAY_SIZE(models); model++) {
		struct frames sent = { }, got = { }, wire;
		int fd = open_port(WITH_PIN, O_RDWR);

		sim_reset();
		sim("uart port=%u %s", WITH_PIN, models[model]);
		ecu_send(0, &theirs, "priority=3 every=%lld", 27 * MS);
		sleep_ns(100 * MS);
		for (unsigned int i = 0; i < 30; i++) {
			struct frame frame = numbered_frame(0x80, i);

			ASSERT_EQ(0, write_frame(fd, &frame))
				TH_LOG("frame %u on %s", i, models[model]);
			add_frame(&sent, &frame);
			sleep_ns(random_below(50 * MS));
		}
		sim("stop ecu=0");
		receive_until_quiet(&fd, &got, 1);

		wire = frames_on_bus();
		EXPECT_EQ(0, count_missing(&sent, &wire));
		EXPECT_GE(count_frame(&got, &theirs), count_frame(&wire, &theirs));
		close(fd);
	}
}

TEST_HARNESS_MAIN
