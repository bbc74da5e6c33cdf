// SPDX-License-Identifier: GPL-2.0-only
/* How a reading takes one more byte: in its frame, in a new one, or on no edges at all. */

#include "link/rx/reading.h"

/* From one start bit to the next, in a frame and between two. */
#define LEAST_SURE_PITCH	CENTIBITS(980)
#define LEAST_PITCH		CENTIBITS(960)
#define LEAST_SKEWED_PITCH	CENTIBITS(920)
#define LONGEST_PITCH		CENTIBITS(1250)
#define LONGEST_TORN_PITCH	CENTIBITS(1750)
#define LEAST_FRAME_PITCH	CENTIBITS(2100)
#define LEAST_IDLE		BITS(7)

#define COST_LONE_BYTE		3	/* a MID that has collided */
#define COST_RESYNC		18
#define COST_SKIPPED		3	/* for each silence that it passes */
#define COST_ADRIFT		4	/* for each byte */
#define COST_HOPELESS		36
#define COST_MISFIT		72	/* noise in one frame seldom costs as much */

#define MAX_ANCHORS		3	/* interrupts from which a start bit is sought */
#define MAX_RESYNCS		6	/* silences at which a resync is tried */
#define RESYNC_BYTES		4

static void cut(struct j1708_reading *reading, bool overlong)
{
	bool damaged = reading->adrift || reading->cursor.stray_at > reading->start - LONGEST_PITCH;

	if (!reading->first.len)
		reading->first = (struct j1708_cut) { reading->cursor, reading->start, reading->len,
						      damaged, overlong };

	reading->ends |= 1;
	reading->len = 0;
	reading->sum = 0;
	reading->adrift = false;
	reading->hasty = false;
}

/* Is the next interrupt a fall, after a longer pause than any inside a frame? */
static bool at_silence(const struct j1708_cursor *cursor)
{
	ktime_t before = j1708_cursor_before(cursor);

	return !j1708_cursor_high(cursor) && j1708_cursor_time(cursor) >
	       before + LONGEST_PITCH - (before & J1708_EDGE_HIGH ? J1708_BIT_NS : 0);
}

/* Take it that a silence follows the last character. */
void j1708_reading_end_frame(struct j1708_reading *reading)
{
	struct j1708_cursor *cursor = &reading->cursor;

	reading->adrift &= !!reading->len;
	if (!reading->len)
		return;

	/* A break reads as 00, so after one of those a rise is this frame's however late. */
	while (!reading->adrift && (j1708_cursor_time(cursor) < cursor->start + J1708_FRAME_SPLIT ||
				    (j1708_cursor_at_rise(cursor) && !cursor->value))) {
		/* A collision's tail can give this UART a byte that others did not wait for. */
		if (reading->sum && reading->len > 1 && cursor->value >= 0xf8 && at_silence(cursor))
			cursor->start = j1708_cursor_time(cursor) - LEAST_FRAME_PITCH;
		else
			j1708_cursor_pass(cursor);
	}

	if (reading->len < J1708_MIN_FRAME && !reading->adrift && !reading->hasty)
		cursor->cost += COST_LONE_BYTE;
	else if (reading->sum || reading->adrift)
		cursor->cost += (reading->hasty ? 2 : 1) * J1708_COST_BAD_SUM;
	cut(reading, false);
}

static void count_byte(struct j1708_reading *reading, u8 value, ktime_t start)
{
	if (!reading->len++)
		reading->start = start;
	reading->sum += value;
	reading->ends <<= 1;
}

static void lay_on_next_fall(struct j1708_cursor *cursor, u8 value)
{
	while (j1708_cursor_high(cursor))
		j1708_cursor_pass(cursor);
	if (cursor->next == cursor->head)
		cursor->cost += COST_HOPELESS;
	else
		j1708_char_lay(cursor, value, j1708_cursor_time(cursor));
	while (j1708_cursor_time(cursor) < cursor->start + J1708_STOP_SAMPLE)
		j1708_cursor_pass(cursor);
}

/* Take a byte that leaves no room for doubt, as nearly all do. Otherwise change nothing. */
bool j1708_reading_take_exactly(struct j1708_reading *reading, u8 value)
{
	struct j1708_cursor cursor = reading->cursor;
	s64 pitch;

	if (!reading->calm || reading->len == J1708_MAX_LONG_FRAME)
		return false;

	lay_on_next_fall(&cursor, value);
	pitch = cursor.start - reading->cursor.start;
	if (cursor.cost != reading->cursor.cost ||
	    (reading->len ? pitch < LEAST_SURE_PITCH || pitch > LONGEST_PITCH :
			    j1708_cursor_time(&cursor) > cursor.start + LONGEST_PITCH))
		return false;

	reading->cursor = cursor;
	count_byte(reading, value, cursor.start);
	return true;
}

