/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_READBACK_H
#define J1708_READBACK_H

#include "link/tx/line.h"

/* A UART may wait for a tick of its bit clock before it starts. */
#define J1708_UART_START_TIME	CENTIBITS(120)

/**
 * struct j1708_own_char - a character that the UART has been given
 * @earliest: its start bit is not before this
 * @latest: nor after this
 * @value: the byte
 */
struct j1708_own_char {
	ktime_t earliest;
	ktime_t latest;
	u8 value;
};

/**
 * struct j1708_readback - checks a frame against the sense pin as it goes out
 * @on_wire: the character being checked
 * @next: the one after it, if @has_next
 * @suspect_at: when a look that was too late to be sure found the line low, or 0
 * @edges_seen: mask of the bits of @on_wire whose edges came on time
 * @has_next: @next is waiting in the UART
 * @is_mid: @on_wire is the first character
 * @has_risen: the line has been high since @on_wire began
 * @lost: another node drove a 0 over one of our 1 bits
 * @doubt: the edges were not exactly ours, so only the echo can tell
 */
struct j1708_readback {
	struct j1708_own_char on_wire;
	struct j1708_own_char next;
	ktime_t suspect_at;
	unsigned int edges_seen;
	bool has_next;
	bool is_mid;
	bool has_risen;
	bool lost;
	bool doubt;
};

void j1708_readback_begin(struct j1708_readback *rb, ktime_t now, u8 mid);
void j1708_readback_add(struct j1708_readback *rb, ktime_t now, u8 value);
void j1708_readback_edge(struct j1708_readback *rb, const struct j1708_line *line, ktime_t now,
			 bool level);
void j1708_readback_look(struct j1708_readback *rb, const struct j1708_line *line, ktime_t now);
ktime_t j1708_readback_due(const struct j1708_readback *rb, const struct j1708_line *line);
void j1708_readback_end(struct j1708_readback *rb);
ktime_t j1708_readback_own_end(const struct j1708_readback *rb);

/* The character that the UART was given last. */
static inline const struct j1708_own_char *j1708_readback_last(const struct j1708_readback *rb)
{
	return rb->has_next ? &rb->next : &rb->on_wire;
}

static inline bool j1708_readback_lost(const struct j1708_readback *rb)
{
	return rb->lost;
}

/* Does it take another look to tell? */
static inline bool j1708_readback_undecided(const struct j1708_readback *rb)
{
	return rb->suspect_at;
}

/* Has the pin shown this character, and nothing but our own edges so far? */
static inline bool j1708_readback_clean(const struct j1708_readback *rb)
{
	return rb->edges_seen && !rb->doubt && !rb->lost;
}

#endif /* J1708_READBACK_H */
