// SPDX-License-Identifier: MIT
/*
 * A byte says where its character falls, so each frame is laid over the pin's falls, and
 * is used only if all of its own are there and on time. Others, from bounce, do no harm.
 */
#include <errno.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

#include "talkers.h"

#define BIT_NS		(1e9 / 9600)
#define PPM		1e6

/* These are in bits. */
#define CHARACTER	10
#define STOP_BIT	9
#define TOLERANCE	0.4	/* between the falls of one character */
#define STAMP_ERROR	2	/* of a frame's timestamp */
#define SOONEST_NEXT	9.6	/* start bit; a bounce of the stop bit comes before this */
#define LATEST_NEXT	19	/* start bit; the character after a lost one comes after this */

/* A poor clock fits badly at first, so each round starts from the clocks of the last. */
#define ROUNDS		3

/* Fewer give no standard error. */
#define FEWEST_SLOPES	5

/* So many falls of one character are never all late by the same time. */
#define SURE_FALLS	3

/**
 * struct character - one that fits its falls
 * @start: of its start bit. No interrupt is early, so the earliest fall dates it best.
 * @falls: how many it has
 * @weight: of @slope in a least-squares fit, or 0 if it has too few falls for one
 * @slope: by how many nanoseconds a bit was longer than expected
 */
struct character {
	double start;
	unsigned int falls;
	double weight;
	double slope;
};

/* Values whose greatest is wanted, by the number of falls that vouch for each, less one. */
struct peak {
	double *values[SURE_FALLS];
	size_t counts[SURE_FALLS];
};

/* One round's sums for a MID. The waits are negated, so that their peak is the shortest. */
struct tally {
	unsigned long timed;
	unsigned long slopes;
	double weight;
	double slope_sum;
	double square_sum;
	struct peak gap;
	struct peak wait;
};

struct round {
	const struct traffic *traffic;
	size_t first_fall;
	double last_end;
	unsigned int last_falls;
	double bit_ns[MIDS];
	struct tally tallies[MIDS];
};

/* Returns @items with room for one more than @count, or NULL. It doubles at each power of 2. */
static void *grown(void *items, size_t count, size_t size)
{
	return count & (count - 1) ? items : reallocarray(items, count ? 2 * count : 1, size);
}

int traffic_add_fall(struct traffic *traffic, int64_t time_ns)
{
	int64_t *falls = grown(traffic->falls, traffic->fall_count, sizeof(*falls));

	if (!falls)
		return -ENOMEM;

	traffic->falls = falls;
	falls[traffic->fall_count++] = time_ns;
	return 0;
}

int traffic_add_frame(struct traffic *traffic, const struct j1708_frame *frame)
{
	struct j1708_frame *frames = grown(traffic->frames, traffic->frame_count, sizeof(*frames));

	if (!frames)
		return -ENOMEM;

	traffic->frames = frames;
	frames[traffic->frame_count++] = *frame;
	return 0;
}

void traffic_free(struct traffic *traffic)
{
	free(traffic->falls);
	free(traffic->frames);
}

static int peak_add(struct peak *peak, double value, unsigned int falls)
{
	size_t kind = (falls < SURE_FALLS ? falls : SURE_FALLS) - 1;
	double *values = grown(peak->values[kind], peak->counts[kind], sizeof(*values));

	if (!values)
		return -ENOMEM;

	peak->values[kind] = values;
	values[peak->counts[kind]++] = value;
	return 0;
}

static int greatest_first(const void *a, const void *b)
{
	double first = *(const double *)a, second = *(const double *)b;

	return (first < second) - (first > second);
}

/* Passes over as many of the greatest as late interrupts could have made. Frees the peak. */
static double peak_take(struct peak *peak)
{
	const size_t maybe_late[SURE_FALLS] = { 2 + peak->counts[0] / 5, 2 + peak->counts[1] / 200 };
	double value = NAN;

	for (size_t kind = 0; kind < SURE_FALLS; kind++) {
		if (maybe_late[kind] < peak->counts[kind]) {
			qsort(peak->values[kind], peak->counts[kind], sizeof(value), greatest_first);
			value = fmax(value, peak->values[kind][maybe_late[kind]]);
		}
		free(peak->values[kind]);
	}
	return value;
}

/* The time of fall @index. There are no more after the last. */
static double fall_at(const struct traffic *traffic, size_t index)
{
	return index < traffic->fall_count ? (double)traffic->falls[index] : INFINITY;
}

static size_t first_fall_from(const struct traffic *traffic, size_t index, double time)
{
	while (fall_at(traffic, index) < time)
		index++;
	return index;
}

/* Can fall @index be the start bit of @byte? */
static bool fits(const struct traffic *traffic, size_t index, uint8_t byte, double bit_ns,
		 struct character *character)
{
	unsigned int levels = byte << 1, falls = ~levels & levels << 1;
	double origin = fall_at(traffic, index), earliest = 0, latest = 0;
	unsigned int seen = 1, count = 0;
	double bits = 0, squares = 0, errors = 0, products = 0;

	for (int bit = 1; bit < STOP_BIT; bit++) {
		double due = origin + bit * bit_ns, error;

		if (!(falls >> bit & 1))
			continue;

		index = first_fall_from(traffic, index, due - TOLERANCE * bit_ns);
		error = fall_at(traffic, index) - due;
		earliest = fmin(earliest, error);
		latest = fmax(latest, error);
		if (latest - earliest > TOLERANCE * bit_ns)
			return false;

		seen++;
		/* A node can keep step with the tick, which then delays the same fall each time. */
		if (traffic->tick_ns && fmod(due, (double)traffic->tick_ns) < BIT_NS)
			continue;

		count++;
		bits += bit;
		squares += bit * bit;
		errors += error;
		products += bit * error;
	}

