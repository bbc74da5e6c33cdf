// SPDX-License-Identifier: MIT
/* What a frame says. */
#include <stdarg.h>
#include <string.h>

#include <sign.h>

#include "j1708dump/dump.h"

static void __attribute__((format(printf, 2, 3))) say(struct meaning *meaning, const char *format,
						      ...)
{
	size_t len = strlen(meaning->words);
	va_list args;

	va_start(args, format);
	vsnprintf(meaning->words + len, sizeof(meaning->words) - len, format, args);
	va_end(args);
}

static void say_hex(struct meaning *meaning, const uint8_t *bytes, size_t len)
{
	for (size_t i = 0; i < len; i++)
		say(meaning, "%02x", bytes[i]);
	if (!len)
		say(meaning, "empty");
}

static void say_text(struct meaning *meaning, const uint8_t *bytes, size_t len)
{
	say(meaning, "\"");
	for (size_t i = 0; i < len; i++) {
		if (bytes[i] < ' ' || bytes[i] > '~')
			say(meaning, "\\x%02X", bytes[i]);
		else
			say(meaning, "%s%c", bytes[i] == '"' || bytes[i] == '\\' ? "\\" : "", bytes[i]);
	}
	say(meaning, "\"");
}

static void say_named(struct meaning *meaning, const char *kind, unsigned int number,
		      const char *name)
{
	say(meaning, "%s %u", kind, number);
	if (name)
		say(meaning, " (%s)", name);
}

static void say_faults(struct meaning *meaning)
{
	struct j1587_parameter rest = meaning->parameter;
	struct j1587_fault fault;
	int ret;

	if (!rest.len)
		say(meaning, "none");
	while ((ret = j1587_next_fault(&rest, &fault)) > 0) {
		say_named(meaning, fault.is_sid ? "SID" : "PID", fault.id,
			  fault.is_sid ? NULL : j1587_pid_name(fault.id));
		say(meaning, ", FMI %u, %s", fault.mode, fault.active ? "active" : "inactive");
		if (fault.count >= 0)
			say(meaning, ", count %d", fault.count);
		if (rest.len)
			say(meaning, "; ");
	}
	meaning->truncated = ret;
	if (ret)
		say(meaning, "a truncated code");
}

static void explain(struct meaning *meaning, const struct j1587_parameter *parameter, bool truncated)
{
	unsigned int pid;
	int mid;

	meaning->parameter = *parameter;
	meaning->is_parameter = true;
	meaning->truncated = truncated;
	meaning->unit = NULL;
	meaning->words[0] = '\0';

	if (truncated) {
		say(meaning, "truncated: ");
		say_hex(meaning, parameter->data, parameter->len);
	} else if (j1587_measurement(parameter, &meaning->value, &meaning->unit)) {
		say(meaning, "%.12g %s", meaning->value, meaning->unit);
	} else if (j1587_is_text(parameter->pid)) {
		say_text(meaning, parameter->data, parameter->len);
	} else if (parameter->pid == J1587_PID_FAULTS) {
		say_faults(meaning);
	} else if (j1587_request(parameter, &pid, &mid)) {
		say_named(meaning, "for PID", pid, j1587_pid_name(pid));
		if (mid != J1587_EVERY_MID)
			say_named(meaning, " of MID", mid, j1587_mid_name(mid));
	} else if (parameter->pid % J1587_PAGE_2 == J1587_PID_ESCAPE && parameter->len) {
		say_named(meaning, "for MID", parameter->data[0], j1587_mid_name(parameter->data[0]));
		say(meaning, ": ");
		say_hex(meaning, parameter->data + 1, parameter->len - 1);
	} else {
		say_hex(meaning, parameter->data, parameter->len);
	}
}

static bool explain_packet(struct meaning *meaning, const struct j1708_frame *frame,
			   int (*describe)(const uint8_t *, size_t, char *, size_t, struct sign_error *))
{
	uint8_t bytes[SIGN_NXTP_MAX_FRAME];

	if (frame->len >= sizeof(bytes))
		return false;
	memcpy(bytes, frame->data, frame->len);
	bytes[frame->len] = j1708_checksum(frame->data, frame->len);

	meaning->is_parameter = false;
	return describe(bytes, frame->len + 1, meaning->words, sizeof(meaning->words), NULL) > 0;
}

void decode_frame(struct decoder *decoder, const struct j1708_frame *frame, meaning_fn take)
{
	struct j1587_parameter parameter, whole;
	struct meaning meaning;
	struct j1587_walk walk;
	size_t count = 0;
	int ret;

	/* This firmware's packets are not J1587, whatever their MID. */
	if (explain_packet(&meaning, frame, sign_nxtp_j1708_describe)) {
		take(&meaning, count);
		return;
	}

	j1587_walk(&walk, frame->data, frame->len);
	while ((ret = j1587_next(&walk, &parameter))) {
		int assembled = 0;

		explain(&meaning, &parameter, ret < 0);
		if (ret > 0 && parameter.pid % J1587_PAGE_2 == J1587_PID_SECTION)
			assembled = j1587_assemble(&decoder->assemblies[frame->data[0]], &parameter,
						   &whole);
		if (assembled < 0)
			say(&meaning, ", which does not fit the sections before it");
		take(&meaning, count++);

		if (assembled > 0) {
			explain(&meaning, &whole, false);
			take(&meaning, count++);
		}
	}
	if (explain_packet(&meaning, frame, sign_nxtp_j1587_describe))
		take(&meaning, count);
}
