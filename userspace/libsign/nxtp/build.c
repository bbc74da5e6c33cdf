// SPDX-License-Identifier: MIT
/* Building a program piece by piece. */
#include <stdio.h>
#include <string.h>

#include "core/fail.h"
#include "core/text.h"
#include "nxtp/language.h"

/* Where the next failure is written: only the first is kept. */
static struct sign_error *first_error(struct sign_nxtp_builder *builder)
{
	return builder->error.code ? NULL : &builder->error;
}

void sign_nxtp_begin(struct sign_nxtp_builder *builder, enum sign_nxtp_firmware firmware)
{
	*builder = (struct sign_nxtp_builder){ .firmware = firmware, .font = 'D' };
}

/* The length counts on past the end, so that the complaint can give it. */
void sign_nxtp_add_bytes(struct sign_nxtp_builder *builder, const void *bytes, size_t len)
{
	struct sign_nxtp_message *message = &builder->message;

	if (message->len + len <= sizeof(message->bytes))
		memcpy(message->bytes + message->len, bytes, len);
	message->len += len;
	builder->in_graphic = false;
}

void sign_nxtp_add_column(struct sign_nxtp_builder *builder, uint8_t pattern)
{
	const struct nxtp_dialect *dialect = sign_nxtp_dialect(builder->firmware);
	uint8_t byte = pattern ? pattern + dialect->column_bias : dialect->blank_column;

	if (!builder->in_graphic)
		sign_nxtp_add_bytes(builder, "~G", 2);
	sign_nxtp_add_bytes(builder, &byte, 1);
	builder->in_graphic = true;
}

void sign_nxtp_add_command(struct sign_nxtp_builder *builder, enum sign_nxtp_command command,
			   int value)
{
	const struct nxtp_syntax *syntax;
	char number[sizeof("-2147483648")];

	if ((unsigned int)command >= NXTP_COMMANDS) {
		sign_error_set(first_error(builder), -EINVAL, SIGN_NO_OFFSET, "unknown command %d",
			       command);
		return;
	}

	syntax = &sign_nxtp_syntax[command];
	if (syntax->max && (value < syntax->min || value > syntax->max))
		sign_error_set(first_error(builder), -EINVAL, SIGN_NO_OFFSET,
			       "%s needs a number, %d to %d, and got %d", syntax->name, syntax->min,
			       syntax->max, value);
	sign_nxtp_add_bytes(builder, syntax->name, strlen(syntax->name));
	if (syntax->max)
		sign_nxtp_add_bytes(builder, number, sprintf(number, "%d", value));

	/* Digits in a text that followed would pass for part of the number. */
	builder->takes_text = nxtp_shows_text(command);
}

static void need_text_command(struct sign_nxtp_builder *builder)
{
	if (builder->message.len && !builder->takes_text)
		sign_error_set(first_error(builder), -EINVAL, SIGN_NO_OFFSET,
			       "text must follow ^II, ^IA, ^IB or ^S");
	builder->takes_text = true;
}

void sign_nxtp_add_font(struct sign_nxtp_builder *builder, char font)
{
	need_text_command(builder);
	sign_nxtp_check_format(SIGN_NXTP_FORMAT_FONT, font, -EINVAL, first_error(builder));
	sign_nxtp_add_bytes(builder, (const char[]){ '~', font }, 2);
	builder->font = font;
}

void sign_nxtp_add_character(struct sign_nxtp_builder *builder, uint32_t character)
{
	uint8_t columns[NXTP_WIDEST_CHARACTER];
	int width;

	if (character < '~' && character != '^') {
		sign_nxtp_add_bytes(builder, &(uint8_t){ character }, 1);
		return;
	}
	width = sign_nxtp_set_character(builder->font, character, columns);
	for (int x = 0; x < width; x++)
		sign_nxtp_add_column(builder, columns[x]);
}

void sign_nxtp_add_text(struct sign_nxtp_builder *builder, const char *text, size_t len,
			unsigned int flags)
{
	struct sign_text reader = SIGN_TEXT(text, len, flags, sign_charset_ascii);

	reader.can_draw = true;
	need_text_command(builder);
	while (sign_text_next(&reader, first_error(builder)) > 0)
		sign_nxtp_add_character(builder, reader.code);
}

void sign_nxtp_add_graphic(struct sign_nxtp_builder *builder, const struct sign_bitmap *picture)
{
	int top = (SIGN_NXTP_HEIGHT - picture->height) / 2;

	need_text_command(builder);
	if (picture->height > SIGN_NXTP_HEIGHT) {
		sign_error_set(first_error(builder), -EMSGSIZE, SIGN_NO_OFFSET,
			       "the picture is %d rows high; this sign has %d", picture->height,
			       SIGN_NXTP_HEIGHT);
		return;
	}

	for (int x = 0; x < picture->width; x++) {
		uint8_t pattern = 0;

		for (int y = 0; y < picture->height; y++)
			pattern |= !!sign_bitmap_get(picture, x, y) << (top + y);
		sign_nxtp_add_column(builder, pattern);
	}
}

int sign_nxtp_finish(const struct sign_nxtp_builder *builder, struct sign_nxtp_message *message,
		     struct sign_error *error)
{
	int ret;

	if (builder->error.code)
		return sign_fail_as(error, &builder->error);

	ret = sign_nxtp_check(builder->firmware, &builder->message, error);
	if (!ret)
		*message = builder->message;
	return ret;
}
