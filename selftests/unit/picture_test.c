// SPDX-License-Identifier: MIT
/* Reading pictures, and which of their pixels are lit. */
#include <png.h>
#include <stdlib.h>

#include <sign/picture.h>

#include "sketch.h"

struct rgba {
	uint8_t rgb[3];
	uint8_t alpha;
};

static struct rgba paint(char name)
{
	static const char names[] = "KW_RGYndlBft";
	static const struct rgba paints[] = {
		{ { 0, 0, 0 }, 255 }, { { 255, 255, 255 }, 255 }, { { 0, 0, 0 }, 0 },
		{ { 255, 0, 0 }, 255 }, { { 0, 255, 0 }, 255 }, { { 255, 255, 0 }, 255 },
		{ { 0, 20, 110 }, 255 }, { { 70, 70, 70 }, 255 }, { { 190, 190, 190 }, 255 },
		{ { 0, 0, 255 }, 255 }, { { 0, 0, 0 }, 90 }, { { 0, 0, 0 }, 200 },
	};

	return paints[strchr(names, name) - names];
}

static struct sign_bitmap through_png(const struct rgba *pixels, int width, int height,
				      unsigned int flags)
{
	png_image png = { .version = PNG_IMAGE_VERSION, .format = PNG_FORMAT_RGBA, .width = width,
			  .height = height };
	uint8_t bytes[MAX_SKETCH];
	size_t len = sizeof(bytes);
	struct sign_bitmap image;

	assert_true(png_image_write_to_memory(&png, bytes, &len, 0, pixels, 0, NULL));
	assert_int_equal(sign_picture_decode("png", bytes, len, flags, &image, NULL), 0);
	return image;
}

/*
 * Capitals are pure colours, K is black, _ is clear, n navy, d dark grey and l light grey.
 * f is a faint black, and t a translucent one.
 */
static void assert_lights(unsigned int flags, const char *painting, const char *expected)
{
	int width = (int)strcspn(painting, " "), count = 0;
	struct rgba pixels[MAX_SKETCH];
	struct sign_bitmap image;

	for (const char *name = painting; *name; name++)
		if (*name != ' ')
			pixels[count++] = paint(*name);
	image = through_png(pixels, width, count / width, flags);
	assert_sketch(&image, expected);
	sign_bitmap_free(&image);
}

#define assert_png_lights(...)	assert_lights(0, __VA_ARGS__)
#define assert_one_colour(...)	assert_lights(SIGN_PICTURE_ONE_COLOUR, __VA_ARGS__)

TEST(test_what_stands_out_is_lit)
{
	assert_png_lights("WWWW WKRW WWWW", ".... .#r. ....");
	assert_png_lights("KKKK KWGK KKKK", ".... .wg. ....");
	assert_png_lights("nnnn nWYn nnnn", ".... .w#. ....");
	assert_png_lights("KKKK KddK KKKK", ".... .##. ....");
	/* Smoothed edges are cut halfway. */
	assert_png_lights("WWWWW WlKdW WWWWW", "..... ..##. .....");
	/* The edge settles it when the ink is heavy, and the area when it is a frame. */
	assert_png_lights("WWWWWWWW WKKKKKKW WKKKKKKW WKKKKKKW WKKKKKKW WWWWWWWW",
			  "........ .######. .######. .######. .######. ........");
	assert_png_lights("WKKKKKW WKKKKKW", "w.....w w.....w");
}

TEST(test_what_is_opaque_is_lit)
{
	assert_png_lights("____ _KR_ ____", ".... .#r. ....");
	assert_png_lights("____ _WW_ ____", ".... .ww. ....");
	assert_png_lights("_____ _KWK_ _____", "..... .#.#. .....");
	assert_png_lights("_____ _WKW_ _____", "..... .w.w. .....");
}

