// SPDX-License-Identifier: MIT
/* The forms of a line. */
#include <ctype.h>
#include <string.h>

#include "common/log/forms.h"
#include "core/hex.h"

#define BLANKS		" \t"
#define DIGITS		"0123456789"
/* Keeps every sum and difference of times within 64 bits. */
#define MAX_SECONDS	INT64_C(4294967295)
#define NO_BREAK_SPACE	"\xc2\xa0"

#define TOO_LONG	"it has too many bytes"

static const char *skip(const char *text, const char *set)
{
	while (*text && strchr(set, *text))
		text++;
	return text;
}

bool log_take_seconds(const char **text, int64_t *ns)
{
	const char *next = *text;
	int64_t seconds = 0;

	if (!isdigit((unsigned char)*next))
		return false;
	for (; isdigit((unsigned char)*next); next++) {
		seconds = 10 * seconds + *next - '0';
		if (seconds > MAX_SECONDS)
			return false;
	}

	*ns = seconds * NS_PER_S;
	if ((*next == '.' || *next == ',') && isdigit((unsigned char)next[1]))
		for (int64_t weight = NS_PER_S / 10; isdigit((unsigned char)*++next); weight /= 10)
			*ns += (*next - '0') * weight;
	*text = next;
	return true;
}

static bool take_time_of_day(const char **text, struct log_record *record)
{
	const char *next = *text;
	int64_t hours, minutes, seconds;

	if (!log_take_seconds(&next, &hours) || *next++ != ':' ||
	    !log_take_seconds(&next, &minutes) || *next++ != ':' ||
	    !log_take_seconds(&next, &seconds) ||
	    hours >= 24 * NS_PER_S || minutes >= 60 * NS_PER_S || seconds >= 61 * NS_PER_S)
		return false;

	record->time_ns = (hours * 60 + minutes) * 60 + seconds;
	record->of_day = true;
	*text = next;
	return true;
}

static const char *skip_separators(const char *text, const char *end)
{
	for (; text < end; text++) {
		if (end - text > 1 && !memcmp(text, NO_BREAK_SPACE, 2))
			text++;
		else if (*text != ' ' && *text != '\t' && *text != ',' && *text != '#' && *text != '"')
			break;
	}
	return text;
}

const char *parse_typed_frame(const char *text, size_t len, uint8_t *bytes, size_t size,
			      size_t *count)
{
	const char *end = text + len;

	*count = 0;
	while ((text = skip_separators(text, end)) < end) {
		size_t digits = 0;

		if (end - text > 2 && text[0] == '0' && tolower((unsigned char)text[1]) == 'x')
			text += 2;
		while (text + digits < end && sign_hex_value(text[digits]) >= 0)
			digits++;
		if (!digits || (text + digits < end && skip_separators(text + digits, end) == text + digits))
			return "it is not hex bytes, as in 80540a or 80 54 0A";
		if (digits > 1 && digits % 2)
			return "it has an odd number of hex digits";
		if (*count + (digits + 1) / 2 > size)
			return TOO_LONG;

		if (digits == 1)
			bytes[(*count)++] = sign_hex_value(*text++);
		for (; digits > 1; digits -= 2, text += 2)
			bytes[(*count)++] = sign_hex_value(text[0]) * 16 + sign_hex_value(text[1]);
	}
	return *count ? NULL : "it has no bytes";
}

static void parse_hex(const char *text, struct log_record *record)
{
	const char *comment = strchrnul(text, ';');

	/* With no blank before it, it is a spreadsheet's separator, and bytes would be lost. */
	if (*comment && comment > text && !isblank((unsigned char)comment[-1]) && *skip(comment, ";"))
		comment += strlen(comment);
	record->fault = parse_typed_frame(text, comment - text, record->bytes, sizeof(record->bytes),
					  &record->len);
}

static const char *parse_decimal(const char *text, char last, struct log_record *record)
{
	while (*(text = skip(text, BLANKS ",")) != last) {
		int value = 0;

		if (!isdigit((unsigned char)*text))
			return *text ? "it is not decimal bytes" : "the list has no ]";
		for (; isdigit((unsigned char)*text) && value <= UINT8_MAX; text++)
			value = 10 * value + *text - '0';
		if (value > UINT8_MAX)
			return "a byte is more than 255";
		if (record->len == sizeof(record->bytes))
			return TOO_LONG;
		record->bytes[record->len++] = value;
	}
	if (last && *skip(text + 1, BLANKS ",\""))
		return "something follows the list";
	return record->len || last ? NULL : "it has no bytes";
}

