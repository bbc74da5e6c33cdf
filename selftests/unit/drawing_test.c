// SPDX-License-Identifier: MIT
/* Bitmaps, the built-in fonts, and the photo of a sign. */
#include <limits.h>
#include <png.h>
#include <uchar.h>
#include <unistd.h>

#include "signctl/signctl.h"
#include "sketch.h"

static void assert_shape(const struct sign_glyph *glyph, const char *expected)
{
	uint8_t pixels[MAX_SKETCH] = { 0 };
	struct sign_bitmap bitmap = { pixels, glyph->width, glyph->height };

	sign_glyph_draw(glyph, &bitmap, 0, 0, SIGN_YELLOW);
	assert_sketch(&bitmap, expected);
}

static struct sign_glyph glyph_of(const struct sign_font *font, uint32_t code)
{
	struct sign_glyph glyph;

	if (!sign_font_glyph(font, code, &glyph))
		fail_msg("no glyph for U+%04X", code);
	return glyph;
}

TEST(test_drawing_is_clipped_and_dark_is_clear)
{
	uint8_t pixels[6], stamp_pixels[] = { SIGN_GREEN, SIGN_DARK, SIGN_BLUE, SIGN_WHITE };
	const struct sign_bitmap stamp = { stamp_pixels, 2, 2 };
	struct sign_bitmap bitmap = { pixels, 3, 2 };

	sign_bitmap_fill(&bitmap, SIGN_RED);
	sign_bitmap_draw(&bitmap, &stamp, 1, 1);
	sign_bitmap_draw(&bitmap, &stamp, -1, -1);
	sign_bitmap_draw(&bitmap, &stamp, INT_MAX, INT_MIN);
	assert_sketch(&bitmap, "wrr rgr");
	assert_int_equal(sign_bitmap_get(&bitmap, 3, 0), SIGN_DARK);
}

TEST(test_glyphs_are_drawn_and_composed)
{
	static const struct {
		uint32_t code;
		const char *shape;
	} cases[] = {
		{ U'L', "#.... #.... #.... #.... #.... #.... #####" },
		{ U'É', "...#. ..#.. ##### #.... ####. #.... #####" },
		{ U'î', "..#.. .#.#. .##.. ..#.. ..#.. ..#.. .###." },
		{ U'┌', "..... ..... ..... ..### ..#.. ..#.. ..#.." },
		{ U'╔', "..... ..... .#### .#... .#.## .#.#. .#.#." },
		{ U'╬', ".#.#. .#.#. ##.## ..... ##.## .#.#. .#.#." },
		{ U'╢', ".#.#. .#.#. .#.#. ##.#. .#.#. .#.#. .#.#." },
		{ U'╕', "..... ..... ###.. ..#.. ###.. ..#.. ..#.." },
		{ U'╫', ".#.#. .#.#. .#.#. ##### .#.#. .#.#. .#.#." },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct sign_glyph glyph = glyph_of(sign_font_5x7(), cases[i].code);

		assert_shape(&glyph, cases[i].shape);
	}
}

TEST(test_fonts_have_what_they_promise)
{
	static const char32_t code_page_437[] =
		U"☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼⌂₧ƒ⌐░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌"
		U"█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■";
	struct sign_glyph glyph;

	for (const char32_t *code = code_page_437; *code; code++)
		glyph_of(sign_font_5x7(), *code);
	for (const char32_t *code = U"ÅÄÖåäö"; *code; code++)
		glyph_of(sign_font_3x5(), *code);

	for (uint32_t code = 0; code <= 0xff; code++) {
		bool ascii = code >= ' ' && code <= '~';

		/* The no-break space and the soft hyphen never reach a font. */
		assert_int_equal(sign_font_glyph(sign_font_5x7(), code, &glyph),
				 ascii || (code > 0xa0 && code != 0xad));
		if (code < 0x80)
			assert_int_equal(sign_font_glyph(sign_font_3x5(), code, &glyph), ascii);
	}
}

static void assert_all_differ(const struct sign_font *font, uint32_t last)
{
	for (uint32_t code = ' '; code <= last; code++) {
		struct sign_glyph glyph = glyph_of(font, code);

		for (uint32_t earlier = ' '; earlier < code; earlier++) {
			struct sign_glyph other = glyph_of(font, earlier);

			if (!memcmp(&glyph, &other, sizeof(glyph)))
				fail_msg("'%c' looks like '%c'", code, earlier);
		}
	}
}

TEST(test_ascii_glyphs_all_differ)
{
	assert_all_differ(sign_font_5x7(), '~');
	assert_all_differ(sign_font_3x5(), '`');
}

