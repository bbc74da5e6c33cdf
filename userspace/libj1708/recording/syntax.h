/* SPDX-License-Identifier: MIT */
/* The words of a recording, for its writer and its reader. */
#ifndef RECORDING_SYNTAX_H
#define RECORDING_SYNTAX_H

#include <j1708/tap.h>

#define MAGIC_WORD	"j1708-recording"
#define BYTES_WORD	"bytes"
#define LOST_WORD	"lost"
#define EDGES_WORD	"edges"
#define END_WORD	"end"

#define NS_PER_S	1000000000U

/* The events that have no number. No phrase begins another, so a cut one is never valid. */
static const struct phrase {
	const char *words;
	uint16_t type;
	uint16_t flags;
	uint32_t value;
} phrases[] = {
	{ "edge low", J1708_TAP_EDGE, 0, 0 },
	{ "edge high", J1708_TAP_EDGE, J1708_TAP_HIGH, 0 },
	{ "edge falls-only low", J1708_TAP_EDGE, J1708_TAP_FALLS_ONLY, 0 },
	{ "edge falls-only high", J1708_TAP_EDGE, J1708_TAP_FALLS_ONLY | J1708_TAP_HIGH, 0 },
	{ "start sensed low", J1708_TAP_START, 0, J1708_MODE_SENSED },
	{ "start sensed high", J1708_TAP_START, J1708_TAP_HIGH, J1708_MODE_SENSED },
	{ "start uart-only low", J1708_TAP_START, 0, J1708_MODE_UART_ONLY },
	{ "start uart-only high", J1708_TAP_START, J1708_TAP_HIGH, J1708_MODE_UART_ONLY },
	{ "start uart-only no-pin", J1708_TAP_START, J1708_TAP_NO_PIN, J1708_MODE_UART_ONLY },
	{ 0 }
};

#endif /* RECORDING_SYNTAX_H */