/* (466.036104) j1708 80540a */
static bool parse_dump(const char *text, struct log_record *record)
{
	const char *sign = skip(text + 1, BLANKS), *next = sign + (*sign == '-');

	if (*text != '(' || !log_take_seconds(&next, &record->time_ns) || *next != ')')
		return false;

	if (*sign == '-')
		record->time_ns = -record->time_ns;
	record->form = FORM_DUMP;
	next = skip(next + 1, BLANKS);
	text = next + strcspn(next, BLANKS);
	/* The port's name may be missing, and must not be mistaken for a byte. */
	if (skip(next, DIGITS "abcdefABCDEFxX,#") >= text)
		text = next;
	parse_hex(text, record);
	return true;
}

/* 13:48:06.1133090 - RX - 128 84 10 */
static bool parse_nexiq(const char *text, struct log_record *record)
{
	if (!take_time_of_day(&text, record))
		return false;
	text = skip(text, BLANKS "-");
	if (strncasecmp(text, "RX", 2) != 0 && strncasecmp(text, "TX", 2) != 0)
		return false;

	record->form = FORM_NEXIQ;
	record->fault = parse_decimal(skip(text + 2, BLANKS "-"), '\0', record);
	return true;
}

/* The time is a time of day anywhere in the prefix, or seconds with a fraction at its start. */
static void find_time(const char *text, const char *list, struct log_record *record)
{
	const char *start = skip(text, "([" BLANKS);
	const char *next = skip(start, DIGITS);

	if (start < list && *next == '.' && *skip(next + 1, DIGITS) != '.' &&
	    log_take_seconds(&start, &record->time_ns))
		return;
	for (; text < list && !take_time_of_day(&text, record); text = next > text ? next : text + 1)
		next = skip(text, DIGITS);
}

/* anything [128, 84, 10, 34] */
static bool parse_list(const char *text, struct log_record *record)
{
	const char *list = strrchr(text, '[');
	const char *first = list ? skip(list + 1, BLANKS) : NULL;

	if (!list || (!isdigit((unsigned char)*first) && *first != ']'))
		return false;

	record->time_ns = LOG_NO_TIME;
	record->of_day = false;
	record->fault = parse_decimal(first, ']', record);
	record->form = record->len > 1 || !record->fault ? FORM_LIST : FORM_WORDS;
	if (!record->len && !record->fault)
		record->form = FORM_NONE;
	find_time(text, list, record);
	return true;
}

/* A slip in a typed frame has few letters that are not hex. */
static bool is_words(const char *text)
{
	int letters = 0;

	for (const char *next = text; *next; next++)
		letters += (*next & 0x80) || (isalpha((unsigned char)*next) &&
					      !isxdigit((unsigned char)*next) && tolower(*next) != 'x');
	return letters > 2 || !text[strcspn(text, DIGITS)];
}

void log_parse_line(const char *line, size_t len, struct log_table *table, struct log_record *record)
{
	const char *text = skip(line, BLANKS);

	record->form = FORM_NONE;
	record->fault = NULL;
	record->time_ns = LOG_NO_TIME;
	record->of_day = false;
	record->damaged = false;
	record->len = 0;

	if (memchr(line, '\0', len)) {
		record->form = FORM_TYPED;
		record->fault = "it holds a NUL byte (is this a text file?)";
		return;
	}
	/* A spreadsheet saves an empty row as its separators, and DOS ends a file with 1A. */
	if (!*skip(text, BLANKS ",;\"\x1a") || *text == '#' || *text == ';')
		return;
	if (parse_list(text, record) || parse_dump(text, record) || parse_nexiq(text, record) ||
	    log_parse_row(text, table, record))
		return;

	record->time_ns = LOG_NO_TIME;
	parse_hex(text, record);
	record->form = record->fault && is_words(text) ? FORM_WORDS : FORM_TYPED;
	if (record->form == FORM_WORDS)
		record->fault = "it is not a frame in any known form";
}
