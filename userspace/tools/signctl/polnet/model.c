// SPDX-License-Identifier: MIT
/* The virtual POLNET sign, for emulate and --preview. */
#include <string.h>

#include "signctl/polnet/polnet.h"

#define MAX_PAGES	16
#define STEP_MS		100

struct display {
	struct sign_polnet_sign sign;
	bool preview;
	bool started;
	bool timed_out;
	bool changing;
	int64_t step_ms;
	struct sign_bitmap picture;
	uint8_t pixels[SIGN_POLNET_MAX_WIDTH * SIGN_POLNET_MAX_HEIGHT];
};

static int init(void *state, const struct options *options, bool preview)
{
	struct display *display = state;

	if (!preview && !options->address && (options->given & OPT_ADDRESS))
		return bad_usage("a sign's own --address is 1 to 255; 0 is every sign");

	display->sign.address = options->address ? options->address : 1;
	display->preview = preview;
	display->picture = (struct sign_bitmap){ display->pixels, options->width, options->height };
	return 0;
}

/* The sign's clock needs the time, which init() is not given. */
static void start(struct display *display, int64_t now_ms)
{
	if (!display->started)
		sign_polnet_sign_init(&display->sign, display->sign.address, now_ms);
	display->started = true;
}

static void show_pages(void *state, struct stage *stage)
{
	struct display *display = state;
	const struct sign_polnet_sign *sign = &display->sign;
	int64_t at_ms = sign->shown_ms;

	for (int page = 0; at_ms >= 0 && page < MAX_PAGES; page++) {
		struct sign_polnet_view view = sign_polnet_sign_draw(sign, at_ms, true,
								     &display->picture);
		char caption[sizeof("after -9223372036854775808 s:")];

		sprintf(caption, "after %lld s:", (long long)(at_ms - sign->shown_ms) / 1000);
		stage_show(stage, &display->picture, page ? caption : NULL);
		if (view.cut)
			stage_note(stage, "part of this is cut: it does not fit its segment or the sign");
		display->changing = view.changing;
		at_ms = view.next_page_ms;
	}
}

static int64_t tick(void *state, int64_t now_ms, struct stage *stage)
{
	struct display *display = state;
	struct sign_polnet_view view;

	start(display, now_ms);
	if (!display->changing && !display->sign.timed)
		return -1;
	if (now_ms < display->step_ms)
		return display->step_ms;

	view = sign_polnet_sign_draw(&display->sign, now_ms, false, &display->picture);
	if (view.timed_out != display->timed_out)
		stage_show(stage, &display->picture, view.timed_out ? "timed out:" : NULL);
	else if (view.changing)
		stage_animate(stage, &display->picture);
	display->timed_out = view.timed_out;
	display->step_ms = now_ms + STEP_MS;
	return display->step_ms;
}

static int feed(void *state, const uint8_t *bytes, size_t len, int64_t now_ms, struct stage *stage,
		struct sign_error *error)
{
	static const uint8_t start_buffer[] = { 0x82, 0, SIGN_POLNET_EVERY_SIGN, SIGN_POLNET_START };
	struct display *display = state;
	char words[SIGN_ERROR_SIZE];
	int reply, ret;

	start(display, now_ms);
	ret = sign_polnet_sign_feed(&display->sign, bytes, len, now_ms, &reply, error);
	switch (ret) {
	case SIGN_POLNET_STATUS:
		stage_reply(stage, &(uint8_t){ reply }, 1);
		break;
	case SIGN_POLNET_LOAD:
		if (display->preview)
			sign_polnet_sign_feed(&display->sign, start_buffer, sizeof(start_buffer), now_ms,
					      &reply, NULL);
		stage_note(stage, "loaded into the buffer");
		break;
	case SIGN_POLNET_SOFT_ADDRESSES:
	case SIGN_POLNET_CLOCK:
	case SIGN_POLNET_RESET_TIMERS:
		if (sign_polnet_describe(bytes, len, words, sizeof(words), NULL) > 0)
			stage_note(stage, "%s", words);
		break;
	default:
		if (ret < 0)
			return ret;
		/* After an update too, so that the pictures start from now. */
		display->sign.shown_ms = now_ms;
		display->timed_out = false;
		show_pages(display, stage);
		stage_done(stage);
	}
	return 0;
}

static void damaged(void *state, const uint8_t *bytes, size_t len, int64_t now_ms)
{
	const uint8_t *flag = memmem(bytes, len, "\x82", 2);
	struct display *display = state;
	int reply;

	if (flag)
		sign_polnet_sign_feed(&display->sign, flag, len - (flag - bytes), now_ms, &reply, NULL);
}

const struct model polnet_model = {
	.size = sizeof(struct display),
	.init = init,
	.feed = feed,
	.damaged = damaged,
	.tick = tick,
	.preview = show_pages,
	.look = LOOK_LED,
};
