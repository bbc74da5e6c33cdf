// SPDX-License-Identifier: MIT
/*
 * Each way to read the bytes, as frames and damage or as noise, has a score: the bits of
 * evidence for its frames, less a cost for each change between the three. For every place
 * between two bytes the best way there is kept, as in Viterbi's method.
 */
#include <math.h>

#include <j1708/j1587.h>

#include "cover/window.h"

/* A frame of unusual length is looked for only among this many of the nearest zero sums. */
#define LONG_TRIES	3
/* Fewer do not show who is on the bus. */
#define ENOUGH_FRAMES	16

/* All in bits. */
#define DAMAGE_COST		14
#define DAMAGED_BYTE_COST	0.4
#define NOISE_COST		22
#define NOISE_AT_START_COST	2
#define RASH_COST		16
/* For passing over a line that sums to zero, where lines are frames. */
#define SOUND_LINE_COST		24
/* Streams do begin and end in the middle of a frame. */
#define BROKEN_END_COST		5
/* Two frames in a row with this much each are not tried as one, which saves half of the time. */
#define PLAIN_EVIDENCE		12

void j1708_ways_start(struct cover *cover)
{
	cover->damage.score = -BROKEN_END_COST;
	cover->noise.score = -NOISE_AT_START_COST;
	cover->is_scored = true;
}

/* How far the habits of the logger speak for these bytes being in one frame. */
static double inside_hints(const struct cover *cover, int start, int last)
{
	const double *hints = cover->habits.hints[SPOT_INSIDE];
	int cuts = (int)(cover->places[last].lines - cover->places[start].lines);

	return cuts * hints[true] + (last - start - cuts) * hints[false];
}

/* A long frame must not be a cheap way over a long stretch of damage. */
static double judge(const struct cover *cover, int start, int end, bool is_whole)
{
	return j1708_model_judge(&cover->habits.model, cover->bytes + start, end - start, is_whole) -
	       (end - start > USUAL_FRAME ? DAMAGED_BYTE_COST * (end - start - USUAL_FRAME) : 0);
}

/*
 * Where lines are frames, it takes J1587 or a known MID to show that one is not. @start is that
 * of a frame to the head.
 */
static bool is_rash(const struct cover *cover, int start)
{
	const struct place *place = &cover->places[start], *end = &cover->places[cover->head];
	const struct habits *habits = &cover->habits;

	if (!habits->is_lined || is_line(cover, start, cover->head) ||
	    (end[-1].lines != place->lines ? habits->cuts : habits->joins))
		return false;
	if (!is_j1587(cover, start, cover->head))
		return !(cover->bytes[start] < J1587_FIRST_MID && !place->ends_line &&
			 is_j1587(cover, place->ready.start, start) &&
			 j1708_model_knows(&habits->model, cover->bytes[start]));
	/* About one frame in 500 also reads as two. Then the second's MID has to be a known one. */
	return habits->frames >= ENOUGH_FRAMES && !j1708_model_knows(&habits->model, cover->bytes[start]) &&
	       !place->ends_line && is_j1587(cover, place->ready.start, cover->head);
}

static void try_frame(struct cover *cover, int start, double hints)
{
	struct place *end = &cover->places[cover->head];
	double evidence = judge(cover, start, cover->head, true), score;
	bool is_odd = end->ends_sound_line && evidence < SUM_EVIDENCE && is_line(cover, start, cover->head);

	if (is_odd && evidence < cover->habits.line_floor)
		evidence = cover->habits.line_floor;
	evidence += hints + inside_hints(cover, start, cover->head - 1);
	score = cover->places[start].ready.score + evidence;
	if (score >= end->ready.score && is_rash(cover, start))
		score -= RASH_COST;
	if (score < end->ready.score)
		return;
	end->ready = (struct way){ score, start };
	end->after_frame = true;
	end->is_odd = is_odd;
	end->is_plain = evidence > PLAIN_EVIDENCE && start == end->same_sum;
}

