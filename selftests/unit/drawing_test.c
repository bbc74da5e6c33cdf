// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include <sign.h>

#include "unit.h"

TEST(test_glyphs_start_at_the_top_left)
{
	const uint32_t letter_l[] = { 0x7f, 0x40, 0x40, 0x40, 0x40 };
	struct sign_glyph glyph;

	assert_true(sign_font_glyph(sign_font_5x7(), 'L', &glyph));
	assert_int_equal(glyph.width, ARRAY_SIZE(letter_l));
	assert_memory_equal(glyph.columns, letter_l, sizeof(letter_l));
}

TEST(test_printable_ascii_glyphs_all_differ)
{
	struct sign_glyph glyphs[128];

	for (int code = 0; code < 128; code++)
		assert_int_equal(sign_font_glyph(sign_font_5x7(), code, &glyphs[code]),
				 code >= ' ' && code <= '~');

	for (int code = ' '; code <= '~'; code++)
		for (int other = ' '; other < code; other++)
			assert_memory_not_equal(&glyphs[code], &glyphs[other], sizeof(glyphs[0]));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_glyphs_start_at_the_top_left),
		cmocka_unit_test(test_printable_ascii_glyphs_all_differ),
	};

	return cmocka_run_group_tests_name("drawing", tests, NULL, NULL);
}
