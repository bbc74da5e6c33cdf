// SPDX-License-Identifier: MIT
/* The lines of a recording as events. */
#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include <j1708/textfile.h>

#include "syntax.h"

#define DIGITS		"0123456789"

/* A complaint quotes no more of a line than this. */
#define QUOTED		"'%.40s'"

/**
 * struct j1708_recording - a recording that is being read
 * @file: the file
 * @text: its lines
 * @outcome: 1 while there may be more, then what every read returns
 * @has_version: the version line has been read
 * @started: so has a start
 * @ended: so has the last line
 * @edge_time: that of the last edge
 * @byte_time: that of the last bytes
 * @bytes: those on @line that have yet to be returned
 * @problem: see j1708_recording_problem()
 * @line: in lower case, without its comment, and with one space between words
 */
struct j1708_recording {
	FILE *file;
	struct j1708_textfile *text;
	int outcome;
	bool has_version;
	bool started;
	bool ended;
	uint64_t edge_time;
	uint64_t byte_time;
	const char *bytes;
	char problem[200];
	char line[J1708_TEXTFILE_MAX_LINE + 1];
};

int j1708_recording_open(FILE *file, struct j1708_recording **recording)
{
	struct j1708_recording *fresh = calloc(1, sizeof(*fresh));

	*recording = NULL;
	if (!fresh || j1708_textfile_open(file, &fresh->text)) {
		free(fresh);
		return -ENOMEM;
	}

	fresh->file = file;
	fresh->outcome = 1;
	fresh->bytes = "";
	*recording = fresh;
	return 0;
}

void j1708_recording_close(struct j1708_recording *recording)
{
	if (recording)
		j1708_textfile_close(recording->text);
	free(recording);
}

const char *j1708_recording_problem(const struct j1708_recording *recording)
{
	return *recording->problem ? recording->problem : NULL;
}

__attribute__((format(printf, 2, 3)))
static int complain(struct j1708_recording *recording, const char *format, ...)
{
	unsigned long line = j1708_textfile_line(recording->text);
	int used = line ? sprintf(recording->problem, "line %lu: ", line) : 0;
	va_list args;

	va_start(args, format);
	vsnprintf(recording->problem + used, sizeof(recording->problem) - used, format, args);
	va_end(args);
	return -EBADMSG;
}

/* What cannot be printed becomes '?', which no valid line has. */
static void normalise(char *to, const char *line, size_t len)
{
	const char *first = to;

	for (const char *end = line + len; line < end && *line != '#'; line++) {
		if (*line > ' ' && *line <= '~')
			*to++ = (char)(*line >= 'A' && *line <= 'Z' ? *line - 'A' + 'a' : *line);
		else if (*line != ' ' && *line != '\t')
			*to++ = '?';
		else if (to > first && to[-1] != ' ')
			*to++ = ' ';
	}
	to[to > first && to[-1] == ' ' ? -1 : 0] = '\0';
}

/* Steps over the @len characters of a word, if the word ends there. */
static bool take(const char **at, size_t len)
{
	if (!len || ((*at)[len] && (*at)[len] != ' '))
		return false;

	*at += len + ((*at)[len] == ' ');
	return true;
}

static bool take_word(const char **at, const char *word)
{
	return !strncmp(*at, word, strlen(word)) && take(at, strlen(word));
}

static bool take_count(const char **at, uint32_t *count)
{
	unsigned long long number = strtoull(*at, NULL, 10);

	*count = number;
	return number && number <= UINT32_MAX && take(at, strspn(*at, DIGITS));
}

static bool take_byte(const char **at, uint32_t *value)
{
	*value = strtoul(*at, NULL, 16);
	return strspn(*at, DIGITS "abcdef") == 2 && take(at, 2);
}

static bool take_time(const char **at, uint64_t *ns)
{
	unsigned long long seconds = strtoull(*at, NULL, 10);
	size_t len = strspn(*at, DIGITS);

	if (!len || seconds > UINT32_MAX)
		return false;

	*ns = seconds * NS_PER_S;
	if ((*at)[len] == '.') {
		len++;
		for (uint64_t unit = NS_PER_S / 10; unit && isdigit((*at)[len]); unit /= 10)
			*ns += unit * ((*at)[len++] - '0');
	}
	return take(at, len);
}

static int parse_version(struct j1708_recording *recording, const char *at)
{
	uint32_t version;

	if (!take_word(&at, MAGIC_WORD))
		return complain(recording, "this is not a recording, which begins with '%s %d' (j1708ctl record makes one)",
				MAGIC_WORD, J1708_RECORDING_VERSION);
	if (!take_count(&at, &version) || (version <= J1708_RECORDING_VERSION && *at))
		return complain(recording, "only a version must follow '%s', such as %d", MAGIC_WORD,
				J1708_RECORDING_VERSION);
	if (version > J1708_RECORDING_VERSION) {
		complain(recording, "the recording has version %u, and this program reads up to %d (use a newer release)",
			 version, J1708_RECORDING_VERSION);
		return -EPROTONOSUPPORT;
	}

	recording->has_version = true;
	return 0;
}

