/* SPDX-License-Identifier: MIT */
/* An open log: log.c opens it and has its words, and read.c takes its frames. */
#ifndef LOG_LOG_H
#define LOG_LOG_H

#include "survey.h"

/**
 * struct progress - one reading; it starts zeroed
 * @record: has yet to be given out or added to the cover; or NULL
 * @taken: how many of its bytes have been
 * @titles: how many lines have been skipped as such
 * @has_begun: no more can be
 * @lulls: how many steps have been taken since the input paused
 * @has_ended: no more input will be read
 * @ending: what is to be returned once all has been given
 * @has_doubted: the survey's warning has been given
 * @has_warned: of noise
 * @good_bytes: in good frames
 * @damaged_bytes: in none
 * @damaged_run: how many of those have come since the last good frame
 * @number: of the line, packet or byte at which the last find began
 * @time_ns: on a tty, when the last byte came
 */
struct progress {
	struct record *record;
	size_t taken;
	int titles;
	bool has_begun;
	int lulls;
	bool has_ended;
	int ending;
	bool has_doubted;
	bool has_warned;
	uint64_t good_bytes;
	uint64_t damaged_bytes;
	uint64_t damaged_run;
	unsigned long number;
	int64_t time_ns;
};

/* @name, @place and @message share one allocation, and the last two have @text_size. */
struct j1708_log {
	char *name;
	char *place;
	char *message;
	size_t text_size;
	struct j1708_log_options options;
	struct findings findings;
	struct cover *cover;
	struct progress progress;
	struct records records;
};

/* Sets the message, and returns @result. */
int j1708_log_say(struct j1708_log *log, int result, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

#endif /* LOG_LOG_H */
