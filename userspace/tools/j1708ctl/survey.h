/* SPDX-License-Identifier: MIT */
/* What check does on a bus, and what it sees there. */
#ifndef SURVEY_H
#define SURVEY_H

#include "j1708ctl.h"
#include "talkers.h"

/* The MID of a diagnostic tool. */
#define TOOL_MID	172

/**
 * struct plan - listen, and then send a frame some number of times
 * @listen_ms: for how long, before the first frame
 * @frame: the MID and the data
 * @len: their number
 * @sends: how often to send it. A failure ends the sending.
 * @priority: of those frames, or 0 for the port's
 * @pause_ms: between two frames
 * @timeout_ms: the longest that each may wait for the bus
 * @traffic: receives all frames and falls, unless it is NULL
 */
struct plan {
	int listen_ms;
	const uint8_t *frame;
	size_t len;
	unsigned int sends;
	unsigned int priority;
	int pause_ms;
	int timeout_ms;
	struct traffic *traffic;
};

/**
 * struct survey - what check saw on a bus
 * @status: the port afterwards
 * @faults: every &enum j1708_fault that was present at some moment
 * @frames: good frames, by MID
 * @good: their sum
 * @good_bytes: the bytes in them, with checksums
 * @bad: damaged frames
 * @bad_bytes: the bytes in those
 * @lone: those that were a single byte
 * @unheard: stretches of traffic that the pin saw and the UART did not deliver
 * @listened_ms: for how long
 * @echo_tried: a frame was sent
 * @sent: how many went out
 * @echo_error: 0, or the negative errno that the last ended with
 */
struct survey {
	struct j1708_status status;
	uint32_t faults;
	unsigned long frames[UINT8_MAX + 1];
	unsigned long good;
	unsigned long good_bytes;
	unsigned long bad;
	unsigned long bad_bytes;
	unsigned long lone;
	unsigned long unheard;
	int listened_ms;
	bool echo_tried;
	unsigned int sent;
	int echo_error;
};

/* @survey must be zeroed. Returns the exit status. */
int ctl_survey(const struct request *request, const struct plan *plan, struct survey *survey);

const struct verdict *ctl_diagnose(const struct survey *survey);

#endif /* SURVEY_H */
