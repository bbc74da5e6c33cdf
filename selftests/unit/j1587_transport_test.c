// SPDX-License-Identifier: MIT
/* The transport's three machines against each other, on a bus that loses and repeats frames. */
#include <j1708/j1587_transport.h>

#include "unit.h"

#define ENGINE		128
#define TOOL		172
#define FRAME_NS	(25 * NS_PER_MS)

/* The rates are in per cent. Each node misses frames of its own. */
static struct bus {
	int loss, repeats, swaps;
	int64_t now_ns;
	struct j1587_sender sender;
	struct j1587_receiver *receiver;
	struct j1587_listener *listener;
	struct j1587_frame held;
	uint8_t data[J1587_MAX_MESSAGE];
	size_t len;
	int frames, received, overheard;
} bus;

static void open_bus(int loss, int repeats, int swaps)
{
	bus = (struct bus){ loss, repeats, swaps, .receiver = j1587_receiver_new(TOOL),
			    .listener = j1587_listener_new() };
}

static void close_bus(void)
{
	j1587_receiver_free(bus.receiver);
	j1587_listener_free(bus.listener);
}

static bool chance(int per_cent)
{
	return random_below(100) < per_cent;
}

static void check_message(const struct j1587_message *message)
{
	assert_true(message->from == ENGINE && message->to == TOOL);
	assert_int_equal(message->len, bus.len);
	assert_memory_equal(message->data, bus.data, bus.len);
}

static void deliver(const struct j1587_frame *frame)
{
	struct j1587_message message;

	if (!chance(bus.loss))
		j1587_sender_take(&bus.sender, frame->data, frame->len, bus.now_ns);
	if (!chance(bus.loss) &&
	    j1587_receiver_take(bus.receiver, frame->data, frame->len, bus.now_ns, &message)) {
		check_message(&message);
		bus.received++;
	}
	if (j1587_listener_take(bus.listener, frame->data, frame->len, bus.now_ns, &message)) {
		check_message(&message);
		bus.overheard++;
	}
}

static void carry(const struct j1587_frame *frame)
{
	struct j1587_frame held = bus.held;

	assert_in_range(frame->len, 5, J1708_MAX_LEN);
	bus.frames++;
	bus.now_ns += FRAME_NS;
	if (frame->data[1] == J1587_PID_SEGMENT && !held.len && chance(bus.swaps)) {
		bus.held = *frame;
		return;
	}
	bus.held.len = 0;
	deliver(frame);
	if (chance(bus.repeats))
		deliver(frame);
	if (held.len)
		deliver(&held);
}

static void start(size_t len)
{
	bus.len = len;
	bus.frames = 0;
	bus.received = 0;
	bus.overheard = 0;
	bus.held.len = 0;
	random_bytes(bus.data, len);
	assert_int_equal(j1587_sender_start(&bus.sender, ENGINE, TOOL, bus.data, len, bus.now_ns), 0);
}

/* Returns false once neither waits for anything. */
static bool step(void)
{
	int64_t sender_ns = j1587_sender_deadline(&bus.sender);
	int64_t receiver_ns = j1587_receiver_deadline(bus.receiver);
	int64_t due_ns = sender_ns < receiver_ns ? sender_ns : receiver_ns;
	struct j1587_frame frame;

	if (due_ns == J1587_NEVER)
		return false;
	if (due_ns > bus.now_ns)
		bus.now_ns = due_ns;
	if (j1587_receiver_next(bus.receiver, bus.now_ns, &frame) ||
	    j1587_sender_next(&bus.sender, bus.now_ns, &frame))
		carry(&frame);
	return true;
}

static int transfer(size_t len)
{
	int64_t start_ns = bus.now_ns;

	start(len);
	for (int steps = 0; j1587_sender_result(&bus.sender) == -EINPROGRESS; steps++) {
		assert_true(step());
		assert_in_range(steps, 0, 10000);
	}
	assert_in_range(bus.now_ns - start_ns, 0, 66 * NS_PER_S + FRAME_NS);
	return j1587_sender_result(&bus.sender);
}

/* Sends one message straight after another, and returns how many in a hundred arrived. */
static int successes(int rounds, int longest)
{
	int good = 0;

	for (int round = 0; round < rounds; round++) {
		/* Messages of one length are those that could be mixed. */
		size_t len = round % 2 ? bus.len : (size_t)random_between(1, longest);

		if (!transfer(len)) {
			assert_true(bus.received && bus.overheard);
			good++;
		}
	}
	return 100 * good / rounds;
}

static void hear(const char *hex)
{
	struct j1587_frame frame;
	const uint8_t *bytes;

	frame.len = from_hex(hex, &bytes);
	memcpy(frame.data, bytes, frame.len);
	deliver(&frame);
}

static void assert_next(bool from_sender, const char *hex)
{
	struct j1587_frame frame;

	assert_true(from_sender ? j1587_sender_next(&bus.sender, bus.now_ns, &frame) :
				  j1587_receiver_next(bus.receiver, bus.now_ns, &frame));
	assert_hex(frame.data, (long)frame.len, hex);
	deliver(&frame);
}

TEST(test_the_frames_of_a_transfer)
{
	open_bus(0, 0, 0);
	start(19);
	memcpy(bus.data, "\xed\x11TESTVIN0000000001", 20);
	assert_next(true, "80 C5 05 AC 01 02 13 00");
	assert_next(false, "AC C5 04 80 02 02 01");
	assert_next(true, "80 C6 11 AC 01 ED 11 54 45 53 54 56 49 4E 30 30 30 30 30 30");
	assert_next(true, "80 C6 06 AC 02 30 30 30 31");
	assert_next(false, "AC C5 02 80 03");
	assert_int_equal(j1587_sender_result(&bus.sender), 0);
	assert_false(step());
	close_bus();
}

