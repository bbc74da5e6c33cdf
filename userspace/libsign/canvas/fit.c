// SPDX-License-Identifier: MIT
/* Fitting a picture to a size. */
#include <stdlib.h>

#include "canvas/canvas.h"

enum axis { X, Y, AXES };

/*
 * A picture of @from pixels under a grid of @to dots. Along each axis a pixel is @to units long
 * and a dot is @from, so that every overlap is a whole number. @lit is each dot's lit area.
 */
struct grid {
	const struct sign_bitmap *picture;
	int from[AXES];
	int to[AXES];
	int *lit;
};

#define for_each_pixel(pixel, grid, axis, dot)						\
	for (int (pixel) = (dot)[axis] * (grid)->from[axis] / (grid)->to[axis];		\
	     (pixel) * (grid)->to[axis] < ((dot)[axis] + 1) * (grid)->from[axis]; (pixel)++)

static int overlap(const struct grid *grid, enum axis axis, const int *dot, int pixel)
{
	return MIN((pixel + 1) * grid->to[axis], (dot[axis] + 1) * grid->from[axis]) -
	       MAX(pixel * grid->to[axis], dot[axis] * grid->from[axis]);
}

/* Notes the lit area of @dot, and returns the lit colour that has most of it. */
static uint8_t weigh(const struct grid *grid, const int *dot)
{
	int areas[SIGN_WHITE + 1] = { 0 };
	int most = SIGN_RED;

	for_each_pixel(y, grid, Y, dot)
		for_each_pixel(x, grid, X, dot)
			areas[sign_bitmap_get(grid->picture, x, y) & SIGN_WHITE] +=
				overlap(grid, X, dot, x) * overlap(grid, Y, dot, y);
	for (int colour = SIGN_RED; colour <= SIGN_WHITE; colour++)
		most = areas[colour] > areas[most] ? colour : most;
	grid->lit[dot[Y] * grid->to[X] + dot[X]] = grid->from[X] * grid->from[Y] - areas[SIGN_DARK];
	return most;
}

/* The area of a dot that is @lit, or that is dark. All around the picture is dark. */
static int area(const struct grid *grid, int x, int y, bool lit)
{
	bool inside = x >= 0 && x < grid->to[X] && y >= 0 && y < grid->to[Y];
	int light = inside ? grid->lit[y * grid->to[X] + x] : 0;

	return lit ? light : grid->from[X] * grid->from[Y] - light;
}

/* Whether a thin line, @lit or dark, runs @along through @dot more than through those beside it. */
static bool has_line(const struct grid *grid, const int *dot, enum axis along, bool lit)
{
	enum axis across = along == X ? Y : X;
	int before = area(grid, dot[X] - (across == X), dot[Y] - (across == Y), lit);
	int after = area(grid, dot[X] + (across == X), dot[Y] + (across == Y), lit);
	int here = area(grid, dot[X], dot[Y], lit);
	int length = 0;

	if (here < before || here <= after || here < 2 * MIN(before, after))
		return false;
	/* A speck, or the tip of a curve, does not get halfway through. */
	for_each_pixel(i, grid, along, dot) {
		bool found = false;

		for_each_pixel(j, grid, across, dot)
			found |= lit == !!sign_bitmap_get(grid->picture, along == X ? i : j,
							  along == X ? j : i);
		length += found ? overlap(grid, along, dot, i) : 0;
	}
	return 2 * length >= grid->from[along];
}

/* A dot is as most of its area is, unless that would lose a line or close a gap. */
static bool is_lit(const struct grid *grid, const int *dot)
{
	bool lit = area(grid, dot[X], dot[Y], true) >= area(grid, dot[X], dot[Y], false);

	return has_line(grid, dot, X, !lit) || has_line(grid, dot, Y, !lit) ? !lit : lit;
}

static int shrink(const struct sign_bitmap *picture, int width, int height,
		  struct sign_bitmap *bitmap, struct sign_error *error)
{
	struct grid grid = { picture, { picture->width, picture->height }, { width, height }, NULL };
	int err;

	if (width * picture->height > height * picture->width)
		grid.to[X] = MAX((height * picture->width + picture->height / 2) / picture->height, 1);
	else
		grid.to[Y] = MAX((width * picture->height + picture->width / 2) / picture->width, 1);
	grid.lit = calloc((size_t)grid.to[X] * grid.to[Y], sizeof(*grid.lit));
	if (!grid.lit)
		return sign_fail(error, -ENOMEM, "out of memory");
	err = sign_bitmap_new(grid.to[X], grid.to[Y], bitmap, error);

	for (int y = 0; y < bitmap->height; y++)
		for (int x = 0; x < bitmap->width; x++)
			sign_bitmap_set(bitmap, x, y, weigh(&grid, (int[]){ x, y }));
	for (int y = 0; y < bitmap->height; y++)
		for (int x = 0; x < bitmap->width; x++)
			if (!is_lit(&grid, (int[]){ x, y }))
				sign_bitmap_set(bitmap, x, y, SIGN_DARK);
	free(grid.lit);
	return err;
}

static int gcd(int a, int b)
{
	while (b) {
		int rest = a % b;

		a = b;
		b = rest;
	}
	return a;
}

/* The side of the largest squares of one colour that the picture is made of. */
static int block_size(const struct sign_bitmap *picture)
{
	int block = gcd(picture->width, picture->height);
	const uint8_t *pixel = picture->pixels;

	for (int y = 0; y < picture->height && block > 1; y++) {
		for (int x = 0; x < picture->width; x++, pixel++) {
			if (x && *pixel != pixel[-1])
				block = gcd(block, x);
			if (y && *pixel != pixel[-picture->width])
				block = gcd(block, y);
		}
	}
	return MAX(block, 1);
}

int sign_bitmap_fit(const struct sign_bitmap *picture, int width, int height,
		    struct sign_bitmap *bitmap, struct sign_error *error)
{
	int err = sign_canvas_check(picture->width, picture->height, error);
	int block, scale;

	*bitmap = (struct sign_bitmap){ 0 };
	if (err)
		return err;
	if (width < 1 || height < 1)
		return sign_fail(error, -EINVAL, "no picture fits in %dx%d", width, height);
	width = MIN(width, SIGN_BITMAP_MAX_SIDE);
	height = MIN(height, SIGN_BITMAP_MAX_SIDE);

	block = block_size(picture);
	scale = MIN(width * block / picture->width, height * block / picture->height);
	if (!scale)
		return shrink(picture, width, height, bitmap, error);

	err = sign_bitmap_new(picture->width / block * scale, picture->height / block * scale, bitmap,
			      error);
	for (int y = 0; y < bitmap->height; y++)
		for (int x = 0; x < bitmap->width; x++)
			sign_bitmap_set(bitmap, x, y,
					sign_bitmap_get(picture, x / scale * block, y / scale * block));
	return err;
}
