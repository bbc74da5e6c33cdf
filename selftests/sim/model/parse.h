/* SPDX-License-Identifier: GPL-2.0-only */
/* The arguments of a command, once they have been parsed and found in range. */
#ifndef J1708_SIM_PARSE_H
#define J1708_SIM_PARSE_H

#include "sim.h"

enum argument {
	KEY_PORT, KEY_ECU, KEY_PRIORITY, KEY_AT, KEY_EVERY, KEY_WIDTH, KEY_PPM, KEY_LOOK,
	KEY_BYTE, KEY_TIMES, KEY_VALUE, KEY_SEED, KEY_LOSE, KEY_LATE, KEY_GAP, KEY_IDLE, KEY_DEAF,
	KEY_GRID, KEY_DELAY, KEY_RISE, KEY_BOUNCE, KEY_BOUNCES, KEY_TWICE, KEY_AWAY, KEY_WAKE,
	KEY_COUNT,
	/* These two are not numbers. */
	KEY_DATA = KEY_COUNT, KEY_WORD
};

#define ARG(name)	BIT(KEY_##name)

struct command {
	unsigned long given;		/* the ARG() of each argument that was there */
	s64 number[KEY_COUNT];
	const char *word;		/* the one argument without a key */
	struct sim_port *port;
	struct sim_frame *frame;	/* from data=; NULL once an ECU has it */
};

int sim_parse(struct command *command, char *arguments);

#endif /* J1708_SIM_PARSE_H */
