/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_BOARD_H
#define J1708_BOARD_H

#include "link/bitclock.h"
#include "link/frame.h"
#include "link/stats.h"

/* The longest that a UART may take from a write to its start bit. */
#define J1708_MAX_START_DELAY	CENTIBITS(290)

/* In frames: how long an interrupt that was lost, or far too late, is held against the pin. */
#define J1708_UPSET_MEMORY	500

/**
 * struct j1708_own_timing - what a frame of our own showed, that met no rival
 * @written: when its MID was decided on
 * @start: its start bit, at the pin's least delay
 * @high_until: the start bit itself was after this,
 * @low_by: and not after this
 * @chars: the characters over which the rate was measured
 * @excess: how much longer they took than had been learned
 * @too_early: the pin or the UART is quicker than was learned, so nothing could be measured
 */
struct j1708_own_timing {
	ktime_t written;
	ktime_t start;
	ktime_t high_until;
	ktime_t low_by;
	unsigned int chars;
	s32 excess;
	bool too_early;
};

/* The greatest value in this window of frames and in the one before. */
struct j1708_peak {
	u32 now;
	u32 before;
};

/**
 * struct j1708_board - all that a port has learned of its hardware; times are in ns
 * @sent: frames of our own that it has learned from, up to a limit
 * @starts: those since the UART last seemed to change
 * @failures: attempts that have collided since the last of them
 * @overdue: the attempts in a row whose start bit did not come in time
 * @surprises: grows with starts that come when they should not
 * @least: the shortest loop delay, from deciding to send to the start bit's interrupt
 * @most: the longest
 * @window_least: the shortest in this window of starts
 * @window_most: the longest
 * @varies: the loop delay is not the same each time
 * @bitclock: what it may then depend on
 * @start_delay: the usual time from the last look to the start bit
 * @slow_starts: frames in a row for which that has been out of its bound
 * @pin_delay: the least from an edge to its interrupt
 * @char_time: the length of our characters
 * @rate_chars: the characters that this is averaged over
 * @rate_frames: the frames that they were in
 * @stretch: by how much lows are too long
 * @misfit: has the sign of the last low's error, if that was large, and is otherwise 0
 * @lows: those that it was measured on, up to a limit
 * @unseen: grows with lows that were over when their interrupt came
 * @blind: there are so many of those that the pin's delay is a bit or more
 * @heard: good frames from any node
 * @edge_delay: how late interrupts have been
 * @stall: likewise, if that was often beyond what can be made up for
 * @stalls: frames with such a stall in this window
 * @byte_delay: how late bytes have been
 * @upset_at: the value of @heard when an interrupt was last too late to follow start bits by
 * @cautious_for: frames until that is forgotten
 * @late_at: the value of @heard when an interrupt was last late at all
 * @exceeded: a bit for each &enum j1708_figure that is out of its bound
 */
struct j1708_board {
	unsigned int sent;
	unsigned int starts;
	unsigned int failures;
	unsigned int overdue;
	unsigned int surprises;
	s32 least;
	s32 most;
	s32 window_least;
	s32 window_most;
	bool varies;
	struct j1708_bitclock bitclock;
	s32 start_delay;
	unsigned int slow_starts;
	s32 pin_delay;
	s32 char_time;
	u32 rate_chars;
	u32 rate_frames;
	s32 stretch;
	s32 misfit;
	unsigned int lows;
	int unseen;
	bool blind;
	u64 heard;
	struct j1708_peak edge_delay;
	struct j1708_peak stall;
	unsigned int stalls;
	struct j1708_peak byte_delay;
	u64 upset_at;
	unsigned int cautious_for;
	u64 late_at;
	u32 exceeded;
};

void j1708_board_init(struct j1708_board *board);
void j1708_board_sent(struct j1708_board *board, const struct j1708_own_timing *timing);
void j1708_board_tried(struct j1708_board *board, bool overdue);
void j1708_board_failed(struct j1708_board *board);
void j1708_board_heard(struct j1708_board *board, const struct j1708_rx *rx);
bool j1708_board_low(struct j1708_board *board, s64 width);
void j1708_board_rise(struct j1708_board *board, bool seen);
void j1708_board_bytes(struct j1708_board *board);
ktime_t j1708_board_write_time(const struct j1708_board *board, ktime_t now, ktime_t ready,
			       ktime_t opens);
s64 j1708_board_start_limit(const struct j1708_board *board);
s32 j1708_board_edge_delay(const struct j1708_board *board);
void j1708_board_figures(const struct j1708_board *board,
			 struct j1708_measure figures[J1708_FIGURES]);

static inline s32 j1708_board_loop_delay(const struct j1708_board *board)
{
	return board->least;
}

static inline s32 j1708_board_pin_delay(const struct j1708_board *board)
{
	return board->pin_delay;
}

/* A slow pin varies too, and its quickest interrupts are seldom seen. None is quicker than this. */
static inline s32 j1708_board_sure_pin_delay(const struct j1708_board *board)
{
	return board->pin_delay * 3 / 4;
}

static inline s32 j1708_board_stretch(const struct j1708_board *board)
{
	return board->stretch;
}

static inline s32 j1708_board_char_time(const struct j1708_board *board)
{
	return board->char_time;
}

static inline bool j1708_board_knows_edges(const struct j1708_board *board)
{
	return board->heard >= 16;
}

static inline bool j1708_board_knows_rate(const struct j1708_board *board)
{
	return board->rate_chars >= 8;
}

/* Can an interrupt be so late that a start bit passes for a data bit? */
static inline bool j1708_board_cautious(const struct j1708_board *board)
{
	return board->cautious_for;
}

/* Has the pin lately lost an edge, or not yet shown that it does not? */
static inline bool j1708_board_loses_edges(const struct j1708_board *board)
{
	return board->heard - board->upset_at < J1708_UPSET_MEMORY;
}

/* Has no interrupt been late for a long time? */
static inline bool j1708_board_punctual(const struct j1708_board *board)
{
	return !board->late_at || board->heard - board->late_at >= J1708_UPSET_MEMORY;
}

static inline bool j1708_board_blind(const struct j1708_board *board)
{
	return board->blind;
}

static inline u32 j1708_board_exceeded(const struct j1708_board *board)
{
	return board->exceeded | (board->blind ? BIT(J1708_FIGURE_PIN_DELAY) : 0);
}

#endif /* J1708_BOARD_H */