TEST(test_a_picture_for_a_colour_sign_keeps_its_colours)
{
	assert_png_lights("RRRR RGYR RRRR", "rrrr rg#r rrrr");
	assert_png_lights("YYYY YKKY YYYY", "#### #..# ####");
	assert_png_lights("RR RR", "rr rr");
	assert_png_lights("WW WW", "ww ww");
	assert_png_lights("KK KK", ".. ..");
}

TEST(test_every_type_of_png_reads_alike)
{
	static const uint8_t grey[] = { 255, 0, 255, 255 };
	static const uint16_t deep[] = { 65535, 0, 65535, 65535 };
	static const uint8_t grey_alpha[] = { 0, 0, 0, 255, 0, 0, 0, 0 };
	static const uint8_t indices[] = { 0, 1, 0, 0 };
	static const uint8_t palette[] = { 255, 0, 0, 0, 0, 0, 0, 255 };
	static const struct {
		unsigned int format;
		const void *pixels;
	} types[] = {
		{ PNG_FORMAT_GRAY, grey }, { PNG_FORMAT_LINEAR_Y, deep },
		{ PNG_FORMAT_GA, grey_alpha }, { PNG_FORMAT_RGBA_COLORMAP, indices },
	};

	for (size_t i = 0; i < ARRAY_SIZE(types); i++) {
		png_image png = { .version = PNG_IMAGE_VERSION, .width = 2, .height = 2,
				  .format = types[i].format, .colormap_entries = 2 };
		uint8_t bytes[MAX_SKETCH];
		size_t len = sizeof(bytes);
		struct sign_bitmap image;

		assert_true(png_image_write_to_memory(&png, bytes, &len, 0, types[i].pixels, 0,
						      palette));
		for (unsigned int flags = 0; flags <= SIGN_PICTURE_ONE_COLOUR; flags++) {
			assert_int_equal(sign_picture_decode("png", bytes, len, flags, &image, NULL), 0);
			assert_sketch(&image, ".# ..");
			sign_bitmap_free(&image);
		}
	}
}

/* Each digit of @shape is the ninths of the pixel that @ink covers. */
static void assert_pair(uint32_t ink, uint32_t paper, const char *shape, const char *expected)
{
	int width = (int)strcspn(shape, " "), count = 0;
	struct rgba pixels[MAX_SKETCH];
	struct sign_bitmap image;

	for (; *shape; shape++) {
		unsigned int part = *shape - '0';

		if (*shape == ' ')
			continue;
		for (int i = 0; i < 3; i++)
			pixels[count].rgb[i] = ((ink >> 8 * i & 0xff) * part +
						(paper >> 8 * i & 0xff) * (9 - part) + 4) / 9;
		pixels[count++].alpha = 255;
	}
	image = through_png(pixels, width, count / width, SIGN_PICTURE_ONE_COLOUR);
	assert_sketch(&image, expected);
	sign_bitmap_free(&image);
}

TEST(test_any_two_colours_give_the_dots_of_black_on_white)
{
	static const uint32_t colours[] = {
		0x000000, 0xffffff, 0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0xff00ff, 0x00ffff,
		0x00146e, 0x808080, 0x767676, 0xf0f0f0, 0x101010, 0xc81e1e, 0xdc3c14, 0x008000,
		0xffa500, 0xfff8dc, 0x4b0082, 0x8b4513,
	};

	for (size_t i = 0; i < ARRAY_SIZE(colours) * ARRAY_SIZE(colours); i++) {
		uint32_t ink = colours[i / ARRAY_SIZE(colours)], paper = colours[i % ARRAY_SIZE(colours)];

		if (ink == paper)
			continue;
		assert_pair(ink, paper, "0000 0990 0000", ".... .##. ....");
		assert_pair(ink, paper, "0000000 0369630 0012100", "....... ..###.. .......");
		/* Heavy ink, a frame, ink in the first corner, and a dead heat. */
		assert_pair(ink, paper, "000000 099990 099990 099990 099990 099990 000000",
			    "...... .####. .####. .####. .####. .####. ......");
		assert_pair(ink, paper, "9000009 9000009", "#.....# #.....#");
		assert_pair(ink, paper, "9990 9090 0000", "###. #.#. ....");
		assert_pair(ink, paper, "0099 0099", "..## ..##");
	}
	assert_pair(0x404041, 0x404040, "0000 0990 0000", ".... .##. ....");
}

