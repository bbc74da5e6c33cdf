// SPDX-License-Identifier: MIT
/* The virtual panels in time: their effect queue, their bus and their answers. */
#include <string.h>

#include <sign/font.h>

#include "core/fail.h"
#include "edf/panels.h"

#define VERSION		6
/* Panels 3, 2 and 1 each have a slot to give their ID, and after a fourth they listen again. */
#define ID_SLOT_MS	80
#define ID_SLOTS	4
/* Each panel runs this much behind the one before, so that synchronisation matters. */
#define LAG_MS		15

void sign_edf_sign_init(struct sign_edf_sign *sign, int panels)
{
	memset(sign, 0, sizeof(*sign));
	sign->panels = panels;
	sign->configured = 1;
	sign->inner.end_ms = (int64_t)-SIGN_EDF_MAX_PANELS * LAG_MS;
	memset(sign->display.text, ' ', SIGN_EDF_CELLS);
	memset(sign->display.attributes, SIGN_EDF_YELLOW, SIGN_EDF_CELLS);
	memset(sign->contrast, SIGN_EDF_MAX_CONTRAST, sizeof(sign->contrast));

	for (int number = EDF_FIRST_ROM; number <= UINT8_MAX; number++) {
		uint8_t *rows = sign->characters.rows[number];
		struct sign_glyph glyph;

		if (!sign_font_glyph(sign_font_5x7(), sign_charset_decode(sign_edf_charset, number),
				     &glyph))
			continue;
		for (int y = 0; y < SIGN_EDF_CELL_HEIGHT; y++)
			for (int x = 0; x < SIGN_EDF_CELL_WIDTH; x++)
				rows[y] = rows[y] << 1 | ((glyph.columns[x] >> y) & 1);
	}
}

/* If the caller does not take replies, the newest are lost. */
static void transmit(struct sign_edf_sign *sign, enum sign_edf_reply_code code, uint8_t value)
{
	const struct sign_edf_reply reply = { code, { value } };
	int len = sign_edf_encode_reply(&reply, &sign->characters, sign->reply + sign->reply_len,
					sizeof(sign->reply) - sign->reply_len, NULL);

	sign->reply_len += len > 0 ? len : 0;
}

static void acknowledge(struct sign_edf_sign *sign, enum sign_edf_reply_code code, uint8_t value)
{
	if (sign->inner.owns_bus)
		transmit(sign, code, value);
}

static void start_queued(struct sign_edf_sign *sign, int64_t now_ms)
{
	sign->inner.running = sign->inner.queued;
	sign->inner.queued.active = false;
	sign->inner.end_ms = now_ms;
	if (sign->inner.running.active)
		sign->inner.end_ms += sign_edf_duration_ms(&sign->inner.running.command,
							   sign->configured);
}

static void run_effects(struct sign_edf_sign *sign, int64_t now_ms)
{
	const struct sign_edf_job *job = &sign->inner.running;

	while (job->active && now_ms >= sign->inner.end_ms) {
		sign_edf_apply(sign, job);
		sign->effects++;
		acknowledge(sign, SIGN_EDF_COMPLETE, job->command.values[EDF_CORRELATOR]);
		start_queued(sign, sign->inner.end_ms);
	}
	if (sign->inner.bus_requested && !job->active) {
		acknowledge(sign, SIGN_EDF_BUS_FREE, 0);
		sign->inner.bus_requested = false;
		sign->inner.owns_bus = false;
	}
}

static int queue_effect(struct sign_edf_sign *sign, const struct sign_edf_command *command,
			int64_t now_ms, struct sign_error *error)
{
	uint8_t correlator = command->values[EDF_CORRELATOR];

	if (sign->inner.queued.active) {
		acknowledge(sign, SIGN_EDF_IGNORED, correlator);
		return sign_fail(error, -EPROTO, "one effect is running and another is queued");
	}

	sign->inner.queued = (struct sign_edf_job){ true, *command, sign->inner.entry };
	if (sign->inner.running.active)
		acknowledge(sign, SIGN_EDF_QUEUED, correlator);
	else
		start_queued(sign, now_ms);
	return 0;
}

static void flush_effects(struct sign_edf_sign *sign, uint8_t flags, int64_t now_ms)
{
	const struct sign_edf_job *job = &sign->inner.running;

	if (flags & SIGN_EDF_OF_QUEUED)
		sign->inner.queued.active = false;
	if ((flags & SIGN_EDF_OF_RUNNING) && job->active) {
		if ((flags & SIGN_EDF_RESYNC) && job->command.code == SIGN_EDF_TRANSFER)
			sign_edf_apply(sign, job);
		start_queued(sign, now_ms);
	}
	if (flags & SIGN_EDF_ACKNOWLEDGE)
		acknowledge(sign, SIGN_EDF_FLUSHED, 0);
}

