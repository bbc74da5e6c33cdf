// SPDX-License-Identifier: MIT
/* The commands and options of signctl edf. */
#include "signctl/edf/edf.h"

#define OPTS_PANELS	(OPTS_SEND | OPT_SIZE)
#define OWN_LINE	OWN(EDF_OPT_NO_POLL)
#define OWN_SCREEN	(OWN_LINE | OWN(EDF_OPT_COLOUR) | OWN(EDF_OPT_FLASH) | OWN(EDF_OPT_AT) | \
			 OWN(EDF_OPT_KEEP) | OWN(EDF_OPT_EFFECT) | OWN(EDF_OPT_STEP) | \
			 OWN(EDF_OPT_FORCE))
#define OWN_LEVELS	(OWN_LINE | OWN(EDF_OPT_FORCE))

static int decode(const struct options *options)
{
	static const struct protocol replies = {
		.max_frame = SIGN_EDF_MAX_REPLY,
		.measure = sign_edf_measure_reply,
		.describe = sign_edf_describe_reply,
	};

	return decode_as(options, options->own[EDF_OPT_REPLIES] ? &replies : options->protocol);
}

static const struct own_option own_options[] = {
	[EDF_OPT_COLOUR] = { "colour", "LIST",
			     "red, green, yellow or reverse, for each row; the last goes on" },
	[EDF_OPT_FLASH] = { "flash", "LIST", "any of a, b, red, green, toggle and swap" },
	[EDF_OPT_AT] = { "at", "COLUMN,ROW", "the first cell, from 0,0" },
	[EDF_OPT_KEEP] = { "keep", NULL, "leave the other cells as they are" },
	[EDF_OPT_EFFECT] = { "effect", "NAME", "the transfer effect (default direct)" },
	[EDF_OPT_STEP] = { "step", "SECONDS", "an effect's step, 0.01 to 2.55 (default 0.02)" },
	[EDF_OPT_CYCLES] = { "cycles", "N", "how often it runs (default 1)" },
	[EDF_OPT_FROM] = { "from", "LEVEL", "a fade's first contrast (default 3)" },
	[EDF_OPT_TO] = { "to", "LEVEL", "its last (default 36)" },
	[EDF_OPT_FORCE] = { "force", NULL,
			    "send what can trip the supply, or spoil the cells that are kept" },
	[EDF_OPT_NO_POLL] = { "no-poll", NULL, "only send, to panels that cannot be heard" },
	[EDF_OPT_REPLIES] = { "replies", NULL, "the bytes are the panels', and not a controller's" },
	{ 0 },
};

static const struct command commands[] = {
	{ "text", "ROW...", "show up to four rows of text", 1, ANY_NUMBER,
	  OPTS_PANELS | OPT_PREVIEW | OPTS_TEXT, OWN_SCREEN, run_text },
	{ "image", "FILE", "show a PBM or PNG image, made of user characters", 1, 1,
	  OPTS_PANELS | OPT_PREVIEW | OPTS_IMAGE, OWN_SCREEN, run_image },
	{ "clear", NULL, "blank every cell", 0, 0, OPTS_PANELS | OPT_PREVIEW, OWN_LINE, run_clear },
	{ "glyph", "N FILE", "define user character N from a 5x7 image; in text it is U+E000 + N", 2,
	  2, OPTS_PANELS | OPT_INVERT, OWN_LINE, edf_run_glyph },
	{ "effect", "NAME", "run a fade or a roll on what is showing", 1, 1, OPTS_PANELS,
	  OWN_LEVELS | OWN(EDF_OPT_STEP) | OWN(EDF_OPT_CYCLES) | OWN(EDF_OPT_FROM) | OWN(EDF_OPT_TO),
	  edf_run_effect },
	{ "effects", NULL, "list the effects' names", 0, 0, 0, 0, edf_run_effects },
	{ "contrast", "LEVEL", "set the contrast, 3 to 36", 1, 1, OPTS_PANELS, OWN_LEVELS,
	  edf_run_contrast },
	{ "send", "NAME [VALUE]...", "send any one command, and print the answers", 1, ANY_NUMBER,
	  OPTS_PANELS, OWN_LEVELS, edf_run_send },
	{ "dump", "[user|rom]", "print the panels' characters", 0, 1, OPTS_PANELS, 0, edf_run_dump },
	{ "status", NULL, "find the panels, and wait until they are idle", 0, 0, OPTS_PANELS, 0,
	  run_status },
	{ "reset", NULL, "reboot the panels", 0, 0, OPTS_PANELS | OPT_PREVIEW, OWN_LINE,
	  edf_run_reset },
	{ "decode", "[FILE]", "explain frames, given as hex or raw bytes", 0, 1, 0,
	  OWN(EDF_OPT_REPLIES), decode },
	{ "emulate", NULL, "be virtual panels", 0, 0,
	  OPT_PORT | OPT_SIZE | OPT_TIMEOUT | OPT_COUNT | OPT_PREVIEW, 0, run_emulate },
	{ 0 },
};

const struct protocol edf_protocol = {
	.name = "edf",
	.help = "QEDD9008 panels with the Enhanced Display Firmware, on RS-422",
	.examples = "  signctl edf text --dry-run HELLO\n"
		    "  signctl edf text --port /dev/ttyUSB0 --colour red,green --effect scroll-left 42 Zoo\n"
		    "  signctl edf effect --port /dev/ttyUSB0 --cycles 2 fade\n"
		    "  signctl edf send --dry-run planes 0x0f 36 3 0 0\n",
	.commands = commands,
	.options = own_options,
	.configure = edf_configure,
	.baud = SIGN_EDF_BAUD,
	.width = SIGN_EDF_COLUMNS,
	.height = SIGN_EDF_ROWS,
	.max_frame = SIGN_EDF_MAX_FRAME,
	.measure = sign_edf_measure,
	.describe = sign_edf_describe,
	.model = &edf_model,
};
