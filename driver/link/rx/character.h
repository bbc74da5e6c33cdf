/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_CHARACTER_H
#define J1708_CHARACTER_H

#include "link/frame.h"
#include "link/rx/edges.h"

/**
 * struct j1708_cursor - a place in the edges
 * @edges: the edges
 * @next: the first that belongs to no character yet
 * @head: the end of those to consider
 * @guesses: bytes that have been placed by assuming late or lost edges
 * @searches: attempts at that, which are slow
 * @uncertain: the last character's place is not certain, and its last rise may be to come
 * @no_guessing: make no such attempts
 */
struct j1708_cursor {
	const struct j1708_edges *edges;
	u32 next;
	u32 head;
	unsigned int guesses;
	unsigned int searches;
	bool uncertain;
	bool no_guessing;
};

static inline ktime_t j1708_cursor_time(const struct j1708_cursor *cursor)
{
	return j1708_edge_time(cursor->edges, cursor->next);
}

static inline bool j1708_cursor_level(const struct j1708_cursor *cursor)
{
	return j1708_edge_level(cursor->edges, cursor->next);
}

static inline bool j1708_cursor_at_end(const struct j1708_cursor *cursor)
{
	return cursor->next == cursor->head;
}

int j1708_char_decode(const struct j1708_cursor *cursor);
bool j1708_char_matches(const struct j1708_cursor *cursor, u8 value);
bool j1708_skip_noise(struct j1708_cursor *cursor);
ktime_t j1708_char_align(struct j1708_cursor *cursor, u8 value, ktime_t earliest, ktime_t latest);

#endif /* J1708_CHARACTER_H */
