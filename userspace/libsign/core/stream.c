// SPDX-License-Identifier: MIT
#include <string.h>

#include <sign/stream.h>

#include "core/fail.h"

void sign_stream_init(struct sign_stream *stream, sign_measure_fn measure, uint8_t *buffer,
		      size_t size)
{
	*stream = (struct sign_stream){ .measure = measure, .size = size };
	stream->buffer = buffer;
}

size_t sign_stream_push(struct sign_stream *stream, const uint8_t *bytes, size_t len)
{
	if (stream->start && len > stream->size - stream->end) {
		stream->end -= stream->start;
		memmove(stream->buffer, stream->buffer + stream->start, stream->end);
		stream->start = 0;
	}

	if (len > stream->size - stream->end)
		len = stream->size - stream->end;
	if (len)
		memcpy(stream->buffer + stream->end, bytes, len);
	stream->end += len;
	return len;
}

static int measure_next(const struct sign_stream *stream, bool ended, struct sign_error *error)
{
	size_t len = stream->end - stream->start;
	int ret = stream->measure(stream->buffer + stream->start, len, error);

	if (ret)
		return ret;
	if (len == stream->size)
		return sign_fail(error, -EBADMSG, "the frame does not end within %zu bytes", len);
	return ended ? sign_fail(error, -EBADMSG, "the frame is cut short") : 0;
}

int sign_stream_next(struct sign_stream *stream, bool ended, const uint8_t **bytes, size_t *len,
		     struct sign_error *error)
{
	size_t first = stream->start;
	int ret = first < stream->end ? measure_next(stream, ended, error) : 0;

	*bytes = stream->buffer + first;
	if (ret >= 0) {
		*len = ret;
		stream->start += ret;
		return ret > 0;
	}

	do {
		stream->start++;
	} while (stream->start < stream->end && measure_next(stream, ended, NULL) < 0);
	*len = stream->start - first;
	if (error)
		error->code = -EBADMSG;
	return -EBADMSG;
}
