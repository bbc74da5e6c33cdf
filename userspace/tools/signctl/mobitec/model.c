// SPDX-License-Identifier: MIT
/* The virtual flip-dot sign, for emulate and --preview. */
#include "signctl/mobitec/mobitec.h"

struct flip_dots {
	struct sign_mobitec_sign sign;
	bool any_address;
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
	return mobitec_check_size(options);
}

static void show(void *state, struct stage *stage)
{
	struct flip_dots *dots = state;

	stage_show(stage, &dots->sign.dots, NULL);
}

static int feed(void *state, const uint8_t *bytes, size_t len, int64_t now_ms, struct stage *stage,
		struct sign_error *error)
{
	struct flip_dots *dots = state;
	struct sign_mobitec_frame frame;
	int result;

	(void)now_ms;
	if (dots->any_address && !sign_mobitec_decode(bytes, len, &frame, NULL))
		dots->sign.address = frame.address;
	result = sign_mobitec_sign_feed(&dots->sign, bytes, len, error);
	if (result)
		return result;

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
	.preview = show,
	.look = LOOK_FLIP_DOT,
};
