// SPDX-License-Identifier: MIT
#include <uchar.h>

#include "core/unicode.h"

/* Each table ends with a zeroed entry. */
struct range {
	uint32_t first;
	uint32_t last;
};

struct substitute {
	const char16_t *characters;
	const char *ascii;
};

static const struct range controls[] = {
	{ 0x0000, 0x001f }, { 0x007f, 0x009f }, { 0x2028, 0x2029 }, { 0 },
};

/* Soft hyphen, joiners, direction marks, variation selectors, byte-order mark and tags. */
static const struct range invisibles[] = {
	{ 0x00ad, 0x00ad }, { 0x034f, 0x034f }, { 0x061c, 0x061c }, { 0x200b, 0x200f },
	{ 0x202a, 0x202e }, { 0x2060, 0x206f }, { 0xfe00, 0xfe0f }, { 0xfeff, 0xfeff },
	{ 0xe0000, 0xe01ef }, { 0 },
};

static const struct range marks[] = {
	{ 0x0300, 0x036f }, { 0x1ab0, 0x1aff }, { 0x1dc0, 0x1dff }, { 0x20d0, 0x20ff },
	{ 0xfe20, 0xfe2f }, { 0 },
};

/* Unicode's canonical pairs for Latin, modern Greek and basic Cyrillic. */
static const struct composition {
	uint32_t mark;
	const char16_t *bases;
	const char16_t *composed;
} compositions[] = {
	{ 0x0300, u"AEIOUaeiouÜüNnЕИеиĒēŌōWwÂâĂăÊê",
		  u"ÀÈÌÒÙàèìòùǛǜǸǹЀЍѐѝḔḕṐṑẀẁẦầẰằỀề" },
	{ 0x0300, u"ÔôƠơƯưYy", u"ỒồỜờỪừỲỳ" },
	{ 0x0301, u"AEIOUYaeiouyCcLlNnRrSsZzÜüGgÅå",
		  u"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźǗǘǴǵǺǻ" },
	{ 0x0301, u"ÆæØøΑΕΗΙΟΥΩϊαεηιϋουωГКгкÇçĒēÏï",
		  u"ǼǽǾǿΆΈΉΊΌΎΏΐάέήίΰόύώЃЌѓќḈḉḖḗḮḯ" },
	{ 0x0301, u"KkMmÕõŌōPpŨũWwÂâĂăÊêÔôƠơƯư",
		  u"ḰḱḾḿṌṍṒṓṔṕṸṹẂẃẤấẮắẾếỐốỚớỨứ" },
	{ 0x0302, u"AEIOUaeiouCcGgHhJjSsWwYyZzẠạẸẹ",
		  u"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẐẑẬậỆệ" },
	{ 0x0302, u"Ọọ", u"Ộộ" },
	{ 0x0303, u"ANOanoIiUuVvÂâĂăEeÊêÔôƠơƯưYy",
		  u"ÃÑÕãñõĨĩŨũṼṽẪẫẴẵẼẽỄễỖỗỠỡỮữỸỹ" },
	{ 0x0304, u"AaEeIiOoUuÜüÄäȦȧÆæǪǫÖöÕõȮȯYyGg",
		  u"ĀāĒēĪīŌōŪūǕǖǞǟǠǡǢǣǬǭȪȫȬȭȰȱȲȳḠḡ" },
	{ 0x0304, u"ḶḷṚṛ", u"ḸḹṜṝ" },
	{ 0x0306, u"AaEeGgIiOoUuУИиуȨȩẠạ",
		  u"ĂăĔĕĞğĬĭŎŏŬŭЎЙйўḜḝẶặ" },
	{ 0x0307, u"CcEeGgIZzAaOoBbDdFfHhMmNnPpRrS",
		  u"ĊċĖėĠġİŻżȦȧȮȯḂḃḊḋḞḟḢḣṀṁṄṅṖṗṘṙṠ" },
	{ 0x0307, u"sŚśŠšṢṣTtWwXxYyſ",
		  u"ṡṤṥṦṧṨṩṪṫẆẇẊẋẎẏẛ" },
	{ 0x0308, u"AEIOUaeiouyYΙΥιυЕІеіHhÕõŪūWwXx",
		  u"ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёїḦḧṎṏṺṻẄẅẌẍ" },
	{ 0x0308, u"t", u"ẗ" },
	{ 0x0309, u"AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy",
		  u"ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ" },
	{ 0x030a, u"AaUuwy", u"ÅåŮůẘẙ" },
	{ 0x030b, u"OoUu", u"ŐőŰű" },
	{ 0x030c, u"CcDdEeLlNnRrSsTtZzAaIiOoUuÜüGg",
		  u"ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔǙǚǦǧ" },
	{ 0x030c, u"KkƷʒjHh", u"ǨǩǮǯǰȞȟ" },
	{ 0x030f, u"AaEeIiOoRrUu", u"ȀȁȄȅȈȉȌȍȐȑȔȕ" },
	{ 0x0311, u"AaEeIiOoRrUu", u"ȂȃȆȇȊȋȎȏȒȓȖȗ" },
	{ 0x031b, u"OoUu", u"ƠơƯư" },
	{ 0x0323, u"BbDdHhKkLlMmNnRrSsTtVvWwZzAaEe",
		  u"ḄḅḌḍḤḥḲḳḶḷṂṃṆṇṚṛṢṣṬṭṾṿẈẉẒẓẠạẸẹ" },
	{ 0x0323, u"IiOoƠơUuƯưYy", u"ỊịỌọỢợỤụỰựỴỵ" },
	{ 0x0324, u"Uu", u"Ṳṳ" },
	{ 0x0325, u"Aa", u"Ḁḁ" },
	{ 0x0326, u"SsTt", u"ȘșȚț" },
	{ 0x0327, u"CcGgKkLlNnRrSsTtEeDdHh",
		  u"ÇçĢģĶķĻļŅņŖŗŞşŢţȨȩḐḑḨḩ" },
	{ 0x0328, u"AaEeIiUuOo", u"ĄąĘęĮįŲųǪǫ" },
	{ 0x032d, u"DdEeLlNnTtUu", u"ḒḓḘḙḼḽṊṋṰṱṶṷ" },
	{ 0x032e, u"Hh", u"Ḫḫ" },
	{ 0x0330, u"EeIiUu", u"ḚḛḬḭṴṵ" },
	{ 0x0331, u"BbDdKkLlNnRrTtZzh",
		  u"ḆḇḎḏḴḵḺḻṈṉṞṟṮṯẔẕẖ" },
	{ 0 },
};

