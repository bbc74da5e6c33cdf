// SPDX-License-Identifier: GPL-2.0-only
/*
 * Receive framing in sensed mode: values from the UART, time from the wire.
 *
 * The few best readings of the bytes are kept, under one cost. The first frame is
 * delivered once those that are nearly as good as the best agree on it, and the
 * readings begin again at its end. If they never do, it is delivered as bad.
 */

#include "link/rx/sensed.h"

#define SURE_MARGIN	9	/* a rival reading this much dearer is not worth waiting for */
#define LONE_MARGIN	12	/* the same, if the best reading has a lone byte and no frame */
#define FAIR_MARGIN	4	/* nor this much, in the end, worth losing a frame for */
#define MAX_LOOKAHEAD	24	/* bytes beyond a frame that may still tell them apart */
#define MEMORY		64	/* frames, for the usual delay */
#define MAX_EDGE_LAG	(J1708_EDGES_SIZE - J1708_EDGES_SIZE / 8)
#define MAX_STRAYS	64
#define JUNK_FRAMES	10
#define JUNK_COST	400	/* not before a resync has had three frames to win */
#define CLOSE_FIT	9
#define WORST_FIT	24	/* with late bytes, and half more for each bit of usual delay */

/* After a start bit, the last fall of the next character, and its last rise however late. */
#define NEXT_CHAR_FALLS	CENTIBITS(2050)
#define NEXT_CHAR_SHOWS	(J1708_CHAR_TIME + J1708_MAX_GAP + BITS(J1708_STOP_BIT) + \
			 J1708_MAX_EDGE_DELAY)

static void restart(struct j1708_sensed *sensed, struct j1708_cursor at)
{
	sensed->base = (struct j1708_cursor) { at.edges, at.next, sensed->base.head, at.start,
					       at.stray_at, 0, at.usual_delay, .value = at.value };
	sensed->taken = 0;
	sensed->starved = false;
	sensed->readings = sensed->sets;
	sensed->readings->count = 1;
	sensed->readings->at[0] = (struct j1708_reading) { .cursor = sensed->base, .calm = true };
}

/* Start afresh. @missed is a counter, and stays. */
void j1708_sensed_join(struct j1708_sensed *sensed, const struct j1708_edges *edges, ktime_t now)
{
	sensed->base.head = j1708_edges_head(edges);
	restart(sensed, (struct j1708_cursor) { edges, sensed->base.head, .usual_delay = BITS(3) });
	sensed->joined = now;
	sensed->unsure_until = now + J1708_JOIN_TO_RECEIVE;
	sensed->low_since = 0;
	sensed->due = KTIME_MAX;
	sensed->overlong = false;
	sensed->strays = 0;
	sensed->backlog.len = 0;
}

static bool wait_until(struct j1708_sensed *sensed, ktime_t now, ktime_t time)
{
	if (now < time)
		sensed->due = min(sensed->due, time);

	return now < time;
}

static bool take_byte(struct j1708_sensed *sensed, ktime_t now)
{
	const struct j1708_backlog *backlog = &sensed->backlog;
	struct j1708_readings *readings = sensed->readings;

	if (sensed->taken == backlog->len)
		return false;

	if (readings->count > 1 ||
	    !j1708_reading_take_exactly(readings->at, backlog->data[sensed->taken])) {
		/* A byte can overtake the interrupts of its last edges. */
		if (!j1708_backlog_full(backlog) &&
		    wait_until(sensed, now, backlog->arrival[sensed->taken] + J1708_MAX_EDGE_DELAY))
			return false;

		sensed->readings = &sensed->sets[readings == sensed->sets];
		/* A bus full of junk must not take all of the CPU. */
		sensed->readings->room = sensed->bad_frames > JUNK_FRAMES ||
			readings->at->cursor.cost > JUNK_COST ? 2 : J1708_MAX_READINGS;
		j1708_readings_take(sensed->readings, readings, backlog, sensed->taken);
	}
	sensed->taken++;

	return true;
}

/* Move @cursor to the next silence that even DMA notices. Return when all bytes are due. */
static ktime_t skip_to_pause(struct j1708_cursor *cursor)
{
	ktime_t last = j1708_cursor_before(cursor);

	for (; j1708_cursor_time(cursor) - last < J1708_DMA_SILENCE; cursor->next++)
		last = j1708_cursor_time(cursor);

	return last + J1708_BYTE_TIMEOUT;
}

