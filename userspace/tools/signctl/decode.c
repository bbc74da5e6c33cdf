// SPDX-License-Identifier: MIT
/* decode: explaining a capture, frame by frame. */
#include <errno.h>
#include <string.h>

#include "core.h"

/* A byte may take many characters to describe. */
#define DESCRIPTION_SIZE(max_frame)	(4096 + 64 * (max_frame))
/* Enough to tell the start of a frame from most other bytes. */
#define HEAD_LEN	4

struct decoder {
	const struct protocol *protocol;
	const struct protocol *answer;
	struct capture capture;
	bool lines_count;
	char *description;
	size_t good;
	size_t bad;
};

bool is_bus_frame(const struct protocol *protocol, const uint8_t *bytes, size_t len)
{
	return protocol->priority && len > 1 && len <= SIGN_PORT_MAX_FRAME &&
	       !j1708_checksum(bytes, len);
}

static int measure(const struct decoder *decoder, size_t start, size_t end,
		   struct sign_error *error)
{
	size_t most = decoder->protocol->max_frame;

	return decoder->protocol->measure(decoder->capture.bytes + start,
					  end - start < most ? end - start : most, error);
}

/* The second test leaves out a protocol in which any byte may start a frame. */
static bool has_head(const struct decoder *decoder, size_t start, size_t end)
{
	if (end - start > HEAD_LEN)
		end = start + HEAD_LEN;
	return end - start >= HEAD_LEN - 1 && measure(decoder, start, end, NULL) >= 0 &&
	       measure(decoder, start + 1, end, NULL) < 0;
}

static bool is_sound(const struct decoder *decoder, size_t start, size_t end)
{
	return is_bus_frame(decoder->protocol, decoder->capture.bytes + start, end - start);
}

static size_t end_of_line(const struct capture *capture, size_t at)
{
	while (++at < capture->len && !capture->starts_line[at])
		;
	return at;
}

/* Lines of one length, few of which look like frames, say nothing about where frames end. */
static bool is_wrapped(const struct decoder *decoder)
{
	const struct capture *capture = &decoder->capture;
	size_t width = end_of_line(capture, 0);
	size_t lines = 0, frames = 0;

	for (size_t start = 0, end; start < capture->len; start = end, lines++) {
		end = end_of_line(capture, start);
		if (end - start > width || (end - start < width && end < capture->len))
			return false;
		frames += is_sound(decoder, start, end) || (start && has_head(decoder, start, end));
	}
	/* Frames can be equally long too, so it takes a usual width, or a short last line. */
	return 2 * frames < lines &&
	       (width <= 2 || width % 8 == 0 || (lines > 2 && capture->len % width));
}

/* Whether another frame, good or bad, starts at @at, after bad bytes from @start. */
static bool starts_frame(const struct decoder *decoder, size_t start, size_t at)
{
	const struct capture *capture = &decoder->capture;
	bool new_line = decoder->lines_count && capture->starts_line[at];
	bool on_bus = decoder->protocol->priority;

	if (measure(decoder, at, capture->len, NULL) > 0)
		return true;
	if (new_line && (has_head(decoder, at, end_of_line(capture, at)) ||
			 is_sound(decoder, at, end_of_line(capture, at)) ||
			 is_sound(decoder, start, at)))
		return true;

	/* Weaker signs do not count in the midst of what the first frame claims as its own. */
	return ((new_line && on_bus) || has_head(decoder, at, capture->len)) &&
	       measure(decoder, start, at, NULL) < 0;
}

static size_t end_of_bad(const struct decoder *decoder, size_t start)
{
	size_t end = start + 1;

	while (end < decoder->capture.len && !starts_frame(decoder, start, end))
		end++;
	return end;
}

static void report_bad(struct decoder *decoder, const char *reason)
{
	printf("  bad: %s\n", reason);
	decoder->bad++;
}

static void describe(struct decoder *decoder, const struct protocol *protocol, const uint8_t *frame,
		     size_t len)
{
	struct sign_error error;
	int ret = protocol->describe(frame, len, decoder->description,
				     DESCRIPTION_SIZE(protocol->max_frame), &error);

	if (ret < 0 && ret != -ENOMSG) {
		report_bad(decoder, error.message);
		return;
	}
	printf("  %s%s\n", ret < 0 ? "other traffic: " : "",
	       ret < 0 ? error.message : decoder->description);
	decoder->good++;
}

/* Returns where the next frame starts. */
static size_t explain(struct decoder *decoder, size_t start)
{
	const uint8_t *bytes = decoder->capture.bytes + start;
	int len = measure(decoder, start, decoder->capture.len, NULL);
	size_t end = len > 0 ? start + len : end_of_bad(decoder, start);
	const struct protocol *protocol = decoder->protocol;
	struct sign_error error;

	/* After a question, bytes that are no frame may be its answer. */
	if (len <= 0 && decoder->answer &&
	    decoder->answer->measure(bytes, end - start, NULL) == (int)(end - start)) {
		protocol = decoder->answer;
		len = (int)(end - start);
	}
	decoder->answer = len > 0 && protocol->answer_to ? protocol->answer_to(bytes, len) : NULL;

	print_frame(bytes, end - start);
	if (len > 0 || is_bus_frame(protocol, bytes, end - start))
		describe(decoder, protocol, bytes, end - start);
	else if (measure(decoder, start, end, &error) < 0 ||
		 /* On a bus this would take the last byte that came for a checksum. */
		 (!protocol->priority &&
		  protocol->describe(bytes, end - start, NULL, 0, &error) == -EBADMSG))
		report_bad(decoder, error.message);
	else
		report_bad(decoder, "the frame is cut short");
	return end;
}

static int explain_all(struct decoder *decoder, const char *name)
{
	decoder->description = malloc(DESCRIPTION_SIZE(decoder->protocol->max_frame));
	if (!decoder->description)
		return failure("out of memory");

	decoder->lines_count = decoder->capture.starts_line && !is_wrapped(decoder);
	for (size_t start = 0; start < decoder->capture.len && !ferror(stdout);)
		start = explain(decoder, start);
	free(decoder->description);

	if (!decoder->capture.len)
		return failure("%s holds no frame; give hex or raw bytes", name);
	if (decoder->bad)
		return failure("%s: %zu bad, %zu good", name, decoder->bad, decoder->good);
	return EXIT_SUCCESS;
}

int decode_as(const struct options *options, const struct protocol *protocol)
{
	bool named = options->argc && strcmp(options->argv[0], "-") != 0;
	const char *name = named ? options->argv[0] : "standard input";
	FILE *file = named ? fopen(name, "re") : stdin;
	struct decoder decoder = { .protocol = protocol };
	struct sign_error error;
	int status;

	if (!file)
		return failure("%s: %s (decode takes a file, or hex on standard input)", name,
			       strerror(errno));

	if (capture_read(file, &decoder.capture, &error))
		status = failure("%s: %s", name, error.message);
	else
		status = explain_all(&decoder, name);
	capture_free(&decoder.capture);
	if (named)
		fclose(file);
	return status;
}

int run_decode(const struct options *options)
{
	return decode_as(options, options->protocol);
}
