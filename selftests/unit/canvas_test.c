// SPDX-License-Identifier: MIT
/* Turning and fitting pictures, and rows in the built-in fonts. */
#include <sign/typeface.h>

#include "sketch.h"

/* Both free @picture. */
static void assert_turns(struct sign_bitmap picture, int degrees, const char *expected)
{
	struct sign_bitmap turned;

	assert_int_equal(sign_bitmap_rotate(&picture, degrees, &turned, NULL), 0);
	assert_sketch(&turned, expected);
	sign_bitmap_free(&turned);
	sign_bitmap_free(&picture);
}

static void assert_fits(struct sign_bitmap picture, int width, int height, const char *expected)
{
	struct sign_bitmap fitted;

	assert_int_equal(sign_bitmap_fit(&picture, width, height, &fitted, NULL), 0);
	assert_sketch(&fitted, expected);
	sign_bitmap_free(&fitted);
	sign_bitmap_free(&picture);
}

static struct sign_bitmap enlarged(const char *sketch, int scale)
{
	struct sign_bitmap small = from_sketch(sketch), large;

	assert_int_equal(sign_bitmap_new(small.width * scale, small.height * scale, &large, NULL), 0);
	for (int y = 0; y < large.height; y++)
		for (int x = 0; x < large.width; x++)
			sign_bitmap_set(&large, x, y, sign_bitmap_get(&small, x / scale, y / scale));
	sign_bitmap_free(&small);
	return large;
}

TEST(test_a_picture_turns_clockwise)
{
	assert_turns(from_sketch("rg. ..b"), 0, "rg. ..b");
	assert_turns(from_sketch("rg. ..b"), 90, ".r .g b.");
	assert_turns(from_sketch("rg. ..b"), 180, "b.. .gr");
	assert_turns(from_sketch("rg. ..b"), 270, ".b g. r.");
}

TEST(test_pixel_art_is_exact_at_any_size)
{
	for (int scale = 1; scale <= 13; scale++) {
		assert_fits(enlarged("r.g .#.", scale), 3, 2, "r.g .#.");
		assert_fits(enlarged("r.g .#.", scale), 112, 3, "r.g .#.");
		assert_fits(enlarged("r.g .#.", scale), 8, 16, "rr..gg rr..gg ..##.. ..##..");
	}
}

/* A square of 101 with a line of one pixel at @at: down, across, or else from the corner. */
static struct sign_bitmap ruled(uint8_t paper, uint8_t ink, char way, int at)
{
	struct sign_bitmap picture;

	assert_int_equal(sign_bitmap_new(101, 101, &picture, NULL), 0);
	sign_bitmap_fill(&picture, paper);
	for (int i = 0; i < picture.width; i++)
		sign_bitmap_set(&picture, way == '|' ? at : i, way == '-' ? at : i, ink);
	return picture;
}

TEST(test_shrinking_keeps_thin_lines_and_gaps)
{
	for (int at = 41; at < 60; at++) {
		assert_fits(ruled(SIGN_DARK, SIGN_RED, '|', at), 5, 9, "..r.. ..r.. ..r.. ..r.. ..r..");
		assert_fits(ruled(SIGN_GREEN, SIGN_DARK, '-', at), 9, 5, "ggggg ggggg ..... ggggg ggggg");
	}
	assert_fits(ruled(SIGN_DARK, SIGN_YELLOW, '|', 0), 3, 3, "#.. #.. #..");
	assert_fits(ruled(SIGN_DARK, SIGN_YELLOW, '\\', 0), 4, 4, "#... .#.. ..#. ...#");
	/* One that falls between two dots is not doubled. */
	assert_fits(ruled(SIGN_DARK, SIGN_YELLOW, '|', 50), 4, 4, "..#. ..#. ..#. ..#.");
}

TEST(test_shrinking_goes_by_area_and_drops_specks)
{
	struct sign_bitmap picture = enlarged("rr.. rrgg ..gg", 10);

	sign_bitmap_set(&picture, 35, 3, SIGN_WHITE);
	sign_bitmap_set(&picture, 3, 3, SIGN_DARK);
	sign_bitmap_set(&picture, 25, 25, SIGN_RED);
	assert_fits(picture, 4, 16, "rr.. rrgg ..gg");
	assert_fits(from_sketch("###########"), 3, 7, "###");
	assert_fits(from_sketch("# # # # # # #"), 7, 2, "# #");
}

TEST(test_sizes_and_angles_are_checked)
{
	struct sign_bitmap dot = { (uint8_t[]){ SIGN_RED }, 1, 1 }, made;
	struct sign_error error;

	assert_fails(sign_bitmap_new(0, 3, &made, &error), error, -EINVAL, "0x3");
	assert_fails(sign_bitmap_new(1, 4097, &made, &error), error, -EMSGSIZE, "4096");
	assert_fails(sign_bitmap_rotate(&dot, 45, &made, &error), error, -EINVAL, "not 45");
	assert_fails(sign_bitmap_fit(&dot, 5, 0, &made, &error), error, -EINVAL, "5x0");
	assert_null(made.pixels);
}

TEST(test_rows_are_centred_in_the_largest_font_that_fits)
{
	const struct sign_row rows[] = { { "LL", 2 }, { "L", 1 } };
	struct sign_lettering lettering = { .width = 20, .height = 11 };
	struct sign_bitmap picture;
	struct sign_error error;

	assert_int_equal(sign_draw_rows(&lettering, rows, 2, &picture, NULL), 0);
	assert_sketch(&picture, "#...#.. #...#.. #...#.. #...#.. ###.### ....... "
				"..#.... ..#.... ..#.... ..#.... ..###..");
	sign_bitmap_free(&picture);

	lettering.typeface = sign_typeface_built_in("5x7");
	assert_fails(sign_draw_rows(&lettering, rows, 2, &picture, &error), error, -EMSGSIZE,
		     "15 pixels high, and there is room for 11");
	assert_null(sign_typeface_built_in("9x9"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_a_picture_turns_clockwise),
		cmocka_unit_test(test_pixel_art_is_exact_at_any_size),
		cmocka_unit_test(test_shrinking_keeps_thin_lines_and_gaps),
		cmocka_unit_test(test_shrinking_goes_by_area_and_drops_specks),
		cmocka_unit_test(test_sizes_and_angles_are_checked),
		cmocka_unit_test(test_rows_are_centred_in_the_largest_font_that_fits),
	};

	return cmocka_run_group_tests_name("canvas", tests, NULL, NULL);
}
