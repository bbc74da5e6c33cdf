// SPDX-License-Identifier: GPL-2.0-only
/* Finds the ports' offences. It believes the wire, and none of the driver's counters. */

#include "judge.h"

/* No timestamp is further from its frame, even one that is guessed from bytes held by DMA. */
#define MAX_STAMP_ERROR	(3 * SECOND)

/* The frames of a burst that can be marked as delivered: its readings, then its attempts. */
#define MARKS_PER_PORT	10

/* A framer that a collision has put out of step is back in step this many bursts later. */
#define AFTERMATH	2

const char *const offence_names[OFFENCES] = {
	"lost", "wrong", "false_success", "repeated", "early", "stale", "reordered",
};

struct trial {
	struct wire wire;
	struct tally *tally;
	const struct testimony *says;
	unsigned int port;
};

/* The number of bursts that began by @time. */
static size_t bursts_until(const struct wire *wire, int64_t time)
{
	size_t low = 0, high = wire->burst_count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (wire->bursts[middle].readings[0].start <= time)
			low = middle + 1;
		else
			high = middle;
	}

	return low;
}

static void convict(struct trial *trial, enum offence offence, const struct frame *frame)
{
	size_t bursts = bursts_until(&trial->wire, frame->start + CHAR_NS);
	bool after_collision = false;

	for (size_t back = 1; back <= AFTERMATH + 1 && back <= bursts; back++)
		after_collision |= trial->wire.bursts[bursts - back].count > 1;

	trial->tally->offences[offence]++;
	if (trial->tally->report)
		trial->tally->report(offence, trial->port, frame, after_collision);
}

static uint64_t mark(const struct trial *trial, unsigned int place)
{
	return 1ULL << (trial->port * MARKS_PER_PORT + place);
}

/* If @burst holds @frame, and the port has not yet delivered that, mark it as delivered. */
static bool claim(struct trial *trial, struct burst *burst, const struct frame *frame)
{
	unsigned int place = 0, places = RECEIVERS + burst->count;

	while (place < RECEIVERS && !same_frame(&burst->readings[place], frame))
		place++;
	for (; place >= RECEIVERS && place < places; place++) {
		const struct attempt *attempt = &burst->attempts[place - RECEIVERS];

		if (same_frame(&attempt->frame, frame) && is_intact(&trial->wire, attempt))
			break;
	}
	if (place == places)
		return false;

	/* A long run of joined frames has too many to tell a second delivery from the first. */
	if (place >= MARKS_PER_PORT)
		return true;
	if (burst->delivered & mark(trial, place))
		return false;

	burst->delivered |= mark(trial, place);
	return true;
}

/* Try the bursts in the order of their distance from the frame's timestamp. */
static bool was_on_the_wire(struct trial *trial, const struct frame *frame)
{
	struct burst *bursts = trial->wire.bursts;
	size_t after = bursts_until(&trial->wire, frame->start), before = after;

	for (;;) {
		int64_t back = before ? frame->start - bursts[before - 1].readings[0].end : INT64_MAX;
		int64_t ahead = after < trial->wire.burst_count ?
				bursts[after].readings[0].start - frame->start : INT64_MAX;

		if (back > MAX_STAMP_ERROR && ahead > MAX_STAMP_ERROR)
			return false;
		if (claim(trial, &bursts[back < ahead ? --before : after++], frame))
			return true;
	}
}

/* Did the port deliver a bad frame, and so count one, while @lost was on the wire? */
static bool was_counted(const struct frames *got, const struct frame *lost)
{
	for (const struct frame *frame = got->at; frame < got->at + got->count; frame++)
		if (frame->flags & J1708_FRAME_BAD && frame->start < lost->end &&
		    frame->start + frame->len * CHAR_NS > lost->start)
			return true;

	return false;
}

static void judge_receiving(struct trial *trial)
{
	const struct frames *got = &trial->says->got;

	for (size_t i = 0; i < got->count; i++)
		if (!(got->at[i].flags & J1708_FRAME_BAD) && !was_on_the_wire(trial, &got->at[i]))
			convict(trial, WRONG, &got->at[i]);

	for (size_t i = 0; i < trial->wire.burst_count; i++) {
		const struct burst *burst = &trial->wire.bursts[i];

		if (!burst->whole || burst->delivered & mark(trial, 0))
			continue;

		convict(trial, LOST, &burst->readings[0]);
		trial->tally->uncounted += !was_counted(got, &burst->readings[0]);
	}
}

