// SPDX-License-Identifier: GPL-2.0-only
/*
 * Learns the board from the traffic that there is anyway.
 *
 * An interrupt is never early. So the least delay that has been seen is the
 * board's own, and the rest is the kernel's.
 */

#include <linux/math64.h>

#include "link/board.h"

/* This spread of the first starts shows a bit clock. Twice as much then finds its least delay. */
#define TRIAL_SPREAD		(J1708_BIT_NS / 2)
#define TRIAL_STARTS		8
#define TRIAL_STRIDE		3
#define START_WINDOW		16
#define STEADY			CENTIBITS(30)
#define MAX_SURPRISES		4
#define FAILURES_TO_FORGET	8

/* Kept back from the loop delay, as its least may not have been seen yet. */
#define LOOP_MARGIN		CENTIBITS(4)

/* So that a figure at its bound does not raise and clear the fault by turns. */
#define BLAME_MARGIN		CENTIBITS(4)

/* A write is aimed this long before the last moment for a tick, and dropped this close to it. */
#define TICK_LEAD		CENTIBITS(17)
#define LEAST_TICK_LEAD		CENTIBITS(5)
#define SAFE_TO_TRAIL		CENTIBITS(45)
#define AIM_FOR			BITS(4)
#define TICK_KNOWN_WITHIN	CENTIBITS(12)

/* One late interrupt can make the pin seem slow, so that is believed a little at a time. */
#define PIN_DELAY_STEP		CENTIBITS(4)

/* The pin is too slow to use once over a quarter of the lows are gone before it is read. */
#define UNSEEN_PENALTY		3
#define UNSEEN_LIMIT		90

#define RATE_CHARS		128
#define RATE_NOISE		CENTIBITS(5)	/* in the length of one frame */
#define STRETCH_STEP		256
#define STRETCH_LEAP		16
#define LOWS_TO_KNOW		200
#define FRAME_WINDOW		16
#define STALLS_TO_BLAME		2
#define MAX_BYTE_DELAY		(2 * NSEC_PER_SEC)
#define SENT_TO_BLAME		24U
#define OVERDUE_TO_BLAME	8

/* This late, a start bit is where the last data bit of the character before could be. */
#define UPSETTING_DELAY		CENTIBITS(195)
#define LEAST_CAUTION		32

static const u32 bounds[J1708_FIGURES] = {
	[J1708_FIGURE_START_DELAY]	= J1708_BIT_NS / 2,
	[J1708_FIGURE_BAUD_ERROR]	= 5000,
	[J1708_FIGURE_PIN_DELAY]	= 100 * NSEC_PER_USEC,
	[J1708_FIGURE_EDGE_DELAY]	= J1708_MAX_EDGE_DELAY,
	[J1708_FIGURE_STRETCH]		= 45 * NSEC_PER_USEC,
};

void j1708_board_init(struct j1708_board *board)
{
	*board = (struct j1708_board) { .char_time = J1708_CHAR_TIME };
}

static u32 peak_of(const struct j1708_peak *peak)
{
	return max(peak->now, peak->before);
}

static s32 baud_error(const struct j1708_board *board)
{
	return div_s64((J1708_CHAR_TIME - board->char_time) * PPM, board->char_time);
}

/* In ppm. Short frames show the rate less well, however many there are. */
static u32 rate_error(const struct j1708_board *board)
{
	return div_u64(RATE_NOISE * PPM * (board->rate_frames + 1),
		       J1708_CHAR_TIME * (board->rate_chars + 1));
}

/* A figure is blamed once it is over its bound by @margin, until it is back within. */
static void judge(struct j1708_board *board, enum j1708_figure figure, s32 value, u32 margin)
{
	if (abs(value) > bounds[figure] + margin)
		board->exceeded |= BIT(figure);
	else if (abs(value) <= bounds[figure])
		board->exceeded &= ~BIT(figure);
}