static bool is_alike(const struct j1708_reading *a, const struct j1708_reading *b)
{
	return a->cursor.next == b->cursor.next && a->ends == b->ends && a->adrift == b->adrift &&
	       a->first.damaged == b->first.damaged && a->cursor.stray_at == b->cursor.stray_at &&
	       (a->adrift || abs(a->cursor.start - b->cursor.start) < J1708_BIT_NS / 2);
}

static bool has_room(const struct j1708_readings *best, int cost)
{
	return !best->count ||
	       (cost < best->at[0].cursor.cost + COST_HOPELESS &&
		(best->count < best->room || cost < best->at[best->count - 1].cursor.cost));
}

static void keep(struct j1708_readings *best, const struct j1708_reading *reading)
{
	int cost = reading->cursor.cost;
	unsigned int i = 0;

	while (i < best->count && !is_alike(&best->at[i], reading))
		i++;
	if (!has_room(best, cost) || (i < best->count && best->at[i].cursor.cost <= cost))
		return;

	if (i == best->room)
		i--;
	else if (i == best->count)
		best->count++;
	for (; i && best->at[i - 1].cursor.cost > cost; i--)
		best->at[i] = best->at[i - 1];
	best->at[i] = *reading;
}

static void try_start(struct j1708_readings *best, const struct j1708_reading *from, u8 value,
		      ktime_t start)
{
	struct j1708_cursor cursor = from->cursor;
	struct j1708_reading reading;
	s64 pitch;

	while (j1708_cursor_time(&cursor) < start - (j1708_cursor_at_rise(&cursor) ? 0 : BITS(1)))
		j1708_cursor_pass(&cursor);
	pitch = start - cursor.start;
	if (pitch < (from->len ? J1708_STOP_SAMPLE - J1708_MAX_EDGE_DELAY : J1708_FRAME_SPLIT) ||
	    (from->len && pitch > LONGEST_TORN_PITCH) || !has_room(best, cursor.cost))
		return;

	/* Too short a pitch means that the character before has been placed late. */
	if (pitch < LEAST_SKEWED_PITCH)
		j1708_cursor_late(&cursor, J1708_CHAR_TIME - pitch);
	else if (!from->len && pitch < LEAST_FRAME_PITCH)
		cursor.cost += cursor.usual_delay > BITS(2) ? J1708_COST_LOST : J1708_COST_SKEWED;
	else if (pitch < LEAST_PITCH)
		cursor.cost += J1708_COST_SKEWED;
	else if (from->len && pitch > LONGEST_PITCH)
		cursor.cost += pitch > J1708_FRAME_SPLIT ? J1708_COST_LOST :
			       from->dawdles ? J1708_COST_SPARE : J1708_COST_LATE;
	/* The rest of a frame that a collision has torn has no idle time before it. */
	if (!from->len && pitch < LEAST_FRAME_PITCH &&
	    start < j1708_cursor_before(&cursor) + LEAST_IDLE)
		cursor.stray_at = start - LEAST_IDLE;
	j1708_char_lay(&cursor, value, start);
	if (!has_room(best, cursor.cost))
		return;

	reading = *from;
	if (reading.len == J1708_MAX_LONG_FRAME)
		cut(&reading, true);
	reading.cursor = cursor;
	reading.dawdles = from->len && pitch > LONGEST_PITCH;
	reading.hasty |= !from->len && pitch < LONGEST_TORN_PITCH;
	reading.calm = cursor.cost == from->cursor.cost;
	count_byte(&reading, value, start);
	keep(best, &reading);
}

/* One of the next few interrupts is likely to be on time, for one of the byte's edges. */
static void try_starts(struct j1708_readings *best, const struct j1708_reading *from, u8 value)
{
	struct j1708_cursor anchor = from->cursor;
	unsigned int anchors = 0;

	for (anchor.next--; anchor.next != anchor.head && anchors < MAX_ANCHORS &&
	     has_room(best, anchor.cost); anchor.next++) {
		ktime_t time = j1708_cursor_time(&anchor);
		unsigned int edges = time & J1708_EDGE_HIGH ? j1708_char_rises(value) :
							      j1708_char_falls(value);

		if (time < anchor.start + (from->len ? BITS(7) : J1708_FRAME_SPLIT))
			continue;

		for (; edges; edges &= edges - 1)
			try_start(best, from, value, time - BITS(__ffs(edges)));
		/* With none on time, its place follows from its neighbour's. */
		if (!anchors && !from->len)
			try_start(best, from, value, time - J1708_CHAR_TIME - J1708_MAX_GAP / 2);
		anchors += time > anchor.start + LEAST_PITCH;
	}
	if (from->len)
		try_start(best, from, value, anchor.start + J1708_CHAR_TIME + J1708_MAX_GAP / 2);
}