static const struct substitute plain_forms[] = {
	{ u"\u00a0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a", " " },
	{ u"\u202f\u205f\u3000", " " },
	{ u"‘’‚‛′‹›ʼ", "'" }, { u"“”„‟″«»", "\"" }, { u"‐‑‒–—―−", "-" }, { u"…", "..." },
	{ u"ﬀ", "ff" }, { u"ﬁ", "fi" }, { u"ﬂ", "fl" }, { u"ﬃ", "ffi" }, { u"ﬄ", "ffl" },
	{ 0 },
};

static const struct substitute spellings[] = {
	{ u"Æ", "AE" }, { u"æ", "ae" }, { u"Œ", "OE" }, { u"œ", "oe" }, { u"Ø", "O" },
	{ u"øº°", "o" }, { u"ẞ", "SS" }, { u"ß", "ss" }, { u"ÐĐ", "D" }, { u"ðđ", "d" },
	{ u"Þ", "Th" }, { u"þ", "th" }, { u"ŁĿ", "L" }, { u"łŀ", "l" }, { u"Ħ", "H" },
	{ u"ħ", "h" }, { u"Ŧ", "T" }, { u"ŧ", "t" }, { u"Ŋ", "N" }, { u"ŋ", "n" },
	{ u"Ĳ", "IJ" }, { u"ĳ", "ij" }, { u"ı", "i" }, { u"ſ", "s" }, { u"Ə", "E" },
	{ u"ə", "e" }, { u"ª", "a" }, { u"µ", "u" }, { u"¹", "1" }, { u"²", "2" },
	{ u"³", "3" }, { u"¼", " 1/4" }, { u"½", " 1/2" }, { u"¾", " 3/4" }, { u"×", "x" },
	{ u"÷⁄", "/" }, { u"±", "+/-" }, { u"¡", "!" }, { u"·", "." }, { u"•", "*" },
	{ u"´`ʻ", "'" }, { u"€", "EUR" }, { u"£", "GBP" }, { u"¥", "JPY" }, { u"¢", "c" },
	{ u"©", "(C)" }, { u"®", "(R)" }, { u"™", "TM" }, { u"№", "No" }, { u"←", "<-" },
	{ u"→", "->" }, { u"↔", "<->" }, { u"≤", "<=" }, { u"≥", ">=" }, { u"[{", "(" },
	{ u"]}", ")" },
	{ 0 },
};

