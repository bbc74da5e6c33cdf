// SPDX-License-Identifier: MIT
/* Where each part of a virtual sign's text is at a given time. */
#include <stdio.h>

#include "polnet/draw.h"

#define ADDRESSED_TIMEOUT_MS	300000
#define HEARD_TIMEOUT_MS	180000
#define FLASH_MS		500
/* The document gives no speed for moving text. */
#define MS_PER_COLUMN		25
#define MINUTES_PER_DAY		(INT64_C(24) * 60)

struct scene {
	const struct sign_polnet_sign *sign;
	struct sign_bitmap *picture;
	int64_t now_ms;
	int64_t elapsed_ms;
	bool still;
	struct sign_polnet_view view;
	struct polnet_token images[POLNET_RECALLABLE];
};

/**
 * struct segment - one pass through a segment
 * @scanner: the place in the text
 * @pen: the place in the picture
 * @cycle_ms: the time of all its pages; 0 in the pass that finds this, which draws nothing
 * @page_x: where its pages start
 * @page_ms: the time of the current page; 0 before the first
 * @page_end_ms: when that page ends, within the cycle
 * @page_used: something is on it
 */
struct segment {
	struct polnet_scanner scanner;
	struct polnet_pen pen;
	int64_t cycle_ms;
	int page_x;
	int64_t page_ms;
	int64_t page_end_ms;
	bool page_used;
};

static int column_of(const struct scene *scene, int tab)
{
	return (tab - 1) * polnet_tab_step(scene->picture->width);
}

static void end_formats(struct polnet_pen *pen)
{
	pen->colour = SIGN_YELLOW;
	pen->bold = false;
	pen->flashing = false;
}

static void draw_reading(const struct scene *scene, struct polnet_pen *pen, int code)
{
	int minute = (int)((scene->sign->clock_ms + scene->now_ms) / 60000 % MINUTES_PER_DAY);
	char text[32];
	int len;

	if (code == SIGN_POLNET_TIME)
		len = sprintf(text, "%02d:%02d", minute / 60, minute % 60);
	else
		len = sprintf(text, "%+03d%c", scene->sign->temperature,
			      sign_charset_encode(sign_polnet_charset, U'°'));
	sign_polnet_draw_characters(pen, (const uint8_t *)text, len);
}

/* Takes what a parameter's value may hold. */
static void draw_simple(struct scene *scene, struct polnet_pen *pen, const struct polnet_token *token)
{
	int code = token->code;

	if (code == POLNET_CHARACTERS)
		sign_polnet_draw_characters(pen, token->data, token->len);
	else if (code == SIGN_POLNET_TIME || code == SIGN_POLNET_TEMPERATURE)
		draw_reading(scene, pen, code);
	else if (code == SIGN_POLNET_BOLD || code == SIGN_POLNET_NORMAL)
		pen->bold = code == SIGN_POLNET_BOLD;
	else if (code == SIGN_POLNET_FLASH || code == SIGN_POLNET_STEADY)
		pen->flashing = code == SIGN_POLNET_FLASH;
	else if (code >= SIGN_POLNET_RED && code <= SIGN_POLNET_AMBER)
		pen->colour = SIGN_RED + code - SIGN_POLNET_RED;
	scene->view.changing |= pen->flashing;
}

static void draw_token(struct scene *scene, struct polnet_pen *pen, const struct polnet_token *token)
{
	if (token->code == SIGN_POLNET_PARAMETER_2 || token->code == SIGN_POLNET_PARAMETER_5) {
		struct polnet_scanner value = {
			scene->sign->values[token->len == 5][token->value], token->len, 0
		};
		struct polnet_token part;

		while (sign_polnet_scan(&value, &part, NULL) > 0)
			draw_simple(scene, pen, &part);
	} else if (token->code == SIGN_POLNET_SYMBOL) {
		sign_polnet_draw_symbol(pen, token->value);
	} else if (token->code == SIGN_POLNET_RECALL) {
		sign_polnet_draw_image(pen, &scene->images[token->value]);
	} else if (token->code != POLNET_IMAGE) {
		draw_simple(scene, pen, token);
	} else if (!(token->flags & SIGN_POLNET_ONLY_DEFINE)) {
		sign_polnet_draw_image(pen, token);
	}
}

static bool starts_segment(int code)
{
	return code == SIGN_POLNET_ROW || code == SIGN_POLNET_SEGMENT;
}

/* Draws up to the next thing that places text, which it gives in @end and does not take. */
static void draw_run(struct scene *scene, struct polnet_scanner *scanner, struct polnet_pen *pen,
		     struct polnet_token *end)
{
	struct polnet_scanner ahead = *scanner;

	while (sign_polnet_scan(&ahead, end, NULL) > 0) {
		if (starts_segment(end->code) || end->code == SIGN_POLNET_TAB ||
		    end->code == SIGN_POLNET_MOVING || end->code == SIGN_POLNET_ALTERNATE)
			return;
		draw_token(scene, pen, end);
		*scanner = ahead;
	}
	end->code = SIGN_POLNET_ROW;
}

