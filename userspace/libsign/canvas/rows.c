// SPDX-License-Identifier: MIT
/* Choosing a size for rows of text, and laying them out. */
#include <sign/typeface.h>

#include "canvas/canvas.h"

/* Text shrinks to fit the sign's width only while it stays this high, and so legible. */
#define MIN_SHRUNK_HEIGHT	7
#define MAX_FONT_SIZE		256

/* The rows at one size. All are as high as the highest, so baselines are evenly spaced. */
struct layout {
	int size;
	int width;
	int top;
	int row_height;
	struct sign_extent extents[SIGN_MAX_ROWS];
};

struct job {
	struct sign_lettering lettering;
	const struct sign_row *rows;
	int count;
	struct sign_error *error;
};

static int draw_row(const struct job *job, int row, struct layout *layout,
		    struct sign_bitmap *picture, int x, int y)
{
	const struct sign_typeface *typeface = job->lettering.typeface;

	return typeface->draw(typeface, layout->size, &job->rows[row], job->lettering.flags, picture,
			      x, y, &layout->extents[row], job->error);
}

static int measure(const struct job *job, struct layout *layout)
{
	int bottom = 0;

	for (int i = 0; i < job->count; i++) {
		const struct sign_extent *extent = &layout->extents[i];
		bool first = !layout->row_height;
		int err = draw_row(job, i, layout, NULL, 0, 0);

		if (err)
			return err;
		if (extent->right - extent->left > layout->width)
			layout->width = extent->right - extent->left;
		if (extent->top == extent->bottom)
			continue;
		layout->top = first || extent->top < layout->top ? extent->top : layout->top;
		bottom = first || extent->bottom > bottom ? extent->bottom : bottom;
		layout->row_height = bottom - layout->top;
	}
	return 0;
}

/* The largest size that fits, or if none is narrow enough the smallest legible one. */
static int choose_size(const struct job *job, struct layout *best)
{
	const struct sign_lettering *lettering = &job->lettering;
	int height = lettering->height;
	int room = height / job->count;
	/* A font's capitals are about 0.7 of its size. */
	int largest = lettering->size ? lettering->size : room * 3 / 2;
	int needed = 0;

	for (int size = MIN(largest, MAX_FONT_SIZE); size > 0; size--) {
		struct layout layout = { .size = size };
		int err;

		if (!lettering->typeface->has_size(lettering->typeface, size))
			continue;
		if (best->size && size < MIN_SHRUNK_HEIGHT)
			break;
		err = measure(job, &layout);
		if (err)
			return err;
		if (best->size && layout.row_height < MIN_SHRUNK_HEIGHT)
			break;
		needed = job->count * (layout.row_height + 1) - 1;
		if (needed <= height)
			*best = layout;
		if (lettering->size || (best->size && layout.width <= lettering->width))
			break;
	}

	if (best->size)
		return 0;
	if (needed)
		return sign_fail(job->error, -EMSGSIZE,
				 "the text is %d pixels high, and there is room for %d; use fewer rows or a smaller font",
				 needed, height);
	return sign_fail(job->error, -EMSGSIZE,
			 "the font does not come as small as %d pixels; use fewer rows or another font",
			 lettering->size ? largest : room);
}

static int draw(const struct job *job, struct layout *layout, struct sign_bitmap *picture)
{
	int spare = job->lettering.height - job->count * layout->row_height;
	/* As much between the rows as around them, but they never touch. */
	int gap = spare > job->count ? spare / (job->count + 1) : 1;
	int y = (spare - gap * (job->count - 1)) / 2 - layout->top;
	int err = sign_bitmap_new(MAX(layout->width, 1), job->lettering.height, picture, job->error);

	for (int i = 0; !err && i < job->count; i++, y += layout->row_height + gap) {
		const struct sign_extent *extent = &layout->extents[i];

		err = draw_row(job, i, layout, picture,
			       (layout->width - extent->right - extent->left) / 2, y);
	}
	if (err)
		sign_bitmap_free(picture);
	return err;
}

int sign_draw_rows(const struct sign_lettering *lettering, const struct sign_row *rows,
		   size_t count, struct sign_bitmap *picture, struct sign_error *error)
{
	struct job job = { *lettering, rows, (int)count, error };
	struct layout layout = { 0 };
	int err = sign_canvas_check(1, lettering->height, error);

	*picture = (struct sign_bitmap){ 0 };
	if (err)
		return err;
	if (lettering->size < 0)
		return sign_fail(error, -EINVAL, "a font cannot be %d pixels high", lettering->size);
	if (count > SIGN_MAX_ROWS)
		return sign_fail(error, -EINVAL, "there are %zu rows, and the limit is %d", count,
				 SIGN_MAX_ROWS);
	if (!count)
		return sign_bitmap_new(1, lettering->height, picture, error);
	if (!lettering->typeface)
		job.lettering.typeface = sign_typeface_built_in(NULL);

	err = choose_size(&job, &layout);
	return err ? err : draw(&job, &layout, picture);
}
