// SPDX-License-Identifier: MIT
/* Running a program in time. */
#include <string.h>

#include "nxtp/language.h"

#define ALL_ROWS		0x7f
#define DEFAULT_DIMMING		16
#define US_PER_TENTH		100000
/* The document gives no speed for ^IA and ^IB. */
#define FRAMES_PER_ROW		3

enum {
	PATTERN_FIRST_ROW	= 1,
	PATTERN_FIRST_COLUMNS	= 8,
	PATTERN_LEFT		= 12,
	PATTERN_RIGHT,
	PATTERN_CHECKS,
	PATTERN_OTHER_CHECKS,
	PATTERN_BRIGHTNESS,
	PATTERN_ALL,
};

void sign_nxtp_player_init(struct sign_nxtp_player *player, enum sign_nxtp_firmware firmware)
{
	const struct nxtp_dialect *dialect = sign_nxtp_dialect(firmware);

	*player = (struct sign_nxtp_player){
		.firmware = firmware,
		.pace = dialect->pace,
		.scans = dialect->scans,
		.dimming = DEFAULT_DIMMING,
	};
}

void sign_nxtp_player_reset(struct sign_nxtp_player *player)
{
	int brightness = player->brightness;
	int dimming = player->dimming;

	sign_nxtp_player_init(player, player->firmware);
	player->brightness = brightness;
	player->dimming = dimming;
}

int sign_nxtp_player_start(struct sign_nxtp_player *player,
			   const struct sign_nxtp_message *program, int64_t now_ms,
			   struct sign_error *error)
{
	int ret = sign_nxtp_check(player->firmware, program, error);

	if (ret)
		return ret;

	memset(&player->inner, 0, sizeof(player->inner));
	player->inner.program = *program;
	player->running = true;
	player->repeating = false;
	player->due_us = now_ms * 1000;
	return 0;
}

static void take_frames(struct sign_nxtp_player *player, int frames)
{
	player->due_us += INT64_C(1000000) * frames / (25 + 5 * player->pace);
}

static uint8_t centred_column(const struct sign_nxtp_player *player, int x)
{
	x -= (SIGN_NXTP_WIDTH - player->strip_width) / 2;
	return x >= 0 && x < player->strip_width ? player->strip[x] : 0;
}

static enum sign_nxtp_event show_strip(struct sign_nxtp_player *player)
{
	for (int x = 0; x < SIGN_NXTP_WIDTH; x++)
		player->leds[x] = centred_column(player, x);
	return SIGN_NXTP_SHOWN;
}

/* What comes in pushes out what was there. */
static enum sign_nxtp_event move(struct sign_nxtp_player *player)
{
	int left = --player->inner.steps_left;
	uint8_t *leds = player->leds;

	if (player->inner.motion == SIGN_NXTP_STREAM) {
		int x = player->strip_width + SIGN_NXTP_WIDTH - 1 - left;

		memmove(leds, leds + 1, SIGN_NXTP_WIDTH - 1);
		leds[SIGN_NXTP_WIDTH - 1] = x < player->strip_width ? player->strip[x] : 0;
		take_frames(player, player->scans);
		return SIGN_NXTP_MOVED;
	}

	for (int x = 0; x < SIGN_NXTP_WIDTH; x++) {
		uint8_t column = centred_column(player, x);

		if (player->inner.motion == SIGN_NXTP_FROM_ABOVE)
			leds[x] = (leds[x] << 1 | ((column >> left) & 1)) & ALL_ROWS;
		else
			leds[x] = leds[x] >> 1 | ((column << left) & 0x40);
	}
	take_frames(player, FRAMES_PER_ROW);
	return left ? SIGN_NXTP_MOVED : SIGN_NXTP_SHOWN;
}

static enum sign_nxtp_event start_text(struct sign_nxtp_player *player,
				       struct nxtp_scanner *scanner, enum sign_nxtp_command motion)
{
	player->strip_width = sign_nxtp_set_text(scanner, &player->inner.font, player->strip);
	if (player->strip_width > SIGN_NXTP_WIDTH)
		motion = SIGN_NXTP_STREAM;
	player->inner.motion = motion;

	if (motion == SIGN_NXTP_SHOW)
		return show_strip(player);
	if (motion != SIGN_NXTP_STREAM) {
		player->inner.steps_left = SIGN_NXTP_HEIGHT;
		return SIGN_NXTP_STEPPED;
	}
	if (!player->strip_width)
		return SIGN_NXTP_STEPPED;
	player->inner.steps_left = player->strip_width + SIGN_NXTP_WIDTH;
	return SIGN_NXTP_STREAMING;
}

