/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_FRAMER_H
#define J1708_FRAMER_H

#include "link/rx/sensed.h"
#include "link/rx/unsensed.h"

enum j1708_pin_use {
	J1708_PIN_UNUSED,
	J1708_PIN_ON_TRIAL,	/* its frames are only counted */
	J1708_PIN_TRUSTED,
};

/**
 * struct j1708_framer - turns the UART's bytes into frames, with or without a pin
 * @edges: the sense pin's
 * @pin: what is done with them
 * @trial_frames: frames in a row that a pin on trial has got right
 * @wary_frames: for this many more frames, rises are wanted
 * @last_bytes: when the UART last delivered
 * @sensed: the framer that uses @edges
 * @unsensed: the one that does not
 */
struct j1708_framer {
	const struct j1708_edges *edges;
	enum j1708_pin_use pin;
	unsigned int trial_frames;
	unsigned int wary_frames;
	ktime_t last_bytes;
	struct j1708_sensed sensed;
	struct j1708_unsensed unsensed;
};

void j1708_framer_init(struct j1708_framer *framer, const struct j1708_edges *edges,
		       enum j1708_pin_use pin);
void j1708_framer_join(struct j1708_framer *framer, ktime_t now);
void j1708_framer_use_pin(struct j1708_framer *framer, ktime_t now, enum j1708_pin_use pin);
bool j1708_framer_add(struct j1708_framer *framer, ktime_t now, const u8 *data, unsigned int count);
bool j1708_framer_next(struct j1708_framer *framer, ktime_t now, bool level,
		       const struct j1708_expected *expected, struct j1708_rx *rx);
ktime_t j1708_framer_due(const struct j1708_framer *framer);
bool j1708_framer_idle(struct j1708_framer *framer);
bool j1708_framer_pin_failed(const struct j1708_framer *framer);
bool j1708_framer_pin_proven(struct j1708_framer *framer);

static inline bool j1708_framer_sensed(const struct j1708_framer *framer)
{
	return framer->pin == J1708_PIN_TRUSTED;
}

static inline ktime_t j1708_framer_last_bytes(const struct j1708_framer *framer)
{
	return framer->last_bytes;
}

/* The last byte was damaged, or bytes are missing beside it. A pin shows that by itself. */
static inline void j1708_framer_damaged(struct j1708_framer *framer)
{
	j1708_unsensed_damaged(&framer->unsensed);
}

/* May something from before @time be neither in a frame yet, nor given up? */
static inline bool j1708_framer_behind(const struct j1708_framer *framer, ktime_t time)
{
	return j1708_framer_sensed(framer) && j1708_sensed_behind(&framer->sensed, time);
}

/* Do the bytes go on fitting none of the pin's edges? */
static inline bool j1708_framer_adrift(const struct j1708_framer *framer)
{
	return j1708_sensed_adrift(&framer->sensed);
}

/* Falls are enough on a good board, with no collisions. Should rises interrupt too? */
static inline bool j1708_framer_wants_rises(const struct j1708_framer *framer)
{
	return framer->wary_frames || j1708_sensed_struggling(&framer->sensed);
}

/* The stretches of edges so far that got no bytes. */
static inline u64 j1708_framer_missed(const struct j1708_framer *framer)
{
	return j1708_sensed_missed(&framer->sensed);
}

#endif /* J1708_FRAMER_H */
