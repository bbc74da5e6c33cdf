// SPDX-License-Identifier: MIT
/* Text in font files: its order, its shapes, and the fonts' encodings. */
#include <stdlib.h>
#include <uchar.h>
#include <unistd.h>

#include <sign/picture.h>

#include "sketch.h"

#define DEJAVU	"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"

static const struct sign_typeface *typeface;
static struct sign_error error;

static int use_file(const char *path)
{
	sign_typeface_close(typeface);
	return sign_typeface_open(path, &typeface, &error);
}

static int use_text(const char *before, const char *text, size_t len)
{
	char path[] = "/tmp/typeface-XXXXXX";
	FILE *out = fdopen(mkstemp(path), "w");
	int err;

	assert_non_null(out);
	fputs(before, out);
	fwrite(text, 1, len, out);
	assert_int_equal(fclose(out), 0);
	err = use_file(path);
	unlink(path);
	return err;
}

/* A BDF whose glyphs are columns of 8 dots. From the top, each is its place in @codes in binary. */
static const char *bdf(const char *registry, const char *encoding, const char32_t *codes)
{
	static char text[8192];
	FILE *out = fmemopen(text, sizeof(text), "w");
	int count = 0;

	while (codes[count])
		count++;
	fprintf(out, "STARTFONT 2.1\nFONT test\nSIZE 8 75 75\nFONTBOUNDINGBOX 1 8 0 0\n"
		"STARTPROPERTIES 4\nFONT_ASCENT 8\nFONT_DESCENT 0\nCHARSET_REGISTRY \"%s\"\n"
		"CHARSET_ENCODING \"%s\"\nENDPROPERTIES\nCHARS %d\n", registry, encoding, count);
	for (int i = 0; i < count; i++) {
		fprintf(out, "STARTCHAR c\nENCODING %u\nSWIDTH 125 0\nDWIDTH 1 0\nBBX 1 8 0 0\nBITMAP\n",
			codes[i]);
		for (int y = 0; y < 8; y++)
			fputs((i + 1) >> y & 1 ? "80\n" : "00\n", out);
		fputs("ENDCHAR\n", out);
	}
	fputs("ENDFONT\n", out);
	assert_int_equal(fclose(out), 0);
	return text;
}

static const char32_t *repertoire;

static void use_bdf(const char *registry, const char *encoding, const char32_t *codes)
{
	const char *text = bdf(registry, encoding, codes);

	repertoire = codes;
	assert_int_equal(use_text("", text, strlen(text)), 0);
}

#define WIDTH	96
#define HEIGHT	32
#define BASE	24

struct drawing {
	uint8_t dots[HEIGHT][WIDTH];
	struct sign_extent extent;
};

static int draw(const char *text, int size, unsigned int flags, struct drawing *drawing)
{
	struct sign_bitmap picture = { (uint8_t *)drawing, WIDTH, HEIGHT };

	memset(drawing, 0, sizeof(*drawing));
	return typeface->draw(typeface, size, &(struct sign_row){ text, strlen(text) }, flags, &picture,
			      0, BASE, &drawing->extent, &error);
}

/* @expected is the characters of the BDF, from the left. */
static void assert_sets(const char *text, unsigned int flags, const char32_t *expected)
{
	struct drawing drawing;
	int x;

	assert_int_equal(draw(text, 8, flags, &drawing), 0);
	for (x = 0; expected[x]; x++) {
		int place = 0;

		for (int y = 0; y < 8; y++)
			place |= !!drawing.dots[BASE - 8 + y][x] << y;
		if (!place || repertoire[place - 1] != expected[x])
			fail_msg("\"%s\" has glyph %d in column %d", text, place, x);
	}
	assert_int_equal(drawing.extent.right, x);
}

static void assert_refuses(const char *text, const char *words)
{
	struct drawing drawing;

	assert_fails(draw(text, 8, 0, &drawing), error, -EILSEQ, words);
}

static bool look_alike(const char *one, const char *other)
{
	struct drawing a, b;

	assert_int_equal(draw(one, 16, 0, &a), 0);
	assert_int_equal(draw(other, 16, 0, &b), 0);
	return !memcmp(&a, &b, sizeof(a));
}

