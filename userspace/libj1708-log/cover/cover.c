// SPDX-License-Identifier: MIT
/* The window on the stream. What all the best ways through it agree on is given out. */
#include <stdlib.h>
#include <string.h>

#include "cover/window.h"

/* No byte stays undecided for more than this many others. */
#define LOOK_AHEAD	(2 * COVER_MAX_FRAME)
/* Nor, on a live bus, for longer than this. The longest frame takes 266 ms. */
#define PATIENCE_NS	300000000
/* A way that is this many bits behind the best is given up. */
#define SURE		10
/* Until this many frames have been learned from, pieces are decided every so many bytes. */
#define FIRST_FRAMES	256
#define FIRST_STRIDE	64

struct cover *j1708_cover_new(void)
{
	struct cover *cover = malloc(sizeof(*cover));

	if (cover)
		j1708_cover_restart(cover, false);
	return cover;
}

void j1708_cover_restart(struct cover *cover, bool remember)
{
	memset(cover, 0, remember ? offsetof(struct cover, habits) : sizeof(*cover));
	if (!remember)
		j1708_model_init(&cover->habits.model);
	memset(cover->latest + 1, -1, sizeof(cover->latest) - sizeof(cover->latest[0]));
	memset(cover->latest_start, -1, sizeof(cover->latest_start));
	cover->places[0].ends_line = true;
	cover->places[0].same_sum = -1;
	cover->last_start = -1;
	j1708_ways_start(cover);
	j1708_habits_weigh(&cover->habits);
}

/* Links the pieces of a way, whose last starts at @start and is no frame, from the first on. */
static void trace(struct cover *cover, int start)
{
	bool is_frame = false;

	for (int end = cover->head; end > cover->decided;) {
		/* What has been given out stands, even if another way has turned out better. */
		if (start < cover->decided) {
			start = cover->decided;
			is_frame = false;
		}
		if (start < end) {
			cover->places[start].piece_end = end;
			cover->places[start].starts_frame = is_frame;
		}
		end = start;
		is_frame = cover->places[end].after_frame;
		start = cover->places[end].ready.start;
	}
}

/* The last place that two ways share, given a place on each. */
static int parting(const struct cover *cover, int one, int other)
{
	while (one != other && one > cover->decided && other > cover->decided) {
		if (one > other)
			one = cover->places[one].ready.start;
		else
			other = cover->places[other].ready.start;
	}
	return one < other ? one : other;
}

static struct way best_of(const struct way *ways, int count)
{
	struct way best = ways[0];

	for (int i = 1; i < count; i++)
		best = better(best, ways[i]);
	return best;
}

/* Decides the pieces of the traced way that end by @sure, and all before @overdue. */
static void decide(struct cover *cover, int sure, int overdue)
{
	while (cover->decided < sure || cover->decided < overdue) {
		struct place *place = &cover->places[cover->decided];

		if (place->starts_frame)
			j1708_habits_learn(cover, cover->decided, place->piece_end);
		else if (place->piece_end > sure && place->piece_end > overdue)
			place->piece_end = overdue;
		cover->decided = place->piece_end;
	}
}

static int first_not_overdue(const struct cover *cover)
{
	int64_t due_ns = cover->places[cover->head - 1].time_ns - PATIENCE_NS;
	int at = cover->head - LOOK_AHEAD > cover->decided ? cover->head - LOOK_AHEAD : cover->decided;

	while (cover->is_live && cover->places[at].time_ns < due_ns)
		at++;
	return at;
}

bool j1708_cover_is_empty(const struct cover *cover)
{
	return cover->decided == cover->head;
}

void j1708_cover_settle(struct cover *cover, enum lull lull)
{
	struct way ways[MOST_WAYS], best;
	int count, sure;

	if (j1708_cover_is_empty(cover))
		return;
	count = j1708_ways_list(cover, ways, lull);
	best = best_of(ways, count);
	sure = lull == LULL_END ? cover->head : best.start;
	for (int i = 0; lull == LULL_PAUSE && i < count; i++) {
		int shared = ways[i].score > best.score - SURE ? parting(cover, best.start, ways[i].start) : sure;

		sure = shared < sure ? shared : sure;
	}

	trace(cover, best.start);
	decide(cover, sure, first_not_overdue(cover));
	if (lull == LULL_END)
		j1708_habits_learn(cover, -1, -1);
	j1708_habits_weigh(&cover->habits);
	if (j1708_cover_is_empty(cover))
		j1708_ways_keep(cover, ways, count, lull);
}

