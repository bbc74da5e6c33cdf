// SPDX-License-Identifier: MIT
/* A frame or a status in words. */
#include "core/fail.h"
#include "core/writer.h"
#include "polnet/frame.h"
#include "polnet/text.h"

#define FAULT_BITS	0x7c
#define WRONG_CONTROL	(SIGN_POLNET_BAD_CHECKSUM | SIGN_POLNET_BAD_COMMAND)

static void write_token(struct sign_writer *out, const struct polnet_token *token)
{
	const struct polnet_syntax *syntax = sign_polnet_syntax(token->code);

	if (token->code == POLNET_IMAGE) {
		sign_write_format(out, " {image %dx%d, colour %d, attributes %d}", token->width,
				  token->height, token->planes, token->flags);
		return;
	}

	if (syntax && syntax->max)
		sign_write_format(out, " {%s %d}", syntax->name, token->value);
	else if (syntax)
		sign_write_format(out, " {%s}", syntax->name);
	if (token->len) {
		sign_write_byte(out, ' ');
		sign_write_quoted(out, sign_polnet_charset, token->data, token->len);
	}
}

static void write_values(struct sign_writer *out, const struct sign_polnet_block *block)
{
	size_t size = polnet_value_size(block->command);
	uint8_t control = block->info[block->len - 1];

	for (size_t at = 0; at + 1 < block->len; at += size) {
		sign_write_byte(out, ' ');
		sign_write_quoted(out, sign_polnet_charset, block->info + at, size);
	}
	if (control == SIGN_POLNET_ANY_TEXT)
		sign_write_format(out, ", for any text");
	else
		sign_write_format(out, ", for the text with control checksum 0x%02X", control);
}

int sign_polnet_describe(const uint8_t *bytes, size_t len, char *text, size_t size,
			 struct sign_error *error)
{
	struct sign_writer out = { .buffer = text, .size = size };
	const struct polnet_command *command;
	struct polnet_scanner scanner;
	struct sign_polnet_block block;
	struct polnet_token token;
	int ret = sign_polnet_decode(bytes, len, &block, error);

	if (ret)
		return ret;

	command = sign_polnet_command(block.command);
	if (block.address == SIGN_POLNET_EVERY_SIGN)
		sign_write_format(&out, "every sign: %s", command->name);
	else
		sign_write_format(&out, "address %u: %s", block.address, command->name);

	scanner = (struct polnet_scanner){ block.info, block.len, 0 };
	while (command->carries == POLNET_TEXT && sign_polnet_scan(&scanner, &token, NULL) > 0)
		write_token(&out, &token);
	if (command->carries == POLNET_VALUES)
		write_values(&out, &block);
	if (command->carries == POLNET_TWO_BYTES)
		sign_write_format(&out, " %u and %u", block.info[0], block.info[1]);
	if (command->carries == POLNET_TIME)
		sign_write_format(&out, " to %02u:%02u:%02u", block.info[0], block.info[1],
				  block.info[2]);
	return sign_write_end_string(&out, error);
}

int sign_polnet_describe_status(uint8_t status, char *text, size_t size, struct sign_error *error)
{
	static const struct {
		uint8_t bits;
		const char *words;
	} meanings[] = {
		{ SIGN_POLNET_FINISHED, "finished" },
		{ SIGN_POLNET_ALREADY_READ, "nothing new since the status was last read" },
		{ WRONG_CONTROL, "the update's control checksum is not that of the text" },
		{ SIGN_POLNET_BAD_CHECKSUM, "checksum error" },
		{ SIGN_POLNET_MEMORY_FULL, "memory full" },
		{ SIGN_POLNET_BAD_COUNT, "byte count error" },
		{ SIGN_POLNET_BAD_COMMAND, "incorrect command" },
		{ SIGN_POLNET_TIMED_OUT, "timed out" },
	};
	struct sign_writer out = { .buffer = text, .size = size };

	if (!(status & SIGN_POLNET_ERROR) != !(status & FAULT_BITS))
		return sign_fail(error, -EBADMSG, "status %02X is damaged: its error bit disagrees",
				 status);
	if (!status)
		sign_write_format(&out, "not finished");

	for (size_t i = 0; i < sizeof(meanings) / sizeof(meanings[0]); i++) {
		if ((status & meanings[i].bits) != meanings[i].bits)
			continue;
		sign_write_format(&out, "%s%s", out.len ? "; " : "", meanings[i].words);
		status &= ~meanings[i].bits;
	}
	return sign_write_end_string(&out, error);
}
