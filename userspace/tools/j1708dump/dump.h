/* SPDX-License-Identifier: MIT */
/* How j1708dump puts a frame into words and files. */
#ifndef J1708DUMP_H
#define J1708DUMP_H

#include <j1708/j1587.h>

#include "common/log/log.h"

/* Enough for the longest parameter, with every byte escaped or as fault codes. */
#define WORDS_SIZE	8192

/**
 * struct meaning - one thing that a frame says
 * @parameter: the parameter; for a sign's packet, PID 0 and no data
 * @is_parameter: which of the two
 * @truncated: the frame ends within the parameter
 * @unit: that of @value, or NULL if it is no measurement
 * @value: the measurement
 * @words: safe for a terminal, and valid UTF-8
 */
struct meaning {
	struct j1587_parameter parameter;
	bool is_parameter;
	bool truncated;
	const char *unit;
	double value;
	char words[WORDS_SIZE];
};

/* Each sender's long parameter so far. It starts zeroed. */
struct decoder {
	struct j1587_assembly assemblies[UINT8_MAX + 1];
};

typedef void (*meaning_fn)(const struct meaning *meaning, size_t index);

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
