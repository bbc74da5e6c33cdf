// SPDX-License-Identifier: MIT
/* Choosing a size for rows of text, and laying them out. */
#include "signctl/picture/typeface.h"

/* Text shrinks to fit the sign's width only while it stays this high, and so legible. */
#define MIN_SHRUNK_HEIGHT	7
#define MAX_FONT_SIZE		256

/* The rows at one size. All are as high as the highest, so baselines are evenly spaced. */
struct layout {
	int size;
	int width;
	int top;
	int row_height;
	struct extent extents[MAX_ROWS];
};

static int measure(const struct typeface *typeface, const struct rows *rows, struct layout *layout)
{
	int bottom = 0;

	for (int i = 0; i < rows->count; i++) {
		struct extent *extent = &layout->extents[i];
		bool first = !layout->row_height;

		if (typeface_draw(typeface, &rows->row[i], NULL, 0, 0, extent))
			return EXIT_FAILURE;
		if (extent->right - extent->left > layout->width)
			layout->width = extent->right - extent->left;
		if (extent->top == extent->bottom)
			continue;
		layout->top = first || extent->top < layout->top ? extent->top : layout->top;
		bottom = first || extent->bottom > bottom ? extent->bottom : bottom;
		layout->row_height = bottom - layout->top;
	}
	return EXIT_SUCCESS;
}

/* The largest size that fits, or if none is narrow enough the smallest legible one. */
static int choose_size(const struct options *options, struct typeface *typeface,
		       const struct rows *rows, int height, struct layout *best)
{
	int room = height / rows->count;
	/* A font's capitals are about 0.7 of its size. */
	int largest = options->pixel_height ? (int)options->pixel_height : room * 3 / 2;
	int needed = 0;

	for (int size = largest < MAX_FONT_SIZE ? largest : MAX_FONT_SIZE; size > 0; size--) {
		struct layout layout = { .size = size };

		if (!typeface_set_size(typeface, size))
			continue;
		if (best->size && size < MIN_SHRUNK_HEIGHT)
			break;
		if (measure(typeface, rows, &layout))
			return EXIT_FAILURE;
		if (best->size && layout.row_height < MIN_SHRUNK_HEIGHT)
			break;
		needed = rows->count * (layout.row_height + 1) - 1;
		if (needed <= height)
			*best = layout;
		if (options->pixel_height || (best->size && layout.width <= options->width))
			break;
	}

	if (best->size)
		return EXIT_SUCCESS;
	if (needed)
		return failure("the text is %d pixels high, and there is room for %d; use fewer rows or a smaller font",
			       needed, height);
	return failure("the font does not come as small as %d pixels; use fewer rows or another font",
		       options->pixel_height ? largest : room);
}

static int draw(struct typeface *typeface, const struct rows *rows, const struct layout *layout,
		int height, struct sign_bitmap *image)
{
	int spare = height - rows->count * layout->row_height;
	/* As much between the rows as around them, but they never touch. */
	int gap = spare > rows->count ? spare / (rows->count + 1) : 1;
	int y = (spare - gap * (rows->count - 1)) / 2 - layout->top;

	if (picture_new("text", layout->width ? layout->width : 1, height, image))
		return EXIT_FAILURE;

	typeface_set_size(typeface, layout->size);
	for (int i = 0; i < rows->count; i++, y += layout->row_height + gap) {
		struct extent extent = layout->extents[i];
		int x = (layout->width - extent.right - extent.left) / 2;

		if (typeface_draw(typeface, &rows->row[i], image, x, y, &extent)) {
			free(image->pixels);
			image->pixels = NULL;
			return EXIT_FAILURE;
		}
	}
	return EXIT_SUCCESS;
}

int draw_rows(const struct options *options, const struct rows *rows, int height,
	      struct sign_bitmap *image)
{
	struct layout layout = { 0 };
	struct typeface *typeface;
	int status;

	*image = (struct sign_bitmap){ 0 };
	if (!rows->count)
		return picture_new("text", 1, height, image);
	if (typeface_open(options->pixel_font, options->text_flags, &typeface))
		return EXIT_FAILURE;

	status = choose_size(options, typeface, rows, height, &layout);
	if (!status)
		status = draw(typeface, rows, &layout, height, image);
	typeface_close(typeface);
	return status;
}
