// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides whether a frame went out, from what the port heard of it.
 *
 * An echo that matches is success, and one that differs is a collision. If the
 * UART lost the echo, a pin that showed no collision, and only our edges in the
 * MID, still vouches for the frame. With neither, it fails and is not sent again:
 * it may have gone out.
 */

#include <linux/string.h>

#include "link/tx/confirm.h"

#define MAX_SWALLOWED	3	/* bytes of a frame that noise can cost */

void j1708_confirm_init(struct j1708_confirm *confirm, bool no_echo)
{
	*confirm = (struct j1708_confirm) { .no_echo = no_echo };
}

/* After a good frame or a collision, no echo is in what came before. */
void j1708_confirm_forget(struct j1708_confirm *confirm)
{
	confirm->debris_len = 0;
}

static void keep_last_debris(struct j1708_confirm *confirm, unsigned int keep)
{
	memmove(confirm->debris, confirm->debris + confirm->debris_len - keep, keep);
	confirm->debris_len = keep;
}

static void add_debris(struct j1708_confirm *confirm, const struct j1708_rx *rx)
{
	keep_last_debris(confirm, min_t(unsigned int, confirm->debris_len,
					sizeof(confirm->debris) - rx->len));
	memcpy(confirm->debris + confirm->debris_len, rx->data, rx->len);
	confirm->debris_len += rx->len;
	confirm->debris_end = rx->end;
}

/* The end of the first @part in @whole, or 0. */
static unsigned int find_end(const u8 *whole, unsigned int whole_len, const u8 *part,
			     unsigned int part_len)
{
	unsigned int end;

	for (end = part_len; end <= whole_len; end++)
		if (!memcmp(whole + end - part_len, part, part_len))
			return end;

	return 0;
}

/* After a long stall of interrupts, a whole echo can come as pieces of bad frames. */
static bool take_from_debris(struct j1708_confirm *confirm, const struct j1708_tx *tx)
{
	unsigned int end = find_end(confirm->debris, confirm->debris_len, tx->data, tx->len);

	if (end)
		keep_last_debris(confirm, confirm->debris_len - end);

	return end;
}

/* Is @rx the echo of @tx, or a piece of it? */
static bool within_echo(const struct j1708_rx *rx, const struct j1708_tx *tx)
{
	return rx->end > tx->started_at && rx->start <= tx->ends_at &&
	       find_end(tx->data, tx->len, rx->data, rx->len);
}

/**
 * j1708_confirm_hear() - take note of a frame that the pin has timed
 * @confirm: the state
 * @oldest: the oldest attempt that is unconfirmed, or NULL
 * @rx: the frame. A piece of @oldest is marked as bad, even if it sums to zero.
 * @now: the time
 */
void j1708_confirm_hear(struct j1708_confirm *confirm, const struct j1708_tx *oldest,
			struct j1708_rx *rx, ktime_t now)
{
	/* Bytes that do not fit their edges may be from any time. */
	if (rx->out_of_sync)
		confirm->garbled_until = now;
	if (oldest && !(rx->flags & J1708_FRAME_BAD) && rx->len < oldest->len &&
	    within_echo(rx, oldest))
		rx->flags |= J1708_FRAME_BAD | J1708_FRAME_BAD_FRAMING;
	/* With bytes for all of its time, it is the work of noise and not of an overrun. */
	if (rx->flags & J1708_FRAME_BAD &&
	    rx->end - rx->start < (rx->len + MAX_SWALLOWED) * (J1708_CHAR_TIME + J1708_MAX_GAP))
		confirm->spoilt_until = max(confirm->spoilt_until, rx->end);
	/* What an earlier attempt has left is no part of this one's echo. */
	if (oldest && confirm->debris_end <= oldest->started_at)
		j1708_confirm_forget(confirm);
	if (rx->flags & J1708_FRAME_BAD)
		add_debris(confirm, rx);
}

