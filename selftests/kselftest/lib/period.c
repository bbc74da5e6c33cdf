// SPDX-License-Identifier: GPL-2.0-only
/* Periods, and how well their frames keep to a grid. */

#include <sys/param.h>

#include "rig.h"

struct j1708_period period_of(const struct frame *frame, int64_t interval, uint64_t count)
{
	struct j1708_period period = { .interval_ns = interval, .count = count, .len = frame->len - 1 };

	memcpy(period.data, frame->data, period.len);
	return period;
}

void start_period(int fd, struct j1708_period period)
{
	if (ioctl(fd, J1708_IOC_START_PERIOD, &period))
		give_up("J1708_IOC_START_PERIOD: %m");
}

/* @command is %J1708_IOC_GET_PERIOD or %J1708_IOC_STOP_PERIOD. */
struct j1708_period_status period_status(int fd, unsigned long command, uint32_t id)
{
	struct j1708_period_status status = { .id = id };

	if (ioctl(fd, command, &status))
		give_up("cannot get the status of period %u: %m", id);

	return status;
}

/* Wait for a period to end by itself. */
struct j1708_period_status await_period(int fd)
{
	struct j1708_period_status status;
	struct j1708_result result;

	poll_for(fd, POLLPRI, -1);
	if (ioctl(fd, J1708_IOC_GET_RESULT, &result))
		give_up("J1708_IOC_GET_RESULT: %m");

	status = period_status(fd, J1708_IOC_GET_PERIOD, result.cookie);
	if (status.running || result.id || result.error != status.error ||
	    result.timestamp_ns != status.timestamp_ns)
		give_up("a period's result and its status differ");

	return status;
}

/* How far frame N starts from @first + N x @interval, at the earliest and at the latest. */
struct offsets grid_offsets(const struct frames *wire, int64_t first, int64_t interval)
{
	struct offsets offsets = { INT64_MAX, INT64_MIN };

	for (size_t i = 0; i < wire->count; i++) {
		int64_t offset = wire->at[i].start - first - (int64_t)i * interval;

		offsets.least = MIN(offsets.least, offset);
		offsets.most = MAX(offsets.most, offset);
	}

	return offsets;
}