/* The least that it will cost if the frame in progress has another byte. */
static int cost_to_go_on(struct j1708_cursor next)
{
	ktime_t last = j1708_cursor_before(&next);
	s64 offset;

	while (j1708_cursor_high(&next) && j1708_cursor_time(&next) < next.start + J1708_CHAR_TIME)
		next.next++;

	offset = j1708_cursor_time(&next) - next.start;
	if (offset < J1708_FRAME_SPLIT || j1708_cursor_at_rise(&next) ||
	    (last > next.start + J1708_STOP_SAMPLE && !(last & J1708_EDGE_HIGH)))
		return 0;
	if (offset < (j1708_cursor_high(&next) ? NEXT_CHAR_SHOWS : NEXT_CHAR_FALLS))
		return J1708_COST_LOST;

	return J1708_COST_LOST + j1708_unseen_cost(&next);
}

/* Make @reading what it would be with its frame ended, or going on. Return false if it cannot. */
static bool foresee(struct j1708_reading *reading, bool ended, bool overdue)
{
	struct j1708_cursor pause = reading->cursor;

	if (!overdue && (reading->adrift || reading->first.len))
		return !ended;
	if (!ended) {
		reading->cursor.cost += cost_to_go_on(pause);
		return !overdue;
	}

	if (overdue)
		skip_to_pause(&pause);
	if (reading->adrift)
		reading->cursor.next = pause.next;
	j1708_reading_end_frame(reading);
	/* No bytes will come for these. */
	while (j1708_cursor_time(&reading->cursor) < j1708_cursor_time(&pause))
		j1708_cursor_pass(&reading->cursor);

	return true;
}

/*
 * Find the @best outcome. Return how much dearer it is to read the first frame in
 * another way, and set @sure_end if it is dear enough to have no frame end there.
 */
static int weigh(struct j1708_sensed *sensed, bool overdue, struct j1708_reading *best,
		 bool *sure_end)
{
	const struct j1708_readings *readings = sensed->readings;
	const struct j1708_cut *first = &best->first;
	struct j1708_reading rival;
	int i, margin = INT_MAX;

	*best = (struct j1708_reading) { .cursor.cost = INT_MAX };
	for (i = 0; i < 2 * readings->count; i++) {
		rival = readings->at[i / 2];
		if (foresee(&rival, i % 2, overdue) && rival.cursor.cost < best->cursor.cost)
			*best = rival;
	}

	for (*sure_end = true, i = 0; first->len && i < 2 * readings->count; i++) {
		rival = readings->at[i / 2];
		if (!foresee(&rival, i % 2, overdue))
			continue;

		if (rival.first.len != first->len || rival.first.damaged > first->damaged ||
		    abs(rival.first.start - first->start) > J1708_FRAME_SPLIT)
			margin = min(margin, rival.cursor.cost - best->cursor.cost);
		if (rival.cursor.cost - best->cursor.cost < FAIR_MARGIN &&
		    !(rival.ends & BIT_ULL(min(sensed->taken - first->len, 63U))))
			*sure_end = false;
	}

	return margin;
}

/* Bytes that were only held back come all at once, with one for each character since. */
static bool came_short(const struct j1708_backlog *backlog, const struct j1708_cut *first)
{
	ktime_t came = backlog->arrival[first->len - 1];
	struct j1708_cursor at = first->cursor;
	unsigned int i = first->len;

	for (; j1708_cursor_time(&at) < came - J1708_FIFO_TIME; at.next++) {
		if (j1708_cursor_time(&at) < at.start + J1708_CHAR_TIME)
			continue;
		if (i == backlog->len)
			return !j1708_backlog_full(backlog);
		if (backlog->arrival[i++] > came + J1708_CHAR_TIME / 2)
			return true;
		at.start = j1708_cursor_time(&at);
	}

	return false;
}

/* An overrun can join the head of one frame to the tail of another, which comes late. */
static bool seems_spliced(const struct j1708_backlog *backlog, const struct j1708_cut *first)
{
	const struct j1708_cursor *end = &first->cursor;

	if (backlog->arrival[first->len - 1] <= end->start + J1708_FIFO_TIME ||
	    end->cost <= CLOSE_FIT)
		return false;

	return came_short(backlog, first) ||
	       end->cost > WORST_FIT + j1708_bit_at(end->usual_delay * WORST_FIT / 2LL);
}

static void deliver(struct j1708_sensed *sensed, const struct j1708_cut *first, bool unsure,
		    struct j1708_rx *rx)
{
	struct j1708_cursor end = first->cursor;
	u32 flags = first->overlong || sensed->overlong ? J1708_FRAME_BAD_LENGTH : 0;

	if (unsure || seems_spliced(&sensed->backlog, first) ||
	    (sensed->low_since && end.next == sensed->base.head))
		flags |= J1708_FRAME_BAD_FRAMING;

