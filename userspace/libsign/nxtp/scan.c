// SPDX-License-Identifier: MIT
/* The words of the ^ language. */
#include <string.h>

#include "core/fail.h"
#include "nxtp/language.h"

const struct nxtp_syntax sign_nxtp_syntax[NXTP_COMMANDS] = {
	[SIGN_NXTP_SHOW]		= { "^II", 0, 0 },
	[SIGN_NXTP_FROM_ABOVE]		= { "^IA", 0, 0 },
	[SIGN_NXTP_FROM_BELOW]		= { "^IB", 0, 0 },
	[SIGN_NXTP_STREAM]		= { "^S", 0, 0 },
	[SIGN_NXTP_LOOP]		= { "^L", 1, 99 },
	[SIGN_NXTP_END]			= { "^E", 0, 0 },
	[SIGN_NXTP_END_FOR_EVER]	= { "^F", 0, 0 },
	[SIGN_NXTP_RESTART]		= { "^R", 0, 0 },
	[SIGN_NXTP_PACE]		= { "^P", 1, NXTP_MAX_PACE },
	[SIGN_NXTP_SCANS]		= { "^=", 1, 6 },
	[SIGN_NXTP_WAIT]		= { "^W", 1, 99 },
	[SIGN_NXTP_AUX_SINK]		= { "^XS", 0, 0 },
	[SIGN_NXTP_AUX_FLOAT]		= { "^XF", 0, 0 },
	[SIGN_NXTP_DIMMING]		= { "^XD", 1, 255 },
	/* The sign takes more than 31 as 31. */
	[SIGN_NXTP_BRIGHTNESS]		= { "^XB", 0, 99 },
	[SIGN_NXTP_PATTERN]		= { "^Y", 0, 17 },
};

const struct nxtp_dialect *sign_nxtp_dialect(enum sign_nxtp_firmware firmware)
{
	static const struct nxtp_dialect j1708 = { 84, 0x80, 0x80, 4, 1 };
	static const struct nxtp_dialect j1587 = { SIGN_NXTP_MAX_MESSAGE, 0x7f, 0x00, 9, 2 };

	return firmware == SIGN_NXTP_FIRMWARE_J1708 ? &j1708 : &j1587;
}

bool sign_nxtp_is_font(int letter)
{
	return letter > 0 && strchr(SIGN_NXTP_FONTS, letter);
}

static int peek(const struct nxtp_scanner *scanner)
{
	const struct sign_nxtp_message *message = scanner->message;

	return scanner->offset < message->len ? message->bytes[scanner->offset] : -1;
}

static bool take(struct nxtp_scanner *scanner, const char *word)
{
	size_t len = strlen(word);

	if (scanner->message->len - scanner->offset < len ||
	    memcmp(scanner->message->bytes + scanner->offset, word, len) != 0)
		return false;
	scanner->offset += len;
	return true;
}

static int scan_number(struct nxtp_scanner *scanner, struct nxtp_token *token,
		       struct sign_error *error)
{
	const struct nxtp_syntax *syntax = &sign_nxtp_syntax[token->command];
	size_t start = scanner->offset;

	/* The sign reads no more digits than the largest value has. */
	for (int left = syntax->max; left && peek(scanner) >= '0' && peek(scanner) <= '9';
	     left /= 10, scanner->offset++)
		token->value = 10 * token->value + peek(scanner) - '0';

	if (scanner->offset == start || token->value < syntax->min || token->value > syntax->max ||
	    (peek(scanner) >= '0' && peek(scanner) <= '9'))
		return sign_fail_at(error, -EBADMSG, token->offset, "%s needs a number, %d to %d",
				    syntax->name, syntax->min, syntax->max);
	return 1;
}

static int scan_command(struct nxtp_scanner *scanner, struct nxtp_token *token,
			struct sign_error *error)
{
	token->kind = NXTP_COMMAND;
	for (token->command = 0; token->command < NXTP_COMMANDS; token->command++)
		if (take(scanner, sign_nxtp_syntax[token->command].name))
			return sign_nxtp_syntax[token->command].max ?
			       scan_number(scanner, token, error) : 1;

	return sign_fail_at(error, -EBADMSG, token->offset,
			    "unknown command; ^ must be followed by II, IA, IB, S, L, E, F, R, P, =, W, XS, XF, XD, XB or Y");
}

static int scan_column(struct nxtp_scanner *scanner, struct nxtp_token *token,
		       struct sign_error *error)
{
	const struct nxtp_dialect *dialect = sign_nxtp_dialect(scanner->firmware);
	int byte = peek(scanner);

	scanner->offset++;
	token->kind = NXTP_COLUMN;
	token->value = byte == dialect->blank_column ? 0 : byte - dialect->column_bias;
	if (token->value >> SIGN_NXTP_HEIGHT)
		return sign_fail_at(error, -EBADMSG, token->offset,
				    "FF would restart this firmware's framing; its columns are 00 and 80 to FE");
	return 1;
}

static bool at_column(const struct nxtp_scanner *scanner)
{
	return peek(scanner) >= 0x80 ||
	       peek(scanner) == sign_nxtp_dialect(scanner->firmware)->blank_column;
}

int sign_nxtp_scan(struct nxtp_scanner *scanner, struct nxtp_token *token,
		   struct sign_error *error)
{
	int byte;

	while (take(scanner, "~G"))
		scanner->in_graphic = true;

	*token = (struct nxtp_token){ .offset = scanner->offset };
	if (scanner->in_graphic && at_column(scanner))
		return scan_column(scanner, token, error);
	scanner->in_graphic = false;

	byte = peek(scanner);
	if (byte < 0)
		return 0;
	if (byte == '^')
		return scan_command(scanner, token, error);

	token->kind = take(scanner, "~") ? NXTP_FONT : NXTP_CHARACTER;
	token->value = peek(scanner);
	scanner->offset++;
	if (token->kind == NXTP_FONT && !sign_nxtp_is_font(token->value))
		return sign_fail_at(error, -EBADMSG, token->offset,
				    "~ must be followed by G or a font: B, b, C, c, D or d");
	if (byte < ' ' || byte > '~')
		return sign_fail_at(error, -EBADMSG, token->offset,
				    "byte %02X is not a character, and not part of a ~G graphic",
				    byte);
	return 1;
}