static int answer_poll(struct sign_edf_sign *sign, int panel, int64_t now_ms,
		       struct sign_error *error)
{
	bool running = sign->inner.running.active ||
		       now_ms < sign->inner.end_ms + (int64_t)(panel - 1) * LAG_MS;

	if (panel > sign->panels)
		return sign_fail(error, -EPROTO, "there is no panel %d", panel);
	if (panel > 1 && sign->inner.owns_bus)
		return sign_fail(error, -EPROTO,
				 "panel 1 still drives the bus, so this answer is garbled; request it first");
	transmit(sign, SIGN_EDF_STATUS, (running ? SIGN_EDF_RUNNING : 0) |
					(sign->inner.queued.active ? SIGN_EDF_QUEUE_FULL : 0));
	return 0;
}

static void reboot(struct sign_edf_sign *sign)
{
	unsigned long effects = sign->effects;

	sign_edf_sign_init(sign, sign->panels);
	sign->effects = effects;
}

static int obey(struct sign_edf_sign *sign, const struct sign_edf_command *command, int64_t now_ms,
		struct sign_error *error)
{
	switch (command->code) {
	case SIGN_EDF_REQUEST_ID:
		sign->inner.id_steps = ID_SLOTS;
		sign->inner.id_ms = now_ms + ID_SLOT_MS;
		break;
	case SIGN_EDF_REBOOT:
		reboot(sign);
		break;
	case SIGN_EDF_CONFIGURE:
		sign->configured = command->values[0];
		break;
	case SIGN_EDF_POLL:
		return answer_poll(sign, command->values[0], now_ms, error);
	case SIGN_EDF_TRANSFER:
	case SIGN_EDF_EFFECT:
		return queue_effect(sign, command, now_ms, error);
	case SIGN_EDF_FLUSH_EFFECT:
		flush_effects(sign, command->values[0], now_ms);
		break;
	case SIGN_EDF_DUMP:
		acknowledge(sign, SIGN_EDF_CHARACTERS, command->values[0]);
		break;
	case SIGN_EDF_REQUEST_BUS:
	case SIGN_EDF_RELINQUISH_BUS:
		sign->inner.bus_requested = command->code == SIGN_EDF_REQUEST_BUS;
		sign->inner.owns_bus |= !sign->inner.bus_requested;
		break;
	default:
		sign_edf_store(sign, command);
	}
	return 0;
}

static int hold(struct sign_edf_sign *sign, const uint8_t *bytes, size_t len,
		struct sign_error *error)
{
	if (sign->inner.overflowed || len > sizeof(sign->inner.backlog) - sign->inner.backlog_len) {
		sign->inner.overflowed = true;
		return sign_fail(error, -EPROTO, "the serial buffer overflowed during Request ID");
	}
	memcpy(sign->inner.backlog + sign->inner.backlog_len, bytes, len);
	sign->inner.backlog_len += len;
	return 0;
}

int sign_edf_sign_feed(struct sign_edf_sign *sign, const uint8_t *bytes, size_t len, int64_t now_ms,
		       struct sign_error *error)
{
	bool awaited = sign->inner.awaits_null;
	struct sign_edf_command command;
	int ret;

	if (sign->inner.id_steps)
		return hold(sign, bytes, len, error);

	if (len && awaited && bytes[0])
		ret = sign_fail(error, -EPROTO, "no 00 has ended the last command");
	else
		ret = sign_edf_decode(bytes, len, &command, error);
	if (!ret)
		ret = obey(sign, &command, now_ms, error);

	sign->inner.awaits_null = len ? bytes[len - 1] != 0 : awaited;
	run_effects(sign, now_ms);
	return ret;
}

static void take_backlog(struct sign_edf_sign *sign, int64_t now_ms)
{
	uint8_t bytes[sizeof(sign->inner.backlog)];
	size_t total = sign->inner.backlog_len;

	memcpy(bytes, sign->inner.backlog, total);
	sign->inner.backlog_len = 0;
	if (sign->inner.overflowed)
		acknowledge(sign, SIGN_EDF_OVERFLOW, 0);
	sign->inner.overflowed = false;

	for (size_t at = 0, len; at < total; at += len) {
		len = sign_edf_measure(bytes + at, total - at, NULL);
		len = len ? len : total - at;
		sign_edf_sign_feed(sign, bytes + at, len, now_ms, NULL);
	}
}

int64_t sign_edf_sign_tick(struct sign_edf_sign *sign, int64_t now_ms)
{
	while (sign->inner.id_steps && now_ms >= sign->inner.id_ms) {
		int panel = --sign->inner.id_steps;

		sign->inner.id_ms += ID_SLOT_MS;
		if (!panel)
			take_backlog(sign, now_ms);
		else if (panel <= sign->panels)
			acknowledge(sign, panel, VERSION);
	}
	if (sign->inner.id_steps)
		return sign->inner.id_ms;

	run_effects(sign, now_ms);
	return sign->inner.running.active ? sign->inner.end_ms : -1;
}