static void learn_rate(struct j1708_board *board, const struct j1708_own_timing *timing)
{
	s32 limit = 3 * RATE_NOISE + timing->chars * 2 * J1708_CHAR_TOLERANCE;
	/* One late interrupt in a short frame must not make every later frame seem to collide. */
	s32 excess = clamp(timing->excess, -limit, limit);

	if (!timing->chars)
		return;

	board->rate_chars += timing->chars;
	board->rate_frames++;
	board->char_time += excess / (s32)board->rate_chars;
	if (board->rate_chars > RATE_CHARS || board->rate_frames > START_WINDOW) {
		board->rate_chars -= board->rate_chars / 4;
		board->rate_frames -= board->rate_frames / 4;
	}
}

static void doubt_rate(struct j1708_board *board)
{
	board->rate_chars = 0;
	board->rate_frames = 0;
}

static bool is_aiming(const struct j1708_board *board)
{
	return board->varies && j1708_bitclock_locked(&board->bitclock);
}

static bool is_surprise(const struct j1708_board *board, ktime_t written, s32 loop)
{
	if (loop < board->least - STEADY)
		return !board->varies || is_aiming(board);
	if (!board->varies)
		return loop > board->least + STEADY;

	return j1708_bitclock_next(&board->bitclock, written) && loop > board->least + J1708_BIT_NS;
}

static void learn_loop(struct j1708_board *board, const struct j1708_own_timing *timing)
{
	s32 loop = timing->start - timing->written;
	bool was_aiming = is_aiming(board), changed;

	if (board->starts >= TRIAL_STARTS && is_surprise(board, timing->written, loop))
		board->surprises += 2;
	else if (board->surprises)
		board->surprises--;

	if (!(board->starts % START_WINDOW)) {
		board->window_least = loop;
		board->window_most = loop;
	}
	board->window_least = min(board->window_least, loop);
	board->window_most = max(board->window_most, loop);
	board->least = board->starts ? min(board->least, loop) : loop;
	board->most = board->starts ? max(board->most, loop) : loop;
	if (++board->starts == TRIAL_STARTS)
		board->varies = board->most - board->least > STEADY;

	j1708_bitclock_see(&board->bitclock, timing->start, board->char_time / 10,
			   rate_error(board));
	changed = board->surprises >= MAX_SURPRISES || (was_aiming && !is_aiming(board));
	if (!(board->starts % START_WINDOW) && !board->varies)
		board->least = board->window_least;
	else if (!(board->starts % START_WINDOW) && !is_aiming(board))
		changed |= board->window_most - board->window_least < STEADY;

	if (changed) {
		board->starts = 0;
		board->surprises = 0;
		board->varies = false;
	}
}

void j1708_board_sent(struct j1708_board *board, const struct j1708_own_timing *timing)
{
	s32 pin_delay = board->pin_delay, start_delay;

	board->failures = 0;
	if (timing->too_early) {
		board->pin_delay -= board->pin_delay / 4;
		doubt_rate(board);
		return;
	}

	/* Looks at the pin have no such delay, so they put it between two limits. */
	if (timing->low_by != KTIME_MAX)
		pin_delay = max_t(s64, pin_delay, timing->start - timing->low_by);
	pin_delay = max_t(s64, min_t(s64, pin_delay, timing->start - timing->high_until), 0);
	pin_delay = min_t(s64, pin_delay, board->pin_delay + PIN_DELAY_STEP);
	board->pin_delay = pin_delay;

	start_delay = timing->start - timing->written - pin_delay;
	board->sent += board->sent < SENT_TO_BLAME;
	board->start_delay += div_s64(min_t(s64, start_delay - board->start_delay, J1708_BIT_NS),
				      min(board->sent, 8U));
	/* It is too long for a while whenever a bit clock has to be found again. */
	board->slow_starts = board->start_delay > bounds[J1708_FIGURE_START_DELAY] ?
			     min(board->slow_starts + 1, SENT_TO_BLAME) : 0;

	learn_rate(board, timing);
	learn_loop(board, timing);
	if (board->sent == SENT_TO_BLAME) {
		if (!board->slow_starts || board->slow_starts == SENT_TO_BLAME)
			judge(board, J1708_FIGURE_START_DELAY, board->start_delay, BLAME_MARGIN);
		judge(board, J1708_FIGURE_BAUD_ERROR, baud_error(board), 2 * rate_error(board));
		judge(board, J1708_FIGURE_PIN_DELAY, board->pin_delay, BLAME_MARGIN);
	}
}

