// SPDX-License-Identifier: MIT
/* The commands and options of signctl polnet. */
#include "signctl/polnet/polnet.h"

#define OPTS_BLOCK	(OPTS_SEND | OPT_ADDRESS)
#define OPTS_PICTURE	(OPTS_SHOW | OPT_ADDRESS | OPT_SIZE)
#define OWN_BLOCK	OWN(POLNET_NO_POLL)
#define OWN_TEXT	(OWN_BLOCK | OWN(POLNET_BUFFER) | OWN(POLNET_TIMERS))

static int measure_status(const uint8_t *bytes, size_t len, struct sign_error *error)
{
	(void)bytes, (void)len, (void)error;
	return 1;
}

static int describe_status(const uint8_t *bytes, size_t len, char *text, size_t size,
			   struct sign_error *error)
{
	(void)len;
	return sign_polnet_describe_status(bytes[0], text, size, error);
}

static const struct protocol replies = {
	.max_frame = 1,
	.measure = measure_status,
	.describe = describe_status,
};

static const struct protocol *answer_to(const uint8_t *bytes, size_t len)
{
	struct sign_polnet_block block;

	return !sign_polnet_decode(bytes, len, &block, NULL) && block.command == SIGN_POLNET_STATUS ?
	       &replies : NULL;
}

static int decode(const struct options *options)
{
	return decode_as(options, options->own[POLNET_REPLIES] ? &replies : options->protocol);
}

static const struct own_option own_options[] = {
	[POLNET_MARKUP] = { "markup", NULL,
		"obey {bold} {normal} {flash} {steady} {red} {green} {amber} {move} {page SECONDS} "
		"{tab COLUMN} {segment COLUMN} {time} {temp} {param2 N}VALUE{end} "
		"{param5 N}VALUE{end} {image FILE[,COLOUR[,FLASH]]} {define FILE[,COLOUR[,FLASH]]} "
		"{recall N} {symbol N}" },
	[POLNET_BUFFER] = { "buffer", NULL, "only load it, for the start command" },
	[POLNET_TIMERS] = { "timers", NULL, "have the sign show -- if the line goes quiet" },
	[POLNET_COLOUR] = { "colour", "MODE",
		"any, red, green or each; with fixed- before it, whatever the text's colour" },
	[POLNET_FLASH] = { "flash", "PLANES", "none, red, green or both" },
	[POLNET_WIDE] = { "wide", NULL, "the parameters of 5 characters, not those of 2" },
	[POLNET_CONTROL] = { "control", "N", "only if the sign's text has this control checksum" },
	[POLNET_NO_POLL] = { "no-poll", NULL, "only send, as a soft address needs" },
	[POLNET_REPLIES] = { "replies", NULL, "every byte is a sign's status" },
	{ 0 },
};

static const struct command commands[] = {
	{ "text", "ROW...", "show rows of text", 1, ANY_NUMBER,
	  OPTS_PICTURE | OPTS_TEXT | OPT_INVERT, OWN_TEXT | OWN(POLNET_MARKUP), run_text },
	{ "image", "FILE", "show a PBM or PNG image", 1, 1, OPTS_PICTURE | OPTS_IMAGE,
	  OWN_TEXT | OWN(POLNET_COLOUR) | OWN(POLNET_FLASH), run_image },
	{ "start", NULL, "show what was loaded with --buffer", 0, 0, OPTS_BLOCK,
	  OWN_BLOCK | OWN(POLNET_TIMERS), polnet_run_start },
	{ "parameters", "VALUE...", "update parameters, from the first", 1, ANY_NUMBER,
	  OPTS_BLOCK | OPT_TRANSLITERATE,
	  OWN_BLOCK | OWN(POLNET_MARKUP) | OWN(POLNET_WIDE) | OWN(POLNET_CONTROL),
	  polnet_run_parameters },
	{ "groups", "ADDRESS [ADDRESS]", "set its soft addresses; 0 is none", 1, 2, OPTS_BLOCK,
	  OWN_BLOCK, polnet_run_groups },
	{ "clock", "[HH:MM[:SS]]", "set its clock, by default to local time", 0, 1, OPTS_BLOCK,
	  OWN_BLOCK, polnet_run_clock },
	{ "timers", NULL, "restart its timers", 0, 0, OPTS_BLOCK, 0, polnet_run_timers },
	{ "status", NULL, "ask how its last block went", 0, 0, OPTS_BLOCK, 0, polnet_run_status },
	{ "reset", NULL, "clear every row", 0, 0, OPTS_PICTURE, OWN_BLOCK, run_clear },
	{ "clear", NULL, "the same", 0, 0, OPTS_PICTURE, OWN_BLOCK, run_clear },
	{ "decode", "[FILE]", "explain frames, given as hex or raw bytes", 0, 1, 0,
	  OWN(POLNET_REPLIES), decode },
	{ "emulate", NULL, "be a virtual sign", 0, 0,
	  OPT_PORT | OPT_ADDRESS | OPT_SIZE | OPT_TIMEOUT | OPT_COUNT | OPT_PREVIEW, 0, run_emulate },
	{ 0 },
};

const struct protocol polnet_protocol = {
	.name = "polnet",
	.help = "POLNET G2 LED signs, on a serial line; address 0 is every sign",
	.examples = "  signctl polnet text --address 2 --dry-run 'Row one' 'Row two'\n"
		    "  signctl polnet text --markup --preview '{bold}4{normal} Malmö{tab 109}{param2 0}12{end} min'\n"
		    "  signctl polnet parameters --port /dev/ttyUSB0 --address 2 11\n"
		    "  signctl polnet clock --port /dev/ttyUSB0\n",
	.commands = commands,
	.options = own_options,
	.configure = polnet_configure,
	.show_rows = polnet_show_rows,
	.baud = SIGN_POLNET_BAUD,
	.max_address = UINT8_MAX,
	.width = SIGN_POLNET_WIDTH,
	.height = SIGN_POLNET_HEIGHT,
	.max_frame = SIGN_POLNET_MAX_FRAME,
	.measure = sign_polnet_measure,
	.describe = sign_polnet_describe,
	.answer_to = answer_to,
	.model = &polnet_model,
};
