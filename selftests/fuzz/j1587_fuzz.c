// SPDX-License-Identifier: MIT
/* The input as frames, each with its length before it, through j1708dump and a vehicle. */
#include <string.h>

#include <j1708/j1587_vehicle.h>

#include "common/cli.h"
#include "common/output.h"
#include "fuzz.h"
#include "j1708dump/dump.h"

static void check_words(const char *words)
{
	require(strlen(words) < J1587_WORDS_SIZE - 1);
	for (const char *next = words; *next; next++)
		require((*next >= ' ' && *next <= '~') || strchr("°", *next));
}

static void check_meaning(const struct decoder *decoder, const struct j1587_item *item,
			  const char *words, size_t index)
{
	(void)index;
	check_words(words);
	if (!item)
		return;
	json_parameter(item, decoder->units);
	print_faults(stdout, "", item);
}

/* In memory of its exact size, so that reading past it is caught. */
static void take_exactly(struct j1587_vehicle *vehicle, const struct j1708_frame *frame)
{
	uint8_t *copy = memcpy(malloc(frame->len), frame->data, frame->len);
	struct j1587_item item = { .mid = *copy };
	char words[J1587_WORDS_SIZE];
	struct j1587_walk walk;

	j1587_walk(&walk, copy, frame->len);
	while (j1587_next(&walk, &item.parameter)) {
		require(item.parameter.data + item.parameter.len <= copy + frame->len);
		j1587_describe(&item, J1587_UNITS_US, J1587_EXACT, words, sizeof(words));
	}
	require(!j1587_vehicle_take(vehicle, copy, frame->len, (int64_t)frame->timestamp_ns));
	free(copy);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct decoder decoder = { j1587_decoder_new(), size % (J1587_UNITS_SI + 1) };
	struct j1587_vehicle *vehicle = j1587_vehicle_new();
	const struct j1587_reading *reading = NULL;
	struct j1708_frame frame = { 0 };
	char words[J1587_WORDS_SIZE];

	for (; size && data[0] && data[0] < size; size -= frame.len + 1, data += frame.len + 1) {
		frame.len = data[0];
		memcpy(frame.data, data + 1, frame.len);
		/* A log's times can be anything. */
		frame.timestamp_ns += (uint64_t)NS_PER_MS << (data[frame.len] % 64);
		take_exactly(vehicle, &frame);
		decode_frame(&decoder, &frame, check_meaning);
		require(j1587_vehicle_load(vehicle, (int64_t)frame.timestamp_ns) <= 1);
	}
	while ((reading = j1587_vehicle_next(vehicle, reading)))
		check_words(j1587_describe(&reading->item, decoder.units, J1587_BRIEF, words,
					   sizeof(words)));
	j1587_vehicle_free(vehicle);
	j1587_decoder_free(decoder.j1587);
	return 0;
}
