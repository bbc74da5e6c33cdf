// SPDX-License-Identifier: MIT
/* check: listens through the character device, so it needs no privilege, and reports. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include <j1708/j1587.h>

#include "j1708ctl.h"

/* The MID of a diagnostic tool. With no data, the frame asks nothing of any node. */
#define ECHO_MID		172
#define ECHO_TIMEOUT_MS		2000

/* How often to look at the faults, and the longest that the driver takes to notice one. */
#define GLANCE_MS		50
#define SETTLE_MS		1000

#define BITS_PER_MS		9.6
#define BITS_PER_BYTE		10
#define BITS_BETWEEN_FRAMES	12

static void count_frame(struct survey *survey, const struct j1708_frame *frame)
{
	if (frame->flags & J1708_FRAME_BAD) {
		survey->bad++;
		survey->bad_bytes += frame->len;
		survey->lone += frame->len <= 1;
	} else {
		survey->frames[frame->data[0]]++;
		survey->good++;
		survey->good_bytes += frame->len + 1;
	}
}

/* Adds @ms to the survey. Returns 0 or a negative errno. */
static int listen_for(struct j1708_device *device, int ms, struct survey *survey)
{
	int64_t end = monotonic_ns() + ms * NS_PER_MS, left;

	survey->listened_ms += ms;
	while ((left = (end - monotonic_ns()) / NS_PER_MS) > 0) {
		struct j1708_frame frame;
		int ret = j1708_recv_frame(device, &frame, left < GLANCE_MS ? (int)left : GLANCE_MS);

		if (!ret)
			count_frame(survey, &frame);
		else if (ret != -ETIMEDOUT && ret != -EINTR)
			return ret;

		ret = j1708_get_status(device, &survey->status);
		if (ret)
			return ret;
		survey->faults |= survey->status.faults;
	}
	return j1708_get_status(device, &survey->status);
}

static int take_survey(struct j1708_device *device, const struct request *request,
		       struct survey *survey)
{
	const struct j1708_options options = {
		.flags = J1708_OPT_RECV_BAD,
		.timeout_ms = ECHO_TIMEOUT_MS,
	};
	struct j1708_counters before, after;
	int ret = j1708_set_options(device, &options);

	if (!ret)
		ret = j1708_get_counters(device, &before);
	if (!ret)
		ret = listen_for(device, request->listen_ms, survey);
	if (!ret && request->echo) {
		int64_t began = monotonic_ns();

		survey->echo_tried = true;
		survey->echo_error = j1708_send_frame(device, &(uint8_t){ ECHO_MID }, 1, 0);
		survey->listened_ms += (int)((monotonic_ns() - began) / NS_PER_MS);
		ret = listen_for(device, SETTLE_MS, survey);
	}
	if (!ret)
		ret = j1708_get_counters(device, &after);
	if (!ret)
		survey->unheard = after.rx_missed - before.rx_missed;
	return ret;
}

static double load_percent(const struct survey *survey)
{
	unsigned long bits = (survey->good_bytes + survey->bad_bytes) * BITS_PER_BYTE +
			     (survey->good + survey->bad) * BITS_BETWEEN_FRAMES;
	double percent = 100 * (double)bits / (survey->listened_ms * BITS_PER_MS);

	return percent < 100 ? percent : 100;
}

static const char *echo_outcome(const struct survey *survey)
{
	if (survey->echo_error)
		return j1708_send_strerror(survey->echo_error);
	if (survey->status.flags & J1708_PORT_NO_ECHO)
		return "sent, but not checked, for the device tree says that there is none";
	return "good";
}

static void print_text(const struct request *request, const struct survey *survey,
		       const struct verdict *verdict)
{
	printf("j1708-%lu: %s\n", request->port, verdict->summary);
	printf("  %lu good frames and %lu damaged in %.1f s, at %.0f %% load, in %s mode\n",
	       survey->good, survey->bad, survey->listened_ms / 1000.0, load_percent(survey),
	       ctl_mode_name(survey->status.mode));

	for (unsigned int mid = 0; mid < ARRAY_SIZE(survey->frames); mid++) {
		const char *name = j1587_mid_name(mid);

		if (survey->frames[mid])
			printf("  MID %u (%s): %lu frames\n", mid, name ? name : "unknown",
			       survey->frames[mid]);
	}

	if (survey->echo_tried)
		printf("  echo: %s\n", echo_outcome(survey));
	if (verdict->advice)
		printf("%s\n", verdict->advice);
	if (survey->status.flags & J1708_PORT_COARSE_TIMER && verdict != &ctl_coarse_timer)
		printf("Also, %s.\n%s\n", ctl_coarse_timer.summary, ctl_coarse_timer.advice);
}

static void print_json(const struct request *request, const struct survey *survey,
		       const struct verdict *verdict)
{
	const char *comma = "";

	printf("{\"port\":%lu,\"verdict\":\"%s\",\"summary\":\"%s\"", request->port, verdict->name,
	       verdict->summary);
	if (verdict->advice)
		printf(",\"advice\":\"%s\"", verdict->advice);
	if (survey->echo_tried)
		printf(",\"echo\":\"%s\"", echo_outcome(survey));
	printf(",\"mode\":\"%s\",\"seconds\":%.3f,\"load_percent\":%.1f",
	       ctl_mode_name(survey->status.mode), survey->listened_ms / 1000.0,
	       load_percent(survey));
	printf(",\"coarse_timer\":%s",
	       survey->status.flags & J1708_PORT_COARSE_TIMER ? "true" : "false");
	printf(",\"good_frames\":%lu,\"bad_frames\":%lu,\"mids\":[", survey->good, survey->bad);

	for (unsigned int mid = 0; mid < ARRAY_SIZE(survey->frames); mid++) {
		if (survey->frames[mid]) {
			printf("%s{\"mid\":%u,\"frames\":%lu}", comma, mid, survey->frames[mid]);
			comma = ",";
		}
	}
	puts("]}");
}

int ctl_check(const struct request *request)
{
	char numbered[sizeof("/dev/j1708-255")];
	const char *path = request->device;
	const struct verdict *verdict;
	struct j1708_device *device;
	struct survey survey = { 0 };
	int ret;

	if (!path || !strchr(path, '/')) {
		snprintf(numbered, sizeof(numbered), "/dev/j1708-%u", (uint8_t)request->port);
		path = numbered;
	}
	if (open_device(path, request->echo ? O_RDWR : O_RDONLY, &device))
		return EXIT_FAILURE;

	ret = take_survey(device, request, &survey);
	j1708_close(device);
	if (ret)
		return failure("%s: %s", path, j1708_send_strerror(ret));

	verdict = ctl_diagnose(&survey);
	(request->json ? print_json : print_text)(request, &survey, verdict);
	return verdict->advice ? EXIT_FAILURE : EXIT_SUCCESS;
}