static uint8_t pattern_column(int pattern, int x)
{
	if (pattern >= PATTERN_FIRST_ROW && pattern < PATTERN_FIRST_COLUMNS)
		return 1 << (pattern - PATTERN_FIRST_ROW);
	if (pattern >= PATTERN_FIRST_COLUMNS && pattern < PATTERN_LEFT)
		return x % 4 == pattern - PATTERN_FIRST_COLUMNS ? ALL_ROWS : 0;
	if (pattern == PATTERN_LEFT || pattern == PATTERN_RIGHT)
		return (x < SIGN_NXTP_WIDTH / 2) == (pattern == PATTERN_LEFT) ? ALL_ROWS : 0;
	if (pattern == PATTERN_CHECKS || pattern == PATTERN_OTHER_CHECKS)
		return (x + pattern) % 2 ? 0x2a : 0x55;
	return pattern == PATTERN_ALL ? ALL_ROWS : 0;
}

static enum sign_nxtp_event show_pattern(struct sign_nxtp_player *player, int pattern)
{
	/* There is no light sensor here, so it is always day. */
	int level = player->brightness ? player->brightness : NXTP_MAX_BRIGHTNESS;
	int width;

	if (pattern != PATTERN_BRIGHTNESS) {
		for (int x = 0; x < SIGN_NXTP_WIDTH; x++)
			player->leds[x] = pattern_column(pattern, x);
		return SIGN_NXTP_SHOWN;
	}

	width = sign_nxtp_set_character('D', '0' + level / 10, player->strip);
	width += sign_nxtp_set_character('D', '0' + level % 10, player->strip + width);
	player->strip_width = width;
	return show_strip(player);
}

/* A pass takes time even if its commands take none, or an endless loop would never yield. */
static enum sign_nxtp_event jump(struct sign_nxtp_player *player, struct nxtp_scanner *scanner,
				 size_t target, bool endless)
{
	bool first = endless && !player->inner.endless;

	scanner->offset = target;
	player->repeating = true;
	player->inner.endless |= endless;
	take_frames(player, 1);
	return first ? SIGN_NXTP_ENDLESS : SIGN_NXTP_STEPPED;
}

static enum sign_nxtp_event run(struct sign_nxtp_player *player, struct nxtp_scanner *scanner,
				enum sign_nxtp_command command, int value)
{
	switch (command) {
	case SIGN_NXTP_LOOP:
		player->inner.loop_start = scanner->offset;
		player->inner.loops_left = value;
		break;
	case SIGN_NXTP_END:
		if (--player->inner.loops_left > 0)
			return jump(player, scanner, player->inner.loop_start, false);
		player->repeating = player->inner.endless;
		break;
	case SIGN_NXTP_END_FOR_EVER:
		return jump(player, scanner, player->inner.loop_start, true);
	case SIGN_NXTP_RESTART:
		return jump(player, scanner, 0, true);
	case SIGN_NXTP_PACE:
		player->pace = value;
		break;
	case SIGN_NXTP_SCANS:
		player->scans = value;
		break;
	case SIGN_NXTP_WAIT:
		player->due_us += (int64_t)value * US_PER_TENTH;
		break;
	case SIGN_NXTP_AUX_SINK:
	case SIGN_NXTP_AUX_FLOAT:
		player->aux_sinking = command == SIGN_NXTP_AUX_SINK;
		return SIGN_NXTP_ADJUSTED;
	case SIGN_NXTP_DIMMING:
		player->dimming = value;
		return SIGN_NXTP_ADJUSTED;
	case SIGN_NXTP_BRIGHTNESS:
		player->brightness = value > NXTP_MAX_BRIGHTNESS ? NXTP_MAX_BRIGHTNESS : value;
		if (value < 2)
			player->brightness = 0;
		return SIGN_NXTP_ADJUSTED;
	case SIGN_NXTP_PATTERN:
		return show_pattern(player, value);
	default:
		return start_text(player, scanner, command);
	}
	return SIGN_NXTP_STEPPED;
}

enum sign_nxtp_event sign_nxtp_play(struct sign_nxtp_player *player, int64_t now_ms)
{
	struct nxtp_scanner scanner = {
		.firmware = player->firmware,
		.message = &player->inner.program,
		.offset = player->inner.next,
	};
	enum sign_nxtp_event event;
	struct nxtp_token token;

	if (!player->running || player->due_us / 1000 > now_ms)
		return SIGN_NXTP_NOTHING_DUE;
	if (player->inner.steps_left)
		return move(player);

	if (sign_nxtp_scan(&scanner, &token, NULL) <= 0) {
		player->running = false;
		return SIGN_NXTP_FINISHED;
	}
	event = run(player, &scanner, token.command, token.value);
	player->inner.next = scanner.offset;
	return event;
}
