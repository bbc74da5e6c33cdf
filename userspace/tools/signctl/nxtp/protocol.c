// SPDX-License-Identifier: MIT
/* The commands and options of signctl nxtp-j1587 and nxtp-j1708. */
#include "signctl/nxtp/nxtp.h"

static const struct own_option own_options[] = {
	[NXTP_FONT] = { "font", "LETTER",
			"B bold, C compact or D default; b, c and d are more widely spaced" },
	[NXTP_RETENTION] = { "retention", "SECONDS", "clear still text after this long, up to 25.4" },
	[NXTP_SCROLL] = { "scroll", "RATE", "scroll at pace 1 to 20; 20 more for half the speed" },
	[NXTP_BLINK_ON] = { "blink-on", "SECONDS", "while it is retained, lit for up to 1.5" },
	[NXTP_BLINK_OFF] = { "blink-off", "SECONDS", "and dark for up to 1.5" },
	[NXTP_SPLIT] = { "split", NULL, "send a text that is too long a sentence at a time" },
	[NXTP_RESET] = { "reset", NULL, "reset the sign first, rather than wait for it" },
	[NXTP_WAIT] = { "wait", NULL, "return only when the sign is ready again" },
	[NXTP_COPIES] = { "copies", "N", "send each packet N times, for a noisy line" },
	[NXTP_NO_POLL] = { "no-poll", NULL, "only send, to a sign that cannot be heard" },
	[NXTP_MID] = { "mid", "MID", "this controller's MID (default 195)" },
	[NXTP_WATCH] = { "watch", "SIGN", "the sign to poll for a broadcast (default: 1, if it answers)" },
	[NXTP_ID] = { "id", "N", "the transmission ID, 0 to 63 (default: the sign's next)" },
	{ 0 },
};

#define OPTS_ASK	(OPTS_SEND | OPT_ADDRESS | OPT_SIZE | OPT_STATS)
#define OPTS_PICTURE	(OPTS_ASK | OPT_PREVIEW)
#define OWN_LINE	(OWN(NXTP_COPIES) | OWN(NXTP_NO_POLL))
#define OWN_MESSAGE	(OWN_LINE | OWN(NXTP_RESET) | OWN(NXTP_WAIT))
#define OWN_TEXT	(OWN(NXTP_FONT) | OWN(NXTP_RETENTION) | OWN(NXTP_SCROLL) | \
			 OWN(NXTP_BLINK_ON) | OWN(NXTP_BLINK_OFF) | OWN(NXTP_SPLIT))

/* The firmwares differ in the options for any frame, and in those for a message. */
#define COMMANDS(always, message) {								\
	{ "text", "TEXT", "show a line of text", 1, 1,						\
	  OPTS_PICTURE | OPTS_TEXT, (message) | OWN_TEXT, run_text },				\
	{ "image", "FILE", "show a PBM or PNG image, up to 7 rows high", 1, 1,			\
	  OPTS_PICTURE | OPTS_IMAGE, message, run_image },					\
	{ "program", "PROGRAM", "run a program in the sign's ^ language", 1, 1,			\
	  OPTS_PICTURE | OPT_TRANSLITERATE, message, nxtp_run_program },			\
	{ "pattern", "N", "show a test pattern, 0 to 17", 1, 1, OPTS_PICTURE, message,		\
	  nxtp_run_pattern },									\
	{ "aux", "sink|float", "switch the AUX terminal", 1, 1, OPTS_ASK, message,		\
	  nxtp_run_aux },									\
	{ "brightness", "LEVEL|auto", "force a level, 2 to 31, or follow the sensor", 1, 1,	\
	  OPTS_ASK, message, nxtp_run_brightness },						\
	{ "dimming", "THRESHOLD", "set the sensor's threshold, 1 to 255", 1, 1, OPTS_ASK,	\
	  message, nxtp_run_dimming },								\
	{ "status", NULL, "ask what the sign is doing", 0, 0, OPTS_ASK, always, run_status },		\
	{ "reset", NULL, "end its program and clear it", 0, 0, OPTS_PICTURE,			\
	  (always) | OWN_LINE, run_clear },							\
	{ "clear", NULL, "the same", 0, 0, OPTS_PICTURE, (always) | OWN_LINE, run_clear },	\
	{ "decode", "[FILE]", "explain frames, given as hex or raw bytes", 0, 1, 0, 0,		\
	  run_decode },										\
	{ "emulate", NULL, "be a virtual sign", 0, 0,						\
	  OPT_PORT | OPT_ADDRESS | OPT_SIZE | OPT_TIMEOUT | OPT_COUNT | OPT_PREVIEW, 0,		\
	  run_emulate },									\
	{ 0 },											\
}

#define OWN_J1587	(OWN(NXTP_MID) | OWN(NXTP_WATCH))

static const struct command j1587_commands[] = COMMANDS(OWN_J1587, OWN_J1587 | OWN_MESSAGE);
static const struct command j1708_commands[] = COMMANDS(0, OWN(NXTP_ID) | OWN_MESSAGE);

#define COMMON_FIELDS				\
	.options = own_options,			\
	.configure = nxtp_configure,		\
	.show_rows = nxtp_show_rows,		\
	.priority = SIGN_NXTP_PRIORITY,		\
	.baud = SIGN_NXTP_BAUD,			\
	.width = SIGN_NXTP_WIDTH,		\
	.height = SIGN_NXTP_HEIGHT,		\
	.max_frame = SIGN_NXTP_MAX_FRAME,	\
	.model = &nxtp_model

const struct protocol nxtp_j1587_protocol = {
	.name = "nxtp-j1587",
	.help = "NXTP 7x96 LED signs with the J1587 firmware; address 0 is every sign",
	.examples = "  signctl nxtp-j1587 text --address 1 'NEXT STOP MAIN ST'\n"
		    "  signctl nxtp-j1587 text --font B --retention 5 --preview 'STOP'\n"
		    "  signctl nxtp-j1587 program --address 5 --dry-run '^IANEXT STOP^W20'\n"
		    "  signctl nxtp-j1587 emulate --port /dev/j1708-1 --address 1\n",
	.commands = j1587_commands,
	.max_address = SIGN_NXTP_J1587_MAX_ADDRESS,
	.measure = sign_nxtp_j1587_measure,
	.describe = sign_nxtp_j1587_describe,
	COMMON_FIELDS,
};

const struct protocol nxtp_j1708_protocol = {
	.name = "nxtp-j1708",
	.help = "NXTP 7x96 LED signs with the J1708 firmware; the default address is 0xBC",
	.examples = "  signctl nxtp-j1708 text --address 0xBC 'NEXT STOP MAIN ST'\n"
		    "  signctl nxtp-j1708 program --address 0xBC --id 0 --dry-run '^IIHELLO'\n"
		    "  signctl nxtp-j1708 program --preview '^L3^II~BSTOP^W5^II~G{7F 41 7F}^W5^E'\n",
	.commands = j1708_commands,
	.max_address = UINT8_MAX,
	.address = SIGN_NXTP_J1708_ADDRESS,
	.measure = sign_nxtp_j1708_measure,
	.describe = sign_nxtp_j1708_describe,
	COMMON_FIELDS,
};