static struct sign_extent extent_of(const char *text)
{
	struct drawing drawing;

	assert_int_equal(draw(text, 16, 0, &drawing), 0);
	return drawing.extent;
}

TEST(test_directions_are_put_in_order)
{
	use_bdf("ISO10646", "1", U"ab12 ()!\u05d0\u05d1\u05d2");
	assert_sets("\u05d0\u05d1\u05d2", 0, U"\u05d2\u05d1\u05d0");
	assert_sets("\u05d0 12 \u05d1", 0, U"\u05d1 12 \u05d0");
	assert_sets("ab \u05d0\u05d1!", 0, U"ab \u05d1\u05d0!");
	assert_sets("\u05d0\u05d1 ab!", 0, U"!ab \u05d1\u05d0");
	assert_sets("\u05d0(\u05d1\u05d2)", 0, U"(\u05d2\u05d1)\u05d0");
	assert_sets("\u05d0 (ab)", 0, U"(ab) \u05d0");
	/* The font has no glyph for a direction mark, and needs none. */
	assert_sets("\u200fab!", 0, U"!ab");
	assert_sets("\u200e\u05d0\u05d1!", 0, U"\u05d1\u05d0!");
	assert_sets("a\u200d\u00adb", 0, U"ab");
}

TEST(test_arabic_is_joined_in_a_bitmap_font)
{
	use_bdf("ISO10646", "1", U"\u0627\u0628\u0644\ufe8e\ufe90\ufe91\ufe92\ufedf\ufee0"
				 U"\ufef5\ufef6\ufef7\ufef8\ufef9\ufefa\ufefb\ufefc");
	assert_sets("\u0628\u0628\u0628", 0, U"\ufe90\ufe92\ufe91");
	assert_sets("\u0644\u0628", 0, U"\ufe90\ufedf");
	assert_sets("\u0628\u0644\u0627", 0, U"\ufefc\ufe91");
	assert_sets("\u0628\u200c\u0628", 0, U"\u0628\u0628");
	assert_sets("\u0628\u200d", 0, U"\ufe91");

	use_bdf("ISO10646", "1", U"\u0627\u0644\ufe8e\ufedf");
	assert_sets("\u0644\u0627", 0, U"\ufe8e\ufedf");
}

TEST(test_indic_vowels_go_before_or_over_their_consonants)
{
	use_bdf("ISO10646", "1", U"\u0926\u0941\u0915\u0932\u093f");
	assert_sets("\u0932\u0926\u093f", 0, U"\u0932\u093f\u0926");
	/* The first glyph and the second, in one column, look like the third. */
	assert_sets("\u0926\u0941\u0932", 0, U"\u0915\u0932");
}

TEST(test_an_outline_font_is_shaped)
{
	assert_int_equal(use_file(DEJAVU), 0);
	assert_true(look_alike("\u0628\u0628\u0628", "\ufe91\ufe92\ufe90"));
	assert_true(look_alike("\u0644\u0627", "\ufefb"));
	assert_false(look_alike("\u0628\u200c\u0628", "\u0628\u0628"));
	assert_true(look_alike("e\u0301", "\u00e9"));

	/* A qamats, a fatha and a stress mark take no room of their own. */
	assert_int_equal(extent_of("\u05d1\u05b8\u05dd").right, extent_of("\u05d1\u05dd").right);
	assert_true(extent_of("\u05d1\u05b8").bottom > extent_of("\u05d1").bottom);
	assert_int_equal(extent_of("\u0627\u0628\u064e\u0628").right,
			 extent_of("\u0627\u0628\u0628").right);
	assert_true(extent_of("\u0628\u064e").top < extent_of("\u0628").top);
	assert_true(extent_of("\u0430\u0301").top < extent_of("\u0430").top);
}

