// SPDX-License-Identifier: MIT
/* How the virtual sign plays effects. The one source only names them, so the paths are guesses. */
#include "mobitec/pen.h"

enum { LEFTWARDS, RIGHTWARDS, UPWARDS, DOWNWARDS };

/* How many of a cycle's @steps, which take @cycle_ms, are to go. It is 0 at rest. */
static int steps_left(const struct sign_mobitec_effect *effect, int steps, int64_t cycle_ms,
		      bool endless, int64_t ms)
{
	int64_t period_ms = cycle_ms + (effect->cycles ? effect->seconds * 1000 : 0);
	int cycles = effect->cycles ?: !endless;

	if (cycle_ms <= 0 || (cycles && ms / period_ms >= cycles) ||
	    (!effect->cycles && effect->seconds && ms / 1000 >= effect->seconds))
		return 0;
	ms %= period_ms;
	return ms < cycle_ms ? steps - (int)(ms * steps / cycle_ms) : 0;
}

static int dots_left(const struct sign_mobitec_effect *effect, int dots, bool endless, int64_t ms)
{
	return steps_left(effect, dots, dots * INT64_C(1000) / effect->speed, endless, ms);
}

static void scroll(struct mobitec_pen *pen, const struct sign_mobitec_effect *effect, int width,
		   int64_t ms, int direction, bool endless)
{
	const struct sign_mobitec_area *area = &pen->area;
	int *place = direction < UPWARDS ? &pen->x : &pen->top;
	int forwards = direction == RIGHTWARDS || direction == DOWNWARDS ? 1 : -1;
	/* Up and down, all sections go equally far, so that the bands of a bitmap stay together. */
	int way_in = area->bottom - area->top;
	int way_out = way_in;
	int left;

	if (direction < UPWARDS) {
		int to_right = area->right - pen->x;
		int to_left = pen->x + width - area->left;

		way_in = direction == LEFTWARDS ? to_right : to_left;
		way_out = direction == LEFTWARDS ? to_left : to_right;
	}

	/* Text that is too wide to rest whole goes right through. */
	if (!endless && !(pen->too_wide && direction == LEFTWARDS))
		way_out = 0;
	left = dots_left(effect, way_in + way_out, endless, ms);
	if (left)
		*place -= forwards * (left - way_out);
}

void sign_mobitec_pen_move(struct mobitec_pen *pen, const struct sign_mobitec_effect *effect,
			   int width, int64_t ms, bool right_half)
{
	struct sign_mobitec_area *area = &pen->area;
	int half = (area->right - area->left + 1) / 2;
	int kind = effect->kind;

	if (!kind || !effect->speed)
		return;

	if (kind <= SIGN_MOBITEC_SCROLL_DOWN) {
		scroll(pen, effect, width, ms, (kind - SIGN_MOBITEC_IN_LEFT) % 4,
		       kind >= SIGN_MOBITEC_SCROLL_LEFT);
	} else if (kind == SIGN_MOBITEC_BLINK) {
		if (steps_left(effect, 2, effect->speed * INT64_C(1000), true, ms) == 1)
			pen->dots = NULL;
	} else if (kind <= SIGN_MOBITEC_CENTRE_DOWN) {
		scroll(pen, effect, width, ms, kind - SIGN_MOBITEC_CENTRE_LEFT, false);
	} else if (kind == SIGN_MOBITEC_BOTH_SIDES) {
		int left = dots_left(effect, half, false, ms);

		pen->x += right_half ? left : -left;
		if (right_half)
			area->left += half + left;
		else
			area->right = area->left + half - left;
	} else if (kind == SIGN_MOBITEC_EXPLODE) {
		int left = dots_left(effect, half, false, ms);

		area->left += left;
		area->right -= left;
	} else if (kind == SIGN_MOBITEC_CENTRE_THEN_SCROLL) {
		int round = area->right - area->left + width;
		int left = dots_left(effect, round, true, ms);

		pen->x += pen->x + left < area->right ? left : left - round;
	}
}
