/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_ARBITER_H
#define J1708_ARBITER_H

#include "link/tx/access.h"
#include "link/tx/readback.h"
#include "link/stats.h"
#include "link/tx/queue.h"

/* What j1708_arbiter_step() asks of its caller, or tells it. */
enum j1708_step {
	J1708_STEP_NONE,
	J1708_STEP_WRITE,	/* give @out to the UART at once */
	J1708_STEP_WANTS_WRITE,	/* call again soon, from where writing is allowed */
	J1708_STEP_COLLIDED,	/* the pin showed a collision, and the frame has stopped */
};

/**
 * struct j1708_arbiter - gets the frames of a queue onto the bus
 * @line: the sense pin's view
 * @access: when to start
 * @readback: the check on @sending
 * @queue: the frames
 * @sending: the frame that is being fed to the UART, or NULL
 * @fed: how many of its bytes the UART has had
 * @due: when j1708_arbiter_step() is next needed, or KTIME_MAX
 * @collisions: attempts that have collided
 * @lateness: of the starts in sensed mode
 * @sensed: @line can be trusted
 * @no_echo: the port cannot hear itself
 * @paused: start no frame
 * @out_len: length of @out
 * @out: bytes for the UART
 */
struct j1708_arbiter {
	struct j1708_line line;
	struct j1708_access access;
	struct j1708_readback readback;
	struct j1708_txqueue queue;
	struct j1708_tx *sending;
	unsigned int fed;
	ktime_t due;
	u64 collisions;
	struct j1708_lateness lateness;
	bool sensed;
	bool no_echo;
	bool paused;
	unsigned int out_len;
	u8 out[J1708_MAX_LONG_FRAME];
};

void j1708_arbiter_init(struct j1708_arbiter *arb, u64 seed);
void j1708_arbiter_edge(struct j1708_arbiter *arb, ktime_t now, bool level);
enum j1708_step j1708_arbiter_step(struct j1708_arbiter *arb, ktime_t now, bool level,
				   bool may_write);
void j1708_arbiter_started(struct j1708_arbiter *arb);
void j1708_arbiter_withdraw(struct j1708_arbiter *arb, ktime_t now);
void j1708_arbiter_reconsider(struct j1708_arbiter *arb, ktime_t now);
void j1708_arbiter_cancel_all(struct j1708_arbiter *arb, int error);
void j1708_arbiter_collided(struct j1708_arbiter *arb, struct j1708_tx *tx, ktime_t now);
void j1708_arbiter_conclude(struct j1708_arbiter *arb, struct j1708_tx *tx, int error,
			    ktime_t now);

#endif /* J1708_ARBITER_H */