	rx->start = first->start;
	rx->end = max(end.start, first->start) + J1708_CHAR_TIME;
	rx->delays = end.delays;
	rx->byte_delay = sensed->backlog.arrival[0] - first->start - J1708_CHAR_TIME;
	sensed->answered = sensed->backlog.arrival[first->len - 1];
	j1708_backlog_cut(&sensed->backlog, first->len, flags, rx);
	rx->out_of_sync = unsure;

	sensed->bad_frames = rx->flags & J1708_FRAME_BAD ? sensed->bad_frames + 1 : 0;
	if (!sensed->bad_frames)
		end.usual_delay = max_t(u32,
					end.delays.lost ? J1708_MAX_EDGE_DELAY : end.delays.worst,
					end.usual_delay - end.usual_delay / MEMORY);
	/* The rest of an overlong run has no silence before it. */
	if (first->overlong)
		end.start -= J1708_FRAME_SPLIT;
	sensed->missed += end.stray_at != sensed->base.stray_at && !first->damaged;
	sensed->overlong = first->overlong && !unsure;
	sensed->strays = 0;
	restart(sensed, end);
}

static bool is_overdue(struct j1708_sensed *sensed, ktime_t now)
{
	const struct j1708_reading *best = sensed->readings->at;
	struct j1708_cursor cursor = best->first.len ? best->first.cursor : best->cursor;
	const ktime_t *arrival = sensed->backlog.arrival;

	cursor.head = sensed->base.head;
	if (cursor.head - sensed->base.next > MAX_EDGE_LAG)
		return true;

	/* A later frame whose bytes are still coming must not be ended with the old ones. */
	return now >= arrival[0] + J1708_BYTE_TIMEOUT && now >= skip_to_pause(&cursor) &&
	       !wait_until(sensed, now, arrival[sensed->backlog.len - 1] + J1708_FRAME_SPLIT);
}

/* After the last interrupt, a low is a start bit whose interrupt is on its way, or a break. */
static bool awaits_silence(struct j1708_sensed *sensed, ktime_t last_start, ktime_t now, bool level)
{
	if (wait_until(sensed, now, last_start + NEXT_CHAR_SHOWS))
		return true;

	if (!level && !sensed->low_since)
		sensed->low_since = now;
	return wait_until(sensed, now, sensed->low_since + J1708_JOIN_TO_RECEIVE);
}

/* Every character makes at least one interrupt. Count from byte @len and interrupt @next. */
static bool lacks_edges(const struct j1708_sensed *sensed, unsigned int len, u32 next)
{
	return sensed->backlog.len - len >= sensed->base.head - next + J1708_MIN_FRAME;
}

/* A pin that fails spoils the frame in progress, so keep that while nothing after it fits. */
static bool doubts_pin(struct j1708_sensed *sensed, const struct j1708_reading *best)
{
	const struct j1708_cut *first = &best->first;
	bool sound = !first->damaged && first->cursor.cost <= CLOSE_FIT &&
		     !j1708_sum(sensed->backlog.data, first->len);

	if (sound || sensed->bad_frames || sensed->taken >= J1708_MAX_LONG_FRAME)
		return false;

	sensed->starved = lacks_edges(sensed, first->len, first->cursor.next);
	return sensed->starved || best->adrift;
}

static int margin_needed(const struct j1708_sensed *sensed, const struct j1708_cut *first)
{
	/* Beyond the frame, one reading may have paid for a bad frame that another has yet to. */
	if (sensed->taken > first->len)
		return 2 * SURE_MARGIN;

	/* With falls alone, a MID seems lone if the next character's only fall is lost. */
	return first->len < J1708_MIN_FRAME ? LONE_MARGIN : SURE_MARGIN;
}

static bool decide(struct j1708_sensed *sensed, ktime_t now, bool level, struct j1708_rx *rx)
{
	bool sure_end, overdue = sensed->taken == sensed->backlog.len && is_overdue(sensed, now);
	struct j1708_reading best;
	int margin = weigh(sensed, overdue, &best, &sure_end);

	if (!best.first.len || (sensed->taken == best.first.len &&
				best.first.cursor.next == sensed->base.head &&
				awaits_silence(sensed, best.first.cursor.start, now, level)))
		return false;
	if (margin < margin_needed(sensed, &best.first) && !overdue &&
	    sensed->taken < best.first.len + MAX_LOOKAHEAD)
		return false;
	if (!overdue && doubts_pin(sensed, &best))
		return false;

	deliver(sensed, &best.first, best.first.damaged || margin < FAIR_MARGIN, rx);
	sensed->unsure_until = sure_end ? 0 : KTIME_MAX;
	return true;
}

