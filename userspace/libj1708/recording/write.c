// SPDX-License-Identifier: MIT
/* Events as the lines of a recording. */
#include <errno.h>

#include "syntax.h"

#define BYTES_PER_LINE	24

/* A later driver may add flags that this version has no words for. */
#define KNOWN_FLAGS	(J1708_TAP_HIGH | J1708_TAP_FALLS_ONLY | J1708_TAP_NO_PIN)

static int flush(FILE *file)
{
	if (!fflush(file) && !ferror(file))
		return 0;
	return errno ? -errno : -EIO;
}

static void begin_line(FILE *file, const struct j1708_tap_event *event, const char *words)
{
	unsigned long long ns = event->timestamp_ns;

	fprintf(file, "%llu.%09llu %s", ns / NS_PER_S, ns % NS_PER_S, words);
}

/* Writes as many of @events as belong on one line, and returns their number. */
static size_t write_bytes(FILE *file, const struct j1708_tap_event *events, size_t count)
{
	size_t done = 0;

	begin_line(file, events, BYTES_WORD);
	while (done < count && done < BYTES_PER_LINE && events[done].type == J1708_TAP_BYTE &&
	       events[done].timestamp_ns == events->timestamp_ns)
		fprintf(file, " %02x", (uint8_t)events[done++].value);
	fputc('\n', file);
	return done;
}

static void write_event(FILE *file, const struct j1708_tap_event *event)
{
	if (event->type == J1708_TAP_LOST_EDGES || event->type == J1708_TAP_LOST_BYTES) {
		begin_line(file, event, LOST_WORD);
		fprintf(file, " %u %s\n", event->value,
			event->type == J1708_TAP_LOST_EDGES ? EDGES_WORD : BYTES_WORD);
	}

	for (const struct phrase *phrase = phrases; phrase->words; phrase++) {
		if (phrase->type == event->type && phrase->flags == (event->flags & KNOWN_FLAGS) &&
		    phrase->value == event->value) {
			begin_line(file, event, phrase->words);
			fputc('\n', file);
		}
	}
}

int j1708_recording_begin(FILE *file)
{
	fprintf(file, MAGIC_WORD " %d\n", J1708_RECORDING_VERSION);
	return flush(file);
}

int j1708_recording_write(FILE *file, const struct j1708_tap_event *events, size_t count)
{
	for (size_t done = 0; done < count;) {
		if (events[done].type == J1708_TAP_BYTE)
			done += write_bytes(file, events + done, count - done);
		else
			write_event(file, &events[done++]);
	}
	return flush(file);
}

int j1708_recording_end(FILE *file)
{
	fputs(END_WORD "\n", file);
	return flush(file);
}