TEST(test_latin_is_kerned_and_has_no_ligatures)
{
	assert_int_equal(use_file(DEJAVU), 0);
	assert_true(extent_of("To ").right < extent_of("T ").right + extent_of("o ").right -
					     extent_of(" ").right);
	assert_true(look_alike("T\u200do", "To"));
	assert_false(look_alike("ffl", "\ufb04"));
	assert_false(look_alike("ffl q\u0303", "\ufb04 q\u0303"));
}

TEST(test_what_a_font_lacks_is_named_or_spelt)
{
	use_bdf("ISO10646", "1", U"es?\u05d0");
	assert_refuses("\u200f\u05d0\u05d1", "character 2 is '\u05d1' (U+05D1), which this font lacks");
	assert_refuses("\u05d0\u05b8", "(U+05B8), which this font lacks");
	assert_refuses("s\u0303", "(U+0073 U+0303), which this font lacks");
	assert_refuses("\u05d0\t", "character 2 is a control code (U+0009)");
	assert_sets("\u00e9\u00df\u05d1", SIGN_TEXT_TRANSLITERATE, U"ess?");
}

TEST(test_bitmap_fonts_in_other_encodings)
{
	static const struct {
		const char *registry, *encoding, *text;
		char32_t code;
	} cases[] = {
		{ "ISO8859", "15", "€", 0xa4 }, { "iso8859", "2", "Ł", 0xa3 },
		{ "KOI8", "R", "Ж", 0xf6 }, { "microsoft", "cp1251", "Ж", 0xc6 },
		{ "microsoft", "1250", "Š", 0x8a }, { "IBM", "CP437", "Ö", 0x99 },
		{ "IBM", "850", "Ø", 0x9d }, { "CP866", "0", "Ж", 0x86 },
		{ "TIS620.2533", "0", "ก", 0xa1 }, { "JISX0208.1983", "0", "東", 0x456c },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char32_t codes[] = { 'H', cases[i].code, 0 };

		use_bdf(cases[i].registry, cases[i].encoding, codes);
		assert_sets(cases[i].text, 0, codes + 1);
		assert_refuses("\u00a4", "which this font lacks");
	}
	use_bdf("ISO8859", "8", U"\xe0\xe1");
	assert_sets("\u05d0\u05d1", 0, U"\xe1\xe0");

	use_bdf("Acme", "Bus", U"HO\xd6");
	assert_sets("HÖ", SIGN_TEXT_TRANSLITERATE, U"HO");
	assert_refuses("HÖ", "(U+00D6), and the font's encoding (Acme-Bus) is unknown");
}

TEST(test_a_bdf_is_read_however_it_was_saved)
{
	const char *text = bdf("ISO8859", "15", U"HI");
	size_t len = strlen(text);
	char wide[4096] = "";

	repertoire = U"HI";
	assert_int_equal(use_text("\xef\xbb\xbf ", text, len - 1), 0);
	assert_sets("IH", 0, U"IH");
	for (size_t i = 0; i < len; i++)
		wide[2 * i] = text[i];
	assert_int_equal(use_text("\xff\xfe", wide, 2 * len), 0);
	assert_sets("IH", 0, U"IH");

	assert_fails(use_text("", text, 40), error, -EBADMSG, "damaged or cut short");
	assert_fails(use_text("", "", 0), error, -EBADMSG, "is empty");
	assert_fails(use_text("hello", "", 0), error, -EBADMSG, "is not a font");
	assert_fails(use_file("no/such.bdf"), error, -ENOENT, "cannot open the font no/such.bdf");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_directions_are_put_in_order),
		cmocka_unit_test(test_arabic_is_joined_in_a_bitmap_font),
		cmocka_unit_test(test_indic_vowels_go_before_or_over_their_consonants),
		cmocka_unit_test(test_an_outline_font_is_shaped),
		cmocka_unit_test(test_latin_is_kerned_and_has_no_ligatures),
		cmocka_unit_test(test_what_a_font_lacks_is_named_or_spelt),
		cmocka_unit_test(test_bitmap_fonts_in_other_encodings),
		cmocka_unit_test(test_a_bdf_is_read_however_it_was_saved),
	};

	return cmocka_run_group_tests_name("typeface", tests, NULL, NULL);
}
