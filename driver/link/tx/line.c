// SPDX-License-Identifier: GPL-2.0-only
/*
 * Line sensing: since when has the bus been quiet?
 *
 * An edge interrupt can be late, merged with the next, or lost. The level that
 * its handler reads is always true. Whenever the edges stop making sense, the
 * line falls back on the rule for a node that has just joined, which is late
 * but never early.
 */

#include "link/tx/line.h"

#define GRID_TOLERANCE		CENTIBITS(25)
#define SHORTEST_START_BIT	CENTIBITS(50)
#define LAST_DATA_EDGE		CENTIBITS(850)
#define SURE_NEXT_START		CENTIBITS(960)

/* A start bit stamped up to 3.5 bits late makes the next one seem to come from here on. */
#define EARLIEST_NEXT_START	CENTIBITS(650)

/* Even a collision makes no more than two edges a bit. */
#define STORM_WINDOW		BITS(16)
#define STORM_EDGES		40

/* Traffic comes in whole bits, and noise does only half of the time. */
#define NOISE_PENALTY		3
#define NOISE_LIMIT		150

/* Swapped wires invert the line, so every burst ends in a break. */
#define BREAKS_IF_INVERTED	3

void j1708_line_join(struct j1708_line *line, ktime_t now, bool level)
{
	*line = (struct j1708_line) { .last_edge = now, .level = level };
}

static bool fall_fits(const struct j1708_line *line, s64 offset, bool off_grid)
{
	if (offset >= SURE_NEXT_START)
		return true;

	/* One edge off the grid was late. Two mean that the grid itself is. */
	if (offset > EARLIEST_NEXT_START && off_grid && line->off_grid)
		return false;

	return offset <= LAST_DATA_EDGE;
}

static bool rise_fits(s64 offset)
{
	return offset >= SHORTEST_START_BIT && offset <= J1708_STOP_SAMPLE;
}

static bool is_off_grid(s64 offset)
{
	return abs(offset - BITS(j1708_nearest_bit(offset))) > GRID_TOLERANCE;
}

static void watch_for_noise(struct j1708_line *line, ktime_t now)
{
	s64 width = now - line->last_edge;

	if (now - line->storm_start > STORM_WINDOW) {
		line->storm_start = now;
		line->storm_edges = 0;
	}
	line->storm_edges++;

	/* Glitches and silences are the bus's own business. */
	if (width < SHORTEST_START_BIT || width > J1708_CHAR_TIME)
		return;

	if (is_off_grid(width))
		line->noise += NOISE_PENALTY;
	else if (line->noise)
		line->noise--;
}

void j1708_line_edge(struct j1708_line *line, ktime_t now, bool level)
{
	s64 offset = now - line->char_start;
	bool off_grid = is_off_grid(offset);
	bool fits = level ? rise_fits(offset) : fall_fits(line, offset, off_grid);

	if (level == line->level || !fits)
		line->in_step = false;
	/* No character stays high this long, so this can only be a start bit. */
	else if (!level && now - line->last_edge >= J1708_STOP_SAMPLE)
		line->in_step = true;

	if (!level && offset >= SURE_NEXT_START) {
		line->char_start = now;
		off_grid = false;
	}

	if (level != line->level && now - line->last_edge >= J1708_JOIN_TO_RECEIVE)
		line->breaks = level ? line->breaks + 1 : 0;

	watch_for_noise(line, now);
	line->off_grid = off_grid;
	line->level = level;
	line->last_edge = now;
	line->disputed_at = 0;
}

/**
 * j1708_line_look() - compare the pin's level with what its edges have said
 * @line: the line
 * @now: the time
 * @level: the pin's level
 *
 * An edge that is still missing at the second look was lost, and is made up.
 *
 * Return: false if an edge is outstanding; look again after %J1708_RELOOK_TIME.
 */
bool j1708_line_look(struct j1708_line *line, ktime_t now, bool level)
{
	if (level == line->level && !line->disputed_at)
		return true;

	if (!line->disputed_at)
		line->disputed_at = now;
	if (now - line->disputed_at < J1708_RELOOK_TIME)
		return false;

	j1708_line_edge(line, now, level);
	line->in_step = false;
	return true;
}

/* The end of the last stop bit, which may lie ahead, or KTIME_MAX while the line is low. */
ktime_t j1708_line_quiet_since(const struct j1708_line *line)
{
	if (!line->level)
		return KTIME_MAX;
	if (line->in_step)
		return line->char_start + J1708_CHAR_TIME;

	return line->last_edge + J1708_JOIN_TO_SEND - J1708_IDLE_TIME;
}

bool j1708_line_storming(const struct j1708_line *line)
{
	return line->storm_edges > STORM_EDGES || line->noise > NOISE_LIMIT;
}

bool j1708_line_inverted(const struct j1708_line *line)
{
	return line->breaks >= BREAKS_IF_INVERTED;
}
