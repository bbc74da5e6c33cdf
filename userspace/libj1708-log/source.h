/* SPDX-License-Identifier: MIT */
/* Where a log's bytes come from. */
#ifndef LOG_SOURCE_H
#define LOG_SOURCE_H

#include <sys/types.h>
#include <termios.h>

#include "forms/forms.h"

/**
 * struct source - a file, a pipe whose start can be read again, or a tty
 * @fd: the file, or a copy of the pipe's start; or -1
 * @start: where the log begins in @fd
 * @known: where a preview ends in @fd
 * @live: the tty, or the rest of a pipe that has not ended; or -1
 * @offset: how far @fd has been read
 * @previewing: it is to end at @known
 * @blocks: a read is to wait for @live
 * @is_spent: @live has been read, and so there is no going back
 * @input_ns: when it last gave something
 * @is_tty: @settings are to be put back
 * @settings: those that the tty had
 */
struct source {
	int fd;
	off_t start;
	off_t known;
	int live;
	off_t offset;
	bool previewing;
	bool blocks;
	bool is_spent;
	int64_t input_ns;
	bool is_tty;
	struct termios settings;
};

/* These return 0 or a negative errno. Close the source even if they fail. */
int j1708_source_open(struct source *source, const char *path);
int j1708_source_open_tty(struct source *source, const char *path);

/* Waits for more of a live pipe, and adds it to the preview. */
int j1708_source_extend(struct source *source);

void j1708_source_close(struct source *source);
void j1708_source_rewind(struct source *source, bool previewing);

/* As read(2). It fails with EAGAIN if there is no more for now, or in a live pipe's preview. */
ssize_t j1708_source_read(struct source *source, void *bytes, size_t size);

/* The same through stdio. Returns NULL for lack of memory. */
FILE *j1708_source_stream(struct source *source);

/* Returns 1 if a read would not wait, 0 after @timeout_ms, or a negative errno. */
int j1708_source_wait(const struct source *source, int timeout_ms);

int64_t j1708_source_clock_ns(void);

#endif /* LOG_SOURCE_H */
