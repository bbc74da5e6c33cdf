// SPDX-License-Identifier: MIT
/* A bus's frames as parameters, with the long ones put together. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include <j1708/j1587_decoder.h>

#include "recent.h"
#include "transport.h"

#define ASSEMBLIES	512

/* @last is the section that it took last, so that a frame that was sent twice does no harm. */
struct assembly {
	struct j1587_assembly sections;
	unsigned int flags;
	size_t last_len;
	uint8_t last[J1708_MAX_LEN];
};

/**
 * struct j1587_decoder - what is on its way, and what is left of the last frame
 * @mid: of that frame
 * @time_ns: of that frame
 * @frame: its parameters that are still to give
 * @message: the same for a message that it has completed
 * @whole: a parameter that it has completed, if @has_whole
 * @has_whole: that is still to give
 * @listener: follows the transport
 * @senders: says which assembly is that of a MID and PID
 * @slots: for @senders
 * @assemblies: the parameters that are coming in sections
 */
struct j1587_decoder {
	uint8_t mid;
	int64_t time_ns;
	struct j1587_walk frame;
	struct j1587_walk message;
	struct j1587_item whole;
	bool has_whole;
	struct j1587_listener *listener;
	struct recent senders;
	struct recent_slot slots[ASSEMBLIES];
	struct assembly assemblies[ASSEMBLIES];
};

struct j1587_decoder *j1587_decoder_new(void)
{
	struct j1587_decoder *decoder = calloc(1, sizeof(*decoder));

	if (!decoder)
		return NULL;
	decoder->senders = (struct recent){ .slots = decoder->slots, .size = ASSEMBLIES };
	decoder->listener = j1587_listener_new();
	if (decoder->listener)
		return decoder;
	free(decoder);
	return NULL;
}

void j1587_decoder_free(struct j1587_decoder *decoder)
{
	if (decoder)
		j1587_listener_free(decoder->listener);
	free(decoder);
}

void j1587_decoder_take(struct j1587_decoder *decoder, const void *frame, size_t len,
			int64_t time_ns)
{
	if (!j1587_walk(&decoder->frame, frame, len))
		decoder->mid = *(const uint8_t *)frame;
	decoder->time_ns = time_ns;
	decoder->message = (struct j1587_walk){ 0 };
	decoder->has_whole = false;
}

static struct assembly *assembly_for(struct j1587_decoder *decoder,
				     const struct j1587_parameter *section)
{
	unsigned int key = decoder->mid * PIDS + section_pid(section);
	int slot;

	if (section_index(section)) {
		slot = j1587_recent_find(&decoder->senders, key, decoder->time_ns);
		return slot < 0 ? NULL : &decoder->assemblies[slot];
	}
	slot = j1587_recent_claim(&decoder->senders, key, decoder->time_ns);
	decoder->assemblies[slot].flags = J1587_ITEM_IN_SECTIONS;
	decoder->assemblies[slot].last_len = 0;
	return &decoder->assemblies[slot];
}

/*
 * Sections must come in order. Senders repeat a parameter, so in any order the sections of two
 * rounds could make a value that was never sent.
 */
static void take_section(struct j1587_decoder *decoder, struct j1587_item *item)
{
	struct j1587_parameter *section = &item->parameter;
	struct assembly *assembly;
	int ret = -EBADMSG;

	/* Some engines count one short. The byte that they leave over cannot be a parameter. */
	if (decoder->frame.left == 1) {
		decoder->frame.left = 0;
		section->len++;
		item->flags |= J1587_ITEM_SHORT_COUNT;
	}

	assembly = section->len < 2 ? NULL : assembly_for(decoder, section);
	if (assembly) {
		if (section->len == assembly->last_len &&
		    !memcmp(section->data, assembly->last, section->len))
			return;
		ret = j1587_assemble(&assembly->sections, section, &decoder->whole.parameter);
		assembly->last_len = ret >= 0 && section->len <= sizeof(assembly->last) ?
				     section->len : 0;
		memcpy(assembly->last, section->data, assembly->last_len);
		assembly->flags |= item->flags;
		decoder->whole.mid = item->mid;
		decoder->whole.flags = assembly->flags;
	}
	decoder->has_whole = ret > 0;
	if (ret < 0)
		item->flags |= J1587_ITEM_MISFIT;
}

static bool next_of(struct j1587_walk *walk, struct j1587_item *item, unsigned int flags)
{
	int ret = j1587_next(walk, &item->parameter);

	item->flags = flags | (ret < 0 ? J1587_ITEM_TRUNCATED : 0);
	return ret;
}

bool j1587_decoder_next(struct j1587_decoder *decoder, struct j1587_item *item)
{
	struct j1587_message message;
	struct transport_frame heard;

	if (decoder->has_whole) {
		decoder->has_whole = false;
		*item = decoder->whole;
		return true;
	}

	item->mid = decoder->mid;
	if (next_of(&decoder->message, item, J1587_ITEM_BY_TRANSPORT))
		return true;
	if (!next_of(&decoder->frame, item, 0))
		return false;
	if (item->flags)
		return true;

	if (item->parameter.pid % J1587_PAGE_2 == J1587_PID_SECTION)
		take_section(decoder, item);
	else if (j1587_read_transport(decoder->mid, &item->parameter, &heard) &&
		 j1587_listener_hear(decoder->listener, &heard, decoder->time_ns, &message))
		j1587_walk_parameters(&decoder->message, message.data, message.len);
	return true;
}