static int moved(int place, int by)
{
	return place < by ? -1 : place - by;
}

static void drop_given(struct cover *cover)
{
	/* The last frame stays, as it has yet to be learned from. */
	int by = cover->given - COVER_MAX_FRAME;

	cover->head -= by;
	cover->given -= by;
	cover->decided -= by;
	cover->line_start = moved(cover->line_start, by);
	cover->last_start = moved(cover->last_start, by);
	cover->last_end = moved(cover->last_end, by);
	cover->damage.start = moved(cover->damage.start, by);
	cover->noise.start = moved(cover->noise.start, by);
	for (int i = 0; i < BYTE_VALUES; i++) {
		cover->latest[i] = moved(cover->latest[i], by);
		cover->latest_start[i] = moved(cover->latest_start[i], by);
	}

	memmove(cover->bytes, cover->bytes + by, cover->head);
	for (int i = 0; i <= cover->head; i++) {
		struct place *place = &cover->places[i];

		*place = place[by];
		place->ready.start = moved(place->ready.start, by);
		place->same_sum = moved(place->same_sum, by);
	}
}

size_t j1708_cover_add(struct cover *cover, const uint8_t *bytes, size_t len, int64_t time_ns,
		       int64_t step_ns, unsigned long line)
{
	size_t taken = 0;

	if (cover->head == WINDOW && cover->given < WINDOW / 2) {
		j1708_cover_settle(cover, LULL_PAUSE);
		return 0;
	}
	if (cover->head == WINDOW)
		drop_given(cover);

	for (; taken < len && cover->head < WINDOW; taken++) {
		struct place *place = &cover->places[cover->head];
		uint8_t sum = place->sum + bytes[taken];

		if (cover->habits.frames < FIRST_FRAMES && cover->head % FIRST_STRIDE == 0)
			j1708_cover_settle(cover, LULL_PAUSE);
		j1708_ways_score_head(cover, &cover->damage, &cover->noise);
		cover->is_scored = false;
		cover->is_live = step_ns;
		place->time_ns = time_ns + (int64_t)taken * step_ns;
		place->line = line;
		place->may_start_long = place->after_frame | !cover->head | !!cover->habits.model.mids[bytes[taken]];
		if (place->may_start_long)
			cover->latest_start[place->sum] = cover->head;
		place[1] = (struct place){ .sum = sum, .lines = place->lines, .same_sum = cover->latest[sum] };
		cover->run = (changes_in(bytes[taken]) <= 1) * (cover->run + (cover->run < USUAL_FRAME));
		cover->bytes[cover->head++] = bytes[taken];
		cover->latest[sum] = cover->head;
	}
	return taken;
}

void j1708_cover_end_line(struct cover *cover)
{
	struct place *place = &cover->places[cover->head];

	if (place->ends_line)
		return;
	place->ends_line = true;
	place->ends_sound_line = j1708_habits_take_line(cover);
	place->lines++;
	cover->line_start = cover->head;
}

bool j1708_cover_next(struct cover *cover, struct piece *piece)
{
	int start = cover->given;
	const struct place *place = &cover->places[start];
	int end = place->piece_end;

	if (start == cover->decided)
		return false;

	/* Damage is given a line at a time, unless the lines are single bytes. */
	for (int at = start + 2; !place->starts_frame && at < end; at++) {
		if (at - start == COVER_MAX_FRAME ||
		    (cover->places[at].ends_line && !cover->places[at - 1].ends_line)) {
			cover->places[at].piece_end = end;
			cover->places[at].starts_frame = false;
			end = at;
		}
	}
	*piece = (struct piece){ cover->bytes + start, end - start, place->starts_frame, place->ends_line,
				 is_line(cover, start, end), place->time_ns, place->line };
	cover->given = end;
	return true;
}