/* Most places end no frame, and this shows it quickly. */
static bool may_end_frame(const struct cover *cover)
{
	const struct place *end = &cover->places[cover->head];
	int long_start = cover->latest_start[end->sum];

	/* A line that is held low has a zero sum after every byte, and trying them all is slow. */
	return end->ends_sound_line ||
	       ((cover->head - end->same_sum <= USUAL_FRAME || cover->head - long_start <= COVER_MAX_FRAME) &&
		cover->run < USUAL_FRAME);
}

static void try_frames(struct cover *cover)
{
	const struct habits *habits = &cover->habits;
	const struct place *end = &cover->places[cover->head];
	double hints = habits->hints[SPOT_END][end->ends_line];
	int tries = 0;

	for (int start = end->same_sum; start >= cover->decided; start = cover->places[start].same_sum) {
		const struct place *place = &cover->places[start];
		int len = cover->head - start;
		bool is_likely = ++tries <= LONG_TRIES || len <= USUAL_FRAME;

		if (len > COVER_MAX_FRAME || (!is_likely && (!end->ends_line || end->lines - place->lines > 1)))
			break;
		if (len > 1 && (len <= USUAL_FRAME || is_line(cover, start, cover->head) ||
				(is_likely && place->may_start_long)))
			try_frame(cover, start, hints);
		if (end->is_plain && place->is_plain)
			break;
		hints += habits->hints[SPOT_ZERO_SUM][place->ends_line] -
			 habits->hints[SPOT_INSIDE][place->ends_line];
	}
}

static struct way paying(struct way way, double cost)
{
	return (struct way){ way.score - cost, way.start };
}

void j1708_ways_score_head(struct cover *cover, struct way *damage, struct way *noise)
{
	struct place *place = &cover->places[cover->head];
	double passing = place->ends_sound_line ? SOUND_LINE_COST : 0;
	struct way before, damaged, noisy;

	if (cover->is_scored)
		return;
	before = (struct way){ place[-1].ready.score, cover->head - 1 };
	damaged = paying(better(*damage, paying(before, DAMAGE_COST)), DAMAGED_BYTE_COST + passing);
	noisy = paying(better(*noise, paying(before, NOISE_COST)), passing);
	place->ready = better(paying(damaged, -cover->habits.hints[SPOT_END][place->ends_line]),
			      paying(noisy, NOISE_COST));
	*damage = damaged;
	*noise = noisy;
	place->after_frame = false;
	place->is_plain = false;
	if (may_end_frame(cover))
		try_frames(cover);
}

int j1708_ways_list(struct cover *cover, struct way ways[MOST_WAYS], enum lull lull)
{
	double unfinished_cost = lull == LULL_PAUSE ? 0 : BROKEN_END_COST;
	const struct place *head = &cover->places[cover->head];
	int count = WAY_UNFINISHED;

	ways[WAY_DAMAGE] = cover->damage;
	ways[WAY_NOISE] = cover->noise;
	j1708_ways_score_head(cover, &ways[WAY_DAMAGE], &ways[WAY_NOISE]);
	ways[WAY_FRAME] = (struct way){ head->after_frame ? head->ready.score : -INFINITY, cover->head };

	for (int len = 1; len < COVER_MAX_FRAME && cover->head - len >= cover->decided; len++) {
		int start = cover->head - len;
		const struct place *place = &cover->places[start];

		if (len < USUAL_FRAME || place->after_frame)
			ways[count++] = (struct way){ place->ready.score - unfinished_cost +
						      inside_hints(cover, start, cover->head) +
						      judge(cover, start, cover->head, false), start };
	}
	return count;
}

void j1708_ways_keep(struct cover *cover, const struct way *ways, int count, enum lull lull)
{
	struct way *ready = &cover->places[cover->head].ready;

	cover->damage = ways[WAY_DAMAGE];
	cover->noise = ways[WAY_NOISE];
	cover->is_scored = true;
	if (lull != LULL_END)
		return;

	/* What follows may begin anywhere in a frame. That it is noise is as likely as it was. */
	for (int i = WAY_DAMAGE; i < count; i++)
		ready->score = fmax(ready->score, ways[i].score);
	cover->damage.score = fmax(cover->damage.score, ready->score - BROKEN_END_COST);
}