TEST(test_transparency_may_be_one_of_the_two)
{
	assert_one_colour("____ _BB_ ____", ".... .##. ....");
	assert_one_colour("____ _ff_ ____", ".... .##. ....");
	assert_one_colour("KKKK K__K KKKK", ".... .##. ....");
	assert_one_colour("tttt tKKt tttt", ".... .##. ....");
	/* A plate with ink on it, as if it were white with black; and then two inks. */
	assert_one_colour("_____ _BBB_ _BYB_ _BBB_ _____", "..... .###. .#.#. .###. .....");
	assert_one_colour("_____ _BBY_ _____", "..... .###. .....");
}

TEST(test_one_colour_takes_more_inks_on_any_background)
{
	assert_one_colour("WWWWW WKRYW WWWWW", "..... .###. .....");
	assert_one_colour("YYYY YKRY YYYY", ".... .##. ....");
	assert_one_colour("BBBB BGRB BBBB", ".... .##. ....");
	assert_one_colour("RR RR", "## ##");
	assert_one_colour("KK KK", ".. ..");
	assert_lights(SIGN_PICTURE_ONE_COLOUR | SIGN_PICTURE_INVERT, "BBB BYB BBB", "### #.# ###");
}

TEST(test_the_largest_picture_is_read_and_no_larger)
{
	size_t len = 4096 * 4096 / 8 + strlen("P4 4096 4096\n");
	uint8_t *bytes = calloc(1, len);
	struct sign_bitmap image;
	struct sign_error error;

	assert_non_null(bytes);
	snprintf((char *)bytes, len, "P4 4096 4096\n");
	bytes[len - 1] = 1;
	assert_int_equal(sign_picture_decode("big", bytes, len, 0, &image, NULL), 0);
	assert_int_equal(sign_bitmap_get(&image, 4095, 4095), SIGN_YELLOW);
	sign_bitmap_free(&image);
	free(bytes);

	assert_fails(sign_picture_decode("big", BYTES("P4 4097 1\n"), 0, &image, &error), error,
		     -EMSGSIZE, "big: the picture is 4097x1, and the limit is 4096 a side");
}

TEST(test_a_bad_picture_says_why)
{
	struct sign_bitmap image;
	struct sign_error error;

	assert_fails(sign_picture_decode("a", BYTES("P1 2 2 101"), 0, &image, &error), error, -EBADMSG,
		     "a ends after 3 pixels");
	assert_null(image.pixels);
	assert_fails(sign_picture_decode("a", BYTES("GIF89a"), 0, &image, &error), error, -ENOTSUP,
		     "a is in GIF format");
	assert_fails(sign_picture_load("no/such.png", 0, &image, &error), error, -ENOENT,
		     "cannot open no/such.png");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_what_stands_out_is_lit),
		cmocka_unit_test(test_what_is_opaque_is_lit),
		cmocka_unit_test(test_a_picture_for_a_colour_sign_keeps_its_colours),
		cmocka_unit_test(test_every_type_of_png_reads_alike),
		cmocka_unit_test(test_any_two_colours_give_the_dots_of_black_on_white),
		cmocka_unit_test(test_transparency_may_be_one_of_the_two),
		cmocka_unit_test(test_one_colour_takes_more_inks_on_any_background),
		cmocka_unit_test(test_the_largest_picture_is_read_and_no_larger),
		cmocka_unit_test(test_a_bad_picture_says_why),
	};

	return cmocka_run_group_tests_name("picture", tests, NULL, NULL);
}
