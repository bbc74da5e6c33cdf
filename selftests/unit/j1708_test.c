// SPDX-License-Identifier: MIT
#include <j1708.h>

#include "loopback.h"
#include "unit.h"

static struct j1708_device *open_loopback(int flags)
{
	struct j1708_device *device;

	assert_int_equal(j1708_open(loopback.path, flags, &device), 0);
	return device;
}

TEST(test_checksum)
{
	assert_int_equal(j1708_checksum(BYTES("\x80\x54\x00")), 0x2c);
	assert_int_equal(j1708_checksum(BYTES("\x80\x54\x00\x2c")), 0);
}

TEST(test_open_refuses_what_is_not_a_port)
{
	struct j1708_device *device;

	assert_int_equal(j1708_open("", O_RDWR, &device), -ENOENT);
	assert_int_equal(j1708_open(loopback.path, O_RDWR | O_TRUNC, &device), -EINVAL);
	assert_int_equal(j1708_open("/dev/null", O_RDWR, &device), -ENOTTY);
	assert_null(device);
}

TEST(test_open_blocks_unless_asked)
{
	struct j1708_device *blocking = open_loopback(O_RDWR);
	struct j1708_device *queueing = open_loopback(O_RDWR | O_NONBLOCK);

	assert_false(fcntl(j1708_get_fd(blocking), F_GETFL) & O_NONBLOCK);
	assert_true(fcntl(j1708_get_fd(queueing), F_GETFL) & O_NONBLOCK);
	j1708_close(blocking);
	j1708_close(queueing);
}

TEST(test_send_then_receive_then_time_out)
{
	struct j1708_device *device = open_loopback(O_RDWR);
	struct j1708_frame frame;

	assert_int_equal(j1708_send_frame(device, BYTES("\x80\x54\x0a"), 3), 0);
	assert_int_equal(loopback.priority, 3);
	assert_int_equal(j1708_recv_frame(device, &frame, 0), 0);
	assert_int_equal(frame.len, 3);
	assert_memory_equal(frame.data, "\x80\x54\x0a", 3);
	assert_int_equal(j1708_recv_frame(device, &frame, 1), -ETIMEDOUT);
	j1708_close(device);
}

TEST(test_values_that_would_wrap_are_not_sent)
{
	struct j1708_device *device = open_loopback(O_RDWR);

	assert_int_equal(j1708_send_frame(device, "x", 0x10001, 1), -EMSGSIZE);
	assert_int_equal(j1708_send_frame(device, "x", 1, 0x10001), -EINVAL);
	assert_int_equal(loopback.sends, 0);
	j1708_close(device);
}

#define assert_issues(call, device, structure, expected)		\
	do {								\
		assert_int_equal(call(device, structure), 0);		\
		assert_int_equal(loopback.request, expected);		\
		assert_ptr_equal(loopback.argument, structure);		\
	} while (0)

TEST(test_each_call_issues_its_ioctl)
{
	struct j1708_device *device = open_loopback(O_RDWR);
	struct j1708_counters counters;
	struct j1708_options options;
	struct j1708_filter filter;
	struct j1708_status status;

	assert_issues(j1708_get_filter, device, &filter, J1708_IOC_GET_FILTER);
	assert_issues(j1708_set_filter, device, &filter, J1708_IOC_SET_FILTER);
	assert_issues(j1708_get_options, device, &options, J1708_IOC_GET_OPTIONS);
	assert_issues(j1708_set_options, device, &options, J1708_IOC_SET_OPTIONS);
	assert_issues(j1708_get_status, device, &status, J1708_IOC_GET_STATUS);
	assert_issues(j1708_get_counters, device, &counters, J1708_IOC_GET_COUNTERS);

	/* A FIFO cannot be synced, which shows that the error comes through. */
	assert_int_equal(j1708_flush(device), -EINVAL);
	j1708_close(device);
}

TEST(test_filter_bits)
{
	const struct j1708_filter expected = { .mids = { [0] = 0x01, [24] = 0x08, [31] = 0x80 } };
	struct j1708_filter filter = { 0 };

	j1708_filter_add(&filter, 0);
	j1708_filter_add(&filter, 195);
	j1708_filter_add(&filter, 255);
	assert_memory_equal(&filter, &expected, sizeof(filter));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		loopback_test(test_checksum),
		loopback_test(test_open_refuses_what_is_not_a_port),
		loopback_test(test_open_blocks_unless_asked),
		loopback_test(test_send_then_receive_then_time_out),
		loopback_test(test_values_that_would_wrap_are_not_sent),
		loopback_test(test_each_call_issues_its_ioctl),
		loopback_test(test_filter_bits),
	};

	return cmocka_run_group_tests_name("j1708", tests, NULL, NULL);
}
