// SPDX-License-Identifier: GPL-2.0-only
/*
 * Line sensing: since when has the bus been quiet?
 *
 * That is dated by the last start bit, and found from falls alone, which are
 * sharp. A late interrupt or a collision can leave it open which fall that was.
 * Every one that it could be is then kept, and the last one counts, which is late
 * but never early. They agree again within a few characters.
 */

#include "link/tx/line.h"

/* From a start bit: the earliest that the next can seem to be, and the latest other fall. */
#define EARLIEST_NEXT_START	CENTIBITS(830)
#define LATEST_DATA_FALL	CENTIBITS(970)
#define NEXT_START_BY		(J1708_CHAR_TIME + J1708_MAX_GAP + J1708_BIT_NS)

#define NEXT_CHAR_RISE		CENTIBITS(1070)
#define USUAL_DELAY		CENTIBITS(30)
#define START_BIT_LASTS		CENTIBITS(95)
#define BOUNCE_TIME		CENTIBITS(35)
#define DOUBLE_TIME		CENTIBITS(60)
#define LATEST_DOUBLE		CENTIBITS(230)
#define LATEST_RISE		(J1708_CHAR_TIME + J1708_MAX_EDGE_DELAY)
#define SURE_SILENCE		(BITS(J1708_STOP_BIT) + J1708_MAX_EDGE_DELAY)

/* Even a collision with bouncing rises makes no more than four edges a bit. */
#define STORM_WINDOW		BITS(16)
#define STORM_EDGES		64

/* Traffic comes in whole bits, and noise only half of the time. Collisions score up to 50. */
#define NOISE_PENALTY		3
#define NOISE_LIMIT		80

/* Swapped wires invert the line, so every burst ends in a break. */
#define BREAKS_IF_INVERTED	3

void j1708_line_join(struct j1708_line *line, ktime_t now, bool level)
{
	/* A character may have begun just now, or a bit ago if it is high. */
	*line = (struct j1708_line) {
		.starts.open_until = now + NEXT_START_BY,
		.last_fall = level ? now - J1708_BIT_NS : now,
		.last_edge = now,
		.high_since = level ? now : KTIME_MAX,
		.changed_at = now,
		.level = level,
		.had_rises = true,
	};
}

/* Unless it is @sure, there may have been no fall at all. */
static void take_fall(struct j1708_line *line, ktime_t time, bool sure)
{
	struct j1708_starts *starts = &line->starts;
	unsigned int i, kept = 0;

	line->last_fall = time;
	if (starts->count && time >= starts->open_until &&
	    time - starts->at[0] < EARLIEST_NEXT_START)
		return;

	for (i = 0; i < starts->count; i++)
		if (!sure || time - starts->at[i] < LATEST_DATA_FALL)
			starts->at[kept++] = starts->at[i];
	if (kept == J1708_MAX_STARTS)
		starts->open_until = time + NEXT_START_BY;
	else
		starts->at[kept++] = time;
	starts->count = kept;
	starts->known = false;
}

static void take_low(struct j1708_line *line, const struct j1708_board *board, ktime_t now,
		     bool rises)
{
	s64 pause = now - line->last_edge;

	line->before_fall = line->starts;
	if (pause >= SURE_SILENCE) {
		line->starts = (struct j1708_starts) { { now }, 1 };
		line->last_fall = now;
	} else if (line->level || !rises || !line->had_rises) {
		take_fall(line, now, true);
	} else if (now > line->last_fall + DOUBLE_TIME) {
		/* A rise's handler has found the next fall, which may be only just over. */
		if (now >= line->starts.at[0] + EARLIEST_NEXT_START || j1708_board_cautious(board))
			now += j1708_board_pin_delay(board);
		/* Had it been before the stop bit's middle, it would be no start bit. */
		take_fall(line, now, now > line->starts.at[0] + NEXT_CHAR_RISE);
	} else {
		/* That fall's own interrupt. */
		line->last_fall = max(line->last_fall, now);
	}
}

static void watch_width(struct j1708_line *line, struct j1708_board *board, s64 width)
{
	if (width < DOUBLE_TIME || width > J1708_CHAR_TIME || !line->level_before)
		return;

	if (!j1708_board_low(board, width))
		line->noise += NOISE_PENALTY;
	else if (line->noise)
		line->noise--;
}

/* A low lasts a whole bit. So its rise can show that a fall was reported late, or was no start. */
static void began_by(struct j1708_line *line, ktime_t time)
{
	struct j1708_starts *starts = &line->starts;
	ktime_t *last = &starts->at[starts->count - 1];

	if (*last <= time)
		return;

	*last = time;
	if (starts->count > max(line->before_fall.count, 1U) && time > starts->open_until &&
	    time - starts->at[0] < EARLIEST_NEXT_START)
		starts->count--;
}

