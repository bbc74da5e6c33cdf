// SPDX-License-Identifier: MIT
/* A frame as a line of a log, or of JSON. */
#include "j1708dump/dump.h"

#define NS_PER_US	1000
#define US_PER_S	1000000

static void print_hex(const uint8_t *bytes, size_t len)
{
	for (size_t i = 0; i < len; i++) {
		putchar_unlocked("0123456789abcdef"[bytes[i] >> 4]);
		putchar_unlocked("0123456789abcdef"[bytes[i] & 0xf]);
	}
}

/* An analyser's times are negative before its trigger. */
static void print_time(const struct j1708_frame *frame)
{
	long long us = (long long)frame->timestamp_ns / NS_PER_US;

	printf("%s%lld.%06lld", us < 0 ? "-" : "", llabs(us) / US_PER_S, llabs(us) % US_PER_S);
}

/* What is not a good frame is a comment, so that the output is still a log. */
static void print_meaning(const struct meaning *meaning, size_t index)
{
	const char *name = meaning->is_parameter ? j1587_pid_name(meaning->parameter.pid) : NULL;

	(void)index;
	if (meaning->is_parameter)
		printf("  #   PID %u%s%s: %s\n", meaning->parameter.pid, name ? " " : "",
		       name ? name : "", meaning->words);
	else
		printf("  #   NXTP sign: %s\n", meaning->words);
}

void print_line(const struct j1708_frame *frame, struct decoder *decoder)
{
	bool bad = frame->flags & J1708_FRAME_BAD;
	const char *name;

	fputs_unlocked(bad ? "# (" : "(", stdout);
	print_time(frame);
	if (bad)
		printf(") %s: ", frame_fault(frame));
	else
		fputs_unlocked(") j1708 ", stdout);
	print_hex(frame->data, frame->len);
	putchar_unlocked('\n');
	if (bad || !decoder)
		return;

	name = j1587_mid_name(frame->data[0]);
	printf("  # MID %u%s%s\n", frame->data[0], name ? " " : "", name ? name : "");
	decode_frame(decoder, frame, print_meaning);
}

/* @text has no control codes. If it is NULL, the field is left out. */
static void print_field(const char *key, const char *text)
{
	if (!text)
		return;
	printf(",\"%s\":\"", key);
	for (; *text; text++) {
		if (*text == '"' || *text == '\\')
			putchar_unlocked('\\');
		putchar_unlocked(*text);
	}
	putchar_unlocked('"');
}

static void print_json_meaning(const struct meaning *meaning, size_t index)
{
	const struct j1587_parameter *parameter = &meaning->parameter;

	fputs_unlocked(index ? ",{" : "{", stdout);
	if (!meaning->is_parameter) {
		fputs_unlocked("\"name\":\"NXTP sign\"", stdout);
	} else {
		printf("\"pid\":%u,\"data\":\"", parameter->pid);
		print_hex(parameter->data, parameter->len);
		putchar_unlocked('"');
		print_field("name", j1587_pid_name(parameter->pid));
		if (meaning->unit)
			printf(",\"value\":%.12g", meaning->value);
		print_field("unit", meaning->unit);
		if (meaning->truncated)
			fputs_unlocked(",\"truncated\":true", stdout);
	}
	print_field("text", meaning->words);
	putchar_unlocked('}');
}

void print_json(const struct j1708_frame *frame, struct decoder *decoder)
{
	bool bad = frame->flags & J1708_FRAME_BAD;

	fputs_unlocked("{\"time\":", stdout);
	print_time(frame);
	if (!bad)
		printf(",\"mid\":%u", frame->data[0]);
	fputs_unlocked(",\"frame\":\"", stdout);
	print_hex(frame->data, frame->len);
	putchar_unlocked('"');

	print_field("error", bad ? frame_fault(frame) : NULL);
	if (frame->flags & J1708_FRAME_LOCAL)
		fputs_unlocked(",\"local\":true", stdout);
	if (frame->flags & J1708_FRAME_INFERRED)
		fputs_unlocked(",\"inferred\":true", stdout);
	if (decoder && !bad) {
		print_field("name", j1587_mid_name(frame->data[0]));
		fputs_unlocked(",\"parameters\":[", stdout);
		decode_frame(decoder, frame, print_json_meaning);
		putchar_unlocked(']');
	}
	fputs_unlocked("}\n", stdout);
}
