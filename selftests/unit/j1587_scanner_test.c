// SPDX-License-Identifier: MIT
/* The scanner and the virtual truck against each other, in counted time. */
#include <j1708/j1587_scanner.h>
#include <j1708/j1587_truck.h>

#include "unit.h"

#define BIT_NS		104167

/**
 * struct road - a bus with the truck on it, or with nothing
 * @truck: may be NULL
 * @scanner: is at the other end
 * @now_ns: the clock of both
 * @loss: how many frames in a hundred are lost
 * @is_deaf: the truck hears nothing
 * @error: what sending gives
 * @sent: the scanner's frames
 */
static struct road {
	struct j1587_truck *truck;
	struct j1587_scanner *scanner;
	int64_t now_ns;
	int loss;
	bool is_deaf;
	int error;
	int sent;
} road;

static const struct j1587_question identity[] = {
	{ J1587_PID_IDENTITY, true }, { J1587_PID_SOFTWARE, true }, { J1587_PID_VIN, false },
};

static const struct j1587_question faults = { J1587_PID_FAULTS, true };

/* Returns false if it is lost. */
static bool carry(const struct j1587_frame *frame, unsigned int priority)
{
	road.now_ns += (int64_t)(10 * (frame->len + 2) + 2UL * priority) * BIT_NS;
	return random_below(100) >= road.loss;
}

static int road_send(void *context __attribute__((unused)), const struct j1587_frame *frame,
		     unsigned int priority)
{
	assert_true(frame->data[0] == J1587_MID_TOOL && priority == 8);
	road.sent++;
	if (carry(frame, priority) && road.truck && !road.is_deaf)
		assert_true(j1587_truck_take(road.truck, frame->data, frame->len, road.now_ns));
	return road.error;
}

static int road_receive(void *context __attribute__((unused)), struct j1708_frame *frame,
			int timeout_ms)
{
	int64_t end_ns = road.now_ns + timeout_ms * NS_PER_MS;
	struct j1587_frame next;

	while (road.truck && road.now_ns < end_ns && j1587_truck_deadline(road.truck) < end_ns) {
		unsigned int priority;

		if (j1587_truck_deadline(road.truck) > road.now_ns)
			road.now_ns = j1587_truck_deadline(road.truck);
		priority = j1587_truck_next(road.truck, road.now_ns, &next);
		if (priority && carry(&next, priority)) {
			*frame = (struct j1708_frame){ .timestamp_ns = road.now_ns, .len = next.len };
			memcpy(frame->data, next.data, next.len);
			return 0;
		}
	}
	if (end_ns > road.now_ns)
		road.now_ns = end_ns;
	return -ETIMEDOUT;
}

static int64_t road_now(void *context __attribute__((unused)))
{
	return road.now_ns;
}

static void leave(void)
{
	j1587_scanner_free(road.scanner);
	j1587_truck_free(road.truck);
	road = (struct road){ 0 };
}

static void arrive(bool has_truck, int loss)
{
	const struct j1587_link link = { road_send, road_receive, road_now, NULL };

	leave();
	road.truck = has_truck ? j1587_truck_new(0) : NULL;
	road.scanner = j1587_scanner_new(&link, J1587_MID_TOOL);
	road.loss = loss;
}

static const struct j1587_reading *find(int mid, unsigned int pid)
{
	return j1587_vehicle_find(j1587_scanner_vehicle(road.scanner), mid, pid);
}

static const char *answer(int mid, unsigned int pid)
{
	static char words[128];

	return find(mid, pid) ? j1587_describe(&find(mid, pid)->item, J1587_UNITS_US, J1587_BRIEF,
					       words, sizeof(words)) : "";
}

/* Returns how many of the truck's seven answers are missing. Any that came must be right. */
static int ask_identity(void)
{
	static const struct {
		int mid;
		unsigned int pid;
		const char *words;
	} answers[] = {
		{ 128, 237, "\"" J1587_TRUCK_VIN "\"" },
		{ 128, 243, "make \"VRTUL\", model \"Diesel 430\", serial \"E0012345\"" },
		{ 130, 243, "make \"VRTUL\", model \"Auto 10\", serial \"T0067890\"" },
		{ 136, 243, "make \"VRTUL\", model \"ABS 4S4M\", serial \"B0024680\"" },
		{ 128, 234, "\"engine 4.2.1, calibration 430-1650\"" },
		{ 130, 234, "\"shift 2.7\"" },
		{ 136, 234, "\"abs 1.9\"" },
	};
	int missing = 0;

	assert_int_equal(j1587_scanner_ask(road.scanner, J1587_EVERY_MID, identity, 3), 0);
	for (size_t i = 0; i < ARRAY_SIZE(answers); i++) {
		if (find(answers[i].mid, answers[i].pid))
			assert_string_equal(answer(answers[i].mid, answers[i].pid), answers[i].words);
		else
			missing++;
	}
	return missing;
}

