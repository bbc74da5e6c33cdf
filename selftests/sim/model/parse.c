// SPDX-License-Identifier: GPL-2.0-only
/* Turns the text of a command's arguments into numbers, a word and a frame. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "parse.h"

#define MAX_NS		(1000000LL * NSEC_PER_SEC)
#define DEFAULT_LOOK_NS	(SIM_BIT_NS / 4)

static const struct {
	const char *name;
	s64 min, max, preset;
} keys[KEY_COUNT] = {
	[KEY_PORT]	= { "port", 0, SIM_MAX_PORTS - 1 },
	[KEY_ECU]	= { "ecu", 0, SIM_ECUS - 1, -1 },
	[KEY_PRIORITY]	= { "priority", 0, 8, 8 },
	[KEY_AT]	= { "at", 0, MAX_NS },
	[KEY_EVERY]	= { "every", 0, MAX_NS },
	[KEY_WIDTH]	= { "width", 0, MAX_NS },
	[KEY_PPM]	= { "ppm", -100000, 100000 },
	[KEY_LOOK]	= { "look", 0, SIM_BIT_NS, DEFAULT_LOOK_NS },
	[KEY_BYTE]	= { "byte", 0, SIM_MAX_BYTES },
	[KEY_TIMES]	= { "times", 0, INT_MAX, 1 },
	[KEY_VALUE]	= { "value", 0, U8_MAX },
	[KEY_SEED]	= { "seed", 0, S64_MAX, SIM_DEFAULT_SEED },
	[KEY_LOSE]	= { "lose", 0, INT_MAX },
	[KEY_LATE]	= { "late", 0, NSEC_PER_SEC },
	[KEY_GAP]	= { "gap", 0, NSEC_PER_SEC },
	[KEY_IDLE]	= { "idle", 1, NSEC_PER_SEC },
	[KEY_DEAF]	= { "deaf", 0, 1 },
	[KEY_GRID]	= { "grid", 1, 16, 1 },
	[KEY_DELAY]	= { "delay", 0, NSEC_PER_SEC },
	[KEY_RISE]	= { "rise", 0, SIM_BIT_NS },
	[KEY_BOUNCE]	= { "bounce", 0, SIM_BIT_NS },
	[KEY_BOUNCES]	= { "bounces", 0, 100, 100 },
	[KEY_TWICE]	= { "twice", 0, 100 },
	[KEY_AWAY]	= { "away", 0, NSEC_PER_SEC },
	[KEY_WAKE]	= { "wake", 0, NSEC_PER_SEC },
};

static int hex_digit(char c)
{
	if (c >= '0' && c <= '9')
		return c - '0';
	if (c >= 'a' && c <= 'f')
		return c - 'a' + 10;
	if (c >= 'A' && c <= 'F')
		return c - 'A' + 10;

	return -EINVAL;
}

static int parse_data(struct command *command, const char *hex)
{
	size_t i, len = strlen(hex) / 2;

	if (command->frame || !len || len > SIM_MAX_BYTES || strlen(hex) % 2)
		return -EINVAL;

	command->frame = kzalloc(sizeof(*command->frame) + len, GFP_KERNEL);
	if (!command->frame)
		return -ENOMEM;

	command->frame->len = len;
	for (i = 0; i < len; i++) {
		int high = hex_digit(hex[2 * i]), low = hex_digit(hex[2 * i + 1]);

		if (high < 0 || low < 0)
			return -EINVAL;

		command->frame->data[i] = high << 4 | low;
	}

	return 0;
}

static int parse_argument(struct command *command, char *value)
{
	const char *name = strsep(&value, "=");
	unsigned int key;

	if (!value) {
		if (command->given & ARG(WORD))
			return -EINVAL;

		command->given |= ARG(WORD);
		command->word = name;
		return 0;
	}
	if (!strcmp(name, "data")) {
		command->given |= ARG(DATA);
		return parse_data(command, value);
	}

	for (key = 0; key < KEY_COUNT; key++) {
		s64 *number = &command->number[key];

		if (strcmp(name, keys[key].name))
			continue;
		if (kstrtos64(value, 0, number))
			return -EINVAL;

		command->given |= BIT(key);
		return *number < keys[key].min || *number > keys[key].max ? -ERANGE : 0;
	}

	return -EINVAL;
}

/* The caller frees the frame, even after an error. */
int sim_parse(struct command *command, char *arguments)
{
	unsigned int key;
	char *argument;
	int err = 0;

	command->word = "";
	for (key = 0; key < KEY_COUNT; key++)
		command->number[key] = keys[key].preset;
	while (!err && (argument = strsep(&arguments, " ")))
		if (*argument)
			err = parse_argument(command, argument);
	if (err)
		return err;

	command->port = &sim_ports[command->number[KEY_PORT]];
	return command->number[KEY_PORT] < sim_port_count ? 0 : -ENODEV;
}
