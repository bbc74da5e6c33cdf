/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_ARBITER_H
#define J1708_ARBITER_H

#include "link/stats.h"
#include "link/tx/access.h"
#include "link/tx/readback.h"
#include "link/tx/schedule.h"

/* What j1708_arbiter_step() asks of its caller, or tells it. */
enum j1708_step {
	J1708_STEP_NONE,
	J1708_STEP_START,	/* write the output, a MID, or withdraw it; then say which */
	J1708_STEP_FEED,	/* write the output, a later byte */
	J1708_STEP_SEND_WHOLE,	/* write the output, a frame that is now unconfirmed */
	J1708_STEP_WANTS_WRITE,	/* call again soon, from where writing is allowed */
	J1708_STEP_COLLIDED,	/* the pin showed a collision, and the frame has stopped */
};

/**
 * struct j1708_arbiter - gets the frames of a queue onto the bus
 * @board: what has been learned of the hardware
 * @line: the sense pin's view
 * @access: when to start
 * @readback: the check on @sending
 * @queue: the frames
 * @schedule: adds those that are sent on a period; the caller runs it before a step
 * @sending: the frame that is being fed to the UART, or NULL
 * @fed: how many of its bytes the UART has had
 * @follows_at: when the last of those begins, if its write was not held up
 * @due: when j1708_arbiter_step() is next needed, or KTIME_MAX
 * @collisions: attempts that have collided
 * @lateness: of the starts in sensed mode
 * @sensed: @line can be trusted
 * @no_echo: the port cannot hear itself
 * @pauses: start no frame while there are any
 * @out_len: length of @out
 * @out: bytes for the UART
 */
struct j1708_arbiter {
	struct j1708_board board;
	struct j1708_line line;
	struct j1708_access access;
	struct j1708_readback readback;
	struct j1708_txqueue queue;
	struct j1708_schedule schedule;
	struct j1708_tx *sending;
	unsigned int fed;
	ktime_t follows_at;
	ktime_t due;
	u64 collisions;
	struct j1708_lateness lateness;
	bool sensed;
	bool no_echo;
	unsigned int pauses;
	unsigned int out_len;
	u8 out[J1708_MAX_LONG_FRAME];
};

void j1708_arbiter_init(struct j1708_arbiter *arb, u64 seed, u32 tick, bool no_echo);
void j1708_arbiter_join(struct j1708_arbiter *arb, ktime_t now, bool level);
void j1708_arbiter_set_sensed(struct j1708_arbiter *arb, ktime_t now, bool sensed);
void j1708_arbiter_pause(struct j1708_arbiter *arb);
void j1708_arbiter_resume(struct j1708_arbiter *arb, ktime_t now);
void j1708_arbiter_add(struct j1708_arbiter *arb, struct j1708_tx *tx, ktime_t now);
void j1708_arbiter_edge(struct j1708_arbiter *arb, ktime_t now, bool level, bool rises);
void j1708_arbiter_look(struct j1708_arbiter *arb, ktime_t now, bool level);
void j1708_arbiter_bytes(struct j1708_arbiter *arb, ktime_t now, size_t count, bool frame_end);
enum j1708_step j1708_arbiter_step(struct j1708_arbiter *arb, ktime_t now, bool level,
				   bool may_write);
void j1708_arbiter_started(struct j1708_arbiter *arb);
bool j1708_arbiter_fed(struct j1708_arbiter *arb, ktime_t now);
void j1708_arbiter_sent_whole(struct j1708_arbiter *arb, ktime_t now);
void j1708_arbiter_withdraw(struct j1708_arbiter *arb, ktime_t now);
void j1708_arbiter_retry(struct j1708_arbiter *arb, struct j1708_tx *tx, ktime_t now);
void j1708_arbiter_conclude(struct j1708_arbiter *arb, struct j1708_tx *tx, int error,
			    ktime_t now);

static inline bool j1708_step_writes(enum j1708_step step)
{
	return step == J1708_STEP_START || step == J1708_STEP_FEED || step == J1708_STEP_SEND_WHOLE;
}

/* The bytes that a step wants written at once. They stay until the next step. */
static inline const u8 *j1708_arbiter_output(const struct j1708_arbiter *arb, unsigned int *len)
{
	*len = arb->out_len;
	return arb->out;
}

static inline ktime_t j1708_arbiter_due(const struct j1708_arbiter *arb)
{
	return arb->due;
}

static inline const struct j1708_tx *j1708_arbiter_sending(const struct j1708_arbiter *arb)
{
	return arb->sending;
}

static inline bool j1708_arbiter_in_flight(const struct j1708_arbiter *arb)
{
	return arb->sending || j1708_txqueue_unconfirmed(&arb->queue);
}

static inline const struct j1708_line *j1708_arbiter_line(const struct j1708_arbiter *arb)
{
	return &arb->line;
}

static inline struct j1708_board *j1708_arbiter_board(struct j1708_arbiter *arb)
{
	return &arb->board;
}

/* For ending frames and collecting them. They come in through j1708_arbiter_add(). */
static inline struct j1708_txqueue *j1708_arbiter_queue(struct j1708_arbiter *arb)
{
	return &arb->queue;
}

static inline struct j1708_schedule *j1708_arbiter_schedule(struct j1708_arbiter *arb)
{
	return &arb->schedule;
}

static inline u64 j1708_arbiter_collisions(const struct j1708_arbiter *arb)
{
	return arb->collisions;
}

static inline struct j1708_lateness j1708_arbiter_lateness(const struct j1708_arbiter *arb)
{
	return arb->lateness;
}

#endif /* J1708_ARBITER_H */
