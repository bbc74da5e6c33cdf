// SPDX-License-Identifier: GPL-2.0-only
/* Which frames a receiver with no sense pin cannot be sure of, since their bytes read two ways. */

#include "rig.h"

#define LONGEST_FRAME	(J1708_MAX_LEN + 1)

/* A MID, whole parameters, and a good checksum. */
static bool is_j1587(const struct frame *frame)
{
	unsigned int at = 1 + (frame->data[1] == 255), checksum = frame->len - 1;

	if (!frame_is_good(frame) || frame->data[0] < 128 || at >= checksum)
		return false;

	while (at < checksum && frame->data[at] < 254)
		at += frame->data[at] < 128 ? 2 : frame->data[at] < 192 ? 3 : 2 + frame->data[at + 1];

	/* PID 254 takes all that follows. */
	return at == checksum || (at + 1 < checksum && frame->data[at] == 254);
}

/* Mark the frames that a false one would overlap, if one begins at byte @offset of frame @first. */
static void mark_false_frames(const struct frames *wire, size_t first, unsigned int offset,
			      bool *doubtful)
{
	struct frame run = { };
	unsigned int byte = offset;

	for (size_t i = first; i < wire->count && run.len < LONGEST_FRAME;) {
		bool at_end = byte + 1 == wire->at[i].len;

		run.data[run.len++] = wire->at[i].data[byte];
		if (is_j1587(&run) && (offset || !at_end || !frame_is_good(&wire->at[first])))
			memset(doubtful + first, true, i - first + 1);

		byte = at_end ? 0 : byte + 1;
		i += at_end;
	}
}

/*
 * The good frames of @wire, less those that overlap a run of bytes which is a J1587 frame by
 * chance. Such a run counts only if it begins with a frame or inside a bad one, and is not
 * just good frames joined.
 */
struct frames unambiguous_frames(const struct frames *wire)
{
	bool *doubtful = memset(resize(NULL, wire->count, sizeof(bool)), false, wire->count);
	struct frames sure = { };

	for (size_t i = 0; i < wire->count; i++) {
		bool good = frame_is_good(&wire->at[i]);

		for (unsigned int offset = 0; offset < (good ? 1 : wire->at[i].len); offset++)
			mark_false_frames(wire, i, offset, doubtful);
		if (good && !doubtful[i])
			add_frame(&sure, &wire->at[i]);
	}
	free(doubtful);

	return sure;
}
