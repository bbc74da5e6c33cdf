/* SPDX-License-Identifier: MIT */
/*
 * The lines of a text file, however it was saved: in UTF-8 with or without a
 * byte-order mark or in UTF-16, and with LF, CRLF or CR. Memory is constant, and
 * a line from a pipe is returned as soon as it is whole.
 */
#ifndef J1708_TEXTFILE_H
#define J1708_TEXTFILE_H

#include <stdio.h>
#include <j1708/api.h>

J1708_BEGIN_DECLS

/* Most bytes in a line, as UTF-8. */
#define J1708_TEXTFILE_MAX_LINE	65536

struct j1708_textfile;

/* Reads nothing yet. @file stays the caller's to close. Returns 0 or -ENOMEM. */
J1708_API int j1708_textfile_open(FILE *file, struct j1708_textfile **text);

/* Takes NULL too. */
J1708_API void j1708_textfile_close(struct j1708_textfile *text);

/**
 * j1708_textfile_read() - take the next line
 * @text: the file
 * @line: receives the line without its end, and with a NUL after it. It is
 *	valid until the next call. Bytes of an 8-bit file are passed on unchecked.
 * @len: receives its length
 *
 * Return: 1, 0 at the end, -EIO, -EMSGSIZE for a line that is too long, or
 * -EILSEQ for bad UTF-16. After those two, reading goes on with the next line.
 */
J1708_API int j1708_textfile_read(struct j1708_textfile *text, const char **line, size_t *len);

#define J1708_TEXTFILE_GOES_ON	2

/*
 * The same, for lines of any length and for a file that does not block. A line that is too
 * long comes in parts, all but the last with %J1708_TEXTFILE_GOES_ON. The last @keep bytes of
 * such a part, a few at most, are repeated at the start of the next. After -EAGAIN nothing
 * is lost, and the call can be repeated.
 */
J1708_API int j1708_textfile_read_part(struct j1708_textfile *text, size_t keep, const char **line,
				       size_t *len);

/* The number of the line last read, from 1. */
J1708_API unsigned long j1708_textfile_line(const struct j1708_textfile *text);

/* What a failed read means. */
J1708_API const char *j1708_textfile_strerror(int error);

J1708_END_DECLS

#endif /* J1708_TEXTFILE_H */
