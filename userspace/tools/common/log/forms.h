/* SPDX-License-Identifier: MIT */
/* What the files of this folder share. */
#ifndef LOG_FORMS_H
#define LOG_FORMS_H

#include "common/log/log.h"

/* A line may hold many frames, joined. */
#define LOG_MAX_LINE_BYTES	4096
#define LOG_MAX_FRAME		(J1708_MAX_LONG_LEN + 1)
#define LOG_NO_TIME		INT64_MIN

enum log_form {
	FORM_NONE,	/* blank, a comment, or a table's header */
	FORM_WORDS,	/* perhaps a title */
	FORM_TYPED,
	FORM_DUMP,
	FORM_NEXIQ,
	FORM_LIST,
	FORM_ANALYSER,
	FORM_PCAP,
};

/**
 * struct log_record - one line or packet
 * @form: what it looks like
 * @fault: why it cannot be read, or NULL
 * @number: from 1
 * @time_ns: its time, or %LOG_NO_TIME
 * @of_day: that time starts again at midnight
 * @damaged: an analyser marked the byte with an error
 * @len: number of @bytes
 * @bytes: with or without checksums
 */
struct log_record {
	enum log_form form;
	const char *fault;
	unsigned long number;
	int64_t time_ns;
	bool of_day;
	bool damaged;
	size_t len;
	uint8_t bytes[LOG_MAX_LINE_BYTES];
};

/* An analyser's columns. It starts zeroed. */
struct log_table {
	char delimiter;
	int time;
	int data;
	int error;
};

/* @line ends with a NUL. Sets all of @record but its number. */
void log_parse_line(const char *line, size_t len, struct log_table *table,
		    struct log_record *record);

/* Returns false if @line is no part of such a table. */
bool log_parse_row(const char *line, struct log_table *table, struct log_record *record);

/* Takes seconds with any fraction from *@text. Returns false if there are none, or too many. */
bool log_take_seconds(const char **text, int64_t *ns);

/* A result other than 0 ends the reading, and is returned. */
typedef int (*log_record_fn)(void *context, struct log_record *record);

/* Each closes @file, and returns the exit status. */
int log_read_text(FILE *file, const char *name, log_record_fn take, void *context);
int log_read_pcap(FILE *file, const char *name, log_record_fn take, void *context);

bool log_is_pcap(const uint8_t magic[4]);

/* The evidence on whether lines end in a checksum, and on who sends. It starts zeroed. */
struct log_vote {
	unsigned long records;
	bool starts_line[UINT8_MAX + 1];
	unsigned long lines;
	unsigned long zero_sums;
	bool proved;
	bool likely;
	uint32_t first_hash;
};

void log_vote_add(struct log_vote *vote, const struct log_record *record);
bool log_vote_present(const struct log_vote *vote);

/* Whether a frame from @mid would be no surprise in this log. */
bool log_vote_expects(const struct log_vote *vote, uint8_t mid);

/* Whether @frame, with no checksum, is whole J1587 parameters and at least one. */
bool log_is_j1587(const uint8_t *frame, size_t len);

/**
 * struct log_framer - from records to frames; set the first four, and zero the rest
 * @reader: takes them
 * @vote: what the log as a whole is like
 * @present: forms that may have checksums do have them
 * @overridden: so do the forms that always have them, or else they do not
 * @time_ns: the last time that was seen
 * @day_ns: what has been added to times of day for midnights
 * @held: the start of a frame that the next record may continue
 * @held_byte_ns: in an analyser's table, when its last byte began
 */
struct log_framer {
	struct log_reader *reader;
	const struct log_vote *vote;
	bool present;
	bool overridden;
	int64_t time_ns;
	int64_t day_ns;
	struct log_record held;
	int64_t held_byte_ns;
};

/* These return 0, or the reader's result. */
int log_framer_add(struct log_framer *framer, struct log_record *record);
int log_framer_flush(struct log_framer *framer);

/**
 * struct log_source - a file or a pipe, whose start can be read again
 * @fd: the file, or a copy of the pipe's start
 * @start: where the log begins in @fd
 * @known: where a preview ends in @fd
 * @pipe: the rest of a pipe that has not ended, or -1
 * @offset: how far @fd has been read
 * @previewing: it is to end at @known
 */
struct log_source {
	int fd;
	off_t start;
	off_t known;
	int pipe;
	off_t offset;
	bool previewing;
};

/* Takes over @fd. Returns 0 or a negative errno. */
int log_source_open(struct log_source *source, int fd);
void log_source_close(struct log_source *source);

/* Returns NULL for lack of memory. */
FILE *log_source_stream(struct log_source *source, bool previewing);

#endif /* LOG_FORMS_H */
