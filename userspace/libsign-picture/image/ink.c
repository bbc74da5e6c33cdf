// SPDX-License-Identifier: MIT
/* Which pixels of a full-colour image are lit. Documentation/pictures.md gives the rules. */
#include <stdlib.h>

#include "image.h"

/* Channels closer than this make a grey, and colours closer than this look the same. */
#define MIN_CHROMA	64
#define MIN_CONTRAST	24

/* A pixel's class is the nearest enum sign_colour, or this. */
#define CLEAR		(SIGN_WHITE + 1)
#define CLASSES		(CLEAR + 1)

struct census {
	int all[CLASSES];
	int edge[CLASSES];
	int64_t sum[CLASSES][CHANNELS];
	int pixels;
	int edge_pixels;
	bool has_shades;
	bool one_colour;
	bool repainted;
};

static int classify(const struct rgba *pixel)
{
	int low = UINT8_MAX, high = 0, colour = SIGN_DARK;

	if (pixel->alpha < HALF)
		return CLEAR;
	for (int i = 0; i < CHANNELS; i++) {
		low = pixel->rgb[i] < low ? pixel->rgb[i] : low;
		high = pixel->rgb[i] > high ? pixel->rgb[i] : high;
	}
	if (high - low < MIN_CHROMA)
		return low + high < 2 * HALF ? SIGN_DARK : SIGN_WHITE;
	for (int i = 0; i < CHANNELS; i++)
		if (2 * pixel->rgb[i] > low + high)
			colour |= 1 << i;
	return colour;
}

static void take_census(const struct rgba *pixel, int width, int height, struct census *census)
{
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++, pixel++) {
			bool edge = !x || !y || x == width - 1 || y == height - 1;
			int class = classify(pixel);

			census->all[class]++;
			census->pixels++;
			census->edge[class] += edge;
			census->edge_pixels += edge;
			for (int i = 0; i < CHANNELS; i++) {
				census->sum[class][i] += pixel->rgb[i];
				census->has_shades |= pixel->rgb[i] && pixel->rgb[i] < UINT8_MAX;
			}
		}
	}
}

/* A picture with black in it, or drawn in a colour sign's own lamps, means its colours. */
static bool may_be_background(const struct census *census, int class)
{
	if (census->one_colour || class == SIGN_DARK || class == SIGN_WHITE)
		return true;
	return !census->all[SIGN_DARK] && (census->has_shades || census->all[SIGN_WHITE]);
}

/* The area comes before the edge, since a picture for a sign often has a lit frame. */
static int find_background(const struct census *census)
{
	if (2 * census->all[CLEAR] > census->pixels || 2 * census->edge[CLEAR] > census->edge_pixels)
		return CLEAR;
	for (int class = 0; class < CLEAR; class++)
		if (3 * census->all[class] >= 2 * census->pixels && may_be_background(census, class))
			return class;
	for (int class = 0; class < CLEAR; class++)
		if (2 * census->edge[class] > census->edge_pixels &&
		    may_be_background(census, class))
			return class;
	if (census->all[CLEAR])
		return CLEAR;
	/* Of two colours that tie, the first is the background. */
	return 2 * census->all[SIGN_WHITE] + census->repainted > census->pixels ? SIGN_WHITE : SIGN_DARK;
}

static int contrast(const struct rgba *pixel, const struct rgba *background)
{
	int most = 0;

	if (pixel->alpha < HALF)
		return 0;
	for (int i = 0; i < CHANNELS; i++) {
		int difference = abs(pixel->rgb[i] - background->rgb[i]);

		most = difference > most ? difference : most;
	}
	return most;
}

/* Black cannot shine, so black ink takes the colour of text. */
static uint8_t lamp(const struct rgba *pixel)
{
	int class = classify(pixel);

	return class == SIGN_DARK ? SIGN_YELLOW : class;
}

/* Of black and white together, the rarer is detail within the other. */
static void light_what_is_opaque(const struct rgba *pixels, const struct census *census,
				 struct sign_bitmap *image)
{
	int detail = census->all[SIGN_DARK] < census->all[SIGN_WHITE] ? SIGN_DARK : SIGN_WHITE;

	for (int i = 0; i < census->pixels; i++) {
		int class = classify(&pixels[i]);

		image->pixels[i] = class == CLEAR || class == detail ? SIGN_DARK : lamp(&pixels[i]);
	}
}

/* So that neither the choice of two colours nor their faintness makes any difference. */
static bool forget_colours(struct rgba *pixels, int width, int height)
{
	struct census census = { .one_colour = true };
	int most = 0;

	for (int i = 0; i < width * height; i++)
		most = pixels[i].alpha > most ? pixels[i].alpha : most;
	for (int i = 0; i < width * height && most && most < OPAQUE; i++)
		pixels[i].alpha = pixels[i].alpha * OPAQUE / most;
	take_census(pixels, width, height, &census);
	return sign_image_repaint(pixels, width, height, find_background(&census) == CLEAR);
}

void sign_image_find_ink(struct rgba *pixels, bool one_colour, struct sign_bitmap *image)
{
	struct census census = { .one_colour = one_colour };
	struct rgba background = { 0 };
	int strongest = 0;
	int class;

	census.repainted = one_colour && forget_colours(pixels, image->width, image->height);
	take_census(pixels, image->width, image->height, &census);
	class = find_background(&census);
	if (class == CLEAR) {
		light_what_is_opaque(pixels, &census, image);
		return;
	}

	for (int i = 0; i < CHANNELS && census.all[class]; i++)
		background.rgb[i] = census.sum[class][i] / census.all[class];
	for (int i = 0; i < census.pixels; i++)
		if (contrast(&pixels[i], &background) > strongest)
			strongest = contrast(&pixels[i], &background);

	for (int i = 0; i < census.pixels; i++) {
		/* With nothing on it, the background is the picture. */
		if (strongest < MIN_CONTRAST)
			image->pixels[i] = pixels[i].alpha < HALF ? SIGN_DARK : class;
		else if (2 * contrast(&pixels[i], &background) >= strongest)
			image->pixels[i] = lamp(&pixels[i]);
	}
}
