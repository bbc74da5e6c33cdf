// SPDX-License-Identifier: MIT
/* What a frame says, as comments in a log or as keys in JSON. */
#include "common/output.h"
#include "j1708dump/dump.h"

static void print_named(const char *before, unsigned int number, const char *name)
{
	print_text(before);
	print_number(number);
	print_text(name ? " " : "");
	print_text(name ? name : "");
}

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

void print_comments(FILE *file, const struct j1708_frame *frame, void *decoder)
{
	print_named("  # MID ", frame->data[0], j1587_mid_name(frame->data[0]));
	putc_unlocked('\n', file);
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

void print_json_keys(FILE *file, const struct j1708_frame *frame, void *decoder)
{
	json_text("name", j1587_mid_name(frame->data[0]));
	print_text(",\"parameters\":[");
	decode_frame(decoder, frame, print_json_meaning);
	putc_unlocked(']', file);
}