	*character = (struct character){ .start = origin + earliest, .falls = seen };
	/* Not from the start bit: its interrupt is often slower, and 2 us would be 3000 ppm. */
	if (count > 1) {
		character->weight = squares - bits * bits / count;
		character->slope = (products - bits * errors / count) / character->weight;
	}
	return true;
}

/* Fills @characters, the checksum's included. */
static bool frame_fits(struct round *round, const struct j1708_frame *frame,
		       struct character *characters)
{
	const struct traffic *traffic = round->traffic;
	double bit_ns = round->bit_ns[frame->data[0]];
	double soonest = (double)frame->timestamp_ns - STAMP_ERROR * bit_ns;
	double latest = (double)frame->timestamp_ns + STAMP_ERROR * bit_ns;
	size_t index = first_fall_from(traffic, round->first_fall, soonest);

	round->first_fall = index;
	for (size_t i = 0; i <= frame->len; i++) {
		uint8_t byte = i < frame->len ? frame->data[i] : j1708_checksum(frame->data, i);

		for (index = first_fall_from(traffic, index, soonest);; index++) {
			if (fall_at(traffic, index) > latest)
				return false;
			if (fits(traffic, index, byte, bit_ns, &characters[i]))
				break;
		}
		soonest = characters[i].start + SOONEST_NEXT * bit_ns;
		latest = characters[i].start + LATEST_NEXT * bit_ns;
	}

	/* Where the checksum lacks a fall, the next frame's could stand in for its own. */
	return frame + 1 == traffic->frames + traffic->frame_count ||
	       soonest < (double)frame[1].timestamp_ns;
}

static int tally_frame(struct round *round, uint8_t mid, const struct character *first,
		       const struct character *last)
{
	struct tally *tally = &round->tallies[mid];
	int ret = 0;

	tally->timed++;
	/* A first character that is late can only lengthen the wait. */
	if (round->last_end)
		ret = peak_add(&tally->wait, (round->last_end - first->start) / BIT_NS,
			       round->last_falls);

	for (const struct character *at = first; !ret && at <= last; at++) {
		tally->slopes += at->weight > 0;
		tally->weight += at->weight;
		tally->slope_sum += at->weight * at->slope;
		tally->square_sum += at->weight * at->slope * at->slope;
		if (at < last)
			ret = peak_add(&tally->gap,
				       (at[1].start - at->start) / round->bit_ns[mid] - CHARACTER,
				       at[1].falls);
	}
	return ret;
}

static int take_frame(struct round *round, const struct j1708_frame *frame, struct talker *talkers)
{
	struct character characters[J1708_DATA_SIZE], *last = characters + frame->len;
	bool other = !(frame->flags & (J1708_FRAME_BAD | J1708_FRAME_LOCAL));
	uint8_t mid = frame->data[0];
	int ret = 0;

	talkers[mid].frames += other;
	if (frame->flags & (J1708_FRAME_BAD | J1708_FRAME_INFERRED) ||
	    !frame_fits(round, frame, characters)) {
		round->last_end = 0;
		return 0;
	}

	if (other)
		ret = tally_frame(round, mid, characters, last);
	round->last_end = last->start + CHARACTER * round->bit_ns[mid];
	round->last_falls = last->falls;
	return ret;
}

/* Frees the tally, and corrects @bit_ns. */
static void conclude(struct tally *tally, double *bit_ns, struct talker *talker)
{
	double gap = peak_take(&tally->gap), slope, variance;

	talker->timed = tally->timed;
	talker->longest_gap = gap < 0 ? 0 : gap;
	talker->shortest_wait = -peak_take(&tally->wait);
	if (tally->slopes < FEWEST_SLOPES)
		return;

	slope = tally->slope_sum / tally->weight;
	variance = (tally->square_sum / tally->weight - slope * slope) / (double)(tally->slopes - 1);
	*bit_ns += slope;
	talker->fast_ppm = (BIT_NS / *bit_ns - 1) * PPM;
	talker->doubt_ppm = 2 * sqrt(fmax(variance, 0)) / BIT_NS * PPM;
}

static int run_round(struct round *round, struct talker *talkers)
{
	int ret = 0;

	round->first_fall = 0;
	round->last_end = 0;
	for (size_t mid = 0; mid < MIDS; mid++) {
		round->tallies[mid] = (struct tally){ 0 };
		talkers[mid] = (struct talker){ .fast_ppm = NAN, .doubt_ppm = NAN };
	}

	for (size_t i = 0; !ret && i < round->traffic->frame_count; i++)
		ret = take_frame(round, &round->traffic->frames[i], talkers);
	for (size_t mid = 0; mid < MIDS; mid++)
		conclude(&round->tallies[mid], &round->bit_ns[mid], &talkers[mid]);
	return ret;
}

int traffic_time_talkers(const struct traffic *traffic, struct talker talkers[MIDS])
{
	struct round round = { .traffic = traffic };
	int ret = 0;

	for (size_t mid = 0; mid < MIDS; mid++)
		round.bit_ns[mid] = BIT_NS;
	for (int i = 0; !ret && i < ROUNDS; i++)
		ret = run_round(&round, talkers);
	return ret;
}