/* An attempt has been heard, whole or not. If @overdue, it began too late to be timed. */
void j1708_board_tried(struct j1708_board *board, bool overdue)
{
	board->overdue = overdue ? board->overdue + 1 : 0;
	if (board->overdue >= OVERDUE_TO_BLAME) {
		board->start_delay = max_t(s32, board->start_delay, J1708_MAX_START_DELAY);
		judge(board, J1708_FIGURE_START_DELAY, board->start_delay, 0);
	}
}

/* An attempt seems to have collided. */
void j1708_board_failed(struct j1708_board *board)
{
	if (++board->failures != FAILURES_TO_FORGET)
		return;

	/* With a wrong rate or pin delay, no frame may get through to correct it. */
	board->char_time = J1708_CHAR_TIME;
	doubt_rate(board);
	board->pin_delay = 0;
}

static void next_window(struct j1708_peak *peak)
{
	*peak = (struct j1708_peak) { .before = peak->now };
}

/* Learn from a good frame that the pin has timed. */
void j1708_board_heard(struct j1708_board *board, const struct j1708_rx *rx)
{
	const struct j1708_delays *delays = &rx->delays;

	if (!(++board->heard % FRAME_WINDOW)) {
		next_window(&board->edge_delay);
		next_window(&board->stall);
		next_window(&board->byte_delay);
		board->stalls = 0;
	}
	board->edge_delay.now = max(board->edge_delay.now, delays->worst);
	board->byte_delay.now = clamp_t(s64, rx->byte_delay, board->byte_delay.now, MAX_BYTE_DELAY);
	if (delays->stall && (++board->stalls >= STALLS_TO_BLAME || board->stall.before))
		board->stall.now = max(board->stall.now, delays->stall);

	if (delays->worst || delays->stall)
		board->late_at = board->heard;

	/* Once is chance. After twice, expect more at about the same rate. */
	board->cautious_for -= !!board->cautious_for;
	if (delays->lost || delays->worst > UPSETTING_DELAY) {
		u64 interval = board->heard - board->upset_at;

		if (board->upset_at && interval < J1708_UPSET_MEMORY)
			board->cautious_for = max_t(u32, board->cautious_for,
						    LEAST_CAUTION + 4 * interval);
		board->upset_at = board->heard;
	}

	judge(board, J1708_FIGURE_EDGE_DELAY, peak_of(&board->stall), 0);
	judge(board, J1708_FIGURE_STRETCH, board->stretch, BLAME_MARGIN);
}

/* The line was low for @width. Return false if that is no whole number of bits. */
bool j1708_board_low(struct j1708_board *board, s64 width)
{
	/* Lows are never too short, so one that seems so is long by most of a bit. */
	s64 off = width - BITS(j1708_bit_at(width + STEADY)) - board->stretch;
	s32 step = off > 0 ? STRETCH_STEP : -STRETCH_STEP;
	s32 misfit = abs(off) > STEADY ? step : 0;

	/* One that is far off had a late interrupt. Two in a row show a different wire. */
	if (misfit && misfit == board->misfit)
		step *= STRETCH_LEAP;
	board->stretch = max(board->stretch + step, 0);
	board->misfit = misfit;
	board->lows += board->lows < LOWS_TO_KNOW;

	return !misfit;
}

/* A low has ended. Was it @seen by the interrupt of its fall? */
void j1708_board_rise(struct j1708_board *board, bool seen)
{
	board->unseen = clamp(board->unseen + (seen ? -1 : UNSEEN_PENALTY), 0, UNSEEN_LIMIT);
}

/* Noise makes short lows too, so they are only held against the pin when bytes come with them. */
void j1708_board_bytes(struct j1708_board *board)
{
	if (!board->unseen || board->unseen == UNSEEN_LIMIT)
		board->blind = board->unseen;
}

