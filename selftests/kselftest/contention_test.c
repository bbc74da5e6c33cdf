// SPDX-License-Identifier: GPL-2.0-only
/* Three ports and three ECUs, all wanting the bus at once. The host model does the same in bulk. */

#include "lib/fixtures.h"
#include "lib/judge.h"

#define FRAMES		3000
#define NODES		(2 * PORTS)
#define BURST		5

/* One frame that is misread costs each port that frame, and may give each a wrong one. */
#define ONE_MISREADING	(2 * PORTS)

static const unsigned int priorities[PORTS] = { 4, 4, 5 };
static const char *const names[PORTS] = { "port0_p4", "port1_p4", "port2_p5" };

static unsigned int misreadings;

static void note_offence(enum offence offence, unsigned int port, const struct frame *frame,
			 bool after_collision)
{
	printf("# port %u at %lld us: %s: %s\n", port, (long long)(frame->start / US),
	       offence_names[offence], frame_hex(frame));
	misreadings += after_collision && offence <= REPEATED;
}

/* An ECU that was always on time would be seen by the ports' last look, and never collide. */
static void queue_for_node(const int *fds, struct testimony *ports, unsigned int node,
			   const char *ecu_habits)
{
	struct frame frame = lookalike_frame();
	struct j1708_send send = send_request(&frame);

	if (node >= PORTS) {
		ecu_send(node - PORTS, &frame, "priority=%u ppm=%d late=%lld %s",
			 priorities[node - PORTS], (int)random_below(10001) - 5000,
			 3 * BIT_NS / 4, ecu_habits);
		return;
	}

	frame.start = now_ns();
	frame.end = INT64_MAX;
	add_frame(&ports[node].sent, &frame);
	send.priority = priorities[node];
	send.flags = J1708_SEND_NOWAIT;
	if (ioctl(fds[node], J1708_IOC_SEND, &send))
		give_up("J1708_IOC_SEND: %m");
}

static uint64_t collisions_counted(const int *fds)
{
	uint64_t count = 0;

	for (unsigned int port = 0; port < PORTS; port++)
		count += get_counters(fds[port]).tx_collisions;

	return count;
}

/*
 * Every frame must get out, be whole on the bus once and in its order, and reach every port.
 * The judge excuses a frame that two lawful receivers would read differently.
 */
static void contend(struct __test_metadata *_metadata, const int *fds, unsigned int frames,
		    const char *ecu_habits, struct trace *trace, const char *keep_as)
{
	struct tally tally = { .report = note_offence };
	struct testimony ports[PORTS] = { };
	unsigned int queued = 0, offences = 0;

	for (unsigned int port = 0; port < PORTS; port++) {
		sim("name port=%u %s", port, names[port]);
		set_options(fds[port], (struct j1708_options) { .flags = J1708_OPT_RECV_OWN });
	}

	/* By chance a short run can have too few collisions to prove anything. It then goes on. */
	while (queued < frames || (queued < 20 * frames && collisions_counted(fds) <= 5 + frames / 50)) {
		for (unsigned int i = 0; i < BURST * NODES; i++, queued++)
			queue_for_node(fds, ports, i % NODES, ecu_habits);
		for (unsigned int port = 0; port < PORTS; port++) {
			ASSERT_EQ(0, RESULT(fsync(fds[port])));
			receive_waiting(fds[port], &ports[port].got);
		}
		/* An ECU with a late retry slot could pile frames up, and then starve a port. */
		wait_for_ecus();
	}
	for (unsigned int port = 0; port < PORTS; port++) {
		receive_until_quiet(&fds[port], &ports[port].got, 1);
		EXPECT_EQ(queued / NODES, get_counters(fds[port]).tx_frames);
	}

	load_trace(trace, keep_as);
	judge(trace, ports, PORTS, &tally);
	TH_LOG("%llu collisions of the ports; %llu frames whole and %llu ambiguous",
	       (unsigned long long)tally.collisions, (unsigned long long)tally.frames,
	       (unsigned long long)tally.ambiguous);
	EXPECT_GT(tally.collisions, frames / 200);
	EXPECT_GE(tally.frames + tally.ambiguous, queued - queued / 100);

	for (enum offence offence = LOST; offence < OFFENCES; offence++)
		if (keep_as || (offence != EARLY && offence != STALE))
			offences += tally.offences[offence];
	EXPECT_EQ(misreadings, offences);
	EXPECT_LE(misreadings, ONE_MISREADING);
}

TEST_F_TIMEOUT(uniform, contention, LONG_TEST)
{
	unsigned int late_stops = 0;
	struct trace trace;

	contend(_metadata, self->fd, scaled(FRAMES), "gap-whole", &trace, self->trace_name);
	for (unsigned int port = 0; port < PORTS; port++) {
		struct conduct conduct = check_rules(&trace, names[port], priorities[port], true);

		EXPECT_EQ(conduct.late_stops, conduct.faults);
		late_stops += conduct.late_stops;
	}
	EXPECT_LE(late_stops, 1);

	if (late_stops) {
		drop_trace(self->trace_name);
		KNOWN_FAILURE("a port went on after a collision");
	}
	if (misreadings)
		KNOWN_FAILURE("a frame was misread after a collision");
}

/* These rivals put edges in the very middle of our bits, where two observers can disagree. */
TEST_F_TIMEOUT(bus, rivals_with_edges_in_mid_bit, LONG_TEST)
{
	struct trace trace;

	contend(_metadata, self->fd, scaled(FRAMES / 5), "look=50000 gap-any", &trace, NULL);
	for (unsigned int port = 0; port < PORTS; port++)
		EXPECT_EQ(0, check_rules(&trace, names[port], priorities[port], false).busy_starts);

	if (misreadings)
		KNOWN_FAILURE("a frame was misread after a collision");
}

TEST_HARNESS_MAIN
