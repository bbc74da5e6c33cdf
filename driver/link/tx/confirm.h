/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_CONFIRM_H
#define J1708_CONFIRM_H

#include "link/frame.h"
#include "link/tx/queue.h"

/* What became of an attempt that went to the UART whole. */
enum j1708_verdict {
	J1708_VERDICT_OPEN,
	J1708_VERDICT_ECHOED,	/* the frame at hand is its echo */
	J1708_VERDICT_UNHEARD,	/* it went out, but readers will not get it from the UART */
	J1708_VERDICT_COLLIDED,
	J1708_VERDICT_NO_ECHO,	/* it may or may not have gone out */
};

/**
 * struct j1708_confirm - tells from what was heard whether an attempt got through
 * @no_echo: the port cannot hear itself
 * @garbled_until: attempts that began before this have had something other than their echo
 * @spoilt_until: the end of the last bad frame of which the UART lost nothing
 * @debris_end: the end of the last frame in @debris
 * @debris_len: length of @debris
 * @debris: the last bytes of the bad frames since a good one, where an echo may hide
 */
struct j1708_confirm {
	bool no_echo;
	ktime_t garbled_until;
	ktime_t spoilt_until;
	ktime_t debris_end;
	unsigned int debris_len;
	u8 debris[2 * J1708_MAX_LONG_FRAME];
};

void j1708_confirm_init(struct j1708_confirm *confirm, bool no_echo);
void j1708_confirm_hear(struct j1708_confirm *confirm, const struct j1708_tx *oldest,
			struct j1708_rx *rx, ktime_t now);
enum j1708_verdict j1708_confirm_by_frame(struct j1708_confirm *confirm,
					  const struct j1708_tx *tx, const struct j1708_rx *rx);
void j1708_confirm_forget(struct j1708_confirm *confirm);
ktime_t j1708_confirm_limit(const struct j1708_confirm *confirm, const struct j1708_tx *tx,
			    bool framer_behind);
enum j1708_verdict j1708_confirm_overdue(struct j1708_confirm *confirm,
					 const struct j1708_tx *tx, bool heard_unplaced);

#endif /* J1708_CONFIRM_H */
