// SPDX-License-Identifier: MIT
/* Reading a program as a person types it. */
#include <string.h>

#include "core/fail.h"
#include "core/hex.h"
#include "core/text.h"
#include "core/unicode.h"
#include "nxtp/language.h"

/**
 * struct parser - a program on its way from @text to @builder
 * @text: the source
 * @builder: the result
 * @origin: for each byte of the result, its offset in the source
 * @error: the first failure
 */
struct parser {
	struct sign_text text;
	struct sign_nxtp_builder builder;
	size_t origin[SIGN_NXTP_MAX_MESSAGE];
	struct sign_error error;
};

static int peek(const struct parser *parser, size_t ahead)
{
	const struct sign_text *text = &parser->text;

	return text->end + ahead < text->len ? (uint8_t)text->bytes[text->end + ahead] : -1;
}

static void skip(struct parser *parser, size_t len)
{
	parser->text.end += len;
	parser->text.count += len;
}

static int parse_hex_columns(struct parser *parser)
{
	for (skip(parser, strlen("~G{")); peek(parser, 0) != '}';) {
		int high = sign_hex_value(peek(parser, 0));
		int low = sign_hex_value(peek(parser, 1));

		if (peek(parser, 0) == ' ' || peek(parser, 0) == ',') {
			skip(parser, 1);
			continue;
		}
		if (high < 0 || high > 7 || low < 0)
			return sign_fail_at(&parser->error, -EBADMSG, parser->text.end,
					    "~G{ needs columns in hex, 00 to 7F, and then }");
		sign_nxtp_add_column(&parser->builder, high << 4 | low);
		skip(parser, 2);
	}
	skip(parser, 1);
	return 0;
}

/* Only a typed ^ or ~ is a command; one that stands in for another character is drawn. */
static int parse_piece(struct parser *parser)
{
	struct sign_text *text = &parser->text;
	struct sign_nxtp_builder *builder = &parser->builder;
	size_t len = peek(parser, 0) == '^' || peek(parser, 0) == '~';

	if (peek(parser, 0) == '~' && peek(parser, 1) == 'G') {
		if (peek(parser, 2) == '{')
			return parse_hex_columns(parser);
		for (len = 2; peek(parser, len) >= 0x80 || !peek(parser, len); len++)
			;
	}
	if (len) {
		sign_nxtp_add_bytes(builder, text->bytes + text->end, len);
		skip(parser, len);
		return 0;
	}

	do {
		int ret = sign_text_next(text, &parser->error);

		if (ret <= 0)
			return ret;
		sign_nxtp_add_character(builder, text->code);
	} while (text->spelling && *text->spelling);
	return 0;
}

static int parse_all(struct parser *parser)
{
	const struct sign_nxtp_message *result = &parser->builder.message;
	int ret;

	while (parser->text.end < parser->text.len) {
		size_t start = parser->text.end;
		size_t done = result->len;

		ret = parse_piece(parser);
		if (ret)
			return ret;
		for (; done < result->len && done < SIGN_NXTP_MAX_MESSAGE; done++)
			parser->origin[done] = start;
	}

	if (nxtp_is_plain(result))
		return sign_fail_at(&parser->error, -EBADMSG, 0,
				    "a program starts with a command, such as ^II");
	ret = sign_nxtp_find_fault(parser->builder.firmware, result, &parser->error);
	if (ret && parser->error.offset != SIGN_NO_OFFSET)
		parser->error.offset = parser->origin[parser->error.offset];
	return ret;
}

int sign_nxtp_parse(enum sign_nxtp_firmware firmware, const char *source, size_t len,
		    unsigned int flags, struct sign_nxtp_message *message, struct sign_error *error)
{
	struct parser parser = { .text = SIGN_TEXT(source, len, flags, sign_charset_ascii) };
	size_t offset;
	int ret;

	parser.text.can_draw = true;
	sign_nxtp_begin(&parser.builder, firmware);
	ret = parse_all(&parser);
	if (!ret) {
		*message = parser.builder.message;
		return 0;
	}

	offset = parser.error.offset;
	if (ret != -EBADMSG || offset == SIGN_NO_OFFSET)
		return sign_fail_as(error, &parser.error);
	return sign_fail_in(error, &parser.error, sign_utf8_count(source, offset) + 1);
}