static enum j1708_verdict without_echo(const struct j1708_confirm *confirm,
				       const struct j1708_tx *tx)
{
	if (tx->pin_clean ||
	    (tx->pin_likely && tx->pin_alone && confirm->spoilt_until <= tx->started_at))
		return J1708_VERDICT_UNHEARD;

	return confirm->garbled_until > tx->started_at ? J1708_VERDICT_COLLIDED :
							 J1708_VERDICT_NO_ECHO;
}

/*
 * A late interrupt can make a foreign edge look like ours. But a rival only clears bits or
 * swallows a byte, and noise changes one, while an overrun takes the end of the frame.
 */
static bool looks_collided(const struct j1708_rx *rx, const struct j1708_tx *tx)
{
	bool same_end = rx->data[rx->len - 1] == tx->data[tx->len - 1];
	unsigned int i, changed = 0;
	u8 gained = 0;

	if (within_echo(rx, tx))
		return false;
	if (rx->len != tx->len)
		return same_end && rx->len + 1 == tx->len;

	for (i = 0; i < tx->len; i++) {
		changed += rx->data[i] != tx->data[i];
		gained |= rx->data[i] & ~tx->data[i];
	}

	return (same_end && !gained) || (changed == 1 && !rx->out_of_sync);
}

/* What does @rx, which j1708_confirm_hear() has had, say about the oldest attempt? */
enum j1708_verdict j1708_confirm_by_frame(struct j1708_confirm *confirm,
					  const struct j1708_tx *tx, const struct j1708_rx *rx)
{
	bool covers_end = rx->end > tx->ends_at - J1708_MAX_EDGE_DELAY;
	bool passes = rx->start > tx->ends_at;
	bool trusted, heard;

	if (rx->end <= tx->started_at)
		return J1708_VERDICT_OPEN;
	if (!(rx->flags & J1708_FRAME_BAD) && rx->len == tx->len && within_echo(rx, tx))
		return J1708_VERDICT_ECHOED;

	/* The rest of a piece may still come. */
	trusted = !rx->out_of_sync && covers_end && !passes && !within_echo(rx, tx);
	heard = take_from_debris(confirm, tx);
	if (!passes)
		confirm->garbled_until = max(confirm->garbled_until, rx->end);

	if (!passes && looks_collided(rx, tx))
		return J1708_VERDICT_COLLIDED;
	/* If another node has run into a frame, receivers see one that is bad. */
	if (trusted && (heard ? rx->len > tx->len : !tx->pin_clean))
		return J1708_VERDICT_COLLIDED;
	if (heard || (tx->pin_clean && covers_end))
		return J1708_VERDICT_UNHEARD;

	return passes ? without_echo(confirm, tx) : J1708_VERDICT_OPEN;
}

/* When to stop waiting for the echo of @tx, or KTIME_MAX while the framer may have it. */
ktime_t j1708_confirm_limit(const struct j1708_confirm *confirm, const struct j1708_tx *tx,
			    bool framer_behind)
{
	if (confirm->no_echo)
		return tx->ends_at;

	return framer_behind ? KTIME_MAX : tx->ends_at + J1708_BYTE_TIMEOUT;
}

/* The verdict at that limit. With @heard_unplaced, bytes have come that no pin has timed. */
enum j1708_verdict j1708_confirm_overdue(struct j1708_confirm *confirm,
					 const struct j1708_tx *tx, bool heard_unplaced)
{
	if (confirm->no_echo)
		return J1708_VERDICT_UNHEARD;

	if (heard_unplaced && !tx->pin_clean)
		return J1708_VERDICT_COLLIDED;
	/* Bytes that fit no edges are dated by those that are left, which can be older. */
	if (tx->pin_likely && confirm->garbled_until > tx->started_at &&
	    take_from_debris(confirm, tx))
		return J1708_VERDICT_UNHEARD;

	return without_echo(confirm, tx);
}
