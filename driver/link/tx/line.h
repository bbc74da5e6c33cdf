/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_LINE_H
#define J1708_LINE_H

#include "link/rules.h"

/* Long enough for an edge interrupt that was pending at one look to be served. */
#define J1708_RELOOK_TIME	CENTIBITS(20)

/**
 * struct j1708_line - what the sense pin has shown
 * @last_edge: time of the last edge interrupt
 * @char_start: time of the last start bit, if @in_step
 * @disputed_at: when a look first disagreed with @level, or 0
 * @storm_start: start of the window in which @storm_edges were counted
 * @storm_edges: edges in that window
 * @noise: grows with pulses that are not a whole number of bits wide
 * @breaks: lows longer than any character since the line was last idle
 * @level: the level read at the last edge interrupt
 * @in_step: every edge since the last sure start bit has fitted a character
 * @off_grid: the last edge was not on a bit boundary
 */
struct j1708_line {
	ktime_t last_edge;
	ktime_t char_start;
	ktime_t disputed_at;
	ktime_t storm_start;
	unsigned int storm_edges;
	unsigned int noise;
	unsigned int breaks;
	bool level;
	bool in_step;
	bool off_grid;
};

void j1708_line_join(struct j1708_line *line, ktime_t now, bool level);
void j1708_line_edge(struct j1708_line *line, ktime_t now, bool level);
bool j1708_line_look(struct j1708_line *line, ktime_t now, bool level);
ktime_t j1708_line_quiet_since(const struct j1708_line *line);
bool j1708_line_storming(const struct j1708_line *line);
bool j1708_line_inverted(const struct j1708_line *line);

static inline bool j1708_line_high(const struct j1708_line *line)
{
	return line->level;
}

static inline ktime_t j1708_line_last_edge(const struct j1708_line *line)
{
	return line->last_edge;
}

#endif /* J1708_LINE_H */
