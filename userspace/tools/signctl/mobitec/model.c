// SPDX-License-Identifier: MIT
/* The virtual flip-dot sign, for emulate and --preview. */
#include <string.h>

#include "signctl/mobitec/mobitec.h"

#define MAX_PAGES	SIGN_MAX_ROWS
#define STEP_MS		50

struct flip_dots {
	struct sign_mobitec_sign sign;
	bool any_address;
	struct sign_mobitec_frame frame;
	bool changing;
	int page;
	int64_t page_ms;
	int64_t step_ms;
	uint8_t bytes[SIGN_MOBITEC_MAX_FRAME];
	uint8_t pixels[MOBITEC_MAX_DOTS];
};

static const struct {
	enum sign_mobitec_remark remark;
	const char *words;
} notes[] = {
	{ SIGN_MOBITEC_OTHER_SIZE, "the frame is for a sign of another size" },
	{ SIGN_MOBITEC_INCOMPLETE, "a section was disregarded: each needs its own x, y and font" },
	{ SIGN_MOBITEC_UNKNOWN_FONT, "a section's font is not a common one, and is drawn as 0x65" },
	{ SIGN_MOBITEC_UNKNOWN_CODE, "a character that is not in its font was disregarded" },
	{ SIGN_MOBITEC_CROPPED, "part of the picture is outside the sign" },
};

static int init(void *state, const struct options *options, bool preview)
{
	struct flip_dots *dots = state;

	dots->sign.address = (int)options->address;
	dots->sign.dots = (struct sign_bitmap){ dots->pixels, options->width, options->height };
	dots->any_address = preview;
	return 0;
}

static void show(void *state, struct stage *stage)
{
	struct flip_dots *dots = state;
	struct sign_mobitec_view view = { .pages = 1 };
	int page;

	for (page = 0; page < view.pages && page < MAX_PAGES; page++) {
		struct sign_bitmap picture = dots->sign.dots;
		int most = (int)sizeof(dots->pixels) / picture.height;
		char caption[64];

		view = sign_mobitec_draw(&dots->frame, page, SIGN_MOBITEC_AT_REST, &picture);
		if (view.width > picture.width) {
			picture.width = view.width < most ? view.width : most;
			sign_mobitec_draw(&dots->frame, page, SIGN_MOBITEC_AT_REST, &picture);
		}
		sprintf(caption, "page %d of %d, for %d s:", page + 1, view.pages, view.seconds);
		stage_show(stage, &picture, view.pages > 1 ? caption : NULL);
		if (view.effect)
			stage_note(stage, "this is shown at rest; its effect is %s",
				   sign_mobitec_effect_name(view.effect) ?: "unknown");
	}
	if (page < view.pages)
		stage_note(stage, "the pages after page %d are left out", page);
	dots->changing = view.pages > 1 || view.effect;
}

static int64_t tick(void *state, int64_t now_ms, struct stage *stage)
{
	struct flip_dots *dots = state;
	struct sign_mobitec_view view;

	if (!dots->changing)
		return -1;
	if (now_ms < dots->step_ms)
		return dots->step_ms;

	view = sign_mobitec_draw(&dots->frame, dots->page, now_ms - dots->page_ms, &dots->sign.dots);
	stage_animate(stage, &dots->sign.dots);
	if (view.pages > 1 && (now_ms - dots->page_ms) / 1000 >= view.seconds) {
		dots->page = (dots->page + 1) % view.pages;
		dots->page_ms = now_ms;
	}
	dots->step_ms = now_ms + STEP_MS;
	return dots->step_ms;
}

static int feed(void *state, const uint8_t *bytes, size_t len, int64_t now_ms, struct stage *stage,
		struct sign_error *error)
{
	struct flip_dots *dots = state;
	struct sign_mobitec_frame frame;
	int result;

	if (dots->any_address && !sign_mobitec_decode(bytes, len, &frame, NULL))
		dots->sign.address = frame.address;
	result = sign_mobitec_sign_feed(&dots->sign, bytes, len, error);
	if (result)
		return result;

	/* The pages are drawn again as time passes, from a copy of the frame. */
	sign_mobitec_decode(memcpy(dots->bytes, bytes, len), len, &dots->frame, NULL);
	dots->page = 0;
	dots->page_ms = now_ms;
	for (size_t i = 0; i < ARRAY_SIZE(notes); i++)
		if (dots->sign.remarks & notes[i].remark)
			stage_note(stage, "%s", notes[i].words);
	show(dots, stage);
	stage_done(stage);
	return 0;
}

const struct model mobitec_model = {
	.size = sizeof(struct flip_dots),
	.init = init,
	.feed = feed,
	.tick = tick,
	.preview = show,
	.look = LOOK_FLIP_DOT,
};