/* With no bytes at all, let go of the interrupts that can no longer get any. */
static void give_up_edges(struct j1708_sensed *sensed, ktime_t now)
{
	struct j1708_cursor *base = &sensed->base;

	while (base->next != base->head) {
		struct j1708_cursor pause = *base;
		u32 count;

		pause.next++;
		if (base->head - base->next > MAX_EDGE_LAG)
			pause.next = base->head - J1708_EDGES_SIZE / 2;
		else if (now < j1708_cursor_time(base) + J1708_BYTE_TIMEOUT ||
			 now < skip_to_pause(&pause))
			return;

		count = pause.next - base->next;
		while (base->next != pause.next)
			j1708_cursor_pass(base);
		/* Noise is no loss, and what came before the last byte may have been in junk. */
		if (base->stray_at > max(pause.stray_at, sensed->answered)) {
			sensed->strays += count;
			sensed->missed++;
		}
		restart(sensed, *base);
	}
}

/* As j1708_framer_next(). */
bool j1708_sensed_next(struct j1708_sensed *sensed, ktime_t now, bool level, struct j1708_rx *rx)
{
	struct j1708_readings *readings = sensed->readings;
	struct j1708_cursor *base = &sensed->base;
	u32 i, head = j1708_edges_head(base->edges);

	if (head != base->head)
		sensed->low_since = 0;
	base->head = head;
	for (i = 0; i < readings->count; i++)
		readings->at[i].cursor.head = head;
	sensed->due = KTIME_MAX;
	sensed->starved = false;
	if (!sensed->backlog.len) {
		give_up_edges(sensed, now);
		return false;
	}
	/* What seems a glitch may have made an FF, or the tail of a bad frame. */
	if (!sensed->taken && sensed->backlog.data[0] != 0xff && !sensed->bad_frames &&
	    j1708_edges_skip_glitches(base->edges, &base->next, head, now)) {
		restart(sensed, *base);
		readings = sensed->readings;
		readings->at->cursor.delays.bounced = true;
	}
	/* The other framer can still make frames of these bytes. */
	if (j1708_sensed_pin_failed(sensed) && !j1708_backlog_full(&sensed->backlog))
		return false;
	/* The first bytes may be older than the edges. After joining in mid-frame, some are. */
	if (!sensed->taken && sensed->unsure_until) {
		bool mid_frame = j1708_cursor_time(base) < sensed->unsure_until;

		readings->count = 2 - mid_frame;
		readings->at[!mid_frame] = (struct j1708_reading) { *base, .adrift = true };
		readings->at[!mid_frame].cursor.next += mid_frame;
	}
	while (take_byte(sensed, now) && sensed->taken < sensed->backlog.len) {
		const struct j1708_reading *best = sensed->readings->at;

		if ((best->first.len || cost_to_go_on(best->cursor)) &&
		    decide(sensed, now, level, rx))
			return true;
	}

	return sensed->taken == sensed->backlog.len && decide(sensed, now, level, rx);
}

/* Is there an interrupt from before @time, or a byte that may be, that is not yet in a frame? */
bool j1708_sensed_behind(const struct j1708_sensed *sensed, ktime_t time)
{
	if (sensed->backlog.len && sensed->backlog.arrival[0] - J1708_BYTE_TIMEOUT < time)
		return true;

	return sensed->base.next != j1708_edges_head(sensed->base.edges) &&
	       j1708_edge_time(sensed->base.edges, sensed->base.next) < time;
}

/* The UART may have had these before the pin listened, and kept them for its timeout. */
static unsigned int bytes_before_join(const struct j1708_sensed *sensed)
{
	const struct j1708_backlog *backlog = &sensed->backlog;
	unsigned int len = 0;

	while (len < backlog->len && backlog->arrival[len] < sensed->joined + J1708_DMA_SILENCE)
		len++;

	return len;
}

/* Is the pin dead, or showing something other than the UART's line? */
bool j1708_sensed_pin_failed(const struct j1708_sensed *sensed)
{
	return lacks_edges(sensed, bytes_before_join(sensed), sensed->base.next) ||
	       sensed->starved || sensed->strays > MAX_STRAYS;
}

/*
 * Have three frames' worth of bytes fitted no edges? An overrun leaves part of one so. They must
 * follow a sure boundary, since a jammed bus has no silence at which to find one.
 */
bool j1708_sensed_adrift(const struct j1708_sensed *sensed)
{
	const struct j1708_reading *best = sensed->readings->at;

	return best->adrift && best->len > 3 * J1708_MAX_FRAME && !sensed->unsure_until;
}
