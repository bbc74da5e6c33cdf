// SPDX-License-Identifier: MIT
/* Listens and sends through the character device, and keeps what it sees. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include <j1708/tap.h>

#include "survey.h"

/* How often to look at the faults, and the longest that the driver takes to notice one. */
#define GLANCE_MS	50
#define SETTLE_MS	1000

static void count_frame(struct survey *survey, const struct j1708_frame *frame)
{
	if (frame->flags & J1708_FRAME_BAD) {
		survey->bad++;
		survey->bad_bytes += frame->len;
		survey->lone += frame->len <= 1;
	} else if (!(frame->flags & J1708_FRAME_OWN)) {
		survey->frames[frame->data[0]]++;
		survey->good++;
		survey->good_bytes += frame->len + 1;
	}
}

/* An interrupt that reads high is a rise, a bounce, or a fall that is too late to be of use. */
static int take_falls(struct j1708_device *device, struct traffic *traffic)
{
	struct j1708_tap tap;
	int ret;

	while (!(ret = j1708_tap_read(device, &tap, 0)))
		for (const struct j1708_tap_event *at = tap.events; at < tap.events + tap.count; at++)
			if (at->type == J1708_TAP_EDGE && !(at->flags & J1708_TAP_HIGH) &&
			    traffic_add_fall(traffic, (int64_t)at->timestamp_ns))
				return -ENOMEM;
	return ret == -ETIMEDOUT ? 0 : ret;
}

static int take_frame(struct j1708_device *device, int timeout_ms, struct traffic *traffic,
		      struct survey *survey)
{
	struct j1708_frame frame;
	int ret = j1708_recv_frame(device, &frame, timeout_ms);

	if (ret)
		return ret == -ETIMEDOUT || ret == -EINTR ? 0 : ret;

	count_frame(survey, &frame);
	return traffic ? traffic_add_frame(traffic, &frame) : 0;
}

/* Adds @ms to the survey. Returns 0 or a negative errno. */
static int listen_for(struct j1708_device *device, int ms, struct traffic *traffic,
		      struct survey *survey)
{
	int64_t end = monotonic_ns() + ms * NS_PER_MS, left;

	survey->listened_ms += ms;
	for (;;) {
		int ret = j1708_get_status(device, &survey->status);

		survey->faults |= survey->status.faults;
		if (!ret && traffic)
			ret = take_falls(device, traffic);
		left = (end - monotonic_ns()) / NS_PER_MS;
		if (ret || left <= 0)
			return ret;

		ret = take_frame(device, left < GLANCE_MS ? (int)left : GLANCE_MS, traffic, survey);
		if (ret)
			return ret;
	}
}

static int send_frames(struct j1708_device *device, const struct plan *plan, struct survey *survey)
{
	bool more = plan->sends;
	int ret = 0;

	while (more && !ret) {
		int64_t began = monotonic_ns();

		survey->echo_tried = true;
		survey->echo_error = j1708_send_frame(device, plan->frame, plan->len, 0);
		survey->listened_ms += (int)((monotonic_ns() - began) / NS_PER_MS);
		more = !survey->echo_error && ++survey->sent < plan->sends;
		ret = listen_for(device, more ? plan->pause_ms : SETTLE_MS, plan->traffic, survey);
	}
	return ret;
}

static int follow_plan(struct j1708_device *device, const struct plan *plan, struct survey *survey)
{
	const struct j1708_options options = {
		.flags = J1708_OPT_RECV_BAD | J1708_OPT_RECV_OWN,
		.priority = plan->priority,
		.timeout_ms = plan->timeout_ms,
	};
	struct j1708_counters before, after;
	int ret = j1708_set_options(device, &options);

	if (!ret)
		ret = j1708_get_counters(device, &before);
	if (!ret)
		ret = listen_for(device, plan->listen_ms, plan->traffic, survey);
	if (!ret)
		ret = send_frames(device, plan, survey);
	if (!ret)
		ret = j1708_get_counters(device, &after);
	if (!ret)
		survey->unheard = after.rx_missed - before.rx_missed;
	return ret;
}

int ctl_survey(const struct request *request, const struct plan *plan, struct survey *survey)
{
	struct j1708_device *device;
	int ret;

	if (open_device(request->path, plan->sends ? O_RDWR : O_RDONLY, &device))
		return EXIT_FAILURE;

	ret = follow_plan(device, plan, survey);
	j1708_close(device);
	if (ret)
		return failure("%s: %s", request->path, j1708_tap_strerror(ret));
	return EXIT_SUCCESS;
}
