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

struct reading {
	const struct frames *wire;
	bool *doubtful;
	struct frames false_frames;
};

/* Find the false frames that begin at byte @offset of frame @first, and those that follow them. */
static void read_from(struct reading *reading, size_t first, unsigned int offset)
{
	const struct frames *wire = reading->wire;
	bool in_step = !offset && frame_is_good(&wire->at[first]);
	struct frame run = { };

	for (size_t i = first; i < wire->count && run.len < LONGEST_FRAME;) {
		bool at_end = offset + 1 == wire->at[i].len;
		size_t last = i;

		run.data[run.len++] = wire->at[i].data[offset];
		offset = at_end ? 0 : offset + 1;
		i += at_end;

		/* What is left of a frame that has been cut need only sum to zero. */
		if (at_end ? in_step || !frame_is_good(&run) : !is_j1587(&run))
			continue;

		add_frame(&reading->false_frames, &run);
		if (is_j1587(&run))
			memset(reading->doubtful + first, true, last - first + 1);
		if (!at_end)
			read_from(reading, i, offset);
	}
}

/*
 * The number of frames that a receiver with no pin has lost or made up, given what was on the
 * @wire. A run of bytes that is a J1587 frame by chance is excused, with the frames that it
 * overlaps, if it begins with a frame, inside a bad one, or after another such run.
 */
size_t count_misread(const struct frames *wire, const struct frames *got)
{
	struct reading reading = { wire, resize(NULL, wire->count, sizeof(bool)), { } };
	size_t misread = 0;

	memset(reading.doubtful, false, wire->count);
	for (size_t i = 0; i < wire->count; i++) {
		bool good = frame_is_good(&wire->at[i]);

		for (unsigned int offset = 0; offset < (good ? 1 : wire->at[i].len); offset++)
			read_from(&reading, i, offset);
		misread += good && !reading.doubtful[i] && !count_frame(got, &wire->at[i]);
	}
	for (size_t i = 0; i < got->count; i++)
		misread += !count_frame(wire, &got->at[i]) &&
			   !count_frame(&reading.false_frames, &got->at[i]);

	free_frames(&reading.false_frames);
	free(reading.doubtful);
	return misread;
}
