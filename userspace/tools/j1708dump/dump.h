/* SPDX-License-Identifier: MIT */
/* How j1708dump puts a frame into words. */
#ifndef J1708DUMP_H
#define J1708DUMP_H

#include <j1708/j1587_decoder.h>

#include "common/log.h"

struct decoder {
	struct j1587_decoder *j1587;
	enum j1587_units units;
};

/* One thing that a frame says. @item is NULL for a sign's packet. @words are safe for a terminal. */
typedef void (*meaning_fn)(const struct decoder *decoder, const struct j1587_item *item,
			   const char *words, size_t index);

/* Takes a good frame. */
void decode_frame(struct decoder *decoder, const struct j1708_frame *frame, meaning_fn take);

/* What --decode adds to a frame on standard output. @decoder is a &struct decoder. */
void print_comments(FILE *file, const struct j1708_frame *frame, void *decoder);
void print_json_keys(FILE *file, const struct j1708_frame *frame, void *decoder);

#endif /* J1708DUMP_H */
