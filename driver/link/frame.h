/* SPDX-License-Identifier: GPL-2.0-only */
/* The records that the receiving and the sending side pass to each other. */
#ifndef J1708_FRAME_H
#define J1708_FRAME_H

#include "link/rules.h"

/* Edge interrupts up to this late still fit their bytes. */
#define J1708_MAX_EDGE_DELAY	CENTIBITS(350)

/* Long enough for an edge interrupt that was pending at one look to be served. */
#define J1708_RELOOK_TIME	CENTIBITS(20)

/**
 * struct j1708_delays - how late the pin's interrupts were in a frame, in ns
 * @worst: the latest, up to %J1708_MAX_EDGE_DELAY
 * @stall: the longest that several in a row were beyond that, or 0
 * @lost: one was beyond that, or never came
 * @bounced: a character had a fall too many, or a glitch came before the frame
 */
struct j1708_delays {
	u32 worst;
	u32 stall;
	bool lost;
	bool bounced;
};

/**
 * struct j1708_rx - a frame, good or bad, as a framer found it
 * @start: time of the first start bit
 * @end: end of the last stop bit
 * @flags: a set of &enum j1708_frame_flag
 * @out_of_sync: the bytes did not match the edges, so the UART may have lost some
 * @delays: of its interrupts, if a pin has timed it
 * @byte_delay: from the end of its first character to that byte's arrival, likewise
 * @len: length of @data
 * @data: the bytes, checksum included
 */
struct j1708_rx {
	ktime_t start;
	ktime_t end;
	u32 flags;
	bool out_of_sync;
	struct j1708_delays delays;
	s64 byte_delay;
	unsigned int len;
	u8 data[J1708_MAX_LONG_FRAME];
};

/**
 * struct j1708_expected - a frame of our own, whose echo is to come
 * @data: its bytes
 * @len: their number
 * @since: when it was sent
 */
struct j1708_expected {
	const u8 *data;
	unsigned int len;
	ktime_t since;
};

#endif /* J1708_FRAME_H */
