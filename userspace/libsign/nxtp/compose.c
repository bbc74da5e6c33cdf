// SPDX-License-Identifier: MIT
/* From a user's text to a message in which none of it is a command. */
#include <string.h>

#include <sign/font.h>

#include "core/fail.h"
#include "core/text.h"
#include "nxtp/language.h"

/* @len counts on past the end of the message, so that an error can give the size. */
struct writer {
	const struct nxtp_dialect *dialect;
	struct sign_nxtp_message *message;
	size_t len;
	bool in_graphic;
};

static void put_byte(struct writer *writer, uint8_t byte)
{
	if (writer->len < sizeof(writer->message->bytes))
		writer->message->bytes[writer->len] = byte;
	writer->len++;
}

static void put_command(struct writer *writer, const char *command)
{
	while (*command)
		put_byte(writer, *command++);
}

static void put_graphic(struct writer *writer, const struct sign_glyph *glyph)
{
	const struct nxtp_dialect *dialect = writer->dialect;

	if (!writer->in_graphic)
		put_command(writer, NXTP_GRAPHIC);

	for (int x = 0; x < glyph->width; x++) {
		uint8_t column = glyph->columns[x];

		put_byte(writer, column ? column + dialect->column_bias : dialect->blank_column);
	}
}

static int put_text(struct writer *writer, struct sign_text *text, struct sign_error *error)
{
	struct sign_glyph glyph;
	int ret;

	while ((ret = sign_text_next(text, error)) > 0) {
		bool as_graphic = nxtp_starts_command(text->code);

		if (!sign_font_glyph(sign_font_5x7(), text->code, &glyph))
			return sign_text_lacks(text, error);

		if (as_graphic)
			put_graphic(writer, &glyph);
		else
			put_byte(writer, text->code);
		writer->in_graphic = as_graphic;
	}
	return ret;
}

int sign_nxtp_compose(enum sign_nxtp_firmware firmware, const char *text, size_t len,
		      struct sign_nxtp_message *message, struct sign_error *error)
{
	const struct nxtp_dialect *dialect = sign_nxtp_dialect(firmware, error);
	struct writer writer = { .dialect = dialect, .message = message };
	struct sign_text reader = { .bytes = text, .len = len };
	int ret;

	message->len = 0;
	if (!dialect)
		return -EINVAL;
	if (!len)
		return sign_fail(error, -EINVAL, "text is empty (a space blanks the sign)");

	/* Only programs are documented to take graphics. */
	if (memchr(text, '^', len) || memchr(text, '~', len))
		put_command(&writer, NXTP_SHOW);

	ret = put_text(&writer, &reader, error);
	if (ret)
		return ret;
	if (reader.count > dialect->max_text)
		return sign_fail(error, -EMSGSIZE, "text is %zu characters; this sign holds %zu",
				 reader.count, dialect->max_text);
	if (writer.len > dialect->max_program)
		return sign_fail(error, -EMSGSIZE,
				 "text is %zu bytes with its ^ and ~ drawn as graphics; this sign holds %zu",
				 writer.len, dialect->max_program);

	message->len = writer.len;
	return 0;
}
