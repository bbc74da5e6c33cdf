/* SPDX-License-Identifier: MIT */
/* Logs and plain ttys, as all the tools read them. A function that returns an int returns the exit status. */
#ifndef LOG_H
#define LOG_H

#include <j1708/log.h>

#include "common/cli.h"

/* For --checksums and --format. */
int parse_checksums(const char *text, struct j1708_log_options *options);
int parse_format(const char *text, struct j1708_log_options *options);

/* Close the log even if this fails. */
int open_log(const char *path, const struct j1708_log_options *options, struct j1708_log **log);

/*
 * Opens a port for reading, or else listens to a plain tty. Close both. With a tty, no signal
 * but SIGKILL ends the program before close_log() has restored it.
 */
int open_listener(const char *path, struct j1708_device **device, struct j1708_log **tty);
void close_log(struct j1708_log *log);

static inline bool lets_through(const struct j1708_filter *filter, const struct j1708_frame *frame)
{
	return (filter->mids[frame->data[0] / 8] >> (frame->data[0] % 8)) & 1;
}

/* From a &log_frame_fn, it ends the reading and is no failure. */
#define LOG_ENOUGH	(-1)

typedef int (*log_frame_fn)(void *context, const struct j1708_frame *frame);

/**
 * struct log_reading - what is to become of a log
 * @take: gets each frame. A result other than 0 ends the reading, and is returned.
 * @context: for @take
 * @wants_damage: that goes to @take too, and is not reported
 * @timeout_ms: if no frame is taken for this long, it is a failure; or 0
 * @wanted: only frames from these MIDs are taken; or NULL for all
 */
struct log_reading {
	log_frame_fn take;
	void *context;
	bool wants_damage;
	int timeout_ms;
	const struct j1708_filter *wanted;
};

/*
 * Reports the lines that cannot be read, and goes on. A log with no good frame is a failure.
 * Standard output is flushed before any wait.
 */
int read_log(struct j1708_log *log, const struct log_reading *reading);

#endif /* LOG_H */
