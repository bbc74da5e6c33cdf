// SPDX-License-Identifier: MIT
/* Learning from a stream: what its frames are like, and where its logger ends a line. */
#include <math.h>

#include "cover/window.h"

/* However long a habit has held, it may be broken. */
#define LEAST_CHANCE	0x1p-14
/* Whether lines are frames is judged by about this many of the latest. */
#define RECENT_LINES	32
/* A line that is too long for a frame counts against that as this many. */
#define LONG_LINE_WEIGHT 3
#define SHORTEST_LINE	3

void j1708_habits_weigh(struct habits *habits)
{
	/* A logger cuts at all zero sums, or else they are nothing special to it. */
	bool cuts_at_zero = habits->seen[SPOT_ZERO_SUM][true] > 4 * habits->seen[SPOT_ZERO_SUM][false];
	double odd_share = (habits->odd_lines + 0.125) / (habits->frames + 1);
	double all[2] = { 0.25, 0.25 };

	for (int spot = 0; spot < SPOTS; spot++)
		for (int cut = 0; cut < 2; cut++)
			all[cut] += habits->seen[spot][cut];

	for (int spot = 0; spot < SPOTS; spot++) {
		const double *seen = habits->seen[spot != SPOT_ZERO_SUM || cuts_at_zero ? spot : SPOT_INSIDE];

		for (int cut = 0; cut < 2; cut++) {
			double chance = (seen[cut] + 0.25) / (seen[false] + seen[true] + 0.5);

			habits->hints[spot][cut] = log2(fmax(chance, LEAST_CHANCE) /
							fmax(all[cut] / (all[false] + all[true]), LEAST_CHANCE));
		}
	}
	habits->joins = 16 * habits->seen[SPOT_END][false] > habits->seen[SPOT_END][true] + 32;
	habits->cuts = cuts_at_zero || 16 * habits->seen[SPOT_INSIDE][true] > habits->frames + 16;
	/* From such a logger, a few odd lines are the ends of other frames. */
	habits->line_floor = SUM_EVIDENCE + log2(cuts_at_zero && odd_share < 0.25 ? LEAST_CHANCE :
						 fmax(odd_share, LEAST_CHANCE));
}

/* Whether the last frame and the next, which ends at @end, might well be one. */
static bool is_doubtful(const struct cover *cover, int end)
{
	const struct model *model = &cover->habits.model;
	int start = cover->last_start, middle = cover->last_end;
	const uint8_t *bytes = cover->bytes + start;

	if (end - start > USUAL_FRAME)
		return false;
	return (!j1708_model_knows(model, cover->bytes[middle]) ||
		(!cover->places[middle].ends_line && cover->places[end].ends_sound_line) ||
		j1708_model_expects_more(model, bytes, middle - start)) &&
	       is_j1587(cover, start, end);
}

/* Counts the spots inside the last frame. Returns whether it might well be two. */
static bool learn_inside(struct cover *cover)
{
	const struct place *places = cover->places;
	struct habits *habits = &cover->habits;
	int start = cover->last_start, end = cover->last_end;
	bool may_be_two = false;

	for (int at = start + 1, last_cut = start; at < end; at++) {
		bool is_zero = places[at].sum == places[start].sum;

		if (places[at].ends_line)
			last_cut = at;
		/* Even a logger that cuts at zero sums waits for a line's first few bytes. */
		if (!is_zero || at == last_cut || at - last_cut > SHORTEST_LINE)
			habits->seen[is_zero ? SPOT_ZERO_SUM : SPOT_INSIDE][places[at].ends_line]++;
		may_be_two |= is_zero && (j1708_model_knows(&habits->model, cover->bytes[at]) ||
					  is_j1587(cover, at, end));
	}
	return may_be_two;
}

/* An ECU repeats a frame all day, so a guess that was learned from would soon be a certainty. */
static void learn_last(struct cover *cover, int next_start, int next_end)
{
	int start = cover->last_start, end = cover->last_end;
	const struct place *place = &cover->places[end];
	struct habits *habits = &cover->habits;
	bool parses = is_j1587(cover, start, end);
	bool end_is_doubtful = next_start == end && is_doubtful(cover, next_end);
	bool may_be_two = learn_inside(cover);
	/* One ECU's frames also sum to zero if each is taken from its second byte to the next MID. */
	bool is_aligned = parses || cover->follows_j1587 || (place->ends_sound_line && is_line(cover, start, end));

	habits->frames++;
	habits->odd_lines += place->is_odd;
	habits->seen[SPOT_END][place->ends_line] += !end_is_doubtful;
	if (is_aligned && !cover->is_doubted && !end_is_doubtful && !may_be_two)
		j1708_model_learn(&habits->model, cover->bytes + start, end - start);

	cover->follows_j1587 = parses && next_start == end;
	/* A frame that may have taken another's first bytes is no witness for a new MID. */
	cover->is_doubted = end_is_doubtful || (may_be_two && next_start == end &&
						!j1708_model_knows(&habits->model, cover->bytes[end]));
}

void j1708_habits_learn(struct cover *cover, int start, int end)
{
	/* A baud rate that is too high gives so few different bytes that they would soon fit well. */
	if (cover->last_start >= 0 &&
	    !is_runs(cover->bytes + cover->last_start, cover->last_end - cover->last_start, 2))
		learn_last(cover, start, end);
	/* Damage is no witness for a new MID either, as it may be the start of the same frame. */
	if (start >= 0 && start != cover->last_end && !cover->places[start].ends_line &&
	    !j1708_model_knows(&cover->habits.model, cover->bytes[start]))
		cover->is_doubted = true;
	cover->last_start = start;
	cover->last_end = end;
}

/* A logger that cuts at zero sums would have ended the line, which has one, before its end. */
static bool has_uncut_zero_sum(const struct cover *cover)
{
	return cover->places[cover->head].same_sum > cover->line_start + SHORTEST_LINE;
}

/* Noise that is cut at its zero sums has them in every line, but its lines are long, or all runs. */
static bool speaks_for_lines(const struct cover *cover, const uint8_t *bytes, int len)
{
	const struct habits *habits = &cover->habits;

	if (!cover->is_live && habits->sole_mid > 0)
		return true;
	if (is_runs(bytes, len, 2))
		return false;
	return len <= USUAL_FRAME || (!cover->is_live && habits->has_uncut_zero_sum) ||
	       (bytes[0] < FIRST_NOISY_MID && j1708_model_is_j1587(bytes, len - 1));
}

bool j1708_habits_take_line(struct cover *cover)
{
	const uint8_t *bytes = cover->bytes + (cover->line_start < 0 ? 0 : cover->line_start);
	int len = cover->head - cover->line_start;
	struct habits *habits = &cover->habits;
	bool is_sound = cover->line_start >= 0 && len >= 2 && len <= COVER_MAX_FRAME &&
			cover->places[cover->line_start].sum == cover->places[cover->head].sum;
	bool speaks;

	habits->sole_mid = is_sound && (!habits->recent_lines || habits->sole_mid == bytes[0]) ? bytes[0] : -1;
	habits->has_uncut_zero_sum |= is_sound && has_uncut_zero_sum(cover);
	speaks = is_sound && speaks_for_lines(cover, bytes, len);

	habits->recent_lines += (speaks || len <= USUAL_FRAME ? 1 : LONG_LINE_WEIGHT) -
				habits->recent_lines / RECENT_LINES;
	habits->recent_sound += speaks - habits->recent_sound / RECENT_LINES;
	habits->is_lined = 2 * habits->recent_sound > habits->recent_lines - 0.5;
	return is_sound && habits->is_lined && (speaks || !habits->cuts);
}
