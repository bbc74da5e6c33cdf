/* SPDX-License-Identifier: MIT */
/* What the cover's files share: cover.c keeps the window, ways.c scores it, and habits.c learns. */
#ifndef LOG_WINDOW_H
#define LOG_WINDOW_H

#include <j1708.h>

#include "cover/cover.h"

#define WINDOW		2048
/* With a section whose count is one short. */
#define USUAL_FRAME	(J1708_MAX_LEN + 2)
/* In bits: a zero sum, less what it takes to say how long the frame is. */
#define SUM_EVIDENCE	3.7

/* The score of a way to a place, and where its last piece starts. */
struct way {
	double score;
	int start;
};

/**
 * struct place - the point before a byte
 * @ready: the best way here after which a frame may start
 * @after_frame: that way ends with a frame
 * @is_odd: which is a whole line, and no more like the bus's other frames than any bytes are
 * @is_plain: or which has plenty of evidence, and no zero sum inside it
 * @may_start_long: a frame ends here, or the byte is a known MID
 * @ends_line: a line ends here
 * @ends_sound_line: and it is a frame, to judge by the lines around it
 * @sum: of all bytes so far
 * @lines: how many have ended so far
 * @same_sum: the latest earlier place with this sum, or below 0
 * @piece_end: where the piece that starts here ends, on the best way
 * @starts_frame: that piece is a frame
 * @time_ns: of the byte
 * @line: of the byte
 */
struct place {
	struct way ready;
	bool after_frame;
	bool is_odd;
	bool is_plain;
	bool may_start_long;
	bool ends_line;
	bool ends_sound_line;
	uint8_t sum;
	unsigned int lines;
	int same_sum;
	int piece_end;
	bool starts_frame;
	int64_t time_ns;
	unsigned long line;
};

/* Where a logger may end a line. Some do it wherever the sum is zero. */
enum spot { SPOT_END, SPOT_INSIDE, SPOT_ZERO_SUM, SPOTS };

/**
 * struct habits - what has been learned of a bus and its logger
 * @model: of the frames
 * @seen: how often each kind of spot had no line end, and had one
 * @hints: the evidence that each of those is
 * @frames: how many there have been
 * @odd_lines: how many of them were odd lines
 * @line_floor: the least evidence that a sound line is, which grows with the share of those
 * @joins: the logger is known to put several frames on a line
 * @cuts: it is known to end lines inside frames
 * @has_uncut_zero_sum: a line that sums to zero had a part that did too
 * @sole_mid: every line has summed to zero and begun with this; or -1
 * @recent_lines: the number of lines, fading with each new one
 * @recent_sound: that of those which could be frames
 * @is_lined: that is half of them or more
 */
struct habits {
	struct model model;
	double seen[SPOTS][2];
	double hints[SPOTS][2];
	double frames;
	double odd_lines;
	double line_floor;
	bool joins;
	bool cuts;
	bool has_uncut_zero_sum;
	int sole_mid;
	double recent_lines;
	double recent_sound;
	bool is_lined;
};

/**
 * struct cover - a window on the stream
 * @given: pieces up to here have been taken
 * @decided: those up to here can be
 * @head: the newest place. It is scored only once it is known whether a line ends there.
 * @line_start: where the newest line starts, or below 0
 * @run: how many of the last bytes have one change of level at most, up to %USUAL_FRAME
 * @damage: the best way to the place before @head that ends in damage
 * @noise: likewise in noise
 * @is_scored: those two are for @head itself, as all up to it has been decided
 * @is_live: each byte has its own time, and someone waits for the frames
 * @is_doubted: the last frame could also be the end of the one before
 * @follows_j1587: it came straight after a J1587 frame
 * @last_start: where it starts, or below 0. It is learned from once the next one is known.
 * @last_end: where it ends
 * @latest: the latest place with each sum
 * @latest_start: the latest of those at which a long frame may start
 * @places: the window
 * @bytes: the byte after each
 * @habits: is last, so that it can be kept
 */
struct cover {
	int given;
	int decided;
	int head;
	int line_start;
	int run;
	struct way damage;
	struct way noise;
	bool is_scored;
	bool is_live;
	bool is_doubted;
	bool follows_j1587;
	int last_start;
	int last_end;
	int latest[BYTE_VALUES];
	int latest_start[BYTE_VALUES];
	struct place places[WINDOW + 1];
	uint8_t bytes[WINDOW];
	struct habits habits;
};

static inline bool is_line(const struct cover *cover, int start, int end)
{
	const struct place *first = &cover->places[start], *last = &cover->places[end];

	return first->ends_line && last->ends_line && last->lines - first->lines == 1;
}

/* With its checksum. A @start below 0 has left the window. */
static inline bool is_j1587(const struct cover *cover, int start, int end)
{
	return start >= 0 && j1708_model_is_j1587(cover->bytes + start, end - start - 1);
}

static inline struct way better(struct way one, struct way other)
{
	return other.score > one.score ? other : one;
}

enum { WAY_FRAME, WAY_NOISE, WAY_DAMAGE, WAY_UNFINISHED };

#define MOST_WAYS	(WAY_UNFINISHED + COVER_MAX_FRAME)

/* For a stream that is about to begin. */
void j1708_ways_start(struct cover *cover);

/* Takes @damage and @noise from the place before the head to the head. */
void j1708_ways_score_head(struct cover *cover, struct way *damage, struct way *noise);

/* The ways to the head, each with the start of what it leaves unfinished. Returns their number. */
int j1708_ways_list(struct cover *cover, struct way ways[MOST_WAYS], enum lull lull);

/* Keeps the @count @ways, now that all up to the head has been decided. */
void j1708_ways_keep(struct cover *cover, const struct way *ways, int count, enum lull lull);

/* Takes a frame that has been decided, or a @start of -1 at the end of the stream. */
void j1708_habits_learn(struct cover *cover, int start, int end);

/* Takes the line that ends at the head. Returns whether it is sound. */
bool j1708_habits_take_line(struct cover *cover);

/* Works out the hints and the floor from what has been seen. */
void j1708_habits_weigh(struct habits *habits);

#endif /* LOG_WINDOW_H */