static int parse_bytes(struct j1708_recording *recording, const char *at)
{
	const char *first = at;
	uint32_t value;

	do {
		if (!take_byte(&at, &value))
			return complain(recording, "bytes are pairs of hex digits, as in '80 54', not " QUOTED,
					at);
	} while (*at);

	recording->bytes = first;
	return 0;
}

static int parse_loss(struct j1708_recording *recording, const char *at,
		      struct j1708_tap_event *event)
{
	bool counted = take_count(&at, &event->value);

	if (counted && !strcmp(at, EDGES_WORD))
		event->type = J1708_TAP_LOST_EDGES;
	else if (counted && !strcmp(at, BYTES_WORD))
		event->type = J1708_TAP_LOST_BYTES;
	else
		return complain(recording, "a loss is written 'lost 12 edges' or 'lost 12 bytes'");
	return 1;
}

static int parse_phrase(struct j1708_recording *recording, const char *at,
			struct j1708_tap_event *event)
{
	for (const struct phrase *phrase = phrases; phrase->words; phrase++) {
		if (!strcmp(at, phrase->words)) {
			event->type = phrase->type;
			event->flags = phrase->flags;
			event->value = phrase->value;
			return 1;
		}
	}
	return complain(recording, QUOTED " is not an event, such as 'edge low' or 'bytes 80 54'", at);
}

static int advance(struct j1708_recording *recording, uint64_t *last, uint64_t time)
{
	if (time < *last)
		return complain(recording, "the time is earlier than that of the last such line");

	*last = time;
	return 0;
}

/* Returns 1 if @event is ready, 0 if the line has none or has bytes, or an error. */
static int parse_line(struct j1708_recording *recording, struct j1708_tap_event *event)
{
	const char *at = recording->line;
	uint64_t time;
	int ret;

	if (!*at)
		return 0;
	if (!recording->has_version)
		return parse_version(recording, at);
	if (recording->ended)
		return complain(recording, "there is more after '%s' (keep each recording in its own file)",
				END_WORD);

	recording->ended = !strcmp(at, END_WORD);
	if (recording->ended)
		return 0;
	if (!take_time(&at, &time))
		return complain(recording, QUOTED " does not begin with a time in seconds, such as 12.000104167",
				at);

	*event = (struct j1708_tap_event){ .timestamp_ns = time };
	if (take_word(&at, BYTES_WORD))
		ret = advance(recording, &recording->byte_time, time) ?: parse_bytes(recording, at);
	else if (take_word(&at, LOST_WORD))
		ret = parse_loss(recording, at, event);
	else
		ret = parse_phrase(recording, at, event);
	if (ret < 0)
		return ret;

	recording->started |= event->type == J1708_TAP_START;
	if (!recording->started)
		return complain(recording, "the first event must be a start, such as '0 start sensed high'");
	if (event->type == J1708_TAP_EDGE)
		return advance(recording, &recording->edge_time, time) ?: 1;
	return ret;
}

static int reach_end(struct j1708_recording *recording)
{
	if (!recording->has_version)
		return complain(recording, "the file is empty");
	if (!recording->ended)
		complain(recording, "the recording stops here with no '%s', so it was cut off",
			 END_WORD);
	return 0;
}

/* A loss of power leaves a last line with no end: part of one, zeroes, or both. */
static bool was_cut_off(struct j1708_recording *recording, int read_result)
{
	const char *line;
	size_t len;

	if (!recording->has_version || recording->ended)
		return false;
	if (read_result == -EMSGSIZE)
		return !j1708_textfile_read(recording->text, &line, &len);
	return feof(recording->file);
}

static int next_event(struct j1708_recording *recording, struct j1708_tap_event *event)
{
	int ret = 0;

	while (!ret && !*recording->bytes) {
		const char *line;
		size_t len;
		int got = j1708_textfile_read(recording->text, &line, &len);

		recording->bytes = "";
		if (!got)
			return reach_end(recording);
		if (got > 0) {
			normalise(recording->line, line, len);
			ret = parse_line(recording, event);
		} else {
			ret = complain(recording, "%s", j1708_textfile_strerror(got));
		}
		if (got == -EIO)
			return got;
		if (ret < 0 && was_cut_off(recording, got))
			return reach_end(recording);
	}
	if (ret)
		return ret;

	*event = (struct j1708_tap_event){ recording->byte_time, J1708_TAP_BYTE, 0, 0 };
	return take_byte(&recording->bytes, &event->value);
}

int j1708_recording_read(struct j1708_recording *recording, struct j1708_tap_event *event)
{
	if (recording->outcome > 0)
		recording->outcome = next_event(recording, event);
	return recording->outcome;
}