TEST(test_a_clean_bus_takes_no_frame_too_many)
{
	open_bus(0, 0, 0);
	for (int len = 1; len <= J1587_MAX_MESSAGE; len += len < 50 || len > 3750 ? 1 : 37) {
		assert_int_equal(transfer(len), 0);
		assert_true(bus.received == 1 && bus.overheard == 1);
		assert_int_equal(bus.frames, (len + 14) / 15 + 3);
	}
	assert_int_equal(j1587_sender_start(&bus.sender, ENGINE, TOOL, bus.data, 3826, 0), -EMSGSIZE);
	assert_int_equal(j1587_sender_start(&bus.sender, ENGINE, TOOL, bus.data, 0, 0), -EINVAL);
	assert_int_equal(j1587_sender_start(&bus.sender, ENGINE, 5, bus.data, 1, 0), -EINVAL);
	close_bus();
}

TEST(test_repeated_and_swapped_segments_all_arrive)
{
	open_bus(0, 20, 20);
	assert_int_equal(successes(400, 600), 100);
	close_bus();
}

TEST(test_lost_frames_are_sent_again)
{
	open_bus(5, 5, 5);
	assert_in_range(successes(1000, 300), 98, 100);
	assert_in_range(successes(50, J1587_MAX_MESSAGE), 90, 100);
	close_bus();
}

TEST(test_heavy_loss_ends_in_time_and_gives_no_wrong_message)
{
	for (int loss = 20; loss <= 80; loss += 20) {
		open_bus(loss, 10, 10);
		assert_in_range(successes(2000, 100), 0, 99);
		successes(20, J1587_MAX_MESSAGE);
		close_bus();
	}
}

TEST(test_a_lone_sender_gives_up)
{
	open_bus(100, 0, 0);
	assert_int_equal(transfer(100), -ETIMEDOUT);
	/* Three requests and an abort. */
	assert_int_equal(bus.frames, 4);
	assert_in_range(bus.now_ns, 10 * NS_PER_S, 11 * NS_PER_S);
	close_bus();
}

TEST(test_a_lone_receiver_gives_up)
{
	open_bus(0, 0, 0);
	hear("80 c5 05 ac 01 02 1300");
	while (step())
		;
	assert_int_equal(bus.frames, 5);
	assert_in_range(bus.now_ns, 4 * NS_PER_S, 5 * NS_PER_S);
	close_bus();
}

TEST(test_nothing_answers_an_abort_or_a_stray)
{
	static const char *const frames[] = { "ac c5 02 80 ff", "80 c5 02 ac ff", "ac c5 02 80 03",
					      "80 c5 02 ac 03", "80 c6 03 ac 01 00",
					      "ac c5 04 80 02 01 01", "80 c5 04 ac 02 01 01" };

	open_bus(0, 0, 0);
	start(100);
	assert_true(step() && step() && step());
	for (size_t i = 0; i < 100 * ARRAY_SIZE(frames); i++) {
		hear(frames[i % ARRAY_SIZE(frames)]);
		assert_true(!i || !step());
	}
	assert_int_equal(j1587_sender_result(&bus.sender), -ECONNABORTED);
	close_bus();
}

TEST(test_a_receiver_that_asks_without_end_cannot_flood_the_bus)
{
	struct j1587_frame frame;
	int frames = 0;

	open_bus(0, 0, 0);
	start(150);
	for (; j1587_sender_result(&bus.sender) == -EINPROGRESS; bus.now_ns += FRAME_NS) {
		j1587_sender_take(&bus.sender, BYTES("\xac\xc5\x04\x80\x02\xff\x01"), bus.now_ns);
		frames += j1587_sender_next(&bus.sender, bus.now_ns, &frame);
		assert_in_range(bus.now_ns, 0, 66 * NS_PER_S);
	}
	assert_in_range(frames, 11, 8 * 11 + 1);
	close_bus();
}

TEST(test_every_mid_can_send_to_one_receiver_at_once)
{
	struct j1587_message message;

	open_bus(0, 0, 0);
	for (int part = 0; part < 2; part++) {
		for (int mid = J1587_FIRST_MID; mid <= UINT8_MAX; mid++) {
			const uint8_t frames[2][8] = { { mid, 197, 5, TOOL, 1, 1, 3, 0 },
						       { mid, 198, 5, TOOL, 1, mid, 2, 3 } };

			assert_int_equal(j1587_receiver_take(bus.receiver, frames[part], 8, 0, &message), part);
			assert_true(!part || (message.from == mid && message.data[0] == mid));
			assert_int_equal(j1587_listener_take(bus.listener, frames[part], 8, 0, &message), part);
			assert_true(!part || (message.from == mid && message.data[0] == mid));
		}
	}
	close_bus();
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_the_frames_of_a_transfer),
		cmocka_unit_test(test_a_clean_bus_takes_no_frame_too_many),
		cmocka_unit_test(test_repeated_and_swapped_segments_all_arrive),
		cmocka_unit_test(test_lost_frames_are_sent_again),
		cmocka_unit_test(test_heavy_loss_ends_in_time_and_gives_no_wrong_message),
		cmocka_unit_test(test_a_lone_sender_gives_up),
		cmocka_unit_test(test_a_lone_receiver_gives_up),
		cmocka_unit_test(test_nothing_answers_an_abort_or_a_stray),
		cmocka_unit_test(test_a_receiver_that_asks_without_end_cannot_flood_the_bus),
		cmocka_unit_test(test_every_mid_can_send_to_one_receiver_at_once),
	};

	return cmocka_run_group_tests_name("j1587_transport", tests, NULL, NULL);
}
