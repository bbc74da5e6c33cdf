/* SPDX-License-Identifier: MIT */
/* Finding any protocol's frames in bytes that come in any chunks, amid noise. */
#ifndef SIGN_STREAM_H
#define SIGN_STREAM_H

#include <stdbool.h>
#include <stdint.h>
#include <sign/error.h>

SIGN_BEGIN_DECLS

/**
 * typedef sign_measure_fn - a protocol's test for a frame; each has one
 * @bytes: where a frame may start
 * @len: number of @bytes, at least 1
 * @error: see &struct sign_error
 *
 * Return: the length of the intact frame at @bytes, 0 if more bytes are needed
 * to tell, or -EBADMSG if no intact frame starts there.
 */
typedef int (*sign_measure_fn)(const uint8_t *bytes, size_t len, struct sign_error *error);

/* The fields are private. */
struct sign_stream {
	sign_measure_fn measure;
	uint8_t *buffer;
	size_t size;
	size_t start;
	size_t end;
};

/* @buffer must hold the protocol's longest frame. */
SIGN_API void sign_stream_init(struct sign_stream *stream, sign_measure_fn measure,
			       uint8_t *buffer, size_t size);

/* Returns how many bytes it took: at least one, if sign_stream_next() has just returned 0. */
SIGN_API size_t sign_stream_push(struct sign_stream *stream, const uint8_t *bytes, size_t len);

/**
 * sign_stream_next() - take the next frame, or the bytes that are none
 * @stream: the stream
 * @ended: no more is coming for now, so a frame that is not whole never will be
 * @bytes: receives the frame or the rejected bytes, valid until the next call
 * @len: receives their number
 * @error: see &struct sign_error; says why the first of the bytes was rejected
 *
 * The search goes on from the byte after a bad start, so a good frame is found
 * even where a damaged one claimed to reach over it.
 *
 * Return: 1 for a frame, 0 if more bytes are needed, or -EBADMSG.
 */
SIGN_API int sign_stream_next(struct sign_stream *stream, bool ended, const uint8_t **bytes,
			      size_t *len, struct sign_error *error);

SIGN_END_DECLS

#endif /* SIGN_STREAM_H */
