// SPDX-License-Identifier: GPL-2.0-only
/* Bus access: the access time, the last look, and the retry rules. */

#include <linux/math64.h>

#include "link/tx/access.h"

#define RETRY_SLOTS		8

/*
 * The last look is two looks. Edges that were pending at the first are served
 * before the second, and the two are too close for a start bit to hide between.
 */
#define FIRST_LOOK_LEAD		CENTIBITS(35)
#define MAX_LOOK_SPAN		CENTIBITS(90)

/*
 * While the pin's CPU is away, only looks can see a rival begin. So for some time
 * before the last two there are more, also too close for a start bit to hide between.
 */
#define WATCH_TIME		CENTIBITS(750)	/* in mid-bit, clear of edges */
#define WATCH_PERIOD		CENTIBITS(80)
#define WATCH_LEEWAY		CENTIBITS(50)
#define WATCH_BROKEN		(J1708_MAX_EDGE_DELAY + J1708_BIT_NS)

/* What has been learned of the timer's lag falls at once, and rises slowly. */
#define MAX_LAG_STEP		CENTIBITS(30)
#define LAG_CREEP		16

/* A write takes this long at most if a rival's start bit interrupts it. */
#define TICK_GUARD		CENTIBITS(40)

/* How long a clue from the UART is worth acting on. */
#define CLUE_LIFE		BITS(4)

/* Every common FIFO trigger level is a multiple of this. */
#define FIFO_TRIGGER_UNIT	8

/* A larger delivery shows DMA, which can hold bytes back for as long as it took to gather. */
#define LARGEST_FIFO		128
#define SPARSEST_BYTES		(2 * J1708_CHAR_TIME)
#define DMA_MEMORY		8	/* the log2 of the small deliveries that wear that off */

void j1708_access_init(struct j1708_access *access, u64 seed, u32 tick)
{
	*access = (struct j1708_access) { .tick = tick };
	prandom_seed_state(&access->random, seed);
}

static s64 access_time(const struct j1708_access *access, unsigned int priority)
{
	return J1708_IDLE_TIME + (access->retry_priority ?: priority) * J1708_PRIORITY_STEP;
}

/*
 * A write that is held up for half a bit can trail a rival by that much, where
 * receivers disagree on what they hear. The tick is the one delay that is foreseen.
 */
static ktime_t clear_of_tick(const struct j1708_access *access, ktime_t time)
{
	u32 since_tick;

	if (!access->tick)
		return time;

	div_u64_rem(time, access->tick, &since_tick);
	return access->tick - since_tick < TICK_GUARD ? time + access->tick - since_tick : time;
}

/* The looks must go back as far as an interrupt can be late. */
static s64 least_watch(const struct j1708_board *board)
{
	s64 delay = j1708_board_knows_edges(board) ? j1708_board_edge_delay(board) : KTIME_MAX;

	return FIRST_LOOK_LEAD + min_t(s64, delay, J1708_MAX_EDGE_DELAY);
}

/**
 * j1708_access_sensed() - may a frame start now?
 * @access: the state
 * @board: what is known of the UART and the pin
 * @quiet: since when the line has been quiet, as a look at @now has just confirmed
 * @now: the time
 * @tx: the frame
 *
 * Edges only ever put the start off, so they need not bring the next call forward.
 *
 * Return: @now if so, else when to ask again.
 */
ktime_t j1708_access_sensed(struct j1708_access *access, const struct j1708_board *board,
			    ktime_t quiet, ktime_t now, const struct j1708_tx *tx)
{
	s64 watch, needed = least_watch(board);
	ktime_t write;

	if (now - access->watched_at > WATCH_BROKEN || quiet == KTIME_MAX)
		access->watching_since = now;
	access->watched_at = now;

	/* Look again in case the rise gets lost, and before any access time can end. */
	if (quiet == KTIME_MAX)
		return now + J1708_IDLE_TIME / 2 - J1708_BIT_NS / 2;

	access->opens_at = max(quiet, access->own_end + j1708_board_sure_pin_delay(board)) +
			   access_time(access, tx->priority);
	access->opens_at = max(access->opens_at, tx->not_before);
	/* On a bus that has long been idle, a frame waits no longer than this board needs. */
	write = j1708_board_write_time(board, now, access->watching_since + needed,
				       access->opens_at) - access->lag;

	/* Where writes can be interrupted, one port's looks would hold up another's start. */
	watch = access->tick ? needed + WATCH_LEEWAY : WATCH_TIME;
	if (now < write - watch - WATCH_PERIOD)
		return write - watch;
	if (now < write - FIRST_LOOK_LEAD - J1708_RELOOK_TIME)
		return min(now + WATCH_PERIOD, write - FIRST_LOOK_LEAD);

	if (now - access->looked_at > MAX_LOOK_SPAN)
		access->looked_at = now;

	write = clear_of_tick(access, max3(now, write, access->looked_at + J1708_RELOOK_TIME));
	if (write > now)
		access->asked_for = write;

	return write;
}

/* The UART is being given a MID. A timer is never early, so its least lag can be won back. */
void j1708_access_started(struct j1708_access *access, ktime_t now)
{
	s64 more = now - access->asked_for - access->lag;

	access->lag += more < 0 ? more : (s32)min(more, MAX_LAG_STEP) / LAG_CREEP;
}

/* As j1708_access_sensed(), for a port that has only the UART's bytes to go by. */
ktime_t j1708_access_unsensed(const struct j1708_access *access, ktime_t now,
			      const struct j1708_tx *tx)
{
	s64 wait = access_time(access, tx->priority);
	ktime_t earliest = max3(max(now, tx->not_before), access->backoff_end,
				access->own_end + wait);
	ktime_t clue = access->clue + (access->clue_waits ? wait : 0);

	if (access->clue && earliest <= clue + CLUE_LIFE)
		return max(earliest, clue);

	/* Otherwise only a silence that no FIFO could account for will do. */
	return max(earliest, access->last_bytes + max(J1708_FIFO_TIME, access->dma_time) + wait);
}

/**
 * j1708_access_bytes() - take what clue there is from a delivery by the UART
 * @access: the state
 * @now: the time
 * @count: how many bytes came
 * @frame_end: they seem to end a frame
 */
void j1708_access_bytes(struct j1708_access *access, ktime_t now, size_t count, bool frame_end)
{
	access->last_bytes = now;
	access->clue_waits = count == 1;
	if (count > LARGEST_FIFO)
		access->dma_time = max_t(s64, access->dma_time, count * SPARSEST_BYTES);
	else
		access->dma_time -= access->dma_time >> DMA_MEMORY;

	if (!frame_end || count % FIFO_TRIGGER_UNIT == 0)
		access->clue = 0;
	else if (count == 1)	/* perhaps no FIFO: give the next character time to show */
		access->clue = now + J1708_CHAR_TIME + J1708_MAX_GAP;
	else			/* a FIFO's timeout, which is longer than any access time */
		access->clue = now;
}

void j1708_access_collided(struct j1708_access *access, ktime_t now)
{
	unsigned int slot = prandom_u32_state(&access->random) % RETRY_SLOTS;

	if (++access->collisions_in_a_row >= 2)
		access->retry_priority = slot + 1;

	/* Slots of two bits cannot part nodes that see the bus through a FIFO. */
	access->backoff_end = now + slot * J1708_FIFO_TIME;
}

void j1708_access_frame_ended(struct j1708_access *access)
{
	access->collisions_in_a_row = 0;
	access->retry_priority = 0;
}
