// SPDX-License-Identifier: MIT
#include <inttypes.h>

#include <sign/font.h>

#include "core/fail.h"
#include "core/text.h"
#include "core/unicode.h"

/* Takes the character at the end of what has been read, if it is well formed. */
static size_t peek(const struct sign_text *text, uint32_t *code)
{
	if (text->end == text->len)
		return 0;
	return sign_utf8_decode(text->bytes + text->end, text->len - text->end, code);
}

static bool is_for_shaper(const struct sign_text *text, uint32_t code)
{
	return (text->flags & SIGN_TEXT_SHAPE) && text->lookup(text->charset, code) >= 0;
}

static void skip_invisible(struct sign_text *text)
{
	uint32_t code;
	size_t len;

	while ((len = peek(text, &code)) && sign_unicode_is_invisible(code) &&
	       !(sign_unicode_steers(code) && is_for_shaper(text, code)))
		text->end += len;
}

/* Joins the marks that follow to @code. Returns the first that does not join, or 0. */
static uint32_t take_marks(struct sign_text *text, uint32_t *code)
{
	uint32_t loose = 0;
	uint32_t mark;
	size_t len;

	while ((len = peek(text, &mark)) && sign_unicode_is_mark(mark)) {
		uint32_t composed = sign_unicode_compose(*code, mark);

		if (!composed && !loose && is_for_shaper(text, mark))
			break;
		if (composed)
			*code = composed;
		else if (!loose)
			loose = mark;
		text->end += len;
	}
	return loose;
}

static bool offer(struct sign_text *text, uint32_t code)
{
	text->code = code;
	text->value = text->lookup(text->charset, code);
	return text->value >= 0;
}

static bool offer_spelling(struct sign_text *text, const char *spelling)
{
	if (!spelling)
		return false;
	for (const char *letter = spelling; *letter; letter++)
		if (text->lookup(text->charset, *letter) < 0)
			return false;

	text->spelling = spelling + 1;
	return offer(text, *spelling);
}

static bool transliterate(struct sign_text *text, uint32_t code)
{
	for (; code; code = sign_unicode_base(code))
		if (offer(text, code) || offer_spelling(text, sign_unicode_spelling(code)))
			return true;
	return offer(text, '?');
}

static bool offer_drawing(struct sign_text *text, uint32_t code)
{
	struct sign_glyph glyph;

	text->code = code;
	text->value = -1;
	return text->can_draw && (text->flags & SIGN_TEXT_DRAW) &&
	       sign_font_glyph(sign_font_5x7(), code, &glyph);
}

static int lacks(struct sign_text *text, uint32_t code, uint32_t mark, struct sign_error *error)
{
	char shown[2 * SIGN_UTF8_MAX_LEN + 1] = "";
	size_t len = sign_utf8_encode(code, shown);

	text->code = code;
	if (!mark)
		return sign_fail_at(error, -EILSEQ, text->start,
				    "character %zu is '%s' (U+%04" PRIX32 "), which this sign lacks",
				    text->count, shown, code);

	sign_utf8_encode(mark, shown + len);
	return sign_fail_at(error, -EILSEQ, text->start,
			    "character %zu is '%s' (U+%04" PRIX32 " U+%04" PRIX32 "), which this sign lacks",
			    text->count, shown, code, mark);
}

int sign_text_next(struct sign_text *text, struct sign_error *error)
{
	uint32_t code;
	uint32_t mark;
	size_t len;

	if (text->spelling && *text->spelling)
		return offer(text, *text->spelling++);

	skip_invisible(text);
	if (text->end == text->len)
		return 0;

	text->start = text->end;
	len = peek(text, &code);
	if (!len)
		return sign_fail_at(error, -EILSEQ, text->start,
				    "text is not UTF-8 at byte %zu (%02X); convert it to UTF-8",
				    text->start + 1, (uint8_t)text->bytes[text->start]);

	text->end += len;
	text->count += !sign_unicode_is_invisible(code);
	if (sign_unicode_is_control(code))
		return sign_fail_at(error, -EILSEQ, text->start,
				    "character %zu is a control code (U+%04" PRIX32 "); remove it",
				    text->count, code);

	code = sign_unicode_canonical(code);
	mark = take_marks(text, &code);
	if (!mark && (offer(text, code) || offer_spelling(text, sign_unicode_plain(code))))
		return 1;
	if ((text->flags & SIGN_TEXT_TRANSLITERATE) && transliterate(text, code))
		return 1;
	return !mark && offer_drawing(text, code) ? 1 : lacks(text, code, mark, error);
}
