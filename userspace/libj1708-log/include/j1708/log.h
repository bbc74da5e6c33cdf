/* SPDX-License-Identifier: MIT */
/*
 * libj1708-log: the frames in anyone's log of a bus, or on a plain tty, in constant memory.
 * It also writes logs. It prints nothing itself, and a call that can fail returns a negative
 * errno. Documentation/logs.md lists the forms.
 */
#ifndef J1708_LOG_H
#define J1708_LOG_H

#include <stdbool.h>
#include <stdio.h>

#include <j1708.h>

J1708_BEGIN_DECLS

/* How plain numbers are read. Every other form shows what it is. */
enum j1708_log_format {
	J1708_LOG_GUESS,
	J1708_LOG_HEX,
	J1708_LOG_DECIMAL,
	/* Each line starts with a time in milliseconds. */
	J1708_LOG_MS_HEX,
	J1708_LOG_MS_DECIMAL,
	/* Seconds, then in hex four bytes of the adapter's clock, any echo flag, and the frame. */
	J1708_LOG_RP1210,
	/* Not text, but the bytes of the bus. */
	J1708_LOG_RAW,
};

enum j1708_log_checksums {
	J1708_LOG_DETECT,
	J1708_LOG_PRESENT,
	J1708_LOG_ABSENT,
	/* Frames to send: absent wherever the form allows that. Nothing is guessed or skipped. */
	J1708_LOG_TYPED,
};

/* All zeroes leaves everything to be found out. @reserved must be zero. */
struct j1708_log_options {
	enum j1708_log_format format;
	enum j1708_log_checksums checksums;
	uint32_t reserved[6];
};

/* What j1708_log_read() has found. After the last three, j1708_log_message() has words for it. */
enum j1708_log_find {
	J1708_LOG_END,
	J1708_LOG_FRAME,
	/* Bytes that are no good frame, as one with %J1708_FRAME_BAD. */
	J1708_LOG_DAMAGE,
	/* A line or a packet that cannot be read, and may have held frames. */
	J1708_LOG_BAD_LINE,
	J1708_LOG_WARNING,
};

struct j1708_log;

/**
 * j1708_log_open() - open a log, and find out its form
 * @path: a file or a pipe; "-" is standard input. A pipe is waited for until it has some data.
 * @options: may be NULL
 * @log: receives the handle even on failure, for j1708_log_message(). Always close it.
 *
 * Return: 0, an error of open(2) or read(2), -EINVAL for the options, or -EMEDIUMTYPE for a
 * file that is known to be something else, such as a CAN log.
 */
J1708_API int j1708_log_open(const char *path, const struct j1708_log_options *options,
			     struct j1708_log **log);

/**
 * j1708_log_listen() - read a bus through a plain tty, with no driver
 * @path: the tty. It is set to 9600 8N1 until the log is closed, and is never written to.
 * @log: as for j1708_log_open()
 *
 * The frames have %J1708_FRAME_INFERRED, and times on CLOCK_MONOTONIC.
 *
 * Return: 0, an error of open(2), -ENOTTY, or -EBUSY if the tty is attached as a port.
 */
J1708_API int j1708_log_listen(const char *path, struct j1708_log **log);

/* Takes NULL too. */
J1708_API void j1708_log_close(struct j1708_log *log);

/**
 * j1708_log_read() - take what comes next
 * @log: an open log
 * @frame: receives a frame as the driver would give it, or damage. Its time is signed, and is
 *	0 in a log that has none. It has %J1708_FRAME_INFERRED unless the log showed its ends.
 * @timeout_ms: longest wait for a pipe or a tty; negative for no limit
 *
 * Return: an &enum j1708_log_find; -ETIMEDOUT or -EINTR, after which reading can go on; or
 * another error, which ends the log. -ENODATA stands for the end of a log that had no good
 * frame, and -ENODEV for a tty that has gone.
 */
J1708_API int j1708_log_read(struct j1708_log *log, struct j1708_frame *frame, int timeout_ms);

/* Reads no more input. What has been read is still given, and then the end. */
J1708_API void j1708_log_stop(struct j1708_log *log);

/*
 * Starts again. A @preview ends with what a pipe had when it was opened, and can be repeated.
 * Fails with -ESPIPE once more than that has been read.
 */
J1708_API int j1708_log_rewind(struct j1708_log *log, bool preview);

/* The last failure or find in words, with the log's name. Takes NULL too. */
J1708_API const char *j1708_log_message(const struct j1708_log *log);

/* Where the last find began, as in "engine.log, line 7". Both last until the next call. */
J1708_API const char *j1708_log_place(struct j1708_log *log);

/* Why a frame with %J1708_FRAME_BAD is bad, as in "bad checksum". */
J1708_API const char *j1708_log_damage(const struct j1708_frame *frame);

/* Hex in any typed form, into at most @size @bytes. Returns NULL, or what is wrong with it. */
J1708_API const char *j1708_log_parse_hex(const char *text, uint8_t *bytes, size_t size, size_t *len);

enum j1708_log_type {
	J1708_LOG_TEXT,
	J1708_LOG_JSON,
	J1708_LOG_PCAP,
};

struct j1708_log_writer;

/* @path may be "-" for standard output, which is then flushed in the end, but not closed. */
J1708_API int j1708_log_create(const char *path, enum j1708_log_type type,
			       struct j1708_log_writer **writer);

/* Adds to a good frame: comment lines in text, or further keys in JSON, each after a comma. */
typedef void (*j1708_log_note_fn)(FILE *file, const struct j1708_frame *frame, void *context);

J1708_API void j1708_log_set_notes(struct j1708_log_writer *writer, j1708_log_note_fn note,
				   void *context);

/* Takes damage too. Fails with -EINVAL for a frame that is empty or too long. */
J1708_API int j1708_log_write(struct j1708_log_writer *writer, const struct j1708_frame *frame);
J1708_API int j1708_log_flush(struct j1708_log_writer *writer);

/* Frees @writer, which may be NULL. Fails if anything could not be written. */
J1708_API int j1708_log_finish(struct j1708_log_writer *writer);

J1708_END_DECLS

#endif /* J1708_LOG_H */
