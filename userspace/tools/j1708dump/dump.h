/* SPDX-License-Identifier: MIT */
/* How j1708dump puts a frame into words and files. */
#ifndef J1708DUMP_H
#define J1708DUMP_H

#include <j1708/j1587_decoder.h>

#include "common/log/log.h"

struct decoder {
	struct j1587_decoder *j1587;
	enum j1587_units units;
};

/* One thing that a frame says. @item is NULL for a sign's packet. @words are safe for a terminal. */
typedef void (*meaning_fn)(const struct decoder *decoder, const struct j1587_item *item,
			   const char *words, size_t index);

/* Takes a good frame. */
void decode_frame(struct decoder *decoder, const struct j1708_frame *frame, meaning_fn take);

/* With no @decoder, only the frame is printed. */
void print_line(const struct j1708_frame *frame, struct decoder *decoder);
void print_json(const struct j1708_frame *frame, struct decoder *decoder);

struct capture_file;

/* These return the exit status. @path may be "-". */
int capture_open(const char *path, struct capture_file **capture);
int capture_write(struct capture_file *capture, const struct j1708_frame *frame, int64_t offset_ns,
		  bool flush);
int capture_close(struct capture_file *capture);

#endif /* J1708DUMP_H */
