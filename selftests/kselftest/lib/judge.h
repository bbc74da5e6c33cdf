/* SPDX-License-Identifier: GPL-2.0-only */
/* What ports say that they sent and received, held against the trace of the wire. */
#ifndef JUDGE_H
#define JUDGE_H

#include "rig.h"

/* bursts.c */

#define RECEIVERS	3

/* What one node drove with no pause. @port is -1 unless its signal is named portN_pP. */
struct attempt {
	struct frame frame;
	const struct signal *node;
	struct burst *burst;
	int port;
	unsigned int priority;
};

/**
 * struct burst - what was on the bus between two silences
 * @readings: what receivers make of it whose clocks are exact, and as fast and slow as is lawful
 * @attempts: those that made it
 * @count: their number
 * @whole: all receivers read one node's good frame, with its stop bits
 * @ambiguous: only some do: an edge fell where they sample, or a rival spoilt only a stop bit
 * @delivered: for the judge: a bit for each port and each frame that the burst holds
 */
struct burst {
	struct frame readings[RECEIVERS];
	struct attempt *attempts;
	unsigned int count;
	bool whole;
	bool ambiguous;
	uint64_t delivered;
};

struct wire {
	const struct signal *bus;
	struct signal bus_starts;
	struct attempt *attempts;
	size_t attempt_count;
	struct burst *bursts;
	size_t burst_count;
};

void read_wire(struct wire *wire, const struct trace *trace);
void free_wire(struct wire *wire);
unsigned int count_readers(const struct burst *burst, const struct frame *frame);
bool is_whole(const struct attempt *attempt);
bool is_intact(const struct wire *wire, const struct attempt *attempt);

/* judge.c */

/* What a port told its user. A frame of @sent has when it was queued, and when it ended. */
struct testimony {
	struct frames got;
	struct frames sent;	/* each has the errno, or 0, in its flags */
};

enum offence { LOST, WRONG, FALSE_SUCCESS, REPEATED, EARLY, STALE, REORDERED, OFFENCES };

extern const char *const offence_names[OFFENCES];

/* In hundredths of a bit, up to a wait of ten seconds. */
#define LATE_STEP	(BIT_NS / 100)
#define LATE_STEPS	(10 * SECOND / LATE_STEP)

/**
 * struct tally - the judge's findings, added up over its calls
 * @report: if set, told of each offence; @after_collision if that is in or just before its frame
 * @offences: how many there were of each kind
 * @frames: the bursts that were whole
 * @ambiguous: those that were ambiguous, for which no port is blamed
 * @uncounted: the lost frames in whose place the port delivered no bad frame
 * @starts: the ports' attempts
 * @collisions: those that met another and were not whole
 * @failed: sends that ended in an error
 * @timely: the starts that are in @lateness: lawful, with a frame waiting, and in no random slot
 * @lateness: how many were late by each number of steps
 */
struct tally {
	void (*report)(enum offence offence, unsigned int port, const struct frame *frame,
		       bool after_collision);
	uint64_t offences[OFFENCES];
	uint64_t frames;
	uint64_t ambiguous;
	uint64_t uncounted;
	uint64_t starts;
	uint64_t collisions;
	uint64_t failed;
	uint64_t timely;
	uint32_t *lateness;
};

void judge(const struct trace *trace, const struct testimony *ports, unsigned int count,
	   struct tally *tally);
double late_bits(const struct tally *tally, unsigned int percentile);
unsigned int percent_later(const struct tally *tally, unsigned int steps);

#endif /* JUDGE_H */