static void take_high(struct j1708_line *line, struct j1708_board *board, ktime_t now, bool rises)
{
	struct j1708_starts *starts = &line->starts;
	s64 width = now - line->last_edge;
	/* A handler that reads high has come at least a bit after the fall. */
	ktime_t unseen = now - J1708_BIT_NS + max_t(s64, j1708_board_pin_delay(board), USUAL_DELAY);

	/* Sooner than a bit it may be a bounce, and out of a silence it may be a glitch. */
	if (rises && line->had_rises && width < J1708_CHAR_TIME &&
	    (!line->level || width > J1708_BIT_NS))
		j1708_board_rise(board, !line->level);

	if (rises && !line->level) {
		watch_width(line, board, width);
		if (width < BOUNCE_TIME && line->last_edge - line->edge_before <
		    (line->level_before ? DOUBLE_TIME : J1708_STOP_SAMPLE))
			*starts = line->before_fall;
		/* This late, it can be the rise of a character that has begun unseen. */
		else if (starts->count && now > starts->at[0] + NEXT_CHAR_RISE && width > BITS(2))
			take_fall(line, unseen, false);
		else if (line->level_before && starts->count)
			began_by(line, now - START_BIT_LASTS - j1708_board_stretch(board) * 3 / 4);
	} else if (!line->level || width > J1708_BIT_NS) {
		/* A low may have come and gone. If its fall was lost, that was at any time. */
		take_fall(line, max(line->last_fall + 1, unseen), width > LATEST_DOUBLE);
		if (j1708_board_loses_edges(board))
			starts->open_until = now + NEXT_START_BY;
	}
}

static void see(struct j1708_line *line, ktime_t now, bool level)
{
	if (!level) {
		line->high_since = KTIME_MAX;
	} else if (line->high_since == KTIME_MAX) {
		line->high_since = now;
		/* After a break, nobody can tell where the stop bit was. */
		if (max(line->seen_low, line->last_edge) > line->last_fall + LATEST_RISE)
			line->high_since += J1708_JOIN_TO_SEND - J1708_IDLE_TIME;
	}
}

/* The pin has interrupted, and read @level. Without @rises, only falls do so. */
void j1708_line_edge(struct j1708_line *line, struct j1708_board *board, ktime_t now, bool level,
		     bool rises)
{
	if (level)
		take_high(line, board, now, rises);
	else
		take_low(line, board, now, rises);

	if (rises && line->had_rises && level != line->level &&
	    now - line->last_edge >= J1708_JOIN_TO_RECEIVE)
		line->breaks = level ? line->breaks + 1 : 0;

	if (now - line->storm_start > STORM_WINDOW) {
		line->storm_start = now;
		line->storm_edges = 0;
	}
	line->storm_edges++;

	line->level_before = line->level || !line->had_rises;
	line->edge_before = line->last_edge;
	line->level = level;
	line->had_rises = rises;
	line->last_edge = now;
	line->changed_at = now;
	see(line, now, level);
}

/* The last character is our own, and is known to have begun at @start. */
void j1708_line_own_start(struct j1708_line *line, ktime_t start)
{
	line->starts = (struct j1708_starts) { { start }, 1, .known = true };
}

/* A look has no delay, so it counts as an interrupt that has the least. */
void j1708_line_look(struct j1708_line *line, const struct j1708_board *board, ktime_t now,
		     bool level)
{
	if (level != j1708_line_high(line))
		line->changed_at = now;

	now += j1708_board_pin_delay(board);
	if (!level)
		line->seen_low = now;
	see(line, now, level);
}

/* The end of the last stop bit, which may lie ahead, or KTIME_MAX while the line is low. */
ktime_t j1708_line_quiet_since(const struct j1708_line *line, const struct j1708_board *board)
{
	const struct j1708_starts *starts = &line->starts;
	ktime_t start = line->last_fall;

	if (starts->known || (start > starts->open_until && !j1708_board_cautious(board)))
		start = starts->at[starts->count - 1];
	/* A fall that a look has found, and no interrupt. */
	if (line->level && line->seen_low > line->last_edge + j1708_board_pin_delay(board))
		start = line->seen_low;

	return max(start + J1708_CHAR_TIME, line->high_since);
}

bool j1708_line_storming(const struct j1708_line *line)
{
	return line->storm_edges > STORM_EDGES || line->noise > NOISE_LIMIT;
}

bool j1708_line_inverted(const struct j1708_line *line)
{
	return line->breaks >= BREAKS_IF_INVERTED;
}
