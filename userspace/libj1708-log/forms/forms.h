/* SPDX-License-Identifier: MIT */
/* From a line of text to bytes and a time. None of this does I/O. */
#ifndef LOG_FORMS_H
#define LOG_FORMS_H

#include <string.h>

#include <j1708/log.h>
#include <j1708/textfile.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))

#define NS_PER_US	INT64_C(1000)
#define NS_PER_MS	INT64_C(1000000)
#define NS_PER_S	INT64_C(1000000000)
#define NO_TIME		INT64_MIN

#define BLANKS		" \t"
#define DIGITS		"0123456789"
/* What may stand between two bytes. */
#define SEPARATORS	BLANKS ",;|\""

enum form {
	FORM_NONE,	/* blank, a comment, or a table's header */
	FORM_WORDS,	/* perhaps a title */
	FORM_TIME,	/* nothing but a time */
	FORM_CAN,
	FORM_TYPED,	/* nothing but numbers */
	FORM_PRINTED,	/* numbers after a time or a label */
	FORM_FRAMED,	/* by a driver or an adapter */
	FORM_LIST,	/* what a serial port gave, in brackets or as a hex dump */
	FORM_PYTHON,	/* the same, as Python's repr */
	FORM_RAW,
	FORM_JSON,
	FORM_ANALYSER,
	FORM_PCAP,
};

enum notation { NOTATION_NONE, NOTATION_HEX, NOTATION_DECIMAL, NOTATION_LIST, NOTATION_PYTHON };

/**
 * struct record - a line or a packet; or a part of a long line, or of raw bytes
 * @form: what it looks like
 * @notation: how its bytes are written
 * @quote: what ends them, in Python's
 * @fault: why it cannot be read, or NULL
 * @number: from 1
 * @time_ns: its time, or %NO_TIME
 * @of_day: that time starts again at midnight
 * @has_fraction: that time came first, in seconds with a fraction
 * @lead_digits: or it came first as an integer with this many digits
 * @checksum: present or absent, if the line itself shows which
 * @flags: what the line says of its frame
 * @is_remark: these words have no digit, other than in a time
 * @is_like_data: these words may well hold a frame
 * @goes_on: this is not its last part
 * @is_part: its bytes are in more than one part, so no part is a frame
 * @len: number of @bytes
 * @bytes: with or without checksums
 */
struct record {
	enum form form;
	enum notation notation;
	char quote;
	const char *fault;
	unsigned long number;
	int64_t time_ns;
	bool of_day;
	bool has_fraction;
	size_t lead_digits;
	enum j1708_log_checksums checksum;
	uint32_t flags;
	bool is_remark;
	bool is_like_data;
	bool goes_on;
	bool is_part;
	size_t len;
	uint8_t bytes[J1708_TEXTFILE_MAX_LINE + 16];
};

/**
 * struct layout - what a line cannot show by itself; all zeroes is plain hex
 * @is_raw: there are no lines
 * @is_typed: nothing may come before plain numbers
 * @is_decimal: they are not hex
 * @has_labels: words may come before them
 * @lead_ns: an integer comes first, and is a time in this unit; or 0
 * @adapter_bytes: this many bytes are the adapter's own
 * @has_times: a time stands on a line of its own
 * @times_follow: that line comes after its bytes
 * @may_be_can: each line is to be checked for that
 */
struct layout {
	bool is_raw;
	bool is_typed;
	bool is_decimal;
	bool has_labels;
	int64_t lead_ns;
	size_t adapter_bytes;
	bool has_times;
	bool times_follow;
	bool may_be_can;
};

#define ADAPTER_CLOCK_BYTES	4

/* What earlier lines have shown: an analyser's columns, or a hex dump. It starts zeroed. */
struct table {
	char delimiter;
	int time;
	int data;
	int error;
	bool is_hexdump;
};

/**
 * struct scan - text that is being read as bytes
 * @at: how far it has come
 * @stop: where it is to stop, which in a line that goes on is a little before the end
 * @bytes: receives them
 * @size: of @bytes
 * @len: how many there are
 * @has_semicolons: between them
 */
struct scan {
	const char *at;
	const char *stop;
	uint8_t *bytes;
	size_t size;
	size_t len;
	bool has_semicolons;
};

/* These are the same in every locale. */
static inline bool is_digit(char letter)
{
	return letter >= '0' && letter <= '9';
}

static inline bool is_letter(char letter)
{
	return (letter | ' ') >= 'a' && (letter | ' ') <= 'z';
}

/* Returns -1 for any other letter. A table, as branches on random digits are slow. */
static inline int hex_value(char digit)
{
	static const int8_t one_more[UINT8_MAX + 1] = {
		['0'] = 1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
		['A'] = 11, 12, 13, 14, 15, 16,
		['a'] = 11, 12, 13, 14, 15, 16,
	};

	return one_more[(uint8_t)digit] - 1;
}

static inline bool is_one_of(char letter, const char *set)
{
	while (*set && *set != letter)
		set++;
	return *set;
}

static inline const char *skip(const char *text, const char *set)
{
	while (is_one_of(*text, set))
		text++;
	return text;
}

static inline const char *skip_digits(const char *text)
{
	while (is_digit(*text))
		text++;
	return text;
}

static inline const char *skip_hex(const char *text)
{
	while (hex_value(*text) >= 0)
		text++;
	return text;
}

static inline const char *skip_hex_prefix(const char *text)
{
	return text[0] == '0' && (text[1] | ' ') == 'x' && hex_value(text[2]) >= 0 ? text + 2 : text;
}

/*
 * Adds bytes up to a comment, to the bracket or @quote that closes them, or to the stop. If
 * it meets anything else, it stays before that and returns what is wrong.
 */
const char *j1708_form_scan(struct scan *scan, enum notation notation, char quote);

/* These take a time from *@text, or return false. A fraction may start with any of @marks. */
bool j1708_form_take_seconds(const char **text, const char *marks, int64_t *ns);
/* With any sign and exponent. */
bool j1708_form_take_real(const char **text, int64_t *ns);
bool j1708_form_take_time_of_day(const char **text, struct record *record);

/* Sets the time that comes before @end, and returns what follows it; or @text if there is none. */
const char *j1708_form_find_time(const char *text, const char *end, int64_t lead_ns,
				 struct record *record);

/* These return false if the line is no such thing. */
bool j1708_form_parse_row(const char *line, struct table *table, struct record *record);
bool j1708_form_parse_json(const char *line, struct record *record);

bool j1708_form_is_can(const char *line);

/* For a line that cannot be read: makes it %FORM_WORDS, unless it is a frame with a slip in it. */
void j1708_form_judge_words(const char *line, struct record *record);

/*
 * @text ends with a NUL. @record has its number and @goes_on, and is otherwise empty. Each
 * returns how many of the line's last bytes have been left for its next part.
 */
size_t j1708_form_parse_line(const char *text, size_t len, const struct layout *layout,
			     struct table *table, struct record *record);

/* The same for a later part, when @record also has the form and notation of the first. */
size_t j1708_form_parse_part(const char *text, size_t len, struct record *record);

#endif /* LOG_FORMS_H */
