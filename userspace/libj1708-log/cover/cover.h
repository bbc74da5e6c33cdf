/* SPDX-License-Identifier: MIT */
/* The frames in a stream of bytes, in which line ends are only hints. It does no I/O. */
#ifndef LOG_COVER_H
#define LOG_COVER_H

#include "cover/model.h"

/* With its checksum. */
#define COVER_MAX_FRAME	255

/**
 * struct piece - a frame with its checksum, or bytes that belong to none
 * @bytes: valid until the cover is next called
 * @len: 1 to %COVER_MAX_FRAME
 * @is_frame: which of the two it is
 * @starts_line: it begins where a line does
 * @is_line: it is one whole line
 * @time_ns: that of its first byte
 * @line: likewise
 */
struct piece {
	const uint8_t *bytes;
	size_t len;
	bool is_frame;
	bool starts_line;
	bool is_line;
	int64_t time_ns;
	unsigned long line;
};

/* How long no byte has come. The longer, the less doubt holds a piece back. */
enum lull {
	LULL_PAUSE,	/* only what is sure */
	LULL_SILENCE,	/* all but a frame that has begun */
	LULL_END,	/* all, as no frame goes on past here */
};

struct cover;

/* Returns NULL for lack of memory. Release it with free(). */
struct cover *j1708_cover_new(void);

/* For another stream, of the same bus if it is to @remember what it has learned. */
void j1708_cover_restart(struct cover *cover, bool remember);

/*
 * Returns how many of @bytes it took; take its pieces before it is given the rest. The first
 * byte is at @time_ns, and each other @step_ns later. Only a live bus has such a step.
 */
size_t j1708_cover_add(struct cover *cover, const uint8_t *bytes, size_t len, int64_t time_ns,
		       int64_t step_ns, unsigned long line);

void j1708_cover_end_line(struct cover *cover);
void j1708_cover_settle(struct cover *cover, enum lull lull);

/* Whether every byte has been decided. */
bool j1708_cover_is_empty(const struct cover *cover);

/* Returns false if no further piece has been decided. */
bool j1708_cover_next(struct cover *cover, struct piece *piece);

#endif /* LOG_COVER_H */