/* A quick look, which leaves the few readings for the places that are worth them. */
static bool begins_frame(struct j1708_cursor cursor, const struct j1708_backlog *backlog,
			 unsigned int index)
{
	unsigned int end = min(index + RESYNC_BYTES, backlog->len);

	for (; index < end; index++) {
		cursor.cost = 0;
		lay_on_next_fall(&cursor, backlog->data[index]);
		if (cursor.cost >= J1708_COST_LOST || at_silence(&cursor))
			break;
	}

	return cursor.cost < J1708_COST_LOST;
}

/* Did the UART hand over all bytes before @index during the silence that ends at @cursor? */
static bool emptied_in_silence(const struct j1708_cursor *cursor,
			       const struct j1708_backlog *backlog, unsigned int index)
{
	return index && backlog->arrival[index - 1] > j1708_cursor_before(cursor) &&
	       backlog->arrival[index - 1] < j1708_cursor_time(cursor);
}

/* Bytes and edges that are out of step meet again where a frame fits after a silence. */
static void try_resync(struct j1708_readings *best, const struct j1708_reading *from,
		       const struct j1708_backlog *backlog, unsigned int index)
{
	struct j1708_reading reading = *from;
	struct j1708_cursor *cursor = &reading.cursor;
	int cost, found = 0, silences = 0;

	j1708_reading_end_frame(&reading);
	for (cost = cursor->cost; found < MAX_RESYNCS && has_room(best, cost) &&
	     j1708_cursor_time(cursor) < backlog->arrival[index]; cursor->next++) {
		ktime_t time = j1708_cursor_time(cursor);

		if (!at_silence(cursor))
			continue;
		/* A later retry fits too. Only an overrun skips that far, to fresh bytes. */
		cursor->cost = cost + (time < backlog->arrival[index] - J1708_FIFO_TIME ?
				       min(silences++, MAX_RESYNCS - 1) * COST_SKIPPED : 0);
		if (!(from->adrift && emptied_in_silence(cursor, backlog, index)) &&
		    !begins_frame(*cursor, backlog, index))
			continue;

		/* Junk takes the edges that are passed over. Otherwise they were missed. */
		cursor->start = time - LEAST_FRAME_PITCH;
		if (from->adrift && !from->first.len)
			reading.first.cursor = *cursor;
		else
			cursor->stray_at = cursor->start;
		try_start(best, &reading, backlog->data[index], time);
		found++;
	}
}

static void drift(struct j1708_reading *reading, u8 value, ktime_t arrival)
{
	if (reading->len == J1708_MAX_LONG_FRAME)
		cut(reading, false);

	reading->cursor.cost += COST_ADRIFT;
	reading->adrift = true;
	count_byte(reading, value, min(arrival, j1708_cursor_time(&reading->cursor)));
}

/* Make @to the best readings that follow from @from, with the byte at @index. */
void j1708_readings_take(struct j1708_readings *to, const struct j1708_readings *from,
			 const struct j1708_backlog *backlog, unsigned int index)
{
	struct j1708_reading adrift = { .cursor.cost = INT_MAX };
	u8 value = backlog->data[index];
	unsigned int i, drifting = 0;

	to->count = 0;
	for (i = 0; i < from->count; i++) {
		struct j1708_reading reading = from->at[i];

		/* Those adrift all pay alike, so they would never make room for a resync. */
		if (reading.adrift && ++drifting > to->room / 2)
			continue;
		if (j1708_reading_take_exactly(&reading, value)) {
			keep(to, &reading);
			continue;
		}
		if (!reading.adrift) {
			if (reading.len)
				try_starts(to, &reading, value);
			j1708_reading_end_frame(&reading);
			try_starts(to, &reading, value);
			reading.cursor.cost += COST_RESYNC;
			reading.calm = false;
		}
		if (!i || reading.adrift) {
			try_resync(to, &reading, backlog, index);
			drift(&reading, value, backlog->arrival[index]);
			keep(to, &reading);
			if (reading.cursor.cost < adrift.cursor.cost)
				adrift = reading;
		}
	}
	/* Drifting is dear at first and cheap in the long run, so misfits must not crowd it out. */
	if (to->at[0].cursor.cost > COST_MISFIT && to->count == to->room && adrift.adrift &&
	    adrift.cursor.cost >= to->at[to->count - 1].cursor.cost)
		to->at[to->count - 1] = adrift;
	while (to->at[to->count - 1].cursor.cost >= to->at[0].cursor.cost + COST_HOPELESS)
		to->count--;
}