static ktime_t aim_at_tick(const struct j1708_board *board, ktime_t now, ktime_t ready,
			   ktime_t opens)
{
	/* A delay that was seen to be enough, less a bit, was seen to be too little. */
	s32 unknown = board->least - max(board->most - J1708_BIT_NS, 0);
	s64 lead = board->least + TICK_LEAD;
	ktime_t tick;

	if (unknown > TICK_KNOWN_WITHIN)
		lead = board->least - unknown / 2 + TICK_LEAD - LEAST_TICK_LEAD;

	/* A slow UART would trail, unseen, a rival that starts on time. A tick later it is seen. */
	if (board->exceeded & BIT(J1708_FIGURE_START_DELAY) &&
	    j1708_bitclock_next(&board->bitclock, opens) > opens + SAFE_TO_TRAIL)
		opens += J1708_BIT_NS;

	tick = j1708_bitclock_next(&board->bitclock,
				   max3(opens, ready + lead,
					now + lead - TICK_LEAD + LEAST_TICK_LEAD));
	return tick ? tick - lead : 0;
}

/* Each frame that is heard changes it, so that a long one cannot starve the port. */
static s32 trial_delay(const struct j1708_board *board)
{
	bool seems_to_tick = board->starts && board->most - board->least > TRIAL_SPREAD * 9 / 10;
	u32 turn = (board->starts + 2 * (u32)board->heard) * TRIAL_STRIDE % TRIAL_STARTS;

	return turn * (seems_to_tick ? 2 : 1) * (TRIAL_SPREAD / TRIAL_STARTS);
}

/**
 * j1708_board_write_time() - when to give the UART a MID
 * @board: the board
 * @now: the time
 * @ready: the write cannot come before this
 * @opens: the start bit's interrupt must not come before this
 *
 * Return: the time, which may have passed.
 */
ktime_t j1708_board_write_time(const struct j1708_board *board, ktime_t now, ktime_t ready,
			       ktime_t opens)
{
	s32 least = board->least;
	ktime_t aimed;

	if (board->starts < TRIAL_STARTS)
		return max(ready, opens) + trial_delay(board);

	if (board->varies) {
		aimed = aim_at_tick(board, now, ready, opens);
		/* A timer that keeps missing its ticks must not keep the frame off the bus. */
		if (aimed && now < max(ready, opens) + AIM_FOR)
			return aimed;

		least = min(least, board->most - J1708_BIT_NS);
	}

	return max(ready, opens - max_t(s64, least - LOOP_MARGIN, 0));
}

/* How long after a write an idle UART will very likely have started. */
s64 j1708_board_start_limit(const struct j1708_board *board)
{
	if (board->starts < TRIAL_STARTS)
		return J1708_MAX_START_DELAY;

	return max(board->least - board->pin_delay, 0) + (board->varies ? J1708_BIT_NS : 0) +
	       STEADY / 2;
}

/* How late an interrupt is to be expected, beyond the least delay. */
s32 j1708_board_edge_delay(const struct j1708_board *board)
{
	return max(peak_of(&board->edge_delay), peak_of(&board->stall));
}

void j1708_board_figures(const struct j1708_board *board,
			 struct j1708_measure figures[J1708_FIGURES])
{
	u32 exceeded = j1708_board_exceeded(board);
	bool tried = board->sent >= TRIAL_STARTS;
	const struct { s32 value; bool known; } found[J1708_FIGURES] = {
		[J1708_FIGURE_LOOP_DELAY]	= { board->least, tried },
		[J1708_FIGURE_START_DELAY]	= { board->start_delay, tried },
		[J1708_FIGURE_BIT_CLOCK]	= { is_aiming(board), tried },
		[J1708_FIGURE_BAUD_ERROR]	= { baud_error(board),
						    j1708_board_knows_rate(board) },
		[J1708_FIGURE_PIN_DELAY]	= { board->blind ? J1708_BIT_NS : board->pin_delay,
						    tried },
		[J1708_FIGURE_EDGE_DELAY]	= { j1708_board_edge_delay(board), board->heard },
		[J1708_FIGURE_STRETCH]		= { board->stretch, board->lows == LOWS_TO_KNOW },
		[J1708_FIGURE_BYTE_DELAY]	= { peak_of(&board->byte_delay), board->heard },
	};
	unsigned int i;

	for (i = 0; i < J1708_FIGURES; i++)
		figures[i] = (struct j1708_measure) {
			found[i].value, bounds[i], found[i].known || exceeded & BIT(i),
			exceeded & BIT(i),
		};
}
