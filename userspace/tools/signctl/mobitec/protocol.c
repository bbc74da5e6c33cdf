// SPDX-License-Identifier: MIT
/* The commands and options of signctl mobitec. */
#include "signctl/mobitec/mobitec.h"

#define OPTS_PICTURE	(OPTS_SHOW | OPT_ADDRESS | OPT_SIZE)
#define OWN_PICTURE	(OWN(MOBITEC_AT) | OWN(MOBITEC_COPIES) | OWN(MOBITEC_EFFECT) | \
			 OWN(MOBITEC_SPEED) | OWN(MOBITEC_CYCLES) | OWN(MOBITEC_EFFECT_TIME))

static int refuse_status(const struct options *options)
{
	(void)options;
	return failure("a Mobitec sign never answers, so it has no status; 'signctl mobitec scan' makes each sign show its address");
}

static const struct own_option own_options[] = {
	[MOBITEC_AT] = { "at", "X,Y", "bottom left of the first row, or top left of pixels" },
	[MOBITEC_FONT] = { "font", "CODE",
		"one of the sign's fonts. The default is the first of 0x73, 0x62, 0x65 and 0x72 that "
		"fits. Font 0x65 is taken as 7 rows, though the maker's document has 13 rows for it; "
		"--pixels is safe on every sign" },
	[MOBITEC_COPIES] = { "copies", "N", "send the frame N times, for a noisy line" },
	[MOBITEC_PAGES] = { "pages", "SECONDS", "LED signs: show each row as a page, for this long" },
	[MOBITEC_EFFECT] = { "effect", "NAME",
		"LED signs: scroll-left, in-left or centre-left, the same with -right, -up or -down, "
		"blink, both-sides, explode or centre-then-scroll" },
	[MOBITEC_SPEED] = { "speed", "N", "dots a second (default 30), or a blink's period (default 1)" },
	[MOBITEC_CYCLES] = { "cycles", "N", "how often the effect runs" },
	[MOBITEC_EFFECT_TIME] = { "effect-time", "SECONDS",
		"how long the effect lasts, or with --cycles the pause after each" },
	[MOBITEC_FIRST] = { "first", "ADDRESS", "where the scan starts (default 0)" },
	[MOBITEC_LAST] = { "last", "ADDRESS", "where the scan ends (default 0x2F)" },
	{ 0 },
};

static const struct command commands[] = {
	{ "text", "ROW...", "show rows of text", 1, ANY_NUMBER,
	  OPTS_PICTURE | OPTS_TEXT | OPT_INVERT,
	  OWN_PICTURE | OWN(MOBITEC_FONT) | OWN(MOBITEC_PAGES), run_text },
	{ "image", "FILE", "show a PBM or PNG image", 1, 1, OPTS_PICTURE | OPTS_IMAGE,
	  OWN_PICTURE, run_image },
	{ "sections", "X,Y,FONT,TEXT|X,Y,image,FILE...",
	  "show several texts and images together; on LED signs, page,SECONDS between two ends a page",
	  1, SIGN_MAX_ROWS, OPTS_PICTURE | OPT_TRANSLITERATE | OPT_INVERT, OWN(MOBITEC_COPIES),
	  mobitec_run_sections },
	{ "reset", NULL, "turn every dot dark", 0, 0, OPTS_PICTURE, OWN(MOBITEC_COPIES), run_clear },
	{ "clear", NULL, "the same", 0, 0, OPTS_PICTURE, OWN(MOBITEC_COPIES), run_clear },
	{ "scan", NULL, "make each sign show its address", 0, 0, OPTS_SHOW | OPT_SIZE,
	  OWN(MOBITEC_FIRST) | OWN(MOBITEC_LAST), mobitec_run_scan },
	{ "status", NULL, "fails, since these signs never answer", 0, 0, OPTS_SEND | OPT_ADDRESS, 0,
	  refuse_status },
	{ "decode", "[FILE]", "explain frames, given as hex or raw bytes", 0, 1, 0, 0, run_decode },
	{ "emulate", NULL, "be a virtual sign", 0, 0,
	  OPT_PORT | OPT_ADDRESS | OPT_SIZE | OPT_TIMEOUT | OPT_COUNT | OPT_PREVIEW, 0, run_emulate },
	{ 0 },
};

const struct protocol mobitec_protocol = {
	.name = "mobitec",
	.help = "Mobitec flip-dot signs, on RS-485",
	.examples = "  signctl mobitec scan --port /dev/ttyUSB0\n"
		    "  signctl mobitec text --port /dev/ttyUSB0 --address 6 --pixels '42 Malmö'\n"
		    "  signctl mobitec text --size 112x16 --at 0,13 --font 0x73 --dry-run EXAMPLE\n"
		    "  signctl mobitec text --preview --pages 5 ZOO PIER\n"
		    "  signctl mobitec text --preview --effect scroll-left 'Next stop: Central Station'\n"
		    "  signctl mobitec sections --preview 0,15,0x68,42 30,6,0x65,City 30,15,0x65,Zoo\n",
	.commands = commands,
	.options = own_options,
	.configure = mobitec_configure,
	.baud = SIGN_MOBITEC_BAUD,
	.max_address = SIGN_MOBITEC_MAX_VALUE,
	.address = SIGN_MOBITEC_ADDRESS,
	.width = SIGN_MOBITEC_WIDTH,
	.height = SIGN_MOBITEC_HEIGHT,
	.max_frame = SIGN_MOBITEC_MAX_FRAME,
	.measure = sign_mobitec_measure,
	.describe = sign_mobitec_describe,
	.model = &mobitec_model,
};
