// SPDX-License-Identifier: MIT
/* What each command takes. */
#include "edf/tables.h"

#define PARAMETER(coding, name, min, max)	(&(const struct edf_parameter){ coding, name, min, max })
#define NUMBER(name, max)	PARAMETER(EDF_PLAIN, name, 1, max)
#define BITS(name, max)		PARAMETER(EDF_BITS, name, 0, max)
#define MARKED(name, max)	PARAMETER(EDF_MARKED, name, 0, max)
#define MAGIC(byte)		PARAMETER(EDF_MAGIC, "magic number", byte, byte)
#define LEVEL(name)		PARAMETER(EDF_LEVEL, name, 1, SIGN_EDF_MAX_CONTRAST)
#define PLANE(name)		PARAMETER(EDF_PLANE, name, 0, SIGN_EDF_MAX_CONTRAST)

#define CELL		NUMBER("cell", SIGN_EDF_CELLS)
#define COUNT		NUMBER("count", SIGN_EDF_CELLS)
#define CHARACTER	NUMBER("character", UINT8_MAX)
#define USER_CHARACTER	NUMBER("user character", SIGN_EDF_USER_GLYPHS + 1)
#define ATTRIBUTE	BITS("attribute", UINT8_MAX)
#define DOTS		PARAMETER(EDF_DOTS, "row", 0, 0x1f)
#define PLANES		MARKED("lines", 0x7f), PLANE("green 1"), PLANE("red 2"), PLANE("green 2"), \
			PLANE("red 1")
#define LONG_MAGIC	MAGIC(0x34), MAGIC(0x56), MAGIC(0x78)
#define EFFECT		NUMBER("effect", UINT8_MAX), NUMBER("correlator", UINT8_MAX), \
			NUMBER("step time", UINT8_MAX)

static const struct edf_syntax commands[] = {
	{ SIGN_EDF_CONTRAST, true, "contrast", { LEVEL("contrast") } },
	{ SIGN_EDF_PLANES, false, "planes", { PLANES } },
	{ SIGN_EDF_BUFFER_PLANES, false, "buffer-planes", { PLANES } },
	{ SIGN_EDF_REQUEST_ID, false, "request-id", { NULL } },
	{ SIGN_EDF_REBOOT, false, "reboot", { LONG_MAGIC } },
	{ SIGN_EDF_SCAN, false, "scan", { LONG_MAGIC, MARKED("panel", 3), MARKED("on", 1) } },
	{ SIGN_EDF_CONFIGURE, false, "configure",
	  { MAGIC(0x34), NUMBER("panels", SIGN_EDF_MAX_PANELS) } },
	{ SIGN_EDF_POLL, false, "poll", { NUMBER("panel", SIGN_EDF_MAX_PANELS) } },
	{ SIGN_EDF_LOAD_TEXT, true, "load-text", { CELL, CHARACTER } },
	{ SIGN_EDF_LOAD_ATTRIBUTES, true, "load-attributes", { CELL, ATTRIBUTE } },
	{ SIGN_EDF_FILL_ATTRIBUTES, true, "fill-attributes", { CELL, COUNT, ATTRIBUTE } },
	{ SIGN_EDF_FILL_TEXT, true, "fill-text", { CELL, COUNT, CHARACTER } },
	{ SIGN_EDF_FLUSH_ENTRY, false, "flush-entry", { BITS("flags", 0x07) } },
	{ SIGN_EDF_TRANSFER, false, "transfer", { EFFECT } },
	{ SIGN_EDF_EFFECT, false, "effect",
	  { EFFECT, NUMBER("cycles", UINT8_MAX), LEVEL("first contrast"), LEVEL("last contrast") } },
	{ SIGN_EDF_FLUSH_EFFECT, false, "flush-effect", { BITS("flags", 0x0f) } },
	{ SIGN_EDF_AUTO_FLASH, false, "auto-flash", { NUMBER("mode", UINT8_MAX) } },
	{ SIGN_EDF_DUMP, false, "dump", { MAGIC(0x34), BITS("sets", 0x03) } },
	{ SIGN_EDF_DEFINE, false, "define",
	  { USER_CHARACTER, DOTS, DOTS, DOTS, DOTS, DOTS, DOTS, DOTS } },
	{ SIGN_EDF_COPY, false, "copy", { USER_CHARACTER, CHARACTER } },
	{ SIGN_EDF_REQUEST_BUS, false, "request-bus", { MAGIC(0x34) } },
	{ SIGN_EDF_RELINQUISH_BUS, false, "relinquish-bus", { MAGIC(0x34) } },
};

const struct edf_syntax *sign_edf_syntax(int code)
{
	for (size_t i = 0; i < sizeof(commands) / sizeof(commands[0]); i++)
		if ((int)commands[i].code == code)
			return &commands[i];
	return NULL;
}

const char *sign_edf_command_name(int code)
{
	const struct edf_syntax *syntax = sign_edf_syntax(code);

	return syntax ? syntax->name : NULL;
}
