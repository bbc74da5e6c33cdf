/* SPDX-License-Identifier: MIT */
/* Reading anyone's log of a bus, in constant memory. Documentation/logs.md lists the forms. */
#ifndef LOG_H
#define LOG_H

#include <stdio.h>

#include "common/cli.h"

enum log_checksums {
	LOG_DETECT,
	LOG_PRESENT,
	LOG_ABSENT,
	/* Frames to send: absent wherever the form allows that, and no line is a title. */
	LOG_TYPED,
};

/* For --checksums. */
int parse_checksums(const char *text, enum log_checksums *checksums);

/**
 * struct log_reader - what becomes of a log's contents
 * @frame: takes a frame, good or bad, as the driver would give it. A result other than 0
 *	ends the reading, and is returned.
 * @bad_line: likewise takes the reason that a line cannot be read
 */
struct log_reader {
	int (*frame)(struct log_reader *reader, const struct j1708_frame *frame, unsigned long line);
	int (*bad_line)(struct log_reader *reader, const char *reason, unsigned long line);
};

struct log;

/* These return the exit status. @path may be "-". Close the log even if this fails. */
int log_open(const char *path, enum log_checksums checksums, struct log **result);

/* Reads from the start. A pipe can be read to its end only once. */
int log_read(struct log *log, struct log_reader *reader);

/* The same, but of a pipe only what came before it first paused. This can be repeated. */
int log_preview(struct log *log, struct log_reader *reader);

/* From a &log_frame_fn, it ends the reading and is no failure. */
#define LOG_ENOUGH	(-1)

typedef int (*log_frame_fn)(void *context, const struct j1708_frame *frame);

/*
 * As log_read(), but it reports the lines that cannot be read, and goes on. It does the same for
 * damaged frames, unless they are wanted. A log with no good frame is a failure.
 */
int log_read_frames(struct log *log, bool wants_damaged, log_frame_fn take, void *context);

const char *log_name(const struct log *log);
void log_close(struct log *log);

/* Says on stderr what is wrong with a line. */
void log_complain(const struct log *log, unsigned long line, const char *reason);

/* Why a frame with %J1708_FRAME_BAD is bad. */
const char *frame_fault(const struct j1708_frame *frame);

/* Hex in any typed form. Returns NULL, or what is wrong with it. */
const char *parse_typed_frame(const char *text, size_t len, uint8_t *bytes, size_t size,
			      size_t *count);

#endif /* LOG_H */
