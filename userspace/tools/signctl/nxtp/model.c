// SPDX-License-Identifier: MIT
/* The virtual LED sign, for emulate and --preview. */
#include <errno.h>
#include <string.h>

#include "signctl/nxtp/nxtp.h"

/**
 * struct leds - a sign with either firmware
 * @j1587: the sign, if it has this one
 * @j1708: or if it has that
 * @player: in the one that is used
 * @preview: programs are kept in @held, to be run later with no waiting
 * @held: a player for each of them
 * @held_count: number of @held
 */
struct leds {
	struct sign_nxtp_j1587_sign j1587;
	struct sign_nxtp_j1708_sign j1708;
	struct sign_nxtp_player *player;
	bool preview;
	struct sign_nxtp_player held[SIGN_NXTP_MAX_SENTENCES];
	size_t held_count;
};

static int init(void *state, const struct options *options, bool preview)
{
	bool j1587 = nxtp_firmware(options) == SIGN_NXTP_FIRMWARE_J1587;
	struct leds *leds = state;

	if (j1587 && !preview && !options->address && (options->given & OPT_ADDRESS))
		return bad_usage("a sign's own --address is 1 to %d; 0 is for a broadcast",
				 SIGN_NXTP_J1587_MAX_ADDRESS);

	sign_nxtp_j1587_sign_init(&leds->j1587, options->address ? options->address : 1);
	sign_nxtp_j1708_sign_init(&leds->j1708, options->address);
	leds->player = j1587 ? &leds->j1587.player : &leds->j1708.player;
	leds->preview = preview;
	return 0;
}

static void draw(struct stage *stage, const uint8_t *columns, int width, const char *caption,
		 bool moving)
{
	uint8_t pixels[SIGN_NXTP_MAX_COLUMNS * SIGN_NXTP_HEIGHT];
	struct sign_bitmap picture = { pixels, width, SIGN_NXTP_HEIGHT };

	sign_nxtp_draw(columns, &picture);
	if (moving)
		stage_animate(stage, &picture);
	else
		stage_show(stage, &picture, caption);
}

/* A preview shows it in one piece, and a running sign as the screens that it passes through. */
static void show_stream(const struct sign_nxtp_player *player, bool whole, struct stage *stage)
{
	uint8_t columns[SIGN_NXTP_MAX_COLUMNS + SIGN_NXTP_WIDTH] = { 0 };
	int width = whole && player->strip_width > SIGN_NXTP_WIDTH ? player->strip_width :
								     SIGN_NXTP_WIDTH;

	memcpy(columns, player->strip, player->strip_width);
	for (int x = 0; x < player->strip_width; x += width)
		draw(stage, columns + x, width, x ? "and then:" : "scrolling:", false);
}

static void note_settings(const struct sign_nxtp_player *player, struct stage *stage)
{
	char level[sizeof("-2147483648")] = "auto";

	if (player->brightness)
		sprintf(level, "%d", player->brightness);
	stage_note(stage, "AUX %s, brightness %s, dimming threshold %d",
		   player->aux_sinking ? "sinking" : "floating", level, player->dimming);
}

static void present(const struct sign_nxtp_player *player, enum sign_nxtp_event event, bool preview,
		    struct stage *stage)
{
	if (event == SIGN_NXTP_ENDLESS)
		stage_note(stage, "this repeats until a reset");
	if (event == SIGN_NXTP_ENDLESS || event == SIGN_NXTP_FINISHED)
		stage_done(stage);
	else if (event == SIGN_NXTP_MOVED || (event == SIGN_NXTP_SHOWN && player->repeating))
		draw(stage, player->leds, SIGN_NXTP_WIDTH, NULL, true);
	else if (player->repeating)
		return;
	else if (event == SIGN_NXTP_SHOWN)
		draw(stage, player->leds, SIGN_NXTP_WIDTH, NULL, false);
	else if (event == SIGN_NXTP_STREAMING)
		show_stream(player, preview, stage);
	else if (event == SIGN_NXTP_ADJUSTED)
		note_settings(player, stage);
}

static int64_t tick(void *state, int64_t now_ms, struct stage *stage)
{
	struct sign_nxtp_player *player = ((struct leds *)state)->player;
	enum sign_nxtp_event event;

	while ((event = sign_nxtp_play(player, now_ms)))
		present(player, event, false, stage);
	return player->running ? player->due_us / 1000 : -1;
}

static int feed(void *state, const uint8_t *bytes, size_t len, int64_t now_ms, struct stage *stage,
		struct sign_error *error)
{
	struct leds *leds = state;
	bool j1587 = leds->player == &leds->j1587.player;
	struct sign_nxtp_frame reply;
	int ret;

	if (leds->preview)
		leds->j1708.deaf_until_ms = 0;
	ret = j1587 ? sign_nxtp_j1587_sign_feed(&leds->j1587, bytes, len, now_ms, &reply, error) :
		      sign_nxtp_j1708_sign_feed(&leds->j1708, bytes, len, now_ms, &reply, error);
	if (ret < 0)
		return leds->preview && ret == -EPROTO ? 0 : ret;	/* a redundant copy */

	if (reply.len)
		stage_reply(stage, reply.bytes, reply.len);
	if (ret == (j1587 ? (int)SIGN_NXTP_J1587_RESET : (int)SIGN_NXTP_J1708_RESET))
		stage_note(stage, "reset");
	if (leds->preview && leds->player->running && leds->held_count < ARRAY_SIZE(leds->held)) {
		leds->held[leds->held_count++] = *leds->player;
		leds->player->running = false;
	}
	return 0;
}

static void preview(void *state, struct stage *stage)
{
	struct leds *leds = state;
	bool shown = false;

	for (size_t i = 0; i < leds->held_count; i++) {
		struct sign_nxtp_player *player = &leds->held[i];
		enum sign_nxtp_event event;

		do {
			event = sign_nxtp_play(player, INT64_MAX);
			present(player, event, true, stage);
			shown |= event == SIGN_NXTP_SHOWN || event == SIGN_NXTP_STREAMING;
		} while (player->running && event != SIGN_NXTP_ENDLESS);
	}
	if (!shown)
		draw(stage, leds->player->leds, SIGN_NXTP_WIDTH, NULL, false);
}

const struct model nxtp_model = {
	.size = sizeof(struct leds),
	.init = init,
	.feed = feed,
	.tick = tick,
	.preview = preview,
	.look = LOOK_LED,
};