TEST(test_answers_come_whole_in_sections_and_by_transport)
{
	arrive(true, 0);
	assert_int_equal(ask_identity(), 0);
	assert_int_equal(find(128, J1587_PID_VIN)->item.flags, 0);
	assert_int_equal(find(128, J1587_PID_IDENTITY)->item.flags, J1587_ITEM_IN_SECTIONS);
	assert_int_equal(find(128, J1587_PID_SOFTWARE)->item.flags, J1587_ITEM_BY_TRANSPORT);
	/* Three requests, a clearance and an end of message. */
	assert_int_equal(road.sent, 5);
	assert_in_range(road.now_ns, 0, 2 * NS_PER_S);
	leave();
}

TEST(test_lost_answers_are_asked_for_again)
{
	int whole = 0;

	for (int round = 0; round < 200; round++) {
		arrive(true, 5);
		whole += !ask_identity();
		assert_in_range(road.now_ns, 0, 10 * NS_PER_S);
		arrive(true, 40);
		ask_identity();
		assert_in_range(road.now_ns, 0, 20 * NS_PER_S);
	}
	assert_in_range(whole, 190, 200);
	leave();
}

TEST(test_silence_ends_within_three_seconds)
{
	for (int has_truck = 0; has_truck < 2; has_truck++) {
		arrive(has_truck, 0);
		road.is_deaf = true;
		assert_int_equal(j1587_scanner_ask(road.scanner, J1587_EVERY_MID, identity, 1), 0);
		assert_null(find(J1587_EVERY_MID, J1587_PID_IDENTITY));
		assert_in_range(road.now_ns, NS_PER_S, 3 * NS_PER_S);
		assert_int_equal(j1587_scanner_clear(road.scanner, 128), -ENODATA);
	}
	leave();
}

TEST(test_only_the_ecu_that_is_told_clears_its_faults)
{
	arrive(true, 0);
	assert_int_equal(j1587_scanner_ask(road.scanner, J1587_EVERY_MID, &faults, 1), 0);
	assert_string_equal(answer(128, J1587_PID_FAULTS), "1 active, 1 inactive");
	assert_string_equal(answer(130, J1587_PID_FAULTS), "none");
	assert_int_equal(j1587_scanner_clear(road.scanner, 128), 0);
	assert_int_equal(j1587_scanner_ask(road.scanner, J1587_EVERY_MID, &faults, 1), 0);
	assert_string_equal(answer(128, J1587_PID_FAULTS), "none");
	assert_string_equal(answer(136, J1587_PID_FAULTS), "1 active, 1 inactive");
	leave();
}

TEST(test_a_bad_question_sends_nothing_and_a_ports_error_comes_back)
{
	const struct j1587_question too_high = { J1587_LAST_PID + 1, false };

	arrive(true, 0);
	assert_int_equal(j1587_scanner_ask(road.scanner, 128, &too_high, 1), -EINVAL);
	assert_int_equal(j1587_scanner_ask(road.scanner, 127, &faults, 1), -EINVAL);
	assert_int_equal(j1587_scanner_ask(road.scanner, 128, &faults, 0), -EINVAL);
	assert_int_equal(road.sent, 0);
	road.error = -EPERM;
	assert_int_equal(j1587_scanner_ask(road.scanner, 128, &faults, 1), -EPERM);
	leave();
}

TEST(test_the_truck_moves_at_the_periods_of_the_table)
{
	struct j1587_vehicle *vehicle = j1587_vehicle_new();
	const struct j1587_reading *reading = NULL;
	int count = 0, changes = 0, speed = 0;
	struct j1708_frame frame;

	arrive(true, 0);
	while (road.now_ns < 120 * NS_PER_S && !road_receive(NULL, &frame, 1000)) {
		assert_int_equal(j1587_vehicle_take(vehicle, frame.data, frame.len, road.now_ns), 0);
		reading = j1587_vehicle_find(vehicle, 128, 84);
		changes += reading && reading->item.parameter.data[0] != speed;
		speed = reading ? reading->item.parameter.data[0] : 0;
	}
	assert_in_range(changes, 200, 400);
	for (reading = NULL; (reading = j1587_vehicle_next(vehicle, reading)); count++) {
		unsigned int period_ms = j1587_pid_info(reading->item.parameter.pid)->period_ms;

		assert_in_range(reading->count, 120000 / period_ms - 1, 120000 / period_ms + 1);
		assert_false(j1587_is_unavailable(&reading->item.parameter));
	}
	assert_in_range(count, 20, 40);
	j1587_vehicle_free(vehicle);
	leave();
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_answers_come_whole_in_sections_and_by_transport),
		cmocka_unit_test(test_lost_answers_are_asked_for_again),
		cmocka_unit_test(test_silence_ends_within_three_seconds),
		cmocka_unit_test(test_only_the_ecu_that_is_told_clears_its_faults),
		cmocka_unit_test(test_a_bad_question_sends_nothing_and_a_ports_error_comes_back),
		cmocka_unit_test(test_the_truck_moves_at_the_periods_of_the_table),
	};

	return cmocka_run_group_tests_name("j1587_scanner", tests, NULL, NULL);
}
