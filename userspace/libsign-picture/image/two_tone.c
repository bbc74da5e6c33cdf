// SPDX-License-Identifier: MIT
/* Repainting a picture of any two colours, and the blends of them, in black and white. */
#include <string.h>
#include <sys/param.h>

#include "image.h"

/* A blend may stray from the line between the two colours by this part of its length. */
#define STRAY	6

/* The product of the ways from @origin to @a and to @b. */
static int64_t product(const struct rgba *origin, const struct rgba *a, const struct rgba *b)
{
	int sum = 0;

	for (int i = 0; i < CHANNELS; i++)
		sum += (a->rgb[i] - origin->rgb[i]) * (b->rgb[i] - origin->rgb[i]);
	return sum;
}

/* Only opaque pixels count, since editors leave any colour in the others. */
static struct rgba farthest(const struct rgba *pixels, int count, struct rgba from)
{
	struct rgba best = from;
	int64_t most = 0;

	for (const struct rgba *pixel = pixels; pixel < pixels + count; pixel++) {
		if (pixel->alpha == OPAQUE && product(&from, pixel, pixel) > most) {
			most = product(&from, pixel, pixel);
			best = *pixel;
		}
	}
	return best;
}

struct tones {
	struct rgba black;
	struct rgba white;
	int64_t square;
};

static bool is_blend(const struct tones *tones, const struct rgba *pixel)
{
	int64_t along = product(&tones->black, &tones->white, pixel);
	int64_t stray = product(&tones->black, pixel, pixel) - along * along / tones->square;

	/* Rounding alone moves each channel by up to one. */
	return stray <= tones->square / STRAY / STRAY + CHANNELS;
}

static int grey(const struct tones *tones, const struct rgba *pixel)
{
	int64_t along = MIN(MAX(product(&tones->black, &tones->white, pixel), 0), tones->square);

	return (int)((along * UINT8_MAX + tones->square / 2) / tones->square);
}

/* Two colours that both meet the transparency are two inks, and not ink on a plate. */
static bool is_plate(const struct tones *tones, const struct rgba *pixels, int width, int count)
{
	int rim[2] = { 0 };

	for (int i = 0; i < count; i++) {
		const int beside[] = { i % width ? i - 1 : i, (i + 1) % width ? i + 1 : i,
				       i >= width ? i - width : i, i + width < count ? i + width : i };

		for (int side = 0; side < 4 && pixels[i].alpha >= HALF; side++)
			if (pixels[beside[side]].alpha < HALF)
				rim[grey(tones, &pixels[i]) >= HALF]++;
	}
	return !rim[0] || !rim[1];
}

/* With one opaque colour, the other is whatever is least opaque. */
static bool repaint_alpha(struct rgba *pixels, int count, bool on_clear)
{
	int low = OPAQUE;
	bool flip;

	for (int i = 0; i < count; i++)
		low = MIN(low, pixels[i].alpha);
	if (low == OPAQUE || (on_clear && !low))
		return false;

	flip = 2 * pixels[0].alpha < low + OPAQUE;
	for (int i = 0; i < count; i++) {
		int level = (pixels[i].alpha - low) * UINT8_MAX / (OPAQUE - low);

		memset(pixels[i].rgb, flip ? UINT8_MAX - level : level, CHANNELS);
		pixels[i].alpha = OPAQUE;
	}
	return true;
}

bool sign_image_repaint(struct rgba *pixels, int width, int height, bool on_clear)
{
	int count = width * height, first = 0;
	struct tones tones;

	while (first < count - 1 && pixels[first].alpha != OPAQUE)
		first++;
	tones.black = farthest(pixels, count, pixels[first]);
	tones.white = farthest(pixels, count, tones.black);
	tones.square = product(&tones.black, &tones.white, &tones.white);
	if (!tones.square)
		return repaint_alpha(pixels, count, on_clear);

	for (int i = 0; i < count; i++)
		if (pixels[i].alpha >= HALF && !is_blend(&tones, &pixels[i]))
			return false;
	if (on_clear && !is_plate(&tones, pixels, width, count))
		return false;
	for (int i = 0; i < count; i++)
		memset(pixels[i].rgb, grey(&tones, &pixels[i]), CHANNELS);
	return true;
}
