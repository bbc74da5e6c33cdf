/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_LINE_H
#define J1708_LINE_H

#include "link/board.h"

#define J1708_MAX_STARTS	6

/**
 * struct j1708_starts - where the last character may have begun
 * @at: the falls that could be its start bit, oldest first
 * @count: their number
 * @open_until: any fall before this could be one too
 * @known: it is our own, and its interrupt was on time
 */
struct j1708_starts {
	ktime_t at[J1708_MAX_STARTS];
	unsigned int count;
	ktime_t open_until;
	bool known;
};

/**
 * struct j1708_line - what the sense pin has shown; times are those of interrupts
 * @starts: of the last character
 * @before_fall: @starts as it was before the last fall, which may turn out to be a bounce
 * @last_fall: no fall that has been reported was after this
 * @last_edge: time of the last interrupt
 * @edge_before: and of the one before it
 * @seen_low: when a look last found the line low
 * @high_since: the line has been high since this at the latest, or KTIME_MAX
 * @changed_at: the last interrupt, or the last look that found another level
 * @storm_start: start of the window in which @storm_edges were counted
 * @storm_edges: edges in that window
 * @noise: grows with lows that are not a whole number of bits wide
 * @breaks: lows longer than any character since the line was last idle
 * @level: the level read at the last interrupt
 * @level_before: the line was high before it, as far as is known
 * @had_rises: rises were interrupting then
 */
struct j1708_line {
	struct j1708_starts starts;
	struct j1708_starts before_fall;
	ktime_t last_fall;
	ktime_t last_edge;
	ktime_t edge_before;
	ktime_t seen_low;
	ktime_t high_since;
	ktime_t changed_at;
	ktime_t storm_start;
	unsigned int storm_edges;
	unsigned int noise;
	unsigned int breaks;
	bool level;
	bool level_before;
	bool had_rises;
};

void j1708_line_join(struct j1708_line *line, ktime_t now, bool level);
void j1708_line_edge(struct j1708_line *line, struct j1708_board *board, ktime_t now, bool level,
		     bool rises);
void j1708_line_own_start(struct j1708_line *line, ktime_t start);
void j1708_line_look(struct j1708_line *line, const struct j1708_board *board, ktime_t now,
		     bool level);
ktime_t j1708_line_quiet_since(const struct j1708_line *line, const struct j1708_board *board);
bool j1708_line_storming(const struct j1708_line *line);
bool j1708_line_inverted(const struct j1708_line *line);

static inline bool j1708_line_high(const struct j1708_line *line)
{
	return line->high_since != KTIME_MAX;
}

static inline ktime_t j1708_line_changed_at(const struct j1708_line *line)
{
	return line->changed_at;
}

#endif /* J1708_LINE_H */
