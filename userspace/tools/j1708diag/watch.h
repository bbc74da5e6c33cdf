/* SPDX-License-Identifier: MIT */
/* The parts of j1708diag watch: where frames come from, the table, and the screen. */
#ifndef J1708DIAG_WATCH_H
#define J1708DIAG_WATCH_H

#include <sys/types.h>

#include "j1708diag/diag.h"

/**
 * struct feed - frames from a bus or a log, behind a descriptor to poll
 * @request: says which
 * @device: the port, or NULL
 * @log: the log or the plain tty, or NULL
 * @reader: the process that reads the log, which may be a pipe that keeps it waiting; or 0
 * @complaints: what that has to say, while a screen would hide it; or NULL
 * @fd: is readable when feed_read() will not wait; -1 once the feed has ended
 * @status: the exit status that it has ended with
 */
struct feed {
	const struct request *request;
	struct j1708_device *device;
	struct j1708_log *log;
	pid_t reader;
	FILE *complaints;
	int fd;
	int status;
};

/* It catches the signals that ask for a stop. Close it even if this fails. */
int feed_open(struct feed *feed, const struct request *request, bool has_screen);

/* Whether feed_start() can be called more than once. */
bool feed_can_restart(const struct feed *feed);
void feed_start(struct feed *feed);

/* Returns false if there is no frame. The feed may then have ended. */
bool feed_read(struct feed *feed, struct j1708_frame *frame);

/* Says what went wrong, and returns the exit status. */
int feed_close(struct feed *feed);

/**
 * struct table - what has been heard, at one time
 * @request: has the units and the ECU to show
 * @vehicle: has the parameters
 * @frames: how many have come
 * @now_ns: on the frames' clock
 * @last_ns: when the last came, or when the watch began
 */
struct table {
	const struct request *request;
	struct j1587_vehicle *vehicle;
	unsigned long frames;
	int64_t now_ns;
	int64_t last_ns;
};

#define TABLE_SILENCE_NS	(2 * NS_PER_S)

/* The first two kinds come once each, in this order. */
enum row_kind { ROW_SUMMARY, ROW_TITLES, ROW_ECU, ROW_PARAMETER };

/* @text is safe for a terminal. */
typedef void (*row_fn)(enum row_kind kind, const char *text);

/* Names are cut so that a value shows within @columns. */
void table_rows(const struct table *table, int columns, row_fn take);

/* As text or as a line of JSON, on standard output. */
void table_print(const struct table *table);

enum key_action { KEY_ACTION_NONE, KEY_ACTION_QUIT, KEY_ACTION_REPLAY };

/* Returns a descriptor that is readable when a key is pressed, or -1 if there is no terminal. */
int screen_open(void);
void screen_draw(const struct table *table, bool can_replay);

/* Takes the keys that have been pressed, and scrolls by them. */
enum key_action screen_keys(void);
void screen_close(void);

#endif /* J1708DIAG_WATCH_H */
