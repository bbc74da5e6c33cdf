/* SPDX-License-Identifier: MIT */
/* A port whose other end is a test's virtual sign, on counted time, with seeded faults. */
#ifndef UNIT_CABLE_H
#define UNIT_CABLE_H

#include <sign/port.h>

/**
 * struct cable - the test sets the fields up to @damage_percent, and zeroes the rest
 * @far_end: gets each send that is not dropped, and may call cable_reply()
 * @tick: called as each millisecond passes; may be NULL
 * @sign: for those two
 * @framed: a J1708 device, which loses a damaged frame. Otherwise a tty, which
 *	passes damage on and hands bytes over in random chunks.
 * @drop_percent: how many sends and replies are lost whole
 * @damage_percent: how many have one bit flipped
 * @now_ms: the time. A byte takes a millisecond, and so does each of a wait.
 * @sends: number of sends so far, lost ones included
 * @waiting: replies that have not been received
 * @ends: where each of them ends
 * @replies: number of @ends
 */
struct cable {
	void (*far_end)(struct cable *cable, const uint8_t *bytes, size_t len);
	void (*tick)(struct cable *cable);
	void *sign;
	bool framed;
	int drop_percent;
	int damage_percent;

	int64_t now_ms;
	unsigned int sends;
	uint8_t waiting[16384];
	size_t ends[1024];
	size_t replies;
};

/* Close it with sign_port_close(). */
struct sign_port *cable_open(struct cable *cable);

void cable_reply(struct cable *cable, const uint8_t *bytes, size_t len);

#endif /* UNIT_CABLE_H */
