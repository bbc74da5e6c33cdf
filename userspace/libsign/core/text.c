// SPDX-License-Identifier: MIT
#include <inttypes.h>
#include <stdbool.h>

#include "core/fail.h"
#include "core/text.h"

#define UTF8_MAX_LEN	4

static bool is_scalar(uint32_t code)
{
	return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}

static bool is_control(uint32_t code)
{
	return code < 0x20 || (code >= 0x7f && code < 0xa0);
}

/* Returns the length of the first character, or 0 if it is malformed. */
static size_t utf8_decode(const uint8_t *bytes, size_t available, uint32_t *code)
{
	/* Anything lower is an overlong form, which could smuggle in a '^'. */
	static const uint32_t lowest[UTF8_MAX_LEN + 1] = { 0, 0, 0x80, 0x800, 0x10000 };
	size_t len = 0;

	while (bytes[0] & (0x80 >> len))
		len++;
	*code = bytes[0] & (0x7f >> len);
	if (!len)
		return 1;
	if (len == 1 || len > UTF8_MAX_LEN || len > available)
		return 0;

	for (size_t i = 1; i < len; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		*code = *code << 6 | (bytes[i] & 0x3f);
	}
	return *code >= lowest[len] && is_scalar(*code) ? len : 0;
}

int sign_text_next(struct sign_text *text, struct sign_error *error)
{
	const uint8_t *next;
	size_t len;

	if (text->end == text->len)
		return 0;

	text->start = text->end;
	next = (const uint8_t *)text->bytes + text->start;
	len = utf8_decode(next, text->len - text->start, &text->code);
	if (!len)
		return sign_fail_at(error, -EILSEQ, text->start,
				    "text is not UTF-8 at byte %zu (%02X)", text->start + 1, *next);

	text->end += len;
	text->count++;
	if (is_control(text->code))
		return sign_fail_at(error, -EILSEQ, text->start,
				    "character %zu is a control code (U+%04" PRIX32 "); remove it",
				    text->count, text->code);
	return 1;
}

int sign_text_lacks(const struct sign_text *text, struct sign_error *error)
{
	return sign_fail_at(error, -EILSEQ, text->start,
			    "character %zu is '%.*s' (U+%04" PRIX32 "), which this sign lacks",
			    text->count, (int)(text->end - text->start), text->bytes + text->start,
			    text->code);
}