/* Return when the frame was first whole, or 0. */
static int64_t judge_send(struct trial *trial, const struct frame *sent)
{
	const struct wire *wire = &trial->wire;
	size_t first = bursts_until(wire, sent->start);
	const struct frame *last = sent;
	int64_t whole_at = 0;
	bool heard = false;

	for (const struct attempt *attempt = wire->bursts[first ? first - 1 : 0].attempts;
	     wire->burst_count && attempt < wire->attempts + wire->attempt_count &&
	     attempt->frame.start <= sent->end; attempt++) {
		if (attempt->port != (int)trial->port || attempt->frame.start < sent->start ||
		    !same_frame(&attempt->frame, sent))
			continue;

		last = &attempt->frame;
		heard |= count_readers(attempt->burst, sent) > 0;
		if (!is_whole(attempt))
			continue;

		if (whole_at)
			convict(trial, REPEATED, last);
		whole_at = whole_at ?: last->start;
	}

	trial->tally->failed += sent->flags != 0;
	if (!sent->flags && !heard)
		convict(trial, FALSE_SUCCESS, last);

	return whole_at;
}

/* A port must have frames of one priority only at a time, so they go in their order. */
static void judge_sends(struct trial *trial)
{
	const struct frames *sent = &trial->says->sent;
	int64_t latest = 0;

	for (size_t i = 0; i < sent->count; i++) {
		int64_t whole_at = judge_send(trial, &sent->at[i]);

		if (whole_at && whole_at < latest)
			convict(trial, REORDERED, &sent->at[i]);
		latest = whole_at ?: latest;
	}
}

static bool is_stale(const struct attempt *attempt)
{
	for (const struct attempt *other = attempt->burst->attempts; other < attempt; other++)
		if (attempt->frame.start >= other->frame.start + LAST_LOOK &&
		    attempt->frame.start < other->frame.end)
			return true;

	return false;
}

/* Was the frame that @attempt begins already queued at @time? @next moves on with the attempts. */
static bool was_waiting(const struct frames *sent, size_t *next, const struct attempt *attempt,
			int64_t time)
{
	while (*next < sent->count && sent->at[*next].end < attempt->frame.start)
		++*next;

	/* An attempt that was cut short may be the beginning of several. Take the last. */
	for (size_t i = *next; i < sent->count && sent->at[i].start <= attempt->frame.start; i++)
		if (sent->at[i].start > time &&
		    !memcmp(sent->at[i].data, attempt->frame.data, attempt->frame.len))
			return false;

	return *next < sent->count && sent->at[*next].start <= time;
}

static void count_lateness(struct tally *tally, int64_t late)
{
	int64_t step = late < 0 ? 0 : late / LATE_STEP;

	tally->lateness[step < LATE_STEPS ? step : LATE_STEPS - 1]++;
	tally->timely++;
}

static void judge_starts(struct trial *trial)
{
	const struct wire *wire = &trial->wire;
	unsigned int collisions_in_a_row = 0;
	size_t next = 0;

	for (size_t i = 0; i < wire->attempt_count; i++) {
		const struct attempt *attempt = &wire->attempts[i];
		bool random_slot = collisions_in_a_row >= 2;
		int64_t quiet, late;

		if (attempt->port != (int)trial->port)
			continue;

		quiet = quiet_before(wire->bus, &wire->bus_starts, attempt->frame.start);
		late = attempt->frame.start - quiet - ACCESS_NS(random_slot ? 1 : attempt->priority);
		if (is_stale(attempt))
			convict(trial, STALE, &attempt->frame);
		else if (late < -CLOCK_SLACK)
			convict(trial, EARLY, &attempt->frame);
		else if (was_waiting(&trial->says->sent, &next, attempt, quiet) && !random_slot)
			count_lateness(trial->tally, late);

		trial->tally->starts++;
		if (is_whole(attempt)) {
			collisions_in_a_row = 0;
		} else if (attempt->burst->count > 1) {
			collisions_in_a_row++;
			trial->tally->collisions++;
		}
	}
}

/* The trace must begin and end with a quiet bus, and with no frame queued or on its way. */
void judge(const struct trace *trace, const struct testimony *ports, unsigned int count,
	   struct tally *tally)
{
	struct trial trial = { .tally = tally };

	tally->lateness = tally->lateness ?: calloc(LATE_STEPS, sizeof(*tally->lateness));
	if (!tally->lateness)
		give_up("out of memory");

	read_wire(&trial.wire, trace);
	for (size_t i = 0; i < trial.wire.burst_count; i++) {
		tally->frames += trial.wire.bursts[i].whole;
		tally->ambiguous += trial.wire.bursts[i].ambiguous;
	}

	for (; trial.port < count; trial.port++) {
		trial.says = &ports[trial.port];
		judge_receiving(&trial);
		judge_sends(&trial);
		judge_starts(&trial);
	}
	free_wire(&trial.wire);
}

/* The lateness that this share of the timely starts was within, or 0 if there were none. */
double late_bits(const struct tally *tally, unsigned int percentile)
{
	uint64_t seen = 0;
	int64_t late = 0;

	for (size_t step = 0; seen * 100 < tally->timely * percentile; late += LATE_STEP)
		seen += tally->lateness[step++];

	return (double)late / BIT_NS;
}

/* The share of the timely starts that were at least so many steps late. */
unsigned int percent_later(const struct tally *tally, unsigned int steps)
{
	uint64_t later = tally->timely;

	while (later && steps)
		later -= tally->lateness[--steps];

	return later ? 100 * later / tally->timely : 0;
}