static void start_page(struct scene *scene, struct segment *segment, int64_t page_ms)
{
	int64_t start_ms = segment->page_end_ms;
	int64_t at_ms = segment->cycle_ms ? scene->elapsed_ms % segment->cycle_ms : -1;
	int64_t *next_ms = &scene->view.next_page_ms;

	if (!segment->page_ms)
		segment->page_x = segment->pen.x;
	segment->page_ms = page_ms;
	segment->page_end_ms += page_ms;
	segment->page_used = false;
	segment->pen.x = segment->page_x;
	segment->pen.picture = at_ms >= start_ms && at_ms < segment->page_end_ms ? scene->picture : NULL;
	end_formats(&segment->pen);

	scene->view.changing |= start_ms > 0;
	start_ms += scene->sign->shown_ms;
	if (start_ms > scene->now_ms && (*next_ms < 0 || start_ms < *next_ms))
		*next_ms = start_ms;
}

static void draw_moving(struct scene *scene, struct segment *segment)
{
	struct polnet_scanner ahead = segment->scanner;
	struct polnet_pen *pen = &segment->pen;
	struct polnet_pen ruler, moving;
	struct polnet_token end;

	if (segment->page_ms && segment->page_used)
		start_page(scene, segment, segment->page_ms);
	end_formats(pen);
	scene->view.changing = true;

	ruler = *pen;
	ruler.picture = NULL;
	draw_run(scene, &ahead, &ruler, &end);

	moving = *pen;
	moving.left = pen->x;
	if (end.code == SIGN_POLNET_TAB && column_of(scene, end.value) < pen->right)
		moving.right = column_of(scene, end.value);
	if (!scene->still && moving.right > pen->x)
		moving.x = moving.right - (int)(scene->elapsed_ms / MS_PER_COLUMN %
						(moving.right + ruler.x - 2 * pen->x));
	draw_run(scene, &segment->scanner, &moving, &end);

	ruler.picture = pen->picture;
	*pen = ruler;
	segment->page_used = true;
}

/* Gives the code that starts the next segment in @end, and does not take it. */
static void draw_segment(struct scene *scene, struct segment *segment, struct polnet_token *end)
{
	for (;;) {
		int x = segment->pen.x;

		draw_run(scene, &segment->scanner, &segment->pen, end);
		segment->page_used |= segment->pen.x != x;
		if (starts_segment(end->code))
			return;

		sign_polnet_scan(&segment->scanner, end, NULL);
		if (end->code == SIGN_POLNET_TAB)
			segment->pen.x = column_of(scene, end->value);
		else if (end->code == SIGN_POLNET_ALTERNATE)
			start_page(scene, segment, INT64_C(1000) * end->value);
		else
			draw_moving(scene, segment);
	}
}

static void draw_text(struct scene *scene, struct polnet_scanner scanner)
{
	struct polnet_token token;
	int y = 0;

	while (sign_polnet_scan(&scanner, &token, NULL) > 0) {
		int x = token.code == SIGN_POLNET_ROW ? 0 : column_of(scene, token.value);
		struct segment trial, segment = { .scanner = scanner };

		if (token.code == SIGN_POLNET_ROW)
			y = token.value * POLNET_ROW_HEIGHT;
		segment.pen = (struct polnet_pen){
			.x = x, .y = y, .left = x, .right = scene->picture->width,
			.colour = SIGN_YELLOW,
			.dark = !scene->still && scene->elapsed_ms / FLASH_MS % 2,
		};

		trial = segment;
		draw_segment(scene, &trial, &token);
		if (token.code == SIGN_POLNET_SEGMENT && column_of(scene, token.value) < segment.pen.right)
			segment.pen.right = column_of(scene, token.value);
		segment.cycle_ms = trial.page_end_ms;
		segment.pen.picture = scene->picture;
		draw_segment(scene, &segment, &token);

		scene->view.cut |= segment.pen.cut;
		scanner = segment.scanner;
	}
}

struct sign_polnet_view sign_polnet_sign_draw(const struct sign_polnet_sign *sign, int64_t now_ms,
					      bool still, struct sign_bitmap *picture)
{
	static const uint8_t dashes[] = { SIGN_POLNET_ROW, '0', '-', '-' };
	const struct polnet_scanner text = { sign->shown.bytes, sign->shown.len, 0 };
	struct scene scene = {
		.sign = sign, .picture = picture, .now_ms = now_ms, .still = still,
		.elapsed_ms = now_ms - sign->shown_ms, .view.next_page_ms = -1,
	};
	struct polnet_scanner scanner = text;
	struct polnet_token token;
	int images = 0;

	while (images < POLNET_RECALLABLE && sign_polnet_scan(&scanner, &token, NULL) > 0)
		if (token.code == POLNET_IMAGE)
			scene.images[images++] = token;

	scene.view.timed_out = sign->timed && (now_ms - sign->heard_ms >= HEARD_TIMEOUT_MS ||
					       now_ms - sign->addressed_ms >= ADDRESSED_TIMEOUT_MS);
	sign_bitmap_fill(picture, SIGN_DARK);
	draw_text(&scene, scene.view.timed_out ? (struct polnet_scanner){ dashes, sizeof(dashes), 0 } :
						 text);
	return scene.view;
}