static bool is_scalar(uint32_t code)
{
	return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}

size_t sign_utf8_decode(const char *bytes, size_t len, uint32_t *code)
{
	/* Anything lower is an overlong form, which could smuggle in a '^'. */
	static const uint32_t lowest[SIGN_UTF8_MAX_LEN + 1] = { 0, 0, 0x80, 0x800, 0x10000 };
	uint8_t lead = bytes[0];
	size_t used = 0;

	while (lead & (0x80 >> used))
		used++;
	*code = lead & (0x7f >> used);
	if (!used)
		return 1;
	if (used == 1 || used > SIGN_UTF8_MAX_LEN || used > len)
		return 0;

	for (size_t i = 1; i < used; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		*code = *code << 6 | (bytes[i] & 0x3f);
	}
	return *code >= lowest[used] && is_scalar(*code) ? used : 0;
}

size_t sign_utf8_encode(uint32_t code, char bytes[SIGN_UTF8_MAX_LEN])
{
	static const uint8_t leads[SIGN_UTF8_MAX_LEN + 1] = { 0, 0, 0xc0, 0xe0, 0xf0 };
	size_t len = 1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

	for (size_t i = len - 1; i; i--, code >>= 6)
		bytes[i] = (char)(0x80 | (code & 0x3f));
	bytes[0] = (char)(leads[len] | code);
	return len;
}

static bool in_ranges(const struct range *range, uint32_t code)
{
	for (; range->last && code >= range->first; range++)
		if (code <= range->last)
			return true;
	return false;
}

bool sign_unicode_is_control(uint32_t code)
{
	return in_ranges(controls, code);
}

bool sign_unicode_is_invisible(uint32_t code)
{
	return in_ranges(invisibles, code);
}

bool sign_unicode_is_mark(uint32_t code)
{
	return in_ranges(marks, code);
}

/* The character of @to that stands where @code does in @from, or 0. */
static uint32_t translate(const char16_t *from, const char16_t *to, uint32_t code)
{
	for (size_t i = 0; from[i]; i++)
		if (from[i] == code)
			return to[i];
	return 0;
}

uint32_t sign_unicode_canonical(uint32_t code)
{
	uint32_t letter = translate(u"\u2126\u212a\u212b", u"ΩKÅ", code);

	return letter ? letter : code;
}

uint32_t sign_unicode_compose(uint32_t base, uint32_t mark)
{
	uint32_t code = 0;

	for (const struct composition *row = compositions; row->mark && !code; row++)
		if (row->mark == mark)
			code = translate(row->bases, row->composed, base);
	return code;
}

uint32_t sign_unicode_base(uint32_t code)
{
	uint32_t base = 0;

	for (const struct composition *row = compositions; row->mark && !base; row++)
		base = translate(row->composed, row->bases, code);
	return base;
}

static const char *substitute(const struct substitute *row, uint32_t code)
{
	while (row->ascii && !translate(row->characters, row->characters, code))
		row++;
	return row->ascii;
}

const char *sign_unicode_plain(uint32_t code)
{
	return substitute(plain_forms, code);
}

const char *sign_unicode_spelling(uint32_t code)
{
	return substitute(spellings, code);
}
