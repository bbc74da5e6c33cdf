// SPDX-License-Identifier: MIT
/* The input as frames, each with its length before it, through j1708dump's decoder. */
#include <string.h>

#include "fuzz.h"
#include "j1708dump/dump.h"

static void check_words(const struct meaning *meaning, size_t index)
{
	(void)index;
	require(strlen(meaning->words) < sizeof(meaning->words) - 1);
	for (const char *next = meaning->words; *next; next++)
		require((*next >= ' ' && *next <= '~') || strchr("°", *next));
}

/* In memory of its exact size, so that reading past it is caught. */
static void walk_all(const uint8_t *bytes, size_t len)
{
	uint8_t *copy = memcpy(malloc(len), bytes, len);
	struct j1587_assembly assembly = { 0 };
	struct j1587_parameter parameter, whole;
	struct j1587_fault fault;
	struct j1587_walk walk;

	j1587_walk(&walk, copy, len);
	while (j1587_next(&walk, &parameter)) {
		require(parameter.data + parameter.len <= copy + len);
		j1587_number(&parameter);
		j1587_assemble(&assembly, &parameter, &whole);
		while (j1587_next_fault(&parameter, &fault) > 0)
			;
	}
	free(copy);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct decoder decoder;
	struct j1708_frame frame;

	memset(&decoder, 0, sizeof(decoder));
	for (; size && data[0] && data[0] < size; size -= frame.len + 1, data += frame.len + 1) {
		frame.len = data[0];
		memcpy(frame.data, data + 1, frame.len);
		walk_all(frame.data, frame.len);
		decode_frame(&decoder, &frame, check_words);
	}
	return 0;
}
