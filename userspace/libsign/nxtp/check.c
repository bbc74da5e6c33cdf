// SPDX-License-Identifier: MIT
/* The grammar of the ^ language. */
#include "core/fail.h"
#include "nxtp/language.h"

struct grammar {
	bool plain;
	bool takes_text;
	size_t open_loop;
};

static int check_token(struct grammar *grammar, const struct nxtp_token *token,
		       struct sign_error *error)
{
	bool in_loop = grammar->open_loop != SIGN_NO_OFFSET;

	if (token->kind != NXTP_COMMAND && !grammar->takes_text)
		return sign_fail_at(error, -EBADMSG, token->offset,
				    "text must follow ^II, ^IA, ^IB or ^S");
	if (token->kind != NXTP_COMMAND)
		return 0;
	if (grammar->plain)
		return sign_fail_at(error, -EBADMSG, token->offset,
				    "a message with commands must start with one");

	grammar->takes_text = nxtp_shows_text(token->command);
	if (token->command == SIGN_NXTP_LOOP) {
		if (in_loop)
			return sign_fail_at(error, -EBADMSG, token->offset,
					    "loops do not nest; end the first with ^E");
		grammar->open_loop = token->offset;
	} else if (token->command == SIGN_NXTP_END || token->command == SIGN_NXTP_END_FOR_EVER) {
		if (!in_loop)
			return sign_fail_at(error, -EBADMSG, token->offset, "%s has no ^L before it",
					    sign_nxtp_syntax[token->command].name);
		grammar->open_loop = SIGN_NO_OFFSET;
	}
	return 0;
}

int sign_nxtp_find_fault(enum sign_nxtp_firmware firmware, const struct sign_nxtp_message *message,
			 struct sign_error *error)
{
	bool plain = firmware == SIGN_NXTP_FIRMWARE_J1587 && nxtp_is_plain(message);
	size_t most = plain ? NXTP_MAX_TEXT : sign_nxtp_dialect(firmware)->max_program;
	struct grammar grammar = { plain, plain, SIGN_NO_OFFSET };
	struct nxtp_scanner scanner = { .firmware = firmware, .message = message };
	struct nxtp_token token;
	int ret;

	if (!message->len)
		return sign_fail(error, -EBADMSG, "the program is empty; ^II clears the sign");
	if (message->len > most)
		return sign_fail(error, -EMSGSIZE, "the %s is %zu %s; this sign holds %zu",
				 plain ? "text" : "program", message->len,
				 plain ? "characters" : "bytes", most);

	while ((ret = sign_nxtp_scan(&scanner, &token, error)) > 0)
		if (check_token(&grammar, &token, error))
			return -EBADMSG;
	if (!ret && grammar.open_loop != SIGN_NO_OFFSET)
		return sign_fail_at(error, -EBADMSG, grammar.open_loop,
				    "this ^L has no ^E or ^F to end it");
	return ret;
}

int sign_nxtp_check(enum sign_nxtp_firmware firmware, const struct sign_nxtp_message *message,
		    struct sign_error *error)
{
	struct sign_error fault;
	int ret = sign_nxtp_find_fault(firmware, message, &fault);

	return ret ? sign_fail_in(error, &fault, fault.offset + 1) : 0;
}

int sign_nxtp_check_format(enum sign_nxtp_format_index format, uint8_t value, int code,
			   struct sign_error *error)
{
	static const struct nxtp_syntax limits[SIGN_NXTP_FORMATS] = {
		[SIGN_NXTP_FORMAT_RETENTION]	= { "retention", 0, 254 },
		[SIGN_NXTP_FORMAT_SCROLL]	= { "scroll rate", 1, 2 * NXTP_MAX_PACE },
		[SIGN_NXTP_FORMAT_BLINK_ON]	= { "blink-on time", 0, 15 },
		[SIGN_NXTP_FORMAT_BLINK_OFF]	= { "blink-off time", 0, 15 },
	};

	if ((unsigned int)format >= SIGN_NXTP_FORMATS)
		return sign_fail(error, code, "the format must be one of F, R, S, O and P");
	if (format == SIGN_NXTP_FORMAT_FONT && !sign_nxtp_is_font(value))
		return sign_fail(error, code, "the font is %02X; it must be a letter of %s", value,
				 SIGN_NXTP_FONTS);
	if (format != SIGN_NXTP_FORMAT_FONT &&
	    (value < limits[format].min || value > limits[format].max))
		return sign_fail(error, code, "the %s is %u; it must be %d to %d",
				 limits[format].name, value, limits[format].min,
				 limits[format].max);
	return 0;
}