TEST(test_glyphs_are_reshaped)
{
	struct sign_glyph glyph = glyph_of(sign_font_3x5(), '!');

	sign_glyph_trim(&glyph);
	assert_shape(&glyph, "# # # . #");
	sign_glyph_embolden(&glyph);
	assert_shape(&glyph, "## ## ## .. ##");
	sign_glyph_scale(&glyph, 0, 10);
	assert_shape(&glyph, "# # # # # # . . # #");

	sign_glyph_scale(&glyph, INT_MAX, INT_MAX);
	sign_glyph_embolden(&glyph);
	assert_int_equal(glyph.width, SIGN_GLYPH_MAX_WIDTH);
	assert_int_equal(glyph.height, SIGN_GLYPH_MAX_HEIGHT);

	glyph = glyph_of(sign_font_5x7(), ' ');
	sign_glyph_trim(&glyph);
	assert_int_equal(glyph.width, 2);
}

TEST(test_a_line_is_drawn_whole_or_not_at_all)
{
	const struct sign_font *font = sign_font_3x5();
	uint8_t pixels[5 * 5] = { 0 };
	struct sign_bitmap bitmap = { pixels, 5, 5 };
	struct sign_error error;

	assert_fails(sign_font_draw(font, 1, "LL", 2, 0, &bitmap, &error), error, -EMSGSIZE,
		     "text is 7x5 pixels; there is room for 5x5");
	assert_fails(sign_font_draw(font, 1, "Lж", 3, 0, &bitmap, &error), error, -EILSEQ,
		     "character 2 is 'ж' (U+0436), which this font lacks");
	assert_fails(sign_font_draw(font, 5, "L", 1, 0, &bitmap, &error), error, -EINVAL, "1 to 4");
	assert_sketch(&bitmap, "..... ..... ..... ..... .....");

	assert_int_equal(sign_font_draw(font, 1, "l’", 4, 0, &bitmap, &error), 5);
	assert_sketch(&bitmap, "#...# #...# #.... #.... ###..");
	assert_int_equal(sign_font_draw(font, 3, "L!", 2, 0, NULL, &error), 15);
}

static int only_ascii(const void *font, uint32_t code)
{
	(void)font;
	return code < 0x80 ? 0 : -1;
}

TEST(test_text_is_spelt_for_another_font)
{
	const uint32_t expected[] = { 'e', 's', 's' };
	struct sign_error error;
	uint32_t codes[3];

	assert_int_equal(sign_font_spell(only_ascii, NULL, "éß", 4, SIGN_TEXT_TRANSLITERATE, codes,
					 3, &error), 3);
	assert_memory_equal(codes, expected, sizeof(expected));
	assert_fails(sign_font_spell(only_ascii, NULL, "abcd", 4, 0, codes, 3, &error), error,
		     -ENOBUFS, "more than 3 characters");
}

TEST(test_a_saved_picture_has_each_dot_in_its_place_and_colour)
{
	const int pitch = 12, margin = 2;
	uint8_t dots[] = { SIGN_RED, SIGN_DARK, SIGN_GREEN, SIGN_BLUE };
	const struct sign_bitmap pictures[] = { { dots, 2, 1 }, { dots + 2, 2, 1 } };
	png_image png = { .version = PNG_IMAGE_VERSION };
	char path[] = "/tmp/drawing-XXXXXX";
	uint8_t photo[9 * 12][6 * 12][3];

	assert_int_equal(close(mkstemp(path)), 0);
	assert_int_equal(save_pictures(path, pictures, 2, LOOK_LED), EXIT_SUCCESS);
	assert_true(png_image_begin_read_from_file(&png, path));
	unlink(path);
	assert_int_equal(png.height, ARRAY_SIZE(photo));
	assert_int_equal(png.width, ARRAY_SIZE(photo[0]));
	png.format = PNG_FORMAT_RGB;
	assert_true(png_image_finish_read(&png, NULL, photo, 0, NULL));

	for (int i = 0; i < 4; i++) {
		const uint8_t *pixel = photo[(margin + i / 2 * 4) * pitch + pitch / 2]
					    [(margin + i % 2) * pitch + pitch / 2];

		for (int channel = 0; channel < 3; channel++)
			assert_int_equal(pixel[channel] > 230, dots[i] >> channel & 1);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_drawing_is_clipped_and_dark_is_clear),
		cmocka_unit_test(test_glyphs_are_drawn_and_composed),
		cmocka_unit_test(test_fonts_have_what_they_promise),
		cmocka_unit_test(test_ascii_glyphs_all_differ),
		cmocka_unit_test(test_glyphs_are_reshaped),
		cmocka_unit_test(test_a_line_is_drawn_whole_or_not_at_all),
		cmocka_unit_test(test_text_is_spelt_for_another_font),
		cmocka_unit_test(test_a_saved_picture_has_each_dot_in_its_place_and_colour),
	};

	return cmocka_run_group_tests_name("drawing", tests, NULL, NULL);
}
