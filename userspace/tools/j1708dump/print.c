// SPDX-License-Identifier: MIT
/* A frame as a line of a log, or of JSON. */
#include "common/output.h"
#include "j1708dump/dump.h"

#define NS_PER_US	1000
#define US_PER_S	1000000

/* An analyser's times are negative before its trigger. */
static void print_time(const struct j1708_frame *frame)
{
	long long us = (long long)frame->timestamp_ns / NS_PER_US;

	printf("%s%lld.%06lld", us < 0 ? "-" : "", llabs(us) / US_PER_S, llabs(us) % US_PER_S);
}

static void print_named(const char *before, unsigned int number, const char *name)
{
	print_text(before);
	print_number(number);
	print_text(name ? " " : "");
	print_text(name ? name : "");
}

/* What is not a good frame is a comment, so that the output is still a log. */
static void print_meaning(const struct decoder *decoder, const struct j1587_item *item,
			  const char *words, size_t index)
{
	(void)decoder;
	(void)index;
	if (!item) {
		printf("  #   NXTP sign: %s\n", words);
		return;
	}
	print_named("  #   PID ", item->parameter.pid, j1587_pid_name(item->parameter.pid));
	print_text(": ");
	print_text(words);
	putchar_unlocked('\n');
	print_faults(stdout, "  #     ", item);
}

void print_line(const struct j1708_frame *frame, struct decoder *decoder)
{
	bool bad = frame->flags & J1708_FRAME_BAD;

	print_text(bad ? "# (" : "(");
	print_time(frame);
	if (bad)
		printf(") %s: ", frame_fault(frame));
	else
		print_text(") j1708 ");
	print_hex(frame->data, frame->len);
	putchar_unlocked('\n');
	if (bad || !decoder)
		return;

	print_named("  # MID ", frame->data[0], j1587_mid_name(frame->data[0]));
	putchar_unlocked('\n');
	decode_frame(decoder, frame, print_meaning);
}

static void print_json_meaning(const struct decoder *decoder, const struct j1587_item *item,
			       const char *words, size_t index)
{
	print_text(index ? ",{" : "{");
	if (item)
		json_parameter(item, decoder->units);
	else
		print_text("\"name\":\"NXTP sign\"");
	json_text("text", words);
	putchar_unlocked('}');
}

void print_json(const struct j1708_frame *frame, struct decoder *decoder)
{
	bool bad = frame->flags & J1708_FRAME_BAD;

	print_text("{\"time\":");
	print_time(frame);
	if (!bad)
		json_number("mid", frame->data[0]);
	print_text(",\"frame\":\"");
	print_hex(frame->data, frame->len);
	putchar_unlocked('"');

	json_text("error", bad ? frame_fault(frame) : NULL);
	json_flag("local", frame->flags & J1708_FRAME_LOCAL);
	json_flag("inferred", frame->flags & J1708_FRAME_INFERRED);
	if (decoder && !bad) {
		json_text("name", j1587_mid_name(frame->data[0]));
		print_text(",\"parameters\":[");
		decode_frame(decoder, frame, print_json_meaning);
		putchar_unlocked(']');
	}
	print_text("}\n");
}
