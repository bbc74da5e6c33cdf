// SPDX-License-Identifier: MIT
/* The virtual panels, for emulate and --preview. */
#include <string.h>

#include "signctl/edf/edf.h"

#define PANEL_WIDTH	(SIGN_EDF_PANEL_COLUMNS * (SIGN_EDF_CELL_WIDTH + 1))
#define HEIGHT		(SIGN_EDF_ROWS * (SIGN_EDF_CELL_HEIGHT + 1) - 1)
#define PIXELS		(SIGN_EDF_MAX_PANELS * PANEL_WIDTH * HEIGHT)

struct panels {
	struct sign_edf_sign sign;
	unsigned long effects;
	uint8_t shown[PIXELS];
};

static int init(void *state, const struct options *options, bool preview)
{
	struct panels *panels = state;
	int count = sign_edf_panels(options->width, options->height);

	sign_edf_sign_init(&panels->sign, count);
	if (preview)
		panels->sign.configured = count;
	return 0;
}

static struct sign_bitmap draw(const struct panels *panels, unsigned int clocks, uint8_t *pixels)
{
	struct sign_bitmap picture = { pixels, panels->sign.panels * PANEL_WIDTH - 1, HEIGHT };

	memset(pixels, SIGN_DARK, sizeof(panels->shown));
	sign_edf_sign_draw(&panels->sign, clocks, &picture);
	return picture;
}

static void show(struct panels *panels, struct stage *stage)
{
	struct sign_bitmap picture = draw(panels, 0, panels->shown);
	uint8_t flashed[PIXELS];

	stage_show(stage, &picture, NULL);
	picture = draw(panels, SIGN_EDF_FLASH_A | SIGN_EDF_FLASH_B, flashed);
	if (memcmp(flashed, panels->shown, sizeof(flashed)) != 0)
		stage_show(stage, &picture, "flashing to:");
}

/* Shows the end of an effect, and any other change to the picture. */
static void present(struct panels *panels, struct stage *stage)
{
	uint8_t pixels[PIXELS];

	if (panels->sign.reply_len)
		stage_reply(stage, panels->sign.reply, panels->sign.reply_len);
	panels->sign.reply_len = 0;

	draw(panels, 0, pixels);
	if (panels->effects != panels->sign.effects || memcmp(pixels, panels->shown, sizeof(pixels)) != 0)
		show(panels, stage);
	for (; panels->effects < panels->sign.effects; panels->effects++)
		stage_done(stage);
}

static int64_t tick(void *state, int64_t now_ms, struct stage *stage)
{
	struct panels *panels = state;
	int64_t next_ms = sign_edf_sign_tick(&panels->sign, now_ms);

	present(panels, stage);
	return next_ms;
}

static int feed(void *state, const uint8_t *bytes, size_t len, int64_t now_ms, struct stage *stage,
		struct sign_error *error)
{
	struct panels *panels = state;
	int ret = sign_edf_sign_feed(&panels->sign, bytes, len, now_ms, error);
	struct sign_edf_command command;

	if (!ret && !sign_edf_decode(bytes, len, &command, NULL) && command.code == SIGN_EDF_CONTRAST)
		stage_note(stage, "contrast %u", command.values[command.count - 1]);
	present(panels, stage);
	return ret;
}

/* They are part of a command that never ended, so the panels wait for a 00. */
static void damaged(void *state, const uint8_t *bytes, size_t len, int64_t now_ms)
{
	sign_edf_sign_feed(&((struct panels *)state)->sign, bytes, len, now_ms, NULL);
}

static void preview(void *state, struct stage *stage)
{
	struct panels *panels = state;

	sign_edf_sign_tick(&panels->sign, INT32_MAX);
	show(panels, stage);
}

const struct model edf_model = {
	.size = sizeof(struct panels),
	.init = init,
	.feed = feed,
	.damaged = damaged,
	.tick = tick,
	.preview = preview,
	.look = LOOK_LED,
};
